"""Holes, strata, water strikes and tests from an AGS file."""

import math
import re
from collections.abc import Iterator
from statistics import fmean

from xlnsf import limits
from xlnsf.boreholes import ags_groups, spt
from xlnsf.boreholes.investigation import Investigation, Note, Test
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.values import number, plain, quoted, shown
from xlnsf.inputs import units
from xlnsf.inputs.table import Record
from xlnsf.limits import FileError

Row = dict[str, str]

_WEIGHTS = {"mg/m3": 9.81, "t/m3": 9.81, "g/cm3": 9.81, "kg/m3": 0.00981, "kn/m3": 1, "": 9.81}
_DENSITIES = ("LDEN_BDEN", "TRIT_BDEN", "TRET_BDEN", "CONG_BDEN", "SHBT_BDEN", "IDEN_IDEN", "CLSS_BDEN", "TRIX_BDEN")
# The first heading that a row has gives its strength: half of it, for a deviator stress.
_STRENGTHS = (("TRIT_CU", "TRIT_DEVF"), ("TRIX_CU", "TRIX_DEVF"), ("IVAN_IVAN",), ("LVAN_VNPK",))
_DEPTHS = ("SPEC_DPTH", "SAMP_TOP", "IVAN_DPTH", "IDEN_DPTH")
_MAIN_SOIL = re.compile(
    r"MADE GROUND|\b[A-Z]{4,}(?:STONE)\b|\b(?:TOPSOIL|FILL|CLAY|SILT|SAND|GRAVEL|PEAT|CHALK|COAL)\b"
)


class _Reader:
    def __init__(self, text: str) -> None:
        self.groups, self.site = ags_groups.groups(text), Investigation()
        self.units = {heading: unit for group in self.groups.values() for heading, unit in group.units.items()}
        if not any(self.rows(name) for name in ("LOCA", "HOLE", "GEOL")):
            raise FileError("it has no holes and no strata (the groups LOCA or HOLE, and GEOL)")
        limits.LAYERS.check(len(self.rows("GEOL")))
        self.legend = {(row.get("ABBR_HDNG"), row.get("ABBR_CODE")): row.get("ABBR_DESC") for row in self.rows("ABBR")}

    def rows(self, group: str) -> list[Row]:
        return self.groups[group].rows if group in self.groups else []

    def value(self, row: Row, heading: str, unit: str) -> float | None:
        """None for a blank; and, with a note, for what is no number."""
        if (text := row.get(heading, "")) in ("", "-"):
            return None
        stated = self.units.get(heading, "")
        try:
            factor = _WEIGHTS.get(plain(stated)) if unit == "kN/m³" else None
            factor = factor or units.factor(re.sub(r"(?i)^m ?(a?od|pd)$", "m", stated), unit, heading)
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
        return f"{row[heading]} {self.units.get(heading, '')}".strip() if row.get(heading) else ""

    def holes(self) -> Iterator[Record]:
        strikes: dict[str, set[float]] = {}
        for group, heading in (("WSTG", "WSTG_DPTH"), ("WSTK", "WSTK_DEP")):
            for row in self.rows(group):
                if (depth := self.value(row, heading, "m")) is not None:
                    strikes.setdefault(_hole(row), set()).add(depth)
        for group in ("LOCA", "HOLE"):
            for row in self.rows(group):
                level, depths = self.value(row, f"{group}_GL", "m"), sorted(strikes.get(_hole(row), ()))
                if level is None:
                    self.site.notes.append(Note(_hole(row), "It has no ground level."))
                if 0 in depths:
                    self.site.notes.append(Note(_hole(row), "A water strike at 0 m may only mean that none was seen."))
                water = {"strike": min(depths, default=None), "strikes": "; ".join(map(shown, depths))}
                yield {"borehole": _hole(row), "level": level, "depth": self.value(row, f"{group}_FDEP", "m")} | water

    def unit(self, row: Row) -> str:
        """The formation and the main soil, where the file names formations; else the legend."""
        soil = "".join(_MAIN_SOIL.findall(row.get("GEOL_DESC", ""))[:1]).capitalize()
        if formation := row.get("GEOL_GEOL"):
            return formation if plain(soil) in plain(formation) else f"{formation}: {soil.lower()}"
        code = row.get("GEOL_LEG", "")
        return f"{code} {self.legend.get(('GEOL_LEG', code)) or ''}".strip() if code else soil or "Not classified"

    def strata(self) -> Iterator[Record]:
        for row in self.rows("GEOL"):
            ends = {"top": self.depth(row, "GEOL_TOP"), "base": self.depth(row, "GEOL_BASE")}
            yield {"borehole": _hole(row), "name": row.get("GEOL_DESC", ""), "unit": self.unit(row)} | ends

    def details(self) -> Iterator[Record]:
        for group, depth, text in (("DETL", "DETL_TOP", "DETL_DESC"), ("DREM", "DREM_TOP", "DREM_REM")):
            for row in self.rows(group):
                at = self.depth(row, depth if depth in row else f"{group}_DPTH")
                yield {"borehole": _hole(row), "depth": at, "text": row.get(text, "")}

    def penetration_tests(self) -> Iterator[Test]:
        for row in self.rows("ISPT"):
            n, reported, main, remark = (row.get(f"ISPT_{key}", "") for key in ("NVAL", "REP", "MAIN", "REM"))
            blows, is_refusal = spt.read(n, reported if reported or n else remark, main)
            text = "; ".join(filter(None, [reported or n, "" if n.isdigit() else remark]))
            yield Test(_hole(row), self.depth(row, "ISPT_TOP"), "n", blows, text, is_refusal)

    def other_tests(self) -> Iterator[Test]:
        """One value for each specimen, however many stages or groups it stands in."""
        found: dict[tuple[str, float | str, str], list[tuple[float, str]]] = {}
        effective = {
            _sample(row)
            for row in self.rows("TRIG")
            if not row.get("TRIG_TYPE", "").upper().startswith(("U", "Q")) and row.get("TRIG_TYPE")
        }
        wanted = [("unit_weight", "kN/m³", (heading,)) for heading in _DENSITIES]
        for quantity, unit, headings in wanted + [("cu", "kPa", headings) for headings in _STRENGTHS]:
            for row in self.rows(headings[0][:4]):
                heading = next((heading for heading in headings if row.get(heading)), "")
                if heading in _STRENGTHS[1] and _sample(row) in effective:
                    continue  # AGS 3 keeps consolidated tests in the same group
                if (value := self.value(row, heading, unit)) is not None:
                    depth = self.depth(row, next((key for key in _DEPTHS if row.get(key)), ""))
                    said = f"{heading} {row[heading]} {self.units.get(heading, '')}".strip()
                    if heading.endswith("DEVF"):  # cu is half the deviator stress at failure
                        value /= 2
                    found.setdefault((_hole(row), depth, quantity), []).append((value, said))
        for key, readings in found.items():
            yield Test(
                *key, fmean(value for value, _ in readings), "; ".join(dict.fromkeys(said for _, said in readings))
            )


def _hole(row: Row) -> str:
    return row.get("LOCA_ID") or row.get("HOLE_ID") or "(no name)"


def _sample(row: Row) -> tuple[str | None, ...]:
    return _hole(row), row.get("SAMP_TOP"), row.get("SAMP_REF")


def read(text: str) -> Investigation:
    reader = _Reader(text)
    site = reader.site
    site.holes, site.strata, site.details = list(reader.holes()), list(reader.strata()), list(reader.details())
    site.tests = [*reader.penetration_tests(), *reader.other_tests()]
    return site
