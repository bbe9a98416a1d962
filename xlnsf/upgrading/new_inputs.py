"""The input cells of a template in today's format, found from its layout."""

from collections.abc import Collection
from typing import Any

from xlnsf.catalogue.values import shown
from xlnsf.templates import pile_inputs, styles
from xlnsf.templates.layout import Entry, Layout
from xlnsf.upgrading.old_inputs import LABELS, OldColumn, Single
from xlnsf.workbook.references import Area, Cell


class NewInputs:
    """Every input starts blank, so that no example of the template's passes for the user's word."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self._sheets = layout, {sheet.name: sheet for sheet in layout.sheets}
        headers = {area.first.moved(-1, 0) for area in layout.columns.values()}  # a spare column's may be typed over
        self.examples = {
            cell: entry.value
            for sheet in layout.sheets
            if sheet.name != "About"  # its colour key has a cell that only looks like an input
            for cell, entry in sheet.entries.items()
            if entry.style.get("bg_color") == styles.INPUT["bg_color"] and cell not in headers
        }
        self.singles = {name: a.first for name, a in layout.names.items() if a.size == 1 and a.first in self.examples}
        # A load test's readings may run on below its shaded rows, and their remarks go with them.
        bottoms = {table: area.bottom for (table, _), area in sorted(layout.columns.items(), key=lambda c: c[1].bottom)}
        self._free = {key: area._replace(bottom=bottoms[key[0]]) for key, area in layout.columns.items()}
        for cell in self.examples:
            self.set(cell, None)

    def entry(self, cell: Cell) -> Entry | None:
        return self._sheets[cell.sheet].entries.get(cell)

    def set(self, cell: Cell, value: Any, like: Cell | None = None) -> None:
        """A cell that the template has not laid out takes the look of the cell `like`."""
        sheet = self._sheets[cell.sheet]
        entry = sheet.entries[cell if cell in sheet.entries or like is None else like]
        end, sheet.row = sheet.row, cell.row
        sheet.put(cell.column, entry._replace(value=value))
        sheet.row = max(end, cell.row + 1)

    def unfold(self, cells: Collection[Cell]) -> None:
        """Open the groups that hold these cells. What was in sight in the old workbook stays in sight, and prints."""
        for sheet in self.layout.sheets:
            rows = {cell.row for cell in cells if cell.sheet == sheet.name}
            columns = {cell.column for cell in cells if cell.sheet == sheet.name}
            sheet.folded_rows = [group for group in sheet.folded_rows if rows.isdisjoint(group)]
            sheet.folded_columns = [group for group in sheet.folded_columns if columns.isdisjoint(group)]

    def single(self, old: Single) -> Cell | None:
        names = (pile_inputs.name_of(old.key), old.key) if old.label else (old.key,)
        return next((self.singles[name] for name in names if name in self.singles), None)

    def header(self, column: Area) -> str:
        entry = self.entry(column.first.moved(-1, 0))
        return shown(entry.value) if entry else ""

    def take_column(self, table: str, old: OldColumn, old_tables: Collection[str]) -> Area | None:
        """The column that means the same, each given out once.

        Layers may now be spread over several tables, so a label is also sought in those that format 1 did not have.
        """
        for (new_table, key), area in self._free.items():
            if old.label:
                label, _ = LABELS[table].match(self.header(area))
                may_hold_it = area.first in self.examples and (new_table == table or new_table not in old_tables)
                is_it = may_hold_it and label is not None and label.name == old.label.name
            elif old.key:
                is_it = (new_table, key) == (table, old.key)
            else:
                is_it = new_table == table and area.first in self.examples and self.header(area) == old.header
            if is_it:
                return self._free.pop((new_table, key))
        return None
