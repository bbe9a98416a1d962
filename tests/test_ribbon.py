"""Each button, from its VBA through its command to its result, on a simulated Excel and real files."""

import re

import openpyxl
import pytest
from lxml import etree

from tests import com
from tests.excel_model import do, excel_with
from tests.report_jobs import PLAIN, PLAIN_PILE, design
from tests.windows_model import Control, Desktop
from xlnsf import cli
from xlnsf.addin import vba
from xlnsf.addin.buttons import BUTTONS
from xlnsf.templates import TEMPLATES
from xlnsf.workbook.book import Book


@pytest.fixture
def excel():
    return excel_with(com.Server())


@pytest.fixture
def desktop(excel, tmp_path):
    folders = [tmp_path / "José 名 & co" / name for name in ("My documents", "Temp")]
    for folder in folders:
        folder.mkdir(parents=True)
    yield (made := Desktop(excel, *folders))
    assert list(made.temporary.iterdir()) == []
    assert excel.evaluate("Application.StatusBar") is False


@pytest.fixture
def edited(excel, desktop):
    """A workbook whose file has 10°, and in which 30° has been typed since."""
    path, book = desktop.documents / "Pier 名 4.xlsx", openpyxl.Workbook()
    book.active["A1"], book.active["A2"] = 10, "=NSF_K0(A1)"
    book.save(path)
    before = path.read_bytes()
    excel.open_workbook(path)
    do(excel, 'Range("A1").Value = 30')
    yield path
    assert path.read_bytes() == before


def press(excel, *control):
    excel.run("XlnsfRibbon", Control(*control))


def menu(excel):
    code = "Function Dropped(control)\nDim xml\nXlnsfTemplateMenu control, xml\nDropped = xml\nEnd Function"
    excel.add_module(code, name="user")
    return etree.fromstring(excel.run("Dropped", Control("xlnsfNew")))


def test_the_tab_has_each_button_once():
    (tab,) = etree.fromstring(vba.ribbon()).iter("{*}tab")
    labels = ["New", "Import boreholes", "Explain cell", "Audit", "Report", "Checker's copy", "Functions", "Repair"]
    assert set(labels) <= {button.get("label") for group in tab for button in group}
    assert len({each.get("id") for each in tab.iter()}) == len(list(tab.iter()))
    assert {button.command for button in BUTTONS.values() if not button.macro} <= set(cli.commands.commands)


def test_new_lists_the_registry_and_opens_the_one_chosen(excel, desktop):
    items = menu(excel)
    assert [item.get("tag") for item in menu(excel)] == list(TEMPLATES)
    assert len(desktop.commands) == 1
    item = items[list(TEMPLATES).index("load_test")]
    for name in ("load_test.xlsx", "load_test 2.xlsx"):
        press(excel, item.get("id"), item.get("tag"))
        assert excel.evaluate("ActiveWorkbook.Name") == name
        assert Book(desktop.documents / name)["xlnsf_template"] == "load_test"
    assert desktop.messages == []


def test_the_checkers_copy_has_the_unsaved_changes(excel, desktop, edited):
    desktop.run = desktop.as_a_process
    press(excel, "xlnsfExport")
    copy = desktop.documents / "Pier 名 4 for checking.xlsx"
    assert desktop.messages == [f"Wrote {copy}: 1 cell in plain formulas, 0 frozen"]
    assert excel.evaluate("ActiveWorkbook.Name") == copy.name
    assert openpyxl.load_workbook(copy, data_only=True)["Sheet"]["A2"].value == pytest.approx(0.5)
    assert "NSF_" not in openpyxl.load_workbook(copy)["Sheet"]["A2"].value


def test_the_audit_opens_its_report_even_with_findings(excel, desktop, edited):
    do(excel, 'Range("A3").Formula = "=NSF_K0(95)"')
    press(excel, "xlnsfAudit")
    report = desktop.documents / "Pier 名 4 audit.html"
    assert (desktop.shown, desktop.messages) == ([str(report)], [])
    assert all(words in report.read_text("utf-8") for words in ("Pier 名 4.xlsx", "sin(30°)", "95° is impossible"))
    assert "xlnsf-" not in report.read_text("utf-8")
    assert excel.evaluate("ActiveWorkbook.Name & ActiveWorkbook.Saved") == "Pier 名 4.xlsxFalse"


def test_the_report_is_of_the_open_workbook_and_opens_in_the_browser(excel, desktop):
    path = desktop.documents / "Pier 名 4.xlsx"
    path.write_bytes(before := design(PLAIN, PLAIN_PILE))
    excel.open_workbook(path)
    do(excel, 'Worksheets("Pile").Range("B13").Value = 900')
    press(excel, "xlnsfReport")
    report = desktop.documents / "Pier 名 4 report.html"
    assert (desktop.shown, desktop.messages, path.read_bytes()) == ([str(report)], [], before)
    assert all(words in report.read_text("utf-8") for words in ("from Pier 名 4.xlsx", "900 + 1 × 351.6 ≤"))


def test_a_workbook_with_no_pile_has_no_report(excel, desktop, edited):
    press(excel, "xlnsfReport")
    assert desktop.shown == []
    assert "Pier 名 4.xlsx: there is no pile to report" in desktop.messages[0]


def test_a_workbook_that_was_never_saved_is_audited(excel, desktop):
    press(excel, "xlnsfAudit")
    assert desktop.shown == [str(desktop.documents / "Book1 audit.html")]


def test_import_takes_several_files(excel, desktop):
    desktop.picked = [desktop.documents / name for name in ("sité 名.csv", "piles.csv")]
    desktop.picked[0].write_text("borehole,top,base,unit_weight\nBH1,0,10,16\nBH1,10,25,19\n")
    desktop.picked[1].write_text("pile,borehole,diameter,length\nP1,BH1,0.6,18\n")
    press(excel, "xlnsfImport")
    assert excel.evaluate("ActiveWorkbook.Name") == "sité 名 schedule.xlsx"
    assert "2 layers, 0 SPTs, 1 pile" in desktop.messages[0]


def test_a_refusal_is_in_the_commands_own_words(excel, desktop, run):
    desktop.picked = [desktop.documents / "名.csv"]
    desktop.picked[0].write_text("")
    press(excel, "xlnsfImport")
    code, _, refusal = run("import", desktop.picked[0], "-o", "out.xlsx")
    assert (code, desktop.messages) == (2, ["Nothing was written. " + refusal.removeprefix("xlnsf: ").strip()])
    assert list(desktop.documents.iterdir()) == desktop.picked


def test_functions_opens_the_list(excel, desktop):
    press(excel, "xlnsfFunctions")
    assert "NSF_K0(phi, [ocr])" in [row[0] for row in excel.sheet(1).rows()]
    assert list(desktop.documents.iterdir()) == []


@pytest.mark.parametrize(("button", "name"), [("xlnsfExport", "mine.xlsx"), ("xlnsfAudit", "mine.html")])
def test_a_file_is_never_overwritten(excel, desktop, edited, button, name):
    (mine := desktop.documents / name).write_text("mine")
    desktop.save_as = str(mine.with_suffix(""))
    press(excel, button)
    assert (mine.read_text(), "already exists" in desktop.messages[0]) == ("mine", True)


def test_nor_is_the_open_workbook(excel, desktop, edited):
    desktop.save_as = str(edited)
    press(excel, "xlnsfExport")
    assert "already exists" in desktop.messages[0]


@pytest.mark.parametrize("button", ["xlnsfImport", "xlnsfAudit"])
def test_cancel_does_nothing(excel, desktop, button):
    desktop.save_as = False
    press(excel, button)
    assert desktop.commands + desktop.messages == []


def test_a_python_that_gives_no_answer_is_reported(excel, desktop):
    desktop.run = lambda words: None
    press(excel, "xlnsfFunctions")
    assert desktop.messages == ["Nothing was written. Python did not answer. Run: xlnsf doctor"]


def test_no_button_runs_from_a_cell(excel, desktop):
    cell = excel.workbook.sheets_[0].vba_get("Range", ["A1"])
    for macro in ("XlnsfRibbon", "XlnsfRunButton", "XlnsfTemplates"):
        excel.run(macro, cell)
    excel.workbook.application.caller = cell
    for button in BUTTONS:
        press(excel, button)
    excel.run("XlnsfExplainCell")
    assert (desktop.commands, desktop.messages, excel.dialogs, len(excel.workbooks())) == ([], [], [], 1)


def test_whatever_touches_a_file_or_a_process_takes_what_no_formula_can_give():
    """Excel lets a formula call even a private procedure."""
    procedures = re.findall(r"(?ms)^(\w+ (?:Sub|Function) [^\n]*)(.*?)^End ", "".join(vba.macro_modules().values()))
    heads = [head for head, body in procedures if re.search(r"CreateObject|\.disk|SaveCopyAs|Workbooks\.Open", body)]
    assert len(heads) > 4
    assert [head for head in heads if "(work As Job" not in head] == []
