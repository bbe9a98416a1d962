"""The lines of an AGS file, each as its fields. A fault in one line never spreads to the next."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from xlnsf import limits, progress
from xlnsf.limits import FileError

DESCRIPTORS = ("GROUP", "HEADING", "UNIT", "TYPE", "DATA")

_GROUP_LINE = re.compile(r'(?im)^[ \t]*"?(?:(\*\*)\??|GROUP"? *[,;\t] *"?)[A-Z][A-Z0-9]{3}[",; \t]*$')
_HEADING_LINE = re.compile(r'(?im)^[ \t]*"?(?:\*\??|HEADING"? *([,;\t]) *"?)[A-Z0-9]{3,4}_\w+"? *([,;\t])?')
_START_IN_4 = re.compile(rf'(?i)\s*"({"|".join(DESCRIPTORS)})"|(?-i:{"|".join(DESCRIPTORS)})[,;\t]')
_START_IN_3 = re.compile(r'\s*("[^",;\t]|""[,;\t]|\*\*)')
_UNPRINTABLE = re.compile(r" *[\x00-\x1f\x7f\ufffe\uffff][\x00-\x20]*")


class Line(NamedTuple):
    """`fields` is only a guess where there is a `fault`."""

    place: str
    fields: list[str]
    fault: str = ""
    has_stray_quotes: bool = False
    is_cut_short: bool = False


def version(text: str) -> int | None:
    """3 or 4, by the first line that opens a group; None if it is not AGS.

    Later lines do not tell, since the dictionary of AGS 3 has rows that start with GROUP and HEADING.
    """
    group, heading = _GROUP_LINE.search(text), _HEADING_LINE.search(text)
    if group and (heading or re.search(r"\b(LOCA|HOLE|PROJ)_ID\b", text)):
        return 3 if group[1] else 4
    if heading:
        return 4 if heading[1] else 3
    return None


def printable(field: str) -> str:
    return _UNPRINTABLE.sub(" ", field)


def lines(text: str, version: int) -> Iterator[Line]:
    heading = _HEADING_LINE.search(text)
    delimiter = (heading and (heading[1] or heading[2])) or ","  # a spreadsheet may have saved it with its own
    limits.CELLS.check(text.count(delimiter) + text.count("\n"))
    field = rf'(?: *"(?:[^"]|"")*+" *|[^"{delimiter}]*+)'
    well_formed = re.compile(rf"(?:{field}{delimiter})*+{field}")
    left_open = re.compile(rf'(?:{field}{delimiter})*+ *"(?:[^"]|"")*+')
    start = _START_IN_4 if version == 4 else _START_IN_3
    typed, end = text.replace("\ufeff", "").replace("\x1a", "").split("\n"), 0
    for first in progress.track(range(len(typed)), "Reading"):
        if first < end:
            continue
        end = _end_of_field(typed, first, start) if left_open.fullmatch(typed[first]) else first + 1
        place, line = f"line {first + 1}", "\n".join(typed[first:end]).strip(" ")
        if not line.strip(",; \t\0") or (version == 4 and not line.strip('",; \t')):
            continue
        if well_formed.fullmatch(line):
            yield Line(place, _fields(line, delimiter, place))
        elif left_open.fullmatch(line) and end == len(typed):
            yield Line(place, _pieces(line, delimiter), "is cut short, and so may the file be", is_cut_short=True)
        else:
            yield _with_stray_quotes(place, line.strip(), delimiter)


def _end_of_field(typed: list[str], first: int, start: re.Pattern[str]) -> int:
    """A quoted field runs on over line breaks, but not into what is plainly the next row."""
    for index in range(first + 1, len(typed)):
        if start.match(typed[index]):
            break
        if typed[index].count('"') % 2:
            return index + 1
    return first + 1


def _fields(line: str, delimiter: str, place: str) -> list[str]:
    try:
        return [printable(field) for field in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    except csv.Error as error:
        raise FileError(f"{place} cannot be read as AGS: {error}") from None


def _pieces(line: str, delimiter: str) -> list[str]:
    between = rf'" *{delimiter} *"?|{delimiter} *"' if '"' in line[:2] else delimiter
    return [printable(piece).strip('" ') for piece in re.split(between, line)]


def _with_stray_quotes(place: str, line: str, delimiter: str) -> Line:
    """A mark such as that of 6" pipe is harmless where the line falls into the same fields with it and without."""
    line = line.rstrip(delimiter)
    fields = [printable(field) for field in line[1:-1].split(f'"{delimiter}"')]
    is_enclosed = line.startswith('"') and line.endswith('"') and not line.endswith(f'{delimiter}"')
    if is_enclosed and len(fields) == len(_pieces(line, delimiter)) == len(_fields(line, delimiter, place)):
        return Line(place, fields, has_stray_quotes=True)
    return Line(place, _pieces(line, delimiter), "has a quotation mark too many or too few")
