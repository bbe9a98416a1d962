"""The report's figures, for Python. Each takes the two tables as any function does, and gives matplotlib's `Figure`.

Importing this module loads matplotlib. For a schedule, `name` picks the pile.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.function import call
from xlnsf.catalogue.values import is_blank, number
from xlnsf.codes.schedule import HEADER
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.piles import PileTable
from xlnsf.report import drawing, site_plan
from xlnsf.report.pile import Pile, name_of

__all__ = ["force_and_settlement", "pile_in_ground", "plan", "utilisation_by_length"]


def pile_in_ground(layers: Any, pile: Any, name: str | None = None) -> Figure:
    """The pile in its named layers, with the water table and the neutral plane."""
    return drawing.pile_in_ground(Pile.of(layers, pile, name))


def force_and_settlement(layers: Any, pile: Any, name: str | None = None) -> Figure:
    """The axial force against depth, and beside it the settlement of ground and pile where the inputs give that."""
    return drawing.force_and_settlement(Pile.of(layers, pile, name))


def utilisation_by_length(layers: Any, pile: Any, name: str | None = None) -> Figure:
    """The utilisation under the pile's own `code` against its length, with the required length marked."""
    return drawing.utilisation_by_length(Pile.of(layers, pile, name))


def plan(layers: Any, piles: Any, eastings: Sequence[Any], northings: Sequence[Any]) -> Figure:
    """A schedule in plan, coloured by utilisation. The coordinates, in m, run beside its rows; a blank is left out."""
    table = PileTable(piles, Layers(layers))
    if not len(eastings) == len(northings) == table.count:
        counts = f"there are {len(eastings)} eastings and {len(northings)} northings"
        raise InputError(f"{counts}, for {table.count} rows of piles: give one of each for every row")
    if isinstance(results := call("schedule", layers, piles), CellError):
        raise InputError.of(results)
    points = []
    for row, (x, y) in enumerate(zip(eastings, northings, strict=True)):
        if table.used[row] and not is_blank(x) and not is_blank(y):
            found = dict(zip(HEADER, results[row], strict=True))
            used = value if isinstance(value := found["greatest utilisation"], float) else math.nan
            place = number("eastings", x), number("northings", y)
            if not np.isfinite(place).all():
                raise InputError(f"{table.where(row)}: its coordinates are not finite")
            points.append((name_of(table, row), *place, used, found["verdict"]))
    if not points:
        raise InputError("no pile has coordinates")
    return site_plan.plan(points)
