"""The settlement of a stratum between two times: primary consolidation, and the secondary compression that follows."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.consolidation import Slices
from xlnsf.mechanics.consolidation_solver import settlement_after

END_OF_PRIMARY = 0.9  # the degree of consolidation at tp
_SOONEST, _LATEST = 1 / 365, 1e6  # years: the bounds of tp


class Creeping(NamedTuple):
    """A part of a stratum with one cv and one rate of flow to drains, in which some soil has Cα."""

    slices: slice
    end_of_primary: float  # years: tp


def final_settlement(slices: Slices) -> Callable[[Array], Array]:
    """∫mv·u0 dz over the part of a stratum that lies below a depth (m), in mm."""
    (at_top, at_base), height = slices.excess, slices.base - slices.top
    whole = slices.mv * (at_top + at_base) / 2 * height
    of_lower_slices = np.append(whole[:0:-1].cumsum()[::-1], 0)

    def settlement(depth: Array) -> Array:
        depth = np.clip(depth, slices.top[0], slices.base[-1])
        i = np.searchsorted(slices.top, depth, side="right") - 1
        below = slices.base[i] - depth
        mean = at_base[i] + (at_top[i] - at_base[i]) * below / height[i] / 2
        return of_lower_slices[i] + slices.mv[i] * mean * below

    return settlement


def primary_settlement(slices: Slices, years: float) -> Callable[[Array], Array]:
    """In mm against depth, at any time from 0 to infinity."""
    if years == 0:
        return lambda depth: np.zeros(np.shape(depth))
    return final_settlement(slices) if years == np.inf else settlement_after(slices, years)


def creeping_parts(slices: Slices) -> list[Creeping]:
    """Each has its own tp, so that a quick peat need not wait for a slow clay beside it."""
    changes = np.flatnonzero((np.diff(slices.cv) != 0) | (np.diff(slices.radial) != 0)) + 1
    parts = [slice(*ends) for ends in pairwise([0, *changes.tolist(), len(slices.top)])]
    return [Creeping(part, _end_of_primary(slices, part)) for part in parts if slices.creep[part].any()]


def _end_of_primary(slices: Slices, part: slice) -> float:
    """When the part has `END_OF_PRIMARY` of its final compression. It is infinite if nothing loads the part."""
    from scipy.optimize import brentq  # slow to load

    faces = np.array([slices.top[part][0], slices.base[part][-1]])
    final = -np.diff(final_settlement(slices)(faces))[0]

    def past_the_end(log_years: float) -> float:
        return float(-np.diff(settlement_after(slices, np.exp(log_years))(faces))[0] / final - END_OF_PRIMARY)

    if not final > 1e-9 or not past_the_end(np.log(_LATEST)) > 0:
        return np.inf
    if not past_the_end(np.log(_SOONEST)) < 0:
        return _SOONEST
    return float(np.exp(brentq(past_the_end, np.log(_SOONEST), np.log(_LATEST), xtol=1e-7)))


def secondary_settlement(slices: Slices, start: float, end: float) -> Callable[[Array], Array]:
    """The integral below a depth of the strain Cα / (1 + e0)·log10(end / start), in mm. No time before tp counts."""
    cycles = np.zeros(len(slices.top))
    for part, tp in creeping_parts(slices):
        cycles[part] = np.log10(end / max(start, tp)) if end > tp else 0
    below = np.append((slices.creep * cycles * (slices.base - slices.top))[::-1].cumsum()[::-1], 0)
    return lambda depth: np.interp(depth, np.append(slices.top, slices.base[-1]), below)


def settlement_between(slices: Slices, start: float, end: float) -> Callable[[Array], Array]:
    """In mm against depth, between two times in years. Secondary compression never ends, so it needs a finite `end`."""
    earlier, later = primary_settlement(slices, start), primary_settlement(slices, end)
    if end == np.inf or not slices.creep.any():
        return lambda depth: later(depth) - earlier(depth)
    secondary = secondary_settlement(slices, start, end)
    return lambda depth: later(depth) - earlier(depth) + secondary(depth)
