"""How Excel turns a value into the text or the number that a function wants."""

import re
from decimal import Decimal
from typing import Any

from xlnsf.catalogue.errors import CellError
from xlnsf.workbook.mends.registry import Declined

_LONGEST_PLAIN = 20  # characters, without the sign; Excel writes a longer number with an exponent
_NUMBER = re.compile(r"([+-]?(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.\d*)?|[+-]?\.\d+)([eE][+-]?\d{1,3})? *(%?)", re.ASCII)
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE_TIME_OR_MONEY = re.compile(rf"(?:[\d\s.,:/()%+\-$£€¥]|[ape]m?|(?:{_MONTH})[a-z]*)+", re.IGNORECASE)


def as_decimal(number: float) -> Decimal:
    """The number to the 15 digits that Excel shows: 1.1 + 2.2 is 3.3."""
    return Decimal(f"{number:.15g}")


def as_text(value: Any) -> str:
    """One value as Excel's & writes it. An error is the caller's to pass on first."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if value == 0:
        return "0"
    plain = f"{as_decimal(value):f}"
    if len(plain.lstrip("-")) <= _LONGEST_PLAIN:
        return plain
    digits, exponent = f"{value:.14E}".split("E")
    return f"{digits.rstrip('0').rstrip('.')}E{exponent}"


def as_number(value: Any) -> float | CellError:
    """One value as Excel's arithmetic reads it: a blank is 0, TRUE is 1, and an error stays as it is."""
    if isinstance(value, CellError):
        return value
    if not isinstance(value, str):
        return float(value or 0)
    if match := _NUMBER.fullmatch(value.strip(" ")):
        number = Decimal(match[1].replace(",", "") + (match[2] or "")).scaleb(-2 if match[3] else 0)
        return float(number) if abs(number) < Decimal("1e308") else CellError("#VALUE!")
    if any(map(str.isdigit, value)) and _DATE_TIME_OR_MONEY.fullmatch(value):
        raise Declined(f'how "{value}" is read as a number depends on the regional settings')
    return CellError("#VALUE!")
