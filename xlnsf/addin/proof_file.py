"""The one file that `xlnsf doctor --excel` writes for the user to send to us."""

import platform
import sys
from datetime import datetime
from importlib import metadata
from itertools import count
from pathlib import Path

from xlnsf.addin import excel
from xlnsf.catalogue.help import VERSION
from xlnsf.limits import FileError

_PACKAGES = ("xlwings", "pywin32", "numpy", "scipy", "formualizer")
_LOG_LINES = 40
_NOT_TESTED = (
    "The test opens the add-in and each template itself. It does not show that Excel loads the add-in when it "
    "starts, or what happens on leaving Protected View."
)


class ProofFile:
    """Versions, findings and the end of Python's log."""

    def __init__(self) -> None:
        self.excel = "Excel was not started"
        self.findings: list[str] = []
        self._logs: dict[str, str] = {}

    def keep_log(self, moment: str) -> None:
        """Each start of Python empties the log, so it is read after each template."""
        try:
            lines = excel.log().read_text("utf-16", "replace").splitlines()[-_LOG_LINES:]
        except FileNotFoundError:
            lines = ["There is no log."]
        except (OSError, UnicodeError) as error:
            lines = [f"The log cannot be read: {error}"]
        self._logs.setdefault("\n".join(lines) or "The log is empty.", moment)

    def text(self) -> str:
        versions = [f"xlnsf {VERSION}", self.excel, platform.platform(), f"Python {sys.version} at {sys.executable}"]
        for name in _PACKAGES:
            versions.append(f"{name} {next((each.version for each in metadata.distributions(name=name)), 'missing')}")
        sections = {"Versions": "\n".join(versions), "Findings": "\n".join(self.findings), "Not tested": _NOT_TESTED}
        sections |= {f"End of the log, {moment}": log for log, moment in self._logs.items()}
        title = f"xlnsf doctor --excel, {datetime.now().astimezone():%Y-%m-%d %H:%M %z}"
        return "\n\n".join([title, *(f"{heading}\n{body}" for heading, body in sections.items())]) + "\n"

    def write(self) -> Path:
        """In the current folder or, if that is closed to us, the home folder."""
        for folder in (Path.cwd(), Path.home()):
            try:
                return _write_under_a_new_name(folder, self.text())
            except OSError as error:
                why = error.strerror
        raise FileError(
            f"the results cannot be written in this folder or your home folder: {why}; copy them from above"
        )


def _write_under_a_new_name(folder: Path, text: str) -> Path:
    names = (folder / ("xlnsf-doctor.txt" if number == 1 else f"xlnsf-doctor-{number}.txt") for number in count(1))
    path = next(name for name in names if not (name.exists() or name.is_symlink()))
    with path.open("x", encoding="utf-8", errors="backslashreplace") as file:
        file.write(text)
    return path
