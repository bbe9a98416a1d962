"""Stress under a long embankment."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.expression import step
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import Source

CrestWidth = Annotated[Any, Quantity("B", "m", "whole width of the embankment's crest", usual=(0, 1000))]
SlopeWidth = Annotated[Any, Quantity("a", "m", "width in plan of each side slope; 0 for walls", usual=(0, 200))]
Offset = Annotated[Any, Quantity("x", "m", "distance from the embankment's axis", q.ANY, (-1000, 1000))]
AddedStress = Annotated[Any, Quantity("Δσ", "kPa", "added vertical stress")]
_THINNEST = 1e-6  # m: it stands in for 0, by which the equation would divide


@formula(Source("Boussinesq's line load, integrated across the embankment. Under the axis it is Osterberg's equation"))
def osterberg(
    pressure: q.Pressure, crest_width: CrestWidth, slope_width: SlopeWidth, depth: q.Depth, offset: Offset = 0.0
) -> AddedStress:
    """Vertical stress that a long, symmetrical embankment adds in elastic ground. The pressure is that under its crest,
    and the depth is below its base.

    >>> round(osterberg(80, 10, 6, 5), 3)
    73.499
    """
    z, a = step("z′", np.maximum(depth, _THINNEST)), step("a′", np.maximum(slope_width, _THINNEST))
    left, right = step("xl", crest_width / 2 + offset), step("xr", crest_width / 2 - offset)

    def half(b: Any) -> Any:
        return ((a + b) * np.arctan((a + b) / z) - b * np.arctan(b / z)) / (np.pi * a)

    return pressure * np.maximum(step("Il", half(left)) + step("Ir", half(right)), 0)
