"""Building, installing and examining the add-in, on a scratch home folder."""

import inspect
import re
import subprocess
import sys
from pathlib import Path

import pyopenvba
import pytest
import pyvbaanalysis
import xlwings
from lxml import etree
from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication

from tests import com
from tests.helpers import ROOT, parts, program
from xlnsf.addin import doctor, excel, libreoffice, windows, xlam

XLWINGS = Path(xlwings.__file__).parent


@pytest.fixture
def home(tmp_path, monkeypatch):
    folder = tmp_path / "Łukasz 李's home"
    folder.mkdir()
    for name in ("HOME", "APPDATA", "LOCALAPPDATA", "XDG_STATE_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(folder))
    return folder


@pytest.fixture
def on_windows(home, monkeypatch):
    monkeypatch.setattr(windows, "is_here", lambda: True)


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_the_addin_is_read_back_by_a_second_library_and_lints_clean(run, home):
    assert run("install", "--to", "new folder")[0] == 0
    assert snapshot(home) == {}
    path = Path("new folder/xlnsf.xlam")
    modules = {name: code for _, _, name, code in VBA_Parser(str(path)).extract_macros()}
    assert (ROOT / "udfs.bas").read_text().split("\n", 1)[1].strip() in modules["udfs.bas"].replace("\r", "")
    assert "BSD 3-clause" in modules["xlwings.bas"]
    assert "XlnsfDescribe" in modules["ThisWorkbook.cls"]
    everything = "".join(modules.values())
    assert everything.isascii()
    assert not re.search(r"GetConfig|PYTHONPATH|Volatile", everything)
    assert "Workbook" not in modules["xlwings.bas"]
    assert max(map(len, everything.splitlines())) < 1023
    assert pyopenvba.check_file(path).ok
    assert {name: found for name, found in pyvbaanalysis.analyze_workbook(path).items() if found} == {}
    ribbon = etree.fromstring(parts(path.read_bytes())["customUI/customUI.xml"])
    assert all(f"Sub {button.get('onAction')}(" in modules["macros.bas"] for button in ribbon.iter("{*}button"))


def test_any_path_reaches_vba_and_python_whole(home):
    log = home / '"😀" $(x)' / "log.txt"
    functions = re.findall(
        r"(?s)Private (Function (?:LogFile|XLPyCommand).*?End Function)", xlam.modules(log)["xlwings"]
    )
    vba = ExcelApplication()
    vba.add_workbook()
    vba.add_module("\n".join(functions), name="paths")
    assert vba.evaluate("LogFile()").encode("utf-16", "surrogatepass").decode("utf-16") == str(log)
    *options, script = vba.evaluate("XLPyCommand()").split(" ", 4)[1:]
    (home / "numpy.py").write_text("raise SystemExit('a file beside the workbook was run')")
    subprocess.run([sys.executable, *options, script.strip('"')], cwd=home, env={"PYTHONPATH": str(home)})
    if sys.platform != "win32":  # it gets as far as pywin32, and the reason is in the log for the add-in to show
        assert "pywin32" in log.read_text("utf-16").splitlines()[-1]


@pytest.mark.parametrize(
    "change", [("XLPyCommand, 1)", "XLPyCommand, 2)"), ("mode As Long", "mode As Byte"), ("BSD", "")]
)
def test_the_build_stops_on_other_vba(run, monkeypatch, change):
    other = xlam.xlwings_vba().replace(*change).replace("distributed under a  3", "")
    monkeypatch.setattr(xlam, "xlwings_vba", lambda: other)
    code, _, error = run("install", "--to", ".")
    assert (code, "not what xlnsf expects" in error, list(Path().iterdir())) == (2, True, [])


def test_excel_install_twice_and_uninstall(run, home, on_windows):
    (home / "Microsoft").mkdir()
    before = snapshot(home)
    assert [run("install")[0], run("install")[0]] == [0, 0]
    assert xlam.modules_of(home / "Microsoft/Excel/XLSTART/xlnsf.xlam")
    assert [run("uninstall")[0], run("uninstall")[0]] == [0, 0]
    assert snapshot(home) == before


def test_a_file_that_is_not_ours_is_left_alone(run):
    Path("xlnsf.xlam").write_text("mine")
    assert [run(command, "--to", ".")[0] for command in ("install", "uninstall")] == [2, 2]
    assert Path("xlnsf.xlam").read_text() == "mine"


def test_on_a_mac_it_points_elsewhere(run, monkeypatch):
    monkeypatch.setattr("sys.platform", "darwin")
    code, _, error = run("install")
    assert (code, "macOS" in error, "libreoffice" in error, "export" in error) == (2, True, True, True)


def test_libreoffice_install_twice_and_uninstall_keep_the_users_macros(run, home):
    program("soffice")
    host = ("--host", "libreoffice")
    assert [run("install", *host)[0], run("uninstall", *host)[0]] == [0, 0]
    (libreoffice.profile() / "basic/Standard/Module1.xba").write_text("my macros")
    before = snapshot(home)
    assert [run("install", *host)[0], run("install", *host)[0], run("doctor")[0]] == [0, 0, 0]
    assert (libreoffice.profile() / "basic/Standard/script.xlb").read_text().count("xlnsf") == 1
    (libreoffice.profile() / "Scripts/python/xlnsf_bridge.py").write_text("of an older version")
    assert run("doctor")[0] == 1
    assert run("uninstall", *host)[0] == 0
    assert snapshot(home) == before


def test_doctor_finds_each_fault(run, on_windows, monkeypatch):
    def faults():
        return " ".join(finding.what for finding in doctor.examine() if finding.cure)

    assert all(words in faults() for words in ("no add-in", "dll is not beside"))
    run("install")
    assert not re.search("no add-in|another", faults())
    monkeypatch.setattr("xlnsf.addin.vba.VERSION", "99.0.0")
    excel.log().parent.mkdir(parents=True)
    excel.log().write_text("ModuleNotFoundError: No module named 'numpy'", "utf-16")
    assert all(words in faults() for words in ("another version", "another Python", "No module named 'numpy'"))


def test_the_server_that_we_replace_is_the_one_that_xlwings_serves():
    source = (XLWINGS / "com_server.py").read_text()
    assert "return serverutil.wrap(XLPython(), reqIID)" in source[source.index("def serve(") :]
    assert "_public_methods_" in inspect.getsource(type(com.xlwings_server()))
