"""A pile in layered ground."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.sources import RAISON_2012, STATICS, WONG_2011, Source
from xlnsf.catalogue.values import Grid, shown
from xlnsf.pile.depths import Step, down_the_pile, on_the_pile, optional
from xlnsf.pile.profile import Rows, profile
from xlnsf.pile.results import insist
from xlnsf.pile.site import Site

PLANE = Source(WONG_2011, "slides 3 to 19, with statics for equilibrium")
Force = Annotated[Any, Quantity("N", "kN", "axial force in the pile")]
Plane = Annotated[Any, Quantity("zn", "m", "depth of the neutral plane")]
_COLUMNS = ("depth (m)", "layer", "sigma_v (kPa)", "water pressure (kPa)", "fs (kPa)", "shaft friction (kN)")


@profile(STATICS)
def sigma_v(site: Site, depth: q.Depth) -> q.EffectiveStress:
    """Final vertical effective stress at a depth. It is the surcharge and the weight of the soil above, less
    the hydrostatic water pressure.

    >>> round(sigma_v(layers, pile, 13), 1)
    121.2
    """
    return site.stress(site.layer_at(depth), depth)


@profile(Source(WONG_2011, "slides 12 to 19, and each layer's own method"))
def unit_friction(site: Site, depth: q.Depth) -> q.UnitFriction:
    """Unit friction at a depth, after any cap and coating. On a boundary it is that of the layer below.

    >>> round(unit_friction(layers, pile, 13), 1)
    127.3
    """
    return site.unit_friction(site.layer_at(depth), depth)


@profile(STATICS)
def shaft_friction(site: Site, top: q.Depth, base: q.Depth) -> q.WholeShaft:
    """Friction on the part of the shaft between two depths, whichever way it acts.

    >>> round(shaft_friction(layers, pile, 2, 10))
    392
    """
    site.refuse(top > base, lambda i: InputError(f"top = {shown(top[i])} m lies below base = {shown(base[i])} m", NUM))
    return site.friction(*(np.minimum(np.maximum(depth, site["cutoff"]), site.toe) for depth in (top, base)))


@profile(Source(RAISON_2012, "layer data"))
def toe_resistance(site: Site) -> q.Toe:
    """Ultimate toe resistance: as given, or from the toe's layer. A toe on a boundary bears on the layer below.

    >>> round(toe_resistance(layers, pile), -1)
    1320.0
    """
    return site.toe_resistance


@profile(PLANE)
def neutral_plane(site: Site) -> Plane:
    """Depth of the neutral plane, found as the pile's `neutral` says. That is a depth, one of Wong's rules, the
    base of the settling soil, or equilibrium.

    >>> neutral_plane(layers, pile)
    10.0
    """
    return site.plane


@profile(PLANE)
def drag_load(site: Site) -> q.Drag:
    """Drag load: the friction from the cut-off to the neutral plane, before η. Give final strengths, after
    consolidation, not today's.

    >>> round(drag_load(layers, pile))
    410
    """
    return site.drag


@profile(PLANE)
def shaft_resistance(site: Site) -> q.Shaft:
    """Ultimate shaft friction from the neutral plane to the toe.

    >>> round(shaft_resistance(layers, pile))
    474
    """
    return site.shaft


@profile(PLANE)
def axial_force(site: Site, depth: q.Depth) -> Force:
    """Axial force at a depth, under the sustained load and the whole drag. Friction is fully mobilised until
    the force has been shed.

    >>> round(axial_force(layers, pile, 10))
    860
    """
    return site.axial_force(on_the_pile(site, depth))


@profile(PLANE)
def depth_table(
    site: Site, step: Step = 0.5
) -> Annotated[Grid, Rows("table", (*_COLUMNS, "axial force (kN)", "load curve (kN)", "resistance curve (kN)"))]:
    """Stress, friction and force down one pile. There are rows at each step, at the water table, at the neutral
    plane and on both sides of a boundary. A column whose inputs are missing stays empty.

    >>> depth_table(layers, pile, 5)["depth (m)"].tolist()
    [0.0, 2.0, 2.0, 5.0, 10.0, 10.0, 13.0]
    """
    whole = site.whole_shaft
    insist(site)
    layer, depth = down_the_pile(site, step, filter(None, optional(site, 1, lambda one: one.plane)))

    def above(many: Site) -> np.ndarray:
        return many.friction(many["cutoff"], depth)

    columns = (
        lambda many: many.stress(layer, depth),
        lambda many: many["gamma_w"] * np.maximum(depth - many.needs("water_depth"), 0),
        lambda many: many.unit_friction(layer, depth),
        above,
        lambda many: many.axial_force(depth),
        lambda many: many.needs("load") + above(many),
        lambda many: many["toe_mobilisation"] * many.toe_resistance + whole - above(many),
    )
    values = (optional(site, len(depth), column) for column in columns)
    return list(map(list, zip(depth.tolist(), map(site.layers.name, layer), *values, strict=True)))
