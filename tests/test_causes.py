"""Findings gathered by cause, values that cannot be vouched for, and very long runs."""

import json
import math
import random
from pathlib import Path

import openpyxl
import pytest

from tests.helpers import NUM, parts, with_rows, workbook
from xlnsf import Book, files
from xlnsf.checking.export import Export
from xlnsf.checking.groups import ranges
from xlnsf.checking.report import Report
from xlnsf.templates import audit
from xlnsf.workbook import bands
from xlnsf.workbook.references import Cell


def down(column, value, last, first=1):
    return {f"{column}{r}": value.format(r) if isinstance(value, str) else value(r) for r in range(first, last + 1)}


def causes(data):
    return [(c["kind"], c["cells"], c["spreads_to"]) for c in (each.as_dict() for each in audit(Book(data)).causes)]


def saved(*rows):
    """Rows of numbers, and of formulas with their stored values."""

    def cell(content):
        formula, value = content if isinstance(content, tuple) else (None, content)
        return f"<c>{f'<f>{formula}</f>' if formula else ''}{'' if value is None else f'<v>{value}</v>'}</c>"

    return with_rows("".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows))


def test_ranges_hold_each_cell_once():
    chance = random.Random(1)
    cells = {Cell(chance.choice("ST"), chance.randint(1, 6), chance.randint(1, 6)) for _ in range(90)}
    assert sorted(cell for area in ranges(cells) for cell in area.cells()) == sorted(cells)


def test_a_foreign_function_is_one_entry_and_programs_still_get_each_cell(run):
    Path("a.xlsx").write_bytes(saved(*[[r, (f"F(A{r})", 1), (f"F(B{r})", 1), (f"G(A{r})", 1)] for r in range(1, 61)]))
    assert run("audit", "a.xlsx")[1].startswith("2 findings:\n  S!B1:C60, 120 cells (not recalculated)")
    findings = json.loads(run("audit", "a.xlsx", "--json")[1])["findings"]
    assert (len(findings), list(findings[0])) == (180, ["sheet", "cell", "kind", "message"])


def test_an_error_and_a_stale_value_name_where_they_spread():
    cells = {"A1": "=NSF_K0(95)", "T!A1": "=SUM(S!C1:C5)", "E1": "=1/0"} | down("C", "=NSF_FS_BETA({},$A$1)", 5)
    assert causes(workbook(cells)) == [("error", ["S!A1"], ["S!C1:C5", "T!A1"]), ("error", ["S!E1"], [])]
    assert causes(saved([2, ("A1*2", 2), ("B1+1", 3)])) == [("stale", ["S!B1"], ["S!C1"])]


def test_a_warning_down_a_run_is_one_entry():
    cells = down("A", lambda row: 0.5 + row / 100, 9) | down("B", "=NSF_K0(A{})", 9)
    assert causes(workbook(cells)) == [("range", ["S!B1:B9"], [])]


@pytest.mark.parametrize(
    ("top", "kinds"),
    [
        ({"A1": "pile", "B1": 600, "C1": 600}, []),
        ({"A1": 1, "B1": 2, "C1": 3}, []),
        ({"A1": 7, "B1": 21, "C1": 0.6}, ["overtyped"]),
    ],
)
def test_a_numeric_header(top, kinds):
    cells = down("A", float, 7, 2) | down("B", lambda row: 20 + row, 7, 2) | down("C", "=NSF_K0(B{})", 7, 2)
    assert [kind for kind, _, _ in causes(workbook(cells | top))] == kinds


WORKING = 'NSF_WORKING("k0",A1)'


@pytest.mark.parametrize(
    ("first", "kind", "now"),
    [
        (("THEIRS(30)", None), "unknown", "unknown"),
        (("GAMMA(5)", None), "unverified", "unverified"),
        (("THEIRS(30)", 30), "not_recalculated", "on stored value"),
    ],
)
def test_values_that_cannot_be_vouched_for(run, first, kind, now):
    Path("a.xlsx").write_bytes(saved([first, (WORKING, None), ("IFERROR(A1,0)", None)]))
    assert causes(Path("a.xlsx").read_bytes()) == [(kind, ["S!A1" if first[1] else "S!A1:C1"], [])]
    assert "cannot vouch for 3 values in the copy, 1 of them frozen" in run("export", "a.xlsx", "-o", "b.xlsx")[1]
    rows = list(openpyxl.load_workbook("b.xlsx")["xlnsf export"].values)
    assert ("S!B1", f"frozen, {now}") in [row[:2] for row in rows]
    assert any(str(row[0]).startswith("S!A1") and first[0][:5] in row[0] for row in rows)
    assert openpyxl.load_workbook("b.xlsx")["S"]["C1"].value == "=IFERROR(A1,0)"
    if kind == "unknown":
        assert [cell.value for cell in openpyxl.load_workbook("b.xlsx", data_only=True)["S"][1]] == [None] * 3


LONG = down("A", lambda row: 20 + row / 100, 1200) | down("B", "=NSF_K0(A{})", 1200)


def test_no_fault_hides_in_a_very_long_run():
    data = workbook(LONG | {"A333": 0.52, "A334": 0.53, "A777": 95, "B1111": 0.5})
    assert causes(data) == [("range", ["S!B333:B334"], []), ("error", ["S!B777"], []), ("overtyped", ["S!B1111"], [])]
    page = Report(audit(Book(data))).html()
    assert all(words in page for words in ("All 1,110 cells were recalculated", "sin(0.53°)", "<td>B777</td>"))


def test_the_sample_of_a_run_of_longer_formulas_has_its_warnings():
    page = Report(audit(Book(workbook(LONG | down("B", "=2*NSF_K0(A{})", 1200) | {"A333": 0.52, "A334": 0.53})))).html()
    assert all(words in page for words in ("All 1,200 cells were recalculated", "sin(0.53°)", "<td>B1200</td>"))
    assert "<td>B335</td>" not in page


def test_the_copy_of_a_very_long_run(monkeypatch):
    monkeypatch.setattr(bands, "BAND_BYTES", 5000)
    export = Export(Book(workbook(LONG)))
    copy = Book(export.data)
    assert len(export.unsampled) > 1000
    assert b"only a sample" in b"".join(parts(export.data).values())
    assert [f.text for f in copy.document.formulas.values()] == [f"1-SIN(RADIANS(A{r}))" for r in range(1, 1201)]
    assert copy.document.values[Cell("S", 1001, 2)] == pytest.approx(1 - math.sin(math.radians(30.01)))
    export = Export(Book(workbook(LONG | {"A777": 95})))
    assert (export.unsampled, Book(export.data)["S!B777"]) == ({}, NUM)


def test_a_sheet_edited_in_bands_is_the_same(monkeypatch):
    shared = '<f t="shared" ref="B1:B90" si="0">NSF_K0(A1)</f>', '<f t="shared" si="0"/>'
    data = with_rows("".join(f'<row r="{r}"><c><v>30</v></c><c>{shared[r > 1]}</c></row>' for r in range(1, 91)))

    def written():
        book = Book(data)
        book["S!D200"], book["S!A45"] = "φ", 20
        return parts(book.patched().to_bytes()), parts(Export(book).data)

    whole = written()
    monkeypatch.setattr(bands, "BAND_BYTES", 300)
    assert written() == whole


def test_the_tests_open_what_is_written(tmp_path):
    with pytest.raises(AssertionError, match="openpyxl cannot open"):
        files.write(tmp_path / "a.xlsx", saved(["nan"]))
