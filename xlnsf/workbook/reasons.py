"""Why each error cell of a calculation is one."""

from typing import Any

from xlnsf.catalogue.errors import NAME, CellError, errors_in, is_passed_on
from xlnsf.workbook import syntax
from xlnsf.workbook.calculation import Calculation, Call
from xlnsf.workbook.references import Cell

_GENERAL = {
    "#DIV/0!": "the formula divides by zero",
    "#N/A": "a lookup found nothing, or an array formula's range is larger than its result",
    "#NAME?": "the formula uses a name that is not defined",
    "#NUM!": "the formula has no numerical result",
    "#REF!": "the formula refers to cells that do not exist",
    "#SPILL!": "the result needs cells that are not empty, or is over 10,000 cells and has changed its size",
    "#VALUE!": "the formula is given text where it needs a number, or a range where it needs one value",
}


def explained(calculation: Calculation) -> dict[Cell, CellError]:
    """Every error cell, with its reason."""
    errors = {cell: value for cell, value in calculation.values.items() if type(value) is CellError}
    if not errors:
        return {}
    anchors = {cell: anchor for anchor, area in calculation.arrays.items() for cell in area.among(errors)}
    calls: dict[Cell, list[Call]] = {}
    for call in calculation.calls:
        calls.setdefault(call.cell, []).append(call)
    circles = {}
    for circle in calculation.circles(dict.fromkeys(sorted(calculation.circular))):
        listed = ", ".join(map(str, circle[:10])) + (", …" if len(circle) > 10 else "")
        circles.update(dict.fromkeys(circle, f"circular reference through {listed}"))
    general: dict[tuple[Cell, str], str] = {}

    def reason(cell: Cell, error: CellError) -> str:
        anchor = anchors.get(cell, cell)
        if cell in calculation.unknown:
            return error.reason
        if cell in calculation.circular:
            return circles.get(cell, f"circular reference through {cell}")
        if anchor in calculation.kept or anchor not in calculation.document.formulas:
            return error.reason or "this error is stored in the cell"
        for call in reversed(calls.get(anchor, [])):
            own = _element(call.result, cell.row - anchor.row, cell.column - anchor.column)
            if own == error and not is_passed_on(own):
                return f"{call.node.function}: {own.reason}"
        if (anchor, error.code) not in general:
            general[anchor, error.code] = _of_formula(calculation, anchor, error, calls.get(anchor, []), errors)
        return general[anchor, error.code]

    order = {sheet: number for number, sheet in enumerate(calculation.document.sheets)}
    cells = sorted(errors, key=lambda cell: (order[cell.sheet], cell))
    return {cell: CellError(errors[cell].code, reason(cell, errors[cell])) for cell in cells}


def _element(result: Any, row: int, column: int) -> Any:
    if type(result) is not list:
        return result
    return result[row][column] if row < len(result) and column < len(result[0]) else None


def _of_formula(
    calculation: Calculation, cell: Cell, error: CellError, calls: list[Call], errors: dict[Cell, CellError]
) -> str:
    origin = next((other for other in calculation.precedents(cell, errors) if errors[other] == error), None)
    for call in calls:
        if own := next((found for found in errors_in(call.result) if found == error), None):
            return f"{call.node.function}: {own.reason}" + (f", from {origin}" if origin and is_passed_on(own) else "")
    if origin:
        return f"passed on from {origin}"
    document = calculation.document
    for node in syntax.walk(document.nodes(cell)) if error.code == NAME else ():
        if node.kind == syntax.REFERENCE and not (
            document.area(node.text, cell) or document.name(node.text, cell.sheet)
        ):
            return f"the name {node.text} is not defined"
    return _GENERAL.get(error.code, "the formula gives this error")
