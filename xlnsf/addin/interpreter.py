"""Whether this Python can serve a spreadsheet. `install` refuses on what is found here, and `doctor` reports it."""

import os
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from xlnsf.addin import xlam
from xlnsf.limits import FileError

REINSTALL = "install xlnsf again in this Python, with pip install --force-reinstall"
_ANOTHER_PYTHON = "install Python with python.org's Windows installer (64-bit), and install xlnsf in that"
_TRIAL_SECONDS = 150  # the DLL gives up after 120


class Fault(NamedTuple):
    """One that is not `certain` may lie in the terminal that we run in, and not in Python."""

    what: str
    cure: str
    certain: bool = True

    def __str__(self) -> str:
        return f"{self.what}. Cure: {self.cure}"


def from_the_store() -> Fault | None:
    """Windows keeps what such a Python writes under AppData in a private copy. That holds for its venvs too."""
    if "windowsapps" in PureWindowsPath(sys.base_prefix.lower()).parts:
        return Fault("this Python is from the Microsoft Store, so other programs cannot see its files", _ANOTHER_PYTHON)
    return None


def _for_another_processor() -> Fault | None:
    platform = sysconfig.get_platform()
    if platform.startswith("win") and platform != "win-amd64":
        kind = {"win32": "32-bit", "win-arm64": "built for Arm"}.get(platform, platform)
        return Fault(f"this Python is {kind}, and the add-in needs 64-bit x86 Python", _ANOTHER_PYTHON)
    return None


def unfit_for_excel() -> Fault | None:
    return from_the_store() or _for_another_processor()


def refuse(fault: Fault | None) -> None:
    if fault and fault.certain:
        raise FileError(f"nothing was installed: {fault}")


def can_try() -> bool:
    return sys.platform == "win32"


def failed_start() -> Fault | None:
    """Start Python through xlwings' DLL with the add-in's command, and ask it for K0 = 1 − sin 30° over COM."""
    if not can_try():
        return None
    dll = xlam.dll_folder() / xlam.dll_names()[0]
    if not dll.exists():
        return Fault(f"{dll.name} is not beside this Python", REINSTALL)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        log = Path(folder) / "log.txt"  # an open Excel may be using the add-in's own
        try:
            said = _trial(dll, log)
        except subprocess.TimeoutExpired:
            return Fault(f"Python, started as Excel starts it, gave no answer in {_TRIAL_SECONDS} s", REINSTALL)
        logged = log.read_text("utf-16", "replace") if log.exists() else ""
    if _last_line(said) == "0.5":
        return None
    if "Could not create Python process" in said:
        return Fault(
            f"xlwings' DLL was not allowed to start Python from this terminal: {_last_line(said)}",
            "run xlnsf doctor in a plain Command Prompt; if it says this there too, ask your IT department",
            certain=False,
        )
    reason = _last_line(logged if "Traceback" in logged else said)
    cure = f"{REINSTALL}; PYTHONPATH and the current folder do not count"
    return Fault(f"{sys.executable}, started as Excel starts it, fails: {reason}", cure)


def _trial(dll: Path, log: Path) -> str:
    """What it prints goes to a file: a pipe would stay open for as long as any process that inherited it."""
    script = [sys.executable, "-P", "-X", "utf8", str(Path(__file__).with_name("trial.py"))]
    with log.with_name("trial.txt").open("w+", encoding="utf-8", errors="replace") as output:
        subprocess.run(
            [*script, str(dll), str(Path(sys.executable).parent), xlam.command(log)],
            env=os.environ | dict.fromkeys(("TEMP", "TMP"), str(log.parent)),  # pywin32 leaves a folder there
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            timeout=_TRIAL_SECONDS,
        )
        output.seek(0)
        return output.read()


def _last_line(text: str) -> str:
    return "".join(text.strip().splitlines()[-1:]).rstrip(".") or "it gave no reason"
