"""The `pile` table, and some of its rows under calculation, with what has gone wrong in each."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np

from xlnsf.catalogue.arguments import Caution, Quantity
from xlnsf.catalogue.errors import VALUE, InputError
from xlnsf.pile.curve import Array
from xlnsf.pile.labels import PILE
from xlnsf.pile.table import Missing, Table

Why = Callable[[int], InputError]


class PileTable(Table):
    def __init__(self, given: Any) -> None:
        super().__init__(PILE, given)
        self._arrays: dict[str, Array] = {}
        neutral = self.columns.get("neutral", ())
        if any(type(cell) is float for cell in neutral):
            self._arrays["neutral"] = np.array([cell if type(cell) is str else "depth" for cell in neutral])
            self._arrays["neutral_depth"] = np.array([np.nan if type(cell) is str else cell for cell in neutral])

    def __getitem__(self, name: str) -> Array:
        """A column with its default filled in."""
        if name not in self._arrays:
            _, kind, _, default = PILE.by_name[name]
            numeric = isinstance(kind, Quantity)
            if name not in self.columns:
                array = np.array([(np.nan if numeric else "") if default is None else default] * self.count)
            else:
                array = np.asarray(self.columns[name])
                if default is not None:
                    array = np.where(is_absent(array), default, array)
            self._arrays[name] = array
        return self._arrays[name]


def is_absent(column: Array) -> Array:
    result: Array = np.isnan(column) if column.dtype.kind == "f" else column == ""
    return result


class Piles:
    """Every quantity is an array along `rows`. A refused row is carried along as NaN, and its reason is kept."""

    def __init__(self, table: PileTable, rows: Array, cautions: list[Caution] | None = None) -> None:
        """`cautions` is filled only when it is given: a plain calculation has no use for them."""
        self.table, self.rows, self.cautions = table, rows, cautions
        self.values: dict[str, Array] = {}
        self.refusals: list[tuple[Array, Why]] = []
        if table.faults:
            self.refuse(np.isin(rows, list(table.faults)), lambda i: table.faults[rows[i]])

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, name: str) -> Array:
        if name not in self.values:
            column = self.table[name]
            self.values[name] = column if self.table.count == len(self.rows) == 1 else column[self.rows]
        return self.values[name]

    def needs(self, name: str, where: Any = None, instead: str = "") -> Array:
        """A column that must not be blank."""
        column = self[name]
        absent = is_absent(column)

        def why(i: int) -> Missing:
            advice = f"give the {PILE.by_name[name].kind.about}" + f", or {instead}" * bool(instead)
            stands = name in self.table.columns
            place = f"{self.where(i, name)}: it is blank" if stands else f"{self.where(i)} has no {name}"
            return Missing(f"{place}; {advice}", name + f" (or {instead})" * bool(instead))

        self.refuse(absent if where is None else absent & where, why)
        return column

    def refuse(self, which: Array, why: Why) -> None:
        if np.count_nonzero(which):
            self.refusals.append((which, why))

    def reject(self, which: Array, column: str, why: Callable[[int], str], code: str = VALUE) -> None:
        self.refuse(which, lambda i: InputError(f"{self.where(i, column)}: {why(i)}", code))

    def warn(self, kind: Literal["range", "advice"], which: Callable[[], Array], why: Callable[[int], str]) -> None:
        if self.cautions is not None:
            places = np.flatnonzero(which() & ~self.refused & self.table.used[self.rows])[:20]
            self.cautions += [Caution(kind, f"{self.where(i)}: {why(i)}") for i in places]

    def where(self, i: int, column: str = "") -> str:
        return self.table.where(self.rows[i], column)

    @property
    def refused(self) -> Array:
        result: Array = np.logical_or.reduce([np.zeros(len(self), bool), *(which for which, _ in self.refusals)])
        return result

    def faults(self, i: int) -> Iterator[InputError]:
        """The first is the cause; the others may only follow from it."""
        return (why(i) for which, why in self.refusals if which[i])

    def adopt(self, other: Self, where: Any = True) -> None:
        """Take on the refusals of a variant of the same rows, for those that need its result."""
        if other is not self:
            self.refusals += [(which & where, why) for which, why in other.refusals]

    def _section(self, name: str, power: int, circle: float, square: float) -> Array:
        typed = self[name]
        wanted = np.isnan(typed)
        if not np.count_nonzero(wanted):
            return typed
        size, shape = self.needs("size", wanted, name), self.needs("shape", wanted, name)
        return np.where(wanted, np.where(shape == "circle", circle, square) * size**power, typed)

    @cached_property
    def perimeter(self) -> Array:
        perimeter = self._section("perimeter", 1, np.pi, 4)
        doubt = "perimeter is used, and it does not fit size"
        self.warn("range", lambda: abs(perimeter / self["size"] - 4.5) > 2, lambda _: doubt)
        return perimeter

    @cached_property
    def area(self) -> Array:
        return self._section("area", 2, np.pi / 4, 1)
