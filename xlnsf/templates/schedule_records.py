"""The schedule's sheets that keep what was imported, for the checker.

No formula reads them, so one with nothing to list is left out.
"""

from collections.abc import Mapping

from xlnsf.boreholes.investigation import Investigation
from xlnsf.inputs.labels import LAYERS
from xlnsf.inputs.table import Record
from xlnsf.templates import site_inputs
from xlnsf.templates.layout import Column, Layout, words
from xlnsf.templates.schedule_contents import cells_of


def lay_out(layout: Layout, site: Investigation) -> None:
    def listed(name: str, title: str, rows: list[Record], columns: Mapping[str, tuple[str, float]]) -> None:
        if not rows:
            return
        sheet = layout.sheet(name, [width for _, width in columns.values()])
        sheet.title(title)
        sheet.header_row = sheet.row
        cells = [
            Column(key, header, cells_of(rows, key))
            if key in ("depth", "value")
            else words(key, header, cells_of(rows, key))
            for key, (header, _) in columns.items()
        ]
        sheet.table(name, cells, len(rows), named=False)

    tests: list[Record] = [
        test._asdict()
        | {"is_refusal": "refusal" if test.is_refusal else "", "value": test.value and round(test.value, 2)}
        for test in site.tests
    ]
    place = {"borehole": ("Borehole", 16), "depth": ("Depth (m)", 9)}
    spt = place | {"value": ("N", 7), "is_refusal": ("Refusal", 9), "reported": ("As reported", 55)}
    listed("SPT", "Standard penetration tests", [test for test in tests if test["quantity"] == "n"], spt)
    others = [
        test | {"quantity": site_inputs.header(LAYERS, test["quantity"])} for test in tests if test["quantity"] != "n"
    ]
    columns = place | {"quantity": ("Quantity", 19), "value": ("Value", 8), "reported": ("As reported", 44)}
    listed("Other tests", "Unit weights and undrained strengths", others, columns)
    listed("Details", "Remarks in the logs", site.details, place | {"text": ("Remark", 71)})
    listed(
        "Notes",
        "Doubts about the imported files",
        [note._asdict() for note in site.notes],
        {"where": ("Where", 18), "text": ("Note", 78)},
    )
    listed(
        "Columns",
        "How each imported column was read",
        [reading._asdict() | {"label": reading.label or "not read"} for reading in site.readings],
        {"where": ("Where", 24), "header": ("Header", 34), "label": ("Read as", 24), "unit": ("In the unit", 14)},
    )
