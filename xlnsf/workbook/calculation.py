"""One recalculation of a workbook, with a record of each call of ours."""

import math
from collections.abc import Container, Iterable, Iterator, Mapping
from functools import cached_property
from operator import itemgetter
from typing import Any

import formualizer

from xlnsf import progress
from xlnsf.catalogue.errors import NA, CellError
from xlnsf.limits import FileError
from xlnsf.workbook import filled, native, syntax, trust
from xlnsf.workbook.addresses import Addresses
from xlnsf.workbook.callbacks import Call, Callbacks, band_rows
from xlnsf.workbook.dependants import spread
from xlnsf.workbook.document import Document, without_collection
from xlnsf.workbook.known import Untested
from xlnsf.workbook.references import Area, Cell, area_of
from xlnsf.workbook.rewrite import Rewriter, Unsupported

__all__ = ["Calculation", "Call"]

_UNTESTED = "it rests on {}, which xlnsf has not been tested to calculate as Excel does"


class Calculation:
    """`values` has every cell, `calls` is in the order calculated, and `kept` says why a cell was not recalculated.

    `unknown` and `unverified` say why a value is not current, or cannot be vouched for. Each takes in all that depends
    on such a cell.
    """

    def __init__(self, document: Document, inputs: Mapping[Cell, Any]) -> None:
        self.document, self.inputs = document, inputs
        self.kept: dict[Cell, str] = {}
        self.circular: set[Cell] = set()
        self._untested: dict[Cell, str] = {}  # the function in each cell that xlnsf has not been tested on
        self._tried: set[Cell] = set()  # those of them whose stored value is out of date
        while True:
            while self._run():  # again, now that more cells are known to keep their stored values
                pass
            self.unknown = trust.unknown_cells(self)
            if not (outdated := (self._untested.keys() & self.kept.keys() & self.unknown.keys()) - self._tried):
                break
            self._tried |= outdated
            self.kept = {cell: why for cell, why in self.kept.items() if cell not in outdated}
        self.values |= {cell: CellError(NA, f"it is unknown, since {why}") for cell, why in self.unknown.items()}
        causes = {cell: _UNTESTED.format(name) for cell, name in self._untested.items() if cell not in self.kept}
        unverified = spread(document, self.arrays, causes)
        self.unverified = {cell: why for cell, why in unverified.items() if cell not in self.unknown}

    def _run(self) -> bool:
        document = self.document
        self.arrays = {cell: formula.array for cell, formula in document.formulas.items() if formula.array}
        rewriter, untested, formulas = Rewriter(document), Untested(document), {}
        for cell in progress.track(self._after_filled_runs(), "Reading formulas"):
            try:
                if cell not in self.kept and cell not in self.circular:
                    text = rewriter.formula(cell)
                    if function := untested.first_in(cell):
                        self._untested[cell] = function
                        if cell in document.values and cell not in self._tried:
                            raise Unsupported(_UNTESTED.format(function))
                    formulas[cell] = text
            except Unsupported as reason:
                self.kept[cell] = str(reason)
        self.values = self._constants(formulas)
        self._callbacks = callbacks = Callbacks(document, rewriter.sites, self.arrays)
        self.caught = callbacks.caught
        if not formulas:
            return False
        engine = callbacks.engine()
        for (sheet, row, column), run in _runs(self.values):
            engine.set_values_batch(sheet, row, column, native.to_engine(run))
        if not self._set_formulas(engine, formulas):
            return True
        self._set_bands(engine, formulas)
        try:
            with progress.counting("Calculating", len(rewriter.sites)) as callbacks.step:
                engine.evaluate_all()
        except (formualizer.ExcelEvaluationError, RuntimeError) as error:
            raise FileError(f"the workbook cannot be calculated: {' '.join(str(error).split())}") from None
        if callbacks.failure:
            raise callbacks.failure
        if callbacks.declined:
            self.kept |= callbacks.declined
            return True
        self._collect(engine, formulas)
        return self._set_aside(formulas) or self._has_no_number()

    def _has_no_number(self) -> bool:
        """Excel has no NaN and no infinity. A cell at which the engine gives one keeps its stored value."""
        odd = {cell: None for cell, value in self.values.items() if type(value) is float and not math.isfinite(value)}
        anchors = {cell: None for cell in self.document.formulas if cell in odd}
        anchors |= {cell: None for cell, area in self.arrays.items() if any(area.among(odd))}
        origins = [cell for cell in anchors if not any(self.precedents(cell, odd))] or anchors
        self.kept |= dict.fromkeys(origins, "it gives no finite number here")
        return bool(origins)

    @without_collection()
    def _after_filled_runs(self) -> list[Cell]:
        """Calculates the runs that need no engine, and gives the formulas that are left."""
        document = self.document
        self._known, self._filled = document.values | dict(self.inputs), []
        pending: dict[Cell, Any] = document.formulas | {c: None for area in self.arrays.values() for c in area.cells()}
        if not any(formula.spills for formula in document.formulas.values()):  # a spill may grow over any cell
            plain = (cell for cell in document.formulas if cell not in self.arrays)
            for run in filled.runs(document, _stretches(plain), self._known, pending):
                self._filled.append(run)
                self._known.update(zip(run.cells, run.results, strict=True))
                for cell in run.cells:
                    del pending[cell]
        return [cell for cell in document.formulas if cell in pending]

    @cached_property
    def calls(self) -> list[Call]:
        return self.calls_outside(())

    @property
    def filled_runs(self) -> list[filled.Run]:
        return self._filled

    def calls_outside(self, routine: Container[Cell]) -> list[Call]:
        """The calls, without those in some cells of the filled runs."""
        rows = (row for run in self._filled for row in zip(run.cells, run.results, *run.arguments, strict=True))
        rows = (row for row in rows if row[0] not in routine)
        first = [Call(cell, self.document.nodes(cell)[0], arguments, result) for cell, result, *arguments in rows]
        return first + list(self._callbacks.calls.values())

    def _constants(self, formulas: Mapping[Cell, str]) -> dict[Cell, Any]:
        values = self._known
        for cell in formulas:
            for part in self.arrays[cell].cells() if cell in self.arrays else [cell]:
                values.pop(part, None)
        for cell in self.kept:  # with nothing stored, a blank would pass for 0
            values.setdefault(cell, CellError(NA, "it has no stored value, and was not recalculated"))
        values.update(dict.fromkeys(self.circular, CellError("#REF!")))
        for cell in [cell for cell, value in self.inputs.items() if value is None]:
            values.pop(cell, None)
        return values

    def _set_formulas(self, engine: Any, formulas: Mapping[Cell, str]) -> bool:
        accepted = True
        for first, run in _runs(formulas):
            try:
                engine.set_formulas_batch(*first, run)
            except RuntimeError:
                for offset, (text,) in enumerate(run):
                    accepted &= self._set_formula(engine, first.moved(offset, 0), text)
        return accepted

    def _set_bands(self, engine: Any, formulas: Mapping[Cell, str]) -> None:
        """An array too large to spill is handed out in bands, each of which waits for the first."""
        for cell, area in self.arrays.items():
            if area.size > native.LARGEST_SPILL and cell in formulas:
                site, step = formulas[cell].removeprefix("=XLNSF_FIT(").partition(",")[0], band_rows(area.shape[1])
                for top in range(step, area.shape[0], step):
                    engine.set_formula(*cell.moved(top, 0), f"=XLNSF_BAND({site},{top},{cell.a1})")

    def _set_formula(self, engine: Any, cell: Cell, text: str) -> bool:
        try:
            engine.set_formula(*cell, text)
        except RuntimeError as error:
            if "#CIRC" in str(error):  # the engine raises one type for all faults, with its error code in the text
                self._found_circular(cell)
            else:
                self.kept[cell] = "its formula cannot be read"
            return False
        return True

    def _found_circular(self, cell: Cell) -> None:
        if self.document.iterates:
            self.kept[cell] = "it is part of an iterative calculation"
        elif self._picks_cells(cell):
            self.kept[cell] = "xlnsf cannot tell whether its INDEX or OFFSET makes a circular reference"
        else:
            self.circular.add(cell)

    def _collect(self, engine: Any, formulas: Mapping[Cell, str]) -> None:
        for cell in formulas:
            value = engine.get_value(*cell)
            self.values[cell] = value if type(value) is float else 0.0 if value is None else native.from_engine(value)
            if cell in self.arrays:
                if self.document.formulas[cell].spills and self.arrays[cell].size <= native.LARGEST_SPILL:
                    spill = engine.inspect_cell(str(cell)).cell.to_dict()["spill"] or {"extent": cell.a1}
                    self.arrays[cell] = area_of(cell.sheet, spill["extent"].rpartition("!")[2]) or Area.at(cell)
                for part in self.arrays[cell].cells():
                    value = native.from_engine(engine.get_value(*part))
                    self.values[part] = 0.0 if value is None else value

    def _set_aside(self, formulas: Mapping[Cell, str]) -> bool:
        """Note the cells at which the engine's own errors begin, and say whether there were any."""
        failed = {c: v.code for c in formulas if type(v := self.values[c]) is CellError}
        unsupported = {cell: None for cell, code in failed.items() if code == native.UNSUPPORTED}
        circular = {cell: None for cell, code in failed.items() if code == native.CIRCULAR}
        origins = [cell for cell in unsupported if not any(self.precedents(cell, unsupported))]
        self.kept.update(dict.fromkeys(origins or unsupported, "it uses something that xlnsf cannot calculate"))
        for circle in self.circles(circular) or [list(circular)]:
            for cell in [cell for cell in circle if self._picks_cells(cell)] or circle:
                self._found_circular(cell)
        if unsupported or circular:
            return True
        # No cell shows such an error, so one that was swallowed began in the formula that swallowed it.
        self.kept.update(dict.fromkeys(self._callbacks.swallowed, "it uses something that xlnsf cannot calculate"))
        return bool(self._callbacks.swallowed)

    def _picks_cells(self, cell: Cell) -> bool:
        """Whether the formula reads only some of the cells that it names, and which ones depends on values."""
        try:
            nodes = Addresses(self.document).settled(self.document.nodes(cell), cell)
        except Unsupported:
            return False
        return any(node.function in ("INDEX", "OFFSET") for node in syntax.walk(nodes))

    def precedents(self, cell: Cell, among: Mapping[Cell, object]) -> Iterator[Cell]:
        for area in self.document.areas_in(self.document.nodes(cell), cell):
            yield from area.among(among)

    def circles(self, cells: Mapping[Cell, object]) -> list[list[Cell]]:
        """The groups of cells that depend on each other."""
        if not cells:
            return []
        from scipy.sparse import coo_array, csgraph  # slow to load, and rarely needed

        number = {cell: i for i, cell in enumerate(cells)}
        links = {(number[cell], number[other]) for cell in cells for other in self.precedents(cell, cells)}
        ends = [link[0] for link in links], [link[1] for link in links]
        graph = coo_array(([1] * len(links), ends), shape=(len(cells), len(cells)))
        groups: dict[int, list[Cell]] = {}
        for cell, group in zip(cells, csgraph.connected_components(graph, connection="strong")[1], strict=True):
            groups.setdefault(group, []).append(cell)
        return [group for group in groups.values() if len(group) > 1 or (number[group[0]], number[group[0]]) in links]


def _stretches(cells: Iterable[Cell]) -> Iterator[list[Cell]]:
    """Unbroken stretches of a column."""
    stretch: list[Cell] = []
    for cell in sorted(cells, key=itemgetter(0, 2, 1)):
        if stretch and stretch[-1] != (cell[0], cell[1] - 1, cell[2]):
            yield stretch
            stretch = []
        stretch.append(cell)
    yield from [stretch] if stretch else []


def _runs(cells: Mapping[Cell, Any]) -> Iterator[tuple[Cell, list[list[Any]]]]:
    """The engine takes a stretch many times faster than single cells."""
    return ((stretch[0], [[cells[cell]] for cell in stretch]) for stretch in _stretches(cells))
