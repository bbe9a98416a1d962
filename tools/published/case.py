"""A published case, and the ways to get our own values through workbook formulas."""

import io
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

from xlnsf.catalogue.values import Grid
from xlnsf.workbook.book import Book

PRINTED, BACK_FIGURED = "printed", "back-figured"


class Case(NamedTuple):
    """Ours must lie `within` so much of the printed values; or, where those are wrong, of the `right` ones."""

    what: str
    printed: Sequence[float]
    ours: Sequence[float]
    within: float
    inputs: str
    right: Sequence[float] = ()
    remark: str = ""
    share: float = 0  # a tolerance as a share of the value, where that is wider


@cache
def _recalculated(template: str) -> Any:
    """A pass through openpyxl drops every stored value, so what is read has been calculated afresh."""
    emptied = io.BytesIO()
    openpyxl.load_workbook(Path(__file__).parents[2] / "workbooks" / f"{template}.xlsx").save(emptied)
    return openpyxl.load_workbook(io.BytesIO(Book(emptied.getvalue()).patched().to_bytes()), data_only=True)


def named(template: str, name: str) -> Any:
    book = _recalculated(template)
    sheet, cells = next(book.defined_names[name].destinations)
    found = book[sheet][cells]
    return [[cell.value for cell in row] for row in found] if isinstance(found, tuple) else found.value


def column(template: str, table: str, header: str) -> list[Any]:
    headers, *rows = named(template, table)
    return [row[headers.index(header)] for row in rows]


def by_formulas(layers: Grid, pile: dict[str, Any], *calls: str) -> list[Any]:
    """The results of calls such as "DRAG_LOAD(#)" in a workbook, where # stands for the two tables."""
    book = openpyxl.Workbook()
    for name, rows in (("layers", layers), ("pile", list(pile.items()))):
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    tables = ",".join(f"{name}!{book[name].dimensions}" for name in ("layers", "pile"))
    book.active.append(["=" + call.replace("#", tables) for call in calls])
    book.save(data := io.BytesIO())
    return list(Book(data.getvalue())["Sheet!A1:Z1"][0][: len(calls)])
