"""The checks of one pile under its own code, each with its equation and the numbers in it."""

from xlnsf.batch.site import Site
from xlnsf.catalogue.values import Grid
from xlnsf.codes.checks import SETTLEMENT
from xlnsf.codes.design_code import Check, DesignCode
from xlnsf.codes.equations import with_numbers

HEADER = ("check", "equation", "with the numbers", "demand", "resistance", "utilisation", "allowable load", "source")


def name_of(check: Check) -> str:
    return check.case.capitalize() if check is SETTLEMENT else f"{check.code} {check.case}"


def check_table(site: Site, code: DesignCode) -> Grid:
    """A check that cannot be made has its error in place of its numbers. The allowable load holds the plane fixed."""
    rows = []
    for check in (*code.ground, *code.section, SETTLEMENT):
        if not check.only_with or site.has(check.only_with)[0]:
            trial = site.for_checking()
            balance = check.balance(trial)
            values = (balance.demand, balance.resistance, balance.utilisation)
            numbers = "" if trial.faults.refused[0] else with_numbers(check.equation, balance.terms)
            cells = (trial.faults.as_cells(value).item() for value in values)
            allowable = "" if check is SETTLEMENT else trial.faults.as_cells(balance.allowable).item()
            rows.append([name_of(check), check.equation, numbers, *cells, allowable, str(check.source)])
    return rows
