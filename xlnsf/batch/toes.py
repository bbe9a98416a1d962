"""The toe resistance of each pile: as typed, or from the layer in which it ends."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from xlnsf.catalogue.errors import NUM
from xlnsf.catalogue.values import shown
from xlnsf.inputs import reasons
from xlnsf.inputs.levels import DIGITS
from xlnsf.mechanics import Array, toe

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

# What an adverse case may assume of the toe.
ON_WEAKER_LAYER, NQ_ALONE, LESSER_STRENGTH = "on a weaker layer", "Nq alone", "the lesser of φ′ and cu"

_RAISONS_CAP = 15_000  # kPa


def toe_resistance(site: Site) -> Array:
    depth, wanted = site.toe, ~site.has("toe_resistance")
    if site.remarks is not None:
        why = "the toe is in soil that liquefies, which bears nothing"
        site.warn("advice", _is_liquefied(site, site.toe_layer) & wanted, why)
    typed_there = _is_liquefied(site, site.toe_layer) & (site["toe_resistance"] > 0)
    site.reject(typed_there, "toe_resistance", lambda _: "the toe is in soil that liquefies, so give 0", NUM)
    if not wanted.any():
        return site["toe_resistance"]
    layer, bearing = site.toe_layer, site.layers.bearing
    drained, qb = wanted & (bearing.way[layer] == toe.DRAINED), unit_resistance(site)
    lacks_strength = np.where(drained, np.isnan(toe.bearing_factor(bearing, layer, 0)), np.isnan(qb))
    site.faults.add(wanted & lacks_strength, lambda i: reasons.no_toe(site.layers, layer[i]))
    lacks_stress = drained & np.isnan(site.grounds.stress(site.case, layer, depth))
    site.faults.add(lacks_stress, lambda i: site.grounds.why_no_stress(site.case[i], layer[i]))
    site.needs("size", drained & bearing.with_shape_and_depth[layer] & ~site.has("perimeter"), "perimeter")
    area = site.needed_by(wanted, lambda own: own.toe_area)
    if site.remarks is not None:
        _warn(site, wanted, drained, qb)
    if ON_WEAKER_LAYER in site.assumed:
        qb = weakest_below(site)[0]
    return np.where(wanted, toe.toe_resistance(qb, area), site["toe_resistance"])


def embedment_ratio(site: Site) -> Array:
    top = np.maximum(site.layers.bearing.stratum_top[site.toe_layer], site.surface)
    return toe.embedment_ratio(site.toe, top, site["cutoff"], site.size)


def embedment(site: Site) -> Array:
    """How far the pile goes into the stratum in which it ends, in m."""
    return (site.toe - np.maximum(site.layers.founding_top[site.toe_layer], site["cutoff"])).round(DIGITS)


def unit_resistance(site: Site) -> Array:
    """qb of the toe's layer, or NaN."""
    return _qb(site, site.toe_layer, site.toe, embedment_ratio(site))


def _qb(site: Site, layer: Array, depth: Array, embedment: Array) -> Array:
    layers, bearing = site.layers, site.layers.bearing
    stress = site.grounds.stress(site.case, layer, depth)
    if NQ_ALONE in site.assumed:
        bearing = bearing._replace(with_shape_and_depth=bearing.with_shape_and_depth & ~layers.has_bare_nq)
    ways = [bearing.way]
    if LESSER_STRENGTH in site.assumed:
        ways = [np.where(layers.has_two_strengths, way, bearing.way) for way in (toe.DRAINED, toe.UNDRAINED)]
    cases = (bearing._replace(way=way) for way in ways)
    qb = np.min([toe.unit_toe_resistance(case, layers.strata, layer, depth, stress, embedment) for case in cases], 0)
    return np.where(_is_liquefied(site, layer), 0, qb)


def _is_liquefied(site: Site, layer: Array) -> Array:
    """Such a layer bears no toe."""
    return site.layers.liquefies[layer] & site.has("liquefied_friction")


def zone(site: Site) -> Array:
    """The thickness of ground below the toe that must be no weaker, in m."""
    return np.where(site.has("toe_zone"), site["toe_zone"], toe.zone_below(site.toe_size))


def zone_base(site: Site) -> Array:
    return (site.toe + np.nan_to_num(zone(site))).round(DIGITS)


def _layers_in_zone(site: Site) -> Iterator[tuple[Array, Array]]:
    """From the toe's own downward: a layer for each pile, and the piles for which it lies within the zone."""
    strata, base = site.layers.strata, np.minimum(zone_base(site), site.log_base)
    layer, within = site.toe_layer, np.isfinite(site.toe)
    while within.any():
        yield layer, within
        within = within & (strata.base[layer] < base)
        layer = np.where(within, site.grounds.layer_at(site.case, strata.base[layer]), layer)


def weakest_below(site: Site) -> tuple[Array, Array]:
    """The least qb within the zone below the toe, and the layer that gives it.

    A layer is weaker if it gives less at the toe's own embedment. The toe is then taken to stand on its top, with no
    embedment. A layer whose strength is not given bears nothing.
    """
    strata, ratio, own = site.layers.strata, embedment_ratio(site), unit_resistance(site)
    stratum_top = site.layers.bearing.stratum_top
    least, weakest = own, site.toe_layer
    for layer, within in _layers_in_zone(site):
        ratio_there = np.where(stratum_top[layer] > site.toe, 0, ratio)
        for depth in (np.maximum(strata.top[layer], site.toe), np.minimum(strata.base[layer], zone_base(site))):
            is_weaker = np.nan_to_num(_qb(site, layer, depth, ratio)) < own
            qb = np.nan_to_num(_qb(site, layer, depth, ratio_there))
            governs = within & is_weaker & (qb < least)
            least, weakest = np.where(governs, qb, least), np.where(governs, layer, weakest)
    return least, weakest


def _warn(site: Site, computed: Array, drained: Array, qb: Array) -> None:
    bearing, layer = site.layers.bearing, site.toe_layer
    uncapped = drained & np.isnan(bearing.limit[layer]) & (qb > _RAISONS_CAP)
    site.warn("advice", uncapped, "qb from φ′ is above the 15,000 kPa at which Raison caps it: give qb_limit")
    by_raison = drained & bearing.with_shape_and_depth[layer] & np.isin(site["pile_type"], ("bored", "cfa"))
    why = "the toe is by Raison's formula, which is for a driven pile: give qb, or nq with toe_method = nq"
    site.warn("advice", by_raison, why)
    known, wanted = site.log_base - site.toe, zone(site)
    short = (
        "the log ends {} m below the toe, so a weaker layer within {} m would be missed: extend it, or give toe_zone"
    )
    ends_early = computed & (zone_base(site) > site.log_base)
    site.warn("advice", ends_early, lambda i: short.format(shown(known[i], 3), shown(wanted[i], 3)))
    closed = computed & (site.has("wall") | site.has("section_area")) & ~site.has("toe_area")
    site.warn("note", closed, "The toe is taken as closed or plugged, since toe_area is blank")
