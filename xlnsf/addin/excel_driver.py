"""Driving an Excel of our own through COM. No other Excel is ever attached to, or ended."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

from xlnsf.addin import safe_xlwings, windows
from xlnsf.limits import FileError
from xlnsf.workbook.references import Cell

PATIENCE_SECONDS = 300.0
_QUIT_MILLISECONDS = 5000
_NOT_REGISTERED = (-2147221005, -2147221164)  # CO_E_CLASSSTRING and REGDB_E_CLASSNOTREG
_TERMINATE_AND_WAIT = 0x00100001  # PROCESS_TERMINATE and SYNCHRONIZE


class NoExcelError(FileError):
    """There is no Excel to start, so a second try is of no use."""


def reason(error: Exception) -> str:
    """A COM error holds a code, Windows' words for it, and sometimes Excel's own words."""
    if hasattr(error, "hresult") and len(error.args) == 4:
        _, words, details, _ = error.args
        return " ".join(str((details and details[2]) or words or error).split())
    return " ".join(str(error).split()) or type(error).__name__


class Excel:
    """A new Excel process. Its methods raise COM's errors, which share no base class."""

    def __init__(self) -> None:
        try:
            self._app = safe_xlwings.load(lean=True).App(visible=True, add_book=True)
        except Exception as error:
            if getattr(error, "hresult", None) in _NOT_REGISTERED:
                raise NoExcelError(f"Excel is not installed. {windows.INSTEAD}") from None
            raise
        # A handle, unlike a process number, cannot come to mean another program once this one has gone.
        self._process = import_module("win32api").OpenProcess(_TERMINATE_AND_WAIT, False, self._app.pid)
        self._ours = self._open_books()
        self.timed_out = False

    def _open_books(self) -> set[str]:
        return {book.Name for book in self._app.api.Workbooks}

    def description(self) -> str:
        api = self._app.api
        return f"Excel {api.Version}, build {api.Build}, on {api.OperatingSystem}"

    def open(self, path: Path) -> Any:
        self._ours.add(path.name)
        return self._app.api.Workbooks.Open(str(path), 0)  # 0 leaves links as they are

    def run(self, addin: Path, macro: str, *arguments: Any) -> Any:
        return self._app.api.Run(f"'{addin.name}'!{macro}", *arguments)

    def enter(self, book: Any, cell: Cell, value: float | str) -> None:
        book.Worksheets(cell.sheet).Range(cell.a1).Value2 = value

    def save_copy(self, book: Any, path: Path) -> None:
        """Only cells that are due are calculated first: a full rebuild would hide one that Excel fails to update."""
        self._app.api.Calculate()
        book.SaveCopyAs(str(path))

    def give_up(self) -> None:
        self.timed_out = True
        self._terminate()

    def _terminate(self) -> None:
        with suppress(Exception):  # it has gone already
            import_module("win32api").TerminateProcess(self._process, 1)

    def end(self) -> None:
        """A file that the user double-clicks meanwhile may open in this Excel, which is then theirs to close."""
        is_theirs = False
        with suppress(Exception):  # it has crashed
            api = self._app.api
            is_theirs = bool(self._open_books() - self._ours or api.ProtectedViewWindows.Count)
            for book in [book for book in api.Workbooks if book.Name in self._ours]:
                book.Close(False)
            if is_theirs:
                api.UserControl = True
                return
            del api  # Excel stays for as long as anything refers to it
            self._app.quit()
            import_module("win32event").WaitForSingleObject(self._process, _QUIT_MILLISECONDS)
        if not is_theirs:
            self._terminate()


@contextmanager
def own_excel() -> Iterator[Excel]:
    """An Excel that is ended after use, or when it has kept us waiting too long."""
    excel = Excel()
    watch = threading.Timer(PATIENCE_SECONDS, excel.give_up)
    watch.daemon = True
    watch.start()
    try:
        yield excel
    except Exception:
        if excel.timed_out:
            raise TimeoutError(f"it had not finished after {PATIENCE_SECONDS:g} s, so it was closed") from None
        raise
    finally:
        try:
            excel.end()
        finally:
            watch.cancel()
