"""The kinds of argument, each with its rule for reading a value."""

import inspect
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from xlnsf.catalogue.errors import NUM, CellError, InputError
from xlnsf.catalogue.values import as_array, is_blank, is_many, number, pass_on, plain, quoted, shown, with_capital

CautionKind = Literal["range", "advice", "doubt", "note"]


class Caution(NamedTuple):
    """A warning that travels with a result: a value out of `range`, a choice against `advice`, or a `doubt` about
    something unsaid. A `note` is a fact that belongs beside the result, and no warning."""

    kind: CautionKind
    message: str
    arguments: tuple[str, ...] = ()  # those that a formula's rule tested

    def __str__(self) -> str:
        return self.message if self.kind == "note" else f"Warning: {self.message}"


class Kind:
    """What all arguments and results have. On its own it is text, or a table, that is passed as it is."""

    symbol = ""
    unit = ""
    about: str
    whole = True  # a range is one argument, rather than one call per element

    def read(self, name: str, value: Any) -> Any:
        return value

    def cautions(self, name: str, value: Any) -> list[Caution]:
        return []

    @property
    def limits(self) -> str:
        return ""


@dataclass(frozen=True)
class Free(Kind):
    about: str


@dataclass(frozen=True, eq=False)
class Quantity(Kind):
    """A number. Outside `possible`, an interval such as "[0, 90)", it is refused; outside `usual` it is doubted."""

    symbol: str = field()
    unit: str = field()
    about: str = field()
    possible: str = "[0, inf)"
    usual: tuple[float, float] = (-math.inf, math.inf)
    whole = False

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """The least and the greatest number allowed."""
        low, high = map(float, self.possible[1:-1].split(","))
        return (
            math.nextafter(low, math.inf) if self.possible[0] == "(" else low,
            math.nextafter(high, -math.inf) if self.possible[-1] == ")" else high,
        )

    @property
    def limits(self) -> str:
        low, high = (end.strip() for end in self.possible[1:-1].split(","))
        parts = []
        if low != "-inf":
            parts.append(f"above {low}" if self.possible[0] == "(" else f"at least {low}")
        if high != "inf":
            parts.append(f"below {high}" if self.possible[-1] == ")" else f"at most {high}")
        return " and ".join(parts) or "any finite number"

    def with_unit(self, value: object) -> str:
        return f"{shown(value)}{'' if self.unit in ('', '°') else ' '}{self.unit}"

    def read(self, name: str, value: Any) -> float:
        result = value if type(value) is float else number(name, value)
        low, high = self.bounds
        if not low <= result <= high:
            raise InputError(f"{name} = {self.with_unit(result)} is impossible: it must be {self.limits}", NUM)
        return result

    def cautions(self, name: str, value: Any) -> list[Caution]:
        low, high = self.usual
        if not (value < low or value > high):
            return []
        usual = f"the usual {shown(low)} to {self.with_unit(high)}"
        return [Caution("range", f"{name} = {self.with_unit(value)} is outside {usual}: check the value and its unit")]


@dataclass(frozen=True, eq=False)
class Choice(Kind):
    """One of a few words. `unsupported` holds words that users will try, with what to do instead."""

    about: str
    options: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict)
    unsupported: Mapping[str, str] = field(default_factory=dict)
    whole = False
    closed = True  # nothing but these words will do

    @cached_property
    def spellings(self) -> dict[str, str]:
        return {plain(word): self.aliases.get(word, word) for word in (*self.options, *self.aliases)}

    @property
    def limits(self) -> str:
        return ", ".join(self.options)

    def read(self, name: str, value: Any) -> str:
        pass_on(name, value)
        word = plain(shown(value))
        if word in self.spellings and not shown(value).startswith("-1"):
            return self.spellings[word]
        advice = "".join(f" ({why})" for other, why in self.unsupported.items() if plain(other) == word)
        raise InputError(f"{name} = {quoted(value)} is not a choice{advice}; choose from: {self.limits}")


class OpenChoice(Choice):
    """A choice to which other modules add their words."""

    def add(self, option: str, aliases: Iterable[str] = ()) -> None:
        # Tables and functions already hold this very object, so it is changed in place.
        vars(self).update(options=(*self.options, option), aliases={**self.aliases, **dict.fromkeys(aliases, option)})
        vars(self).pop("spellings", None)


def yes_or_no(about: str) -> Choice:
    return Choice(about, ("no", "yes"), {"false": "no", "n": "no", "0": "no", "true": "yes", "y": "yes", "1": "yes"})


@dataclass(frozen=True, eq=False)
class Points(Kind):
    """One coordinate of a curve: a row, a column, or text such as "28; 30; 32". A blank is read as NaN."""

    symbol: str = field()
    unit: str = field()
    about: str = field()
    possible: str = "(-inf, inf)"

    @property
    def limits(self) -> str:
        return "one row or one column"

    def read(self, name: str, value: Any) -> np.ndarray:
        cells = as_array(value if is_many(value) else re.split(r"\s*;\s*|\s+", shown(value, 17).strip()))
        if sum(size > 1 for size in cells.shape) > 1:
            raise InputError(f"{name} must be one row or one column")
        each = Quantity(self.symbol, self.unit, self.about, self.possible)
        points = enumerate(cells.flat, 1)
        return np.array([np.nan if is_blank(cell) else each.read(f"{name}, point {i},", cell) for i, cell in points])


REQUIRED: Any = object()


class Argument(NamedTuple):
    name: str
    kind: Kind
    default: Any = REQUIRED

    @classmethod
    def of(cls, parameter: inspect.Parameter) -> "Argument":
        default = REQUIRED if parameter.default is parameter.empty else parameter.default
        return cls(parameter.name, parameter.annotation.__metadata__[0], default)

    @property
    def optional(self) -> bool:
        return self.default is not REQUIRED

    @property
    def help(self) -> str:
        kind = self.kind
        text = with_capital(kind.about) + (f" ({kind.unit})" if kind.unit else "")
        text += f": {kind.limits}." if kind.limits else "."
        if self.optional:
            text += " Optional." if self.default is None else f" Default: {shown(self.default)}."
        return text

    def read(self, value: Any) -> Any:
        """The checked value. An optional number with no default is NaN when left out."""
        if type(value) is not float or value != value:
            if isinstance(value, CellError):
                pass_on(self.name, value)
            if is_blank(value):
                if not self.optional:
                    raise InputError(f"{self.name} is blank: give the {self.kind.about}")
                if self.default is None:
                    return None if self.kind.whole else math.nan
                value = self.default
        return self.kind.read(self.name, value)

    def read_array(self, value: Any) -> Any:
        """The same for each element of an array. One bad element refuses it all."""
        kind = self.kind
        if kind.whole or not is_many(value):
            return self.read(value)
        if isinstance(kind, Quantity) and value.dtype == float and value.size:
            low, high = kind.bounds
            if low <= value.min() and value.max() <= high:
                return value
        return np.array([self.read(cell) for cell in value.flat]).reshape(value.shape)
