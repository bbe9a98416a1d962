"""Installing in LibreOffice: a Basic module in the user's profile, and a script that talks to our interpreter."""

import html
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from importlib import resources
from pathlib import Path
from xml.sax.saxutils import escape

from xlnsf import files
from xlnsf.addin import interpreter, record, startup, vba, windows
from xlnsf.limits import FileError

# Calc finds a cell's function only in the library Standard.
_INDEX, _MODULE = Path("basic/Standard/script.xlb"), Path("basic/Standard/xlnsf.xba")
_SCRIPT, _NOTE, LOG = Path("Scripts/python/xlnsf_bridge.py"), Path("xlnsf.json"), Path("xlnsf.log")
_ENTRY = b' <library:element library:name="xlnsf"/>\n'
_END = b"</library:library>"
_PROGRAMS = ("soffice", "libreoffice", "/Applications/LibreOffice.app/Contents/MacOS/soffice")


def profile(folder: Path | None = None) -> Path:
    """The folder `user`. One may name it, or the folder that holds it."""
    if folder:
        return (folder if folder.name == "user" else folder / "user").absolute()
    if windows.is_here():
        return windows.app_data() / "LibreOffice/4/user"
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/LibreOffice/4/user"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "libreoffice/4/user"


def _command() -> list[str]:
    start = ["-m", "xlnsf.addin.calc_server"]
    if activation := startup.conda_activation():
        start = ["-c", f"import os,runpy,sys;{activation}runpy.run_module('{start[1]}',run_name='__main__')"]
    return [sys.executable, "-E", "-P", *start]


def contents(user: Path) -> dict[Path, bytes]:
    module = (
        '<?xml version="1.0" encoding="UTF-8"?>\n<script:module xmlns:script="http://openoffice.org/2000/script" '
        f'script:name="xlnsf" script:language="StarBasic">{escape(vba.render("calc.bas.j2"))}</script:module>\n'
    )
    settings = {"command": _command(), "log": str(user / LOG)}
    script = (resources.files("xlnsf.addin") / "calc_bridge.py").read_text("ascii")
    return {user / _MODULE: module.encode(), user / _SCRIPT: script.replace("= {}", f"= {settings!a}", 1).encode()}


def is_installed(user: Path) -> bool:
    return (user / _SCRIPT).exists()


def is_current(user: Path) -> bool:
    """Whether it holds what `install` would write now. LibreOffice may save the module again in its own XML."""

    def code(module: bytes) -> list[str]:
        return html.unescape(re.sub(r"<[^>]*>", "", module.decode(errors="replace"))).split()

    wanted = contents(user)
    return (
        all(path.exists() for path in wanted)
        and code(files.read(user / _MODULE)) == code(wanted[user / _MODULE])
        and files.read(user / _SCRIPT) == wanted[user / _SCRIPT]
    )


def is_listed(user: Path) -> bool:
    return (user / _INDEX).exists() and b'library:name="xlnsf"' in files.read(user / _INDEX)


def _make_profile(user: Path) -> None:
    """LibreOffice's first start would write over our entry, so it comes first."""
    on_windows = str(Path(os.environ.get("PROGRAMFILES", "")) / "LibreOffice/program/soffice.exe")
    candidates = [*_PROGRAMS, on_windows] if windows.is_here() else list(_PROGRAMS)
    if program := next(filter(None, map(shutil.which, candidates)), None):
        options = [f"-env:UserInstallation={user.parent.as_uri()}", "--headless", "--terminate_after_init"]
        with suppress(OSError, subprocess.TimeoutExpired):
            subprocess.run([program, *options], capture_output=True, timeout=120)
    if not (user / _INDEX).exists():
        raise FileError(f"{user}: LibreOffice has no profile here; start it once, or name its profile with --to")


def install(folder: Path | None) -> str:
    interpreter.refuse(interpreter.from_the_store())
    user = profile(folder)
    if not (user / _INDEX).exists():
        _make_profile(user)
    if (user / _MODULE).exists() and b"xlnsf install" not in files.read(user / _MODULE):
        raise FileError(f"{user / _MODULE}: you have a module of your own named xlnsf; rename it first")
    index = files.read(user / _INDEX)
    if not is_listed(user):
        index = re.sub(rb"(<library:library\b[^>]*)/>", rb"\1>\n" + _END, index)  # an empty library
        if _END not in index:
            raise FileError(f"{user / _INDEX}: this list of macros cannot be read, so it is left alone")
        index = index.replace(_END, _ENTRY + _END)
    record.install(contents(user) | {user / _INDEX: index}, user / _NOTE)
    return f"Installed in {user}. Start LibreOffice again, and type =NSF_K0(30) in Calc."


def uninstall(folder: Path | None) -> str:
    user = profile(folder)
    if not is_installed(user):
        return f"Nothing is installed in {user}."
    if is_listed(user):
        files.write(
            user / _INDEX, re.sub(rb' ?<library:element library:name="xlnsf" ?/>\n?', b"", files.read(user / _INDEX))
        )
    record.remove([user / _MODULE, user / LOG, user / _SCRIPT], user / _NOTE)
    return f"Removed from {user}."
