"""The published cases of JGJ 94-2008 and NEN 9997-1."""

from collections.abc import Iterator

from tools.published.case import BACK_FIGURED, PRINTED, Case, by_formulas
from xlnsf.catalogue.values import Grid


def jgj() -> Iterator[Case]:
    # Each layer's mean σ′v is printed, and its drag is ξn times that.
    layers: Grid = [["thickness", "fs"], [10, "=NSF_FS_BETA(58,0.2)"], [8, "=NSF_FS_BETA(138,0.25)"]]
    pile = {"shape": "circle", "size": 1, "length": 18, "neutral": 18}
    drag, factor = by_formulas(layers, pile, "NSF_DRAG_LOAD(#)", "NSF_JGJ_GROUP_FACTOR(2.5,2.5,0.8,12,12)")
    yield Case("Drag on a 1.0 m pile (kN)", [1230.9], [drag], 0.05, PRINTED, [1231.5], "Printed with π = 3.14.")
    yield Case("ηn of 0.8 m piles at 2.5 m", [1], [factor], 1e-9, PRINTED, (), "The ratio is 2.07 before its cap of 1.")


def _deltares(*layers: tuple[float, float, float], ocr: float = 1) -> Grid:
    """From each layer's thickness, γ and φ′. The benchmarks' piles are not cast in place, so δ is 0.75·φ′."""
    header = ["thickness", "unit_weight", "phi", "delta", "ocr", "method", "settles"]
    return [header, *([*layer, 0.75 * layer[2], ocr, "nen", "yes"] for layer in layers)]


def nen() -> Iterator[Case]:
    layers = _deltares((2.5, 21, 37), (2.5, 20, 35), (2.5, 13, 22), (2.5, 15, 25), (2.5, 11, 20))
    pile = {"shape": "circle", "size": 0.55, "length": 12.5, "water_depth": 1, "gamma_w": 10, "neutral": "base"}
    yield Case("Deltares' bm1-9: drag (kN)", [321.817], by_formulas(layers, pile, "NSF_DRAG_LOAD(#)"), 0.001, PRINTED)

    layers = _deltares((5, 17, 27.5), (1.9, 19, 27.5), ocr=4)
    pile |= {"shape": "square", "size": 0.4, "length": 6.9, "water_depth": 5, "surcharge": 40, "tributary_area": 11.4}
    # With no load, and a design resistance of 1000 kN, the utilisation is the design drag in MN.
    pile |= {"load": 0, "toe_resistance": 1200, "xi": 1, "gamma_g_nen": 1}
    single, design = by_formulas(layers, pile, "NSF_DRAG_LOAD(#)", '1000*NSF_UTILISATION(#,"nen9997")')
    remark = "The √OCR in K0 is back-figured from this output."
    yield Case("Deltares' bm1-2: drag (kN)", [431.905], [single], 0.001, BACK_FIGURED, (), remark)
    remark = "It is 1.2 × 370.111. The method and its factor are back-figured from this output."
    yield Case("The same in a group: design drag (kN)", [444.133], [design], 0.001, BACK_FIGURED, (), remark)
