"""Very long runs of one closed-form call on typed numbers, whose rows need not each be taken apart."""

from collections.abc import Iterator, Sequence
from typing import Any

from xlnsf.workbook.calculation import Calculation
from xlnsf.workbook.filled import Run
from xlnsf.workbook.references import Cell

LONGEST_IN_FULL = 1000  # cells
_FIRST, _SPREAD = 20, 50  # the sample's rows at the top, and those spread evenly over the run


def long_runs(calculation: Calculation) -> Iterator[Run]:
    document = calculation.document
    for run in calculation.filled_runs:
        if len(run.cells) > LONGEST_IN_FULL:
            first, last = (document.areas_in(document.nodes(cell), cell) for cell in (run.cells[0], run.cells[-1]))
            read = [top._replace(bottom=bottom.bottom) for top, bottom in zip(first, last, strict=True)]
            if not any(any(area.among(document.formulas)) for area in read):
                yield run


def sample(columns: Sequence[Sequence[Any]]) -> set[int]:
    """The first rows, the last, an even spread, and those with the least and greatest number of each column."""
    count = len(columns[0])
    rows = {*range(_FIRST), *range(0, count, count // _SPREAD), count - 1}
    for column in columns:
        if numbers := [row for row, value in enumerate(column) if type(value) is float]:
            rows |= {min(numbers, key=column.__getitem__), max(numbers, key=column.__getitem__)}
    return rows


def routine_rows(run: Run) -> Iterator[tuple[Cell, tuple[Any, ...]]]:
    """The cells, with their arguments, that turn numbers into a number and are not in the run's sample."""
    apart = sample([*run.arguments, run.results])
    for column in (*run.arguments, run.results):
        if column is run.results or len(set(column)) > 1:
            apart.update(row for row, value in enumerate(column) if type(value) is not float)
    rows = zip(run.cells, zip(*run.arguments, strict=True), strict=True)
    return (each for row, each in enumerate(rows) if row not in apart)
