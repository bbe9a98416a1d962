"""The one way to a verdict. The schedule, the comparison, the required length and the warnings all come here.

A pile passes only if every check passes, every adverse case passes too, and no value that it rests on is a likely slip.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from xlnsf.batch.doubts import AdverseCase, adverse_cases
from xlnsf.batch.site import Site
from xlnsf.batch.slips import Slip, slips
from xlnsf.catalogue.values import with_capital
from xlnsf.codes import checks
from xlnsf.codes.checks import Outcome, Part, passes
from xlnsf.codes.design_code import Check, never
from xlnsf.codes.registry import CODES, codes_that_read
from xlnsf.inputs.unread import names_not_read
from xlnsf.mechanics import Array

PASS, FAIL, NOT_CHECKED = "PASS", "FAIL", "NOT CHECKED"
EVERY_CHECK = (checks.ground_with_drag, checks.ground_without_drag, checks.section, checks.settlement)
SETTLEMENT_NEEDED = (
    "this code leaves drag out of the ground's strength because it checks settlement: give allowable_settlement"
)


class _Tried(NamedTuple):
    case: AdverseCase
    utilisation: Array  # the greatest, along the case's own piles; NaN where a check could not be made


class Judgement:
    """`outcomes_of` makes the checks on a site, and `code_reads` gives the piles whose checks read a label.

    A pile that `needs_settlement` has no PASS without an allowable settlement.
    """

    def __init__(
        self,
        site: Site,
        outcomes_of: Callable[[Site], list[Outcome]],
        code_reads: Callable[[str], Array],
        needs_settlement: Array,
    ) -> None:
        self.site, self.outcomes = site, outcomes_of(site)
        self.fails = np.any([outcome.fails for outcome in self.outcomes], axis=0)
        self.is_open = np.any([outcome.is_open for outcome in self.outcomes], axis=0)
        self.utilisation = _greatest(self.outcomes)
        cases = adverse_cases(site, passes(self.utilisation))
        self._tried = [_Tried(case, _greatest(outcomes_of(case.site))) for case in cases]
        self._slips = list(slips(site.quietly(), code_reads))
        unsettled = needs_settlement & ~site.has("allowable_settlement") & ~self.fails
        self._slips.append(Slip(unsettled, lambda _: SETTLEMENT_NEEDED))

    @classmethod
    def under_own_code(cls, site: Site, parts: Sequence[Part] = EVERY_CHECK) -> "Judgement":
        return cls(
            site,
            lambda trial: [checks.outcome_under_own_code(trial, part) for part in parts],
            lambda label: np.isin(site["code"], codes_that_read(label)),
            leaves_drag_out(site) & (parts is EVERY_CHECK),
        )

    @classmethod
    def of_checks(cls, site: Site, made: Sequence[Check]) -> "Judgement":
        owners = {key for key, code in CODES.items() if {*made} & {*code.ground, *code.section}} or set(CODES)
        return cls(
            site,
            lambda trial: [checks.outcome_of(trial, [check]) for check in made],
            lambda label: not owners.isdisjoint(codes_that_read(label)),
            np.any(
                [never(site), *(code.leaves_drag_out(site) for code in CODES.values() if made[0] in code.ground)], 0
            ),
        )

    @cached_property
    def adverse_utilisation(self) -> Array:
        """The greatest utilisation in any case. It is NaN where a check could not be made."""
        greatest = self.utilisation.copy()
        for case, utilisation in self._tried:
            greatest[case.places] = np.maximum(greatest[case.places], utilisation)
        return greatest

    @cached_property
    def has_slip(self) -> Array:
        return np.any([np.zeros(len(self.site), bool), *(slip.which for slip in self._slips)], axis=0)

    @cached_property
    def words(self) -> Array:
        """A pile that fails one check has failed, even if another cannot be made."""
        is_sound = passes(self.adverse_utilisation) & ~self.has_slip
        return np.where(self.fails, FAIL, np.where(is_sound, PASS, NOT_CHECKED))

    def slips(self, place: int) -> list[str]:
        return sorted(slip.why(place) for slip in self._slips if slip.which[place])

    def doubts(self, place: int) -> list[str]:
        """The adverse cases that the pile does not pass. One that only adds to an earlier one is left out."""
        told: list[AdverseCase] = []
        reasons = []
        for case, utilisation in self._tried:
            i = int(case.places.searchsorted(place))
            if i == len(case.places) or case.places[i] != place or passes(utilisation[i]):
                continue
            if not any({*earlier.doubts} <= {*case.doubts} for earlier in told):
                told.append(case)
                reasons.append(case.reason(i, _in_words(utilisation[i])))
        return reasons

    def fault(self, place: int) -> list[str]:
        """Why a check could not be made, or that nothing resists; empty if neither is so."""
        return [str(fault) for outcome in self.outcomes if outcome.made[place] for fault in outcome.faults.of(place)][
            :1
        ]


def leaves_drag_out(site: Site) -> Array:
    """The piles whose own code does not count drag against the ground."""
    which = never(site)
    for key in set(site["code"].tolist()) - {""}:
        which = which | ((site["code"] == key) & CODES[key].leaves_drag_out(site))
    return which


def left_out(judgement: Judgement) -> list[list[str]]:
    """For each pile of a judgement on `EVERY_CHECK`: the checks that were not made, and the numbers not read."""
    *_, section, settlement = judgement.outcomes
    site, unread = judgement.site, not_read(judgement.site)
    may_liquefy, is_liquefied = ~np.isnan(site.layers.liquefying_base[site.hole]), site.has("liquefied_friction")
    lacking = {
        "the section": ~section.made,
        "settlement": ~settlement.made,
        "the group": (site["rows"] > 1) | (site["columns"] > 1),
        "liquefaction": may_liquefy & ~is_liquefied,
        "the static case": may_liquefy & is_liquefied,
    }
    for key in sorted(set(site["code"].tolist()) - {""}):
        for what in CODES[key].not_covered:
            lacking[what] = lacking.get(what, False) | (site["code"] == key)
    found = []
    for flags in zip(*(each.tolist() for each in lacking.values()), strict=True):
        undone = list(compress(lacking, flags))
        found.append([f"Not checked: {listed(undone)}", *unread] if undone else unread)
    return found


def not_read(site: Site) -> list[str]:
    names = [name for table in (site.layers.table, site.table) for name in names_not_read(table)]
    return [f"Not read: {', '.join(names)}"] if names else []


def listed(parts: Sequence[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))


def sentences(parts: Sequence[str]) -> str:
    return " ".join(f"{part}." for part in dict.fromkeys(with_capital(part) for part in parts))


def _greatest(outcomes: Sequence[Outcome]) -> Array:
    return np.max([np.where(outcome.made, outcome.utilisation, 0) for outcome in outcomes], axis=0)


def _in_words(utilisation: float) -> str:
    if np.isnan(utilisation):
        return "the pile plunges, or cannot be checked"
    return "nothing resists" if np.isinf(utilisation) else f"the utilisation is {utilisation:.3f}"
