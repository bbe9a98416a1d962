"""`xlnsf doctor --excel`, against a stand-in that misbehaves in each way. None of this is a run in Excel."""

import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.helpers import stored, workbook
from tests.stand_in_excel import Computer
from xlnsf import Book, templates
from xlnsf.addin import doctor, excel, excel_driver, proof, safe_xlwings, windows

K0 = stored(workbook({"A1": 7, "A2": 30, "B1": "=NSF_K0(phi)"}, {"idle": "S!$A$1", "phi": "S!$A$2"}))
FILE = Path("xlnsf-doctor.txt")
REAL = templates.TEMPLATES


def use_templates(monkeypatch, **books):
    offered = {name: SimpleNamespace(build=lambda data=data: data) for name, data in books.items()}
    monkeypatch.setattr(templates, "TEMPLATES", offered)


@pytest.fixture
def computer(run, tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE", "APPDATA", "LOCALAPPDATA", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    addin = tmp_path / "home" / excel.NAME
    addin.parent.mkdir()
    addin.touch()
    computer = Computer()
    monkeypatch.setattr(windows, "is_here", lambda: True)
    monkeypatch.setattr(excel, "location", lambda: addin)
    monkeypatch.setattr(doctor, "examine", lambda: iter([doctor.Finding("the installation is sound")]))
    monkeypatch.setattr(safe_xlwings, "load", lambda **_: computer)
    for name in ("win32api", "win32event"):
        monkeypatch.setitem(sys.modules, name, computer)
    use_templates(monkeypatch, first=K0, second=K0)
    return computer


def test_a_sound_excel_passes_and_the_file_holds_all_that_we_need(run, computer):
    excel.log().parent.mkdir(parents=True)
    excel.log().write_text("\n".join(f"old line {number}." for number in range(100)), "utf-16")
    code, out, _ = run("doctor", "--excel")
    assert code == 0
    assert out.splitlines()[1:4] == [
        "ok     first, as opened: bound, and Excel agrees on every calculated cell (1)",
        "ok     first, after binding (formulas entered again: 0): bound, and Excel agrees on every calculated cell (1)",
        "ok     first, with phi changed to 33: bound, and Excel agrees on every calculated cell (1)",
    ]
    assert str(FILE.absolute()) in out.splitlines()[-1]
    text = FILE.read_text("utf-8")
    wanted = ["Excel 16.0, build 12345", "xlwings 0.", "Python 3.", "old line 99.", "number 1: φ", "number 2: φ"]
    assert [words for words in wanted + out.splitlines()[:-1] if words not in text] == []
    assert "old line 0." not in text
    assert [(each.has_quit, each.books) for each in computer.started] == [(True, [])] * 2


# K0 = 1 − sin φ, which is 0.5 at 30° and 0.455361 at 33°.
@pytest.mark.parametrize(
    ("fault", "expected"),
    [
        ("binds late", ["as opened: not bound, with #NAME. in 1"]),
        ("never binds", ["as opened: not bound", r"again: 1\): not bound", "changed to 33: not bound"]),
        ("untaken branch", ["changed to 33: not bound"]),
        ("stale", ["changed to 33: Excel differs in 1 of 1 cells: S!B1 is 0.5, not 0.45536"]),
        ("wrong value", ["as opened: .* is 0.5000001, not 0.5$", "after binding", "changed to 33"]),
        ("does not calculate", ["as opened: .* is blank, not 0.5", "after binding", "changed to 33"]),
        ("no macro", ["binding: the add-in's macro failed: Cannot run the macro.$"]),
        ("cannot open", ["opening the workbook: the test stopped: The file is corrupt.$"]),
        ("does not start", ["starting Excel: the test stopped: Server execution failed$"]),
        ("saves rubbish", ["as opened: the test stopped"]),
        ("crashes", ["as opened: the test stopped: The RPC server is unavailable.$"]),
        ("hangs", ["as opened: the test stopped: it had not finished after 3 s"]),
    ],
)
def test_each_fault_is_named_and_the_next_template_is_still_tested(run, computer, monkeypatch, fault, expected):
    if fault == "hangs":
        monkeypatch.setattr(excel_driver, "PATIENCE_SECONDS", 3)
    computer.faults = [fault]
    code, out, _ = run("doctor", "--excel")
    faults = re.findall("FAULT  first, (.*)", out)
    assert (code, len(faults), out.count("ok     second")) == (1, len(expected), 3)
    for words, found in zip(expected, faults, strict=True):
        assert re.search(words, found)
        assert found in FILE.read_text("utf-8")
    assert all(each.ended.is_set() for each in computer.started)


def test_without_excel_it_says_so(run, computer):
    computer.faults = ["not installed"]
    code, out, error = run("doctor", "--excel")
    assert (code, "Excel is not installed" in error, "2147" in out + error, computer.started) == (2, True, False, [])
    assert "Excel is not installed" in FILE.read_text("utf-8")


def test_without_the_addin_no_excel_is_started(run, computer):
    excel.location().unlink()
    code, _, error = run("doctor", "--excel")
    assert (code, "xlnsf install" in error, computer.started) == (2, True, [])


def test_ctrl_c_ends_our_excel_and_keeps_what_was_found(run, computer):
    computer.faults = ["", "ctrl+c"]
    assert run("doctor", "--excel")[0] == 130
    assert re.search("ok     first, with phi.*\nSTOPPED  by the user", FILE.read_text("utf-8"))
    assert computer.started[1].ended.is_set()


def test_an_excel_of_ours_that_will_not_quit_is_ended(run, computer):
    computer.faults = ["does not quit"]
    assert (run("doctor", "--excel")[0], computer.started[0].ended.is_set()) == (0, True)


@pytest.mark.parametrize(("fault", "left"), [("user's book", ["mine.xlsx"]), ("protected view", [])])
def test_an_excel_in_which_the_user_opened_a_file_is_left_to_them(run, computer, fault, left):
    computer.faults = [fault]
    assert run("doctor", "--excel")[0] == 0
    theirs = computer.started[0]
    assert (theirs.has_quit, theirs.ended.is_set(), theirs.UserControl) == (False, False, True)
    assert [book.Name for book in theirs.books] == left


def test_no_file_is_overwritten_and_plain_doctor_writes_none(run, computer):
    run("doctor")
    assert list(Path().glob("*.txt")) == []
    FILE.write_text("mine")
    Path("xlnsf-doctor-2.txt").mkdir()
    assert "xlnsf-doctor-3.txt" in run("doctor", "--excel")[1]
    assert FILE.read_text() == "mine"


def test_a_folder_that_cannot_be_written_gives_way_to_the_home_folder(run, computer, monkeypatch, tmp_path):
    monkeypatch.setattr(Path, "cwd", lambda: tmp_path / "gone")
    assert run("doctor", "--excel")[0] == 0
    assert (tmp_path / "home" / FILE).exists()


def test_a_log_that_is_not_utf_16_does_not_cost_the_file(run, computer):
    excel.log().parent.mkdir(parents=True)
    excel.log().write_bytes(b"plain text")
    assert (run("doctor", "--excel")[0], FILE.exists()) == (0, True)


def test_a_template_with_no_input_to_change_is_not_passed(run, computer, monkeypatch):
    use_templates(monkeypatch, fixed=workbook({"A1": "=NSF_K0(30)"}))
    code, out, _ = run("doctor", "--excel")
    assert (code, "this is not tested" in out) == (1, True)


@pytest.mark.parametrize("name", list(REAL))
def test_each_real_template_passes_and_its_change_would_show_a_stale_cell(run, computer, monkeypatch, name):
    data = REAL[name].build()
    use_templates(monkeypatch, **{name: data})
    code, out, _ = run("doctor", "--excel")
    assert (code, out.count(f"ok     {name}")) == (0, 3), out
    change = proof.telling_change(data)
    assert change.book.differences(Book(data).calculation.values)
    assert name != "pile_design" or change.name == "code"
