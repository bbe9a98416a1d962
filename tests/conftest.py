import io
import warnings

import openpyxl
import pytest
from hypothesis import HealthCheck, settings

from xlnsf import files
from xlnsf.checking.export import Export
from xlnsf.cli import main
from xlnsf.workbook.book import Book

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def fault_on_opening(data):
    try:
        with warnings.catch_warnings(action="ignore"):
            openpyxl.load_workbook(io.BytesIO(data))
    except Exception as error:
        return error
    return None


@pytest.fixture(autouse=True, scope="session")
def every_written_workbook_opens():
    """openpyxl opens each workbook that is written or exported, unless it could not open the original."""
    opened, write, export = set(), files.write, Export.__init__

    def check(data, originals):
        if hash(data) not in opened and (fault := fault_on_opening(data)):
            assert any(map(fault_on_opening, originals)), f"openpyxl cannot open what was written: {fault!r}"
        opened.add(hash(data))

    def checked_write(path, data, inputs=()):
        write(path, data, inputs := list(inputs))
        if path.suffix.lower() in (".xlsx", ".xlsm"):
            check(data, (source.read_bytes() for source in inputs))

    def checked_book_write(book, path, data, write=Book.write):
        check(data, [book.document.data])
        write(book, path, data)

    def checked_export(self, book):
        export(self, book)
        check(self.data, [book.document.data])

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(files, "write", checked_write)
        patch.setattr(Book, "write", checked_book_write)
        patch.setattr(Export, "__init__", checked_export)
        yield


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The command line, in an empty folder. Gives the exit code, the output and the error output."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (main(list(map(str, arguments))), *capsys.readouterr())
