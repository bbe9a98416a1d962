"""A formula as a tree of calls and brackets that prints back exactly as it was written."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

import formualizer
from formualizer import TokenSubType, TokenType

from xlnsf.catalogue.function import CATALOGUE, PREFIX, Function
from xlnsf.workbook.references import shifted

REFERENCE, CONSTANT, OPERATOR, SPACE, CALL, BRACKETS, ARRAY = range(7)

_DEEPEST = 100  # Excel allows 64 levels of calls
_OPENERS = {TokenType.Func: CALL, TokenType.Paren: BRACKETS}
_OPERATORS = (TokenType.OpInfix, TokenType.OpPrefix, TokenType.OpPostfix)


class FormulaError(ValueError):
    """The text is not a formula that can be read."""


class Node(NamedTuple):
    """A token; or a call or brackets, where `text` is the opening and each argument is a list of nodes."""

    kind: int
    text: str
    arguments: tuple[list["Node"], ...] = ()

    @property
    def function(self) -> str:
        """The name called, in capitals, without the prefixes that Excel stores."""
        return _bare_name(self.text) if self.kind == CALL else ""

    @property
    def is_ours(self) -> bool:
        return self.kind == CALL and _bare_name(self.text).startswith(PREFIX)

    def __str__(self) -> str:
        return f"{self.text}{','.join(map(written, self.arguments))})" if self.arguments else self.text


def function_of(node: Node) -> Function | None:
    return CATALOGUE.get(node.function.removeprefix(PREFIX).lower()) if node.is_ours else None


@lru_cache(maxsize=1024)
def _bare_name(opening: str) -> str:
    name = re.sub(r"(?i)_xl(fn|ws|l|udf)\.", "", opening[:-1]).upper()
    unprefixed = name.rpartition("!")[2].removeprefix("UDFS.")
    return unprefixed if unprefixed.startswith(PREFIX) else name


def parse(formula: str) -> list[Node]:
    """`formula` comes without its "=", as files store it."""
    try:
        tokens = formualizer.tokenize("=" + formula).tokens()
    except (formualizer.TokenizerError, UnicodeError) as error:
        raise FormulaError(str(error)) from None
    nodes: list[Node] = []
    opened: list[tuple[int, str, list[list[Node]], list[Node]]] = []
    array = ""
    for token in tokens:
        kind, text = token.token_type, token.value
        if array or kind == TokenType.Array:
            array += text
            if text == "}":
                nodes.append(Node(ARRAY, array))
                array = ""
        elif kind == TokenType.Operand:
            nodes.append(Node(REFERENCE if token.subtype == TokenSubType.Range else CONSTANT, text))
        elif kind == TokenType.Func or kind == TokenType.Paren:
            if text != ")":
                opened.append((_OPENERS[kind], text, [[]], nodes))
                nodes = opened[-1][2][0]
            elif opened:
                node_kind, opening, arguments, nodes = opened.pop()
                nodes.append(Node(node_kind, opening, tuple(arguments)))
            if len(opened) > _DEEPEST:
                raise FormulaError("it is nested too deeply")
        elif kind == TokenType.Sep and opened:
            nodes = []
            opened[-1][2].append(nodes)
        else:
            nodes.append(Node(OPERATOR if kind in _OPERATORS else SPACE, text))
    if opened or array:
        raise FormulaError("a bracket is not closed")
    return nodes


def written(nodes: list[Node]) -> str:
    return "".join(map(str, nodes))


def solid(nodes: list[Node]) -> list[Node]:
    return [node for node in nodes if node.kind != SPACE]


def walk(nodes: list[Node]) -> Iterator[Node]:
    """Every node, outer before inner."""
    for node in nodes:
        yield node
        for argument in node.arguments:
            yield from walk(argument)


def mapped(nodes: list[Node], change: Callable[[Node], Node]) -> list[Node]:
    """The tree with each node changed, inner before outer."""
    return [
        change(Node(n.kind, n.text, tuple(mapped(a, change) for a in n.arguments)) if n.arguments else n) for n in nodes
    ]


def filled(nodes: list[Node], rows: int, columns: int) -> list[Node]:
    """The formula as it reads when copied so many rows down and columns right."""
    return mapped(nodes, lambda n: Node(REFERENCE, shifted(n.text, rows, columns)) if n.kind == REFERENCE else n)
