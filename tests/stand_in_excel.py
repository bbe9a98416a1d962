"""What `doctor --excel` asks of Excel, answered by the headless engine, with faults on request. It is not Excel."""

import io
import threading
from pathlib import Path
from types import SimpleNamespace

import openpyxl

from xlnsf import Book
from xlnsf.addin import excel


class ComError(Exception):
    """Shaped as pywin32's."""

    def __init__(self, hresult, words, from_excel=None):
        super().__init__(hresult, words, from_excel and (0, "Microsoft Excel", from_excel, None, 0, 0), None)
        self.hresult = hresult


class Computer:
    """Stands for xlwings, win32api and win32event. `faults` lists those of each Excel, in the order of starting."""

    def __init__(self):
        self.faults, self.started = [], []

    def App(self, visible, add_book):
        faults = self.faults.pop(0) if self.faults else ""
        if "not installed" in faults:
            raise ComError(-2147221005, "Invalid class string")
        if "does not start" in faults:
            raise ComError(-2146959355, "Server execution failed")
        self.started.append(application := Application(faults))
        excel.log().parent.mkdir(parents=True, exist_ok=True)
        excel.log().write_text(f"start number {len(self.started)}: φ", "utf-16")
        return SimpleNamespace(api=application, pid=len(self.started), quit=application.Quit)

    def OpenProcess(self, rights, inherit, pid):
        return self.started[pid - 1]

    def TerminateProcess(self, process, code):
        process.ended.set()

    def WaitForSingleObject(self, process, milliseconds):
        return 0


class Application:
    Version, Build, OperatingSystem = "16.0", 12345, "a stand-in"

    def __init__(self, faults):
        self.faults, self.ended = faults, threading.Event()
        self.books, self.has_addin, self.has_quit, self.UserControl = [], False, False, False
        self.ProtectedViewWindows = SimpleNamespace(Count=int("protected view" in faults))
        self.books.append(Workbook(self, "Book1"))

    @property
    def Workbooks(self):
        self.answer()
        return Workbooks(self)

    def answer(self):
        if self.ended.is_set():
            raise ComError(-2147023174, "The RPC server is unavailable.")

    def Calculate(self):
        if "ctrl+c" in self.faults:
            raise KeyboardInterrupt
        if "crashes" in self.faults:
            self.ended.set()
        if "hangs" in self.faults:
            assert self.ended.wait(30)
        self.answer()

    def Run(self, macro, book):
        if "no macro" in self.faults or macro != "'xlnsf.xlam'!XlnsfBind":
            raise ComError(-2147352567, "Exception occurred.", "Cannot run the macro.")
        was_bound, book.is_bound = book.is_bound, "never binds" not in self.faults
        return 0 if was_bound else 1

    def Quit(self):
        if "does not quit" in self.faults:
            raise ComError(-2147418111, "Call was rejected by callee.")
        self.has_quit = True


class Workbooks:
    def __init__(self, application):
        self.application = application

    def __iter__(self):
        return iter(list(self.application.books))

    def Open(self, path, update_links):
        application = self.application
        if path.endswith(".xlam"):
            application.has_addin = Path(path).exists()
            return None
        if "cannot open" in application.faults:
            raise ComError(-2147352567, "Exception occurred.", "The file is\ncorrupt.")
        if "user's book" in application.faults:
            application.books.append(Workbook(application, "mine.xlsx"))
        application.books.append(book := Workbook(application, Path(path).name, Path(path).read_bytes()))
        return book


class Workbook:
    def __init__(self, application, name, data=None):
        self.application, self.Name, self.data, self.entered = application, name, data, {}
        self.is_bound = application.has_addin and "binds" not in application.faults

    def Worksheets(self, sheet):
        return SimpleNamespace(Range=lambda a1: self.entered.setdefault(f"'{sheet}'!{a1}", SimpleNamespace()))

    def SaveCopyAs(self, path):
        faults = self.application.faults
        if "does not calculate" in faults or "saves rubbish" in faults:
            Path(path).write_bytes(b"rubbish" if "rubbish" in faults else self.data)
            return
        book = Book(self.data)
        for address, cell in self.entered.items():
            if "stale" not in faults:
                book[address] = cell.Value2
        unbound = not self.is_bound or ("untaken branch" in faults and self.entered)
        if not unbound and "wrong value" not in faults:
            book.save(path)
            return
        copy = openpyxl.load_workbook(io.BytesIO(self.data))
        for cell in book.calculated_cells():
            copy[cell.sheet][cell.a1] = "#NAME?" if unbound else book.value(cell) + 1e-7
        copy.save(path)

    def Close(self, save):
        assert not save
        self.application.books.remove(self)
