"""A template's names and formulas at the size of a copy whose tables have other rows and more columns.

A table that grows is a named range of inputs, header included. It is the last thing on its sheet. Calculated columns
may stand to its right, each either one formula filled down or part of an array formula.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from openpyxl.utils.cell import column_index_from_string, get_column_letter

from xlnsf.catalogue.values import plain, shown
from xlnsf.checking.original import Original
from xlnsf.workbook import syntax
from xlnsf.workbook.book import Book
from xlnsf.workbook.references import Area, Cell, area_of, split_sheet
from xlnsf.workbook.syntax import REFERENCE, Node


class _Growth(NamedTuple):
    """One table as it is shipped and as it is in the copy. `columns` says where each shipped input column now is."""

    shipped: Area
    now: Area
    columns: Mapping[int, int]

    def column(self, column: int) -> int:
        if column > self.shipped.right:
            return column + self.now.right - self.shipped.right
        return self.columns.get(column, column)

    def area(self, area: Area) -> Area:
        if area == self.shipped:
            return self.now
        if area.sheet != self.shipped.sheet or area.bottom != self.shipped.bottom:
            return area
        return area._replace(left=self.column(area.left), bottom=self.now.bottom, right=self.column(area.right))

    def reference(self, node: Node, home: str) -> Node:
        """A reference follows its columns, and one that is anchored to the table's last row follows that row."""
        sheet, a1 = split_sheet(node.text)
        if node.kind != REFERENCE or (sheet or home) != self.shipped.sheet or area_of("", a1) is None:
            return node
        moved = re.sub("[A-Z]+", lambda match: get_column_letter(self.column(column_index_from_string(match[0]))), a1)
        moved = re.sub(rf"\${self.shipped.bottom}\b", f"${self.now.bottom}", moved)
        return Node(REFERENCE, node.text.removesuffix(a1) + moved)

    def formulas(self, shipped: Mapping[Cell, str]) -> dict[Cell, str]:
        formulas = {}
        for cell, text in shipped.items():
            nodes = self._followed(text, cell.sheet)
            if cell.sheet != self.shipped.sheet or cell.row < self.shipped.top:
                formulas[cell] = syntax.written(nodes)
            elif cell.row <= self.now.bottom:
                place = cell._replace(column=self.column(cell.column))
                formulas[place] = syntax.written(nodes)
                if cell.row == self.shipped.bottom:
                    for down in range(1, self.now.bottom - cell.row + 1):
                        formulas[place.moved(down, 0)] = syntax.written(syntax.filled(nodes, down, 0))
        return formulas

    def _followed(self, formula: str, home: str) -> list[Node]:
        return syntax.mapped(syntax.parse(formula), lambda node: self.reference(node, home))


def sized_like(original: Original, copy: Book) -> Original:
    """A table that has moved, or lost columns or all its rows, stays as shipped, so that the audit reports it."""
    for table, headers in original.growing.items():
        shipped = original.names[table]
        now = copy.document.area(table, shipped.first)
        if now is None or now.first != shipped.first or now.right < shipped.right or now.bottom == now.top:
            continue
        growth = _Growth(shipped, now, _columns(headers, now, copy))
        names = {name: growth.area(area) for name, area in original.names.items()}
        original = original._replace(names=names, formulas=growth.formulas(original.formulas))
    return original


def _columns(headers: Sequence[str], table: Area, copy: Book) -> dict[int, int]:
    """Columns are found by their headers. One whose header has been reworded is taken to be where it was."""
    found = {_label(copy.value(cell)): cell.column for cell in table._replace(bottom=table.top).cells()}
    return {column: found.get(_label(header), column) for column, header in enumerate(headers, table.left)}


def _label(header: object) -> str:
    """A header without its unit."""
    return plain(shown(header).partition("(")[0])
