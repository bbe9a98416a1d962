"""AASHTO, the equations that the codes show, the allowable load and the table of codes. Values are by hand."""

import numpy as np
import pytest

import xlnsf
from tests.helpers import rows_of, template
from tests.sites import grid
from xlnsf import InputError
from xlnsf.codes.equations import SYMBOLS, sides, symbols_in
from xlnsf.codes.registry import CODES

# With the plane at 10 m: drag 200, shaft below 1000, toe 900.
LAYERS = [
    {"thickness": 10, "fs": 20, "settles": "yes", "drainage": "drained", "settlement": 100},
    {"thickness": 20, "fs": 100, "qb": 9000, "settles": "no", "settlement": 0},
]
PILE = {"perimeter": 1, "area": 0.1, "length": 20, "load": 500, "live_load": 100, "neutral": "base"}
AASHTO = PILE | {"code": "aashto", "resistance_factor": 0.5, "resistance": 1000}
SPRINGS = {"ea": 3e6, "shaft_slip": 3, "toe_slip": 20}
CHOICES = {"eta": 0.8, "safety_factor": 2, "fcu": 60, "annex": "recommended", "pile_type": "bored", "model_factor": 1.2}
CHOICES |= {"resistance": 1500, "resistance_factor": 0.5, "safety_factor_hk": 3, "section_capacity": 1400}
CHOICES |= {"bearing": "end", "xi": 1.39, "gamma_g_nen": 1.2, "gamma_q_nen": 1.5}


def test_aashto_by_hand():
    rows = xlnsf.check_table(LAYERS, AASHTO)
    assert rows["demand"].tolist() == pytest.approx([625 + 175, 625 + 1.1 * 200, 625 + 175])
    assert rows["resistance"].tolist() == pytest.approx([0.5 * 2100, 1000, 1000])
    assert rows["with the numbers"][0] == "1.25 × 500 + 1.75 × 100 ≤ 0.5 × (900 + 1200)"
    own = AASHTO | {"load_factor": 1.5, "live_factor": 1.35, "drag_factor": 1.4}
    assert xlnsf.check_table(LAYERS, own)["demand"].tolist() == pytest.approx([885, 1030, 885])
    assert xlnsf.aashto_geotechnical(500, 100, 900, 1200, 0.5) == pytest.approx(800 / 1050)


def test_aashto_finds_its_own_plane_and_names_a_missing_factor():
    (row,) = xlnsf.call("schedule", LAYERS, grid([AASHTO | {"neutral": 4}]))
    assert row[:2] == pytest.approx([10, 200])
    with pytest.raises(InputError, match="resistance_factor"):
        xlnsf.utilisation(LAYERS, PILE, "aashto")


def test_a_code_that_leaves_drag_out_needs_settlement():
    assert xlnsf.utilisation(LAYERS, AASHTO, "aashto") == pytest.approx(800 / 1050)
    assert xlnsf.verdict(LAYERS, AASHTO) == "NOT CHECKED"
    for call in (("verdict",), ("utilisation", "aashto"), ("required_length", "aashto"), ("allowable_load", "aashto")):
        assert "give allowable_settlement" in xlnsf.remarks(call[0], LAYERS, AASHTO, *call[1:])
    assert xlnsf.compare_codes(LAYERS, AASHTO, "aashto")["verdict"][0].startswith("NOT CHECKED")
    limits = np.array([50, 1.5])
    assert xlnsf.verdict(LAYERS, AASHTO | SPRINGS | {"allowable_settlement": limits}).tolist() == ["PASS", "FAIL"]
    assert xlnsf.verdict(LAYERS, AASHTO | {"load": 800}) == "FAIL"


@pytest.mark.parametrize("key", [key for key, code in CODES.items() if code.ground])
@pytest.mark.parametrize("sleeve", [{}, {"sleeve_depth": 6, "sleeve_size": 0.25}], ids=["plain", "sleeved"])
def test_each_equation_gives_the_demand_and_the_resistance(key, sleeve):
    pile = (
        PILE | CHOICES | SPRINGS | sleeve | {"code": key, "allowable_settlement": 30, "shape": "square", "size": 0.32}
    )
    rows = xlnsf.check_table(LAYERS, pile)
    assert len(rows) > 1
    for _, equation, numbers, demand, resistance, *_ in rows.to_numpy().tolist():
        found = [eval(side.replace("×", "*").replace("−", "-")) for side in sides(numbers)]
        assert found == pytest.approx([demand, resistance], rel=2e-4)
        assert set(symbols_in(equation)) <= SYMBOLS.keys() | CODES[key].symbols.keys()


def test_the_allowable_load_finds_the_plane_again():
    """In equilibrium the drag is (1500 − Q) / 2, so Q + drag / 4 = (1500 − drag) / 2 gives Q = 300."""
    layers = [{"thickness": 30, "fs": 50, "qb": 5000, "settles": "yes"}]
    pile = PILE | {"load": 100, "live_load": 0, "neutral": "equilibrium", "eta": 0.25, "safety_factor": 2}
    assert xlnsf.allowable_load(layers, pile, "cp4") == pytest.approx(300)
    assert xlnsf.compare_codes(layers, pile)["allowable load (kN)"][0] == pytest.approx(400 - 700 / 4)
    with pytest.raises(InputError, match="no sustained load passes"):
        xlnsf.allowable_load(layers, pile | {"eta": 1}, "cp4")


def test_the_allowable_load_keeps_to_the_section_and_to_doubts():
    pile = PILE | {"eta": 1, "safety_factor": 2}
    assert xlnsf.allowable_load(LAYERS, pile, "cp4") == pytest.approx(2100 / 2.5 - 100)
    assert xlnsf.allowable_load(LAYERS, pile | {"fcu": 30}, "cp4") == pytest.approx(750 - 200)
    over_mud = [LAYERS[0], LAYERS[1] | {"thickness": 10.1}, LAYERS[1] | {"qb": 1000}]
    assert xlnsf.allowable_load(over_mud, pile, "cp4") == pytest.approx(1100 / 2 - 200)


def test_one_row_for_each_code():
    pile = PILE | {"eta": 1, "safety_factor": 2, "resistance_factor": 0.5}
    cp4, aashto, ec7 = xlnsf.call("code_table", LAYERS, pile, "cp4, aashto, ec7")[1:]
    assert cp4[4:11] == pytest.approx([10, 200, 700 / 950, 740, 15, 900, "PASS"])
    assert aashto[4:11] == pytest.approx([10, 200, 800 / 1050, 700, 15, "", "NOT CHECKED"])
    assert (ec7[6:9], ec7[10], "annex" in ec7[11]) == (["", "", ""], "NOT CHECKED", True)


def test_each_code_may_have_its_own_plane():
    pile = PILE | {"eta": 1, "safety_factor": 2}
    table = xlnsf.code_table(LAYERS, pile, ["cp4", "cp4", "cp4"], ["cp4 friction", None, 8])
    assert table["neutral plane (m)"].tolist() == pytest.approx([6, 10, 8])
    with pytest.raises(InputError, match="one cell for each"):
        xlnsf.code_table(LAYERS, pile, "cp4, ec7", "base")


def test_the_table_has_every_whole_code_and_the_comparison_keeps_its_rows():
    table = xlnsf.code_table(LAYERS, PILE | CHOICES)
    assert (len(table), table["utilisation"].isna().any()) == (7, False)
    assert len(xlnsf.compare_codes(LAYERS, PILE | CHOICES)) == 14
    assert "AASHTO" in set(xlnsf.compare_codes(LAYERS, PILE | CHOICES, "all")["code"])


def test_the_sheet_with_every_code_follows_its_pile():
    book = template("code_comparison")
    drag = 1.6 * (0.35 * (28.5 * 0.75 + (28.5 + 42.285) * 0.75) + 0.25 * (42.285 + 135.135) * 7.5)
    rows = rows_of(book, "by_code")
    assert [row["Drag load (kN)"] == pytest.approx(drag) for row in rows] == [True] * 4 + [False, True, True]
    assert rows[4]["Neutral plane (m)"] == pytest.approx(0.8 * 18)
    book["pile_length"] = rows[2]["Required length (m)"] + 0.001
    assert rows_of(book, "by_code")[2]["Utilisation"] == pytest.approx(1, abs=1e-3)
    book["pile_allowable_settlement"] = None
    assert [rows_of(book, "by_code")[row]["Verdict"] for row in (3, 6)] == ["NOT CHECKED"] * 2
