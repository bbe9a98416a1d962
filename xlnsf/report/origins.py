"""The cell in which each input was typed, found through the calls that fill a schedule's tables."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.values import Grid, is_blank, plain
from xlnsf.inputs.table import Record, Table
from xlnsf.inputs.vocabulary import Labels, find_name, name_key
from xlnsf.limits import FileError
from xlnsf.workbook import syntax
from xlnsf.workbook.book import Book
from xlnsf.workbook.references import Area, Cell, sheet_prefix

# For each call that fills a table: the label by which its second table is looked up, if it gives values.
_FILLERS = {"NSF_WITH_DEFAULTS": "borehole", "NSF_WITH_UNITS": "unit", "NSF_WITH_PLATFORM": ""}
_DEEPEST = 20
_AXES = (("easting", "east", "x"), ("northing", "north", "y"))
_PLACE = re.compile(r'"[^"]*"|\b([Ll]ayers|[Pp]ile) row (\d+)')


def grid_of(book: Book, area: Area) -> Grid:
    rows: Grid = book.read(area) if area.size > 1 else [[book.read(area)]]
    return rows


class Range:
    """A table as it stands on a sheet."""

    def __init__(self, book: Book, area: Area, labels: Labels) -> None:
        self.book, self.area, self.grid = book, area, grid_of(book, area)
        self.table = Table(labels, self.grid)

    @cached_property
    def records(self) -> list[Record]:
        return self.table.records()

    def sheet_row(self, row: int) -> int:
        return self.area.top + self.table.source_row(row) - 1

    def cells(self, row: int, label: str) -> list[Cell]:
        """There are several where columns add up, as further loads do."""
        table, area = self.table, self.area
        headers = {reading.header for reading in table.readings if reading.label == label}
        if table.is_schedule:
            header = self.grid[table.source_row(0) - 2]
            found = [area.first.moved(table.source_row(row) - 1, j) for j, text in enumerate(header) if text in headers]
        else:
            column = next(j for j in range(area.shape[1]) if not all(is_blank(cells[j]) for cells in self.grid))
            found = [area.first.moved(i, column + 1) for i, cells in enumerate(self.grid) if cells[column] in headers]
        return [cell for cell in found if not is_blank(self.book.value(cell))]

    def row_for(self, key: str, name: str) -> int | None:
        """The row that gives defaults to a borehole or a unit, as the filling functions choose it."""
        rows = {name_key(str(record.get(key, ""))): row for row, record in enumerate(self.records) if record}
        found = rows.get(find_name(name, rows))
        return next(iter(rows.values())) if found is None and key == "borehole" and len(rows) == 1 else found

    def coordinates(self, name: str) -> dict[int, tuple[float, float]]:
        """By row: from the defined name, or else from columns headed Easting and Northing in line with the header."""
        if not self.table.is_schedule:
            return {}
        values, area = self.book.calculation.values, self.book.document.area(name, self.area.first)
        if area and area.shape == (self.table.count + 1, 2):
            firsts = [area.first.moved(1, 0), area.first.moved(1, 1)]
        else:
            line = (self.area.sheet, self.sheet_row(0) - 1)
            heads = {_bare(text): cell for cell, text in values.items() if cell[:2] == line and isinstance(text, str)}
            firsts = [heads[word].moved(1, 0) for words in _AXES for word in [w for w in words if w in heads][:1]]
        pairs = {row: [values.get(cell.moved(row, 0)) for cell in firsts] for row in range(self.table.count)}
        numbers = {row: [value for value in pair if type(value) is float] for row, pair in pairs.items()}
        return {row: (pair[0], pair[1]) for row, pair in numbers.items() if len(pair) == 2}


def _bare(header: str) -> str:
    return plain(re.sub(r"[(\[].*", "", header))


@dataclass
class Origins:
    """`own` has the table's rows. `defaults` fill its blanks, the first first, each by a row's borehole or unit."""

    own: Range | None = None
    defaults: list[tuple[Range, str]] = field(default_factory=list)
    is_filled: bool = False  # it went through a function, which gave it a header of one row
    unreadable: Area | None = None  # where it stands, if it cannot be read as a table

    @classmethod
    def of(cls, book: Book, nodes: list[syntax.Node], home: Cell, labels: Labels, depth: int = 0) -> "Origins":
        """From an argument of a call. It is empty where the table is built in a way that cannot be followed."""
        nodes, document = syntax.solid(nodes), book.document
        if len(nodes) != 1 or depth > _DEEPEST:
            return cls()
        (node,) = nodes
        if node.function in _FILLERS and len(node.arguments) > 1:
            first, key = cls.of(book, node.arguments[0], home, labels, depth + 1), _FILLERS[node.function]
            second = cls.of(book, node.arguments[1], home, labels, depth + 1) if key else cls()
            more = [(second.own, key), *second.defaults] if second.own else []
            return cls(first.own, first.defaults + more, True)
        if node.kind != syntax.REFERENCE:
            return cls()
        if (area := document.area(node.text, home)) is None:
            return cls.of(book, document.named(node.text, home) or [], home, labels, depth + 1)
        if book.calculation.arrays.get(area.first) == area:
            return cls.of(book, document.nodes(area.first), area.first, labels, depth + 1)
        try:
            return cls(Range(book, area, labels))
        except (InputError, FileError):
            return cls(unreadable=area)

    def cells(self, row: int, record: Record, label: str) -> list[Cell]:
        """Where a value of a filled row was typed. It is empty for a value that stands in no cell."""
        own = [(self.own, row)] if self.own and row < self.own.table.count else []
        for table, place in own + [(each, each.row_for(key, str(record.get(key, "")))) for each, key in self.defaults]:
            if place is not None and label in table.records[place]:
                return table.cells(place, label) if _same(table.records[place][label], record[label]) else []
        return []

    def has_formula(self, cell: Cell) -> bool:
        return self.own is not None and cell in self.own.book.document.formulas

    def sheet_row(self, range_row: int) -> str:
        """For a row as a message counts it, from the top of the range; "" where it stands on no sheet."""
        if self.unreadable:
            return _row_of(self.unreadable, self.unreadable.top + range_row - 1)
        if not self.own:
            return ""
        row = self.own.sheet_row(range_row - 2) if self.is_filled else self.own.area.top + range_row - 1
        is_there = row <= self.own.area.bottom and (self.own.table.is_schedule or not self.is_filled)
        return _row_of(self.own.area, row) if is_there else ""


def _row_of(area: Area, row: int) -> str:
    return f"{sheet_prefix(area.sheet)[:-1]} row {row}"


def _same(one: Any, other: Any) -> bool:
    return math.isclose(one, other) if isinstance(one, float) and isinstance(other, float) else bool(one == other)


def on_the_sheets(message: str, layers: Origins, pile: Origins) -> str:
    """A message counts rows from the top of a range. On paper there are only the sheet's own."""

    def place(match: re.Match[str]) -> str:
        return (match[1] and (pile if match[1].lower() == "pile" else layers).sheet_row(int(match[2]))) or match[0]

    return _PLACE.sub(place, message)
