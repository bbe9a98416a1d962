"""Each kind of finding has a planted fault that is found, and a near miss that is not."""

import hashlib
import io
import json
import re
import subprocess
from pathlib import Path

import openpyxl
import pytest

from tests.helpers import ROOT, program, stored, template, with_rows, workbook
from xlnsf import Book
from xlnsf.checking.report import Report
from xlnsf.templates import TEMPLATES, audit

RUN = {f"A{row}": 20 + row for row in range(1, 8)} | {f"B{row}": f"=NSF_K0(A{row})" for row in range(1, 8)}
CHECK = "=NSF_CP4_ALLOWABLE({},{},{},1,{})"
LOW = {"A1": "=NSF_FS_SPT(10,2)", "A2": "=A1*1.4*8", "A3": "=SUM(A2:A2)"}


def found(data):
    return [(finding.cell.a1, finding.kind) for finding in audit(Book(data)).findings]


@pytest.mark.parametrize(
    ("cells", "cell", "kind", "fault", "near_miss"),
    [
        ({}, "A1", "error", "=NSF_K0(95)", "=NSF_K0(45)"),
        ({}, "A1", "hidden_error", "=IFERROR(NSF_K0(95),0)", "=IFERROR(NSF_K0(30),0)"),
        ({}, "A1", "hidden_error", "=IFERROR(NSF_K0(30)/0,0)", "=IF(TRUE,1,NSF_K0(95))"),
        (RUN, "B4", "overtyped", 0.6, "=NSF_K0( A4 )"),
        (RUN, "B4", "overtyped", "0.6", "no test"),
        (RUN, "B7", "overtyped", 0.6, "not tested"),
        (RUN, "B1", "overtyped", 0.6, "K0"),
        (RUN, "B4", "pattern", "=NSF_K0(A3)", "=_xludf.nsf_k0(a4)"),
        (RUN, "B4", "pattern", "=NSF_K0(A4)*1.1", "=NSF_K0(S!A4)"),
        (RUN, "B7", "pattern", "=NSF_K0(A6)", "=SUM(B1:B6)"),
        ({}, "A1", "range", "=NSF_K0(0.52)", "=NSF_K0(10)"),
        ({}, "A1", "range", "=NSF_FS_MEASURED(9,5,350,2)", "=NSF_FS_MEASURED(9,5,0.35,2)"),
        (
            {"A2": "=NSF_FS_ALPHA(30,1)", "A3": "=A2"},
            "C1",
            "unit",
            CHECK.format(9, "A3", 1, 2),
            CHECK.format(9, "A3*9", 1, 2),
        ),
        ({}, "A1", "unit", "=NSF_K0(NSF_FS_ALPHA(30,1))", "=NSF_K0(NSF_PHI_SPT(20))"),
        ({}, "A1", "advice", CHECK.format(9, 9, 1, 1.5), CHECK.format(9, 9, 1, 2)),
        (LOW, "C1", "advice", CHECK.format(9, 9, "A3", 2), CHECK.format(9, "A3", 9, 2)),
    ],
)
def test_planted_fault_and_near_miss(cells, cell, kind, fault, near_miss):
    assert found(workbook(cells | {cell: fault})) == [(cell, kind)]
    assert found(workbook(cells | {cell: near_miss})) == []


def test_a_seed_and_a_typed_total_are_no_faults():
    running = {"A1": 0} | {f"A{row}": f"=A{row - 1}+1" for row in range(2, 7)}
    assert found(workbook(running)) == found(workbook(RUN | {"B8": 3.9})) == []


@pytest.mark.parametrize(
    ("formula", "value", "kinds"),
    [
        ("NSF_K0(30)", 0.5001, ["stale"]),
        ("NSF_K0(30)", 0.500000000001, []),
        ("NOW()", 1, []),
        ("THEIRS(30)", 1, ["not_recalculated"]),
    ],
)
def test_stored_values(formula, value, kinds):
    assert [kind for _, kind in found(with_rows(f"<row><c><f>{formula}</f><v>{value}</v></c></row>"))] == kinds


@pytest.mark.parametrize("name", TEMPLATES)
def test_templates_are_clean_and_every_link_has_its_target(run, name):
    code, out, _ = run("audit", ROOT / "workbooks" / f"{name}.xlsx", "--json", "-o", "report.html")
    assert (code, json.loads(out)["findings"]) == (0, [])
    assert {remark["kind"] for remark in json.loads(out)["remarks"]} == (
        {"advice"} if name in ("code_comparison", "load_test", "downdrag") else set()
    )
    page = Path("report.html").read_text("utf-8")
    targets = re.findall(r' id="([^"]+)"', page)
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(targets)
    assert len(targets) == len(set(targets))


def test_a_choice_against_advice_in_a_template_is_a_finding():
    for name in ("code_comparison", "pile_design"):
        assert {kind for _, kind in found(template(name, safety_factor=1.5).patched().to_bytes())} == {"advice"}


def edited(change):
    book = openpyxl.load_workbook(ROOT / "workbooks" / "pile_design.xlsx")
    change(book, template("pile_design"))
    book.save(data := io.BytesIO())
    return stored(data.getvalue())


def test_a_formula_that_differs_from_the_templates():
    def setting(name, value):
        return lambda book, ours: book[ours.area(name).sheet].__setitem__(ours.area(name).a1, value)

    at = template("pile_design").area("cp4_section").a1
    assert (
        found(edited(setting("cp4_section", "=9999")))
        == found(edited(setting("cp4_section", 9999)))
        == [(at, "template")]
    )
    assert found(edited(setting("load", "=300*2"))) == []
    moved = audit(Book(edited(lambda book, _: book.defined_names.pop("xlnsf_version")))).findings
    assert ["moved or renamed" in finding.message for finding in moved] == [True]


def test_the_report_has_the_working_and_folds_a_run():
    data = workbook(RUN | {"C9": "Friction", "D9": "=NSF_FS_BETA(100,B7)"})
    page = Report(audit(Book(data))).html()
    assert hashlib.sha256(data).hexdigest() in page
    assert page.index("S!B1:B7") < page.index("Friction") < page.index("fs = 0.54601 × 100 + 0 = 54.601")
    assert page.count("K0 = (1 − sin(φ′)) × √(OCR)") == 1


PROBE = """<script>
const links = [...document.querySelectorAll("a")];
const working = links.filter(a => { a.click(); return "#" + document.querySelector(":target")?.id == a.hash; });
document.title = `${working.length} of ${links.length}, ${document.querySelectorAll("img, i").length} elements`;
</script>"""


def test_in_chromium_links_work_and_markup_stays_text(run):
    markup = "<i>wet</i><img src=x>"
    cells = RUN | {"C9": markup, "D9": f'=NSF_FS_DAVIES_CHAN(A1,C9)&"{markup}"', "<i>!A1": "=NSF_K0(S!A1)"}
    Path("a.xlsx").write_bytes(workbook(cells))
    assert run("audit", "a.xlsx", "-o", "report.html")[0] == 1
    # The page forbids scripts; the probe needs that lifted.
    page = re.sub("<meta http-equiv[^>]*>", "", Path("report.html").read_text("utf-8"))
    Path("probe.html").write_text(page + PROBE, "utf-8")
    options = ["--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={Path.cwd()}/profile", "--dump-dom"]
    command = [program("chromium"), *options, Path("probe.html").absolute().as_uri()]
    dom = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120).stdout
    assert re.search(r"<title>([1-9][0-9]+) of \1, 0 elements", dom)
    assert "&lt;i&gt;wet&lt;/i&gt;" in dom
