"""Whether this is Windows, and where Excel's start-up folder is."""

import os
import sys
from pathlib import Path

from xlnsf.limits import FileError

INSTEAD = "Use LibreOffice (xlnsf install --host libreoffice), or a copy in plain formulas (xlnsf export)"


def is_here() -> bool:
    return sys.platform == "win32"


def require() -> None:
    if sys.platform == "darwin":
        raise FileError(f"Excel for macOS has no xlwings UDFs. {INSTEAD}")
    if not is_here():
        raise FileError(f"the add-in for Excel runs only on Windows. {INSTEAD}; --to DIR only writes the file")


def app_data() -> Path:
    return Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")


def startup_folder() -> Path:
    """Excel loads what is here, and trusts it, with no registry entry and no administrator."""
    return app_data() / "Microsoft" / "Excel" / "XLSTART"
