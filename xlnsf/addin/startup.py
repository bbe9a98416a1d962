"""The lines of Python that a host runs first, to give this interpreter what it has in a terminal."""

import os
import re
import site
import sys
from pathlib import Path

_USER_FOLDERS = ("APPDATA", "LOCALAPPDATA", "USERPROFILE")
_CONDA_FOLDERS = ("", "Library/mingw-w64/bin", "Library/usr/bin", "Library/bin", "Scripts")


def literal(text: object) -> str:
    """Any text as a Python literal that no code page, command line or macro of xlwings' DLL can change."""
    return "'" + re.sub(r"[^\w .:/\\-]|\\", _escaped, str(text), flags=re.ASCII) + "'"


def _escaped(match: re.Match[str]) -> str:
    code = ord(match[0])
    return r"\\" if match[0] == "\\" else rf"\x{code:02x}" if code < 256 else ascii(match[0])[1:-1]


def user_folders() -> str:
    """xlwings' DLL passes the environment through a code page, which spoils a folder with a name such as José.

    The packages of `pip install --user` are found by these folders, so this runs under -S and then loads them.
    """
    folders = {name: os.environ[name] for name in _USER_FOLDERS if name in os.environ}
    folders["PYTHONUSERBASE"] = site.getuserbase()
    return f"os.environ.update({','.join(f'{name}={literal(path)}' for name, path in folders.items())});"


def conda_activation() -> str:
    """On Windows, conda's packages find their libraries through the folders that activation puts on PATH.

    The threads of conda's MKL need one more library, which under Wine is not found on a PATH that is set this late, and
    Python dies at its first matrix. Our matrices are too small to gain from threads.
    """
    is_conda_on_windows = sys.platform == "win32" and (Path(sys.base_prefix) / "conda-meta").is_dir()
    if not is_conda_on_windows:
        return ""
    folders = f"[os.path.normpath(sys.base_prefix+'/'+p) for p in {_CONDA_FOLDERS}]"
    path = f"';'.join({folders}+[os.environ.get('PATH','')])"
    return f"os.environ.update(PATH={path},MKL_THREADING_LAYER='SEQUENTIAL');"
