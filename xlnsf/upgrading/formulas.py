"""A formula that the user typed into an input, as it must read in the new workbook."""

from collections.abc import Mapping

from xlnsf.templates.layout import Layout
from xlnsf.upgrading.old_inputs import OldInputs
from xlnsf.workbook import syntax
from xlnsf.workbook.references import Area, Cell, area_of, split_sheet
from xlnsf.workbook.syntax import CALL, REFERENCE, Node

_BY_POSITION = ("ROW", "COLUMN", "OFFSET", "INDIRECT", "CELL", "ADDRESS", "ANCHORARRAY")


class CannotFollow(Exception):
    """The formula would not mean the same in the new workbook. The message says why."""


class Translator:
    """A reference follows its cell if that is an input which was carried, or a result that has kept its name."""

    def __init__(self, old: OldInputs, layout: Layout, moves: Mapping[Cell, Cell]) -> None:
        self.old, self.layout, self.moves = old, layout, moves
        self.results = {
            area.first: name
            for name in old.form.original.names.keys() - set(old.form.inputs)
            if (area := old.area(name)) and area.size == 1 and name in layout.names and layout.names[name].size == 1
        }

    def formula(self, cell: Cell, sheet: str) -> str:
        """Without its equals sign, for a cell on `sheet`."""
        calculation = self.old.book.calculation
        if cell in self.old.in_arrays:
            raise CannotFollow("it is part of an array formula")
        if not (nodes := self.old.document.nodes(cell)):
            raise CannotFollow("xlnsf cannot read it")
        text = syntax.written(syntax.mapped(nodes, lambda node: self._followed(node, cell, sheet)))
        if cell in calculation.kept or cell in calculation.unknown or cell in calculation.unverified:
            raise CannotFollow("xlnsf cannot calculate it")
        if "[" in text:  # a layout would take it for a placeholder
            raise CannotFollow("it holds a square bracket")
        return text

    def _followed(self, node: Node, home: Cell, sheet: str) -> Node:
        if node.is_ours:
            return node._replace(text=f"{node.function}(")  # without Excel's link to the add-in
        if node.kind == CALL and (node.function in _BY_POSITION or ":" in node.text):
            raise CannotFollow(f"{node.function} depends on where cells stand")
        if node.kind != REFERENCE:
            return node
        area, name = self.old.document.area(node.text, home), node.text.casefold()
        if area and area.size == 1 and area.first in self.results:
            return Node(REFERENCE, self.results[area.first])
        if area is None or (moved := self._moved(area)) is None:
            raise CannotFollow(f"{node.text} has no counterpart in the new workbook")
        if self.layout.names.get(name) == moved:
            return node
        is_relative = area_of("", split_sheet(node.text)[1]) is not None and "$" not in node.text
        address = str(moved) if is_relative else moved.absolute
        return Node(REFERENCE, split_sheet(address)[1] if moved.sheet == sheet else address)

    def _moved(self, area: Area) -> Area | None:
        """A range is followed only if its cells still stand together, in the same order."""
        if area.first not in self.moves or area.size > len(self.moves):
            return None
        moved = Area.at(self.moves[area.first], *area.shape)
        return moved if [self.moves.get(cell) for cell in area.cells()] == list(moved.cells()) else None
