"""A pile in layered ground, against hand calculations and brute force."""

import math

import numpy as np
import pandas as pd
import pytest

import xlnsf
from tests.arguments import example_of
from tests.helpers import NUM, VALUE, same
from tests.sites import FLOATING, FLOATING_PILE, brute_friction, brute_stress, grid, halved, random_site
from xlnsf.inputs.labels import METHODS, SUPPLIED
from xlnsf.pile import example

UNIT = {"perimeter": 1, "area": 1, "length": 10, "water_depth": 99}
RESULTS = (xlnsf.neutral_plane, xlnsf.drag_load, xlnsf.shaft_resistance, xlnsf.toe_resistance)


@pytest.mark.parametrize("seed", range(60))
def test_random_sites_agree_with_brute_force_and_balance(seed):
    curved = seed % 2
    layers, pile = random_site(seed, curved)
    top, toe = pile["cutoff"], pile["cutoff"] + pile["length"]
    plane, drag, shaft, bearing = (function(layers, pile) for function in RESULTS)
    close = {"rel": 1e-4 if curved else 1e-7, "abs": 1e-6}
    assert drag == pytest.approx(brute_friction(layers, pile, top, plane), **close)
    assert shaft == pytest.approx(brute_friction(layers, pile, plane, toe), **close)
    assert xlnsf.sigma_v(layers, pile, toe) == pytest.approx(brute_stress(layers, pile, toe))
    if plane < toe - 1e-6:
        assert pile["load"] + drag == pytest.approx(shaft + bearing)
    else:
        assert pile["load"] + drag <= bearing + 1e-6
    split = [function(halved(layers), pile) for function in RESULTS]
    assert split == pytest.approx([plane, drag, shaft, bearing], **close)


@pytest.mark.parametrize("label", ["load", "toe_resistance"])
@pytest.mark.parametrize("seed", range(10))
def test_drag_is_continuous(seed, label):
    layers, pile = random_site(seed)
    layers[0] |= {"settles": "yes"}
    layers[len(layers) // 2] |= {"coating": 0}
    shaft = xlnsf.shaft_friction(layers, pile, 0, 999)
    values = np.linspace(0, 0.99 * shaft + 100, 500)
    drag = xlnsf.drag_load(layers, pile | {"load": 0, "toe_resistance": 100, label: values})
    assert abs(np.diff(drag)).max() <= (values[1] - values[0]) / 2 + 1e-9


@pytest.mark.parametrize(
    ("layer", "force"),
    [
        ({"beta": 0.5, "fs_limit": 30}, 30 * 3 / 2 + 30 * 7),
        ({"beta": 0.5, "fs_limit": 30, "coating": 0.1}, 25.5),
        ({"method": "quiros reese", "n": 0, "n_base": 100}, 190 * 7.6 / 2 + 190 * 2.4),
        ({"method": "touma reese", "phi": 45}, 0.7 * 10 * 7.5**2 + 0.6 * 10 * (100 - 7.5**2)),
        ({"method": "Davies-Chan", "density": "dense"}, 0.6 * 1000),
        ({"method": "wong teh", "ocr": 4}, 0.44 * 1000),
        ({"method": "submaneewong", "phi": 30, "chart_phi": "20; 40", "chart_beta": "0,1; 0,5"}, 0.3 * 1000),
    ],
)
def test_friction_that_is_linear_in_parts_is_exact(layer, force):
    layers = [{"thickness": 10, "unit_weight": 20} | layer]
    assert xlnsf.shaft_friction(layers, UNIT, 0, 10) == pytest.approx(force, rel=1e-9)


@pytest.mark.parametrize("depth", [0.05, 1, 9.99])
def test_curved_friction_is_within_its_tolerance_from_the_surface_on(depth):
    layers = [{"thickness": 10, "unit_weight": 20, "method": "fleming", "cu": 200}]
    exact = 0.5 * 200**0.75 * 20**0.25 * depth**1.25 / 1.25
    assert xlnsf.shaft_friction(layers, UNIT, 0, depth) == pytest.approx(exact, rel=5e-4)


@pytest.mark.parametrize("method", METHODS)
def test_every_friction_function_is_a_method(method):
    function = METHODS[method]
    values = dict(zip((argument.name for argument in function.arguments), example_of(function), strict=False))
    row = {k: "; ".join(str(x) for (x,) in v) if isinstance(v, list) else v for k, v in values.items()}
    layers = [
        {k: v for k, v in row.items() if k not in SUPPLIED} | {"thickness": 10, "unit_weight": 20, "method": method}
    ]
    expected = function(**values | {k: v for k, v in {"sigma_v": 100, "depth": 5}.items() if k in values})
    assert xlnsf.unit_friction(layers, UNIT, 5) == pytest.approx(expected)


@pytest.mark.parametrize(("water", "stress"), [(4, 200 - 60), (0, 100), (-3, 100), (25, 200)])
def test_water_anywhere(water, stress):
    pile = {"water_depth": water, "gamma_w": 10, "surcharge": 7}
    assert xlnsf.sigma_v([{"thickness": 12, "unit_weight": 20}], pile, 10) == stress + 7


TWO = [
    {"thickness": 0.1, "fs": 10, "settles": "no", "qb": 1},
    {"thickness": 9.9, "fs": 10, "settles": "yes", "cu": 10, "cu_base": 20},
    {"thickness": 10, "fs": 50, "settles": "no", "qb": 3000, "qb_limit": 2000},
]


@pytest.mark.parametrize(
    ("changes", "plane"),
    [
        ({"neutral": 7}, 7),
        ({"neutral": "7,5"}, 7.5),
        ({"neutral": "base"}, 10),
        ({"neutral": "base", "length": 6}, 8),
        ({"neutral": "CP4 friction"}, 2 + 0.6 * 8),
        ({"neutral": "stiff clay", "bound": "lower"}, 2 + 0.7 * 8),
        ({"neutral": "floating"}, 2 + 0.6 * 13),
        ({"neutral": "equilibrium", "load": 100}, 10),
        ({"neutral": "equilibrium", "load": 430, "toe_mobilisation": 0.1}, 2 + (330 + 200 - 430) / 20),
        ({"neutral": "equilibrium", "load": 2331}, NUM),
        ({"neutral": 15.1}, NUM),
        ({"neutral": "sand"}, VALUE),
        ({}, VALUE),
    ],
)
def test_neutral_plane(changes, plane):
    assert same(xlnsf.call("neutral_plane", TWO, UNIT | {"cutoff": 2, "length": 13} | changes), plane)


@pytest.mark.parametrize(
    ("cutoff", "length", "toe"), [(0, 5.05, 135), (0.7, 9.3, 2000), (0, 20, 2000), (0, 20.01, NUM)]
)
def test_a_toe_on_a_boundary_bears_on_the_layer_below(cutoff, length, toe):
    assert same(xlnsf.call("toe_resistance", TWO, UNIT | {"cutoff": cutoff, "length": length}), toe)


def test_embedment_counts_from_the_top_of_a_stratum_in_several_rows():
    layers = [dict(zip(example.layers[0], row, strict=True)) for row in example.layers[1:]]
    assert xlnsf.toe_resistance(halved(layers), example.pile) == pytest.approx(1317, abs=1)


def test_axial_force_and_the_depth_table():
    pile = UNIT | {"cutoff": 2, "length": 13, "load": 100, "neutral": "base"}
    assert same(xlnsf.call("axial_force", TWO, pile, [[1, 2, 10, 12, 15, 16]]), [[NUM, 100, 180, 80, 0, NUM]])
    table = xlnsf.depth_table(TWO, pile, 6)
    assert table["depth (m)"].tolist() == [2, 6, 10, 10, 12, 15]
    assert table["fs (kPa)"].tolist() == [10, 10, 10, 50, 50, 50]
    assert table["resistance curve (kN)"].tolist() == pytest.approx([2330, 2290, 2250, 2250, 2150, 2000])
    assert table["sigma_v (kPa)"].isna().all()


def test_a_schedule_gives_what_its_piles_give():
    sites = [random_site(seed, seed % 2) for seed in range(40)]
    layers = [layer | {"borehole": f"BH{i}"} for i, (log, _) in enumerate(sites) for layer in log]
    piles = pd.DataFrame([pile | {"borehole": f"bh {i}"} for i, (_, pile) in enumerate(sites)], index=range(100, 140))
    drag = xlnsf.drag_load(pd.DataFrame(layers), piles)
    assert list(drag.index) == list(piles.index)
    assert drag.tolist() == pytest.approx([xlnsf.drag_load(*site) for site in sites], rel=1e-9)


def test_a_bad_row_spoils_no_other_and_an_empty_row_stays_empty():
    rows = grid([FLOATING_PILE, {}, FLOATING_PILE | {"length": 41}, FLOATING_PILE | {"size": "big"}, FLOATING_PILE])
    drag = pytest.approx(366.17, abs=0.005)
    assert xlnsf.call("drag_load", FLOATING, rows) == [[drag], [""], [NUM], [VALUE], [drag]]
    with pytest.raises(xlnsf.InputError, match="pile row 4, column length"):
        xlnsf.drag_load(FLOATING, rows)


def test_depths_spread_over_a_schedule():
    piles = [["water_depth", "gamma_w"], [0, 10], [99, 10]]
    assert xlnsf.call("sigma_v", FLOATING, piles, [[1, 2]]) == [[7, 14], [17, 34]]
    assert xlnsf.call("sigma_v", FLOATING, piles, [[1], [-2]]) == [[7], [NUM]]


def test_working_shows_each_layer_and_warns():
    layers = [{"name": "Loose sand", "thickness": 8, "method": "meyerhof", "n": 10}, {"thickness": 9, "fs": 70}]
    text = xlnsf.working("drag_load", layers, {"diameter": 350, "length": 10, "neutral": 8, "colour": "red"})
    assert f"Loose sand | 0 | 8 | meyerhof, n 10 |  |  | 10 | 10 | {80 * 350 * math.pi:.0f} | drag" in text
    assert all(words in text for words in ("unsafe here", "size = 350 m is outside", "not read: colour"))
