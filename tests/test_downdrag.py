"""Settlement, load transfer and groups, against hand calculations and independent solutions."""

import math

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq

import xlnsf
from tests.helpers import NUM, VALUE, fill, rows_of, template
from tests.sites import FLOATING, FLOATING_PILE, brute_stress, brute_unit_friction, halved, random_site

FILL = {"thickness": 2, "unit_weight": 20, "new": "yes"}
CLAY = {"thickness": 10, "unit_weight": 16}
WATER = {"water_depth": 2, "gamma_w": 10}
SINKING = [FLOATING[0] | {"settlement": 300}, FLOATING[1]]
SPRUNG = FLOATING_PILE | {"ea": 5.9e6, "shaft_slip": 5, "toe_slip": 25}


@pytest.mark.parametrize(
    ("pile", "depth", "mm"),
    [
        ({}, 0, 0.5 * 40 * 10),
        ({}, 8, 0.5 * 40 * 4),
        ({"surcharge": 10}, 0, 0.5 * 50 * 10),
        ({"water_depth": 6, "water_depth_before": 2}, 0, 0.5 * (400 + 40 * 4 / 2 + 40 * 6)),
        ({"water_depth": 1}, 0, 0.5 * 30 * 10),
    ],
)
def test_consolidation_by_mv(pile, depth, mm):
    assert xlnsf.soil_settlement([FILL, CLAY | {"mv": 0.5}], WATER | pile, depth) == pytest.approx(mm)


@pytest.mark.parametrize("ocr", [1, 2, 50])
def test_consolidation_by_cc_from_the_old_surface(ocr):
    def strain(z):
        before, after = 6 * z, 6 * z + 40
        if after <= ocr * before:
            return 0.05 * math.log10(after / before) / 2.5
        return (0.05 * math.log10(ocr) + 0.5 * math.log10(after / (ocr * before))) / 2.5

    layers = [FILL, CLAY | {"cc": 0.5, "cr": 0.05, "e0": 1.5, "ocr": ocr}]
    exact = 1000 * quad(strain, 0, 10, points=[0.1, 1, 6.67], limit=200)[0]
    assert [xlnsf.soil_settlement(rows, WATER, 0) for rows in (layers, halved(layers))] == pytest.approx(
        [exact] * 2, rel=1e-4
    )


@pytest.mark.parametrize(
    ("factor", "degree"), [(0.008, 0.1), (0.031, 0.2), (0.071, 0.3), (0.197, 0.5), (0.403, 0.7), (0.848, 0.9)]
)
@pytest.mark.parametrize(("drains", "path"), [(None, 5), ("top", 10)])
def test_terzaghis_table(factor, degree, drains, path):
    layers = halved([FILL, CLAY | {"mv": 0.5, "cv": 2, "drains": drains}])
    assert xlnsf.soil_settlement(layers, WATER | {"years": factor * path**2 / 2}, 0) / 200 == pytest.approx(
        degree, abs=0.002
    )


@pytest.mark.parametrize(
    ("clay", "pile", "error", "words"),
    [
        ({"mv": 1, "settlement": 9}, {}, VALUE, "clear one or the other"),
        ({"mv": 1, "cc": 1}, {}, VALUE, "both mv and cc"),
        ({"cc": 1}, {}, VALUE, "column e0"),
        ({"cc": 1, "e0": 1, "ocr": 2}, {}, VALUE, "column cr"),
        ({"mv": 1}, {"years": 1}, VALUE, "column cv"),
        ({"settlement": 9}, {"years": 1}, VALUE, "clear years"),
        ({"mv": 1}, {"water_depth_before": 12}, NUM, "heave"),
        ({"mv": 500}, {}, NUM, "check its unit"),
    ],
)
def test_settlement_refusals(clay, pile, error, words):
    found = xlnsf.call("soil_settlement", [FILL, CLAY | clay], WATER | pile, 0)
    assert (found, words in found.reason) == (error, True)


def test_it_tends_to_the_equilibrium_plane_as_the_slips_shrink():
    def gap(slip):
        pile = SPRUNG | {"shaft_slip": slip, "toe_slip": slip}
        return abs(xlnsf.downdrag_force(SINKING, pile) - 666.17), abs(xlnsf.downdrag_plane(SINKING, pile) - 16.105)

    forces, planes = zip(*map(gap, (100, 10, 1, 0.01)), strict=True)
    assert list(forces) == sorted(forces, reverse=True)
    assert (forces[-1] < 0.1, planes[-1] < 0.002) == (True, True)


def test_no_settlement_no_drag_and_no_answer_at_capacity():
    assert (xlnsf.downdrag_force(FLOATING, SPRUNG), xlnsf.downdrag_plane(FLOATING, SPRUNG)) == (300, 0)
    assert "nothing settles" in xlnsf.remarks("downdrag", FLOATING, SPRUNG)
    assert "plunges" in xlnsf.call("downdrag", SINKING, SPRUNG | {"load": 1033}).reason
    assert "Force balance" in xlnsf.working("downdrag", SINKING, SPRUNG)


def settling_site(seed, extreme):
    chance = np.random.default_rng([seed, 1])
    layers, pile = random_site(seed, curved=seed % 10 == 0)
    settlement = 10 ** chance.uniform(0, 3.7 if extreme else 2.3)
    for layer in layers:
        layer["settlement"], settlement = settlement, settlement * chance.uniform(0, 1)
    pile |= {"curve": ("bilinear", "hyperbolic")[seed % 2], "toe_resistance": chance.choice([0, 300, 3000])}
    stiffness, slip = ((4.5, 15), (-1.5, 1.3)) if extreme else ((6.3, 7.5), (0.5, 1.3))
    pile |= {
        "ea": 10 ** chance.uniform(*stiffness),
        "shaft_slip": 10 ** chance.uniform(*slip),
        "toe_slip": 10 ** chance.uniform(*slip),
    }
    capacity = xlnsf.shaft_friction(layers, pile, 0, 999) + pile["toe_resistance"]
    return layers, pile | {"load": capacity * chance.choice([0, 0.3, 0.7, 0.9999] if extreme else [0.1, 0.5])}


def spring(pile, slips):
    return slips / (1 + abs(slips)) if pile["curve"] == "hyperbolic" else max(-1, min(1, slips))


@pytest.mark.parametrize("seed", range(1, 9))
def test_it_agrees_with_shooting_from_the_head(seed):
    layers, pile = settling_site(seed, extreme=False)
    tops = np.cumsum([0] + [layer["thickness"] for layer in layers])
    head, toe = pile["cutoff"], pile["cutoff"] + pile["length"]
    fine = np.linspace(head, toe, 40_001)
    friction = 4 * pile["size"] * brute_unit_friction(layers, pile, np.clip(fine, head + 1e-9, toe - 1e-9) + 1e-11)
    soil = np.interp(fine, tops, [layer["settlement"] for layer in layers] + [0])

    def shot(settlement):
        def rates(z, state):
            i = round((z - head) / pile["length"] * 40_000)
            return -1000 * state[1] / pile["ea"], -friction[i] * spring(pile, (state[0] - soil[i]) / pile["shaft_slip"])

        return solve_ivp(rates, (head, toe), (settlement, pile["load"]), max_step=pile["length"] / 300, rtol=1e-6).y

    def left_over(settlement):
        at_toe, force = shot(settlement)[:, -1]
        return force - pile["toe_resistance"] * spring(pile, max(at_toe - soil[-1], 0) / pile["toe_slip"])

    found = xlnsf.downdrag(layers, pile)
    settlement = brentq(left_over, 0.9 * found, 1.1 * found, rtol=1e-5)
    assert (found, xlnsf.downdrag_force(layers, pile)) == pytest.approx(
        (settlement, shot(settlement)[1].max()), rel=1e-3
    )


@pytest.mark.parametrize("hundred", range(10))
def test_random_sites_converge_with_forces_in_balance(hundred):
    for seed in range(100 * hundred, 100 * hundred + 100):
        layers, pile = settling_site(seed, extreme=True)
        _, first, *_, last = xlnsf.call("downdrag_table", layers, pile, 99)
        toe = pile["toe_resistance"] * spring(pile, max(last[3] - last[2], 0) / pile["toe_slip"])
        assert (first[5], last[5]) == pytest.approx((pile["load"], toe), abs=1e-4), seed


@pytest.mark.parametrize("seed", range(6))
def test_group_drag_in_layered_ground(seed):
    layers, pile = random_site(seed)
    layers = [
        {"thickness": row["thickness"], "unit_weight": row["unit_weight"], "beta": 0.2 + i / 10}
        for i, row in enumerate(layers)
    ]
    head, toe = pile["cutoff"], pile["cutoff"] + pile["length"]
    z, step = np.linspace(head, toe, 20_000, endpoint=False) + pile["length"] / 40_000, pile["length"] / 20_000
    free, drag = brute_stress(layers, pile, z), 0
    for stress, beta in zip(free, brute_unit_friction(layers, pile, z) / free, strict=True):
        drag += 4 * pile["size"] * beta * (stress - drag / 4) * step
    pile |= {"neutral": toe, "tributary_area": 4}
    assert xlnsf.group_drag_load(layers, pile) == pytest.approx(drag, rel=5e-4)
    assert xlnsf.group_drag_load(layers, pile | {"tributary_area": 1e9}) == pytest.approx(xlnsf.drag_load(layers, pile))


def test_group_drag_is_at_most_the_weight_of_the_soil():
    pile = {"perimeter": 2, "length": 10, "neutral": 10, "tributary_area": 1} | WATER
    assert xlnsf.group_drag_load([CLAY | {"fs": 50}], pile) == pytest.approx(80)


def test_the_workbook_for_the_floating_pile():
    inputs = {name: value for name, value in SPRUNG.items() if name != "neutral"}
    book = fill(template("downdrag", **inputs, cutoff=0, modulus=None, neutral="floating"), "layers", SINKING)
    assert (book["head_settlement"], book["verdict"][:4], book.errors) == (pytest.approx(140.13, rel=1e-3), "FAIL", {})
    assert [row["Depth (m)"] for row in rows_of(book, "planes")] == pytest.approx([15, 16.105, 16.1], abs=0.01)
    for row in rows_of(book, "by_safety_factor"):
        load = row["Allowable load (kN)"]
        assert load == pytest.approx((150 + 882.35 * 0.64) / row["Fs"] - row["η"] * 882.35 * 0.36, abs=0.01)
        assert row["Settlement (mm)"] == (
            pytest.approx(xlnsf.downdrag(SINKING, SPRUNG | {"load": load})) if load > 0 else ""
        )


@pytest.mark.parametrize(
    ("inputs", "verdict", "allowable"),
    [
        ({"code": "CP4"}, "FAIL under CP4", 1000 + 1000 / 3 - 1000),
        ({"code": "EC7"}, "PASS under EC7", 1000),
        ({"code": "Hong Kong", "load": 800}, "NOT PROVEN: the test stopped at 2000 kN, short of 2100", 750),
        ({"code": "EC7", "purpose": "preliminary"}, "NOT PROVEN", 1000),
        ({"code": "Wong"}, "PASS by Wong", 1000),
        ({"code": "CP4", "load": 5000}, "FAIL", 1000 / 3),
    ],
)
def test_load_test_workbook(inputs, verdict, allowable):
    record = {"test_loads": [0, 1000, 0, 1000, 2000, 0], "test_settlements": [0, 5, 1, 6, 18, 9]}
    book = template("load_test", **record | {"load": 700, "drag": 500, "eta": 1} | inputs)
    assert (book["verdict"][: len(verdict)], book["allowable_load"], book.errors) == (
        verdict,
        pytest.approx(allowable),
        {},
    )


def test_unloaded_clay_is_warned_of_and_absurd_groups_end():
    assert "nothing loads" in xlnsf.remarks("soil_settlement", [CLAY | {"mv": 1}], WATER, 0)
    pile = {"perimeter": 2, "length": 9, "cutoff": 1, "neutral": 10, "tributary_area": 1e-9, "surcharge": 20} | WATER
    found = xlnsf.call("group_drag_load", [CLAY | {"beta": 0.3}], pile)
    assert found == NUM or found < 1e-6


@pytest.mark.parametrize(
    "inputs", [{"assumed_limit": "5"}, {"purpose": "prelim"}, {"drag": None}, {"code": "Hong-Kong"}]
)
def test_load_test_gives_no_verdict_on_a_bad_input(inputs):
    assert template("load_test", **{"code": "EC7"} | inputs)["verdict"].startswith("NOT CHECKED")


def test_a_settling_layer_with_no_compressibility_is_warned_of():
    layers = [FILL, CLAY | {"settles": "yes"}, CLAY | {"mv": 0.1}]
    assert "taken as rigid" in xlnsf.remarks("soil_settlement", layers, WATER, 0)
