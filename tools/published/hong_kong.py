"""The published case for Hong Kong's Code of Practice for Foundations 2017."""

from collections.abc import Iterator

from tools.published.case import PRINTED, Case, by_formulas
from xlnsf.catalogue.values import Grid

SOURCE = "Hong Kong's Code of Practice for Foundations 2017, §5.2.2, as worked in a student's notes"


def drag() -> Iterator[Case]:
    layers: Grid = [["thickness", "unit_weight", "beta", "settles"], [14, 19, 0.25, "yes"], [10, 19, 0.25, "no"]]
    pile = {"shape": "circle", "size": 2, "cutoff": 2.5, "length": 20, "water_depth": 99, "neutral": "base"}
    # With no load on the head, the demand in the code's own check is its drag.
    pile |= {"load": 0, "toe_resistance": 30_000, "safety_factor": 3}
    ours = by_formulas(layers, pile, "NSF_DRAG_LOAD(#)", 'INDEX(NSF_COMPARE_CODES(#,"hk"),2,3)')
    remark = "The notes give the drag alone, from 2.5 to 14 m. The ground below that is ours."
    what = "Drag on a 2 m pile, alone and in the code's check (kN)"
    yield Case(what, [2832, 2832], ours, 0.05, PRINTED, [2831.6, 2831.6], remark)
