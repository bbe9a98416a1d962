"""Findings, and how they are gathered by cause, so that a checker reads each cause once."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from xlnsf.workbook.references import Area, Cell

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?")
_MOST_RANGES = 8


class Finding(NamedTuple):
    cell: Cell
    kind: str
    message: str

    def as_dict(self) -> dict[str, str]:
        return {"sheet": self.cell.sheet, "cell": self.cell.a1, "kind": self.kind, "message": self.message}


class Group(NamedTuple):
    """The findings of one cause, and the cells that have the same fault only because they depend on those."""

    findings: list[Finding]
    spreads_to: list[Cell]

    @property
    def kind(self) -> str:
        return self.findings[0].kind

    @property
    def cells(self) -> list[Cell]:
        return [finding.cell for finding in self.findings]

    @property
    def varies(self) -> bool:
        return any(finding.message != self.findings[0].message for finding in self.findings)

    @property
    def message(self) -> str:
        cell, _, message = self.findings[0]
        return f"At {cell.a1}, and likewise in the others: {message}" if self.varies else message

    def as_dict(self) -> dict[str, Any]:
        cells, spread = ([str(area) for area in ranges(each)] for each in (self.cells, self.spreads_to))
        return {"kind": self.kind, "message": self.message, "cells": cells, "spreads_to": spread}


def grouped(
    findings: Sequence[Finding], shapes: Mapping[Cell, str], sources: Mapping[str, Mapping[Cell, Cell]]
) -> list[Group]:
    """Findings share a cause if they say the same, or differ only in their values in copies of one formula.

    `sources` gives, for a kind, the cell from which each cell has that fault.
    """
    origins = {kind: _origins(links) for kind, links in sources.items()}
    own = [finding for finding in findings if finding.cell not in origins.get(finding.kind, ())]
    alike: dict[Any, list[Finding]] = {}
    seen: Counter[Any] = Counter()
    for finding in own:
        cell, kind, message = finding
        wording = "" if kind == "stale" else _NUMBER.sub("", message)
        seen[cell, wording] += 1  # two warnings in one cell, as of two layers, are two causes
        alike.setdefault((kind, cell.sheet, shapes.get(cell, cell), wording, seen[cell, wording]), []).append(finding)
    groups: dict[Any, Group] = {}
    for key, run in alike.items():
        same = key if Group(run, []).varies else (run[0].kind, run[0].message)
        groups.setdefault(same, Group([], [])).findings.extend(run)
    group_at = {(finding.kind, finding.cell): group for group in groups.values() for finding in group.findings}
    for cell, kind, _ in findings:
        if origin := origins.get(kind, {}).get(cell):
            group_at[kind, origin].spreads_to.append(cell)
    return list(groups.values())


def _origins(sources: Mapping[Cell, Cell]) -> dict[Cell, Cell]:
    """Where each chain of sources begins. A circle begins at the cell where it is entered."""
    origins: dict[Cell, Cell] = {}
    for cell in sources:
        path: dict[Cell, None] = {}
        while cell in sources and cell not in origins and cell not in path:
            path[cell] = None
            cell = sources[cell]
        origins.update(dict.fromkeys(path, origins.get(cell, cell)))
    return {cell: origin for cell, origin in origins.items() if cell != origin}


def ranges(cells: Iterable[Cell]) -> list[Area]:
    """Rectangles that hold exactly these cells, sheet by sheet as the cells come."""
    cells = dict.fromkeys(cells)
    order = {sheet: place for place, sheet in enumerate(dict.fromkeys(cell.sheet for cell in cells))}
    areas: dict[tuple[str, int, int, int], Area] = {}  # by sheet, rows and last column
    for cell in sorted(cells, key=lambda cell: cell.column):
        sheet, top, column = cell
        if (sheet, top - 1, column) not in cells:
            bottom = top
            while (sheet, bottom + 1, column) in cells:
                bottom += 1
            beside = areas.pop((sheet, top, bottom, column - 1), None)
            areas[sheet, top, bottom, column] = Area(sheet, top, beside.left if beside else column, bottom, column)
    return sorted(areas.values(), key=lambda area: (order[area.sheet], area))


def listed(cells: Sequence[Cell], most: int = _MOST_RANGES) -> str:
    """Such as "S!B2:B40, D7, 40 cells". A sheet is named where it changes."""
    areas = ranges(cells)
    texts = [area.a1 if i and areas[i - 1].sheet == area.sheet else str(area) for i, area in enumerate(areas[:most])]
    more = ", …" if len(areas) > len(texts) else ""
    return ", ".join(texts) + more + (f", {len(cells):,} cells" if len(cells) > 1 else "")
