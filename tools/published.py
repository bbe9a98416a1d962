"""The published cases. The tests check each, and the validation page is written from the same list."""

import io
import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

from xlnsf.catalogue.values import Grid, shown
from xlnsf.pile.example import clay, floating_pile
from xlnsf.workbook.book import Book

PRINTED, BACK_FIGURED = "printed", "back-figured"


class Case(NamedTuple):
    """Ours must lie `within` so much of the printed values; or, where those are wrong, of the `right` ones."""

    what: str
    printed: Sequence[float]
    ours: Sequence[float]
    within: float
    inputs: str
    right: Sequence[float] = ()
    remark: str = ""
    share: float = 0  # a tolerance as a share of the value, where that is wider


@cache
def _recalculated(template: str) -> Any:
    """A pass through openpyxl drops every stored value, so what is read has been calculated afresh."""
    emptied = io.BytesIO()
    openpyxl.load_workbook(Path(__file__).parents[1] / "workbooks" / f"{template}.xlsx").save(emptied)
    return openpyxl.load_workbook(io.BytesIO(Book(emptied.getvalue()).patched().to_bytes()), data_only=True)


def named(template: str, name: str) -> Any:
    book = _recalculated(template)
    sheet, cells = next(book.defined_names[name].destinations)
    found = book[sheet][cells]
    return [[cell.value for cell in row] for row in found] if isinstance(found, tuple) else found.value


def column(template: str, table: str, header: str) -> list[Any]:
    headers, *rows = named(template, table)
    return [row[headers.index(header)] for row in rows]


def _wong() -> Iterator[Case]:
    def ours(table: str, header: str = "Qc (kN)") -> list[Any]:
        return column("code_comparison", table, header)

    def case(what: str, printed: list[float], values: list[float], within: float, *rest: Any) -> Case:
        return Case(what, printed, values, within, BACK_FIGURED, *rest)

    rounded = "Printed to about 10 kN."
    yield case(
        "Qc by Fs and η, t (slide 44)", [253, 119, 39, 346, 212, 132], ours("by_safety_factor_tonnes", "Qc (t)"), 0.5
    )
    loads = [ours("by_safety_factor")[row] for row in (4, 0, 3, 1)]
    yield case("Qc, kN (slides 52, 53, 62)", [1420, 1620, 2530, 500], loads, 0.5, [1429, 1607, 2531, 505], rounded)
    factors, exact = ours("implied_safety_factor", "Fs"), [1.495, 1.377, 2.003, 1.504, 1.622, 2.005]
    yield case("Fs implied (slides 62, 64)", [1.5, 1.37, 2, 1.5, 1.62, 2], factors, 0.00051, exact)
    yield case(
        "Qc by test, η = 0.67 (slide 63)", [-80, 2520, 2200], ours("load_test_group"), 0.5, [-72, 2528, 2202], rounded
    )
    odd = "Needs a drag of 2380 kN, which no other slide uses."
    yield case("Qc by test, η = 1 (slide 61)", [-980, 1620, 2000], ours("load_test_slide_61"), 0.5, (), odd)
    yield case("The same on slide 63's inputs", [], ours("load_test_single"), 0.5, [-1920, 680, 1740], "Not printed.")
    weights = ours("self_weight", "W′ (kN)")
    yield case("Weight of pile, kN (slide 21)", [], weights, 0.5, [25, 475], "Printed as about 2.5 and 50 t.")
    for bound, printed in (("lower", [0.6, 1, 0.6, 0.7, 0.9, 0.95, 1]), ("upper", [0.6, 1, 0.6, 0.9, 1, 0.95, 1])):
        yield Case(f"Ln/Ls, {bound} (slides 8 to 11)", printed, ours("neutral_point", f"Ln/Ls, {bound}"), 0, PRINTED)


# method: as printed; and what the stated equation gives, where that differs
_TABLE_5: dict[str, tuple[list[float], list[float]]] = {
    "[5]": ([26.14, 41.47, 50.18], []),
    "[6]": ([5.17, 15.13, 25.92], []),
    "[7]": ([12.92, 37.81, 64.79], []),
    "[8]": ([14.47, 42.35, 72.57], []),
    "[10]": ([14, 48, 102], []),
    "[11]": ([26.71, 59.27, 94.56], []),
    "[12]": ([15.5, 45.38, 77.75], []),
    "[13]": ([10.13, 45.38, 103.67], [10.33, 45.38, 103.67]),
    "[14]": ([13.33, 63.89, 93.91], [66.65, 87.03, 93.69]),
    "[15]": ([11.86, 21.79, 31.56], []),
    "[16]": ([7.95, 17.01, 26.83], []),
    "[17]": ([37.38, 69.12, 100.37], [18.69, 34.56, 50.19]),
    "[18]": ([12.12, 61.25, 95.84], [22.96, 87.03, 93.69]),
    "[20]": ([17.88, 31.66, 45.28], [15.32, 26.7, 37.99]),
    "Eq.": ([22.04, 52.41, 70.68], [22.89, 49.44, 74.7]),
    "[21]": ([13.06, 23.11, 33.05], [14.43, 25.27, 36.02]),
}


def _obma() -> Iterator[Case]:
    for row in named("friction_methods", "table_5")[1:]:
        if row[0].split()[0] in _TABLE_5:
            printed, right = _TABLE_5[row[0].split()[0]]
            within = 0.0051 if right else 0.001 * min(printed)
            yield Case(f"{row[0]}, kPa", printed, row[1:9:3], within, BACK_FIGURED, right, row[-1] or "")
    for row in named("friction_methods", "as_the_table_did")[1:]:
        what = f"{row[0].replace('this', 'a changed')}: {row[-1]}"
        yield Case(what, _TABLE_5[row[0].split()[0]][0], row[1:9:3], 0.03, BACK_FIGURED)
    best = column("friction_methods", "ranking", "RMS log ratio")[:1]
    yield Case(
        "RMS log ratio of Davies and Chan", [], best, 0.005, BACK_FIGURED, [0.34], "Best, as the paper concludes."
    )
    yield Case("Fall in friction with a bulge, %", [14], [named("friction_methods", "bulge_effect")], 0.5, PRINTED)


def _raison() -> Iterator[Case]:
    _, *forces = named("ec7_example", "forces")
    for i, (title, key) in enumerate((("Load test", "test"), ("Short term", "short"), ("Long term", "long"))):
        pairs = [(row[2 + 3 * i], row[1 + 3 * i]) for row in forces if row[2 + 3 * i]]
        printed, ours = map(list, zip(*pairs, strict=True))
        what = f"{title}: Qs, Qb, Qult, Rsk, Rbk, {'drag k, drag d, ' * bool(i)}Rcd, Rtd, kN"
        right = [276 if value == 316 else value for value in printed] * (key == "long")
        yield Case(what, printed, ours, 1, PRINTED, right, "316 is an erratum for 345 / 1.25." * bool(right))
        header, *rows = named("ec7_example", f"{key}_depths")
        for place, within in ((2, 0.1), (5, 0.1), (8, 0.1), (11, 0.3)):
            printed, ours = ([row[place + shift] for row in rows] for shift in (1, 0))
            yield Case(f"{title}: {header[place]}", printed, ours, within + 1e-9, PRINTED)


def by_formulas(layers: Grid, pile: dict[str, Any], *calls: str) -> list[Any]:
    """The results of calls such as "DRAG_LOAD(#)" in a workbook, where # stands for the two tables."""
    book = openpyxl.Workbook()
    for name, rows in (("layers", layers), ("pile", list(pile.items()))):
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    tables = ",".join(f"{name}!{book[name].dimensions}" for name in ("layers", "pile"))
    book.active.append(["=" + call.replace("#", tables) for call in calls])
    book.save(data := io.BytesIO())
    return list(Book(data.getvalue())["Sheet!A1:Z1"][0][: len(calls)])


# Depth (ft) and cumulative shaft resistance (kip) from its Table D-6, where the toe has 428.1 kip.
_FHWA = {39: 165, 40: 172.1, 41: 179.4, 52: 268.2, 53: 277.2, 54: 286.3, 55: 295.5, 58: 324.2, 59: 334.1, 60: 344.1}


def _fhwa() -> Iterator[Case]:
    steps = pairwise([(0, 0), *_FHWA.items()])
    layers: Grid = [
        ["base (ft)", "fs (ksf)"],
        *([z, (force - above) / (z - top)] for (top, above), (z, force) in steps),
    ]
    pile = {"perimeter (ft)": 1, "length (ft)": 60, "load (kip)": 201, "toe_resistance (kip)": 428.1}
    tables: dict[str, Any] = pile | {"neutral": "equilibrium", "resistance": 9999}
    plane, forces = "NSF_NEUTRAL_PLANE(#)", ("NSF_DRAG_LOAD(#)", "NSF_AXIAL_FORCE(#,NSF_NEUTRAL_PLANE(#))")
    calls = (f"{call}/4.44822" for call in (*forces, "INDEX(NSF_COMPARE_CODES(#),12,3)"))
    ours = by_formulas(layers, tables, plane + "/0.3048", *calls)
    yield Case("Plane (ft); drag, greatest and factored force (kip)", [54, 285, 486, 565], ours, 0.7, PRINTED)
    halved = [
        {"load (kip)": load, "length (ft)": length, "toe_mobilisation": 0.5}
        for load, length in ((201, 58.7), (165, 55), (139, 52.1))
    ]
    ours = [by_formulas(layers, tables | each, plane + "/0.3048")[0] for each in halved]
    remark = "At 58.7, 55.0 and 52.1 ft of pile, which are printed as 60, 55 and 52."
    yield Case("Plane with half the toe, under 201, 165 and 139 kip (ft)", [40] * 3, ours, 0.05, PRINTED, (), remark)


_CGPR_SETTLEMENTS = (0.086, 0.067, 0.052, 0.039, 0.028, 0.017, 0.008)  # ft, at 20, 30, … 80 ft


def _cgpr() -> Iterator[Case]:
    clay_rows = ([30 + 10 * i, 0.6 + 0.6 * i / 7, 0.6 + 0.6 * (i + 1) / 7, s] for i, s in enumerate(_CGPR_SETTLEMENTS))
    header = ["base (ft)", "fs (ksf)", "fs_base (ksf)", "settlement (ft)", "qb (ksf)"]
    layers: Grid = [header, [15, 0, 0.8, 0.086], [20, 0.8, 0.9, 0.086], *clay_rows, [100, 2, 2.3, 0, 200]]
    pile = {"shape": "square", "size (in)": 16, "length (ft)": 100, "load (kip)": 2000 / 9}
    calls = "NSF_NEUTRAL_PLANE(#)/0.3048", "NSF_AXIAL_FORCE(#,NSF_NEUTRAL_PLANE(#))/4.44822"
    ours = by_formulas(layers, pile | {"neutral (ft)": 75}, *calls)
    yield Case("Endo: greatest force with the plane at 75 ft (kip)", [522], ours[1:], 0.5, PRINTED)
    ours = by_formulas(layers, pile | {"neutral": "equilibrium"}, *calls)
    yield Case("Fellenius: plane (ft)", [78.4], ours[:1], 0.05, PRINTED)
    halved = "Half the sum of the load, the shaft and the toe: (222.22 + 505.33 + 355.56) / 2."
    yield Case("Fellenius: greatest force (kip)", [541], ours[1:], 0.005, PRINTED, [541.556], halved)
    toe_slip = math.pi / 4 * (1 - 0.3**2) * 200 * (16 / 12) / 8000  # an elastic half-space under the whole qb
    springs = {"modulus (ksf)": 500_000, "shaft_slip": 0.001, "toe_slip (ft)": toe_slip}
    calls = "NSF_DOWNDRAG_PLANE(#)/0.3048", "NSF_DOWNDRAG_FORCE(#)/4.44822"
    plane, force, head = by_formulas(layers, pile | springs, *calls, "NSF_DOWNDRAG(#)/304.8")
    remark = (
        "Worked apart by integrating the force down a pile with a rigid-plastic shaft. "
        "PILENEG shortens the pile by the mean of the forces at two ends, and interpolates between trial depths."
    )
    what = "PILENEG, by load transfer: plane (ft) and greatest force (kip)"
    yield Case(what, [62.4, 453], [plane, force], 0, PRINTED, [61.775, 450.46], remark, share=0.001)
    yield Case("The same: settlement of the head (ft)", [0.049], [head], 0, PRINTED, [0.04825], share=0.001)
    ground: Grid = [
        ["thickness (ft)", "unit_weight (pcf)", "unit_weight_sat (pcf)", "cc", "e0"],
        [20, 110, 120],
        [70, 100, 100, 0.03, 1],
    ]
    water = {"water_depth (ft)": 15, "water_depth_before (ft)": 5, "gamma_w (pcf)": 62.4}
    ours = by_formulas(ground, water, *(f"NSF_SOIL_SETTLEMENT(#,{z}*0.3048)/304.8" for z in range(20, 90, 10)))
    remark = "Cc = 0.03 and e0 = 1 stand for the printed strain of 0.015 per tenfold stress."
    integrated = [0.08602, 0.06752, 0.05218, 0.03906, 0.02761, 0.01744, 0.0083]
    what = "The ground's settlement at 20 to 80 ft (ft)"
    yield Case(what, _CGPR_SETTLEMENTS, ours, 1e-5, PRINTED, integrated, remark)
    yield _cgpr_group(pile | water)


def _cgpr_group(pile: dict[str, Any]) -> Case:
    header = ["thickness (ft)", "unit_weight (pcf)", "unit_weight_sat (pcf)", "fs (ksf)", "fs_base (ksf)"]
    layers: Grid = [
        [*header, "mv", "cc", "e0", "qb (ksf)"],
        [15, 110, 120, 0, 0.8, 0],
        [5, 110, 120, 0.8, 0.9, 0],
        [70, 100, 100, 0.6, 1.2, None, 0.03, 1],
        [10, 120, 120, 2, 2.3, 0, None, None, 200],  # the sand's weight has no effect
    ]
    group = {"modulus (ksf)": 500_000, "neutral": "equilibrium", "rows": 3, "columns": 3, "spacing (ft)": 5}
    ours = by_formulas(layers, pile | group, "NSF_GROUP_SETTLEMENT(#)/304.8")
    remark = (
        "Printed as 0.084 in the ground and 0.034 in the piles. Integrated in thin slices they are 0.0845 and 0.0314."
    )
    return Case("The group of 3 by 3: settlement (ft)", [0.118], ours, 0, PRINTED, [0.11597], remark, share=0.001)


def _worked_apart() -> Iterator[Case]:
    def case(what: str, right: list[float], ours: list[float]) -> Case:
        return Case(what, [], ours, 0, "given", right, share=0.001)

    calls: Sequence[str] = "NSF_NEUTRAL_PLANE(#)", "NSF_DRAG_LOAD(#)", "NSF_SHAFT_FRICTION(#,0,25)"
    ours = by_formulas(clay, floating_pile, *calls)
    yield Case(
        "Floating pile: plane (m), drag and whole shaft (kN)", [], ours, 0.005, "given", [16.105, 366.17, 882.35]
    )
    calls = "NSF_DOWNDRAG(#)", "NSF_DOWNDRAG_FORCE(#)", "NSF_DOWNDRAG_PLANE(#)"
    ours = by_formulas(clay, floating_pile, *calls)
    yield case("The same by load transfer: head (mm), greatest force (kN), plane (m)", [140.13, 654.7, 16.1], ours)
    pile = {"diameter": 0.6, "length": 20, "ea": 8e6, "load": 500, "toe_resistance": 2000}
    layers: Grid = [["thickness", "fs", "settlement"], [20, 40, 10]]
    ours = by_formulas(layers, pile | {"shaft_slip": 20, "toe_slip": 40}, *calls)
    yield case("All elastic, in closed form: the same three", [7.8393, 520.2, 4.96], ours)
    pile = {"perimeter": 1.4, "length": 10, "neutral": 10, "water_depth": 99, "surcharge": 30, "tributary_area": 3}
    ours = by_formulas(
        [["thickness", "unit_weight", "beta"], [10, 8, 0.25]], pile, "NSF_GROUP_DRAG_LOAD(#)", "NSF_DRAG_LOAD(#)"
    )
    yield case("Drag in a group, in closed form, and on a single pile (kN)", [160.32, 245.0], ours)


_GROUPS = {
    "Wong (2011)": _wong,
    "Obma and Gasaluck (2015), Table 5": _obma,
    "Raison (2012)": _raison,
    "FHWA GEC-12 (2016), volume 3, appendix D, from secondary sources": _fhwa,
    "Greenfield and Filz (2009), CGPR 56 §3.4, as given in geotech-staff-engineer 5.33": _cgpr,
    "Cases worked out apart from xlnsf": _worked_apart,
}


def cases() -> list[tuple[str, Case]]:
    return [(source, case) for source, group in _GROUPS.items() for case in group()]


def page() -> str:
    def listed(values: Sequence[float]) -> str:
        if len(values) > 9:
            return f"{len(values)} rows, the last {listed(values[-1:])}"
        return ", ".join(shown(float(value), 5) for value in values)

    def row(case: Case) -> str:
        apart = max(abs(a - b) for a, b in zip(case.ours, case.right or case.printed, strict=True))
        cells = (listed(case.printed), listed(case.right), listed(case.ours), shown(round(apart, 4), 2))
        return f"| {case.what} | {' | '.join(cells)} | {case.inputs} | {case.remark} |"

    lines = [
        "# Validation\n",
        "Generated from the cases that the tests run (`tools/published.py`). Our values come from workbook formulas, "
        "recalculated by the headless engine. **Back-figured** inputs were solved from the printed results, so "
        "agreement there shows consistency and is no independent validation. Where a printed value is rounded or "
        "wrong, the test holds ours to the value **worked apart** from the stated equation: "
        "see [Sources and errata](sources.md).",
    ]
    for source, group in groupby(cases(), lambda pair: pair[0]):
        header = "| Case | Printed | Worked apart | Ours | Greatest difference | Inputs | Remark |"
        lines += [f"\n## {source}\n", header, "| --- " * 7 + "|", *(row(case) for _, case in group)]
    return "\n".join(lines) + "\n"
