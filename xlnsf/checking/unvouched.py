"""The values in a calculation that xlnsf cannot vouch for."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from xlnsf.workbook import syntax
from xlnsf.workbook.calculation import Calculation
from xlnsf.workbook.references import Area, Cell


class Doubt(NamedTuple):
    kind: str
    message: str


def unvouched(calculation: Calculation) -> dict[Cell, Doubt]:
    """Each cell has the gravest doubt that applies to it."""
    kinds = (
        ("not_recalculated", calculation.kept, "It keeps its stored value, because {}. Check it in Excel."),
        ("unverified", calculation.unverified, "Its value is unverified: {}. Check it in Excel."),
        ("unknown", calculation.unknown, "Its value is unknown: {}. Recalculate it in Excel, and save."),
    )
    return {cell: Doubt(kind, words.format(why)) for kind, cells, words in kinds for cell, why in cells.items()}


def by_cause(doubts: Mapping[Cell, Doubt]) -> dict[Doubt, list[Cell]]:
    causes: dict[Doubt, list[Cell]] = {}
    for cell, doubt in doubts.items():
        causes.setdefault(doubt, []).append(cell)
    return causes


def with_arrays(calculation: Calculation, cells: Mapping[Cell, object]) -> Iterator[Cell]:
    for cell in cells:
        yield from calculation.arrays[cell].cells() if cell in calculation.arrays else [cell]


def resting_on(calculation: Calculation, cells: Mapping[Cell, object]) -> list[Cell]:
    """The other formulas that depend on these cells, or may do so through OFFSET or INDIRECT."""
    if not cells:
        return []
    document, reached = calculation.document, dict.fromkeys(cells)
    readers: dict[Area, list[Cell]] = {}
    for cell in document.formulas:
        nodes = document.nodes(cell)
        for area in document.areas_in(nodes, cell):
            readers.setdefault(area, []).append(cell)
        if any(node.function in ("OFFSET", "INDIRECT") for node in syntax.walk(nodes)):
            reached[cell] = None
    ranges = [area for area in readers if area.size > 1]
    waiting = list(reached)
    while waiting:
        new: dict[Cell, None] = {}
        while waiting:  # single references first, so that a long chain does not search the ranges at each link
            reached[cell := waiting.pop()] = None
            for part in with_arrays(calculation, {cell: None}):
                new[part] = None
                waiting += readers.pop(Area.at(part), [])
        waiting = [cell for area in ranges if area in readers and any(area.among(new)) for cell in readers.pop(area)]
    return [cell for cell in document.formulas if cell in reached and cell not in cells]
