"""Tables as engineers keep them, from the file to the verdict. The figures are those of shared/cases/README.md."""

import json
from pathlib import Path

import openpyxl
import pytest

from tests.helpers import fill, placed, rows_of, shared, workbook
from xlnsf import Book

COMMON = {"water_depth": 1, "neutral": "base", "code": "cp4", "eta": 1, "safety_factor": 2}
LAYERS = """borehole,name,top,base,unit_weight,settles,beta,qb
BH1,Fill,0,3.5,18,yes,0.35,
BH1,Clay,3.5,12,16,yes,0.25,
BH1,Sand,12,30,20,no,0.8,4500
"""
PILES = "name,borehole,diameter,length,load\nP1,BH1,0.6,20,900\n"


def written(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def sheet(rows, change=None):
    return workbook(placed(rows, "S")[0], change=change and (lambda book: change(book["S"])))


@pytest.fixture
def imported(run):
    """The workbook of some files, with the common inputs set. What the command printed is its `printed`."""

    def book_of(*paths, **inputs):
        Path("site.xlsx").unlink(missing_ok=True)
        code, out, error = run("import", *paths, "-o", "site.xlsx")
        assert code == 0, error
        book = Book("site.xlsx")
        for name, value in (COMMON | inputs).items():
            book[name] = value
        book.printed = out
        return book

    return book_of


def typed(*names):
    """Files of shared/cases/typed, with the reference table of the other kind if there is only one."""
    other = "ref_layers.csv" if "_piles" in names[0] else "ref_piles.csv"
    return [shared(f"typed/{name}") for name in (names if len(names) > 1 else (*names, other))]


def listed(name):
    """The rows of a sheet that keeps what was imported."""
    return [row for row in openpyxl.load_workbook("site.xlsx")[name].iter_rows(min_row=4, values_only=True) if any(row)]


def column(book, table, header):
    return [row[header] for row in rows_of(book, table)]


@pytest.mark.parametrize(
    ("name", "verdict", "utilisation", "drag"),
    [
        ("s1_merged_down_piles.xlsx", "FAIL", 1.181, None),
        ("s2_unit_in_upper_header_piles.csv", "FAIL", 1.622, None),
        ("s2_unit_in_upper_header_piles.xlsx", "FAIL", 1.622, None),
        ("s2_unit_in_upper_header_layers.csv", "PASS", 0.557, 49.3),
        ("s3_cohesion_layers.csv", "NOT CHECKED", None, None),
        ("s3_ref_as_cu_layers.csv", "FAIL", 2.352, None),
        ("s4_cpt_sleeve_layers.csv", "NOT CHECKED", None, None),
        ("n1_live_load_as_LL_piles.csv", "FAIL", 1.181, None),
        ("n3_gamma_sat_layers.csv", None, None, 309),
        ("n4_su_bot_layers.csv", None, None, 565),
        ("n5_dia_600_no_unit_piles.csv", "NOT CHECKED", None, None),
        ("r8_n_over_50_layers.csv", "PASS", 0.847, None),
        ("r9_control_char_piles.csv", "PASS", 0.847, None),
    ],
)
def test_the_last_piles_result(imported, name, verdict, utilisation, drag):
    row = rows_of(imported(*typed(name)), "results")[-1]
    assert verdict in (None, row["Verdict"]), row["Remark"]
    assert utilisation is None or row["Greatest utilisation"] == pytest.approx(utilisation, abs=6e-4)
    assert drag is None or row["Drag load (kN)"] == pytest.approx(drag, rel=2e-3)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("s5_layer_number_layers.csv", {"Unit": ["Soft clay", "Dense sand", "Fill", "Soft clay", "Dense sand"]}),
        ("n2_location_id_layers.csv", {"Borehole": ["A1", "A1", "A2", "A2"]}),
        ("r4_total_unit_weight_layers.csv", {"Unit weight (kN/m³)": [16, 20], "Unit": ["CLAY", "SAND"]}),
        ("r4_su_from_to_layers.csv", {"cu (kPa)": [10], "cu base (kPa)": [30]}),
        ("r5_two_row_header_layers.csv", {"Top (m)": [0, 12], "Base (m)": [12, 30]}),
        ("r5_two_row_header_piles.csv", {"Load (kN)": [900], "Live load (kN)": [600]}),
        ("r6_depth_range_layers.csv", {"Top (m)": [0, 3.5], "Base (m)": [3.5, 12]}),
        ("r7_levels_layers.csv", {"Top (m)": [0, 12], "Base (m)": [12, 30]}),
        ("r9_dl_ll_swl_piles.csv", {"Name": ["P1"], "Borehole": ["BH1"], "Load (kN)": [900], "Live load (kN)": [300]}),
        ("f1_us_units_layers.csv", {"Base (m)": [9.144], "Unit weight (kN/m³)": [pytest.approx(14.138, abs=1e-3)]}),
        ("a4_spt_increments_only.ags", {"N (blows)": [None, 15]}),
        ("a1_refusal_unmarked.ags", {"N (blows)": [None, 40]}),
        *(
            (name, {"Borehole": ["BH1", "BH1"]})
            for name in ("r1_ags3_with_dict.ags", "r2_line_break_in_field.ags", "r3_fault_in_unread_group.ags")
        ),
        ("r10_ags_as_xlsx.xlsx", {"Borehole": ["BH1", "BH1"]}),
    ],
)
def test_what_the_workbook_holds(imported, name, expected):
    book, table = imported(*typed(name)), "piles" if "_piles" in name else "layers"
    assert {header: column(book, table, header) for header in expected} == expected


@pytest.mark.parametrize(
    ("name", "holes", "layers"), [("bh_log.xlsx", 1, 7), ("soilprofile_basic.xlsx", 1, 4), ("Geol.csv", 62, 252)]
)
def test_a_real_table_of_layers(imported, name, holes, layers):
    book = imported(shared(f"tables/{name}"))
    assert (len(rows_of(book, "boreholes")), len(rows_of(book, "layers")), book.errors) == (holes, layers, {})
    assert holes > 1 or None not in column(book, "layers", "Unit weight (kN/m³)")


def test_two_boreholes_stay_apart(imported):
    rows = rows_of(imported(*typed("n2_bh_ref_layers.csv", "n2_bh_ref_piles.csv")), "results")
    assert [row["Verdict"] for row in rows] == ["PASS", "FAIL"]
    assert [row["Drag load (kN)"] for row in rows] == pytest.approx([39.5, 553], rel=2e-3)


def test_text_with_a_thousands_mark_is_refused(run):
    code, _, error = run("import", *typed("s6_text_thousands_piles.xlsx"), "-o", "site.xlsx")
    assert (code, "1.250 is ambiguous" in error) == (2, True)


def test_friction_typed_as_negative_is_told_what_to_do(imported):
    (row,) = rows_of(imported(*typed("f2_negative_friction_layers.csv")), "results")
    assert (row["Verdict"], "positive" in row["Remark"], "settl" in row["Remark"]) == ("NOT CHECKED", True, True)


def test_tests_that_are_not_read_are_named(imported):
    imported(*typed("a2_cpt_dropped.ags"))
    assert any("2 " in text and "CPT" in f"{where} {text}" for where, text in listed("Notes"))


def test_hidden_cells_and_repeated_names(imported):
    book = imported(*typed("s7_hidden_piles.xlsx"))
    notes = " ".join(f"{where}: {text}" for where, text in listed("Notes"))
    assert column(book, "piles", "Name") == ["P1", "P2", "P1"]
    for words in ("Rev A: This sheet is hidden", "Row 3 (P2) is hidden", "P1: 2 piles have this name"):
        assert words in notes


def test_merged_cells(imported):
    def merge(page):
        for cells in ("A2:A4", "C2:C3", "D2:D3"):
            page.merge_cells(cells)
        page.column_dimensions["B"].hidden = True

    rows = [["BH", "Soil", "Thickness", "beta"], ["A", "Clay", 4, 0.2], [None, "Silt"], [None, "Sand", 9, 0.8]]
    book = imported(written("log.xlsx", sheet(rows, merge)))
    strata = {row["Name"]: (row["Borehole"], row["Base (m)"], row["β"]) for row in rows_of(book, "layers")}
    assert (strata["Clay"], strata["Silt"]) == (("A", 4, 0.2), ("A", None, 0.2))
    assert "Column B is hidden" in book.printed


def test_layer_numbers_alone_join_no_two_boreholes(imported):
    book = imported(written("log.csv", "BH,Layer,Thickness\nA,1,4\nA,2,9\nB,1,3\n"))
    assert column(book, "units", "Unit") == ["A, 1", "A, 2", "B, 1"]


def test_unread_numbers_are_named_beside_the_verdict_and_coordinates_are_kept(imported, run):
    piles = (
        "name,borehole,diameter,length,,load,Crane (kN),Easting (m),Northing (m)\nP1,BH1,0.6,20,7,900,80,1200.5,340\n"
    )
    layers = LAYERS.replace("qb\n", "qb,Pocket pen\n").replace("4500", "4500,55")
    book = imported(written("l.csv", layers), written("p.csv", piles))
    (row,) = rows_of(book, "results")
    assert [name in row["Remark"] for name in ("Crane", "Pocket pen", "Unnamed 1", "Easting")] == [True] * 3 + [False]
    assert book["pile_coordinates"][:2] == [["Easting", "Northing"], [1200.5, 340]]
    assert "template" not in {each["kind"] for each in json.loads(run("audit", "site.xlsx", "--json")[1])["findings"]}


def test_import_states_no_unit_that_the_file_left_in_doubt(imported):
    book = imported(written("l.csv", LAYERS), written("p.csv", PILES.replace("900", "8")))
    assert column(book, "results", "Verdict") == ["NOT CHECKED"]
    book = imported("l.csv", written("p.csv", PILES.replace("900", "8").replace("load", "load (kN)")))
    assert column(book, "results", "Verdict") == ["PASS"]


def test_how_each_column_was_read_is_printed_and_kept(imported):
    book = imported(written("p.csv", "Pile,Diameter (mm),Length,Grid\nP1,600,20,A4\n"))
    assert "  Diameter (mm): size, in mm\n  Length: length, in m\n  Grid: not read\n" in book.printed
    assert listed("Columns")[1] == ("p.csv", "Diameter (mm)", "size", "mm")


def units(book, clay, sand=None):
    sand = sand or {"unit_weight": 20, "settles": "no", "beta": 0.8, "qb": 4500}
    return fill(book, "units", [{"unit": "clay ", "settles": "yes"} | clay, {"unit": "Sand"} | sand])


@pytest.mark.parametrize(
    ("clay", "drag", "taken"),
    [
        ({"alpha": 1, "cu": 30}, 565.5, ""),  # 30 kPa × 10 m × π × 0.6 m
        ({"alpha": 1}, 150.8, "cu"),  # the vane's 8 kPa
        ({"fs": 30, "phi": 24}, 565.5, ""),
    ],
)
def test_a_test_result_fills_only_what_the_designer_left_blank(imported, clay, drag, taken):
    book = units(imported(*typed("a3_lab_cu_beats_units.ags")), clay | {"unit_weight": 16})
    assert column(book, "results", "Drag load (kN)") == [pytest.approx(drag, abs=0.1)]
    assert column(book, "layers", "cu (kPa)")[0] == (8 if taken else "")
    assert ("Test results stand in for design values in 1 layer." in book["verdict"]) == bool(taken)


def test_levels_give_what_their_depths_give(imported):
    clay = {"unit_weight": 16, "beta": 0.25}
    book = units(
        imported(*typed("r7_levels_layers.csv", "r7_levels_piles.csv"), water_depth=None, water_level=3.2), clay
    )
    assert column(book, "boreholes", "Ground level (m)") == [4.2]
    piles = "name,borehole,diameter,cutoff,length,load,live load\nP1,BH1,0.6,1.7,20,900,300\n"
    by_depth = units(imported(shared("typed/r7_levels_layers.csv"), written("p.csv", piles)), clay)
    for header in ("Drag load (kN)", "Greatest utilisation", "Required length (m)"):
        assert column(book, "results", header) == pytest.approx(column(by_depth, "results", header))


def test_a_site_is_raised_without_retyping(imported):
    layers = "BH,Soil,Top level,Base level\nBH1,Clay,2,-8\nBH1,Sand,-8,-30\n"
    piles = "name,borehole,diameter,cutoff level,toe level,load\nP1,BH1,0.6,5,-18,900\n"
    book = imported(written("l.csv", layers), written("p.csv", piles), water_depth=None, water_level=2, gamma_w=10)
    clay, sand = {"unit_weight": 16, "beta": 0.25}, {"unit_weight": 20, "settles": "no", "beta": 0.8, "qb": 4500}
    new = {"unit": "New fill", "unit_weight": 18, "unit_weight_sat": 21, "settles": "yes", "beta": 0.4}
    fill(book, "units", [{"unit": "Clay", "settles": "yes"} | clay, {"unit": "Sand"} | sand, new])
    book["platform_level"] = 5
    assert "name the soil unit of the fill" in column(book, "results", "Remark")[0]
    book["fill_unit"] = "New fill"
    # σ′v is 54 kPa under the fill and 114 kPa under the clay: (0.4 × 27 × 3 + 0.25 × 84 × 10) × π × 0.6.
    assert column(book, "results", "Drag load (kN)") == [pytest.approx(456.9, abs=0.1)]
    assert column(book, "results", "Neutral plane (m)") == [13]
