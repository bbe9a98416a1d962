"""The sheet on which the new workbook keeps what its upgrade had to say."""

from collections.abc import Sequence

from xlnsf.boreholes.investigation import printable
from xlnsf.catalogue.arguments import Choice
from xlnsf.templates import styles
from xlnsf.templates.layout import Entry, Layout, Text
from xlnsf.upgrading.notices import Notice, Topic

SHEET, SETTLED = "Upgrade", "upgrade_settled"
HELD = f"NOT CHECKED: some inputs of the old workbook could not be carried. See the sheet {SHEET}."


def hold_back(layout: Layout, name: str) -> None:
    """No verdict may rest on the loss of something that the user said, until they have dealt with it."""
    cell = layout.names[name].first
    entries = next(sheet.entries for sheet in layout.sheets if sheet.name == cell.sheet)
    entries[cell] = entries[cell]._replace(value=f'=IF({SETTLED}="yes",{entries[cell].value[1:]},"{HELD}")')


def lay_out(layout: Layout, source: str, notices: Sequence[Notice]) -> None:
    sheet = layout.sheet(SHEET, [32, 62])
    sheet.title("What the upgrade did")
    sheet.note(
        Text(
            f"The inputs and the title block come from {printable(source)}. This page is a record, and does not follow "
            "later changes. Addresses are those of the old workbook, except for new inputs."
        )
    )
    for topic in Topic:
        if not (own := [notice for notice in notices if notice.topic is topic]):
            continue
        sheet.heading(topic.value)
        for _, where, text in own:
            sheet.put(1, Entry(Text(printable(where)), styles.LABEL | {"valign": "top"}))
            sheet.put(2, Entry(Text(printable(text)), styles.LABEL | {"valign": "top"}))
            sheet.row += 1
        if topic is Topic.LOST:
            sheet.put(1, Entry("Have you dealt with each of these?", styles.RESULT))
            layout.names[SETTLED] = answer = sheet.put(2, Entry("no", styles.INPUT))
            sheet.validations.append((answer, Choice("answer", ("yes", "no"))))
            sheet.row += 1
            sheet.note("The verdict is NOT CHECKED until the answer is yes.")
    if not notices:
        sheet.line("Every input was carried, and no result changed.", styles.PROSE)
