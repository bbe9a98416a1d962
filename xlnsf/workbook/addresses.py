"""References that a formula works out, put as plain addresses where they do not depend on any cell's value.

The engine takes all of D:D in INDEX(D:D,ROW()-1) for a precedent, and so sees circles that are not there. It does not
see the cells that SUMIF adds beyond a short range, knows no names in INDIRECT, and no hidden rows in SUBTOTAL.
"""

import re
from functools import cached_property
from itertools import groupby

from xlnsf.workbook import syntax
from xlnsf.workbook.document import Document
from xlnsf.workbook.references import LAST_COLUMN, LAST_ROW, Area, Cell
from xlnsf.workbook.syntax import BRACKETS, CALL, CONSTANT, REFERENCE, Node

WORKS_OUT_ADDRESSES = re.compile(r"(?i)(OFFSET|INDEX|INDIRECT|SUMIF|AVERAGEIF|SUBTOTAL)\(")
_SUBTOTALS = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV.S", "STDEV.P", "SUM", "VAR.S", "VAR.P")


class Unsupported(Exception):
    """The formula is beyond us, so its cell keeps its stored value."""


def _reference(area: Area) -> Node:
    if min(area.top, area.left) < 1 or area.bottom > LAST_ROW or area.right > LAST_COLUMN:
        return Node(CONSTANT, "#REF!")
    return Node(REFERENCE, area.absolute)


class Addresses:
    def __init__(self, document: Document) -> None:
        self.document = document

    def settled(self, nodes: list[Node], cell: Cell) -> list[Node]:
        if len(nodes) == 1 and nodes[0].kind in (REFERENCE, CONSTANT):
            return nodes
        result: list[Node] = []
        for node in syntax.solid(nodes):
            if node.arguments and not node.is_ours:  # a call of ours is recorded as it was written
                arguments = tuple(self.settled(argument, cell) for argument in node.arguments)
                node = self._call(Node(node.kind, node.text, arguments), cell)
            if len(result) > 1 and result[-1].text == ":":
                start, end = self.area(result[-2:-1], cell), self.area([node], cell)
                if start and end and start.sheet == end.sheet:
                    corners = *map(min, start[1:3], end[1:3]), *map(max, start[3:], end[3:])
                    node = _reference(Area(start.sheet, *corners))
                    del result[-2:]
            result.append(node)
        return result

    def area(self, nodes: list[Node], cell: Cell) -> Area | None:
        """The cells, if the nodes are one reference and nothing more."""
        if len(nodes) != 1 and len(nodes := syntax.solid(nodes)) != 1:
            return None
        if nodes[0].kind == BRACKETS and len(nodes[0].arguments) == 1:
            return self.area(nodes[0].arguments[0], cell)
        return self.document.area(nodes[0].text, cell) if nodes[0].kind == REFERENCE else None

    def _call(self, node: Node, cell: Cell) -> Node:
        name, (first, *others) = node.function, node.arguments
        if name == "SUBTOTAL":
            return self._subtotal(node, cell)
        if name == "INDIRECT" and not others and len(first) == 1 and first[0].text.startswith('"'):
            area = self.document.area(first[0].text[1:-1], cell)
            return _reference(area) if area else node
        if name not in ("OFFSET", "INDEX", "SUMIF", "AVERAGEIF") or not (area := self.area(first, cell)):
            return node
        if name in ("SUMIF", "AVERAGEIF"):
            if len(others) == 2 and (added := self.area(others[1], cell)) and added.shape != area.shape:
                resized = _reference(Area.at(added.first, *area.shape))
                if resized.kind != REFERENCE:
                    raise Unsupported(f"the range that {name} adds runs off the sheet")
                return node._replace(arguments=(first, others[0], [resized]))
            return node
        numbers = [number for nodes in others if (number := self._whole_number(nodes, cell)) is not None]
        if len(numbers) < len(others):
            return node
        if name == "INDEX":
            return _indexed(area, numbers) or node
        sizes = [
            numbers[2 + axis] if others[2 + axis : 3 + axis] not in ([], [[]]) else area.shape[axis] for axis in (0, 1)
        ]
        if min(sizes) < 0 or len(numbers) < 2:
            raise Unsupported("it gives OFFSET a negative size")
        moved = Area.at(area.first.moved(*numbers[:2]), *sizes)
        return _reference(moved) if min(sizes) else Node(CONSTANT, "#REF!")

    def _whole_number(self, nodes: list[Node], cell: Cell) -> int | None:
        """The value of a sum of whole numbers and positions, such as ROW()-ROW(A$4)+1."""
        total, sign = 0, 1
        for node in nodes:
            if node.text in ("+", "-"):
                sign *= -1 if node.text == "-" else 1
            elif (term := self._term(node, cell)) is None:
                return None
            else:
                total, sign = total + sign * term, 1
        return total

    def _term(self, node: Node, cell: Cell) -> int | None:
        if node.kind == CONSTANT:
            return int(node.text) if node.text.isdecimal() and len(node.text) < 10 else None
        if node.kind == BRACKETS:
            return self._whole_number(node.arguments[0], cell)
        if node.function not in ("ROW", "COLUMN", "ROWS", "COLUMNS"):
            return None
        own = self.document.formulas[cell].array or Area.at(cell)
        if not (area := self.area(node.arguments[0], cell) if node.arguments[0] else own):
            return None
        start, count = (area.top, area.shape[0]) if node.function.startswith("ROW") else (area.left, area.shape[1])
        return count if node.function.endswith("S") else start if count == 1 else None

    @cached_property
    def _subtotals(self) -> dict[Cell, None]:
        formulas = self.document.formulas
        return {cell: None for cell in formulas if re.search(r"(?i)\b(SUBTOTAL|AGGREGATE)\(", formulas[cell].text)}

    def _subtotal(self, node: Node, cell: Cell) -> Node:
        """The plain function, of the cells that are neither hidden nor subtotals themselves."""
        code, parts = self._whole_number(node.arguments[0], cell), []
        if code is None:
            raise Unsupported("the kind of its SUBTOTAL is not typed as a number")
        if not (1 <= code <= 11 or 101 <= code <= 111):
            return Node(CONSTANT, "#VALUE!")
        for argument in node.arguments[1:]:
            area = self.area(argument, cell)
            if area is None or area.holds(cell):
                raise Unsupported("its SUBTOTAL is not of a plain range of other cells")
            hidden = {row for row in self.document.hidden_rows.get(area.sheet, ()) if area.top <= row <= area.bottom}
            if hidden and code < 100 and area.sheet in self.document.filtered:
                raise Unsupported("its SUBTOTAL depends on whether rows were hidden by a filter or by hand")
            parts += _without(area, hidden if code > 100 else set(), list(area.among(self._subtotals)))
        if not 0 < len(parts) < 255:
            raise Unsupported("its SUBTOTAL leaves out every cell, or too many separate ones")
        return Node(CALL, _SUBTOTALS[code % 100 - 1] + "(", tuple([_reference(part)] for part in parts))


def _indexed(area: Area, numbers: list[int]) -> Node | None:
    if len(numbers) == 1 and min(area.shape) == 1:
        numbers = [1, *numbers] if area.shape[0] == 1 else [*numbers, 1]
    if len(numbers) < 2 or numbers[2:] not in ([], [1]):
        return None
    row, column = numbers[:2]
    if min(row, column) < 0 or row > area.shape[0] or column > area.shape[1]:
        return Node(CONSTANT, "#VALUE!" if min(row, column) < 0 else "#REF!")
    first = area.first.moved(max(row - 1, 0), max(column - 1, 0))
    return _reference(Area.at(first, 1 if row else area.shape[0], 1 if column else area.shape[1]))


def _without(area: Area, rows: set[int], cells: list[Cell]) -> list[Area]:
    """What is left of an area, as rectangles."""
    parts, top = [], area.top
    for row in [*sorted(rows | {cell.row for cell in cells}), area.bottom + 1]:
        if row > top:
            parts.append(area._replace(top=top, bottom=row - 1))
        if row not in rows and row <= area.bottom:
            gaps = {cell.column for cell in cells if cell.row == row}
            for is_gap, stretch in groupby(range(area.left, area.right + 1), gaps.__contains__):
                columns = list(stretch)
                parts += [] if is_gap else [Area(area.sheet, row, columns[0], row, columns[-1])]
        top = row + 1
    return parts
