"""Installing in Excel."""

import shutil
from contextlib import suppress
from pathlib import Path

from xlnsf import files
from xlnsf.addin import interpreter, record, windows, xlam
from xlnsf.limits import FileError

NAME = "xlnsf.xlam"


def log() -> Path:
    return record.own_folder() / "excel" / "log.txt"


def _note() -> Path:
    return record.own_folder() / "excel.json"


def location(folder: Path | None = None) -> Path:
    if folder is None:
        windows.require()
    path = (folder or windows.startup_folder()) / NAME
    if path.exists() and not xlam.modules_of(path):
        raise FileError(f"{path}: this is not an add-in that xlnsf built, so it is left alone; move it away first")
    return path


def install(folder: Path | None) -> str:
    path, data = location(folder), xlam.build(log())
    if folder:
        record.make_folder(folder)
        files.write(path, data)
        unfit = interpreter.unfit_for_excel()
        return f"Wrote {path}. It is tied to this machine's Python." + (f"\nIt will not work: {unfit}" if unfit else "")
    interpreter.refuse(fault := interpreter.unfit_for_excel() or interpreter.failed_start())
    try:
        record.install({path: data}, _note())
    except FileError as error:
        raise FileError(f"{error}; if Excel is open, close it") from None
    with suppress(OSError):  # an open Excel holds it
        log().unlink()  # what it says is of the installation before
    doubt = f"\nIt is untried, because {fault}" if fault else ""
    return f"Installed {path}. Start Excel again, and type =NSF_K0(30).{doubt}"


def uninstall(folder: Path | None) -> str:
    path = location(folder)
    if not path.exists():
        return f"Nothing is installed in {path.parent}."
    if folder is None:
        shutil.rmtree(log().parent, ignore_errors=True)
    record.remove([path], path if folder else _note())
    return f"Removed {path}."
