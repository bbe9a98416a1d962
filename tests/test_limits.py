"""Past each limit, input is refused at once, under a cap on memory and time."""

import os
import subprocess
import sys
import zipfile

import pytest

from tests.helpers import ROOT, parts, workbook, zipped
from xlnsf import limits

resource = pytest.importorskip("resource")
SHEET = "xl/worksheets/sheet1.xml"


def capped(folder, *arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (700_000_000,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (20,) * 2)

    one_thread = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    return subprocess.run(
        [sys.executable, *arguments], cwd=folder, preexec_fn=cap, capture_output=True, text=True, env=one_thread
    )


def large_sheet(path, piece, count):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in parts(workbook({})).items():
            with archive.open(name, "w") as part:
                for chunk in (
                    [data]
                    if name != SHEET
                    else [b"<worksheet><sheetData>", *[piece] * count, b"</sheetData></worksheet>"]
                ):
                    part.write(chunk)


def sparse(path):
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES.most + 1)


def text(content):
    return lambda path: path.write_text(content())


FILES = [
    (limits.FILE_BYTES, "calc", sparse),
    (limits.FILE_BYTES, "import", sparse),
    (limits.UNPACKED_BYTES, "audit", lambda path: large_sheet(path, b" " * 1_000_000, 501)),
    (limits.CELLS, "calc", lambda path: large_sheet(path, b"<row>" + b"<c><v>1</v></c>" * 1000 + b"</row>", 5001)),
    (limits.CELLS, "import", text(lambda: "thickness,beta\n1" + "," * 6_000_000)),
    (limits.LAYERS, "import", text(lambda: "thickness,beta\n" + "1,0.3\n" * 50_001)),
    (limits.PILES, "import", text(lambda: "length,load\n" + "20,300\n" * 1_000_000)),
    (limits.TESTS, "import", text(lambda: '"**HOLE"\n"*HOLE_ID"\n' + "".join(f'"B{n}"\n' for n in range(200_001)))),
]


@pytest.mark.parametrize(("limit", "command", "make"), FILES, ids=[f"{c} {limit.what}" for limit, c, _ in FILES])
def test_a_file_past_a_limit(tmp_path, limit, command, make):
    make(tmp_path / "big")
    result = capped(tmp_path, "-m", "xlnsf", command, "big", "-o", "out.html" if command == "audit" else "out.xlsx")
    assert (result.returncode, result.stderr.count("\n"), limit.what in result.stderr) == (2, 1, True)


@pytest.mark.parametrize(
    ("limit", "call"),
    [
        (limits.DEPTH_ROWS, "'depth_table', layers, pile, 1e-9"),
        (limits.DEPTH_ROWS, "'downdrag_table', clay, floating_pile, 1e-300"),
        (limits.PILES, "'drag_load', layers, [['length', 'load']] + [[9, 9]] * 200_001"),
        (limits.CELLS, "'fs_alpha', [[1.0]] * 100_000, [[1.0] * 16_000]"),
    ],
)
def test_a_call_past_a_limit(tmp_path, limit, call):
    script = f"import xlnsf; from xlnsf.pile.example import *; print(xlnsf.call({call}).reason)"
    assert limit.what in capped(tmp_path, "-c", script).stdout


def test_entities_are_not_expanded(tmp_path):
    entities = "".join(f'<!ENTITY e{i} "{f"&e{i - 1};" * 10 if i else "x"}">' for i in range(3))
    sheet = (
        f'<!DOCTYPE w [{entities}]><worksheet><sheetData><row><c t="str"><v>&e2;</v></c></row></sheetData></worksheet>'
    )
    (tmp_path / "a.xlsx").write_bytes(zipped(parts(workbook({})) | {SHEET: sheet}))
    result = capped(tmp_path, "-m", "xlnsf", "calc", "a.xlsx")
    assert (result.returncode, "XML entities" in result.stderr) == (2, True)


def test_long_work_shows_a_bar_only_on_a_terminal(run, monkeypatch):
    monkeypatch.setattr("xlnsf.progress.PATIENCE", 0)
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    monkeypatch.setenv("TERM", "xterm")
    book = ROOT / "workbooks" / "code_comparison.xlsx"
    assert run("calc", book)[2] == ""
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    assert "Reading" in run("calc", book)[2]
