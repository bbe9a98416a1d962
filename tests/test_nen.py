"""NEN 9997-1, worked by hand."""

import math

import numpy as np
import pytest

import xlnsf
from tests.sites import grid
from tests.test_jgj import said
from xlnsf.batch import group_drag
from xlnsf.batch.faults import Faults
from xlnsf.batch.site import Site
from xlnsf.codes.equations import sides, substituted
from xlnsf.codes.registry import CODES
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.piles import PileTable

# K0·tan δ is 0.18, so the floor holds: drag 0.25 × 100 × 10 = 250. Shaft 1000, toe 2000, and Rcd = 3000 / 1.5 = 2000.
SOFT = {"thickness": 10, "unit_weight": 20, "settles": "yes"}
FIRM = {"thickness": 20, "unit_weight": 20, "fs": 100, "qb": 20000, "settles": "no"}
LAYERS = [SOFT | {"method": "nen", "phi": 20, "delta": 15}, FIRM]
ONE = {"perimeter": 1, "area": 0.1, "length": 20, "water_depth": 30, "load": 1000, "live_load": 100, "neutral": "base"}
ONE |= {"code": "nen9997", "xi": 1.25, "gamma_g_nen": 1.2, "gamma_q_nen": 1.5}
# dD/dz = 0.25·(20·z − D / 5), so D = 100·(z − 20·(1 − exp(−z / 20))).
IN_GROUP = 100 * (10 - 20 * (1 - math.exp(-0.5)))


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, 1600 / 2000),
        ({"gamma_g": 1.35, "gamma_q": 1.3}, 1600 / 2000),
        ({"gamma_g": 1.35, "gamma_g_nen": None}, 1750 / 2000),
        ({"live_load": 0, "gamma_q_nen": None}, 1450 / 2000),
        ({"gamma_drag_nen": 1.4, "gamma_r_nen": 1}, 1700 / 2400),
        ({"tributary_area": 5}, (1350 + 1.2 * IN_GROUP) / 2000),
        ({"tributary_area": 5, "rows": 1, "columns": 6}, 1600 / 2000),
    ],
)
def test_utilisation(change, expected):
    assert xlnsf.utilisation(LAYERS, ONE | change, "nen9997") == pytest.approx(expected)
    assert xlnsf.verdict(LAYERS, ONE | change) == "PASS"


@pytest.mark.parametrize(
    "change",
    [
        {"xi": None},
        {"gamma_g_nen": None},
        {"gamma_q_nen": None},
        {"tributary_area": None, "rows": 3, "columns": 3},
        {"tributary_area": "TBC"},
    ],
)
def test_a_missing_choice_is_named(change):
    with pytest.raises(xlnsf.InputError, match=next(iter(change))):
        xlnsf.utilisation(LAYERS, ONE | change, "nen9997")


@pytest.mark.parametrize(
    ("layers", "change", "why"),
    [
        ([SOFT | {"beta": 0.1}, FIRM], {}, "0.25·σ′v, the utilisation is 1.040"),  # (1680 + 150 + 250) / 2000
        (LAYERS, {"neutral": "cp4 friction"}, "the utilisation is 1.040: give neutral = base"),
        (LAYERS, {"tributary_area": 5, "pressure": 20}, "not NEN 9997-1's, the utilisation is 1.043"),
        ([{"thickness": 10, "fs": 5, "settles": "yes"}, FIRM], {}, "with its unit weights"),
        (LAYERS, {"load": 1000, "tributary_area": 5e6}, "tributary_area"),
    ],
)
def test_a_pass_that_the_code_would_not_give_is_held_back(layers, change, why):
    words = said(layers, ONE | {"load": 1400} | change)
    assert words.startswith("NOT CHECKED")
    assert why in words


def test_a_doubt_that_passes_too_or_is_of_another_code_holds_nothing_back():
    low = [SOFT | {"beta": 0.1}, FIRM]
    assert xlnsf.verdict(low, ONE | {"neutral": "cp4 friction"}) == "PASS"
    cp4 = ONE | {"code": "cp4", "eta": 1, "safety_factor": 2, "rule": "partial", "load": 1280, "tributary_area": 5e6}
    assert xlnsf.verdict(low, cp4) == "PASS"


def test_the_required_length_of_a_group_integrates_once(monkeypatch):
    calls, integrate = [], group_drag.drag_in_group
    monkeypatch.setattr(group_drag, "drag_in_group", lambda *given: calls.append(1) or integrate(*given))
    length = xlnsf.required_length(LAYERS, ONE | {"tributary_area": 5}, "nen9997")
    assert length == pytest.approx(10 + (1.5 * (1350 + 1.2 * IN_GROUP) - 2000) / 100)
    assert len(calls) == 1


def test_closed_forms():
    assert xlnsf.nen_geotechnical(1350, 2000, 1000, 250, 1.25, 1) == pytest.approx(0.8)
    assert xlnsf.fs_nen(100, 20, 15) == 25
    assert xlnsf.fs_nen(100, 30, 30, 4) == pytest.approx(100 / math.sqrt(3))


@pytest.mark.parametrize("check", [*CODES["nen9997"].ground, *CODES["jgj94"].ground], ids=lambda check: check.equation)
def test_the_equations_of_nen_and_jgj_give_their_balances(check):
    piles = [ONE | {"bearing": "end", "eta_jgj": 0.8}, ONE | {"bearing": "friction", "tributary_area": 5}]
    layers = Layers(LAYERS)
    with np.errstate(all="ignore"):
        balance = check.balance(Site.read(layers, PileTable(grid(piles), layers), np.arange(2), None, Faults(2)))
    in_python = substituted(check.equation, lambda symbol: f"terms[{symbol!r}]").replace("×", "*")
    found = [eval(side, {"terms": balance.terms}) for side in sides(in_python)]
    assert np.array(found) == pytest.approx(np.array([balance.demand, balance.resistance]))
