"""The parts of a report. Each holds plain text, which the page escapes."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from xlnsf.catalogue.errors import CellError
from xlnsf.catalogue.values import is_blank, shown

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """With a space for each character that neither HTML nor SVG can hold."""
    return _UNPRINTABLE.sub(" ", text)


def fixed(value: Any, decimals: int) -> str:
    """A number to so many decimals, with a true minus sign. A text or a blank stays as it is."""
    if isinstance(value, CellError):
        return "–"
    if is_blank(value) or isinstance(value, str):
        return value if isinstance(value, str) else ""
    if abs(value) >= 1e9:
        return "∞" if math.isinf(value) else shown(value, 4)
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")


def utilisation(value: Any) -> str:
    """One that is just above 1 is never shown as 1.000."""
    return "1.001" if isinstance(value, float) and 1 < value < 1.001 else fixed(value, 3)


@dataclass
class Text:
    text: str
    style: str = ""  # "note" is small and grey, and "fault" is red


@dataclass
class Lines:
    """Equations and steps, one below another."""

    lines: Sequence[str]
    heading: str = ""
    source: str = ""


@dataclass
class Column:
    title: str
    decimals: int | None = None  # None for text
    style: str = ""


@dataclass
class Table:
    """A cell beyond the last column is a remark below its row. `totals` has the places of rows of a name and a sum."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    totals: Sequence[int] = ()
    style: str = ""


@dataclass
class Check:
    name: str
    source: str
    lines: Sequence[str]
    result: str
    state: str  # "holds", "fails" or "open"


@dataclass
class Picture:
    figure: Any  # matplotlib's
    caption: str


@dataclass
class Verdict:
    """No word stands without `lists`, which hold its doubts and what was not checked."""

    word: str
    reason: str
    lists: Sequence[tuple[str, Sequence[str]]]
    discrepancies: Sequence[str] = ()


Block = Text | Lines | Table | Check | Picture | Verdict


@dataclass
class Section:
    title: str
    blocks: list[Block] = field(default_factory=list)


@dataclass
class Chapter:
    """A pile's calculation, or a schedule's summary. Each starts on a new page, under the title block."""

    title: str
    sections: list[Section]
