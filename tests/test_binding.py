"""Binding, run in a VBA interpreter on a simulated Excel; tests/excel_model.py gives its rule."""

import re

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

from tests import com
from tests.excel_model import do, entered, excel_with, opened
from tests.helpers import VALUE
from xlnsf.addin.binding import bare_calls
from xlnsf.templates import TEMPLATES
from xlnsf.workbook.book import Book

SETTINGS = ("Calculation", "EnableEvents", "ScreenUpdating", "AutoCorrect.AutoFillFormulasInLists")


@pytest.fixture
def server():
    return com.Server()


@pytest.fixture
def excel(server):
    return excel_with(server)


@pytest.fixture
def open_with(excel, tmp_path):
    def made(cells, change=None):
        book = openpyxl.Workbook()
        for cell, value in cells.items():
            book.active[cell] = value
        if change:
            change(book)
        book.save(tmp_path / "book.xlsx")
        return opened(excel, tmp_path / "book.xlsx")

    return made


def bind(excel, book):
    return excel.run("XlnsfBind", book)


def settings(excel):
    return [excel.evaluate(f"Application.{name}") for name in SETTINGS]


def formulas(book):
    arrays = {sheet.name: dict(sheet.array_formulas) for sheet in book.sheets_}
    cells = {(sheet.name, at): cell.formula for sheet in book.sheets_ for at, cell in sheet.cells_.items()}
    return arrays, {place: formula for place, formula in cells.items() if formula}


def test_pile_design_is_bound_whole_as_it_opens(excel, server, tmp_path):
    path = tmp_path / "design.xlsx"
    path.write_bytes(data := TEMPLATES["pile_design"].build())
    book = opened(excel, path)
    calls, before, were = set(book.unbound), formulas(book), settings(excel)
    silent = [at for at in calls if not excel.evaluate('IsError(Sheets("{}").Cells({}, {}).Value)'.format(*at))]
    assert len(silent) > len(calls) / 2 > 20  # most show no sign, since they are in a branch that is not taken

    excel.run("host_WorkbookOpen", book)

    assert sorted(entered(book)) == sorted(calls)
    assert (formulas(book), settings(excel), excel.dialogs) == (before, were, [])
    assert (excel.evaluate("ActiveWorkbook.Saved"), path.read_bytes()) == (True, data)
    assert [name for name in server.names if not name.startswith("NSF_")] == ["XLNSF_BARE"]
    headless = Book(path)
    for cell in headless.document.formulas:
        wanted = headless.value(cell)
        if isinstance(wanted, float):
            assert excel.sheet(cell.sheet).value(cell.a1) == pytest.approx(wanted, abs=1e-9), cell
    assert all(sheet.calculates for sheet in book.sheets_)
    assert (bind(excel, book), server.names.count("XLNSF_BARE")) == (0, 1)


def test_a_call_in_an_untaken_branch_works_once_it_is_taken(excel, open_with):
    assert bind(excel, open_with({"A1": 0, "A2": "=IF(A1=1,NSF_K0(30),7)"})) == 1
    do(excel, 'Range("A1").Value = 1')
    assert excel.sheet(1).value("A2") == pytest.approx(0.5)


def test_names_are_bound(excel, open_with):
    def named(book):
        book.defined_names["at_rest"] = DefinedName("at_rest", attr_text="_xludf.NSF_K0(30)")
        book.defined_names["other"] = DefinedName("other", attr_text="Sheet!$A$1")

    book = open_with({"A1": "=2*at_rest"}, named)
    assert (bind(excel, book), entered(book)) == (1, ["at_rest"])
    assert excel.sheet(1).value("A1") == pytest.approx(1)


@pytest.mark.parametrize(
    "cells", [{"A1": "=1+1"}, {"A1": 5}, {"A1": '="NSF_K0("', "A2": "NSF_K0(3)", "A3": "=NSF_X(1)"}]
)
def test_a_workbook_that_does_not_call_us_is_left_alone(excel, server, open_with, cells):
    book = open_with(cells)
    assert (bind(excel, book), entered(book), server.calls) == (0, [], len(cells) > 1)


def test_one_sign_in_a_linked_workbook_binds_it_all(excel, open_with):
    book = open_with({"A1": "=NSF_K0(30)", "A2": "=IF(TRUE,1,NSF_K0(30))"})
    do(excel, 'Range("A3").Formula = "=NSF_K0(30)"')
    assert (bind(excel, book), book.unbound) == (3, set())


def test_a_prefix_is_a_sign_even_in_an_untaken_branch(excel, open_with):
    book = open_with({"A1": '=IF(TRUE,"_xludf.NSF_K0(",_xludf.NSF_K0(30))'})
    do(excel, 'Range("A3").Formula = "=NSF_K0(30)"')
    assert (bind(excel, book), excel.sheet(1).formula("A1")) == (2, '=IF(TRUE,"_xludf.NSF_K0(",NSF_K0(30))')


def test_repair_enters_what_shows_no_sign(excel, open_with):
    book = open_with({"A1": "=IF(TRUE,1,NSF_K0(30))", "A2": "=THEIRS(1)"})
    do(excel, 'Range("A3").Formula = "=NSF_K0(30)"')
    assert bind(excel, book) == 0
    excel.run("XlnsfRepairWorkbook")
    assert (book.unbound, excel.dialogs[0][1]) == (set(), "Formulas entered again: 2.")


@pytest.mark.parametrize("padding", [0, 150])
def test_an_array_keeps_its_place_however_long_its_formula(excel, open_with, padding):
    formula = "=NSF_K0(A1:A2)" + "+0" * padding
    book = open_with({"A1": 30, "A2": 0, "B1": ArrayFormula("B1:B2", formula)})
    assert bind(excel, book) == 1
    assert excel.evaluate('Range("B2").CurrentArray.Address & Range("B2").FormulaArray') == "$B$1:$B$2" + formula
    assert [excel.sheet(1).value(cell) for cell in ("B1", "B2")] == pytest.approx([0.5, 1])


def test_an_array_that_cannot_be_entered_is_kept_and_listed(excel, open_with):
    formula = "=_xludf.NSF_K0(A1:A2)" + "+0" * 150
    book = open_with({"B1": ArrayFormula("B1:B2", formula)})
    before = formulas(book)
    assert re.fullmatch("Formulas entered again: 0.* Sheet!B1", excel.run("XlnsfRepair", book))
    assert formulas(book) == before


def test_an_excel_with_no_formula2_is_bound(excel, open_with, monkeypatch):
    def missing(*_):
        raise com.VBARuntimeError(438, "Object doesn't support this property or method")

    book = open_with({"A1": "=NSF_K0(30)"})
    spec = book.sheets_[0].vba_get("Range", ["A1"]).vba_member("Formula2")
    monkeypatch.setattr(spec, "getter", missing)
    monkeypatch.setattr(spec, "setter", missing)
    assert [bind(excel, book), bind(excel, book)] == [1, 0]


def test_a_spill_stays_a_spill_and_a_single_value_stays_single(excel, open_with):
    book = open_with({"A1": 30, "A2": 0, "C1": "=NSF_K0(A1:A2)"})
    do(excel, 'Range("B1").Formula2 = "=NSF_K0(A1:A2)"')
    assert bind(excel, book) == 2
    assert [excel.sheet(1).value(cell) for cell in ("B2", "C2")] == [1, None]
    assert not excel.evaluate('Range("B1").HasArray')


def test_a_cell_formatted_as_text_keeps_its_formula(excel, open_with):
    book = open_with({"A1": "=NSF_K0(30)"}, lambda book: setattr(book.active["A1"], "number_format", "@"))
    assert bind(excel, book) == 1
    assert excel.evaluate('Range("A1").HasFormula & Range("A1").NumberFormat') == "True@"


def test_a_protected_sheet_stays_so_and_the_user_is_told(excel, open_with):
    book = open_with({"A1": "=NSF_K0(30)", "A2": "=NSF_K0(0)", "A3": "=NSF_K0(1)", "B1": 4})
    do(excel, 'Range("A2").Locked = False', 'Range("A3").FormulaHidden = True', 'ActiveSheet.Protect "secret"')
    excel.run("host_WorkbookOpen", book)
    assert (entered(book), excel.evaluate("ActiveSheet.ProtectContents")) == ([("Sheet", 2, 1)], True)
    (message,) = excel.dialogs
    assert "Unprotect the sheet" in message[1]
    assert "Sheet!A1" in message[1]


def test_manual_calculation_and_unsaved_changes_stay(excel, open_with):
    book = open_with({"A1": "=A2*2", "A2": "=NSF_K0(30)"})
    do(excel, "Application.Calculation = xlCalculationManual", 'Range("B1").Value = 1')
    before = settings(excel)
    assert bind(excel, book) == 1
    assert (settings(excel), excel.evaluate("ActiveWorkbook.Saved")) == (before, False)
    assert excel.sheet(1).value("A1") == pytest.approx(1)


@pytest.mark.parametrize("then", ["activated", "idle"])
def test_leaving_protected_view_waits_until_excel_is_ready(excel, open_with, then):
    book = open_with({"A1": "=NSF_K0(30)"})
    book.application.protected_views.count = 1
    excel.run("host_WorkbookOpen", book)
    assert entered(book) == []
    (timer,) = book.application.timers
    excel.run(*(("host_WorkbookActivate", book) if then == "activated" else (timer.partition("!")[2],)))
    excel.run("XlnsfBindWaiting")
    assert entered(book) == [("Sheet", 1, 1)]


def test_workbooks_already_open_are_bound(excel, open_with):
    book = open_with({"A1": "=NSF_K0(30)"})
    excel.run("Workbook_Open")
    excel.run(book.application.timers[-1].partition("!")[2])
    assert entered(book) == [("Sheet", 1, 1)]


def test_without_python_nothing_is_changed(excel, server, open_with):
    book = open_with({"A1": "=NSF_K0(30)"})
    server.is_dead, before = True, settings(excel)
    with pytest.raises(com.VBARuntimeError, match="nothing was changed"):
        bind(excel, book)
    assert (entered(book), settings(excel)) == ([], before)


def test_a_cell_cannot_bind(excel, open_with):
    book = open_with({"A1": "=NSF_K0(30)"})
    cell = book.sheets_[0].vba_get("Range", ["B1"])
    refused = [excel.interpreter.run("XlnsfBind", [given]) for given in (cell, "book.xlsx")]
    book.application.caller = cell
    refused.append(excel.interpreter.run("XlnsfBind", [book]))
    excel.run("XlnsfRepairWorkbook")
    excel.run("XlnsfOpened", book, True)
    assert (list(map(com.as_shown, refused)), entered(book), excel.dialogs) == ([VALUE] * 3, [], [])


BARE = {
    r"='C:\O''N (2)\xlnsf.xlam'!NSF_K0([1]!NSF_PHI_SPT(A1))+'[b.xlsx]S'!A1": "=NSF_K0(NSF_PHI_SPT(A1))+'[b.xlsx]S'!A1",
    r"=@'C:\名\XLNSF.xlam'!udfs.NSF_K0(A1#)": "=@NSF_K0(A1#)",
    "=xlnsf.xlam!NSF_K0(Soil[[#This Row],[it''s]])": "=NSF_K0(Soil[[#This Row],[it''s]])",
    '=_xludf.nsf_k0(30)&"""_xludf.NSF_K0("': '=nsf_k0(30)&"""_xludf.NSF_K0("',
    r"='C:\xlnsf\theirs.xlam'!NSF_K0(30)": "",
    "=MY_NSF_K0(30)+'NSF_K0(1)'!A1+T[NSF_K0(x)]+NSF_K0": "",
    "=_xludf.NSF_NO_SUCH(1)": "",
}


def test_only_the_prefixes_of_our_own_calls_are_taken_off():
    assert bare_calls("\x1e".join(BARE)).split("\x1e") == list(BARE.values())
