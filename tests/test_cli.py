import json
from pathlib import Path

import pytest

from tests.helpers import ROOT, parts, workbook, zipped
from xlnsf.templates import TEMPLATES

WONG = ROOT / "workbooks" / "code_comparison.xlsx"
OLE = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)


def test_eval_prints_the_value_then_the_working(run):
    code, out, _ = run("eval", "=NSF_K0(30)")
    assert (code, out.splitlines()[0]) == (0, "0.5")
    assert "Wong (2011), slide 19" in out


@pytest.mark.parametrize(
    ("formula", "code", "words"),
    [("=NSF_K0(95)", 1, "impossible"), ("=NSF_K0(", 2, "cannot be read"), ("=NSF_K0(B4)", 2, "no sheet")],
)
def test_eval_refuses(run, formula, code, words):
    found, out, error = run("eval", formula)
    assert (found, words in out + error) == (code, True)


def test_new_lists_writes_and_never_overwrites(run):
    assert all(name in run("new")[1] for name in TEMPLATES)
    assert run("new", "code_comparison")[0] == 0
    Path("code_comparison.xlsx").write_text("my work")
    assert run("new", "code_comparison")[0] == 2
    assert Path("code_comparison.xlsx").read_text() == "my work"


def test_calc_prints_wongs_tables_beside_ours(run):
    code, out, _ = run("calc", WONG)
    assert code == 0
    assert ["EC7", "0.67", "6280", "2528", "2520", "8"] in [line.split()[:6] for line in out.splitlines()]


def test_calc_sets_writes_and_reports_json(run):
    assert run("calc", WONG, "--set", "drag=1000", "--set", "ETA=0,5", "-o", "out.xlsx")[0] == 0
    assert json.loads(run("calc", "out.xlsx", "--json")[1])["results"]["allowable_load"] == 2805


def test_calc_lists_each_error_with_its_reason(run):
    Path("a.xlsx").write_bytes(workbook({"A1": 30, "B1": "=NSF_K0(A1)"}))
    code, out, _ = run("calc", "a.xlsx", "--set", "S!A1=95", "--json")
    (error,) = json.loads(out)["errors"]
    assert (code, error["cell"], error["error"], "95°" in error["reason"]) == (1, "B1", "#NUM!", True)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "cannot be read"),
        (b"", "not an .xlsx"),
        (WONG.read_bytes()[:5000], "damaged"),
        (zipped(parts(WONG.read_bytes()) | {"xl/worksheets/sheet2.xml": b"<worksheet"}), "damaged"),
        (zipped({"a.txt": b""}), "not an .xlsx"),
        (OLE, "old .xls"),
        (OLE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
    ],
    ids=range(7),
)
def test_an_unusable_file_gets_one_line(run, content, words):
    if content is not None:
        Path("a.xlsx").write_bytes(content)
    code, out, error = run("calc", "a.xlsx")
    assert (code, out, error.count("\n"), words in error) == (2, "", 1, True)


@pytest.mark.parametrize(
    "options", [("-o", "a.xlsx"), ("-o", "no/b.xlsx"), ("--set", "drag"), ("--set", "drag=1,500"), ("--wrong",)]
)
def test_a_bad_request_changes_nothing(run, options):
    Path("a.xlsx").write_bytes(WONG.read_bytes())
    code, _, error = run("calc", "a.xlsx", *options)
    assert (code, error.count("\n"), list(Path().iterdir())) == (2, 1, [Path("a.xlsx")])
    assert Path("a.xlsx").read_bytes() == WONG.read_bytes()


def test_functions_looks_up(run):
    assert "K0 = (1 − sin(φ′)) × √(OCR)" in run("functions", "NSF_K0")[1]
    assert "NSF_FS_DECOURT_1995" in run("functions", "decourt")[1]
    assert run("functions", "zzzz")[0] == 2
