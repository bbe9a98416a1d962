"""The resistance of the toe. The equations of qb itself are in `methods/toe.py`."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.strata import Parameter, Strata, value_at
from xlnsf.methods.toe import nq, qb_drained, qb_undrained

GIVEN, DRAINED, UNDRAINED, SPT, ROCK = "qb", "drained", "undrained", "spt", "rock"


class Bearing(NamedTuple):
    """How each layer bears a toe."""

    way: Array  # GIVEN, DRAINED, UNDRAINED, SPT, ROCK, or "" where the layer does not say
    qb: Array  # kPa
    phi: Array  # degrees
    nq: Array
    cu: Parameter  # kPa
    nc: Array
    n: Parameter  # blows
    qu: Array  # MPa
    factor: Array  # kPa per blow on N, or a pure number on qu
    limit: Array  # kPa
    stratum_top: Array  # m: a stratum may be typed as several layers
    with_shape_and_depth: Array  # False where Nq already includes sc and dc


def embedment_ratio(toe: Array, stratum_top: Array, head: Array, size: Array) -> Array:
    """D/B: the length of pile within the bearing stratum, over the pile's size."""
    return np.maximum(toe - np.maximum(stratum_top, head), 0) / size


def bearing_factor(bearing: Bearing, layer: Array, embedment: Array) -> Array:
    """qb / σ′v of a drained toe: Nq·sc·dc, or Nq alone. Nq is from φ′ unless it is given."""
    phi, given = bearing.phi[layer], bearing.nq[layer]
    alone = np.where(np.isnan(given), nq.body(phi), given)
    return np.where(bearing.with_shape_and_depth[layer], qb_drained.body(1, phi, embedment, given), alone)


def unit_toe_resistance(
    bearing: Bearing, strata: Strata, layer: Array, depth: Array, sigma_v: Array, embedment: Array
) -> Array:
    """qb in kPa, at most qb_limit: as given, σ′v × the bearing factor, Nc·cu, or the user's factor × N or × qu."""
    by_way = {
        DRAINED: sigma_v * bearing_factor(bearing, layer, embedment),
        UNDRAINED: qb_undrained.body(value_at(bearing.cu, strata, layer, depth), bearing.nc[layer]),
        SPT: bearing.factor[layer] * value_at(bearing.n, strata, layer, depth),
        ROCK: bearing.factor[layer] * 1000 * bearing.qu[layer],
    }
    way, limit, qb = bearing.way[layer], bearing.limit[layer], bearing.qb[layer]
    for name, value in by_way.items():
        qb = np.where(way == name, value, qb)
    return np.where(qb > limit, limit, qb)


def toe_resistance(qb: Array, area: Array) -> Array:
    """Qp = qb·A, in kN."""
    return qb * area


def zone_below(size: Array) -> Array:
    """4·B, in m: the ground below a toe that bears it, as in Koppejan's and in Eslami and Fellenius' methods."""
    return 4 * size
