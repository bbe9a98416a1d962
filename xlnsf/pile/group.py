"""Drag in a pile group."""

from itertools import count
from typing import Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import second_hand
from xlnsf.catalogue.values import shown
from xlnsf.methods.groups import overburden_limit
from xlnsf.pile.curve import Array
from xlnsf.pile.depths import down_the_pile
from xlnsf.pile.profile import profile
from xlnsf.pile.results import insist, one_by_one
from xlnsf.pile.site import Site
from xlnsf.pile.working import describe

_MOST_STEPS = 20_000
_TOO_STIFF = InputError("the drag in the group could not be integrated: check tributary_area and the friction", NUM)


def _hanging(site: Site, _: Array) -> float:
    """What hangs on the pile is missing from the stress in the soil around it."""
    from scipy.integrate import solve_ivp  # slow to load

    area, plane, ground = site.needs("tributary_area")[0], site.plane[0], site.ground
    single = site.drag[0]
    insist(site)
    layers, depths = down_the_pile(site, None, [plane])
    drag, steps = 0.0, count()
    for i in np.flatnonzero((layers[:-1] == layers[1:]) & (depths[:-1] < plane - 1e-9)):
        layer, ends = layers[i : i + 1], depths[i : i + 2]
        free = np.concatenate([site.stress(layer, ends[j : j + 1]) for j in (0, 1)])
        insist(site)

        def rate(depth: float, hung: Array, layer: Array = layer, ends: Array = ends, free: Array = free) -> Any:
            if next(steps) > _MOST_STEPS:
                raise _TOO_STIFF
            stress = np.maximum(np.interp(depth, ends, free) - hung / area, 0)
            return site.perimeter * ground.capped(layer, ground.uncapped(layer, np.array([depth]), stress))

        solved = solve_ivp(rate, ends, [drag], "LSODA", rtol=1e-9, atol=1e-9 * (single + 1))
        if not solved.success:
            raise _TOO_STIFF
        drag = min(solved.y[0, -1], max(free[1] * area, drag))
    return float(np.fmin(drag, overburden_limit.body(site["pressure"][0], area)))


def _describe_group(working: Working, site: Site, used: set[str]) -> None:
    describe(working, site, {"toe", "plane"})
    working.numbers.append(f"A single pile would take {shown(site.drag[0])} kN, as the table shows")


@profile(second_hand("Zeevaert and De Beer"), details=_describe_group)
def group_drag_load(site: Site) -> q.Drag:
    """Drag on a pile inside a group, down to the single pile's neutral plane. The drag D above a depth lowers σ′v
    there by D / `tributary_area`, and each layer's friction follows. With `pressure`, that of the backfill, the
    drag is at most its weight on that area, as Raison requires.

    >>> group_drag_load(layers, pile | {"tributary_area": 9, "pressure": 32})
    288.0
    """
    return one_by_one(site, _hanging)
