"""Building, installing and examining the add-in, on a scratch home folder."""

import ast
import inspect
import os
import re
import runpy
import subprocess
import sys
import traceback
from pathlib import Path
from types import SimpleNamespace

import pyopenvba
import pytest
import pyvbaanalysis
import xlwings
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from oletools.olevba import VBA_Parser
from pyopenvba.apps.excel import ExcelApplication

from tests import com
from tests.helpers import ROOT, parts, program
from xlnsf.addin import doctor, excel, interpreter, libreoffice, startup, windows, xlam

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
    monkeypatch.setattr(interpreter, "can_try", lambda: False)  # tests/wine starts Python through the DLL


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
    log = home / ("😀 $(x)" if sys.platform == "win32" else '"😀" $(x)') / "log.txt"
    functions = re.findall(
        r"(?s)Private (Function (?:LogFile|XLPyCommand).*?End Function)", xlam.modules(log)["xlwings"]
    )
    vba = ExcelApplication()
    vba.add_workbook()
    vba.add_module("\n".join(functions), name="paths")
    assert vba.evaluate("LogFile()").encode("utf-16", "surrogatepass").decode("utf-16") == str(log)
    *options, script = vba.evaluate("XLPyCommand()").split(" ", 5)[1:]
    (home / "numpy.py").write_text("raise SystemExit('a file beside the workbook was run')")
    # It gets as far as COM, which on Windows refuses "$(CLSID)". The reason is in the log for the add-in to show.
    spoilt = {"PYTHONPATH": str(home), "APPDATA": "?ukasz", "SYSTEMROOT": os.environ.get("SYSTEMROOT", "")}
    script = script.strip('"').replace("from xlnsf", "print(os.environ['APPDATA']);from xlnsf")
    subprocess.run([sys.executable, *options, script], cwd=home, env=spoilt, stdin=subprocess.DEVNULL)
    first, *_, last = log.read_text("utf-16").splitlines()
    assert first == str(home)
    assert re.search("com_error" if sys.platform == "win32" else "pywin32|pythoncom|pywintypes|win32", last)


def test_condas_libraries_come_first_on_the_path(tmp_path, monkeypatch):
    monkeypatch.setattr(startup, "sys", python := SimpleNamespace(base_prefix=str(tmp_path), platform="win32"))
    assert startup.conda_activation() == ""
    (tmp_path / "conda-meta").mkdir()
    started = SimpleNamespace(environ={"PATH": "theirs"}, path=os.path)
    exec(startup.conda_activation(), {"os": started, "sys": python})
    *ours, last = started.environ["PATH"].split(";")
    assert (str(tmp_path / "Library" / "bin") in ours, last) == (True, "theirs")


@given(st.text())
def test_a_literal_is_plain_ascii_and_reads_back(text):
    literal = startup.literal(text)
    assert re.fullmatch(r"'[\w .:/\\-]*'", literal, re.ASCII)
    assert ast.literal_eval(literal) == text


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


def faults():
    return " ".join(finding.what for finding in doctor.examine() if finding.cure)


def write_log(text):
    excel.log().parent.mkdir(parents=True, exist_ok=True)
    excel.log().write_text(text, "utf-16")


def test_doctor_finds_each_fault(run, home, on_windows, monkeypatch):
    assert "no add-in" in faults()
    run("install")
    assert not re.search("no add-in|another", faults())
    monkeypatch.setattr("xlnsf.addin.vba.VERSION", "99.0.0")
    monkeypatch.setattr(xlam, "dll_folder", lambda: home)
    write_log("ModuleNotFoundError: No module named 'numpy'")
    found = faults()
    assert all(each in found for each in ("another version", "another Python", "named 'numpy'", "dll is not beside"))


def test_doctor_compares_every_module(run, on_windows, monkeypatch):
    run("install")
    modules = xlam.modules(excel.log())
    monkeypatch.setattr(xlam, "modules", lambda log: modules | {"added": "Option Explicit"})
    assert "another version" in faults()


def test_a_refused_call_in_the_log_is_no_fault_and_hides_none(run, on_windows):
    with pytest.raises(ValueError, match="getcwd") as refusal:
        com.Server().python.CallUDF("os", "getcwd", ())
    logged = "".join(traceback.format_exception(refusal.value))
    write_log(logged)
    assert "last failed" not in faults()
    write_log("MemoryError\n" + logged)
    assert "last failed with: MemoryError" in faults()
    run("install")
    assert "last failed" not in faults()


STORE = r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.11_3.11.2544.0_x64__qbz5n2kfra8p0"


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("sys", SimpleNamespace(base_prefix=STORE), "Microsoft Store"),
        ("sysconfig", SimpleNamespace(get_platform=lambda: "win32"), "32-bit"),
        ("sysconfig", SimpleNamespace(get_platform=lambda: "win-arm64"), "built for Arm"),
    ],
)
def test_a_python_that_cannot_serve_excel_is_refused(run, home, on_windows, monkeypatch, name, value, words):
    monkeypatch.setattr(interpreter, name, value)
    code, _, error = run("install")
    assert (code, words in error, "python.org" in error, snapshot(home)) == (2, True, True, {})
    assert words in faults()
    code, out, _ = run("install", "--to", ".")
    assert (code, words in out) == (0, True)


@pytest.mark.parametrize(
    ("said", "code", "words"),
    [
        ("Python process exited before it was possible to create the interface object.", 2, "nothing was installed"),
        ("0.48", 2, "fails: 0.48"),
        ("Could not create Python process.\nError message: Access is denied.", 0, "untried"),
    ],
)
def test_a_failed_trial_stops_the_install_unless_the_terminal_may_be_the_cause(
    run, on_windows, monkeypatch, said, code, words
):
    Path(xlam.dll_names()[0]).touch()
    monkeypatch.setattr(xlam, "dll_folder", Path.cwd)
    monkeypatch.setattr(interpreter, "can_try", lambda: True)
    monkeypatch.setattr(interpreter, "_trial", lambda dll, log: said)
    found, out, error = run("install")
    assert (found, words in out + error, excel.location().exists()) == (code, True, code == 0)
    assert said.splitlines()[-1].rstrip(".") in faults()


def test_the_stores_python_is_refused_for_libreoffice_too(run, home, monkeypatch):
    monkeypatch.setattr(interpreter, "sys", SimpleNamespace(base_prefix=STORE))
    code, _, error = run("install", "--host", "libreoffice")
    assert (code, "Microsoft Store" in error, snapshot(home)) == (2, True, {})


@pytest.fixture
def profile(run, home):
    """LibreOffice's profile, as far as installing needs it, with the functions installed."""
    user = libreoffice.profile()
    (user / "basic/Standard").mkdir(parents=True)
    (user / "basic/Standard/script.xlb").write_text("<library:library/>")
    assert run("install", "--host", "libreoffice")[0] == 0
    return user


def test_doctor_finds_a_libreoffice_module_that_is_one_argument_short(profile):
    module = profile / "basic/Standard/xlnsf.xba"
    head, code = module.read_text().split('"StarBasic">')
    saved_again = head + '"StarBasic">' + code.replace('"', "&quot;").replace("'", "&apos;")
    module.write_text(saved_again)
    assert "another version" not in faults()
    module.write_text(saved_again.replace(", Optional ocr_", "", 1))
    assert "another version" in faults()


def test_the_command_for_libreoffice_answers(profile):
    bridge = runpy.run_path(str(profile / "Scripts/python/xlnsf_bridge.py"))
    assert bridge["call"]("k0", (30,)) == pytest.approx(0.5)


def test_the_server_that_we_replace_is_the_one_that_xlwings_serves():
    source = (XLWINGS / "com_server.py").read_text()
    assert "return serverutil.wrap(XLPython(), reqIID)" in source[source.index("def serve(") :]
    assert "_public_methods_" in inspect.getsource(type(com.xlwings_server()))
