"""Piling after a wait, vertical drains, secondary compression, pore pressures and embankments, by other methods."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.linalg import eigh_tridiagonal
from scipy.optimize import brentq

import xlnsf
from tests.helpers import NUM, VALUE
from tests.test_consolidation import BY_CC, CLAY, LOADED, SAND, WET, YEAR, agrees, settled, site_of, terzaghi
from xlnsf.batch.faults import Faults
from xlnsf.batch.remarks import Remarks
from xlnsf.batch.settlement import settlement_key, settlement_of
from xlnsf.batch.site import Site
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.piles import PileTable
from xlnsf.inputs.table import Missing

DRAINS = {"drain_spacing": 1.5, "drain_pattern": "triangle", "drain_size": 0.06, "drain_depth": 10}
DRAINED = CLAY | {"ch": 3}
CREEPING = CLAY | {"c_alpha": 0.02, "e0": 1.5}
DEPTH = np.linspace(0, 10, 41)
FINAL = 0.3 * 80 * (10 - DEPTH)


def barron(years, de):
    """The share of the excess that flow to the drains alone leaves."""
    return np.exp(-8 * 3 * years / (de**2 * (np.log(de / 0.06) - 0.75)))


@pytest.mark.parametrize("drains", ["both", "top", "base"])
def test_only_what_comes_after_piling_acts(drains):
    clay, earlier = [CLAY | {"drains": drains}], terzaghi(DEPTH, 2, drains=drains)
    assert agrees(settled(clay, LOADED | {"installed": 2}, DEPTH), FINAL - earlier, 1e-5)
    between = terzaghi(DEPTH, 7, drains=drains) - earlier
    assert agrees(settled(clay, LOADED | {"installed": 2, "years": 7}, DEPTH), between, 1e-5)
    assert settled(clay, LOADED | {"installed": 2, "years": 2}) == 0


@pytest.mark.parametrize("years", [0.01, 0.3, 2])
@pytest.mark.parametrize(("pattern", "de"), [("triangle", 1.575), ("square", 1.695)])
def test_carrillos_product_of_terzaghi_and_barron(pattern, de, years):
    pile = LOADED | DRAINS | {"drain_pattern": pattern, "years": years}
    assert agrees(settled([DRAINED], pile, DEPTH), FINAL - (FINAL - terzaghi(DEPTH, years)) * barron(years, de), 1e-5)


def test_ground_below_the_drains_gets_no_help():
    left = settled([DRAINED | {"cv": 1e-8}], LOADED | DRAINS | {"drain_depth": 6, "installed": 0.5}, [0, 6])
    assert left == pytest.approx([24 * (4 + 6 * barron(0.5, 1.575)), 24 * 4], rel=1e-3)


@pytest.mark.parametrize(("installed", "years"), [(0, 5), (0, 50), (3, 50), (20, 50)])
def test_secondary_compression_starts_at_a_time_factor_of_0_848(installed, years):
    pile, tp = LOADED | {"installed": installed, "years": years}, 0.848 * 5**2 / 2
    creep = 8 * (10 - DEPTH) * max(np.log10(years / max(tp, installed)), 0)
    assert settled([CREEPING], pile, DEPTH) - settled([CLAY], pile, DEPTH) == pytest.approx(creep, rel=1e-3)


def strip_loads(pile, z):
    """Flamant's line loads, summed across the embankment."""
    half, slope = pile["crest_width"] / 2, pile["slope_width"]
    x = pile["offset"] + z[:, None] * np.tan(angle := (np.arange(2000) + 0.5) * np.pi / 2000 - np.pi / 2)
    return pile["surcharge"] * 2 * (np.clip((half + slope - abs(x)) / slope, 0, 1) * np.cos(angle) ** 2).mean(axis=1)


def random_site(seed):
    """Three touching clays. Each feature is there on some seeds, and not on others."""
    rng = np.random.default_rng(seed)
    pick, layers, top = rng.uniform, [], 0
    for height in rng.integers(3, 7, 3).tolist():
        row = {"thickness": height, "unit_weight": pick(16, 19), "cv": pick(0.5, 6), "ch": pick(1, 6), "e0": pick(1, 2)}
        row |= {"mv": pick(0.1, 1)} if rng.random() < 0.6 else {"cc": pick(0.2, 0.8), "cr": 0.07, "ocr": pick(1, 1.5)}
        row |= {"c_alpha": pick(0, 0.03), "drains": ("both", "top", "base")[seed % 3]}
        for label, shares in (("pore_pressure", (0.4, 0.7)), ("pore_pressure_before", (1, 1.2))):
            if top and rng.random() < 0.5:
                row |= {label: 10 * (top - 2) * pick(*shares), f"{label}_base": 10 * (top + height - 2) * pick(*shares)}
        layers.append(row)
        top += height
    pile = {"gamma_w": 10, "water_depth_before": 1, "water_depth": 2, "surcharge": pick(60, 120)}
    pile |= {"installed": pick(0.05, 1.5), "years": pick(5, 100)}
    if seed % 2:
        pile |= DRAINS | {"drain_spacing": pick(1.2, 3), "drain_depth": int(rng.integers(2, top + 1))}
    if seed % 4 < 2:
        pile |= {"crest_width": pick(8, 20), "slope_width": pick(4, 12), "offset": pick(0, 6)}
    return layers, pile


def finite_volumes(layers, pile):
    """The edges of the cells, and at each the final settlement and that between `installed` and `years`."""
    bases = np.cumsum([row["thickness"] for row in layers])
    edges = np.append(np.arange(bases[-1])[:, None] + (1 - np.cos(np.arange(40) * np.pi / 40)) / 2, bases[-1])
    z, h = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    layer = bases.searchsorted(z)

    def of(label):
        return np.array([row.get(label, np.nan) for row in layers])[layer]

    def water(label, table):
        own = of(f"{label}_base") + (of(label) - of(f"{label}_base")) * (bases[layer] - z) / of("thickness")
        return np.where(np.isnan(own), 10 * np.maximum(z - table, 0), own)

    weight = (of("unit_weight") * h).cumsum() - of("unit_weight") * h / 2
    before = weight - water("pore_pressure_before", 1)
    after = weight - water("pore_pressure", 2) + (strip_loads(pile, z) if "offset" in pile else pile["surcharge"])
    rise, knee = after - before, np.minimum(of("ocr") * before, after)
    by_cc = 1000 * (of("cr") * np.log10(knee / before) + of("cc") * np.log10(after / knee)) / (1 + of("e0"))
    mv = np.where(np.isnan(by_cc), of("mv"), by_cc / rise)
    de, has_drains = 1.05 * pile.get("drain_spacing", 1), z < pile.get("drain_depth", 0)
    radial = has_drains * 8 * of("ch") / de**2 / (np.log(de / 0.06) - 0.75)
    half, word, root = h / (2 * of("cv") * mv), layers[0]["drains"], np.sqrt(mv * h)
    link = np.concatenate([[(word != "base") / half[0]], 1 / (half[1:] + half[:-1]), [(word != "top") / half[-1]]])
    rates, modes = eigh_tridiagonal((link[1:] + link[:-1]) / root**2 + radial, -link[1:-1] / root[1:] / root[:-1])
    start = modes.T @ (root * rise)

    def compression(years):
        gain = rise - modes @ (np.exp(-rates * years) * start) / root
        return mv * h * np.where(np.isnan(by_cc), gain, np.maximum(gain, 0))

    later = compression(pile["years"]) - compression(pile["installed"])
    for part in np.unique(parts := 2 * layer + has_drains):
        own = parts == part
        tp = brentq(lambda t, own=own: compression(t)[own].sum() - 0.9 * (mv * h * rise)[own].sum(), 1e-4, 1e5)
        cycles = max(np.log10(pile["years"] / max(tp, pile["installed"])), 0)
        later += own * 1000 * of("c_alpha") / (1 + of("e0")) * cycles * h
    return edges[:-1], *(np.maximum(each[::-1].cumsum()[::-1], 0) for each in (mv * h * rise, later))


@pytest.mark.parametrize("seed", range(24))
def test_random_sites_against_finite_volumes(seed):
    layers, pile = random_site(seed)
    depth, final, later = finite_volumes(layers, pile)
    assert agrees(settled(layers, pile, depth), later, 0.01)
    assert agrees(settled(layers, pile | {"installed": None, "years": None}, depth), final, 0.001)


@pytest.mark.parametrize("years", [None, 2])
@pytest.mark.parametrize(
    ("of_layer", "of_pile"),
    [
        ({}, {"installed": 0}),
        ({"c_alpha": 0}, {}),
        ({"ch": 1e-12}, DRAINS),
        ({}, DRAINS | {"drain_depth": 0}),
        ({"pore_pressure": 0, "pore_pressure_before": 0, "pore_pressure_before_base": 100}, {}),
        ({}, {"crest_width": 1e5, "slope_width": 10}),
    ],
)
def test_a_neutral_value_changes_nothing(of_layer, of_pile, years):
    expected = terzaghi(DEPTH, years) if years else FINAL
    assert agrees(settled([CLAY | of_layer], LOADED | {"years": years} | of_pile, DEPTH), expected, 1e-5)


def test_the_ground_of_cgpr_56():
    """Greenfield and Filz (2009), §3.4, as given in geotech-staff-engineer 5.33. They print thousandths of a foot."""
    layers = [["thickness (ft)", "unit_weight (pcf)", "unit_weight_sat (pcf)", "cc", "e0"]]
    layers += [[20, 110, 120, None, None], [70, 100, 100, 0.03, 1]]  # Cc / (1 + e0) = 0.015
    pile = {"water_depth_before (ft)": 5, "water_depth (ft)": 15, "gamma_w (pcf)": 62.4}
    feet = settled(layers, pile, 0.3048 * np.arange(20, 100, 10)) / 304.8
    assert feet == pytest.approx([0.086, 0.067, 0.052, 0.039, 0.028, 0.017, 0.008, 0], abs=0.00055)
    by_hand, _ = quad(lambda z: 0.015 * np.log10(1 + 524 / (1414 + 37.6 * z)), 0, 70)
    assert feet[0] == pytest.approx(by_hand, rel=1e-5)


@pytest.mark.parametrize(
    ("layer", "pile", "error", "words"),
    [
        (CLAY, YEAR | {"installed": 2}, NUM, "installed: the pile goes in after 2 years"),
        (DRAINED, YEAR | DRAINS | {"drain_size": 1.5}, NUM, "drain_size: drains of this size overlap"),
        (DRAINED, YEAR | DRAINS | {"drain_size": 0.7}, NUM, "drain_size: the drains are too close"),
        *((DRAINED, YEAR | DRAINS | {label: None}, VALUE, label) for label in DRAINS),
        (CLAY, YEAR | DRAINS, VALUE, "column ch"),
        (CLAY | {"cv": None}, LOADED | {"installed": 1}, VALUE, "column cv"),
        (CLAY | {"c_alpha": 0.02}, YEAR, VALUE, "column e0"),
        (CLAY | {"pore_pressure_before": 5}, LOADED, NUM, "column pore_pressure_before: "),
        (CLAY | {"pore_pressure_before": 0, "pore_pressure_before_base": 170}, LOADED, NUM, "_before_base: the earl"),
        (CLAY | {"liquefies": "yes"}, LOADED | {"liquefied_friction": 0.5}, VALUE, "liquefied_friction: consolidation"),
    ],
)
def test_impossible_input_is_refused(layer, pile, error, words):
    found = xlnsf.call("soil_settlement", [layer], pile, 0)
    assert (found, words in found.reason) == (error, True), found.reason


def test_heave_between_a_zones_ends_is_refused():
    """Beside the embankment, its stress is 0 at the surface and grows only slowly, while the water rises at once."""
    clay = CLAY | {"pore_pressure_before": 0, "pore_pressure_before_base": 97}
    pile = LOADED | {"crest_width": 10, "slope_width": 5, "offset": 15}
    assert strip_loads(pile, np.array([10.0])) > 3
    assert "heave" in xlnsf.call("soil_settlement", [clay], pile, 0).reason


@pytest.mark.parametrize(
    ("layer", "pile", "mm", "words"),
    [
        (CREEPING, LOADED, 240, "until the pile has years"),
        (CLAY, LOADED | {"installed": 2019}, 240, "installed"),
        (DRAINED, LOADED | DRAINS, 240, "do not change the final settlement"),
        (SAND | {"settlement": 50}, WET | {"installed": 2}, 50, "not used: installed"),
        (SAND | {"settlement": 50, "c_alpha": 0.02}, WET, 50, "must include secondary"),
        (CLAY | {"pore_pressure": 0, "pore_pressure_base": 40}, WET, 90, "change from hydrostatic"),
    ],
)
def test_what_is_left_out_or_assumed_is_said(layer, pile, mm, words):
    assert xlnsf.soil_settlement([layer], pile, 0) == pytest.approx(mm)
    assert words in xlnsf.working("soil_settlement", [layer], pile, 0)


@pytest.mark.parametrize(
    ("layers", "pile", "words"),
    [
        ([CREEPING], LOADED, "years"),
        ([CLAY, SAND | {"c_alpha": 0.01, "settles": "no"}], YEAR, "mv or cc"),
        ([SAND | {"liquefies": "yes", "settles": "no"}], WET | {"liquefied_friction": 0.5}, "the layer liquefies"),
    ],
)
def test_no_verdict_rests_on_a_settlement_that_is_left_out(layers, pile, words):
    with pytest.raises(Missing, match=words):
        settlement_of(site_of(layers, pile), for_verdict=True)


FLOATING = LOADED | {"shape": "circle", "size": 0.5, "length": 7, "load": 30, "toe_resistance": 50, "ea": 5e6}
FLOATING |= {"shaft_slip": 5, "toe_slip": 20, "neutral": "load transfer", "allowable_settlement": 25, "eta": 1}
FLOATING |= {"code": "ec7", "annex": "uk", "pile_type": "driven"}


@pytest.mark.parametrize(
    ("drains", "installed", "word"),
    [(None, 12, "NOT CHECKED"), ("both", 12, "PASS"), ("top", 12, "FAIL"), (None, 80, "PASS"), ("both", 2019, "FAIL")],
)
def test_no_pass_rests_on_a_blank_drains_or_a_date(drains, installed, word):
    """After 12 years, 18 mm of the 240 is left if both faces drain, and 108 mm if only the top does."""
    layers = [CLAY | {"beta": 0.3, "settles": "yes", "drains": drains}]
    pile = FLOATING | {"installed": installed, "toe_resistance": 900, "toe_slip": 500}
    assert xlnsf.verdict(layers, pile) == word
    assert ("drains for each clay" in xlnsf.remarks("verdict", layers, pile)) == (word == "NOT CHECKED")


@pytest.mark.parametrize(
    ("layer", "pile", "words"),
    [
        ({"ch": 21}, {}, "over 10 times cv"),
        ({}, {"water_depth": 2, "water_depth_before": 0}, "drawdown is taken to be complete"),
        ({"pore_pressure": 0, "pore_pressure_base": 40}, {}, "drawdown is taken to be complete"),
    ],
)
def test_what_shortens_the_wait_stands_beside_the_verdict(layer, pile, words):
    clay, waiting = DRAINED | {"beta": 0.3, "settles": "yes", "drains": "both"}, FLOATING | DRAINS | {"installed": 1}
    assert words in xlnsf.remarks("verdict", [clay | layer], waiting | pile)
    assert words not in xlnsf.remarks("verdict", [clay], waiting)


def schedule_of(layers, piles):
    layers = Layers(layers)
    return Site.read(layers, PileTable(piles, layers), np.arange(len(piles)), Remarks(), Faults(len(piles)))


@pytest.mark.parametrize("function", ["neutral_plane", "drag_load", "verdict", "schedule"])
@pytest.mark.parametrize("programme", [{"installed": 2}, DRAINS])
@pytest.mark.parametrize("neutral", ["floating", "equilibrium", 5, "load transfer"])
def test_a_plane_by_rule_is_said_to_owe_nothing_to_the_wait(function, programme, neutral):
    layers = [DRAINED | {"beta": 0.3, "settles": "yes", "drains": "both"}]
    pile = FLOATING | programme | {"neutral": neutral, "allowable_settlement": None}
    said = (
        xlnsf.call(function, layers, pile)[-1][-1] if function == "schedule" else xlnsf.remarks(function, layers, pile)
    )
    assert ("only with neutral = load transfer" in said) == (neutral != "load transfer")


def test_the_key_tells_apart_all_that_changes_the_settlement():
    pile = YEAR | DRAINS | {"installed": 0.5, "water_depth_before": 0}
    changes = [{label: value + 0.25} for label, value in pile.items() if label != "drain_pattern"]
    piles = [pile | change for change in [{"load": 500}, {}, {"drain_pattern": "square"}, *changes]]
    keys = settlement_key(schedule_of([DRAINED], piles)).tolist()
    assert (keys[0] == keys[1], len(set(keys))) == (True, len(piles) - 1)


def test_a_schedule_gives_each_pile_what_it_gets_alone():
    piles = [WET | {"surcharge": 20 + i, "water_depth": 3, "water_depth_before": i % 3} for i in range(150)]
    piles[70] |= {"surcharge": 0, "water_depth_before": 8}
    found = np.ravel(np.array(xlnsf.call("soil_settlement", [BY_CC], piles, 1), object))
    assert found[70] == NUM
    for i in (0, 63, 64, 69, 71, 149):
        assert found[i] == pytest.approx(xlnsf.soil_settlement([BY_CC], piles[i], 1), rel=1e-12)


@pytest.mark.parametrize("pile", [LOADED, YEAR, YEAR | DRAINS | {"installed": 0.1}])
def test_depths_of_any_shape(pile):
    settlement, depth = settlement_of(site_of([CREEPING | {"ch": 3}], pile)), DEPTH[:40]
    assert settlement(depth.reshape(2, 4, 5)) == pytest.approx(settlement(depth).reshape(2, 4, 5))


def test_the_working_shows_each_stage():
    working = xlnsf.working("soil_settlement", [CREEPING], LOADED | {"installed": 2, "years": 50}, 0)
    assert f"{terzaghi(0, 2)[0]:.1f} mm at 2 years" in working
    assert "tp = 10.6 years" in working
    assert "de = 1.575 m" in xlnsf.working("soil_settlement", [DRAINED], YEAR | DRAINS, 0)
