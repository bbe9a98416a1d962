"""Headers of two rows, ranges of depth in one cell, and rows that only sum or repeat others."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.values import Grid, number, plain, shown
from xlnsf.inputs import units
from xlnsf.inputs.header import holds_a_figure, is_empty
from xlnsf.inputs.vocabulary import Label, Labels, without_brackets

# The unit of a group's heading holds for the run of columns under it that are of one of these kinds.
_KINDS = (
    {"top", "base", "thickness"},
    {"top_level", "base_level", "ground_level", "platform_level", "cutoff_level", "toe_level", "water_level"},
    {"load", "superimposed_load", "live_load", "working_load"},
    {"unit_weight", "unit_weight_sat"},
    {"cu", "cu_base"},
    {"fs", "fs_base", "fs_limit"},
)
_FIGURE = r"([-+−]?[0-9]+(?:[.,][0-9]+)?)"
_RANGE = re.compile(rf"\s*{_FIGURE}\s*(m|ft)?\s*(?:[-‐‑–—~]|to)\s*{_FIGURE}\s*(m|ft)?\s*")
_OF_RANGES = re.compile(r"(layer|stratum)?(depths?|(level|elevation|rl)s?)(range|interval)?|from/?to|interval")
_TOTAL = re.compile(r"(?i)\s*((grand|sub)[- ]?)?(totals?|sum|σ)( (depth|thickness|loads?|length|(of )?piles))?[ :=]*")


class Heading(NamedTuple):
    """The header of one column."""

    text: Any
    unit_above: str = ""  # that of the group which it stands under, where it has none of its own
    group: str = ""  # the nearest text above it or to the left of there


def _text(cell: Any) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) and not is_empty(cell) else ""


def _joined(labels: Labels, group: str, own: str) -> str:
    """The name that the two make together, such as "Dead Load" from Load over Dead; else ""."""
    above, below = without_brackets(group).strip(), without_brackets(own).strip()
    names = (f"{above} {own}", f"{below} {above}{own.removeprefix(below)}", f"{below} {above.removesuffix('s')}")
    is_a_name = above and below and not units.names_in(above)
    return next((name for name in names if is_a_name and labels.match(name)[0]), "")


def is_second_row(labels: Labels, upper: Sequence[Any], lower: Sequence[Any]) -> bool:
    """Whether the row under a header goes on with its names."""
    if any(map(holds_a_figure, lower)):
        return False
    group = ""
    for above, own in zip(map(_text, upper), map(_text, lower), strict=True):
        group = above or group
        stands_alone = own and labels.match(own)[0] and not (above and labels.match(above)[0])
        if not units.is_unit(own) and (stands_alone or _joined(labels, group, own)):
            return True
    return False


def may_be_groups(row: Sequence[Any]) -> bool:
    """Whether the row above a header may name groups of its columns. One with figures is a title."""
    texts = (without_brackets(shown(cell)) for cell in row if not is_empty(cell) and not units.is_unit(cell))
    return not any(re.search("[0-9]", text) for text in texts)


def _fits(label: Label | None, first: Label | None, unit: str) -> bool:
    """Whether the unit of a group holds for a label, given the first label under the group."""
    if not (label and first and isinstance(label.kind, Quantity)):
        return False
    is_of_its_kind = label is first or any({label.name, first.name} <= kind for kind in _KINDS)
    return is_of_its_kind and (units.measures(unit, label.kind.unit) or not units.is_converted(unit))


def headings(labels: Labels, upper: Sequence[Any], lower: Sequence[Any], upper_is_header: bool) -> list[Heading]:
    """One header from two rows. A group's name stands in the first of its columns, as a merged cell's does."""
    found: list[Heading] = []
    group, first = "", None
    for above, cell in zip(map(_text, upper), lower, strict=True):
        own, group = _text(cell), above or group
        if above and (not own or units.is_unit(own)) and not labels.match(own)[0]:
            is_title = not upper_is_header and sum(map(bool, map(_text, upper))) == 1 and not labels.match(above)[0]
            found.append(Heading(cell if is_title else f"{above} ({own.strip('()[]')})" if own else above))
            group = ""
            continue
        text = _joined(labels, group, own) or own
        if upper_is_header and above and not labels.match(text)[0]:
            text = above if labels.match(above)[0] and not units.names_in(own) else f"{above} {own}"
        unit = next(iter(units.names_in(group)), "")
        label, own_unit = labels.match(text)
        first = label if above else first
        found.append(Heading(text or cell, unit if not own_unit and _fits(label, first, unit) else "", group))
    return found


def split_ranges(labels: Labels, header: list[Heading], rows: Grid) -> tuple[list[Heading], Grid]:
    """A column of such as "3.5 - 12.0" becomes a top and a base, unless the table has those already."""
    names = [labels.match(text)[0] if isinstance(text, str) else None for text, *_ in header]
    if any(label and label.name in ("thickness", "base", "base_level") for label in names):
        return header, rows
    for place, (text, unit_above, _) in enumerate(header):
        called = _OF_RANGES.fullmatch(plain(without_brackets(_text(text))))
        ranges = [_RANGE.fullmatch(_text(row[place])) for row in rows] if called else []
        if called and any(ranges):
            stated = {*units.names_in(text), *(each[i] for each in ranges if each for i in (2, 4) if each[i])}
            ending = (" level" if called[3] else "") + "".join(f" ({unit})" for unit in sorted(stated))
            ends = [Heading(f"{end}{ending}", unit_above) for end in ("top", "base")]
            pairs = [(each[1], each[3]) if each else (row[place],) * 2 for each, row in zip(ranges, rows, strict=True)]
            rows = [[*row[:place], *pair, *row[place + 1 :]] for row, pair in zip(rows, pairs, strict=True)]
            return [*header[:place], *ends, *header[place + 1 :]], rows
    return header, rows


def _is_no_sum(column: Sequence[Any], row: int) -> bool:
    """Whether a row holds a number that is not the sum of those above it."""
    try:
        *above, own = (number("", cell) for cell in (*filter(holds_a_figure, column[:row]), column[row]))
    except InputError:
        return False
    return not math.isclose(own, sum(above), rel_tol=1e-3)


def rows_to_skip(columns: Sequence[Sequence[Any]], header: Sequence[Any], whole: Sequence[int]) -> dict[int, str]:
    """The rows that are no layers or piles, and what each is. One with its own number in each of `whole` stays."""
    found: dict[int, str] = {}
    for column, title in zip(columns, header, strict=True):
        for word in {cell for cell in column if type(cell) is str and cell}:
            what = "a total" if _TOTAL.fullmatch(word) else "the header again" if word == title else ""
            if what or word.startswith("```"):
                found |= {row: what or "a mark of Markdown" for row, cell in enumerate(column) if cell == word}

    def is_own_row(row: int, what: str) -> bool:
        if what == "the header again":
            return any(holds_a_figure(column[row]) for column in columns)
        return bool(whole) and all(_is_no_sum(columns[place], row) for place in whole)

    return {row: what for row, what in sorted(found.items()) if not is_own_row(row, what)}


def titles_of(rows: Grid) -> list[str]:
    return [shown(cell) for row in rows for cell in row if _text(cell)]
