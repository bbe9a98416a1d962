"""Layers and piles from CSV files and from the sheets of a workbook."""

import csv
import io
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import count, islice
from typing import Any

from openpyxl.utils.cell import get_column_letter

from xlnsf import limits
from xlnsf.boreholes import logs
from xlnsf.boreholes.investigation import (
    COORDINATES,
    UNREAD,
    Investigation,
    Note,
    Reading,
    Unsettled,
    printable,
    remark,
)
from xlnsf.boreholes.sheets import Sheet, sheets_of
from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.values import Grid, is_blank, number, plain, shown
from xlnsf.inputs import questions, screens
from xlnsf.inputs.header import LOOKED_AT
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.table import Record, Table
from xlnsf.inputs.unread import unread_numbers
from xlnsf.inputs.vocabulary import Labels
from xlnsf.limits import FileError

_TELLING = {LAYERS: {"thickness", "base", "base_level"}, PILE: {"length", "load", "toe_level"}}
_COORDINATE = dict(
    zip(
        COORDINATES,
        (re.compile(r"(eastings?|east|e|x)(coord\w*)?"), re.compile(r"(northings?|north|n|y)(coord\w*)?")),
        strict=True,
    )
)
_NOTHING = "it has no table of layers (a header with thickness, or top and base) or of piles (with length or load)"
_SURE = r"[+-]?([0-9]+{0}([0-9]{{1,2}}|[0-9]{{4,}})|0{0}[0-9]+)"  # a decimal mark that cannot be one for thousands
_EITHER = r"[+-]?[1-9][0-9]{{0,2}}{0}[0-9]{{3}}"


def _names(labels: Labels, row: list[Any]) -> set[str]:
    return {label.name for cell in row if isinstance(cell, str) and (label := labels.match(cell)[0])}


def _kind(rows: Grid) -> Labels | None:
    top = list(islice(filter(any, rows), LOOKED_AT))
    found = [(len(names), kind) for kind in _TELLING for row in top if (names := _names(kind, row)) & _TELLING[kind]]
    if found:
        return max(found, key=lambda pair: pair[0])[1]
    for kind, telling in _TELLING.items():  # a header of two rows, or a range of depths, shows only once it is read
        with suppress(InputError):
            if telling & Table(kind, rows).columns.keys():
                return kind
    return None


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
    cells = {cell.strip() for row in rows for cell in row if isinstance(cell, str)}
    commas, points = (any(map(re.compile(_SURE.format(mark)).fullmatch, cells)) for mark in (",", r"\."))
    if not commas or points:
        return rows
    if doubtful := min(filter(re.compile(_EITHER.format(r"\.")).fullmatch, cells), default=""):
        raise FileError(f"{doubtful} is ambiguous in a file with decimal commas; save it with no thousands marks")
    either = re.compile(_EITHER.format(","))
    pointed = {cell: cell.replace(",", ".") for cell in filter(either.fullmatch, cells)}
    return [[pointed.get(cell.strip(), cell) if isinstance(cell, str) else cell for cell in row] for row in rows]


def _spread_merged(site: Investigation, kind: Labels, sheet: Sheet) -> None:
    """A cell that is merged down holds for each of its rows, but a thickness counts once.

    Those of the header are left as a CSV file has them, with the text in the first cell.
    """
    rows, places = sheet.rows, {column: place for place, column in enumerate(sheet.columns)}
    filled = [any(not is_blank(cell) for cell in row) for row in rows]
    header = max(
        islice((i for i in range(len(rows)) if filled[i]), LOOKED_AT), key=lambda i: len(_names(kind, rows[i]))
    )
    for area in sheet.merged:
        place = places.get(area.left)
        if place is None or not header + 1 < area.top <= len(rows) or is_blank(value := rows[area.top - 1][place]):
            continue
        below = [row for row in range(area.top, min(area.bottom, len(rows))) if filled[row]]
        cells = f"The merged cell {get_column_letter(area.left)}{area.top} ({shown(value)})"
        if below and "thickness" in _names(kind, [row[place] for row in rows[: header + 2]]):
            site.notes.append(Note(sheet.name, f"{cells} is a thickness, so it is read for its first row only."))
        elif below:
            for row in below:
                rows[row][place] = value
            site.notes.append(Note(sheet.name, f"{cells} is read for each of rows {area.top} to {below[-1] + 1}."))
        if any(area.left < column <= area.right for column in places):
            site.notes.append(Note(sheet.name, f"{cells} spans several columns, and is read for the first only."))


def _table_of(kind: Labels, rows: Grid) -> Table:
    """The table, in which a column with no header is called by its place, so that it can be named."""
    try:
        table = Table(kind, rows)
    except InputError as error:
        raise FileError(str(error)) from None
    if table.overrun:
        raise FileError(f"row {table.overrun} has more cells than the header; look for a decimal comma or a stray one")
    nameless = count(1)
    table.unread = [
        (f"Unnamed {next(nameless)}" if is_blank(header) else header, cells)
        for header, cells in table.unread
        if not all(map(is_blank, cells))
    ]
    return table


def _carry_unread(table: Table, records: list[Record]) -> None:
    for header, cells in unread_numbers(table).items():
        for record, cell in zip(records, cells, strict=True):
            if record and not is_blank(cell):
                record.setdefault(UNREAD, {})[header] = _as_cell(cell)


def _as_cell(cell: Any) -> Any:
    """A number where it is one, and else text."""
    if isinstance(cell, CellError):
        return cell.code
    with suppress(InputError):
        return number("", cell)
    return cell


def _take_coordinates(table: Table, records: list[Record]) -> dict[str, str]:
    """Moves the piles' easting and northing from the unread columns to their records. Gives the keys by header."""
    found: dict[str, int] = {}
    for key, spelling in _COORDINATE.items():
        for place, (header, _) in enumerate(table.unread):
            if spelling.fullmatch(plain(re.sub(r"[(\[].*|\.", "", shown(header)))):
                found.setdefault(key, place)
    if len(found) < len(COORDINATES):  # alone, E may be a modulus and N a load
        return {}
    for key, place in found.items():
        for record, cell in zip(records, table.unread[place][1], strict=True):
            if record and not is_blank(cell):
                record[key] = _as_cell(cell)
    headers = {shown(table.unread[place][0]): key for key, place in found.items()}
    table.unread = [column for place, column in enumerate(table.unread) if place not in found.values()]
    return headers


def _take_descriptions(table: Table, records: list[Record]) -> dict[str, str]:
    """Where the first column of names only numbers the layers, the next one names them. Gives the labels by header."""
    numbers = [str(record["name"]) for record in records if "name" in record]
    others = [column for column in table.unread if "name" in _names(LAYERS, [column[0]])]
    if not others or not all(map(logs.LAYER_NUMBER.fullmatch, numbers)):
        return {}
    header, cells = others[0]
    table.unread.remove(others[0])
    for record, cell in zip(records, cells, strict=True):
        if record and not is_blank(cell):
            if "name" in record:
                remark(record, f"{table.spelled['name']}: {record['name']}")
            record["name"] = " ".join(shown(cell).split())
    return {table.spelled["name"]: "", header: "name"}


def _unsettled(table: Table) -> Iterator[Unsettled]:
    for label in table.columns:
        if (label == "water_level" and label not in table.datums) or (
            label not in table.units_stated and screens.screened(table, label).slips.any()
        ):
            yield Unsettled(table.labels.table, label)


def _add(site: Investigation, kind: Labels, rows: Grid, name: str, hidden_rows: Collection[int] = ()) -> None:
    table = _table_of(kind, [[printable(c) if isinstance(c, str) else c for c in row] for row in rows])
    records = [{k: v.code if isinstance(v, CellError) else v for k, v in row.items()} for row in table.records()]
    taken = (_take_coordinates if kind is PILE else _take_descriptions)(table, records)
    _carry_unread(table, records)
    site.readings += [Reading(name, header, taken.get(header, label), unit) for header, label, unit in table.readings]
    site.unsettled += _unsettled(table)
    site.notes += [Note(name, f"{fault}. It is kept as typed.") for fault in table.faults.values()]
    asked = dict.fromkeys(questions.open_in(table).values())
    site.notes += [Note(name, f"There is no PASS until this is answered: {question}.") for question in asked]
    site.notes += [Note(name, f"{caution.message}.") for caution in screens.cautions(table)]
    carried = unread_numbers(table)
    if carried:
        why = "These columns hold numbers that are not read, so they are named beside each verdict"
        site.notes.append(Note(name, f"{why}: {', '.join(carried)}."))
    table.unread = [column for column in table.unread if shown(column[0]).strip() not in carried]
    if table.unread:
        kept = ", ".join(shown(header).strip() for header, _ in table.unread)
        site.notes.append(Note(name, f"These columns are kept as notes only: {kept}."))
    for place, (record, note) in enumerate(zip(records, table.notes(), strict=True)):
        if record and note:
            remark(record, note)
        if record and (row := table.source_row(place)) in hidden_rows:
            remark(record, "from a hidden row")
            which = f"Row {row} ({record['name']})" if "name" in record else f"Row {row}"
            site.notes.append(Note(name, f"{which} is hidden, and is read like the others."))
    if kind is PILE:
        site.piles += filter(None, records)
    else:
        logs.add_strata(site, list(filter(None, records)), name)


def _add_sheet(site: Investigation, kind: Labels, sheet: Sheet) -> None:
    if sheet.is_hidden:
        site.notes.append(Note(sheet.name, "This sheet is hidden, and is read like the others."))
    for column in map(get_column_letter, sheet.hidden_columns):
        site.notes.append(Note(sheet.name, f"Column {column} is hidden, and is read like the others."))
    _spread_merged(site, kind, sheet)
    earlier = site.piles if kind is PILE else site.strata
    start = len(earlier)
    _add(site, kind, _with_decimal_points(sheet.rows), sheet.name, sheet.hidden_rows)
    if sheet.is_hidden:
        for record in earlier[start:]:
            remark(record, f"from the hidden sheet {sheet.name}")


def from_csv(text: str, name: str) -> Investigation:
    site, rows = Investigation(), _csv_rows(text)
    if not (kind := _kind(rows)):
        raise FileError(_NOTHING)
    _add(site, kind, rows, name)
    return site


def from_workbook(data: bytes) -> Investigation:
    site = Investigation()
    for sheet in sheets_of(data):
        try:
            if kind := _kind(sheet.rows):
                _add_sheet(site, kind, sheet)
            elif sheet.rows:
                site.notes.append(Note(sheet.name, "This sheet has no table of layers or piles, so is not imported."))
        except FileError as error:
            raise FileError(f"sheet {sheet.name}: {error}") from None
    if not (site.strata or site.piles):
        raise FileError(_NOTHING)
    return site
