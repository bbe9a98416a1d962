"""Code checks on a pile in layered ground."""

import re
from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from xlnsf.batch.evaluation import Rows
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Free, Quantity
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import RAISON_2012, Source
from xlnsf.catalogue.values import Grid, is_blank, is_many, with_capital
from xlnsf.codes import allowable, checks, comparison, ec7, side_by_side
from xlnsf.codes import check_table as check_rows
from xlnsf.codes.design_code import DesignCode
from xlnsf.codes.length import TRIALS, shortest
from xlnsf.codes.registry import CODES
from xlnsf.codes.schedule import HEADER, checked_settlements, judged, schedule_of, settlement_of
from xlnsf.codes.verdict import FAIL, NOT_CHECKED, PASS, SETTLEMENT_NEEDED, leaves_drag_out, left_out
from xlnsf.inputs.labels import CODE, NEUTRAL
from xlnsf.mechanics import Array
from xlnsf.pile.doubted import doubted, warn_of_doubts
from xlnsf.pile.working import describe, describe_plane

Code = Annotated[Any, CODE]
_OWN_SOURCES = Source("Each check's own, as NSF_COMPARE_CODES lists them")


def _describe_checks(working: Working, site: Site, code: str = "") -> None:
    site = site.for_checking()
    describe(working, site)
    if code:
        rows = [list(check_rows.HEADER), *check_rows.check_table(site, CODES[code])]
        working.tables.append([row[:-1] for row in rows])


def _describe_length(working: Working, site: Site, code: str = "") -> None:
    if code:
        working.equations.append("What follows is for the pile of the length found.")
        _describe_checks(working, site.trial(length=shortest(site.trial(code=np.array([code])))), code)


def _describe_verdict(working: Working, site: Site) -> None:
    _describe_checks(working, site, site["code"][0])


def _of_the_ground(site: Site, code: Array) -> Array:
    outcome = checks.outcome_under_own_code(site.trial(code=code), checks.ground)
    site.faults.adopt(outcome.faults)
    return outcome.utilisation


def _warn_of_settlement(site: Site) -> None:
    site.warn("doubt", leaves_drag_out(site) & ~site.has("allowable_settlement"), SETTLEMENT_NEEDED)


def _listed(given: Any) -> list[Any]:
    """From a range, or from a text such as "cp4, ec7"."""
    cells = np.array(given, object).ravel().tolist() if is_many(given) else [given]
    return [word for cell in cells for word in (re.split("[,;]", cell) if isinstance(cell, str) else [cell])]


def _plane(cell: Any) -> str | float | None:
    if is_blank(cell):
        return None
    kind = NEUTRAL if isinstance(cell, str) and not cell.strip()[0].isdigit() else q.kind_of(q.Depth)
    found: str | float = kind.read("planes", cell)
    return found


def _keys(codes: Any, known: Sequence[str]) -> list[str]:
    choice = Choice("design code", ("all", *known), CODE.aliases)
    return [choice.read("codes", word) for word in _listed(codes) if not is_blank(word)]


def _chosen(codes: Any) -> list[DesignCode]:
    keys = _keys(codes, list(CODES))
    return list(CODES.values()) if "all" in keys else [CODES[key] for key in keys]


def _describe_load(working: Working, site: Site, code: str = "") -> None:
    if code:
        working.equations.append("What follows is for the pile under the load found.")
        _describe_checks(working, site.trial(load=allowable.allowable_load(site.trial(code=np.array([code])))), code)


@table_function(Source(RAISON_2012, "summary page", after="EN 1997-1"), describe_plane)
@doubted
def ec7_drag_load(site: Site) -> q.DesignDrag:
    """Design drag load in DA1-2. Each layer's drag is multiplied by 1.25 if it is drained, and by 1.4 if not.

    >>> round(ec7_drag_load(layers, pile))
    572
    """
    return ec7.design_drag(site)


@table_function(_OWN_SOURCES, describe)
def compare_codes(
    site: Site, codes: Annotated[Any, Free('codes to compare: "all", or a list such as "cp4, ec7"')] = None
) -> Annotated[Grid, Rows("table", comparison.HEADER)]:
    """One pile under several codes, with the test loads. Without `codes` it has 14 rows, for CP4, EC7 and FHWA. The
    allowable load is the sustained load that would use the check fully, at this neutral plane. A check whose inputs
    are missing says which.

    >>> round(compare_codes(layers, pile).set_index(["code", "check"]).iloc[4]["allowable load (kN)"])
    464
    """
    chosen = _chosen(codes)
    return comparison.compare(site, comparison.rows_of(chosen) if chosen else comparison.RELEASED_ROWS)


@table_function(_OWN_SOURCES, describe)
def code_table(
    site: Site,
    codes: Annotated[Any, Free('codes to compare: "all", or a list such as "cp4, hk"')] = None,
    planes: Annotated[Any, Free("neutral point for each of those codes; a blank takes the pile's")] = None,
) -> Annotated[Grid, Rows("table", side_by_side.HEADER)]:
    """One pile under every code, with one row for each: how it treats drag, and the pile's utilisation, allowable load,
    required length, test load and verdict. Each code takes the pile's `neutral`, unless `planes` gives it another or it
    finds its own. The remark names the design choices that a code still needs.

    >>> code_table(layers, pile, "ec7")["required length (m)"].round(1).tolist()
    [12.9]
    """
    keys = _keys(codes, CODE.options)
    chosen = side_by_side.whole_codes() if not keys or "all" in keys else [CODES[key] for key in keys]
    own = [_plane(cell) for cell in _listed(planes)]
    if not any(cell is not None for cell in own):
        own = [None] * len(chosen)
    if len(own) != len(chosen):
        raise InputError(f"planes has {len(own)} cells, and there are {len(chosen)} codes: give one cell for each")
    return side_by_side.side_by_side(site, chosen, own)


@table_function(_OWN_SOURCES, _describe_load, allowable.TRIALS)
def allowable_load(site: Site, code: Code) -> q.AllowableLoad:
    """The sustained load at which the pile just passes a code, with no doubt open. The neutral plane is found again for
    each load. The section and settlement count where they are checked, and the live load stays as it is.

    >>> round(allowable_load(layers, pile, "ec7"))
    464
    """
    coded = site.trial(code=code)
    load = allowable.allowable_load(coded)
    site.faults.adopt(coded.faults)
    return load


@table_function(_OWN_SOURCES, _describe_checks)
def utilisation(site: Site, code: Code) -> q.Utilisation:
    """The greatest utilisation among a code's geotechnical checks. `ec7` means both combinations of DA1.

    >>> round(utilisation(layers, pile, "ec7"), 2)
    0.99
    """
    values = _of_the_ground(site, code)
    warn_of_doubts(site.trial(code=code), _of_the_ground, code)
    _warn_of_settlement(site.trial(code=code))
    return values


@table_function(_OWN_SOURCES, _describe_verdict)
def verdict(site: Site) -> Annotated[Any, Choice("verdict", (PASS, FAIL, NOT_CHECKED))]:
    """PASS, FAIL or NOT CHECKED, under the code that the pile's `code` names. It is NOT CHECKED where an input is
    missing, or where something that was not said could reverse a PASS. NSF_REMARKS("verdict",layers,pile) gives the
    reason, the checks that were not made, and the columns that were not read.

    >>> verdict(layers, pile)
    'PASS'
    """
    judgement = judged(site)
    if site.remarks is not None:
        for place, undone in enumerate(left_out(judgement)):
            row = site.rows[place]
            if site.table.used[row]:
                for doubt in (*judgement.slips(place), *judgement.doubts(place)):
                    site.remarks.add(row, "doubt", doubt)
                for note in (*judgement.fault(place), *settlement_of(judgement, place), *undone):
                    site.remarks.add(row, "note", with_capital(note))
    return judgement.words


@table_function(_OWN_SOURCES, describe, TRIALS)
def schedule(site: Site) -> Annotated[Array, Rows("table", HEADER, per_pile=True)]:
    """A row of results for each pile, under the code that its `code` names. The columns are neutral plane, drag,
    utilisation with drag, without it and of the section, the greatest of those, required length, test load,
    verdict and remark. The remark says what decides the verdict, which checks were not made, and what was not read.

    >>> schedule(layers, pile)["verdict"].tolist()
    ['PASS']
    """
    return schedule_of(site)


@table_function(_OWN_SOURCES, describe)
def schedule_settlement(site: Site) -> Annotated[Array, Rows("table", ("head settlement (mm)",), per_pile=True)]:
    """A column to stand beside NSF_SCHEDULE: the settlement of each pile's head by load transfer, in mm. It is empty
    for a pile with no `allowable_settlement`, whose settlement is not checked.

    >>> schedule_settlement(layers, pile)["head settlement (mm)"].tolist()
    [None]
    """
    return checked_settlements(site)


@table_function(Source("The geotechnical checks of NSF_COMPARE_CODES"), _describe_length, TRIALS)
def required_length(site: Site, code: Code) -> Annotated[Any, Quantity("L", "m", "length of pile")]:
    """The shortest length that passes a code's geotechnical checks with no doubt open. It also keeps to
    `allowable_settlement` and `min_embedment`. A layer with nothing to give a toe resistance is passed over, and so is
    the settling soil, where `neutral` is `base` or a rule for a firm toe. A longer pile may fail, if it ends in a weak
    layer or above one.

    >>> round(required_length(layers, pile, "ec7"), 1)
    12.9
    """
    coded = site.trial(code=code)
    length = shortest(coded)
    _warn_of_settlement(coded)
    site.faults.adopt(coded.faults)
    return length
