"""Workbooks that Excel saved, in which each stored value is Excel's own answer."""

from functools import cache
from typing import NamedTuple

import pytest

from tests.helpers import ROOT, shared
from xlnsf import Book
from xlnsf.workbook.book import agree

FILES = """CONVERT COUNTIF FLOOR_CEILING HVLOOKUP INDEX LET LINEST_LOGEST MATCH MIN_MAX MOD_QUOTIENT MROUND_TRUNC_INT
ROUND SUMIFS SUMPRODUCT TEXT TREND_GROWTH XLOOKUP arithmetic defined_names logical tables"""


class Outcome(NamedTuple):
    agreeing: int
    left_as_stored: int
    overwritten: dict


@cache
def outcome(name):
    book = Book(shared(f"excel/{name}.xlsx"))
    stored, written, calculation = (
        book.document.values,
        Book(book.patched().to_bytes()).document.values,
        book.calculation,
    )
    cells = [cell for cell in book.calculated_cells() if cell in stored]
    kept = {
        cell
        for anchor in calculation.kept
        for cell in (calculation.arrays[anchor].cells() if anchor in calculation.arrays else [anchor])
    }
    left = len(kept.intersection(cells))
    apart = {
        str(cell): (stored[cell], written.get(cell)) for cell in cells if not agree(stored[cell], written.get(cell))
    }
    return Outcome(len(cells) - left - len(apart), left, apart)


@pytest.mark.parametrize("name", FILES.split())
def test_no_stored_value_is_overwritten_by_another(name):
    assert outcome(name).overwritten == {}


def test_the_manual_gives_these_figures():
    agreeing, left = (sum(outcome(name)[place] for name in FILES.split()) for place in (0, 1))
    page = " ".join((ROOT / "docs" / "headless.md").read_text("utf-8").split())
    assert f"{agreeing:,} cells agree with Excel, {left:,} are left as stored" in page
