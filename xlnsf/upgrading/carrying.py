"""Puts each old input into the new cell that means the same, and tells of any that has no such cell."""

from collections.abc import Collection
from typing import Any

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.values import is_blank, quoted, shown
from xlnsf.checking.groups import listed
from xlnsf.inputs import units
from xlnsf.inputs.vocabulary import Label
from xlnsf.templates.layout import Text
from xlnsf.upgrading.formulas import CannotFollow, Translator
from xlnsf.upgrading.new_inputs import NewInputs
from xlnsf.upgrading.notices import Notice, Topic
from xlnsf.upgrading.old_inputs import TITLE_BLOCK, OldColumn, OldInputs, Single
from xlnsf.workbook.references import Area, Cell

_DATES = (20_000, 80_000)  # Excel's numbers for the years 1954 to 2119


class Carrying:
    """`moves` has the new cell of each old one. The tables that are `growing` keep the headers that the user typed."""

    def __init__(self, old: OldInputs, new: NewInputs, growing: Collection[str]) -> None:
        self.old, self.new, self.growing = old, new, growing
        self.notices: list[Notice] = []
        self.moves: dict[Cell, Cell] = {}
        self.factors: dict[Cell, float] = {}  # for the old cells that are in another unit
        self.live: list[Cell] = []  # the old cells whose formulas were carried as formulas
        self._looks: dict[Cell, Cell] = {}
        self._taken: set[Cell] = set()
        for single in sorted(old.singles, key=lambda each: not old.is_filled(each.cell)):
            self._place_single(single)
        for table, columns in old.tables.items():
            self._place_table(table, columns)
        same_unit = {cell: to for cell, to in self.moves.items() if cell not in self.factors}
        self._translator = Translator(old, new.layout, same_unit)
        self.filled = {cell: target for cell, target in self.moves.items() if old.is_filled(cell)}
        for cell, target in self.filled.items():
            new.set(target, self._content(cell, target), self._looks.get(target))
        new.unfold(self.filled.values())
        self._tell_of_examples()

    def _tell(self, topic: Topic, where: object, text: str) -> None:
        self.notices.append(Notice(topic, str(where), text))

    def _place_single(self, single: Single) -> None:
        target, cell = self.new.single(single), single.cell
        if target and target not in self._taken:
            self._taken.add(target)
            self._place({cell: target}, single.label, single.unit)
        elif self.old.is_filled(cell):
            why = "is given twice" if target else "has no cell in the new workbook"
            topic = Topic.LEFT if single.key == "name" else Topic.LOST
            self._tell(topic, cell, f"{single.key}, here {self.old.content(cell)}, {why}.")

    def _place(self, moves: dict[Cell, Cell], label: Label | None, unit: str) -> None:
        """The new cells are in our units, so what stood under another unit is converted."""
        filled = [cell for cell in moves if self.old.is_filled(cell)]
        try:
            is_level = label is not None and label.name.endswith("_level")
            factor = units.factor(units.without_datum(unit) if is_level else unit, label.kind.unit) if label else 1.0
        except InputError:
            factor = 0.0
        if factor == 1 or not filled:
            self.moves |= moves
        elif factor and label and all(isinstance(self.old.book.value(cell), float) for cell in filled):
            self.moves |= moves
            self.factors |= dict.fromkeys(filled, factor)
            ours = label.kind.unit or "a plain number"
            self._tell(Topic.ALTERED, listed(filled), f"{label.name} is converted from {unit} to {ours}.")
        else:
            self._tell(Topic.LOST, listed(filled), f"{self._values(filled)} cannot be converted from {quoted(unit)}.")

    def _values(self, cells: list[Cell]) -> str:
        return ", ".join(map(self.old.content, cells[:8])) + (", …" if len(cells) > 8 else "")

    def _place_table(self, table: str, columns: list[OldColumn]) -> None:
        targets = [self.new.take_column(table, column, self.old.form.tables) for column in columns]
        room = min((target.shape[0] for target in targets if target), default=0)
        used = [row for row in range(len(columns[0].cells)) if any(self.old.is_filled(c.cells[row]) for c in columns)]
        # Blank rows keep their places, unless the others then do not fit.
        rows = used if used and used[-1] >= room else list(range(len(columns[0].cells)))
        for column, target in zip(columns, targets, strict=True):
            if target:
                self._place_column(table, column, [column.cells[row] for row in rows[:room]], target)
            elif filled := [cell for cell in column.cells if self.old.is_filled(cell)]:
                has_numbers = any(isinstance(self.old.book.value(cell), float) for cell in filled)
                may_count = has_numbers or (column.label and column.label.name != "name")
                why = f"The column {quoted(column.header)} has no place in the new workbook: {self._values(filled)}."
                self._tell(Topic.LOST if may_count else Topic.LEFT, listed(filled), why)
        for row in used[room:] if room else ():
            filled = [column.cells[row] for column in columns if self.old.is_filled(column.cells[row])]
            why = f"The new table of {table} holds only {room} rows. This one has {self._values(filled)}."
            self._tell(Topic.LOST, f"{filled[0].sheet}, row {filled[0].row}", why)

    def _place_column(self, table: str, column: OldColumn, cells: list[Cell], target: Area) -> None:
        moves = dict(zip(cells, target.cells(), strict=False))
        self._looks |= dict.fromkeys(moves.values(), target.first)
        self._taken.add(target.first)
        if table in self.growing and not column.is_as_shipped:
            self.new.set(target.first.moved(-1, 0), Text(column.header))
        keeps_its_unit = table in self.growing or column.is_as_shipped
        self._place(moves, None if keeps_its_unit else column.label, column.unit)

    def _content(self, cell: Cell, target: Cell) -> Any:
        value, factor = self.old.book.value(cell), self.factors.get(cell)
        if target == self.new.singles["made_on"] and isinstance(value, float) and _DATES[0] < value < _DATES[1]:
            # The new cell holds text, where a date would show as its number.
            value = f"{from_excel(value, MAC_EPOCH if self.old.document.dates_from_1904 else WINDOWS_EPOCH):%Y-%m-%d}"
            if cell in self.old.document.formulas:
                self._tell(Topic.ALTERED, cell, f"{self.old.content(cell)} is carried as the date {value}.")
            return Text(value)
        if cell in self.old.document.formulas or cell in self.old.in_arrays:
            try:
                formula = self._translator.formula(cell, target.sheet)
            except CannotFollow as reason:
                why = f"{self.old.content(cell)} is carried as its value, {quoted(value)}, because {reason}."
                self._tell(Topic.ALTERED, cell, why)
            else:
                self.live.append(cell)
                return f"=({formula})*{factor!r}" if factor else f"={formula}"
        if isinstance(value, CellError):  # a blank would be taken for a default
            return "=NA()"
        if isinstance(value, str):
            return None if is_blank(value) else Text(value)
        return float(f"{value * factor:.15g}") if factor else value

    def _tell_of_examples(self) -> None:
        """The inputs that a new copy of the template has filled in, and that this one leaves blank."""
        for name, cell in self.new.singles.items():
            is_new = name not in (*self.old.form.inputs, *TITLE_BLOCK) and cell not in self._taken
            if is_new and (example := self.new.examples[cell]) is not None:
                self._tell(Topic.NEW, name, f"{cell}. The template's example has {shown(example)}.")
        tables: dict[str, list[Cell]] = {}
        for (table, _), area in self.new.layout.columns.items():
            if area.first not in self._taken and any(self.new.examples.get(c) is not None for c in area.cells()):
                tables.setdefault(table, []).extend(area.cells())
        for table, cells in tables.items():
            self._tell(Topic.NEW, table, f"{listed(cells)}. The template's example is left out.")
