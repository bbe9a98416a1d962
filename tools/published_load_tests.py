"""Published cases for single formulas: Chin's load, Osterberg's stress and a group as a block."""

from collections.abc import Iterator

from tools.published import PRINTED, Case, by_formulas
from xlnsf.catalogue.values import Grid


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
