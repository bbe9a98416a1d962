"""Conditional sums and counts, COUNT and SUMPRODUCT."""

import math
import re
from contextlib import suppress
from typing import Any

import numpy as np

from xlnsf.catalogue.errors import NUM, VALUE, CellError
from xlnsf.workbook.mends.cells import Cells, Line, identity
from xlnsf.workbook.mends.coercion import as_number
from xlnsf.workbook.mends.operators import COMPARISONS, alphabetical, to_15_digits
from xlnsf.workbook.mends.registry import Declined, mends

_FAULT = "it drops errors from the sum, compares 17 digits, and reads criteria in its own way"
_CRITERION = re.compile("(<>|<=|>=|<|>|=|)(.*)", re.DOTALL)
_ERRORS = ("#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!")
_WORDS = {"TRUE": True, "FALSE": False} | {code: CellError(code) for code in _ERRORS}
_THE_SAME = object()  # None would be a blank cell
_BLANK = Line([None])


def _read(criterion: Any) -> tuple[str, Any]:
    """The sign, which may be none, and the value."""
    if type(criterion) is not str:
        return "", 0.0 if criterion is None else criterion
    sign, text = _CRITERION.findall(criterion)[0]
    number = as_number(text)
    return sign, number if type(number) is float else _WORDS.get(text.upper(), text)


def _spells(text: str, number: float) -> bool:
    with suppress(Declined):
        return type(read := as_number(text)) is float and read == number
    return False


def _meeting(line: Line, sign: str, wanted: Any) -> np.ndarray:
    """Which of the values meet a criterion."""
    met, places = np.zeros(len(line.values), bool), list[int]()
    if type(wanted) is float:
        met = COMPARISONS[sign or "="](line.numbers_against(bound := to_15_digits(wanted)), bound)
        if sign in ("", "="):  # the text "5" is equal to 5, though it also counts as unequal
            places = [place for text, found in line.texts_with_digits if _spells(text, wanted) for place in found]
    elif sign in ("", "=", "<>"):
        if wanted == "":
            places = line.places.get(identity(None), []) + ([] if sign else line.texts.get("", []))
        else:
            places = line.matching(wanted) if type(wanted) is str else line.places.get(identity(wanted), [])
        met[places] = True
        return ~met if sign == "<>" else met
    elif type(wanted) is CellError:
        raise Declined("it asks which errors are greater than another")
    elif wanted != "":
        limit = alphabetical(wanted) if type(wanted) is str else wanted
        pairs = zip(*line.by_type[type(wanted)], strict=True)
        places = [place for place, value in pairs if COMPARISONS[sign](value, limit)]
    if places:
        met[places] = True
    return met


def _chosen(values: Any, conditions: tuple[Any, ...]) -> tuple[Line, np.ndarray, int] | CellError:
    """The values, which of them meet every condition, and how many blanks beyond them do."""
    given = [values, *conditions[::2]]
    if error := next((each for each in given if type(each) is CellError), None):
        return error
    if len(conditions) % 2:
        raise Declined("a range has no criterion")
    ranges = [Cells.of(each) for each in given]
    if len({cells.shape for cells in ranges}) > 1:
        if not all(cells.is_reference for cells in ranges):
            raise Declined("its ranges may differ in size")
        return CellError(VALUE)
    rows, columns = max([len(cells.rows) for cells in ranges]), max([len(cells.rows[0]) for cells in ranges])
    beyond, met = math.prod(ranges[0].shape) - rows * columns, None
    for cells, criterion in zip(ranges[1:], map(_read, conditions[1::2]), strict=True):
        meets = _meeting(cells.corner(rows, columns), *criterion)
        met = meets if met is None else met & meets
        beyond = beyond if beyond and _meeting(_BLANK, *criterion)[0] else 0
    if met is None:
        raise Declined("it has no criterion")
    return ranges[0].corner(rows, columns), met, beyond


def _total(numbers: np.ndarray) -> float | CellError:
    """Added one after another, as in Excel; NumPy's own sum goes by pairs."""
    with np.errstate(all="ignore"):
        total = float(numbers.cumsum()[-1]) if numbers.size else 0.0
    return total if math.isfinite(total) else CellError(NUM)


def _numbers(values: Any, conditions: tuple[Any, ...]) -> np.ndarray | CellError:
    if isinstance(chosen := _chosen(values, conditions), CellError):
        return chosen
    line, met, _ = chosen
    error: CellError | None = next((line.values[place] for place in line.errors if met[place]), None)
    numbers: np.ndarray = line.numbers[met]
    return error or numbers[~np.isnan(numbers)]


@mends("COUNTIF", "COUNTIFS", fault=_FAULT, ranges=range(0, 255, 2))
def countifs(*conditions: Any) -> Any:
    chosen = _chosen(conditions[0], conditions)
    return chosen if isinstance(chosen, CellError) else float(np.count_nonzero(chosen[1]) + chosen[2])


_VALUES_FIRST = frozenset((0, *range(1, 255, 2)))


@mends("SUMIFS", fault=_FAULT, ranges=_VALUES_FIRST)
def sumifs(values: Any, *conditions: Any) -> Any:
    numbers = _numbers(values, conditions)
    return numbers if isinstance(numbers, CellError) else _total(numbers)


@mends("AVERAGEIFS", fault=_FAULT, ranges=_VALUES_FIRST)
def averageifs(values: Any, *conditions: Any) -> Any:
    if isinstance(numbers := _numbers(values, conditions), CellError):
        return numbers
    if isinstance(total := _total(numbers), CellError):
        return total
    return total / numbers.size if numbers.size else CellError("#DIV/0!")


@mends("MAXIFS", fault=_FAULT, ranges=_VALUES_FIRST)
def maxifs(values: Any, *conditions: Any) -> Any:
    numbers = _numbers(values, conditions)
    return numbers if isinstance(numbers, CellError) else float(numbers.max()) if numbers.size else 0.0


@mends("MINIFS", fault=_FAULT, ranges=_VALUES_FIRST)
def minifs(values: Any, *conditions: Any) -> Any:
    numbers = _numbers(values, conditions)
    return numbers if isinstance(numbers, CellError) else float(numbers.min()) if numbers.size else 0.0


@mends("SUMIF", fault=_FAULT, ranges=(0, 2))
def sumif(tested: Any, criterion: Any, values: Any = _THE_SAME) -> Any:
    return sumifs(tested if values is _THE_SAME else values, tested, criterion)


@mends("AVERAGEIF", fault=_FAULT, ranges=(0, 2))
def averageif(tested: Any, criterion: Any, values: Any = _THE_SAME) -> Any:
    return averageifs(tested if values is _THE_SAME else values, tested, criterion)


@mends("COUNT", fault="it passes on an error that is not in a range", ranges=range(255))
def count(*arguments: Any) -> float:
    total = 0
    for value in arguments:
        if isinstance(value, Cells | list):
            cells = Cells.of(value)
            total += len(cells.corner(len(cells.rows), len(cells.rows[0])).by_type[float][0])
        elif type(value) is float:
            total += 1
        elif type(value) in (str, bool) and type(as_number(value)) is float:
            raise Declined("a text or a truth value counts if it is typed, but not if it is looked up")
    return float(total)


@mends("SUMPRODUCT", fault="it counts TRUE as 1, and stretches arrays of different sizes", ranges=range(255))
def sumproduct(*arrays: Any) -> Any:
    ranges = [Cells.of(array) for array in arrays]
    if error := next((array for array in arrays if type(array) is CellError), None):
        return error
    if len({cells.shape for cells in ranges}) > 1:
        return CellError(VALUE)
    if any(type(array) in (str, bool) for array in arrays):
        raise Declined("it is given one value that is not a number")
    rows, columns = max(len(cells.rows) for cells in ranges), max(len(cells.rows[0]) for cells in ranges)
    lines = [cells.corner(rows, columns) for cells in ranges]
    if error := next((line.values[line.errors[0]] for line in lines if line.errors), None):
        return error
    with np.errstate(all="ignore"):
        products = np.prod([line.numbers for line in lines], axis=0)
    return _total(products[~np.isnan(products)])
