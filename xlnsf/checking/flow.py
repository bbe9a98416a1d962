"""Where the arguments of our functions come from."""

from collections.abc import Iterator

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.function import Function
from xlnsf.workbook import syntax
from xlnsf.workbook.calculation import Call
from xlnsf.workbook.document import Document
from xlnsf.workbook.references import Cell
from xlnsf.workbook.syntax import BRACKETS, REFERENCE, Node, function_of

_LONGEST_CHAIN = 20  # of cells that only repeat another
# Through a condition or a lookup, a friction may well be left out of the drag.
_ADDING_UP = {"", "SUM", "SUMPRODUCT", "PRODUCT", "AVERAGE", "ABS", "ROUND", "ROUNDUP", "NSF_EC7_DESIGN_DRAG"}


def _producer(document: Document, nodes: list[Node], cell: Cell) -> Function | None:
    """The function of ours whose result an argument is, unchanged."""
    for _ in range(_LONGEST_CHAIN):
        if len(nodes := syntax.solid(nodes)) != 1:
            return None
        if nodes[0].kind == BRACKETS or nodes[0].function == "SINGLE":
            nodes = nodes[0].arguments[0]
        elif nodes[0].kind == REFERENCE and (area := document.area(nodes[0].text, cell)):
            cell, nodes = area.first, document.nodes(area.first)
        else:
            return function_of(nodes[0])
    return None


def unit_clashes(document: Document, call: Call, function: Function) -> Iterator[str]:
    for argument, nodes in zip(function.arguments, call.node.arguments, strict=False):
        producer = _producer(document, nodes, call.cell) if isinstance(argument.kind, Quantity) else None
        if producer and isinstance(producer.result, Quantity) and "chart" not in (function.name, producer.name):
            wants, gets = argument.kind.unit, producer.result.unit
            if wants != gets:
                wants, gets = (f"in {unit}" if unit else "without a unit" for unit in (wants, gets))
                yield (
                    f"{function.cell_name} wants {argument.name} {wants}, but gets the result of {producer.cell_name}, "
                    f"which is {gets}. Check the reference and the order of the arguments."
                )


class ResistanceRules:
    """Finds the rule for resistance, if any, that a formula's number is built from."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.found: dict[Cell, str] = {}

    def _parts(self, nodes: list[Node], home: Cell) -> Iterator[str | Cell]:
        for node in nodes:
            if getattr(function_of(node), "for_resistance", False):
                yield node.function
            elif node.kind == REFERENCE:
                for area in self.document.areas_in([node], home):
                    yield from area.among(self.document.formulas)
            elif node.function in _ADDING_UP:
                for argument in node.arguments:
                    yield from self._parts(argument, home)

    def behind(self, nodes: list[Node], home: Cell) -> str:
        path = [(home, self._parts(nodes, home))]  # a stack, since a running total may be thousands of cells deep
        while path:
            part = next(path[-1][1], None)
            if part is None:
                path.pop()
            elif rule := part if isinstance(part, str) else self.found.get(part):
                self.found.update((cell, rule) for cell, _ in path[1:])
                return rule
            elif isinstance(part, Cell) and part not in self.found:
                self.found[part] = ""
                path.append((part, self._parts(self.document.nodes(part), part)))
        return ""
