"""Rounding to a whole number or to a multiple. The engine's ROUND, ROUNDUP, ROUNDDOWN and MOD need no mend."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN

from xlnsf.catalogue.errors import NUM, CellError
from xlnsf.workbook.mends.coercion import as_decimal
from xlnsf.workbook.mends.registry import Declined, mends
from xlnsf.workbook.mends.signature import number, stated, strict_number, takes

_BY_A_HAIR = "a quotient that misses a whole number in its last bit loses or gains a step: FLOOR(7.1,0.1) is 7"
_ALL_WHOLE = 1e15  # from here on, 15 digits leave no fraction
_DIVIDES_BY_ZERO = CellError("#DIV/0!")


def _whole(value: float, direction: Callable[[float], int]) -> float:
    """Excel rounds what it shows, to 15 digits, so 7.1 / 0.1 counts as 71."""
    return value if abs(value) >= _ALL_WHOLE else float(direction(float(as_decimal(value))))


def _multiple(value: float, step: float, direction: Callable[[float], int]) -> float:
    return _whole(value / step, direction) * step if step else 0.0


@mends("INT", fault="INT(4.35*100) is 434")
@takes(number)
def integer(value: float) -> float:
    return _whole(value, math.floor)


@mends("EVEN", fault="a number that passes a whole one in its last bit gains a step")
@takes(number)
def even(value: float) -> float:
    return math.copysign(2 * math.ceil(_whole(abs(value), math.ceil) / 2), value)


@mends("ODD", fault="a number that passes a whole one in its last bit gains a step")
@takes(number)
def odd(value: float) -> float:
    return (_whole(abs(value), math.ceil) // 2 * 2 + 1) * (-1 if value < 0 else 1)


@mends("FLOOR", fault=_BY_A_HAIR)
@takes(number, number)
def floor(value: float, step: float) -> float | CellError:
    if value and not step:
        return _DIVIDES_BY_ZERO
    return CellError(NUM) if value > 0 > step else _multiple(value, step, math.floor)


@mends("CEILING", fault=f"{_BY_A_HAIR}; and a negative step rounds the wrong way")
@takes(number, number)
def ceiling(value: float, step: float) -> float | CellError:
    return CellError(NUM) if value > 0 > step else _multiple(value, step, math.ceil)


@mends("FLOOR.MATH", "FLOOR.PRECISE", fault=_BY_A_HAIR)
@takes(number, stated(number), number)
def floor_math(value: float, step: float = 1.0, towards_zero: float = 0.0) -> float:
    return _multiple(value, abs(step), math.ceil if value < 0 and towards_zero else math.floor)


@mends("CEILING.MATH", "CEILING.PRECISE", "ISO.CEILING", fault=f"{_BY_A_HAIR}; and a mode is refused")
@takes(number, stated(number), number)
def ceiling_math(value: float, step: float = 1.0, away_from_zero: float = 0.0) -> float:
    return _multiple(value, abs(step), math.floor if value < 0 and away_from_zero else math.ceil)


@mends("TRUNC", fault="it refuses a text that Excel reads as a number or a date")
@takes(number, number)
def truncated(value: float, decimals: float = 0) -> float:
    places = int(min(max(decimals, -400), 400))
    return float(as_decimal(value).scaleb(places).to_integral_value(ROUND_DOWN).scaleb(-places))


@mends("MROUND", fault="it takes TRUE for 1, and a skipped argument for 0")
@takes(stated(strict_number), stated(strict_number))
def nearest_multiple(value: float, step: float) -> float | CellError:
    if not value or not step:
        return 0.0
    if (value < 0) != (step < 0):
        return CellError(NUM)
    steps = value / step
    if steps >= _ALL_WHOLE:
        return value
    if _whole(steps + 0.5, math.floor) != math.floor(steps + 0.5):
        raise Declined("the number falls short of halfway between two multiples only in its last bit")
    return math.floor(steps + 0.5) * step


@mends("QUOTIENT", fault="it takes TRUE for 1")
@takes(strict_number, strict_number)
def quotient(value: float, divisor: float) -> float | CellError:
    if not divisor:
        return _DIVIDES_BY_ZERO
    whole = _whole(value / divisor, math.trunc)
    if abs(whole) > abs(value / divisor):
        raise Declined("the quotient falls short of a whole number only in its last bit")
    return whole
