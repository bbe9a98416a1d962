"""From a layout to an .xlsx file whose formulas have their values stored."""

import io
import textwrap
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from xlnsf import progress
from xlnsf.catalogue.arguments import Choice, Kind, Quantity
from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.values import with_capital
from xlnsf.templates import charts, styles
from xlnsf.templates.layout import LINE, Layout, Sheet, is_formula
from xlnsf.workbook.book import Book
from xlnsf.workbook.references import Area, Cell

_A4 = 9
_NO_DATE = datetime(2000, 1, 1)  # so that the same layout gives the same bytes


def workbook(layout: Layout, title: str) -> bytes:
    book = Book(_Writer(layout, {}).to_bytes(title))
    if any(sheet.charts for sheet in layout.sheets):  # a chart stores its own copy of the values, for previews
        book = Book(_Writer(layout, book.calculation.values).to_bytes(title))
    return book.patched().to_bytes()


class _Writer:
    def __init__(self, layout: Layout, values: Mapping[Cell, Any]) -> None:
        self.layout, self.values = layout, values
        self.buffer = io.BytesIO()
        self.book = xlsxwriter.Workbook(self.buffer, {"in_memory": True})
        self.formats: dict[Any, Any] = {}

    def to_bytes(self, title: str) -> bytes:
        self.book.set_properties({"title": title, "created": _NO_DATE})
        for sheet in self.layout.sheets:
            page = self.book.add_worksheet(sheet.name)
            _set_up(page, sheet)
            self._fill(page, sheet)
            charts.draw(self.book, page, sheet)
        self.book.worksheets()[1].activate()
        for name, area in self.layout.names.items():
            self.book.define_name(name, "=" + area.absolute)
        self.book.close()
        return self.buffer.getvalue()

    def _format(self, style: styles.Style) -> Any:
        key = tuple(style.items())
        if key not in self.formats:
            self.formats[key] = self.book.add_format(styles.BASE | style)
        return self.formats[key]

    def _fill(self, page: Any, sheet: Sheet) -> None:
        for area, formula in sheet.arrays:
            look = self._format(sheet.entries[area.first].style)
            page.write_array_formula(*_corners(area), self.layout.resolved(formula, sheet.name), look)
        anchors = {area.first for area, _ in sheet.arrays}
        filled = {cell for area, _ in sheet.arrays for cell in area.cells()}
        for cell, (value, style, span, place) in progress.track(sheet.entries.items(), "Writing"):
            at, look = (cell.row - 1, cell.column - 1), self._format(style)
            if span > 1:
                page.merge_range(*at, at[0], at[1] + span - 1, "", look)
            if cell in filled:
                if cell not in anchors:
                    page.write(*at, stored if isinstance(stored := self.values.get(cell), float) else None, look)
            elif is_formula(value):
                stored = self.values.get(cell, 0)
                stored = stored.code if isinstance(stored, CellError) else stored
                page.write_formula(*at, self.layout.resolved(value, sheet.name, place), look, stored)
            elif isinstance(value, str) and value:
                page.write_string(*at, value, look)
            else:
                page.write(*at, value, look)
        for area, kind in sheet.validations:
            if rule := _validation(kind, self.layout.resolved(sheet.lists.get(area, ""), sheet.name)):
                page.data_validation(*_corners(area), rule)
        for area, condition, style in sheet.highlights:
            rule = {"type": "formula", "criteria": condition, "format": self.book.add_format(style)}
            page.conditional_format(*_corners(area), rule)


def _corners(area: Area) -> tuple[int, int, int, int]:
    return area.top - 1, area.left - 1, area.bottom - 1, area.right - 1


def _set_up(page: Any, sheet: Sheet) -> None:
    page.hide_gridlines(2)
    page.set_paper(_A4)
    if sheet.scale:
        page.set_print_scale(sheet.scale)
    else:
        page.fit_to_pages(1, 1 if sheet.one_page else 0)  # 0 is as many pages down as it takes
    page.set_margins(0.6, 0.5, 0.55, 0.7)
    page.set_footer("&L&9&F, &A&R&9Page &P of &N")
    page.print_area(0, 0, (sheet.printed_rows or sheet.row - 1) - 1, len(sheet.widths) - 1)
    page.set_h_pagebreaks(sheet.page_breaks)
    page.set_default_row(LINE + 0.75)
    if sheet.landscape:
        page.set_landscape()
    if sheet.header_row:
        page.repeat_rows(sheet.header_row - 1)
        page.freeze_panes(sheet.header_row, 1)
    if sheet.repeats_first_column:
        page.repeat_columns(0)
        page.freeze_panes(sheet.header_row, 1)
        if sheet.header_row:  # the two halves of a table's rows then come out together
            page.print_across()
    page.outline_settings(symbols_below=False, symbols_right=False)  # the + stands by a group's heading
    for column, width in enumerate(sheet.widths, 1):
        page.set_column(column - 1, column - 1, width, None, _outline(column, sheet.folded_columns))
    for row in sorted({*sheet.heights, *(row for rows in sheet.folded_rows for row in (rows.start - 1, *rows))}):
        page.set_row(row - 1, sheet.heights.get(row), None, _outline(row, sheet.folded_rows))


def _outline(place: int, folded: Sequence[range]) -> dict[str, Any]:
    """A group that lies within another stays folded when that one is opened."""
    level = sum(place in group for group in folded)
    heads_one = {"collapsed": True} if any(place + 1 == group.start for group in folded) else {}
    return heads_one | ({"level": level, "hidden": True} if level else {})


def _validation(kind: Kind, words_in: str) -> dict[str, Any] | None:
    text = textwrap.shorten(f"{with_capital(kind.about)}: {kind.limits}.", 255, placeholder="...")
    if isinstance(kind, Quantity):
        low, high = kind.bounds
        low, high = 1e-9 if 0 < low < 1e-9 else max(low, -1e15), min(high, 1e15)
        limits = {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": round(high, 9)}
        return limits | {"error_message": text}
    if isinstance(kind, Choice) and (words_in or len(",".join(kind.options)) <= 255):  # Excel holds no longer list
        source = f"={words_in}" if words_in else list(kind.options)
        return {"validate": "list", "source": source, "error_message": text, "show_error": kind.closed}
    return None
