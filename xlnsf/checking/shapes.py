"""Formulas compared by their form, and the cells that break a run of them."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import pairwise

from xlnsf.workbook import syntax
from xlnsf.workbook.document import Document
from xlnsf.workbook.references import Cell, area_of, shifted, split_sheet
from xlnsf.workbook.syntax import CALL, CONSTANT, REFERENCE, SPACE, Node

_LONGEST_GAP = 3  # typed cells in a row that still count as inside a run
_DOWN, _ACROSS = ((1, 0), (-1, 0)), ((0, 1), (0, -1))


def shape(nodes: list[Node], cell: Cell, addresses: bool = True, constants: bool = True) -> str:
    """What is equal for the cells of a filled run, whichever program saved them."""

    def written(node: Node) -> str:
        if node.arguments:
            inner = ",".join(shape(argument, cell, addresses, constants) for argument in node.arguments)
            return inner if node.function == "SINGLE" else f"{node.function if node.kind == CALL else ''}({inner})"
        if node.kind == REFERENCE:
            sheet, rest = split_sheet(node.text)
            if area_of("", rest) is None:
                return node.text.upper()
            prefix = "" if sheet in ("", cell.sheet) else sheet + "!"
            return (prefix + shifted(rest, 1 - cell.row, 1 - cell.column)).upper() if addresses else "@"
        if node.kind == CONSTANT:
            with suppress(ValueError):
                return repr(float(node.text)) if constants else "@"
        return "" if node.kind == SPACE or node.text == "@" else node.text

    return "".join(map(written, _joined(nodes)))


def _joined(nodes: list[Node]) -> list[Node]:
    """Data!A1:Data!B2 as one reference, since LibreOffice saves it as Data!A1:B2."""
    for at in range(1, len(nodes) - 1):
        if nodes[at].text == ":" and nodes[at - 1].kind == nodes[at + 1].kind == REFERENCE:
            (sheet, _), (other, end) = split_sheet(nodes[at - 1].text), split_sheet(nodes[at + 1].text)
            if sheet and sheet == other:
                return _joined([*nodes[: at - 1], Node(REFERENCE, f"{nodes[at - 1].text}:{end}"), *nodes[at + 2 :]])
    return nodes


class Runs:
    def __init__(self, document: Document, copies: Mapping[Cell, Cell]) -> None:
        """`copies` are cells known to be filled from an earlier one, which saves reading their formulas."""
        self.document = document
        self.shapes: dict[Cell, str] = {}
        for cell, formula in document.formulas.items():
            if not formula.array:
                self.shapes[cell] = self.shapes.get(copies.get(cell, cell)) or shape(document.nodes(cell), cell)

    def _length(self, cell: Cell, step: tuple[int, int]) -> int:
        """How far the cell's formula goes on in one direction, up to 3 cells."""
        count = 1
        while count < 3 and self.shapes.get(cell.moved(step[0] * count, step[1] * count)) == self.shapes[cell]:
            count += 1
        return count

    def _outline(self, cell: Cell) -> str:
        return re.sub(r"[-+*/^]", "~", shape(self.document.nodes(cell), cell, addresses=False, constants=False))

    def _reads(self, reader: Cell, cell: Cell) -> bool:
        return any(area.holds(cell) for area in self.document.areas_in(self.document.nodes(reader), reader))

    def _would_fit(self, model: Cell, cell: Cell) -> bool:
        """Whether the model's formula, filled into the cell, would find the same kinds of value to work on."""
        document, nodes = self.document, self.document.nodes(model)
        moved = syntax.filled(nodes, cell.row - model.row, cell.column - model.column)
        pairs = zip(document.areas_in(nodes, model), document.areas_in(moved, cell), strict=False)
        kinds = [[self._kind(area.first) for area in pair] for pair in pairs if pair[0] != pair[1]]
        return bool(kinds) and all(one == other for one, other in kinds)

    def _kind(self, cell: Cell) -> type:
        return Cell if cell in self.document.formulas else type(self.document.values.get(cell))

    def _is_typed(self, cell: Cell) -> bool:
        """A number, also one that is stored as text."""
        kind = self._kind(cell)
        return kind is float or (
            kind is str and bool(re.fullmatch(r"\s*-?[0-9]+([.,][0-9]+)?\s*", self.document.values[cell]))
        )

    def broken(self) -> Iterator[tuple[Cell, Cell]]:
        """Each cell that breaks a run, down or across, with a neighbour that shows the pattern."""
        columns = Counter(form for form, _ in {(form, cell.column) for cell, form in self.shapes.items()})
        for model, form in self.shapes.items():
            for step in _DOWN + _ACROSS if columns[form] > 1 else _DOWN:
                cell = model.moved(*step)
                if self.shapes.get(cell, form) != form:
                    if self._is_odd(cell, model, step):
                        yield cell, model
                elif self._is_typed(cell):
                    yield from ((typed, model) for typed in self._typed_over(model, step))

    def _is_odd(self, cell: Cell, model: Cell, step: tuple[int, int]) -> bool:
        back, beyond = (-step[0], -step[1]), cell.moved(*step)
        if self._length(cell, step) > 1 or self._length(cell, step[::-1]) + self._length(cell, back[::-1]) > 2:
            return False  # it belongs to a run of its own
        alike = self._outline(cell) == self._outline(model)
        if self.shapes.get(beyond) == self.shapes[model]:
            return self._length(model, back) > 1 or (
                alike and self.shapes.get(beyond.moved(*step)) != self.shapes[cell]
            )
        return (
            alike and self._length(model, back) == 3 and not self._reads(model, cell) and self._would_fit(model, cell)
        )

    def _typed_over(self, model: Cell, step: tuple[int, int]) -> list[Cell]:
        gap = [model.moved(*step)]
        while self._is_typed(after := gap[-1].moved(*step)) and len(gap) < _LONGEST_GAP:
            gap.append(after)
        length = self._length(model, (-step[0], -step[1]))
        if self.shapes.get(after) == self.shapes[model]:
            inside_a_run = length > 1 or not (self._reads(after, gap[-1]) or self._reads(model, gap[0]))
            return gap if inside_a_run else []
        at_the_end = length == 3 and len(gap) == 1 and not self._reads(model, gap[0])
        if not at_the_end or not self._would_fit(model, gap[0]):
            return []
        return [] if step == (-1, 0) and self._is_header(gap[0]) else gap

    def _is_header(self, cell: Cell) -> bool:
        """Whether a number at the top of a run stands in a row of headers, judged by the cells beside it."""
        values, row = self.document.values, [cell]
        for side in (-1, 1):
            other = cell
            while self._kind(other := other.moved(0, side)) is not type(None):
                row.append(other)
        if any(each in self.shapes and self.shapes[each] == self.shapes.get(each.moved(1, 0)) for each in row):
            return False  # another run has begun in this row
        heads = [each for each in sorted(row) if self._kind(each.moved(1, 0)) in (float, Cell)]
        if any(self._kind(each) is str and not self._is_typed(each) for each in heads):
            return True
        numbers = [values[each] for each in heads if self._kind(each) is float]
        if len(numbers) > 1 and all(b - a == 1 and a.is_integer() for a, b in pairwise(numbers)):
            return True  # numbered columns, or years
        if self._kind(cell.moved(-1, 0)) is not type(None):
            return False  # the header is above it
        over_runs = [each for each in heads if self._is_typed(each) and each.moved(1, 0) in self.shapes]
        return len(over_runs) > 1 or len(heads) == 1 < len(row)
