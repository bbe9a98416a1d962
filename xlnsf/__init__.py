"""Negative skin friction on piles. `NSF_K0(30)` in a cell is `xlnsf.k0(30)` here."""

from typing import Any

from xlnsf import codes, methods, pile  # noqa: F401  (importing them fills the catalogue)
from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.function import CATALOGUE, call
from xlnsf.catalogue.help import VERSION as __version__
from xlnsf.limits import FileError

__all__ = ["CellError", "FileError", "InputError", "__version__", "call"]
__all__ += list(CATALOGUE)
globals().update(CATALOGUE)


def __getattr__(name: str) -> Any:
    if name == "Book":  # on demand, so that a plain calculation does not load the spreadsheet engine
        from xlnsf.workbook.book import Book

        return Book
    raise AttributeError(f"module 'xlnsf' has no attribute {name!r}")
