"""One pile under several codes, with a row for each check and each test load."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from xlnsf.batch import conditions
from xlnsf.batch.faults import Faults
from xlnsf.batch.remarks import Remarks
from xlnsf.batch.site import Site
from xlnsf.catalogue.values import Grid
from xlnsf.codes import cp4, ec7, load_tests, us, verdict
from xlnsf.codes.checks import SETTLEMENT
from xlnsf.codes.design_code import Check, DesignCode, TestLoad
from xlnsf.codes.registry import CODES
from xlnsf.codes.verdict import Judgement
from xlnsf.inputs.table import Missing

HEADER = (
    "code",
    "check",
    "demand (kN)",
    "resistance (kN)",
    "utilisation",
    "allowable load (kN)",
    "verdict",
    "source",
)
# Workbooks hold these 14 rows in arrays of that size, so no code may add to them.
RELEASED_ROWS: tuple[Check | TestLoad, ...] = (
    *cp4.CP4.ground,
    *(check for approach in ec7.APPROACHES for check in approach.ground),
    *cp4.CP4.section,
    *us.FHWA.section,
    cp4.TEST_LOAD,
    ec7.TEST_LOAD,
    load_tests.by_wong("Hong Kong", "hong kong"),
)


def rows_of(codes: Sequence[DesignCode]) -> list[Check | TestLoad]:
    """Each code's checks, then settlement, and then the test loads. What two codes share stands once."""
    checks = [check for code in codes for check in (*code.ground, *code.section)]
    return list(dict.fromkeys([*checks, SETTLEMENT, *(code.test_load for code in codes if code.test_load)]))


def compare(site: Site, rows: Sequence[Check | TestLoad]) -> Grid:
    site.must_have_shaft()
    return [_check_row(site, row, rows) if isinstance(row, Check) else _test_row(site, row) for row in rows]


def _lacking(faults: Faults) -> str:
    """What keeps a check from being made, if anything. A bad input, as against a missing one, refuses the table."""
    found = list(faults.of(0))
    if not found:
        return ""
    if not isinstance(found[0], Missing):
        raise found[0]
    missing = [fault for fault in found if isinstance(fault, Missing)]
    for fault in missing:
        if not fault.what:
            return f"not checked: {fault.brief}"
    return f"not checked: needs {', '.join(dict.fromkeys(fault.what for fault in missing))}"


def _without_a_row(check: Check, rows: Sequence[Check | TestLoad]) -> list[Check]:
    """The checks that a table has no row for must not fail unseen, so those of the ground answer for them."""
    if not any(check in code.ground for code in CODES.values()):
        return []
    own = [other for code in CODES.values() for other in code.section if other.code == check.code]
    return [other for other in dict.fromkeys([*own, SETTLEMENT]) if other not in rows]


def _verdict(site: Site, checks: Sequence[Check]) -> str:
    """On the first of the checks, with the others behind it."""
    judgement = Judgement.of_checks(site.quietly(), checks)
    word = str(judgement.words.item())
    if word == verdict.PASS or judgement.outcomes[0].fails.item():
        return word
    failed = [
        f"{check.case}: the utilisation is {outcome.utilisation.item():.3f}"
        for check, outcome in zip(checks, judgement.outcomes, strict=True)
        if outcome.fails.item()
    ]
    doubts = judgement.doubts(0)
    if site.remarks is not None:
        for doubt in doubts:
            site.remarks.add(site.rows.item(), "doubt", f"in {checks[0].code} {checks[0].case}, {doubt}")
    return f"{word}: {'; '.join(failed or [*judgement.fault(0), *judgement.slips(0), *doubts])}"


def _check_row(site: Site, check: Check, rows: Sequence[Check | TestLoad]) -> list[Any]:
    remarks, row = Remarks(), site.rows.item()
    trial = replace(site.for_checking(), remarks=remarks)
    conditions.check(trial)
    balance = check.balance(trial)
    warnings = [each for each in remarks.of(row) if each.kind != "note"]
    if site.remarks is not None:
        for each in warnings:
            site.remarks.add(row, each.kind, each.message)
    if check is SETTLEMENT and np.isinf(balance.demand).item():
        return [check.code, check.case, "", "", "", "", f"{verdict.FAIL}: the pile plunges", str(check.source)]
    if lacking := _lacking(trial.faults):
        return [check.code, check.case, "", "", "", "", lacking, str(check.source)]
    cells = [trial.faults.as_cells(each).item() for each in (balance.demand, balance.resistance, balance.utilisation)]
    cells.append("" if check is SETTLEMENT else trial.faults.as_cells(balance.allowable).item())
    is_main = check.with_drag or any(check is code.ground[0] for code in CODES.values() if code.ground)
    beside = [*map(str, warnings), *verdict.not_read(site)] if is_main else verdict.not_read(site)
    word = _verdict(site, [check, *_without_a_row(check, rows)])
    return [check.code, check.case, *cells, word, ". ".join([str(check.source), *beside])]


def _test_row(site: Site, test: TestLoad) -> list[Any]:
    remarks = Remarks()
    trial = replace(site.for_checking(), remarks=remarks)
    load = test.load(trial)
    lacking = _lacking(trial.faults)
    cell = "" if lacking else trial.faults.as_cells(load).item()
    notes = [each.message for each in remarks.of(site.rows.item()) if each.kind == "note"]
    return [test.code, "test load", cell, "", "", "", lacking, ". ".join([str(test.source), *notes])]
