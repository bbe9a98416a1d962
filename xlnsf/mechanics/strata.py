"""The layers of the ground. Each field has one element for each layer, and `layer` is a place in those arrays."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array


class Weights(NamedTuple):
    unit_weight: Array  # kN/m³
    above: Array  # kPa: Σγ·h down to the layer's top


class Strata(NamedTuple):
    top: Array  # m
    base: Array  # m
    weights: Weights  # above the water table
    gain_when_saturated: Weights  # γsat − γ


class Parameter(NamedTuple):
    """A property of the soil, such as cu. `at_base` is NaN in a layer where it is constant."""

    at_top: Array
    at_base: Array


def value_at(parameter: Parameter, strata: Strata, layer: Array, depth: Array) -> Array:
    """A parameter at a depth within a layer: on the straight line from its value at the top to that at the base."""
    at_top, at_base = parameter.at_top[layer], parameter.at_base[layer]
    varies = ~np.isnan(at_base)
    if not varies.any():
        return at_top
    top, base = strata.top[layer], strata.base[layer]
    return np.where(varies, np.maximum(at_top + (at_base - at_top) * (depth - top) / (base - top), 0), at_top)


def weights_above(unit_weight: Array, thickness: Array) -> Array:
    """Σγ·h above the top of each layer of one borehole, in kPa. A layer of no thickness needs no unit weight."""
    weights = np.where(thickness > 0, unit_weight * thickness, 0)
    return np.append(0, weights.cumsum()[:-1])
