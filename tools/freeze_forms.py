"""Writes down a released format's inputs and fixed texts, for `xlnsf upgrade`.

Run it with that release's code, not today's. The file for format 1 came from a checkout of 0.1.0:

    PYTHONPATH=CHECKOUT python tools/freeze_forms.py xlnsf/upgrading/format_1.json
"""

import json
import sys
from pathlib import Path
from typing import Any

from xlnsf.templates import TEMPLATES, styles
from xlnsf.templates.layout import Layout, is_formula

_RECORDS = ("SPT", "Other tests", "Details", "Notes")  # the schedule's sheets that keep what was imported


def form_of(layout: Layout) -> dict[str, Any]:
    entries = {cell: entry for sheet in layout.sheets for cell, entry in sheet.entries.items()}
    inputs = {
        cell
        for cell, entry in entries.items()
        if entry.style.get("bg_color") == styles.INPUT["bg_color"] and cell.sheet != "About"
    }
    is_schedule, tables, filled = "boreholes" in layout.names, dict[str, Any](), set(inputs)
    for (table, key), area in layout.columns.items():
        if area.first in inputs or (is_schedule and table in ("boreholes", *_RECORDS)):
            name = "test_loads" if table == "record" else table if table in layout.names else ""
            record = tables.setdefault(table, {"name": name, "sheet": area.sheet, "header_row": area.top - 1})
            header = entries[area.first.moved(-1, 0)].value
            record.setdefault("columns", []).append({"key": key, "header": header, "column": area.left})
            filled.update(area.cells())
    filled.update(cell for sheet in layout.sheets for area, _ in sheet.arrays for cell in area.cells())
    return {
        "sheets": [sheet.name for sheet in layout.sheets],
        "inputs": [name for name, area in layout.names.items() if area.size == 1 and area.first in inputs],
        "tables": tables,
        "charts": {sheet.name: len(sheet.charts) for sheet in layout.sheets if sheet.charts},
        "texts": {
            str(cell): entry.value
            for cell, entry in entries.items()
            if cell not in filled and entry.value not in (None, "") and not is_formula(entry.value)
        },
    }


if __name__ == "__main__":
    forms = {name: form_of(template.layout()) for name, template in TEMPLATES.items()}
    Path(sys.argv[1]).write_bytes((json.dumps(forms, ensure_ascii=False, indent=1) + "\n").encode())
