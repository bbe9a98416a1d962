"""`xlnsf doctor --excel`: each template in Excel, with the add-in, against the headless result."""

import tempfile
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from xlnsf.addin import excel
from xlnsf.addin.doctor import Finding
from xlnsf.addin.excel_driver import NoExcelError, own_excel, reason
from xlnsf.addin.proof_file import ProofFile
from xlnsf.catalogue.errors import NAME, CellError
from xlnsf.catalogue.function import PREFIX
from xlnsf.catalogue.values import quoted
from xlnsf.limits import FileError
from xlnsf.workbook.book import Book, agree
from xlnsf.workbook.references import Cell

_SEND = "please send us the file that is named at the end"
_MOST_LISTED = 3


class Change(NamedTuple):
    """An input's new value, and the workbook as the headless engine then calculates it."""

    name: str
    cell: Cell
    value: float | str
    book: Book


def in_excel(templates: Mapping[str, bytes], file: ProofFile) -> Iterator[Finding]:
    """Each template has an Excel to itself, so that a crash or a hang spoils no other."""
    if not (addin := excel.location()).exists():
        raise FileError("the add-in is not installed; run: xlnsf install")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for name, data in templates.items():
            try:
                for what, cure in _trial(data, Path(folder) / f"{name}.xlsx", addin, file):
                    yield Finding(f"{name}, {what}", cure)
            finally:
                file.keep_log(f"after {name}")


def _trial(data: bytes, path: Path, addin: Path, file: ProofFile) -> Iterator[Finding]:
    step = "preparing the workbook"
    try:
        expected, change = Book(data), telling_change(data)
        path.write_bytes(expected.without_values())  # stored values would agree with no calculation at all
        step = "starting Excel"
        with own_excel() as application:
            file.excel = application.description()
            step = "opening the add-in"
            application.open(addin)  # an Excel that a program starts does not load XLSTART
            step = "opening the workbook"
            book = application.open(path)

            def values(moment: str) -> Mapping[Cell, Any]:
                application.save_copy(book, copy := path.with_stem(f"{path.stem}_{moment}"))
                return Book(copy).document.values

            step = "as opened"
            yield _compared(step, expected, values("opened"), f"use Repair on the ribbon after opening; {_SEND}")
            step = "binding"
            try:
                count = int(application.run(addin, "XlnsfBind", book))
            except Exception as error:  # the change of input still tells us something
                cure = f"close Excel, run xlnsf install, and check that macros are allowed; if it stays, {_SEND}"
                yield Finding(f"{step}: the add-in's macro failed: {reason(error)}", cure)
            else:
                yield _compared(f"after binding (formulas entered again: {count:,})", expected, values("bound"))
            if change is None:
                yield Finding("changing an input: none was found that changes a call, so this is not tested", _SEND)
            else:
                step = f"with {change.name} changed to {quoted(change.value)}"
                application.enter(book, change.cell, change.value)
                yield _compared(step, change.book, values("changed"))
    except NoExcelError:
        raise
    except Exception as error:  # COM's errors share no base class
        yield Finding(f"{step}: the test stopped: {reason(error)}", _SEND)


def _compared(step: str, expected: Book, found: Mapping[Cell, Any], if_unbound: str = _SEND) -> Finding:
    apart, total = expected.differences(found), len(expected.calculated_cells())
    if not apart:
        return Finding(f"{step}: bound, and Excel agrees on every calculated cell ({total:,})")
    listed = "; ".join(
        f"{cell} is {_in_full(found.get(cell))}, not {_in_full(expected.value(cell))}" for cell in apart[:_MOST_LISTED]
    )
    differs = f"Excel differs in {len(apart):,} of {total:,} cells: {listed}"
    if unbound := sum(found.get(cell) == CellError(NAME) for cell in apart):
        return Finding(f"{step}: not bound, with {NAME} in {unbound:,}; {differs}", if_unbound)
    return Finding(f"{step}: {differs}", _SEND)


def _in_full(value: Any) -> str:
    """Enough digits to show any difference that counts."""
    return f"{value:.12g}" if type(value) is float else "blank" if value is None else quoted(value)


def telling_change(data: bytes) -> Change | None:
    """The first change of an input that changes the result of one of our functions, and brings no error."""
    before = Book(data)
    calls = {cell: formula for cell, formula in before.document.formulas.items() if PREFIX in formula.text.upper()}
    results = [each for cell, formula in calls.items() for each in (formula.array.cells() if formula.array else [cell])]
    for name, cell, value in _possible_changes(before, calls):
        after = Book(data)
        after[name] = value
        is_sound = after.error_cells.keys() <= before.error_cells.keys()
        if is_sound and not all(agree(before.value(result), after.value(result)) for result in results):
            return Change(name, cell, value, after)
    return None


def _possible_changes(book: Book, calls: Iterable[Cell]) -> Iterator[tuple[str, Cell, float | str]]:
    """The design code comes first, because it reaches the calls in branches of IF that were not taken on opening.

    Then comes a tenth more of each named number, and of each other number that a call refers to.
    """
    document = book.document
    names = [each.name for each in document.names.values() if not each.name.startswith(("_xl", "xlnsf_"))]
    named = ((name, document.area(name, Cell("", 1, 1))) for name in sorted(names, key=lambda n: (n != "code", n)))
    unnamed = ((str(area.first), area) for call in calls for area in document.areas_in(document.nodes(call), call))
    passed = set(book.calculated_cells())
    for name, area in chain(named, unnamed):
        if area is None or area.size > 1 or area.first in passed:
            continue
        passed.add(area.first)
        value = book.value(area.first)
        if name == "code":
            yield name, area.first, "ec7"
        elif type(value) is float:
            yield name, area.first, round(value * 1.1, 6) or 1.0
