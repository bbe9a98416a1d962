"""`xlnsf calc` sets a template's verdict and main results apart."""

import json

import pytest

from tests.helpers import ROOT, workbook
from xlnsf import Book
from xlnsf.checking.main_results import MAIN_RESULTS
from xlnsf.templates import TEMPLATES

DESIGN = ROOT / "tests" / "format_1" / "pile_design.xlsx"


def paragraphs(out):
    return [[" ".join(line.split()) for line in part.splitlines()] for part in out.split("\n\n")]


def test_a_design_of_format_1(run):
    """The numbers are those that 0.1.0 stored in the file."""
    said, main, others, *_ = paragraphs(run("calc", DESIGN)[1])
    assert [line.split()[:2] for line in said] == [["verdict", "FAIL:"], ["remarks", "Warning:"]]
    assert main == [
        "Main results",
        "neutral_plane 22.5 m",
        "drag_load 1424.03 kN",
        "utilisation 1.05182",
        "allowable_load 478.185 kN",
        "required_length 29.58 m",
        "test_load 2508.21 kN",
    ]
    assert others[0] == "Other named results"
    assert "toe_depth 29.5" in others
    assert not {line.split()[0] for line in others} & set(MAIN_RESULTS["pile_design"].names)


def test_a_word_has_no_unit(run):
    assert "required_length none" in paragraphs(run("calc", DESIGN, "--set", "load=20000")[1])[1]


def test_json_has_every_name_as_before(run):
    results = json.loads(run("calc", DESIGN, "--json")[1])["results"]
    assert list(results) == list(Book(DESIGN).results)
    assert results["neutral_plane"] == 22.5


@pytest.mark.parametrize("name", TEMPLATES)
def test_each_unit_is_the_one_on_the_sheet(name):
    layout, main = TEMPLATES[name].layout(), MAIN_RESULTS[name]
    entries = {cell: entry for sheet in layout.sheets for cell, entry in sheet.entries.items()}
    assert set(main.names) <= set(layout.names)
    for result, unit in main.units.items():
        cell = layout.names[result].first
        assert entries[cell.moved(0, entries[cell].span)].value == unit, result


@pytest.mark.parametrize("name", TEMPLATES)
def test_each_template_opens_with_its_verdict(run, name):
    run("new", name)
    assert run("calc", f"{name}.xlsx")[1].split()[0] in ("verdict", "summary")


def test_another_workbook_has_no_main_results(run, tmp_path):
    (tmp_path / "a.xlsx").write_bytes(workbook({"A1": "=1+1", "A2": "=2+2"}, {"toe": "S!$A$1", "verdict": "S!$A$2"}))
    assert paragraphs(run("calc", "a.xlsx")[1])[0] == ["toe 2", "verdict 4"]
