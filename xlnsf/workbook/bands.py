"""Editing a large sheet a band of rows at a time: as one tree, its XML takes twenty times its size in memory."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import groupby

from xlnsf.workbook.document import Document
from xlnsf.workbook.package import Package, parsed, serialised
from xlnsf.workbook.patch import SheetXml
from xlnsf.workbook.references import LAST_ROW, Cell

BAND_BYTES = 500_000
_ROW = re.compile(rb'<row r="([0-9]+)"')
_OPEN, _CLOSE = b"<sheetData>", b"</sheetData>"


def editing(
    package: Package, document: Document, cells: Iterable[Cell], formulas: bool = False
) -> Iterator[tuple[SheetXml, Cell]]:
    """Each cell with the XML in which to change it. The changes are in the package once the last has been given.

    `formulas` says that formulas will be replaced, so that none can stay shared between bands.
    """
    for sheet, of_sheet in groupby(sorted(cells), key=lambda cell: cell.sheet):
        part, waiting, done = document.sheets[sheet], list(of_sheet), 0
        data = package.read(part)
        if not _can_be_cut(data):
            xml = SheetXml(package.xml(part))
            yield from ((xml, cell) for cell in waiting)
            package.put(part, xml.root)
            continue
        head, tail, bands = data[: data.index(_OPEN)], data[data.index(_CLOSE) + len(_CLOSE) :], []
        for band, next_row in _bands(data):
            end = bisect_left(waiting, (sheet, next_row))
            unshare = formulas and b"shared" in band
            if end > done or unshare:
                xml = SheetXml(parsed(b"".join([head, _OPEN, band, _CLOSE, tail])))
                if unshare:
                    xml.unshare(sheet, document)
                yield from ((xml, cell) for cell in waiting[done:end])
                head, _, rest = serialised(xml.root).partition(_OPEN)  # the head has the sheet's extent
                band, done = rest.partition(_CLOSE)[0], end
            bands.append(band)
        package.write(part, b"".join([head, _OPEN, *bands, _CLOSE, tail]))


def _can_be_cut(data: bytes) -> bool:
    """Only a large sheet in UTF-8, written as plainly as Excel writes it."""
    if len(data) < 2 * BAND_BYTES or data.count(_OPEN) != 1 or data.count(_CLOSE) != 1 or b"<!" in data:
        return False
    encoding = re.match(rb"[^>]*encoding=.([\w-]+)", data)
    rows = [int(number) for number in _ROW.findall(data)]
    in_order = bool(rows) and len(rows) == data.count(b"<row ") + data.count(b"<row>") and rows == sorted(rows)
    return in_order and (not encoding or encoding[1].upper() == b"UTF-8")


def _bands(data: bytes) -> Iterator[tuple[bytes, int]]:
    """The XML of each band, and the number of the row after it."""
    start, end = data.index(_OPEN) + len(_OPEN), data.index(_CLOSE)
    while cut := _ROW.search(data, start + BAND_BYTES, end):
        yield data[start : cut.start()], int(cut[1])
        start = cut.start()
    yield data[start:end], LAST_ROW + 1
