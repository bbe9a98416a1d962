"""The code checks and the required length, by hand."""

import numpy as np
import pytest

import xlnsf
from tests.helpers import NUM, VALUE
from tests.sites import grid, random_site

# Drag 100 + 200, shaft 1000, toe 900.
LAYERS = [
    {"thickness": 5, "fs": 20, "settles": "yes", "drainage": "drained"},
    {"thickness": 5, "alpha": 1, "cu": 40, "settles": "yes"},
    {"thickness": 20, "fs": 100, "qb": 9000},
]
BARE = {"perimeter": 1, "area": 0.1, "length": 20, "load": 400, "live_load": 100, "neutral": "base"}
PILE = BARE | {"eta": 0.67, "safety_factor": 2, "fcu": 40, "resistance": 2000}
PILE |= {"annex": "recommended", "pile_type": "bored", "model_factor": 1.25}


def compared(pile, layers=LAYERS):
    return {(row[0], row[1]): row[2:] for row in xlnsf.call("compare_codes", layers, pile)[1:]}


@pytest.mark.parametrize(
    ("code", "check", "demand", "resistance", "allowable"),
    [
        ("CP4", "geotechnical, with drag", 601, 950, 749),
        ("CP4", "ultimate, without drag", 500, 880, 780),
        ("CP4", "structural, with drag", 601, 1000, 799),
        ("CP4", "structural, with live load", 500, 1000, 900),
        ("EC7 DA1-1", "geotechnical, with drag", 945, 800 + 576, 1376 / 1.35 - 300),
        ("EC7 DA1-1", "geotechnical, with live load", 690, 1376, 1226 / 1.35),
        ("EC7 DA1-2", "geotechnical, with drag", 400 + 125 + 280, 800 / 1.3 + 450, 800 / 1.3 + 45),
        ("EC7 DA1-2", "geotechnical, with live load", 530, 800 / 1.3 + 450, 800 / 1.3 + 320),
        ("EC7 DA2", "geotechnical, with drag", 945, 1520 / 1.1, 1520 / 1.1 / 1.35 - 300),
        ("FHWA", "structural, with drag", 830, 2000, 1670 / 1.25),
    ],
)
def test_each_check(code, check, demand, resistance, allowable):
    *numbers, verdict, source = compared(PILE)[code, check]
    assert numbers == pytest.approx([demand, resistance, demand / resistance, allowable])
    assert (verdict, bool(source)) == ("PASS", True)


def test_test_loads_overrides_and_the_uk_annex():
    rows = compared(PILE | {"annex": "uk", "model_factor": None, "gamma_b": 3, "gamma_undrained": 1, "rule": "partial"})
    assert [rows[code, "test load"][0] for code in ("CP4/HDB", "EC7", "Hong Kong")] == pytest.approx([802, 802, 1001])
    assert rows["EC7 DA1-2", "geotechnical, with drag"][:2] == pytest.approx([725, (1000 / 1.6 + 300) / 1.4])
    assert rows["CP4", "ultimate, without drag"][1] == pytest.approx(300 + 1300 / 1.5)
    assert "no DA2" in rows["EC7 DA2", "geotechnical, with drag"][4]


def test_a_check_says_what_it_lacks():
    rows = compared(BARE)
    assert rows["CP4", "geotechnical, with drag"][:5] == ["", "", "", "", "not checked: needs eta, safety_factor"]
    assert rows["CP4", "ultimate, without drag"][4] == "PASS"
    vague = [{"thickness": 5, "fs": 20, "settles": "yes"}, *LAYERS[1:]]
    assert "drainage in layers row 2" in compared(PILE, vague)["EC7 DA1-2", "geotechnical, with drag"][4]


def test_fhwa_mobilises_the_whole_toe_and_an_overloaded_pile_fails():
    pile = PILE | {"neutral": "equilibrium", "load": 1200, "toe_mobilisation": 0}
    assert compared(pile)["CP4", "structural, with drag"][0] == pytest.approx(1200 + 0.67 * 50)
    assert compared(pile)["FHWA", "structural, with drag"][0] == pytest.approx(1500 + 1.1 * 300)
    assert compared(pile | {"load": 9999})["CP4", "ultimate, without drag"][4] == "FAIL"


def test_required_length():
    assert xlnsf.required_length(LAYERS, PILE, "cp4") == pytest.approx(10 + (2 * 601 - 900) / 100, abs=1e-6)
    assert xlnsf.required_length(LAYERS, PILE, "EC7") == pytest.approx(10 + (805 - 450) * 1.3 / 80, abs=1e-6)
    too_much = xlnsf.call("required_length", LAYERS, PILE | {"load": 5000}, "cp4")
    assert (too_much, "no length within the log" in too_much.reason) == (NUM, True)
    assert "eta" in xlnsf.call("required_length", LAYERS, BARE, "cp4").reason


def test_a_thin_strong_layer_over_a_weak_one_is_found():
    layers = [*LAYERS[:2], {"thickness": 0.05, "fs": 100, "qb": 12_000}, {"thickness": 60, "fs": 30, "qb": 100}]
    assert xlnsf.required_length(layers, PILE | {"toe_zone": 0}, "cp4") == pytest.approx(10.02, abs=1e-6)
    assert xlnsf.utilisation(layers, PILE, "cp4") > 1


@pytest.mark.parametrize("seed", range(20))
def test_no_shorter_pile_passes(seed):
    layers, pile = random_site(seed, seed % 2)
    layers = [layer | {"settles": "no" if i else "yes"} for i, layer in enumerate(layers)]
    pile |= {"neutral": "cp4 friction", "eta": 1, "safety_factor": 2, "load": pile["load"] / 2}
    pile |= {"toe_zone": 0, "excavation": 0, "code": "cp4"}
    lengths = np.linspace(0.001, sum(layer["thickness"] for layer in layers) - pile["cutoff"], 3000)
    passing = lengths[xlnsf.utilisation(layers, pile | {"length": lengths}, "cp4") <= 1]
    found = xlnsf.call("required_length", layers, pile, "cp4")
    if len(passing):
        assert found <= passing[0] + 1e-6
    assert found == NUM or xlnsf.utilisation(layers, pile | {"length": found}, "cp4") <= 1


def test_schedule():
    piles = [
        PILE | {"code": "cp4"},
        PILE | {"code": "ec7", "length": 11},
        {},
        PILE,
        PILE | {"code": "cp4", "fcu": None},
    ]
    good, short, empty, uncoded, no_concrete = xlnsf.call("schedule", LAYERS, grid(piles))
    assert good == pytest.approx(
        [10, 300, 601 / 950, 500 / 880, 0.601, 601 / 950, 13.02, 802, "PASS", "Not checked: settlement."]
    )
    assert (short[2], short[4], short[8]) == (pytest.approx(805 / (80 / 1.3 + 450)), pytest.approx(945 / 2000), "FAIL")
    assert set(empty) == {""}
    assert (uncoded[1], uncoded[2], uncoded[8], "column code" in uncoded[9]) == (300, VALUE, "NOT CHECKED", True)
    assert (no_concrete[4], no_concrete[8]) == ("", "PASS")


CRUST = [
    {"thickness": 3, "unit_weight": 19, "beta": 0.35, "phi": 34, "settles": "yes"},
    {"thickness": 15, "unit_weight": 16, "beta": 0.25, "cu": 20, "settles": "yes"},
    {"thickness": 22, "unit_weight": 20, "beta": 0.5, "phi": 36, "settles": "no"},
]
LIGHT = {
    "diameter": 0.6,
    "length": 19,
    "water_depth": 2,
    "load": 200,
    "neutral": "base",
    "eta": 1,
    "safety_factor": 2,
    "code": "cp4",
}


def test_a_stub_in_the_fill_is_no_answer_for_a_firm_toe_and_is_flagged_otherwise():
    assert xlnsf.required_length(CRUST, LIGHT, "cp4") == pytest.approx(18)
    (row,) = xlnsf.call("schedule", CRUST, LIGHT | {"neutral": "floating", "toe_zone": 0})
    assert (row[6] < 3, "At the required length, the toe is in settling soil" in row[9]) == (True, True)


@pytest.mark.parametrize(
    ("layer", "changes", "pile", "words"),
    [
        (2, {}, {"length": 30}, "give qb_limit"),
        (1, {"settles": None}, {}, "taken as no"),
        (1, {}, {"neutral": 0.6}, "not a factor"),
        (1, {}, {"perimeter": 1.4}, "does not fit size"),
    ],
)
def test_a_doubtful_input_is_warned_of(layer, changes, pile, words):
    layers = [row | (changes if i == layer else {}) for i, row in enumerate(CRUST)]
    assert words in xlnsf.remarks("utilisation", layers, LIGHT | pile, "cp4")
    assert xlnsf.remarks("utilisation", CRUST, LIGHT, "cp4") == ""


def test_a_lone_no_does_not_mean_that_nothing_settles():
    layers = [row | {"settles": None} for row in CRUST[:2]] + CRUST[2:]
    assert xlnsf.call("drag_load", layers, LIGHT) == VALUE


def test_the_test_load_covers_the_live_load_and_no_resistance_fails():
    assert compared(PILE | {"live_load": 2000})["EC7", "test load"][0] == 2400
    (row,) = xlnsf.call(
        "schedule", LAYERS, PILE | {"code": "cp4", "length": 10, "toe_resistance": 0, "load": 1, "live_load": 0}
    )
    assert (row[2], row[8]) == (NUM, "FAIL")
