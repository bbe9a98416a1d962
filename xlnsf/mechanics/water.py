"""The pressure of the groundwater."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.strata import Parameter, Strata, value_at


class Water(NamedTuple):
    depth: Array  # m: zw, negative where the water stands above the ground
    layer: Array  # the one in which the water table lies, or the nearest
    unit_weight: Array  # kN/m³: γw
    by_layer: Parameter  # kPa: u where it is given for a layer, and NaN where it comes from the water table


def hydrostatic_pressure(water: Water, depth: Array) -> Array:
    """u = γw·(z − zw) below the water table, and 0 above it, in kPa."""
    return water.unit_weight * np.maximum(depth - water.depth, 0)


def pore_pressure(water: Water, strata: Strata, layer: Array, depth: Array) -> Array:
    """u in kPa. In a layer that has its own, it runs straight from the value at the top to that at the base, or grows
    by γw with depth if only the top is given. In any other layer it is hydrostatic below the water table."""
    at_top, at_base = water.by_layer.at_top[layer], water.by_layer.at_base[layer]
    if np.isnan(at_top).all():
        return hydrostatic_pressure(water, depth)
    growing = at_top + water.unit_weight * (depth - strata.top[layer])
    own = np.where(np.isnan(at_base), growing, value_at(water.by_layer, strata, layer, depth))
    return np.where(np.isnan(at_top), hydrostatic_pressure(water, depth), own)
