"""The tables behind a calculation sheet, by hand."""

import pytest

import xlnsf
from tests.helpers import NUM, same

CLAY = {"name": "Clay", "thickness": 10, "unit_weight": 20, "beta": 0.2, "beta_drag": 0.3, "settles": "yes"}
SAND = {"name": "Sand", "thickness": 10, "unit_weight": 20, "fs": 100, "qb": 8000, "settles": "no", "pore_pressure": 20}
PILE = {"shape": "square", "size": 0.25, "length": 14, "water_depth": 0, "gamma_w": 10, "load": 100, "neutral": 8}
PILE |= {"code": "cp4", "eta": 1, "safety_factor": 2, "sleeve_depth": 4, "sleeve_size": 0.5, "sleeve_coating": 0.1}


def test_slices_are_cut_at_the_sleeve_and_the_plane():
    expected = [
        ["Clay", 0, 4, "beta", 0, 0, 80, 40, 0, 1.2, 0.6, 2, 4.8],
        ["Clay", 4, 8, "beta", 80, 40, 160, 80, 12, 24, 18, 1, 72],
        ["Clay", 8, 10, "beta", 160, 80, 200, 100, 16, 20, 18, 1, 36],
        ["Sand", 10, 14, "given", 200, 20, 280, 60, 100, 100, 100, 1, 400],
        [""] * 13,
    ]
    assert same(xlnsf.call("slice_table", [CLAY, SAND], PILE, 5)[1:], expected)
    assert xlnsf.call("slice_table", [CLAY, SAND], PILE, 3) == NUM


def test_the_forces_and_the_profile():
    values = [value for _, value in xlnsf.call("force_table", [CLAY, SAND], PILE)[1:]]
    assert values == pytest.approx([8, 76.8, 436, 500, 3.2 + 48 + 436, 220, 8000])
    profile = xlnsf.call("profile_table", [CLAY, SAND], PILE, 3)[1:]
    assert same(profile, [[0, 100, "", ""], [8, 176.8, "", ""], [14, 0, "", ""]])


def test_a_pile_that_plunges_has_its_forces_and_no_settlement():
    layers, springs = (
        [CLAY | {"settlement": 100}, SAND | {"settlement": 0}],
        {"ea": 2e6, "shaft_slip": 3, "toe_slip": 9},
    )
    pile = PILE | springs | {"neutral": "load transfer", "load": 5000}
    assert [row[1] for row in xlnsf.call("force_table", layers, pile)[1:3]] == [0, 0]
    assert same(xlnsf.call("profile_table", layers, pile, 2)[1:], [[0, "", 100, ""], [14, "", 0, ""]])


def test_utilisation_against_length_shows_the_worst_case():
    layers = [CLAY, SAND | {"thickness": 4.5}, SAND | {"thickness": 5.5, "qb": 1600}]
    row = xlnsf.call("length_table", layers, PILE, 20)[14]
    assert row == pytest.approx([14, 176.8 / (936 / 2), 176.8 / (536 / 2)])
