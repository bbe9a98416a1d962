"""The functions whose results xlnsf vouches for: those tested against Excel's stored answers, or LibreOffice's."""

import re
from collections.abc import Iterator
from contextlib import suppress

from xlnsf.catalogue.function import PREFIX
from xlnsf.workbook import syntax
from xlnsf.workbook.document import Document
from xlnsf.workbook.mends import MENDS
from xlnsf.workbook.references import Cell

_LIST = """ABS ACOS ACOSH ADDRESS AND ASIN ASINH ATAN ATAN2 ATANH AVEDEV AVERAGE AVERAGEIF AVERAGEIFS CEILING
CEILING.MATH CHAR CHOOSE CLEAN CODE COLUMN COLUMNS CONCAT CONCATENATE CORREL COS COSH COT COUNT COUNTA COUNTBLANK
COUNTIF COUNTIFS DATE DAY DEGREES DEVSQ ERF ERFC ERROR.TYPE EVEN EXACT EXP FACT FALSE FIND FIXED FLOOR FLOOR.MATH
FORECAST FORECAST.LINEAR GEOMEAN HARMEAN HLOOKUP IF IFERROR IFNA IFS INDEX INDIRECT INT INTERCEPT ISBLANK ISERR ISERROR
ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT LARGE LEFT LEN LET LN LOG LOG10 LOOKUP LOWER MATCH MAX MAXIFS
MEDIAN MID MIN MINIFS MOD MODE MODE.SNGL MONTH MROUND N NA NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NOT ODD OFFSET OR
PERCENTILE PERCENTILE.INC PI POWER PRODUCT PROPER QUARTILE QUARTILE.INC QUOTIENT RADIANS RANK RANK.EQ REPLACE REPT RIGHT
ROUND ROUNDDOWN ROUNDUP ROW ROWS RSQ SEARCH SIGN SIN SINH SLOPE SMALL SQRT STDEV STDEV.P STDEV.S STDEVP SUBSTITUTE SUM
SUBTOTAL SUMIF SUMIFS SUMPRODUCT SUMSQ SUMXMY2 SWITCH T TAN TANH TEXT TEXTJOIN TRANSPOSE TRIM TRUE TRUNC UPPER VALUE
VAR VAR.P VAR.S VARP VLOOKUP XLOOKUP XOR YEAR"""
TESTED = frozenset(_LIST.split())
# Two are how a file stores @ and #. The others have no one answer to be tested against.
_NEED_NO_TEST = frozenset(("SINGLE", "ANCHORARRAY", "NOW", "TODAY", "RAND", "RANDBETWEEN"))
_CALLED = re.compile(r"(?:_XL\w+\.)*([A-Z_][\w.]*)\(")


def is_known(function: str) -> bool:
    return function in TESTED or function in MENDS or function in _NEED_NO_TEST or function.startswith(PREFIX)


class Untested:
    """Finds the functions in a formula, or in the names that it uses, that are not known."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self._in_a_name = any(_may_have_one(name.formula) for name in document.names.values())

    def first_in(self, cell: Cell) -> str:
        if not (self._in_a_name or _may_have_one(self.document.formulas[cell].text)):
            return ""
        return next(self._among(self.document.nodes(cell), cell, frozenset()), "")

    def _among(self, nodes: list[syntax.Node], cell: Cell, seen: frozenset[str]) -> Iterator[str]:
        for node in syntax.walk(nodes):
            if node.kind == syntax.CALL and not is_known(node.function):
                yield node.function
            elif self._in_a_name and node.kind == syntax.REFERENCE and node.text not in seen:
                with suppress(syntax.FormulaError):
                    yield from self._among(self.document.named(node.text, cell) or [], cell, seen | {node.text})


def _may_have_one(formula: str) -> bool:
    return not all(map(is_known, _CALLED.findall(formula.upper())))
