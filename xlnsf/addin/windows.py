"""All that works only on Windows: Excel's start-up folder, and driving Excel itself."""

import os
import sys
from collections.abc import Iterable
from pathlib import Path

from xlnsf.limits import FileError

_INSTEAD = "Use LibreOffice (xlnsf install --host libreoffice), or a copy in plain formulas (xlnsf export)"


def is_here() -> bool:
    return sys.platform == "win32"


def require() -> None:
    if sys.platform == "darwin":
        raise FileError(f"Excel for macOS has no xlwings UDFs. {_INSTEAD}")
    if not is_here():
        raise FileError(f"the add-in for Excel runs only on Windows. {_INSTEAD}; --to DIR only writes the file")


def app_data() -> Path:
    return Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")


def startup_folder() -> Path:
    """Excel loads what is here, and trusts it, with no registry entry and no administrator."""
    return app_data() / "Microsoft" / "Excel" / "XLSTART"


def recalculate(addin: Path, books: Iterable[Path]) -> None:
    """Calculate each workbook from scratch in an Excel of its own, and save it."""
    import xlwings

    try:
        with xlwings.App(visible=True, add_book=True) as excel:
            excel.books.open(str(addin))  # an Excel that a program starts does not load XLSTART
            for path in books:
                book = excel.books.open(str(path), update_links=False)
                excel.api.CalculateFullRebuild()
                book.save()
                book.close()
    except Exception as error:  # COM's errors share no base class
        raise FileError(f"Excel could not be driven: {error}") from None
