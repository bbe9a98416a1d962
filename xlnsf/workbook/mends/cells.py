"""A range as the lookups and the conditional sums read it. What is worked out from it is kept for the next formula."""

import re
from functools import cached_property, lru_cache
from itertools import chain, product, starmap
from typing import Any

import numpy as np

from xlnsf.catalogue.errors import CellError
from xlnsf.workbook.mends.operators import order, to_15_digits


class Cells:
    """`rows` may stop short of `shape`, as for a whole column; the rest is blank."""

    def __init__(self, value: Any, shape: tuple[int, int] | None = None) -> None:
        self.rows: list[list[Any]] = value if type(value) is list else [[value]]
        self.rows = self.rows or [[None]]
        self.is_reference = shape is not None
        self.shape = shape or (len(self.rows), len(self.rows[0]))
        self._parts: dict[tuple[int, int], Line] = {}

    @classmethod
    def of(cls, value: Any) -> "Cells":
        return value if isinstance(value, Cells) else cls(value)

    def at(self, row: int, column: int) -> Any:
        return self.rows[row][column] if row < len(self.rows) and column < len(self.rows[row]) else None

    def corner(self, rows: int, columns: int) -> "Line":
        """So many rows and columns from the top left, row by row."""
        if (rows, columns) not in self._parts:
            is_all = (rows, columns) == (len(self.rows), len(self.rows[0]))
            values = (
                chain.from_iterable(self.rows) if is_all else starmap(self.at, product(range(rows), range(columns)))
            )
            self._parts[rows, columns] = Line(list(values))
        return self._parts[rows, columns]

    def first(self, down: bool) -> "Line":
        """The first column, or the first row."""
        return self.corner(len(self.rows), 1) if down else self.corner(1, len(self.rows[0]))


class Line:
    """Values one after another, with the indexes that make a search quick."""

    def __init__(self, values: list[Any]) -> None:
        self.values = values
        self._sorted: dict[bool, bool] = {}

    @cached_property
    def by_type(self) -> dict[type, tuple[list[int], list[Any]]]:
        """The places of the numbers, the texts and the truth values, and what each is ordered by."""
        found: dict[type, tuple[list[int], list[Any]]] = {kind: ([], []) for kind in (float, str, bool)}
        for place, value in enumerate(self.values):
            if type(value) in found:
                found[type(value)][0].append(place)
                found[type(value)][1].append(order(value)[1])
        return found

    @cached_property
    def places(self) -> dict[Any, list[int]]:
        """Where each value stands, by its `identity`."""
        found: dict[Any, list[int]] = {}
        for place, value in enumerate(self.values):
            found.setdefault(identity(value), []).append(place)
        return found

    @cached_property
    def ascending(self) -> list[tuple[Any, ...]]:
        """The `order` of each different value, with the value's `identity` after it."""
        return sorted((*order(value), (kind, value)) for kind, value in self.places if kind in (float, str, bool))

    @cached_property
    def numbers(self) -> np.ndarray:
        """NaN stands for anything else."""
        return np.array([value if type(value) is float else np.nan for value in self.values])

    def numbers_against(self, bound: float) -> np.ndarray:
        """The numbers, with those near the bound rounded to 15 digits. For the others it makes no difference."""
        numbers = self.numbers
        near = ((numbers > bound - abs(bound) * 2e-14) & (numbers < bound + abs(bound) * 2e-14)).nonzero()[0]
        if near.size and (near := near[numbers[near] != bound]).size:
            numbers = numbers.copy()
            numbers[near] = list(map(to_15_digits, numbers[near]))
        return numbers

    @cached_property
    def errors(self) -> list[int]:
        return [place for place, value in enumerate(self.values) if type(value) is CellError]

    @cached_property
    def texts(self) -> dict[str, list[int]]:
        if str not in set(map(type, self.values)):
            return {}
        return {value: places for (kind, value), places in self.places.items() if kind is str}

    @cached_property
    def texts_with_digits(self) -> list[tuple[str, list[int]]]:
        return [(text, places) for text, places in self.texts.items() if re.match(r"[ +.-]*\d", text)]

    @cached_property
    def _orders(self) -> list[tuple[int, Any]]:
        return [order(value) for value in self.values if type(value) in (float, str, bool)]

    def is_sorted(self, falling: bool) -> bool:
        """Blanks may only come last, and only after rising values."""
        if falling not in self._sorted:
            rest = self.values[len(self._orders) :]
            gapless = all(value is None for value in rest) and not (rest and falling)
            self._sorted[falling] = gapless and self._orders == sorted(self._orders, reverse=falling)
        return self._sorted[falling]

    def matching(self, text: str) -> list[int]:
        """The places of the texts that fit one in which * and ? are wildcards, unless a ~ is before them."""
        if not re.search("[*?~]", text):
            return self.texts.get(text.lower(), [])
        fits = _pattern(text.lower()).fullmatch
        return sorted(place for value, places in self.texts.items() if fits(value) for place in places)


def identity(value: Any) -> tuple[type, Any]:
    """TRUE is not 1, and capitals do not matter."""
    return type(value), value.lower() if type(value) is str else value


@lru_cache(maxsize=256)
def _pattern(text: str) -> re.Pattern[str]:
    stretches = [""]
    for part in re.findall(r"~[*?~]|.", text, re.DOTALL):
        if part == "*":
            stretches.append("")
        else:
            stretches[-1] += "." if part == "?" else re.escape(part[-1])
    first, *others = stretches
    # Atomic groups, or a text with many stars would take for ever to fail.
    rest = "".join(f"(?>.*?{stretch})" for stretch in others[:-1]) + (f".*{others[-1]}" if others else "")
    return re.compile(first + rest, re.DOTALL)
