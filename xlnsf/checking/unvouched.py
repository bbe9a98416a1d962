"""The values in a calculation that xlnsf cannot vouch for."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from xlnsf.workbook.calculation import Calculation
from xlnsf.workbook.references import Cell


class Doubt(NamedTuple):
    kind: str
    message: str


def unvouched(calculation: Calculation) -> dict[Cell, Doubt]:
    """Each cell has the gravest doubt that applies to it."""
    kinds = (
        ("not_recalculated", calculation.kept, "It keeps its stored value, because {}. Check it in Excel."),
        ("unverified", calculation.unverified, "Its value is unverified, because {}. Check it in Excel."),
        ("unknown", calculation.unknown, "Its value is unknown, because {}. Recalculate it in Excel, and save."),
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
