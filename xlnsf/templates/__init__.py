"""The template workbooks: one module each, on a small kit of blocks."""

from xlnsf.catalogue.values import plain, quoted, shown
from xlnsf.checking import ledger
from xlnsf.checking.audit import Audit, Finding
from xlnsf.checking.original import Original, frozen, frozen_formats
from xlnsf.limits import FileError
from xlnsf.templates import (
    code_comparison,
    downdrag,
    ec7_example,
    friction_methods,
    load_test,
    pile_design,
    pile_schedule,
)
from xlnsf.templates.template import FORMAT, Template
from xlnsf.workbook.book import Book
from xlnsf.workbook.references import Cell

_MODULES = (pile_design, pile_schedule, downdrag, load_test, code_comparison, friction_methods, ec7_example)
TEMPLATES: dict[str, Template] = {module.TEMPLATE.name: module.TEMPLATE for module in _MODULES}


def find(name: str) -> Template:
    for template in TEMPLATES.values():
        if plain(template.name) == plain(name).removesuffix(".xlsx"):
            return template
    raise FileError(f"there is no template {name}; choose from: {', '.join(TEMPLATES)}")


def audit(book: Book) -> Audit:
    """A copy of a template is also compared with it, in the format that it was made in, unless it has been exported."""
    name_at, format_at = (book.document.area(name, Cell("", 1, 1)) for name in ("xlnsf_template", "xlnsf_format"))
    if name_at is None or book.document.sheet(ledger.SHEET):
        return Audit(book)
    name = book.value(name_at.first)
    number = book.value(format_at.first) if format_at else None
    known = sorted({*frozen_formats(), FORMAT})
    if type(number) is not float or number not in known:
        given = "missing" if number is None else quoted(number)
        why = f"The template format is {given}, and this version of xlnsf knows only {', '.join(map(str, known))}"
        return _not_compared(book, (format_at or name_at).first, why)
    original = _original(int(number), shown(name))
    if original is None:
        return _not_compared(book, name_at.first, f"Format {shown(number)} has no template {quoted(shown(name))}")
    return Audit(book, original)


def _original(number: int, name: str) -> Original | None:
    """Only a format that has not been released comes from the templates' code."""
    if number in frozen_formats():
        return frozen(number, name)
    return TEMPLATES[name].original() if name in TEMPLATES else None


def _not_compared(book: Book, cell: Cell, why: str) -> Audit:
    cure = "If a newer xlnsf made the file, audit it with that version; otherwise restore the entry on the sheet About."
    message = f"{why}, so the formulas were not compared with a template's. {cure}"
    return Audit(book, not_compared=Finding(cell, "template", message))
