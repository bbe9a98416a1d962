"""The text functions, for the sake of the numbers that they may be given."""

import re
from typing import Any

from xlnsf.catalogue.errors import VALUE, CellError
from xlnsf.workbook.mends.coercion import as_number, as_text
from xlnsf.workbook.mends.registry import mends
from xlnsf.workbook.mends.signature import flag, number, stated, takes, text

_FAULT = "a number is turned into text with 17 digits, so 1.1+2.2 is 3.3000000000000003"
_LONGEST = 32_767  # characters in a cell
_REFUSED = CellError(VALUE, "a text function is given a position or a count that is out of range")
_NOT_FOUND = CellError(VALUE, "the text that is looked for is not there")
_TOO_LONG = CellError(VALUE, "the text is too long for a cell")


def _cells(*arguments: Any) -> list[Any]:
    return [cell for each in arguments for row in (each if type(each) is list else [[each]]) for cell in row]


def _fitting(result: str) -> str | CellError:
    return result if len(result) <= _LONGEST else _TOO_LONG


@mends("CONCAT", "CONCATENATE", fault=_FAULT)
def concatenated(*parts: Any) -> str | CellError:
    return joined("", True, *parts)


@mends("TEXTJOIN", fault=_FAULT)
def joined(delimiters: Any = None, skip_empty: Any = None, *parts: Any) -> str | CellError:
    between, skips, cells = _cells(delimiters), flag(skip_empty), _cells(*parts)
    for cell in (*between, skips, *cells):
        if type(cell) is CellError:
            return cell
    texts = [each for each in map(as_text, cells) if each or skips is False]
    rest = (as_text(between[place % len(between)]) + each for place, each in enumerate(texts[1:]))
    return _fitting("".join([*texts[:1], *rest]))


@mends("VALUE", fault="it refuses a blank cell, and commas between thousands")
@takes(lambda value: value)
def value_of(value: Any) -> float | CellError:
    return CellError(VALUE) if isinstance(value, bool) else as_number(value)


@mends("LEN", fault=_FAULT)
@takes(text)
def length(whole: str) -> float:
    return float(len(whole))


@mends("LEFT", fault=_FAULT)
@takes(text, number)
def left(whole: str, count: float = 1) -> str | CellError:
    return _REFUSED if count < 0 else whole[: int(count)]


@mends("RIGHT", fault=_FAULT)
@takes(text, number)
def right(whole: str, count: float = 1) -> str | CellError:
    return _REFUSED if count < 0 else whole[max(len(whole) - int(count), 0) :]


@mends("MID", fault=_FAULT)
@takes(text, number, number)
def middle(whole: str, start: float, count: float) -> str | CellError:
    return _REFUSED if start < 1 or count < 0 else whole[int(start) - 1 :][: int(count)]


@mends("REPLACE", fault=_FAULT)
@takes(text, number, number, text)
def replaced(whole: str, start: float, count: float, new: str) -> str | CellError:
    if start < 1 or count < 0:
        return _REFUSED
    return _fitting(whole[: int(start) - 1] + new + whole[int(start) - 1 + int(count) :])


@mends("SUBSTITUTE", fault=_FAULT)
@takes(text, text, text, number)
def substituted(whole: str, old: str, new: str, instance: float | None = None) -> str | CellError:
    if instance is not None and instance < 1:
        return _REFUSED
    parts = whole.split(old) if old else [whole]
    if instance is None:
        return _TOO_LONG if len(new) * (len(parts) - 1) > _LONGEST else _fitting(new.join(parts))
    at = int(instance)
    return whole if at >= len(parts) else _fitting(old.join(parts[:at]) + new + old.join(parts[at:]))


@mends("REPT", fault=_FAULT)
@takes(text, number)
def repeated(part: str, count: float) -> str | CellError:
    return _REFUSED if count < 0 else _TOO_LONG if len(part) * int(count) > _LONGEST else part and part * int(count)


@mends("TRIM", fault=_FAULT)
@takes(text)
def trimmed(whole: str) -> str:
    return re.sub(" +", " ", whole).strip(" ")


@mends("CLEAN", fault=_FAULT)
@takes(text)
def cleaned(whole: str) -> str:
    return "".join(letter for letter in whole if letter >= " ")


@mends("UPPER", fault=_FAULT)
@takes(text)
def upper(whole: str) -> str:
    return "".join(letter if len(letter.upper()) > 1 else letter.upper() for letter in whole)  # ß stays one letter


@mends("LOWER", fault=_FAULT)
@takes(text)
def lower(whole: str) -> str:
    return whole.lower()


@mends("PROPER", fault=_FAULT)
@takes(text)
def proper(whole: str) -> str:
    return whole.title()


@mends("EXACT", fault=_FAULT)
@takes(text, text)
def exact(one: str, other: str) -> bool:
    return one == other


@mends("FIND", fault=_FAULT)
@takes(text, text, stated(number))
def find(wanted: str, whole: str, start: float = 1) -> float | CellError:
    if not 1 <= int(start) <= len(whole) + 1:
        return _REFUSED
    return float(whole.find(wanted, int(start) - 1) + 1) or _NOT_FOUND


@mends("SEARCH", fault=_FAULT)
@takes(text, text, stated(number))
def search(wanted: str, whole: str, start: float = 1) -> float | CellError:
    """FIND in either case, with ? for any letter, * for any run of them, and ~ to take the next as it stands."""
    if not 1 <= int(start) <= len(whole) + 1:
        return _REFUSED
    runs = [""]
    for part in re.findall(r"~[?*~]|.", wanted, re.DOTALL):
        if part == "*":
            runs.append("")
        else:
            runs[-1] += "." if part == "?" else re.escape(part[-1])
    at, starts = int(start) - 1, []
    for run in runs:
        if not (found := re.compile(run, re.IGNORECASE | re.DOTALL).search(whole, at)):
            return _NOT_FOUND
        at = found.end()
        starts.append(found.start())
    return starts[0] + 1.0
