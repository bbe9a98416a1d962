"""The one way to a verdict. The schedule, the comparison, the utilisation and the required length all come here."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xlnsf.batch.faults import NOT_FINITE, Faults
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.codes.design_code import Check, DesignCode
from xlnsf.codes.registry import CODES
from xlnsf.mechanics import Array

PASS, FAIL, NOT_CHECKED = "PASS", "FAIL", "NOT CHECKED"
Part = Callable[[DesignCode], Sequence[Check]]  # some of a code's checks

_NOTHING_RESISTS = InputError("nothing resists: the toe and the shaft below the neutral plane give 0", NUM)


def ground(code: DesignCode) -> Sequence[Check]:
    return code.ground


def ground_with_drag(code: DesignCode) -> Sequence[Check]:
    return [check for check in code.ground if check.with_drag]


def ground_without_drag(code: DesignCode) -> Sequence[Check]:
    return [check for check in code.ground if not check.with_drag]


def section(code: DesignCode) -> Sequence[Check]:
    return code.section


def passes(utilisation: Array) -> Array:
    return utilisation <= 1


class Outcome(NamedTuple):
    """Of some checks, for each pile."""

    utilisation: Array  # the greatest; infinite where nothing resists, and NaN where it is not known
    made: Array  # False where none of the checks applies
    faults: Faults

    @property
    def fails(self) -> Array:
        return ~passes(self.utilisation) & ~np.isnan(self.utilisation)

    @property
    def is_open(self) -> Array:
        """A check applies, and could not be made."""
        return self.made & np.isnan(self.utilisation)

    def as_cells(self) -> Array:
        return np.where(self.made, self.faults.as_cells(self.utilisation, self.made).astype(object), "")


def outcome_of(site: Site, checks: Sequence[Check]) -> Outcome:
    """The same checks for every pile, less those whose `only_with` it lacks."""
    greatest, made, trial = np.full(len(site), -np.inf), np.zeros(len(site), bool), site.for_checking()
    for check in checks:
        applies = trial.has(check.only_with) if check.only_with else np.ones(len(site), bool)
        utilisation = trial.needed_by(applies, check.utilisation)
        greatest = np.where(applies, np.maximum(greatest, utilisation), greatest)
        made |= applies
    greatest = np.where(made & ~trial.faults.refused, greatest, np.nan)
    trial.faults.add(greatest == np.inf, lambda _: _NOTHING_RESISTS)
    trial.faults.add(made & np.isnan(greatest), lambda _: NOT_FINITE)
    return Outcome(greatest, made, trial.faults)


def outcome_under(site: Site, codes: Array, part: Part) -> Outcome:
    """Each pile under its own code. Where that is blank, the checks are open."""
    coded = site.trial(code=codes)
    utilisation, made = np.full(len(site), np.nan), ~coded.has("code")
    coded.needs("code")
    for key in sorted(set(codes.tolist()) - {""}):
        own, outcome = codes == key, outcome_of(site, part(CODES[key]))
        utilisation, made = np.where(own, outcome.utilisation, utilisation), np.where(own, outcome.made, made)
        coded.faults.adopt(outcome.faults, own)
    return Outcome(utilisation, made, coded.faults)


def verdicts(outcomes: Sequence[Outcome]) -> Array:
    """A pile that fails one check has failed, even if another cannot be made."""
    fails = np.any([outcome.fails for outcome in outcomes], axis=0)
    is_open = np.any([outcome.is_open for outcome in outcomes], axis=0)
    return np.where(fails, FAIL, np.where(is_open, NOT_CHECKED, PASS))
