"""The design workbook under every code and with every kind of input."""

import math

import pytest

import xlnsf
from tests.helpers import fill, rows_of, template
from tests.test_jobs import RECLAMATION, by_shooting
from xlnsf import Book
from xlnsf.checking.export import Export
from xlnsf.codes.registry import CODES
from xlnsf.inputs.labels import LAYERS, METHODS, PILE
from xlnsf.templates.pile_inputs import INPUTS, name_of
from xlnsf.templates.site_inputs import EXAMPLE_LAYERS

FILL, SOFT, FIRM, SAND = EXAMPLE_LAYERS
SINKING = [layer | {"settlement": mm} for layer, mm in zip(EXAMPLE_LAYERS, (300, 300, 40, 0), strict=True)]
SPRINGS = {"modulus": 25, "shaft_slip": 5, "toe_slip": 20, "allowable_settlement": 25}
CHOICES = {"safety_factor_hk": 3, "section_capacity": 1600, "bearing": "end", "eta_jgj": 1, "resistance_factor": 0.45}
CHOICES |= {"xi": 1.39, "gamma_g_nen": 1.2, "gamma_q_nen": 1.5, "annex": "recommended"}
WHOLE_CODES = [key for key, code in CODES.items() if code.ground]
IN_LEVELS = [
    {label: value for label, value in layer.items() if label != "thickness"} | {"base_level": level}
    for layer, level in zip(EXAMPLE_LAYERS, (101.5, 87.5, 83.5, 71.5), strict=True)
]
IN_LEVELS[0]["top_level"] = 104
LEVELS = {"cutoff": None, "length": None, "water_depth": None}
LEVELS |= {"cutoff_level": 103.5, "toe_level": 80.5, "water_level": 102.5}
DRAG, TOE, SHAFT = 628.79, 1600, 570.24  # of the example, in kN


def filled(book, layers=EXAMPLE_LAYERS, **pile):
    for label, value in pile.items():
        book[name_of(label)] = value
    return fill(book, "layers", [*layers, *[{}] * (12 - len(layers))])


def design(layers=EXAMPLE_LAYERS, **pile):
    return filled(template("pile_design"), layers, **pile)


def word(verdict):
    return verdict.split(":")[0]


def assert_agrees(book):
    tables = book["layers"], book["pile"]
    assert ({row["Agree"] for row in rows_of(book, "self_check")}, book.errors) == ({"yes"}, {})
    assert word(book["verdict"]) == xlnsf.verdict(*tables)
    row = xlnsf.schedule(*tables).iloc[0]
    assert book["not_made"] in row["remark"]
    assert "Not checked" not in book["remarks"]
    test_load = book["test_load"]
    assert (test_load == "none" and not row["test load (kN)"]) or test_load == pytest.approx(row["test load (kN)"])


def test_every_label_has_a_cell():
    of_a_site = {"borehole", "unit", "open_question", "top", "platform_level", "working_load"}
    headers = template("pile_design")["layers"][0]
    assert {LAYERS.match(text)[0].name for text in headers if text != "+"} == set(LAYERS.by_name) - of_a_site
    assert set(INPUTS) == set(PILE.by_name) - of_a_site


@pytest.mark.parametrize(
    ("code", "by_hand"),
    [
        ("hk", (600 + 150 + DRAG) / ((TOE + SHAFT) / 3)),
        ("jgj94", (600 + 150 + DRAG) / ((TOE + SHAFT) / 2)),
        ("nen9997", (1.2 * 600 + 1.5 * 150 + DRAG) / ((TOE + SHAFT) / 1.39 / 1.2)),
        ("aashto", (1.25 * 600 + 1.75 * 150) / (0.45 * (TOE + SHAFT + DRAG))),
    ],
)
def test_the_new_codes_by_hand(code, by_hand):
    assert design(code=code, **CHOICES)["utilisation"] == pytest.approx(by_hand, rel=1e-4)


@pytest.mark.parametrize("code", WHOLE_CODES)
def test_every_code_with_settlement_and_a_sleeve(code):
    book = design(SINKING, code=code, length=29, superimposed_load=40, **CHOICES | SPRINGS)
    assert_agrees(book)
    assert_agrees(filled(book, SINKING, sleeve_depth=12, sleeve_size=0.3, sleeve_coating=0.3))


@pytest.mark.parametrize(
    ("layers", "pile"),
    [
        ([FILL, SOFT | {"pore_pressure": 10, "pore_pressure_base": 90}, FIRM, SAND], {}),
        ([FILL | {"unit_weight_sat": 21}, SOFT | {"beta_drag": 0.3}, FIRM, SAND], {"neutral": "equilibrium"}),
        ([FILL, SOFT, FIRM | {"method": "api", "alpha": None}, SAND], {"code": "ec7", "neutral": "hard clay"}),
        ([FILL, SOFT, FIRM, SAND | {"toe_method": "spt", "n": 40, "qb_factor": 200}], {"code": "hk"}),
        (EXAMPLE_LAYERS, {"surcharge": 60, "crest_width": 12, "slope_width": 6, "code": "jgj94"}),
        (EXAMPLE_LAYERS, {"water_depth_drag": 4, "neutral": 18.3, "code": "hk"}),
        ([FILL, SOFT, FIRM | {"settles": "no", "liquefies": "yes"}, SAND], {"liquefied_friction": 0.3, "code": "hk"}),
        ([FILL | {"liquefies": "yes"}, SOFT, FIRM, SAND], {"neutral": None, "code": "hk", "group_factor": 0.85}),
        (EXAMPLE_LAYERS, {"rows": 3, "columns": 4, "spacing": 1.2, "tributary_area": 1.44, "code": "nen9997"}),
        (EXAMPLE_LAYERS, {"neutral": "jgj sand", "bound": "lower", "code": "jgj94", "bearing": "friction"}),
        (EXAMPLE_LAYERS, {"code": "ec7", "gamma_g": 1.5, "gamma_s": 2, "gamma_b_r1": 1.2, "gamma_drained": 1.5}),
        (EXAMPLE_LAYERS, {"rule": "partial", "stress_limit": 7.5, "live_load": 600}),
        (SINKING, {"code": "hk", "neutral": "load transfer"} | SPRINGS),
    ],
)
def test_each_kind_of_input_reaches_the_rows(layers, pile):
    assert_agrees(design(layers, **CHOICES | pile))


def test_every_friction_method_can_be_typed():
    values = {"cu": 60, "alpha": 0.5, "fs": 30, "beta": 0.4, "ocr": 1.5, "phi": 33, "delta": 25, "n": 20, "factor": 2}
    values |= {"qc": 8, "divisor": 200, "qu": 2, "socket_factor": 0.6, "k": 0.7, "density": "dense"}
    values |= {"load_top": 900, "load_base": 700, "diameter": 0.4, "length": 4}
    values |= {"chart_phi": "30; 36", "chart_beta": "0.2; 0.5"}
    book, names = template("pile_design", length=20, cutoff=0, neutral=9, toe_resistance=900), list(METHODS)
    for some in (names[:10], names[10:20], names[20:]):
        layers = [
            {each.name: values[each.name] for each in METHODS[name].arguments if each.name in values}
            | {"name": name, "method": name, "thickness": 20 / len(some) + 0.01, "unit_weight": 19, "settles": "no"}
            for name in some
        ]
        assert_agrees(filled(book, layers))


def test_twelve_limits_are_more_slices_than_the_plain_rows_hold():
    layer = {"thickness": 2, "unit_weight": 18, "alpha": 1, "cu": 10, "cu_base": 30, "fs_limit": 20, "settles": "yes"}
    book = design([layer] * 11 + [layer | {"settles": "no", "thickness": 9}], cutoff=0)
    assert book["drag_load"] == pytest.approx(11 * 1.6 * (15 + 20))
    assert_agrees(book)


def test_a_site_in_levels_is_the_same_design():
    book = design(IN_LEVELS, **LEVELS)
    assert book["utilisation"] == pytest.approx((600 + 0.67 * DRAG) / ((TOE + SHAFT) / 2), rel=1e-4)
    assert (word(book["verdict"]), book["by_function"], book.errors) == ("PASS", 0, {})
    assert "level 83.50" in book[str(book.area("neutral_plane").first.moved(0, 2))]
    book["cutoff"] = 2
    assert (word(book["verdict"]), "cutoff_level" in book["remarks"]) == ("NOT CHECKED", True)


def reclamation(years=1):
    pile = dict.fromkeys(("fcu", "cutoff", "min_embedment", "live_load")) | RECLAMATION["pile"] | {"installed": years}
    if "diameter" in pile:
        pile |= {"shape": "circle", "size": pile.pop("diameter")}
    return design(RECLAMATION["layers"], **pile)


def test_a_reclamation_with_drains_by_shooting():
    book = reclamation()
    assert (book["drag_load"], book["head_settlement"]) == pytest.approx(by_shooting(1, 1), rel=3e-3)
    assert [word(each["verdict"]) for each in (book, reclamation(0.75))] == ["PASS", "FAIL"]


def test_a_missing_choice_of_the_code_is_named():
    assert design(code="nen9997")["verdict"].endswith(
        "for Correlation factor, ξ. Factor on the sustained load. Factor on the live load."
    )


def test_the_printed_check_has_its_equation_and_numbers():
    book = design()
    shown = next(text for name, text in book["Checks!A1:B45"] if name == "CP4 ground, with drag")
    assert shown == "Q + η × Qnsf ≤ (Qp + Qpsf) / Fs\n600 + 0.67 × 628.8 ≤ (1600 + 570.2) / 2"


def test_the_checkers_copy_is_live_in_levels_and_under_every_code():
    copy, passed = Book(Export(template("pile_design")).data), set()
    uncapped = [*IN_LEVELS[:3], IN_LEVELS[3] | {"thickness": None, "base_level": 60}]
    for code in WHOLE_CODES:
        for load in (100, 900):
            filled(copy, uncapped, **LEVELS | CHOICES | {"code": code, "load": load, "toe_level": 76})
            tables = copy["layers"], copy["pile"]
            assert copy["utilisation"] == pytest.approx(xlnsf.check_table(*tables)["utilisation"].max())
            assert word(copy["verdict"]) in (xlnsf.verdict(*tables), "NOT CHECKED")
            passed |= {code} if word(copy["verdict"]) == "PASS" else set()
    assert set(WHOLE_CODES) - passed == {"hk alternative", "nen9997", "aashto"}
    filled(copy, [FILL, SOFT | {"pore_pressure": 0, "pore_pressure_base": 0}, FIRM, SAND], code="cp4", load=1 / math.e)
    assert copy["verdict"].startswith("NOT CHECKED: the add-in is needed")


def test_an_empty_row_between_layers_is_passed_over():
    book = design([{}, FILL, {}, SOFT, FIRM, SAND])
    assert book["drag_load"] == pytest.approx(DRAG, abs=0.01)
    assert_agrees(book)


def test_the_copy_passes_nothing_once_a_unit_or_a_header_is_typed_over():
    data = Export(template("pile_design")).data
    for name, down, across, text in (("load", 0, 1, "MN"), ("load", 0, -1, "x"), ("layers", 0, 11, "fs limit (psf)")):
        copy = Book(data)
        copy[str(copy.area(name).first.moved(down, across))] = text
        assert copy["verdict"].startswith("NOT CHECKED: the add-in is needed, since the design has a label, a unit")


def test_the_examples_choices_for_eurocode_7_are_said_beside_its_verdict():
    book = design(code="ec7", length=29)
    assert word(book["verdict"]) == "PASS"
    assert book["remarks"] == "Eurocode 7 is applied to a driven pile, with the annex uk and a model factor of 1.4."
