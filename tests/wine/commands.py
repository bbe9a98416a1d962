"""The commands, through the xlnsf.exe that pip made."""

import json
import subprocess
import sys

import pytest

from tests.helpers import ROOT, same
from tests.wine.user import XLNSF, User
from xlnsf import Book


@pytest.fixture
def user(tmp_path):
    return User(tmp_path / "José 李")


def test_a_workbook_from_new_to_the_checkers_copy(user):
    user.run(XLNSF, "new", "downdrag", "pieu é.xlsx")
    committed = Book(ROOT / "workbooks" / "downdrag.xlsx").document.values
    assert Book(user.home / "pieu é.xlsx").differences(committed) == []
    assert json.loads(user.run(XLNSF, "calc", "pieu é.xlsx", "--json"))["errors"] == []
    assert "0 findings" in user.run(XLNSF, "audit", "pieu é.xlsx", "-o", "report.html")
    assert "NSF_" in (user.home / "report.html").read_text("utf-8")
    user.run(XLNSF, "export", "pieu é.xlsx", "-o", "copy.xlsx")
    assert Book(user.home / "copy.xlsx").calculation.calls == []
    assert "already exists" in user.run(XLNSF, "new", "downdrag", "pieu é.xlsx", code=2)


def test_import(user):
    (user.home / "layers.csv").write_text("borehole,top,bottom,unit weight\nBH1,0,10,16\nBH1,10,30,20\n")
    assert "1 borehole, 2 layers" in user.run(XLNSF, "import", "layers.csv", "-o", "site.xlsx", "--piles", "2")


def test_greek_survives_a_pipe(user):
    assert "φ" in user.run(XLNSF, "functions", "k0") + user.run(XLNSF, "eval", "=NSF_K0(30)")


def test_double_quotes_carry_a_formula_through_cmd():
    line = f'{XLNSF} eval "=NSF_FS_DAVIES_CHAN(100, ""medium dense"")"'
    done = subprocess.run(line, shell=True, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    assert same(float(done.stdout.split()[0]), 40)


def test_install_doctor_and_uninstall_leave_nothing_behind(user):
    before = set(user.home.rglob("*"))
    assert "no add-in" in user.run(XLNSF, "doctor", code=1)
    user.run(XLNSF, "install")
    assert user.addin.exists()
    user.run(XLNSF, "uninstall")
    assert set(user.home.rglob("*")) == before


def test_the_proof_says_that_there_is_no_excel(user):
    user.run(XLNSF, "install")
    assert "Excel is not installed" in user.run(XLNSF, "doctor", "--excel", code=2)


def test_the_process_behind_a_button(user):
    book = user.home / "essai é.xlsx"
    (user.home / "request.txt").write_bytes(f"xlnsfNew\n{book}\nload_test".encode("utf-16"))
    user.run(sys.executable, "-E", "-P", "-m", "xlnsf.ribbon", user.home)
    assert (user.home / "answer.txt").read_text("utf-16") == f"done\nWrote {book}"
    assert Book(book).error_cells == {}
