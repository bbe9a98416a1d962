"""A closed-form call as the plain Excel formula that its own declaration gives."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from xlnsf.catalogue.arguments import Argument, Choice
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.expression import Term
from xlnsf.catalogue.formula import Formula
from xlnsf.catalogue.notation import ATOM, COMPARISON, OPERATORS, POWER, PRODUCT, SUM, Written, infix
from xlnsf.catalogue.values import is_blank, shown
from xlnsf.workbook import syntax
from xlnsf.workbook.syntax import CONSTANT, OPERATOR, Node, function_of

_LEVELS = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER, "%": ATOM, ":": ATOM, "@": ATOM, "#": ATOM}
_SIGNED = POWER  # a leading minus binds tighter than ^ in Excel, which would mislead a reader
_NAMES = {"arctan": "ATAN", "minimum": "MIN", "maximum": "MAX", "log": "LN", "absolute": "ABS"}


class NotPlain(Exception):
    """The call has no plain formula."""


class Given(NamedTuple):
    """An argument as written. `words` are the spellings of a choice that it has been seen to hold."""

    written: Written
    literal: Any
    may_be_blank: bool
    many: bool
    words: Iterable[Any]


def text(value: Any) -> str:
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return shown(value) if isinstance(value, bool) else repr(float(value)).removesuffix(".0").upper()


class _Printer:
    def __init__(self, function: Formula, given: list[Given]) -> None:
        self.arguments = {argument.name: argument for argument in function.arguments}
        self.given = dict(zip(self.arguments, given, strict=False))
        self.many = any(g.many for name, g in self.given.items() if not self.arguments[name].kind.whole)
        for name, argument in self.arguments.items():
            if not argument.optional and self._left_out(name):
                raise NotPlain

    def _left_out(self, name: str) -> bool:
        return name not in self.given or self.given[name].written.text in ("", '""')

    def write(self, term: Any) -> Written:
        if not isinstance(term, Term):
            if not isinstance(term, str) and math.isnan(term):
                return Written("NA()")
            return Written("PI()" if term == math.pi else text(term), _SIGNED if text(term)[0] == "-" else ATOM)
        operation, operands = term.operation, term.operands
        if operation == "argument":
            return self._or(operands[0], lambda: self.write(self.arguments[operands[0]].default))
        if operation == "otherwise":
            return self._or(operands[0].operands[0], lambda: self.write(operands[1]))
        if operation == "step":
            return self.write(operands[1])
        if operation == "pick":
            return self._pick(self.arguments[operands[0].operands[0]], operands[1])
        return self._operation(operation, [self.write(operand) for operand in operands])

    def _or(self, name: str, default: Callable[[], Written]) -> Written:
        if self._left_out(name):
            return default()
        given = self.given[name]
        if self.arguments[name].optional and given.may_be_blank:
            return Written(f'IF({given.written.within(SUM)}="",{default().text},{given.written.text})')
        return given.written

    def _pick(self, argument: Argument, table: Mapping[str, Any]) -> Written:
        given = None if self._left_out(argument.name) else self.given[argument.name]
        if given is None or given.literal is not None:
            return self.write(table.get(_read(argument, given and given.literal), math.nan))
        spellings = {word: word for word in table}
        for value in given.words:
            word = _read(argument, value)
            # LibreOffice writes TRUE as 1.
            forms = [shown(value), str(int(value))] if isinstance(value, bool) else [shown(value)]
            spellings |= {" ".join(form.lower().split()): word for form in forms if word in table}
        chosen = self.write(Term("argument", argument.name)).text
        entries = ",".join(self.write(table[word]).text for word in spellings.values())
        return Written(f"CHOOSE(MATCH(TRIM({chosen}),{{{','.join(map(text, spellings))}}},0),{entries})")

    def _operation(self, operation: str, parts: list[Written]) -> Written:
        texts = [part.text for part in parts]
        if (operation, texts[-1]) in (("add", "0"), ("multiply", "1"), ("sqrt", "1")) or (
            operation == "minimum" and texts[0] == texts[1]
        ):
            return parts[0]  # what is left of an argument that was left out
        if (operation, texts[0]) == ("multiply", "1"):
            return parts[1]
        if operation in OPERATORS:
            return infix(operation, OPERATORS[operation][1], *parts)
        if operation == "interpolate":
            return self._interpolation(*parts)
        if operation in ("minimum", "maximum") and self.many:  # MIN and MAX would give one value for the whole range
            test = infix("less", "<" if operation == "minimum" else ">", *parts)
            return Written(f"IF({test.text},{texts[0]},{texts[1]})")
        return Written(
            f"{'IF' if operation == 'where' else _NAMES.get(operation, operation.upper())}({','.join(texts)})"
        )

    def _interpolation(self, x: Written, *curve: Written) -> Written:
        xs, ys = (each.text for each in curve)
        if self.many or xs[0] == '"':
            raise NotPlain
        place = f"MIN(MATCH({x.text},{xs},SIGN(INDEX({xs},2)-INDEX({xs},1))),COUNT({xs})-1)"
        x0, x1, y0, y1 = (f"INDEX({points},{place}{step})" for points in (xs, ys) for step in ("", "+1"))
        line = f"{y0}+({y1}-{y0})*({x.within(SUM)}-{x0})/({x1}-{x0})"
        return Written(f"IF(OR({x.within(SUM)}<MIN({xs}),{x.within(SUM)}>MAX({xs})),NA(),{line})")


def _read(argument: Argument, value: Any) -> str:
    try:
        return str(argument.read(value))
    except InputError:
        return ""


def _literal(nodes: list[Node]) -> Any:
    if len(nodes) != 1 or nodes[0].kind != CONSTANT:
        return None
    return nodes[0].text[1:-1].replace('""', '"') if nodes[0].text[0] == '"' else nodes[0].text


class Converter:
    """`is_many` says whether an argument may be several values; `seen` gives a call's arguments as last calculated."""

    def __init__(self, is_many: Callable[[list[Node]], bool], seen: Callable[[Node], list[Any]]) -> None:
        self.is_many, self.seen = is_many, seen
        self.needs_array = False

    def formula(self, nodes: list[Node]) -> Written:
        solid = syntax.solid(nodes)
        if len(solid) == 1:
            return self._node(solid[0])
        signs = [node.text if node.kind == OPERATOR else "" for node in solid]
        unary = [sign in ("+", "-") and (i == 0 or signs[i - 1] not in ("", "%", "#")) for i, sign in enumerate(signs)]
        levels = [
            _SIGNED if u else _LEVELS.get(sign, COMPARISON) if sign else ATOM
            for sign, u in zip(signs, unary, strict=True)
        ]
        texts = []
        for i, node in enumerate(solid):
            need = 0
            if node.is_ours and i > 0:
                if unary[i - 1]:
                    need = ATOM
                elif signs[i - 1] in ("+", "*"):
                    need = levels[i - 1]
                else:
                    need = min(levels[i - 1] + 1, ATOM)
            if node.is_ours and i + 1 < len(solid):
                need = max(need, POWER + 1 if levels[i + 1] == POWER else levels[i + 1])
            written = self._node(node)
            texts.append(written.within(need))
            levels[i] = min(levels[i], written.precedence) if texts[-1] == written.text else levels[i]
        return Written("".join(texts), min(levels, default=ATOM))

    def _node(self, node: Node) -> Written:
        if not node.arguments:
            return Written(node.text)
        if not node.is_ours:
            parts = [self.formula(argument) for argument in node.arguments]
            if node.function == "SINGLE" and any(inner.is_ours for inner in node.arguments[0]):
                return parts[0]  # Excel adds @ before a function that might give an array
            return Written(f"{node.text}{','.join(part.text for part in parts)})")
        function = function_of(node)
        if not isinstance(function, Formula) or not function.traceable or len(node.arguments) > len(function.arguments):
            raise NotPlain
        seen = self.seen(node) + [None] * len(node.arguments)
        printer = _Printer(
            function, [self._given(*each) for each in zip(function.arguments, node.arguments, seen, strict=False)]
        )
        self.needs_array |= printer.many
        return printer.write(function.tree)

    def _given(self, argument: Argument, nodes: list[Node], seen: Any) -> Given:
        solid = syntax.solid(nodes)
        cells = [cell for row in seen for cell in row] if isinstance(seen, list) else [seen]
        words = [cell for cell in cells if not is_blank(cell)] if isinstance(argument.kind, Choice) else []
        may_be_blank = len(solid) == 1 and solid[0].kind != CONSTANT and not solid[0].is_ours
        return Given(self.formula(nodes), _literal(solid), may_be_blank, self.is_many(nodes), words)
