"""The search for the shortest pile that passes."""

import numpy as np

from xlnsf.batch.planes import needs_firm_toe
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.codes import verdict
from xlnsf.mechanics import Array

TRIALS = 60
_SHORTEST, _CLOSE = 0.001, 1e-7  # m
_ZOOM = np.linspace(0, 1, 9)


def shortest(site: Site, codes: Array) -> Array:
    """Capacity need not grow with depth, so it closes in on the first pass and on every dip before it."""
    lengths = _first_lengths(site)
    values = _utilisation(site, codes, np.arange(len(site)), lengths)
    found = np.full(len(site), np.inf)
    # Each search has a pile, a row of lengths, and the place in that row around which to look more closely.
    piles, at = _starts(values)
    tried, passed = lengths[piles], verdict.passes(values[piles, at])
    while len(piles):
        each = np.arange(len(piles))
        np.minimum.at(found, piles[passed], tried[each, at][passed])
        low = tried[each, np.maximum(at - 1, 0)]
        high = tried[each, np.where(passed, at, np.minimum(at + 1, tried.shape[1] - 1))]
        wide = high - low > 2 * _CLOSE * np.maximum(high / 1000, 1)
        piles, tried = piles[wide], low[wide, None] * (1 - _ZOOM) + high[wide, None] * _ZOOM
        if len(piles):
            zoomed = _utilisation(site, codes, piles, tried)
            passes = verdict.passes(zoomed)
            at = np.where(passes.any(axis=1), passes.argmax(axis=1), zoomed.argmin(axis=1))
            passed = passes[np.arange(len(piles)), at]
    _explain(site, codes, found, lengths, values)
    return found


def _first_lengths(site: Site) -> Array:
    """An even spread down the log, and both sides of each boundary, where the toe resistance jumps."""
    logs = [hole.log for hole in site.layers.boreholes]
    most = max(len(logs[hole]) for hole in set(site.hole.tolist()))
    layers = np.array([[log[min(i, len(log) - 1)] for i in range(most)] for log in logs])
    bases = site.layers.strata.base[layers[site.hole]] - site["cutoff"][:, None]
    longest = np.maximum(site.log_base - site["cutoff"], _SHORTEST)[:, None]
    lengths = np.hstack([longest * np.linspace(0, 1, TRIALS), bases, bases - _CLOSE])
    return np.sort(np.clip(lengths, _SHORTEST, longest), axis=1)


def _starts(values: Array) -> tuple[Array, ...]:
    """The row and column of each pile's first pass, and of each dip in its utilisation before that."""
    passes, walled = verdict.passes(values), np.pad(values, ((0, 0), (1, 1)), constant_values=np.inf)
    dips = (values < walled[:, :-2]) & (values <= walled[:, 2:])
    earlier_passes = passes.cumsum(axis=1) - passes
    return np.nonzero((passes | dips) & (earlier_passes == 0))


def _utilisation(site: Site, codes: Array, piles: Array, lengths: Array) -> Array:
    """For a row of lengths per pile. A length that cannot be checked does not pass."""
    places = piles.repeat(lengths.shape[1])
    trial = site.among(places).trial(length=lengths.ravel())
    values = verdict.outcome_under(trial, codes[places], verdict.ground).utilisation
    # Where `neutral` says that the toe is in firm ground, a stub in the fill is no answer.
    too_short = needs_firm_toe(trial) & trial.ends_in_settling_soil & (trial.settling_base < trial.log_base)
    return np.where(np.isnan(values) | too_short, np.inf, values).reshape(lengths.shape)


def _explain(site: Site, codes: Array, found: Array, lengths: Array, values: Array) -> None:
    """Give the faults and warnings of the pile that was found, or say why there is none."""
    none, longest = np.isinf(found), lengths[:, -1]
    final = site.trial(length=np.where(none, longest, found))
    site.faults.adopt(verdict.outcome_under(final, codes, verdict.ground).faults)

    def why(i: int) -> InputError:
        best = f"the least utilisation is {shown(values[i].min(), 3)}, at {shown(lengths[i, values[i].argmin()], 4)} m"
        if site["neutral"][i] == "equilibrium":
            best += ". Equilibrium uses up the resistance, so give settles, a lower toe_mobilisation, or a rule"
        return InputError(f"{site.where(i)}: no length within the log passes, up to {shown(longest[i])} m; {best}", NUM)

    site.faults.add(none, why)
    fixed = "toe_resistance is typed, so it is taken to be the same at every length"
    site.warn("advice", site.has("toe_resistance"), fixed)
