"""Levels, a platform, and a unit weight below the water table, by hand."""

import pytest

import xlnsf
from tests.helpers import NUM, VALUE

CLAY, SAND = {"unit_weight": 16, "beta": 0.25, "settles": "yes"}, {"unit_weight": 20, "fs": 80, "qb": 4000}
DEPTHS = [CLAY | {"thickness": 12}, SAND | {"thickness": 18}]
LEVELS = [CLAY | {"Top level (mOD)": 4.2, "base_level": -7.8}, SAND | {"Top level (mOD)": -7.8, "base_level": -25.8}]
PILE = {"perimeter": 1, "area": 0.1, "gamma_w": 10, "neutral": "base", "load": 100, "code": "cp4"}
PILE |= {"eta": 1, "safety_factor": 2}
BY_DEPTH = {"cutoff": 2, "length": 20, "water_depth": 2}
BY_LEVEL = {"cutoff_level": 2.2, "toe_level (m PD)": -17.8, "water_level (RL)": 2.2}
DRAG, SHAFT = 0.25 * (32 + 92) / 2 * 10, 800


@pytest.mark.parametrize(
    ("layers", "pile"),
    [
        (LEVELS, BY_LEVEL),
        (LEVELS, BY_DEPTH),
        (LEVELS, BY_LEVEL | BY_DEPTH | {"ground_level": 4.2}),
        (DEPTHS, BY_LEVEL | {"ground_level": 4.2}),
        (DEPTHS, BY_DEPTH | {"toe level": -99, "water level": 7}),
        (DEPTHS, {"cutoff": 2, "water_depth": 2, "cutoff_level": 102, "toe_level": 82}),
        ([DEPTHS[0] | {"base_level": -7.8}, SAND | {"base_level": -25.8}], BY_LEVEL),
        (
            [CLAY | {"top_level (ft)": 4.2 / 0.3048}, SAND | {"top_level (ft)": -7.8 / 0.3048, "thickness": 18}],
            BY_LEVEL,
        ),
    ],
)
def test_levels_give_what_depths_give(layers, pile):
    found = xlnsf.drag_load(layers, PILE | pile), xlnsf.shaft_resistance(layers, PILE | pile)
    assert found == pytest.approx((DRAG, SHAFT))


@pytest.mark.parametrize(
    ("layers", "pile", "error", "words"),
    [
        (LEVELS, BY_LEVEL | {"length": 19}, NUM, "it gives length = 20 m, but that is 19 m"),
        (LEVELS, BY_LEVEL | {"cutoff": 0}, NUM, "it gives cutoff = 2 m"),
        (LEVELS, BY_LEVEL | {"ground_level": 6}, NUM, "differs from the level of the first layer's top, 4.2"),
        (LEVELS, BY_LEVEL | {"platform_level": 6}, NUM, "NSF_WITH_PLATFORM"),
        (LEVELS, BY_LEVEL | {"cutoff_level": 5}, NUM, "above the ground level"),
        (LEVELS, BY_LEVEL | {"toe_level (m PD)": 17.8}, NUM, "not below the cut-off"),
        (DEPTHS, BY_LEVEL, VALUE, "needs the ground level"),
        ([LEVELS[0] | {"base": 11}, DEPTHS[1]], BY_DEPTH, VALUE, "12 m below the ground level, but base is 11 m"),
        ([CLAY | {"top_level": 0, "base_level": 12}], BY_DEPTH, VALUE, "levels fall down the log"),
        ([CLAY | {"base_level": -30}], BY_DEPTH, VALUE, "the first layer's top is the ground level"),
    ],
)
def test_levels_that_do_not_fit_are_refused(layers, pile, error, words):
    found = xlnsf.call("drag_load", layers, PILE | pile)
    assert (found, words in found.reason) == (error, True)


def test_a_water_level_that_looks_like_a_depth_gets_no_pass():
    pile = PILE | {"ground_level": 50, "length": 22}
    assert [xlnsf.verdict(DEPTHS, pile | {label: 2}) for label in ("water_level", "water_level (mOD)")] == [
        "NOT CHECKED",
        "PASS",
    ]


@pytest.mark.parametrize(("water", "stress"), [(4, 14 * 4 + 8 * 8 + 10 * 3), (-1, 8 * 12 + 10 * 3), (20, 168 + 60)])
def test_the_saturated_weight_holds_below_the_water_table(water, stress):
    layers = [{"thickness": 12, "unit_weight": 14, "γsat": 18}, {"thickness": 9, "γsat": 20}]
    assert xlnsf.sigma_v(layers, {"water_depth": water, "gamma_w": 10}, 15) == pytest.approx(stress)


def test_lowered_water_takes_the_saturated_weight_away_too():
    layers = [{"thickness": 6, "unit_weight": 17, "unit_weight_sat": 20}, {"thickness": 10, "unit_weight": 16, "mv": 1}]
    pile = {"water_depth_before": 1, "water_depth": 5, "gamma_w": 10}
    assert xlnsf.soil_settlement(layers, pile, 0) == pytest.approx((10 - 3) * 4 * 10)


UNITS = [CLAY | {"unit": "Clay"}, SAND | {"unit": "Sand", "settles": "no"}, CLAY | {"unit": "Fill", "unit_weight": 20}]
LOGS = [{"borehole": name, "unit": unit, "thickness": h} for name in "AB" for unit, h in (("Clay", 12), ("Sand", 18))]


def drags(platform, fill="Fill", level_of_b=6):
    holes = [{"borehole": "A", "ground_level": 2}, {"borehole": "B", "ground_level": level_of_b}]
    holes = xlnsf.with_defaults(holes, {"platform_level": platform, "water_level (mOD)": 2})
    piles = xlnsf.with_defaults([PILE | {"borehole": name, "toe_level": -15} for name in "AB"], holes)
    layers = xlnsf.with_units(xlnsf.with_platform(LOGS, holes, fill), UNITS)
    return [cell for (cell,) in xlnsf.call("drag_load", layers, piles)]


def test_a_platform_fills_one_borehole_and_cuts_another():
    filled = 0.25 * (60 / 2 * 3 + (60 + 132) / 2 * 12)
    cut = 0.25 * (48 / 2 * 3 + (48 + 96) / 2 * 8)
    assert drags(5) == pytest.approx([filled, cut])
    assert drags(None) == pytest.approx([0.25 * 72 / 2 * 12, 0.25 * (64 / 2 * 4 + (64 + 112) / 2 * 8)])


def test_a_platform_that_cannot_be_built_spoils_only_its_own_borehole():
    no_fill, sound = drags(5, fill=None)
    assert ("name the soil unit of the fill" in no_fill.reason, isinstance(sound, float)) == (True, True)
    sound, no_level = drags(5, level_of_b=None)
    assert (isinstance(sound, float), "needs the ground level" in no_level.reason) == (True, True)


def test_a_cut_keeps_the_strength_at_its_own_depth():
    layers = [{"thickness": 10, "alpha": 1, "cu": 10, "cu_base": 60}]
    cut = xlnsf.with_platform(layers, {"ground_level": 4, "platform_level": 0})
    assert xlnsf.unit_friction(cut, {"cutoff": 0}, 0) == pytest.approx(30)
