"""The ground of each case, with its friction against depth. Piles that share a case share this work."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from xlnsf.batch.curves import Curves
from xlnsf.batch.pieces import Pieces, straightened
from xlnsf.batch.search import distinct
from xlnsf.catalogue.errors import InputError
from xlnsf.inputs import reasons
from xlnsf.inputs.layers import Layers
from xlnsf.mechanics import Array, friction
from xlnsf.mechanics.stress import Ground, Surcharge, effective_stress
from xlnsf.mechanics.water import Water

_OF_THE_SURCHARGE = ("surcharge", "crest_width", "slope_width", "offset")
# The labels of a pile that change its ground.
STATE = ("water_depth", "water_depth_drag", "gamma_w", "excavation", "liquefied_friction", *_OF_THE_SURCHARGE)
_ROUNDING = 1e-9  # kPa


class Grounds:
    """`zones` are the layers of each case, split where σ′v has a kink."""

    def __init__(self, layers: Layers, hole: Array, state: Mapping[str, Array]) -> None:
        self.layers, self.hole, self.state = layers, hole, state
        logs = [layers.boreholes[each].log for each in hole.tolist()]
        case = np.array([case for case, log in enumerate(logs) for _ in log])
        layer = np.array([layer for log in logs for layer in log])
        whole = Pieces(case, layer, layers.strata.top[layer], layers.strata.base[layer])
        self.surface = np.nan_to_num(state["excavation"])
        self.zones, _ = whole.split(state["water_depth"][case])
        self.zones, _ = self.zones.split(self.surface[self.zones.case])
        self.surface_layer = self.layer_at(np.arange(len(hole)), self.surface)

    def layer_at(self, case: Array, depth: Array) -> Array:
        """On a boundary it is the one below."""
        return self.zones.layer[self.zones.locate(case, depth)]

    @cached_property
    def dragging(self) -> "Grounds":
        """The same cases with the values that are given for drag. It is this one, if there are none."""
        for_drag, usual = self.state["water_depth_drag"], self.state["water_depth"]
        if self.layers.for_drag is self.layers and np.isnan(for_drag).all():
            return self
        water_depth = np.where(np.isnan(for_drag), usual, for_drag)
        return Grounds(self.layers.for_drag, self.hole, {**self.state, "water_depth": water_depth})

    def water(self, case: Array, depth: Array, label: str = "pore_pressure") -> Water:
        """`label` is that of the layers' own pore pressure, at this stage of the works."""
        layer = self.layer_at(case, np.fmax(depth, 0))
        return Water(depth, layer, self.state["gamma_w"][case], self.layers.pore_pressures[label])

    def ground(self, case: Array) -> Ground:
        """After the works."""
        water = self.water(case, self.state["water_depth"][case])
        surcharge = Surcharge(*(self.state[label][case] for label in _OF_THE_SURCHARGE))
        return Ground(self.layers.strata, water, surcharge, self.surface[case], self.surface_layer[case])

    def stress(self, case: Array, layer: Array, depth: Array) -> Array:
        """The final σ′v; NaN where it is negative."""
        stress = effective_stress(self.ground(case), layer, depth)
        return np.where(stress > -_ROUNDING, np.maximum(stress, 0), np.nan)

    def is_lifted(self, case: Array, layer: Array, depth: Array) -> Array:
        """Where a layer's own pore pressure is above the total stress."""
        has_its_own = ~np.isnan(self.layers.pore_pressures["pore_pressure"].at_top[layer])
        return has_its_own & (effective_stress(self.ground(case), layer, depth) < -_ROUNDING)

    def share_kept(self, case: Array, layer: Array) -> Array:
        """The share of its friction that a layer keeps: all of it, unless it liquefies in this case."""
        share = self.state["liquefied_friction"][case]
        return np.where(self.layers.liquefies[layer] & ~np.isnan(share), share, 1)

    def unit_friction(self, case: Array, layer: Array, depth: Array) -> Array:
        stress, layers = self.stress(case, layer, depth), self.layers
        return friction.unit_friction(layers.friction, layers.strata, layer, depth, stress) * self.share_kept(
            case, layer
        )

    def _uncapped(self, pieces: Pieces, depth: Array) -> Array:
        stress = self.stress(pieces.case, pieces.layer, depth)
        fs = friction.friction_by_method(self.layers.friction, self.layers.strata, pieces.layer, depth, stress)
        return np.where(pieces.top < self.surface[pieces.case], 0, fs)

    @cached_property
    def friction(self) -> Curves:
        laws, pieces = self.layers.friction, self.zones
        if all(method.is_linear for method in laws.methods) and np.isnan(self.state["crest_width"]).all():
            at_top, at_base = self._uncapped(pieces, pieces.ends)
        else:
            pieces, at_top, at_base = straightened(pieces, self._uncapped)
        ends = np.array([at_top, at_base])
        if not np.isnan(laws.limit).all():  # a cap puts a kink into the piece in which it is reached
            slope, top = (at_base - at_top) / (pieces.base - pieces.top), pieces.top
            pieces, parent = pieces.split(top + (laws.limit[pieces.layer] - at_top) / slope)
            ends = np.maximum(at_top[parent] + slope[parent] * (pieces.ends - top[parent]), 0)
        ends = friction.capped_and_coated(laws, pieces.layer, ends)
        return Curves(pieces, *ends * self.share_kept(pieces.case, pieces.layer))

    def why_no_stress(self, case: int, layer: int) -> InputError:
        own = self.zones.only((self.zones.case == case) & (self.zones.layer == layer))
        if self.is_lifted(own.case, own.layer, own.ends).any():
            return reasons.lifted(self.layers, layer, at_top=self.is_lifted(own.case, own.layer, own.top)[0])
        has_water = not np.isnan(self.state["water_depth"][case])
        return reasons.no_stress(self.layers, self.hole[case], layer, has_water)

    def why_no_friction(self, case: int, layer: int) -> InputError:
        own = self.zones.only((self.zones.case == case) & (self.zones.layer == layer))
        if not self.layers.rows[layer].lacks and np.isnan(self.stress(own.case, own.layer, own.ends)).any():
            return self.why_no_stress(case, layer)
        return reasons.no_friction(self.layers, layer)


def grounds_of(layers: Layers, hole: Array, state: Mapping[str, Array]) -> tuple[Grounds, Array]:
    """The distinct grounds among some piles, and the case of each pile."""
    first, case = distinct([hole, *state.values()])
    return Grounds(layers, hole[first], {name: column[first] for name, column in state.items()}), case
