import io

import openpyxl
import pytest
import xlsxwriter
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from tests.helpers import DIV, NA, NAME, NUM, REF, VALUE, parts, same, shared, template, with_rows, workbook
from xlnsf import Book, FileError


@pytest.mark.parametrize(
    "call",
    [
        "[1]!NSF_K0(30)",
        r"'C:\Users\Zoë Ng\xlnsf.xlam'!NSF_K0(30)",
        "xlnsf.xlam!NSF_K0(30)",
        "_xll.NSF_K0(30)",
        "_xludf.nsf_k0(30)",
        "_xlfn.SINGLE(NSF_K0(30))",
        "NSF_K0( 30 , )",
    ],
)
def test_a_call_as_excel_stores_it(call):
    assert same(Book(workbook({"A1": f"={call}*2"}))["A1"], 1)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ('="[1]!NSF_K0(1,,2)"', "[1]!NSF_K0(1,,2)"),
        ("=SUMPRODUCT(--ISNUMBER(A1:A4))", 3),
        ("=SUMPRODUCT(ABS(A1:A3-20))", 20),
        ("=A1:A3*2", 40),
        ("=SUM(NSF_FS_ALPHA(A1:A3,0.5))", 30),
        ("=SUM(A:A)", 60),
        ("=MIN(5,INDEX(Z1:Z20,INDEX(A1:A3,1)))", 5),
        ("=SUMPRODUCT(A1:INDEX(A1:A9,2)*2)", 60),
        ('=SUMIF(A1:INDEX(A1:A9,3),">15")+ROWS(A1:INDEX(A1:A9,3))+MATCH(20,A1:INDEX(A1:A9,3),0)', 55),
        ("=-2^2", 4),
        ("=2^3^2", 64),
        ("=IFERROR(NSF_K0(95),-1)", -1),
        ("=NSF_K0(1/0)", DIV),
        ("=NSF_K00(30)", NAME),
        ("=NSF_K0(nowhere)", NAME),
        ("=NSF_K0(Gone!A1)", REF),
        ("=NSF_K0(phi)+half", 1),
        ("=NSF_K0('Soil''s data'!A1)", 0.5),
    ],
)
def test_formula(formula, expected):
    cells = {"A1": 10, "A2": 20, "A3": 30, "A4": "x", "Soil's data!A1": 30, "C2": formula}
    assert same(Book(workbook(cells, {"phi": "S!$A$3", "half": "1/2"}))["S!C2"], expected)


def test_shared_formulas():
    formula = '<f t="shared" ref="B1:B2" si="0">[1]!NSF_FS_SPT(A1,$A$1)</f>'
    first = f'<row r="1"><c r="A1"><v>10</v></c><c r="B1">{formula}</c></row>'
    book = Book(with_rows(first + '<row r="2"><c r="A2"><v>3</v></c><c r="B2"><f t="shared" si="0"/></c></row>'))
    assert book["B1:B2"] == [[100], [30]]


def test_array_formula_and_its_dependants():
    cells = {"A1": 10, "A2": -1, "B1": ArrayFormula("B1:B3", "=NSF_FS_GWIZDALA(A1:A2)"), "C1": "=B1+1"}
    assert Book(workbook(cells))["B1:C3"] == [[30, 31], [NUM, None], [NA, None]]


def test_spill():
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as made:
        sheet = made.add_worksheet()
        sheet.write("A1", 2)
        sheet.write_dynamic_array_formula("B1:B2", "=NSF_FS_GWIZDALA(SEQUENCE(A1))")
        sheet.write_formula("C1", "=SUM(_xlfn.ANCHORARRAY(B1))")
    book = Book(buffer.getvalue())
    book["A1"] = 3
    assert book["C1"] == 18
    assert Book(book.patched().to_bytes()).document.formulas[book.area("B1").first].array.a1 == "B1:B3"


def test_tables():
    cells = {"A1": "n", "B1": "fs", "A2": 10, "A3": 20, "D1": "=SUM(Soil[fs])"}
    cells |= dict.fromkeys(("B2", "B3"), "=NSF_FS_GWIZDALA(Soil[[#This Row],[n]])")
    book = Book(workbook(cells, change=lambda made: made["S"].add_table(Table(displayName="Soil", ref="A1:B3"))))
    assert book["D1"] == 90


@pytest.mark.parametrize("formula", ["THEIRS(1)", "[2]Loads!A1", "IFERROR(THEIRS(1),0)"])
def test_a_cell_beyond_us_keeps_its_value_for_its_dependants(formula):
    book = Book(
        with_rows(f'<row r="1"><c r="A1"><f>{formula}</f><v>30</v></c><c r="B1"><f>NSF_K0(A1)</f><v>9</v></c></row>')
    )
    assert same(book["A1:B1"], [[30, 0.5]])
    assert list(book.not_recalculated) == ["S!A1"]


def test_a_cell_beyond_us_with_no_value_is_not_zero():
    assert Book(workbook({"A1": "=THEIRS(1)", "B1": "=A1+1"}))["B1"] == NA


def test_a_circle_is_named():
    book = Book(workbook({"A1": "=NSF_K0(B1)", "B1": "=A1+1", "C1": "=A1", "D1": "=1+1"}))
    assert book["A1"].reason == "circular reference through S!A1, S!B1"
    assert (book["C1"].reason, book["D1"]) == ("passed on from S!A1", 2)


def test_each_error_has_its_own_reason():
    book = Book(workbook({"A1": 95, "A2": "x", "B1": ArrayFormula("B1:B2", "=NSF_K0(A1:A2)")}))
    assert "95° is impossible" in book["B1"].reason
    assert (book["B2"], "not a number" in book["B2"].reason) == (VALUE, True)


def test_saving_changes_only_stored_values(tmp_path):
    book = template("code_comparison", drag=1000, project="=A & <B>")
    book.save(tmp_path / "out.xlsx")
    before, after = parts(book.document.data), parts((tmp_path / "out.xlsx").read_bytes())
    assert list(before) == list(after)
    assert all(name.startswith("xl/worksheets/sheet") for name in before if before[name] != after[name])
    again = Book(tmp_path / "out.xlsx")
    assert (again.document.formulas, again["project"]) == (book.document.formulas, "=A & <B>")
    assert (
        openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)["Comparison"][
            book.area("allowable_load").a1
        ].value
        == 2635
    )


def test_a_workbook_saved_by_excel_keeps_its_macros_and_values(tmp_path):
    book = Book(shared("xlwings_udf_example.xlsm"))
    book.save(tmp_path / "out.xlsm")
    assert book.not_recalculated
    assert parts((tmp_path / "out.xlsm").read_bytes()) == parts(book.document.data)


@pytest.mark.parametrize(("name", "words"), [("allowable_load", "holds a formula"), ("dragg", "did you mean drag")])
def test_a_bad_setting_is_refused(name, words):
    with pytest.raises(FileError, match=words):
        template("code_comparison", **{name: 1})


@pytest.mark.parametrize(
    "formula",
    [
        "NSF_K0(A{})",
        "[1]!NSF_K0($A{},$A$3)",
        "NSF_FS_BETA(Other!A{},0.5,)",
        "NSF_K0(phi,B{})",
        'NSF_FS_DAVIES_CHAN(A{},"Dense")',
        "NSF_K0(C{above})",
        "NSF_K0(D{})",
    ],
)
def test_a_filled_run_gives_what_its_cells_give(formula, monkeypatch):
    inputs = [30, "30", 4, None, True, "x", NA, 95, *range(10, 40)]
    cells = {f"{sheet}A{row}": value for row, value in enumerate(inputs, 2) for sheet in ("", "Other!")} | {"C1": 30}
    for row in range(2, len(inputs) + 2):
        cells |= {
            f"B{row}": f"=NSF_FS_MEYERHOF(A{row})",
            f"C{row}": "=" + formula.format(row, above=row - 1),
            f"D{row}": f"=A{row}+1",
        }
    data = workbook(cells | {"E1": "=SUM(C12:C20)"}, {"phi": "S!$A$2"})
    together = Book(data)
    together.recalculate()
    monkeypatch.setattr("xlnsf.workbook.filled.SHORTEST", 1000)
    apart = Book(data)
    assert same(together["S!A1:E40"], apart["S!A1:E40"], 1e-14)
    assert [error.reason for error in together.errors.values()] == [error.reason for error in apart.errors.values()]


def test_an_array_formula_of_more_cells_than_the_engine_spills():
    cells = {f"A{row}": row for row in range(1, 6001)} | {"E1": "=SUM(B1:C6000)", "E2": "=C6000"}
    book = Book(workbook(cells | {"B1": ArrayFormula("B1:C6000", "=NSF_FS_ALPHA(A1:A6000,{1,0.5})")}))
    assert (book["S!E1:E2"], book.errors) == ([[1.5 * 6000 * 6001 / 2], [3000]], {})
