"""What most mends do first and last: read each argument, pass an error on, and refuse a result that is not finite."""

import math
from collections.abc import Callable
from functools import wraps
from typing import Any

from xlnsf.catalogue.errors import NUM, VALUE, CellError, errors_in
from xlnsf.workbook.mends.coercion import as_number, as_text
from xlnsf.workbook.mends.registry import Declined

Function = Callable[..., Any]


def takes(*readers: Function) -> Callable[[Function], Function]:
    """Each argument goes through its reader. As in Excel, the first error from the left is the result."""

    def decorated(body: Function) -> Function:
        @wraps(body)
        def checked(*arguments: Any) -> Any:
            values = []
            for read, argument in zip(readers, arguments, strict=False):
                values.append(argument if type(argument) is CellError else read(argument))
                if type(values[-1]) is CellError:
                    return values[-1]
            return finite(body(*values))

        return checked

    return decorated


def finite(result: Any) -> Any:
    if type(result) is list:
        return [finite(each) for each in result]
    if isinstance(result, float):
        return float(result) + 0.0 if math.isfinite(result) else CellError(NUM)  # adding 0 takes the sign off -0
    return result


def _single(value: Any) -> Any:
    if type(value) is not list:
        return value
    if len(value) > 1 or len(value[0]) > 1:
        raise Declined("it is given a range where it needs one value")
    return value[0][0]


def number(value: Any) -> float | CellError:
    return as_number(_single(value))


def strict_number(value: Any) -> float | CellError:
    """The functions that came from the Analysis ToolPak refuse TRUE and FALSE."""
    return CellError(VALUE) if type(_single(value)) is bool else number(value)


def stated(read: Function) -> Function:
    """The same reader, for an argument where a blank cell does not mean what leaving it out means."""

    def checked(value: Any) -> Any:
        if value is None:
            raise Declined("a skipped argument cannot be told from a blank cell, and Excel treats them differently")
        return read(value)

    return checked


def text(value: Any) -> str | CellError:
    value = _single(value)
    return value if type(value) is CellError else as_text(value)


def flag(value: Any) -> bool | CellError | None:
    value = _single(value)
    if isinstance(value, str):
        return {"TRUE": True, "FALSE": False}.get(value.upper(), CellError(VALUE))
    return value if value is None or type(value) is CellError else bool(value)


def matrix(value: Any) -> list[list[float]] | CellError | None:
    """Rows of numbers, with no blank or text among them. A skipped argument stays None."""
    if value is None:
        return None
    rows = value if type(value) is list else [[value]]
    if all(type(cell) is float for row in rows for cell in row):
        return rows
    return next(errors_in(rows), CellError(VALUE, "a range that must hold only numbers has a blank or a text"))
