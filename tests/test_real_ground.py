"""Pore pressure by layer, values for drag, embankments, sleeves and liquefaction: by hand, and by brute force."""

import math

import numpy as np
import pytest

import xlnsf
from tests.helpers import NUM, VALUE

SLICES = 40_000


def seeded(seed):
    random = np.random.default_rng(seed)

    def between(low, high):
        return round(float(random.uniform(low, high)), 1 if high > 2 else 2)

    def maybe(**values):
        return values if random.random() < 0.5 else {}

    layers, top = [], 0
    for _ in range(4):
        layer = {"thickness": between(3, 9), "unit_weight": between(16, 20), "settles": "yes"}
        layer |= [
            {"beta": between(0.2, 0.5)} | maybe(beta_drag=between(0.5, 0.8)),
            {"alpha": 0.6, "cu": between(20, 40)} | maybe(alpha_drag=0.9) | maybe(cu_drag=between(40, 60)),
            {"alpha": 0.6, "cu": 20, "cu_base": 40} | maybe(cu_drag=30, cu_drag_base=between(40, 70)),
            {"fs": between(10, 30)} | (maybe(fs_drag=35, fs_drag_base=between(35, 60)) or maybe(beta_drag=0.4)),
        ][random.integers(4)]
        layer |= maybe(unit_weight_drag=21) | maybe(liquefies="yes") | maybe(fs_limit=between(30, 70))
        base = top + layer["thickness"]
        layers.append(layer | maybe(pore_pressure=between(0, 1) * 9 * top, **maybe(pore_pressure_base=6 * base)))
        top = base
    layers[-1].pop("liquefies", None)
    pile = {
        "shape": "square",
        "size": 0.4,
        "cutoff": between(0, 2),
        "water_depth": between(0, 6),
        "neutral": "equilibrium",
    }
    pile |= {"length": top - pile["cutoff"] - 1, "load": between(0, 60), "toe_resistance": between(60, 300)}
    pile |= maybe(water_depth_drag=between(6, 9)) | maybe(liquefied_friction=between(0, 1))
    pile |= maybe(
        surcharge=between(20, 120), crest_width=between(0, 20), slope_width=between(0, 15), offset=between(-20, 20)
    )
    return layers, pile | maybe(sleeve_depth=between(3, 10), **maybe(sleeve_size=0.5), sleeve_coating=between(0.1, 1))


def added_stress(pile, z):
    """Boussinesq's strip loads, 400 of them across the embankment."""
    if "surcharge" not in pile:
        return 0
    half, slope = pile["crest_width"] / 2, pile["slope_width"]
    edges = np.unique(np.concatenate([np.linspace(half, half + slope, 200), np.linspace(-half - slope, -half, 200)]))
    pressure = pile["surcharge"] * np.clip((half + slope - abs(edges[1:] + edges[:-1]) / 2) / max(slope, 1e-9), 0, 1)
    coarse = np.geomspace(z[0], z[-1], 2000)
    angle = np.arctan((edges[:, None] - pile["offset"]) / coarse)
    return np.interp(z, coarse, pressure @ np.diff(angle + np.sin(2 * angle) / 2, axis=0) / math.pi)


def brute(layers, pile, drags):
    """Depths, and the force on the shaft above each, by thin slices."""
    toe = pile["cutoff"] + pile["length"]
    edges = np.linspace(pile["cutoff"], toe, SLICES + 1)
    z, fs, top, weight = (edges[1:] + edges[:-1]) / 2, np.zeros(SLICES), 0, 0
    water = pile.get("water_depth_drag", pile["water_depth"]) if drags else pile["water_depth"]
    added = added_stress(pile, z)
    for typed in layers:
        layer = dict(typed)
        if drags:
            layer |= {label.replace("_drag", ""): value for label, value in typed.items() if "_drag" in label}
        share = (z - top) / layer["thickness"]

        def along(label, layer=layer, share=share):
            return layer[label] + share * (layer.get(f"{label}_base", layer[label]) - layer[label])

        u = 9.81 * np.maximum(z - water, 0)
        if "pore_pressure" in layer:
            u = along("pore_pressure") if "pore_pressure_base" in layer else layer["pore_pressure"] + 9.81 * (z - top)
        stress = added + weight + layer["unit_weight"] * (z - top) - u
        own = (
            layer["beta"] * stress
            if "beta" in layer
            else layer["alpha"] * along("cu")
            if "cu" in layer
            else along("fs")
        )
        own = np.minimum(own, layer.get("fs_limit", np.inf)) * (
            pile.get("liquefied_friction", 1) if "liquefies" in layer else 1
        )
        fs = np.where((share >= 0) & (share < 1), own, fs)
        top, weight = top + layer["thickness"], weight + layer["unit_weight"] * layer["thickness"]
    sleeved = 4 * pile.get("sleeve_size", pile["size"]) * pile.get("sleeve_coating", 1)
    force = fs * np.where(z < pile.get("sleeve_depth", 0), sleeved, 4 * pile["size"]) * np.diff(edges)
    return edges, np.append(0, force.cumsum())


@pytest.mark.parametrize("seed", range(40))
def test_seeded_sites_against_thin_slices(seed):
    layers, pile = seeded(seed)
    (z, drag), (_, resisting) = brute(layers, pile, True), brute(layers, pile, False)
    below = resisting[-1] - resisting
    plane = np.interp(pile["toe_resistance"] - pile["load"], drag - below, z)
    near = {"rel": 1e-3, "abs": 0.2}
    assert xlnsf.drag_load(layers, pile) == pytest.approx(np.interp(plane, z, drag), **near)
    assert xlnsf.shaft_resistance(layers, pile) == pytest.approx(np.interp(plane, z, below), **near)
    table = xlnsf.depth_table(layers, pile, 2)
    at = table["depth (m)"].to_numpy(float)
    assert table["load curve (kN)"].tolist() == pytest.approx(pile["load"] + np.interp(at, z, drag), **near)
    acting = (
        np.interp(np.minimum(at, plane), z, drag)
        + np.interp(plane, z, below)
        - np.interp(np.maximum(at, plane), z, below)
    )
    assert table["shaft friction (kN)"].tolist() == pytest.approx(acting, **near)
    plain = {
        label: pile[label] for label in ("shape", "size", "length", "water_depth", "neutral", "load", "toe_resistance")
    }
    together = xlnsf.drag_load(layers, [plain, pile])
    assert together == pytest.approx([xlnsf.drag_load(layers, plain), xlnsf.drag_load(layers, pile)], rel=1e-6)


CLAY = {"name": "Clay", "thickness": 20, "unit_weight": 16, "beta": 0.25, "settles": "yes"}
SAND = {"name": "Sand", "thickness": 20, "unit_weight": 20, "beta": 0.5, "qb": 8000, "settles": "no"}
PILE = {"shape": "square", "size": 0.5, "length": 30, "water_depth": 0, "gamma_w": 10, "load": 500, "neutral": "base"}
PILE |= {"code": "cp4", "eta": 1, "safety_factor": 2, "fcu": 40}
DRAG = 2 * 20 * 0.25 * 60  # perimeter × thickness × β × mean σ′v


@pytest.mark.parametrize("neutral", ["base", "equilibrium"])
@pytest.mark.parametrize(
    ("clay", "pile"),
    [
        ({"pore_pressure": 0}, {}),
        ({"pore_pressure": 0, "pore_pressure_base": 200}, {}),
        ({"beta_drag": 0.25, "unit_weight_drag": 16}, {"water_depth_drag": 0}),
        ({}, {"sleeve_depth": 8, "sleeve_size": 0.5, "sleeve_coating": 1}),
        ({}, {"crest_width": 900, "slope_width": 100}),
        ({"liquefies": "yes"}, {"liquefied_friction": 1}),
    ],
)
def test_a_feature_at_its_neutral_value_changes_nothing(clay, pile, neutral):
    common = PILE | {"neutral": neutral, "surcharge": 10, "load": 4000}
    before, after = (
        xlnsf.call("schedule", *site)[0] for site in (([CLAY, SAND], common), ([CLAY | clay, SAND], common | pile))
    )
    assert after[:6] == pytest.approx(before[:6], rel=2e-5)


def test_a_pumped_aquifer_by_hand():
    layers = [CLAY | {"pore_pressure": 0, "pore_pressure_base": 50}, SAND | {"pore_pressure": 50}]
    assert xlnsf.drag_load(layers, PILE) == pytest.approx(2 * 20 * 0.25 * (320 - 50) / 2)
    assert xlnsf.pore_pressure(layers, PILE, [10, 25]).tolist() == pytest.approx([25, 100])
    assert "jumps" not in xlnsf.remarks("drag_load", layers, PILE)
    assert "jumps at the top of Sand" in xlnsf.remarks("drag_load", [layers[0], SAND], PILE)


@pytest.mark.parametrize(
    ("clay", "pile", "error", "words"),
    [
        ({"pore_pressure": 0, "pore_pressure_base": 330}, {}, NUM, '"Clay"), column pore_pressure_base'),
        ({"beta": None, "fs": 9, "pore_pressure": 5}, {}, NUM, "column pore_pressure: the pore pressure is above"),
        ({"pore_pressure_base": 100}, {}, VALUE, "needs pore_pressure"),
        ({"beta_drag": 0.3, "fs_drag": 20}, {}, VALUE, "column fs_drag"),
        ({"cu_drag": 30}, {}, VALUE, "does not use cu"),
        ({}, {"surcharge": 50, "crest_width": 10}, VALUE, "slope_width"),
        ({}, {"sleeve_coating": 0.2}, VALUE, "sleeve_depth"),
        ({}, {"sleeve_depth": 30, "sleeve_size": 0.6}, NUM, "must end above the toe"),
    ],
)
def test_impossible_input_names_its_cell(clay, pile, error, words):
    found = xlnsf.call("drag_load", [CLAY | clay, SAND], PILE | pile)
    assert (found, words in found.reason) == (error, True), found.reason


@pytest.mark.parametrize(
    ("sleeve", "utilisation"),
    [
        ({"sleeve_depth": 10, "sleeve_size": 0.3}, (500 + 1.2 * 10 * 7.5) / (0.09 * 10_000)),  # at the sleeve's base
        ({"sleeve_depth": 10, "sleeve_size": 0.6}, (500 + 2.4 * 75 + 2 * 225) / 2500),  # at the plane, below it
        # Below a wide sleeve that passes the plane: 720 kN of drag, less 2.4 × 2 × 0.5 × 130 shed.
        ({"sleeve_depth": 22, "sleeve_size": 0.6}, (500 + 720 - 312) / 2500),
        ({"sleeve_depth": 20, "sleeve_coating": 0.1}, (500 + DRAG / 10) / 2500),
    ],
)
def test_the_section_is_checked_where_it_is_most_used(sleeve, utilisation):
    assert xlnsf.schedule([CLAY, SAND], PILE | sleeve)["structural utilisation"][0] == pytest.approx(utilisation)


def test_a_typed_resistance_is_reduced_for_a_narrow_sleeve():
    pile = PILE | {"code": "da1-2", "annex": "uk", "pile_type": "driven", "resistance": 2000}
    found = xlnsf.schedule([CLAY, SAND], pile | {"sleeve_depth": 10, "sleeve_size": 0.3})
    assert found["structural utilisation"][0] == pytest.approx((500 + 1.25 * 90) / (2000 * 0.36))


def test_liquefaction_is_a_case_of_its_own():
    layers = [CLAY | {"settles": "no"}, SAND | {"thickness": 4, "liquefies": "yes"}, SAND]
    static, liquefied = xlnsf.call("schedule", layers, [PILE, PILE | {"liquefied_friction": 0.5}])
    assert (static[1], liquefied[0], liquefied[1]) == (0, 24, pytest.approx(DRAG + 0.5 * 2 * 4 * 0.5 * 140))
    assert ("and liquefaction" in static[-1], "and the static case" in liquefied[-1]) == (True, True)
    assert xlnsf.toe_resistance(layers, PILE | {"liquefied_friction": 0.5, "length": 22}) == 0


def test_the_working_shows_each_side_with_its_own_values():
    working = str(
        xlnsf.drag_load.working([CLAY | {"beta_drag": 0.35}, SAND], PILE | {"sleeve_depth": 5, "sleeve_coating": 0.5})
    )
    for words in ("beta 0.35", "beta 0.5", "Down to 5 m the perimeter is 2 m, and fs is multiplied by 0.5"):
        assert words in working
    assert f"Result: {2 * 0.35 * 3 * (20**2 - 0.5 * 5**2):g} kN" in working


def test_the_stress_under_an_embankment():
    assert xlnsf.osterberg(100, 4, 0, 2) == pytest.approx(100 * (math.pi / 2 + 1) / math.pi, rel=1e-6)  # a strip
    assert xlnsf.osterberg(80, 10, 6, 0, [0, 8, 12]).tolist() == pytest.approx([80, 40, 0], abs=1e-4)


def test_a_warning_on_the_ground_stands_beside_every_verdict():
    pile, words = PILE | {"surcharge": 60, "crest_width": 12, "slope_width": 6}, "itself puts no drag"
    assert words in xlnsf.schedule([CLAY, SAND], pile)["remark"][0]
    assert words in xlnsf.compare_codes([CLAY, SAND], pile)["source"][0]
    assert words in xlnsf.remarks("verdict", [CLAY, SAND], pile)
