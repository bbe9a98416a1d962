"""The findings of an audit. Each has a cell, and a sentence that says what to do."""

from collections.abc import Iterable, Iterator, Sequence

from xlnsf import progress
from xlnsf.catalogue.arguments import Caution
from xlnsf.catalogue.errors import errors_in
from xlnsf.catalogue.function import Function
from xlnsf.catalogue.values import quoted, shown
from xlnsf.checking import flow
from xlnsf.checking.groups import Finding, Group, grouped
from xlnsf.checking.growth import sized_like
from xlnsf.checking.long_runs import long_runs, routine_rows
from xlnsf.checking.original import OnPurpose, Original
from xlnsf.checking.shapes import Runs, shape
from xlnsf.checking.unvouched import unvouched, with_arrays
from xlnsf.workbook import syntax
from xlnsf.workbook.book import Book
from xlnsf.workbook.calculation import Call
from xlnsf.workbook.document import without_collection
from xlnsf.workbook.references import Cell

__all__ = ["Audit", "Finding", "steady"]

_VOLATILE = ("NOW", "TODAY", "RAND", "RANDBETWEEN", "RANDARRAY")


class Audit:
    """A copy of a template is also compared with its `original`, or has a finding on why it is `not_compared`.

    Advice against what the original does on purpose, such as Fs = 1.5 in a comparison, is a remark and no finding.
    `findings` and `remarks` go cell by cell; `causes` and `remark_causes` have the same, gathered for a reader.
    """

    @without_collection()
    def __init__(self, book: Book, original: Original | None = None, not_compared: Finding | None = None) -> None:
        calculation, routine = book.calculation, _routine(book)
        self.book, self.runs = book, Runs(book.document, routine)
        self.calls = calculation.calls_outside(routine)
        self.doubts = unvouched(calculation)
        unsure = set(with_arrays(calculation, calculation.unknown | calculation.unverified))
        found = [each for each in (*_errors(book, self.calls), *_stale(book)) if each.cell not in unsure]
        found += [*_calls(book, self.calls), *_broken_runs(self.runs)]
        found += [Finding(cell, *doubt) for cell, doubt in self.doubts.items()]
        if not_compared:
            found.append(not_compared)
        meant: set[Finding] = set()
        if original:
            found += _changed(book, sized_like(original, book), self.runs)
            meant.update(_meant(book, original.on_purpose))
        order = {sheet: place for place, sheet in enumerate(book.document.sheets)}
        found = sorted(set(found), key=lambda finding: (order.get(finding.cell.sheet, 0), finding))
        self.findings: list[Finding] = [finding for finding in found if finding not in meant]
        self.remarks: list[Finding] = [finding for finding in found if finding in meant]
        sources = {"error": _error_sources(book, self.findings), "stale": _stale_sources(book, self.findings)}
        self.causes: list[Group] = grouped(self.findings, self.runs.shapes, sources)
        self.remark_causes: list[Group] = grouped(self.remarks, self.runs.shapes, {})


def _routine(book: Book) -> dict[Cell, Cell]:
    """The cells of very long runs whose calls have nothing to report, each with the first cell of its run."""
    routine = {}
    for run in long_runs(book.calculation):
        if function := syntax.function_of(book.document.nodes(run.cells[0])[0]):
            for cell, arguments in progress.track(routine_rows(run), "Auditing"):
                if not function.cautions(*arguments):
                    routine[cell] = run.cells[0]
    return routine


def _error_sources(book: Book, findings: Sequence[Finding]) -> dict[Cell, Cell]:
    """The reason for an error that was passed on ends with the cell that it came from."""
    cells = {str(cell): cell for cell, kind, _ in findings if kind == "error"}
    named = {cell: book.error_cells[cell].reason.partition(" from ")[2] for cell in cells.values()}
    return {cell: cells[name] for cell, name in named.items() if name in cells}


def _stale_sources(book: Book, findings: Sequence[Finding]) -> dict[Cell, Cell]:
    stale = {cell: None for cell, kind, _ in findings if kind == "stale"}
    sources = {cell: anchor for anchor, area in book.calculation.arrays.items() for cell in area.among(stale)}
    sources = {cell: anchor for cell, anchor in sources.items() if anchor in stale and anchor != cell}
    return sources | {c: source for c in stale if (source := next(book.calculation.precedents(c, stale), None))}


def _errors(book: Book, calls: Sequence[Call]) -> Iterator[Finding]:
    calculation, errors = book.calculation, book.error_cells
    for cell, error in errors.items():
        yield Finding(cell, "error", f"{error.code} {error.reason}. Correct it at its cause.")
    showing = {*errors, *(anchor for anchor, area in calculation.arrays.items() if any(area.among(errors)))}
    hidden = {cell: f"{code} inside the formula" for cell, code in calculation.caught.items()}
    for call in calls:
        if error_inside := next(errors_in(call.result), None):
            hidden[call.cell] = f"{error_inside.code} from {call.node.function} ({error_inside.reason})"
    for cell in hidden.keys() - showing:
        yield Finding(cell, "hidden_error", f"The cell hides {hidden[cell]}. Correct the cause, or let the error show.")


def steady(book: Book, cells: Iterable[Cell]) -> list[Cell]:
    """Those of some changed cells that did not change through the clock or chance."""
    changed = dict.fromkeys(cells)
    texts = (formula.text.upper() for formula in book.document.formulas.values())
    if not changed or not any(word in text for text in texts for word in _VOLATILE):
        return list(changed)
    loose = [c for c in changed if any(node.function in _VOLATILE for node in syntax.walk(book.document.nodes(c)))]
    readers: dict[Cell, list[Cell]] = {}
    for cell in changed:
        for other in book.calculation.precedents(cell, changed):
            readers.setdefault(other, []).append(cell)
    while loose:
        changed.pop(cell := loose.pop(), None)
        loose += readers.pop(cell, [])
    return list(changed)


def _stale(book: Book) -> Iterator[Finding]:
    stored = book.document.values
    for cell in steady(book, (c for c in book.differences(stored) if c in stored and c not in book.calculation.kept)):
        old, new = (shown(v, 12) if isinstance(v, float) else quoted(v) for v in (stored[cell], book.value(cell)))
        if old == new:
            new = "a text that differs in its spaces, or further on"
        yield Finding(cell, "stale", f"The file shows {old}, but the formula gives {new}. Recalculate, and save again.")


def _cautions(call: Call, function: Function) -> list[Caution]:
    """A call with too many arguments has none: it is an error. A note is no finding."""
    found = function.cautions(*call.arguments) if len(call.arguments) <= len(function.arguments) else []
    return [caution for caution in found if caution.kind != "note"]


def _cautioned(call: Call, function: Function, caution: Caution) -> Finding:
    return Finding(call.cell, caution.kind, f"{function.cell_name}: {caution.message}.")


def _meant(book: Book, on_purpose: Sequence[OnPurpose]) -> Iterator[Finding]:
    """The advice against each deliberate value, while the copy still has that value. Nothing else is excused."""
    for cell, argument, value in on_purpose:
        for call in book.calculation.calls:
            if call.cell != cell or not (function := syntax.function_of(call.node)):
                continue
            for caution in _cautions(call, function):
                if caution.kind == "advice" and not caution.arguments and not argument:  # it comes with every result
                    yield _cautioned(call, function, caution)
                elif caution.kind == "advice" and caution.arguments == (argument,):
                    place = [each.name for each in function.arguments].index(argument)
                    if function.padded(call.arguments)[place] == value:
                        yield _cautioned(call, function, caution)


def _calls(book: Book, made: Sequence[Call]) -> Iterator[Finding]:
    calls = [(call, function) for call in made if (function := syntax.function_of(call.node))]
    low = any(getattr(function, "for_resistance", False) for _, function in calls)
    rules, said = flow.ResistanceRules(book.document), set()
    for call, function in progress.track(calls, "Auditing"):
        for caution in _cautions(call, function):
            # Many calls read the same two tables, and a doubt about those is told once.
            key = caution, *map(syntax.written, call.node.arguments[:2]), call.cell.sheet
            if key not in said or function.arguments[0].name != "layers":
                said.add(key)
                yield _cautioned(call, function, caution)
        yield from (Finding(call.cell, "unit", text) for text in flow.unit_clashes(book.document, call, function))
        for argument, nodes in zip(function.arguments, call.node.arguments, strict=False):
            if low and argument.name in ("drag", "design_drag") and (rule := rules.behind(nodes, call.cell)):
                why = "a rule for resistance, which errs low. Find the drag by the β or α method (Wong, slide 18)."
                yield Finding(call.cell, "advice", f"{function.cell_name}: the drag comes from {rule}, {why}")


def _broken_runs(runs: Runs) -> Iterator[Finding]:
    for cell, model in dict(runs.broken()).items():
        cure = f"Fill it from {model.a1}, or say beside it why it differs."
        if cell in runs.shapes:
            yield Finding(cell, "pattern", f"Its formula differs from those of its run. {cure}")
        else:
            yield Finding(
                cell, "overtyped", f"{shown(runs.document.values[cell])} is typed into a run of formulas. {cure}"
            )


def _changed(book: Book, original: Original, runs: Runs) -> Iterator[Finding]:
    document, home = book.document, book.area("xlnsf_template").first
    moved = [name for name, area in original.names.items() if document.area(name, home) != area]
    wanted = {cell: syntax.parse(text) for cell, text in original.formulas.items()}
    if moved:
        why = (
            f"Cells have been moved or renamed ({moved[0]} is one), so only the form of each formula could be compared"
        )
        yield Finding(home, "template", f"{why} with the template's. Check the references, or fill in a new copy.")
        forms = {shape(nodes, cell, addresses=False) for cell, nodes in wanted.items()}
        for cell in document.formulas:
            if shape(document.nodes(cell), cell, addresses=False) not in forms:
                yield Finding(cell, "template", f"The template {original.name} has no such formula. Check it.")
        return
    for cell, nodes in wanted.items():
        if (runs.shapes.get(cell) or shape(document.nodes(cell), cell)) != shape(nodes, cell):
            has = f"The template {original.name} has ={original.formulas[cell]} here"
            yield Finding(cell, "template", f"{has}. Restore it, or check the change.")
