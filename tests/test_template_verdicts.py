"""The templates reach the verdict of the functions, and take the inputs that settle each doubt."""

import math

import numpy as np
import pytest

import xlnsf
from tests.helpers import ROOT, fill, rows_of, template
from tests.test_verdicts import doubtful_site, settled
from xlnsf import Book
from xlnsf.checking.export import Export
from xlnsf.templates import TEMPLATES
from xlnsf.templates.pile_inputs import name_of
from xlnsf.templates.site_inputs import EXAMPLE_LAYERS

AREA = math.pi * 0.3**2
FILL = {"name": "Fill", "thickness": 7, "unit_weight": 17, "beta": 0.3, "settles": "yes"}
FIRM = {"name": "Firm", "thickness": 20, "unit_weight": 20, "beta": 0.6, "settles": "no"}
SOFT = {"name": "Soft", "thickness": 10, "unit_weight": 18, "alpha": 1, "cu": 25, "settles": "no"}
PILE = {"shape": "circle", "size": 0.6, "length": 12.9, "cutoff": 0, "water_depth": 3, "live_load": 0, "fcu": None}
PILE |= {"neutral": "base", "toe_mobilisation": 1, "resistance": None, "code": "cp4", "eta": 1, "load": 900}
SPRINGS = {"modulus": 25, "shaft_slip": 5, "toe_slip": 20}
SINKING = [layer | {"settlement": mm} for layer, mm in zip(EXAMPLE_LAYERS, (300, 300, 40, 0), strict=True)]
# Each passes as typed and fails in its adverse case: the layers, the pile, and the label that settles it.
DOUBTS = [
    (EXAMPLE_LAYERS, {"neutral": "equilibrium", "toe_mobilisation": 0.3, "load": 900}, "neutral"),
    ([FILL, FIRM | {"thickness": 6, "qb": 12000}, SOFT], PILE, "toe_zone"),
    ([FILL, FIRM | {"phi": 33, "nq": 35}], PILE | {"load": 1200}, "toe_method"),
    ([FILL, FIRM | {"phi": 30, "cu": 150}], PILE | {"load": 600}, "drainage"),
    ([FILL, FIRM | {"phi": 30}], PILE | {"cutoff": 6, "length": 8, "load": 800}, "excavation"),
]


def filled(book, layers, pile):
    for name, value in pile.items():
        book[name] = value
    area = book.area("layers")
    return fill(book, "layers", [*layers, *[{}] * (area.bottom - area.top - len(layers))])


def design(layers=EXAMPLE_LAYERS, **pile):
    return filled(template("pile_design"), layers, {name_of(k): value for k, value in pile.items()})


def word(verdict):
    return verdict.split(":")[0]


def test_the_example_is_sound_under_cp4s_rule():
    book = design()
    assert book["utilisation"] == pytest.approx((600 + 0.67 * 629) / ((1600 + 570) / 2), abs=1e-3)
    assert (word(book["verdict"]), book["remarks"], book["length_remarks"]) == ("PASS", "", "")
    assert book["verdict"].endswith("Not checked: settlement.")
    assert design(load=900)["verdict"].startswith("FAIL: utilisation 1.218")


@pytest.mark.parametrize(("layers", "pile", "label"), DOUBTS)
def test_a_doubt_is_not_checked_and_a_format_1_workbook_shows_it(layers, pile, label):
    book = design(layers, **pile)
    assert (word(book["verdict"]), f"give {label}" in book["remarks"]) == ("NOT CHECKED", True)
    old = Book(ROOT / "tests" / "format_1" / "pile_design.xlsx")
    same_pile = {name: book[name] for name in ("shape", "size", "length", "cutoff", "water_depth", "load", "live_load")}
    same_pile |= {name: book[name] for name in ("neutral", "toe_mobilisation", "code", "eta", "safety_factor", "fcu")}
    filled(old, layers, same_pile | {"surcharge": 0})
    assert (word(old["verdict"]), f"give {label}" in old["remarks"]) == ("PASS", True)


def test_a_slip_of_unit_is_not_checked_and_a_format_1_workbook_shows_it():
    book, old = design(size=400), filled(Book(ROOT / "tests/format_1/pile_design.xlsx"), EXAMPLE_LAYERS, {"size": 400})
    assert word(design(load=0.6)["verdict"]) == "NOT CHECKED"
    assert word(book["verdict"]) != "PASS"
    assert all("size = 400 m" in each["remarks"] for each in (book, old))


def test_the_rows_take_the_toe_method_the_dig_and_the_areas():
    layers = [FILL, FIRM | {"phi": 33, "nq": 35, "toe_method": "nq"}]
    pile = PILE | {"cutoff": 4, "length": 10, "excavation": 5, "wall": 0.1, "fcu": 60}
    book = design(layers, **pile)
    stress = 2 * 17 + 7 * 20 - 9 * 9.81
    assert (book["toe_stress"], book["toe"]) == pytest.approx((stress, stress * 35 * AREA))
    assert book["drag_load"] == pytest.approx(0.3 * (17 - 9.81) * 2**2 / 2 * math.pi * 0.6)
    assert (book["cp4_section"], book["toe_area"]) == pytest.approx((15_000 * (AREA - math.pi * 0.2**2), AREA))
    typed = design(layers, **pile | {"toe_area": 0.2, "section_area": 0.1})
    assert (typed["toe"], typed["cp4_section"]) == pytest.approx((stress * 35 * 0.2, 1500))
    assert [(each["checked"], each.errors) for each in (book, typed)] == [(1, {})] * 2


def test_ec7s_section_and_test_load():
    book = design(code="ec7", resistance=1500, length=29)
    assert book["utilisation"] == pytest.approx(1.35 * (600 + 628.792) / 1500)
    assert book["verdict"].startswith("FAIL: utilisation 1.106, governed by EC7 DA1-1 section, with drag")
    source = str(book.area("test_load").first.moved(0, 2))
    assert "slides 57 and 63 differ" in book[source]
    book["resistance"], book["eta"] = None, 1
    assert book["verdict"].endswith("Not checked: the section and settlement.")
    assert "differ" not in book[source]


@pytest.mark.parametrize("code", ["cp4", "ec7"])
def test_load_transfer_and_settlement(code):
    book = design(SINKING, **SPRINGS, neutral="load transfer", allowable_settlement=25, code=code, length=29)
    book["resistance"] = 3500
    tables = book["layers"], book["pile"]
    assert book["drag_load"] == pytest.approx(xlnsf.downdrag_force(*tables) - 600)
    assert (word(book["verdict"]), book["not_made"], book.errors) == ("PASS", "", {})
    book["allowable_settlement"] = book["head_settlement"] / 2
    assert book["verdict"].startswith("FAIL: utilisation 2.000, governed by Settlement")
    book["load"] = 9000
    assert word(book["verdict"]) == "FAIL"


@pytest.mark.parametrize("pile", [{"neutral": "load transfer"}, {"allowable_settlement": 25}])
def test_a_design_needs_the_grounds_settlement_in_mm(pile):
    book = design(**SPRINGS, **pile)
    assert (word(book["verdict"]), "no layer has settlement" in book["remarks"]) == ("NOT CHECKED", True)
    fill(book, "layers", [layer | {"settlement": layer["settlement"] / 1000} for layer in SINKING])
    assert word(book["verdict"]) == "NOT CHECKED"
    assert "may be in metres" in book["remarks"] + str(book["comparison"])


@pytest.mark.parametrize(
    ("layers", "pile", "words"),
    [
        (EXAMPLE_LAYERS, {}, "settlement, mv or cc"),
        (SINKING, {"modulus": 25_000}, "modulus = 25000"),
        ([*SINKING[:3], SINKING[3] | {"thickness": 3.1}, SOFT], {"allowable_settlement": 15}, "give toe_zone"),
    ],
)
def test_downdrag_passes_nothing_in_doubt(layers, pile, words):
    book = filled(template("downdrag"), layers, pile)
    assert book["head_settlement"] <= book["allowable_settlement"]
    assert (word(book["verdict"]), words in book["verdict"]) == ("NOT CHECKED", True)


def in_schedule(layers, pile):
    book = template("pile_schedule")
    own = {name: pile[name] for name in ("shape", "size", "length", "cutoff", "load", "excavation", "toe_zone")}
    for name in pile.keys() - own.keys():
        book[name] = pile[name]
    depths = [0, *np.cumsum([layer["thickness"] for layer in layers]).tolist()]
    strata = [
        {name: value for name, value in layer.items() if name != "thickness"} | {"borehole": "A", "top": t, "base": b}
        for layer, t, b in zip(layers, depths, depths[1:], strict=False)
    ]
    fill(book, "layers", strata + [{}] * 12)
    fill(book, "boreholes", [{"borehole": "A"}, {}, {}])
    return fill(book, "piles", [own | {"name": "P", "borehole": "A"}] + [{}] * 7)


@pytest.mark.parametrize("seed", range(8))
def test_the_template_the_schedule_and_the_comparison_agree(seed):
    layers, pile, lengths = doubtful_site(seed)
    pile |= {"shape": "circle", "size": pile.pop("diameter"), "excavation": None, "toe_zone": None, "fcu": None}
    words = xlnsf.verdict(layers, pile | {"length": lengths})
    cases = [(layers, pile | {"length": float(lengths[words == each][0])}) for each in sorted(set(words))]
    for layers, pile in [*cases, settled(*cases[-1], adversely=True)]:
        expected = xlnsf.verdict(layers, pile)
        book, schedule = design(layers, **pile, live_load=0, resistance=None), in_schedule(layers, pile)
        (row,) = rows_of(schedule, "results")
        assert {word(book["verdict"]), row["Verdict"], word(schedule["verdict"])} == {expected}
        assert book["utilisation"] == pytest.approx(row["Greatest utilisation"])
        assert schedule["verdict"].endswith("Not checked: the section of 1 and the settlement of 1 pile.")
        code = {"cp4": "CP4", "ec7": "EC7 DA1"}[pile["code"]]
        compared = {word(each["verdict"]) for each in rows_of(book, "comparison") if each["code"].startswith(code)}
        assert next(each for each in ("FAIL", "NOT CHECKED", "PASS") if each in compared) == expected


def test_the_checkers_copy_passes_only_what_the_functions_pass():
    copy, seen = Book(Export(template("pile_design")).data), set()
    for seed in range(12):
        layers, pile, lengths = doubtful_site(seed)
        pile |= {"shape": "circle", "size": pile.pop("diameter"), "toe_mobilisation": pile.get("toe_mobilisation", 1)}
        for length in lengths[3::7].tolist():
            found = word(filled(copy, layers, pile | {"length": length})["verdict"])
            assert found in (xlnsf.verdict(copy["layers"], copy["pile"]), "NOT CHECKED")
            seen.add(found)
    assert seen == {"PASS", "FAIL", "NOT CHECKED"}


@pytest.mark.parametrize("name", TEMPLATES)
def test_every_name_of_format_1_is_kept(name):
    released = Book(ROOT / "tests" / "format_1" / f"{name}.xlsx").document.names
    assert {key for key in released if not key[1].startswith("_xlnm.")} <= set(template(name).document.names)
