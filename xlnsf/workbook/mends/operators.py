"""Comparison and &. The engine compares and writes all 17 digits of a number, where Excel uses 15."""

import operator
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from xlnsf.catalogue.errors import CellError
from xlnsf.workbook.mends.coercion import as_text

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<=": operator.le,
    ">=": operator.ge,
    "<": operator.lt,
    ">": operator.gt,
}
_RANKS = {float: 0, str: 1, bool: 2}


def to_15_digits(number: float) -> float:
    return float(f"{number:.15g}")


@lru_cache(maxsize=4096)
def alphabetical(text: str) -> tuple[str, str]:
    """Signs come before digits, and digits before letters. Accents, hyphens and apostrophes only break ties."""
    plain = (c for c in unicodedata.normalize("NFD", text.lower()) if c not in "-'" and not unicodedata.combining(c))
    return "".join(("1" if c.isalnum() else "0") + c for c in plain), text.lower()


def order(value: Any) -> tuple[int, Any]:
    """Any number is less than any text, and any text is less than FALSE."""
    return _RANKS[type(value)], alphabetical(value) if type(value) is str else value


def compare(sign: str, left: Any, right: Any) -> bool | CellError:
    if type(left) is float and type(right) is float:
        if left != right and abs(left - right) < 2e-14 * abs(left):
            left, right = to_15_digits(left), to_15_digits(right)
        return bool(COMPARISONS[sign](left, right))
    for value in (left, right):
        if type(value) is CellError:
            return value
    # A blank is 0, "" or FALSE, whichever it is compared with.
    left = left if left is not None else 0.0 if right is None else type(right)()
    right = right if right is not None else type(left)()
    return bool(COMPARISONS[sign](order(left), order(right)))


def join(*values: Any) -> str | CellError:
    return next((value for value in values if type(value) is CellError), None) or "".join(map(as_text, values))
