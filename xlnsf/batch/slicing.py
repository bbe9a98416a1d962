"""A stratum of clay, cut into the slices that the solver for consolidation in time takes."""

import numpy as np

from xlnsf.batch.loading import Loading
from xlnsf.batch.pieces import Pieces, straightened
from xlnsf.inputs.compression import Stratum
from xlnsf.mechanics import Array, consolidation
from xlnsf.mechanics.consolidation import Drains, Slices

_HALVINGS = 0.5 ** np.arange(10, 1, -1)
_GRADED = np.concatenate([[0], _HALVINGS, [0.5], 1 - _HALVINGS[::-1], [1]])  # fine at the faces, where draining starts
_MV_STEP = 0.015  # the share by which mv may change across a slice
_MOST_CUTS = 48  # of one graded piece
_THINNEST = 1e-7  # m: a thinner slice adds nothing but rounding
_GAUSS = np.array([[1 - 3**-0.5], [1 + 3**-0.5]]) / 2


def slices_of(loading: Loading, case: int, stratum: Stratum, drains: Drains | None) -> Slices:
    """A zone with mv under a wide load is one slice. One with Cc is cut until its secant mv is all but constant in
    each, and one under an embankment until the rise of σ′v is all but straight. The drains end between two slices."""
    soil, zones = loading.layers.compressibility, loading.soft_zones(case)
    zones = zones.only((zones.layer >= stratum.layers[0]) & (zones.layer <= stratum.layers[-1]))
    if drains:
        zones, _ = zones.split(np.array(drains.depth))

    def rise(pieces: Pieces, depth: Array) -> Array:
        before, after = loading.stresses(pieces, depth)
        return np.maximum(after - before, 0)

    def mv_at(pieces: Pieces, shares: Array) -> Array:
        depth = pieces.top + shares * (pieces.base - pieces.top)
        return consolidation.secant_mv(soil, pieces.layer, *loading.stresses(pieces, depth))

    def between(edges: Array) -> Pieces:
        zone = np.searchsorted(zones.top, edges[:-1], side="right") - 1
        return Pieces(zones.case[zone], zones.layer[zone], edges[:-1], edges[1:])

    def of_layers(label: str) -> Array:
        values = [loading.layers.rows[i].get(label) or 0 for i in range(stratum.layers[0], stratum.layers[-1] + 1)]
        return np.array(values, float)[pieces.layer - stratum.layers[0]]

    edges, by_cc = np.unique(zones.ends), zones.only(soil.cc[zones.layer] >= 0)
    if len(edges) and not np.isnan(loading.grounds.state["crest_width"][case]):
        edges = np.union1d(edges, straightened(zones, rise)[0].top)
    if len(by_cc.top):
        edges = np.union1d(edges, by_cc.top + _GRADED[1:-1, None] * (by_cc.base - by_cc.top))
        upper, lower = mv_at(between(edges), _GAUSS)
        spread = np.nan_to_num(abs(np.log(upper / lower))) / (_GAUSS[1] - _GAUSS[0])
        cuts_above = np.append(0, np.clip(np.ceil(spread / _MV_STEP), 1, _MOST_CUTS).cumsum())
        edges = np.interp(np.arange(cuts_above[-1] + 1), cuts_above, edges)
    pieces = between(edges)
    pieces = pieces.only(pieces.base - pieces.top > _THINNEST)
    radial = np.zeros(len(pieces.top))
    if drains:
        radial = np.where(pieces.top < drains.depth, consolidation.radial_rate(of_layers("ch"), drains), 0)
    return Slices(
        top=pieces.top,
        base=pieces.base,
        mv=mv_at(pieces, _GAUSS).mean(axis=0),
        cv=of_layers("cv"),
        radial=radial,
        creep=consolidation.strain_per_cycle(of_layers("c_alpha"), of_layers("e0")),
        swells=np.isnan(soil.cc[pieces.layer]),
        excess=rise(pieces, pieces.ends),
        drains_at_top=stratum.drains_at_top,
        drains_at_base=stratum.drains_at_base,
    )
