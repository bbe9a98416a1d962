"""Every template can be read in the formula bar and on paper, and recalculates quickly."""

import pytest

from tests.helpers import template
from tests.test_import import AGS_4, read
from xlnsf import Book
from xlnsf.templates import TEMPLATES
from xlnsf.templates.schedule_contents import contents_of
from xlnsf.workbook import syntax

A4 = 595.3, 841.9  # points
MARGINS = 1.1 * 72, 1.25 * 72  # both sides; the top and the foot
CHART_FONT = 9


@pytest.fixture(params=[*TEMPLATES, "imported"])
def made(request, tmp_path):
    """A template's layout and its workbook. An import with test results has formulas that the example lacks."""
    if request.param in TEMPLATES:
        return TEMPLATES[request.param].layout(), template(request.param)
    contents, schedule = contents_of(read(tmp_path, AGS_4, "a.ags")), TEMPLATES["pile_schedule"]
    return schedule.layout(**contents), Book(schedule.build(**contents))


def in_sight(count, folded):
    return [place for place in range(1, count + 1) if not any(place in group for group in folded)]


def smallest_text(sheet):
    """In points on paper, with Excel's width of a column: 7 pixels a character, 5 more, and 96 to the inch."""
    columns = in_sight(len(sheet.widths), sheet.folded_columns)
    rows = in_sight(sheet.printed_rows or sheet.row - 1, sheet.folded_rows)
    width = sum(int(sheet.widths[column - 1] * 7 + 5) for column in columns) * 0.75
    height = sum(sheet.heights.get(row, 14.25) for row in rows)
    across, down = (side - margin for side, margin in zip(A4[:: -1 if sheet.landscape else 1], MARGINS, strict=True))
    scale = sheet.scale / 100 or min(1, across / width, down / height if sheet.one_page else 1)
    printed = [entry for cell, entry in sheet.entries.items() if cell.row <= rows[-1] and cell.column <= columns[-1]]
    return scale * min([entry.style.get("font_size", 10) for entry in printed] + [CHART_FONT for _ in sheet.charts])


def test_no_formula_is_over_250_characters(made):
    formulas = made[1].document.formulas
    assert {str(cell): len(each.text) + 1 for cell, each in formulas.items() if len(each.text) + 1 > 250} == {}


def test_text_prints_at_8_points_or_more(made):
    assert {sheet.name: size for sheet in made[0].sheets if (size := smallest_text(sheet)) < 8} == {}


def test_at_most_400_calls_of_the_add_in(made):
    document = made[1].document
    assert 0 < sum(node.is_ours for cell in document.formulas for node in syntax.walk(document.nodes(cell))) <= 400
