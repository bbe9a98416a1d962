"""The search for the shortest pile that passes in the ground, with no doubt open."""

import numpy as np

from xlnsf.batch import planes, toes
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.codes import checks
from xlnsf.codes.checks import passes
from xlnsf.codes.verdict import Judgement
from xlnsf.mechanics import Array

TRIALS = 60
_SHORTEST, _CLOSE = 0.001, 1e-7  # m
_CLOSE_BY_TRANSFER = 1e-4  # m: still far finer than load transfer is accurate
_AT_A_TIME = 4  # lengths of each pile
_FEW_SOLUTIONS = 200  # so few cost less than the turns that would spare some of them
_ZOOM = np.linspace(0, 1, 9)
_LEAST_EMBEDMENT = 1.5  # sizes: our own screen
_CHECKS = (checks.ground, checks.settlement)


def shortest(site: Site) -> Array:
    """The required length of each pile, in m, under its `code`.

    Capacity need not grow with depth, so the search closes in on the first pass, and on every dip before it.
    """
    lengths = _first_lengths(site)
    plain, values = _up_to_first_pass(site, np.arange(len(site)), lengths)
    found, close = np.full(len(site), np.inf), np.where(_needs_transfer(site), _CLOSE_BY_TRANSFER, _CLOSE)
    # Each search has a pile, a row of lengths, and the place in that row around which to look more closely.
    piles, at = _starts(values)
    tried, passed = lengths[piles], passes(values[piles, at])
    while len(piles):
        each = np.arange(len(piles))
        np.minimum.at(found, piles[passed], tried[each, at][passed])
        low = tried[each, np.maximum(at - 1, 0)]
        high = tried[each, np.where(passed, at, np.minimum(at + 1, tried.shape[1] - 1))]
        wide = high - low > 2 * close[piles] * np.maximum(high / 1000, 1)
        piles, tried = piles[wide], low[wide, None] * (1 - _ZOOM) + high[wide, None] * _ZOOM
        if len(piles):
            zoomed = _up_to_first_pass(site, piles, tried)[1]
            at = np.where(passes(zoomed).any(axis=1), passes(zoomed).argmax(axis=1), zoomed.argmin(axis=1))
            passed = passes(zoomed[np.arange(len(piles)), at])
    _explain(site, found, lengths, plain)
    return found


def _first_lengths(site: Site) -> Array:
    """An even spread down the log, and the lengths at which the utilisation may jump.

    Those are on both sides of each boundary, where the zone below the toe reaches it, and at the least embedment.
    """
    logs = [hole.log for hole in site.layers.boreholes]
    most = max(len(logs[hole]) for hole in set(site.hole.tolist()))
    layers = np.array([[log[min(i, len(log) - 1)] for i in range(most)] for log in logs])
    bases = site.layers.strata.base[layers[site.hole]] - site["cutoff"][:, None]
    longest = np.maximum(site.log_base - site["cutoff"], _SHORTEST)[:, None]
    lengths = [longest * np.linspace(0, 1, TRIALS), bases, bases - _CLOSE]
    lengths.append(bases - np.nan_to_num(toes.zone(site.quietly()))[:, None] - _CLOSE)
    if site.has("min_embedment").any():
        lengths.append(bases + np.nan_to_num(site["min_embedment"])[:, None])
    return np.sort(np.clip(np.hstack(lengths), _SHORTEST, longest), axis=1)


def _starts(values: Array) -> tuple[Array, ...]:
    """The row and column of each pile's first pass, and of each dip in its utilisation before that."""
    passing, walled = passes(values), np.pad(values, ((0, 0), (1, 1)), constant_values=np.inf)
    dips = (values < walled[:, :-2]) & (values <= walled[:, 2:])
    earlier_passes = passing.cumsum(axis=1) - passing
    return np.nonzero((passing | dips) & (earlier_passes == 0))


def _needs_transfer(site: Site) -> Array:
    return site.by_load_transfer | site.has("allowable_settlement")


def _up_to_first_pass(site: Site, piles: Array, lengths: Array) -> Array:
    """`_utilisation`, but load transfer is not solved far beyond a row's first pass. What is skipped is infinite."""
    if _needs_transfer(site)[piles].sum() * lengths.shape[1] <= _FEW_SOLUTIONS:
        return utilisation_at(site, piles, lengths)
    values, rows = np.full((2, *lengths.shape), np.inf), np.arange(len(piles))
    for start in range(0, lengths.shape[1], _AT_A_TIME):
        columns = slice(start, start + _AT_A_TIME)
        values[:, rows, columns] = utilisation_at(site, piles[rows], lengths[rows, columns])
        rows = rows[~passes(values[1, rows, columns]).any(axis=1)]
        if not len(rows):
            break
    return values


def utilisation_at(site: Site, piles: Array, lengths: Array) -> Array:
    """For a row of lengths per pile: as given, and in the worst case. It is infinite where the length will not do."""
    trial = site.among(piles.repeat(lengths.shape[1])).trial(length=lengths.ravel())
    # Where `neutral` says that the toe is in firm ground, a stub in the fill is no answer.
    in_soft_ground = planes.needs_firm_toe(trial) & trial.ends_in_settling_soil & (trial.settling_base < trial.log_base)
    allowed = np.flatnonzero(~in_soft_ground & ~(toes.embedment(trial) < trial["min_embedment"]))
    values = np.full((2, len(trial)), np.inf)
    if len(allowed):
        judgement = Judgement.under_own_code(trial.among(allowed), _CHECKS)
        values[:, allowed] = judgement.utilisation, np.where(judgement.has_slip, np.inf, judgement.adverse_utilisation)
    return np.where(np.isnan(values), np.inf, values).reshape(2, *lengths.shape)


def _explain(site: Site, found: Array, lengths: Array, plain: Array) -> None:
    """Give the faults and warnings of the pile that was found, or say why there is none."""
    none, longest = np.isinf(found), lengths[:, -1]
    best = lengths[np.arange(len(site)), plain.argmin(axis=1)]
    final = site.trial(length=np.where(none, np.where(np.isfinite(plain).any(axis=1), best, longest), found))
    judgement = Judgement.under_own_code(final, _CHECKS)
    for outcome in judgement.outcomes:
        site.faults.adopt(outcome.faults)

    def why(i: int) -> InputError:
        reason = f"no length within the log passes, up to {shown(longest[i])} m"
        if passes(plain[i].min()):
            doubts = "; ".join(judgement.slips(i) + judgement.doubts(i))
            reason += f", with no doubt open. At {shown(best[i], 4)} m, {doubts}"
        elif np.isfinite(plain[i].min()):
            reason += f"; the least utilisation is {shown(plain[i].min(), 3)}, at {shown(best[i], 4)} m"
        return InputError(". ".join([f"{site.where(i)}: {reason}", *_advice(site, i)]), NUM)

    site.faults.add(none, why)
    if site.remarks is not None:
        _warn(final, ~site.faults.refused)


def _advice(site: Site, i: int) -> list[str]:
    if site.layers.has_deep_settling_layer(site.hole[i]) and not site.by_load_transfer[i]:
        return [f"Where {planes.OVER_SETTLING_SOIL}"]
    if site["neutral"][i] == "equilibrium":
        return ["Equilibrium uses up the resistance, so give settles, or take neutral from a rule or by load transfer"]
    return ["No stratum leaves room for min_embedment"] if _no_room(site, i) else []


def _no_room(site: Site, i: int) -> bool:
    log = site.layers.boreholes[site.hole[i]].log
    return bool((site.layers.strata.base[log] - site.layers.founding_top[log])[-1] < site["min_embedment"][i])


def _warn(site: Site, has_length: Array) -> None:
    fixed = "toe_resistance is typed, so it is taken to be the same at every length"
    site.warn("advice", has_length & site.has("toe_resistance"), fixed)
    embedment, is_below_head = toes.embedment(site), site.layers.founding_top[site.toe_layer] > site["cutoff"]
    shallow = has_length & is_below_head & ~site.has("min_embedment") & (embedment < _LEAST_EMBEDMENT * site.size)

    def why(i: int) -> str:
        place = f"only {embedment[i]:.2f} m into" if embedment[i] >= 0.005 else "on top of"
        return f"it ends {place} {site.layers.name(site.toe_layer[i])}, and not 1.5 sizes into it: give min_embedment"

    site.warn("advice", shallow, why)
