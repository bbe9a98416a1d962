"""`xlnsf upgrade`: a new copy of a template, filled with the inputs of one in format 1."""

import textwrap
from typing import NamedTuple

from xlnsf.catalogue.values import quoted, shown
from xlnsf.checking import ledger, main_results
from xlnsf.limits import FileError
from xlnsf.templates import TEMPLATES, writer
from xlnsf.templates.template import FORMAT
from xlnsf.upgrading import record, schedule
from xlnsf.upgrading.carrying import Carrying
from xlnsf.upgrading.changes import changes
from xlnsf.upgrading.form import OLD_FORMAT, Form, form_of
from xlnsf.upgrading.leftovers import leftovers
from xlnsf.upgrading.new_inputs import NewInputs
from xlnsf.upgrading.notices import Notice, Topic
from xlnsf.upgrading.now_read import now_read
from xlnsf.upgrading.old_inputs import OldInputs
from xlnsf.workbook.book import Book
from xlnsf.workbook.references import Cell

_MOST_LISTED = 20


class Upgrade(NamedTuple):
    data: bytes
    template: str
    carried: int  # how many filled cells
    notices: list[Notice]

    def about(self, topic: Topic) -> list[Notice]:
        return [notice for notice in self.notices if notice.topic is topic]

    @property
    def is_whole(self) -> bool:
        """Whether nothing of the user's stays behind, and nothing waits for them."""
        return not any(notice.holds_back or notice.topic is Topic.LEFT for notice in self.notices)

    def as_text(self) -> str:
        lines = []
        for topic in Topic:
            own = self.about(topic)
            if topic is Topic.NEW and own:
                lines += [
                    f"{topic.value}:",
                    *textwrap.wrap(
                        ", ".join(each.where for each in own), 100, initial_indent="  ", subsequent_indent="  "
                    ),
                ]
            elif own:
                lines += [f"{topic.value}:", *(f"  {each.where}: {each.text}" for each in own[:_MOST_LISTED])]
                if len(own) > _MOST_LISTED:
                    lines.append(f"  The other {len(own) - _MOST_LISTED:,} are on the sheet {record.SHEET}.")
        if not self.about(Topic.CHANGED):
            lines.append("No result changed.")
        if any(notice.holds_back for notice in self.notices):
            lines.append(f"The new verdict is NOT CHECKED until you answer the question on the sheet {record.SHEET}.")
        return "\n".join(lines)


def upgrade(book: Book) -> Upgrade:
    try:
        form = _form(book)
        old = OldInputs(book, form)
    except FileError as error:
        raise FileError(f"{book.path}: {error}" if book.path else str(error)) from None
    template = TEMPLATES[form.original.name]
    growing = tuple(form.original.growing)
    layout = template.layout(**schedule.contents(old)) if growing else template.layout()
    carrying = Carrying(old, NewInputs(layout), growing)
    notices = [*old.notices, *carrying.notices, *leftovers(old, growing)]
    draft = Book(writer.workbook(layout, template.title))
    notices += now_read(old, draft)
    held = {}
    if any(notice.holds_back for notice in notices):
        verdict = main_results.MAIN_RESULTS[template.name].sentences[0]
        record.hold_back(layout, verdict)
        held[verdict] = record.HELD
    notices += changes(carrying, draft, held)
    record.lay_out(layout, book.path.name if book.path else "an older workbook", notices)
    return Upgrade(writer.workbook(layout, template.title), template.name, len(carrying.filled), notices)


def _form(book: Book) -> Form:
    document = book.document
    areas = [document.area(name, Cell("", 1, 1)) for name in ("xlnsf_template", "xlnsf_format")]
    name, number = (document.values.get(area.first) if area else None for area in areas)
    if name is None:
        raise FileError(
            "this is no copy of an xlnsf template, or it has lost its sheet About. "
            "A workbook of your own needs no upgrade: its formulas keep working"
        )
    if document.sheet(ledger.SHEET):
        raise FileError("this is a checker's copy; upgrade the workbook that it was exported from")
    if type(number) is float and number == FORMAT:
        raise FileError(f"it is already in format {FORMAT}, so there is nothing to upgrade")
    if type(number) is not float or number != OLD_FORMAT:
        raise FileError(
            f"its template format is {'missing' if number is None else quoted(number)}, and this version of xlnsf "
            f"upgrades only format {OLD_FORMAT}. If no newer xlnsf made it, restore the entry on the sheet About"
        )
    if (form := form_of(shown(name))) is None:
        raise FileError(
            f"format {OLD_FORMAT} has no template {quoted(shown(name))}; restore the entry on the sheet About"
        )
    return form
