"""The template workbooks: one module each, on a small kit of blocks."""

from xlnsf.catalogue.values import plain
from xlnsf.checking import ledger
from xlnsf.checking.audit import Audit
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
from xlnsf.templates.template import Template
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
    """A copy of one of the templates is also compared with it, unless it has been exported."""
    area = None if book.document.sheet(ledger.SHEET) else book.document.area("xlnsf_template", Cell("", 1, 1))
    template = TEMPLATES.get(str(book.value(area.first))) if area else None
    return Audit(book, template.original(book) if template else None)
