"""The resistance of the toe. The equations of qb itself are in `methods/toe.py`."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.strata import Parameter, Strata, value_at
from xlnsf.methods.toe import qb_drained, qb_undrained

GIVEN, DRAINED, UNDRAINED = "qb", "drained", "undrained"


class Bearing(NamedTuple):
    """How each layer bears a toe."""

    way: Array  # GIVEN, DRAINED, UNDRAINED, or "" where the layer does not say
    qb: Array  # kPa
    phi: Array  # degrees
    nq: Array
    cu: Parameter  # kPa
    nc: Array
    limit: Array  # kPa
    stratum_top: Array  # m: a stratum may be typed as several layers


def embedment_ratio(toe: Array, stratum_top: Array, head: Array, size: Array) -> Array:
    """D/B: the length of pile within the bearing stratum, over the pile's size."""
    return np.maximum(toe - np.maximum(stratum_top, head), 0) / size


def unit_toe_resistance(
    bearing: Bearing, strata: Strata, layer: Array, depth: Array, sigma_v: Array, embedment: Array
) -> Array:
    """qb in kPa: as given, σ′v·Nq·sc·dc if drained, or Nc·cu if undrained; and at most the layer's qb_limit."""
    drained = qb_drained.body(sigma_v, bearing.phi[layer], embedment, bearing.nq[layer])
    undrained = qb_undrained.body(value_at(bearing.cu, strata, layer, depth), bearing.nc[layer])
    way, limit = bearing.way[layer], bearing.limit[layer]
    qb = np.where(way == DRAINED, drained, np.where(way == UNDRAINED, undrained, bearing.qb[layer]))
    return np.where(qb > limit, limit, qb)


def toe_resistance(qb: Array, area: Array) -> Array:
    """Qp = qb·A, in kN."""
    return qb * area
