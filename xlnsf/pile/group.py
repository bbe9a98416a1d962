"""Drag in a pile group."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from xlnsf.batch.depths import down_the_pile
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import second_hand
from xlnsf.catalogue.values import shown
from xlnsf.mechanics.friction import unit_friction
from xlnsf.mechanics.group import NoIntegral, Slice, drag_in_group
from xlnsf.methods.groups import overburden_limit
from xlnsf.pile.doubted import doubted
from xlnsf.pile.working import describe


def _slices_above_plane(site: Site) -> Iterator[Slice]:
    plane = site.plane[0]
    layers, depths = down_the_pile(site, None, [plane])
    for i in np.flatnonzero((layers[:-1] == layers[1:]) & (depths[:-1] < plane - 1e-9)):
        layer, ends = layers[i : i + 1], depths[i : i + 2]
        stress = np.concatenate([site.stress(layer, np.array([depth])) for depth in ends])
        site.faults.raise_first()
        yield Slice(ends, stress, partial(unit_friction, site.layers.friction, site.layers.strata, layer))


def _drag_in_group(site: Site) -> float:
    area, single = site.needs("tributary_area")[0], site.drag[0]
    site.faults.raise_first()
    try:
        drag = drag_in_group(_slices_above_plane(site), site.perimeter[0], area, single)
    except NoIntegral:
        why = "the drag in the group could not be integrated: check tributary_area and the friction"
        raise InputError(why, NUM) from None
    return float(np.fmin(drag, overburden_limit.body(site["pressure"][0], area)))


def _describe_group(working: Working, site: Site) -> None:
    describe(working, site, toe=False)
    working.numbers.append(f"A single pile would take {shown(site.drag[0])} kN, as the table shows")


@table_function(second_hand("Zeevaert and De Beer"), _describe_group)
@doubted
def group_drag_load(site: Site) -> q.Drag:
    """Drag on a pile inside a group, down to the single pile's neutral plane. The drag D above a depth lowers σ′v
    there by D / `tributary_area`, and each layer's friction follows. With `pressure`, that of the backfill, the
    drag is at most its weight on that area, as Raison requires.

    >>> group_drag_load(layers, pile | {"tributary_area": 9, "pressure": 32})
    288.0
    """
    return site.one_by_one(lambda one, _: _drag_in_group(one))
