"""Vertical stress in the ground."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.strata import Strata, Weights
from xlnsf.mechanics.water import Water, hydrostatic_pressure, pore_pressure
from xlnsf.methods.embankment import osterberg


class Surcharge(NamedTuple):
    """A load on the surface. It is infinitely wide, unless it has the widths of a long embankment."""

    pressure: Array  # kPa, under the crest
    crest_width: Array  # m, or NaN
    slope_width: Array  # m
    offset: Array  # m: from the axis to the pile


NO_SURCHARGE = Surcharge(np.zeros(1), *np.full((3, 1), np.nan))


class Ground(NamedTuple):
    """The ground at one stage of the works. The soil above `surface` is not there: it is yet to be placed, or gone."""

    strata: Strata
    water: Water
    surcharge: Surcharge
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


def added_stress(surcharge: Surcharge, depth: Array) -> Array:
    """Δσ in kPa at a depth below the loaded surface: the pressure itself, or Osterberg's share of it."""
    pressure, crest, slope, offset = surcharge
    if np.isnan(crest).all():
        return pressure
    return np.where(np.isnan(crest), pressure, osterberg.body(pressure, crest, slope, depth, np.nan_to_num(offset)))


def total_stress(ground: Ground, layer: Array, depth: Array) -> Array:
    """σv = Δσ + the weight of any water that stands on the surface + Σγ·h below the surface, in kPa."""
    standing_water = hydrostatic_pressure(ground.water, ground.surface)
    absent_soil = soil_weight(ground.strata, ground.water, ground.surface_layer, ground.surface)
    added = added_stress(ground.surcharge, depth - ground.surface)
    return added + standing_water + soil_weight(ground.strata, ground.water, layer, depth) - absent_soil


def effective_stress(ground: Ground, layer: Array, depth: Array) -> Array:
    """σ′v = σv − u, in kPa. It is 0 above the surface."""
    stress = total_stress(ground, layer, depth) - pore_pressure(ground.water, ground.strata, layer, depth)
    return np.where(depth < ground.surface, 0, stress)
