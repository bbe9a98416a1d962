"""A call that is filled down beside its inputs is calculated as one array, which is many times faster."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from xlnsf.catalogue.formula import Formula
from xlnsf.workbook import syntax
from xlnsf.workbook.document import Document
from xlnsf.workbook.references import Cell
from xlnsf.workbook.syntax import CONSTANT, REFERENCE, Node

SHORTEST = 20
_ONE_CALL = re.compile(r"(?i)[^(]*NSF_\w+\([^-+*/^&()]*\)")
_MOVING_ROW = re.compile(r"(?:.*!)?\$?[A-Za-z]{1,3}(?=[1-9][0-9]*$)")


class Run(NamedTuple):
    """`arguments` has a list along the cells for each argument."""

    cells: list[Cell]
    arguments: list[list[Any]]
    results: list[Any]


def _text_below(call: Node) -> Callable[[int], str]:
    """The call as it reads when filled down by so many rows."""
    texts, rows = [], []
    for text in map(syntax.written, call.arguments):
        if match := _MOVING_ROW.match(text):
            texts.append(match[0].replace("%", "%%") + "%d")
            rows.append(int(text[match.end() :]))
        else:
            texts.append(text.replace("%", "%%"))
    form = f"{call.text.replace('%', '%%')}{','.join(texts)})"
    return lambda down: form % tuple([row + down for row in rows])


def _column(document: Document, nodes: list[Node], cells: list[Cell], known: Callable[[Cell], Any]) -> list[Any]:
    """An argument's values. A KeyError means that they are not simply there to be read."""
    if not nodes:
        return [None] * len(cells)
    kind, text, _ = nodes[0]
    if len(nodes) == 1 and kind == CONSTANT and (text[0] == '"' or text[0].isdigit()):
        return [text[1:-1].replace('""', '"') if text[0] == '"' else float(text)] * len(cells)
    first, last = (
        document.area(text, cell) if len(nodes) == 1 and kind == REFERENCE else None for cell in (cells[0], cells[-1])
    )
    if first is None or first != last or first.size > 1:
        raise KeyError(text)
    sheet, top, column = first.first
    if _MOVING_ROW.match(text) and not document.name(text, sheet):
        return [known(Cell(sheet, row, column)) for row in range(top, top + len(cells))]
    return [known(first.first)] * len(cells)


def runs(
    document: Document, stretches: Iterator[list[Cell]], values: dict[Cell, Any], pending: Mapping[Cell, Any]
) -> Iterator[Run]:
    """`pending` holds the cells that are still to be calculated. The caller moves each run from there to `values`."""

    def known(cell: Cell) -> Any:
        if cell in pending:
            raise KeyError(cell)
        return values.get(cell)

    formulas = document.formulas
    for stretch in stretches:
        start = 0
        while start + SHORTEST <= len(stretch):
            text, end = formulas[stretch[start]].text, start + 1
            nodes = document.nodes(stretch[start]) if _ONE_CALL.fullmatch(text) else []
            function = syntax.function_of(nodes[0]) if len(nodes) == 1 else None
            if isinstance(function, Formula) and not any(argument.kind.whole for argument in function.arguments):
                below = _text_below(nodes[0])
                while end < len(stretch) and formulas[stretch[end]].text == below(end - start):
                    end += 1
                if len(cells := stretch[start:end]) >= SHORTEST:
                    try:
                        columns = [_column(document, argument, cells, known) for argument in nodes[0].arguments]
                    except (KeyError, ValueError):
                        columns = []
                    if columns and isinstance(results := function.call(*columns), list):
                        yield Run(cells, columns, [row[0] for row in results])
            start = end
