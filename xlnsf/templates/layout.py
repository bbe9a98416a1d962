"""The blocks from which a template is laid out, one under another.

Formulas refer to single values by their defined names, and to tables by placeholders: `[load]` is this row's
cell in the column `load`, `[load-1]` the one above, `[load^]` the column down to this row, `[load:]` the whole
column, and `[load#0]` its first cell. `[piles.load]` looks in another table.
"""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlnsf.catalogue.arguments import Choice, Free, Kind
from xlnsf.checking.original import OnPurpose
from xlnsf.templates import styles
from xlnsf.templates.styles import Style, with_decimals
from xlnsf.workbook.references import Area, Cell, sheet_prefix

LINE = 13.5  # points
ADD_IN_TEST = "xlnsf_test"  # the name of a cell that calls the add-in
NO_ADD_IN = (
    "Cells show errors because the xlnsf add-in is not running. Do not save; see the sheet About for what to do."
)
_TALLEST = 409  # Excel's limit
_PLACEHOLDER = re.compile(r"\[(?:(\w+)\.)?(\w+)(:|\^|[-+]1|#\d+)?\]")


def once_inputs_fit(verdict: str) -> str:
    """A verdict's formula, held back while `Sheet.check_inputs` finds fault."""
    refusal = '"NOT CHECKED: give a plain number, or a word from the list, for"&input_faults'
    return f'=IF(input_faults<>"",{refusal},{verdict[1:]})'


class Text(str):
    """Text that is never a formula, whatever it starts with."""


def is_formula(value: Any) -> bool:
    return type(value) is str and value.startswith("=")


class Entry(NamedTuple):
    """A cell's content. `place` is its table and its row there."""

    value: Any
    style: Style
    span: int = 1
    place: tuple[str, int] = ("", 0)


class Column(NamedTuple):
    """`cells` is one formula for every row, or a list. With a `kind` the cells are inputs."""

    key: str
    header: str
    cells: Any = ()
    decimals: int | None = None
    style: Style = styles.CALCULATED
    kind: Kind | None = None
    span: int = 1
    is_text: bool = False
    wraps: bool = False


def words(key: str, header: str, cells: Any, span: int = 1, style: Style = styles.LABEL) -> Column:
    return Column(key, header, cells, style=style, span=span, is_text=True)


def printed(key: str, header: str, cells: Sequence[Any], decimals: int) -> Column:
    return Column(key, header, cells, decimals, styles.PRINTED)


class Series(NamedTuple):
    """`x` and `y` are placeholders of whole columns. The name may be a placeholder of one cell."""

    name: str
    x: str
    y: str
    look: str = "line"  # or dashed, bold dashes, points, dots, thick, faint or unseen
    colour: str = ""  # blank takes the next of the usual ones
    label: str = ""  # where its name stands by its one point, such as right or above. Blank puts it in the legend


class Chart(NamedTuple):
    """`kind` is column, bar, curve (a scatter), depth (one whose y runs downward) or section (that with no x axis)."""

    kind: str
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    most: float | None = None  # the end of a curve's y axis, or of a section's x axis
    same_height: bool = False  # its plot lines up with those beside it


@dataclass
class Layout:
    sheets: list["Sheet"] = field(default_factory=list)
    names: dict[str, Area] = field(default_factory=dict)
    columns: dict[tuple[str, str], Area] = field(default_factory=dict)
    on_purpose: list[OnPurpose] = field(default_factory=list)

    def sheet(self, name: str, widths: Sequence[float], landscape: bool = False) -> "Sheet":
        self.sheets.append(Sheet(self, name, widths, landscape))
        return self.sheets[-1]

    def resolved(self, formula: str, sheet: str, place: tuple[str, int] = ("", 0)) -> str:
        def reference(match: re.Match[str]) -> str:
            area, suffix = self.columns[match[1] or place[0], match[2]], match[3] or "+0"
            letter, row = area.first.a1.rstrip("0123456789"), area.top + place[1]
            prefix = "" if area.sheet == sheet else sheet_prefix(area.sheet)
            if suffix == ":":
                return f"{prefix}${letter}${area.top}:${letter}${area.bottom}"
            if suffix == "^":
                return f"{prefix}{letter}${area.top}:{letter}{row}"
            return prefix + (
                f"{letter}${area.top + int(suffix[1:])}" if "#" in suffix else f"{letter}{row + int(suffix)}"
            )

        return _PLACEHOLDER.sub(reference, formula)


class Sheet:
    def __init__(self, layout: Layout, name: str, widths: Sequence[float], landscape: bool) -> None:
        self.layout, self.name, self.widths, self.landscape = layout, name, widths, landscape
        self.row = 1
        self.label_span = 1
        self.entries: dict[Cell, Entry] = {}
        self.heights: dict[int, float] = {}
        self.validations: list[tuple[Area, Kind]] = []
        self.inputs: dict[str, tuple[str, Kind]] = {}
        self.lists: dict[Area, str] = {}  # the inputs whose words stand in a column, with its placeholder
        self.right_edge = len(widths)  # the column at which lines of text end
        self.repeats_first_column = False
        self.highlights: list[tuple[Area, str, Style]] = []
        self.arrays: list[tuple[Area, str]] = []
        self.charts: list[tuple[Area, Chart]] = []
        self.page_breaks: list[int] = []
        self.header_row = 0  # repeated on each page, and kept in view
        self.printed_rows = 0
        self.one_page = False
        self.folded_rows: list[range] = []
        self.folded_columns: list[range] = []
        self.scale = 0  # in percent. With none, the sheet is fitted to the width of the page

    def put(self, column: int, entry: Entry, lines: float = 0) -> Area:
        """Place a cell in the current row, which grows to hold its text. A span of 0 runs to the right edge."""
        span = entry.span or self.right_edge - column + 1
        cell = Cell(self.name, self.row, column)
        self.entries[cell] = entry._replace(span=span)
        if entry.style.get("text_wrap") and isinstance(entry.value, str) and not is_formula(entry.value):
            room = sum(self.widths[column - 1 : column - 1 + span]) * 11.8 / entry.style.get("font_size", 10)
            lines = max(lines, _lines(entry.value, room))
        if lines > 1:
            self.heights[self.row] = min(max(self.heights.get(self.row, 0), lines * LINE), _TALLEST)
        return Area.at(cell)

    def line(self, text: str, style: Style, lines: int = 0) -> Area:
        area = self.put(1, Entry(text, style, 0), lines)
        self.row += 1
        return area

    def top_line(self, title: str) -> None:
        """The title. Without the add-in it gives way to the reason for the errors below it."""
        self.heights[self.row] = 24
        missing = f"ISERROR({ADD_IN_TEST})"
        area = self.line(f'=IF({missing},"{NO_ADD_IN}","{title}")', styles.TITLE | {"shrink": True})
        self.highlights.append((area, f"={missing}", styles.BAD))

    def title(self, text: str) -> None:
        """The title and the title block, which is filled in on the first sheet that has one."""
        self.top_line(text)
        if "project" in self.layout.names:
            block = '="Project: "&project&"     Job: "&job&"     Made by: "&made_by&"     Checked by: "&checked_by'
            self.line(block + '&"     Date: "&made_on', styles.NOTE)
            return
        middle = next(i for i in range(len(self.widths)) if sum(self.widths[:i]) >= sum(self.widths) / 2) + 1
        for pair in (("project", "job"), ("made_by", "checked_by"), ("made_on",)):
            for name, (first, label, span) in zip(pair, ((1, 1, middle - 2), (middle, 2, 0)), strict=False):
                text = "Date" if name == "made_on" else name.replace("_", " ").capitalize()
                self.put(first, Entry(text, styles.LABEL | {"indent": 1 if first > 1 else 0}, label))
                box = styles.INPUT | {"num_format": "@", "align": "left"}
                self.layout.names[name] = self.put(first + label, Entry(None, box, span))
            self.row += 1

    def heading(self, text: str, new_page: bool = False) -> None:
        self.heights[self.row] = 7
        self.row += 1
        if new_page:
            self.page_breaks.append(self.row - 1)
        self.heights[self.row] = 17
        self.line(text, styles.HEADING)

    def note(self, text: str, lines: int = 0) -> None:
        self.line(text, styles.NOTE, lines)

    def sentence(self, name: str, formula: str, lines: int = 0) -> None:
        self.layout.names[name] = self.line(formula, styles.PROSE, lines)

    def remark(self, label: str, name: str, formula: str, lines: int = 1) -> None:
        if lines > 1:
            self.heights[self.row] = lines * LINE
        self._row([Entry(label, styles.LABEL, self.label_span), Entry(formula, styles.REMARK, 0)], 1, name)

    def verdict(self, name: str, formula: str, lines: int = 2) -> None:
        """A sentence. It is green if it starts with PASS, and red for FAIL, NOT or an error."""
        self.layout.names[name] = area = self.line(formula, styles.VERDICT, lines)
        self.heights[area.top] = lines * 17 + 4
        self.mark_verdicts(area)

    def mark_verdicts(self, area: Area, undone: bool = True) -> None:
        """With `undone`, a check that was not made is red too."""
        first = area.first.a1
        unchecked = f',LEFT({first},3)="NOT"' if undone else ""
        self.highlights.append((area, f'=LEFT({first},4)="PASS"', styles.GOOD))
        self.highlights.append((area, f'=IFERROR(OR(LEFT({first},4)="FAIL"{unchecked}),TRUE)', styles.BAD))

    def _row(self, cells: Sequence[Entry], value: int, name: str) -> Area:
        column, areas = 1, []
        for entry in cells:
            areas.append(self.put(column, entry))
            column += entry.span
        if name:
            self.layout.names[name] = areas[value]
        self.row += 1
        return areas[value]

    def _step(self, label: str, symbol: str, name: str, value: Entry, unit: str, source: str) -> Area:
        cells = [Entry(label, styles.LABEL, self.label_span), Entry(symbol, styles.CALCULATED | {"align": "right"})]
        value = value._replace(style=value.style | {"align": "right"})
        return self._row([*cells, value, Entry(unit, styles.UNIT), Entry(source, styles.REMARK, 0)], 2, name)

    def input(self, label: str, name: str, value: Any, kind: Kind, source: str = "", symbol: str = "") -> None:
        area = self._step(label, symbol or kind.symbol, name, Entry(value, styles.INPUT), kind.unit, source)
        self.validations.append((area, kind))
        self.inputs[name] = label, kind

    def step(
        self,
        label: str,
        symbol: str,
        name: str,
        formula: str,
        unit: str = "",
        source: str = "",
        decimals: int | None = 1,
    ) -> None:
        self._step(label, symbol, name, Entry(formula, with_decimals(styles.CALCULATED, decimals)), unit, source)

    def flag(self, label: str, name: str, formula: str, source: str = "") -> None:
        self._step(label, "", name, Entry(formula, styles.CALCULATED | {"num_format": '"TRUE";;"FALSE"'}), "", source)

    def labelled(self, title: str, label: str, name: str, value: Any, kind: Kind, unit: str, note: str) -> None:
        """An input with its label beside it, as the `pile` table wants, behind its name in words."""
        cells = [
            Entry(title, styles.LABEL),
            Entry(label, styles.REMARK),
            Entry(value, styles.INPUT | {"align": "right"}),
        ]
        area = self._row([*cells, Entry(unit, styles.UNIT), Entry(note, styles.REMARK, 0)], 2, name)
        self.validations.append((area, kind))
        self.inputs[name] = title, kind

    def check_inputs(self, needed: Mapping[str, str], only_needed: bool = False) -> None:
        """Names the inputs above that plain formulas would misread, as validation does not stop a pasted value.

        `needed` gives, for each that must not be blank, the condition under which it is needed. With
        `only_needed` the others are left alone, since only the functions read them. Each input is tested in its own
        row, just outside the printed page, and adds its name to those of the rows above.
        """
        so_far, end = "", self.row
        for name, (label, kind) in self.inputs.items():
            if isinstance(kind, Free) or (only_needed and name not in needed):
                continue
            listed = ",".join(f'"{word}"' for word in kind.options) if isinstance(kind, Choice) else ""
            fits = [f"{name}={{{listed}}}"] if listed else []
            if in_column := self.lists.get(self.layout.names[name]):
                fits = [f"SUMPRODUCT(--({in_column}={name}))>0"]
            if not fits or not getattr(kind, "closed", True):
                fits.append(f"ISNUMBER({name})")
            if needed.get(name) != "TRUE":
                fits.append(f'AND({name}="",NOT({needed[name]}))' if name in needed else f'{name}=""')
            self.row = self.layout.names[name].top
            test = Entry(f'={so_far}IF(OR({",".join(fits)}),""," {label}.")', styles.MARGIN)
            so_far = self.put(len(self.widths) + 1, test).first.a1 + "&"
        self.row = end
        self.remark("Inputs to correct", "input_faults", f'={so_far}""')

    def table(
        self,
        name: str,
        columns: Sequence[Column],
        rows: int = 0,
        blank_if: str = "",
        named: bool = True,
        lines: float = 0,
        left: int = 1,
    ) -> Area:
        """`blank_if` is the condition under which a row's formulas show nothing. The name includes the header."""
        rows = rows or max(len(column.cells) for column in columns if not isinstance(column.cells, str))
        top, first, last = self.row, left, left
        for column in columns:
            align = {"align": "left", "indent": 1 if left > 1 else 0} if column.is_text else {"align": "right"}
            style = with_decimals(styles.INPUT if column.kind else column.style, column.decimals) | align
            if column.wraps:
                style |= {"text_wrap": True, "shrink": False, "font_size": 9}
            self.row = top
            self.put(left, Entry(column.header, styles.HEADER | align, column.span))
            cells = [column.cells] * rows if isinstance(column.cells, str) else list(column.cells)
            for number, value in enumerate(cells + [None] * (rows - len(cells))):
                self.row += 1
                if blank_if and is_formula(value) and not (column.kind or value.startswith("==")):
                    value = f'=IF({blank_if},"",{value[1:]})'
                elif is_formula(value):
                    value = "=" + value.lstrip("=")  # two signs keep a formula clear of `blank_if`
                self.put(left, Entry(value, style, column.span, (name, number)), lines)
            self.layout.columns[name, column.key] = area = Area(self.name, top + 1, left, top + rows, left)
            if column.kind:
                self.validations.append((area, column.kind))
            last, left = left, left + column.span
        self.row += 1
        area = Area(self.name, top, first, top + rows, last)
        if named:
            self.layout.names[name] = area
        return area

    def array(self, name: str, formula: str, first: str, last: str, header: bool = False) -> None:
        """Fill columns of a table with one array formula, as Excel 2016 needs it."""
        start, end = self.layout.columns[name, first], self.layout.columns[name, last]
        top = start.top - 1 if header else start.top
        self.arrays.append((start._replace(top=top, right=end.right), formula))

    def on_purpose(self, table: str, key: str, rows: Sequence[int], argument: str, value: float) -> None:
        """In these rows of a column, counted from 0, the call goes against advice for the sake of a comparison."""
        first = self.layout.columns[table, key].first
        self.layout.on_purpose += [OnPurpose(first.moved(row, 0), argument, value) for row in rows]

    def plot(self, *charts: Chart, rows: int = 18) -> None:
        """Charts side by side."""
        self.charts += [
            (Area(self.name, self.row, i, self.row + rows - 1, len(charts)), c) for i, c in enumerate(charts)
        ]
        self.row += rows


def _lines(text: str, room: float) -> int:
    count = 0
    for paragraph in text.split("\n"):
        used = math.inf
        for word in paragraph.split(" "):
            count, used = (count + 1, len(word)) if used + 1 + len(word) > room else (count, used + 1 + len(word))
    return count
