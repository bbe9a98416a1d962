"""The schedule takes every label and code, and nothing that is folded away acts unseen on paper."""

import io
import math
from pathlib import Path

import openpyxl
import pytest

import xlnsf
from tests.helpers import fill, rows_of, stored, template
from tests.test_import_cases import LAYERS, column, imported, written  # noqa: F401  (imported is a fixture)
from xlnsf import Book
from xlnsf.inputs.labels import CODE, PILE
from xlnsf.templates import audit
from xlnsf.templates.schedule_contents import COLUMNS

# The reclamation of docs/jobs.md.
GROUND = [
    {"unit": "Fill", "unit_weight": 19, "beta": 0.35, "settles": "yes", "new": "yes", "mv": 0},
    {"unit": "Clay", "unit_weight": 16, "beta": 0.22, "settles": "yes", "mv": 1.0, "cv": 1.5, "ch": 3, "drains": "top"},
    {"unit": "Sand", "unit_weight": 20, "beta": 0.6, "settles": "no", "qb": 6000},
]
DEPTHS = [(0, 4), (4, 20), (20, 35)]
PILE_ROW = {"name": "P", "borehole": "BH1", "shape": "circle", "size": 0.6, "length": 26, "load": 900, "installed": 1}
COMMON = {"neutral": "load transfer", "modulus": 30, "shaft_slip": 5, "toe_slip": 30, "allowable_settlement": 15}
COMMON |= {"drain_spacing": 1.5, "drain_pattern": "triangle", "drain_size": 0.06, "drain_depth": 20, "water_depth": 4}
COMMON |= {"eta": 1, "safety_factor": 2, "fcu": 50, "safety_factor_hk": 3}
COMMON |= {"annex": "recommended", "pile_type": "driven", "model_factor": 1.4}
COMMON |= {"bearing": "end", "xi": 1.39, "gamma_g_nen": 1.2, "gamma_q_nen": 1.5, "resistance_factor": 0.45}


def reclamation(code):
    book = template("pile_schedule", **COMMON, code=code)
    logs = zip(GROUND, DEPTHS, strict=True)
    strata = [{"borehole": "BH1", "top": top, "base": base, "unit": unit["unit"]} for unit, (top, base) in logs]
    for table, rows, room in (("units", GROUND, 4), ("layers", strata, 12), ("piles", [PILE_ROW], 8)):
        fill(book, table, rows + [{}] * (room - len(rows)))
    return fill(book, "boreholes", [{"borehole": "BH1"}, {}, {}])


def line_above(book, table):
    return book[str(book.area(table).first.moved(-2, 1))]


def opened(book):
    return openpyxl.load_workbook(io.BytesIO(book.patched().to_bytes()))


@pytest.mark.parametrize("code", CODE.options)
def test_a_reclamation_with_drains_under_each_code(code):
    layers = [unit | {"top": top, "base": base} for unit, (top, base) in zip(GROUND, DEPTHS, strict=True)]
    pile = {label: value for label, value in PILE_ROW.items() if label != "borehole"} | COMMON | {"code": code}
    (expected,) = xlnsf.schedule(layers, pile).to_dict("records")
    (row,) = rows_of(reclamation(code), "results")
    assert (row["Verdict"], row["Greatest utilisation"]) == (
        expected["verdict"],
        pytest.approx(expected["greatest utilisation"]),
    )
    assert row["Head settlement (mm)"] == pytest.approx(xlnsf.downdrag(layers, pile))


def test_the_settlement_of_a_pile_that_only_shortens():
    """With no friction, w = Q·L / EA + δb·Q / Qp = 500 × 10 / 1e6 m + 20 × 500 / 1000 mm."""
    pile = {"perimeter": 1, "length": 10, "load": 500, "toe_resistance": 1000, "code": "cp4"}
    pile |= {"ea": 1e6, "shaft_slip": 5, "toe_slip": 20}
    layers, piles = [{"thickness": 20, "fs": 0, "settlement": 0}], [pile | {"allowable_settlement": 25}, pile]
    checked, unchecked = xlnsf.schedule_settlement(layers, piles)["head settlement (mm)"]
    assert (checked, math.isnan(unchecked)) == (pytest.approx(15, rel=1e-3), True)


def test_every_label_of_a_pile_has_a_cell():
    on_summary = {row[0] for row in template("pile_schedule")["common"]}
    for_a_spare_column = {"ea", "superimposed_load", "working_load", "open_question"}
    assert set(PILE.by_name) - {*on_summary, *COLUMNS["piles"], *COLUMNS["boreholes"]} == for_a_spare_column


def test_the_example_shows_only_its_used_rows_and_a_plain_piles_columns():
    book = template("pile_schedule")
    pages = opened(book)
    for table, used in (("piles", 8), ("units", 4), ("layers", 12), ("boreholes", 3)):
        area = book.area(table)
        rows = pages[area.sheet].row_dimensions
        assert [row for row in range(area.top + 1, area.bottom + 1) if not rows[row].hidden] == [
            area.top + 1 + place for place in range(used)
        ]
        assert line_above(book, table) == ""
    assert book["folded_values"] == "None."


def test_folded_values_are_printed_or_named():
    book = reclamation("cp4")
    assert line_above(book, "units").endswith(": New; mv (m²/MN); cv (m²/year); ch (m²/year); Drains.")
    assert line_above(book, "piles").endswith(": Installed (years).")
    book["fill_unit"] = "Fill"
    assert book["folded_values"] == (
        "allowable_settlement = 15 mm; modulus = 30 GPa; shaft_slip = 5 mm; toe_slip = 30 mm; drain_spacing = 1.5 m; "
        "drain_pattern = triangle; drain_size = 0.06 m; drain_depth = 20 m; fill_unit = Fill."
    )


@pytest.mark.parametrize("table", COLUMNS)
def test_each_folded_column_is_named_while_it_holds_a_value(table):
    book = template("pile_schedule")
    area, (header, first, *_) = book.area(table), book[table]
    groups = opened(book)[area.sheet].column_dimensions.values()
    hidden = [place for each in groups if each.hidden for place in range(each.min, each.max + 1) if place <= area.right]
    book[str(area._replace(top=area.top + 1))] = [[1 if at in hidden else cell for at, cell in enumerate(first, 1)]]
    assert line_above(book, table).endswith(f": {'; '.join(header[place - 1] for place in hidden)}.")


def test_a_folded_row_in_use_is_named_until_it_is_opened():
    book = template("pile_schedule")
    ninth = book.area("piles").top + 9
    book[f"Piles!A{ninth}"] = "P9"
    assert line_above(book, "piles").startswith("Some rows in use are folded away")
    pages = opened(book)
    pages["Piles"].row_dimensions[ninth].hidden = False
    pages.save(data := io.BytesIO())
    assert line_above(Book(stored(data.getvalue())), "piles") == ""


def test_a_spare_column_takes_any_label_and_is_named_if_it_is_not_read():
    book = template("pile_schedule")
    header = book.area("piles").first.moved(0, book["piles"][0].index("Spare 1"))
    before = column(book, "results", "Structural utilisation")[0]
    book[str(header.moved(1, 0))] = 25
    assert "Not read: Spare 1" in column(book, "results", "Remark")[0]
    assert book["verdict"].endswith("name more that was not checked or not read.")
    book[str(header)] = "fcu"  # half of the 50 MPa on Summary
    assert column(book, "results", "Structural utilisation")[0] == pytest.approx(2 * before)
    assert "template" not in {each.kind for each in audit(Book(book.patched().to_bytes())).findings}


@pytest.mark.parametrize("inputs", [{"group_rows": 3, "group_columns": 3}, {"code": "hk", "safety_factor_hk": 3}])
def test_the_sites_verdict_points_to_what_else_was_not_checked(inputs):
    assert "name more" not in template("pile_schedule")["verdict"]
    assert "name more that was not checked" in template("pile_schedule", **inputs)["verdict"]


def test_an_import_opens_the_columns_that_it_fills(imported):  # noqa: F811
    piles = "name,borehole,diameter,length,load,wall\nP1,BH1,0.6,20,900,0.1\n"
    book = imported(written("l.csv", LAYERS), written("p.csv", piles))
    groups = openpyxl.load_workbook(Path("site.xlsx"))["Piles"].column_dimensions.values()
    hidden = {place for each in groups if each.hidden for place in range(each.min, each.max + 1)}
    shown = [header for place, header in enumerate(book["piles"][0], 1) if place not in hidden]
    assert [header.split(" (")[0] for header in shown] == [
        *("Name", "Borehole", "Shape", "Wall", "Size", "Length", "Cut-off", "Load", "Live load")
    ]
