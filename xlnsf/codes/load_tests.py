"""Static load tests on piles that will carry drag."""

from dataclasses import replace
from typing import Annotated, Any

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.errors import NA, CellError
from xlnsf.catalogue.expression import pick, step
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import WONG_2011, Source
from xlnsf.codes import design_code
from xlnsf.mechanics import Array

_SOURCE = Source(WONG_2011, "slides 57, 63 and 68")
_HONG_KONG_2017 = "Hong Kong's Code of Practice for Foundations 2017"
MM_PER_M = 1000

# The test load holds so many times the working load, and so many times η × drag.
_ON_LOAD = {"cp4": 1, "hdb": 1, "ec7": 1, "hong kong": 2, "single drag": 1, "wong": 1}
_ON_DRAG = {"cp4": 2, "hdb": 2, "ec7": 2, "hong kong": 1, "single drag": 1, "wong": 2}

Code = Annotated[Any, Choice("code for the test", tuple(_ON_LOAD), {"cp4/hdb": "cp4", "hk": "hong kong"})]
TestLoad = Annotated[Any, Quantity("Qtest", "kN", "load in the test")]
OnLoad = Annotated[Any, Quantity("a", "", "multiple of the load", q.POSITIVE, (1, 4))]
OnDrag = Annotated[Any, Quantity("b", "", "multiple of the drag", usual=(0, 4))]
DesignCapacity = Annotated[Any, Quantity("W", "kN", "design capacity under working load", q.POSITIVE, (0, 200_000))]
Stiffness = Annotated[Any, Quantity("EA", "kN", "axial stiffness of the pile", q.POSITIVE, (1e4, 1e13))]
LeastSize = Annotated[Any, replace(q.kind_of(q.Size), about="diameter or least side of the pile")]

# Our own screen: an EA in the wrong unit would widen a limit on settlement many times over.
TOO_SOFT = Rule(
    "range", lambda ea, size: ea / size / size < 1e6, "EA / B² is below 1 GPa, too soft for a pile: check the units"
)
_TOO_WIDE = Rule("refuse", lambda size: size > 0.75, "the limits of §8.4(e) are for piles up to 0.75 m wide")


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


@formula(Source("The user's own specification"))
def specified_test_load(
    load: Annotated[Any, Quantity("Q", "kN", "load on which the specification bases the test", usual=(0, 200_000))],
    drag: q.Drag,
    on_load: OnLoad,
    on_drag: OnDrag,
) -> TestLoad:
    """A test load in a specification's own form: so many times the load, and so many times the drag.

    >>> specified_test_load(700, 50, 2, 2)
    1500.0
    """
    return on_load * load + on_drag * drag


@formula(Source(_HONG_KONG_2017, "§8.4(e)(i)"), _TOO_WIDE, TOO_SOFT)
def hk_settlement_limit(capacity: DesignCapacity, length: q.Length, ea: Stiffness, size: LeastSize) -> q.Settlement:
    """The greatest settlement that Hong Kong's 2017 code allows during a test. In a rock socket the length runs to
    the socket's centre.

    >>> hk_settlement_limit(1000, 20, 4e6, 0.6)
    19.0
    """
    return step("shortening", MM_PER_M * 2 * capacity * length / ea) + _hk_offset(size)


@formula(Source(_HONG_KONG_2017, "§8.4(e)(ii)"), _TOO_WIDE)
def hk_residual_limit(size: LeastSize, greatest_settlement: q.Settlement) -> q.Settlement:
    """The settlement that Hong Kong's 2017 code allows after a test's load is removed. It is read once the pile
    recovers by less than 0.1 mm an hour, over at least 15 minutes.

    >>> hk_residual_limit(0.6, 40)
    10.0
    """
    return np.maximum(_hk_offset(size), 0.25 * greatest_settlement)


def _hk_offset(size: Any) -> Any:
    return step("offset", MM_PER_M * size / 120 + 4)
