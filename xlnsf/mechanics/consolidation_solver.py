"""The numerical method for consolidation in time. It has no time steps, and a uniform clay needs no mesh.

In a slice of constant mv and cv, the Laplace transform of Terzaghi's equation has an exact solution. With s the
variable of the transform, let V = s·ū − u0 (kPa), which stands for the change of pore pressure. Then V″ = λ²·V, with
λ = √(s / cv). Equal flow on both sides of each boundary gives one tridiagonal system for V at the boundaries. A
weighted sum over a few values of s, on Talbot's contour, turns the transform back into time.
"""

from collections.abc import Callable

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.consolidation import Slices


def _talbot_contour(points: int) -> tuple[Array, Array]:
    """The values of s·t, and weights such that f(t) = Im Σ weight·s·F(s), where F is the transform of f."""
    angle = (np.arange(points) + 0.5) * np.pi / points
    turn = 0.6407 * angle
    place = 2 * points * (0.5017 * angle / np.tan(turn) - 0.6122 + 0.2645j * angle)
    slope = 2 * points * (0.5017 * (1 / np.tan(turn) - turn / np.sin(turn) ** 2) + 0.2645j)
    return place, np.exp(place) * slope / place / points


_CONTOUR, _WEIGHTS = _talbot_contour(8)


def settlement_after(slices: Slices, years: float) -> Callable[[Array], Array]:
    """∫mv·(u0 − u) dz over the part of a stratum that lies below a depth (m), in mm, at a time above 0.

    Over any height h within a slice, ∫V dz = (V at its top + V at its base)·tanh(λ·h / 2) / λ.
    """
    top, base, height = slices.top, slices.base, slices.base - slices.top
    decay = np.sqrt(_CONTOUR) / (np.sqrt(slices.cv) * np.sqrt(years))[:, None]  # λ, by slice and by s
    change = _change_at_boundaries(slices, decay)
    whole = -slices.mv * _in_time((change[:-1] + change[1:]) * np.tanh(decay * height[:, None] / 2) / decay)
    least = np.where(slices.swells, -np.inf, 0)
    whole = np.maximum(whole, least)
    of_lower_slices = np.append(whole[:0:-1].cumsum()[::-1], 0)

    def settlement(depth: Array) -> Array:
        depth = np.clip(depth, top[0], base[-1])
        i = np.searchsorted(top, depth, side="right") - 1
        above = decay[i] * (depth - top[i])[..., None]
        below = decay[i] * (base[i] - depth)[..., None]
        here = change[i] * _sinh_ratio(below, above) + change[i + 1] * _sinh_ratio(above, below)
        own = -slices.mv[i] * _in_time((here + change[i + 1]) * np.tanh(below / 2) / decay[i])
        return of_lower_slices[i] + np.maximum(own, least[i])

    return settlement


def _in_time(transform: Array) -> Array:
    return (transform * _WEIGHTS).imag.sum(axis=-1)


def _sinh_ratio(part: Array, rest: Array) -> Array:
    """sinh(part) / sinh(part + rest), in a form that cannot overflow."""
    return np.exp(-rest) * np.expm1(-2 * part) / np.expm1(-2 * (part + rest))


def _change_at_boundaries(slices: Slices, decay: Array) -> Array:
    """V, by boundary and by s. It is −u0 at a face that drains. Elsewhere the flow cv·mv·(u0′ + V′) is continuous.

    At the base of a slice, V′ = λ·[V(base)·coth(λ·h) − V(top) / sinh(λ·h)], and likewise at its top.
    """
    from scipy.linalg import solve_banded  # slow to load

    height, permeability = slices.base - slices.top, slices.cv * slices.mv
    span = decay.T * height
    scale = -permeability * decay.T / np.expm1(-2 * span)
    fading = np.exp(-span)
    own, across = scale * (1 + fading**2), -2 * scale * fading
    first_flow = permeability * np.diff(slices.excess) / height

    bands = np.zeros((3, len(_CONTOUR), len(height) + 1), complex)
    upper, diagonal, lower = bands
    upper[:, 1:] = lower[:, :-1] = across
    diagonal[:, :-1] += own
    diagonal[:, 1:] += own
    known = np.tile(np.diff(first_flow, prepend=0, append=0), (len(_CONTOUR), 1))
    if slices.drains_at_top:
        upper[:, 1], known[:, 0] = 0, -slices.excess[0]
        diagonal[:, 0] = 1
    if slices.drains_at_base:
        lower[:, -2], known[:, -1] = 0, -slices.excess[-1]
        diagonal[:, -1] = 1
    # The systems of all the values of s stand end to end, and are solved as one.
    change = solve_banded((1, 1), bands.reshape(3, -1), known.ravel().astype(complex), check_finite=False)
    return change.reshape(known.shape).T
