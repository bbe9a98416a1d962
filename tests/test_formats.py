"""A copy of a template is audited against the format that it was made in.

The schedules in format_1_imports were written by `xlnsf import` of 0.1.0, with fewer and more rows than the shipped
one; the large one has added columns too. Like those in format_1, they are never regenerated.
"""

import io

import openpyxl
import pytest

import xlnsf
from tests.helpers import ROOT, stored, template
from tools.freeze import freeze
from xlnsf import Book, templates
from xlnsf.catalogue.formula import Rule
from xlnsf.checking import original
from xlnsf.templates import TEMPLATES, audit
from xlnsf.templates.template import FORMAT

COPIES = {path.stem: path for path in sorted((ROOT / "tests").glob("format_1*/*.xlsx"))}


def edited(path, cells=None, change=None):
    book = openpyxl.load_workbook(path)
    for address, value in (cells or {}).items():
        sheet, a1 = address.split("!")
        book[sheet][a1] = value
    if change:
        change(book)
    book.save(data := io.BytesIO())
    return Book(stored(data.getvalue()))


def against_template(book):
    return {str(finding.cell): finding.message for finding in audit(book).findings if finding.kind == "template"}


def lay_out_another(layout):
    layout.sheet("Other", [10] * 5).step("Sum", "", "total", "=1+1")


@pytest.fixture
def later_version(monkeypatch):
    """The next format, in which every template is quite another."""
    for module in (templates, templates.template):
        monkeypatch.setattr(module, "FORMAT", FORMAT + 1)
    for name, each in TEMPLATES.items():
        monkeypatch.setitem(TEMPLATES, name, each._replace(lay_out=lay_out_another, growing=()))


@pytest.mark.parametrize("name", COPIES)
def test_an_untouched_copy_matches_its_format_after_the_templates_change(later_version, name):
    assert against_template(Book(COPIES[name])) == {}


@pytest.mark.parametrize("name", COPIES)
def test_an_overtyped_and_an_altered_formula_are_found(later_version, name):
    formulas = Book(COPIES[name]).document.formulas
    *_, altered, overtyped = (cell for cell, formula in formulas.items() if not formula.array)
    changes = {f"{altered.sheet}!{altered.a1}": f"={formulas[altered].text}+1", f"{overtyped.sheet}!{overtyped.a1}": 7}
    assert set(against_template(edited(COPIES[name], changes))) == {str(altered), str(overtyped)}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("small", {"Units!O16": "ready", "Summary!C10": '=COUNTIF(Piles!$Q$4:$Q$253,"FAIL")', "Piles!I4": 1}),
        ("large", {"Units!O23": "ready", "Summary!C10": '=COUNTIF(Piles!$S$4:$S$253,"FAIL")', "Piles!K4": 1}),
        ("large", {"Units!O19": '=IF(A19="","","ready")', "Summary!C10": '=COUNTIF(Piles!$Q$4:$Q$303,"FAIL")'}),
    ],
)
def test_a_schedule_is_compared_at_its_own_size(name, changes):
    assert set(against_template(edited(COPIES[name], changes))) == set(changes)


@pytest.mark.parametrize(
    ("table", "cells"), [("piles", "Piles!$A$3:$J$6"), ("piles", "Piles!$A$3:$H$303"), ("layers", "Layers!$A$4:$U$9")]
)
def test_a_table_that_was_cut_short_is_found(table, cells):
    assert against_template(
        edited(COPIES["large"], change=lambda book: setattr(book.defined_names[table], "value", cells))
    )


def test_a_range_that_libreoffice_has_respelt_is_no_change():
    formula = '=IF(COUNTA(B12:K12)=0,"",INDEX(Methods!B$6:{}$23,Methods!C$27,ROWS(B$32:B32)))'
    assert against_template(edited(COPIES["friction_methods"], {"Inputs!D32": formula.format("G")})) == {}
    assert against_template(edited(COPIES["friction_methods"], {"Inputs!D32": formula.format("F")}))


def test_a_reworded_header_is_no_change():
    assert against_template(edited(COPIES["large"], {"Piles!D3": "Diameter (m)", "Piles!E3": "Length (ft)"})) == {}


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [
        ("xlnsf_format", 99, "format is 99, and this version of xlnsf knows only 1"),
        ("xlnsf_format", 1.5, "format is 1.5,"),
        ("xlnsf_format", True, "format is TRUE,"),
        ("xlnsf_format", "one", 'format is "one",'),
        ("xlnsf_format", None, "format is missing,"),
        ("xlnsf_template", "../1/load_test", 'Format 1 has no template "../1/load_test"'),
    ],
)
def test_an_unknown_format_or_template_is_one_finding(name, value, said):
    book = Book(COPIES["load_test"])
    book[name] = value
    (finding,) = audit(Book(book.patched().to_bytes())).findings
    assert (finding.cell, finding.kind) == (book.area(name).first, "template")
    assert said in finding.message


def test_a_copy_that_has_lost_the_name_of_its_format():
    (finding,) = audit(edited(COPIES["load_test"], change=lambda book: book.defined_names.pop("xlnsf_format"))).findings
    assert "format is missing" in finding.message


def test_a_format_that_is_not_yet_frozen_comes_from_the_code(later_version):
    data = TEMPLATES["load_test"].build()
    assert audit(Book(data)).findings == []
    assert list(against_template(edited(io.BytesIO(data), {"Other!C1": "=1+2"}))) == ["Other!C1"]


def test_a_remark_survives_rewording_and_excuses_no_other_warning(monkeypatch):
    rules = [
        Rule("advice", lambda safety_factor: safety_factor < 2, "in other words"),
        Rule("advice", lambda safety_factor, eta: safety_factor * eta < 1.1, "a new warning"),
    ]
    monkeypatch.setattr(xlnsf.cp4_allowable, "rules", rules)
    result = audit(Book(COPIES["downdrag"]))
    assert [(each.cell.a1, "in other words" in each.message) for each in result.remarks] == [
        ("D15", True),
        ("D18", True),
    ]
    assert [each.cell.a1 for each in result.findings if "a new warning" in each.message] == ["D18"]


def test_a_new_warning_about_a_shipped_example_is_a_finding(monkeypatch):
    monkeypatch.setattr(xlnsf.cp4_capacity, "rules", [Rule("advice", lambda toe: True, "a new warning")])
    result = audit(template("pile_design"))
    assert result.remarks == []
    assert any("a new warning" in each.message for each in result.findings)


def test_only_the_deliberate_value_in_the_deliberate_cell_is_a_remark():
    result = audit(edited(COPIES["code_comparison"], {"Comparison!B25": 1.2, "Comparison!B26": 1.5}))
    assert [str(each.cell) for each in result.findings] == ["Comparison!D25", "Comparison!D26"]
    assert [each.cell.a1 for each in result.remarks] == ["D28", "D29", "D32"]


def test_every_earlier_format_is_frozen():
    assert set(range(1, FORMAT)) <= set(original.frozen_formats())


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_template_changes_only_with_a_new_format(name):
    if FORMAT not in original.frozen_formats():
        pytest.skip("today's format has not been released")
    assert TEMPLATES[name].original() == original.frozen(FORMAT, name), "raise FORMAT in templates/template.py"


def test_freezing_keeps_all_and_never_overwrites(tmp_path, monkeypatch):
    monkeypatch.setattr(original, "FOLDER", tmp_path)
    freeze(tmp_path / "7")
    assert [original.frozen(7, name) for name in TEMPLATES] == [each.original() for each in TEMPLATES.values()]
    with pytest.raises(SystemExit, match="never changes"):
        freeze(tmp_path / "7")
