"""The settlement of the ground around one pile: as typed, or by consolidation."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from xlnsf.batch.curves import Curve, Curves
from xlnsf.batch.pieces import Pieces, straightened
from xlnsf.batch.search import distinct
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.inputs.compression import Compression, Stratum, read_compression
from xlnsf.inputs.table import Missing
from xlnsf.mechanics import Array, consolidation, consolidation_solver
from xlnsf.mechanics.stress import NO_SURCHARGE, Ground, effective_stress

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

Settlement = Callable[[Array], Array]  # mm, against depth
Stresses = Callable[[Pieces, Array], tuple[Array, Array]]  # σ′v before and after, in kPa, at depths in some pieces

_NEGLIGIBLE = 1e-6
_HALVINGS = 0.5 ** np.arange(10, 1, -1)
_GRADED = np.concatenate([[0], _HALVINGS, [0.5], 1 - _HALVINGS[::-1], [1]])  # fine at the faces, where draining starts
_MV_STEP = 0.015  # the share by which mv may change across a slice
_MOST_CUTS = 48  # of one graded piece
_THINNEST = 1e-7  # m: a thinner slice adds nothing but rounding
_GAUSS = np.array([[1 - 3**-0.5], [1 + 3**-0.5]]) / 2
_NOT_FINITE = "the settlement is not finite: look for a huge value"


def settlement_key(site: Site) -> Array:
    """An integer for each pile, which is equal for piles whose ground settles alike."""
    numbers = ("water_depth_before", "years", "installed", "drain_spacing", "drain_size", "drain_depth")
    pattern = [site["drain_pattern"] == word for word in ("triangle", "square")]
    return distinct([site.case, *(site[label] for label in numbers), *pattern])[1]


def settlement_of(site: Site, for_verdict: bool = False) -> Settlement:
    """`site` holds one pile. `for_verdict` raises `Missing` where something unsaid may leave the result too small."""
    compression = read_compression(site.layers, site.hole[0], site.has("years")[0], _surface(site))
    if for_verdict and compression.unsaid:
        raise compression.unsaid[0]
    for caution in compression.cautions:
        site.warn(caution.kind, True, caution.message)
    return _by_consolidation(site, compression, for_verdict) if compression.soft else _as_typed(site, compression)


def _surface(site: Site) -> float:
    return float(site.surface[0])


def _as_typed(site: Site, compression: Compression) -> Settlement:
    """On straight lines between the layers' tops, and down to 0 at the base of the log."""
    if compression.typed and site.has("years")[0]:
        raise InputError(f"{site.where(0, 'years')}: a typed settlement is used as it is, so clear years")
    log, surface = site.layers.boreholes[site.hole[0]].log, _surface(site)
    depths = np.append(site.layers.strata.top[log], site.log_base)
    values = np.append(np.nan_to_num(site.layers["settlement"][log]), 0)
    site.warn("range", ((np.diff(values) > 0) & (depths[:-1] >= surface)).any(), "settlement grows with depth")
    return lambda depth: np.interp(np.maximum(depth, surface), depths, values)


def _ground_before(site: Site, old_top: int) -> Ground:
    """With no new fill and no surcharge, and with the earlier water table."""
    after = site.grounds.ground(site.case)
    water_depth = np.where(site.has("water_depth_before"), site["water_depth_before"], site.needs("water_depth"))
    layer = np.array([old_top])
    water = site.grounds.water(site.case, water_depth, "pore_pressure_before")
    return Ground(after.strata, water, NO_SURCHARGE, after.strata.top[layer], layer)


def _by_consolidation(site: Site, compression: Compression, for_verdict: bool) -> Settlement:
    grounds, before = site.grounds, _ground_before(site, compression.old_top)
    site.faults.raise_first()

    def stresses(pieces: Pieces, depth: Array) -> tuple[Array, Array]:
        earlier = np.where(pieces.layer < compression.old_top, 0, effective_stress(before, pieces.layer, depth))
        return earlier, grounds.stress(site.case, pieces.layer, depth)

    zones, _ = grounds.zones.only(grounds.zones.case == site.case[0]).split(before.water.depth)
    zones = zones.only(zones.top >= _surface(site))
    soft = zones.only(np.isin(zones.layer, compression.soft))
    at_ends = stresses(soft, soft.ends)
    _check_stresses(site, soft, *at_ends)
    _check_load(site, soft, *at_ends, for_verdict)
    if site.has("years")[0]:
        return _after_years(site, compression.strata, soft, stresses)
    return _final(site, zones, stresses)


def _final(site: Site, zones: Pieces, stresses: Stresses) -> Settlement:
    def strain(pieces: Pieces, depth: Array) -> Array:
        return consolidation.final_strain(site.layers.compressibility, pieces.layer, *stresses(pieces, depth))

    strains, surface = Curve(Curves(*straightened(zones, strain)), site.case[0]), _surface(site)
    if strains.curves.unknown.any():
        raise InputError(_NOT_FINITE, NUM)
    whole = strains.integral(zones.base[-1])
    return lambda depth: np.maximum(whole - strains.integral(np.maximum(depth, surface)), 0)


def _after_years(site: Site, strata: list[Stratum], zones: Pieces, stresses: Stresses) -> Settlement:
    years, parts = float(site["years"][0]), []
    for stratum in strata:
        slices = _slices(site, stratum, zones.only(np.isin(zones.layer, stratum.layers)), stresses)
        if years > 0 and len(slices.top):
            try:
                parts.append(consolidation_solver.settlement_after(slices, years))
            except np.linalg.LinAlgError:
                raise InputError(_NOT_FINITE, NUM) from None

    def settlement(depth: Array) -> Array:
        total = sum((part(depth) for part in parts), np.zeros(np.shape(depth)))
        if not np.isfinite(total).all():
            raise InputError(_NOT_FINITE, NUM)
        return np.maximum(total, 0)

    return settlement


def _slices(site: Site, stratum: Stratum, zones: Pieces, stresses: Stresses) -> consolidation.Slices:
    """A zone with mv is one slice. One with Cc is cut until its secant mv is all but constant in each."""

    def mv_at(pieces: Pieces, shares: Array) -> Array:
        depth = pieces.top + shares * (pieces.base - pieces.top)
        return consolidation.secant_mv(site.layers.compressibility, pieces.layer, *stresses(pieces, depth))

    def between(edges: Array) -> Pieces:
        zone = np.searchsorted(zones.top, edges[:-1], side="right") - 1
        return Pieces(zones.case[zone], zones.layer[zone], edges[:-1], edges[1:])

    pieces, by_cc = zones, zones.only(site.layers.compressibility.cc[zones.layer] >= 0)
    if len(by_cc.top):
        inner = by_cc.top + _GRADED[1:-1, None] * (by_cc.base - by_cc.top)
        edges = np.union1d(zones.ends, inner)
        upper, lower = mv_at(between(edges), _GAUSS)
        spread = np.nan_to_num(abs(np.log(upper / lower))) / (_GAUSS[1] - _GAUSS[0])
        cuts_above = np.append(0, np.clip(np.ceil(spread / _MV_STEP), 1, _MOST_CUTS).cumsum())
        pieces = between(np.interp(np.arange(cuts_above[-1] + 1), cuts_above, edges))
    pieces = pieces.only(pieces.base - pieces.top > _THINNEST)
    before, after = stresses(pieces, pieces.ends)
    rise = np.maximum(after - before, 0)
    mv, cv = mv_at(pieces, _GAUSS).mean(axis=0), site.layers["cv"][pieces.layer]
    swells, excess = np.isnan(site.layers.compressibility.cc[pieces.layer]), np.append(rise[0], rise[1, -1:])
    return consolidation.Slices(
        pieces.top, pieces.base, mv, cv, swells, excess, stratum.drains_at_top, stratum.drains_at_base
    )


def _check_stresses(site: Site, zones: Pieces, before: Array, after: Array) -> None:
    for layer in zones.layer[np.isnan(after).any(axis=0)]:
        raise site.grounds.why_no_stress(site.case[0], layer)
    by_mv = consolidation.strain_by_mv(site.layers.compressibility.mv[zones.layer], before, after)
    faults = {
        "the earlier effective stress is negative; give bulk unit weights": before < -consolidation.LEAST_STRESS,
        "the effective stress falls here, and heave is not covered": after < before - _NEGLIGIBLE,
        "mv would squeeze it to nothing; check its unit, m²/MN": by_mv >= 1000,
    }
    for why, where in faults.items():
        for layer in zones.layer[where.any(axis=0)]:
            raise InputError(f"{site.layers.where(layer)}: {why}", NUM)


def _check_load(site: Site, zones: Pieces, before: Array, after: Array, for_verdict: bool) -> None:
    """Something must load the layers that are said to settle; or, if none is, one of those that can."""
    settles = np.array([site.layers.rows[layer].get("settles") == "yes" for layer in zones.layer], bool)
    loaded = (after - before).max(axis=0) > _NEGLIGIBLE
    if loaded[settles].any() if settles.any() else loaded.any():
        return
    ground = "the ground that is said to settle" if loaded.any() else "the ground"
    why = f"nothing loads {ground}, so it does not settle: mark any fresh fill as new"
    if for_verdict and not site.settling_base[0] <= _surface(site):
        what = "the load that makes the ground settle: new, surcharge or water_depth_before"
        raise Missing(f"{why}, or give surcharge or water_depth_before", what)
    site.warn("range", True, why)
