"""Vertical stress in the ground."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.strata import Strata, Weights
from xlnsf.mechanics.water import Water, pore_pressure


class Ground(NamedTuple):
    """The ground at one stage of the works. The soil above `surface` is not there: it is yet to be placed, or gone."""

    strata: Strata
    water: Water
    surcharge: Array  # kPa, on the surface
    surface: Array  # m
    surface_layer: Array  # the layer in which the surface lies


def _summed(weights: Weights, strata: Strata, layer: Array, depth: Array) -> Array:
    into_layer = depth - strata.top[layer]
    return weights.above[layer] + np.where(into_layer > 0, weights.unit_weight[layer] * into_layer, 0)


def soil_weight(strata: Strata, water: Water, layer: Array, depth: Array) -> Array:
    """Σγ·h of the layers down to a depth, in kPa, with γsat in place of γ below the water table."""
    gain = strata.gain_when_saturated
    gain_below_water = _summed(gain, strata, layer, depth) - _summed(gain, strata, water.layer, water.depth)
    return _summed(strata.weights, strata, layer, depth) + np.where(depth > water.depth, gain_below_water, 0)


def total_stress(ground: Ground, layer: Array, depth: Array) -> Array:
    """σv = surcharge + the weight of any water that stands on the surface + Σγ·h below the surface, in kPa."""
    standing_water = pore_pressure(ground.water, ground.surface)
    absent_soil = soil_weight(ground.strata, ground.water, ground.surface_layer, ground.surface)
    return ground.surcharge + standing_water + soil_weight(ground.strata, ground.water, layer, depth) - absent_soil


def effective_stress(ground: Ground, layer: Array, depth: Array) -> Array:
    """σ′v = σv − u, in kPa. It is 0 above the surface."""
    stress = total_stress(ground, layer, depth) - pore_pressure(ground.water, depth)
    return np.where(depth < ground.surface, 0, stress)
