"""Whatever the old workbook holds that is neither an input nor the template's own."""

from collections import Counter
from collections.abc import Collection, Iterator

from xlnsf.catalogue.values import is_blank, quoted
from xlnsf.checking.groups import ranges
from xlnsf.checking.growth import sized_like
from xlnsf.checking.shapes import shape
from xlnsf.console import counted
from xlnsf.upgrading.notices import Notice, Topic
from xlnsf.upgrading.old_inputs import OldInputs
from xlnsf.workbook import syntax
from xlnsf.workbook.package import Package, reading
from xlnsf.workbook.references import Cell

_MOST_SHOWN = 6
_MOVED = (
    "Rows, columns or sheets have been inserted, deleted or renamed. The inputs were found by their names, but a "
    "formula of the template in which only a reference was changed cannot be told from the others."
)


def leftovers(old: OldInputs, growing: Collection[str]) -> Iterator[Notice]:
    package = Package(old.document.data)
    with reading():
        tabs = [tab.attrib["name"] for tab in package.xml(old.document.part).iterfind("{*}sheets/{*}sheet")]
        attached = [notice for sheet in old.sheets for notice in _attached(old, package, sheet)]
    filled = Counter(cell.sheet for cell in old.document.values.keys() | old.document.formulas.keys())
    for tab in tabs:
        if tab not in old.sheets.values():
            yield Notice(Topic.LEFT, tab, f"This sheet is your own, with {counted(filled[tab], 'filled cell')}.")
    yield from _cells(old, growing)
    yield from attached
    for name in old.document.names.values():
        if not name.name.startswith("_xl") and (name.sheet or name.name.casefold() not in old.form.original.names):
            yield Notice(Topic.LEFT, name.name, f"This name is your own, for ={name.formula}.")
    if package.related(old.document.part, "vbaProject"):
        yield Notice(Topic.LEFT, "Macros", "The workbook has macros.")


def _cells(old: OldInputs, growing: Collection[str]) -> Iterator[Notice]:
    """Cells are compared by address. Once any have moved, they are compared by their content instead."""
    document, original = old.document, sized_like(old.form.original, old.book)
    has_moved = any(old.area(name) != area for name, area in original.names.items())
    if has_moved:
        yield Notice(Topic.LEFT, "Layout", _MOVED)

    def now(cell: Cell) -> Cell:
        return cell._replace(sheet=old.sheets.get(cell.sheet, cell.sheet))

    formulas = {now(cell): syntax.parse(text) for cell, text in original.formulas.items()}
    texts = {now(cell): text for cell, text in old.form.texts.items()}
    forms = {(cell.sheet, shape(nodes, cell, addresses=False)) for cell, nodes in formulas.items() if has_moved}
    displaced = Counter((cell.sheet, text) for cell, text in texts.items() if document.values.get(cell) != text)

    def is_the_templates(cell: Cell) -> bool:
        if cell in document.formulas:
            if has_moved:
                return (cell.sheet, shape(document.nodes(cell), cell, addresses=False)) in forms
            return cell in formulas and shape(document.nodes(cell), cell) == shape(formulas[cell], cell)
        value = document.values[cell]
        if is_blank(value) or cell in old.in_arrays or texts.get(cell) == value:
            return True
        displaced[cell.sheet, value] -= 1
        return displaced[cell.sheet, value] >= 0

    # Below the schedule's tables, 0.1.0 held back its verdict for such rows. Leaving them out must not release it.
    tables = [area for table in growing if (area := old.area(table))]
    found: dict[tuple[Topic, str], list[Cell]] = {}
    for cell in sorted({*document.values, *document.formulas} - old.seen):
        if cell.sheet not in old.sheets.values() or is_the_templates(cell):
            continue
        if any(cell.sheet == area.sheet and cell.row > area.bottom and cell.column <= area.right for area in tables):
            kind = Topic.LOST, "Typed below the table, where it was not read"
        elif not has_moved and cell in formulas:
            kind = Topic.LEFT, "Typed over a formula, which the new workbook has again"
        elif has_moved:
            kind = Topic.LEFT, "Typed outside the inputs, or over a formula"
        else:
            kind = Topic.LEFT, "Typed outside the inputs"
        found.setdefault(kind, []).append(cell)
    for (topic, what), cells in found.items():
        for area in ranges(cells):
            contents = [old.content(cell) for cell, _ in zip(area.cells(), range(_MOST_SHOWN), strict=False)]
            yield Notice(topic, str(area), f"{what}: {', '.join(contents)}{', …' if area.size > _MOST_SHOWN else '.'}")
    cleared = [cell for cell in formulas if not has_moved and cell.sheet in document.sheets and not old.is_filled(cell)]
    for area in ranges(cleared):
        yield Notice(Topic.LEFT, str(area), "The formula was cleared. The new workbook has it again.")


def _attached(old: OldInputs, package: Package, shipped: str) -> Iterator[Notice]:
    """Comments, and what is drawn on one of the template's sheets. Excel stores a note for each threaded comment."""
    sheet = old.sheets[shipped]
    part, comments = old.document.sheets[sheet], dict[str, list[str]]()
    for threads in package.related(part, "threadedComment"):
        for comment in package.xml(threads).iter("{*}threadedComment"):
            comments.setdefault(comment.get("ref"), []).append(comment.findtext("{*}text") or "")
    for notes in package.related(part, "comments"):
        for comment in package.xml(notes).iter("{*}comment"):
            comments.setdefault(comment.get("ref"), ["".join(text.text or "" for text in comment.iter("{*}t"))])
    for a1, texts in comments.items():
        yield Notice(Topic.LEFT, f"{sheet}!{a1}", f"A comment: {quoted(' '.join(texts))}.")
    drawn = sum(len(package.xml(drawing)) for drawing in package.related(part, "drawing"))
    if (own := drawn - old.form.charts.get(shipped, 0)) > 0:
        yield Notice(Topic.LEFT, sheet, f"You have added {counted(own, 'picture')}, charts and shapes included.")
