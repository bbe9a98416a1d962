"""The named results that the new workbook gives otherwise than the old one showed them."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.values import is_blank, shown
from xlnsf.checking import main_results
from xlnsf.upgrading.carrying import Carrying
from xlnsf.upgrading.notices import Notice, Topic
from xlnsf.upgrading.old_inputs import OldInputs
from xlnsf.workbook.book import Book
from xlnsf.workbook.references import Area, Cell

_VERDICT = re.compile(r"PASS|FAIL|NOT (CHECKED|PROVEN)")


def changes(carrying: Carrying, book: Book, held: Mapping[str, str]) -> Iterator[Notice]:
    """The verdict and the main results come first, then other names, inputs that are formulas, and the tables.

    `held` has what a verdict will say in place of its value in `book`.
    """
    old, main = carrying.old, main_results.of(book.document)
    results = {
        name: (was, book.area(name))
        for name in dict.fromkeys([*main.names, *old.form.original.names])
        if name in old.form.original.names and name not in old.form.inputs and not name.startswith("xlnsf_")
        if (was := old.area(name)) and name in carrying.new.layout.names
    }
    for name, (was, now) in results.items():
        if was.size == now.size == 1:
            before, after = _as_shown(old, was.first), held.get(name, book.value(now.first))
            if not _same(before, after) if name in main.names else _differs(before, after):
                yield Notice(Topic.CHANGED, name, _was_and_is(before, after, main.units.get(name, "")))
    for cell in carrying.live:
        before, after = _as_shown(old, cell), book.value(carrying.moves[cell])
        if cell not in carrying.factors and not _same(before, after):
            yield Notice(Topic.CHANGED, f"{cell}, an input's formula", _was_and_is(before, after))
    for name, (was, now) in results.items():
        if min(*was.shape, *now.shape) > 1 and name not in ("pile", "common"):
            yield from _in_table(old, book, name, was, now)


def _as_shown(old: OldInputs, cell: Cell) -> Any:
    """The stored value, which is what the user last saw. A file saved without the add-in has none worth comparing."""
    stored = old.document.values.get(cell) if old.has_stored_results else None
    return old.book.value(cell) if stored is None else stored


def _same(before: Any, after: Any) -> bool:
    if isinstance(before, float | bool) and isinstance(after, float | bool):
        return math.isclose(before, after, rel_tol=1e-5, abs_tol=1e-6)  # a smaller change would not show in print
    return _text(before) == _text(after)


def _differs(before: Any, after: Any) -> bool:
    """In a working, only a number or a verdict counts. Remarks are reworded between releases."""
    if isinstance(before, float) or isinstance(after, float):
        return not _same(before, after)
    verdicts = [match[0] if (match := _VERDICT.match(_text(value))) else "" for value in (before, after)]
    return verdicts[0] != verdicts[1]


def _text(value: Any) -> str:
    return value.code if isinstance(value, CellError) else " ".join(shown(value).split())


def _was_and_is(before: Any, after: Any, unit: str = "") -> str:
    def said(value: Any) -> str:
        if isinstance(value, float):
            return f"{shown(value)} {unit}".rstrip()
        return "blank" if is_blank(value) else f'"{_text(value)}"' if isinstance(value, str) else _text(value)

    text = f"It was {said(before)}, and is now {said(after)}"
    return text if text.endswith('."') else text + "."


def _by_row_and_header(rows: list[list[Any]]) -> dict[tuple[str, int, str], tuple[int, int]]:
    """The place of each cell. A row is known by its first cell, and by how many rows above it have the same."""
    places: dict[tuple[str, int, str], tuple[int, int]] = {}
    counts = Counter[str]()
    for number, row in enumerate(rows[1:], 1):
        counts[first := _text(row[0])] += 1
        places |= {(first, counts[first], _text(header).casefold()): (number, at) for at, header in enumerate(rows[0])}
    return places


def _in_table(old: OldInputs, book: Book, name: str, was: Area, now: Area) -> Iterator[Notice]:
    was = was._replace(bottom=min(was.bottom, max(old.last_rows[was.sheet], was.top)))
    before = [[_as_shown(old, was.first.moved(i, j)) for j in range(was.shape[1])] for i in range(was.shape[0])]
    after = book.read(now)
    places = _by_row_and_header(after)
    for key, (row, column) in _by_row_and_header(before).items():
        cell = was.first.moved(row, column)
        if key in places and cell not in old.seen:
            value = after[places[key][0]][places[key][1]]
            if _differs(before[row][column], value):
                where = ", ".join(filter(None, [f"{name} at {cell}", key[0], _text(before[0][column])]))
                yield Notice(Topic.CHANGED, where, _was_and_is(before[row][column], value))
