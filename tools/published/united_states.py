"""The examples of FHWA's GEC-12 and of CGPR 56."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from tools.published.case import PRINTED, Case, by_formulas
from xlnsf.catalogue.values import Grid

# Depth (ft) and cumulative shaft resistance (kip) from its Table D-6, where the toe has 428.1 kip.
_FHWA = {39: 165, 40: 172.1, 41: 179.4, 52: 268.2, 53: 277.2, 54: 286.3, 55: 295.5, 58: 324.2, 59: 334.1, 60: 344.1}


def fhwa() -> Iterator[Case]:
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


def cgpr() -> Iterator[Case]:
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
