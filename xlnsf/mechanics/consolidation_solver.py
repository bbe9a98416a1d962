"""The numerical method for consolidation in time. It has no time steps, and a uniform clay needs no mesh.

In a slice of constant mv and cv, the Laplace transform of Terzaghi's equation has an exact solution. With s the
variable of the transform and r the rate of flow to drains, let V = s·ū − u0·s / (s + r) in kPa, which stands for the
change of pore pressure by vertical flow. Then V″ = λ²·V, with λ = √((s + r) / cv). Equal pressure and equal flow on
both sides of each boundary give one tridiagonal system. A weighted sum over a few values of s, on Talbot's contour,
turns the transform back into time.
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
    radial = (slices.radial * years)[:, None]
    decay = np.sqrt(_CONTOUR + radial) / (np.sqrt(slices.cv) * np.sqrt(years))[:, None]  # λ, by slice and by s
    to_drains = radial / (_CONTOUR + radial)
    at_top, at_base = _change_at_faces(slices, decay, to_drains)
    first, last = slices.excess
    by_drains = -np.expm1(-radial[:, 0])  # r / (s + r), turned back into time
    vertical = _in_time((at_top + at_base) * np.tanh(decay * height[:, None] / 2) / decay)
    least = np.where(slices.swells, -np.inf, 0)
    whole = np.maximum(slices.mv * (by_drains * (first + last) / 2 * height - vertical), least)
    of_lower_slices = np.append(whole[:0:-1].cumsum()[::-1], 0)

    def settlement(depth: Array) -> Array:
        depth = np.clip(depth, top[0], base[-1])
        i = np.searchsorted(top, depth, side="right") - 1
        rest = base[i] - depth
        above, below = decay[i] * (depth - top[i])[..., None], decay[i] * rest[..., None]
        here = at_top[i] * _sinh_ratio(below, above) + at_base[i] * _sinh_ratio(above, below)
        vertical = _in_time((here + at_base[i]) * np.tanh(below / 2) / decay[i])
        mean_excess = last[i] + (first[i] - last[i]) * rest / height[i] / 2
        own = slices.mv[i] * (by_drains[i] * mean_excess * rest - vertical)
        return of_lower_slices[i] + np.maximum(own, least[i])

    return settlement


def _in_time(transform: Array) -> Array:
    return (transform * _WEIGHTS).imag.sum(axis=-1)


def _sinh_ratio(part: Array, rest: Array) -> Array:
    """sinh(part) / sinh(part + rest), in a form that cannot overflow."""
    return np.exp(-rest) * np.expm1(-2 * part) / np.expm1(-2 * (part + rest))


def _change_at_faces(slices: Slices, decay: Array, to_drains: Array) -> tuple[Array, Array]:
    """V at the slices' tops and at their bases, by slice and by s. `to_drains` is r / (s + r).

    ū is 0 at a face that drains. Elsewhere ū and the flow cv·mv·ū′ are continuous, so V jumps where u0 or r does. The
    unknowns are V at each slice's top, and at the base of the last.

    At the base of a slice, V′ = λ·[V(base)·coth(λ·h) − V(top) / sinh(λ·h)], and likewise at its top.
    """
    from scipy.linalg import solve_banded  # slow to load

    height, permeability = slices.base - slices.top, slices.cv * slices.mv
    span = decay.T * height
    scale = -permeability * decay.T / np.expm1(-2 * span)
    fading = np.exp(-span)
    own, across = scale * (1 + fading**2), -2 * scale * fading
    first, last = slices.excess[:, None, :] * (1 - to_drains.T)  # s·ū − V
    first_flow = permeability * (last - first) / height
    jump = np.zeros_like(first)  # V at a slice's base, less V at the top of the next
    jump[:, :-1] = first[:, 1:] - last[:, :-1]

    bands = np.zeros((3, len(_CONTOUR), len(height) + 1), complex)
    upper, diagonal, lower = bands
    upper[:, 1:] = lower[:, :-1] = across
    diagonal[:, :-1] += own
    diagonal[:, 1:] += own
    known = np.zeros_like(diagonal)
    known[:, :-1] += first_flow - across * jump
    known[:, 1:] -= first_flow + own * jump
    if slices.drains_at_top:
        upper[:, 1], known[:, 0] = 0, -first[:, 0]
        diagonal[:, 0] = 1
    if slices.drains_at_base:
        lower[:, -2], known[:, -1] = 0, -last[:, -1]
        diagonal[:, -1] = 1
    # The systems of all the values of s stand end to end, and are solved as one.
    change = solve_banded((1, 1), bands.reshape(3, -1), known.ravel(), check_finite=False)
    change = change.reshape(known.shape)
    return change[:, :-1].T, (change[:, 1:] + jump).T
