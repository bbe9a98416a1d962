"""The audit as one HTML page: the findings, then the working of each add-in cell in calculation order."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib import resources
from typing import Any, NamedTuple

import jinja2

from xlnsf import progress
from xlnsf.catalogue.formula import Formula
from xlnsf.catalogue.function import Function, Working
from xlnsf.catalogue.help import VERSION
from xlnsf.catalogue.values import Grid, is_blank, shown
from xlnsf.checking.audit import Audit
from xlnsf.checking.groups import Group, ranges
from xlnsf.checking.long_runs import LONGEST_IN_FULL, sample
from xlnsf.checking.shapes import shape
from xlnsf.workbook.calculation import Call
from xlnsf.workbook.document import without_collection
from xlnsf.workbook.references import Area, Cell
from xlnsf.workbook.syntax import function_of

_SHORTEST_RUN = 3
_LABEL_REACH = 40  # cells
_ROWS_SHOWN = 200  # of a range that is only an input
_CASES_SHOWN = 5  # of a cause whose message differs from cell to cell


class Given(NamedTuple):
    name: str
    value: str
    unit: str
    origins: list[Area]


class Line(NamedTuple):
    """One call, or one element of a call on ranges."""

    cell: Cell
    given: list[Given]
    working: Working
    result: str


@dataclass
class Entry:
    """A cell, or a run of them. Each of its calls has a line for each cell that is `shown`."""

    cells: list[Cell]
    shown: list[Cell]
    calls: dict[str, list[Line]] = field(default_factory=dict)


class Report:
    def __init__(self, audit: Audit) -> None:
        self.audit, self.book, self.document = audit, audit.book, audit.book.document
        self.origins: dict[Area, None] = {}
        self.tables: dict[str, Cell] = {}
        self._with_findings = {finding.cell for finding in audit.findings}
        self._sheets = {sheet: place for place, sheet in enumerate(self.document.sheets)}

    def _runs(self) -> dict[Cell, list[Cell]]:
        runs: dict[Cell, list[Cell]] = {}
        shapes, filled = self.audit.runs.shapes, self.book.calculation.filled_runs
        for cell in sorted({call.cell for call in self.audit.calls}.union(*(run.cells for run in filled))):
            above = cell.moved(-1, 0)
            runs[cell] = runs[above] if above in runs and shapes.get(above, "") == shapes.get(cell) else []
            runs[cell].append(cell)
        return {cell: run if len(run) >= _SHORTEST_RUN else [cell] for cell, run in runs.items()}

    def entries(self) -> list[Entry]:
        runs, entries = self._runs(), dict[Cell, Entry]()
        worked = {call.cell for call in self.audit.calls}
        for call in progress.track(self.audit.calls, "Writing the report"):
            run = runs[call.cell]
            if run[0] not in entries:
                entries[run[0]] = Entry(run, self._shown(run, worked))
                worked.difference_update(set(run).difference(entries[run[0]].shown))
            entry = entries[run[0]]
            if call.cell in worked and (function := function_of(call.node)):
                lines = entry.calls.setdefault(shape([call.node], call.cell), [])
                lines += self._lines(call, function, in_full=not lines)
        for entry in entries.values():
            for lines in entry.calls.values():
                lines.sort(key=lambda line: line.cell)
        return list(entries.values())

    def _shown(self, run: list[Cell], worked: set[Cell]) -> list[Cell]:
        cells = [cell for cell in run if cell in worked]
        if len(cells) <= LONGEST_IN_FULL or len(cells) < len(run):  # the audit has taken the sample
            return cells
        rows = sample([[self.book.value(cell) for cell in run]])
        return [cell for row, cell in enumerate(run) if row in rows or cell in self._with_findings]

    def _lines(self, call: Call, function: Function, in_full: bool) -> Iterator[Line]:
        origins = [list(dict.fromkeys(self.document.areas_in(nodes, call.cell))) for nodes in call.node.arguments]
        self.origins.update((area, None) for areas in origins for area in areas)
        calls: Any = [call.arguments]
        if isinstance(function, Formula) and isinstance(call.result, list):
            calls = function.elements(*call.arguments)[0]
        results = [cell for row in call.result for cell in row] if isinstance(call.result, list) else [call.result]
        for values, result in zip(calls, results, strict=False):
            given = [
                Given(a.name, _value(value, a.default if a.optional else None), a.kind.unit, areas)
                for a, value, areas in zip(function.arguments, values, origins, strict=False)
            ]
            # A whole profile is worked out once for a run; its other rows differ only in depth.
            working = function.working(*values) if in_full or isinstance(function, Formula) else Working("", "")
            yield Line(call.cell, given, working, shown(result))

    def label(self, cell: Cell) -> str:
        """The first text to the left in the cell's row; in a table of formulas, or with none, the column's header."""
        for column in range(max(cell.column - _LABEL_REACH, 1), cell.column):
            text = self.book.calculation.values.get(left := cell._replace(column=column))
            if isinstance(text, str) and 0 < len(text) < 100:
                return f"{text}: {self.header(cell)}".removesuffix(": ") if left in self.document.formulas else text
        return self.header(cell)

    def header(self, cell: Cell) -> str:
        for row in range(cell.row - 1, max(cell.row - _LABEL_REACH, 0), -1):
            above = Cell(cell.sheet, row, cell.column)
            if above not in self.document.formulas and not isinstance(value := self.document.values.get(above), float):
                return value if isinstance(value, str) else ""
        return ""

    def anchor(self, place: Cell | Area) -> str:
        return f"s{self._sheets.get(place.sheet)}-{place.a1.replace(':', '-')}"

    def rows(self, area: Area) -> tuple[Grid, bool]:
        """The values of a range, without its empty rows and columns, and whether there are more."""
        found: dict[int, dict[int, Any]] = {}
        for cell in sorted(area.among(self.book.calculation.values)):
            if not is_blank(value := self.book.value(cell)):
                found.setdefault(cell.row, {})[cell.column] = value
        columns = sorted({column for row in found.values() for column in row})
        return [[row.get(column) for column in columns] for row in found.values()][:_ROWS_SHOWN], len(
            found
        ) > _ROWS_SHOWN

    def first_shown_at(self, table: Grid, cell: Cell) -> Cell:
        return self.tables.setdefault(repr(table), cell)

    def named_in(self, group: Group) -> list[Cell]:
        """The cells that a cause links to: the first of each of its ranges, and its cases."""
        areas = ranges(group.cells) + ranges(group.spreads_to)
        return [area.first for area in areas] + (group.cells[:_CASES_SHOWN] if group.varies else [])

    def doubt(self, cells: list[Cell]) -> str:
        """What must be said beside the values of some cells."""
        doubts = self.audit.doubts
        return ", ".join(dict.fromkeys(doubts[cell].kind.replace("_", " ") for cell in cells if cell in doubts))

    @without_collection()
    def html(self) -> str:
        entries = self.entries()
        anchored = {cell for entry in entries for cell in entry.shown}
        causes = self.audit.causes + self.audit.remark_causes
        self.origins.update((Area.at(cell), None) for group in causes for cell in self.named_in(group))
        others = sorted(
            (area for area in self.origins if area.size > 1 or area.first not in anchored),
            key=lambda area: (self._sheets.get(area.sheet, 0), area),
        )
        environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
        environment.filters["shown"] = shown
        template = environment.from_string((resources.files(__package__) / "report.html.j2").read_text("utf-8"))
        return template.render(
            report=self,
            name=self.book.path.name if self.book.path else "a workbook",
            digest=hashlib.sha256(self.document.data).hexdigest(),
            version=VERSION,
            entries=entries,
            count=sum(len(entry.cells) for entry in entries),
            as_ranges=ranges,
            cases_shown=_CASES_SHOWN,
            longest=LONGEST_IN_FULL,
            cells=[area.first for area in others if area.size == 1],
            ranges=[area for area in others if area.size > 1],
        )


def _value(value: Any, default: Any) -> str:
    if isinstance(value, list):
        return f"{len(value)} × {len(value[0])} cells"
    return shown(value) if not is_blank(value) else "blank" if default is None else f"{shown(default)} (default)"
