"""Where the inputs of a filled-in format 1 workbook are, and what each means, however its rows have moved."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.values import is_blank, quoted, shown
from xlnsf.inputs import units
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.vocabulary import Label, Labels
from xlnsf.limits import FileError
from xlnsf.upgrading.form import Form, ShippedTable
from xlnsf.upgrading.notices import Notice, Topic
from xlnsf.workbook.book import Book
from xlnsf.workbook.references import Area, Cell

# The tables whose headers the functions read. All others are read by plain formulas, whatever their headers say.
LABELS: dict[str, Labels] = {"layers": LAYERS, "units": LAYERS, "piles": PILE, "boreholes": PILE}
TITLE_BLOCK = ("project", "job", "made_by", "checked_by", "made_on")
_PILE_TABLES = ("pile", "common")  # each row is a label, a value and a unit


class Single(NamedTuple):
    """`key` is its defined name, or the label beside it. `unit` is stated only if it is not the template's."""

    key: str
    cell: Cell
    label: Label | None = None
    unit: str = ""


class OldColumn(NamedTuple):
    """`key` is the label that the header means, or the template's key, or "" for a column that is the user's own."""

    key: str
    header: str
    cells: list[Cell]
    is_as_shipped: bool = True
    label: Label | None = None
    unit: str = ""


class OldInputs:
    """`seen` are the cells that belong to an input: its value, and its header or label."""

    def __init__(self, book: Book, form: Form) -> None:
        self.book, self.document, self.form = book, book.document, form
        self.notices: list[Notice] = []
        self.seen: set[Cell] = set()
        self.in_arrays = {cell for each in book.document.formulas.values() if each.array for cell in each.array.cells()}
        self.last_rows = dict.fromkeys(self.document.sheets, 0)
        for cell in (*self.document.values, *self.document.formulas):
            self.last_rows[cell.sheet] = max(self.last_rows[cell.sheet], cell.row)
        # Saved without the add-in, each of its calls has stored #NAME?. A script may have saved hardly any result.
        values, formulas = self.document.values, self.document.formulas
        are_stored = 2 * len(formulas.keys() & values.keys()) > len(formulas)
        self.has_stored_results = are_stored and CellError("#NAME?") not in values.values()
        self.sheets = self._sheets()
        self.singles = self._singles()
        self.tables = {key: columns for key, table in form.tables.items() if (columns := self._columns(key, table))}
        self.seen.update(each.cell for each in self.singles)
        for column in (column for columns in self.tables.values() for column in columns):
            self.seen.update([column.cells[0].moved(-1, 0), *column.cells])

    def area(self, name: str) -> Area | None:
        area = self.document.area(name, Cell("", 1, 1))
        return area if area and area.sheet in self.document.sheets else None

    def is_filled(self, cell: Cell) -> bool:
        return cell in self.document.formulas or not is_blank(self.book.value(cell))

    def _sheets(self) -> dict[str, str]:
        """What each of the template's sheets is called now. A renamed one is known by the names on it."""
        sheets = {name: now for name in self.form.sheets if (now := self.document.sheet(name))}
        for name, shipped in self.form.original.names.items():
            if shipped.sheet not in sheets and (area := self.area(name)) and area.sheet not in sheets.values():
                sheets[shipped.sheet] = area.sheet
        return sheets

    def _singles(self) -> list[Single]:
        shipped, names = self.form.original.names, {}
        table = next((name for name in _PILE_TABLES if name in shipped), "")
        rows = self._needed(table) if table else None
        for name in self.form.inputs:
            if (area := self.area(name)) and area.size == 1:
                names[area.first] = name
            elif not (table and shipped[table].holds(shipped[name].first)):  # there, a deleted row is a blank
                topic = Topic.LEFT if name in TITLE_BLOCK else Topic.LOST
                self.notices.append(Notice(topic, name, "No single cell has this name any more, so it is left blank."))
        labelled = list(self._labelled(rows, names)) if rows else []
        return labelled + [Single(name, cell) for cell, name in names.items() if not (rows and rows.holds(cell))]

    def _labelled(self, table: Area, names: dict[Cell, str]) -> Iterator[Single]:
        """The functions read these rows by label and unit. The user may have retyped either, or added a row."""
        for row in range(table.top, min(table.bottom, self.last_rows[table.sheet]) + 1):
            cells = [Cell(table.sheet, row, column) for column in range(table.left, table.right + 1)]
            if len(cells) < 2:
                return
            text, _, *beside = (shown(self.book.value(cell)) for cell in cells)
            name = names.get(cells[1], "")
            label, in_brackets = PILE.match(text)
            if name and [text, *filter(None, beside)] == self._shipped_beside(name):
                yield Single(name, cells[1])
            elif label:
                stated = [unit for unit in dict.fromkeys([in_brackets, *map(units.named_in, beside)]) if unit]
                label = PILE.in_unit(label, "".join(stated)) or label
                yield Single(label.name, cells[1], label, " and ".join(stated))
            elif self.is_filled(cells[1]) and (name or PILE.suggestion(text)):
                why = f"{self.content(cells[1])} stands beside {quoted(text)}, which is not a label that xlnsf knows."
                self.notices.append(Notice(Topic.LOST, str(cells[1]), why))
            else:
                continue
            self.seen.update(cells[:3])

    def _shipped_beside(self, name: str) -> list[Any]:
        cell = self.form.original.names[name].first
        return [text for step in (-1, 1) if (text := self.form.texts.get(cell.moved(0, step)))]

    def content(self, cell: Cell) -> str:
        """A cell as a message shows it."""
        formula = self.document.formulas.get(cell)
        return f"={formula.text}" if formula else quoted(self.book.value(cell))

    def _needed(self, name: str) -> Area:
        if area := self.area(name):
            return area
        shipped = self.form.original.names[name]
        raise FileError(
            f"the name {name} no longer stands for a range, so its inputs cannot be found; "
            f"define it again in Excel's Name Manager (it was {shipped})"
        )

    def _extent(self, table: ShippedTable) -> Area | None:
        """A table's header and rows. A range that runs on far below its contents is cut short."""
        if table.name:
            area = self._needed(table.name)
            if self.form.original.names[table.name].top > table.header_row:  # the name leaves out the header
                area = area._replace(top=max(area.top - 1, 1))
            return area._replace(bottom=max(min(area.bottom, self.last_rows[area.sheet] + 10_000), area.top + 1))
        sheet, first = self.sheets.get(table.sheet, ""), table.columns[0].header
        header = next((c for c, value in self.document.values.items() if c.sheet == sheet and value == first), None)
        if header is None:
            return None
        return Area.at(header)._replace(bottom=max(self.last_rows[sheet], header.row + 1))

    def _columns(self, key: str, table: ShippedTable) -> list[OldColumn]:
        if (area := self._extent(table)) is None:
            return []
        values = self.book.calculation.values
        heads = {c.column: shown(v) for c, v in values.items() if c.row == area.top and c.sheet == area.sheet}
        shipped, labels = {each.header: each.key for each in table.columns}, LABELS.get(key)

        def cells(column: int) -> list[Cell]:
            return [Cell(area.sheet, row, column) for row in range(area.top + 1, area.bottom + 1)]

        found: dict[int, OldColumn] = {}
        for column in range(area.left, area.right + 1) if labels else ():
            header = heads.get(column, "")
            label, unit = labels.match(header) if labels else (None, "")
            if label or any(map(self.is_filled, cells(column))):
                name = label.name if label else ""
                found[column] = OldColumn(name, header, cells(column), shipped.get(header) == name, label, unit)
        for each in table.columns:
            column = self._place(each.header, each.column, table, area, heads)
            if column and column not in found:
                found[column] = OldColumn(each.key, each.header, cells(column))
                if heads.get(column) != each.header:
                    why = (
                        f"Its header {quoted(heads.get(column, ''))} was never read. It is {quoted(each.header)} again."
                    )
                    self.notices.append(Notice(Topic.ALTERED, str(Cell(area.sheet, area.top, column)), why))
        return [found[column] for column in sorted(found)]

    def _place(self, header: str, column: int, table: ShippedTable, area: Area, heads: dict[int, str]) -> int:
        """Where a column is that no function finds by its header; 0 if it is gone."""
        shipped = self.form.original.names.get(table.name)
        is_labelled = table.name in LABELS
        if is_labelled and shipped and column <= shipped.right:
            return 0
        places = [at for at in sorted(heads) if heads[at] == header and not (is_labelled and at <= area.right)]
        if places:
            return places[0]
        if header == "Settlement (mm)" and (settlements := self.area("test_settlements")):
            return settlements.left
        if shipped and column <= shipped.right and not is_labelled:
            if shipped.shape[1] == area.shape[1]:
                return column + area.left - shipped.left
            self.notices.append(Notice(Topic.LOST, str(area), f"Its column {quoted(header)} cannot be found."))
        return 0
