"""The search for the shortest pile that passes."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import shown
from xlnsf.codes.checks import describe_checks, for_checking, worst
from xlnsf.pile.curve import Array
from xlnsf.pile.labels import CODE
from xlnsf.pile.profile import profile
from xlnsf.pile.site import Site

TRIALS = 60
_SHORTEST, _CLOSE = 0.001, 1e-7  # m
_ON_FIRM_GROUND = ("base", "cp4 end bearing", "stiff clay", "hard clay", "dense sand", "rock")
_ZOOM = np.linspace(0, 1, 9)


def _utilisation(site: Site, codes: Array, piles: Array, lengths: Array) -> Array:
    """For a row of lengths per pile. A length that cannot be checked does not pass."""
    places = piles.repeat(lengths.shape[1])
    trial = for_checking(site, places, length=lengths.ravel())
    values = worst(trial, codes[places])
    # These neutral points say that the toe is in firm ground, so a stub in the fill is no answer.
    too_short = (
        np.isin(trial["neutral"], _ON_FIRM_GROUND)
        & trial.ends_in_settling_soil
        & (trial.settling_base < trial.log_base)
    )
    return np.where(trial.refused | np.isnan(values) | too_short, np.inf, values).reshape(lengths.shape)


def _first_lengths(site: Site) -> Array:
    """An even spread down the log, and both sides of each boundary, where the toe resistance jumps."""
    first, count = np.array([(hole.first, hole.layers) for hole in site.layers.boreholes])[site.hole].T[:, :, None]
    longest = np.maximum(site.log_base - site["cutoff"], _SHORTEST)[:, None]
    bases = site.layers["base"][first + np.minimum(np.arange(count.max()), count - 1)] - site["cutoff"][:, None]
    lengths = np.hstack([longest * np.linspace(0, 1, TRIALS), bases, bases - _CLOSE])
    return np.sort(np.clip(lengths, _SHORTEST, longest), axis=1)


def shortest(site: Site, codes: Array) -> Array:
    """Capacity need not grow with depth, so it closes in on the first pass and on every dip before it."""
    everyone = np.arange(len(site))
    lengths = _first_lengths(site)
    values = _utilisation(site, codes, everyone, lengths)
    passes, walled = values <= 1, np.pad(values, ((0, 0), (1, 1)), constant_values=np.inf)
    dips = (values < walled[:, :-2]) & (values <= walled[:, 2:])
    piles, at = ((passes | dips) & (passes.cumsum(axis=1) - passes == 0)).nonzero()
    tried, passed = lengths[piles], passes[piles, at]
    found = np.full(len(site), np.inf)
    while len(piles):
        each = np.arange(len(piles))
        np.minimum.at(found, piles[passed], tried[each, at][passed])
        low, high = tried[each, np.maximum(at - 1, 0)], tried[each, np.minimum(at + ~passed, tried.shape[1] - 1)]
        wide = high - low > 2 * _CLOSE * np.maximum(high / 1000, 1)
        piles, tried = piles[wide], low[wide, None] * (1 - _ZOOM) + high[wide, None] * _ZOOM
        if len(piles):
            zoomed = _utilisation(site, codes, piles, tried)
            passed = (zoomed <= 1).any(axis=1)
            at = np.where(passed, (zoomed <= 1).argmax(axis=1), zoomed.argmin(axis=1))
    _explain(site, codes, found, lengths, values)
    return found


def _explain(site: Site, codes: Array, found: Array, lengths: Array, values: Array) -> None:
    none, longest = np.isinf(found), lengths[:, -1]
    final = for_checking(site, length=np.where(none, longest, found))
    worst(final, codes)
    site.adopt(final)

    def why(i: int) -> InputError:
        best = f"the least utilisation is {shown(values[i].min(), 3)}, at {shown(lengths[i, values[i].argmin()], 4)} m"
        if site["neutral"][i] == "equilibrium":
            best += ". Equilibrium uses up the resistance, so give settles, a lower toe_mobilisation, or a rule"
        return InputError(f"{site.where(i)}: no length within the log passes, up to {shown(longest[i])} m; {best}", NUM)

    site.refuse(none, why)
    fixed = "toe_resistance is typed, so it is taken to be the same at every length"
    site.warn("advice", lambda: ~np.isnan(site["toe_resistance"]), lambda _: fixed)


def _describe(working: Working, site: Site, used: set[str], code: str = "") -> None:
    if code:
        working.equations.append("What follows is for the pile of the length found.")
        describe_checks(working, site.variant(length=shortest(site, np.array([code]))), used, code)


@profile(Source("The geotechnical checks of NSF_COMPARE_CODES"), TRIALS, _describe)
def required_length(site: Site, code: Annotated[Any, CODE]) -> Annotated[Any, Quantity("L", "m", "length of pile")]:
    """The shortest length that passes a code's geotechnical checks. `ec7` means both combinations of DA1. A layer
    with nothing to give a toe resistance is passed over, and so is the settling soil, where `neutral` is `base` or
    a rule for a firm toe. A longer pile may fail, if it ends in a weak layer.

    >>> round(required_length(layers, pile, "ec7"), 1)
    12.9
    """
    return shortest(site, code)
