"""A table as people type it, read into checked columns in our units."""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from xlnsf import limits
from xlnsf.catalogue.arguments import Points, Quantity
from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.values import Grid, is_blank, is_pandas, pass_on, plain, quoted, shown
from xlnsf.inputs import questions, shapes, units
from xlnsf.inputs.cells import read_cell
from xlnsf.inputs.columns import ADDED_UP, Column, choose
from xlnsf.inputs.header import find_header, is_empty, is_units, rows_of
from xlnsf.inputs.labels import LAYERS, DepthOr, Level
from xlnsf.inputs.vocabulary import Label, Labels

Record = dict[str, Any]

_NUMBER_TYPES = {float, int, np.float64, type(None)}
_FIGURE = re.compile(r"\W*[0-9]")
_LOADS = ("load", "live_load", ADDED_UP)


class Missing(InputError):
    """An input is not there. A check that lacks one is left undone, and says `what` it needs, or why in `brief`."""

    def __init__(self, message: str, what: str, brief: str = "") -> None:
        super().__init__(message)
        self.what, self.brief = what, brief


class SetAside(NamedTuple):
    """A cell that cannot be read, under a label that may head the user's own notes."""

    why: str
    may_be_meant: bool  # it holds a figure or an error, so no PASS may rest on leaving it out


class Reading(NamedTuple):
    """How a column was read."""

    header: str  # as typed
    label: str  # "" if it is not read
    unit: str  # that in which it was read


class Table:
    """`columns` holds NaN or "" for a blank. A bad cell is a blank there, and its row is in `faults`."""

    def __init__(self, labels: Labels, given: Any) -> None:
        self.labels = labels
        self.columns: dict[str, Any] = {}
        self.spelled: dict[str, str] = {}
        self.ignored: list[str] = []
        self.readings: list[Reading] = []
        self.faults: dict[int, InputError] = {}
        self.titles: list[str] = []  # the texts above the labels
        self.groups: dict[str, str] = {}  # by label: the text of the upper row of a header
        self.skipped: dict[int, str] = {}  # the rows that are no layers or piles, and what each is
        self.overrun = 0  # the first row with a cell to the right of the last label
        self.bad_cells: dict[int, dict[str, InputError]] = {}  # by row and label; a row's fault is one of them
        self._refused: dict[tuple[int, str], Any] = {}
        self.unread: list[tuple[Any, Sequence[Any]]] = []  # the header and the cells of each column that is not ours
        self.set_aside: dict[tuple[int, str], SetAside] = {}  # by row and label
        self.datums: set[str] = set()  # the levels whose unit names a datum
        self.units_stated: set[str] = set()  # the labels that have one
        self.index = given.index if is_pandas(given, "DataFrame") else None
        self._rows: dict[str, int] = {}  # where each label stands, if they run downward
        self._first_row = self.count = 1
        self.is_schedule = False
        pass_on(labels.table, given)
        rows, header = rows_of(labels, given)
        limits.CELLS.check(len(rows) * len(rows[0]), InputError)
        header = find_header(labels, rows) if header is None else header
        if header < 0:
            self._read_downward(rows)
        else:
            self._read_across(*self._flattened(rows, header))
        self._imply_shape()
        questions.write_into(self)

    def _flattened(self, rows: Grid, header: int) -> tuple[list[shapes.Heading], Grid]:
        """A header of one row, and the rows below it."""
        has_second = header + 1 < len(rows) and shapes.is_second_row(self.labels, rows[header], rows[header + 1])
        last = header + has_second
        self._first_row, self.titles = last + 2, shapes.titles_of(rows[:last])
        if last and (has_second or shapes.may_be_groups(rows[last - 1])):
            headings = shapes.headings(self.labels, rows[last - 1], rows[last], has_second)
            if len(shapes.titles_of([rows[last - 1]])) > 1:
                self.titles = shapes.titles_of(rows[: last - 1])
        else:
            headings = list(map(shapes.Heading, rows[last]))
        below = rows[last + 1 :]
        return shapes.split_ranges(self.labels, headings, below) if self.labels is LAYERS else (headings, below)

    def _imply_shape(self) -> None:
        """A size that is called a diameter is of a circle, and a side is of a square."""
        called = plain(self.spelled.get("size", ""))
        if "dia" in called or called.startswith(("side", "ø")):
            implied = "square" if called.startswith("side") else "circle"
            shapes = zip(self.columns.get("shape", [""] * self.count), self.columns["size"], strict=True)
            self.columns["shape"] = [shape or ("" if math.isnan(size) else implied) for shape, size in shapes]

    def _match(self, cell: Any) -> tuple[Label | None, str]:
        return self.labels.match(cell) if isinstance(cell, str) else (None, "")

    def _factor(self, label: Label, stated: Sequence[str], row: int) -> float:
        if not any(stated) or not isinstance(label.kind, Quantity | DepthOr | Points):
            return 1.0
        where = f"{self.labels.table} row {row}, column {label.name}"
        if isinstance(label.kind, Level):
            lengths = [units.without_datum(unit) for unit in stated]
            if lengths != list(stated):
                self.datums.add(label.name)
            stated = lengths
        factors = {units.factor(unit, label.kind.unit, where) for unit in stated if plain(unit)}
        if len(factors) > 1:
            raise InputError(f"{where}: two units are stated, {' and '.join(filter(None, stated))}")
        if factors:
            self.units_stated.add(label.name)
        return factors.pop() if factors else 1.0

    def _read_column(self, label: Label, cells: Sequence[Any], stated: Sequence[str], row: int) -> None:
        """`stated` holds the texts that may be its unit, and `row` is where its label stands."""
        try:
            factor = self._factor(label, stated, row)
        except InputError:
            if not label.may_be_a_note:
                raise
            why = f"{quoted(self.spelled[label.name])} is not read, since its unit is not {label.kind.unit}"
            for place, cell in enumerate(cells):
                if not is_empty(cell):
                    self._set_aside(place, label, cell, why)
            cells, factor = [None] * len(cells), 1
        column = self._column(label, cells, factor)
        if label.name in self.columns:
            parts = np.array([self.columns[label.name], column])
            column = np.where(np.isnan(parts).all(0), np.nan, np.nansum(parts, 0)).tolist()
        self.columns[label.name] = column

    def _set_aside(self, row: int, label: Label, cell: Any, why: str) -> None:
        may_be_meant = not isinstance(cell, str) or bool(_FIGURE.match(cell)) or label.name in _LOADS
        self.set_aside[row, label.name] = SetAside(why, may_be_meant)
        # Passed on under a label of ours, a figure in an unknown unit would be read as if it were in our unit.
        self._refused[row, label.name] = f"{shown(cell)} (unit?)" if "its unit" in why else cell

    def _read_downward(self, rows: Grid) -> None:
        while len(rows[0]) > 2 and all(is_blank(row[0]) for row in rows):
            rows = [row[1:] for row in rows]
        entries = [(place, row, row[1] if len(row) > 1 else None) for place, row in enumerate(rows, 1)]
        self.titles = [row[0] for _, row, value in entries if is_empty(value) and isinstance(row[0], str)]
        entries = [
            (place, row, value) for place, row, value in entries if not is_empty(value) or self._match(row[0])[0]
        ]
        matched = [self._match(row[0]) for _, row, _ in entries]
        stated = [
            [unit, *map(units.named_in, row[2:])] if not is_empty(value) else []
            for (_, row, value), (_, unit) in zip(entries, matched, strict=True)
        ]
        labels = self._labels(
            [
                Column(row[0], self.labels.in_unit(label, "".join(own)), [value], place)
                for (place, row, value), (label, _), own in zip(entries, matched, stated, strict=True)
            ]
        )
        for (place, row, value), label, own in zip(entries, labels, stated, strict=True):
            if label:
                self._rows[label.name] = place
                if len(row) > 2 and is_empty(value) and type(row[2]) in (float, int):
                    raise InputError(f"{self.where(0, label.name)}: its value must stand right beside the label")
                self._read_column(label, [value], own, place)
                self.readings.append(Reading(row[0], label.name, next(filter(None, own), label.kind.unit)))
            elif not is_empty(value):
                self.readings.append(Reading(shown(row[0]), "", ""))
                self.unread.append((row[0], [value]))
        self.used = np.array([True])

    def _labels(self, columns: Sequence[Column]) -> list[Label | None]:
        found = choose(self.labels, columns)
        for (text, matched, _, _), label in zip(columns, found, strict=True):
            if label:
                self.spelled.setdefault(label.name, text)
            elif not matched and isinstance(text, str) and text.strip():
                self.ignored.append(text.strip())
        return found

    def _read_across(self, headings: Sequence[shapes.Heading], rows: Grid) -> None:
        self.count, self.is_schedule = len(rows), True
        header, header_row = [text for text, *_ in headings], self._first_row - 1
        matched = [self._match(text) for text in header]
        known = [(place, label, unit) for place, (label, unit) in enumerate(matched) if label]
        below: Sequence[Any] = [None] * len(header)
        first = next((i for i, row in enumerate(rows) if not all(is_empty(row[at]) for at, _, _ in known)), None)
        if first is not None and is_units(rows[first], known):
            below, rows = rows[first], [*rows[:first], [None] * len(header), *rows[first + 1 :]]
        stated = [
            [unit, shown(under or None)] if unit or not is_empty(under) else [above]
            for (_, unit), under, (_, above, _) in zip(matched, below, headings, strict=True)
        ]
        cells = list(zip(*rows, strict=True)) or [()] * len(header)
        whole = [at for at, label, _ in known if label.name in ("size", "unit_weight")]
        self.skipped = shapes.rows_to_skip(cells, header, whole)
        if self.skipped:
            rows = [[None] * len(header) if i in self.skipped else row for i, row in enumerate(rows)]
            cells = list(zip(*rows, strict=True))
        meant = [self.labels.in_unit(label, "".join(own)) for (label, _), own in zip(matched, stated, strict=True)]
        labels = self._labels([Column(*each, header_row) for each in zip(header, meant, cells, strict=True)])
        places = [place for place, label in enumerate(labels) if label]
        filled = [not all(map(is_empty, map(row.__getitem__, places))) for row in rows]
        (limits.LAYERS if self.labels is LAYERS else limits.PILES).check(sum(filled), InputError)
        if not any(filled) and (self.labels is LAYERS or not rows):
            raise InputError(f"{self.labels.table} has no rows below its header")
        self.used = np.array(filled)
        for (text, _, group), label, column, own in zip(headings, labels, cells, stated, strict=True):
            if label:
                self.groups[label.name] = group
                self._read_column(label, column, own, header_row)
                self.readings.append(Reading(text, label.name, next(filter(None, own), label.kind.unit)))
            else:
                self.unread.append((text, column))
                self.readings += [] if is_blank(text) else [Reading(shown(text), "", "")]
        last = max(place for place, cell in enumerate(header) if not is_blank(cell))
        beyond = (
            row for column in cells[last + 1 :] for row, cell in enumerate(column) if filled[row] and not is_blank(cell)
        )
        self.overrun = min(map(self.source_row, beyond), default=0)
        for row, fault in self.faults.items():  # only now are the rows' names known
            self.faults[row] = fault.at(f"{self.where(row)}, ")
            self.bad_cells[row] = {name: each.at(f"{self.where(row)}, ") for name, each in self.bad_cells[row].items()}

    def _column(self, label: Label, cells: Sequence[Any], factor: float) -> Any:
        kind = label.kind
        if isinstance(kind, Quantity) and _NUMBER_TYPES.issuperset(map(type, cells)):
            low, high = kind.bounds
            with suppress(OverflowError):  # a bad number is found again below, with its row
                values = np.array(cells, float) * factor
                if not ((values < low) | (values > high)).any():
                    return values.tolist()
        blank = math.nan if isinstance(kind, Quantity) else ""
        column: list[Any] = []
        words: dict[str, Any] = {}
        for row, cell in enumerate(cells):
            try:
                if type(cell) is not str:
                    column.append(blank if is_empty(cell) else read_cell(label, cell, factor))
                    continue
                if cell not in words:
                    words[cell] = blank if is_empty(cell) else read_cell(label, cell, factor)
                column.append(words[cell])
            except InputError as error:
                column.append(blank)
                if label.may_be_a_note and isinstance(cell, str | CellError):
                    self._set_aside(row, label, cell, f"{error}, so it is not read")
                    continue
                self._refused[row, label.name] = cell
                place = f"column {label.name}" if self.is_schedule else self.where(0, label.name)
                self.bad_cells.setdefault(row, {})[label.name] = error.at(f"{place}: ")
                if row not in self.faults or isinstance(cell, CellError):
                    self.faults[row] = self.bad_cells[row][label.name]
        return column

    def rows(self) -> list[Record]:
        """Each row's values that are not blank, by their labels."""
        return [
            {name: value for name, value in zip(self.columns, row, strict=True) if not is_blank(value)}
            for row in zip(*self.columns.values(), strict=True)
        ]

    def records(self) -> list[Record]:
        """The rows as cells again: converted, or as typed where they were refused."""
        records = [
            {name: "; ".join(map(str, value)) if isinstance(value, tuple) else value for name, value in row.items()}
            for row in self.rows()
        ]
        for (row, name), cell in self._refused.items():
            records[row][name] = cell
        return records

    def notes(self) -> list[str]:
        """What each row has in the columns that are not read."""
        return [
            "; ".join(
                f"{shown(header)}: {shown(cells[row], 15)}".lstrip(": ")
                for header, cells in self.unread
                if not is_blank(cells[row])
            )
            for row in range(self.count)
        ]

    def where(self, row: int, column: str = "") -> str:
        """A place for a message. Rows count from the top of the range, as the user sees it."""
        table = self.labels.table
        if not self.is_schedule:
            return f"{table} row {self._rows[column]}, {column}" if column in self._rows else table
        notes = [f"layer {self.number(row)}"] if self.labels is LAYERS else []
        notes += [
            quoted(self.columns[key][row])
            for key in ("name", "borehole")
            if key in self.columns and self.columns[key][row]
        ]
        place = f"{table} row {row + self._first_row}"
        if notes:
            place += f" ({', '.join(notes)})"
        return f"{place}, column {column}" if column else place

    def source_row(self, row: int) -> int:
        """Where a row of a schedule stands in the range that was given, counted from 1."""
        return row + self._first_row

    def number(self, row: int) -> int:
        """A row's number among those in use."""
        return int(self.used[: row + 1].sum())
