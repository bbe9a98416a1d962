"""The decorator that offers a function of a `Site` as a function of the two tables, `layers` and `pile`."""

import inspect
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from xlnsf.batch.evaluation import Evaluation, Rows
from xlnsf.catalogue.arguments import Argument, Caution, Free, Quantity
from xlnsf.catalogue.arrays import for_python
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.function import Function, Working
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid, is_many, is_pandas, shown
from xlnsf.inputs.piles import PileTable

Details = Callable[..., None]  # writes the working of one pile, from it, the site and the other arguments

_TABLES = (
    Argument("layers", Free("table of layers, with its header row")),
    Argument("pile", Free("labels and values of one pile, or a schedule with a header row")),
)
_ROWS_SHOWN = 50


class TableFunction(Function):
    def __init__(self, body: Callable[..., Any], source: Source, details: Details, trials: int) -> None:
        super().__init__(body, source)
        self.details, self.trials = details, trials

    @cached_property
    def _after_site(self) -> list[inspect.Parameter]:
        return list(inspect.signature(self.body).parameters.values())[1:]

    @cached_property
    def __signature__(self) -> inspect.Signature:
        tables = [inspect.Parameter(table.name, inspect.Parameter.POSITIONAL_OR_KEYWORD) for table in _TABLES]
        return inspect.Signature([*tables, *(each.replace(annotation=each.empty) for each in self._after_site)])

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        return (*_TABLES, *map(Argument.of, self._after_site))

    def __call__(self, *values: Any, **named: Any) -> Any:
        given = self.bound(values, named)
        evaluation = Evaluation(self, given, self.trials)
        result = evaluation.result(as_excel=False)
        if not isinstance(result, np.ndarray | list):
            return result
        if not isinstance(self.result, Rows) and evaluation.table.index is None:
            return for_python(result, given[2:])
        return self._as_pandas(result, evaluation.table, given[2:])

    def _as_pandas(self, result: Any, table: PileTable, extras: Sequence[Any]) -> Any:
        import pandas  # slow to load, so only for those who want its types

        index = table.index[len(table.index) - table.count :] if table.index is not None else None
        if not isinstance(self.result, Rows):
            beside = [pandas.Series(index=index, dtype=float)] if table.is_schedule else []
            return for_python(result, [*beside, *(value for value in extras if is_pandas(value, "Series"))])
        rows = result if self.result.per_pile else result[1:]
        rows = [[None if isinstance(cell, str) and not cell else cell for cell in row] for row in rows]
        return pandas.DataFrame(rows, index if self.result.per_pile and table.is_schedule else None, self.result.header)

    def in_cells(self, values: Sequence[Any]) -> Any:
        return Evaluation(self, values, self.trials).result(as_excel=True)

    def cautions(self, *values: Any) -> list[Caution]:
        found: list[Caution] = []
        with suppress(InputError):  # what was doubtful before the refusal may well be its cause
            Evaluation(self, self.padded(values), self.trials, found).result(as_excel=True)
        return list(dict.fromkeys(found))

    def explain(self, working: Working, values: Sequence[Any]) -> None:
        try:
            evaluation = Evaluation(self, values, self.trials, working.cautions)
            result = evaluation.result(as_excel=True)
        finally:
            working.cautions = list(dict.fromkeys(working.cautions))
        working.equations = [self.about.partition(". ")[2]]
        extras = zip(self.arguments[2:], values[2:], strict=True)
        singles = {argument.name: argument.read(value) for argument, value in extras if not is_many(value)}
        if (one := evaluation.only_pile()) is not None:
            with np.errstate(all="ignore"):
                self.details(working, one, *singles.values())
        working.given += [f"{name} = {shown(value)}" for name, value in singles.items() if value is not None]
        if isinstance(result, float) and isinstance(self.result, Quantity):
            working.result = f"Result: {self.result.with_unit(result)}"
        elif isinstance(result, str):
            working.result = f"Result: {result}"
        else:
            working.tables.append(self._listed(result, evaluation.table))
            working.result = "Result: the last table" + (f", in {self.result.unit}" if self.result.unit else "")

    def _listed(self, result: Any, table: PileTable) -> Grid:
        rows: Grid = result if isinstance(result, list) else result.reshape(len(result), -1).tolist()
        if isinstance(self.result, Rows) and not self.result.per_pile:
            return rows
        header = list(self.result.header) if isinstance(self.result, Rows) else [self.result.symbol] * len(rows[0])
        names = table.columns.get("name", []) if table.is_schedule and table.count == len(rows) else []
        listed = [[names[i] if names else i + 1, *row] for i, row in enumerate(rows) if any(c != "" for c in row)]
        if len(listed) > _ROWS_SHOWN:
            listed[_ROWS_SHOWN:] = [[f"and {len(listed) - _ROWS_SHOWN} more", *[""] * len(header)]]
        return [["row", *header], *listed]


def table_function(source: Source, details: Details, trials: int = 1) -> Callable[[Callable[..., Any]], TableFunction]:
    """Declare one. `details` writes its working, and `trials` is how many trials of each pile it holds at once."""
    return lambda body: TableFunction(body, source, details, trials)
