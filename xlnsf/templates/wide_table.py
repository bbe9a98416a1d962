"""A sheet that holds one table of inputs, whose spare rows and less usual columns are folded away.

It prints at a fixed scale. Columns that are opened run on to a further page, so the text is never shrunk.
"""

import itertools
import textwrap
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from xlnsf.templates import styles
from xlnsf.templates.layout import Column, Entry, Layout, Sheet
from xlnsf.workbook.references import Area, Cell

_SCALE = 90  # in percent, at which 9 pt text prints at 8.1 pt
_PAGE_WIDTH = 150  # in characters: what a landscape A4 page holds at that scale, with some to spare
_PADDING = 5 / 7  # what each column adds to its width
_HEADER_HEIGHT = 39  # points, for three lines
_NARROWEST, _LETTER = 4.8, 0.86  # in characters of the cells' font; a header's is smaller
_OPENED_ROWS = (3, 10, 25, 50, 100)  # the spare rows that are in sight after each click on +
_HINT = styles.NOTE | {"italic": True, "align": "right", "valign": "bottom", "text_wrap": False}
_UNSEEN = {"num_format": ";;;"}


class WideTable(NamedTuple):
    """`widths`, `folded` and `hints` go by the keys of the columns. A hint says what is folded to a column's right."""

    name: str
    columns: Sequence[Column]
    widths: Mapping[str, float]
    folded: Collection[str]
    hints: Mapping[str, str]
    watched: Collection[str]  # the inputs that are named above the table while they hold a value
    shown_rows: int
    rows: int
    lines: float = 0


def is_empty(column: Column) -> bool:
    return not isinstance(column.cells, str) and all(cell in (None, "") for cell in column.cells)


def width_for(column: Column) -> float:
    """Enough for its header, in three lines at most."""
    letters = next(count for count in itertools.count(1) if _fits(column.header, count))
    return round(max(letters * _LETTER + (1.8 if column.is_text else 0.6), _NARROWEST), 1)


def room_left(widths: Iterable[float]) -> float:
    """The width that one more column may have on a page with these."""
    return _PAGE_WIDTH - _PADDING - sum(width + _PADDING for width in widths)


def _fits(header: str, letters: int) -> bool:
    lines = textwrap.wrap(header, letters, break_long_words=False, break_on_hyphens=False)
    return len(lines) <= 3 and all(len(line) <= letters for line in lines)


def lay_out(layout: Layout, name: str, title: str, notes: Iterable[str], table: WideTable) -> tuple[Sheet, Area]:
    """The sheet, and the area of the table with its header."""
    widths = [table.widths[column.key] for column in table.columns]
    is_folded = [column.key in table.folded for column in table.columns]
    in_sight = [0 if folded else width for width, folded in zip(widths, is_folded, strict=True)]
    edges = itertools.accumulate(width and width + _PADDING for width in in_sight)
    on_first_page = sum(edge <= _PAGE_WIDTH for edge in edges)
    sheet = layout.sheet(name, in_sight[:on_first_page], landscape=True)  # so that the lines of text end on that page
    sheet.scale, sheet.repeats_first_column = _SCALE, True
    _top_lines(sheet, title, notes)
    warning_row, hint_row = sheet.row, sheet.row + 1
    sheet.row = sheet.header_row = hint_row + 1
    sheet.widths = widths
    area = sheet.table(table.name, table.columns, table.rows, named=False, lines=table.lines)
    sheet.heights[area.top] = _HEADER_HEIGHT
    end, sheet.row = sheet.row, hint_row
    in_use = _hint_row(sheet, table, area)
    sheet.row = warning_row
    last_input = max(place for place, column in enumerate(table.columns, 1) if column.key in table.watched)
    _warn_of_folded(sheet, area._replace(right=last_input), in_use)
    sheet.row = end
    sheet.folded_columns += _runs(is_folded)
    first_spare = area.top + table.shown_rows + 1
    starts = (first_spare + opened for opened in (0, *_OPENED_ROWS))
    sheet.folded_rows += [range(start, end) for start in starts if start < end]
    return sheet, area


def _top_lines(sheet: Sheet, title: str, notes: Iterable[str]) -> None:
    """The first column is repeated on each page across, so the text keeps out of it."""
    sheet.title(title)
    block = sheet.entries.pop(Cell(sheet.name, sheet.row - 1, 1))
    sheet.row -= 1
    for text in (block.value, *notes):
        sheet.put(2, Entry(text, styles.NOTE, 0))
        sheet.row += 1


def _hint_row(sheet: Sheet, table: WideTable, area: Area) -> str:
    """Each watched column adds its header, if it holds a value, to those on its left. The result is the last cell."""
    so_far = '""'
    for place, column in enumerate(table.columns, 1):
        if column.key in table.hints:
            sheet.put(place, Entry(f"{table.hints[column.key]} ›", _HINT))
        elif column.key in table.watched:
            header = area.first.moved(0, place - 1).a1
            named = f'={so_far}&IF(COUNTA([{table.name}.{column.key}:])=0,"","; "&{header})'
            so_far = sheet.put(place, Entry(named, _UNSEEN)).first.a1
    return so_far


def _warn_of_folded(sheet: Sheet, area: Area, in_use: str) -> None:
    """A value that is folded away still acts, so the printed page says where there is one."""
    cells = area.absolute.rpartition("!")[2]
    rows = f'IF(COUNTA({cells})>SUBTOTAL(103,{cells}),"Some rows in use are folded away. Open them to print them. ","")'
    columns = f'IF({in_use}="","","Further columns in use, printed only if open: "&MID({in_use},3,LEN({in_use}))&".")'
    line = sheet.put(2, Entry(f"={rows}&{columns}", styles.NOTE | {"bold": True}, 0), 2)
    sheet.highlights.append((line, f'=LEFT({line.first.a1},9)="Some rows"', styles.WANTED))


def _runs(flags: Sequence[bool]) -> list[range]:
    """The places, counted from 1, of each run of true flags."""
    runs = (
        [place for place, _ in run]
        for flag, run in itertools.groupby(enumerate(flags, 1), lambda each: each[1])
        if flag
    )
    return [range(run[0], run[-1] + 1) for run in runs]
