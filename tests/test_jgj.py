"""JGJ 94-2008, worked by hand."""

import pytest

import xlnsf
from tests.sites import grid

# With the plane at 10 m: drag 200, shaft 1000, toe 2000, and Ra = 1500.
SOFT, FIRM = {"thickness": 10, "fs": 20, "settles": "yes"}, {"thickness": 20, "fs": 100, "qb": 20000, "settles": "no"}
LAYERS = [SOFT, FIRM]
END = {"perimeter": 1, "area": 0.1, "length": 20, "load": 900, "live_load": 100, "neutral": "base"}
END |= {"code": "jgj94", "bearing": "end", "eta_jgj": 1}


def said(layers, pile):
    row = xlnsf.call("schedule", layers, grid([pile]))[0]
    return f"{row[8]}: {row[9]}"


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, 1200 / 1500),
        ({"eta_jgj": 0.5, "eta": 0.67}, 1100 / 1500),
        ({"eta_jgj": None, "eta": 0.67}, 1134 / 1500),
        ({"safety_factor": 3}, 1200 / 1500),
        ({"safety_factor_jgj": 3}, 1200 / 1000),
        ({"bearing": "friction", "eta_jgj": None}, 1000 / 1500),
        ({"neutral": "jgj clay"}, 1120 / 1540),
    ],
)
def test_utilisation(change, expected):
    assert xlnsf.utilisation(LAYERS, END | change, "jgj94") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("toe", "lower", "upper"), [("clay", 6, 6.8), ("sand", 7.6, 8.4), ("gravel", 9.2, 9.2), ("rock", 10, 10)]
)
def test_the_plane_is_measured_from_the_head(toe, lower, upper):
    pile = END | {"neutral": f"jgj {toe}", "cutoff": 2}
    drags = [xlnsf.drag_load(LAYERS, pile | {"bound": bound}) for bound in ("lower", "upper")]
    assert drags == pytest.approx([20 * (lower - 2), 20 * (upper - 2)])


@pytest.mark.parametrize("label", ["bearing", "eta_jgj"])
def test_a_missing_choice_is_named(label):
    with pytest.raises(xlnsf.InputError, match=label):
        xlnsf.utilisation(LAYERS, END | {label: None}, "jgj94")


def test_a_borrowed_eta_is_told_in_the_comparison():
    assert "taken as JGJ" in xlnsf.call("compare_codes", LAYERS, END | {"eta_jgj": None, "eta": 0.67}, "jgj94")[1][-1]
    assert "taken as JGJ" not in said(LAYERS, END | {"eta": 0.67})


def test_a_friction_pile_needs_its_settlement_checked():
    assert xlnsf.verdict(LAYERS, END) == "PASS"
    words = said(LAYERS, END | {"bearing": "friction"})
    assert words.startswith("NOT CHECKED")
    assert "allowable_settlement" in words


def test_a_friction_pile_that_bears_on_its_toe_is_tried_with_drag():
    pile = END | {"bearing": "friction", "load": 1300}
    assert "the utilisation is 1.067: give bearing = end" in said(LAYERS, pile)  # 1600 / 1500
    assert "bearing = end" not in said(LAYERS, pile | {"toe_resistance": 900, "load": 800})


def test_a_plane_above_the_table_holds_back_only_this_code():
    pile = END | {"neutral": 2, "load": 1400}  # 1540 / 1580, and at 5 m it is 1600 / 1550
    assert "at 5 m, the least in JGJ 94's table for this toe, the utilisation is 1.032" in said(LAYERS, pile)
    assert xlnsf.verdict(LAYERS, pile) == "NOT CHECKED"
    assert (
        xlnsf.verdict(LAYERS, pile | {"code": "cp4", "eta": 1, "safety_factor": 2, "rule": "partial", "load": 1300})
        == "PASS"
    )


def test_a_cap_is_tried_on_the_mean():
    # 0.2·σ′v runs from 0 to 40 kPa. A cap of 20 leaves 150 kN point by point, and 200 kN on the mean.
    layers = [{"thickness": 10, "unit_weight": 20, "beta": 0.2, "fs_limit": 20, "settles": "yes"}, FIRM]
    pile = END | {"water_depth": 30, "load": 1230}
    assert xlnsf.utilisation(layers, pile, "jgj94") == pytest.approx(1480 / 1500)
    assert "not each point, the utilisation is 1.020" in said(layers, pile)
    assert xlnsf.verdict([layers[0] | {"fs_drag": 20}, FIRM], pile | {"load": 1190}) == "PASS"


def test_closed_forms():
    assert xlnsf.jgj_geotechnical(1000, 2000, 1000, 200, 0.5) == pytest.approx(1100 / 1500)
    assert xlnsf.jgj_friction_pile(1000, 2000, 1000, 3) == pytest.approx(1)
    assert xlnsf.jgj_group_factor(2, 2, 0.8, 24, 8) == pytest.approx(4 / 8.04248, abs=1e-5)
    ranges = [xlnsf.jgj_xi(soil, bound) for soil in ("soft soil", "silt", "sand", "loess") for bound in ("min", "max")]
    assert ranges == [0.15, 0.25, 0.25, 0.4, 0.35, 0.5, 0.2, 0.35]
