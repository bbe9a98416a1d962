"""Layers and piles from CSV files and from the sheets of a workbook."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from xlnsf import limits
from xlnsf.boreholes.investigation import Investigation, Note, remark
from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.values import Grid, is_blank
from xlnsf.inputs import screens
from xlnsf.inputs.header import LOOKED_AT
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.levels import DIGITS
from xlnsf.inputs.table import Record, Table
from xlnsf.inputs.vocabulary import Labels, name_key
from xlnsf.limits import FileError
from xlnsf.workbook.book import Book

_TELLING = {LAYERS: {"thickness", "base"}, PILE: {"length", "load"}}
_NOTHING = "it has no table of layers (a header with thickness, or top and base) or of piles (with length or load)"
_SURE = r"[+-]?([0-9]+{0}([0-9]{{1,2}}|[0-9]{{4,}})|0{0}[0-9]+)"  # a decimal mark that cannot be one for thousands
_EITHER = r"[+-]?[1-9][0-9]{{0,2}}{0}[0-9]{{3}}"


def _names(labels: Labels, row: list[Any]) -> set[str]:
    return {label.name for cell in row if isinstance(cell, str) and (label := labels.match(cell)[0])}


def _kind(rows: Grid) -> Labels | None:
    top = list(islice(filter(any, rows), LOOKED_AT))
    found = [(len(names), kind) for kind in _TELLING for row in top if (names := _names(kind, row)) & _TELLING[kind]]
    return max(found, key=lambda pair: pair[0])[1] if found else None


def _csv_rows(text: str) -> Grid:
    limits.PILES.check(
        sum(1 for _ in islice(re.finditer(r"(?m)^[^\w\n]*\w", text), limits.PILES.most + 2 * LOOKED_AT)) - LOOKED_AT
    )

    def read(part: str, delimiter: str, strict: bool = False) -> Iterator[list[str]]:
        return csv.reader(io.StringIO(part), delimiter=delimiter, skipinitialspace=True, strict=strict)

    def labels_found(delimiter: str) -> float:
        rows = list(islice(filter(any, read(text[:100_000], delimiter)), LOOKED_AT))
        return max((len(_names(kind, row)) + min(len(row), 2) / 4 for kind in _TELLING for row in rows), default=0)

    try:
        delimiter = max(",;\t|", key=labels_found)
        limits.CELLS.check(text.count(delimiter) + text.count("\n"))
        rows: Grid = list(read(re.sub(rf'(?m)" +(?=[{delimiter}]|$)', '"', text), delimiter, strict=True))
    except csv.Error as error:
        raise FileError(f"it cannot be read as CSV ({error}); look for a quotation mark that is not closed") from None
    return _with_decimal_points(rows) if delimiter != "," else rows


def _with_decimal_points(rows: Grid) -> Grid:
    """1,500 is 1.5 in a file whose other numbers have decimal commas. 1.500 could then be either."""
    cells = {cell.strip() for row in rows for cell in row}
    commas, points = (any(map(re.compile(_SURE.format(mark)).fullmatch, cells)) for mark in (",", r"\."))
    if not commas or points:
        return rows
    if doubtful := min(filter(re.compile(_EITHER.format(r"\.")).fullmatch, cells), default=""):
        raise FileError(f"{doubtful} is ambiguous in a file with decimal commas; save it with no thousands marks")
    either = re.compile(_EITHER.format(","))
    return [[cell.replace(",", ".") if either.fullmatch(cell.strip()) else cell for cell in row] for row in rows]


def _sheets(data: bytes) -> Iterator[tuple[str, Grid]]:
    book = Book(data)
    sheets: dict[str, dict[int, dict[int, Any]]] = {name: {} for name in book.document.sheets}
    for (sheet, row, column), value in book.calculation.values.items():
        if not is_blank(value):
            sheets[sheet].setdefault(row, {})[column] = value
    for name, rows in sheets.items():
        columns = sorted({column for row in rows.values() for column in row})
        limits.CELLS.check(max(rows, default=0) * len(columns))
        yield (
            name,
            [[rows.get(row, {}).get(column) for column in columns] for row in range(1, max(rows, default=0) + 1)],
        )


def _add(site: Investigation, kind: Labels, rows: Grid, name: str) -> None:
    try:
        table = Table(kind, rows)
    except InputError as error:
        raise FileError(str(error)) from None
    if table.overrun:
        raise FileError(f"row {table.overrun} has more cells than the header; look for a decimal comma or a stray one")
    site.notes += [Note(name, f"{fault}. It is kept as typed.") for fault in table.faults.values()]
    site.notes += [Note(name, f"{caution.message}.") for caution in screens.cautions(table)]
    if table.ignored:
        site.notes.append(Note(name, f"These columns are kept as notes only: {', '.join(table.ignored)}."))
    records = [r | {"note": note} for r, note in zip(table.records(), table.notes(), strict=True) if r]
    records = [{k: v.code if isinstance(v, CellError) else v for k, v in record.items()} for record in records]
    if kind is PILE:
        site.piles += records
    else:
        site.strata += _with_depths(site, records, name)


def _with_depths(site: Investigation, strata: list[Record], name: str) -> list[Record]:
    depths: dict[str, Any] = {}
    for above, stratum in zip([{}, *strata], strata, strict=False):
        if "borehole" not in stratum:
            stratum["borehole"] = above.get("borehole", name)
            if stratum["borehole"] != name:
                remark(stratum, "borehole taken from the row above")
                site.notes.append(Note(stratum["borehole"], "A row with no borehole is taken to be of this one."))
        top = stratum.setdefault("top", depths.get(key := name_key(stratum["borehole"]), 0.0))
        if isinstance(top, float) and isinstance(stratum.get("thickness"), float):
            base = round(top + stratum["thickness"], DIGITS)
            if stratum.setdefault("base", base) == base:
                del stratum["thickness"]
        depths[key] = stratum.get("base", "")
        stratum.setdefault("unit", stratum.get("name", "Not classified"))
    return strata


def from_csv(text: str, name: str) -> Investigation:
    site, rows = Investigation(), _csv_rows(text)
    if not (kind := _kind(rows)):
        raise FileError(_NOTHING)
    _add(site, kind, rows, name)
    return site


def from_workbook(data: bytes) -> Investigation:
    site = Investigation()
    for sheet, rows in _sheets(data):
        try:
            if kind := _kind(rows):
                _add(site, kind, rows, sheet)
            elif rows:
                site.notes.append(Note(sheet, "This sheet has no table of layers or piles, so it is not imported."))
        except FileError as error:
            raise FileError(f"sheet {sheet}: {error}") from None
    if not (site.strata or site.piles):
        raise FileError(_NOTHING)
    return site
