"""Piles in a group: the drag on an inner pile, the group as a block, and its equivalent raft."""

from collections.abc import Callable, Iterable
from itertools import count
from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.methods.friction import beta, k0

_MOST_STEPS = 20_000


class NoIntegral(ArithmeticError):
    """The equation is too stiff to be integrated."""


class Slice(NamedTuple):
    """A part of one layer, in which the shaft is the same and σ′v has no kink."""

    depths: Array  # m: its top and its base
    free_stress: Callable[[Array], Array]  # kPa: σ′v away from the piles, from the depth
    unit_friction: Callable[[Array, Array], Array]  # kPa, from the depth and σ′v
    perimeter: float  # m


def drag_in_group(slices: Iterable[Slice], tributary_area: float, single_drag: float) -> float:
    """The drag D in kN, from dD/dz = P·fs(σ′v − D / A): what hangs on the pile is missing from the soil's stress.

    This is Zeevaert and De Beer's method. A is the plan area of soil (m²) that one pile serves, and D never exceeds its
    weight, σ′v·A. The drag on a single pile only sets the tolerance.
    """
    from scipy.integrate import solve_ivp  # slow to load

    steps = count()

    def rate(depth: float, drag: Array, part: Slice) -> Array:
        if next(steps) > _MOST_STEPS:
            raise NoIntegral
        stress = np.maximum(part.free_stress(np.array([depth])) - drag / tributary_area, 0)
        return part.perimeter * part.unit_friction(np.array([depth]), stress)

    drag = 0.0
    for part in slices:
        solved = solve_ivp(rate, part.depths, [drag], "LSODA", args=(part,), rtol=1e-9, atol=1e-9 * (single_drag + 1))
        if not solved.success:
            raise NoIntegral
        drag = min(solved.y[0, -1], max(part.free_stress(part.depths[1:])[0] * tributary_area, drag))
    return drag


def side_of_group(count: Array, spacing: Array, size: Array) -> Array:
    """(n − 1)·s + B, in m: over the outer faces of the outer piles."""
    return np.where(count > 1, (count - 1) * spacing, 0) + size


def shear_on_block(on_pile: Array, cu: Array, sigma_v: Array, phi: Array, ks: Array, ocr: Array) -> Array:
    """Soil on soil, in kPa: the greatest of cu, K·σ′v·tan φ′ and the friction on a bare pile, as far as each is given.

    K is Ks, or else K0. The soil is at least as strong as its grip on a pile, and for drag the greatest is safe.
    """
    earth_pressure = np.where(np.isnan(ks), k0.body(phi, np.where(np.isnan(ocr), 1, ocr)), ks)
    return np.maximum(on_pile, np.nan_to_num(np.fmax(cu, beta.body(earth_pressure, phi) * sigma_v)))


def stress_below_raft(load: float, width: float, length: float, below: Array) -> Array:
    """Δσ = Q / ((B + z)·(L + z)), in kPa, at z m below the raft: a spread of 1 across to 2 down on every side."""
    return load / ((width + below) * (length + below))
