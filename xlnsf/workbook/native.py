"""How Excel's own functions treat arrays, and values as the engine takes and gives them.

The engine does not spread a function over an array: ISNUMBER(A1:A9) is one FALSE there, so
SUMPRODUCT(--ISNUMBER(A1:A9)) would be a plausible 0. These tables say where we must do it ourselves.
"""

from collections.abc import Callable, Container
from functools import cache
from typing import Any

import formualizer
import numpy as np

from xlnsf.catalogue.arrays import fitted
from xlnsf.catalogue.errors import CellError
from xlnsf.workbook.references import Area, Cell


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_ONE_BY_ONE = _words(
    """ABS ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH CEILING CEILING.MATH CHAR CLEAN CODE CONCATENATE CONVERT COS COSH COT
    DATE DAY DEGREES ERF ERFC ERROR.TYPE EVEN EXACT EXP FACT FIND FIXED FLOOR FLOOR.MATH INT ISBLANK ISERR ISERROR
    ISEVEN ISLOGICAL ISNA ISNONTEXT ISNUMBER ISODD ISTEXT LEFT LEN LN LOG LOG10 LOWER MID MOD MONTH MROUND NORM.DIST
    NORM.INV NORM.S.DIST NORM.S.INV NOT NUMBERVALUE ODD POWER PROPER QUOTIENT RADIANS REPLACE REPT RIGHT ROUND
    ROUNDDOWN ROUNDUP SEARCH SIGN SIN SINH SQRT SUBSTITUTE TAN TANH TEXT TRIM TRUNC UPPER VALUE WEEKDAY YEAR IFS
    SWITCH CEILING.PRECISE FLOOR.PRECISE ISO.CEILING"""
)
# The places of the arguments that are single values; the others are ranges.
_PARTLY: dict[str, Any] = {
    **dict.fromkeys(("CHOOSE", "LOOKUP", "MATCH", "XLOOKUP", "XMATCH", "RANK", "RANK.EQ", "FORECAST"), (0,)),
    **dict.fromkeys(("COUNTIF", "SUMIF", "AVERAGEIF", "LARGE", "SMALL", "PERCENTILE", "QUARTILE"), (1,)),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), range(2, 255, 2)),
    **dict.fromkeys(("VLOOKUP", "HLOOKUP"), (0, 2)),
    "FORECAST.LINEAR": (0,),
    "COUNTIFS": range(1, 255, 2),
    "INDEX": (1, 2),
}
PASS_ARRAYS_ON = _words("IF IFERROR IFNA CHOOSE LET")
RETURN_ARRAYS = _words(
    """ANCHORARRAY CHOOSECOLS CHOOSEROWS DROP FILTER FREQUENCY GROWTH HSTACK INDIRECT LINEST MINVERSE MMULT OFFSET
    LOGEST SEQUENCE SORT SORTBY TAKE TEXTSPLIT TOCOL TOROW TRANSPOSE TREND UNIQUE VSTACK"""
)
# These calculate their arguments as arrays even in an ordinary formula.
FORCE_ARRAYS = (RETURN_ARRAYS - {"INDIRECT", "OFFSET"}) | _words(
    """AGGREGATE CORREL FORECAST FORECAST.LINEAR INDEX INTERCEPT LET LOOKUP MDETERM RSQ SLOPE SUMPRODUCT SUMX2MY2
    SUMX2PY2 SUMXMY2 XLOOKUP XMATCH"""
)
_TAKE_RANGES = _words(
    """AND AVEDEV AVERAGE AVERAGEA COLUMN COLUMNS CONCAT COUNT COUNTA COUNTBLANK DEVSQ GEOMEAN HARMEAN IRR MAX MAXA
    MEDIAN MIN MINA MODE MODE.SNGL NPV OR PERCENTILE.EXC PERCENTILE.INC PRODUCT QUARTILE.EXC QUARTILE.INC ROW ROWS
    SINGLE STDEV STDEV.P STDEV.S STDEVP SUM SUMSQ TEXTJOIN VAR VAR.P VAR.S VARP XOR"""
)
KNOWN_WITH_ARRAYS = _ONE_BY_ONE | set(_PARTLY) | PASS_ARRAYS_ON | RETURN_ARRAYS | FORCE_ARRAYS | _TAKE_RANGES
# These read what the engine is not given: hidden rows, formats, the file's name, formulas as written.
_NEED_EXCEL = _words("AGGREGATE CELL FORMULATEXT LAMBDA SHEET SHEETS")

_CODES = {"Div": "#DIV/0!", "Na": "#N/A", "Name": "#NAME?", "Null": "#NULL!", "Num": "#NUM!", "Ref": "#REF!"}
_CODES |= {"Value": "#VALUE!", "Spill": "#SPILL!", "Calc": "#CALC!"}
LARGEST_SPILL = 10_000  # cells; the engine has no setting for it
CIRCULAR, UNSUPPORTED = "#CIRCULAR", "#UNSUPPORTED"
_KINDS = {code: kind for kind, code in _CODES.items()} | {CIRCULAR: "Circ", UNSUPPORTED: "NImpl"}
# These give an answer even for an error, and so would hide the engine's own "unsupported".
HIDE_ERRORS = _words("COUNTA ERROR.TYPE ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER ISTEXT TYPE")


def single_places(function: str) -> Any:
    return range(255) if function in _ONE_BY_ONE else _PARTLY.get(function, ())


def new_engine(dates_from_1904: bool = False) -> Any:
    evaluation = formualizer.EvaluationConfig()
    evaluation.enable_parallel = False  # our callbacks are Python, and their order is recorded
    evaluation.date_system = "1904" if dates_from_1904 else "1900"
    config = formualizer.WorkbookConfig(mode=formualizer.WorkbookMode.Ephemeral, eval_config=evaluation)
    engine = formualizer.Workbook(config=config)
    engine.set_temporal_egress("serial")
    return engine


@cache
def is_known(function: str) -> bool:
    if function == "SUBTOTAL":  # it is rewritten as a plain function
        return True
    if function in _NEED_EXCEL or not function.replace(".", "").isalnum():
        return False
    engine = new_engine()
    engine.add_sheet("S")
    engine.set_formula("S", 1, 1, f"={function}(1)")
    return bool(from_engine(engine.evaluate_cell("S", 1, 1)) != CellError("#NAME?"))


def from_engine(value: Any) -> Any:
    kind = type(value)
    if kind is list:
        return [[cell if type(cell) is float else from_engine(cell) for cell in row] for row in value]
    if kind is dict:
        return CellError(_CODES.get(value["kind"], CIRCULAR if value["kind"] == "Circ" else UNSUPPORTED))
    return float(value) if kind is int else value


def to_engine(value: Any) -> Any:
    if type(value) is list:
        return [[cell if type(cell) is float else to_engine(cell) for cell in row] for row in value]
    if type(value) is CellError:
        return formualizer.LiteralValue.error(_KINDS.get(value.code, "Value"), value.reason)
    return value


def grid(value: Any) -> np.ndarray:
    return np.array(value if type(value) is list else [[value]], dtype=object)


def spread(body: Callable[..., Any], arguments: list[Any], single: Container[int]) -> Any:
    """A function of Python's, element by element over the arrays that stand where it takes single values."""
    grids = {place: grid(value) for place, value in enumerate(arguments) if type(value) is list and place in single}
    if not grids:
        return body(*arguments)
    rows, columns = (max(values.shape[axis] for values in grids.values()) for axis in (0, 1))
    lines = [
        fitted(grids[place], rows, columns).ravel().tolist() if place in grids else [value] * (rows * columns)
        for place, value in enumerate(arguments)
    ]
    results = list(map(body, *lines))
    if len(results) == 1:
        return results[0]
    results = [result[0][0] if type(result) is list else result for result in results]
    return [results[start : start + columns] for start in range(0, len(results), columns)]


def each(function: str, *arguments: Any) -> Any:
    """One of Excel's functions, element by element, in a workbook of its own."""
    grids = [grid(from_engine(argument)) for argument in arguments]
    single = [place for place in range(len(grids)) if place in single_places(function)]
    rows, columns = (max(grids[place].shape[axis] for place in single) for axis in (0, 1))
    engine, operands = new_engine(), []
    for place, values in enumerate(grids):
        sheet = f"Argument {place}"
        values = fitted(values, rows, columns).reshape(-1, 1) if place in single else values
        engine.add_sheet(sheet)
        engine.set_values_batch(sheet, 1, 1, to_engine(values.tolist()))
        area = Area.at(Cell(sheet, 1, 1), *values.shape)
        operands.append(list(map(str, area.cells())) if place in single else [str(area)] * (rows * columns))
    engine.add_sheet("S")
    engine.set_formulas_batch("S", 1, 1, [[f"=@({function}({','.join(row)}))"] for row in zip(*operands, strict=True)])
    engine.evaluate_all()
    results = [from_engine(engine.get_value("S", row + 1, 1)) for row in range(rows * columns)]
    return to_engine(np.array(results, object).reshape(rows, columns).tolist() if len(results) > 1 else results[0])
