"""The `pile` table as columns, each an array along its rows."""

from typing import Any

import numpy as np

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import InputError
from xlnsf.inputs.labels import PILE
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.table import Missing, Table
from xlnsf.mechanics import Array

TYPED_DEPTH = "depth"  # stands in `neutral` where that is a number, which is then in `neutral_depth`


class PileTable(Table):
    def __init__(self, given: Any) -> None:
        super().__init__(PILE, given)
        self._arrays: dict[str, Array] = {}
        neutral = self.columns.get("neutral", [""] * self.count)
        self._arrays["neutral"] = np.array([cell if isinstance(cell, str) else TYPED_DEPTH for cell in neutral])
        self._arrays["neutral_depth"] = np.array([np.nan if isinstance(cell, str) else cell for cell in neutral])

    def __getitem__(self, label: str) -> Array:
        """A column with its default filled in. A blank is NaN or ""."""
        if label not in self._arrays:
            kind, default = PILE.by_name[label].kind, PILE.by_name[label].default
            blank = np.nan if isinstance(kind, Quantity) else ""
            column = np.asarray(self.columns[label]) if label in self.columns else np.full(self.count, blank)
            self._arrays[label] = column if default is None else np.where(is_absent(column), default, column)
        return self._arrays[label]

    def missing(self, row: int, label: str, instead: str = "") -> Missing:
        place = (
            f"{self.where(row, label)}: it is blank" if label in self.columns else f"{self.where(row)} has no {label}"
        )
        advice = f"give the {PILE.by_name[label].kind.about}"
        if instead:
            return Missing(f"{place}; {advice}, or {instead}", f"{label} (or {instead})")
        return Missing(f"{place}; {advice}", label)

    def boreholes_in(self, layers: Layers, rows: Array) -> tuple[Array, dict[int, InputError]]:
        """The borehole of each of some rows; and by their places, why some of those piles cannot be worked out."""
        names = self["borehole"][rows].tolist()
        holes, unknown = {}, {}
        for name in set(names):
            try:
                holes[name] = layers.find(name)
            except InputError as error:
                holes[name], unknown[name] = 0, str(error)
        errors = {}
        for place, (row, name) in enumerate(zip(rows.tolist(), names, strict=True)):
            if row in self.faults:
                errors[place] = self.faults[row]
            elif name in unknown:
                errors[place] = InputError(f"{self.where(row, 'borehole')}: {unknown[name]}")
            elif fault := layers.boreholes[holes[name]].fault:
                errors[place] = fault
        return np.array([holes[name] for name in names]), errors


def is_absent(column: Array) -> Array:
    return np.isnan(column) if column.dtype.kind == "f" else column == ""
