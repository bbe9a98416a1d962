"""A sheet of comparisons and lookups, with the mends and without them."""

import re
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from unittest import mock

import xlsxwriter

import xlnsf
from xlnsf.workbook import mends, rewrite

ROWS, LAYERS = 4_000, 200
FORMULAS = (
    "=IF(A{0}<=50.25,1,0)",
    "=IF(AND(A{0}>10.5,A{0}<B{0}*70),A{0},0)",
    "=VLOOKUP(A{0},$J$1:$K${1},2)",
    "=INDEX($K$1:$K${1},MATCH(A{0},$J$1:$J${1}))",
    "=_xlfn.XLOOKUP(A{0},$J$1:$J${1},$K$1:$K${1},,-1)",
    '=SUMIF($J$1:$J${1},"<="&A{0},$K$1:$K${1})',
)


def with_and_without_mends(folder: Path) -> tuple[Callable[[], Any], Callable[[], Any]]:
    """Two ways to open and calculate the sheet. Its values are such that the engine alone is right too."""
    path = folder / "lookups.xlsx"
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("S")
        for row in range(ROWS):
            sheet.write_row(row, 0, [row / 32, *(formula.format(row + 1, LAYERS) for formula in FORMULAS)])
        sheet.write_column(0, 9, [layer / 2 for layer in range(LAYERS)])
        sheet.write_column(0, 10, [20 + layer for layer in range(LAYERS)])

    def mended() -> Any:
        return xlnsf.Book(path)[f"S!B1:G{ROWS}"]

    def no_reference(*_: Any) -> bool:  # a Mock would spend time on recording its calls
        return False

    def unmended() -> Any:
        with ExitStack() as stack:
            stack.enter_context(mock.patch.dict(mends.MENDS, clear=True))
            stack.enter_context(mock.patch.object(rewrite, "_with_operators", "".join))
            stack.enter_context(mock.patch.object(rewrite, "WORKS_OUT_ADDRESSES", re.compile("^$")))
            stack.enter_context(mock.patch.object(rewrite.Rewriter, "_may_be_reference", no_reference))
            return mended()

    return mended, unmended
