"""Checks what usually goes wrong with an installation, and says the cure."""

import re
import subprocess
import sys
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from xlnsf.addin import excel, interpreter, libreoffice, windows, xlam
from xlnsf.addin.interpreter import REINSTALL
from xlnsf.catalogue.help import VERSION
from xlnsf.limits import FileError

# The server logs a call that it refuses as it logs any other error.
_REFUSAL = "is not a function of xlnsf"
_ERROR_LINE = re.compile(r"^[\w.]*(?:Error|Exception|_error)\b.*", re.MULTILINE)


class Finding(NamedTuple):
    """There is a `cure` only where something is wrong."""

    what: str
    cure: str = ""


def _unless(fine: bool, good: str, bad: str, cure: str) -> Finding:
    return Finding(good) if fine else Finding(bad, cure)


def _python() -> Iterator[Finding]:
    script = "import xlnsf; print(xlnsf.__version__)"
    started = subprocess.run(
        [sys.executable, "-E", "-P", "-c", script], capture_output=True, text=True, errors="replace"
    )
    said = "".join((started.stdout + started.stderr).strip().splitlines()[-1:])
    where = f"{sys.executable}, started afresh,"
    cure = f"{REINSTALL}; PYTHONPATH and the current folder do not count"
    yield _unless(started.stdout.strip() == VERSION, f"{where} loads xlnsf {VERSION}", f"{where} says: {said}", cure)
    for requirement in metadata.requires("xlnsf") or ():
        name, pinned, wanted = requirement.partition("==")
        if pinned and ";" not in requirement:
            found = next((each.version for each in metadata.distributions(name=name)), "missing")
            yield _unless(
                found == wanted, f"{name} is {found}", f"{name} is {found}, not {wanted}", f"pip install {requirement}"
            )


def _excel() -> Iterator[Finding]:
    if fault := interpreter.unfit_for_excel() or interpreter.failed_start():
        yield Finding(fault.what, fault.cure)
    elif interpreter.can_try():
        yield Finding("xlwings' DLL starts this Python as it does for Excel, and NSF_K0(30) comes back right")
    for dll in xlam.dll_names():
        found = (xlam.dll_folder() / dll).exists()
        yield _unless(found, f"{dll} is in {xlam.dll_folder()}", f"{dll} is not beside this Python", REINSTALL)
    path, again = excel.location(), "close Excel, and run: xlnsf install"
    yield _unless(path.exists(), f"the add-in is at {path}", f"there is no add-in at {path}", again)
    if path.exists():
        has, wants = xlam.modules_of(path), xlam.modules(excel.log())
        fresh = {name: has.get(name, "").split() == text.split() for name, text in wants.items()}
        yield _unless(
            all(same for name, same in fresh.items() if name != "xlwings"),
            "it has this version's functions",
            "it is of another version of xlnsf",
            again,
        )
        yield _unless(
            fresh["xlwings"], "it starts this Python", "it is tied to another Python, xlwings or xlnsf", again
        )
    if (other := windows.startup_folder().parents[1] / "AddIns" / excel.NAME).exists():
        yield Finding(f"a second copy is at {other}", "untick it in Excel's add-ins, and delete it")
    yield from _logged(excel.log(), "utf-16")


def _libreoffice(user: Path) -> Iterator[Finding]:
    if fault := interpreter.from_the_store():
        yield Finding(fault.what, fault.cure)
    fine = libreoffice.is_current(user) and libreoffice.is_listed(user)
    bad = f"the functions in {user} are of another version, tied to another Python, or not listed"
    yield _unless(
        fine, f"LibreOffice has the functions, in {user}", bad, "close it, and run: xlnsf install --host libreoffice"
    )
    yield from _logged(user / libreoffice.LOG, "utf-8")


def _logged(log: Path, encoding: str) -> Iterator[Finding]:
    text = log.read_text(encoding, "replace") if log.exists() else ""
    # The log is another process's output, so its text is all there is.
    if errors := [line.strip() for line in _ERROR_LINE.findall(text) if _REFUSAL not in line]:
        yield Finding(f"Python last failed with: {errors[-1]}", f"read {log}; if a module is missing, {REINSTALL}")


def examine() -> Iterator[Finding]:
    yield from _python()
    user = libreoffice.profile()
    if windows.is_here() and (not libreoffice.is_installed(user) or (windows.startup_folder() / excel.NAME).exists()):
        try:
            yield from _excel()
        except FileError as error:
            yield Finding("the add-in for Excel cannot be checked", str(error))
    if libreoffice.is_installed(user):
        yield from _libreoffice(user)
    elif not windows.is_here():
        yield Finding("no host is set up, and the commands need none; for Calc, run: xlnsf install --host libreoffice")
