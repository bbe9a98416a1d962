"""The sustained load from its parts, and the working load as their check. All are in kN."""

from typing import NamedTuple

import numpy as np

from xlnsf.catalogue.values import shown
from xlnsf.mechanics import Array

_ROUNDED = 0.02  # a working load may have been rounded by this share


class Loads(NamedTuple):
    sustained: Array
    notes: dict[int, str]  # by row
    questions: dict[int, str]


def from_parts(dead: Array, superimposed: Array, live: Array, working: Array) -> Loads:
    """Sustained = dead + superimposed. With no dead load, it is the working load less the live load."""
    sustained, live = dead + np.nan_to_num(superimposed), np.nan_to_num(live)
    from_working = np.isnan(dead) & (working >= live)
    notes = {
        row: "the working load, less the live load, is taken as sustained"
        if live[row]
        else "the whole working load is taken as sustained"
        for row in np.flatnonzero(from_working).tolist()
    }
    total = sustained + live
    questions = {
        row: f"the working load is {shown(working[row])} kN, but its parts add up to {shown(total[row])} kN: "
        'correct them, or put "note" in its header'
        for row in np.flatnonzero(abs(working - total) > _ROUNDED * working).tolist()
    }
    return Loads(np.where(from_working, working - live, sustained), notes, questions)
