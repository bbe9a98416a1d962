"""One call of a table function: its tables read, its piles worked out in batches, and its results gathered."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlnsf import progress
from xlnsf.batch.faults import Faults
from xlnsf.batch.remarks import Remarks
from xlnsf.batch.site import Site
from xlnsf.catalogue.arguments import Argument, Caution, Kind, Quantity
from xlnsf.catalogue.arrays import spread
from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.function import Function
from xlnsf.catalogue.values import Grid, is_many, pass_on
from xlnsf.inputs import screens, unread
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.piles import PileTable
from xlnsf.mechanics import Array

_ROW = Argument("pile", Quantity("", "", "row of the schedule"))
_AT_ONCE = 150_000  # pieces of ground and trial piles; it bounds the memory that a long schedule takes
_PIECES_IN_A_CURVE = 30


@dataclass(frozen=True)
class Rows(Kind):
    """A result that is a table: of one pile, under its header; or `per_pile`, a row beside each."""

    about: str
    header: tuple[str, ...]
    per_pile: bool = False


class Evaluation:
    def __init__(
        self, function: Function, values: Sequence[Any], trials: int, cautions: list[Caution] | None = None
    ) -> None:
        for argument, value in zip(function.arguments, values, strict=True):
            pass_on(argument.name, value)
        self.function, self.extras, self.trials, self.cautions = function, values[2:], trials, cautions
        self.layers = Layers(values[0])
        self.table = PileTable(values[1], self.layers)
        self._first_batch: Site | None = None
        self.remarks = None if cautions is None else Remarks()

    def result(self, as_excel: bool) -> Any:
        """What there is to warn of is added to `cautions`, also where the call is refused."""
        try:
            return self._result(as_excel)
        finally:
            if self.cautions is not None and self.remarks is not None:
                self.cautions += self.layers.cautions() + screens.cautions(self.table)
                self.cautions += unread.misplaced(self.layers.table) + unread.misplaced(self.table)
                self.cautions += self.remarks.with_places(self.table)

    def _result(self, as_excel: bool) -> Any:
        kind = self.function.result
        with np.errstate(all="ignore"):
            if isinstance(kind, Rows) and not kind.per_pile:
                return [list(kind.header), *self._table_of_one_pile()]
            rows: Any = np.arange(float(self.table.count)) if self.table.is_schedule else 0.0
            (rows, *extras), shape = spread([rows, *self.extras], as_excel)
            batches = list(self._in_batches(rows, extras, math.prod(shape)))
        if not batches:
            raise InputError("an empty range")
        result = np.concatenate(batches)
        if not as_excel and result.dtype == object:
            result[result == ""] = None
        if isinstance(kind, Rows):
            return result.tolist()
        if shape:
            return result.reshape(shape)
        if isinstance(only := result.item(0), CellError):
            raise InputError.of(only)
        return only

    def only_pile(self) -> Site | None:
        """After `result`: the table's pile, if it has just one and that was not refused."""
        site = self._first_batch
        if site is None or self.table.used.sum() != 1 or not site.is_sound.any():
            return None
        return site.among(np.flatnonzero(site.is_sound)[:1])

    def _table_of_one_pile(self) -> Grid:
        rows = np.flatnonzero(self.table.used)
        if len(rows) != 1:
            raise InputError(f"{self.function.cell_name} takes one pile, and this schedule has {len(rows)}")
        self._first_batch = site = Site.read(self.layers, self.table, rows, self.remarks, Faults(1))
        site.faults.raise_first()
        extras = zip(self.function.arguments[2:], self.extras, strict=True)
        table: Grid = self.function.body(site, *(argument.read(value) for argument, value in extras))
        return table

    def _batch_size(self) -> int:
        is_linear = all(method.is_linear for method in self.layers.friction.methods)
        pieces = 1 if is_linear and "crest_width" not in self.table.columns else _PIECES_IN_A_CURVE
        most_layers = max(len(hole.log) for hole in self.layers.boreholes)
        return max(1, _AT_ONCE // (most_layers * (pieces + 2) + self.trials))

    def _in_batches(self, rows: Any, extras: list[Any], count: int) -> Iterator[Array]:
        faults, size = Faults(count), self._batch_size()
        arguments = zip(self.function.arguments[2:], extras, strict=True)
        given = [_read_each(argument, value, faults) for argument, value in arguments]
        rows = np.nan_to_num(_read_each(_ROW, rows, faults)).astype(int)
        for start in progress.track(range(0, count, size), "Calculating piles"):
            places = np.arange(start, min(start + size, count))
            site = Site.read(self.layers, self.table, rows[places], self.remarks, faults.among(places))
            result = self.function.body(site, *(values[places] for values in given))
            if isinstance(self.function.result, Quantity):
                result = site.faults.as_cells(result, self.table.used[site.rows])
            if not self.table.used.all():
                result = result.astype(object)
                result[~self.table.used[site.rows]] = ""
            if start == 0:
                self._first_batch = site
            yield result


def _read_each(argument: Argument, value: Any, faults: Faults) -> Array:
    """An argument's value for each result. One that is refused is added to the faults."""
    if not is_many(value):
        return np.array([argument.read(value)]).repeat(faults.count)
    with suppress(InputError):
        return np.ravel(argument.read_array(value))
    read, errors = [], {}
    for place, cell in enumerate(value.flat):
        try:
            read.append(argument.read(cell))
        except InputError as error:
            read.append(np.nan if isinstance(argument.kind, Quantity) else "")
            errors[place] = error
    faults.add_each(errors)
    return np.array(read)
