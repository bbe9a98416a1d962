"""The list of mended functions.

A mend takes its arguments as cells hold them: a float, a text, a bool, None for a blank or a skipped argument, a
`CellError`, or rows of those. It gives one of the same.
"""

from collections.abc import Callable, Container
from typing import Any, NamedTuple, TypeVar

Body = TypeVar("Body", bound=Callable[..., Any])


class Declined(Exception):
    """What Excel gives for these arguments is not known, so the cell keeps its stored value."""


class Mend(NamedTuple):
    body: Callable[..., Any]
    fault: str  # the engine's
    ranges: Container[int] = ()  # the places at which a reference comes as `Cells`


MENDS: dict[str, Mend] = {}


def mends(*names: str, fault: str, ranges: Container[int] = ()) -> Callable[[Body], Body]:
    def registered(body: Body) -> Body:
        MENDS.update(dict.fromkeys(names, Mend(body, fault, ranges)))
        return body

    return registered
