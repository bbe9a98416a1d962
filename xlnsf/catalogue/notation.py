"""An expression tree as written mathematics, in symbols or with the numbers put in."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from xlnsf.catalogue.expression import Term, steps_in, taken, value_of
from xlnsf.catalogue.values import shown

CONDITION, COMPARISON, SUM, PRODUCT, POWER, ATOM = range(6)

# operation: written, in Excel, precedence
OPERATORS = {
    "less": (" < ", "<", COMPARISON),
    "less_equal": (" ≤ ", "<=", COMPARISON),
    "greater": (" > ", ">", COMPARISON),
    "greater_equal": (" ≥ ", ">=", COMPARISON),
    "add": (" + ", "+", SUM),
    "subtract": (" − ", "-", SUM),
    "multiply": (" × ", "*", PRODUCT),
    "divide": (" / ", "/", PRODUCT),
    "power": ("^", "^", POWER),
}


class Written(NamedTuple):
    text: str
    precedence: int = ATOM

    def within(self, precedence: int) -> str:
        return self.text if self.precedence >= precedence else f"({self.text})"


def infix(operation: str, sign: str, left: Written, right: Written) -> Written:
    """Join two operands, with only the brackets that the meaning needs."""
    level = OPERATORS[operation][2]
    left_level = level + 1 if level == POWER else level
    right_level = level if operation in ("add", "multiply") else level + 1  # a − (b − c) keeps its brackets
    return Written(left.within(left_level) + sign + right.within(right_level), level)


class Notation:
    """`values`, if given, settle the choices; with `numbers` they also stand in for the symbols."""

    def __init__(self, symbols: Mapping[str, str], values: Mapping[str, Any] | None, numbers: bool = False) -> None:
        self.symbols, self.values, self.numbers = symbols, values, numbers
        self.conditions: list[str] = []

    def write(self, term: Any) -> Written:
        term = taken(term, self.values)
        if not isinstance(term, Term):
            return _constant(term)
        operation, operands = term.operation, term.operands
        if operation in ("argument", "step"):
            if self.numbers and (value := value_of(term, self.values or {})) is not None and not _is_curve(value):
                return _constant(value)
            symbol = self.symbols[operands[0]] if operation == "argument" else operands[0]
            return Written(symbol, PRODUCT if "/" in symbol or "·" in symbol else ATOM)
        if operation == "pick":
            entries = "; ".join(f"{words}: {self.write(entry).text}" for words, entry in cases(term))
            return Written(f"{{{entries}}}")
        if operation == "where" and self.numbers:
            holds = bool(value_of(operands[0], self.values or {}))
            self.conditions.append(self.write(operands[0]).text + ("" if holds else " is false"))
            return self.write(operands[1 if holds else 2])
        return self._operation(operation, [self.write(operand) for operand in operands])

    def _operation(self, operation: str, parts: list[Written]) -> Written:
        if operation in OPERATORS:
            return infix(operation, OPERATORS[operation][0], *parts)
        if operation == "where":
            return Written(f"{parts[1].within(SUM)} if {parts[0].text}, else {parts[2].text}", CONDITION)
        if operation == "otherwise":
            return Written(f"{parts[0].text} if given, else {parts[1].text}", CONDITION)
        if operation == "radians":
            return Written(parts[0].within(ATOM) + "°") if self.numbers else parts[0]
        if operation == "minimum" and parts[0] == parts[1]:  # a cap that was left out
            return parts[0]
        name = {"minimum": "min", "maximum": "max", "sqrt": "√"}.get(operation, operation)
        return Written(f"{name}({', '.join(part.within(SUM) for part in parts)})")


def _is_curve(value: Any) -> bool:
    return getattr(value, "ndim", 0) > 0


def _constant(value: Any) -> Written:
    if isinstance(value, str):
        return Written(str(value))
    if math.isnan(value):
        return Written("none")
    return Written("π" if value == math.pi else shown(float(value)), SUM if value < 0 else ATOM)


def cases(term: Any, words: tuple[str, ...] = ()) -> Iterator[tuple[str, Any]]:
    """A table of choices, flattened: each path of words through it, with the entry at its end."""
    if isinstance(term, Term) and term.operation == "pick":
        for word, entry in term.operands[1].items():
            yield from cases(entry, (*words, word))
    else:
        yield ", ".join(words), term


def equations(
    symbol: str, tree: Any, symbols: Mapping[str, str], values: Mapping[str, Any] | None = None, numbers: bool = False
) -> list[str]:
    """A line for each named step, and one for the result."""
    steps = {step.operands[0]: step.operands[1] for step in steps_in(tree, values)}
    lines = []
    for name, term in [*steps.items(), (symbol, tree)]:
        notation = Notation(symbols, values, numbers)
        sides = [name, notation.write(term).text]
        if numbers:
            sides.append(shown(value_of(term, values or {})))
        since = f", as {' and '.join(notation.conditions)}" if notation.conditions else ""
        lines.append(" = ".join(dict.fromkeys(sides)) + since)
    return lines
