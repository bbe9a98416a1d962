"""A template: its sheets, behind an About sheet that says what they are."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from xlnsf.catalogue.help import VERSION
from xlnsf.catalogue.sources import PUBLICATIONS
from xlnsf.checking.export import Export
from xlnsf.checking.original import Original
from xlnsf.templates import styles, writer
from xlnsf.templates.layout import ADD_IN_TEST, Entry, Layout, Sheet, is_formula
from xlnsf.workbook.book import Book

FORMAT = 2

_WITHOUT_THE_ADD_IN = (
    "Formulas that start with NSF_ need the xlnsf add-in. If you have it, use Repair on its tab of the ribbon.",
    "If you do not, close this file without saving, since saving replaces its results with errors. You can read them "
    "in Protected View, before Enable Editing. To change inputs, install xlnsf, or ask the sender for the checker's "
    "copy, which has plain formulas. “xlnsf export” writes that copy, and “xlnsf audit” checks this file.",
)


class Template(NamedTuple):
    name: str
    title: str
    purpose: str
    how: Sequence[str]
    sources: Sequence[str]
    limits: Sequence[str]
    lay_out: Callable[..., None]
    growing: Sequence[str] = ()  # the tables whose size follows their contents; see checking/growth.py

    def layout(self, **contents: Any) -> Layout:
        layout = Layout()
        self._about(layout.sheet("About", [20, 74]))
        self.lay_out(layout, **contents)
        return layout

    def build(self, **contents: Any) -> bytes:
        return writer.workbook(self.layout(**contents), self.title)

    def plain(self) -> bytes:
        """The checker's copy, which needs no add-in."""
        return Export(Book(self.build())).data

    def original(self) -> Original:
        """What the audit compares a copy with, and what a release freezes."""
        layout = self.layout()
        formulas = {area.first: layout.resolved(text, s.name)[1:] for s in layout.sheets for area, text in s.arrays}
        for sheet in layout.sheets:
            for cell, (value, style, _, place) in sheet.entries.items():
                if is_formula(value) and style.get("bg_color") != styles.INPUT["bg_color"]:
                    formulas[cell] = layout.resolved(value, sheet.name, place)[1:]
        growing = {table: _headers(layout, table) for table in self.growing}
        return Original(self.name, layout.names, formulas, growing, layout.on_purpose)

    def _about(self, sheet: Sheet) -> None:
        sheet.top_line(self.title)
        sections = {
            "Purpose": [self.purpose],
            "How to fill it in": [f"{number}. {text}" for number, text in enumerate(self.how, 1)],
            "If cells show errors such as #NAME?": _WITHOUT_THE_ADD_IN,
            "Sources": [PUBLICATIONS.get(source, source) for source in self.sources],
            "Limits": self.limits,
        }
        for heading, paragraphs in sections.items():
            sheet.heading(heading)
            for paragraph in paragraphs:
                sheet.line(paragraph, styles.PROSE)
        sheet.heading("Colour key")
        key = [
            ("Input", styles.INPUT, "Yours to change."),
            ("Calculated", styles.CALCULATED, "A live formula. Do not type over it."),
            ("Printed", styles.PRINTED, "A value as a publication prints it."),
        ]
        for word, style, meaning in key:
            sheet.put(1, Entry(word, style))
            sheet.put(2, Entry(meaning, styles.LABEL | {"indent": 1}))
            sheet.row += 1
        sheet.heading("This file")
        facts = [("Template", "template", self.name), ("Template format", "format", FORMAT)]
        facts += [
            ("Made by xlnsf", "version", VERSION),
            ("Test: K0 at 30°", ADD_IN_TEST.removeprefix("xlnsf_"), "=NSF_K0(30)"),
        ]
        for label, name, value in facts:
            sheet.put(1, Entry(label, styles.LABEL))
            sheet.layout.names[f"xlnsf_{name}"] = sheet.put(2, Entry(value, styles.LABEL | {"align": "left"}))
            sheet.row += 1


def _headers(layout: Layout, table: str) -> list[str]:
    area = layout.names[table]
    sheet = next(sheet for sheet in layout.sheets if sheet.name == area.sheet)
    if sheet.row > area.bottom + 1:
        raise ValueError(f"the table {table} grows, so nothing may stand below it")
    return [sheet.entries[cell].value for cell in area._replace(bottom=area.top).cells()]
