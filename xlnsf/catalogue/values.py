"""What a cell or a Python object means as a blank, a number or a word."""

import math
import re
import sys
import unicodedata
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any

import numpy as np

from xlnsf.catalogue.errors import NUM, CellError, InputError

Grid = list[list[Any]]

_NUMBER = re.compile(r"[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]+)?")
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_IGNORED = re.compile(r"[\s_\-‐–—\ufeff\u200b]")


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """The form in which words are compared: no case, spaces, hyphens or underscores."""
    return _IGNORED.sub("", unicodedata.normalize("NFKC", re.sub("[′’´`]", "'", text)).casefold())


def is_pandas(value: object, *kinds: str) -> bool:
    pandas = sys.modules.get("pandas")  # if it is not loaded, nothing can be of its types
    return pandas is not None and isinstance(value, tuple(getattr(pandas, kind) for kind in kinds))


def is_blank(value: object) -> bool:
    """Empty cells, the "" that formulas return for them, and pandas' marks for them."""
    if isinstance(value, str):
        return not value.strip()
    if isinstance(value, float | np.floating):
        return math.isnan(value)
    return value is None or type(value).__name__ == "NAType"


def is_many(value: object) -> bool:
    if type(value) is float:
        return False
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def shown(value: object, digits: int = 6) -> str:
    """A value as it stands in a working or a message."""
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, float | np.floating):
        return f"{value:.0f}" if 10**digits <= abs(float(value)) < 1e12 else f"{value + 0.0:.{digits}g}"
    return "" if value is None else str(value)


def quoted(value: object) -> str:
    text = " ".join(shown(value).split())
    text = text if len(text) <= 80 else text[:77] + "..."
    return f'"{text}"' if isinstance(value, str) else text


def pass_on(name: str, value: object) -> None:
    if isinstance(value, CellError):
        raise InputError(f"{name} holds the error {value.code}", value.code, passed_on=True)


def number(name: str, value: Any) -> float:
    """The number that a value plainly is."""
    if isinstance(value, str):
        text = value.strip().replace("−", "-")
        if _THOUSANDS_OR_DECIMAL.fullmatch(text):
            raise InputError(f"{name} = {quoted(value)} is ambiguous: the comma may mark thousands or decimals")
        if _NUMBER.fullmatch(text):
            return float(text.replace(",", "."))
    elif type(value) is int or (isinstance(value, Real | Decimal) and not isinstance(value, bool)):
        try:
            return float(value)
        except OverflowError:
            raise InputError(f"{name} is too large", NUM) from None
    pass_on(name, value)
    raise InputError(f"{name} = {quoted(value)} is not a number")


def typed(name: str, text: str) -> Any:
    """What a cell would hold if the text were typed into it."""
    word = text.strip()
    if _NUMBER.fullmatch(word):
        return number(name, word)
    return {"": None, "TRUE": True, "FALSE": False}.get(word.upper(), text)


def as_array(value: Any) -> np.ndarray:
    """An array of numbers where it surely is one; else of the objects as given, so that TRUE stays TRUE."""
    if isinstance(value, list | tuple | range):
        try:
            array = np.array(value, dtype=object)
        except ValueError:
            raise InputError("the rows of an array differ in length") from None
        return array.astype(float) if set(map(type, array.flat)) == {float} else array
    if isinstance(value, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(value), np.array(None), value.data.astype(object))
    array = np.asarray(value)
    if array.dtype.kind in "mM":
        return array.astype(str).astype(object)  # as objects, dates would pass for integers
    return array.astype(float, copy=False) if array.dtype.kind in "fiu" else array.astype(object, copy=False)


def with_capital(text: str) -> str:
    """A label or a symbol at the start keeps its spelling."""
    is_label = " = " in text[:25] or "_" in text.split()[0]
    is_symbol = not text[0].isascii() or text.split()[0] in ("qb", "qc", "qu", "cu", "fs")
    return text if is_label or is_symbol else text[0].upper() + text[1:]
