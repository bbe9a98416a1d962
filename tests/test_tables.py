"""The two tables as people type them: the clean table's result, or a message that names the cause."""

import copy

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlnsf
from tests.arguments import example_of
from tests.helpers import DIV, NA, NUM, VALUE
from tests.sites import grid
from xlnsf import CellError
from xlnsf.batch.table_function import TableFunction
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.pile import example

CLAY = {"name": "Clay", "top": 0, "base": 10, "unit_weight": 20, "alpha": 0.5, "cu": 40}
SAND = {"name": "Sand", "top": 10, "base": 20, "unit_weight": 20, "beta": 0.5}
SQUARE = {"shape": "square", "size": 0.25, "length": 12, "water_depth": 0, "gamma_w": 10, "neutral": 12}
DRAG = 20 * 10 + 55 * 2
FEET, KSF = 0.3048, 47.880259


@pytest.mark.parametrize(
    "layers",
    [
        [CLAY, SAND],
        pd.DataFrame([CLAY, SAND]).set_index("name"),
        {"H": [10, 10], "γ": 20, "α": [0.5, None], "Su": [40, None], "β": [None, 0.5]},
        [
            ["Borehole log", None, None, None, None, None],
            [None] * 6,
            [" THICKNESS\u00a0", "Unit Weight", "Alpha", "Su (kPa)", "beta (-)", "Remarks"],
            ["[m]", "kN/m³", "-", "kN/m2", None, None],
            ["10", "20,0", "0,5", "\u00a040 ", "-", DIV],
            [""] * 6,
            [10, 20, "–", "—", " 0.5", "dense"],
        ],
        [
            ["base [ft]", "gamma (pcf)", "fs (ksf)", "ks", "δ"],
            [10 / FEET, 127.3176, 20 / KSF],
            [99, 127.3176, None, 0.5, 45],
        ],
        [["h (mm)", "γ", "fs (t/m²)", "beta"], [10_000, 20, 20 / 9.81], [5000, 20, None, 0.5]],
        [CLAY, SAND | {"base": 12}, {"base": 30}],
        [CLAY | {"borehole": 1.0}, SAND | {"borehole": "1"}],
    ],
)
def test_layers_as_typed(layers):
    assert xlnsf.drag_load(layers, SQUARE) == pytest.approx(DRAG, rel=1e-6)


@pytest.mark.parametrize(
    "pile",
    [
        pd.Series(SQUARE),
        [["Pile P1", None, None], ["Parameter", "Value", "Unit"], *([k, v, "a remark"] for k, v in SQUARE.items())],
        [[k, v] for k, v in SQUARE.items() if k != "size"] + [["Side", 250, "mm", "precast"]],
        {k: v for k, v in SQUARE.items() if k != "neutral"} | {"Neutral point (cm)": 1200, "cut-off": "-"},
        {k: v for k, v in SQUARE.items() if k not in ("shape", "size")} | {"perimeter": 1},
    ],
)
def test_pile_as_typed(pile):
    assert xlnsf.drag_load([CLAY, SAND], pile) == pytest.approx(DRAG)


def test_a_row_of_units_in_a_schedule_keeps_the_results_beside_their_piles():
    header, row = grid([SQUARE | {"size": 250}])
    assert xlnsf.call("drag_load", [CLAY, SAND], [header, [None, "mm", "m"], row]) == [[""], [DRAG]]


@pytest.mark.parametrize(
    ("sand", "pile", "error", "words"),
    [
        ({"top": 11}, {}, VALUE, 'row 3 (layer 2, "Sand"), column top: a gap'),
        ({"top": 9}, {}, VALUE, "column top: an overlap"),
        ({"thickness": 9}, {}, VALUE, "column thickness: it differs"),
        ({"beta": None, "method": "alpha", "cu": 9}, {}, VALUE, 'row 3 (layer 2, "Sand"), column alpha: it is blank'),
        ({"unit_weight": None}, {}, VALUE, 'row 3 (layer 2, "Sand"), column unit_weight: it is blank'),
        ({"alpha": 1, "cu": 9}, {}, VALUE, 'row 3 (layer 2, "Sand"), column beta: both alpha and beta'),
        ({"coatng": 0.1}, {}, VALUE, 'row 1, column "coatng": unknown label; did you mean coating?'),
        ({"phi_base": 30}, {}, VALUE, "unknown label"),
        ({"Su": 9}, {}, VALUE, "column cu: it is given twice"),
        ({"fs_limit (bar)": 9}, {}, VALUE, 'column fs_limit: the unit "bar" is not converted'),
        ({"beta": DIV}, {}, DIV, 'row 3 (layer 2, "Sand"), column beta'),
        ({"beta": "0.3-0.5", "cu": NA}, {}, NA, "column cu"),
        ({"phi": 95}, {}, NUM, "column phi: phi = 95° is impossible"),
        ({"borehole": "B"}, {}, VALUE, "row 2 (layer 1"),
        ({}, {"gamma_w": 25}, NUM, "negative here"),
        ({}, {"length": 21}, NUM, "pile row 3, length: the toe at 21 m lies below the log, which ends at 20 m"),
        ({}, {"water_depth": None}, VALUE, "water_depth"),
        ({}, {"lenght": 3}, VALUE, "did you mean length?"),
        ({}, {"cut off level": 3}, VALUE, "a level needs the ground level"),
        ({}, {"cutoff (mOD)": 3}, VALUE, "cutoff_level: a level needs the ground level"),
        ({}, {"size": NA}, NA, "pile row 2, size"),
        ({}, {"neutral": "base"}, VALUE, "column settles"),
    ],
)
def test_a_bad_table_names_its_row_and_column(sand, pile, error, words):
    found = xlnsf.call("drag_load", grid([CLAY, SAND | sand]), [list(pair) for pair in (SQUARE | pile).items()])
    assert found == error
    assert words in found.reason


@pytest.mark.parametrize("unit", ["psi", "kN", "kg/m3", "km"])
def test_a_foreign_unit_beside_a_value_is_no_remark(unit):
    assert unit in xlnsf.call("sigma_v", [CLAY], [["water_depth", 1, unit]], 1).reason


def test_a_bad_borehole_spoils_only_its_own_piles():
    layers = [CLAY | {"bh": "01"}, SAND | {"bh": "01"}, CLAY | {"bh": "B"}, SAND | {"bh": "B", "top": 11}]
    piles = [SQUARE | {"borehole": name} for name in (1, "b", "C", None)]
    assert xlnsf.call("drag_load", layers, piles) == [[DRAG], [VALUE], [VALUE], [VALUE]]


PROFILES = [function for function in CATALOGUE.values() if isinstance(function, TableFunction)]
JUNK = [None, "", "-", "x", "yes", "mm", "equilibrium", "fleming", 0, 1e-300, 0.5, 1, 30, -1, 1e300, 10**400, True, NA]
JUNK += [*LAYERS.by_name, *PILE.by_name][::5]


@pytest.mark.parametrize("function", PROFILES, ids=lambda function: function.name)
@settings(max_examples=40)
@given(
    changes=st.lists(st.tuples(st.booleans(), st.integers(0, 199), st.sampled_from(JUNK)), max_size=3),
    across=st.booleans(),
)
def test_a_damaged_table_gives_a_result_or_a_refusal(function, changes, across):
    layers, pile, *rest = copy.deepcopy(example_of(function))
    pile = grid([example.pile, dict(pile)]) if across else pile
    for in_layers, place, junk in changes:
        table = layers if in_layers else pile
        table[place % len(table)][place // len(table) % len(table[0])] = junk
    result = function.call(layers, pile, *rest)
    for cell in [cell for row in result for cell in row] if isinstance(result, list) else [result]:
        assert cell.reason if isinstance(cell, CellError) else isinstance(cell, str) or abs(cell) < float("inf")
    assert "Source" in str(function.working(layers, pile, *rest))


@pytest.mark.parametrize(
    ("beside", "stress"),
    [("t/m2 (stockpile)", 9.81), ("in MPa", 1000), ("in the yard", 1), ("tsf, gauge", VALUE), ("10 m wide", 1)],
)
def test_a_unit_at_the_start_of_a_remark(beside, stress):
    assert xlnsf.call("sigma_v", [CLAY], [["water_depth", 0, None], ["surcharge", 1, beside]], 0) == stress


def test_a_value_in_the_wrong_column_is_not_a_blank():
    assert xlnsf.call("sigma_v", [CLAY], [["water_depth", 0, None], ["surcharge", None, 50]], 0) == VALUE


def test_a_default_never_overrides_a_row_and_an_unknown_key_is_refused():
    piles = xlnsf.with_defaults(
        [SQUARE | {"borehole": "A"}, SQUARE | {"borehole": "B"}], [{"borehole": "a", "perimeter": 9}]
    )
    (own,), (unknown,) = xlnsf.call("drag_load", [CLAY, SAND], piles)
    assert (own, "boreholes has no B" in unknown.reason) == (DRAG, True)
    header, row = xlnsf.with_units(
        [{"unit": "s", "phi": 28, "ks": 1}], [{"unit": "S", "phi": 38, "nq": 150, "delta": 20}]
    )
    assert dict(zip(header, row, strict=True)) == {"unit": "s", "phi": 28, "ks": 1, "nq": "", "delta": 20}
