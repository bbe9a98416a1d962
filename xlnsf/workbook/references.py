"""Cells and rectangles of cells, and their A1 names."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from openpyxl.utils.cell import column_index_from_string, get_column_letter

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_END = r"(\$?)([A-Za-z]{1,3})?(\$?)([0-9]{1,7})?"
_A1 = re.compile(f"{_END}(?::{_END})?")


class Cell(NamedTuple):
    sheet: str
    row: int
    column: int

    @property
    def a1(self) -> str:
        return f"{get_column_letter(self.column)}{self.row}"

    def __str__(self) -> str:
        return sheet_prefix(self.sheet) + self.a1

    def moved(self, rows: int, columns: int) -> "Cell":
        return Cell(self.sheet, self.row + rows, self.column + columns)


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, cell: Cell, rows: int = 1, columns: int = 1) -> "Area":
        return cls(*cell, cell.row + rows - 1, cell.column + columns - 1)

    @property
    def first(self) -> Cell:
        return Cell(self.sheet, self.top, self.left)

    @property
    def shape(self) -> tuple[int, int]:
        return self.bottom - self.top + 1, self.right - self.left + 1

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    @property
    def a1(self) -> str:
        return self.first.a1 + (f":{Cell('', self.bottom, self.right).a1}" if self.size > 1 else "")

    @property
    def absolute(self) -> str:
        whole_columns = self.shape[0] == LAST_ROW
        return sheet_prefix(self.sheet) + re.sub(r"([A-Z]+)([0-9]+)", r"$\1" if whole_columns else r"$\1$\2", self.a1)

    def __str__(self) -> str:
        return sheet_prefix(self.sheet) + self.a1

    def holds(self, cell: Cell) -> bool:
        return (
            self.sheet == cell.sheet and self.top <= cell.row <= self.bottom and self.left <= cell.column <= self.right
        )

    def cells(self) -> Iterator[Cell]:
        columns = range(self.left, self.right + 1)
        return (Cell(self.sheet, row, column) for row in range(self.top, self.bottom + 1) for column in columns)

    def among(self, cells: Mapping[Cell, object]) -> Iterator[Cell]:
        """Those of `cells` that lie here, found from whichever side is smaller."""
        return filter(cells.__contains__, self.cells()) if self.size <= len(cells) else filter(self.holds, cells)


def sheet_prefix(sheet: str) -> str:
    misleads = re.fullmatch(r"(?i)[a-z]{1,3}[0-9]+|(r[0-9]*)?(c[0-9]*)?|true|false", sheet)
    bare = re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", sheet) and not misleads
    return f"{sheet}!" if bare else "'" + sheet.replace("'", "''") + "'!"


def split_sheet(reference: str) -> tuple[str, str]:
    """The unquoted sheet of a reference, "" if it has none, and the rest."""
    if "!" not in reference or (reference.endswith("]") and reference[0] != "'"):
        return "", reference
    sheet, _, rest = reference.rpartition("!")
    if ":" in sheet and "!" in sheet:  # Sheet1!A1:Sheet1!B2
        sheet, start = split_sheet(reference[: reference.rindex(":")])
        return sheet, f"{start}:{rest}"
    return (sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet), rest


def area_of(sheet: str, a1: str) -> Area | None:
    """None if the text is no cell, range, columns or rows."""
    match = _A1.fullmatch(a1)
    if not match:
        return None
    left, top, right, bottom = match.group(2, 4, 6, 8)
    if ":" not in a1:
        if not (left and top):
            return None
        right, bottom = left, top
    elif bool(left) != bool(right) or bool(top) != bool(bottom) or not (left or top):
        return None
    rows = sorted((int(top), int(bottom))) if top else (1, LAST_ROW)
    columns = sorted((column_index_from_string(left), column_index_from_string(right))) if left else (1, LAST_COLUMN)
    if rows[0] < 1 or rows[1] > LAST_ROW or columns[1] > LAST_COLUMN:
        return None
    return Area(sheet, rows[0], columns[0], rows[1], columns[1])


def shifted(reference: str, rows: int, columns: int) -> str:
    """A reference as it reads after a fill. Like Excel's, it wraps around the sheet's edge."""
    a1 = reference.rpartition("!")[2]
    if not (rows or columns) or area_of("", a1) is None:
        return reference

    def end(text: str) -> str:
        match = re.fullmatch(r"(\$?[A-Za-z]+)?(\$?[0-9]+)?", text)
        column, row = match.groups("") if match else (text, "")
        if column and column[0] != "$":
            column = get_column_letter((column_index_from_string(column) + columns - 1) % LAST_COLUMN + 1)
        if row and row[0] != "$":
            row = str((int(row) + rows - 1) % LAST_ROW + 1)
        return column + row

    return reference.removesuffix(a1) + ":".join(map(end, a1.split(":")))
