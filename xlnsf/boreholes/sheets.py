"""A workbook's sheets as rows of values, with what a reader of values alone would miss: merged and hidden cells."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlnsf import limits
from xlnsf.catalogue.values import Grid, is_blank
from xlnsf.workbook.book import Book
from xlnsf.workbook.package import Element, Package, reading
from xlnsf.workbook.references import Area, area_of


class Sheet(NamedTuple):
    """`rows` starts at row 1 and leaves out the empty columns. `columns` has the numbers of the others."""

    name: str
    rows: Grid
    columns: list[int]
    is_hidden: bool
    hidden_rows: set[int]
    hidden_columns: list[int]
    merged: list[Area]


def _is_hidden(element: Element) -> bool:
    return element.get("hidden") in ("1", "true") or "0" in (element.get("ht"), element.get("width"))


def _hidden_and_merged(package: Package, part: str, columns: list[int]) -> tuple[set[int], list[int], list[Area]]:
    rows, spans, merged, row = set(), [], [], 0
    if package.count(part, b"hidden=", b' ht="0"', b' width="0"'):
        for element in package.stream(part, "row"):
            row = int(element.get("r") or row + 1)
            if _is_hidden(element):
                rows.add(row)
        spans = [(int(c.get("min")), int(c.get("max"))) for c in package.stream(part, "col") if _is_hidden(c)]
    if package.count(part, b"mergeCell"):
        merged = [area for each in package.stream(part, "mergeCell") if (area := area_of("", each.get("ref", "")))]
    return rows, [column for column in columns if any(low <= column <= high for low, high in spans)], merged


def sheets_of(data: bytes) -> Iterator[Sheet]:
    book, package = Book(data), Package(data)
    tabs = package.xml(book.document.part).iterfind("{*}sheets/{*}sheet")
    hidden = {tab.get("name") for tab in tabs if tab.get("state", "visible") != "visible"}
    values: dict[str, dict[int, dict[int, Any]]] = {name: {} for name in book.document.sheets}
    for (sheet, row, column), value in book.calculation.values.items():
        if not is_blank(value):
            values[sheet].setdefault(row, {})[column] = value
    for name, rows in values.items():
        columns, last = sorted({column for row in rows.values() for column in row}), max(rows, default=0)
        limits.CELLS.check(last * len(columns))
        grid = [[rows.get(row, {}).get(column) for column in columns] for row in range(1, last + 1)]
        with reading():
            unseen = _hidden_and_merged(package, book.document.sheets[name], columns)
        yield Sheet(name, grid, columns, name in hidden, *unseen)
