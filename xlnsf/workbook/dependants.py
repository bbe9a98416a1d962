"""Which cells depend on which, as far as the formulas show it."""

from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import suppress

from xlnsf.workbook import syntax
from xlnsf.workbook.addresses import Addresses, Unsupported
from xlnsf.workbook.document import Document
from xlnsf.workbook.references import Area, Cell, split_sheet

_MAKE_UP_A_RANGE = ("INDIRECT", "OFFSET", "TABLE")


def areas_read(document: Document, cell: Cell) -> Iterator[Area]:
    """Those that its formula names, and the whole of a range that SUMIF is given in short."""
    nodes = document.nodes(cell)
    yield from document.areas_in(nodes, cell)
    if any(node.function in ("SUMIF", "AVERAGEIF") for node in syntax.walk(nodes)):
        with suppress(Unsupported):
            yield from document.areas_in(Addresses(document).settled(nodes, cell), cell)


def may_read_anything(document: Document, cell: Cell) -> bool:
    """Its formula does not show all the cells that it reads."""

    def hidden_in(nodes: list[syntax.Node], seen: frozenset[str]) -> Iterator[bool]:
        for node in syntax.walk(nodes):
            yield node.function in _MAKE_UP_A_RANGE or node.text == ":"
            if node.kind == syntax.REFERENCE and node.text not in seen and not document.area(node.text, cell):
                yield ":" in (sheets := split_sheet(node.text)[0]) and "[" not in sheets
                with suppress(syntax.FormulaError):
                    yield from hidden_in(document.named(node.text, cell) or [], seen | {node.text})

    nodes = document.nodes(cell)
    return not nodes or any(hidden_in(nodes, frozenset()))


def spread(document: Document, arrays: Mapping[Cell, Area], reasons: Mapping[Cell, str]) -> dict[Cell, str]:
    """Some cells, and all that depend on them. Each has the reason of the first that reached it."""
    if not reasons:
        return {}
    readers: dict[Area, list[Cell]] = {}
    of_anything = []
    for cell in document.formulas:
        for area in areas_read(document, cell):
            readers.setdefault(area, []).append(cell)
        if may_read_anything(document, cell):
            of_anything.append(cell)
    ranges: dict[str, set[Area]] = {}
    for area in readers:
        if area.size > 1:
            ranges.setdefault(area.sheet, set()).add(area)
    found: dict[Cell, str] = {}
    waiting = deque([*reasons.items(), *((cell, next(iter(reasons.values()))) for cell in of_anything)])
    while waiting:
        anchor, reason = waiting.popleft()
        if anchor in found:
            continue
        for cell in arrays.get(anchor, Area.at(anchor)).cells():
            found[cell] = reason
            reached = sorted(area for area in ranges.get(cell.sheet, ()) if area.holds(cell))
            ranges.get(cell.sheet, set()).difference_update(reached)
            waiting += ((reader, reason) for area in (Area.at(cell), *reached) for reader in readers.pop(area, ()))
    return found
