"""One pile under several codes, with a row for each check and each test load."""

from collections.abc import Sequence
from typing import Any

from xlnsf.batch.faults import Faults
from xlnsf.batch.site import Site
from xlnsf.catalogue.values import Grid
from xlnsf.codes import cp4, ec7, load_tests, us, verdict
from xlnsf.codes.design_code import Check, DesignCode, TestLoad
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
    """Each code's checks, and then the test loads. What two codes share stands once."""
    checks = [check for code in codes for check in (*code.ground, *code.section)]
    return list(dict.fromkeys([*checks, *(code.test_load for code in codes if code.test_load)]))


def compare(site: Site, rows: Sequence[Check | TestLoad]) -> Grid:
    site.must_have_shaft()
    return [_check_row(site, row) if isinstance(row, Check) else _test_row(site, row) for row in rows]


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


def _check_row(site: Site, check: Check) -> list[Any]:
    trial = site.for_checking()
    balance = check.balance(trial)
    if lacking := _lacking(trial.faults):
        return [check.code, check.case, "", "", "", "", lacking, str(check.source)]
    values = (balance.demand, balance.resistance, balance.utilisation, balance.allowable)
    word = verdict.verdicts([verdict.outcome_of(site, [check])]).item()
    return [check.code, check.case, *(trial.faults.as_cells(value).item() for value in values), word, str(check.source)]


def _test_row(site: Site, test: TestLoad) -> list[Any]:
    trial = site.for_checking()
    load = test.load(trial)
    lacking = _lacking(trial.faults)
    cell = "" if lacking else trial.faults.as_cells(load).item()
    return [test.code, "test load", cell, "", "", "", lacking, str(test.source)]
