"""Rounding, regression, matrices, text and units, against hand values, Excel's stored answers and LibreOffice."""

import random

import pytest

from tests import calc
from tests.helpers import DIV, NA, NUM, REF, VALUE, shared, workbook
from xlnsf import Book

DATA = {"A1": 0, "A2": 5, "A3": 10, "B1": 20, "B2": 40, "B3": 60, "C1": 1, "C2": "=1/0", "C3": 3}
LINE = "{2;4;5;9},{1;2;3;4}"  # Sxy = 11, Sxx = 5 and Syy = 26, so the residual sum of squares is 1.8


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("FLOOR(7.1,0.1)", 7.1),
        ("CEILING(2.1,0.3)", 2.1),
        ("CEILING(-255.5,-2)", -256),
        ("CEILING(-255.5,2)", -254),
        ("_xlfn.CEILING.MATH(-255.5,2,1)", -256),
        ("_xlfn.FLOOR.MATH(-255.5,2,1)", -254),
        ("FLOOR(7.0999999999,0.1)", 7),
        ("FLOOR(1,0)", DIV),
        ("FLOOR(1,-1)", NUM),
        ("CEILING(1E+300,1E-300)", NUM),
        ("SUMPRODUCT(CEILING(A1:A3,4))", 20),
        ("INT(4.35*100)", 435),
        ("EVEN((0.1+0.2)/0.3*2)", 2),
        ("ODD(-2)", -3),
        ("ODD(0)", 1),
        ("TRUNC(-4.35,2)", -4.35),
        ("MROUND(1.3,0.2)", 1.4),
        ("MROUND(TRUE,2)", VALUE),
        ("QUOTIENT(-7,2)", -3),
        (f"INDEX(LINEST({LINE},,TRUE),1,1)", 2.2),
        (f"INDEX(LINEST({LINE},,TRUE),1,2)", -0.5),
        (f"INDEX(LINEST({LINE},,TRUE),2,1)", (0.9 / 5) ** 0.5),
        (f"INDEX(LINEST({LINE},,TRUE),3,1)", 24.2 / 26),
        (f"INDEX(LINEST({LINE},FALSE),1,1)", 61 / 30),
        (f"INDEX(LINEST({LINE},FALSE,TRUE),2,2)", NA),
        ("INDEX(LINEST({1;4;9;16},{1;2;3;4}^{1,2}),1,1)", 1),
        ("TREND(B1:B3,A1:A3,7)", 48),
        ("TREND(B1:B3,A1:A2,7)", REF),
        ("TREND(B1:B4,A1:A4,7)", VALUE),
        ("GROWTH({2,4,8},,5)", 32),
        ("GROWTH(A1:A3)", NUM),
        ("SLOPE(B1:B6,A1:A6)", 4),
        ("SLOPE(C1:C3,A1:A3)", DIV),
        ("MMULT({1,2},{3;4})", 11),
        ("MMULT({1,2},{3,4})", VALUE),
        ("INDEX(MINVERSE({1,2;3,4}),2,1)", 1.5),
        ("MINVERSE({1,2;2,4})", NUM),
        ("MDETERM({1,2;3,4})", -2),
        ('TEXT(0.000012,"0.0E+00")', "1.2E-05"),
        ('TEXT(99960,"0.0E+00")', "1.0E+05"),
        ('TEXT(12345,"##0.0E+0")', "12.3E+3"),
        ('TEXT(-0.004,"0.00")', "0.00"),
        ('TEXT(1234.5,"#,##0 ""kN""")', "1,235 kN"),
        ('TEXT("clay","0.0")', "clay"),
        ("FIXED(1.005,2)", "1.01"),
        ("FIXED(1250,-2)", "1,300"),
        ('VALUE("1,234.5")', 1234.5),
        ('VALUE("nan")', VALUE),
        ('CONCATENATE("L = ",1.1+2.2)', "L = 3.3"),
        ('_xlfn.CONCAT(1E+20," ",0.00001," ",1/3)', "1E+20 0.00001 0.333333333333333"),
        ('_xlfn.TEXTJOIN("/",FALSE,A2:A4,1.1+2.2)', "5/10//3.3"),
        ("_xlfn.CONCAT(C1:C3)", DIV),
        ("LEN(1.1+2.2)", 3),
        ('RIGHT("clay",0)', ""),
        ('SEARCH("L*y","soft clay")', 7),
        ('FIND("L","soft clay")', VALUE),
        ('CONVERT(1,"kN","lbf")', 1000 / (0.45359237 * 9.80665)),
        ('CONVERT(1,"m2","cm2")', 10_000),
        ('CONVERT(212,"F","C")', 100),
        ('CONVERT(1,"kN","kPa")', NA),
    ],
)
def test_a_hand_value(formula, expected):
    book = Book(workbook(DATA | {"E9": f"={formula}"}))
    assert not book.not_recalculated
    assert book["E9"] == (pytest.approx(expected, rel=1e-12) if isinstance(expected, int | float) else expected)


@pytest.mark.parametrize(
    "formula",
    [
        'TEXT(45000,"dd/mm/yyyy")',
        'TEXT(0.5,"# ?/?")',
        'VALUE("1,5")',
        'CONVERT(1,"pc","m")',
        "LINEST({1;2;4;5},{1,2;2,4;3,6;4,8})",
        "TREND({1;2;4},{0.1;0.1;0.1},2)",
        "MINVERSE({1,1;1,1.00000000000001})",
        "TREND({1;2;4},{1;2;3},Z1)",
        "MROUND(6.05,0.1)",
        "QUOTIENT(0.3,0.1)",
        "FLOOR(1)",
        "INT(1,2)",
    ],
)
def test_what_is_not_known_is_declined(formula):
    assert "cannot vouch" in Book(workbook({"A1": f"={formula}"})).not_recalculated["S!A1"]


@pytest.mark.parametrize(
    ("name", "least_share"),
    [
        ("CONVERT", 0.7),
        ("FLOOR_CEILING", 0.8),
        ("LINEST_LOGEST", 1),
        ("MOD_QUOTIENT", 1),
        ("MROUND_TRUNC_INT", 0.9),
        ("ROUND", 1),
        ("TEXT", 0.5),
        ("TREND_GROWTH", 1),
    ],
)
def test_excels_stored_answers(name, least_share):
    book = Book(shared(f"excel/{name}.xlsx"))
    assert book.differences(book.document.values) == []
    assert 1 - len(book.not_recalculated) / len(book.calculated_cells()) >= least_share


def random_formulas(draw):
    codes = ["0", "0.00", "#,##0.0", "0.0%", "0.00E+00", "##0.0E+0", "000.0#", '0.0 ""kN""', "0.0;(0.0)", "0.0,"]
    for _ in range(40):
        x = f"({draw.randint(-9999, 9999)}*{draw.choice([0.1, 0.05, 0.005, 0.3])})"
        step, digits = draw.choice([0.1, 0.05, 0.3, 2]), draw.randint(-1, 3)
        yield from (f"{name}({x},{digits})" for name in ("ROUND", "ROUNDUP", "ROUNDDOWN", "TRUNC", "FIXED"))
        yield from (f"_xlfn.{name}.MATH({x},{step},{digits})" for name in ("FLOOR", "CEILING"))
        yield from (
            f"{name}({x})" for name in ("INT", "EVEN", "ODD", "LEN", "TRIM", "CLEAN", "UPPER", "LOWER", "PROPER")
        )
        yield from (f'TEXT({x},"{draw.choice(codes)}")', f"MID({x},2,3)", f'SUBSTITUTE({x},"1","ab",2)')
        yield from (
            f"LEFT({x},4)",
            f"RIGHT({x},2)",
            f"REPT({x},2)",
            f'REPLACE({x},2,1,"ab")',
            f"EXACT({x},ROUND({x},1))",
        )
    for const in ("TRUE", "FALSE"):
        for name in ("LINEST", "LOGEST"):
            fit = f"{name}(D!A1:A8,D!B1:C8,{const},TRUE)"
            yield from (f"SUMPRODUCT(INDEX({fit},{row},{column}))" for row in range(1, 6) for column in (1, 2))
        yield from (f"SUMPRODUCT({name}(D!A1:A8,D!B1:C8,D!A1:B3,{const}))" for name in ("TREND", "GROWTH"))
    yield from (f"{name}(D!A1:A12,D!B1:B12)" for name in ("SLOPE", "INTERCEPT", "RSQ"))
    yield from ("FORECAST(3,D!A1:A12,D!B1:B12)", "SUMPRODUCT(MMULT(MINVERSE(D!A1:C3),D!A4:A6))")


def test_libreoffice_agrees(tmp_path):
    draw = random.Random(1)
    formulas = [f"={formula}" for formula in random_formulas(draw)]
    cells = {f"A{row}": formula for row, formula in enumerate(formulas, 1)}
    data = workbook(cells | {f"D!{column}{row}": draw.uniform(1, 9) for column in "ABC" for row in range(1, 9)})
    book, values = Book(data), calc.recalculated(tmp_path / "profile", data)
    assert not book.not_recalculated
    assert [(formulas[cell.row - 1], book.value(cell), values[cell]) for cell in book.differences(values)] == []
