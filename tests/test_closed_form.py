"""Tables and branches that the examples do not reach. Each value is from its source, or worked by hand."""

import pytest

import xlnsf
from tests.helpers import NA, NUM, same

RECORD = [0, 500, 1000, 0, 1000, 1500, 1500, 2000, 0], [0, 2, 5, 1, 5.5, 9, 10, 30, 22]


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("alpha_fleming", (160, 10), 0.25),
        ("fs_fleming", (160, 10), 40),
        ("ks_ratio", ("small displacement", "medium dense"), 1),
        ("ks_ratio", ("jetted", "dense"), 0.67),
        ("delta_ratio", ("timber", "medium dense"), 0.85),
        ("density", ([[9.9, 10, 30, 30.1]],), [["loose", "medium dense", "medium dense", "dense"]]),
        ("fs_touma_reese", (100, 45, [[7.5, 12, 12.1]]), [[70, 60, 50]]),
        ("fs_touma_reese", (1000, 45, 1), 240),
        ("fs_quiros_reese", (100,), 190),
        ("fs_reese_wright", (100,), 160),
        ("fs_reese_oneill", ([[100, 100, 1000]], [[1, 36, 36]]), [[120, 25, 192]]),
        ("fs_oneill_reese", (1000, 36, 20), 200),
        ("eta", ([["single", "wide group", "hong kong group"]],), [[1, 1, 0.85]]),
        ("group_factor", ([["interior", "side", "corner"]], [[2.5], [5]]), [[0.15, 0.4, 0.5], [0.5, 0.8, 0.9]]),
        ("group_factor", ("interior", [[3.75, 6]]), [[0.325, 1]]),
        ("cp4_ultimate", (1300, 900, 1500, "partial"), 1),
        ("cp4_structural", (1000, 500, 1, 40, 0.2, 7.5), 1),
        ("ec7_design_drag", (100, "undrained"), 140),
        ("ec7_design_drag", (100, "undrained", 1.5), 150),
        ("ec7_factor", ("base", "bored", [["R1", "R2", "R4"]], "recommended"), [[1.25, 1.1, 1.6]]),
        ("ec7_factor", ("base", "cfa", [["R1", "R2", "R4"]], "recommended"), [[1.1, 1.1, 1.45]]),
        ("ec7_factor", ("shaft", "cfa", [["R1", "R2", "R4"]], "uk"), [[1, NA, 1.6]]),
        ("ec7_factor", ([["base", "shaft"]], "bored", "R4", "uk", "yes"), [[1.7, 1.4]]),
        ("aashto_drag_factor", ([["lambda", "drilled shaft"]], [["upper"], ["lower"]]), [[1.05, 1.25], [0.3, 0.35]]),
        ("test_load", ([["cp4", "hong kong", "single drag", "wong"]], 1000, 200, 0.5), [[1200, 2100, 1100, 1200]]),
        ("test_limit", ([["hdb", "wong", "hong kong"]],), [[10, 25, NA]]),
        ("settlement_at", ([[750, 1000, 1500, 2000, 2001]], *RECORD), [[3.5, 5.5, 10, 30, NUM]]),
        ("load_at", ([[3.5, 20, 31]], *RECORD), [[750, 1750, NUM]]),
        ("chart", (15, [20, 10], [3, 1]), 2),
        ("chart", (15, [10, 30, 20], [1, 2, 3]), NUM),
    ],
)
def test_value(name, arguments, expected):
    assert same(xlnsf.call(name, *arguments), expected)


def test_shape_and_depth_factors_are_raisons():
    assert xlnsf.shape_depth_factor(35, [0, 8.57, 20]) == pytest.approx([1.32, 2.67, 3], abs=0.006)
