"""One formula, calculated on an empty sheet."""

from typing import Any, NamedTuple

from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.function import find
from xlnsf.catalogue.values import Grid, is_many
from xlnsf.limits import FileError
from xlnsf.workbook import syntax
from xlnsf.workbook.calculation import Calculation, Call
from xlnsf.workbook.document import CellFormula, Document
from xlnsf.workbook.reasons import explained
from xlnsf.workbook.references import Area, Cell


class Evaluation(NamedTuple):
    rows: Grid
    workings: list[str]
    reasons: list[str]


def evaluate(formula: str) -> Evaluation:
    document, cell = Document(), Cell("Sheet1", 1, 1)
    document.formulas[cell] = CellFormula(formula.strip().removeprefix("="), Area.at(cell), spills=True)
    references = (node.text for node in syntax.walk(document.nodes(cell)) if node.kind == syntax.REFERENCE)
    if reference := next((text for text in references if document.area(text, cell)), None):
        raise FileError(f"there is no sheet here to read {reference} from: type its value, or use calc")
    calculation = Calculation(document, {})
    if calculation.kept:
        raise FileError(f"the formula cannot be calculated: {calculation.kept[cell]}")
    area = calculation.arrays[cell]
    values, width = [calculation.values[each] for each in area.cells()], area.shape[1]
    return Evaluation(
        [values[i : i + width] for i in range(0, len(values), width)],
        [text for call in calculation.calls for text in _workings(call)],
        list(dict.fromkeys(f"{error.code} {error.reason}" for error in explained(calculation).values()))
        + [f"Unverified: {why}" for why in set(calculation.unverified.values())],
    )


def _workings(call: Call) -> list[str]:
    try:
        function = find(call.node.function)
        if not isinstance(call.result, str) or function.equation():
            text: Any = find("working")(function.name, *call.arguments)
            return list(text.flat) if is_many(text) else [text]
    except InputError:
        pass  # the cell's own reason says it
    return []
