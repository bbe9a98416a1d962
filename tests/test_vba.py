"""`udfs.bas` and Explain cell, run in a VBA interpreter through xlwings' real CallUDF."""

import math
import re

import pytest
from pyopenvba.apps.excel import ExcelApplication

from tests import com
from tests.arguments import SKIPPED, TABLE, examples
from tests.excel_model import excel_with
from tests.helpers import ROOT, VALUE, same
from xlnsf import CellError
from xlnsf.addin import xlam


@pytest.fixture(scope="module")
def excel():
    return excel_with(com.Server())


def typed_in(excel, arguments):
    texts, top = [], 1
    for argument in arguments:
        rows = argument if isinstance(argument, list) else [[argument]]
        for i, row in enumerate(rows if argument is not SKIPPED else [], top):
            for letter, cell in zip("ABCDEFGHIJKLMNOP", row, strict=False):
                if isinstance(cell, CellError | str):
                    cell = f"={cell}" if isinstance(cell, CellError) else f'="{cell}"'
                excel.sheet(1).set_value(f"{letter}{i}", com.EMPTY if cell is None else cell)
        texts.append("" if argument is SKIPPED else f'Range("A{top}:{letter}{top + len(rows) - 1}")')
        top += len(rows)
    return ", ".join(texts)


@pytest.mark.parametrize(("name", "arguments", "expected"), TABLE + examples(), ids=lambda value: str(value)[:20])
def test_call(excel, name, arguments, expected):
    excel.add_module(f"Function Trial()\nTrial = NSF_{name}({typed_in(excel, arguments)})\nEnd Function", name="trial")
    assert same(com.as_shown(excel.interpreter.run("Trial", [])), expected)


def test_a_range_takes_one_trip():
    excel = excel_with(server := com.Server())
    assert excel.evaluate(f"UBound(NSF_K0({typed_in(excel, [[[30]] * 50])}))") == 49
    assert server.calls == 1


def test_a_python_that_does_not_start_fails_once_with_its_reason():
    excel = excel_with(None)
    assert [com.as_shown(excel.interpreter.run("NSF_K0", [30])) for _ in range(5)] == [VALUE] * 5
    assert excel.evaluate("Starts") == 1
    (message,) = excel.interpreter.dialogs
    assert "No module named numpy" in str(message)


def test_explain_gives_the_working_or_the_reason():
    excel = excel_with(com.Server())
    excel.sheet(1).set_value("B1", 95)
    excel.sheet(1).set_value("A1", "=NSF_K0(B1)+NSF_K0(B1-65,)")
    excel.run("XlnsfExplainCell")
    lines = [excel.evaluate(f'ActiveSheet.Cells({row}, 1).Value & ""') for row in range(1, 16)]
    assert "K0 = (1 − sin(30°)) × √(1) = 0.5" in lines
    assert any(line.startswith("#NUM! phi = 95°") for line in lines)


def test_python_is_started_again_after_it_has_died():
    excel = excel_with(first := com.Server())
    assert excel.run("NSF_K0", 30) == pytest.approx(0.5)
    first.is_dead = True
    excel.interpreter.run("Connect", [com.Server()])
    assert excel.run("NSF_K0", 30) == pytest.approx(0.5)
    assert (excel.evaluate("Starts"), excel.dialogs) == (2, [])


def test_a_python_that_dies_each_time_is_started_once_a_call():
    excel = excel_with(server := com.Server())
    server.is_dead = True
    assert [com.as_shown(excel.interpreter.run("NSF_K0", [30])) for _ in range(3)] == [VALUE] * 3
    assert excel.evaluate("Starts") == 3


def test_the_bridge_gets_a_new_server_when_the_dll_holds_on_to_a_dead_one():
    ours = re.findall(r"(?s)Function (?:XLPy|\w+Command)\(\).*?End Function", xlam.modules(ROOT)["xlwings"])
    dll = """Function Started()
        If NumberedCommand() = deadCommand Then Err.Raise 1000, , "Could not activate Python COM server"
        Set Started = New Collection
    End Function
    Sub Die()
        deadCommand = NumberedCommand()
    End Sub"""
    excel = ExcelApplication()
    excel.add_workbook()
    excel.add_module("\n".join(["Dim hasRun As Boolean, restarts As Long, deadCommand", *ours, dll]), name="bridge")
    first, endings = excel.run("NumberedCommand"), []
    for macro in ("XLPy", "XLPy", "Die", "XLPy", "XLPy", "Die", "XLPy"):
        excel.run(macro)
        endings.append(excel.run("NumberedCommand").removeprefix(first))
    assert endings == ["", "", "", " 1", " 1", " 1", " 2"]


def result_of(excel, call):
    excel.add_module(f"Function Trial()\nTrial = {call}\nEnd Function", name="trial")
    return com.as_shown(excel.interpreter.run("Trial", []))


@pytest.mark.parametrize(
    ("area", "cells", "sent"),
    [
        ("C:C", {"C3": 30, "C5": 0}, ((None,), (None,), (30,), (None,), (0,))),
        ("C3:C1048576", {"C3": 30, "C5": 0}, ((30,), (None,), (0,))),
        ("3:3", {"B3": 30, "C3": 0}, ((None, 30, 0),)),
        ("A1:Y1048576", {"B2": 30}, ((None,) * 25, (None, 30) + (None,) * 23)),
        ("C:C", {}, ((None,), (None,))),
        ("C1:C3", {"C1": 30}, ((30,), (None,), (None,))),
    ],
)
def test_a_whole_column_or_row_loses_only_its_empty_end(area, cells, sent):
    excel = excel_with(server := com.Server())
    for cell, value in cells.items():
        excel.sheet(1).set_value(cell, value)
    result_of(excel, f'NSF_K0(Range("{area}"))')
    assert server.last_arguments[0] == sent


@pytest.mark.parametrize("alpha", ["B:B", "B1:B3"])
def test_a_short_column_is_not_repeated_against_a_long_one(alpha):
    excel = excel_with(server := com.Server())
    for cell, value in {"A1": 40, "B1": 0.5, "B2": 0.6, "B3": 0.7}.items():
        excel.sheet(1).set_value(cell, value)
    result = result_of(excel, f'NSF_FS_ALPHA(Range("A:A"), Range("{alpha}"))')
    assert server.last_arguments[0] == ((40,), (None,), (None,))
    assert same(result, [[20], [VALUE], [VALUE]])


def test_a_schedule_in_whole_columns_lines_up_and_fills_its_array():
    excel = excel_with(com.Server())
    piles = [["name", "diameter", "length", "neutral_plane"], ["P1", 1, 20, 10], [None] * 4, ["P2", 2, 20, 10]]
    layers = [["thickness", "unit_weight", "method", "fs"], [30, 18, "given", 10]]
    for rows, letters in ((piles, "ABCD"), (layers, "FGHI")):
        for row, cells in enumerate(rows, 1):
            for letter, cell in zip(letters, cells, strict=True):
                excel.sheet(1).set_value(f"{letter}{row}", com.EMPTY if cell is None else cell)
    entry = 'Range("K2:K7").FormulaArray = "=NSF_DRAG_LOAD(F:I,A:D)"'
    excel.add_module(f"Sub TypeIt()\n{entry}\nEnd Sub", name="user")
    excel.run("TypeIt")
    drag = math.pi * 10 * 10  # perimeter × fs × depth, for a diameter of 1 m
    assert same(
        [[excel.sheet(1).value(f"K{row}")] for row in range(2, 8)], [[drag], [""], [2 * drag], [""], [""], [""]]
    )


@pytest.mark.parametrize(("module", "name"), [("math", "sqrt"), ("xlnsf.addin.udfs", "from_com")])
def test_the_server_calls_nothing_but_our_functions(module, name):
    server = com.Server().python
    assert list(server._public_methods_) == ["CallUDF"]
    with pytest.raises(ValueError, match="not a function of xlnsf"):
        server.CallUDF(module, name, (4.0,))
