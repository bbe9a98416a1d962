"""The inputs of one pile, in the engineer's words and with their cells."""

import math
from collections.abc import Iterator
from typing import Any

from xlnsf.catalogue.values import is_blank, shown, with_capital
from xlnsf.codes.registry import codes_that_read
from xlnsf.inputs.labels import LAYERS, NEUTRAL_RULES, PILE
from xlnsf.inputs.table import Record
from xlnsf.inputs.vocabulary import Label, name_key
from xlnsf.report.blocks import Block, Column, Table, Text
from xlnsf.report.job import Tables
from xlnsf.report.origins import Origins
from xlnsf.report.pile import Pile
from xlnsf.templates.pile_inputs import INPUTS
from xlnsf.workbook.references import Cell

_MOST_LAYERS_ACROSS = 4
_DERIVED = "derived"
_WITH_A_DEFAULT = ("cutoff", "gamma_w", "surcharge", "live_load")
_FROM_LEVELS = {"cutoff": "cutoff_level", "length": "toe_level", "water_depth": "water_level"}
_SYMBOL_IS_NO_HELP = ("thickness", "top", "base", "top_level", "base_level")


def _title(label: Label) -> str:
    if label is PILE.by_name.get(label.name) and label.name in INPUTS:
        return INPUTS[label.name].title
    about = label.kind.about.partition(":")[0].removeprefix("answer to ").removesuffix(", above any one datum")
    about = with_capital(about)
    symbol = "" if label.name in _SYMBOL_IS_NO_HELP or about.startswith(f"{label.kind.symbol},") else label.kind.symbol
    return f"{about}, {symbol}" if symbol else about


def _value(value: Any) -> str:
    if is_blank(value):
        return ""
    return shown(value, 8).replace("-", "−", 1) if isinstance(value, float) and value < 0 else shown(value, 8)


def _unit(label: Label, value: Any) -> str:
    return label.kind.unit if isinstance(value, float) else ""


def _address(origins: Origins, cells: list[Cell], home: str = "") -> str:
    """A cell that holds a formula is marked, since its value was not typed there."""
    return " + ".join(
        (c.a1 if c.sheet == home else str(c)) + (" (formula)" if origins.has_formula(c) else "") for c in cells
    )


def _defaults_used(pile: Pile) -> list[str]:
    by_plane = {"equilibrium": ["toe_mobilisation"]} | {rule: ["bound"] for rule in NEUTRAL_RULES}
    return [*_WITH_A_DEFAULT, *by_plane.get(pile["neutral"], []), *(["curve"] if pile.has("shaft_slip") else [])]


def _of_the_pile(pile: Pile, tables: Tables) -> Iterator[list[str]]:
    record, origins, defaults = tables.pile_records[pile.row], tables.pile_origins, _defaults_used(pile)
    for name in dict.fromkeys(["name", "borehole", *INPUTS, *record]):
        label = PILE.by_name[name]
        if name in record:
            value, where = record[name], _address(origins, origins.cells(pile.row, record, name))
            where = where or ("From the label of the size" if name == "shape" else _DERIVED.capitalize())
            if pile.code and pile.code.key not in codes_that_read(name):
                where += "; not in this code's checks"
        elif _FROM_LEVELS.get(name) in record:
            value, where = pile[name], "From the levels"
        elif name in defaults:
            value, where = pile[name], "Blank, so the default is taken"
        else:
            continue
        is_before_works = name == "ground_level" and "platform_level" in record
        title = "Ground level before the works" if is_before_works else _title(label)
        yield [title, _value(value), _unit(label, value), where]
    if "superimposed_load" in record or "working_load" in record:
        yield ["Sustained load in the checks, Q", _value(pile["load"]), "kN", "From the loads above"]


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
                (_value(record[name]), _address(origins, origins.cells(row, record, name), home) or _DERIVED)
                if name in record
                else ("", "")
                for row, record in zip(rows, records, strict=True)
            ]
            lines.append([_title(label), label.kind.unit, *cells])
    return Table(columns, lines, style="layers")


def from_formulas(pile: Pile, tables: Tables) -> list[str]:
    """An imported layer takes the mean of its tests through a formula, until the designer types a value over it."""
    origins, found = tables.layer_origins, []
    for row in _layer_rows(pile, tables):
        record = tables.layer_records[row]
        for label in (each for each in ("unit_weight", "cu") if each in record):
            cells = origins.cells(row, record, label)
            found += [f"{label} in {cell}" for cell in cells if origins.has_formula(cell)]
    why = "These come from formulas, and may be test results that stand in for design values"
    return [f"{why}: {', '.join(dict.fromkeys(found))}"] if found else []


def inputs(pile: Pile, tables: Tables) -> Iterator[Block]:
    columns = [Column("Pile, water, loads and code"), Column("Value", style="n"), Column("Unit")]
    yield Table(
        [*columns, Column("Cell", style="cell")],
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
    if any(cell[1] == _DERIVED for part in parts for line in part.rows for cell in line[2:]):
        said += " A derived value stands in no one cell, as when a log is brought to the platform."
    yield Text(said, "note")
