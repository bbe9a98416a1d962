"""A row of results for each pile of a schedule, under the code that the pile names."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from xlnsf.batch import conditions, toes
from xlnsf.batch.remarks import Remarks
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import CellError
from xlnsf.codes import checks, verdict
from xlnsf.codes.length import shortest
from xlnsf.codes.registry import CODES
from xlnsf.codes.verdict import Judgement
from xlnsf.inputs import screens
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


def schedule_of(site: Site) -> Array:
    remarks, length_remarks = site.remarks or Remarks(), Remarks()
    site = replace(site, remarks=remarks)
    conditions.check(site)
    plane, drag = _at_plane(site, lambda trial: trial.plane), _at_plane(site, lambda trial: trial.drag)
    judgement = judged(site)
    utilisations = [outcome.as_cells() for outcome in judgement.outcomes]
    utilisations[2][~site.has("code")] = ""
    length, test_load = _column(replace(site, remarks=length_remarks), shortest), _test_loads(site)
    left_out, unusual, rows = verdict.left_out(judgement), screens.unusual_by_row(site.table), []
    for i, word in enumerate(judgement.words.tolist()):
        own, warnings = [column[i] for column in utilisations], remarks.of(site.rows[i])
        said = [*judgement.fault(i), *judgement.slips(i), *judgement.doubts(i), *settlement_of(judgement, i)]
        if not judgement.is_open[i]:
            said += [*left_out[i], *(each.message for each in warnings)]
            said += unusual.get(site.rows[i], [])
            if isinstance(length[i], CellError):
                said.append(length[i].reason)
            if isinstance(test_load[i], CellError):
                said.append(f"there is no test load, since {test_load[i].reason}")
            if isinstance(length[i], float):
                more = [each for each in length_remarks.of(site.rows[i]) if each not in warnings]
                said += [f"at the required length, {each.message}" for each in more if each.kind != "note"]
        rows.append(
            [plane[i], drag[i], *own[:3], _greatest(own), length[i], test_load[i], word, verdict.sentences(said)]
        )
    for i in np.flatnonzero(site.is_sound).tolist():
        for doubt in judgement.doubts(i):
            remarks.add(site.rows[i], "doubt", doubt)
    return np.array(rows, object)


def judged(site: Site) -> Judgement:
    """Every check of each pile's own code."""
    if site.remarks is not None:
        trial = site.trial()
        short = toes.embedment(trial) < site["min_embedment"]
        trial.warn("advice", short, "the pile goes less than min_embedment into its stratum")
        unused = "pressure only caps the drag in a group, and enters no check: a load on the ground is surcharge"
        trial.warn("advice", site.has("pressure") & ~site.has("tributary_area"), unused)
    return Judgement.under_own_code(site)


def settlement_of(judgement: Judgement, place: int) -> list[str]:
    """The check of settlement in words, if it was made."""
    used, allowed = judgement.outcomes[-1].utilisation[place], judgement.site["allowable_settlement"][place]
    return [f"the head settles {used * allowed:.1f} mm, against {allowed:g} mm allowed"] if np.isfinite(used) else []


def checked_settlements(site: Site) -> Array:
    """A column of the head's settlement in mm. It is empty for a pile that has no allowable settlement."""
    outcome = checks.outcome_under_own_code(site, checks.settlement)
    cells, is_known = outcome.as_cells(), np.isfinite(outcome.utilisation)
    cells[is_known] = (outcome.utilisation * site["allowable_settlement"])[is_known]
    cells[~site.has("allowable_settlement")] = ""
    return cells.reshape(-1, 1)


def _column(site: Site, calculate: Callable[[Site], Array]) -> Array:
    """Each column has its own faults, so that what one lacks does not spoil another."""
    trial = site.for_checking()
    return trial.faults.as_cells(calculate(trial), site.table.used[site.rows]).astype(object)


def _at_plane(site: Site, calculate: Callable[[Site], Array]) -> Array:
    """At the plane that the pile's code uses: its own, if it finds one."""
    finds_own = {key: own for key in set(site["code"].tolist()) - {""} if (own := CODES[key].own_plane)}
    if not finds_own:
        return _column(site, calculate)
    cells = np.empty(len(site), object)
    for key in sorted(set(site["code"].tolist())):
        places = np.flatnonzero(site["code"] == key)
        piles = site.among(places, with_remarks=True)
        cells[places] = _column(finds_own[key](piles) if key in finds_own else piles, calculate)
    return cells


def _test_loads(site: Site) -> Array:
    """Empty under a code that sets none."""
    cells = _column(site, lambda trial: np.where(trial.needs("code") == "", np.nan, 0))
    for key in sorted(set(site["code"].tolist()) - {""}):
        test, places = CODES[key].test_load, np.flatnonzero(site["code"] == key)
        cells[places] = _column(site.among(places, with_remarks=True), test.load) if test else ""
    return cells


def _greatest(utilisations: list[Any]) -> Any:
    """Empty where a check that could not be made might have governed a pile that has not failed."""
    greatest = max((cell for cell in utilisations if isinstance(cell, float)), default=0)
    is_open = any(isinstance(cell, CellError) for cell in utilisations)
    return "" if is_open and greatest <= 1 else greatest
