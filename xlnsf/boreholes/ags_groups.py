"""The groups of an AGS file, of version 4 or 3."""

import csv
import io
import logging
import re
from typing import NamedTuple

from xlnsf import limits, progress
from xlnsf.limits import FileError

_AGS_4, _AGS_3 = re.compile(r'(?im)^[ \t]*"?GROUP"? *,.*\n\s*"?HEADING'), re.compile(r'(?m)^[ \t]*"?\*\*\??[A-Z]{4}')
_DESCRIPTOR = re.compile(r'(?i)\s*("?)(GROUP|HEADING|UNIT|TYPE|DATA)\1 *,')


class Group(NamedTuple):
    units: dict[str, str]
    rows: list[dict[str, str]]


def is_ags(text: str) -> bool:
    return bool(_AGS_4.search(text) or _AGS_3.search(text))


def groups(text: str) -> dict[str, Group]:
    limits.CELLS.check(text.count(",") + text.count("\n"))
    if text.rstrip().rpartition("\n")[2].count('"') % 2:
        raise FileError("it is cut short, in the middle of its last line")
    try:
        return _version_4(text) if _AGS_4.search(text) else _version_3(text)
    except csv.Error as error:
        raise FileError(f"it cannot be read as AGS: {error}") from None


def _version_4(text: str) -> dict[str, Group]:
    from python_ags4 import AGS4

    lines, begun = [], False
    for number, line in enumerate(text.split("\n"), 1):
        # The library passes over a line that it does not know, which would lose a row in silence.
        if match := _DESCRIPTOR.match(line):
            lines.append(f'"{match[2].upper()}",{line[match.end() :].strip()}')
            begun = True
        elif line.strip('", \t') and begun:
            raise FileError(f"line {number} does not start with GROUP, HEADING, UNIT, TYPE or DATA")
        else:
            lines.append("#")
    logging.getLogger("python_ags4").setLevel(logging.CRITICAL)
    try:
        tables, _ = AGS4.AGS4_to_dict(io.StringIO("\n".join(lines) + "\n"))
    except AGS4.AGS4Error as error:
        raise FileError(str(error)) from None
    except (KeyError, IndexError):
        raise FileError("a group has rows before its HEADING line") from None
    found = {}
    for name, table in tables.items():
        headings = [heading.strip().upper() for heading in table]
        rows = [dict(zip(headings, map(str.strip, row), strict=True)) for row in zip(*table.values(), strict=False)]
        units = next((row for row in rows if row["HEADING"] == "UNIT"), {})
        found[name.strip().upper()] = Group(units, [row for row in rows if row["HEADING"] == "DATA"])
    return found


def _version_3(text: str) -> dict[str, Group]:
    """Headings and units run on over lines that end in a comma, and data over lines that start with <CONT>."""
    found: dict[str, Group] = {}
    group, headings, units, open_ended = None, list[str](), list[str](), False
    for number, line in enumerate(progress.track(text.split("\n"), "Reading"), 1):
        runs_on = line.rstrip().endswith(",")
        fields = next(
            csv.reader([line.strip().removesuffix(",") if line.rstrip().endswith('",') else line.strip()]), []
        )
        if not any(fields) and not open_ended:
            continue
        first = "".join(fields[:1])
        if first.startswith("**"):
            group, headings, units = found.setdefault(first.lstrip("*?").upper(), Group({}, [])), [], []
        elif group is None:
            continue
        elif first.startswith("*") and not units:
            headings += [field.strip().lstrip("*?").upper() for field in fields if field]
        elif first.upper() == "<UNITS>" or open_ended:
            units += fields
            group.units.update(zip(headings[1:], units[1:], strict=False))
            open_ended = runs_on and len(units) < len(headings)
        elif len(fields) < len(headings) or any(fields[len(headings) :]):
            raise FileError(f"line {number} has {len(fields)} fields, but its group has {len(headings)} headings")
        elif first.upper() != "<CONT>":
            group.rows.append(dict(zip(headings, fields, strict=False)))
        elif group.rows:
            for heading, more in zip(headings[1:], fields[1:], strict=False):
                group.rows[-1][heading] = group.rows[-1].get(heading, "") + more
        else:
            raise FileError(f"line {number} continues a row that is not there")
    return {
        name: Group(g.units, [{k: v.strip() for k, v in row.items()} for row in g.rows]) for name, g in found.items()
    }
