"""The search for the sustained load at which a pile just passes, with its neutral plane found again for each load."""

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.codes.checks import passes
from xlnsf.codes.verdict import Judgement
from xlnsf.mechanics import Array

TRIALS = 17
_ROUNDS = 7  # each narrows the range 16 times, which leaves 4e-9 of the capacity
_PAST_CAPACITY = 1.001


def allowable_load(site: Site) -> Array:
    """In kN: the greatest sustained load up to which every check of the pile's code passes, with no doubt open.

    The live load stays as it is. No pile is allowed more than its ultimate capacity.
    """
    each, trial = np.arange(len(site)), site.quietly().for_checking()
    low, high = np.zeros(len(site)), np.nan_to_num(trial.whole_shaft + trial.toe_resistance) * _PAST_CAPACITY
    site.faults.adopt(trial.faults)
    for _ in range(_ROUNDS):
        loads = np.linspace(low, high, TRIALS, axis=1)
        judgement = Judgement.under_own_code(site.among(each.repeat(TRIALS)).trial(load=loads.ravel()))
        passed = passes(judgement.adverse_utilisation).reshape(loads.shape)
        passed[:, -1] = False
        first_failure = passed.argmin(axis=1)
        low, high = loads[each, np.maximum(first_failure - 1, 0)], loads[each, first_failure]
    _explain(site, low)
    return low


def _explain(site: Site, found: Array) -> None:
    """Give the faults and warnings of the pile under that load, or say why there is none."""
    judgement = Judgement.under_own_code(site.trial(load=found))
    for outcome in judgement.outcomes:
        site.faults.adopt(outcome.faults)

    def why(i: int) -> InputError:
        reasons = judgement.doubts(i) or [f"the utilisation is {shown(judgement.utilisation[i], 3)}"]
        return InputError(f"{site.where(i)}: no sustained load passes. With none, {'; '.join(reasons)}", NUM)

    site.faults.add(~passes(judgement.adverse_utilisation), why)
    site.warn("doubt", judgement.has_slip, lambda i: "; ".join(judgement.slips(i)))
