"""Piles in their ground. Each quantity is worked out when it is first asked for, and refuses the piles that lack it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from xlnsf.batch import conditions, planes, toes, transfer
from xlnsf.batch.curves import Curve
from xlnsf.batch.faults import Faults
from xlnsf.batch.grounds import STATE, Grounds, grounds_of
from xlnsf.batch.piles import Piles
from xlnsf.batch.remarks import Remarks
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.inputs.labels import LOAD_TRANSFER
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.levels import DIGITS
from xlnsf.inputs.piles import PileTable
from xlnsf.mechanics import Array, load_transfer, shaft
from xlnsf.mechanics.shaft import Shaft
from xlnsf.mechanics.water import pore_pressure

_A_HAIR = 1e-7  # m


@dataclass(eq=False)
class Site(Piles):
    grounds: Grounds
    case: Array  # each pile's place in `grounds`
    may_plunge: bool = False  # a check wants a verdict on an overloaded pile, not an error
    assumed: frozenset[str] = frozenset()  # what an adverse case takes to be so
    solutions: transfer.Solutions = field(default_factory=transfer.Solutions)  # shared by all trials

    @classmethod
    def read(cls, layers: Layers, table: PileTable, rows: Array, remarks: Remarks | None, faults: Faults) -> "Site":
        """Some rows of the table, each in its borehole. `faults` holds those of the call's other arguments."""
        if table.faults:
            faults.add(np.isin(rows, list(table.faults)), lambda i: table.faults[rows[i]])
        grounds, case = grounds_of(layers, table.hole[rows], {label: table[label][rows] for label in STATE})
        site = cls(table, rows, faults, {}, remarks, grounds, case)
        conditions.check(site)
        site.input_faults = site.faults.copy()
        return site

    def trial(self, **changes: Array) -> "Site":
        """The same piles with some inputs changed, and with nothing worked out yet. It has its own faults."""
        trial = replace(self, changes={**self.changes, **changes})
        if changes.keys() & STATE:
            trial.grounds, trial.case = grounds_of(self.layers, self.hole, {label: trial[label] for label in STATE})
        return trial

    def assuming(self, assumption: str) -> "Site":
        return replace(self, assumed=self.assumed | {assumption})

    def among(self, places: Array, with_remarks: bool = False) -> "Site":
        """A trial of some of the piles, or of one pile many times over."""
        return replace(
            self,
            rows=self.rows[places],
            case=self.case[places],
            input_faults=self.input_faults.among(places),
            changes={label: column[places] for label, column in self.changes.items()},
            remarks=self.remarks if with_remarks else None,
        )

    def quietly(self) -> "Site":
        """A trial that gives no warnings."""
        return replace(self, remarks=None)

    def for_checking(self) -> "Site":
        """A trial in which an overloaded pile gets its forces, so that it can fail."""
        return replace(self, may_plunge=True)

    def needed_by(self, which: Array, quantity: Callable[["Site"], Array]) -> Array:
        """A quantity that only some piles need. The others are not refused for the lack of it."""
        if which.all():
            return quantity(self)
        values, places = np.full(len(self), np.nan), np.flatnonzero(which)
        if len(places):
            own = self.among(places, with_remarks=True)
            values[places] = quantity(own)
            self.faults.adopt(own.faults, places)
        return values

    def identity(self, ignoring: Collection[str]) -> list[Any]:
        """For each pile, a key that holds in every trial: its row, and what the trial has changed.

        What is assumed of the toe is left out, since only the toe's resistance follows from it.
        """
        assumed = self.assumed - {toes.ON_WEAKER_LAYER, toes.NQ_ALONE, toes.LESSER_STRENGTH}
        labels = tuple(sorted(self.changes.keys() - ignoring))
        columns = (self.changes[label].tolist() for label in labels)
        return [(labels, assumed, *values) for values in zip(self.rows.tolist(), *columns, strict=True)]

    def one_by_one(self, calculate: Callable[["Site", Array], Any]) -> Array:
        """For what a solver finds. `calculate` gets each pile alone, with the places at which it stands here."""
        results, errors = np.full(len(self), np.nan), {}
        places_of_row: dict[int, list[int]] = {}
        for place in np.flatnonzero(self.is_sound).tolist():
            places_of_row.setdefault(self.rows[place], []).append(place)
        for places in map(np.array, places_of_row.values()):
            try:
                results[places] = calculate(self.among(places[:1], with_remarks=True), places)
            except InputError as error:
                errors.update(dict.fromkeys(places.tolist(), error))
        self.faults.add_each(errors)
        return results

    # The ground

    @property
    def layers(self) -> Layers:
        return self.grounds.layers

    @property
    def hole(self) -> Array:
        return self.grounds.hole[self.case]

    @property
    def log_base(self) -> Array:
        return self.layers.log_base[self.hole]

    @property
    def settling_base(self) -> Array:
        """NaN where the layers do not say what settles. After liquefaction, all down to its base settles too."""
        base = self.changes.get("settling_base", self.layers.settling_base[self.hole])
        if "liquefied_friction" not in self.table.columns:
            return base
        liquefied = np.nan_to_num(self.layers.liquefying_base[self.hole])
        return np.where(self.has("liquefied_friction"), np.maximum(base, liquefied), base)

    @property
    def surface(self) -> Array:
        """The depth of the final ground surface, which is that of any excavation."""
        return self.grounds.surface[self.case]

    def layer_at(self, depth: Array) -> Array:
        base, why = self.log_base, "depth = {} m lies below the log, which ends at {} m"
        below = depth.round(DIGITS) > base
        self.faults.add(below, lambda i: InputError(why.format(shown(depth[i]), shown(base[i])), NUM))
        return self.grounds.layer_at(self.case, depth.round(DIGITS))

    def first_layer(self, marked: Array, top: Array, base: Array) -> Array:
        """The first of the marked layers that lies between two depths, or -1."""
        zones = self.grounds.zones
        return zones.first_marked(marked[zones.layer], self.case, top, base)

    def pore_pressure(self, layer: Array, depth: Array) -> Array:
        water = self.grounds.ground(self.case).water
        self.needs("water_depth", np.isnan(water.by_layer.at_top[layer]))
        return pore_pressure(water, self.layers.strata, layer, depth)

    def stress(self, layer: Array, depth: Array) -> Array:
        stress = self.grounds.stress(self.case, layer, depth)
        self.faults.add(np.isnan(stress), lambda i: self.grounds.why_no_stress(self.case[i], layer[i]))
        return stress

    # The pile

    @cached_property
    def toe(self) -> Array:
        """Its depth."""
        toe, base = (self["cutoff"] + self.needs("length")).round(DIGITS), self.log_base
        why = "the toe at {} m lies below the log, which ends at {} m"
        self.reject(toe > base, "length", lambda i: why.format(shown(toe[i]), shown(base[i])), NUM)
        self.reject(toe <= self["excavation"], "excavation", lambda _: "it reaches down to the toe", NUM)
        if "sleeve_size" in self.table.columns:
            too_deep = "a sleeve with a size of its own must end above the toe, at {} m"
            reaches = self.has("sleeve_size") & (self["sleeve_depth"] >= toe)
            self.reject(reaches, "sleeve_depth", lambda i: too_deep.format(shown(toe[i])), NUM)
        return toe

    @property
    def toe_layer(self) -> Array:
        return self.grounds.layer_at(self.case, self.toe)

    @property
    def ends_in_settling_soil(self) -> Array:
        return self.toe < self.settling_base

    # The forces

    @property
    def has_drag_values(self) -> bool:
        return self.grounds.dragging is not self.grounds

    def _drags_at(self, depth: Array) -> Array:
        """Where the values for drag hold. A pile that has none needs no plane for this."""
        if not self.has_drag_values:
            return np.zeros(len(self), bool)
        has_own = self.has("water_depth_drag") | self.layers.has_drag_values[self.hole]
        return depth < self.needed_by(has_own, lambda own: own.plane)

    def unit_friction(
        self, layer: Array, depth: Array, beside: Array | None = None, drags: Array | None = None
    ) -> Array:
        """As it acts on the shaft. At the plane or at a sleeve's base it is that on the side of the depth `beside`."""
        beside = np.minimum(depth, self.layers.strata.base[layer] - _A_HAIR) if beside is None else beside
        drags = self._drags_at(beside) if drags is None else drags
        fs = self.grounds.unit_friction(self.case, layer, depth)
        if drags.any():
            fs = np.where(drags, self.grounds.dragging.unit_friction(self.case, layer, depth), fs)
        on_pile = depth >= np.maximum(self["cutoff"], self.surface)
        self.faults.add(
            np.isnan(fs) & on_pile, lambda i: self._grounds(drags[i]).why_no_friction(self.case[i], layer[i])
        )
        return np.where(on_pile, fs * np.where(beside < self["sleeve_depth"], self.sleeve_coating, 1), 0)

    def _grounds(self, drags: bool) -> Grounds:
        return self.grounds.dragging if drags else self.grounds

    @property
    def shaft(self) -> Shaft:
        """With the friction that resists."""
        return Shaft(Curve(self.grounds.friction, self.case), self.perimeter, self["cutoff"], self.sleeve)

    @property
    def dragging_shaft(self) -> Shaft:
        return self.shaft._replace(friction=Curve(self.grounds.dragging.friction, self.case))

    def friction_between(self, top: Array, base: Array, drags: bool = False) -> Array:
        """The force on the shaft between two depths, by the values for resistance or by those for drag."""
        grounds = self._grounds(drags)
        curves = grounds.friction
        layer = curves.pieces.first_marked(curves.unknown, self.case, top, base)
        self.faults.add(layer >= 0, lambda i: grounds.why_no_friction(self.case[i], layer[i]))
        return shaft.force_between(self.dragging_shaft if drags else self.shaft, top, base)

    def acting_friction(self, top: Array, base: Array) -> Array:
        """The same with the values for drag above the plane, and those for resistance below it."""
        if not (drags := self._drags_at(top)).any():
            return self.friction_between(top, base)
        turn = np.where(drags, np.minimum(self.needed_by(drags, lambda own: own.plane), base), top)
        return self.friction_between(top, turn, drags=True) + self.friction_between(turn, base)

    @cached_property
    def whole_shaft(self) -> Array:
        return self.friction_between(self["cutoff"], self.toe)

    @cached_property
    def toe_resistance(self) -> Array:
        return toes.toe_resistance(self)

    @cached_property
    def plane(self) -> Array:
        """The depth of the neutral plane."""
        return planes.neutral_plane(self)

    @cached_property
    def transfers(self) -> list[transfer.Transfer]:
        return transfer.transfers(self)

    @property
    def by_load_transfer(self) -> Array:
        return self["neutral"] == LOAD_TRANSFER

    def _by_transfer_or(self, otherwise: Array, quantity: Callable[["Site"], Any]) -> Array:
        """Load transfer mobilises only a part of the friction, so the forces are its own."""
        return np.where(self.by_load_transfer, self.needed_by(self.by_load_transfer, quantity), otherwise)

    @cached_property
    def drag(self) -> Array:
        """The friction above the neutral plane. In a trial of a part of the pile, it is the most that acts there."""
        drag = self.friction_between(self["cutoff"], self._base_of_drag, drags=True)
        if self.remarks is not None:
            self._warn_of_low_drag(drag)
        mobilised = self._by_transfer_or(drag, lambda own: [each.drag for each in own.transfers])
        if "part_top" not in self.changes:
            return mobilised
        shed = self.friction_between(self.plane, np.maximum(self.plane, np.minimum(self["part_top"], self.toe)))
        return np.where(self.by_load_transfer, np.minimum(mobilised, drag), np.maximum(drag - shed, 0))

    @property
    def _base_of_drag(self) -> Array:
        if "part_base" not in self.changes:
            return self.plane
        return np.maximum(np.minimum(self.plane, self["part_base"]), self["cutoff"])

    def _warn_of_low_drag(self, drag: Array) -> None:
        layer = self.first_layer(self.layers.for_drag.errs_low, self["cutoff"], self.plane)
        why = "drag comes from a rule for resistance in {}; it errs low, which is unsafe here: use beta or alpha"
        self.warn("advice", layer >= 0, lambda i: why.format(self.layers.where(layer[i])))
        if self.has_drag_values:
            is_less = drag < 0.999 * shaft.force_between(self.shaft, self["cutoff"], self.plane)
            self.warn("advice", is_less, "the values for drag give less friction than those for resistance")

    def drag_from(self, marked: Array) -> Array:
        """The part of the drag that comes from the marked layers."""

        def mobilised(own: Site) -> list[float]:
            return [sum(part for i, part in each.drag_by_layer.items() if marked[i]) for each in own.transfers]

        is_known, ends = ~np.isnan(self.drag), (self["cutoff"], self._base_of_drag)
        in_marked = self.shaft._replace(friction=Curve(self.grounds.dragging.friction.only_in(marked), self.case))
        part = shaft.force_between(in_marked, *ends)
        if "part_top" in self.changes:
            part = part * np.nan_to_num(self.drag / shaft.force_between(self.dragging_shaft, *ends))
        else:
            part = self._by_transfer_or(part, mobilised)
        return np.where(is_known, part, np.nan)

    @cached_property
    def shaft_resistance(self) -> Array:
        """The friction below the neutral plane."""
        return self.friction_between(self.plane, self.toe)

    def axial_force(self, depth: Array) -> Array:
        turn = np.minimum(depth, self.plane)
        load = self.needs("load")
        drag = self.friction_between(self["cutoff"], turn, drags=True)
        force = shaft.axial_force(load, drag, self.friction_between(turn, depth))
        depths = depth[self.by_load_transfer]
        return self._by_transfer_or(
            force, lambda own: transfer.of_each(own, lambda solution, at: load_transfer.force_at(solution, depths[at]))
        )

    def must_reach(self, depth: Array) -> None:
        """Refuse a depth that is not on the pile."""
        cutoff, toe = self["cutoff"], self.toe
        why = "depth = {} m is off the pile, which runs from {} to {} m"
        off = (depth.round(DIGITS) < cutoff.round(DIGITS)) | (depth.round(DIGITS) > toe)
        self.faults.add(off, lambda i: InputError(why.format(*(shown(z[i]) for z in (depth, cutoff, toe))), NUM))

    def must_have_shaft(self) -> None:
        """Raise the fault of a single pile whose shaft cannot be worked out."""
        self.friction_between(self["cutoff"], self.toe)
        self.faults.raise_first()
