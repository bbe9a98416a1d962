"""The groups of an AGS file, of version 4 or 3, and the lines that could not be read."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from xlnsf.boreholes.ags_lines import DESCRIPTORS, Line
from xlnsf.boreholes.investigation import Note

HOLE_NAMES = ("LOCA_ID", "HOLE_ID")
# What makes two rows the same thing, besides the hole.
_KEYS = {"LOCA": (), "HOLE": (), "GEOL": ("GEOL_TOP", "GEOL_BASE"), "ISPT": ("ISPT_TOP",)}
_UNUSUAL_UNIT = re.compile(r"(?i)\b(ft|feet|in|cm|[pkt]s[fi]|pcf|kg/m3|kN/m3|MPa|MN/m2)\b")


class Row(dict[str, str]):
    """Values by heading. A row has its own units, since a group may stand twice with different ones."""

    def __init__(self, values: Iterable[tuple[str, str]], units: dict[str, str], place: str) -> None:
        super().__init__(values)
        self.units, self.place = units, place

    @property
    def hole(self) -> str:
        return next(filter(None, map(self.get, HOLE_NAMES)), "")


class Lost(NamedTuple):
    """A row that could not be read. Its fields are a guess, and need not stand under their headings."""

    group: str
    headings: list[str]
    line: Line


@dataclass
class _Block:
    """A group, from its opening line to the next."""

    name: str = ""
    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)

    @property
    def group(self) -> str:
        """Its name, or else the one that its headings bear."""
        own = Counter(h[:4] for h in self.headings if h[4:5] == "_" and h[:4] not in ("SPEC", "FILE"))
        if self.name in own or not own:
            return self.name
        if "GEOL_TOP" in self.headings:
            return "GEOL"
        others = (name for name, _ in own.most_common() if name not in ("LOCA", "HOLE", "SAMP"))
        return self.name or next(others, own.most_common()[0][0])


class Groups:
    def __init__(self, lines: Iterable[Line], version: int) -> None:
        self.rows: dict[str, list[Row]] = {}
        self.lost: list[Lost] = []
        self.notes: list[Note] = []
        for block in (_blocks_of_4 if version == 4 else _blocks_of_3)(lines):
            if block.lines and (block.name or block.headings):
                self._add(block.group, self._rows(block))

    def __getitem__(self, group: str) -> list[Row]:
        return self.rows.get(group, [])

    def _rows(self, block: _Block) -> list[Row]:
        group, headings = block.group, block.headings
        units = dict(zip(headings, map(str.strip, block.units), strict=False))
        spoiled = "" if headings else "has no headings above it"
        if block.units and not _fits(block.units, headings):
            if _UNUSUAL_UNIT.search(" ".join(block.units)):
                spoiled = "is in a group whose units do not match its headings"
            elif any(units.values()):
                self.notes.append(Note(group, "Its units do not match its headings, so the usual ones are taken."))
            units = {}
        rows = []
        for line in _continued(block.lines, headings):
            if fault := spoiled or _fault(line, headings):
                self.lost.append(Lost(group, headings, line._replace(fault=fault)))
                continue
            row = Row((), units, line.place)
            for heading, value in zip(headings, map(str.strip, line.fields), strict=False):
                if value and row.get(heading, "") not in ("", value):
                    self.notes.append(Note(group, f"{heading} stands twice, with different values. The first is read."))
                row[heading] = row.get(heading) or value
            if group == "GEOL" and (not row.hole or '"' in row.hole):
                self.lost.append(Lost(group, headings, line._replace(fault="does not name its hole")))
                continue
            if line.has_stray_quotes:
                self.notes.append(Note(group, f"A stray quotation mark in {line.place} is read as text."))
            rows.append(row)
        return rows

    def _add(self, group: str, rows: list[Row]) -> None:
        """A group may stand again, with more rows, or with more headings for the same rows."""
        earlier = self.rows.setdefault(group, [])

        def key(row: Row) -> tuple[str | None, ...]:
            return row.hole, *map(row.get, _KEYS[group])

        known = {key(row): row for row in earlier} if group in _KEYS else {}
        for row in rows:
            same = known.get(key(row)) if known else None
            if same is None or any(value and same.get(h, "") not in ("", value) for h, value in row.items()):
                earlier.append(row)
                continue
            more = {heading: value for heading, value in row.items() if not same.get(heading)}
            same.update(more)
            same.units = same.units | {heading: row.units.get(heading, "") for heading in more}


def _fits(fields: list[str], headings: list[str]) -> bool:
    return len(fields) >= len(headings) and not "".join(fields[len(headings) :]).strip()


def _fault(line: Line, headings: list[str]) -> str:
    if line.fault or _fits(line.fields, headings):
        return line.fault
    return f"has {len(line.fields)} fields, but its group has {len(headings)} headings"


def _continued(lines: list[Line], headings: list[str]) -> list[Line]:
    """In AGS 3 a row runs on over lines that start with <CONT>. A fault in any of them is the row's."""
    rows: list[Line] = []
    for line in lines:
        if "".join(line.fields[:1]).strip().upper() != "<CONT>":
            rows.append(line)
        elif not rows:
            rows.append(line._replace(fault="continues a row that is not there"))
        elif _fault(rows[-1], headings):
            continue
        elif fault := _fault(line, headings):
            rows[-1] = rows[-1]._replace(
                fault=f"runs on in {line.place}, which {fault}", is_cut_short=line.is_cut_short
            )
        else:
            fields = rows[-1].fields
            for column, more in enumerate(line.fields[1 : len(headings)], 1):
                if more != fields[column]:  # a depth of 3 that is repeated is not 33
                    fields[column] += more
    return rows


def _headings(fields: list[str]) -> list[str]:
    """Their names can be told even where quotation marks between them are missing."""
    names = [name.strip('*?" ').upper() for field in fields for name in field.split(",")]
    while names and not names[-1]:
        names.pop()
    return names


def _name(text: str) -> str:
    return "".join(re.findall(r"\w+", text.upper())[:1])


def _blocks_of_4(lines: Iterable[Line]) -> list[_Block]:
    blocks = [_Block()]
    for line in lines:
        descriptor, fields, block = line.fields[0].strip().upper(), line.fields[1:], blocks[-1]
        is_unknown = descriptor not in DESCRIPTORS
        if descriptor == "GROUP":
            blocks.append(_Block(_name(" ".join(fields))))
        elif descriptor == "HEADING" or (is_unknown and set(HOLE_NAMES) & set(fields)):
            if block.headings:  # the line that opens its group is missing
                blocks.append(block := _Block())
            block.headings = _headings(fields)
        elif descriptor in ("UNIT", "TYPE") and any(field.endswith("DATA") for field in fields):
            block.lines.append(line._replace(fault="runs into the next row"))
        elif descriptor == "UNIT":
            block.units = fields
        elif descriptor == "DATA":
            if line.fault or "".join(fields).strip():
                block.lines.append(line._replace(fields=fields))
        elif is_unknown and not descriptor.startswith("#"):
            block.lines.append(line._replace(fault="does not start with GROUP, HEADING, UNIT, TYPE or DATA"))
    return blocks


def _blocks_of_3(lines: Iterable[Line]) -> list[_Block]:
    blocks = [_Block()]
    for line in lines:
        first, block = line.fields[0].strip().upper(), blocks[-1]
        is_at_head = not (block.units or block.lines)
        if first.startswith("**"):
            blocks.append(_Block(_name(first)))
        elif re.match(r"\*\??\w+_", first) or (is_at_head and (first.startswith("*") or first in HOLE_NAMES)):
            if not is_at_head:  # the line that opens its group is missing
                blocks.append(block := _Block())
            block.headings += _headings(line.fields)
        elif first in ("<UNITS>", "<UNIT>"):
            block.units += line.fields[1:] if block.units else ["", *line.fields[1:]]
        elif _goes_on_with_units(block, line):
            block.units[-1:] = line.fields
        elif "".join(line.fields).strip():
            block.lines.append(line)
    return blocks


def _goes_on_with_units(block: _Block, line: Line) -> bool:
    """A line of units that ends in a comma runs on, into a line that is too short to be a row."""
    ends_in_comma = block.units[-1:] == [""] and len(block.units) <= len(block.headings)
    fits = len(block.units) - 1 + len(line.fields) <= len(block.headings) + (line.fields[-1] == "")
    is_row = line.fault or re.search(r"(?<![\w/^-])[0-9]+(\.[0-9]+)?(?![\w/])", " ".join(line.fields[1:]))
    return ends_in_comma and fits and not (is_row or block.lines or _fits(line.fields, block.headings))
