"""xlnsf vouches only for what has been tested, and never presents an outdated value as current."""

import io
import json
import re
from pathlib import Path

import openpyxl
import pytest

from tests import probes
from tests.calc import recalculated
from tests.helpers import NA, with_rows, workbook
from xlnsf import Book, CellError
from xlnsf.workbook import known
from xlnsf.workbook.book import agree
from xlnsf.workbook.references import Cell

NEWER = r"\b(XOR|IFNA|IFS|SWITCH|CONCAT|TEXTJOIN|M(AX|IN)IFS|COT|(?!ERROR)[A-Z]+\.[A-Z.]+)\("
ONLY_IN_EXCEL = {"LET", "XLOOKUP"}  # test_excel_answers.py has them


def test_each_known_function_agrees_with_libreoffice(tmp_path):
    assert {formula.partition("(")[0] for formula in probes.PROBES} | ONLY_IN_EXCEL >= known.TESTED
    formulas = {f"E{row}": "=" + re.sub(NEWER, r"_xlfn.\1(", text) for row, text in enumerate(probes.PROBES, 1)}
    book = Book(workbook(probes.CELLS | formulas))
    theirs, apart = recalculated(tmp_path / "profile", book.document.data), {}
    for row, formula in enumerate(probes.PROBES, 1):
        ours, other = book.value(cell := Cell("S", row, 5)), theirs.get(cell)
        both_refuse = isinstance(ours, CellError) and isinstance(other, CellError)  # their codes differ from Excel's
        if cell in book.calculation.kept or not (both_refuse or agree(ours, other)):
            apart[formula] = ours, other
    assert apart == {}


def sheet(formula, stored="<v>100</v>"):
    """A load, a cell that reads it, a check that swallows errors, and a sum of the load alone."""
    cells = [
        '<c r="A1"><v>100</v></c>',
        '<c r="B1"><f>A1*1</f><v>100</v></c>',
        f'<c r="C1"><f>{formula}</f>{stored}</c>',
        '<c r="D1" t="str"><f>IF(IFERROR(SUM(C1:C2),0)&lt;500,"OK","FAIL")</f><v>OK</v></c>',
        '<c r="E1"><f>A1+1</f><v>101</v></c>',
        '<c r="F1"><v>7</v></c>',
    ]
    return with_rows(f'<row r="1">{"".join(cells)}</row>', workbook({}, {"load": "S!$A$1", "check": "S!$D$1"}))


@pytest.mark.parametrize(
    "formula", ["THEIRS(B1)", "THEIRS(load)", "THEIRS(SUMIF(F1:G1,7,A1))", 'THEIRS(INDIRECT("A"&amp;1))']
)
def test_a_kept_value_is_unknown_once_its_inputs_change(run, formula):
    Path("a.xlsx").write_bytes(sheet(formula))
    book = Book("a.xlsx")
    assert (book["check"], list(book.not_recalculated), book.errors) == ("OK", ["S!C1"], {})
    book["load"] = 9000
    assert (book["C1"], book["check"], book["E1"]) == (NA, NA, 9001)
    assert "the inputs of S!C1 have changed" in book["check"].reason
    code, out, _ = run("calc", "a.xlsx", "--set", "load=9000", "-o", "b.xlsx")
    assert (code, "OK" in out, "check (unknown)" in out) == (1, False, True)
    saved = openpyxl.load_workbook("b.xlsx", data_only=True)
    assert [cell.value for cell in saved.active[1]] == [9000, 9000, None, None, 9001, 7]
    assert (saved.calculation.fullCalcOnLoad, Book("b.xlsx")["check"]) == (True, NA)


def test_a_change_elsewhere_leaves_a_kept_value():
    book = Book(sheet("THEIRS(B1)"))
    book["F1"], book["load"] = 8, 100
    assert (book["check"], book.errors) == ("OK", {})


def test_an_untested_function_with_no_stored_value_is_marked(run):
    Path("a.xlsx").write_bytes(sheet("SQRTPI(B1)", stored=""))
    book = Book("a.xlsx")
    assert (book["C1"], list(book.unverified)) == (pytest.approx(17.7245385), ["S!C1", "S!D1"])
    assert "check (unverified)" in run("calc", "a.xlsx", "-o", "b.xlsx")[1]
    assert [each["cell"] for each in json.loads(run("calc", "b.xlsx", "--json")[1])["unverified"]] == ["C1", "D1"]
    assert "Unverified" in run("eval", "=SQRTPI(1)")[1]


def test_an_untested_function_keeps_its_stored_value_until_its_inputs_change():
    book = Book(sheet("SQRTPI(B1)"))
    assert (book["C1"], list(book.not_recalculated), book.unverified) == (100, ["S!C1"], {})
    book["load"] = 400
    assert (book["C1"], list(book.unverified)) == (pytest.approx(35.449077), ["S!C1", "S!D1"])


def test_an_untested_function_in_a_name_is_found():
    rows = '<row r="1"><c r="A1"><f>outer+1</f><v>5</v></c></row>'
    book = Book(with_rows(rows, workbook({}, {"outer": "2*inner", "inner": "SQRTPI(4)"})))
    assert (book["A1"], "SQRTPI" in book.not_recalculated["S!A1"]) == (5, True)


@pytest.mark.parametrize("formula", ["=_xlfn.POISSON.DIST(0,0,FALSE)", "=1E308*10", "=SINH(1000)", "=FACT(200)"])
def test_no_file_holds_a_nan(formula):
    data = Book(workbook({"A1": formula, "B1": "=A1+1"})).patched().to_bytes()
    values = [cell.value for cell in openpyxl.load_workbook(io.BytesIO(data), data_only=True).active[1]]
    assert set(values) <= {None, "#NUM!"}
