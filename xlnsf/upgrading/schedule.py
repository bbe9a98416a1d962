"""The contents from which a schedule is laid out with room for all that the old one holds."""

from typing import Any

from xlnsf.boreholes.investigation import Investigation, Note, Test
from xlnsf.catalogue.errors import CellError
from xlnsf.inputs.labels import PILE
from xlnsf.inputs.table import Record
from xlnsf.templates import schedule_contents
from xlnsf.upgrading.notices import Notice, Topic
from xlnsf.upgrading.old_inputs import LABELS, OldColumn, OldInputs

_LEVELS_ARE_READ = (
    "The ground levels were only for reading, and are now inputs. Before you give any other level, check that each is "
    "still that of the top of its log."
)


def contents(old: OldInputs) -> dict[str, Any]:
    """They only size the tables. The cells are filled afterwards, as in any other template."""
    _read_ground_levels(old)
    rows = {table: _rows(old, table) for table in old.form.tables}
    site = Investigation(
        holes=rows["boreholes"],
        strata=[{"unit": ""} | row for row in rows["layers"]],
        piles=rows["piles"],
        tests=[Test("", 0, "n", None, "")] * len(rows["SPT"])
        + [Test("", 0, "cu", None, "")] * len(rows["Other tests"]),
        details=[{} for _ in rows["Details"]],
        notes=[Note("", "")] * len(rows["Notes"]),
    )
    made = schedule_contents.contents_of(site)
    for table in LABELS:
        block, columns = made["blocks"][table], old.tables.get(table, [])
        labels = [column.key for column in columns if column.label]
        made["blocks"][table] = block._replace(
            names=list(dict.fromkeys([*block.names, *labels])),
            rows=rows[table],
            room=len(columns[0].cells) if columns else block.room,
            carried=[column.header for column in columns if not column.key],
        )
    return made


def _read_ground_levels(old: OldInputs) -> None:
    """As `xlnsf import` does now. A label's second column is kept as the user's own, so that it reads as before."""
    for table in LABELS.keys() & old.tables.keys():
        columns: list[OldColumn] = []
        for column in old.tables[table]:
            taken = {each.key for each in columns}
            if (table, column.key) == ("boreholes", "level") and "ground_level" not in taken:
                column = column._replace(key="ground_level", label=PILE.by_name["ground_level"])
                if any(map(old.is_filled, column.cells)):
                    old.notices.append(Notice(Topic.NOW_READ, column.cells[0].sheet, _LEVELS_ARE_READ))
            elif column.label and column.key in taken:
                column = column._replace(key="", label=None)
            columns.append(column)
        old.tables[table] = columns


def _rows(old: OldInputs, table: str) -> list[Record]:
    """Down to the last that is in use."""
    columns = old.tables.get(table, [])
    rows = [
        {
            column.key: value.code if isinstance(value := old.book.value(cell), CellError) else value
            for column, cell in zip(columns, cells, strict=True)
            if old.is_filled(cell)
        }
        for cells in zip(*(column.cells for column in columns), strict=True)
    ]
    while rows and not rows[-1]:
        rows.pop()
    return rows
