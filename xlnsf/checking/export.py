"""The checker's copy: our calls become plain formulas, or values that turn to #N/A when their inputs change."""

import re
from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

from xlnsf import progress
from xlnsf.checking import links
from xlnsf.checking.audit import steady
from xlnsf.checking.ledger import Ledger
from xlnsf.checking.long_runs import long_runs, routine_rows
from xlnsf.checking.plain import Converter, NotPlain
from xlnsf.checking.unvouched import Doubt, unvouched, with_arrays
from xlnsf.limits import FileError
from xlnsf.workbook import syntax
from xlnsf.workbook.bands import editing
from xlnsf.workbook.book import Book, agree
from xlnsf.workbook.calculation import Call
from xlnsf.workbook.dependants import spread
from xlnsf.workbook.document import without_collection
from xlnsf.workbook.filled import Run
from xlnsf.workbook.looks import Looks
from xlnsf.workbook.package import Package
from xlnsf.workbook.references import Area, Cell, shifted
from xlnsf.workbook.rewrite import Rewriter
from xlnsf.workbook.syntax import REFERENCE, Node

_LONGEST_FORMULA = 8192
_ROUNDS = 5
_BRANCHES = re.compile(r"\b(IF|CHOOSE|MATCH)\(")
_ON_STORED = Doubt("on_stored_value", "It rests on a cell that was not recalculated. Check it in Excel.")


class Live(NamedTuple):
    text: str
    needs_array: bool


class Export:
    """The copy is recalculated and compared. A cell whose plain formula gives anything else is frozen too, such as
    one that the add-in refuses, or whose input is a number typed as text. Of a very long run whose plain
    formula has no branch, only a sample is compared, and the whole run if any cell of that differs.

    `doubts` has the cells whose values xlnsf cannot vouch for, and `unsampled` those that were not compared.
    """

    @without_collection()
    def __init__(self, book: Book) -> None:
        self.book, self.document = book, book.document
        self.rewriter = Rewriter(self.document)
        calculation = book.calculation
        self.doubts = unvouched(calculation)
        resting = spread(self.document, calculation.arrays, calculation.kept)
        self.doubts |= {cell: _ON_STORED for cell in resting if cell not in self.doubts}
        self._unknown = set(with_arrays(calculation, calculation.unknown))
        self.live: dict[Cell, Live] = {}
        self.frozen: set[Cell] = set()
        self.calls: dict[Cell, list[Call]] = {}
        self.unsampled: dict[Cell, Cell] = {}  # with the first cell of its run
        for run in long_runs(calculation):
            self._plan_run(run)
        for call in calculation.calls_outside(self.unsampled):
            self.calls.setdefault(call.cell, []).append(call)
        for cell, formula in progress.track(self.document.formulas.items(), "Rewriting formulas"):
            if cell not in self.unsampled and "NSF_" in formula.text.upper():
                self._plan(cell)
        self._fresh = book.patched().to_bytes()
        package, ledger = self._compared()
        self.live = {cell: live for cell, live in self.live.items() if cell not in self.frozen}
        ledger.list_in(package, ((cell, cell in self.frozen) for cell in self._changed()), self.unsampled)
        self.data = package.to_bytes()

    def _compared(self) -> tuple[Package, Ledger]:
        """The copy with fresh stored values, once each cell that differs from the original has been frozen."""
        for attempt in count():
            data, ledger = self._written()
            copy = Book(data)
            for cell in (*self.unsampled, *self._unknown):  # these keep the values that were written
                copy.document.formulas.pop(cell, None)
            if attempt > _ROUNDS or not (wrong := self._wrong(copy, only_causes=attempt < _ROUNDS)):
                break
            self.frozen |= wrong
            failed = {run.cells[0] for run in self.book.calculation.filled_runs if not wrong.isdisjoint(run.cells)}
            self.unsampled = {cell: first for cell, first in self.unsampled.items() if first not in failed}
        return copy.patched(), ledger

    def _plan_run(self, run: Run) -> None:
        """Fills the plain formula of the run's first cell down its routine rows."""
        first = run.cells[0]
        try:
            live = self._plain(self.document.nodes(first), first)
        except NotPlain:
            return
        if live.needs_array or _BRANCHES.search(live.text):
            return
        rows: list[int] = []

        def open_row(node: Node) -> Node:
            text = node.text.replace("%", "%%")
            if node.kind == REFERENCE and shifted(node.text, 1, 0) != node.text:
                column = text.rstrip("0123456789")
                rows.append(int(text[len(column) :]) - first.row)
                text = column + "%d"
            return node._replace(text=text)

        form = syntax.written(syntax.mapped(syntax.parse(live.text), open_row))
        for cell, _ in routine_rows(run):
            self.live[cell] = Live(form % tuple([row + cell.row for row in rows]), False)
            self.unsampled[cell] = first

    def _changed(self) -> list[Cell]:
        return [cell for cell in self.document.formulas if cell in self.live or cell in self.frozen]

    def _plan(self, cell: Cell) -> None:
        nodes = self.document.nodes(cell)
        if not nodes:
            raise FileError(f"{cell}: its formula cannot be read, so it cannot be exported; correct it first")
        if any(node.is_ours for node in syntax.walk(nodes)):
            try:
                self.live[cell] = self._plain(nodes, cell)
            except NotPlain:
                self.frozen.add(cell)

    def _plain(self, nodes: list[Node], cell: Cell) -> Live:
        def seen(node: Node) -> list[Any]:
            return next((call.arguments for call in self.calls.get(cell, ()) if call.node == node), [])

        converter = Converter(lambda argument: self.rewriter.is_many(argument, cell), seen)
        text = converter.formula(nodes).text
        if len(text) > _LONGEST_FORMULA:
            raise NotPlain
        return Live(text, converter.needs_array)

    def _elsewhere(self, nodes: list[Node]) -> str:
        """For names, tables and conditional formats. The cells that depend on one that fails are frozen."""
        try:
            return self._plain(nodes, Cell(next(iter(self.document.sheets)), 1, 1)).text
        except NotPlain:
            return "NA()"

    def _wrong(self, copy: Book, only_causes: bool) -> set[Cell]:
        ours, theirs = self.book.calculation, copy.calculation.values
        compared = (c for c in self.book.calculated_cells() if c not in self.unsampled and c not in self._unknown)
        wrong = dict.fromkeys(steady(self.book, (c for c in compared if not agree(ours.values.get(c), theirs.get(c)))))
        anchors = {c for c in wrong if c in self.document.formulas} | {
            a for a, area in ours.arrays.items() if any(area.among(wrong))
        }
        if only_causes:
            return {cell for cell in anchors - self.frozen if not any(ours.precedents(cell, wrong))}
        return {cell for cell in anchors - self.frozen if cell in self.calls or cell in self.live}

    def _inputs(self, cell: Cell) -> Iterator[Area | tuple[str, Any]]:
        """The ranges that a cell reads; and, where a formula makes a range up, that formula with its values."""
        yield from self.document.areas_in(self.document.nodes(cell), cell)

        def spelled_out(node: Node, depth: int = 0) -> Node:
            if node.kind != REFERENCE or depth > 20:
                return node
            if area := self.document.area(node.text, cell):
                return node._replace(text=area.absolute)
            named = syntax.mapped(self.document.named(node.text, cell) or [], lambda n: spelled_out(n, depth + 1))
            return Node(syntax.BRACKETS, "(", (named,)) if named else node

        for call in self.calls.get(cell, ()):
            for nodes, value in zip(call.node.arguments, call.arguments, strict=False):
                nodes = syntax.mapped(nodes, spelled_out)
                if _makes_a_range(nodes):
                    yield self._elsewhere(nodes), value
        outside = syntax.mapped(self.document.nodes(cell), lambda n: Node(syntax.CONSTANT, "0") if n.is_ours else n)
        if _makes_a_range(syntax.mapped(outside, spelled_out)):
            yield "NA()", None  # what it read is not known, so its value cannot be vouched for

    def _written(self) -> tuple[bytes, Ledger]:
        package, document = Package(self._fresh), self.document
        looks = Looks(package, document.part)
        changed = self._changed()
        ledger = Ledger(self.book, looks, len(changed), self.doubts, len(self.unsampled))
        arrays = self.book.calculation.arrays
        areas = {cell: arrays.get(cell) or Area.at(cell) for cell in changed if cell in self.frozen}
        kept = {cell: ledger.frozen(self.book.read(area), self._inputs(cell)) for cell, area in areas.items()}
        marked = {cell for area in areas.values() for cell in area.cells()}
        for xml, cell in editing(package, document, [*changed, *(marked - self.frozen)], formulas=True):
            if cell in marked:
                xml.element(cell).set("s", looks.filled(xml.element(cell).get("s", "0"), ledger.MARK))
            if cell in kept:
                xml.set_formula(cell, kept[cell], document)
            elif cell in self.live:
                xml.set_formula(cell, self.live[cell].text, document, self.live[cell].needs_array)
        ledger.add_to(package)
        looks.save()
        links.remove_add_in(package, document, self._elsewhere)
        return package.to_bytes(), ledger


def _makes_a_range(nodes: list[Node]) -> bool:
    return any(node.function in ("OFFSET", "INDIRECT") or node.text == ":" for node in syntax.walk(nodes))
