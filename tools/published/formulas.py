"""Published cases for single formulas, and cases that were worked out apart from xlnsf."""

from collections.abc import Iterator, Sequence

from tools.published.case import PRINTED, Case, by_formulas
from xlnsf.catalogue.values import Grid
from xlnsf.pile.example import clay, floating_pile


def load_tests_and_methods() -> Iterator[Case]:
    loads, settlements = range(501, 1102, 100), [2.97, 3.59, 4.44, 5.45, 6.59, 8.02, 9.61]
    record: Grid = [list(reading) for reading in zip(loads, settlements, strict=True)]
    calls = ["NSF_CHIN(layers!A1:A7,layers!B1:B7)", "NSF_OSTERBERG(80,10,6,5)"]
    calls += ["NSF_BLOCK_DRAG(2.4,2.4,2,15,16)", "NSF_BLOCK_DRAG(2.5,2.5,3,18,15)"]
    chin, osterberg, *blocks = by_formulas(record, {}, *calls)  # the record stands on the sheet for layers
    yield Case(
        "Chin's load, kN", [2274.9], [chin], 0.05, PRINTED, remark="From the tests of groundhog, another program."
    )
    embankment = "Crest 10 m, slopes 6 m, 80 kPa, at 5 m depth. Osterberg's equation, not a published example."
    yield Case("Stress under an embankment's axis, kPa", [], [osterberg], 0.0005, "chosen", [73.499], embankment)
    textbook = "Two textbook examples, from secondary sources."
    yield Case("Drag on a group as a block, kN", [472.3, 821.25], blocks, 0.05, PRINTED, remark=textbook)


def worked_apart() -> Iterator[Case]:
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
