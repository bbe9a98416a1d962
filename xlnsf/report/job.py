"""What a workbook holds for a report: its tables of layers and piles, its title block and its own verdict."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Any

import numpy as np

from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.function import call
from xlnsf.catalogue.values import is_blank, shown
from xlnsf.codes.schedule import HEADER
from xlnsf.codes.verdict import FAIL, NOT_CHECKED, PASS
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.piles import PileTable
from xlnsf.inputs.table import Record
from xlnsf.limits import FileError
from xlnsf.report.origins import Origins, grid_of, on_the_sheets
from xlnsf.workbook import syntax
from xlnsf.workbook.book import Book
from xlnsf.workbook.callbacks import Call
from xlnsf.workbook.references import Area, Cell

_ANYWHERE = Cell("", 1, 1)
_WORD = re.compile(rf"\s*({PASS}|{FAIL}|{NOT_CHECKED})\b")
_UTILISATION = re.compile(r"(?i)\butilisation (?:is |of )?([0-9]+)[.,]([0-9]+)")
_DATES = (20_000, 80_000)  # a number in this range is Excel's count of days, from 1954 to 2119
_NEITHER = (
    "there is no pile to report. A report needs a design, with the names layers and pile, or a schedule with a call "
    "of NSF_SCHEDULE. The checker's copy of a schedule has no such call, so give the workbook that it was made from"
)


@dataclass
class Tables:
    """The layers and the piles of a design, or of one call of SCHEDULE."""

    given: tuple[Any, Any]
    layer_origins: Origins
    pile_origins: Origins
    scheduled: Call | None = None

    def __post_init__(self) -> None:
        try:
            self.layers = Layers(self.given[0])
            self.piles = PileTable(self.given[1], self.layers)
        except InputError as error:
            raise FileError(self.placed(str(error))) from None
        self.rows: list[int] = np.flatnonzero(self.piles.used).tolist()

    @cached_property
    def layer_records(self) -> list[Record]:
        return self.layers.table.records()

    @cached_property
    def pile_records(self) -> list[Record]:
        return self.piles.records()

    @cached_property
    def results(self) -> dict[int, dict[str, Any]]:
        """By row: the columns of SCHEDULE."""
        rows = self.scheduled.result if self.scheduled else call("schedule", *self.given)
        if isinstance(rows, CellError):
            raise FileError(self.placed(rows.reason))
        return {row: dict(zip(HEADER, rows[row], strict=True)) for row in self.rows}

    def placed(self, message: str) -> str:
        return on_the_sheets(message, self.layer_origins, self.pile_origins)

    def areas(self) -> Iterator[Area]:
        for origins in (self.layer_origins, self.pile_origins):
            yield from (each.area for each in (origins.own, *(table for table, _ in origins.defaults)) if each)


class Job:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.parts = self._parts()
        self.is_schedule = any(part.scheduled or len(part.rows) > 1 for part in self.parts)
        if not any(part.rows for part in self.parts):
            raise FileError("the schedule has no piles: give a row for each")

    def _area(self, name: str) -> Area | None:
        with suppress(FileError):
            return self.book.area(name)
        return None

    def _parts(self) -> list[Tables]:
        """The names `layers` and `pile` make a design. A schedule is known by its calls, whatever its layout."""
        book, layers, pile = self.book, self._area("layers"), self._area("pile")
        calls: list[Call] = []
        for each in sorted(book.calculation.calls, key=lambda each: each.cell):
            is_schedule = each.node.function == "NSF_SCHEDULE" and len(each.arguments) == 2
            if is_schedule and all(each.arguments != other.arguments for other in calls):
                calls.append(each)
        if layers and pile:
            given = (grid_of(book, layers), grid_of(book, pile))
            origins = [syntax.parse(area.absolute) for area in (layers, pile)]
            named = Tables(given, *self._origins(origins, layers.first))
            if not calls or not named.piles.is_schedule:
                return [named]
        if not calls:
            raise FileError(_NEITHER)
        spoilt = {each.cell for each in calls if any(isinstance(table, CellError) for table in each.arguments)}
        for each in book.calculation.calls:  # the call that fills a table has the reason, and SCHEDULE only its code
            if each.cell in spoilt and isinstance(each.result, CellError):
                raise FileError(f"{each.cell}, {each.node.function}: {each.result.reason}")
        return [Tables(tuple(c.arguments), *self._origins(list(c.node.arguments), c.cell), c) for c in calls]

    def _origins(self, arguments: list[list[syntax.Node]], home: Cell) -> tuple[Origins, Origins]:
        return Origins.of(self.book, arguments[0], home, LAYERS), Origins.of(self.book, arguments[1], home, PILE)

    def entry(self, name: str) -> str:
        """Of the title block."""
        area = self._area(name)
        value = self.book.value(area.first) if area else None
        if name.endswith("_on") and isinstance(value, float) and _DATES[0] < value < _DATES[1]:
            first = date(1904, 1, 1) if self.book.document.dates_from_1904 else date(1899, 12, 30)
            return (first + timedelta(days=int(value))).isoformat()
        return shown(value, 15).strip()

    @property
    def own_verdict(self) -> str:
        """The workbook's sentence, with its cell; "" if it has none."""
        area = self._area("verdict")
        return f"{area.first} reads “{self.entry('verdict')}”" if area else ""

    def discrepancies(self, word: str, greatest: float | None = None) -> list[str]:
        """Where the workbook, as recalculated or as saved, does not give this verdict or this utilisation."""
        found = self._unvouched()
        if (area := self._area("verdict")) is None:
            return found
        now, saved = self.entry("verdict"), shown(self.book.document.values.get(area.first))
        if word_of(now) != word or _other_utilisation(now, greatest):
            what = "verdict" if word_of(now) != word else "utilisation"
            found.append(
                f"The workbook's own {what} differs from this report's: {self.own_verdict}. This report works from "
                "the inputs alone. The workbook may be of an older format, or may have a formula that was edited or "
                "an input that it objects to. Find the cause before signing; xlnsf audit lists edited formulas."
            )
        elif saved and word_of(saved) != word and not self.book.calculation.inputs:
            found.append(
                f"The workbook was saved with another verdict: {area.first} held “{saved}”. Recalculated now, it "
                "agrees with this report. Recalculate it and save it before it is issued."
            )
        return found

    def saved_otherwise(self, part: Tables, row: int) -> list[str]:
        """For a pile of a schedule, whose cell holds what SCHEDULE gave when the file was saved."""
        if part.scheduled is None or self.book.calculation.inputs:
            return []
        anchor, document = part.scheduled.cell, self.book.document
        cell, area = anchor.moved(row, HEADER.index("verdict")), self.book.calculation.arrays.get(anchor)
        if syntax.solid(document.nodes(anchor)) != [part.scheduled.node] or not area or not area.holds(cell):
            return []
        saved = document.values.get(cell)
        if is_blank(saved) or saved == part.results[row]["verdict"]:
            return []
        return [f"The workbook was saved with another verdict for this pile: {cell} held “{shown(saved)}”."]

    def _unvouched(self) -> list[str]:
        calculation = self.book.calculation
        doubted = calculation.kept | calculation.unverified | calculation.unknown
        cells = sorted({cell for part in self.parts for area in part.areas() for cell in area.among(doubted)})
        more = f", and {len(cells) - 1} more" if len(cells) > 1 else ""
        return [f"xlnsf cannot vouch for the input in {cell}{more}: {doubted[cell]}." for cell in cells[:1]]


def word_of(sentence: str) -> str:
    found = _WORD.match(sentence)
    return found[1] if found else ""


def _other_utilisation(sentence: str, greatest: float | None) -> bool:
    found = _UTILISATION.search(sentence)
    if not found or greatest is None or word_of(sentence) == NOT_CHECKED:
        return False
    return bool(abs(float(f"{found[1]}.{found[2]}") - greatest) > 1.01 * 10.0 ** -len(found[2]))
