"""AGS saved as a workbook, as the lines that its text would have in version 4."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from xlnsf import limits
from xlnsf.boreholes.ags_lines import Line, printable
from xlnsf.catalogue.errors import CellError
from xlnsf.workbook.book import Book

_HEADING = re.compile(r"\*?\??[A-Z][A-Z0-9]{3}_[A-Z0-9]{1,9}")
_TELLING = {"LOCA_ID", "HOLE_ID", "PROJ_ID", "ABBR_HDNG", "UNIT_UNIT"}
_LOOKED_AT = 10  # rows, for a title above the headings

Rows = dict[int, list[str]]


def lines(data: bytes) -> tuple[list[Line], list[str]]:
    """The lines of the sheets that are groups, and the names of the other sheets."""
    book = Book(data)
    if not any(isinstance(value, str) and value.strip("*? ") in _TELLING for value in book.document.values.values()):
        return [], []
    found, others = list[Line](), []
    for sheet, rows in _sheets(book.calculation.values):
        head = next((n for n in list(rows)[:_LOOKED_AT] if _are_headings(rows[n], sheet)), None)
        if head is None:
            others.append(sheet)
        else:
            found += _group(sheet, {number: cells for number, cells in rows.items() if number >= head})
    return found, others


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    return value.code if isinstance(value, CellError) else printable(str(value)).strip()


def _sheets(values: Mapping[Any, Any]) -> Iterator[tuple[str, Rows]]:
    sheets: dict[str, dict[int, dict[int, str]]] = {}
    for (sheet, row, column), value in values.items():
        if value is not None and (text := _text(value)):
            sheets.setdefault(sheet, {}).setdefault(row, {})[column] = text
    for sheet, rows in sheets.items():
        columns = sorted({column for row in rows.values() for column in row})
        limits.CELLS.check(len(rows) * len(columns))
        yield sheet, {number: [rows[number].get(column, "") for column in columns] for number in sorted(rows)}


def _are_headings(cells: list[str], sheet: str) -> bool:
    """A table of layers may borrow some of AGS's headings. A group has no others, and bears its name."""
    if cells[0].upper() == "HEADING":
        return any(map(_HEADING.fullmatch, cells))
    is_named = any(cell.lstrip("*?").startswith(f"{sheet.strip('*? ').upper()}_") for cell in cells)
    return is_named and all(_HEADING.fullmatch(cell) for cell in cells if cell)


def _group(sheet: str, rows: Rows) -> Iterator[Line]:
    head = min(rows)
    yield Line(f"sheet {sheet}", ["GROUP", sheet if len(sheet) == len("GEOL") else ""])
    for number, cells in rows.items():
        place, first = f"row {number} of sheet {sheet}", cells[0].upper()
        if rows[head][0].upper() == "HEADING":
            yield Line(place, cells)
        elif number == head:
            yield Line(place, ["HEADING", *cells])
        elif first in ("<UNITS>", "UNIT") or (number == head + 1 and not first and not re.search(r"\b\d", str(cells))):
            yield Line(place, ["UNIT", "", *cells[1:]])
        elif first != "ID" or number > head + 2:  # ID starts the row of types
            yield Line(place, ["DATA", *cells])
