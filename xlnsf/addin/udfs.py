"""The xlwings UDFs that `udfs.bas` calls: one per function, each a thin cover on the shared call path.

xlwings' own conversions turn error cells into blanks and exceptions into text, so values cross raw.
"""

import inspect
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from xlnsf.addin import safe_xlwings
from xlnsf.addin.binding import bare_calls
from xlnsf.addin.error_marks import ERROR_MARK, ERROR_NUMBERS
from xlnsf.catalogue.errors import VALUE, CellError
from xlnsf.catalogue.function import CATALOGUE, Function

xlwings = safe_xlwings.load()  # this also disarms xlwings' own server, when that is what imports us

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
    registered = xlwings.ret("raw")(udf)
    for argument in function.arguments:
        registered = xlwings.arg(argument.name, "raw", doc=argument.help)(registered)
    result: Callable[..., Any] = xlwings.func(category="xlnsf")(registered)  # last, as ret and arg reset it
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


class _Udfs(Mapping[str, Callable[..., Any]]):
    """Each UDF by its name in a cell. It is registered with xlwings on first use, so the server starts sooner."""

    def __init__(self) -> None:
        self._functions = {function.cell_name: function for function in CATALOGUE.values()}
        self._made = {"XLNSF_CALLS": _for_macros(_calls), "XLNSF_BARE": _for_macros(bare_calls)}
        self._made["XLNSF_REPAIRED"] = _for_macros(_repaired)  # an add-in that 0.1.0 installed still asks for it
        self._names = [*self._functions, *self._made]

    def __getitem__(self, name: str) -> Any:
        if name not in self._made:
            self._made[name] = _udf(self._functions[name])
        return self._made[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


UDFS = _Udfs()


# xlwings looks for UDFs among a module's attributes.
def __getattr__(name: str) -> Any:
    if name not in UDFS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return UDFS[name]


def __dir__() -> list[str]:
    return [*globals(), *UDFS]
