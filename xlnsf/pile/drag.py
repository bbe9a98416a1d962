"""A pile in layered ground."""

from functools import partial
from typing import Annotated, Any

import numpy as np

from xlnsf.batch.depths import down_the_pile, optional_column
from xlnsf.batch.evaluation import Rows
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.sources import RAISON_2012, STATICS, WONG_2011, Source
from xlnsf.catalogue.values import Grid, shown
from xlnsf.pile.doubted import doubted, warn_of_doubts
from xlnsf.pile.working import describe, describe_plane

PLANE = Source(WONG_2011, "slides 3 to 19, with statics for equilibrium")
Force = Annotated[Any, Quantity("N", "kN", "axial force in the pile")]
PorePressure = Annotated[Any, Quantity("u", "kPa", "pore pressure")]
Plane = Annotated[Any, Quantity("zn", "m", "depth of the neutral plane")]
Step = Annotated[Any, Quantity("Δz", "m", "spacing of the rows", "(0, inf)")]
_COLUMNS = ("depth (m)", "layer", "sigma_v (kPa)", "water pressure (kPa)", "fs (kPa)", "shaft friction (kN)")


@table_function(STATICS, describe)
@doubted
def sigma_v(site: Site, depth: q.Depth) -> q.EffectiveStress:
    """Final vertical effective stress at a depth. It is the stress from the surcharge and the weight of the soil
    above, less the pore pressure.

    >>> round(sigma_v(layers, pile, 13), 1)
    121.2
    """
    return site.stress(site.layer_at(depth), depth)


@table_function(STATICS, describe)
def pore_pressure(site: Site, depth: q.Depth) -> PorePressure:
    """Final pore pressure at a depth: the layer's own, or else hydrostatic below the water table. On a boundary it is
    that of the layer below.

    >>> pore_pressure(layers, {"water_depth": 2, "gamma_w": 10}, 5)
    30.0
    """
    return site.pore_pressure(site.layer_at(depth), depth)


@table_function(Source(WONG_2011, "slides 12 to 19, and each layer's own method"), describe)
@doubted
def unit_friction(site: Site, depth: q.Depth) -> q.UnitFriction:
    """Unit friction at a depth, after any cap and coating. On a boundary it is that of the layer below. Above the
    neutral plane it is by the values for drag, if any are given.

    >>> round(unit_friction(layers, pile, 13), 1)
    127.3
    """
    return site.unit_friction(site.layer_at(depth), depth)


@table_function(STATICS, partial(describe, plane=False, toe=False))
@doubted
def shaft_friction(site: Site, top: q.Depth, base: q.Depth) -> q.WholeShaft:
    """Friction on the part of the shaft between two depths, whichever way it acts.

    >>> round(shaft_friction(layers, pile, 2, 10))
    392
    """
    why = "top = {} m lies below base = {} m"
    site.faults.add(top > base, lambda i: InputError(why.format(shown(top[i]), shown(base[i])), NUM))
    return site.acting_friction(*(np.minimum(np.maximum(depth, site["cutoff"]), site.toe) for depth in (top, base)))


@table_function(Source(RAISON_2012, "layer data"), partial(describe, plane=False))
@doubted
def toe_resistance(site: Site) -> q.Toe:
    """Ultimate toe resistance: as given, or from the toe's layer. A toe on a boundary bears on the layer below.

    >>> round(toe_resistance(layers, pile), -1)
    1320.0
    """
    return site.toe_resistance


@table_function(PLANE, describe_plane)
@doubted
def neutral_plane(site: Site) -> Plane:
    """Depth of the neutral plane, found as the pile's `neutral` says. That is a depth, one of Wong's rules, the
    base of the settling soil, equilibrium, or load transfer.

    >>> neutral_plane(layers, pile)
    10.0
    """
    return site.plane


@table_function(PLANE, describe_plane)
@doubted
def drag_load(site: Site) -> q.Drag:
    """Drag load: the friction from the cut-off to the neutral plane, before η. Give final strengths, after
    consolidation, not today's.

    >>> round(drag_load(layers, pile))
    410
    """
    return site.drag


@table_function(PLANE, describe_plane)
@doubted
def shaft_resistance(site: Site) -> q.Shaft:
    """Ultimate shaft friction from the neutral plane to the toe.

    >>> round(shaft_resistance(layers, pile))
    474
    """
    return site.shaft_resistance


@table_function(PLANE, describe_plane)
@doubted
def axial_force(site: Site, depth: q.Depth) -> Force:
    """Axial force at a depth, under the sustained load and the whole drag. Friction is fully mobilised until
    the force has been shed.

    >>> round(axial_force(layers, pile, 10))
    860
    """
    site.must_reach(depth)
    return site.axial_force(depth)


@table_function(PLANE, partial(describe, plane=False, toe=False))
def depth_table(
    site: Site, step: Step = 0.5
) -> Annotated[Grid, Rows("table", (*_COLUMNS, "axial force (kN)", "load curve (kN)", "resistance curve (kN)"))]:
    """Stress, friction and force down one pile. There are rows at each step, at the water table, at the neutral
    plane and on both sides of a boundary. A column whose inputs are missing stays empty.

    >>> depth_table(layers, pile, 5)["depth (m)"].tolist()
    [0.0, 2.0, 2.0, 5.0, 10.0, 10.0, 13.0]
    """
    site.must_have_shaft()
    warn_of_doubts(site, lambda trial: trial.drag, what="the drag")
    layer, depth = down_the_pile(site, step, filter(None, optional_column(site, 1, lambda one: one.plane)))

    def above(many: Site) -> np.ndarray:
        return many.acting_friction(many["cutoff"], depth)

    columns = (
        lambda many: many.stress(layer, depth),
        lambda many: many.pore_pressure(layer, depth),
        lambda many: many.unit_friction(layer, depth),
        above,
        lambda many: many.axial_force(depth),
        lambda many: many.needs("load") + many.friction_between(many["cutoff"], depth, drags=True),
        lambda many: many["toe_mobilisation"] * many.toe_resistance + many.friction_between(depth, many.toe),
    )
    values = (optional_column(site, len(depth), column) for column in columns)
    return list(map(list, zip(depth.tolist(), map(site.layers.name, layer), *values, strict=True)))
