"""The sheet on which the new workbook keeps what its upgrade had to say."""

from collections.abc import Sequence

from xlnsf.boreholes.investigation import printable
from xlnsf.catalogue.arguments import Choice
from xlnsf.templates import styles
from xlnsf.templates.layout import Entry, Layout, Text
from xlnsf.upgrading.notices import Notice, Topic

SHEET, SETTLED = "Upgrade", "upgrade_settled"
HELD = f"NOT CHECKED: the upgrade left something for you to settle. See the sheet {SHEET}."


def hold_back(layout: Layout, name: str) -> None:
    """No verdict may rest on the loss of something that the user said, or on something that they never said."""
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
    if waiting := dict.fromkeys(notice.topic for notice in notices if notice.holds_back):
        sheet.heading("The verdict is NOT CHECKED until you answer yes")
        lists = " and ".join(f"“{topic.value}”" for topic in waiting)
        sheet.put(1, Entry(f"Have you dealt with all that stands under {lists}?", styles.LABEL))
        layout.names[SETTLED] = answer = sheet.put(2, Entry("no", styles.INPUT))
        sheet.validations.append((answer, Choice("answer", ("yes", "no"))))
        sheet.row += 1
    for topic in Topic:
        if own := [notice for notice in notices if notice.topic is topic]:
            sheet.heading(topic.value)
            if topic is Topic.NEW:
                sheet.note("A new copy of the template has an example in each. Fill in those that you need.")
        for notice in own:
            for column, text in enumerate((notice.where, notice.text), 1):
                sheet.put(column, Entry(Text(printable(text)), styles.LABEL | {"valign": "top"}))
            sheet.row += 1
    if not notices:
        sheet.line("Every input was carried, and no result changed.", styles.PROSE)
