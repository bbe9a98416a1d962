"""The two faces of a refusal: an exception in Python, an error value in a cell."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

VALUE, NUM, NA, NAME, REF = "#VALUE!", "#NUM!", "#N/A", "#NAME?", "#REF!"


@dataclass(frozen=True, slots=True)
class CellError:
    """A spreadsheet error value such as `#NUM!`. Two are equal when their codes are.

    One that is `passed_on` was already in an argument, so its cause lies in another cell.
    """

    code: str
    reason: str = field(default="", compare=False)
    passed_on: bool = field(default=False, compare=False)

    def __str__(self) -> str:
        return self.code


class InputError(ValueError):
    """An argument is refused. `code` is the error that a cell shows for it."""

    def __init__(self, message: str, code: str = VALUE, *, passed_on: bool = False) -> None:
        super().__init__(message)
        self.code, self.passed_on = code, passed_on

    @classmethod
    def of(cls, error: CellError) -> "InputError":
        return cls(error.reason, error.code, passed_on=error.passed_on)

    @property
    def cell(self) -> CellError:
        return CellError(self.code, str(self), self.passed_on)

    def at(self, prefix: str) -> "InputError":
        """The same refusal, with its place put first. The prefix brings its own punctuation, as in "row 3: "."""
        return InputError(f"{prefix}{self}", self.code, passed_on=self.passed_on)


def errors_in(result: Any) -> Iterator[CellError]:
    cells = (cell for row in result for cell in row) if type(result) is list else [result]
    return (cell for cell in cells if type(cell) is CellError)


def is_passed_on(error: CellError) -> bool:
    return error.passed_on
