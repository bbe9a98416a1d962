"""From the files that engineers have to a checked schedule."""

import json
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlnsf
from tests.helpers import NUM, VALUE, fill, placed, rows_of, shared, template, workbook
from xlnsf import Book, FileError
from xlnsf.boreholes import site as reader
from xlnsf.boreholes import spt

AGS_4 = """"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_GL"
"UNIT","","m"
"DATA","BH1","4.20"

"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"
"UNIT","","m","m",""
"DATA","BH1","3.00","9.00","Dense SAND, bedded at 45°"
"DATA","BH1","0.00","3.00","=1+1 Soft CLAY"

"GROUP","ISPT"
"HEADING","LOCA_ID","ISPT_TOP","ISPT_NVAL","ISPT_REP"
"DATA","BH1","3.00","30","N=30"
"DATA","BH1","5.00","","N=50/280"

"GROUP","TRIT"
"HEADING","LOCA_ID","SAMP_TOP","TRIT_BDEN","TRIT_DEVF"
"UNIT","","m","Mg/m3","kPa"
"DATA","BH1","1.00","2.00","50"

"GROUP","WSTG"
"HEADING","LOCA_ID","WSTG_DPTH"
"DATA","BH1","2.50"
"""
AGS_3 = """"**HOLE"
"*HOLE_ID",
"*HOLE_GL"
"<UNITS>",
"m"
"BH1","4.20"

"**GEOL"
"*HOLE_ID","*GEOL_TOP","*GEOL_BASE","*GEOL_DESC"
"BH1","3.00","9.00","Dense SAND, bed"
"<CONT>","","","ded at 45°"
"BH1","0.00","3.00","=1+1 Soft CLAY"

"**ISPT"
"*HOLE_ID","*ISPT_TOP","*ISPT_NVAL","*?ISPT_REP"
"BH1","3.00","30","N=30"
"BH1","5.00","","N=50/280"

"**TRIX"
"*HOLE_ID","*SAMP_TOP","*TRIX_BDEN","*TRIX_DEVF"
"<UNITS>","m","Mg/m3","kN/m2"
"BH1","1.00","2.00","50"

"**WSTK"
"*HOLE_ID","*WSTK_DEP"
"BH1","2.50"
"""
CSV = "borehole,name,thickness,unit weight,beta\nBH1,Argile à 5°,1.125,17.5,0.25\nBH1,Sand,6,19,\n"


def read(folder, content, name="a.csv", **options):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return reader.read([folder / name], **options)


def sheet_rows(path, name):
    """The rows in use below a sheet's header."""
    rows = [row for row in openpyxl.load_workbook(path)[name].iter_rows(values_only=True) if any(row[:4])]
    return rows[[row[0] for row in rows].index("Borehole") + 1 :]


@pytest.mark.parametrize(
    ("name", "holes", "strata", "tests", "refusals"),
    [
        ("Southwark.ags", 2, 20, 16, 4),
        ("44883.ags", 5, 45, 87, 0),
        ("DLR_Woolwich.ags", 25, 200, 209, 76),
        ("M621_Widening.ags", 31, 348, 239, 105),
        ("541241c_v2.ags", 35, 127, 22, 1),
        ("F11661_F.AGS", 2, 24, 15, 3),
    ],
)
def test_real_file(run, name, holes, strata, tests, refusals):
    assert run("import", shared(f"ags/{name}"), "-o", "site.xlsx")[0] == 0
    found = [sheet_rows("site.xlsx", sheet) for sheet in ("Boreholes", "Layers", "SPT")]
    assert list(map(len, found)) == [holes, strata, tests]
    assert sum(row[3] == "refusal" and row[2] > 0 for row in found[2]) == refusals
    assert sum("overlaps" in str(row) for row in found[1]) == 2 * name.startswith("M621")
    everything = "".join(map(str, Book("site.xlsx").document.values.values()))
    assert not set("\ufffdÂ") & set(everything)
    assert {"541241c_v2.ags": "running 25°.", "F11661_F.AGS": "75° fracture"}.get(name, "") in everything
    assert Book("site.xlsx").errors == {}


@pytest.mark.parametrize("text", [AGS_4, AGS_3])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_ags(tmp_path, text, encoding):
    site = read(tmp_path, text.replace("\n", "\r\n").encode(encoding), "a.ags")
    clay, sand = site.strata
    assert (clay["unit"], clay["tested_unit_weight"], clay["tested_cu"], clay["base"]) == ("Clay", 19.62, 25, 3)
    assert (sand["name"], sand["n"], sand["note"]) == ("Dense SAND, bedded at 45°", 40, "N: mean of 2, 1 at refusal")
    assert (site.holes[0]["level"], site.holes[0]["strike"]) == (4.2, 2.5)


def test_text_stays_text_and_parameters_stay_empty(run):
    Path("a.ags").write_text(AGS_4, "utf-8")
    assert [run("import", "a.ags", "-o", "site.xlsx")[0] for _ in range(2)] == [0, 2]
    book = Book("site.xlsx")
    clay = rows_of(book, "layers")[0]
    assert (clay["Name"], clay["β"], clay["α"], clay["Settles"]) == ("=1+1 Soft CLAY", None, None, None)
    assert book["verdict"].startswith("NOT CHECKED")
    assert json.loads(run("audit", "site.xlsx", "--json")[1])["findings"] == []


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("23", "N=23 (2,3/5,5,6,7)", "23"), (23, False)),
        (("", "N=0", ""), (0, False)),
        (("", "Rods sank", ""), (None, False)),
        (("", "N=50/280", ""), (50, True)),
        (("", "50 (25 for 70mm/50 for 70mm)", ""), (50, True)),
        (("", "4,15/34,16   for 75mm", ""), (50, True)),
        (("", "18/75*", "0"), (18, True)),
        (("0", "0 (25 for 10mm/0 for 0mm)", "0"), (25, True)),
        (("50", "50 for 200mm", "50"), (50, True)),
        ((">50", "", ""), (50, True)),
        (("", "", "100"), (100, True)),
    ],
)
def test_spt(cells, expected):
    assert spt.read(*cells) == expected


@pytest.mark.parametrize(
    "content",
    [
        CSV,
        CSV.encode("utf-16"),
        CSV.replace("\n", "\r\n").encode("cp1252"),
        "\ufeffsep=;\nSite A;;\n\n" + CSV.replace(",", ";").replace(".", ","),
        CSV.replace(",", "\t").replace("beta\n", "BETA\n\tx\tm\tkN/m3\t-\n\t\t\t\t\n").replace("19\t", "\u00a019\t-"),
        CSV.replace("BH1,S", "bh 1,S")
        .replace("thickness", "Thickness (mm)")
        .replace("1.125", "1125")
        .replace(",6,", ",6000,"),
        workbook(placed([["Log"] + [None] * 4, *(line.split(",") for line in CSV.splitlines())], "Logs")[0]),
    ],
    ids=range(7),
)
def test_a_table_as_people_save_it(tmp_path, content):
    site = read(tmp_path, content)
    found = [[row.get(key) for key in ("name", "top", "base", "unit_weight", "beta")] for row in site.strata]
    assert (found, len(site.holes)) == ([["Argile à 5°", 0, 1.125, 17.5, 0.25], ["Sand", 1.125, 7.125, 19, None]], 1)


def test_another_code_page(tmp_path):
    content = "name,thickness\nIł miękki,2\n".encode("cp1250")
    assert read(tmp_path, content, encoding="cp1250").strata[0]["name"] == "Ił miękki"
    assert "--encoding" in read(tmp_path, content).notes[0].text


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "no table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + b"x" * 99, "not a text file"),
        ("thickness;beta\n1.500;0,25\n", "ambiguous"),
        ("thickness,beta\n1,5,0.25\n", "row 2 has more cells"),
        ('name,thickness\n"Clay,2\nSand,3\n', "quotation mark"),
        ("thickness,betta\n1,2\n", "did you mean beta"),
        ("top (yd),base (yd)\n0,1\n", '"yd"'),
        (AGS_4[:55], "no holes and no strata"),
        ("#GEFID= 1, 1, 0\n", "GEF"),
        ('<?xml version="1.0"?>', "XML"),
    ],
    ids=range(10),
)
def test_a_refusal_names_the_cause(tmp_path, content, words):
    with pytest.raises(FileError, match=words):
        read(tmp_path, content)


def test_piles_keep_their_own_columns_and_a_bad_cell_is_kept(run):
    Path("a.csv").write_text(CSV, "utf-8")
    Path("p.csv").write_text(
        "Pile,BH,Diameter (mm),Length,Load (MN),eta,Grid\nP1,bh1,600,5,1.2,1,A4\nP2,BH9,big,5,1,,\n"
    )
    code, out, _ = run("import", "a.csv", "a.csv", "p.csv", "-o", "site.xlsx")
    assert (code, "BH1 (a): An earlier file" in out, "BH9: A pile names" in out, "not a number" in out) == (
        0,
        True,
        True,
        True,
    )
    first, second = rows_of(Book("site.xlsx"), "piles")
    assert [first[key] for key in ("Shape", "Size (m)", "Load (kN)", "η")] == ["circle", 0.6, 1200, 1]
    assert second["Size (m)"] == "big"
    assert "Grid: A4" in Book("site.xlsx").document.values.values()
    assert "template" not in {
        finding["kind"] for finding in json.loads(run("audit", "site.xlsx", "--json")[1])["findings"]
    }


PIECES = st.sampled_from(
    [b"", b"", b'"', b",", b";", b"\n", b"\xff", b"\0", b"-", b"1e999", b'"GROUP"', b"**", b"<CONT>", b"nan"]
)


@pytest.mark.parametrize("sample", [AGS_4, AGS_3, CSV], ids=["4", "3", "csv"])
@settings(max_examples=300)
@given(damage=st.lists(st.tuples(st.integers(0, 800), st.integers(0, 40), PIECES), min_size=1, max_size=3))
def test_a_damaged_file_gives_a_site_or_a_refusal(tmp_path, sample, damage):
    data = sample.encode()
    for at, lost, piece in damage:
        at %= len(data) + 1
        data = data[:at] + piece + data[at + lost**2 // 40 :]
    with suppress(FileError):
        site = read(tmp_path, data)
        assert site.holes or site.piles
        assert all(value == value for row in site.strata for value in row.values())


def test_from_a_real_file_to_200_verdicts(run):
    run("import", shared("ags/DLR_Woolwich.ags"), "-o", "site.xlsx")
    book = Book("site.xlsx")
    units = {}
    for name in (row["Unit"] for row in rows_of(book, "units")):
        firm = any(word in name.upper() for word in ("CHALK", "GRAVEL", "SAND")) and "CLAY" not in name.upper()
        units[name] = (
            {"unit_weight": 19, "settles": "no", "beta": 0.7, "qb": 4000}
            if firm
            else {"unit_weight": 16, "settles": "yes", "beta": 0.25, "qb": 200}
        )
    strata = rows_of(book, "layers")
    deep = sorted({row["Borehole"] for row in strata if row["Base (m)"] >= 22})
    common = {"water_depth": 2, "neutral": "base", "code": "cp4", "eta": 0.67, "safety_factor": 2, "fcu": 40}
    piles = [
        {
            "name": f"P{i}",
            "borehole": deep[i % len(deep)],
            "shape": "circle",
            "size": 0.6,
            "length": 14 + i % 8,
            "load": 300 + 4 * i,
        }
        for i in range(200)
    ]
    fill(fill(book, "units", [{"unit": name} | values for name, values in units.items()]), "piles", piles)
    for name, value in common.items():
        book[name] = value
    results = rows_of(book, "results")
    assert (len(results), {row["Verdict"] for row in results}) == (200, {"PASS", "FAIL"})
    for pile, row in list(zip(piles, results, strict=True))[::17]:
        log = [units[s["Unit"]] | {"base": s["Base (m)"]} for s in strata if s["Borehole"] == pile["borehole"]]
        assert row["Drag load (kN)"] == pytest.approx(xlnsf.drag_load(log, pile | common))
        assert row["Utilisation with drag"] == pytest.approx(xlnsf.compare_codes(log, pile | common)["utilisation"][0])
        length = xlnsf.call("required_length", log, pile | common, "cp4")
        assert row["Required length (m)"] == (NUM if length == NUM else pytest.approx(length))
    assert rows_of(book, "worst")[0]["Utilisation"] == max(row["Greatest utilisation"] for row in results)


def test_a_bad_row_shows_its_reason_and_equal_piles_are_both_named():
    pile = {"borehole": "bh1", "shape": "square", "size": 0.4, "length": 23, "load": 600}
    piles = [pile | {"name": "A"}, {}, pile | {"name": "B", "length": "long"}, pile | {"name": "C"}]
    book = fill(template("pile_schedule"), "piles", piles)
    first, bad, last = rows_of(book, "results")
    assert (first["Verdict"], bad["Drag load (kN)"], last["Verdict"]) == ("PASS", VALUE, "PASS")
    assert 'length = "long" is not a number' in bad["Remark"]
    assert [row["Pile"] for row in rows_of(book, "worst")] == ["A", "C"]
    assert book["verdict"].startswith("NOT CHECKED: 1 of 3")
    book["Piles!A999"] = "P999"
    assert "rows below" in book["verdict"]


def test_a_layers_own_friction_wins_and_settles_must_be_answered():
    units = [
        {"unit": "Clay", "method": "alpha", "alpha": 1, "cu": 10, "cu_base": 90, "settles": "yes"},
        {"unit": "Peat", "fs": 1},
    ]
    layers = [{"thickness": 1, "unit": "clay", "fs": 7}, {"thickness": 1, "unit": "CLAY", "cu": 20}]
    pile = {"perimeter": 1, "length": 2, "neutral": "base"}
    assert xlnsf.drag_load(xlnsf.with_units(layers, units), pile) == 27
    unanswered = xlnsf.with_units([*layers, {"thickness": 1, "unit": "Peat"}], units)
    assert "settles: it is not set" in xlnsf.call("drag_load", unanswered, pile).reason
