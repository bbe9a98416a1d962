"""Hong Kong's Code of Practice for Foundations 2017. Each value is worked by hand."""

import pytest

import xlnsf
from tests.sites import grid
from tools.published import hong_kong
from xlnsf.codes import equations, hk
from xlnsf.codes.registry import CODES

# Per metre of perimeter: drag 4 × 10 + 6 × 30 = 220 down to 10 m, shaft 10 × 100 below it, and toe 0.1 × 20,000.
LAYERS = [
    {"thickness": 4, "fs": 10, "settles": "no", "settlement": 50},
    {"thickness": 6, "fs": 30, "qb": 5000, "settles": "yes", "settlement": 50},
    {"thickness": 20, "fs": 100, "qb": 20_000, "settles": "no", "settlement": 0},
]
PILE = {"perimeter": 1, "area": 0.1, "length": 20, "load": 500, "live_load": 100, "neutral": "base", "code": "hk"}
PILE |= {"safety_factor": 3, "section_capacity": 1640}
ALTERNATIVE = {"code": "hk alternative"}
SETTLEMENT = {"allowable_settlement": 50, "ea": 3e6, "shaft_slip": 5, "toe_slip": 20}
SLEEVE = {"shape": "square", "size": 0.25, "area": None, "sleeve_depth": 4, "sleeve_size": 0.2, "toe_resistance": 2000}


def scheduled(layers=LAYERS, **changes):
    return xlnsf.schedule(layers, PILE | changes).iloc[0]


def compared(code, /, **changes):
    """Demand, resistance, utilisation, allowable load and verdict, by check."""
    return {row[1]: row[2:7] for row in xlnsf.call("compare_codes", LAYERS, PILE | changes, code)[1:]}


def test_conventional_approach_adds_live_load_to_drag():
    rows = compared("hk")
    assert rows["geotechnical, with drag"] == pytest.approx([820, 1000, 0.82, 680, "PASS"])
    assert rows["structural, with drag"] == pytest.approx([820, 1640, 0.5, 1320, "PASS"])
    assert "the cases with wind" in scheduled()["remark"]
    assert scheduled(live_load=281)["verdict"] == "FAIL"


def test_alternative_approach_keeps_drag_for_the_section():
    rows = compared("hk alternative", **SETTLEMENT)
    assert rows["geotechnical, without drag"] == pytest.approx([600, 1000, 0.6, 900, "PASS"])
    assert rows["structural, with drag"] == pytest.approx([820, 1640, 0.5, 1320, "PASS"])
    assert scheduled(**ALTERNATIVE, **SETTLEMENT, section_capacity=819)["verdict"] == "FAIL"


def test_alternative_approach_has_no_pass_without_settlement():
    row = scheduled(**ALTERNATIVE)
    assert (row["verdict"], "give allowable_settlement" in row["remark"]) == ("NOT CHECKED", True)
    assert xlnsf.utilisation(LAYERS, PILE, "hk alternative") == pytest.approx(0.6)
    assert scheduled(**ALTERNATIVE, **SETTLEMENT)["verdict"] == "PASS"


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 2 * 1000),
        ({"load": 100, "group_factor": 0.85}, 2 * 1000),
        ({"section_capacity": 900}, 2 * 900),
        ({"test_factor_hk": 2.5}, 2.5 * 1000),
        (ALTERNATIVE, 2 * 1000 + 220),
        (ALTERNATIVE | {"load": 100, "group_factor": 0.85, "section_capacity": 900}, 2 * 1000 + 220),
    ],
)
def test_the_test_load_rests_on_the_capacity_of_one_pile(changes, expected):
    assert scheduled(**changes)["test load (kN)"] == pytest.approx(expected)


def test_a_high_plane_lessens_the_drag_but_adds_no_resistance():
    assert compared("hk", neutral=6)["geotechnical, with drag"][:2] == pytest.approx([600 + 40 + 60, 1000])
    assert compared("hk alternative", neutral=6)["geotechnical, without drag"][1] == pytest.approx(1000)
    row = scheduled(neutral=6, load=750)
    assert row["verdict"] == "PASS"
    assert "taken as better assessed; otherwise the Hong Kong code takes the 220 kN" in row["remark"]
    assert "the utilisation of the ground is 1.070" in row["remark"]
    assert "better assessed" not in scheduled()["remark"]


def test_a_deep_plane_adds_drag_and_takes_resistance():
    assert compared("hk", neutral=13)["geotechnical, with drag"][:2] == pytest.approx([600 + 520, 2700 / 3])


def test_a_blank_neutral_is_the_whole_consolidating_depth():
    assert xlnsf.utilisation(LAYERS, PILE | {"neutral": None}, "hk") == pytest.approx(0.82)


def test_a_toe_in_consolidating_soil_gives_nothing():
    row = scheduled(length=9, load=1, live_load=0, neutral=2)
    assert (row["verdict"], "it is given no resistance" in row["remark"]) == ("FAIL", True)


def test_what_settles_must_be_said():
    unsaid = [{"thickness": 30, "fs": 50, "qb": 20_000}]
    assert "which layers consolidate" in xlnsf.call("utilisation", unsaid, PILE | {"neutral": 5}, "hk").reason


def test_the_group_factor_reduces_the_capacity_with_the_drag_and_eta_does_nothing():
    rows = compared("hk", group_factor=0.85)
    assert rows["geotechnical, with drag"][:2] == pytest.approx([600 + 187, 850])
    assert rows["structural, with drag"][:2] == pytest.approx([600 + 187, 1640])
    assert compared("hk alternative", group_factor=0.85)["geotechnical, without drag"][:2] == pytest.approx([600, 850])
    assert scheduled(eta=0.85)["utilisation with drag"] == pytest.approx(0.82)
    assert "No group_factor is given" in scheduled(rows=2, columns=3)["remark"]
    assert "needs justifying" in scheduled(rows=2, columns=2, group_factor=0.85)["remark"]
    assert "group_factor" not in scheduled(rows=2, columns=3, group_factor=0.85)["remark"]


def test_the_codes_own_safety_factor_wins():
    pile = PILE | {"safety_factor": 2, "safety_factor_hk": 3, "eta": 1}
    assert xlnsf.utilisation(LAYERS, pile, "hk") == pytest.approx(0.82)
    assert compared("cp4", **pile)["geotechnical, with drag"][1] == pytest.approx(1500)


@pytest.mark.parametrize("changes", [{}, ALTERNATIVE | SETTLEMENT])
@pytest.mark.parametrize("label", ["safety_factor", "safety_factor_hk"])
def test_a_safety_factor_below_two_never_passes(label, changes):
    changes = changes | {label: 1.9}
    row = scheduled(**changes)
    assert (row["verdict"], "least factor of safety is 2" in row["remark"]) == ("NOT CHECKED", True)
    ground, *_ = compared(changes.get("code", "hk"), **changes).values()
    assert ground[4] == "not checked: needs a safety_factor_hk of 2 or more"


def test_a_missing_safety_factor_is_named():
    row = scheduled(safety_factor=None)
    assert (row["verdict"], "safety_factor" in row["remark"]) == ("NOT CHECKED", True)


@pytest.mark.parametrize(
    ("pile_type", "factor", "said"), [("driven", 2.5, True), (None, 2, True), ("driven", 3, False), ("bored", 2, False)]
)
def test_a_driven_pile_below_three_is_remarked_on(pile_type, factor, said):
    assert ("generally asks for 3" in scheduled(pile_type=pile_type, safety_factor=factor)["remark"]) == said


def test_required_length():
    # (2000 + 100·(L − 10)) / 3 is 820 in the conventional approach, and 800 in the alternative one.
    assert xlnsf.required_length(LAYERS, PILE, "hk") == pytest.approx(14.6)
    assert xlnsf.required_length(LAYERS, PILE | {"load": 700}, "hk alternative") == pytest.approx(14)


def test_a_narrow_sleeve_governs_the_section():
    # In the sleeve: drag 0.8 × 4 × 10, on (0.2 / 0.25)² of the capacity.
    assert compared("hk", **SLEEVE)["structural, with drag"][:2] == pytest.approx([632, 0.64 * 1640])


def test_piles_of_one_schedule_keep_their_own_inputs():
    piles = grid([PILE, PILE | {"neutral": None, "safety_factor_hk": 2}, PILE | {"safety_factor": 1.5}])
    rows = xlnsf.call("schedule", LAYERS, piles)
    assert [rows[0][2], rows[1][2], rows[2][8]] == pytest.approx([0.82, 820 / 1500, "NOT CHECKED"])


@pytest.mark.parametrize("code", [hk.HK, hk.HK_ALTERNATIVE], ids=lambda code: code.key)
@pytest.mark.parametrize("changes", [{"group_factor": 0.85, "neutral": 6}, SLEEVE])
def test_each_equation_gives_its_demand_and_resistance(code, changes, monkeypatch):
    seen = []

    def watched(check):
        return check._replace(balance=lambda site: seen.append((check, check.balance(site))) or seen[-1][1])

    checks = {"ground": [*map(watched, code.ground)], "section": [*map(watched, code.section)]}
    monkeypatch.setitem(CODES, code.key, type(code)(**vars(code) | checks))
    xlnsf.verdict(LAYERS, PILE | changes | {"code": code.key})
    assert {check for check, _ in seen} == {*code.ground, *code.section}
    for check, balance in seen:
        assert set(equations.symbols_in(check.equation)) <= {*equations.SYMBOLS, *code.symbols}
        numbers = equations.substituted(check.equation, lambda symbol, terms=balance.terms: str(terms[symbol].item()))
        found = [eval(side.replace("×", "*")) for side in equations.sides(numbers)]
        assert found == pytest.approx([balance.demand.item(), balance.resistance.item()])


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("hk_capacity", (2000, 1000, 3, 0.85), 850),
        ("hk_allowable", (2000, 1000, 220, 3, 0.85), 850 - 187),
        ("hk_geotechnical", (500, 100, 2000, 1000, 220, 3, 0.85), 787 / 850),
        ("hk_alternative", (500, 100, 2000, 1000, 3, 0.85), 600 / 850),
        ("hk_structural", (500, 100, 220, 1640, 0.85), 787 / 1640),
        ("hk_section_capacity", ("driven steel", 400, 0.02), 2400),
        ("hk_section_capacity", ("prebored steel", 400, 0.02), 4000),
        ("hk_section_capacity", ("driven precast", 40, 0.1, 0.25), 1000),
        ("hk_test_load", ("conventional", 1000, 220), 2000),
        ("hk_test_load", ("hk alternative", 1000, 220, 1.5), 1720),
    ],
)
def test_closed_form(name, arguments, expected):
    assert xlnsf.call(name, *arguments) == pytest.approx(expected)


def test_closed_forms_warn():
    assert "least factor of safety is 2" in xlnsf.working("hk_geotechnical", 500, 100, 2000, 1000, 220, 1.5)
    assert "reduces the capacity too" in xlnsf.working("eta", "hong kong group")
    assert "Warning" not in xlnsf.working("eta", "close group")


def test_the_released_test_load_stays_wongs():
    assert xlnsf.call("test_load", "hk", 500, 220, 1) == 1220
    assert "2004" in xlnsf.test_load.about


def test_the_published_example():
    (case,) = hong_kong.drag()
    assert case.ours == pytest.approx([0.25 * 19 * (14**2 - 2.5**2) / 2 * 2 * 3.14159265] * 2)
    assert case.ours == pytest.approx(case.right, abs=case.within)
