"""The `pile` table as columns, each an array along its rows."""

from typing import Any

import numpy as np

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import VALUE, InputError, is_passed_on
from xlnsf.inputs import loads, questions
from xlnsf.inputs.labels import PILE, Level
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.levels import pile_depths
from xlnsf.inputs.table import Missing, Table
from xlnsf.mechanics import Array

# These have no default, so a text such as "TBC" under one stops only the calculations that ask for it.
_NEEDED_BY_SOME = ("modulus", "shaft_slip", "toe_slip", "tributary_area", "eta", "safety_factor")
TYPED_DEPTH = "depth"  # stands in `neutral` where that is a number, which is then in `neutral_depth`


class PileTable(Table):
    """The piles, each placed in its borehole of `layers`."""

    def __init__(self, given: Any, layers: Layers) -> None:
        super().__init__(PILE, given)
        for row, bad in self.bad_cells.items():
            if all(
                label in _NEEDED_BY_SOME and fault.code == VALUE and not is_passed_on(fault.cell)
                for label, fault in bad.items()
            ):
                del self.faults[row]
        self._arrays: dict[str, Array] = {}
        neutral = self.columns.get("neutral", [""] * self.count)
        self._arrays["neutral"] = np.array([cell if isinstance(cell, str) else TYPED_DEPTH for cell in neutral])
        self._arrays["neutral_depth"] = np.array([np.nan if isinstance(cell, str) else cell for cell in neutral])
        self.questions = questions.open_in(self)  # by row
        self.load_notes: dict[int, str] = {}
        if "superimposed_load" in self.columns or "working_load" in self.columns:
            found = loads.from_parts(*map(self.typed, ("load", "superimposed_load", "live_load", "working_load")))
            self._arrays["load"], self.load_notes = found.sustained, found.notes
            self.questions = found.questions | self.questions
        self.hole = self._place_in(layers)
        self.water_may_be_depth = np.zeros(self.count, bool)
        if any(isinstance(PILE.by_name[label].kind, Level) for label in self.columns):
            depths = pile_depths(self, layers.ground_level[self.hole])
            self._arrays |= depths.columns
            self.faults, self.water_may_be_depth = depths.faults | self.faults, depths.may_be_depth

    def _place_in(self, layers: Layers) -> Array:
        """Each row's borehole. A pile whose borehole is unknown or spoilt gets a fault."""
        names = self.columns.get("borehole", [""] * self.count)
        holes, unknown = {}, {}
        for name in set(names):
            try:
                holes[name] = layers.find(name)
            except InputError as error:
                holes[name], unknown[name] = 0, error
        for row, name in enumerate(names):
            if name in unknown:
                self.faults.setdefault(row, unknown[name].at(f"{self.where(row, 'borehole')}: "))
            elif fault := layers.boreholes[holes[name]].fault:
                self.faults.setdefault(row, fault)
        return np.array([holes[name] for name in names], int)

    def typed(self, label: str) -> Array:
        """A column as it stands in the table. A blank is NaN or ""."""
        blank = np.nan if isinstance(PILE.by_name[label].kind, Quantity) else ""
        return np.asarray(self.columns[label]) if label in self.columns else np.full(self.count, blank)

    def __getitem__(self, label: str) -> Array:
        """A column with its default, or what its level gives, filled in."""
        if label not in self._arrays:
            column, default = self.typed(label), PILE.by_name[label].default
            self._arrays[label] = column if default is None else np.where(is_absent(column), default, column)
        return self._arrays[label]

    def missing(self, row: int, label: str, instead: str = "") -> Missing:
        if fault := self.bad_cells.get(row, {}).get(label):
            return Missing(str(fault), f"a number for {label}")
        stands = label in self.columns
        place = f"{self.where(row, label)}: it is blank" if stands else f"{self.where(row)} has no {label}"
        advice = f"give the {PILE.by_name[label].kind.about}"
        if instead:
            return Missing(f"{place}; {advice}, or {instead}", f"{label} (or {instead})")
        return Missing(f"{place}; {advice}", label)


def is_absent(column: Array) -> Array:
    return np.isnan(column) if column.dtype.kind == "f" else column == ""
