"""The committed `udfs.bas` and the macros, run in a VBA interpreter through xlwings' real CallUDF."""

import pytest
from pyopenvba.apps.excel import ExcelApplication

from tests import com
from tests.arguments import SKIPPED, TABLE, examples
from tests.helpers import ROOT, VALUE, same
from xlnsf import CellError
from xlnsf.addin import xlam

BRIDGE = """Public Server As Object
Public Starts As Long
Sub Connect(given)
    Set Server = given
End Sub
Function XLPy()
    Starts = Starts + 1
    If Server Is Nothing Then Err.Raise 1000, , "No module named numpy"
    Set XLPy = Server
End Function
"""


def excel_with(server):
    excel = ExcelApplication()
    excel.add_workbook()
    excel.sheet(1).set_value("Z99", 0)  # the interpreter cuts a range off at the last cell in use
    excel.add_module("Sub Manual()\nApplication.Calculation = xlCalculationManual\nEnd Sub", name="manual")
    excel.add_module(BRIDGE, name="xlwings")
    excel.add_module((ROOT / "udfs.bas").read_text(), name="udfs")
    excel.add_module(xlam.modules(ROOT)["macros"], name="macros")
    if server:
        excel.interpreter.run("Connect", [server])
    return excel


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


def test_repair_touches_only_our_calls():
    excel = excel_with(com.Server())
    excel.sheet(1).set_value("A1", '=_xludf.NSF_K0(30)&"_xludf.NSF_K0("')
    excel.sheet(1).set_value("A2", "=_xludf.THEIRS(1)")
    excel.run("Manual")
    excel.run("XlnsfRepairWorkbook")
    assert excel.evaluate('Range("A1").Formula') == '=NSF_K0(30)&"_xludf.NSF_K0("'
    assert excel.evaluate('Range("A2").Formula').upper() == "=_XLUDF.THEIRS(1)"
    assert "again: 1." in str(excel.interpreter.dialogs[0])


def test_repair_takes_off_the_path_of_another_copy():
    formula = r"='C:\Their files\xlnsf.xlam'!NSF_K0([1]!NSF_PHI_SPT(A1))+'[b.xlsx]S'!A1"
    repaired = com.Server().python.CallUDF("xlnsf.addin.udfs", "XLNSF_REPAIRED", (formula,))
    assert repaired == "=NSF_K0(NSF_PHI_SPT(A1))+'[b.xlsx]S'!A1"


@pytest.mark.parametrize(("module", "name"), [("math", "sqrt"), ("xlnsf.addin.udfs", "from_com")])
def test_the_server_calls_nothing_but_our_functions(module, name):
    server = com.Server().python
    assert list(server._public_methods_) == ["CallUDF"]
    with pytest.raises(ValueError, match="not a function of xlnsf"):
        server.CallUDF(module, name, (4.0,))
