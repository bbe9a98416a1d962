"""AGS as it really arrives."""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers import fill, rows_of, shared
from xlnsf import Book, FileError
from xlnsf.boreholes import ags
from xlnsf.boreholes import site as reader
from xlnsf.boreholes.investigation import Reading

DEEPEST = '"BH1","25.00","30.00","Very soft PEAT"'
STRATA = [
    '"BH1","0.00","10.00","Soft, grey CLAY"',
    '"BH1","10.00","25.00","Dense SAND"',
    DEEPEST,
    '"BH12","0.00","10.00","Soft CLAY"',
    '"BH12","10.00","25.00","Dense SAND"',
]
HOLES = ("LOCA", "LOCA_ID LOCA_GL LOCA_NATE LOCA_NATN", ",mOD,m,m", ['"BH1","4.2","100","200"', '"BH12","5","",""'])
GEOL = ("GEOL", "LOCA_ID GEOL_TOP GEOL_BASE GEOL_DESC", ",m,m,", STRATA)
both_versions = pytest.mark.parametrize("version", [3, 4])


def written(version, *groups):
    lines = []
    for name, headings, units, rows in groups or (HOLES, GEOL):
        headings, units = ('","'.join(cells) for cells in (headings.split(), units.split(",")))
        if version == 4:
            lines += [f'"GROUP","{name}"', f'"HEADING","{headings}"', f'"UNIT","{units}"']
            lines += [f'"DATA",{row}' for row in rows]
        else:
            lines += [f'"**{name}"', '"*' + headings.replace('","', '","*') + '"', f'"<UNITS>{units}"', *rows]
        lines.append("")
    text = "\n".join(lines)
    return text if version == 4 else text.replace("LOCA", "HOLE")


def depths(site):
    return [(stratum["borehole"], stratum["top"], stratum["base"]) for stratum in site.strata]


def stopped(site):
    return {name for name, *ends in depths(site) if not all(isinstance(end, float) for end in ends)}


def notes(site):
    return "\n".join(f"{note.where}: {note.text}" for note in site.notes)


CLEAN = [("BH1", 0, 10), ("BH1", 10, 25), ("BH1", 25, 30), ("BH12", 0, 10), ("BH12", 10, 25)]


@pytest.mark.parametrize(
    ("name", "holes", "strata", "tests", "lost"),
    [
        ("ags/5142.ags", 5, 28, 11, 0),
        ("ags/A9093.ags", 2, 10, 14, 0),  # its HOLE group stands twice, for BH1 and BH2
        ("ags/29663.ags", 5, 51, 48, 0),
        ("ags/Sighthill.ags", 123, 524, 134, 0),
        ("ags/A487.ags", 38, 160, 0, 0),
        ("ags/Ashfield.ags", 1, 4, 0, 1),
        ("ags/converted.xlsx", 1, 0, 0, 0),
        ("typed/r1_ags3_with_dict.ags", 1, 2, 0, 0),
        ("typed/r2_line_break_in_field.ags", 1, 2, 0, 0),
        ("typed/r3_fault_in_unread_group.ags", 1, 2, 0, 1),
        ("typed/r10_ags_as_xlsx.xlsx", 1, 2, 0, 0),
    ],
)
def test_case(name, holes, strata, tests, lost):
    site = reader.read([Path(shared(name))])
    blows = [test.value for test in site.tests if test.quantity == "n"]
    assert (len(site.holes), len(site.strata), len(blows)) == (holes, strata, tests)
    assert notes(site).count("Not read: ") == lost
    assert all(count is not None and count <= 100 for count in blows)


def test_real_short_drives():
    """Of 23 drives under 450 mm, BH02 at 6.5 m is short only in its seating: its N of 28 is for 300 mm."""
    tests = [test for test in reader.read([Path(shared("ags/29663.ags"))]).tests if test.quantity == "n"]
    assert [test.value for test in tests if test.is_refusal] == [50] * 22
    assert [test.value for test in tests if (test.borehole, test.depth) == ("BH02", 6.5)] == [28]


DICTIONARY = '"**DICT"\n"*DICT_TYPE","*DICT_GRP"\n"GROUP","XTRA"\n"HEADING","XTRA_VAL"\n\n'
HARMLESS = {
    "dictionary": (3, lambda text: DICTIONARY + text),
    "own headings": (3, lambda text: text.replace('"*GEOL', '"*?GEOL').replace("**GEOL", "**?GEOL")),
    "headings run on": (3, lambda text: text.replace(',"*GEOL_BASE', ',\n"*GEOL_BASE')),
    "headings without quotes between": (3, lambda text: text.replace('TOP","*', "TOP,*")),
    "units run on": (3, lambda text: text.replace('"m","m",""', '"m",\n"m",\n""')),
    "units are short": (3, lambda text: text.replace('"m","m",""', '"m","m"')),
    "no units": (3, lambda text: text.replace('"<UNITS>","m","m",""\n', "")),
    "continued": (3, lambda text: text.replace('"30.00","Very ', '"","Very "\n"<CONT>","25.00","30.00","')),
    **{
        f"{name} in {version}": (version, change)
        for version in (3, 4)
        for name, change in {
            "line breaks": lambda text: text.replace("Very soft PEAT", 'Very soft\n\nPEAT, ""wet""\n'),
            "trailing commas": lambda text: text.replace("\n", ",\n"),
            "padded": lambda text: text.replace("\n", ",,,\n"),
            "spaces": lambda text: text.replace('","', '" , "'),
            "semicolons": lambda text: text.replace('","', '";"'),
            "tabs": lambda text: text.replace('","', '"\t"'),
            "no quotes": lambda text: text.replace("Soft,", "Soft").replace('"', ""),
            "inch mark": lambda text: text.replace("soft PEAT", 'soft PEAT with 6" logs'),
            "control characters": lambda text: text.replace("soft PEAT", "soft\x0b\0PEAT"),
            "title": lambda text: "Issued for comment\n" + text,
            "no group line": lambda text: text.replace('"GROUP","GEOL"', "").replace('"**GEOL"', ""),
            "twice": lambda text: text + "\ufeff" + text,
        }.items()
    },
}


@pytest.mark.parametrize("name", HARMLESS)
def test_a_harmless_change(tmp_path, name):
    version, change = HARMLESS[name]
    text = change(written(version))
    assert text != written(version)
    (tmp_path / "a.txt").write_text(text, "utf-8")
    site = reader.read([tmp_path / "a.txt"])
    assert (depths(site), [hole["level"] for hole in site.holes]) == (CLEAN, [4.2, 5])
    assert site.strata[2]["name"].startswith("Very soft PEAT")


@both_versions
def test_a_repeated_group_has_its_own_units_and_may_add_headings(version):
    feet = ("GEOL", GEOL[1], ",ft,ft,", ['"BH3","0","10","CLAY"'])
    more = ("GEOL", "LOCA_ID GEOL_TOP GEOL_BASE GEOL_GEOL", ",m,m,", ['"BH1","0.00","10.00","Alluvium"'])
    site = ags.from_text(written(version, GEOL, feet, more))
    assert (depths(site), site.strata[0]["unit"]) == ([*CLEAN, ("BH3", 0, 3.048)], "Alluvium: clay")


def test_units_that_may_have_slipped_are_not_guessed():
    site = ags.from_text(written(4, HOLES, ("GEOL", GEOL[1], "ft,ft", STRATA)))
    assert stopped(site) == {"BH1", "BH12"}


@pytest.mark.parametrize("descriptors", [True, False])
def test_a_workbook(tmp_path, descriptors):
    book = openpyxl.Workbook()
    book.active.append(["Issued for comment"])
    for row in filter(None, csv.reader(io.StringIO(written(4)))):
        if row[0] == "GROUP":
            sheet = book.create_sheet(row[1])
        else:
            sheet.append([float(cell) if cell[:1].isdigit() else cell or None for cell in row[not descriptors :]])
    book.save(tmp_path / "a.xlsx")
    site = reader.read([tmp_path / "a.xlsx"])
    assert (depths(site), site.holes[0]["level"], site.notes[0].where) == (CLEAN, 4.2, "Sheet")


@both_versions
@pytest.mark.parametrize(
    ("line", "holes"),
    [
        ('"BH1","25.00","Very soft PEAT"', {"BH1"}),
        ('"BH1","25.00","30.00","Very soft PEAT', {"BH1"}),
        ('"BH1","25.00","30.00","Very "soft", wet PEAT"', {"BH1"}),
        ('"BH1","25.00","30.00","Very soft PEAT"\n"<CONT>","more"', {"BH1"}),
        ('"25.00","30.00","Very soft PEAT"', {"BH1", "BH12"}),
        ('"","25.00","30.00","Very soft PEAT"', {"BH1", "BH12"}),
        ('"BH1', {"BH1", "BH12"}),
    ],
)
def test_a_malformed_stratum(version, line, holes):
    site = ags.from_text(written(version).replace(DEEPEST, line))
    assert stopped(site) == holes
    assert set(depths(site)) >= {*CLEAN[:2], *CLEAN[3:]}
    assert notes(site).count("GEOL: Not read: line 1") == 1


def test_a_stratum_that_ran_into_the_line_of_types():
    text = written(4).replace(f'"DATA",{DEEPEST}', f'"TYPE","ID","2DP","2DP","X""DATA",{DEEPEST}')
    assert "BH1" in stopped(ags.from_text(text))


def test_a_hole_logged_to_its_final_depth_lost_nothing():
    holes = ("LOCA", "LOCA_ID LOCA_FDEP", ",m", ['"BH1","30"', '"BH12","25"'])
    assert stopped(ags.from_text(written(4, holes, GEOL).replace(DEEPEST, '"PEAT"'))) == {"BH1"}


@both_versions
def test_a_file_cut_short_among_the_strata(version):
    site = ags.from_text(written(version).rstrip()[:-4])
    assert (stopped(site), "cut short" in notes(site)) == ({"BH1", "BH12"}, True)


@both_versions
@settings(max_examples=400)
@given(at=st.integers(0, 48), lost=st.integers(0, 9), piece=st.sampled_from(["", '"', ",", '","', "\n", '"\n']))
def test_a_damaged_stratum_is_never_lost_in_silence(version, at, lost, piece):
    line = ('"DATA",' if version == 4 else "") + DEEPEST + "\n"
    site = ags.from_text(written(version).replace(line, line[:at] + piece + line[at + lost :]))
    assert "BH1" in stopped(site) or len(site.strata) >= len(CLEAN)


@pytest.mark.parametrize(
    ("line", "verdicts"),
    [
        (DEEPEST, ["PASS", "PASS"]),
        ('"BH1","25.00","Very soft PEAT"', ["NOT CHECKED", "PASS"]),
        ('"25.00","30.00","Very soft PEAT"', ["NOT CHECKED", "NOT CHECKED"]),
    ],
)
def test_a_lost_stratum_far_below_the_toe_stops_its_piles(run, line, verdicts):
    Path("a.ags").write_text(written(4).replace(DEEPEST, line))
    Path("p.csv").write_text("pile,borehole,diameter (mm),length,load\nP1,BH1,600,18,300\nP2,BH12,600,18,300\n")
    assert run("import", "a.ags", "p.csv", "-o", "site.xlsx")[0] == 0
    book = Book("site.xlsx")
    soil = {"unit_weight": 19, "beta": 0.5, "qb": 4000}
    names = [row["Unit"] for row in rows_of(book, "units")]
    fill(book, "units", [soil | {"unit": name, "settles": "yes" if name == "Clay" else "no"} for name in names])
    for name, value in {"water_depth": 1, "neutral": "base", "code": "cp4", "eta": 1, "safety_factor": 2}.items():
        book[name] = value
    results = rows_of(book, "results")
    assert [row["Verdict"] for row in results] == verdicts
    assert line == DEEPEST or "line 12 unread" in results[0]["Remark"]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"INC": "2,2,3,4,4,4"}, (15, False)),
        ({"NVAL": "0", "INC": "2,2,3,4,4,4"}, (15, False)),
        ({"INC": "3,5,7", "PEN": "150,150,150"}, (12, False)),
        ({"INC": "0", "PEN": "450"}, (0, False)),
        ({"INC": "9,9,15,15,15,15", "PEN": "75,75,75,75,75,75"}, (60, False)),
        ({"INC": "9,16,50", "PEN": "75,34,41"}, (50, True)),
        ({"INC": "30", "PEN": "75"}, (30, True)),
        ({"INC": "2,3"}, (None, False)),
        ({"MAIN": "15"}, (15, False)),
        ({"REP": "2,3/3,5,5,7"}, (20, False)),
        ({"REP": "2,3/3,5,5,7 N=20"}, (20, False)),
        ({"NVAL": "30", "MAIN": "30", "NPEN": "450", "PEN": ",,75"}, (30, False)),
        ({"NVAL": "30", "NPEN": "300"}, (30, False)),
        ({"NVAL": "30", "NPEN": "0.45"}, (30, False)),
        ({"NVAL": "750", "MAIN": "50", "NPEN": "170", "PEN": ",,20"}, (50, True)),
        ({"NVAL": "54", "MAIN": "50", "NPEN": "0.43"}, (50, True)),
        ({"NVAL": "750", "MAIN": "50"}, (50, True)),
        ({"NVAL": "750", "REP": "50/20mm (25,50)"}, (50, True)),
        ({"NVAL": "214", "REP": "214 (25 for 60mm/50 for 70mm)"}, (50, True)),
        ({"NVAL": "750", "NPEN": "170"}, (None, True)),
        ({"NVAL": "79", "NPEN": "40"}, (79, True)),
    ],
    ids=str,
)
def test_spt(cells, expected):
    row = {"TOP": "12"} | {key: value for key, value in cells.items() if key not in ("INC", "PEN")}
    for key in ("INC", "PEN"):
        row |= {f"{key}{step}": value for step, value in enumerate(cells.get(key, "").split(","), 1)}
    headings = "LOCA_ID " + " ".join(f"ISPT_{key}" for key in row)
    (test,) = ags.from_text(
        written(4, ("ISPT", headings, "," * len(row), ['"' + '","'.join(["BH1", *row.values()]) + '"']))
    ).tests
    assert (test.value, test.is_refusal) == expected


@both_versions
def test_unread_tests_are_named_and_read_headings_listed(version):
    cones = ("SCPT", "LOCA_ID SCPT_DPTH SCPT_RES", ",m,MPa", ['"BH1","5","0.4"', '"BH1","15","14"'])
    own = ("XVAN", "LOCA_ID XVAN_PEAK", ",kPa", ['"BH1","5"'])
    samples = ("SAMP", "LOCA_ID SAMP_TOP", ",m", ['"BH1","5"'])
    site = ags.from_text(written(version, HOLES, GEOL, cones, own, samples))
    assert notes(site) == "SCPT: 2 rows of CPT readings were not read.\nXVAN: 1 row was not read."
    assert (site.holes[0]["easting"], site.holes[0]["northing"], "easting" in site.holes[1]) == (100, 200, False)
    assert Reading("GEOL", "GEOL_TOP", "top", "m") in site.readings
    assert len(site.readings) == 8


@pytest.mark.parametrize(("text", "name"), [("#GEFID= 1,1,0\n#EOH=\n", "GEF"), ('<Diggs xmlns="x">\n</Diggs>', "XML")])
def test_other_formats(tmp_path, text, name):
    (tmp_path / "a.txt").write_text(text)
    with pytest.raises(FileError, match=f"it is {name}, and that format is not read"):
        reader.read([tmp_path / "a.txt"])
