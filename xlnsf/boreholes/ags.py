"""Holes, strata, water strikes and tests from an AGS file."""

import math
import re
from collections.abc import Iterator
from statistics import fmean

from xlnsf import limits
from xlnsf.boreholes import ags_coverage, ags_lines, ags_losses, ags_workbook, spt
from xlnsf.boreholes.ags_coverage import DENSITIES, DEPTHS, STRENGTHS
from xlnsf.boreholes.ags_groups import Groups, Row
from xlnsf.boreholes.investigation import Investigation, Note, Test
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.values import number, plain, quoted, shown
from xlnsf.inputs import units
from xlnsf.inputs.table import Record
from xlnsf.inputs.vocabulary import name_key
from xlnsf.limits import FileError

_WEIGHTS = {"mg/m3": 9.81, "t/m3": 9.81, "g/cm3": 9.81, "kg/m3": 0.00981, "kn/m3": 1, "": 9.81}
_MAIN_SOIL = re.compile(
    r"MADE GROUND|\b[A-Z]{4,}(?:STONE)\b|\b(?:TOPSOIL|FILL|CLAY|SILT|SAND|GRAVEL|PEAT|CHALK|COAL)\b"
)


class _Reader:
    def __init__(self, groups: Groups) -> None:
        self.groups, self.site = groups, Investigation()
        limits.LAYERS.check(len(self.groups["GEOL"]))
        self.legend = {
            (row.get("ABBR_HDNG"), row.get("ABBR_CODE")): row.get("ABBR_DESC") for row in self.groups["ABBR"]
        }

    def value(self, row: Row, heading: str, unit: str) -> float | None:
        """None for a blank; and, with a note, for what is no number."""
        if (text := row.get(heading, "")).lower() in ("", "-", "null", "n/a"):
            return None
        stated = row.units.get(heading, "")
        try:
            factor = _WEIGHTS.get(plain(stated)) if unit == "kN/m³" else None
            factor = factor or units.factor(units.without_datum(stated), unit, heading)
            if math.isfinite(result := number(heading, text) * factor):
                return round(result, 9)
            raise InputError(f"{heading} = {quoted(text)} is too large")
        except InputError as error:
            self.site.notes.append(Note(_hole(row), f"{error}. It is not used."))
        return None

    def depth(self, row: Row, heading: str) -> float | str:
        value = self.value(row, heading, "m")
        if value is not None:
            return value
        return f"{row[heading]} {row.units.get(heading, '')}".strip() if row.get(heading) else ""

    def holes(self) -> Iterator[Record]:
        strikes: dict[str, set[float]] = {}
        for group, heading in (("WSTG", "WSTG_DPTH"), ("WSTK", "WSTK_DEP")):
            for row in self.groups[group]:
                if (depth := self.value(row, heading, "m")) is not None:
                    strikes.setdefault(_hole(row), set()).add(depth)
        holes: dict[str, Record] = {}
        for group in ("LOCA", "HOLE"):
            for row in self.groups[group]:
                hole = holes.setdefault(name_key(_hole(row)), {"borehole": _hole(row)})
                for label, value in self.facts(row, group).items():
                    if hole.get(label) is None:
                        hole[label] = value
                    elif value not in (None, hole[label]):
                        both = f"{shown(hole[label])} and {shown(value)} m"
                        self.site.notes.append(Note(_hole(row), f"Its {label} is given as {both}. The first is read."))
        for hole in holes.values():
            name = hole["borehole"]
            depths = sorted(strikes.get(name, ()))
            if hole["level"] is None:
                self.site.notes.append(Note(name, "It has no ground level."))
            if 0 in depths:
                self.site.notes.append(Note(name, "A water strike at 0 m may only mean that none was seen."))
            yield hole | {"strike": min(depths, default=None), "strikes": "; ".join(map(shown, depths))}

    def facts(self, row: Row, group: str) -> Record:
        facts = {"level": self.value(row, f"{group}_GL", "m"), "depth": self.value(row, f"{group}_FDEP", "m")}
        for east, north in (("NATE", "NATN"), ("LOCX", "LOCY")):
            easting, northing = (self.value(row, f"{group}_{axis}", "m") for axis in (east, north))
            if easting is not None and northing is not None:
                return facts | {"easting": easting, "northing": northing}
        return facts

    def unit(self, row: Row) -> str:
        """The formation and the main soil, where the file names formations; else the legend."""
        soil = "".join(_MAIN_SOIL.findall(row.get("GEOL_DESC", ""))[:1]).capitalize()
        if formation := row.get("GEOL_GEOL"):
            return formation if plain(soil) in plain(formation) else f"{formation}: {soil.lower()}"
        code = row.get("GEOL_LEG", "")
        return f"{code} {self.legend.get(('GEOL_LEG', code)) or ''}".strip() if code else soil or "Not classified"

    def strata(self) -> Iterator[Record]:
        for row in self.groups["GEOL"]:
            ends = {"top": self.depth(row, "GEOL_TOP"), "base": self.depth(row, "GEOL_BASE")}
            yield {"borehole": _hole(row), "name": row.get("GEOL_DESC", ""), "unit": self.unit(row)} | ends

    def details(self) -> Iterator[Record]:
        for group, depth, text in (("DETL", "DETL_TOP", "DETL_DESC"), ("DREM", "DREM_TOP", "DREM_REM")):
            for row in self.groups[group]:
                at = self.depth(row, depth if depth in row else f"{group}_DPTH")
                yield {"borehole": _hole(row), "depth": at, "text": row.get(text, "")}

    def penetration_tests(self) -> Iterator[Test]:
        for row in self.groups["ISPT"]:
            n, reported, main, remark = (row.get(f"ISPT_{key}", "") for key in ("NVAL", "REP", "MAIN", "REM"))
            drive = _drive(row)
            blows, is_refusal = spt.read(n, reported if reported or n else remark, main, drive)
            said = [reported or n, "" if n.isdigit() else remark]
            if n.isdigit() and blows != int(n) and reported not in ("", n):
                said.append(f"N given as {n}")
            if not reported or (is_refusal and reported.isdigit()):
                said.append(drive.described() if is_refusal or not n else "")
            text = "; ".join(filter(None, said)) or main
            yield Test(_hole(row), self.depth(row, "ISPT_TOP"), "n", blows, text, is_refusal)

    def other_tests(self) -> Iterator[Test]:
        """One value for each specimen, however many stages or groups it stands in."""
        found: dict[tuple[str, float | str, str], list[tuple[float, str]]] = {}
        effective = {
            _sample(row)
            for row in self.groups["TRIG"]
            if not row.get("TRIG_TYPE", "").upper().startswith(("U", "Q")) and row.get("TRIG_TYPE")
        }
        wanted = [("unit_weight", "kN/m³", (heading,)) for heading in DENSITIES]
        for quantity, unit, headings in wanted + [("cu", "kPa", headings) for headings in STRENGTHS]:
            for row in self.groups[headings[0][:4]]:
                heading = next((heading for heading in headings if row.get(heading)), "")
                if heading in STRENGTHS[1] and _sample(row) in effective:
                    continue  # AGS 3 keeps consolidated tests in the same group
                if (value := self.value(row, heading, unit)) is not None:
                    depth = self.depth(row, next((key for key in DEPTHS if row.get(key)), ""))
                    said = f"{heading} {row[heading]} {row.units.get(heading, '')}".strip()
                    if heading.endswith("DEVF"):  # cu is half the deviator stress at failure
                        value /= 2
                    found.setdefault((_hole(row), depth, quantity), []).append((value, said))
        for key, readings in found.items():
            yield Test(
                *key, fmean(value for value, _ in readings), "; ".join(dict.fromkeys(said for _, said in readings))
            )


def _hole(row: Row) -> str:
    return row.hole or "(no name)"


def _drive(row: Row) -> spt.Drive:
    def count(heading: str) -> float | None:
        found = re.fullmatch(r"([0-9]{1,4}(?:[.,][0-9]+)?|\.[0-9]+) *(?:mm)?", row.get(heading, ""))
        return float(found[1].replace(",", ".")) if found else None

    def millimetres(heading: str) -> float | None:
        """Files mix up m and mm here, but no drive is of several metres or of part of a millimetre."""
        if (length := count(heading)) is None:
            return None
        if (stated := plain(row.units.get(heading, ""))) in ("cm", "in", "ft"):
            return round(length * units.factor(stated, "m", heading) * 1000)
        return round(length * 1000) if length < 1 else length

    return spt.Drive(
        tuple(count(f"ISPT_INC{step}") for step in range(1, 7)),
        tuple(millimetres(f"ISPT_PEN{step}") for step in range(1, 7)),
        millimetres("ISPT_NPEN"),
        count("ISPT_SEAT"),
    )


def _sample(row: Row) -> tuple[str | None, ...]:
    return _hole(row), row.get("SAMP_TOP"), row.get("SAMP_REF")


def _read(groups: Groups) -> Investigation:
    reader = _Reader(groups)
    site = reader.site
    site.holes, site.strata, site.details = list(reader.holes()), list(reader.strata()), list(reader.details())
    site.tests = [*reader.penetration_tests(), *reader.other_tests()]
    site.strata += ags_losses.stand_ins(groups.lost, site)
    site.readings = list(ags_coverage.readings(groups))
    losses, unread = ags_losses.notes(groups.lost), list(ags_coverage.unread_tests(groups))
    if not (site.holes or site.strata):  # a laboratory's file may hold nothing but tests
        site.holes = [{"borehole": name} for name in dict.fromkeys(test.borehole for test in site.tests)]
    if not (site.holes or site.strata):
        why = "".join(f". {note.where}: {note.text}" for note in [*losses, *unread][:1])
        raise FileError(f"it has no holes and no strata (the groups LOCA or HOLE, and GEOL){why}")
    site.notes = [*losses, *groups.notes, *unread, *site.notes]
    return site


def from_text(text: str) -> Investigation | None:
    """None if the text is not AGS."""
    version = ags_lines.version(text)
    return _read(Groups(ags_lines.lines(text, version), version)) if version else None


def from_workbook(data: bytes) -> Investigation | None:
    """None if no sheet holds a group of AGS."""
    lines, other_sheets = ags_workbook.lines(data)
    if not lines:
        return None
    site = _read(Groups(lines, 4))
    advice = "This sheet is no group of AGS, so it is not imported. Give a table of piles in a file of its own."
    site.notes[:0] = [Note(sheet, advice) for sheet in other_sheets]
    return site
