"""Numbers written to a format, with a decimal point and a comma between thousands."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from xlnsf.catalogue.errors import VALUE, CellError
from xlnsf.workbook.mends.coercion import as_decimal, as_number, as_text
from xlnsf.workbook.mends.registry import Declined, mends
from xlnsf.workbook.mends.signature import flag, number, stated, takes, text

_MOST_DECIMALS = 127
_HALF_UP = Context(prec=1000, rounding=ROUND_HALF_UP)
_LITERAL = r"""(?:"[^"]*"|[\\_].|\[(?i:black|blue|cyan|green|magenta|red|white|yellow)\]|[-+$£€() %=<>°±])"""
_SECTION = re.compile(
    rf"(?P<before>{_LITERAL}*)"
    r"(?:(?P<whole>[#0]+(?:,[#0]+)*|(?=\.[#0]))(?P<point>\.(?P<fraction>0*#*))?"
    r"(?:(?P<thousands>,+)|E(?P<sign>[-+])(?P<exponent>0+))?"
    rf"(?P<after>{_LITERAL}*))?"
)


def _rounded(value: Decimal, decimals: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-decimals), context=_HALF_UP)


@mends("FIXED", fault="it rounds the binary number, so FIXED(1.005,2) is 1.00")
@takes(number, stated(number), flag)
def fixed(value: float, decimals: float = 2, no_commas: bool = False) -> str | CellError:
    if decimals > _MOST_DECIMALS:
        return CellError(VALUE)
    rounded = _rounded(as_decimal(value), int(max(decimals, -400)))
    return format(rounded or abs(rounded), "f" if no_commas else ",f")


def _sections(code: str) -> list[re.Match[str]]:
    """The parts of a format for positive numbers, negative numbers and zero."""
    sections, start = list[re.Match[str]](), 0
    while (section := _SECTION.match(code, start)) and len(sections) < 3 and len(code) < 256:
        sections.append(section)
        if section.end() == len(code):
            return sections
        if code[section.end()] != ";":
            break
        start = section.end() + 1
    raise Declined(f'"{code}" is not a plain number format')


def _literal(code: str) -> str:
    shown = {'"': slice(1, -1), "\\": slice(1, None), "[": slice(0)}
    return "".join(
        " " if part[0] == "_" else part[shown.get(part[0], slice(None))] for part in re.findall(_LITERAL, code)
    )


def _digits(size: Decimal, section: re.Match[str]) -> tuple[str, bool]:
    """A positive number as the section writes it, and whether anything of it is left after rounding."""
    whole, fraction, suffix = section["whole"], section["fraction"] or "", ""
    if section["exponent"]:
        if whole not in ("0", "#", "##0") or (not size and whole != "0"):
            raise Declined(f'"{section[0]}" is not a usual scientific format')
        step = len(whole)  # ##0.0E+0 keeps the exponent to multiples of three
        power = size.adjusted() // step * step if size else 0
        if _rounded(size.scaleb(-power), len(fraction)) >= 10**step:
            power += step
        sign = "-" if power < 0 else section["sign"].strip("-")
        size, suffix = size.scaleb(-power), f"E{sign}{abs(power):0{len(section['exponent'])}}"
    size = _rounded(size, len(fraction))
    left, _, right = f"{size:f}".partition(".")
    left = left.lstrip("0").zfill(len(whole.replace(",", "").lstrip("#")))
    if "," in whole:
        left = re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", left)
    right = right.rstrip("0").ljust(fraction.count("0"), "0")
    return left + ("." if section["point"] else "") + right + suffix, bool(size)


def _general(value: float) -> str:
    if len(plain := as_text(value)) > 11 or "E" in plain:
        raise Declined("the General format shortens so long a number")
    return plain


@mends("TEXT", fault='it knows few formats, and passes over the others: TEXT(0.000012,"0.0E+00") is 0.000012')
@takes(lambda value: value, text)
def formatted(value: Any, code: str) -> str:
    sections = [] if code.casefold() == "general" else _sections(code)
    amount = as_number(value)
    if isinstance(value, bool) or isinstance(amount, CellError):
        return as_text(value)
    if not sections:
        return _general(amount)
    place = 1 if amount < 0 and len(sections) > 1 else 2 if amount == 0 and len(sections) > 2 else 0
    section = sections[place]
    before, after = section["before"], section["after"] or ""
    percents = re.findall(_LITERAL, before + after).count("%")
    size = as_decimal(abs(amount)).scaleb(2 * percents - 3 * len(section["thousands"] or ""))
    if amount < 0 and not code:
        raise Declined("an empty format may or may not keep the sign")
    digits, is_left = ("", True) if section["whole"] is None else _digits(size, section)
    if amount and not is_left and len(sections) > 1 and "-" in before + after:
        raise Declined("a number that rounds to zero may or may not keep the sign that its format gives it")
    return ("-" if amount < 0 and place == 0 and is_left else "") + _literal(before) + digits + _literal(after)
