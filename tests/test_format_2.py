"""The filled-in copies in format_2 stand for users' workbooks. Until the release, tools/fixtures.py makes them."""

import pytest

from tests.helpers import ROOT
from tests.test_formats import against_template, edited, lay_out_another
from tools import fixtures
from tools.freeze import freeze
from xlnsf import Book, templates
from xlnsf.checking import original
from xlnsf.templates import TEMPLATES

COPIES = {name: ROOT / "tests" / "format_2" / f"{name}.xlsx" for name in TEMPLATES}
REMAKE = "until format 2 is released, make the copies again with python -m tools.fixtures"
each_copy = pytest.mark.parametrize("name", COPIES)


@pytest.fixture(scope="module")
def released_formats(tmp_path_factory):
    """The frozen formats. Until format 2 is among them, it is frozen here as it stands."""
    if 2 in original.frozen_formats():
        return original.FOLDER
    freeze((folder := tmp_path_factory.mktemp("formats")) / "2")
    return folder


@pytest.fixture
def later_version(released_formats, monkeypatch):
    """Format 3, in which every template is quite another."""
    monkeypatch.setattr(original, "FOLDER", released_formats)
    monkeypatch.setattr(templates, "FORMAT", 3)
    for name, each in TEMPLATES.items():
        monkeypatch.setitem(TEMPLATES, name, each._replace(lay_out=lay_out_another, growing=()))


@each_copy
def test_a_copy_still_gives_its_stored_results(name):
    book = Book(COPIES[name])
    assert (book["xlnsf_template"], book["xlnsf_format"], book["project"]) == (name, 2, "Format 2")
    assert (book.errors, book.not_recalculated) == ({}, {})
    assert book.differences(book.document.values) == [], REMAKE


@each_copy
def test_every_name_of_a_copy_is_kept(name):
    names = {defined.name for defined in Book(COPIES[name]).document.names.values() if defined.name[0] != "_"}
    assert names <= set(TEMPLATES[name].layout().names), REMAKE


@each_copy
def test_an_untouched_copy_matches_its_format_after_the_templates_change(later_version, name):
    assert against_template(Book(COPIES[name])) == {}, REMAKE


@each_copy
def test_an_overtyped_and_an_altered_formula_are_found(later_version, name):
    formulas = Book(COPIES[name]).document.formulas
    *_, altered, overtyped = (cell for cell, formula in formulas.items() if not formula.array)
    changes = {f"{altered.sheet}!{altered.a1}": f"={formulas[altered].text}+1", f"{overtyped.sheet}!{overtyped.a1}": 7}
    assert set(against_template(edited(COPIES[name], changes))) == {str(altered), str(overtyped)}, REMAKE


def test_the_designs_drag_by_hand():
    """Water stands 2 m down and the cut-off 1 m. σ′v is 18, 36, 54.38 and 128.66 kPa at 1, 2, 4 and 16 m."""
    fill, clay = 0.3 * ((18 + 36) / 2 + (36 + 54.38) / 2 * 2), 0.2 * (54.38 + 128.66) / 2 * 12
    book = Book(COPIES["pile_design"])
    assert (book["neutral_plane"], book["drag_load"]) == pytest.approx((16, 0.6 * 3.14159265 * (fill + clay)))


def test_a_released_formats_copies_are_never_made_again(tmp_path, monkeypatch):
    monkeypatch.setattr(fixtures, "FORMAT", 1)
    with pytest.raises(SystemExit, match="never change"):
        fixtures.write(tmp_path)
    assert list(tmp_path.iterdir()) == []
