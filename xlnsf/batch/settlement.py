"""The settlement of the ground around one pile: as typed, or by consolidation."""

from collections.abc import Callable

import numpy as np

from xlnsf.batch.curves import Curve, Curves
from xlnsf.batch.pieces import Pieces, straightened
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.inputs.compression import Compression, read_compression
from xlnsf.mechanics import Array, consolidation
from xlnsf.mechanics.stress import Ground, effective_stress

Settlement = Callable[[Array], Array]  # mm, against depth

_NEGLIGIBLE = 1e-6


def settlement_of(site: Site) -> Settlement:
    """`site` holds one pile."""
    compression = read_compression(site.layers, site.hole[0], in_time=site.has("years")[0])
    for caution in compression.cautions:
        site.warn(caution.kind, True, caution.message)
    return _by_consolidation(site, compression) if compression.soft else _as_typed(site, compression)


def _as_typed(site: Site, compression: Compression) -> Settlement:
    """On straight lines between the layers' tops, and down to 0 at the base of the log."""
    if compression.typed and site.has("years")[0]:
        raise InputError(f"{site.where(0, 'years')}: a typed settlement is used as it is, so clear years")
    log = site.layers.boreholes[site.hole[0]].log
    depths = np.append(site.layers.strata.top[log], site.log_base)
    values = np.append(np.nan_to_num(site.layers["settlement"][log]), 0)
    site.warn("range", not compression.typed, "no layer has settlement, mv or cc, so nothing settles")
    site.warn("range", (np.diff(values) > 0).any(), "settlement grows with depth")
    return lambda depth: np.interp(depth, depths, values)


def _ground_before(site: Site, old_top: int) -> Ground:
    """With no new fill and no surcharge, and with the earlier water table."""
    after = site.grounds.ground(site.case)
    water_depth = np.where(site.has("water_depth_before"), site["water_depth_before"], site.needs("water_depth"))
    layer = np.array([old_top])
    return Ground(after.strata, after.water._replace(depth=water_depth), np.zeros(1), after.strata.top[layer], layer)


def _by_consolidation(site: Site, compression: Compression) -> Settlement:
    grounds, before = site.grounds, _ground_before(site, compression.old_top)
    site.faults.raise_first()

    def stresses(pieces: Pieces, depth: Array) -> tuple[Array, Array]:
        earlier = np.where(pieces.layer < compression.old_top, 0, effective_stress(before, pieces.layer, depth))
        return earlier, grounds.stress(site.case, pieces.layer, depth)

    def strain(pieces: Pieces, depth: Array) -> Array:
        return consolidation.final_strain(site.layers.compressibility, pieces.layer, *stresses(pieces, depth))

    zones, _ = grounds.zones.only(grounds.zones.case == site.case[0]).split(before.water.depth)
    soft = zones.only(np.isin(zones.layer, compression.soft))
    _check_stresses(site, soft, *stresses(soft, soft.ends))
    pieces, at_top, at_base = straightened(zones, strain)
    degree = _degrees(site, compression)[pieces.layer]
    strains = Curve(Curves(pieces, at_top * degree, at_base * degree), site.case[0])
    if strains.curves.unknown.any():
        raise InputError("the settlement is not finite: look for a huge value", NUM)
    unloaded = "nothing loads the ground, so it does not settle: mark any fresh fill as new"
    site.warn("range", at_top.max() < _NEGLIGIBLE, unloaded)
    whole = strains.integral(pieces.base[-1])
    return lambda depth: np.maximum(whole - strains.integral(depth), 0)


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


def _degrees(site: Site, compression: Compression) -> Array:
    """Of each layer. Those that touch, with one cv and one drainage, consolidate as one stratum."""
    layers, degrees = site.layers, np.ones(len(site.layers.rows))
    if site.has("years")[0]:
        strata: list[list[int]] = []
        for layer in compression.soft:
            row, above = layers.rows[layer], layers.rows[layer - 1]
            if strata and strata[-1][-1] == layer - 1 and all(row.get(n) == above.get(n) for n in ("cv", "drains")):
                strata[-1].append(layer)
            else:
                strata.append([layer])
        for stratum in strata:
            first, last = layers.rows[stratum[0]], layers.rows[stratum[-1]]
            years, thickness = site["years"][0], last.base - first.top
            degrees[stratum] = consolidation.average_degree(first["cv"], years, thickness, first.get("drains"))
    return degrees
