"""Singapore's CP4:2003."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.expression import otherwise, pick, step
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import WONG_2011, Source


def _slides(place: str) -> Source:
    return Source(WONG_2011, place, after="CP4:2003")


LOW_SAFETY_FACTOR = Rule(
    "advice", lambda safety_factor: safety_factor < 2, "this does not comply with CP4; use 2 or 2.5 (Wong, slide 51)"
)


@formula(_slides("slide 20"), LOW_SAFETY_FACTOR)
def cp4_allowable(
    toe: q.Toe, shaft: q.Shaft, drag: q.Drag, eta: q.Eta, safety_factor: q.SafetyFactor
) -> q.AllowableLoad:
    """Allowable working load with drag. It is negative where the drag alone is too much.

    >>> cp4_allowable(2000, 4610, 2800, 1, 2)
    505.0
    """
    return (toe + shaft) / safety_factor - eta * drag


@formula(_slides("slides 62 and 64"))
def cp4_safety_factor(load: q.Load, toe: q.Toe, shaft: q.Shaft, drag: q.Drag, eta: q.Eta) -> q.SafetyFactor:
    """The factor of safety that a working load leaves, with drag.

    >>> round(cp4_safety_factor(2200, 2000, 4610, 2800, 0.67), 2)
    1.62
    """
    return (toe + shaft) / (load + eta * drag)


@formula(_slides("slide 20"), LOW_SAFETY_FACTOR)
def cp4_geotechnical(
    load: q.Load, toe: q.Toe, shaft: q.Shaft, drag: q.Drag, eta: q.Eta, safety_factor: q.SafetyFactor
) -> q.Utilisation:
    """Utilisation of the ground, with drag. Check CP4_ULTIMATE as well.

    >>> cp4_geotechnical(600, 1000, 3000, 400, 1, 2)
    0.5
    """
    return (load + eta * drag) / step("Qall", (toe + shaft) / safety_factor)


@formula(_slides("slides 20 and 28"))
def cp4_structural_capacity(
    fcu: q.CubeStrength, area: q.Area, stress_limit: q.StressLimit = None
) -> Annotated[Any, Quantity("Qall,st", "kN", "allowable structural load")]:
    """Allowable force in a concrete pile, at a quarter of the cube strength. There is no cap unless you give
    one; 7.5 MPa is Grade 30's value.

    >>> cp4_structural_capacity(40, 0.5, 7.5)
    3750.0
    """
    working_stress = step("fc", fcu / 4)
    return 1000 * np.minimum(working_stress, otherwise(stress_limit, working_stress)) * area


@formula(_slides("slides 20 and 28"))
def cp4_structural(
    load: q.Load, drag: q.Drag, eta: q.Eta, fcu: q.CubeStrength, area: q.Area, stress_limit: q.StressLimit = None
) -> q.Utilisation:
    """Utilisation of a concrete pile's section at the neutral point. Wong recommends Grade 40 or more.

    >>> cp4_structural(2000, 500, 1, 40, 0.5)
    0.5
    """
    return (load + eta * drag) / step("Qall,st", cp4_structural_capacity.body(fcu, area, stress_limit))


@formula(_slides("slide 55"))
def cp4_capacity(toe: q.Toe, shaft_total: q.WholeShaft, rule: q.UltimateRule) -> q.AllowableLoad:
    """Allowable load against plunging, when the whole shaft resists and there is no drag.

    >>> cp4_capacity(900, 1500, "partial")
    1300.0
    """
    return pick(rule, {"overall": (toe + shaft_total) / 2.5, "partial": toe / 3 + shaft_total / 1.5})


@formula(_slides("slide 55"))
def cp4_ultimate(load: q.Load, toe: q.Toe, shaft_total: q.WholeShaft, rule: q.UltimateRule) -> q.Utilisation:
    """Utilisation against plunging, without drag. Give the whole load, live load included.

    >>> cp4_ultimate(500, 1000, 1500, "overall")
    0.5
    """
    return load / step("Qall", cp4_capacity.body(toe, shaft_total, rule))
