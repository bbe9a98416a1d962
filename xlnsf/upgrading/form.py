"""What the templates of format 1 asked for, and what they said. `tools/freeze_forms.py` wrote it down."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from xlnsf.checking.original import Original, frozen
from xlnsf.workbook.references import Cell, area_of, split_sheet

OLD_FORMAT = 1


class ShippedColumn(NamedTuple):
    key: str
    header: str
    column: int


class ShippedTable(NamedTuple):
    """`name` is the defined name that finds the table. Without one, its sheet and its headers do."""

    name: str
    sheet: str
    header_row: int
    columns: Sequence[ShippedColumn]


class Form(NamedTuple):
    """`inputs` are the names of the single inputs. `texts` are the cells that are neither inputs nor formulas."""

    original: Original
    sheets: Sequence[str]
    inputs: Sequence[str]
    tables: Mapping[str, ShippedTable]
    charts: Mapping[str, int]
    texts: Mapping[Cell, Any]


def form_of(template: str) -> Form | None:
    """None if format 1 had no template of the name."""
    if (original := frozen(OLD_FORMAT, template)) is None:
        return None
    record = json.loads(Path(__file__).with_name(f"format_{OLD_FORMAT}.json").read_text("utf-8"))[template]
    tables = {
        key: ShippedTable(**table | {"columns": [ShippedColumn(**column) for column in table["columns"]]})
        for key, table in record["tables"].items()
    }
    texts = {area.first: text for a1, text in record["texts"].items() if (area := area_of(*split_sheet(a1)))}
    return Form(original, record["sheets"], record["inputs"], tables, record["charts"], texts)
