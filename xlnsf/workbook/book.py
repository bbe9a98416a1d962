"""A workbook that can be set, recalculated and read without Excel."""

import difflib
import math
from collections.abc import Mapping
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from xlnsf import files, limits
from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.values import as_array, is_many
from xlnsf.limits import FileError
from xlnsf.workbook.bands import editing
from xlnsf.workbook.calculation import Calculation
from xlnsf.workbook.document import Document, without_collection
from xlnsf.workbook.package import Package, child
from xlnsf.workbook.patch import SheetXml
from xlnsf.workbook.reasons import explained
from xlnsf.workbook.references import Area, Cell
from xlnsf.workbook.trust import agree

__all__ = ["Book", "agree"]


class Book:
    """`book["phi"] = 30` sets an input, and `book["Sheet1!B2"]` reads a cell, recalculating when needed.

    A range reads as rows of values, a blank as None, and an error as a `CellError` with its reason.
    """

    def __init__(self, source: str | PathLike[str] | bytes) -> None:
        self.path = None if isinstance(source, bytes) else Path(source)
        data = source if isinstance(source, bytes) else files.read(Path(source))
        try:
            self.document = Document(data)
        except FileError as error:
            raise FileError(f"{self.path}: {error}" if self.path else str(error)) from None
        self._inputs: dict[Cell, Any] = {}
        self._calculation: Calculation | None = None
        self._errors: dict[Cell, CellError] = {}

    def area(self, name: str) -> Area:
        """The cells of a defined name or of an address such as `Sheet1!A1:B2`."""
        document = self.document
        only_sheet = next(iter(document.sheets)) if len(document.sheets) == 1 else ""
        owners = [sheet for sheet, key in document.names if key == name.casefold()]
        home = owners[0] if len(owners) == 1 and owners[0] else only_sheet
        if area := document.area(name, Cell(home, 1, 1)):
            limits.CELLS.check(area.size)
            return area
        near = difflib.get_close_matches(name, [defined.name for defined in document.names.values()], 1)
        hint = f"did you mean {near[0]}?" if near else "give a defined name, or a cell as Sheet!A1"
        raise FileError(f"the workbook has no cell named {name}; {hint}")

    def __setitem__(self, name: str, value: Any) -> None:
        """A range takes rows of values from its top left; the rest of it is cleared."""
        area = self.area(name)
        if isinstance(value, list) and value and all(isinstance(row, list) for row in value):
            value = [row + [None] * (max(map(len, value)) - len(row)) for row in value]
        given = as_array(value if is_many(value) else [value])
        given = given.reshape((1, -1) if given.ndim == 1 and area.shape[0] == 1 else (len(given), -1))
        if given.shape[0] > area.shape[0] or given.shape[1] > area.shape[1] or (area.size > 1 and not is_many(value)):
            raise FileError("{} is {} by {} cells, and the values do not fit it".format(name, *area.shape))
        arrays = _stored_arrays(self.document)
        changes = dict.fromkeys(area.cells()) | {
            area.first.moved(*place): _as_cell(name, item) for place, item in np.ndenumerate(given)
        }
        for cell in changes:
            if cell in self.document.formulas or any(array.holds(cell) for array in arrays):
                raise FileError(f"{cell} holds a formula, which would be lost; set the inputs that it uses")
        self._inputs |= changes
        self._calculation = None

    def recalculate(self) -> None:
        self._calculation = Calculation(self.document, self._inputs)
        self._errors = explained(self._calculation)

    @property
    def calculation(self) -> Calculation:
        if self._calculation is None:
            self.recalculate()
        assert self._calculation is not None
        return self._calculation

    def value(self, cell: Cell) -> Any:
        value = self.calculation.values.get(cell)
        return self.error_cells[cell] if type(value) is CellError else value

    def read(self, area: Area) -> Any:
        values, width = [self.value(cell) for cell in area.cells()], area.shape[1]
        return values[0] if area.size == 1 else [values[i : i + width] for i in range(0, len(values), width)]

    def __getitem__(self, name: str) -> Any:
        return self.read(self.area(name))

    @property
    def error_cells(self) -> dict[Cell, CellError]:
        if self._calculation is None:
            self.recalculate()
        return self._errors

    @property
    def errors(self) -> dict[str, CellError]:
        """Every error cell, by address."""
        return {str(cell): error for cell, error in self.error_cells.items()}

    @property
    def not_recalculated(self) -> dict[str, str]:
        """The cells that keep their stored values, each with the reason."""
        return {str(cell): reason for cell, reason in self.calculation.kept.items()}

    @property
    def unverified(self) -> dict[str, str]:
        """The cells that rest on a function which has not been tested against Excel, each with the reason."""
        return {str(cell): reason for cell, reason in self.calculation.unverified.items()}

    @property
    def results(self) -> dict[str, Any]:
        """The values of the defined names that stand for calculated cells, in the order of the sheets."""
        return {label: self.read(area) for label, area in self.named_results.items()}

    @property
    def named_results(self) -> dict[str, Area]:
        found, document, calculated = [], self.document, self.calculated_cells()
        for name in document.names.values():
            label = f"{name.sheet}!{name.name}" if name.sheet else name.name
            area = None if name.name.startswith(("_xl", "xlnsf_")) else document.area(name.name, Cell(name.sheet, 1, 1))
            if area and area.size <= limits.CELLS.most and any(area.among(calculated)):
                found.append((list(document.sheets).index(area.sheet), area, label))
        return {label: area for _, area, label in sorted(found)}

    def calculated_cells(self) -> dict[Cell, None]:
        filled = (cell for area in self.calculation.arrays.values() for cell in area.cells())
        return dict.fromkeys([*self.document.formulas, *filled])

    def differences(self, values: Mapping[Cell, Any]) -> list[Cell]:
        """The calculated cells for which some other calculation has other values."""
        return [
            cell for cell in self.calculated_cells() if not agree(values.get(cell), self.calculation.values.get(cell))
        ]

    def without_values(self) -> bytes:
        """The workbook with no stored results, so that whatever opens it must calculate them."""
        package = Package(self.document.data)
        sheets = {name: SheetXml(package.xml(part)) for name, part in self.document.sheets.items()}
        for cell in self.calculated_cells():
            sheets[cell.sheet].set_value(cell, None, calculated=True)
        for name, xml in sheets.items():
            package.put(self.document.sheets[name], xml.root)
        return package.to_bytes()

    @without_collection()
    def patched(self) -> Package:
        """The workbook's parts, with the inputs that were set and fresh stored values."""
        document, calculation, calculated = self.document, self.calculation, self.calculated_cells()
        package = Package(document.data)
        changes: dict[Cell, Any] = {}
        for cell in sorted(
            calculated.keys() | self._inputs.keys() | {c for a in _stored_arrays(document) for c in a.cells()}
        ):
            old, new = document.values.get(cell), calculation.values.get(cell)
            if cell in calculation.unknown or cell in calculation.unverified:
                if not agree(old, new):  # a stored value would pass for Excel's own
                    changes[cell] = None
            elif (old != new or type(old) is not type(new)) and cell not in calculation.kept:
                changes[cell] = new
        if calculation.unknown or calculation.unverified:
            _calculate_on_opening(package, document.part)
        resized = {cell: area for cell, area in calculation.arrays.items() if area != document.formulas[cell].array}
        for xml, cell in editing(package, document, changes | resized):
            if cell in changes:
                xml.set_value(cell, changes[cell], cell in calculated)
            if cell in resized:
                xml.formula(cell).set("ref", resized[cell].a1)
        return package

    def save(self, path: str | PathLike[str]) -> None:
        """Write the workbook under another name. Only stored values change."""
        self.write(Path(path), self.patched().to_bytes())

    def write(self, path: Path, data: bytes) -> None:
        if self.path and {path.suffix.lower(), self.path.suffix.lower()} == {".xlsx", ".xlsm"}:
            raise FileError(f"{path}: Excel opens the copy only if it ends in {self.path.suffix}, as its original does")
        files.write(path, data, [self.path] if self.path else [])


def _calculate_on_opening(package: Package, part: str) -> None:
    root = package.xml(part)
    if (settings := root.find("{*}calcPr")) is None:
        before = ("sheets", "functionGroups", "externalReferences", "definedNames")
        [each for each in root if str(each.tag).rpartition("}")[2] in before][-1].addnext(
            settings := child(root, "calcPr")
        )
    settings.set("fullCalcOnLoad", "1")
    package.put(part, root)


def _as_cell(name: str, value: Any) -> Any:
    if value is None or isinstance(value, str | bool | CellError):
        return value
    if isinstance(value, np.bool_):
        return bool(value)
    if isinstance(value, Real) and not math.isinf(value):
        return None if math.isnan(value) else float(value)
    raise FileError(f"{name} cannot hold {value!r}: give a number, text, True, False or None")


def _stored_arrays(document: Document) -> list[Area]:
    return [formula.array for formula in document.formulas.values() if formula.array]
