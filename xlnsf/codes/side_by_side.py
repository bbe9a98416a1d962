"""One pile under several codes, with one row for each code."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlnsf.batch.remarks import Remarks
from xlnsf.batch.site import Site
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.values import Grid
from xlnsf.codes import schedule
from xlnsf.codes.allowable import allowable_load
from xlnsf.codes.design_code import DesignCode
from xlnsf.codes.registry import CODES
from xlnsf.inputs.piles import TYPED_DEPTH
from xlnsf.mechanics import Array

HEADER = (
    "code",
    "its rule for the plane",
    "drag counts against the ground",
    "live load acts with drag",
    "neutral plane (m)",
    "drag load (kN)",
    "utilisation",
    "allowable load (kN)",
    "required length (m)",
    "test load (kN)",
    "verdict",
    "remark",
)


def whole_codes() -> list[DesignCode]:
    return [code for code in CODES.values() if code.ground and not code.is_a_part]


def side_by_side(site: Site, codes: Sequence[DesignCode], planes: Sequence[str | float | None]) -> Grid:
    """`planes` has each code's own `neutral`, or None where it takes the pile's."""
    site.must_have_shaft()
    return [_row(_under(site, code, plane), code) for code, plane in zip(codes, planes, strict=True)]


def _under(site: Site, code: DesignCode, plane: str | float | None) -> Site:
    site = replace(site, remarks=Remarks()).trial(code=np.array([code.key]))
    if plane is None:
        return site
    if isinstance(plane, str):
        return site.trial(neutral=np.array([plane]))
    return site.trial(neutral=np.array([TYPED_DEPTH]), neutral_depth=np.array([plane]))


def _row(site: Site, code: DesignCode) -> list[Any]:
    found = dict(zip(schedule.HEADER, schedule.schedule_of(site)[0].tolist(), strict=True))

    def of(quantity: Callable[[Site], Array]) -> Any:
        trial = site.quietly().for_checking()
        return trial.faults.as_cells(quantity(trial)).item()

    numbers = [found[name] for name in ("neutral plane (m)", "drag load (kN)", "greatest utilisation")]
    numbers += [of(allowable_load), found["required length (m)"], found["test load (kN)"]]
    if isinstance(numbers[2], float):  # every input is there, so a search that finds nothing has no answer
        numbers[3:5] = ["none" if isinstance(cell, CellError) else cell for cell in numbers[3:5]]
    numbers = ["" if isinstance(cell, CellError) else cell for cell in numbers]  # the remark says why
    outlook = code.outlook
    remark = " ".join(filter(None, [found["remark"], _shared_factors(site, code)]))
    return [code.title, outlook.plane, outlook.drag_counts, outlook.live_load_acts, *numbers, found["verdict"], remark]


def _shared_factors(site: Site, code: DesignCode) -> str:
    """A value that was typed for one code must not pass unseen into another that reads the same label."""
    typed_for = CODES.get(site.table["code"][site.rows[0]])
    if typed_for is None or typed_for.key == code.key:
        return ""
    given = [label for label in code.labels if site.has(label.name)[0]]
    replaced = {label.name.rpartition("_")[0] for label in given if label.may_be_a_note}  # as eta by eta_jgj
    factors = [label for label in given if isinstance(label.kind, Quantity) and not label.kind.unit]
    shared = [label.name for label in factors if label in typed_for.labels and label.name not in replaced]
    return f"It reads {', '.join(shared)} too, as typed for {typed_for.key}." if shared else ""
