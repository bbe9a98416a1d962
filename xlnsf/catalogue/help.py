"""Functions about the functions."""

from collections.abc import Sequence
from functools import cached_property
from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue.arguments import Argument, Free
from xlnsf.catalogue.errors import NAME, VALUE, InputError, errors_in
from xlnsf.catalogue.formula import Formula
from xlnsf.catalogue.function import CATALOGUE, Function, find
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import is_blank, pass_on, plain, shown

VERSION = "0.2.0"

MOST_ARGUMENTS = 12
_CELL_LENGTH = 32767  # Excel's limit
_OURS = Source("xlnsf")


class _Explainer(Function):
    """Hosts need a fixed list of arguments where Python has `*arguments`."""

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        rest = (Argument(f"arg{i}", Free(f"its argument {i}"), None) for i in range(1, MOST_ARGUMENTS + 1))
        return (Argument("name", Free('name of a function, such as "k0" or "NSF_K0"')), *rest)

    @property
    def usage(self) -> str:
        return f"{self.cell_name}(name, arguments…)"

    def __call__(self, *values: Any, **named: Any) -> Any:
        return self.body(*values, **named)

    def in_cells(self, values: Sequence[Any]) -> Any:
        try:
            return self.body(*values)
        except InputError as error:  # the function is there; it is the name that is wrong
            code = VALUE if error.code == NAME else error.code
            raise InputError(str(error), code, passed_on=error.passed_on) from None


def _call(name: Any, arguments: Sequence[Any], named: dict[str, Any]) -> tuple[Function, list[Any]]:
    pass_on("name", name)
    function, values = find(shown(name)), list(arguments)
    while values and is_blank(values[-1]):
        values.pop()
    return function, list(function.bound(values, named)) if named else values


def working(name: Any, *arguments: Any, **named: Any) -> Annotated[Any, Free("text")]:
    """The working of a call, as text. It gives the equation, the same with numbers, the result, any warning
    and the source; for a refused call, the reason.

    >>> print(working("fs_alpha", 35, 0.8).splitlines()[3])
    fs = 0.8 × 35 = 28
    """
    function, values = _call(name, arguments, named)
    if isinstance(function, Formula) and len(values) <= len(function.arguments):
        calls, shape = function.elements(*values)
        if shape:
            return np.array([str(function.working(*each)) for each in calls], object).reshape(shape)
    return str(function.working(*values))[:_CELL_LENGTH]


def remarks(name: Any, *arguments: Any, **named: Any) -> Annotated[Any, Free("text")]:
    """Why a call is refused, and its warnings, on one line. It is empty where there is nothing to say.

    >>> remarks("k0", 95)
    '#NUM! phi = 95° is impossible: it must be at least 0 and below 90.'
    """
    function, values = _call(name, arguments, named)
    said = [f"{error.code} {error.reason}." for error in errors_in(function.call(*values))][:1]
    if len(values) <= len(function.arguments):
        said += [f"{caution}." for caution in function.cautions(*values)]
    return " ".join(said)[:_CELL_LENGTH]


def functions() -> Annotated[Any, Free("table")]:
    """A table of all the functions, with what each gives and its source.

    >>> functions()[0]
    ['function', 'gives', 'unit', 'source']
    """
    rows = ([f.usage, f.summary, f.result.unit, str(f.source)] for f in CATALOGUE.values())
    return [["function", "gives", "unit", "source"], *sorted(rows)]


def version() -> Annotated[Any, Free("text")]:
    """The version of xlnsf that calculates.

    >>> version().count(".")
    2
    """
    return VERSION


def search(word: str) -> list[Function]:
    """The functions whose name or help holds a word; if one has that very name, it alone."""
    key = plain(word).removeprefix("nsf")
    named = [f for f in CATALOGUE.values() if plain(f.name) == key]
    found = [f for _, f in sorted(CATALOGUE.items()) if key in plain(f"{f.name} {f.about} {f.source}")]
    return named or found or [find(word)]


def entry(function: Function) -> str:
    """A function's help, as plain text."""
    unit = f" ({function.result.unit})" if function.result.unit else ""
    lines = [function.about, *function.equation(), *(f"{a.name}: {a.help}" for a in function.arguments)]
    lines += [f"Result: {function.result.about}{unit}", f"Source: {function.source}"]
    return "\n    ".join([function.usage, *lines])


_Explainer(working, _OURS)
_Explainer(remarks, _OURS)
Function(functions, _OURS)
Function(version, _OURS)
