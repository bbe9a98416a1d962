"""No PASS rests on something that the user never said. The expected values are worked by hand."""

import math

import numpy as np
import pytest

import xlnsf
from tests.helpers import NUM, VALUE
from tests.sites import grid

AREA = math.pi * 0.3**2  # of a 600 mm pile
CP4 = {"code": "cp4", "eta": 1, "safety_factor": 2, "neutral": "base"}


def row(layers, pile):
    (cells,) = xlnsf.call("schedule", layers, pile)
    return dict(
        zip(
            ("plane", "drag", "with", "without", "section", "used", "length", "test", "word", "remark"),
            cells,
            strict=True,
        )
    )


def changed(layers, place, **values):
    return [layer | values if i == place else layer for i, layer in enumerate(layers)]


def is_in_doubt(layers, pile, *words):
    """Not checked in the schedule, the verdict and the comparison, with the reason in each, and in the remarks."""
    compared = [r[6] for r in xlnsf.call("compare_codes", layers, pile, pile["code"])[1:] if r[6].startswith("NOT")]
    texts = [row(layers, pile)["remark"], " ".join(compared)]
    texts += [xlnsf.remarks("verdict", layers, pile), xlnsf.remarks("utilisation", layers, pile, pile["code"])]
    assert (row(layers, pile)["word"], xlnsf.verdict(layers, pile)) == ("NOT CHECKED", "NOT CHECKED")
    assert [(word, text) for text in texts for word in words if word not in text] == []
    return True


def is_quiet_pass(layers, pile):
    assert (row(layers, pile)["word"], xlnsf.verdict(layers, pile)) == ("PASS", "PASS")
    for name in ("toe_resistance", "drag_load", "verdict"):
        assert "Warning" not in xlnsf.remarks(name, layers, pile)
    return True


# Drag 200 kN; 100 kN a metre below 10 m; toe 900 kN.
PLAIN = [{"thickness": 10, "fs": 20, "settles": "yes"}, {"thickness": 30, "fs": 100, "qb": 9000, "settles": "no"}]
PLAIN_PILE = CP4 | {"perimeter": 1, "area": 0.1, "length": 20, "load": 400}

SHIPPED = [
    {"thickness": 2.5, "unit_weight": 19, "settles": "yes", "beta": 0.35},
    {"thickness": 14, "unit_weight": 15.5, "settles": "yes", "beta": 0.22},
    {"thickness": 4, "unit_weight": 18, "settles": "yes", "alpha": 0.8, "cu": 35, "cu_base": 50},
    {"thickness": 12, "unit_weight": 20, "settles": "no", "beta": 0.75, "fs_limit": 120, "phi": 36, "qb_limit": 10_000},
]
SHIPPED_PILE = CP4 | {"side": 0.4, "length": 23, "cutoff": 0.5, "water_depth": 1.5, "load": 900, "eta": 0.67}


def test_a_partly_mobilised_toe_is_tried_whole():
    pile = SHIPPED_PILE | {"neutral": "equilibrium", "toe_mobilisation": 0.3}
    assert xlnsf.utilisation(SHIPPED, pile, "cp4") == pytest.approx(0.964, abs=5e-4)
    assert is_in_doubt(SHIPPED, pile, "1.218", "neutral")
    by_rule = xlnsf.required_length(SHIPPED, SHIPPED_PILE, "cp4")
    assert xlnsf.required_length(SHIPPED, pile, "cp4") == pytest.approx(by_rule)
    assert is_quiet_pass(SHIPPED, pile | {"load": 500})
    assert row(SHIPPED, pile | {"load": 2000})["word"] == "FAIL"


@pytest.mark.parametrize(
    ("neutral", "warned"),
    [
        (10.7, True),
        ("cp4 friction", True),
        ("floating", True),
        ("stiff clay", True),
        ("dense sand", False),
        (20, False),
    ],
)
def test_a_plane_above_wongs_rules_for_sand_is_warned_of(neutral, warned):
    pile = SHIPPED_PILE | {"neutral": neutral}
    assert ("above the 19.5 m that Wong's rules allow" in row(SHIPPED, pile)["remark"]) == warned


@pytest.mark.parametrize(("changes", "warned"), [({}, True), ({"neutral": 7}, False), ({"toe_resistance": 0}, False)])
def test_in_other_firm_ground_the_plane_may_be_at_seven_tenths(changes, warned):
    assert ("Wong's rules" in xlnsf.remarks("drag_load", PLAIN, PLAIN_PILE | {"neutral": 6.9} | changes)) == warned


def test_a_shallow_embedment_is_warned_of_and_a_least_one_is_kept():
    pile = PLAIN_PILE | {"load": 255}  # (255 + 200) × 2 = 900 + 100 × 0.1
    assert xlnsf.required_length(PLAIN, pile, "cp4") == pytest.approx(10.1)
    assert "only 0.10 m into layer 2" in xlnsf.remarks("required_length", PLAIN, pile, "cp4")
    assert "At the required length, it ends only" in row(PLAIN, pile)["remark"]
    in_two_rows = [PLAIN[0], PLAIN[1] | {"thickness": 1}, PLAIN[1]]
    assert xlnsf.required_length(in_two_rows, pile | {"min_embedment": 2.5}, "cp4") == pytest.approx(12.5)
    assert xlnsf.remarks("required_length", PLAIN, pile | {"min_embedment": 0}, "cp4") == ""
    assert "less than min_embedment" in row(PLAIN, pile | {"min_embedment": 11})["remark"]
    assert "leaves room" in xlnsf.call("required_length", PLAIN, pile | {"min_embedment": 31}, "cp4").reason


GRAVEL = [
    {"thickness": 7, "unit_weight": 17, "beta": 0.3, "settles": "yes"},
    {"thickness": 6, "unit_weight": 20, "beta": 0.6, "phi": 36, "qb_limit": 12_000, "settles": "no"},
    {"name": "Clay", "thickness": 10, "unit_weight": 18, "alpha": 1, "cu": 25, "settles": "no"},
]
CFA = {"diameter": 0.6, "length": 12.9, "load": 1200, "water_depth": 3, "neutral": "base", "code": "ec7", "eta": 1}
CFA |= {"annex": "uk", "pile_type": "cfa"}


def test_a_weak_layer_below_the_toe():
    at_3, at_7 = 51, 51 + 4 * 7.19
    drag = 0.3 * 0.6 * math.pi * (at_3 * 1.5 + (at_3 + at_7) * 2)
    shaft = 0.6 * 0.6 * math.pi * (at_7 + 10.19 * 5.9 / 2) * 5.9
    on_clay = (1200 + 1.25 * drag) / ((shaft / 1.6 + 9 * 25 * AREA / 2) / 1.4)
    assert xlnsf.utilisation(GRAVEL, CFA, "ec7") == pytest.approx(0.935, abs=5e-4)
    assert is_in_doubt(GRAVEL, CFA, f"{on_clay:.3f}", "Clay, 0.1 m below", "toe_zone")
    for settled in ({"toe_zone": 0}, {"toe_zone": 0.1}, {"toe_resistance": 3390}):
        assert xlnsf.verdict(GRAVEL, CFA | settled) == "PASS"
    assert xlnsf.verdict(GRAVEL, CFA | {"toe_zone": 0.2}) == "NOT CHECKED"
    assert "with no doubt open" in xlnsf.call("required_length", GRAVEL, CFA, "ec7").reason


@pytest.mark.parametrize(
    ("below", "word"),
    [({"qb": 1000}, "NOT CHECKED"), ({}, "NOT CHECKED"), ({"qb": 2001}, "PASS"), ({"qb": 20_000}, "PASS")],
)
def test_the_zone_below_the_toe_is_four_sizes(below, word):
    def layers(gap):
        return [PLAIN[0], PLAIN[1] | {"thickness": 10 + gap}, {"thickness": 9, "fs": 100, "settles": "no"} | below]

    assert xlnsf.verdict(layers(1.59), PLAIN_PILE) == word  # it needs a toe of 200 kN, and its size is 0.4 m
    assert is_quiet_pass(layers(1.6), PLAIN_PILE)


def test_denser_sand_below_and_a_stratum_in_two_rows_raise_no_doubt():
    upper = SHIPPED[3] | {"thickness": 3.2}
    for lower in (SHIPPED[3], SHIPPED[3] | {"phi": 37}):
        assert is_quiet_pass([*SHIPPED[:3], upper, lower], SHIPPED_PILE | {"load": 650})


def test_the_required_length_is_found_in_a_thin_window_above_a_weak_layer():
    layers = [PLAIN[0], PLAIN[1] | {"thickness": 4.62}, {"thickness": 50, "fs": 1, "qb": 10, "settles": "no"}]
    assert xlnsf.required_length(layers, PLAIN_PILE, "cp4") == pytest.approx(13)  # it passes from 13 to 13.02 m


def test_a_log_that_ends_just_below_the_toe_is_warned_of():
    assert "The log ends 1 m below the toe" in row(PLAIN, PLAIN_PILE | {"length": 39})["remark"]
    assert is_quiet_pass(PLAIN, PLAIN_PILE | {"length": 39, "toe_zone": 1})


SAND = [
    {"thickness": 5, "unit_weight": 19, "fs": 0, "settles": "yes"},
    {"thickness": 20, "unit_weight": 19, "fs": 0, "phi": 33, "nq": 35, "settles": "no"},
]
DRY = CP4 | {"diameter": 0.6, "length": 7, "water_depth": 99, "load": 700}  # σ′v is 133 kPa at the toe


def test_a_typed_nq():
    plain = 133 * 35 * AREA
    assert is_in_doubt(SAND, DRY, f"{700 * 3 / plain:.3f}", "toe_method")
    assert "toe_method" in xlnsf.remarks("toe_resistance", SAND, DRY | {"code": None})
    for layers in (changed(SAND, 1, toe_method="nq"), changed(SAND, 1, toe_method="Nq", phi=None)):
        assert (xlnsf.toe_resistance(layers, DRY), xlnsf.verdict(layers, DRY)) == (pytest.approx(plain), "FAIL")
    hansen = changed(SAND, 1, toe_method="Brinch Hansen")
    assert xlnsf.toe_resistance(hansen, DRY) == xlnsf.toe_resistance(SAND, DRY) > 2 * plain
    assert is_quiet_pass(hansen, DRY)


@pytest.mark.parametrize(
    ("kind", "method", "warned"),
    [("bored", None, True), ("cfa", None, True), ("driven", None, False), ("cfa", "nq", False)],
)
def test_raisons_toe_is_for_a_driven_pile(kind, method, warned):
    remark = row(changed(SAND, 1, toe_method=method), DRY | {"pile_type": kind})["remark"]
    assert ("for a driven pile" in remark) == warned


def test_a_toe_with_both_strengths():
    layers = changed(SAND, 1, nq=None, fs=None, beta=0, phi=26, cu=150)
    pile, undrained = DRY | {"load": 250}, 9 * 150 * AREA
    assert is_in_doubt(layers, pile, f"{250 * 3 / undrained:.3f}", "drainage")
    safe = changed(layers, 1, drainage="undrained")
    assert (xlnsf.toe_resistance(safe, pile), xlnsf.remarks("toe_resistance", safe, pile)) == (
        pytest.approx(undrained),
        "",
    )
    assert is_quiet_pass(changed(layers, 1, drainage="drained"), pile)
    by_alpha = changed(layers, 1, beta=None, alpha=0, cu=900, phi=15)
    assert is_in_doubt(by_alpha, pile, "drainage")


BASEMENT = [
    {"thickness": 8, "unit_weight": 18, "beta": 0.3, "settles": "yes"},
    {"thickness": 6, "unit_weight": 16, "beta": 0.25, "settles": "yes"},
    {"thickness": 20, "unit_weight": 20, "beta": 0.5, "qb": 1000, "settles": "no"},
]
DEEP = CP4 | {"perimeter": 2, "area": 0.25, "cutoff": 8, "length": 20, "water_depth": 8, "gamma_w": 10, "load": 1000}


def test_a_basement():
    dug = DEEP | {"excavation": 8}
    assert [xlnsf.sigma_v(BASEMENT, pile, 18) for pile in (DEEP, dug, dug | {"water_depth": 2})] == [220, 76, 76]
    drag, shaft = 2 * 0.25 * 36 * 3, 2 * 0.5 * (36 + 70) * 14
    assert is_in_doubt(BASEMENT, DEEP, f"{1000 / ((drag + shaft + 250) / 2.5):.3f}", "excavation")
    assert (row(BASEMENT, dug)["drag"], row(BASEMENT, dug)["word"]) == (pytest.approx(drag), "FAIL")
    assert is_quiet_pass(BASEMENT, DEEP | {"excavation": 0})
    assert is_quiet_pass(BASEMENT, DEEP | {"cutoff": 3, "length": 25, "load": 800})


def test_no_friction_acts_where_the_soil_is_dug_out():
    assert xlnsf.drag_load(PLAIN, PLAIN_PILE | {"cutoff": 2, "excavation": 4}) == pytest.approx(120)
    assert xlnsf.call("unit_friction", PLAIN, PLAIN_PILE | {"excavation": 4}, [[3, 5]]) == [[0, 20]]
    assert xlnsf.call("drag_load", PLAIN, PLAIN_PILE | {"excavation": 20}) == NUM


def test_two_doubts_that_reverse_a_pass_only_together():
    layers = [PLAIN[0], {"thickness": 2, "fs": 100}, PLAIN[1] | {"thickness": 8.5}, PLAIN[1] | {"qb": 6000}]
    # (400 + 200) / 950 as typed; 600 / 800 on the weaker layer; 800 / 850 if the blank settles; 800 / 700 with both.
    assert is_in_doubt(layers, PLAIN_PILE, "1.143", "layer 2 settles too", "layer 4")


@pytest.mark.parametrize("hollow", [{"wall": 0.1}, {"wall (mm)": 100}, {"section_area": math.pi * 0.05}])
def test_a_hollow_pile(hollow):
    solid = {k: v for k, v in PLAIN_PILE.items() if k not in ("area", "perimeter")} | {"diameter": 0.6, "fcu": 20}
    force = 400 + 200 * 0.6 * math.pi
    assert row(PLAIN, solid)["section"] == pytest.approx(force / (5000 * AREA))
    assert row(PLAIN, solid | hollow)["section"] == pytest.approx(force / (5000 * math.pi * 0.05))
    assert "taken as closed" in row(PLAIN, solid | hollow)["remark"]
    assert xlnsf.toe_resistance(PLAIN, solid | hollow) == pytest.approx(9000 * AREA)
    assert xlnsf.toe_resistance(PLAIN, solid | hollow | {"toe_area": 0.2}) == pytest.approx(1800)
    springs = solid | hollow | {"shaft_slip": 5, "toe_slip": 25}
    by_ea = xlnsf.downdrag(PLAIN, springs | {"ea": 30e6 * math.pi * 0.05})
    assert xlnsf.downdrag(PLAIN, springs | {"modulus": 30}) == pytest.approx(by_ea)
    assert [row(PLAIN, solid | bad)["section"] for bad in ({"wall": 0.31}, {"section_area": 0.3})] == [NUM, NUM]


@pytest.mark.parametrize("neutral", ["base", 2, "floating"])
def test_fhwa_finds_its_own_plane(neutral):
    pile = PLAIN_PILE | {"neutral": neutral, "load": 1800, "resistance": 3000, "toe_mobilisation": 0.1}
    _, fhwa, _ = xlnsf.call("compare_codes", PLAIN, pile, "fhwa")
    assert fhwa[2] == pytest.approx(1.25 * 1800 + 1.1 * (1200 + 900 - 1800) / 2)


EC7 = PLAIN_PILE | {"code": "ec7", "annex": "uk", "pile_type": "driven", "live_load": 100}
DRAINED = changed(PLAIN, 0, drainage="drained")


def test_ec7_checks_the_section_or_says_that_it_did_not():
    assert row(DRAINED, EC7)["remark"] == "Not checked: the section and settlement."
    weak = row(DRAINED, EC7 | {"resistance": 800})
    assert (weak["section"], weak["word"]) == (pytest.approx(1.35 * 600 / 800), "FAIL")
    assert row(DRAINED, EC7 | {"resistance": 2000, "live_load": 300})["section"] == pytest.approx(990 / 2000)
    released = xlnsf.call("compare_codes", DRAINED, EC7 | {"resistance": 800})
    assert (len(released), released[3][6][:27]) == (15, "FAIL: structural, with drag")


def test_ec7s_test_load_says_that_wongs_slides_differ():
    pile = EC7 | {"eta": 0.5}
    assert (row(DRAINED, pile)["test"], "slide 57 has none, and gives 800 kN" in row(DRAINED, pile)["remark"]) == (
        600,
        True,
    )
    assert "slide 57" in xlnsf.call("compare_codes", DRAINED, pile)[-2][7]


@pytest.mark.parametrize(
    ("layer", "pile"),
    [
        ({}, {"diameter": 600, "perimeter": None, "area": None}),
        ({}, {"diameter (m)": 600, "perimeter": None, "area": None}),
        ({}, {"fcu": 40_000}),
        ({}, {"load": 0.4}),
        ({}, {"safety_factor": 0.7}),
        ({}, {"wall": "100mm", "fcu": 40}),
        ({"qb": 9e6}, {}),
        ({"coating": 50}, {}),
        ({"fs": None, "beta": 0.5, "unit_weight": 120}, {"water_depth": 0}),
    ],
)
def test_a_likely_slip_never_passes(layer, pile):
    layers, pile = changed(changed(PLAIN, 0, unit_weight=18), 1, **layer), PLAIN_PILE | pile
    assert (row(layers, pile)["word"], xlnsf.verdict(layers, pile)) == ("NOT CHECKED", "NOT CHECKED")
    assert xlnsf.call("required_length", layers, pile, "cp4") == NUM
    assert xlnsf.call("compare_codes", layers, pile)[1][6].startswith("NOT CHECKED")


def test_a_stated_unit_settles_an_unusual_value_and_an_unused_one_spoils_nothing():
    light = [{"thickness": 10, "beta": 0.2, "settles": "yes"}, PLAIN[1]]
    pile = PLAIN_PILE | {"water_depth": 50}
    assert xlnsf.verdict(changed(light, 0, unit_weight=6), pile) == "NOT CHECKED"
    stated = changed(light, 0, **{"unit_weight (kN/m3)": 6})
    assert (
        xlnsf.verdict(stated, pile) == xlnsf.verdict(xlnsf.with_units(stated, [{"unit": "x", "qb": 1}]), pile) == "PASS"
    )
    unused = [*changed(PLAIN, 0, n=750), {"thickness": 999, "fs": 1e5}]
    assert xlnsf.verdict(unused, PLAIN_PILE | {"model_factor": 140}) == "PASS"


def test_numbers_that_are_not_read_are_named():
    layers = changed(PLAIN, 0, diameter=0.8, easting=5300, colour="grey")
    pile = PLAIN_PILE | {"uplift": 200, "my note": 3}
    assert row(layers, pile)["remark"].endswith("Not read: diameter, uplift.")
    assert "belongs in pile" in xlnsf.remarks("drag_load", layers, pile)
    filled = (
        xlnsf.with_units(layers, [{"unit": "x", "qb": 1}]),
        xlnsf.with_defaults(grid([pile]), {"eta": 1, "wind": 9}),
    )
    assert row(*filled)["remark"].endswith("Not read: diameter, uplift, wind.")


def test_a_note_that_has_become_a_label_is_not_refused():
    pile = PLAIN_PILE | {"wall": "W3", "excavation": "by auger", "walls": "north"}
    assert (xlnsf.drag_load(PLAIN, pile), xlnsf.verdict(PLAIN, pile)) == (200, "PASS")
    assert 'wall = "W3" is not a number, so it is not read' in xlnsf.remarks("drag_load", PLAIN, pile)


SINKING = changed(DRAINED, 0, settlement=200)
SPRUNG = PLAIN_PILE | {"neutral": "load transfer", "ea": 3e6, "shaft_slip": 5, "toe_slip": 25}


def test_the_plane_and_the_drag_by_load_transfer():
    plane, force = xlnsf.downdrag_plane(SINKING, SPRUNG), xlnsf.downdrag_force(SINKING, SPRUNG)
    found = row(SINKING, SPRUNG)
    assert (found["plane"], found["drag"]) == pytest.approx((plane, force - 400))
    assert found["with"] == pytest.approx(force / ((20 * (10 - plane) + 1900) / 2))
    assert xlnsf.ec7_drag_load(SINKING, SPRUNG) == pytest.approx(1.25 * (force - 400))
    assert xlnsf.axial_force(SINKING, SPRUNG, 15) == xlnsf.downdrag_force_at(SINKING, SPRUNG, 15)
    assert row(SINKING, SPRUNG | {"load": 5000})["word"] == "FAIL"


def test_ground_whose_settlement_is_not_given_does_not_pass_by_load_transfer():
    assert (xlnsf.call("drag_load", PLAIN, SPRUNG), xlnsf.verdict(PLAIN, SPRUNG)) == (VALUE, "NOT CHECKED")
    assert xlnsf.verdict(PLAIN, SPRUNG | {"neutral": "base", "allowable_settlement": 25}) == "NOT CHECKED"
    assert xlnsf.verdict(changed(PLAIN, 0, settlement=0.2), SPRUNG) == "NOT CHECKED"


def test_an_allowable_settlement_is_a_check_in_every_verdict():
    pile, settles = SPRUNG | {"neutral": "base"}, xlnsf.downdrag(SINKING, SPRUNG)
    tight = pile | {"allowable_settlement": 0.98 * settles}
    assert is_quiet_pass(SINKING, pile | {"allowable_settlement": 1.01 * settles})
    found = row(SINKING, tight)
    assert (found["word"], found["used"]) == ("FAIL", pytest.approx(1 / 0.98))
    assert f"The head settles {settles:.1f} mm" in found["remark"]
    assert xlnsf.call("compare_codes", SINKING, tight)[1][6].startswith("FAIL: settlement")
    assert xlnsf.downdrag(SINKING, pile | {"length": found["length"]}) == pytest.approx(0.98 * settles, rel=1e-3)


def test_a_deep_layer_that_settles_is_a_question_of_settlement():
    layers = [PLAIN[0], PLAIN[1] | {"thickness": 19}, {"thickness": 5, "fs": 10, "qb": 200, "settles": "yes"}]
    for text in (xlnsf.call("required_length", layers, PLAIN_PILE, "cp4").reason, row(layers, PLAIN_PILE)["remark"]):
        assert all(words in text for words in ("question of settlement", "load transfer", "allowable_settlement"))
    typed = [layer | {"settlement": mm} for layer, mm in zip(layers, (200, 30, 30), strict=True)]
    assert [xlnsf.verdict(typed, SPRUNG | {"allowable_settlement": mm}) for mm in (30, 50)] == ["FAIL", "PASS"]


def doubtful_site(seed):
    random = np.random.default_rng(seed)

    def between(low, high):
        return round(float(random.uniform(low, high)), 2)

    layers = [{"thickness": between(4, 12), "unit_weight": 17, "beta": between(0.2, 0.3), "settles": "yes"}]
    for _ in range(4):
        toes = [
            {"phi": between(28, 38)},
            {"phi": 33, "nq": 35},
            {"cu": between(30, 200)},
            {"phi": 27, "cu": between(50, 200)},
        ]
        layer = {"thickness": between(1, 7), "unit_weight": 20, "beta": between(0.3, 0.7), "settles": "no"}
        layers.append(layer | toes[random.integers(4)])
    pile = {"diameter": between(0.4, 0.9), "water_depth": between(0, 5), "cutoff": (0, 3.5)[seed % 3 == 0]}
    pile |= CP4 | {"code": ("cp4", "ec7")[seed % 2], "annex": "uk", "pile_type": "driven", "load": between(100, 700)}
    if seed % 4 == 0:
        pile |= {"neutral": "equilibrium", "toe_mobilisation": between(0, 0.5)}
    return (
        layers,
        pile,
        np.linspace(layers[0]["thickness"], sum(r["thickness"] for r in layers) - 0.01, 25) - pile["cutoff"],
    )


def settled(layers, pile, adversely):
    """With everything said: as xlnsf takes it when nothing is, or the other way."""
    said = [
        layer
        | ({"toe_method": "nq" if adversely else "brinch hansen"} if "nq" in layer else {})
        | ({"drainage": "undrained" if adversely else "drained"} if "phi" in layer and "cu" in layer else {})
        for layer in layers
    ]
    dug = pile["cutoff"] if adversely else 0
    return said, pile | {"toe_zone": 0, "excavation": dug, "toe_mobilisation": 1}


@pytest.mark.parametrize("seed", range(40))
def test_random_sites(seed):
    layers, pile, lengths = doubtful_site(seed)
    piles = pile | {"length": lengths}
    words, used = xlnsf.verdict(layers, piles), xlnsf.utilisation(layers, piles, pile["code"])
    assert ((words == "FAIL") == (used > 1)).all()
    assert xlnsf.schedule(layers, piles)["verdict"].tolist() == words.tolist()
    assert (xlnsf.utilisation(*settled(layers, piles, True), pile["code"])[words == "PASS"] <= 1).all()
    assert "NOT CHECKED" not in xlnsf.verdict(*settled(layers, piles, False))
    tops = np.cumsum([layer["thickness"] for layer in layers])[:-1]
    for length in lengths[words == "PASS"][::4]:
        one, toe = pile | {"length": length}, length + pile["cutoff"]
        assert {r[6] for r in xlnsf.call("compare_codes", layers, one, pile["code"])[1:] if r[4] != ""} == {"PASS"}
        for top, layer in zip(tops, layers[1:], strict=True):
            if toe < top < toe + 4 * pile["diameter"] and "phi" not in layer:
                on_clay = min(9 * layer["cu"] * math.pi * pile["diameter"] ** 2 / 4, xlnsf.toe_resistance(layers, one))
                assert xlnsf.utilisation(layers, one | {"toe_resistance": on_clay}, pile["code"]) <= 1
    found = xlnsf.call("required_length", layers, pile, pile["code"])
    if found == NUM:
        assert "PASS" not in words
    else:
        assert xlnsf.verdict(layers, pile | {"length": found}) == "PASS"
        assert (lengths[words == "PASS"] >= found - 1e-6).all()


RECLAIMED = [
    {"thickness": 8, "unit_weight": 18, "beta": 0.35, "settles": "yes"},
    {"name": "Marine clay", "thickness": 18, "unit_weight": 16, "beta": 0.22, "settles": "yes"},
    {"thickness": 20, "unit_weight": 20, "fs": 150, "qb": 6000},
]
BORED = CP4 | {"diameter": 0.8, "length": 36, "water_depth": 2, "load": 3000, "eta": 0.67}


def test_a_soft_layer_with_a_blank_settles_is_in_doubt():
    failing = xlnsf.utilisation(RECLAIMED, BORED, "cp4")
    assert is_in_doubt(changed(RECLAIMED, 1, settles=None), BORED, f"{failing:.3f}", "Marine clay settles too")
    assert is_quiet_pass(RECLAIMED, BORED | {"load": 2000})


def test_a_steel_pipe_may_be_open_and_an_area_must_fit_the_size():
    pipe = BORED | {"load": 2000, "wall": 0.02}
    assert is_in_doubt(RECLAIMED, pipe, "the pipe is open", "toe_area")
    assert is_quiet_pass(RECLAIMED, pipe | {"toe_area": 0.5})
    assert xlnsf.verdict(RECLAIMED, BORED | {"area": 2.5}) == "NOT CHECKED"


@pytest.mark.parametrize(
    ("layers", "pile", "words"),
    [
        (RECLAIMED, {"neutral": "floating"}, "this one passes through it"),
        (RECLAIMED, {"neutral": 3, "length": 20, "toe_resistance": 100}, "above the 12 m that Wong gives"),
        ([row | {"settles": None} for row in changed(RECLAIMED, 1, mv=1.5)], {"neutral": 8}, "taken to resist"),
        (RECLAIMED, {"safety_factor": 1}, "does not comply"),
    ],
)
def test_a_warning_stands_beside_the_verdict_in_the_schedule_and_the_comparison(layers, pile, words):
    assert words in row(layers, BORED | pile)["remark"]
    assert words in xlnsf.call("compare_codes", layers, BORED | pile)[1][7]


@pytest.mark.parametrize(
    ("pile", "words"), [({"eta": 0.1}, "eta = 0.1 is outside"), ({"pressure": 60}, "is surcharge")]
)
def test_the_schedule_warns_of_an_odd_input(pile, words):
    assert words in row(RECLAIMED, BORED | pile)["remark"]


def test_a_verdict_at_an_early_time_says_so():
    layers, pile = changed(DRAINED, 0, mv=1, cv=1, unit_weight=16), SPRUNG | {"surcharge": 50, "water_depth": 0}
    assert "after 0.05 years, not the final one" in row(layers, pile | {"years": 0.05})["remark"]
