"""The inputs of one pile, in the engineer's words and with their cells."""

import math
from collections.abc import Iterator
from typing import Any

from xlnsf.catalogue.values import shown
from xlnsf.codes.registry import codes_that_read
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.table import Record
from xlnsf.inputs.vocabulary import Label, name_key
from xlnsf.report.blocks import Block, Column, Table, Text
from xlnsf.report.job import Tables
from xlnsf.report.origins import Origins
from xlnsf.report.pile import Pile
from xlnsf.templates.pile_inputs import INPUTS
from xlnsf.workbook.references import Cell

_MOST_LAYERS_ACROSS = 4
_WITH_A_DEFAULT = ("cutoff", "gamma_w", "surcharge", "live_load")
_FROM_LEVELS = {"cutoff": "cutoff_level", "length": "toe_level", "water_depth": "water_level"}
_SYMBOL_IS_NO_HELP = ("thickness", "top", "base", "top_level", "base_level")


def _title(label: Label) -> str:
    if label.name in PILE.by_name and label is PILE.by_name[label.name] and label.name in INPUTS:
        return INPUTS[label.name].title
    about = label.kind.about.partition(":")[0].removeprefix("answer to ")
    about = about[0].upper() + about[1:] if about[0].isascii() else about
    symbol = "" if label.name in _SYMBOL_IS_NO_HELP else label.kind.symbol
    return f"{about}, {symbol}" if symbol else about


def _value(value: Any) -> str:
    return shown(value, 8).replace("-", "−", 1) if isinstance(value, float) and value < 0 else shown(value, 8)


def _unit(label: Label, value: Any) -> str:
    return label.kind.unit if isinstance(value, float) else ""


def _address(origins: Origins, cells: list[Cell], home: str = "") -> str:
    """A cell that holds a formula is marked, since its value was not typed there."""
    formulas = origins.own.book.document.formulas if origins.own else {}
    return " + ".join((c.a1 if c.sheet == home else str(c)) + (" (formula)" if c in formulas else "") for c in cells)


def _of_the_pile(pile: Pile, tables: Tables) -> Iterator[list[str]]:
    record, origins = tables.pile_records[pile.row], tables.pile_origins
    order = dict.fromkeys(["name", "borehole", *INPUTS, *record])
    for name in order:
        label = PILE.by_name[name]
        if name in record:
            is_read = not pile.code or pile.code.key in codes_that_read(name)
            cell = _address(origins, origins.cells(pile.row, record, name))
            note = "" if is_read else "Not in this code's checks"
            yield [_title(label), _value(record[name]), _unit(label, record[name]), cell, note]
        elif name in _FROM_LEVELS and _FROM_LEVELS[name] in record and not math.isnan(pile[name]):
            yield [_title(label), _value(pile[name]), label.kind.unit, "", "From the levels"]
        elif name in _WITH_A_DEFAULT:
            yield [_title(label), _value(float(label.default)), label.kind.unit, "", "Blank, so the default is taken"]


def _layer_rows(pile: Pile, tables: Tables) -> list[int]:
    """The rows of the pile's borehole, from the top down. A spoilt borehole is shown as it was typed."""
    hole = pile.layers.boreholes[pile.site.hole[0]]
    if pile.fault and "borehole" in str(pile.fault).partition(":")[0].rpartition(",")[2]:
        return []
    if not hole.fault:
        return [layer.row for layer in pile.log]
    key, records = name_key(hole.name), tables.layer_records
    return [row for row, each in enumerate(records) if each and name_key(str(each.get("borehole", ""))) == key]


def _of_some_layers(tables: Tables, rows: list[int], home: str) -> Table:
    """A column for each layer, since a layer may have far more inputs than fit across a page."""
    records: list[Record] = [tables.layer_records[row] for row in rows]
    origins, table = tables.layer_origins, tables.layers.table
    columns = [Column("Layer"), Column("Unit")]
    for row, record in zip(rows, records, strict=True):
        columns.append(Column(shown(record.get("name")) or f"layer {table.number(row)}", style="with-cell"))
    lines = []
    for name, label in LAYERS.by_name.items():
        if name not in ("name", "borehole") and any(name in record for record in records):
            cells = [
                (_value(record[name]), _address(origins, origins.cells(row, record, name), home) or "derived")
                if name in record
                else ("", "")
                for row, record in zip(rows, records, strict=True)
            ]
            lines.append([_title(label), label.kind.unit, *cells])
    return Table(columns, lines, style="layers")


def inputs(pile: Pile, tables: Tables) -> Iterator[Block]:
    columns = [Column("Pile, water, loads and code"), Column("Value", style="n"), Column("Unit")]
    yield Table(
        [*columns, Column("Cell", style="cell"), Column("", style="cell")],
        list(_of_the_pile(pile, tables)),
        style="inputs",
    )
    rows, own = _layer_rows(pile, tables), tables.layer_origins.own
    if not rows:
        return
    home = own.area.sheet if own else ""
    across = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_LAYERS_ACROSS))
    parts = [_of_some_layers(tables, rows[i : i + across], home) for i in range(0, len(rows), across)]
    yield from parts
    said = "Values are in the units shown, whatever unit they were typed in."
    if home:
        said += f" A layer's cell is on the sheet {home}, unless another is named."
    if any(cell[1] == "derived" for part in parts for line in part.rows for cell in line[2:]):
        said += " A derived value stands in no cell: a formula makes it, as when a log is brought to the platform."
    yield Text(said, "note")
