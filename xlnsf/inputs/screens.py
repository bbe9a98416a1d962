"""Screens for values that were probably typed in another unit. The ranges are our own, and no limits from a source."""

from typing import NamedTuple

import numpy as np

from xlnsf.catalogue.arguments import Caution, Quantity
from xlnsf.inputs import units
from xlnsf.inputs.table import Table
from xlnsf.mechanics import Array

_MARGIN = 2  # a value this far outside its usual range is a slip, whatever unit stands beside it
_MOST_LISTED = 20  # in one column
# Below these, a value other than 0 is probably in MN, in MPa or ksf, or in m²/kN.
LEAST = {"load": 10, "cu": 1, "fs": 1, "mv": 0.005}
_SHARES = ("eta",)  # they cannot exceed 1, so they hide no unit


class Screened(NamedTuple):
    """For each row of a column. An unusual value gets a warning, and a likely slip never gets a PASS."""

    unusual: Array
    slips: Array


def screened(table: Table, label: str) -> Screened:
    kind = table.labels.by_name[label].kind
    if label not in table.columns or not isinstance(kind, Quantity):
        return Screened(np.zeros(table.count, bool), np.zeros(table.count, bool))
    values, (low, high) = np.asarray(table.columns[label]), kind.usual
    least = LEAST.get(label, low)
    unusual = (values < low) | (values > high) | ((values < least) & (values != 0))
    if label in _SHARES:
        return Screened(unusual, np.zeros(table.count, bool))
    if units.has_others(kind.unit) and label not in table.units_stated:
        return Screened(unusual, unusual & (values != 0))
    is_factor_of_safety = low == 1 and not kind.unit and label != "ocr"
    if not is_factor_of_safety:
        least = least / _MARGIN if least > 0 else least * _MARGIN
    return Screened(unusual, ((values < least) | (values > high * _MARGIN)) & (values != 0))


def why_unusual(table: Table, row: int, label: str) -> str:
    kind, value = table.labels.by_name[label].kind, table.columns[label][row]
    assert isinstance(kind, Quantity)
    for caution in kind.cautions(label, value):
        return caution.message
    return f"{label} = {kind.with_unit(value)} is unusually small: check the value and its unit"


def why_slip(table: Table, row: int, label: str) -> str:
    kind = table.labels.by_name[label].kind
    if units.has_others(kind.unit) and label not in table.units_stated:
        return f"{why_unusual(table, row, label)}, and state the unit beside the label"
    if label == "cu" and table.columns[label][row] > LEAST[label]:
        return f"{why_unusual(table, row, label)}; for rock, give fs and qb instead"
    return why_unusual(table, row, label)


def unusual_by_row(table: Table) -> dict[int, list[str]]:
    """Why each value is unusual, where it is no likely slip."""
    found: dict[int, list[str]] = {}
    for label in table.columns:
        unusual, slips = screened(table, label)
        for row in np.flatnonzero(unusual & ~slips).tolist():
            found.setdefault(row, []).append(why_unusual(table, row, label))
    return found


def cautions(table: Table) -> list[Caution]:
    """The unusual values of a table, its skipped rows, and its cells that were set aside."""
    found = [
        Caution("range", f"{table.where(row)}: {why_unusual(table, row, label)}")
        for label in table.columns
        for row in np.flatnonzero(screened(table, label).unusual)[:_MOST_LISTED].tolist()
    ]
    aside = list(table.set_aside.items())[:_MOST_LISTED]
    found += [
        Caution("range", f"{table.where(row)}: it is {what}, so is skipped") for row, what in table.skipped.items()
    ]
    return found + [Caution("range", f"{table.where(row)}: {cell.why}") for (row, _), cell in aside]
