"""The two faces of a refusal: an exception in Python, an error value in a cell."""

from dataclasses import dataclass, field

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
