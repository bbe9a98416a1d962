"""Unit friction on the shaft. The equation of each method is a function in `methods/`."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlnsf.catalogue.formula import Formula
from xlnsf.mechanics import Array
from xlnsf.mechanics.strata import Parameter, Strata, value_at


class Method(NamedTuple):
    """A friction function, with those of its arguments that are no numbers: words and charts."""

    function: Formula
    fixed: tuple[tuple[str, Any], ...]
    is_linear: bool  # with depth, wherever σ′v is


class Friction(NamedTuple):
    """How each layer gives friction."""

    methods: Sequence[Method]
    method: Array  # a place in `methods`, or -1
    parameters: Mapping[str, Parameter]  # by the names of the methods' arguments
    limit: Array  # kPa
    coating: Array


def friction_by_method(friction: Friction, strata: Strata, layer: Array, depth: Array, sigma_v: Array) -> Array:
    """fs in kPa by each layer's own method, such as β·σ′v + c′ or α·cu, before any cap and coating.

    The last axis of `depth` and `sigma_v` runs along `layer`. A negative friction is NaN.
    """
    fs = np.full(depth.shape, np.nan)
    for place, method in enumerate(friction.methods):
        own = friction.method[layer] == place
        if own.any():
            values = {"sigma_v": sigma_v[..., own], "depth": depth[..., own]}
            values |= {name: np.array(value) if isinstance(value, tuple) else value for name, value in method.fixed}
            for argument in method.function.arguments:
                if argument.name not in values:
                    parameter = friction.parameters[argument.name]
                    values[argument.name] = value_at(parameter, strata, layer[own], values["depth"])
            fs[..., own] = method.function.unchecked(values)
    return np.where(fs >= 0, fs, np.nan)


def capped_and_coated(friction: Friction, layer: Array, fs: Array) -> Array:
    """min(fs, fs_limit) × coating, in kPa."""
    limit = friction.limit[layer]
    return np.where(fs > limit, limit, fs) * friction.coating[layer]


def unit_friction(friction: Friction, strata: Strata, layer: Array, depth: Array, sigma_v: Array) -> Array:
    """The friction that acts on the shaft, in kPa: by the layer's method, then capped, then coated."""
    return capped_and_coated(friction, layer, friction_by_method(friction, strata, layer, depth, sigma_v))
