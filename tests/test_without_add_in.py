"""What someone meets who has no add-in, or who gets a workbook that Excel has saved."""

import os
import re
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from tests.calc import recalculated
from tests.helpers import ROOT, parts, template, with_rows, zipped
from tools.generate import PLAIN
from xlnsf import Book
from xlnsf.addin import libreoffice
from xlnsf.templates import TEMPLATES
from xlnsf.templates.layout import NO_ADD_IN
from xlnsf.workbook.references import Cell

FAMILY = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def saved_by_excel():
    rows = (
        '<row r="1"><c r="A1"><f>[1]!NSF_K0(30)+_xll.NSF_K0(0)</f><v>1.5</v></c>'
        '<c r="B1" t="str"><f>"[1]!NSF_K0("&amp;1</f></c><c r="C1"><f>twice</f></c></row>'
    )
    contents = parts(with_rows(rows))
    contents["xl/externalLinks/externalLink1.xml"] = "<externalLink/>"
    contents["xl/externalLinks/_rels/externalLink1.xml.rels"] = (
        '<Relationships><Relationship Id="a" Type="p" Target="xlnsf.xlam" TargetMode="External"/></Relationships>'
    )
    reference = f'<externalReferences><externalReference xmlns:r="{FAMILY}" r:id="x"/></externalReferences>'
    name = '<definedNames><definedName name="twice">2*[1]!NSF_K0(30)</definedName></definedNames>'
    workbook = re.sub(rb"<definedNames ?/>", b"", contents["xl/workbook.xml"])
    contents["xl/workbook.xml"] = workbook.replace(b"</sheets>", f"</sheets>{reference}{name}".encode())
    link = f'<Relationship Id="x" Type="{FAMILY}/externalLink" Target="externalLinks/externalLink1.xml"/>'
    rels = "xl/_rels/workbook.xml.rels"
    contents[rels] = contents[rels].replace(b"</Relationships>", f"{link}</Relationships>".encode())
    return zipped(contents)


def test_unlink_gives_bare_calls_that_libreoffice_calculates(run, tmp_path):
    Path("saved.xlsx").write_bytes(saved_by_excel())
    assert run("unlink", "saved.xlsx", "-o", "bare.xlsx")[:2] == (0, "Wrote bare.xlsx: 2 formulas unlinked\n")
    cells = [cell.value for cell in openpyxl.load_workbook("bare.xlsx").active[1]]
    assert cells == ["=NSF_K0(30)+NSF_K0(0)", '="[1]!NSF_K0("&1', "=twice"]
    assert openpyxl.load_workbook("bare.xlsx", data_only=True).active["A1"].value == 1.5
    data = Path("bare.xlsx").read_bytes()
    assert not any("externalLink" in part for part in parts(data))
    libreoffice.install(tmp_path / "profile")
    values = recalculated(tmp_path / "profile", data)
    assert [values[Cell("S", 1, 1)], values[Cell("S", 1, 3)]] == pytest.approx([1.5, 1])


def test_unlink_never_writes_over_its_original(run):
    Path("saved.xlsx").write_bytes(data := saved_by_excel())
    assert (run("unlink", "saved.xlsx", "-o", "saved.xlsx")[0], Path("saved.xlsx").read_bytes()) == (2, data)


@pytest.mark.parametrize("name", TEMPLATES)
def test_the_top_line_is_the_title_while_the_add_in_runs(name):
    book = template(name)
    for sheet in book.document.sheets:
        cell = Cell(sheet, 1, 1)
        assert NO_ADD_IN in book.document.formulas[cell].text
        assert book.value(cell) != NO_ADD_IN


def test_without_the_add_in_every_sheet_says_why(tmp_path):
    book = template("pile_design")
    values = recalculated(tmp_path / "profile", book.document.data)
    assert {values[Cell(sheet, 1, 1)] for sheet in book.document.sheets} == {NO_ADD_IN}


@pytest.mark.parametrize("name", PLAIN)
def test_a_plain_copy_is_current_and_needs_nothing(run, tmp_path, name):
    assert run("new", name, "--plain")[0] == 0
    data = Path(f"{name}.xlsx").read_bytes()
    committed = Book(ROOT / "workbooks" / f"{name}_plain.xlsx")
    assert committed.document.formulas == Book(data).document.formulas
    assert template(name).differences(recalculated(tmp_path / "profile", committed.document.data)) == []


def test_redirected_output_is_utf_8():
    script = "import sys; sys.stdout.reconfigure(encoding='cp1252'); from xlnsf.cli import main; main(sys.argv[1:])"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONIOENCODING"}
    command = [sys.executable, "-c", script, "eval", "=NSF_CP4_ALLOWABLE(2000,4610,2800,0.67,2)"]
    assert "Fs − η" in subprocess.run(command, capture_output=True, env=environment).stdout.decode()
