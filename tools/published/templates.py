"""The three publications that the templates reproduce."""

from collections.abc import Iterator
from typing import Any

from tools.published.case import BACK_FIGURED, PRINTED, Case, column, named


def wong() -> Iterator[Case]:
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


def obma() -> Iterator[Case]:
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


def raison() -> Iterator[Case]:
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
