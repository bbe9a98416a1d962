"""A row of results for each pile of a schedule, under the code that the pile names."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlnsf.batch import planes, toes
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import CellError
from xlnsf.codes import verdict
from xlnsf.codes.length import shortest
from xlnsf.codes.registry import CODES
from xlnsf.mechanics import Array

HEADER = (
    "neutral plane (m)",
    "drag load (kN)",
    "utilisation with drag",
    "utilisation without drag",
    "structural utilisation",
    "greatest utilisation",
    "required length (m)",
    "test load (kN)",
    "verdict",
    "remark",
)
_PARTS = (verdict.ground_with_drag, verdict.ground_without_drag, verdict.section)


def schedule_of(site: Site) -> Array:
    plane, drag = _column(site, lambda trial: trial.plane), _column(site, lambda trial: trial.drag)
    outcomes = [verdict.outcome_under(site, site["code"], part) for part in _PARTS]
    utilisations = [outcome.as_cells() for outcome in outcomes]
    utilisations[-1][~site.has("code")] = ""
    length = _column(site, lambda trial: shortest(trial, trial.needs("code")))
    test_load = _test_loads(site)
    warnings = _warnings(site, length)
    rows = []
    for i, word in enumerate(verdict.verdicts(outcomes).tolist()):
        own = [column[i] for column in utilisations]
        errors = [cell for cell in (*own, plane[i], drag[i], length[i], test_load[i]) if isinstance(cell, CellError)]
        remark = errors[0].reason if errors else "; ".join(text for text, holds in warnings.items() if holds[i])
        rows.append([plane[i], drag[i], *own, _greatest(own), length[i], test_load[i], word, remark])
    return np.array(rows, object)


def _column(site: Site, calculate: Callable[[Site], Array]) -> Array:
    """Each column has its own faults, so that what one lacks does not spoil another."""
    trial = site.for_checking()
    return trial.faults.as_cells(calculate(trial), site.table.used[site.rows]).astype(object)


def _test_loads(site: Site) -> Array:
    """Empty under a code that sets none."""
    cells = _column(site, lambda trial: np.where(trial.needs("code") == "", np.nan, 0))
    for key in set(site["code"].tolist()) - {""}:
        test = CODES[key].test_load
        cells = np.where(site["code"] == key, _column(site, test.load) if test else "", cells)
    return cells


def _greatest(utilisations: list[Any]) -> Any:
    """Empty where a check that could not be made might have governed a pile that has not failed."""
    greatest = max((cell for cell in utilisations if isinstance(cell, float)), default=0)
    is_open = any(isinstance(cell, CellError) for cell in utilisations)
    return "" if is_open and greatest <= 1 else greatest


def _warnings(site: Site, length: Array) -> dict[str, Array]:
    typed = site.quietly()
    found = typed.trial(length=np.array([cell if isinstance(cell, float) else np.nan for cell in length]))
    return {
        planes.SINKING: typed.ends_in_settling_soil,
        toes.UNCAPPED: toes.is_uncapped(typed) | toes.is_uncapped(found),
        f"at the required length, {planes.SINKING}": found.ends_in_settling_soil & ~typed.ends_in_settling_soil,
    }
