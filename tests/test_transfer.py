"""Load transfer with values for drag and sleeves, and for a whole schedule at once."""

import numpy as np
import pytest
from scipy.optimize import brentq

import xlnsf
from tests.helpers import NUM, VALUE
from tests.sites import grid
from xlnsf.batch import transfer_soil
from xlnsf.mechanics import transfer_solver

GROUND = [
    {"thickness": 2, "unit_weight": 19, "beta": 0.35, "new": "yes", "settles": "yes", "qb": 0},
    {"thickness": 14, "unit_weight": 16, "beta": 0.22, "settles": "yes", "mv": 0.4, "qb": 200},
    {"thickness": 14, "unit_weight": 20, "beta": 0.7, "settles": "no", "qb": 4000},
]
PILE = {"shape": "square", "size": 0.4, "length": 22, "load": 500, "water_depth": 2, "modulus": 30}
PILE |= {"shaft_slip": 5, "toe_slip": 25, "neutral": "load transfer"}
CHECKED = PILE | {"code": "CP4", "eta": 1, "safety_factor": 2}
RESULTS = ("downdrag", "downdrag_force", "downdrag_plane")


def results(layers, pile):
    return [xlnsf.call(name, layers, pile) for name in RESULTS]


def column(name, layers, piles):
    return list(np.array(xlnsf.call(name, layers, grid(piles)), object).ravel())


def seeded_site(seed):
    """By turns it has values for drag, a sleeve, and both. Every depth is a whole number of centimetres."""
    between = np.random.default_rng(seed).uniform
    layers, settlement = [], between(40, 300)
    for _ in range(3):
        fs = between(10, 60)
        layers.append({"thickness": round(between(5, 9), 2), "fs": fs, "settlement": settlement})
        layers[-1] |= {"fs_drag": fs * between(1.1, 2)} if seed % 3 != 1 else {}
        settlement *= between(0.1, 0.6)
    pile = {"shape": "square", "size": between(0.3, 0.5), "cutoff": 1, "length": 13.5, "modulus": between(5, 30)}
    pile |= {"load": between(50, 250), "toe_resistance": between(300, 1500), "shaft_slip": between(2, 10)}
    pile |= {"toe_slip": between(10, 30), "curve": ("bilinear", "hyperbolic")[seed % 2]}
    sleeve = {"sleeve_depth": round(between(3, 12), 2), "sleeve_size": between(0.55, 0.7)}
    return layers, pile | (sleeve | {"sleeve_coating": between(0.1, 0.9)} if seed % 3 else {})


def by_shooting(layers, pile):
    """The head's settlement and the force at each centimetre, by the midpoint rule from the head down."""
    tops, step = np.cumsum([0] + [layer["thickness"] for layer in layers]), 0.01
    middles = pile["cutoff"] + step * (np.arange(round(pile["length"] / step)) + 0.5)
    *soil, at_toe = np.interp([*middles, middles[-1] + step / 2], tops, [row["settlement"] for row in layers] + [0])
    slices = list(zip(middles.tolist(), [layers[i] for i in tops.searchsorted(middles) - 1], soil, strict=True))

    def spring(x):
        return x / (1 + abs(x)) if pile["curve"] == "hyperbolic" else max(-1, min(1, x))

    def shot(settlement):
        forces = [pile["load"]]
        for depth, layer, ground in slices:
            sleeved = depth < pile.get("sleeve_depth", 0)
            size, coating = (pile["sleeve_size"], pile["sleeve_coating"]) if sleeved else (pile["size"], 1)
            shortening = 1000 * step / (1e6 * pile["modulus"] * size**2)
            slip = settlement - shortening * forces[-1] / 2 - ground
            fs = layer.get("fs_drag", layer["fs"]) if slip < 0 else layer["fs"]
            forces.append(forces[-1] - 4 * size * coating * fs * step * spring(slip / pile["shaft_slip"]))
            settlement -= shortening * (forces[-1] + forces[-2]) / 2
        return forces, forces[-1] - pile["toe_resistance"] * spring(max(settlement - at_toe, 0) / pile["toe_slip"])

    head = brentq(lambda settlement: shot(settlement)[1], 0, 1000, rtol=1e-7)
    return head, shot(head)[0]


@pytest.mark.parametrize("seed", range(12))
def test_values_for_drag_and_sleeves_agree_with_shooting(seed):
    layers, pile = seeded_site(seed)
    head, forces = by_shooting(layers, pile)
    assert results(layers, pile)[:2] == pytest.approx([head, max(forces)], rel=1e-3)
    assert xlnsf.downdrag_plane(layers, pile) == pytest.approx(1 + 0.01 * np.argmax(forces), abs=0.02)
    pile |= {"neutral": "load transfer"}
    assert xlnsf.drag_load(layers, pile) == pytest.approx(max(forces) - pile["load"], abs=1e-3 * max(forces))
    along = xlnsf.axial_force(layers, pile, np.array([3.0, 8.0, 13.0]))
    assert list(along) == pytest.approx([forces[200], forces[700], forces[1200]], rel=2e-3)


@pytest.mark.parametrize(
    ("layers", "change"),
    [
        ([layer | {"beta_drag": layer["beta"]} for layer in GROUND], {}),
        (GROUND, {"water_depth_drag": 2}),
        (GROUND, {"sleeve_depth": 16, "sleeve_size": 0.4, "sleeve_coating": 1}),
    ],
)
def test_a_feature_at_its_neutral_value_changes_nothing(layers, change):
    assert results(layers, PILE | change) == pytest.approx(results(GROUND, PILE), rel=1e-8)


def test_a_typed_ea_holds_in_the_sleeve_and_says_so():
    sleeved = PILE | {"sleeve_depth": 16, "sleeve_size": 0.8, "sleeve_coating": 0.5}
    typed = sleeved | {"modulus": None, "ea": 30e6 * 0.4**2}
    assert results(GROUND, typed) == pytest.approx(results(GROUND, PILE), rel=1e-8)
    assert "ea is typed" in xlnsf.remarks("downdrag", GROUND, typed)
    assert "above the sleeve's base at 16 m" in xlnsf.working("downdrag", GROUND, sleeved)


def test_the_table_shows_the_value_that_acts():
    layers = [{"thickness": 10, "fs": 20, "fs_drag": 35, "settlement": 500}, {"thickness": 20, "fs": 50, "fs_drag": 90}]
    _, first, *_, last = xlnsf.call("downdrag_table", layers, PILE | {"toe_resistance": 0, "shaft_slip": 0.01}, 1)
    assert (first[4], last[4]) == pytest.approx((-35, 50))


def test_values_for_drag_are_needed_only_where_the_soil_drags():
    """With the water for drag at the surface, the light layer's effective stress is negative below 16 m."""
    layers = [
        {"thickness": 8, "unit_weight": 15, "fs": 20, "settlement": 100},
        {"thickness": 20, "unit_weight": 5, "beta": 1, "settlement": 0},
    ]
    pile = PILE | {"water_depth": 99, "toe_resistance": 900}
    wet = pile | {"water_depth_drag": 0}
    assert results(layers, wet) == pytest.approx(results(layers, pile), rel=1e-8)
    layers[1]["settlement"] = 90
    assert xlnsf.downdrag(layers, pile) > 0
    assert isinstance(xlnsf.call("downdrag", layers, wet), xlnsf.CellError)


def mixed_piles(count):
    chance = np.random.default_rng(7)
    return [
        CHECKED
        | {"length": chance.uniform(12, 28), "load": chance.uniform(0, 300), "water_depth": chance.choice([2, 3, 4])}
        | {"shaft_slip": 10 ** chance.uniform(-1, 1), "curve": ("bilinear", "hyperbolic")[i % 5 == 0]}
        | ({"sleeve_depth": 9, "sleeve_size": 0.5} if i % 4 == 0 else {})
        | ({"water_depth_drag": 6} if i % 7 == 0 else {})
        for i in range(count)
    ]


@pytest.mark.parametrize("name", [*RESULTS, "drag_load"])
def test_a_pile_gives_the_same_in_any_company(name):
    piles = mixed_piles(140)
    together = column(name, GROUND, piles)
    assert together == column(name, GROUND, piles[::-1])[::-1]
    assert together[::9] == [xlnsf.call(name, GROUND, pile) for pile in piles[::9]]


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"load": 9000}, NUM, "plunges"),
        ({"shaft_slip": None}, VALUE, "shaft_slip"),
        ({"ea": 1e6}, VALUE, "both ea and modulus"),
        ({"water_depth_before": 12}, NUM, "heave"),
        ({"modulus": None, "ea": 1e-305}, NUM, "load transfer"),
    ],
)
def test_a_failure_spoils_only_its_own_pile(change, error, words):
    piles = mixed_piles(4)
    found = column("downdrag", GROUND, [*piles[:2], PILE | change, *piles[2:]])
    failed = found.pop(2)
    assert (failed, words in failed.reason, found) == (error, True, column("downdrag", GROUND, piles))


def test_piles_that_share_their_ground_each_get_its_warning_or_refusal():
    layers = [{"thickness": 9, "fs": 40, "settlement": 10}, {"thickness": 21, "fs": 40, "settlement": 20}]
    piles = [PILE | {"toe_resistance": 100, "load": load} for load in (100, 200)]
    assert xlnsf.remarks("downdrag", layers, grid(piles)).count("settlement grows with depth") == 2
    first, second = column("downdrag", layers, [pile | {"years": 1} for pile in piles])
    assert ("row 2" in first.reason, "row 3" in second.reason) == (True, True)


def counted(monkeypatch, module, name):
    calls, function = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: calls.append(given) or function(*given))
    return calls


def test_each_ground_is_worked_out_once_for_a_whole_schedule(monkeypatch):
    calls = counted(monkeypatch, transfer_soil, "settlement_of")
    xlnsf.call("schedule", GROUND, grid([CHECKED | {"load": 300 + i, "water_depth": 2 + i % 2} for i in range(6)]))
    assert len(calls) == 2


def test_the_parts_of_a_sleeved_pile_share_one_solution(monkeypatch):
    calls = counted(monkeypatch, transfer_solver, "solve")
    pile = CHECKED | {
        "sleeve_depth": 9,
        "sleeve_size": 0.5,
        "allowable_stress": 10,
        "load": 200,
        "length": 26,
        "toe_zone": 0,
    }
    assert xlnsf.verdict(GROUND, pile) == "PASS"
    assert len(calls) == 1


def test_the_required_length_just_passes_and_is_the_same_in_a_schedule():
    piles = [CHECKED | {"load": load, "allowable_settlement": 12} for load in range(400, 900, 100)]
    lengths = [row[6] for row in xlnsf.call("schedule", GROUND, grid(piles))]
    assert lengths == [xlnsf.required_length(GROUND, pile, "CP4") for pile in piles]
    for shorter, verdict in ((0, "PASS"), (0.001, "FAIL")):
        tried = [pile | {"length": length - shorter} for pile, length in zip(piles, lengths, strict=True)]
        assert {row[8] for row in xlnsf.call("schedule", GROUND, grid(tried))} == {verdict}
