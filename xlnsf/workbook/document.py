"""What a workbook holds: stored values, formulas, names and tables."""

import gc
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import from_ISO8601, to_excel
from openpyxl.utils.escape import unescape

from xlnsf import limits, progress
from xlnsf.catalogue.errors import CellError
from xlnsf.limits import FileError
from xlnsf.workbook import syntax
from xlnsf.workbook.package import Element, Package, reading, relationship_id
from xlnsf.workbook.references import LAST_COLUMN, LAST_ROW, Area, Cell, area_of, split_sheet


class CellFormula(NamedTuple):
    """`array` is the range that an array formula fills; one that `spills` may change that range."""

    text: str
    array: Area | None = None
    spills: bool = False


class Table(NamedTuple):
    area: Area
    columns: list[str]
    header_rows: int
    totals_rows: int

    def part(self, specifier: str, row: int) -> Area | None:
        """The cells of a structured reference such as `[[#This Row],[load]]`, seen from a row."""
        items = [re.sub("'(.)", r"\1", item) for item in re.findall(r"\[((?:'.|[^\[\]'])*)\]", specifier)]
        top, bottom = self.area.top + self.header_rows, self.area.bottom - self.totals_rows
        bands = {
            "#all": (self.area.top, self.area.bottom),
            "#data": (top, bottom),
            "#headers": (self.area.top, top - 1),
            "#totals": (bottom + 1, self.area.bottom),
            "#this row": (max(row, top), min(row, bottom)),
        }
        words = [item.casefold().removeprefix("@") for item in items]
        if specifier.startswith("[@"):
            words.append("#this row")
        rows = [bands[word] for word in words if word in bands] or [bands["#data"]]
        names = [word for word in words if word and word not in bands]
        top, bottom = min(band[0] for band in rows), max(band[1] for band in rows)
        if top > bottom or not set(names) <= set(self.columns):
            return None
        columns = [self.area.left + self.columns.index(name) for name in names] or [self.area.left, self.area.right]
        return Area(self.area.sheet, top, min(columns), bottom, max(columns))


class Name(NamedTuple):
    """`sheet` is "" for a name of the whole workbook."""

    name: str
    sheet: str
    formula: str


@contextmanager
def without_collection() -> Iterator[None]:
    """Python's cycle collector would walk a million new cells again and again, and find nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def cells_of(row: Element, previous_row: int) -> tuple[int, list[tuple[int, Element]]]:
    """A row's number, and its cells with their columns. Both may be left for the reader to count."""
    cells, column = [], 0
    for element in row.iterchildren("{*}c"):
        a1 = element.get("r")
        column = column_index_from_string(a1.rstrip("0123456789")) if a1 else column + 1
        cells.append((column, element))
    return int(row.get("r") or previous_row + 1), cells


class Document:
    iterates = dates_from_1904 = False

    def __init__(self, data: bytes | None = None) -> None:
        """Without data it is an empty workbook of one sheet."""
        self.data = data or b""
        self.sheets: dict[str, str] = {}  # name: part
        self.values: dict[Cell, Any] = {}
        self.formulas: dict[Cell, CellFormula] = {}
        self.names: dict[tuple[str, str], Name] = {}
        self.tables: dict[str, Table] = {}
        self.hidden_rows: dict[str, list[int]] = {}
        self.filtered: set[str] = set()  # the sheets on which a filter may have hidden some of those rows
        if data is None:
            self.sheets, self._sheet_names = {"Sheet1": ""}, {"sheet1": "Sheet1"}
            return
        package = Package(data)
        main = package.related("", "officeDocument")
        if not main or not main[0].endswith(".xml") or not (root := package.xml(main[0])).tag.endswith("}workbook"):
            raise FileError("this is not an .xlsx or .xlsm workbook; save it as one")
        self.part = main[0]
        with reading(), without_collection():
            self._read_workbook(package, root)

    def _read_workbook(self, package: Package, root: Element) -> None:
        def is_set(tag: str, attribute: str) -> bool:
            return any(element.get(attribute) in ("1", "true") for element in root.iterfind("{*}" + tag))

        self.iterates, self.dates_from_1904 = is_set("calcPr", "iterate"), is_set("workbookPr", "date1904")
        links, tabs = package.relationships(self.part), root.findall("{*}sheets/{*}sheet")
        for tab in tabs:
            if (link := links[relationship_id(tab)]).kind == "worksheet":
                self.sheets[tab.attrib["name"]] = link.target
        self._sheet_names = {name.casefold(): name for name in self.sheets}
        for name in root.iterfind("{*}definedNames/{*}definedName"):
            sheet = tabs[int(name.get("localSheetId"))].get("name") if name.get("localSheetId") else ""
            self.names[sheet, name.get("name").casefold()] = Name(name.get("name"), sheet, name.text or "")
        limits.CELLS.check(sum(package.count(part, b"<c ", b"<c>", b":c ") for part in self.sheets.values()))
        strings = []
        for part in package.related(self.part, "sharedStrings"):
            limits.CELLS.check(package.count(part, b"<si"))
            strings += [_text(item) for item in package.stream(part, "si")]
        for sheet, part in self.sheets.items():
            self._read_sheet(sheet, package.stream(part, "row"), strings)
            if sheet in self.hidden_rows and any(
                package.count(each, b"filterColumn", b"filterMode") for each in (part, *package.related(part, "table"))
            ):
                self.filtered.add(sheet)
            for table in map(package.xml, package.related(part, "table")):
                columns = [unescape(column.get("name")).casefold() for column in table.iter("{*}tableColumn")]
                bands = int(table.get("headerRowCount", 1)), int(table.get("totalsRowCount", 0))
                self.tables[table.get("displayName").casefold()] = Table(_area(sheet, table), columns, *bands)
        limits.CELLS.check(sum(formula.array.size for formula in self.formulas.values() if formula.array))

    def _read_sheet(self, sheet: str, rows: Iterator[Element], strings: list[str]) -> None:
        shared: dict[str, tuple[Cell, list[syntax.Node]]] = {}
        row = 0
        for row_element in progress.track(rows, "Reading"):
            row, cells = cells_of(row_element, row)
            if row_element.get("hidden") in ("1", "true"):
                self.hidden_rows.setdefault(sheet, []).append(row)
            for column, element in cells:
                if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
                    raise ValueError("a cell lies off the sheet")
                cell = Cell(sheet, row, column)
                for part in element:
                    tag = part.tag.rpartition("}")[2]
                    if tag == "v" and (part.text or element.get("t") == "str"):
                        self.values[cell] = _value(element.get("t"), part.text or "", strings)
                    elif tag == "is":
                        self.values[cell] = _text(part)
                    elif tag == "f":
                        self._read_formula(cell, element, part, shared)

    def _read_formula(self, cell: Cell, element: Element, formula: Element, shared: dict[str, Any]) -> None:
        kind, text = formula.get("t"), (formula.text or "").removeprefix("=")
        if kind == "array":
            self.formulas[cell] = CellFormula(text, _area(cell.sheet, formula), bool(element.get("cm")))
        elif kind == "dataTable":  # as Excel shows it; no engine but Excel's calculates one
            self.formulas[cell] = CellFormula("TABLE()", _area(cell.sheet, formula))
        elif kind == "shared" and not text:
            first, nodes = shared[formula.get("si")]
            moved = syntax.filled(nodes, cell.row - first.row, cell.column - first.column)
            self.formulas[cell] = CellFormula(syntax.written(moved))
        elif text:
            self.formulas[cell] = CellFormula(text)
            if kind == "shared":
                shared[formula.get("si")] = cell, [syntax.Node(syntax.CONSTANT, text)]
                with suppress(syntax.FormulaError):  # reported when it is calculated
                    shared[formula.get("si")] = cell, syntax.parse(text)

    def sheet(self, name: str) -> str | None:
        return self._sheet_names.get(name.casefold())

    def name(self, reference: str, home: str) -> Name | None:
        sheet, word = split_sheet(reference.removeprefix("[0]!"))
        key = word.casefold()
        return self.names.get((self.sheet(sheet) or home, key)) or self.names.get(("", key))

    def named(self, reference: str, home: Cell) -> list[syntax.Node] | None:
        """The formula that a name stands for in a cell. Its relative references are stored as seen from A1."""
        name = self.name(reference, home.sheet)
        return name and syntax.filled(syntax.parse(name.formula), home.row - 1, home.column - 1)

    def area(self, reference: str, home: Cell, depth: int = 0) -> Area | None:
        """The cells that an address, a table's part or a name for one stands for; None for anything else."""
        sheet, rest = split_sheet(reference)
        if area := area_of(home.sheet, rest):
            known = self.sheet(sheet) if sheet else home.sheet
            return area._replace(sheet=known) if known and sheet else area if known else None
        word, bracket, specifier = rest.partition("[")
        own = (table for table in self.tables.values() if table.area.holds(home))
        if table := self.tables.get(word.casefold()) if word else next(own, None):
            return table.part(bracket + specifier, home.row)
        with suppress(syntax.FormulaError):
            nodes = self.named(reference, home)
            if nodes and len(nodes) == 1 and nodes[0].kind == syntax.REFERENCE and depth < 20:
                return self.area(nodes[0].text, home, depth + 1)
        return None

    def areas_in(self, nodes: list[syntax.Node], home: Cell, seen: frozenset[str] = frozenset()) -> Iterator[Area]:
        """All that a formula refers to, also through names."""
        for node in syntax.walk(nodes):
            if node.kind == syntax.REFERENCE and node.text not in seen:
                if area := self.area(node.text, home):
                    spilled = self.formulas.get(area.first) if area.size == 1 else None
                    yield spilled.array if spilled and spilled.array and spilled.spills and _spills(nodes) else area
                else:
                    with suppress(syntax.FormulaError):
                        yield from self.areas_in(self.named(node.text, home) or [], home, seen | {node.text})

    def nodes(self, cell: Cell) -> list[syntax.Node]:
        """The parsed formula of a cell; empty if it has none that can be read."""
        try:
            return syntax.parse(self.formulas[cell].text) if cell in self.formulas else []
        except syntax.FormulaError:
            return []


def _spills(nodes: list[syntax.Node]) -> bool:
    return any(node.function == "ANCHORARRAY" or node.text == "#" for node in syntax.walk(nodes))


def _area(sheet: str, element: Element) -> Area:
    if area := area_of(sheet, element.get("ref", "")):
        return area
    raise ValueError(f"{element.get('ref')} is not a range")


def _text(item: Element) -> str:
    return str(unescape("".join(t.text or "" for t in item.iter("{*}t") if not t.getparent().tag.endswith("rPh"))))


def _value(kind: str | None, text: str, strings: list[str]) -> Any:
    if kind is None or kind == "n":
        return number if math.isfinite(number := float(text)) else CellError("#NUM!")
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text in ("1", "true")
    if kind == "d":
        return float(to_excel(from_ISO8601(text)))
    return CellError(text) if kind == "e" else unescape(text)
