"""Piles in their ground: shaft, toe and neutral plane."""

from functools import cached_property
from typing import Any

import numpy as np

from xlnsf.catalogue.arguments import Caution
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.methods.neutral_point import TOE_RULES, neutral_depth
from xlnsf.methods.toe import qb_drained, qb_undrained
from xlnsf.pile.curve import Array, Curve
from xlnsf.pile.ground import Ground
from xlnsf.pile.labels import METHODS
from xlnsf.pile.layers import DIGITS, Layers
from xlnsf.pile.piles import Piles, PileTable
from xlnsf.pile.table import Missing

_RAISONS_CAP = 15_000  # kPa
UNCAPPED = "qb from φ′ is above the 15,000 kPa at which Raison caps it: give qb_limit"
SINKING = "the toe is in settling soil: check settlement"
_STATE = ("water_depth", "gamma_w", "surcharge")


class Site(Piles):
    may_plunge = False  # a check wants a verdict on an overloaded pile, not an error

    def __init__(self, layers: Layers, table: PileTable, rows: Array, cautions: list[Caution] | None = None) -> None:
        super().__init__(table, rows, cautions)
        self.layers = layers
        self.hole = self._holes()
        state = [self.hole, *(self[name] for name in _STATE)]
        self.case = np.zeros(len(rows), int)
        first = self.case[:1]
        if table.count > 1:
            keys = np.nan_to_num(np.array(state).T.copy(), nan=np.inf).view("V32").ravel()
            _, first, self.case = np.unique(keys, return_index=True, return_inverse=True)
        self.ground = Ground(layers, *(column[first] for column in state))
        self._first_refusals = list(self.refusals)
        self._changes: dict[str, Array] = {}

    def _holes(self) -> Array:
        names = self.table.columns.get("borehole")
        if not names and len(self.layers.boreholes) == 1 and not self.layers.boreholes[0].fault:
            return np.zeros(len(self), int)
        names = [names[row] for row in self.rows] if names else [""]
        places, faults = {}, {}
        for name in set(names):
            try:
                places[name] = self.layers.find(name)
            except InputError as error:
                places[name], faults[name] = 0, str(error)
        holes = np.array([places[name] for name in names]).repeat(len(self) // len(names))
        if faults:
            unknown = np.array([name in faults for name in names]).repeat(len(self) // len(names))
            self.reject(unknown, "borehole", lambda i: faults[names[i % len(names)]])
        spoilt: list[Any] = [hole.fault for hole in self.layers.boreholes]
        if any(spoilt):
            self.refuse(np.array(spoilt, bool)[holes], lambda i: spoilt[holes[i]])
        return holes

    def variant(self, places: Array | None = None, **changes: Array) -> "Site":
        """Some of these piles, changed, in the same ground and with nothing worked out yet."""
        chosen = np.arange(len(self)) if places is None else places
        other = Site.__new__(Site)
        other.layers, other.table, other.ground, other.may_plunge = (
            self.layers,
            self.table,
            self.ground,
            self.may_plunge,
        )
        other.rows, other.hole, other.case = self.rows[chosen], self.hole[chosen], self.case[chosen]
        other.cautions = self.cautions if places is None else None
        other._changes = {name: column[chosen] for name, column in self._changes.items()} | changes
        other.values = dict(other._changes)
        other._first_refusals = [(which[chosen], _among(why, chosen)) for which, why in self._first_refusals]
        other.refusals = list(other._first_refusals)
        return other

    @cached_property
    def log_base(self) -> Array:
        result: Array = np.array([hole.base for hole in self.layers.boreholes])[self.hole]
        return result

    @cached_property
    def settling_base(self) -> Array:
        result: Array = np.array([hole.settling_base for hole in self.layers.boreholes])[self.hole]
        return result

    @cached_property
    def toe(self) -> Array:
        """Its depth."""
        toe: Array = (self["cutoff"] + self.needs("length")).round(DIGITS)
        base = self.log_base
        why = "the toe at {} m lies below the log, which ends at {} m"
        self.reject(toe > base, "length", lambda i: why.format(shown(toe[i]), shown(base[i])), NUM)
        return toe

    @property
    def ends_in_settling_soil(self) -> Array:
        result: Array = self.toe < self.settling_base
        return result

    @property
    def has_uncapped_toe(self) -> Array:
        layer = self.ground.locate(self.case, self.toe)
        computed = np.isnan(self["toe_resistance"]) & (self.layers["is_drained"][layer] == 1)
        plain = self.variant()
        plain.cautions = None
        result: Array = (
            computed & np.isnan(self.layers["qb_limit"][layer]) & (plain.toe_resistance > _RAISONS_CAP * plain.area)
        )
        return result

    def layer_at(self, depth: Array) -> Array:
        base = self.log_base
        why = "depth = {} m lies below the log, which ends at {} m"
        self.refuse(depth.round(DIGITS) > base, lambda i: InputError(why.format(shown(depth[i]), shown(base[i])), NUM))
        return self.ground.locate(self.case, depth.round(DIGITS))

    def stress(self, layer: Array, depth: Array, where: Any = True) -> Array:
        stress = self.ground.stress(self.case, layer, depth)
        self.refuse(np.isnan(stress) & where, lambda i: self.ground.why_no_stress(self.case[i], layer[i]))
        return stress

    def unit_friction(self, layer: Array, depth: Array) -> Array:
        ground, on_pile = self.ground, depth >= self["cutoff"]
        friction = ground.capped(layer, ground.uncapped(layer, depth, ground.stress(self.case, layer, depth)))
        self.refuse(np.isnan(friction) & on_pile, lambda i: ground.why_no_friction(self.case[i], layer[i]))
        return np.where(on_pile, friction, 0)

    def friction(self, top: Array, base: Array, curve: Curve | None = None) -> Array:
        """The force on the shaft between two depths."""
        known, case = self.ground.friction, self.case
        if not known.complete:
            piece = known.first_unknown(case, top, base)
            self.refuse(piece >= 0, lambda i: self.ground.why_no_friction(case[i], known.pieces.layer[piece[i]]))
        above, below = (curve or known).integral(case, np.array([top, base]))
        result: Array = self.perimeter * np.maximum(below - above, 0)
        return result

    @cached_property
    def whole_shaft(self) -> Array:
        return self.friction(self["cutoff"], self.toe)

    @cached_property
    def embedment_ratio(self) -> Array:
        top = np.maximum(self.layers["bearing_top"][self.ground.locate(self.case, self.toe)], self["cutoff"])
        size = self["size"]
        if np.isnan(size).any():  # the diameter of a circle, and the side of a square
            section = self.variant()
            size = np.where(np.isnan(size), 4 * section.area / section.perimeter, size)
        result: Array = np.maximum(self.toe - top, 0) / size
        return result

    @cached_property
    def toe_resistance(self) -> Array:
        typed, toe = self["toe_resistance"], self.toe
        wanted = np.isnan(typed)
        if not np.count_nonzero(wanted):
            return typed
        layers, layer = self.layers, self.ground.locate(self.case, toe)
        unit, drained = layers["qb"][layer], wanted & (layers["is_drained"][layer] == 1)
        undrained, phi = layers["is_undrained"][layer] == 1, layers["phi"][layer]
        if np.count_nonzero(undrained):
            unit = np.where(undrained, qb_undrained.body(layers.at("cu", layer, toe), layers["nc"][layer]), unit)
        self.refuse(wanted & np.where(drained, np.isnan(phi), np.isnan(unit)), lambda i: self._why_no_toe(layer[i]))
        if np.count_nonzero(drained):
            self.warn("advice", lambda: self.has_uncapped_toe, lambda _: UNCAPPED)
            stress = self.stress(layer, toe, drained)
            self.needs("size", drained & np.isnan(self["perimeter"]), "perimeter")
            unit = np.where(drained, qb_drained.body(stress, phi, self.embedment_ratio, layers["nq"][layer]), unit)
        section = self.variant() if np.count_nonzero(~wanted) else self
        area, limit = section.area, layers["qb_limit"][layer]
        self.adopt(section, wanted)
        return np.where(wanted, np.where(unit > limit, limit, unit) * area, typed)

    def _why_no_toe(self, layer: int) -> Missing:
        row = self.layers.rows[layer]
        if "phi" in row and "cu" in row:
            return self.layers.missing(layer, "drainage", "the toe is here, and both phi and cu are given")
        column = {"drained": "phi", "undrained": "cu"}.get(row.get("drainage", ""), "qb")
        return self.layers.missing(layer, column, "the toe is here: give qb, phi or cu, or the pile's toe_resistance")

    @cached_property
    def plane(self) -> Array:
        """The depth of the neutral plane."""
        neutral, cutoff, toe = self.needs("neutral"), self["cutoff"], self.toe
        plane: Any = np.nan
        for word in set(neutral.tolist()) - {""}:
            own = neutral == word
            plane = np.where(own, self._equilibrium(own) if word == "equilibrium" else self._by_rule(word, own), plane)
        self.warn("advice", lambda: self.ends_in_settling_soil, lambda _: SINKING)
        result: Array = np.maximum(np.minimum(plane, toe), cutoff)
        return result

    def _by_rule(self, word: str, own: Array) -> Array:
        cutoff, toe, base = self["cutoff"], self.toe, self.settling_base
        if word == "depth":
            depth = self["neutral_depth"]
            why = "{} m lies below the toe, at {} m"
            below = depth.round(DIGITS) > toe
            self.reject(below, "neutral", lambda i: why.format(shown(depth[i]), shown(toe[i])), NUM)
            doubt = "neutral is a depth below ground, not a factor, and this one leaves little or no drag"
            self.warn("range", lambda: (depth > 0) & (depth <= np.maximum(cutoff, 1)), lambda _: doubt)
            return depth
        if word == "floating":
            base = toe
        else:
            why = f"neutral = {word} needs to know which layers settle"
            self.refuse(own & np.isnan(base), lambda i: self.layers.missing(self._unanswered(i), "settles", why))
        if word not in TOE_RULES.options:
            return base
        result: Array = cutoff + neutral_depth.body(word, base - cutoff, self["bound"])
        return result

    def _unanswered(self, i: int) -> int:
        rows = self.layers.rows
        return next(k for k in range(self.layers.boreholes[self.hole[i]].first, len(rows)) if "settles" not in rows[k])

    def _equilibrium(self, own: Array) -> Array:
        site = self if np.count_nonzero(own) == len(self) else self.variant()
        load, shaft, toe = site.needs("load"), site.whole_shaft, site.toe_resistance
        self.adopt(site, own)
        if not self.may_plunge:
            why = "{} kN is more than the whole capacity, {} kN, so there is no equilibrium"
            too_much = own & (load > (shaft + toe) * (1 + 1e-12))
            self.reject(too_much, "load", lambda i: why.format(shown(load[i]), shown(shaft[i] + toe[i])), NUM)
        drag = np.maximum(shaft + self["toe_mobilisation"] * toe - load, 0) / 2
        curve = self.ground.friction
        depth = curve.depth_of(self.case, curve.integral(self.case, self["cutoff"]) + drag / self.perimeter)
        result: Array = np.where(depth > self.settling_base, self.settling_base, depth + 0 * drag)
        return result

    @cached_property
    def drag(self) -> Array:
        drag = self.friction(self["cutoff"], self.plane)
        if self.cautions is not None:
            self.warn_of_resistance_rules(self.plane)
        return drag

    def warn_of_resistance_rules(self, plane: Array) -> None:
        zones = self.ground.zones
        low = np.array([bool(row.get("method")) and METHODS[row["method"]].for_resistance for row in self.layers.rows])
        marks = np.where(low[zones.layer], np.nan, 0)
        piece = Curve(zones, marks, marks).first_unknown(self.case, self["cutoff"], plane)
        why = "drag comes from a rule for resistance in {}; it errs low, which is unsafe here: use beta or alpha"
        self.warn("advice", lambda: piece >= 0, lambda i: why.format(self.layers.where(zones.layer[piece[i]])))

    @cached_property
    def shaft(self) -> Array:
        """The friction below the neutral plane."""
        return self.friction(self.plane, self.toe)

    def axial_force(self, depth: Array) -> Array:
        turn = np.minimum(depth, self.plane)
        force = self.needs("load") + self.friction(self["cutoff"], turn) - self.friction(turn, depth)
        result: Array = np.maximum(force, 0)
        return result


def _among(why: Any, places: Array) -> Any:
    return lambda i: why(places[i])
