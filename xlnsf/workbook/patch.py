"""Changing cells in a sheet's XML and nothing else."""

import re
from bisect import bisect, insort
from functools import cached_property
from typing import Any

from xlnsf.catalogue.errors import CellError
from xlnsf.workbook.document import Document, cells_of
from xlnsf.workbook.package import Element, child
from xlnsf.workbook.references import Area, Cell, area_of

_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
# Files hold the newer errors as #VALUE!, with the truth in metadata that Excel rebuilds on calculation.
_STORED_AS = {"#SPILL!": "#VALUE!", "#CALC!": "#VALUE!"}


def escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


class SheetXml:
    def __init__(self, root: Element) -> None:
        self.root, self.data = root, root.find("{*}sheetData")
        self.rows: dict[int, tuple[Element, dict[int, Element]]] = {}
        number = 0
        for row in self.data.iterchildren("{*}row"):
            number, cells = cells_of(row, number)
            self.rows[number] = row, dict(cells)
        self.numbers = sorted(self.rows)
        self.dimension = root.find("{*}dimension")

    def element(self, cell: Cell) -> Element:
        """The cell's element, made in its place if it is not there."""
        if cell.row not in self.rows:
            later = self.numbers[bisect(self.numbers, cell.row) :][:1]
            self.rows[cell.row] = child(self.data, "row", r=str(cell.row)), {}
            insort(self.numbers, cell.row)
            if later:
                self.rows[later[0]][0].addprevious(self.rows[cell.row][0])
        row, cells = self.rows[cell.row]
        if cell.column not in cells:
            following = min((column for column in cells if column > cell.column), default=None)
            cells[cell.column] = child(row, "c", r=cell.a1)
            row.attrib.pop("spans", None)
            if following:
                cells[following].addprevious(cells[cell.column])
            self._take_in(cell)
        return cells[cell.column]

    def _take_in(self, cell: Cell) -> None:
        """Readers that stream trust the sheet's stated extent."""
        if self.dimension is not None and (area := area_of(cell.sheet, self.dimension.get("ref", ""))):
            first = min(area.top, cell.row), min(area.left, cell.column)
            last = max(area.bottom, cell.row), max(area.right, cell.column)
            self.dimension.set("ref", Area(cell.sheet, *first, *last).a1)

    def set_value(self, cell: Cell, value: Any, calculated: bool) -> None:
        element = self.element(cell)
        for old in list(element.iterchildren("{*}v", "{*}is")):
            element.remove(old)
        element.attrib.pop("t", None)
        element.attrib.pop("vm", None)
        if isinstance(value, str) and not calculated:
            element.set("t", "inlineStr")
            text = child(child(element, "is"), "t", escaped(value))
            text.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
        elif isinstance(value, float):
            child(element, "v", repr(value).removesuffix(".0"))
        elif isinstance(value, CellError):
            element.set("t", "e")
            child(element, "v", _STORED_AS.get(value.code, value.code))
        elif value is not None:
            element.set("t", "str" if isinstance(value, str) else "b")
            child(element, "v", escaped(value) if isinstance(value, str) else str(int(value)))

    def formula(self, cell: Cell) -> Element:
        element = self.element(cell)
        if (formula := next(element.iterchildren("{*}f"), None)) is None:
            element.insert(0, formula := child(element, "f"))
        return formula

    def set_formula(self, cell: Cell, text: str, document: Document, as_array: bool = False) -> None:
        formula = self.formula(cell)
        if formula.get("t") == "shared":  # the others may be written as copies of this one
            for other, element in self._shared.pop(formula.get("si")):
                element.attrib.clear()
                element.text = document.formulas[cell._replace(row=other[0], column=other[1])].text
        formula.text = text
        if as_array and formula.get("t") != "array":
            formula.attrib.update({"t": "array", "ref": cell.a1})

    def unshare(self, sheet: str, document: Document) -> None:
        """Write out each shared formula in full."""
        while self._shared:
            for place, element in self._shared.popitem()[1]:
                element.attrib.clear()
                element.text = document.formulas[Cell(sheet, *place)].text

    @cached_property
    def _shared(self) -> dict[str, list[tuple[tuple[int, int], Element]]]:
        groups: dict[str, list[tuple[tuple[int, int], Element]]] = {}
        for row, (_, cells) in self.rows.items():
            for column, element in cells.items():
                if (formula := element.find("{*}f")) is not None and formula.get("t") == "shared":
                    groups.setdefault(formula.get("si"), []).append(((row, column), formula))
        return groups
