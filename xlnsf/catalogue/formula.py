"""A closed-form function: a NumPy body, from which its checks, array handling and working all come."""

import inspect
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, Literal

import numpy as np

from xlnsf.catalogue.arguments import Caution, Quantity
from xlnsf.catalogue.arrays import for_python, spread
from xlnsf.catalogue.errors import NUM, CellError, InputError
from xlnsf.catalogue.expression import Term
from xlnsf.catalogue.function import Function, Working
from xlnsf.catalogue.notation import equations
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import is_many, pass_on, shown

_NO_SOLUTION = CellError(NUM, "there is no finite result: look for a zero that is divided by, or a huge value")


class Rule:
    """A condition on some arguments, named as in the formula. When it holds, the call is refused or cautioned."""

    def __init__(self, kind: Literal["refuse", "range", "advice"], when: Callable[..., Any], why: str) -> None:
        self.kind, self.when, self.why = kind, when, why
        self.names = list(inspect.signature(when).parameters)

    def holds(self, values: dict[str, Any]) -> bool:
        return bool(np.any(self.when(*(values[name] for name in self.names))))

    def message(self, values: dict[str, Any]) -> str:
        return ", ".join(f"{name} = {shown(values[name])}" for name in self.names) + f": {self.why}"


class Formula(Function):
    def __init__(
        self,
        body: Callable[..., Any],
        source: Source,
        rules: Sequence[Rule],
        no_answer: CellError,
        for_resistance: bool,
        traceable: bool,
    ) -> None:
        super().__init__(body, source)
        self.rules, self.no_answer, self.for_resistance, self.traceable = rules, no_answer, for_resistance, traceable
        self.refusals = [rule for rule in rules if rule.kind == "refuse"]
        if for_resistance:
            self.about += " A rule for resistance: it errs low, which is unsafe for drag."

    @cached_property
    def tree(self) -> Any:
        return self.body(*(Term("argument", argument.name) for argument in self.arguments))

    @cached_property
    def symbols(self) -> dict[str, str]:
        return {argument.name: argument.kind.symbol or argument.name for argument in self.arguments}

    def __call__(self, *values: Any, **named: Any) -> Any:
        given = self.bound(values, named)
        each = [value for value, argument in zip(given, self.arguments, strict=True) if not argument.kind.whole]
        return for_python(self._evaluate(given, as_excel=False), each)

    def in_cells(self, values: Sequence[Any]) -> Any:
        return self._evaluate(values, as_excel=True)

    def _evaluate(self, values: Sequence[Any], as_excel: bool) -> Any:
        if not self.is_array_call(values):
            return self.one(self.read(values))
        values, shape = self._spread(values, as_excel)
        try:
            return self._all_at_once(values, shape)
        except InputError:  # some element is bad, and must spoil only its own result
            return np.array([self._one_or_error(each) for each in self._each(values, shape)], object).reshape(shape)

    def is_array_call(self, values: Sequence[Any]) -> bool:
        for value, argument in zip(values, self.arguments, strict=False):
            if value is not None and is_many(value) and not argument.kind.whole:
                return True
        return False

    def _spread(self, values: Sequence[Any], as_excel: bool) -> tuple[list[Any], tuple[int, ...]]:
        whole = [argument.kind.whole for argument in self.arguments]
        arrays, shape = spread([None if w else value for w, value in zip(whole, values, strict=True)], as_excel)
        return [value if w else array for w, value, array in zip(whole, values, arrays, strict=True)], shape

    def _each(self, values: Sequence[Any], shape: tuple[int, ...]) -> Iterator[tuple[Any, ...]]:
        columns = [
            value.ravel().tolist() if is_many(value) and not argument.kind.whole else [value] * math.prod(shape)
            for value, argument in zip(values, self.arguments, strict=True)
        ]
        return zip(*columns, strict=True)

    def elements(self, *values: Any) -> tuple[Iterator[tuple[Any, ...]], tuple[int, ...]]:
        """The single calls that a cell's call comes to, row by row, and their shape."""
        spread_values, shape = self._spread(self.padded(values), as_excel=True)
        return self._each(spread_values, shape), shape

    def read(self, values: Sequence[Any]) -> dict[str, Any]:
        try:
            return {a.name: a.read(value) for a, value in zip(self.arguments, values, strict=True)}
        except InputError:
            for argument, value in zip(self.arguments, values, strict=True):
                pass_on(argument.name, value)  # an error value comes before any fault of our own finding
            raise

    def _run(self, values: dict[str, Any]) -> Any:
        for rule in self.refusals:
            if rule.holds(values):
                raise InputError(rule.message(values), NUM)
        with np.errstate(all="ignore"):
            # Python's own floats would raise on a zero divisor.
            return self.body(*[np.float64(value) if type(value) is float else value for value in values.values()])

    def unchecked(self, values: dict[str, Any]) -> Any:
        """The result for arrays of values that have been read; NaN where a rule refuses them."""
        result = self.body(**{argument.name: values[argument.name] for argument in self.arguments})
        for rule in self.refusals:
            result = np.where(rule.when(*(values[name] for name in rule.names)), np.nan, result)
        return result

    def one(self, values: dict[str, Any]) -> Any:
        """The result for single values that have been read."""
        result = self._run(values)
        if not isinstance(self.result, Quantity):
            return str(result)
        if not math.isfinite(result):
            raise InputError(f"{', '.join(self._given(values))}: {self.no_answer.reason}", self.no_answer.code)
        return float(result)

    def _one_or_error(self, values: Sequence[Any]) -> Any:
        try:
            return self.one(self.read(values))
        except InputError as error:
            return error.cell

    def _all_at_once(self, values: Sequence[Any], shape: tuple[int, ...]) -> np.ndarray:
        read = {a.name: a.read_array(value) for a, value in zip(self.arguments, values, strict=True)}
        result = np.asarray(self._run(read))
        if isinstance(self.result, Quantity):
            result = result.astype(float, copy=False)
            if not np.isfinite(result).all():
                raise InputError("an element has no result")
        fresh = result.shape == shape and not any(result is value for value in read.values())
        return result if fresh else np.broadcast_to(result, shape).copy()

    def _given(self, values: dict[str, Any]) -> list[str]:
        given = []
        for name, kind, _ in self.arguments:
            value = values[name]
            if kind.whole:
                given.append(f"{name} = {np.count_nonzero(~np.isnan(value))} points")
            elif value == value:
                given.append(f"{name} = {kind.with_unit(value) if isinstance(kind, Quantity) else value}")
        return given

    def cautions_for(self, values: dict[str, Any]) -> list[Caution]:
        found = [caution for name, kind, _ in self.arguments for caution in kind.cautions(name, values[name])]
        return found + [
            Caution(rule.kind, rule.message(values), tuple(rule.names))
            for rule in self.rules
            if rule.kind != "refuse" and rule.holds(values)
        ]

    def cautions(self, *values: Any) -> list[Caution]:
        found: dict[Caution, None] = {}
        for each in self.elements(*values)[0] if self.is_array_call(values) else [self.padded(values)]:
            try:
                found.update(dict.fromkeys(self.cautions_for(self.read(each))))
            except InputError:
                continue  # a refused element is an error, not a warning
        return list(found)

    def equation(self) -> list[str]:
        return equations(self.result.symbol or self.name, self.tree, self.symbols) if self.traceable else []

    def explain(self, working: Working, values: Sequence[Any]) -> None:
        read = self.read(values)
        result, symbol = self.one(read), self.result.symbol or self.name
        working.given, working.cautions = self._given(read), self.cautions_for(read)
        if self.traceable:
            working.equations = equations(symbol, self.tree, self.symbols, read)
            working.numbers = equations(symbol, self.tree, self.symbols, read, numbers=True)
        else:
            working.equations = [self.about.partition(". ")[2]]
        if self.for_resistance:
            working.source += ". A rule for resistance, unsafe for drag"
        working.result = f"Result: {self.result.with_unit(result) if isinstance(self.result, Quantity) else result}"


def formula(
    source: Source,
    *rules: Rule,
    no_answer: CellError = _NO_SOLUTION,
    for_resistance: bool = False,
    traceable: bool = True,
) -> Callable[[Callable[..., Any]], Formula]:
    """Declare a formula.

    `no_answer` is the error for a result that is not finite. `for_resistance` marks friction that errs low.
    A body that searches its input is not `traceable`: its docstring then stands in for the equation.
    """
    return lambda body: Formula(body, source, rules, no_answer, for_resistance, traceable)
