"""What `xlnsf report` writes, against hand calculations. tests/test_report_browser.py opens it in a browser."""

import subprocess
import sys
from pathlib import Path

import pytest
from lxml import html

from tests import report_jobs as jobs
from tests.helpers import ROOT, parts, stored, workbook, zipped
from tests.report_jobs import PLAIN, PLAIN_PILE, design, schedule
from tests.sites import grid
from xlnsf import Book, InputError
from xlnsf.codes.registry import CODES
from xlnsf.report import Report, figures

STEPS = ["Verdict", "Inputs", "Stresses", "Shaft friction", "Toe resistance", "Neutral plane and drag", "Checks"]
STEPS += ["Settlement", "Sources"]
PILES = [
    {"name": "P1", "borehole": "BH1", "Easting (m)": 100, "Northing (m)": 50},
    {"name": "P2", "borehole": "BH1", "load": 900, "Easting (m)": 106, "Northing (m)": 50},
    {"name": "P3", "borehole": "BH2", "length": "tbc", "Easting (m)": 112, "Northing (m)": 53},
    {"name": "P4", "borehole": "BH2", "load": 300},
]


def page(book, *piles):
    return html.fromstring(Report(book if isinstance(book, Book) else Book(book), piles).html())


def text(element):
    return " ".join(" ".join(element.itertext()).split())


def section(root, title, chapter=-1):
    (found,) = root.xpath("//article")[chapter].xpath(f"section[contains(h2, '. {title}')]")
    return found


def rows(element):
    return [[text(cell) for cell in row] for row in element.xpath(".//tbody/tr")]


def verdict(root, chapter=-1):
    box = root.find_class("verdict")[chapter]
    lists = {text(name): text(name.getnext()) for name in box.iter("dt")}
    return {"word": text(box.find(".//strong")), "headline": text(box[0]), **lists}


@pytest.fixture(scope="module")
def plain():
    return page(design(PLAIN, PLAIN_PILE, project="Quay 4", made_by="A. Tan", made_on=45292))


def test_it_reads_in_an_engineers_order(plain):
    assert [text(each) for each in plain.iter("h2")] == [f"{n}. {title}" for n, title in enumerate(STEPS, 1)]
    assert all(words in text(plain.find(".//header")) for words in ("Quay 4", "A. Tan", "2024-01-01", "Signature"))
    assert len(plain.findall(".//svg")) == 3


def test_each_step_has_the_numbers_worked_by_hand(plain):
    assert [row[-4:] for row in rows(section(plain, "Stresses"))[1:]] == [
        ["18 × 2.00", "36.0", "0.0", "36.0"],
        ["16 × 10.00", "196.0", "100.0", "96.0"],
        ["20 × 8.00", "356.0", "180.0", "176.0"],
    ]
    assert [row[-1] for row in rows(section(plain, "Shaft friction"))] == ["21.6", "330.0", "351.6", "1088.0", "1088.0"]
    assert "Qp = qb × A = 4000 × 0.25 = 1000 kN" in text(section(plain, "Toe"))
    assert text(plain.find_class("check")[0]) == (
        "CP4 geotechnical, with drag Q + η × Qnsf ≤ (Qp + Qpsf) / Fs 600 + 1 × 351.6 ≤ (1000 + 1088) / 2 "
        "951.6 kN ≤ 1044.0 kN Utilisation 0.911: satisfied CP4:2003, as given in Wong (2011), slide 20"
    )
    # 951.6 = (1000 + 96·x + 5·x²) / 2 gives x = 6.918 m into the sand.
    assert "The required length is 18.92 m" in text(section(plain, "Checks"))
    assert "Talk, 25 January 2011" in text(section(plain, "Sources"))


def test_inputs_have_their_cells_and_defaults_are_owned_up_to(plain):
    given = {row[0]: row[1:] for row in rows(section(plain, "Inputs"))}
    assert given["Length"] == ["20", "m", "Pile!B7"]
    assert given["Live load"] == ["0", "kN", "Blank, so the default is taken"]
    assert given["Bulk unit weight, γ"] == ["kN/m³", "18 C6", "16 C7", "20 C8"]
    assert not any("all of a hollow" in title or "one resistance" in title for title in given)


def test_a_pass_stands_with_its_doubts_and_what_was_not_checked(plain):
    said = verdict(plain)
    assert (said["word"], said["Doubts"]) == ("PASS", "None is open.")
    assert said["Not checked"].startswith("The section and settlement.")
    unread = verdict(page(design([layer | {"Plasticity": 40} for layer in PLAIN], PLAIN_PILE)))
    assert (unread["word"], unread["Not read"]) == ("PASS", "Plasticity")


def test_a_doubt_holds_back_the_pass():
    said = verdict(page(design(jobs.DOUBTED, jobs.DOUBTED_PILE)))
    assert said["word"] == "NOT CHECKED"
    assert "If the toe bears on Clay, 0.1 m below it" in said["Doubts"]


def test_a_utilisation_just_above_one_is_not_rounded_down_to_it():
    said = verdict(page(design(PLAIN, PLAIN_PILE | {"load": 692.5})))  # 1044.1 kN against 1044
    assert said["headline"].startswith("FAIL The greatest utilisation is 1.001")


@pytest.mark.parametrize(
    ("own", "what"),
    [("FAIL: too short", "verdict"), ("=1/0", "verdict"), ("OK", "verdict"), ("PASS: utilisation 0.85", "utilisation")],
)
def test_a_workbook_that_says_otherwise_is_quoted_beside_the_verdict(run, own, what):
    Path("a.xlsx").write_bytes(design(PLAIN, PLAIN_PILE, own))
    code, out, _ = run("report", "a.xlsx", "-o", "a.html")
    said = verdict(html.parse("a.html").getroot())
    assert (code, said["word"]) == (1, "PASS, but see the discrepancy")
    assert (
        f"own {what} differs from this report's: S!A1 reads “{own.replace('=1/0', '#DIV/0!')}”" in said["Discrepancy"]
    )
    assert said["Discrepancy"] in out


def test_a_rounded_utilisation_is_no_discrepancy():
    assert Report(Book(design(PLAIN, PLAIN_PILE, "PASS: utilisation 0.91, with drag"))).discrepancies == []


def saved_as_passing(data):
    contents = parts(stored(data))
    contents["xl/worksheets/sheet1.xml"] = contents["xl/worksheets/sheet1.xml"].replace(b">FAIL<", b">PASS<")
    return zipped(contents)


def test_a_stale_verdict_in_the_file_is_told():
    (said,) = Report(Book(saved_as_passing(design(PLAIN, PLAIN_PILE | {"load": 900})))).discrepancies
    assert "saved with another verdict: S!A1 held “PASS”" in said
    root = page(schedule(PILES, save=saved_as_passing))
    assert verdict(root, 0)["Discrepancy"] == "The workbook was saved with another verdict for P2."
    assert "S!J3 held “PASS”" in verdict(root)["Discrepancy"]


def test_an_input_that_xlnsf_cannot_recalculate_is_told():
    contents = parts(design(PLAIN, PLAIN_PILE | {"load": "=[1]Loads!A1"}))
    name = next(name for name, data in contents.items() if b"Loads!A1" in data)
    contents[name] = contents[name].replace(b"</f><v />", b"</f><v>600</v>").replace(b"</f><v/>", b"</f><v>600</v>")
    contents[name] = contents[name].replace(b"</f><v></v>", b"</f><v>600</v>")
    assert "cannot vouch for the input in Pile!B13" in verdict(page(zipped(contents)))["Discrepancy"]


def test_the_reclamation_has_its_wait_and_its_settlement():
    root = page(design(jobs.RECLAIMED, jobs.RECLAIMED_PILE))
    said = text(section(root, "Settlement"))
    # By hand in docs/jobs.md: 1216 mm in the end, of which 24 mm are left after a year.
    assert "1216 − 1192 before piling = 23.8" in said
    assert "against 15 mm allowed" in said
    assert verdict(root)["Not checked"].startswith("The section.")
    assert "the drains are ideal" in verdict(root)["Notes"]


@pytest.mark.parametrize("code", [key for key, code in CODES.items() if code.ground])
def test_a_site_in_levels_under_each_code(code):
    pile = jobs.PILE_IN_LEVELS | {"code": code, "eta": 1, "safety_factor": 2.5, "xi": 1.39}
    root = page(
        design(jobs.IN_LEVELS, pile | {"gamma_g_nen": 1.2, "gamma_q_nen": 1.5, "gamma_s_r2": 1.1, "gamma_b_r2": 1.1})
    )
    assert "Discrepancy" not in verdict(root)
    assert root.find_class("fault") == root.find_class("open") == []
    checks = text(section(root, "Checks"))
    assert all(check.equation in checks and str(check.source) in checks for check in CODES[code].ground)
    # 10 + 18 × 2.1 + 20 × 0.9 + 16 × 10.5 + 19 × 4 + 20 × 9 = 489.8 kPa, less 9.81 × 24.4.
    assert rows(section(root, "Stresses"))[-1][2:] == [
        "26.50",
        "−22.00",
        "20 × 9.00",
        "10.0",
        "489.8",
        "239.4",
        "250.4",
    ]
    assert ["Length", "25.2", "m", "From the levels"] in rows(section(root, "Inputs"))


def test_a_length_that_leaves_out_drag_and_settlement_says_so():
    root = page(design(jobs.IN_LEVELS, jobs.PILE_IN_LEVELS | {"code": "aashto"}))
    assert verdict(root)["word"] == "NOT CHECKED"
    assert "Required length for strength alone" in text(root.find_class("results")[0])
    assert "give allowable_settlement" in text(section(root, "Checks"))


def test_eurocodes_design_drag_is_worked_out():
    layers = [PLAIN[0], PLAIN[1] | {"beta": None, "alpha": 1, "cu": 20}, PLAIN[2]]
    root = page(design(layers, PLAIN_PILE | {"code": "ec7", "annex": "uk", "pile_type": "driven"}))
    assert "Qnsf,d = 1.25 × 21.6 (drained) + 1.4 × 400 (undrained) = 587 kN" in text(section(root, "Checks"))


@pytest.mark.parametrize("label", ["code", "neutral", "length", "load", "water_depth", "size", "eta"])
def test_a_missing_input_is_named_and_the_rest_goes_on(label):
    root = page(design(PLAIN, PLAIN_PILE | {label: None}))
    row = 3 + 2 * list(PLAIN_PILE).index(label)
    assert verdict(root)["word"] == "NOT CHECKED"
    assert f"Pile row {row}, {label}" in verdict(root)["headline"] or label == "water_depth"
    assert label in verdict(root)["headline"]
    assert verdict(root)["Not checked"].count("Everything" if label == "code" else "CP4 geotechnical, with drag") == 1
    assert "nan" not in text(root).lower().split()


@pytest.mark.parametrize("name", ["pile_design", "pile_schedule"])
@pytest.mark.parametrize("folder", ["tests/format_1", "workbooks"])
def test_the_templates_of_both_formats(run, folder, name):
    book = ROOT / folder / f"{name}.xlsx"
    code, out, _ = run("report", book, "-o", "a.html")
    root = html.parse("a.html").getroot()
    assert (code, verdict(root, 0)["word"]) == (0, Book(book)["verdict"].partition(":")[0])
    assert "Not checked: " in out
    inputs, opened = section(root, "Inputs"), Book(book)
    traced = [row for row in rows(inputs.find("table")) if "!" in row[3]]
    assert len(traced) > 10
    for _, value, _, cell in traced:
        typed = opened[cell.partition(";")[0].removesuffix(" (formula)")]
        assert value.casefold() == (f"{typed:g}" if isinstance(typed, float) else typed.casefold())


def test_a_schedule_opens_with_a_summary_and_a_plan_and_then_its_worst_pile():
    root = page(schedule(PILES))
    assert [text(each).partition(":")[0] for each in root.iter("h1")] == ["Pile schedule", "Pile P2"]
    said = verdict(root, 0)
    assert (said["word"], said["Failing"], said["Doubts"][:3]) == ("FAIL", "P2.", "P3:")
    assert said["headline"] == "FAIL The schedule has 4 piles: 2 pass, 1 is not checked and 1 fails."
    assert "has no result, for 1 pile." in said["Not checked"]
    listed = rows(section(root, "Every pile", 0))
    assert listed[0] == ["P1", "BH1", "cp4", "20.00", "600", "12.00", "352", "18.92", "0.911", "PASS"]
    assert listed[1][1] == "Not checked: the section and settlement."
    assert 'Piles row 5 ("P3", "BH2"), column length' in listed[5][1]
    plan = text(section(root, "Summary", 0).find("figure"))
    assert all(words in plan for words in ("P1 0.911", "P2 1.199", "P3", "leaves out 1 pile"))


def test_a_schedules_inputs_are_traced_through_its_defaults():
    holes = [{"borehole": "BH1", "water_depth": 2, "ground_level": 3, "platform_level": 4}, {"borehole": "BH2"}]
    given = {row[0]: row[1:] for row in rows(section(page(schedule(PILES, holes=holes), "p2"), "Inputs"))}
    cells = [given[title][-1] for title in ("Sustained load", "Depth of the water table", "Length")]
    assert cells == ["Piles!E4", "Holes!B3", "Common!B4"]
    assert given["Bulk unit weight, γ"][1:] == ["18 Units!B3", "18 Units!B3", "16 Units!B4", "20 Units!B5"]
    assert given["Depth of the layer's base"][1:] == ["1 derived", "3 derived", "13 derived", "31 derived"]


def test_piles_are_chosen_by_name_and_a_bad_one_spoils_no_other():
    root = page(schedule(PILES), "P3", "P1", "p 1")
    assert [text(each).partition(":")[0] for each in root.iter("h1")][1:] == ["Pile P3", "Pile P1"]
    assert (verdict(root, 1)["word"], verdict(root, 1)["Not checked"][:11]) == ("NOT CHECKED", "Everything.")
    assert verdict(root, 2)["word"] == "PASS"
    assert len(Report(Book(schedule(PILES)), "all").chapters) == 5


def test_a_schedules_own_objection_stands_beside_each_piles_pass():
    root = page(schedule(PILES[:1], verdict="NOT CHECKED: there are rows below the tables."))
    assert [verdict(root, i)["word"] for i in (0, 1)] == ["PASS, but see the discrepancy"] * 2
    assert "rows below the tables" in verdict(root, 1)["Discrepancy"]


def test_without_piles_coordinates_the_plan_has_the_boreholes_or_is_left_out():
    piles = [{key: value for key, value in pile.items() if "(m)" not in key} for pile in PILES]
    assert section(page(schedule(piles)), "Summary", 0).find("figure") is None
    holes = [{"borehole": f"BH{i}", "water_depth": 2, "Easting": 30 * i, "Northing": 5} for i in (1, 2)]
    assert "BH1 1.199" in text(section(page(schedule(piles, holes=holes)), "Summary", 0).find("figure"))


def test_an_imported_site_has_its_plan_and_says_where_tests_stand_in(run):
    Path("layers.csv").write_text(
        "borehole,top,base,unit_weight,beta,qb,settles\nA,0,10,16,0.25,,yes\nA,10,30,20,0.5,4000,no\n"
    )
    Path("piles.csv").write_text("pile,borehole,diameter,length,load,easting,northing\nP1,A,0.6,18,300,5,7\n")
    assert run("import", "layers.csv", "piles.csv", "-o", "site.xlsx")[0] == 0
    assert "P1" in text(section(page(Path("site.xlsx").read_bytes()), "Summary", 0).find("figure"))
    tested = schedule(PILES[:1], save=lambda data: data, units={"Soft clay": {"unit_weight": "=AVERAGE(15,17)"}})
    assert "stand in for design values: unit_weight in Units!B4" in verdict(page(tested))["Warnings"]


@pytest.mark.parametrize(
    ("data", "arguments", "why"),
    [
        (lambda: b"length,20", [], "a.xlsx: "),
        (lambda: workbook({"A1": "=NSF_K0(30)"}), [], "there is no pile to report"),
        (lambda: design(PLAIN, PLAIN_PILE | {"size": "big"}), [], 'Pile row 5, size: size = "big" is not a number'),
        (lambda: design(PLAIN, PLAIN_PILE | {"diameter": 0.5}), [], "Pile row 23, column size: it is given twice"),
        (lambda: design([PLAIN[0] | {"thickness": -2}], PLAIN_PILE), [], "Ground row 6"),
        (lambda: design(PLAIN, PLAIN_PILE), ["--pile", "P1"], 'there is no pile "P1"; the only pile has no name'),
        (lambda: schedule(PILES), ["--pile", "P9"], 'there is no pile "P9"; choose from: P1, P2, P3, P4'),
        (lambda: schedule([dict.fromkeys(PILES[1])]), [], "the schedule has no piles"),
        (lambda: schedule(PILES, holes=[{"borehole": "BH1", "water_depth": 1}] * 2), [], "stands twice"),
    ],
)
def test_bad_input_gets_one_line_and_no_file(run, data, arguments, why):
    Path("a.xlsx").write_bytes(data())
    code, out, error = run("report", "a.xlsx", "-o", "a.html", *arguments)
    assert (code, out, error.count("\n"), Path("a.html").exists()) == (2, "", 1, False)
    assert why in error


@pytest.mark.parametrize(("name", "out"), [("a.xlsx", "a.xlsx"), ("a.html", "./a.html"), ("a.xlsx", "no/a.html")])
def test_the_input_is_never_written_over(run, name, out):
    Path(name).write_bytes(data := design(PLAIN, PLAIN_PILE))
    assert run("report", name, "-o", out)[0] == 2
    assert ([path.name for path in Path().iterdir()], Path(name).read_bytes()) == ([name], data)


def lines_of(figure):
    return {line.get_label(): line.get_xydata() for axes in figure.axes for line in axes.lines}


def test_python_has_the_same_figures():
    labels = [each.get_text() for each in figures.pile_in_ground(PLAIN, PLAIN_PILE).axes[0].texts]
    assert {"Soft clay, to 12 m", "Water table, 2.00 m", "Neutral plane, 12.00 m", "Toe, 20.00 m"} <= set(labels)
    force = lines_of(figures.force_and_settlement(PLAIN, PLAIN_PILE))["Axial force"]
    assert force[force[:, 0].argmax()] == pytest.approx([951.6, 12])
    lines = lines_of(figures.utilisation_by_length(PLAIN, PLAIN_PILE))
    assert lines["Required length, 18.92 m"][0, 0] == 18.92
    assert dict(lines["Utilisation"].round(6).tolist())[20] == pytest.approx(951.6 / 1044, abs=1e-6)
    soil = lines_of(figures.force_and_settlement(jobs.RECLAIMED, jobs.RECLAIMED_PILE))["Ground's settlement"]
    assert (soil[0, 0], soil[-1, 0]) == pytest.approx((24, 0), abs=0.5)


def test_python_picks_a_pile_of_a_schedule_and_draws_the_plan():
    piles = grid([PLAIN_PILE | {"name": "A"}, PLAIN_PILE | {"name": "B", "load": 900}])
    assert lines_of(figures.force_and_settlement(PLAIN, piles, "B"))["Axial force"][0, 0] == 900
    dots = {
        each.get_label(): each.get_offsets().tolist()
        for each in figures.plan(PLAIN, piles, [1, 5], [2, 2]).axes[0].collections
    }
    assert (dots["0.9 to 1"], dots["Above 1: fails"]) == ([[1, 2]], [[5, 2]])
    for draw, why in (
        (lambda: figures.pile_in_ground(PLAIN, piles), "there are 2"),
        (lambda: figures.pile_in_ground(PLAIN, piles, "C"), "choose from: A, B"),
        (lambda: figures.utilisation_by_length(PLAIN, PLAIN_PILE | {"code": None}), "code"),
        (lambda: figures.plan(PLAIN, piles, [1], [2]), "one of each for every row"),
    ):
        with pytest.raises(InputError, match=why):
            draw()


def test_a_users_own_matplotlib_settings_do_not_turn_names_into_tex(tmp_path):
    import matplotlib

    name = r"$\nonsense{$ 50%"
    with matplotlib.rc_context({"text.usetex": True}):
        figure = figures.pile_in_ground([PLAIN[0] | {"name": name}, *PLAIN[1:]], PLAIN_PILE)
    figure.savefig(tmp_path / "a.png")
    (label,) = [each for each in figure.axes[0].texts if name in each.get_text()]
    assert (label.get_parse_math(), label.get_usetex()) == (False, False)


def test_only_drawing_loads_matplotlib():
    """tests/test_server_start.py holds Excel's own server to this, through xlwings."""
    script = (
        "import sys, xlnsf, xlnsf.cli, xlnsf.ribbon, xlnsf.report, xlnsf.addin.calc_server\n"
        f"xlnsf.call('length_table', {grid(PLAIN)}, {grid([PLAIN_PILE])}); print('matplotlib' in sys.modules)\n"
        "import xlnsf.report.figures; print('matplotlib' in sys.modules, 'matplotlib.pyplot' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT).split() == [b"False", b"True", b"False"]
