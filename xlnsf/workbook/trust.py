"""Which values of a calculation are current, and which cannot be vouched for."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from xlnsf.workbook.dependants import areas_read, may_read_anything, spread
from xlnsf.workbook.references import Cell

if TYPE_CHECKING:
    from xlnsf.workbook.calculation import Calculation


def agree(one: Any, other: Any) -> bool:
    """Within 1e-9. Programs differ on whether TRUE is 1, and on whether they store an empty text."""
    if isinstance(one, float | bool) and isinstance(other, float | bool):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-9)
    return bool(one == other or (one in (None, "") and other in (None, "")))


def _changed(calculation: Calculation) -> dict[Cell, None]:
    """The cells that no longer hold what they held when the file was saved."""
    document, stored, values = calculation.document, calculation.document.values, calculation.values
    inputs = {cell: "" for cell, value in calculation.inputs.items() if value != stored.get(cell)}
    filled = (cell for area in calculation.arrays.values() for cell in area.cells())
    results = [
        cell for cell in (*document.formulas, *filled) if cell in stored and not agree(stored[cell], values.get(cell))
    ]
    never_stored = []
    if any(cell not in stored for cell in document.formulas):
        never_stored = [cell for cell in spread(document, calculation.arrays, inputs) if cell not in stored]
    return dict.fromkeys([*inputs, *results, *never_stored])


def unknown_cells(calculation: Calculation) -> dict[Cell, str]:
    """The cells whose stored value was kept although it is missing or out of date, and all that depend on them."""
    if not calculation.kept:
        return {}
    document, changed, causes = calculation.document, _changed(calculation), {}
    for cell, why in calculation.kept.items():
        if cell not in document.values:
            causes[cell] = f"{cell} has no stored value, and {why}"
        elif any(any(area.among(changed)) for area in areas_read(document, cell)) or (
            changed and may_read_anything(document, cell)
        ):
            causes[cell] = f"the inputs of {cell} have changed, and {why}"
    first_of_kind: dict[str, str] = {}
    causes = {cell: first_of_kind.setdefault(calculation.kept[cell], cause) for cell, cause in causes.items()}
    return spread(document, calculation.arrays, causes)
