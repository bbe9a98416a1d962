"""What a formula's body may use beside NumPy, and the tree that it leaves when run on symbols."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from xlnsf.catalogue.errors import NUM, InputError


class Term(NDArrayOperatorsMixin):
    """An operation on other terms and constants. `Term("argument", name)` is a leaf."""

    def __init__(self, operation: str, *operands: Any) -> None:
        self.operation, self.operands = operation, operands

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> "Term":
        return Term(ufunc.__name__, *inputs)

    def __array_function__(self, function: Any, types: Any, inputs: Any, options: Any) -> "Term":
        return Term(function.__name__, *inputs)

    def __bool__(self) -> bool:
        raise TypeError("a formula cannot branch with `if`: use np.where or pick")


def step(symbol: str, value: Any) -> Any:
    """Name an intermediate value, so that the working gives it a line."""
    return Term("step", symbol, value) if isinstance(value, Term) else value


def pick(choice: Any, table: Mapping[str, Any]) -> Any:
    """The table's entry for a choice; NaN, which is "no answer", where it has none."""
    if isinstance(choice, Term):
        return Term("pick", choice, table)
    if isinstance(choice, str):
        return table.get(choice, np.nan)
    return np.select([choice == word for word in table], list(table.values()), np.nan)


def otherwise(optional: Any, fallback: Any) -> Any:
    """An optional argument, or `fallback` where it is left out."""
    if isinstance(optional, Term):
        return Term("otherwise", optional, fallback)
    return np.where(np.isnan(optional), fallback, optional)


def paired(xs: np.ndarray, ys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The points of a curve, without its empty rows."""
    if len(xs) != len(ys):
        raise InputError(f"the curve's two ranges differ in length: {len(xs)} and {len(ys)}")
    if (half := np.isnan(xs) != np.isnan(ys)).any():
        raise InputError(f"point {half.argmax() + 1} of the curve has only one of its two values")
    return xs[~np.isnan(xs)], ys[~np.isnan(xs)]


def interpolate(x: Any, xs: Any, ys: Any) -> Any:
    """Straight lines between a curve's points; NaN beyond them."""
    if isinstance(x, Term):
        return Term("interpolate", x, xs, ys)
    xs, ys = paired(xs, ys)
    if len(xs) < 2:
        raise InputError("a curve needs at least two points")
    if xs[0] > xs[-1]:
        xs, ys = xs[::-1], ys[::-1]
    if (np.diff(xs) <= 0).any():
        raise InputError("the curve's x values must be in order, with none repeated", NUM)
    return np.interp(x, xs, ys, left=np.nan, right=np.nan)


def sin(degrees: Any) -> Any:
    return np.sin(np.radians(degrees))


def tan(degrees: Any) -> Any:
    return np.tan(np.radians(degrees))


_OWN: dict[str, Any] = {"step": step, "pick": pick, "otherwise": otherwise, "interpolate": interpolate}


def value_of(term: Any, values: Mapping[str, Any]) -> Any:
    if not isinstance(term, Term):
        return term
    if term.operation == "argument":
        return values[term.operands[0]]
    if term.operation == "pick":
        return value_of(pick(value_of(term.operands[0], values), term.operands[1]), values)
    operation = _OWN.get(term.operation) or getattr(np, term.operation)
    with np.errstate(all="ignore"):
        return np.asarray(operation(*(value_of(operand, values) for operand in term.operands)))[()]


def taken(term: Any, values: Mapping[str, Any] | None) -> Any:
    """The term with its choices and optional arguments settled, where the values are known."""
    while values is not None and isinstance(term, Term) and term.operation in ("pick", "otherwise"):
        first, second = term.operands
        if term.operation == "pick":
            term = pick(value_of(first, values), second)
        else:
            term = second if np.isnan(value_of(first, values)) else first
    return term


def steps_in(term: Any, values: Mapping[str, Any] | None) -> Iterator[Term]:
    """The named steps that a term rests on, innermost first."""
    term = taken(term, values)
    if isinstance(term, Term):
        for operand in term.operands:
            for part in operand.values() if isinstance(operand, Mapping) else [operand]:
                yield from steps_in(part, values)
        if term.operation == "step":
            yield term


def is_linear(term: Any, names: set[str]) -> bool:
    """Whether a term is a straight line while the named arguments each are one."""

    def degree(term: Any) -> int:
        if isinstance(term, Mapping):
            return max(map(degree, term.values()))
        if not isinstance(term, Term):
            return 0
        if term.operation == "argument":
            return 1 if term.operands[0] in names else 0
        degrees = list(map(degree, term.operands))
        if term.operation in ("add", "subtract", "step", "pick") or (term.operation, degrees[-1]) == ("divide", 0):
            return max(degrees)
        if term.operation == "multiply":
            return sum(degrees)
        return 2 if any(degrees) else 0  # any other function of a line is taken to be curved

    return degree(term) <= 1
