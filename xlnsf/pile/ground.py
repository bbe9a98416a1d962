"""Stress and friction down the boreholes. A case is one borehole with one water table and surcharge."""

from functools import cached_property
from typing import Any

import numpy as np

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.pile.curve import Array, Curve, Pieces, straightened
from xlnsf.pile.layers import Layers
from xlnsf.pile.table import Missing

_ROUNDING = 1e-9  # kPa


class Ground:
    def __init__(self, layers: Layers, hole: Array, water: Array, gamma_w: Array, surcharge: Array) -> None:
        self.layers, self.hole, self.water, self.gamma_w, self.surcharge = layers, hole, water, gamma_w, surcharge
        logs = [layers.boreholes[each] for each in hole.tolist()]
        case = np.array([case for case, log in enumerate(logs) for _ in range(log.layers)])
        layer = np.array([layer for log in logs for layer in range(log.first, log.first + log.layers)])
        self.zones, _ = Pieces(case, layer, layers["top"][layer], layers["base"][layer]).split(water[case])

    def locate(self, case: Array, depth: Array) -> Array:
        """The layer at a depth; on a boundary, the one below."""
        result: Array = self.zones.layer[
            (self.zones.case + 1j * self.zones.top).searchsorted(case + 1j * depth, "right") - 1
        ]
        return result

    def total_stress(self, layer: Array, depth: Array) -> Array:
        """Of the soil alone."""
        layers = self.layers
        into = depth - layers["top"][layer]
        result: Array = layers["overburden"][layer] + np.where(into > 0, layers["unit_weight"][layer] * into, 0)
        return result

    def stress(self, case: Array, layer: Array, depth: Array) -> Array:
        """σ′v, or NaN. Water above the ground adds as much weight as pressure, so it drops out."""
        buoyancy = self.gamma_w[case] * np.maximum(depth - np.maximum(self.water[case], 0), 0)
        stress = self.surcharge[case] + self.total_stress(layer, depth) - buoyancy
        return np.where(stress > -_ROUNDING, np.maximum(stress, 0), np.nan)

    def uncapped(self, layer: Array, depth: Array, stress: Array) -> Array:
        """Friction by each layer's own method, or NaN. The last axis runs along `layer`."""
        layers = self.layers
        friction, groups = np.full(depth.shape, np.nan), layers["group"][layer]
        for (function, fixed, _), group in layers.methods.items():
            own: Any = (groups == group).nonzero()[0]
            if len(own):
                own = slice(None) if len(own) == len(layer) else own
                values = {"sigma_v": stress[..., own], "depth": depth[..., own]}
                values |= {name: np.array(value) if isinstance(value, tuple) else value for name, value in fixed}
                for name, _, _ in function.arguments:
                    if name not in values:
                        values[name] = layers.at(name, layer[own], values["depth"])
                friction[..., own] = function.unchecked(values)
        return np.where(friction >= 0, friction, np.nan)

    def capped(self, layer: Array, friction: Array) -> Array:
        limit = self.layers["fs_limit"][layer]
        result: Array = np.where(friction > limit, limit, friction) * self.layers["coating"][layer]
        return result

    def _along(self, pieces: Pieces, depth: Array) -> Array:
        return self.uncapped(pieces.layer, depth, self.stress(pieces.case, pieces.layer, depth))

    @cached_property
    def friction(self) -> Curve:
        pieces, columns = self.zones, self.layers.table.columns
        if all(method.is_linear for method in self.layers.methods):
            at_top, at_base = self._along(pieces, np.array([pieces.top, pieces.base]))
        else:
            pieces, at_top, at_base = straightened(pieces, self._along)
        if "fs_limit" in columns:
            slope, top = (at_base - at_top) / (pieces.base - pieces.top), pieces.top
            pieces, parent = pieces.split(top + (self.layers["fs_limit"][pieces.layer] - at_top) / slope)
            ends = np.array([pieces.top, pieces.base]) - top[parent]
            at_top, at_base = np.maximum(at_top[parent] + slope[parent] * ends, 0)
        if "fs_limit" in columns or "coating" in columns:
            at_top, at_base = self.capped(pieces.layer, np.array([at_top, at_base]))
        return Curve(pieces, at_top, at_base)

    def why_no_stress(self, case: int, layer: int) -> InputError:
        layers = self.layers
        for above in range(layers.boreholes[self.hole[case]].first, layer + 1):
            if "unit_weight" not in layers.rows[above] and layers["base"][above] > layers["top"][above]:
                return layers.missing(above, "unit_weight", "the effective stress needs it")
        if np.isnan(self.water[case]):
            return Missing("pile has no water_depth: the effective stress needs it", "water_depth")
        why = "the effective stress is negative here; give bulk unit weights, not buoyant ones"
        return InputError(f"{layers.where(layer, 'unit_weight')}: {why}", NUM)

    def why_no_friction(self, case: int, layer: int) -> InputError:
        row = self.layers.rows[layer]
        if "lacks" in row:
            needs = (
                f"the method {row['method']} needs it" if "method" in row else "give alpha and cu, beta, fs or a method"
            )
            return self.layers.missing(layer, row["lacks"], needs)
        own = self.zones.only((self.zones.case == case) & (self.zones.layer == layer))
        if np.isnan(self.stress(own.case, own.layer, np.array([own.top, own.base]))).any():
            return self.why_no_stress(case, layer)
        return InputError(f"{self.layers.where(layer, 'method')}: it gives a negative friction, or none", NUM)
