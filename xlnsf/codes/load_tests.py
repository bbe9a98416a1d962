"""Static load tests on piles that will carry drag."""

from typing import Annotated, Any

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Points, Quantity
from xlnsf.catalogue.errors import NA, NUM, CellError, InputError
from xlnsf.catalogue.expression import paired, pick, step
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import WONG_2011, Source
from xlnsf.codes import design_code
from xlnsf.mechanics import Array

_SOURCE = Source(WONG_2011, "slides 57, 63 and 68")
_RECORD = Source("The user's own test record")
_NOT_PROVEN = CellError(NUM, "not proven: the test's loading did not get this far, and a record is not extrapolated")

# The test load holds so many times the working load, and so many times η × drag.
_ON_LOAD = {"cp4": 1, "hdb": 1, "ec7": 1, "hong kong": 2, "single drag": 1, "wong": 1}
_ON_DRAG = {"cp4": 2, "hdb": 2, "ec7": 2, "hong kong": 1, "single drag": 1, "wong": 2}

Code = Annotated[Any, Choice("code for the test", tuple(_ON_LOAD), {"cp4/hdb": "cp4", "hk": "hong kong"})]
TestLoad = Annotated[Any, Quantity("Qtest", "kN", "load in the test")]
Loads = Annotated[Any, Points("loads", "kN", "loads of the record, in the order applied", "[0, inf)")]
Settlements = Annotated[Any, Points("settlements", "mm", "settlements of the record, positive downward")]


@formula(_SOURCE)
def test_load(code: Code, load: q.Load, drag: q.Drag, eta: q.Eta) -> TestLoad:
    """The load to which a working pile is tested. In the test the settling soil still resists, so most codes
    count the drag twice. `hong kong`, or `hk`, is Wong's reading of the 2004 edition; for that of 2017 use
    HK_TEST_LOAD.

    >>> test_load("ec7", 1620, 2380, 1)
    6380.0
    """
    return step("a", pick(code, _ON_LOAD)) * load + step("b", pick(code, _ON_DRAG)) * eta * drag


@formula(_SOURCE, no_answer=CellError(NA, "this code sets no limit; Wong assumes 25 mm for his comparison"))
def test_limit(code: Code) -> q.Settlement:
    """The settlement allowed at the test load. It is #N/A where the code sets none.

    >>> test_limit("cp4")
    10.0
    """
    return pick(code, {"cp4": 10, "hdb": 10, "single drag": 10, "wong": 25})


@formula(_SOURCE)
def test_allowable(code: Code, proven_load: TestLoad, drag: q.Drag, eta: q.Eta) -> q.AllowableLoad:
    """The working load that a test proves, from the load carried within the settlement limit. It may be negative.

    >>> test_allowable("cp4", 3780, 2380, 1)
    -980.0
    """
    return (proven_load - step("b", pick(code, _ON_DRAG)) * eta * drag) / step("a", pick(code, _ON_LOAD))


def by_wong(name: str, code: str) -> design_code.TestLoad:
    """A code's test load for a pile in layered ground, in the form that Wong gives."""

    def load(site: Site) -> Array:
        """The greater of the case with drag and the case with live load."""
        sustained, eta = site.needs("load"), site.needs("eta")
        with_drag = test_load.body(code, sustained, site.drag, eta)
        return np.maximum(with_drag, test_load.body(code, sustained + site["live_load"], 0, eta))

    on_load, on_drag = (f"{times[code]} × " if times[code] > 1 else "" for times in (_ON_LOAD, _ON_DRAG))
    return design_code.TestLoad(name, load, _SOURCE, f"{on_load}Q + {on_drag}η × Qnsf")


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
