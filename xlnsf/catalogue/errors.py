"""The two faces of a refusal: an exception in Python, an error value in a cell."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

VALUE, NUM, NA, NAME, REF = "#VALUE!", "#NUM!", "#N/A", "#NAME?", "#REF!"


@dataclass(frozen=True, slots=True)
class CellError:
    """A spreadsheet error value such as `#NUM!`. Two are equal when their codes are."""

    code: str
    reason: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.code


class InputError(ValueError):
    """An argument is refused. `code` is the error that a cell shows for it."""

    def __init__(self, message: str, code: str = VALUE) -> None:
        super().__init__(message)
        self.code = code

    @property
    def cell(self) -> CellError:
        return CellError(self.code, str(self))


def errors_in(result: Any) -> Iterator[CellError]:
    cells = (cell for row in result for cell in row) if type(result) is list else [result]
    return (cell for cell in cells if type(cell) is CellError)


def is_passed_on(error: CellError) -> bool:
    return "holds the error" in error.reason
