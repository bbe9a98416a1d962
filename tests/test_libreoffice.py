"""The functions, live in LibreOffice."""

import os
import subprocess

import pytest

from tests import calc
from tests.arguments import SKIPPED, TABLE, as_workbook, examples
from tests.helpers import NA, NUM, VALUE, program, same, template, workbook
from xlnsf import Book
from xlnsf.addin import libreoffice
from xlnsf.templates import TEMPLATES

# What Calc does to arguments before a macro sees them. The install page lists these.
CALCS_OWN = [
    ("k0", [True], 1 - 0.01745240643728351),
    ("fhwa_structural", [100, 100, 1000, SKIPPED, 2], NUM),
    ("k0", [[[30], [95], ["x"], [NA], [None]]], [[NA]] * 5),
]

MOST_PAGES = {"pile_schedule": 8, "pile_design": 7}

LIVE = """
import sys, time, uno
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
for _ in range(300):
    try:
        context = resolver.resolve(f"uno:pipe,name={sys.argv[1]};urp;StarOffice.ComponentContext")
        break
    except Exception:
        time.sleep(0.2)
desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
book = desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, ())
phi, k0 = (book.Sheets.getByIndex(0).getCellByPosition(column, 0) for column in (0, 1))
phi.Value = 30
k0.Formula = "=NSF_K0(A1)"
for value in (30, 0, 95):
    phi.Value = value
    print(k0.String)
"""


@pytest.fixture(scope="module")
def profile(tmp_path_factory):
    program("soffice")
    folder = tmp_path_factory.mktemp("calc") / "профиль 1"
    libreoffice.install(folder)
    return folder


def test_every_call(profile):
    table = [row for row in TABLE + examples() if row[:2] not in [own[:2] for own in CALCS_OWN]] + CALCS_OWN
    data, addresses = as_workbook(table)
    book, values = Book(data), calc.recalculated(profile, data)
    for row, address in zip(table, addresses, strict=True):
        expected = [cell for line in row[2] for cell in line] if isinstance(row[2], list) else [row[2]]
        assert same([values.get(cell) for cell in book.area(address).cells()], expected), row


@pytest.mark.parametrize("name", TEMPLATES)
def test_template_from_scratch(profile, name):
    book = template(name)
    assert book.differences(calc.recalculated(profile, book.document.data)) == []
    assert book.differences({}) != []


@pytest.mark.parametrize("name", TEMPLATES)
def test_template_as_printed(profile, name):
    pages = calc.printed(profile, template(name).document.data)
    assert len(pages) <= MOST_PAGES.get(name, 8)
    assert [number for number, sizes in enumerate(pages, 1) if min(sizes) < 8] == [], "pages with text below 8 pt"


def test_a_typed_formula_follows_its_input(profile):
    pipe = f"xlnsf{os.getpid()}"
    with calc.running(profile, f"--accept=pipe,name={pipe};urp;"):
        shown = subprocess.check_output(
            ["/usr/bin/python3", "-c", LIVE, pipe], text=True, timeout=120, env=calc.ENVIRONMENT
        )
    assert shown.split() == ["0.5", "1", "#NUM!"]


def test_a_python_that_is_gone_gives_errors(profile, monkeypatch):
    monkeypatch.setattr("sys.executable", str(profile / "gone"))
    libreoffice.install(profile)
    values = calc.recalculated(profile, workbook({"A1": "=NSF_K0(30)", "A2": "=NSF_K0(20)"}))
    monkeypatch.undo()
    libreoffice.install(profile)
    assert list(values.values()) == [VALUE, VALUE]
