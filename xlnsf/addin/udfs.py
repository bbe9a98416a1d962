"""The xlwings UDFs that `udfs.bas` calls: one per function, each a thin cover on the shared call path.

xlwings' own conversions turn error cells into blanks and exceptions into text, so values cross raw.
"""

import inspect
from collections.abc import Callable
from typing import Any

import xlwings

from xlnsf.addin.binding import bare_calls
from xlnsf.addin.vba import ERROR_MARK, ERROR_NUMBERS
from xlnsf.catalogue.errors import VALUE, CellError
from xlnsf.catalogue.function import CATALOGUE, Function

_COM_ERROR = -2146828288
_TEXT_IN_ARRAY = 255  # with a longer one, some versions of Excel refuse the whole array of a VBA function
_CODES = {number + _COM_ERROR: code for code, number in ERROR_NUMBERS.items()}


def _cell(value: Any) -> Any:
    if type(value) is int:  # cells hold floats; an integer is an error, or comes from a macro
        return CellError(_CODES.get(value, VALUE)) if 2000 <= value - _COM_ERROR < 3000 else float(value)
    return value


def from_com(value: Any) -> Any:
    if not isinstance(value, tuple | list):
        return _cell(value)
    rows = value if value and isinstance(value[0], tuple | list) else [value]  # Excel passes one row flat
    return [[_cell(cell) for cell in row] for row in rows]


def _short(cell: Any) -> Any:
    return cell[: _TEXT_IN_ARRAY - 1] + "…" if type(cell) is str and len(cell) > _TEXT_IN_ARRAY else cell


def to_com(result: Any) -> list[list[Any]]:
    rows = [[_short(cell) for cell in row] for row in result] if isinstance(result, list) else [[result]]
    return [[f"{ERROR_MARK}{ERROR_NUMBERS[c.code]}" if type(c) is CellError else c for c in row] for row in rows]


def _udf(function: Function) -> Callable[..., Any]:
    def udf(*values: Any) -> list[list[Any]]:
        return to_com(function.call(*map(from_com, values)))

    udf.__name__, udf.__doc__ = function.cell_name, function.about
    parameters = [inspect.Parameter(a.name, inspect.Parameter.POSITIONAL_OR_KEYWORD) for a in function.arguments]
    vars(udf)["__signature__"] = inspect.Signature(parameters)
    udf.__annotations__ = {}
    registered = xlwings.ret("raw")(xlwings.func(category="xlnsf")(udf))
    for argument in function.arguments:
        registered = xlwings.arg(argument.name, "raw", doc=argument.help)(registered)
    result: Callable[..., Any] = registered
    return result


def _for_macros(helper: Callable[[str], str]) -> Any:
    def udf(formula: str) -> list[list[str]]:
        return [[helper(formula)]]

    return xlwings.ret("raw")(xlwings.func(udf))


def _calls(formula: str) -> str:
    """Each call of ours, innermost first, with its arguments. VBA splits them at the two ASCII separators."""
    from xlnsf.workbook import syntax

    try:
        calls = [node for node in syntax.walk(syntax.parse(formula[1:])) if node.is_ours and formula[0] == "="]
    except syntax.FormulaError:
        return ""
    texts = ([node.function, *(syntax.written(each).strip() for each in node.arguments)] for node in reversed(calls))
    return "\x1e".join(dict.fromkeys(map("\x1f".join, texts)))


def _repaired(formula: str) -> str:
    """The formula without whatever stands in front of our functions' names."""
    from xlnsf.workbook import syntax

    try:
        nodes = syntax.parse(formula[1:])
    except syntax.FormulaError:
        return formula
    return formula[0] + syntax.written(
        syntax.mapped(nodes, lambda n: n._replace(text=n.function + "(") if n.is_ours else n)
    )


UDFS = {function.cell_name: _udf(function) for function in CATALOGUE.values()}
UDFS |= {"XLNSF_CALLS": _for_macros(_calls), "XLNSF_REPAIRED": _for_macros(_repaired)}
UDFS["XLNSF_BARE"] = _for_macros(bare_calls)
globals().update(UDFS)
