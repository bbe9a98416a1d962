"""Settlement in time against Terzaghi's series and separately written solutions; and what a verdict may rest on."""

import numpy as np
import pytest
from scipy.linalg import eigh_tridiagonal
from scipy.optimize import brentq

import xlnsf
from tests.helpers import NUM, VALUE
from xlnsf.batch.faults import Faults
from xlnsf.batch.settlement import settlement_of
from xlnsf.batch.site import Site
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.piles import PileTable
from xlnsf.inputs.table import Missing

CLAY = {"thickness": 10, "unit_weight": 16, "mv": 0.3, "cv": 2}
BY_CC = {"thickness": 10, "unit_weight": 16, "cc": 0.6, "cr": 0.08, "e0": 1.7, "cv": 2}
SAND = {"thickness": 2, "unit_weight": 20}
SEAM = {"thickness": 0}
WET = {"water_depth": 0, "gamma_w": 10}
LOADED = WET | {"surcharge": 80}
YEAR = LOADED | {"years": 1}


def site_of(layers, pile):
    return Site.read(layers := Layers(layers), PileTable(pile, layers), np.array([0]), None, Faults(1))


def settled(layers, pile, depth=0.0):
    return settlement_of(site_of(layers, pile))(np.atleast_1d(depth))


def agrees(found, expected, share):
    """At every depth; where the ground has hardly moved, to that share of a hundredth of the most."""
    error = (abs(found - expected) / np.maximum(expected, expected.max() / 100)).max()
    return error < share


def terzaghi(depth, years, height=10, drains="both"):
    """CLAY under 80 kPa: u = Σ 2q/M·sin(M·z/d)·exp(−M²·Tv), integrated from a depth to the base."""
    path, shift = (height / 2 if drains == "both" else height), (height if drains == "base" else 0)
    m = np.pi * (np.arange(4000)[:, None] + 0.5)
    ends = np.cos(m * (depth + shift) / path) - np.cos(m * (height + shift) / path)
    return 0.3 * 80 * (height - depth - (2 * path / m**2 * ends * np.exp(-(m**2) * 2 * years / path**2)).sum(axis=0))


@pytest.mark.parametrize("years", [1e-4, 0.01, 1, 20, 1000])
@pytest.mark.parametrize("drains", ["both", "top", "base"])
def test_terzaghis_series_at_every_depth(drains, years):
    depth = np.linspace(0, 10, 201)
    found = settled([CLAY | {"drains": drains}], LOADED | {"years": years}, depth)
    assert agrees(found, terzaghi(depth, years, drains=drains), 1e-5)


def test_a_deep_clay_has_settled_at_its_faces_first():
    assert xlnsf.soil_settlement([CLAY | {"thickness": 20}], YEAR, 15) == pytest.approx(38.1, abs=0.05)
    assert settled([CLAY, CLAY | {"cv": 2.01}], YEAR) == pytest.approx(terzaghi(0, 1, 20), rel=0.002)
    assert settled([CLAY], LOADED | {"years": 0}) == 0


@pytest.mark.parametrize("years", [0.01, 0.5, 5, 50])
@pytest.mark.parametrize(("mv", "cv"), [(0.05, 20), (1.5, 0.4)])
def test_two_clays_against_their_series(mv, cv, years):
    """The modes are A·sin(r·z / √cv) in the upper 10 m, and B·sin(r·(16 − z) / √cv) in the lower 6 m."""
    a, b = 2**-0.5, cv**-0.5

    def mismatch(r):
        return 0.3 / a * np.cos(10 * a * r) * np.sin(6 * b * r) + mv / b * np.sin(10 * a * r) * np.cos(6 * b * r)

    grid, depth = np.arange(1e-3, 45, 1e-3), np.linspace(0, 16, 81)
    r = np.array([[brentq(mismatch, grid[i], grid[i + 1])] for i in np.flatnonzero(np.diff(np.sign(mismatch(grid))))])
    p, q = a * r, b * r
    upper, lower = np.sin(6 * q), np.sin(10 * p)

    def stored(z):
        in_upper = 0.3 * upper * (np.cos(p * np.minimum(z, 10)) - np.cos(10 * p)) / p
        return in_upper + mv * lower * (1 - np.cos(q * (16 - np.maximum(z, 10)))) / q

    norm = 0.3 * upper**2 * (5 - np.sin(20 * p) / (4 * p)) + mv * lower**2 * (3 - np.sin(12 * q) / (4 * q))
    final = 0.3 * np.maximum(10 - depth, 0) + mv * (16 - np.maximum(depth, 10))
    expected = 80 * (final - (stored(0) / norm * stored(depth) * np.exp(-(r**2) * years)).sum(axis=0))
    layers = [CLAY, CLAY | {"thickness": 6, "mv": mv, "cv": cv}]
    assert agrees(settled(layers, LOADED | {"years": years}, depth), expected, 1e-5)


@pytest.mark.parametrize("drains", ["both", "top"])
@pytest.mark.parametrize("ocr", [1, 1.6])
@pytest.mark.parametrize(("surcharge", "earlier", "later"), [(80, 0, 0), (0, 2, 6), (0, 0, 5), (20, 1, 12)])
def test_cc_over_mv_with_lowered_water_against_finite_volumes(surcharge, earlier, later, ocr, drains):
    spacing, kinks = (1 - np.cos(np.linspace(0, np.pi, 301))) / 2, np.unique([0, earlier, later, 10, 20])
    edges = np.append(kinks[:-1, None] + np.diff(kinks)[:, None] * spacing[:-1], 20)
    z, h = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    before = 16 * z - 10 * np.maximum(z - earlier, 0)
    rise = surcharge + 10 * np.clip(z - earlier, 0, later - earlier) + 1e-9
    knee = np.minimum(ocr * before, before + rise)
    strain = 1000 * (0.08 * np.log10(knee / before) + 0.6 * np.log10((before + rise) / knee)) / 2.7
    mv, cv = np.where(z < 10, strain / rise, 0.3), np.where(z < 10, 2, 6)
    half = h / (2 * cv * mv)
    link = np.concatenate([[1 / half[0]], 1 / (half[1:] + half[:-1]), [1 / half[-1] if drains == "both" else 0]])
    root = np.sqrt(mv * h)
    rates, modes = eigh_tridiagonal((link[1:] + link[:-1]) / root**2, -link[1:-1] / root[1:] / root[:-1])
    layers = [BY_CC | {"ocr": ocr, "drains": drains}, CLAY | {"cv": 6, "drains": drains}]
    pile = WET | {"surcharge": surcharge, "water_depth_before": earlier, "water_depth": later}
    for years in (0.003, 0.1, 3, 100):
        left = modes @ (np.exp(-rates * years) * (modes.T @ (root * rise))) / root
        gain = np.where(z < 10, np.maximum(rise - left, 0), rise - left)  # the clay with Cc does not swell
        expected = np.maximum((mv * h * gain)[::-1].cumsum()[::-1], 0)
        assert agrees(settled(layers, pile | {"years": years}, edges[:-1]), expected, 0.01), years


@pytest.mark.parametrize(("clay", "share"), [(CLAY, 1e-7), (BY_CC | {"ocr": 1.3}, 1e-3)])
@pytest.mark.parametrize("drains", [None, "both", "top", "base"])
def test_rows_change_nothing_and_the_end_is_the_final_settlement(clay, share, drains):
    clay, depth = clay | {"drains": drains}, np.linspace(0, 10, 41)
    pile, rows = (
        LOADED | {"water_depth": 4, "water_depth_before": 1},
        [clay | {"thickness": h} for h in (3, 0, 0.5, 6.5)],
    )
    assert agrees(settled(rows, pile | {"years": 2}, depth), settled([clay], pile | {"years": 2}, depth), share)
    assert agrees(settled(rows, pile | {"years": 1e9}, depth), settled([clay], pile, depth), 3 * share)


@pytest.mark.parametrize(
    ("layers", "faces"),
    [
        ([CLAY, CLAY | {"drains": "both"}], 2),
        ([CLAY, SEAM | {"mv": 9, "drains": "top"}, CLAY], 2),
        ([CLAY | {"drains": "top"}] * 2, 1),
        ([CLAY, SAND, CLAY], 4),
        ([CLAY, SAND | {"mv": 0}, CLAY], 4),
        ([CLAY, SEAM, CLAY], 4),
        ([CLAY, CLAY | {"drains": "top"}], 3),
        ([CLAY | {"drains": "top"}, CLAY | {"drains": "base"}], 2),
    ],
)
def test_each_face_that_drains_gives_its_early_settlement(layers, faces):
    assert settled(layers, LOADED | {"years": 0.1}) == pytest.approx(faces * 2 * 0.3 * 80 * np.sqrt(0.2 / np.pi))


def test_fresh_fill_does_not_seal_the_old_surface():
    layers = [SAND | {"new": "yes", "mv": 0.1, "cv": 0.5}, CLAY]
    assert settled(layers, WET | {"water_depth": 2, "years": 1}, 2) == pytest.approx(terzaghi(0, 1) / 2)


@pytest.mark.parametrize(
    ("layers", "error", "words"),
    [
        ([CLAY | {"drains": "top"}, CLAY], VALUE, "(layer 1), column drains"),
        ([CLAY, CLAY | {"drains": "base"}], VALUE, "(layer 2), column drains"),
        ([BY_CC | {"cr": 0, "ocr": 2}], NUM, "column cr"),
    ],
)
def test_contradictions_are_refused(layers, error, words):
    found = xlnsf.call("soil_settlement", layers, YEAR, 0)
    assert (found, words in found.reason) == (error, True)


@pytest.mark.parametrize(
    ("layers", "words"),
    [
        ([CLAY, CLAY | {"drains": "top"}], "puts a drain between"),
        ([CLAY | {"drains": "both"}, CLAY | {"cv": 5}], "there is no drain between"),
        ([CLAY, SAND | {"mv": 0.02, "cv": 1000}, CLAY], "drain sideways"),
    ],
)
def test_doubtful_drainage_is_remarked(layers, words):
    assert words in xlnsf.remarks("soil_settlement", layers, YEAR, 0)


def test_the_working_names_each_stratum():
    assert "from 0 to 20 m drains at its top and base" in xlnsf.working("soil_settlement", [CLAY, CLAY], YEAR, 0)


@pytest.mark.parametrize(("years", "mm"), [(None, 0.3 * 80 * 10), (1, terzaghi(0, 1)[0])])
def test_dug_soil_takes_no_strain_and_the_dug_surface_drains(years, mm):
    layers = [CLAY | {"thickness": 3, "cv": None, "mv": 50}, CLAY | {"drains": "base"}]
    site = site_of(layers, WET | {"water_depth": 3, "surcharge": 80 + 3 * 16, "years": years, "excavation": 3})
    assert settlement_of(site)(np.array([0.0, 3.0])) == pytest.approx([mm, mm])


YES, NO = {"settles": "yes"}, {"settles": "no"}


@pytest.mark.parametrize(
    ("layers", "pile", "words"),
    [
        ([SAND | YES, SAND], LOADED, "no layer has settlement"),
        ([SAND | NO, SAND], LOADED, "settles = no in every layer"),
        ([CLAY | YES, SAND], WET, "nothing loads"),
        ([CLAY, SAND | NO], WET, "nothing loads"),
        ([CLAY | YES, CLAY], WET | {"water_depth_before": 12, "water_depth": 15}, "said to settle"),
        ([SAND | YES, CLAY | YES], LOADED, "mv = 0"),
        ([SAND | {"settlement": 50}, SAND | YES], WET, "the layer settles"),
        ([SAND, SAND | {"settlement": 50}], WET, "a layer below it settles"),
        ([CLAY, SAND | {"mv": 0.02, "cv": 1000}, CLAY], YEAR, "drain sideways"),
    ],
)
def test_no_verdict_rests_on_what_is_unsaid(layers, pile, words):
    assert settled(layers, pile) >= 0
    with pytest.raises(Missing, match=words):
        settlement_of(site_of(layers, pile), for_verdict=True)


@pytest.mark.parametrize(
    ("layers", "pile", "mm"),
    [
        ([SAND | NO], LOADED, 0),
        ([CLAY | NO], WET, 0),
        ([SAND | YES | {"mv": 0}, CLAY | YES, SAND], LOADED, 240),
        ([SAND | YES | {"settlement": 50}, SAND], WET, 50),
    ],
)
def test_a_verdict_rests_on_what_is_said(layers, pile, mm):
    assert settlement_of(site_of(layers, pile), for_verdict=True)(np.zeros(1)) == pytest.approx(mm)


def test_a_blank_typed_settlement_is_remarked():
    assert "taken as 0" in xlnsf.remarks("soil_settlement", [SAND | {"settlement": 50}, SAND | YES], WET, 0)
