"""Values that are given once for a whole site, and filled into the rows of a table."""

from collections.abc import Sequence
from typing import Annotated, Any

from xlnsf.catalogue.arguments import Free
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.function import Function, Working
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid, is_blank, quoted
from xlnsf.inputs.cells import NOT_SET
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.layer import FACTORED_TOES
from xlnsf.inputs.screens import screened
from xlnsf.inputs.table import Record, Table
from xlnsf.inputs.unread import first_number, unread_numbers
from xlnsf.inputs.vocabulary import find_name, name_key

# A row's own value shuts out those defaults that would override it, or that belong to another value.
_SHUTS_OUT = {
    "alpha": "method beta ks fs",
    "beta": "method alpha ks fs",
    "ks": "method alpha beta fs",
    "fs": "method alpha beta ks fs_base",
    "cu": "cu_base",
    "n": "n_base",
    "beta_drag": "alpha_drag fs_drag fs_drag_base",
    "alpha_drag": "beta_drag fs_drag fs_drag_base",
    "fs_drag": "alpha_drag beta_drag fs_drag_base",
    "cu_drag": "cu_drag_base",
    "pore_pressure": "pore_pressure_base",
    "pore_pressure_before": "pore_pressure_before_base",
    "phi": "nq qb toe_method",
    "nq": "toe_method",
    "toe_method": "qb",
    "size": "perimeter area section_area toe_area",
    "wall": "section_area",
    "section_area": "wall",
    "shape": "perimeter area",
    "cutoff": "cutoff_level",
    "cutoff_level": "cutoff",
    "length": "toe_level",
    "toe_level": "length",
    "water_depth": "water_level",
    "water_level": "water_depth",
    "unit_weight": "unit_weight_sat",
    "load": "working_load",
    "working_load": "load superimposed_load",
    "modulus": "ea",
    "ea": "modulus",
}


def _shut_out(row: Record, defaults: Record) -> set[str]:
    out = {label for own in row for label in _SHUTS_OUT.get(own, "").split()}
    usual = defaults.get("toe_method")
    if usual in FACTORED_TOES and "nq" not in row:  # such a toe does not rest on φ′
        out.discard("toe_method")
    if usual and ("toe_method" in out or row.get("toe_method", usual) != usual):  # its unit goes with its method
        out.add("qb_factor")
    return out


def _filled(table: Table, defaults: Table, key: str, needed: str, unanswered: Record) -> Grid:
    """A refused cell is passed on as it was typed, so that it spoils only its own row. So is a row whose key has no
    defaults, through a text in the `needed` column."""
    rows: dict[str, Record] = {}
    for place, row in enumerate(defaults.records()):
        name = name_key(str(row.get(key, "")))
        if row and (name in rows or (not name and defaults.used.sum() > 1)):
            why = f"{quoted(row[key])} stands twice" if name else "it is blank"
            raise InputError(f"in the second table, {defaults.where(place, key)}: {why}")
        if row:
            rows[name] = {label: value for label, value in row.items() if label not in (key, "name")}

    def merged(row: Record) -> Record:
        name = str(row.get(key, ""))
        found = rows.get(find_name(name, rows))
        if found is None and rows and name:
            return row | {needed: f"{NOT_SET}the table of {key}s has no {name}"}
        if found is None and key == "borehole" and len(rows) == 1:
            (found,) = rows.values()
        out = _shut_out(row, found or {})
        return unanswered | {label: value for label, value in (found or {}).items() if label not in out} | row

    records = [row and merged(row) for row in table.records()]
    return as_grid(records, table, defaults)


def as_grid(records: list[Record], table: Table, *defaults: Table) -> Grid:
    """Rows that came from a table, under a header. Any rows that were added stand at the end."""
    tables = (table, *defaults)
    used = dict.fromkeys(label for row in records for label in row)
    # A template offers a hundred defaults. The blank ones are left out, except those that 0.1.0 passed on.
    offered = (label for each in defaults for label in each.columns)
    passed_on = (label for label in offered if label in used or not table.labels.by_name[label].may_be_a_note)
    labels = [*table.columns, *passed_on, *used]
    columns = [[_header(label, *tables), *(row.get(label, "") for row in records)] for label in dict.fromkeys(labels)]
    # Numbers that are not read go along, so that they are still named beside a verdict.
    for name, cells in unread_numbers(table).items():
        kept = ("" if is_blank(cell) else cell for cell in cells)
        columns.append([name, *kept, *[""] * (len(records) - len(cells))])
    for each in defaults:
        for name, cells in unread_numbers(each).items():
            columns.append([name, *(first_number(cells) if row else "" for row in records)])
    return list(map(list, zip(*columns, strict=True)))


def _header(label: str, *tables: Table) -> str:
    """The label, with its unit where the user has stated that for an unusual value."""
    if any(label in table.datums for table in tables):
        return f"{label} (m above datum)"
    unusual = [table for table in tables if screened(table, label).unusual.any()]
    if unusual and all(label in table.units_stated for table in unusual):
        return f"{label} ({tables[0].labels.by_name[label].kind.unit})"
    return label


def with_units(
    layers: Annotated[Any, Free("table of layers, with a column `unit`")],
    units: Annotated[Any, Free("table with a row of parameters for each `unit`")],
) -> Annotated[Grid, Free("table")]:
    """The layers, with their blanks filled from their soil units. A layer's own value wins, and one with its own
    α, β or fs keeps its own method. Where `units` has a column `settles`, it must be answered.

    >>> with_units([["thickness", "unit"], [4, "Peat"]], [["unit", "beta"], ["peat", 0.2]])[1]
    [4.0, 'Peat', 0.2]
    """
    defaults = Table(LAYERS, units)
    unanswered = {"settles": NOT_SET + "answer it for this layer or its unit"} if "settles" in defaults.columns else {}
    return _filled(Table(LAYERS, layers), defaults, "unit", "settles", unanswered)


def with_defaults(
    pile: Annotated[Any, Free("schedule of piles")],
    defaults: Annotated[Any, Free("labels and values for all the piles, or a table with a row for each `borehole`")],
) -> Annotated[Grid, Free("table")]:
    """A schedule, with its blanks filled from values given once: for all its piles, or for each borehole.

    >>> with_defaults([["name", "length", "eta"], ["P1", 20, None]], [["eta", 0.67], ["code", "CP4"]])[1]
    ['P1', 20.0, 0.67, 'cp4']
    """
    return _filled(Table(PILE, pile), Table(PILE, defaults), "borehole", "water_depth", {})


class Filling(Function):
    def explain(self, working: Working, values: Sequence[Any]) -> None:
        rows = [row for row in self.in_cells(values) if any(cell != "" for cell in row)]
        columns = [column for column in zip(*rows, strict=True) if any(cell != "" for cell in column[1:])]
        working.tables.append(list(map(list, zip(*columns, strict=True))))


for _body in (with_units, with_defaults):
    Filling(_body, Source("The user's own tables"))
