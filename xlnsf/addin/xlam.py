"""Builds `xlnsf.xlam` from our VBA and a few lines of the installed xlwings'."""

import re
import sys
import tempfile
from importlib import metadata
from pathlib import Path

import pyopenvba

from xlnsf.addin import startup, vba
from xlnsf.limits import FileError
from xlnsf.workbook.package import Package, child

_LONGEST_COMMAND = 2000  # xlwings' DLL has room for 2048 characters
_RIBBON = "http://schemas.microsoft.com/office/2006/relationships/ui/extensibility"
_DECLARATION = (
    r'Declare PtrSafe Function XLPyDLLActivateAuto Lib "(xlwings{}-[\w.]+\.dll)" \(ByRef Result As Variant, '
    r'Optional ByVal Config As String = "", Optional ByVal mode As Long = 1\) As Long'
)
_CONNECT = r"^Function XLPy\(\)\n +XLPyLoadDLL\n +If 0 <> XLPyDLLActivateAuto\(XLPy, XLPyCommand, 1\) .*\nEnd Function"


def xlwings_vba() -> str:
    return Path(str(metadata.distribution("xlwings").locate_file("xlwings/xlwings_custom_addin.bas"))).read_text(
        "cp1252"
    )


def _found(pattern: str, what: str) -> re.Match[str]:
    if match := re.search(pattern, xlwings_vba(), re.MULTILINE):
        return match
    raise FileError(
        f"the VBA of xlwings {metadata.version('xlwings')} is not what xlnsf expects ({what} differs), so no add-in "
        "was built; reinstall xlnsf, which brings the version that it was tested with"
    )


def dll_names() -> list[str]:
    return [_found(_DECLARATION.format(bits), "its DLL call")[1] for bits in (64, 32)]


def dll_folder() -> Path:
    """Where pip put them: beside the interpreter, one folder up, or with the user's own packages."""
    python = Path(sys.executable)
    listed = [
        Path(str(file.locate())).resolve().parent for file in metadata.files("xlwings") or () if file.suffix == ".dll"
    ]
    folders = [python.parent, python.parent.parent, *listed]
    return next((folder for folder in folders if (folder / dll_names()[0]).exists()), Path(sys.prefix))


def command(log: Path) -> str:
    """-E and -P keep the environment and the current folder off the path. -S holds back the packages until the
    environment is mended and the log is open. TEMP is spoilt like the user's other folders, so it is the log's folder.
    """
    script = (
        f"import os,site,sys;f={startup.literal(log)};d=os.path.dirname(f);"
        "os.makedirs(d,exist_ok=True);os.environ.update(TEMP=d,TMP=d);"
        "sys.stdout=sys.stderr=open(f,'w',1,'utf-16');"
        f"{startup.user_folders()}{startup.conda_activation()}site.main();"
        "from xlnsf.addin.com_server import serve;serve('$(CLSID)')"
    )
    python = Path(sys.executable)
    name = "pythonw.exe" if python.with_name("pythonw.exe").exists() else python.name
    if len(text := f'.\\{name} -E -P -S -c "{script}"') > _LONGEST_COMMAND:
        raise FileError(f"{log}: this path is too long for xlwings to start Python with")
    return text


def modules(log: Path) -> dict[str, str]:
    bridge = vba.render(
        "bridge.bas.j2",
        xlwings_version=metadata.version("xlwings"),
        licence=_found(r"^'xlwings is distributed under.*\n('.*\n)*'.*SUCH DAMAGE\.", "its licence notice")[0],
        dlls=dll_names(),
        declarations=[_found(_DECLARATION.format(bits), "its DLL call")[0] for bits in (64, 32)],
        connect="Private " + re.sub(r"\bXLPy\b", "XLPyConnect", _found(_CONNECT, "its function XLPy")[0]),
        command=command(log),
        paths={"PythonFolder": Path(sys.executable).parent, "DllFolder": dll_folder(), "LogFile": log}
        | {"XlnsfPython": sys.executable},
    )
    texts = {"xlwings": bridge, **vba.macro_modules()}
    return {"udfs": vba.udfs_module()} | {name: text.replace("\n", "\r\n") for name, text in texts.items()}


def build(log: Path) -> bytes:
    wanted = modules(log)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "xlnsf.xlam"
        with pyopenvba.ExcelFile.create_new(path) as book:
            book.vba_project().delete_module("Module1")
            for name, text in wanted.items():
                book.vba_project().add_module(name, text)
            book.set_module("ThisWorkbook", vba.render("workbook.cls.j2").replace("\n", "\r\n"))
            book.save()
        package = Package(path.read_bytes())
    links = package.xml("_rels/.rels")
    child(links, "Relationship", Id="xlnsfRibbon", Type=_RIBBON, Target="customUI/customUI.xml")
    package.put("_rels/.rels", links)
    package.write("customUI/customUI.xml", vba.ribbon())
    return package.to_bytes()


def modules_of(path: Path) -> dict[str, str]:
    """The modules of a built add-in; none, if the file is not one of ours."""
    try:
        with pyopenvba.ExcelFile(path) as book:
            found = {name: book.get_module(name) for name in book.module_names()}
    except Exception:  # whatever it is, it is not ours
        return {}
    return found if "' xlnsf " in found.get("udfs", "") else {}
