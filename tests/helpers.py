import io
import os
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from xlnsf import Book, CellError
from xlnsf.inputs.labels import LAYERS, PILE

ROOT = Path(__file__).parents[1]
VALUE, NUM, NA, DIV, NAME, REF = map(CellError, ("#VALUE!", "#NUM!", "#N/A", "#DIV/0!", "#NAME?", "#REF!"))


def shared(name):
    path = ROOT.parent / "shared" / "cases" / name
    if not path.exists():
        pytest.skip(f"the real file {name} is not here")
    return path


def program(name):
    if not shutil.which(name):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return shutil.which(name)


def template(name, **inputs):
    book = Book(ROOT / "workbooks" / f"{name}.xlsx")
    for key, value in inputs.items():
        book[key] = value
    return book


def rows_of(book, name):
    """A named table's rows that are in use, as dicts."""
    header, *rows = book[name]
    return [dict(zip(header, row, strict=True)) for row in rows if any(cell not in (None, "") for cell in row)]


def workbook(cells, names=None, change=None):
    """The bytes of a workbook with these cells, given as "A1" on the sheet S or as "Other!A1"."""
    book = openpyxl.Workbook()
    book.active.title = "S"
    for address, value in cells.items():
        sheet, _, a1 = address.rpartition("!")
        if sheet and sheet not in book:
            book.create_sheet(sheet)
        book[sheet or "S"][a1] = value.code if isinstance(value, CellError) else value
    for name, target in (names or {}).items():
        book.defined_names[name] = DefinedName(name, attr_text=target)
    if change:
        change(book)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def placed(rows, sheet, top=1):
    """Rows of values as cells, and the range that they fill."""
    letter = openpyxl.utils.get_column_letter
    cells = {f"{sheet}!{letter(j)}{i}": v for i, row in enumerate(rows, top) for j, v in enumerate(row, 1)}
    return cells, f"{sheet}!A{top}:{letter(len(rows[0]))}{top + len(rows) - 1}"


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(contents):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in contents.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def with_rows(xml, data=None):
    """A workbook whose first sheet holds this XML, for what only Excel writes."""
    contents = parts(data or workbook({}))
    namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    contents["xl/worksheets/sheet1.xml"] = f'<worksheet xmlns="{namespace}"><sheetData>{xml}</sheetData></worksheet>'
    return zipped(contents)


def stored(data):
    """The workbook with its values stored, as after a save."""
    return Book(data).patched().to_bytes()


def same(found, expected, tolerance=1e-9):
    if isinstance(expected, list):
        sized = isinstance(found, list) and len(found) == len(expected)
        return sized and all(same(a, b, tolerance) for a, b in zip(found, expected, strict=True))
    if isinstance(expected, float | int) and isinstance(found, float | int):
        return found == pytest.approx(expected, rel=tolerance, abs=tolerance)
    return found == expected or (found in (None, "") and expected in (None, ""))


def fill(book, name, rows):
    """Put dicts under the header of a named table of layers or piles."""
    labels = PILE if name in ("piles", "boreholes") else LAYERS
    area = book.area(name)
    header = [
        book.document.values.get(cell) for cell in area._replace(bottom=area.top).cells()
    ]  # with no recalculation
    keys = [getattr(labels.match(text)[0], "name", text) for text in header]
    assert {key for row in rows for key in row} <= set(keys)
    book[str(area._replace(top=area.top + 1))] = [[row.get(key) for key in keys] for row in rows]
    return book
