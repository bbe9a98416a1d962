"""Making a code's checks on each pile, and what comes of them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from xlnsf.batch.faults import NOT_FINITE, Faults
from xlnsf.batch.site import Site
from xlnsf.batch.transfer import head_settlement
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.sources import Source
from xlnsf.codes.design_code import Balance, Check, DesignCode
from xlnsf.codes.registry import CODES
from xlnsf.mechanics import Array

Part = Callable[[DesignCode], Sequence[Check]]  # some of a code's checks

_NOTHING_RESISTS = InputError("nothing resists: the toe and the shaft below the neutral plane give 0", NUM)


def settlement_of_head(site: Site) -> Balance:
    """The head's settlement by load transfer ≤ the allowable settlement, both in mm."""
    allowed = site.needs("allowable_settlement")
    load, found = site.needs("load"), head_settlement(site)
    return Balance(load, 0, found, allowed, {"w": found, "wa": allowed})


SETTLEMENT = Check(
    "Any code",
    "settlement of the head, in mm",
    settlement_of_head,
    Source("Load transfer, against the user's own limit"),
    with_drag=True,
    only_with="allowable_settlement",
    equation="w ≤ wa",
)


def ground(code: DesignCode) -> Sequence[Check]:
    return code.ground


def ground_with_drag(code: DesignCode) -> Sequence[Check]:
    return [check for check in code.ground if check.with_drag]


def ground_without_drag(code: DesignCode) -> Sequence[Check]:
    return [check for check in code.ground if not check.with_drag]


def section(code: DesignCode) -> Sequence[Check]:
    return code.section


def settlement(_: DesignCode) -> Sequence[Check]:
    return [SETTLEMENT]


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


def outcome_under_own_code(site: Site, part: Part) -> Outcome:
    """Each pile under its `code`. Where that is blank, the checks are open."""
    trial = site.trial()
    codes = trial.needs("code")
    utilisation, made = np.full(len(site), np.nan), codes == ""
    for key in sorted(set(codes.tolist()) - {""}):
        places = np.flatnonzero(codes == key)
        outcome = outcome_of(site.among(places, with_remarks=True), part(CODES[key]))
        utilisation[places], made[places] = outcome.utilisation, outcome.made
        trial.faults.adopt(outcome.faults, places)
    return Outcome(utilisation, made, trial.faults)
