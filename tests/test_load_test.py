"""Load tests: the record's ultimate loads, Hong Kong 2017's test and the user's own. Values are by hand."""

from functools import cache

import pytest

import xlnsf
from tests.helpers import NUM, ROOT, same
from xlnsf import Book
from xlnsf.templates import TEMPLATES, audit

PILE = 20, 4e6, 0.6  # Davisson's line is 8.8 mm + 0.005 mm/kN


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        # 5 mm short of the line at 1000 kN and 15 mm beyond it at 2000 kN
        ("davisson", ([1000, 2000], [8.8, 33.8], *PILE), 1250),
        # the unloaded pile lies beyond the line, which is no failure
        ("davisson", ([1000, 0, 1000, 2000], [11, 9, 12.8, 22.8], *PILE), 1200),
        ("davisson", ([1000, 1000, 2000], [10, 15, 40], *PILE), 1000),  # met in a hold
        ("davisson", ([1000, 2000], [5, 18.8], *PILE), 2000),
        ("davisson", ([1000, 2000], [5, 18.7], *PILE), NUM),
        ("davisson", ([1000, 2000], [8.8, 33.8], [[20, 40, 80]], 4e6, 0.6), [[1250, 1000 + 2000 / 3, NUM]]),
        # on Q = s / (0.003 + s / 2000), but for the cycle and the start of the hold
        ("chin", ([0, 500, 1000, 0, 1000, 1500, 1500, 0], [0, 2, 5, 1, 6, 14, 18, 9]), 2000),
        ("chin", ([100, 200, 300], [0.1, 0.2, 0.3]), NUM),
        ("chin", ([100, 200, 300], [2, 3, 3.5]), NUM),
        ("chin", ([0, 100, 200, 200], [0, 1, 3, 4]), NUM),
        ("residual_settlement", ([1000, 0, 0, None], [9, 4, 3.5, None]), 3.5),
        ("residual_settlement", ([1000, 0, 2000], [9, 4, 20]), NUM),
        ("specified_test_load", (70, 5, 2, 2), 150),
        ("hk_settlement_limit", (1500, 30, 6e6, [[0.3, 0.75, 0.76]]), [[21.5, 25.25, NUM]]),
        ("hk_residual_limit", (0.3, [[20, 30]]), [[6.5, 7.5]]),
    ],
)
def test_value(name, arguments, expected):
    assert same(xlnsf.call(name, *arguments), expected)


def test_chin_warns_that_it_extrapolates_and_davisson_does_not_extrapolate():
    assert xlnsf.remarks("chin", [500, 1000, 1500], [2, 6, 18]).startswith("Warning: Chin's load is extrapolated")
    assert "not reached" in xlnsf.remarks("davisson", [1000], [5], *PILE)


@cache
def built():
    return TEMPLATES["load_test"].build()


def filled(**inputs):
    """Hong Kong's test load is 2 × 800 + 400 kN, and its limits are 8 + 5 + 4 mm and 5 + 4 mm."""
    given = {"test_loads": [0, 1000, 0, 2000, 0], "test_settlements": [0, 5, 1, 16, 8], "load": 700, "drag": 400}
    given |= {"length": 20, "ea": 4e6, "size": 0.6, "hk_allowable_capacity": 800, "hk_design_capacity": 800}
    book = Book(built())
    for name, value in (given | inputs).items():
        book[name] = value
    return book


def test_hong_kong_2017_rests_on_the_capacity_and_the_whole_drag():
    book = filled(code="Hong Kong 2017")
    assert same([book[name] for name in ("required_load", "hk_limit", "hk_residual_limit")], [2000, 17, 9])
    assert book["verdict"] == "PASS under Hong Kong 2017: the test proves a working load of 800 kN, against 700 kN."


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [
        ({"test_settlements": [0, 5, 1, 17.1, 8]}, "FAIL"),
        ({"test_settlements": [0, 5, 1, 16, 9.1]}, "FAIL"),
        ({"load": 801}, "FAIL"),
        ({"test_loads": [0, 1000, 0, 2000, 500]}, "NOT PROVEN"),
        ({"hk_hours": 24}, "NOT PROVEN"),
        ({"drag": 401}, "NOT PROVEN: the test stopped at 2000 kN, short of 2001"),
        ({"purpose": "preliminary"}, "NOT PROVEN: the test stopped at 2000 kN, short of 2800"),
        ({"size": 0.8}, "NOT CHECKED: size = 0.8: the limits of §8.4(e) are for piles up to 0.75 m"),
        ({"ea": 35_000}, "NOT CHECKED: Warning: ea = 35000"),
        ({"hk_hours": None}, "NOT CHECKED"),
        ({"hk_allowable_capacity": None}, "NOT CHECKED"),
        ({"length": "20 m"}, "NOT CHECKED"),
    ],
)
def test_hong_kong_2017_withholds_a_pass(inputs, verdict):
    book = filled(code="Hong Kong 2017", **inputs)
    assert (book["verdict"][: len(verdict)], book.errors) == (verdict, {})


@pytest.mark.parametrize(
    ("on_drag", "limit", "verdict", "required", "allowable"),
    [(1, 16, "PASS under your own", 1800, 800), (1, 10.5, "FAIL", 1800, 550), (2, 16, "NOT PROVEN", 2200, 600)],
)
def test_own_specification(on_drag, limit, verdict, required, allowable):
    book = filled(code="Own", own_on_load=2, own_on_drag=on_drag, own_limit=limit)
    found = [book["verdict"][: len(verdict)], book["required_load"], book["allowable_load"]]
    assert same(found, [verdict, required, allowable])


def test_what_a_code_does_not_use_may_be_blank():
    unused = "length ea size hk_allowable_capacity hk_design_capacity hk_hours own_on_load own_on_drag own_limit"
    blank = dict.fromkeys(unused.split())
    book = filled(code="EC7", **blank)
    assert (book["verdict"][:4], book["davisson_load"], book.errors) == ("PASS", "not given", {})
    assert filled(code="Own", **blank)["verdict"].startswith("NOT CHECKED")


def test_the_sheet_gives_davissons_and_chins_loads():
    book = filled(test_loads=[500, 1000, 1500], test_settlements=[2, 6, 18])
    # 7.8 mm short of the line at 1000 kN and 1.7 mm beyond it at 1500 kN
    assert same([book["davisson_load"], book["chin_load"]], [1000 + 500 * 7.8 / 9.5, 2000])
    assert "extrapolated" in book["chin_remark"]


def test_the_released_names_keep_their_results():
    old, new = Book(ROOT / "tests" / "format_1" / "load_test.xlsx"), Book(built())
    for name in [
        "code",
        "purpose",
        "load",
        "drag",
        "eta",
        "ultimate",
        "assumed_limit",
        "test_loads",
        "test_settlements",
    ]:
        new[name] = old[name]
    results = "verdict outcome required_load allowable_load greatest_load last_settlement input_faults codes limits"
    assert [name for name in results.split() if not same(new[name], old[name])] == []


def test_the_formulas_are_short_and_the_audit_finds_nothing():
    book = Book(built())
    assert max(len(formula.text) for formula in book.document.formulas.values()) <= 250
    assert audit(book).findings == []
