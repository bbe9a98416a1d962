"""A function of a pile in layered ground: a body that takes a `Site`, offered on the two tables."""

import inspect
import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlnsf import progress
from xlnsf.catalogue.arguments import Argument, Caution, Free, Kind, Quantity
from xlnsf.catalogue.arrays import for_python, spread
from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.function import Function, Working
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid, is_many, is_pandas, pass_on, shown
from xlnsf.pile.curve import Array
from xlnsf.pile.layers import Layers
from xlnsf.pile.piles import PileTable
from xlnsf.pile.results import cells, insist, refusal_of
from xlnsf.pile.site import Site
from xlnsf.pile.working import describe

Details = Callable[..., None]

_TABLES = (
    Argument("layers", Free("table of layers, with its header row")),
    Argument("pile", Free("labels and values of one pile, or a schedule with a header row")),
)
_ROW = Argument("pile", Quantity("", "", "row of the schedule"))
_AT_ONCE = 150_000  # pieces of ground and trial piles; it bounds the memory that a long schedule takes
_PIECES_IN_A_CURVE = 30
_ROWS_SHOWN = 50


@dataclass(frozen=True)
class Rows(Kind):
    """A result that is a table: of one pile, under its header; or `per_pile`, a row beside each."""

    about: str
    header: tuple[str, ...]
    per_pile: bool = False


class Profile(Function):
    def __init__(self, body: Callable[..., Any], source: Source, trials: int, details: Details) -> None:
        super().__init__(body, source)
        self.trials, self.details = trials, details

    @cached_property
    def __signature__(self) -> inspect.Signature:
        _, *rest = (p.replace(annotation=p.empty) for p in inspect.signature(self.body).parameters.values())
        tables = [inspect.Parameter(a.name, inspect.Parameter.POSITIONAL_OR_KEYWORD) for a in _TABLES]
        return inspect.Signature([*tables, *rest])

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        return (*_TABLES, *map(Argument.of, list(inspect.signature(self.body).parameters.values())[1:]))

    def __call__(self, *values: Any, **named: Any) -> Any:
        given = self.bound(values, named)
        result, table = self._evaluate(given, as_excel=False)
        if not isinstance(result, np.ndarray | list):
            return result
        if not isinstance(self.result, Rows) and table.index is None:
            return for_python(result, given[2:])
        import pandas  # slow to load, so only for those who want its types

        index = table.index[len(table.index) - table.count :] if table.index is not None else None
        if not isinstance(self.result, Rows):
            beside = [pandas.Series(index=index, dtype=float)] if table.is_schedule else []
            return for_python(result, [*beside, *(value for value in given[2:] if is_pandas(value, "Series"))])
        rows = result if self.result.per_pile else result[1:]
        rows = [[None if isinstance(cell, str) and not cell else cell for cell in row] for row in rows]
        return pandas.DataFrame(rows, index if self.result.per_pile and table.is_schedule else None, self.result.header)

    def in_cells(self, values: Sequence[Any]) -> Any:
        return self._evaluate(values, as_excel=True)[0]

    def _evaluate(
        self,
        values: Sequence[Any],
        as_excel: bool,
        cautions: list[Caution] | None = None,
        sites: list[Site] | None = None,
    ) -> tuple[Any, PileTable]:
        for argument, value in zip(self.arguments, values, strict=True):
            pass_on(argument.name, value)
        layers, table = Layers(values[0]), PileTable(values[1])
        if cautions is not None:
            cautions += layers.cautions() + table.cautions()
        with np.errstate(all="ignore"):
            if isinstance(self.result, Rows) and not self.result.per_pile:
                site = _only_pile(self, layers, table, cautions)
                if sites is not None:
                    sites.append(site)
                extras = [argument.read(value) for argument, value in zip(self.arguments[2:], values[2:], strict=True)]
                return [list(self.result.header), *self.body(site, *extras)], table
            each: Any = np.arange(float(table.count)) if table.is_schedule else 0.0
            (each, *extras), shape = spread([each, *values[2:]], as_excel)
            parts = list(self._in_parts(layers, table, each, extras, math.prod(shape), cautions, sites))
        if not parts:
            raise InputError("an empty range")
        result = parts[0] if len(parts) == 1 else np.concatenate(parts)
        if not as_excel and result.dtype == object:
            result[result == ""] = None
        if isinstance(self.result, Rows):
            return result.tolist(), table
        if shape:
            return result.reshape(shape), table
        if isinstance(result[0], CellError):
            raise InputError(result[0].reason, result[0].code)
        return float(result[0]), table

    def _in_parts(
        self,
        layers: Layers,
        table: PileTable,
        each: Any,
        extras: list[Any],
        count: int,
        cautions: list[Caution] | None,
        sites: list[Site] | None,
    ) -> Iterator[Array]:
        places = [_read_all(_ROW, each, count)]
        places += [_read_all(a, value, count) for a, value in zip(self.arguments[2:], extras, strict=True)]
        pieces = 1 if all(method.is_linear for method in layers.methods) else _PIECES_IN_A_CURVE
        size = max(1, _AT_ONCE // (max(hole.layers for hole in layers.boreholes) * (pieces + 2) + self.trials))
        for start in progress.track(range(0, count, size), "Calculating piles"):
            rows, *given = (values[start : start + size] for values, _ in places)
            site = Site(layers, table, np.nan_to_num(rows).astype(int) if places[0][1] else rows.astype(int), cautions)
            for _, faults in places:
                if faults:
                    site.refusals.insert(0, refusal_of(faults, start, len(rows)))
            result = self.body(site, *given)
            result = result if isinstance(self.result, Rows) else cells(site, result)
            if table.is_schedule and not table.used.all():
                result = result.astype(object)
                result[~table.used[site.rows]] = ""
            if sites is not None:
                sites.append(site)
            yield result

    def cautions(self, *values: Any) -> list[Caution]:
        found: list[Caution] = []
        with suppress(InputError):  # what was doubtful before the refusal may well be its cause
            self._evaluate(self.padded(values), True, found)
        return list(dict.fromkeys(found))

    def explain(self, working: Working, values: Sequence[Any]) -> None:
        sites: list[Site] = []
        try:
            result, table = self._evaluate(values, True, working.cautions, sites)
        finally:
            working.cautions = list(dict.fromkeys(working.cautions))
        working.equations = [self.about.partition(". ")[2]]
        if table.used.sum() == 1 and not (site := sites[0]).refused.all():
            with np.errstate(all="ignore"):
                one = site.variant(np.flatnonzero(table.used[site.rows] & ~site.refused)[:1])
                extras = zip(self.arguments[2:], values[2:], strict=True)
                self.details(working, one, set(vars(site)), *(a.read(v) for a, v in extras if not is_many(v)))
        singles = zip(self.arguments[2:], values[2:], strict=True)
        working.given += [f"{a.name} = {shown(a.read(value))}" for a, value in singles if not is_many(value)]
        if isinstance(result, float) and isinstance(self.result, Quantity):
            working.result = f"Result: {self.result.with_unit(result)}"
        else:
            working.tables.append(self._listed(result, table))
            working.result = f"Result: the last table{f', in {self.result.unit}' * bool(self.result.unit)}"

    def _listed(self, result: Any, table: PileTable) -> Grid:
        rows: Grid = result if isinstance(result, list) else result.reshape(len(result), -1).tolist()
        if isinstance(self.result, Rows) and not self.result.per_pile:
            return rows
        header = list(self.result.header) if isinstance(self.result, Rows) else [self.result.symbol] * len(rows[0])
        names = table.columns.get("name", []) if table.is_schedule and table.count == len(rows) else []
        listed = [[names[i] if names else i + 1, *row] for i, row in enumerate(rows) if any(c != "" for c in row)]
        more = [[f"and {len(listed) - _ROWS_SHOWN} more"] + [""] * len(header)] * (len(listed) > _ROWS_SHOWN)
        return [["row", *header], *listed[:_ROWS_SHOWN], *more]


def _only_pile(function: Function, layers: Layers, table: PileTable, cautions: list[Caution] | None) -> Site:
    (rows,) = table.used.nonzero()
    if len(rows) != 1:
        raise InputError(f"{function.cell_name} takes one pile, and this schedule has {len(rows)}")
    site = Site(layers, table, rows, cautions)
    insist(site)
    return site


def _read_all(argument: Argument, value: Any, count: int) -> tuple[Array, dict[int, InputError]]:
    """An argument for each result, and the faults among them."""
    if not is_many(value):
        return np.array([argument.read(value)]).repeat(count), {}
    with suppress(InputError):
        return argument.read_array(value).ravel(), {}
    read, faults = [], {}
    for i, cell in enumerate(value.flat):
        try:
            read.append(argument.read(cell))
        except InputError as error:
            read.append(np.nan if isinstance(argument.kind, Quantity) else "")
            faults[i] = error
    return np.array(read), faults


def profile(source: Source, trials: int = 1, details: Details = describe) -> Callable[[Callable[..., Any]], Profile]:
    """Declare one. `trials` is how many variants of each pile it holds at once; `details` writes its working."""
    return lambda body: Profile(body, source, trials, details)
