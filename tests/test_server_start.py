"""xlwings' real Windows code, in a fresh process with a stand-in for pywin32: what it loads, and what it would end."""

import ast
import os
import re
import subprocess
import sys

import pytest

from tests.helpers import ROOT

# No program is really run. The list of tasks shows an Excel with no workbook window, as in Protected View.
PRELUDE = """
import subprocess, sys, types
from benchmarks.first_call import first_call, pretend_windows
pretend_windows()
def run(command, **_):
    print("RAN", *command)
    return types.SimpleNamespace(stdout="\\n\\n\\nEXCEL.EXE 4242 Console 1 90,000 K")
subprocess.run, subprocess.CREATE_NO_WINDOW = run, 0
gencache = sys.modules["win32com.client.gencache"]
gencache.EnsureModule = lambda *_, **__: print("GENERATED")
"""
# Afterwards: no Excel has a window, and one of our own is told to quit and is then killed.
NO_WINDOWS = """
windows = sys.modules["xlwings._xlwindows"]
windows.get_excel_hwnds = lambda: []
"""
QUIT_AND_KILL = """
app = windows.App.__new__(windows.App)
app._xl, app._pid = types.SimpleNamespace(Quit=lambda: print("QUIT")), 1
app.quit()
app.kill()
"""
OPTIONAL = {"matplotlib", "pandas", "PIL", "plotly", "polars"}


def output_of(script, *folders):
    settings = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [*folders, ROOT]))}
    done = subprocess.run([sys.executable, "-c", PRELUDE + script], capture_output=True, text=True, env=settings)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def test_a_plain_import_would_end_the_users_excel_three_times():
    """This shows that the tests below can fail."""
    said = output_of("import xlwings" + NO_WINDOWS + QUIT_AND_KILL)
    assert (said.count("RAN taskkill /PID 4242 /F"), "GENERATED" in said) == (3, True)


@pytest.mark.parametrize(
    "route",
    [
        "first_call()",
        "import xlnsf.addin.udfs",
        "from xlnsf.addin import safe_xlwings; safe_xlwings.load(lean=True)",
        "import xlwings.com_server as own; own.XLPython().CallUDF('xlnsf.addin.udfs', 'NSF_K0', (30.0, None))",
    ],
    ids=["our server", "doctor", "doctor --excel", "xlwings' own server"],
)
def test_no_process_of_ours_ends_another_excel(route):
    said = output_of(route + NO_WINDOWS + QUIT_AND_KILL)
    assert ("QUIT" in said, "RAN" in said) == (True, False)


def test_an_import_that_fails_late_is_disarmed_too():
    script = "import contextlib\nfrom xlnsf.addin import safe_xlwings\n"
    script += "with contextlib.suppress(ImportError): safe_xlwings.load('xlwings.missing')"
    assert "RAN" not in output_of(script + NO_WINDOWS)


def test_only_one_module_imports_xlwings():
    def imports_it(node):
        if isinstance(node, ast.Import | ast.ImportFrom):
            return re.match(r"import (.*, )?xlwings\b|from xlwings\b", ast.unparse(node))
        if isinstance(node, ast.Call):  # finding a submodule imports its package
            return re.match(
                r"(?!metadata)[\w.]*(import_module|__import__|files|find_spec(?=\(.xlwings\.))\(.xlwings\b",
                ast.unparse(node),
            )
        is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)  # a script for another Python
        return is_text and re.search(r"\bimport ([\w.]+, ?)*xlwings\b|\bfrom xlwings[\w.]* import", node.value)

    def offends(source):
        return any(map(imports_it, ast.walk(ast.parse(source))))

    ways = ["import os, xlwings", "from xlwings.main import App", "import_module('xlwings')", "s = 'import xlwings'"]
    assert all(map(offends, ways))
    paths = [path for folder in ("xlnsf", "tools") for path in (ROOT / folder).rglob("*.py")]
    assert {path.name for path in paths if offends(path.read_text("utf-8"))} <= {"safe_xlwings.py"}


def test_no_command_loads_xlwings_before_it_drives_excel():
    script = (
        "import xlnsf.cli, xlnsf.addin.proof, xlnsf.addin.xlam as x; x.xlwings_vba(); print('xlwings' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", "import sys;" + script], cwd=ROOT).strip() == b"False"


@pytest.fixture
def libraries(tmp_path):
    """Each optional library is there to be found, whatever this machine has, and says when it is loaded."""
    for name in OPTIONAL:
        (tmp_path / f"{name}.py").write_text(f"print('LOADED {name}'); raise ImportError")
    return tmp_path


def test_a_plain_import_loads_every_optional_library(libraries):
    assert set(re.findall(r"LOADED (\w+)", output_of("import xlwings" + NO_WINDOWS, libraries))) == OPTIONAL


def test_the_server_loads_and_generates_only_what_it_needs(libraries):
    said = output_of("print(round(first_call(), 9)); print(*sys.modules)", libraries)
    *_, answer, modules = said.splitlines()
    assert (answer, "LOADED" in said, "GENERATED" in said) == ("0.5", False, False)
    heavy = {"jinja2", "scipy", "openpyxl", "lxml", "formualizer", "click", "rich", "xlsxwriter", "pyopenvba"}
    ours = {"xlnsf.workbook", "xlnsf.report", "xlnsf.templates", "xlnsf.addin.vba"}
    assert (OPTIONAL | heavy | ours | {"xlwings.pro"}) & set(modules.split()) == set()


def test_a_lean_start_leaves_nothing_hidden(tmp_path):
    (tmp_path / "pandas.py").write_text("print('LOADED')")
    said = output_of("first_call(); import pandas; gencache.EnsureModule()", tmp_path)
    assert said.splitlines()[-2:] == ["LOADED", "GENERATED"]


def test_a_udf_is_registered_when_first_called_and_xlwings_can_still_list_them_all():
    script = """
import xlnsf
from xlnsf.addin import safe_xlwings
xlwings, made = safe_xlwings.load(lean=True), []
func = xlwings.func
xlwings.func = lambda *a, **k: (made.append(k) if k else None, func(*a, **k))[1]
first_call(), first_call()
assert len(made) == 1, made
from xlnsf.addin import udfs
listed = {name for name in dir(udfs) if hasattr(getattr(udfs, name), "__xlfunc__")}
for_macros = {"XLNSF_CALLS", "XLNSF_BARE", "XLNSF_REPAIRED"}
assert listed == set(udfs.UDFS) == {f.cell_name for f in xlnsf.CATALOGUE.values()} | for_macros
print(udfs.UDFS["NSF_K0"].__xlfunc__["category"], hasattr(udfs, "NSF_NOTHING"))
"""
    assert output_of(script).splitlines()[-1] == "xlnsf False"
