"""Reading the record of a static load test."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Points, Quantity
from xlnsf.catalogue.errors import NUM, CellError, InputError
from xlnsf.catalogue.expression import paired, step
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import Source, second_hand
from xlnsf.codes.load_tests import MM_PER_M, TOO_SOFT, Stiffness, TestLoad

_RECORD = Source("The user's own test record")
_DAVISSON, _CHIN = second_hand("Davisson's offset limit"), second_hand("Chin's hyperbola")
_NOT_PROVEN = CellError(NUM, "not proven: the test's loading did not get this far, and a record is not extrapolated")
_LINE_NOT_MET = CellError(NUM, "not reached: the record stops short of Davisson's line, and is not extrapolated")
_FEWEST_LOADS = 3  # any two points lie on a line, so they say nothing of a hyperbola
_ROUNDING = 1e-9

Loads = Annotated[Any, Points("loads", "kN", "loads of the record, in the order applied", "[0, inf)")]
Settlements = Annotated[Any, Points("settlements", "mm", "settlements of the record, positive downward")]
FailureLoad = Annotated[Any, Quantity("Qu", "kN", "ultimate load in the test")]


def _envelope(loads: np.ndarray, settlements: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The origin, then the readings taken at the greatest load so far."""
    loads, settlements = paired(loads, settlements)
    if not (loads > 0).any():
        raise InputError("the record has no reading under load")
    loading = loads >= np.maximum.accumulate(loads)
    loads, settlements = loads[loading], settlements[loading]
    if (settlements < 0).any():
        raise InputError("the record has a negative settlement under load: give settlements as positive", NUM)
    return np.append(0, loads), np.maximum.accumulate(np.append(0, settlements))


def _last_reached(x: Any, xs: np.ndarray, ys: np.ndarray) -> Any:
    """Interpolate; where x stands still while y grows, take the last y."""
    return np.interp(x, xs, ys, right=np.nan)


@formula(_RECORD, no_answer=_NOT_PROVEN, traceable=False)
def load_at(settlement: q.Settlement, loads: Loads, settlements: Settlements) -> TestLoad:
    """The load at which a test reached a settlement. It follows straight lines between the readings taken at the
    greatest load so far, so unloading cycles are passed over.

    >>> load_at(7, [0, 1000, 0, 2000], [0, 4, 1, 10])
    1500.0
    """
    loads, settlements = _envelope(loads, settlements)
    return _last_reached(settlement, settlements, loads)


@formula(_RECORD, no_answer=_NOT_PROVEN, traceable=False)
def settlement_at(load: TestLoad, loads: Loads, settlements: Settlements) -> q.Settlement:
    """The settlement in a test at a load. It follows straight lines between the readings taken at the greatest
    load so far; where that load was held or applied again, it takes the last reading.

    >>> settlement_at(1500, [0, 1000, 0, 2000], [0, 4, 1, 10])
    7.0
    """
    return _last_reached(load, *_envelope(loads, settlements))


@formula(_RECORD, traceable=False)
def residual_settlement(loads: Loads, settlements: Settlements) -> Annotated[Any, Quantity("sr", "mm", "settlement")]:
    """The settlement that is left after a test. It is the record's last reading, which must be under no load.

    >>> residual_settlement([0, 1000, 0, 2000, 0], [0, 4, 1, 10, 3])
    3.0
    """
    _envelope(loads, settlements)  # refuses a record that cannot be read
    loads, settlements = paired(loads, settlements)
    if loads[-1] > 0:
        raise InputError("the record ends under load: add the reading taken after the load was removed", NUM)
    return settlements[-1]


@formula(_DAVISSON, TOO_SOFT)
def davisson_line(load: TestLoad, length: q.Length, ea: Stiffness, size: q.Size) -> q.Settlement:
    """The settlement on Davisson's line at a load: the pile's shortening as a free column, plus an offset.

    >>> round(davisson_line(1000, 20, 4e6, 0.6), 1)
    13.8
    """
    return step("shortening", MM_PER_M * load * length / ea) + step("offset", 3.8 + MM_PER_M * size / 120)


@formula(_DAVISSON, TOO_SOFT, no_answer=_LINE_NOT_MET, traceable=False)
def davisson(loads: Loads, settlements: Settlements, length: q.Length, ea: Stiffness, size: q.Size) -> FailureLoad:
    """Davisson's ultimate load. It is where the record first meets the line s = Q × L / EA + 3.8 mm + B / 120.
    Unloading cycles are passed over, and a record that stops short of the line is not extrapolated.

    >>> round(davisson([0, 1000, 2000], [0, 8.8, 23.8], 20, 4e6, 0.6))
    1500
    """
    loads, settlements = _envelope(loads, settlements)

    def first_meeting(length: float, ea: float, size: float) -> float:
        beyond = settlements - davisson_line.body(loads, length, ea, size)
        reached = np.flatnonzero(beyond >= -_ROUNDING)
        if not reached.size:
            return np.nan
        either_side = [reached[0] - 1, reached[0]]  # the origin is always short of the line
        return float(np.interp(0, beyond[either_side], loads[either_side]))

    return np.vectorize(first_meeting, otypes=[float])(length, ea, size)


class _Always(Rule):
    """A warning that comes with every result."""

    def __init__(self, why: str) -> None:
        super().__init__("advice", lambda: True, why)

    def message(self, values: dict[str, Any]) -> str:
        return self.why


@formula(
    _CHIN,
    _Always("Chin's load is extrapolated: it is the load at endless settlement, and the test does not prove it"),
    traceable=False,
)
def chin(loads: Loads, settlements: Settlements) -> FailureLoad:
    """Chin's ultimate load, which is extrapolated and so not proven. It is 1 / b, where s / Q = a + b × s is fitted
    by least squares to the last reading at each load. Unloading cycles are passed over.

    >>> round(chin([500, 1000, 1500], [2, 6, 18]))
    2000
    """
    loads, settlements = _envelope(loads, settlements)
    is_last_at_its_load = np.append(np.diff(loads) > 0, True)
    fitted = is_last_at_its_load & (loads > 0) & (settlements > 0)
    loads, settlements = loads[fitted], settlements[fitted]
    if len(loads) < _FEWEST_LOADS:
        raise InputError(f"Chin's fit needs a settlement at {_FEWEST_LOADS} or more different loads", NUM)
    flexibility, from_mean = settlements / loads, settlements - settlements.mean()
    slope = (from_mean * (flexibility - flexibility.mean())).sum() / (from_mean**2).sum()
    if not slope * np.ptp(settlements) > _ROUNDING * flexibility.mean():
        raise InputError("the record does not bend towards failure, so Chin's fit gives no load", NUM)
    return 1 / slope
