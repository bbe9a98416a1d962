"""The pressure of the groundwater."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array


class Water(NamedTuple):
    depth: Array  # m: zw, negative where the water stands above the ground
    layer: Array  # the one in which the water table lies, or the nearest
    unit_weight: Array  # kN/m³: γw


def pore_pressure(water: Water, depth: Array) -> Array:
    """u = γw·(z − zw) below the water table, and 0 above it, in kPa."""
    return water.unit_weight * np.maximum(depth - water.depth, 0)
