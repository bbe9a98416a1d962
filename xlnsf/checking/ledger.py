"""The sheet that is added to a checker's copy: what was replaced, and the inputs that frozen values rest on."""

from collections.abc import Iterable, Mapping
from functools import cache, cached_property, lru_cache
from itertools import count
from typing import Any
from xml.sax.saxutils import escape

from lxml import etree

from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.help import VERSION
from xlnsf.checking.groups import listed
from xlnsf.checking.plain import text
from xlnsf.checking.unvouched import Doubt, by_cause
from xlnsf.workbook import syntax
from xlnsf.workbook.book import Book
from xlnsf.workbook.looks import Looks
from xlnsf.workbook.package import Package, child
from xlnsf.workbook.patch import SheetXml, escaped
from xlnsf.workbook.references import LAST_COLUMN, LAST_ROW, Area, Cell, sheet_prefix
from xlnsf.workbook.syntax import function_of

SHEET = "xlnsf export"

_WIDTHS = (22, 24, 64, 42)
_MOST_RANGES, _LONGEST_TEXT = 200, 32_767
_NOTES = (
    "The add-in's functions have been replaced, so this file calculates with nothing installed.",
    "The add-in's input checks are gone. A blank, or an impossible value such as φ′ = 95°, may now give a number.",
    "A live cell holds the plain formula of the same equation. A frozen cell is shaded orange: it keeps its value, and "
    "turns to #N/A once an input of it changes. To bring it up to date, export the original again.",
)
_AN_ERROR = "an error"
_UNCHANGED = (
    'SUM(IFERROR(IF(ISNUMBER({1}),1-ISNUMBER({0})*(ABS({0}-{1})<=1E-11*(1+ABS({1}))),--({0}&""<>{1}&"")),'
    f'--({{1}}<>"{_AN_ERROR}")))'
)


def sampling_note(unsampled: int) -> str:
    return (
        f"In very long runs, only a sample of the plain formulas was recalculated and compared with the add-in; "
        f"{unsampled:,} copies of them were not."
    )


def _height(letters: int, width: int) -> int:
    return min(15 * (letters // int(0.85 * width) + 1), 409)


class Ledger:
    MARK = "FFFFD9A8"

    def __init__(self, book: Book, looks: Looks, replaced: int, doubts: Mapping[Cell, Doubt], unsampled: int) -> None:
        self.doubts = doubts
        self.book, self.bold, self.wrapped = book, looks.text(bold=True), looks.text(bold=False)
        names = (SHEET if number == 1 else f"{SHEET} {number}" for number in count(1))
        self.name = next(name for name in names if not book.document.sheet(name))
        self.guards: dict[Any, str] = {}
        self.root = etree.Element(f"{{{looks.namespace}}}worksheet", nsmap={None: looks.namespace})
        child(child(self.root, "sheetPr"), "pageSetUpPr", fitToPage="1")
        columns = child(self.root, "cols")
        for number, width in enumerate(_WIDTHS, 1):
            child(columns, "col", min=str(number), max=str(number), width=str(width), customWidth="1")
        child(self.root, "sheetData")
        merged = child(self.root, "mergeCells")
        child(self.root, "pageSetup", paperSize="9", orientation="landscape", fitToHeight="0")
        self.xml = SheetXml(self.root)
        notes = [f"Checker's copy, made by xlnsf {VERSION}", *_NOTES]
        if unsampled:
            notes.append(sampling_note(unsampled))
        if doubts:
            notes.append("xlnsf cannot vouch for the values in these cells, whether they are live or frozen:")
            notes += [
                f"{listed(cells, _MOST_RANGES)}: {doubt.message}"[:_LONGEST_TEXT]
                for doubt, cells in by_cause(doubts).items()
            ]
        for row, note in enumerate(notes, 1):
            self._row(row, [note], self.bold if row == 1 or note.endswith(":") else self.wrapped)
            child(merged, "mergeCell", ref=f"A{row}:D{row}")
            self.xml.rows[row][0].attrib.update({"ht": str(_height(len(note), sum(_WIDTHS))), "customHeight": "1"})
        self._row(row + 2, ["Cell", "Now", "Original formula", "Source"], self.bold)
        self.header = row + 2
        self.printed = self.bottom = self.header + replaced

    def _row(self, row: int, values: Iterable[Any], style: str = "") -> None:
        for column, value in enumerate(values, 1):
            if value is not None:
                cell = Cell(self.name, row, column)
                if value == "":  # an empty text that is typed would be read back as 0
                    self.xml.formula(cell).text = '""'
                self.xml.set_value(cell, value, calculated=value == "")
                if style:
                    self.xml.element(cell).set("s", style)

    def _block(self, title: str, rows: Any) -> Area:
        self._row(self.bottom + 2, [None, title])
        area = Area.at(Cell(self.name, self.bottom + 3, 1), len(rows), len(rows[0]))
        for row, values in enumerate(rows, area.top):
            self._row(row, values)
        self.bottom = area.bottom
        return area

    @cached_property
    def _extents(self) -> dict[str, tuple[int, int]]:
        extents: dict[str, tuple[int, int]] = {}
        for sheet, row, column in self.book.calculation.values:
            rows, columns = extents.get(sheet, (1, 1))
            extents[sheet] = max(rows, row), max(columns, column)
        return extents

    def _guard(self, source: Area | tuple[str, Any]) -> str:
        """A cell that is TRUE while a range, or a formula for one, holds what it holds now."""
        key, beyond = source if isinstance(source, Area) else source[0], ""
        if key not in self.guards:
            if isinstance(source, Area):
                area, (rows, columns) = source, self._extents.get(source.sheet, (1, 1))
                if area.bottom == LAST_ROW or area.right == LAST_COLUMN:
                    area = area._replace(
                        bottom=max(min(area.bottom, rows), area.top), right=max(min(area.right, columns), area.left)
                    )
                    beyond = f"+COUNTA({source.absolute})-COUNTA({area.absolute})"
                now, values = area.absolute, self.book.read(area)
            else:
                now, values = source
            values = values if isinstance(values, list) else [[values]]
            then = [[_AN_ERROR if isinstance(v, CellError) else None if v == "" else v for v in row] for row in values]
            block = self._block(f"whether {now} is still as it was at export, below", then)
            cell = block.first.moved(-1, 0)
            self.xml.set_formula(
                cell, _UNCHANGED.format(now, block.a1) + beyond + "=0", self.book.document, as_array=True
            )
            self.guards[key] = Area.at(cell).absolute
        return self.guards[key]

    def frozen(self, value: Any, inputs: Iterable[Area | tuple[str, Any]]) -> str:
        """The formula of a frozen cell."""
        guards = [*dict.fromkeys(map(self._guard, inputs))]
        if isinstance(value, list) or (isinstance(value, str) and (len(value) > 250 or not value.isprintable())):
            kept = self._block("a frozen value", value if isinstance(value, list) else [[value]]).absolute
        else:
            kept = value.code if isinstance(value, CellError) else text(0.0 if value is None else value)
        if not guards:
            return kept
        return f"IF({guards[0] if len(guards) == 1 else 'AND(' + ','.join(guards) + ')'},{kept},NA())"

    def add_to(self, package: Package) -> None:
        self.part = package.add_sheet(self.book.document.part, self.name, self.root, f"$A$1:$D${self.printed}")

    def list_in(self, package: Package, replaced: Iterable[tuple[Cell, bool]], copies: Mapping[Cell, Cell]) -> None:
        """Fill in the rows kept free for the replaced cells. They may be many, so they are written as text.

        `copies` gives, for some cells, another with the same functions.
        """
        document, rows = self.book.document, []
        start, prefix = f'" s="{self.wrapped}" t="inlineStr"><is><t>', cache(sheet_prefix)

        @lru_cache(maxsize=64)
        def column(words: str, place: int) -> tuple[str, int]:
            return f"{start}{escape(escaped(words))}</t></is></c>", _height(len(words), _WIDTHS[place])

        @lru_cache(maxsize=64)
        def source(cell: Cell) -> str:
            functions = filter(None, map(function_of, syntax.walk(document.nodes(cell))))
            return "; ".join(dict.fromkeys(str(each.source) for each in functions))

        for row, (cell, frozen) in enumerate(replaced, self.header + 1):
            now = "frozen" if frozen else "live"
            if cell in self.doubts:
                now += ", " + self.doubts[cell].kind.replace("_", " ")
            texts = (prefix(cell.sheet) + cell.a1, now, document.formulas[cell].text, source(copies.get(cell, cell)))
            (a, b, c, d), heights = zip(*map(column, texts, range(4)), strict=True)
            cells = f'<c r="A{row}{a}<c r="B{row}{b}<c r="C{row}{c}<c r="D{row}{d}'
            rows.append(f'<row r="{row}" ht="{max(heights)}" customHeight="1">{cells}</row>'.encode())
        sheet = package.read(self.part)
        at = sheet.index(b"</row>", sheet.index(b'<row r="%d"' % self.header)) + len(b"</row>")
        package.write(self.part, b"".join([sheet[:at], *rows, sheet[at:]]))
