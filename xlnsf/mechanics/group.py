"""Drag on a pile inside a group, after Zeevaert and De Beer."""

from collections.abc import Callable, Iterable
from itertools import count
from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array

_MOST_STEPS = 20_000


class NoIntegral(ArithmeticError):
    """The equation is too stiff to be integrated."""


class Slice(NamedTuple):
    """A part of one layer, in which σ′v away from the piles is a straight line."""

    depths: Array  # m: its top and its base
    free_stress: Array  # kPa: σ′v at both
    unit_friction: Callable[[Array, Array], Array]  # kPa, from the depth and σ′v


def drag_in_group(slices: Iterable[Slice], perimeter: float, tributary_area: float, single_drag: float) -> float:
    """The drag D in kN, from dD/dz = P·fs(σ′v − D / A): what hangs on the pile is missing from the soil's stress.

    A is the plan area of soil (m²) that one pile serves, and D never exceeds its weight, σ′v·A. The drag on a single
    pile only sets the tolerance.
    """
    from scipy.integrate import solve_ivp  # slow to load

    steps = count()

    def rate(depth: float, drag: Array, part: Slice) -> Array:
        if next(steps) > _MOST_STEPS:
            raise NoIntegral
        stress = np.maximum(np.interp(depth, part.depths, part.free_stress) - drag / tributary_area, 0)
        return perimeter * part.unit_friction(np.array([depth]), stress)

    drag = 0.0
    for part in slices:
        solved = solve_ivp(rate, part.depths, [drag], "LSODA", args=(part,), rtol=1e-9, atol=1e-9 * (single_drag + 1))
        if not solved.success:
            raise NoIntegral
        drag = min(solved.y[0, -1], max(part.free_stress[1] * tributary_area, drag))
    return drag
