"""A catalogue entry, and the one call path that every host shares."""

import difflib
import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, update_wrapper
from typing import Any

import numpy as np

from xlnsf.catalogue.arguments import Argument, Caution, Kind
from xlnsf.catalogue.errors import NAME, CellError, InputError
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid, is_many, plain, shown

PREFIX = "NSF_"
CATALOGUE: dict[str, "Function"] = {}


@dataclass
class Working:
    """How one result came about."""

    title: str
    source: str
    given: list[str] = field(default_factory=list)
    equations: list[str] = field(default_factory=list)
    numbers: list[str] = field(default_factory=list)
    tables: list[Grid] = field(default_factory=list)
    result: str = ""
    cautions: list[Caution] = field(default_factory=list)

    def __str__(self) -> str:
        lines = [self.title, *(["Given: " + ", ".join(self.given)] if self.given else [])]
        lines += dict.fromkeys([*self.equations, *self.numbers])
        lines += [" | ".join(shown(cell, 5) for cell in row) for table in self.tables for row in table]
        lines += [self.result, *map(str, self.cautions), f"Source: {self.source}"]
        return "\n".join(filter(None, lines))


class Function:
    """Called from Python it raises `InputError`; `call` is the same function as a cell sees it."""

    __test__ = False  # keeps pytest from collecting test_load and its kin

    def __init__(self, body: Callable[..., Any], source: Source) -> None:
        update_wrapper(self, body)
        self.body, self.source = body, source
        self.name = body.__name__
        self.cell_name = PREFIX + self.name.upper()
        self.topic = body.__module__
        self.about = " ".join((body.__doc__ or "").split(">>>")[0].split())
        self.summary = self.about.split(". ")[0].rstrip(".")
        self.result: Kind = body.__annotations__["return"].__metadata__[0]
        CATALOGUE[self.name] = self

    def __repr__(self) -> str:
        return f"<xlnsf function {self.usage}>"

    @cached_property
    def __signature__(self) -> inspect.Signature:
        parameters = inspect.signature(self.body).parameters.values()
        return inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters])

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        return tuple(map(Argument.of, inspect.signature(self.body).parameters.values()))

    @property
    def usage(self) -> str:
        return f"{self.cell_name}({', '.join(f'[{a.name}]' if a.optional else a.name for a in self.arguments)})"

    def __call__(self, *values: Any, **named: Any) -> Any:
        return self.body(*self.bound(values, named))

    def bound(self, values: Sequence[Any], named: dict[str, Any]) -> Sequence[Any]:
        """Python's arguments in order, with None for those left out."""
        if not named and len(values) == len(self.arguments):
            return values
        given = self.__signature__.bind(*values, **named).arguments
        return [given.get(argument.name) for argument in self.arguments]

    def padded(self, values: Sequence[Any]) -> Sequence[Any]:
        """A cell's arguments, with None for those left out and a one-cell range as its value."""
        missing = len(self.arguments) - len(values)
        if missing < 0:
            raise InputError(f"{len(values)} arguments are too many for {self.usage}")
        return [v[0][0] if _is_one_cell(v) else v for v in values] + [None] * missing

    def call(self, *values: Any) -> Any:
        """A value, a `CellError`, or rows of them."""
        try:
            result = self.in_cells(self.padded(values))
        except InputError as error:
            return error.cell
        if isinstance(result, np.ndarray):
            return result.reshape(len(result), -1).tolist() if result.size else CellError("#VALUE!", "an empty range")
        return result

    def in_cells(self, values: Sequence[Any]) -> Any:
        return self.body(*values)

    def equation(self) -> list[str]:
        """The equation in symbols, where the function has one."""
        return []

    def cautions(self, *values: Any) -> list[Caution]:
        return []

    def working(self, *values: Any) -> Working:
        working = Working(f"{self.cell_name}: {self.summary}", str(self.source))
        try:
            self.explain(working, self.padded(values))
        except InputError as error:
            working.result = f"{error.code} {error}"
        return working

    def explain(self, working: Working, values: Sequence[Any]) -> None:
        result = self.in_cells(values)
        working.result = "" if is_many(result) else shown(result)


def _is_one_cell(value: Any) -> bool:
    return type(value) is list and len(value) == 1 and type(value[0]) is list and len(value[0]) == 1


def find(name: str) -> Function:
    """The function of a name such as "k0" or "NSF_K0"."""
    if name in CATALOGUE:
        return CATALOGUE[name]
    known = {plain(short): function for short, function in CATALOGUE.items()}
    word = plain(name).removeprefix("nsf")
    if word in known:
        return known[word]
    hint = "".join(f"; did you mean {known[near].cell_name}?" for near in difflib.get_close_matches(word, known, 1))
    raise InputError(f"there is no function {name}{hint}", NAME)


def call(name: str, *values: Any) -> Any:
    """Call a function as a cell does: a refusal is a `CellError` in its place, and spoils no other result."""
    try:
        return find(name).call(*values)
    except InputError as error:
        return error.cell
