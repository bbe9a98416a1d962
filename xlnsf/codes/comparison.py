"""Code checks on a pile in layered ground."""

from collections.abc import Callable
from itertools import compress
from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.sources import RAISON_2012, Source
from xlnsf.catalogue.values import Grid
from xlnsf.codes import checks
from xlnsf.codes.checks import CHECKS, STRUCTURAL, Check, checks_of, for_checking, worst
from xlnsf.codes.length import TRIALS, shortest
from xlnsf.codes.load_tests import test_load
from xlnsf.pile.curve import Array
from xlnsf.pile.labels import CODE
from xlnsf.pile.profile import Rows, profile
from xlnsf.pile.results import cells, insist
from xlnsf.pile.site import SINKING, UNCAPPED, Site
from xlnsf.pile.table import Missing

COMPARISON = (
    "code",
    "check",
    "demand (kN)",
    "resistance (kN)",
    "utilisation",
    "allowable load (kN)",
    "verdict",
    "source",
)
TESTS = {"CP4/HDB": "cp4", "EC7": "ec7", "Hong Kong": "hong kong"}
SCHEDULE = (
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
_OWN_SOURCES = Source("Each check's own, as NSF_COMPARE_CODES lists them")


@profile(Source(RAISON_2012, "summary page", after="EN 1997-1"))
def ec7_drag_load(site: Site) -> q.DesignDrag:
    """Design drag load in DA1-2. Each layer's drag is multiplied by 1.25 if it is drained, and by 1.4 if not.

    >>> round(ec7_drag_load(layers, pile))
    572
    """
    return checks.design_drag(site)


def _undone(site: Site) -> str:
    """What a single pile's check lacks, if anything."""
    faults = list(site.faults(0))
    if faults and not isinstance(faults[0], Missing):
        raise faults[0]
    needs = dict.fromkeys(fault.what for fault in faults if isinstance(fault, Missing))
    if checks.NO_DA2 in faults:
        return "not checked: the UK annex has no DA2"
    return f"not checked: needs {', '.join(needs)}" if needs else ""


def _check_row(site: Site, check: Check) -> list[Any]:
    balance = check.balance(site)
    if undone := _undone(site):
        return ["", "", "", "", undone]
    values = (balance.demand, balance.resistance, balance.utilisation, balance.allowable)
    verdict = "PASS" if balance.utilisation[0] <= 1 else "FAIL"
    return [*(cells(site.variant(), value).tolist()[0] for value in values), verdict]


def _test_load(site: Site, code: Any) -> Array:
    """The greater of the two cases, so that it is never less than the whole working load."""
    load, eta = site.needs("load"), site.needs("eta")
    cases = test_load.body(code, load, site.drag, eta), test_load.body(code, load + site["live_load"], 0, eta)
    result: Array = np.maximum(*cases)
    return result


@profile(_OWN_SOURCES)
def compare_codes(site: Site) -> Annotated[Grid, Rows("table", COMPARISON)]:
    """One pile under CP4, EC7 and FHWA, with the test loads. Drag and live load are separate cases. The allowable
    load is the sustained load that would use the check fully, at this neutral plane. A check whose inputs are
    missing says which.

    >>> round(compare_codes(layers, pile).set_index(["code", "check"]).iloc[4]["allowable load (kN)"])
    464
    """
    site.whole_shaft  # noqa: B018  (without it there is no pile to check)
    insist(site)
    rows = [[check.code, check.case, *_check_row(for_checking(site), check), str(check.source)] for check in CHECKS]
    for name, code in TESTS.items():
        trial = for_checking(site)
        load = _test_load(trial, code)
        undone = _undone(trial)
        rows.append([name, "test load", "" if undone else cells(trial, load).tolist()[0], "", "", "", undone])
        rows[-1].append(str(test_load.source))
    return rows


@profile(_OWN_SOURCES, details=checks.describe_checks)
def utilisation(site: Site, code: Annotated[Any, CODE]) -> q.Utilisation:
    """The greatest utilisation among a code's geotechnical checks. `ec7` means both combinations of DA1.

    >>> round(utilisation(layers, pile, "ec7"), 2)
    0.99
    """
    return worst(site, code)


@profile(_OWN_SOURCES, TRIALS)
def schedule(site: Site) -> Annotated[Array, Rows("table", SCHEDULE, per_pile=True)]:
    """A row of results for each pile, under the code that its `code` names. The columns are neutral plane, drag,
    utilisation with drag, without it and of the section, the greatest of those, required length, test load,
    verdict and remark. The section is checked only under CP4, and where `fcu` is given.

    >>> schedule(layers, pile)["verdict"].tolist()
    ['PASS']
    """
    codes = site["code"]

    def column(calculate: Callable[[Site], Array]) -> Array:
        trial = for_checking(site)
        return cells(trial, calculate(trial)).astype(object)

    def coded(trial: Site) -> Array:
        return trial.needs("code")

    def case(with_drag: bool) -> Array:
        return column(lambda t: worst(t, coded(t), lambda c: [k for k in checks_of(c) if k.with_drag == with_drag]))

    section = column(lambda trial: worst(trial, codes, lambda code: checks_of(code, STRUCTURAL)))
    section[(codes != "cp4") | np.isnan(site["fcu"])] = ""
    results = [column(lambda trial: trial.plane), column(lambda trial: trial.drag), case(True), case(False), section]
    results.append(column(lambda trial: shortest(trial, coded(trial))))
    results.append(column(lambda trial: _test_load(trial, np.where(coded(trial) == "cp4", "cp4", "ec7"))))
    typed = for_checking(site)
    found = for_checking(site, length=np.array([each if isinstance(each, float) else np.nan for each in results[5]]))
    doubts = {
        SINKING: typed.ends_in_settling_soil,
        UNCAPPED: typed.has_uncapped_toe | found.has_uncapped_toe,
        "at the required length, " + SINKING: found.ends_in_settling_soil & ~typed.ends_in_settling_soil,
    }
    remarks = ("; ".join(compress(doubts, holds)) for holds in zip(*doubts.values(), strict=True))
    return np.array([_judged(row, remark) for *row, remark in zip(*results, remarks, strict=True)], object)


def _judged(row: list[Any], doubts: str) -> list[Any]:
    """A pile that fails one check has failed, even if another cannot be made."""
    faults = [value for value in row[2:5] if isinstance(value, CellError)]
    greatest = max((value for value in row[2:5] if isinstance(value, float)), default=0)
    failed = greatest > 1 or any(fault.reason == str(checks.NOTHING_RESISTS) for fault in faults)
    verdict = "FAIL" if failed else "NOT CHECKED" if faults else "PASS"
    reasons = [value.reason for value in (*faults, *row) if isinstance(value, CellError)]
    return [
        *row[:5],
        "" if faults and greatest <= 1 else greatest,
        *row[5:],
        verdict,
        reasons[0] if reasons else doubts,
    ]
