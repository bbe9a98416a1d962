"""The settlement of the ground that acts on one pile: as typed, or by consolidation."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from xlnsf.batch.curves import Curve
from xlnsf.batch.loading import Loading, loading_of
from xlnsf.batch.programme import Programme, given, programme_of, waits
from xlnsf.batch.search import distinct
from xlnsf.batch.slicing import slices_of
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.inputs.compression import Compression, read_compression
from xlnsf.inputs.table import Missing
from xlnsf.mechanics import Array, consolidation_stages
from xlnsf.mechanics.consolidation import Slices

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

Settlement = Callable[[Array], Array]  # mm, against depths in an array of any shape

CLOSED_BASE = "a clay whose drains is blank drains only at its top"  # what an adverse case assumes
_USUAL_CH_OVER_CV = 10  # the most: our own screen
_NOT_FINITE = "the settlement is not finite: look for a huge value"


def settlement_key(site: Site) -> Array:
    """An integer for each pile, which is equal for piles whose ground settles alike."""
    numbers = ("water_depth_before", "years", "installed", "drain_spacing", "drain_size", "drain_depth")
    pattern = [site["drain_pattern"] == word for word in ("triangle", "square")]
    return distinct([site.case, *(site[label] for label in numbers), *pattern])[1]


def settlement_of(site: Site, for_verdict: bool = False) -> Settlement:
    """`site` holds one pile. `for_verdict` raises `Missing` where something unsaid may leave the result too small."""
    programme, compression = read(site)
    if for_verdict and compression.unsaid:
        raise compression.unsaid[0]
    for caution in compression.cautions:
        site.warn(caution.kind, True, caution.message)
    if not compression.soft:
        return _as_typed(site, compression)
    site.needs("water_depth")
    site.faults.raise_first()
    loading, case = loading_of(site)
    if fault := loading.faults.get(case):
        raise fault
    _check_load(site, compression, loading.loaded_layers(case), for_verdict)
    if not programme.in_time:
        return _final(site, loading, case)
    if programme.installed:
        site.warn("note", True, _what_waiting_means(site, programme, compression))
    if programme.drains:
        _warn_of_high_ch(site, compression, programme.drains.depth)
    return _in_time(strata_in_slices(site, programme, compression), programme)


def read(site: Site) -> tuple[Programme, Compression]:
    """What one pile and its borehole say of the settlement. A typed one has no programme."""
    layers, hole = site.layers, site.hole[0]
    consolidates = any("mv" in row or "cc" in row for row in layers.log(hole))
    is_liquefied = bool(site.has("liquefied_friction")[0])
    if consolidates and is_liquefied:
        why = "consolidation does not give the settlement after liquefaction; type settlement in place of mv and cc"
        raise InputError(f"{site.where(0, 'liquefied_friction')}: {why}")
    programme = programme_of(site) if consolidates else Programme()
    compression = read_compression(
        layers,
        hole,
        in_time=programme.in_time,
        surface=float(site.surface[0]),
        has_years=programme.years < np.inf,
        drain_depth=programme.drains.depth if programme.drains else None,
        is_liquefied=is_liquefied,
    )
    if CLOSED_BASE in site.assumed:
        closed = [each if each.is_said else each._replace(drains_at_base=False) for each in compression.strata]
        compression = compression._replace(strata=closed)
    return programme, compression


def rests_on_blank_drains(site: Site) -> Array:
    """The piles that wait while a clay consolidates, where a blank `drains` may let it do so too soon."""
    waiting = waits(site)
    holes = set(site.hole[waiting].tolist())
    blank = [hole for hole in holes if any("cv" in row and "drains" not in row for row in site.layers.log(hole))]
    return waiting & np.isin(site.hole, blank)


def strata_in_slices(site: Site, programme: Programme, compression: Compression) -> list[Slices]:
    loading, case = loading_of(site)
    strata = (slices_of(loading, case, stratum, programme.drains) for stratum in compression.strata)
    return [slices for slices in strata if len(slices.top)]


def _as_typed(site: Site, compression: Compression) -> Settlement:
    """On straight lines between the layers' tops, and down to 0 at the base of the log."""
    if compression.typed and site.has("years")[0]:
        raise InputError(f"{site.where(0, 'years')}: a typed settlement is used as it is, so clear years")
    if compression.typed and (unused := given(site)):
        why = "a typed settlement is used as it is, and all of it acts on the pile"
        site.warn("advice", True, f"{why}; not used: {', '.join(unused)}")
    log, surface = site.layers.boreholes[site.hole[0]].log, float(site.surface[0])
    depths = np.append(site.layers.strata.top[log], site.log_base)
    values = np.array([*(site.layers.rows[i].get("settlement") or 0 for i in log), 0], float)
    site.warn("range", ((np.diff(values) > 0) & (depths[:-1] >= surface)).any(), "settlement grows with depth")
    return lambda depth: np.interp(np.maximum(depth, surface), depths, values)


def _final(site: Site, loading: Loading, case: int) -> Settlement:
    curves, surface = loading.final_strain, float(site.surface[0])
    if (curves.pieces.case[curves.unknown] == case).any():
        raise InputError(_NOT_FINITE, NUM)
    strains = Curve(curves, np.array(case))
    whole = strains.integral(site.log_base[0])
    return lambda depth: np.maximum(whole - strains.integral(np.maximum(depth, surface)), 0)


def _in_time(strata: list[Slices], programme: Programme) -> Settlement:
    try:
        parts = [consolidation_stages.settlement_between(each, programme.installed, programme.years) for each in strata]
    except np.linalg.LinAlgError:
        raise InputError(_NOT_FINITE, NUM) from None

    def settlement(depth: Array) -> Array:
        total = sum((part(depth) for part in parts), np.zeros(np.shape(depth)))
        if not np.isfinite(total).all():
            raise InputError(_NOT_FINITE, NUM)
        return np.maximum(total, 0)

    return settlement


def _what_waiting_means(site: Site, programme: Programme, compression: Compression) -> str:
    """All that leaves less settlement for the pile, to stand beside its verdict."""
    wait = "1 year" if programme.installed == 1 else f"{shown(programme.installed)} years"
    said = f"Only the settlement later than {wait} after the whole load is on acts on the pile"
    rows = [site.layers.rows[i] for i in compression.soft]
    has_own_water = any("pore_pressure" in row or "pore_pressure_before" in row for row in rows)
    if has_own_water or site["water_depth_before"][0] < site["water_depth"][0]:
        said += "; any drawdown is taken to be complete when that wait begins"
    if not any("c_alpha" in row for row in rows):
        said += "; there is no secondary compression, since no layer has c_alpha"
    return said + ("; the drains are ideal, so ch must allow for smear" if programme.drains else "")


def _warn_of_high_ch(site: Site, compression: Compression, drain_depth: float) -> None:
    """Too high a ch leaves too little settlement for the pile."""
    for i in (i for stratum in compression.strata for i in stratum.layers):
        row = site.layers.rows[i]
        if row.top < drain_depth and row["ch"] > _USUAL_CH_OVER_CV * row["cv"]:
            why = f"it is over {_USUAL_CH_OVER_CV} times cv, so the drains may work too fast: check both, in m²/year"
            site.warn("range", True, f"{site.layers.where(i, 'ch')}: {why}")


def _check_load(site: Site, compression: Compression, loaded: set[int], for_verdict: bool) -> None:
    """Something must load the layers that are said to settle; or, if none is, one of those that can."""
    rows, surface = site.layers.rows, float(site.surface[0])
    left = [i for i in compression.soft if rows[i].base > max(rows[i].top, surface)]
    settling = {i for i in left if rows[i].get("settles") == "yes"}
    if loaded & settling if settling else loaded:
        return
    ground = "the ground that is said to settle" if loaded else "the ground"
    why = f"nothing loads {ground}, so it does not settle: mark any fresh fill as new"
    if for_verdict and not site.settling_base[0] <= surface:
        what = "the load that makes the ground settle: new, surcharge or water_depth_before"
        raise Missing(f"{why}, or give surcharge or water_depth_before", what)
    site.warn("range", True, why)
