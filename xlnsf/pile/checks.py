"""Code checks on a pile in layered ground."""

import re
from typing import Annotated, Any

import numpy as np

from xlnsf.batch.evaluation import Rows
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Free, Quantity
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import RAISON_2012, Source
from xlnsf.catalogue.values import Grid, is_blank, is_many
from xlnsf.codes import checks, comparison, ec7
from xlnsf.codes.design_code import DesignCode
from xlnsf.codes.length import TRIALS, shortest
from xlnsf.codes.registry import CODES
from xlnsf.codes.schedule import HEADER, judged, schedule_of, settlement_of
from xlnsf.codes.verdict import FAIL, NOT_CHECKED, PASS, left_out, with_capital
from xlnsf.inputs.labels import CODE
from xlnsf.mechanics import Array
from xlnsf.pile.doubted import doubted, warn_of_doubts
from xlnsf.pile.working import describe, describe_plane

Code = Annotated[Any, CODE]
_OWN_SOURCES = Source("Each check's own, as NSF_COMPARE_CODES lists them")


def _describe_checks(working: Working, site: Site, code: str = "") -> None:
    site = site.for_checking()
    describe(working, site)
    if code:
        rows: Grid = [["check", "demand (kN)", "resistance (kN)", "utilisation"]]
        for check in (*CODES[code].ground, *CODES[code].section, checks.SETTLEMENT):
            trial = site.trial()
            if not check.only_with or site.has(check.only_with)[0]:
                balance = check.balance(trial)
                values = (balance.demand, balance.resistance, balance.utilisation)
                cells = (trial.faults.as_cells(value).item() for value in values)
                rows.append([f"{check.code} {check.case}", *cells])
        working.tables.append(rows)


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


def _chosen(codes: Any) -> list[DesignCode]:
    """From a range of words, or from a text such as "cp4, ec7"."""
    cells = np.array(codes, object).ravel().tolist() if is_many(codes) else [codes]
    words = [word for cell in cells for word in (re.split("[,;]", cell) if isinstance(cell, str) else [cell])]
    choice = Choice("design code", ("all", *CODES), CODE.aliases)
    keys = [choice.read("codes", word) for word in words if not is_blank(word)]
    return list(CODES.values()) if "all" in keys else [CODES[key] for key in keys]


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


@table_function(_OWN_SOURCES, _describe_checks)
def utilisation(site: Site, code: Code) -> q.Utilisation:
    """The greatest utilisation among a code's geotechnical checks. `ec7` means both combinations of DA1.

    >>> round(utilisation(layers, pile, "ec7"), 2)
    0.99
    """
    values = _of_the_ground(site, code)
    warn_of_doubts(site.trial(code=code), _of_the_ground, code)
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
    site.faults.adopt(coded.faults)
    return length
