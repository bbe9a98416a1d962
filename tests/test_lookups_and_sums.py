"""Comparisons, lookups, conditional sums and worked-out references, against values found by hand."""

import pytest

from tests.helpers import NA, NUM, VALUE, same, workbook
from xlnsf import Book
from xlnsf.catalogue.errors import CellError
from xlnsf.workbook.mends.registry import MENDS, Mend
from xlnsf.workbook.native import UNSUPPORTED

DATA = {"A1": 0, "A2": 5, "A3": 10, "B1": 20, "B2": 40, "B3": 60, "C2": "clay", "C3": True, "E7": 3, "E8": 1, "E9": 2}
NAMES = {"a_name": "S!$B$2"}


def calculated(cells, change=None):
    return Book(workbook(DATA | cells, NAMES, change))


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("1.1+2.2<=3.3", True),
        ("1.1+2.2<>3.3", False),
        ("1.00000000000001>1", True),
        ("1<2=TRUE", True),
        ('C1=""', True),
        ("C2>A3", True),
        ("C1<A2", True),
        ("SUMPRODUCT(--(A1:A3*0.1*3<=1.5))", 2),
        ('"L = "&(1.1+2.2)', "L = 3.3"),
        ('1+2&3="33"', True),
        ('A1:A3&"m"', "10m"),
        ("POWER(2, A1:A3)", 1024),
        ("POWER(2, A1:A3 )", 1024),
        ("LOOKUP(7,A1:A6,B1:B6)", 40),
        ("LOOKUP(7,A1:B6)", 40),
        ('LOOKUP(2,1/(A1:A6<>""),B1:B6)', 60),
        ("VLOOKUP(99,A:B,2)", 60),
        ("VLOOKUP(0,A1:C6,3,FALSE)&1", "1"),
        ("VLOOKUP(-1,A1:B6,2)", NA),
        ("HLOOKUP(30,A1:D3,3)", 60),
        ("MATCH(1E+99,E:E)", 9),
        ("MATCH(1,E:E,0)", 8),
        ("MATCH(6,{10,5,0},-1)", 1),
        ('MATCH("C*y",C1:C6,0)', 2),
        ('XLOOKUP(6,{10,5,0},{"a","b","c"},,-1)', "b"),
        ('XLOOKUP(6,{10,5,0},{"a","b","c"},,1)', "a"),
        ("SUM(XLOOKUP(5,A1:A3,A1:B3))", 45),
        ("XMATCH(1.5,E7:E12,1)", 3),
        ("INDEX(A1:B3,2,2,1)", 40),
        ("INDEX(A1:B3,E9,2,1)", 40),
        ("INDEX(A1:A3,-E9)", VALUE),
        ("INDEX(A:A,B1)", 0),
        ("INDEX(E:E,A2+2)", 3),
        ("SUM(A1:INDEX(A:A,E9))", 5),
        ("SUM(INDEX(A1:B3,0,E9))", 120),
        ('INDIRECT("a_name")', 40),
        ('INDIRECT("a_"&"name")', 40),
        ('SUM(INDIRECT("B1:B"&E9))', 60),
        ("SUM(OFFSET(B1,0,0,E9))", 60),
        ('SUMIF(A1:A3,"<="&(0.1+0.7)*6.25,B1:B3)', 60),
        ('SUMIFS(B:B,A:A,">0")', 100),
        ('SUMIF(E:E,">1")', 5),
        ('COUNTIF(H:H,"")', 1_048_576),
        ('COUNTIFS(A1:A6,"<>5")', 5),
        ("SUMPRODUCT(SUMIF(A1:A3,{0,10},B1:B3))", 80),
        ("SUMPRODUCT(A1:A3>1,B1:B3)", 0),
        ("SUMPRODUCT(A1:A3,{1,2,3})", VALUE),
        ("SUMPRODUCT(A:A,B:B)", 800),
        ("COUNT(1/0,A1:C3,C3,7)", 7),
        ('MAX(1,IF(A1=0,"",2))', VALUE),
        ("MAX(-1,C2)", -1),
        ("_xlfn.LET(_xlpm.z,1.1+2.2,IF(_xlpm.z<=3.3,VLOOKUP(_xlpm.z,A1:B6,2),0))", 20),
    ],
)
def test_formula(formula, expected):
    book = calculated({"G3": "=" + formula, "I3": "=" + formula})  # the second one searches a range that is held
    assert not book.not_recalculated
    assert same([book["S!G3"], book["S!I3"]], [expected] * 2)


@pytest.mark.parametrize("function", ["SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"])
def test_a_refused_call_does_not_drop_out(function):
    cells = {"G1": f'={function}(B1:B3,A1:A3,">=0")', "G2": f'={function}(B1:B3,A1:A3,"<5")'}
    book = calculated(cells | {"B3": "=NSF_K0(95)", "G3": '=SUMIF(A1:A3,">=0",B1:B3)'})
    assert book["S!G1:G3"] == [[NUM], [20], [NUM]]


def test_a_short_sum_range_is_calculated_first():
    assert calculated({"G1": '=SUMIF(A1:A3,">=0",B1)', "B3": "=H1", "H1": "=H2", "H2": "=30*2"})["S!G1"] == 120


def test_criteria_compare_15_digits():
    assert calculated({"A2": "=1.1+2.2", "G1": '=SUMIF(A1:A3,"<=3.3",B1:B3)'})["S!G1"] == 60


def test_a_worked_out_reference_waits_for_its_cell():
    cells = {"G1": '=INDIRECT("H"&E9)', "G2": "=SUM(OFFSET(H1,0,0,E9))", "G3": "=INDEX(H:H,E9)"}
    book = calculated(cells | {"H2": "=H3+1", "H3": "=H4+1", "H4": "=VLOOKUP(5,A1:B3,2)"})
    assert book["S!G1:G3"] == [[42]] * 3


@pytest.mark.parametrize(("formula", "expected"), [("SUM(D1:OFFSET(D4,-1,0))", 6), ("INDEX(D:D,ROW()-1)", 3)])
def test_no_false_circle(formula, expected):
    book = calculated({"D1": 1, "D2": 2, "D3": "=D2+1", "D4": "=" + formula})
    assert (book["S!D4"], book.calculation.circular) == (expected, set())


def test_a_true_circle_through_a_held_range():
    book = calculated({"G1": "=MATCH(1,H:H)", "H1": "=G1"})
    assert len(book.calculation.circular) == 2


@pytest.mark.parametrize(
    "formula",
    [
        "INDEX(G1:G9,E9)",
        "SUMPRODUCT(--(A:A<5))",
        "SUM(OFFSET(B3,0,0,-E9))",
        "MATCH(2,{3,1,2},-1)",
        "SUM(B1:XLOOKUP(5,A1:A3,B1:B3))",
        "VLOOKUP(1,A1:B3)",
        'SUMIF(A1:A3,">0",INDEX(H1:H3,E9))',
        "COUNT(S:S!A1,B1:B3)",
    ],
)
def test_declined(formula):
    assert list(calculated({"G3": "=" + formula}).not_recalculated) == ["S!G3"]


@pytest.mark.parametrize("form", ["IFERROR({},0)", "ISERROR({})", "ISNUMBER({}>1)", "COUNT({})", 'IFERROR({}&"m",0)'])
def test_the_engines_unsupported_is_never_swallowed(form, monkeypatch):
    monkeypatch.setitem(MENDS, "SIGN", Mend(lambda _: CellError(UNSUPPORTED), "it stands in for the engine"))
    beyond = "SIGN(1)"
    assert list(calculated({"G3": "=" + form.format(beyond)}).not_recalculated) == ["S!G3"]
    assert list(calculated({"G2": "=" + beyond, "G3": "=" + form.format("G2")}).not_recalculated) == ["S!G2"]


def test_subtotals():
    def hide(book):
        book["S"].row_dimensions[2].hidden = True

    def filter_too(book):
        hide(book)
        book["S"].auto_filter.ref = "A1:B3"
        book["S"].auto_filter.add_filter_column(0, ["10"])

    cells = {"B4": "=SUBTOTAL(9,B1:B3)", "B5": 7, "B6": "=SUBTOTAL(109,A1:B5)"}
    assert calculated(cells)["S!B4:B6"] == [[120], [7], [142]]
    assert calculated(cells, hide)["S!B4:B6"] == [[120], [7], [97]]
    assert list(calculated(cells, filter_too).not_recalculated) == ["S!B4"]
