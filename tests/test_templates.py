"""What holds for every template, and the generated files."""

import pytest

from tests.helpers import ROOT, parts, same, template
from tools import generate
from xlnsf import Book
from xlnsf.templates import TEMPLATES
from xlnsf.workbook import syntax

STALE = "run: python -m tools.generate"
AFTER_2016 = {"LET", "LAMBDA", "XLOOKUP", "XMATCH", "FILTER", "SORT", "SEQUENCE", "IFS", "SWITCH", "MAXIFS", "MINIFS"}
AFTER_2016 |= {"TEXTJOIN", "CONCAT", "UNIQUE"}


@pytest.mark.parametrize("path", generate.TEXTS)
def test_generated_text_is_fresh(path):
    assert (ROOT / path).read_bytes().decode() == generate.TEXTS[path](), STALE


@pytest.mark.parametrize("name", TEMPLATES)
def test_committed_workbook_is_fresh(name):
    old, new = template(name).document, Book(TEMPLATES[name].build()).document
    assert (old.formulas, old.names, set(old.values)) == (new.formulas, new.names, set(new.values)), STALE
    assert [cell for cell, value in new.values.items() if not same(old.values[cell], value, 1e-6)] == [], STALE


@pytest.mark.parametrize("name", TEMPLATES)
def test_template_is_whole_and_suits_excel_2016(name):
    book = template(name)
    document = book.document
    assert (book.errors, book.not_recalculated) == ({}, {})
    assert set(document.formulas) <= set(document.values)
    assert (book["xlnsf_template"], book["xlnsf_format"]) == (name, 2)
    calls = [node for cell in document.formulas for node in syntax.walk(document.nodes(cell)) if node.function]
    assert not {node.function for node in calls} & AFTER_2016
    assert not any(formula.spills for formula in document.formulas.values())
    assert "xl/charts/chart1.xml" in parts(document.data)
    texts = [node.text for cell in document.formulas for node in syntax.walk(document.nodes(cell))]
    assert max(map(len, texts)) <= 257, "Excel refuses a longer text in a formula"
