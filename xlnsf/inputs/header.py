"""Finding the table in what a user passes: its rows, its header, and a row of units."""

import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from numbers import Real
from typing import Any

import numpy as np

from xlnsf import limits
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.values import Grid, is_blank, is_many, is_pandas, pass_on, quoted
from xlnsf.inputs import units
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.vocabulary import Label, Labels

_DASHES = frozenset(["", *"-‐‑–—−"])
_STARTS_WITH_A_NUMBER = re.compile(r"\s*[-+−<>~≈]?\s*[.,]?[0-9]")
LOOKED_AT = 40  # rows in which the labels are sought


def is_empty(cell: Any) -> bool:
    """A blank, or the dash that people type for one."""
    return cell.strip() in _DASHES if isinstance(cell, str) else is_blank(cell)


def holds_a_figure(cell: Any) -> bool:
    """A number, or a text that starts with one, as ">50" does."""
    if isinstance(cell, str):
        return bool(_STARTS_WITH_A_NUMBER.match(cell))
    return isinstance(cell, Real) and not isinstance(cell, bool) and not is_blank(cell)


def find_header(labels: Labels, rows: Grid) -> int:
    """The row with the most labels; -1 if they run down the first column instead."""
    match, most, header, downward = labels.match, 0, 0, 0
    worded = most_sure = 0
    for place, row in enumerate(rows):
        found = [match(cell)[0] for cell in row if type(cell) is str and cell]
        if found:
            known = [label is not None for label in found]
            most_sure = max(most_sure, sum(not label.may_be_a_note for label in found if label))
            downward += known[0]
            if sum(known) > most:
                most, header = sum(known), place
            if (worded := worded + 1) == LOOKED_AT:
                break
    if not most:
        for row in rows[:LOOKED_AT]:
            for cell in row:
                pass_on(labels.table, cell)
        example = "thickness and unit_weight" if labels is LAYERS else "length and size"
        raise InputError(f"{labels.table} has no labels such as {example}: include them in its range")
    if downward > 1:  # beside a value, such as "DL" is a remark
        most = most_sure
    return header if labels is LAYERS or most >= 3 or most > max(downward, 1) else -1


def is_units(row: Sequence[Any], known: Sequence[tuple[int, Label, str]]) -> bool:
    """Whether the row below the header holds units."""
    cells = [(row[place], isinstance(label.kind, Quantity)) for place, label, _ in known if not is_empty(row[place])]
    if not all(type(cell) is str for cell, _ in cells):
        return False
    under_numbers = [cell for cell, numeric in cells if numeric]
    if any(re.fullmatch(r"[\s0-9.,+\-eE]+", cell) for cell in under_numbers):
        return False
    return any(map(units.is_unit, under_numbers)) or len(under_numbers) == len(cells)


def rows_of(labels: Labels, given: Any) -> tuple[Grid, int | None]:
    """Rows of one length, and the header's place where the Python type tells it."""
    if is_pandas(given, "DataFrame"):
        frame = given.reset_index(allow_duplicates=True) if any(given.index.names) else given
        rows = frame.to_numpy(object).tolist()
        if sum(isinstance(name, str) and labels.match(name)[0] is not None for name in frame.columns) > 1:
            return [list(frame.columns), *rows], 0
        return [list(frame.columns), *rows], None
    if isinstance(given, Mapping) or is_pandas(given, "Series"):
        pairs = [list(pair) for pair in given.items()]
        sizes = {len(value) for _, value in pairs if is_many(value)}
        if len(sizes) > 1:
            raise InputError(f"the columns of {labels.table} differ in length")
        if pairs and labels is PILE and not sizes:
            return pairs, -1
        count = max(sizes, default=1)
        given = list(
            zip(*([name, *(value if is_many(value) else [value] * count)] for name, value in pairs), strict=True)
        )
    if isinstance(given, np.ndarray):
        given = given.tolist()
    if isinstance(given, list | tuple) and given and all(isinstance(row, Mapping) for row in given):
        names = list({name: None for row in given for name in row})
        return [names, *([row.get(name) for name in names] for row in given)], 0
    if not (isinstance(given, list | tuple) and given and all(isinstance(row, list | tuple) for row in given)):
        raise InputError(f"{labels.table} must be a table with its labels, not {quoted(given) or 'a blank'}")
    if len(set(map(len, given))) > 1:
        limits.CELLS.check(len(given) * max(map(len, given)), InputError)
        return [list(row) for row in zip(*zip_longest(*given), strict=True)], None
    return list(given), None
