"""Lookups. Unlike the comparison operators, they tell numbers apart by all their digits."""

from bisect import bisect_left
from collections.abc import Callable
from functools import wraps
from typing import Any

from xlnsf.catalogue.errors import NA, REF, VALUE, CellError, InputError
from xlnsf.workbook.mends.cells import Cells, Line, identity
from xlnsf.workbook.mends.coercion import as_number
from xlnsf.workbook.mends.operators import order
from xlnsf.workbook.mends.registry import Declined, mends

_SEARCH = "it takes a blank for 0, refuses data that is not sorted, and does not pass on an error that is looked for"
_NEAREST = "it finds the next smaller or larger value only in rising data"
_NOT_FOUND = CellError(NA)


def _giving_errors(body: Callable[..., Any]) -> Callable[..., Any]:
    """An error in the first argument, or one that is raised on the way, is the result."""

    @wraps(body)
    def guarded(*arguments: Any) -> Any:
        try:
            return arguments[0] if type(arguments[0]) is CellError else body(*arguments)
        except InputError as error:
            return error.cell

    return guarded


def _number(value: Any) -> float:
    number = value if type(value) is float else as_number(value)
    if isinstance(number, CellError):
        raise InputError.of(number)
    return number


def _table(value: Any) -> Cells:
    if isinstance(value, Cells | list):
        return Cells.of(value)
    if type(value) is CellError:
        raise InputError.of(value)
    raise Declined("it is given one value in place of a range")


def _exact(key: Any, line: Line) -> int | None:
    places = line.matching(key) if type(key) is str else line.places.get(identity(key))
    return places[0] if places and key is not None else None


def _by_halving(key: Any, line: Line) -> int | None:
    """The last value that is not above the key, if the values rise. Those of another type are stepped over."""
    if key is None:
        key = 0.0
    (places, values), wanted = line.by_type[type(key)], order(key)[1]
    low, high, found = 0, len(line.values) - 1, None
    while low <= high:
        middle = (low + high) // 2
        at = bisect_left(places, middle)
        if at == len(places) or places[at] > high or values[at] > wanted:
            high = middle - 1
        elif values[at] < wanted:
            found, low = places[at], places[at] + 1
        else:
            while at + 1 < len(places) and values[at + 1] == wanted:
                at += 1
            return places[at]
    return found


def _in_falling(key: Any, line: Line) -> int | None:
    """The last value that is not below the key."""
    if key is None:
        raise Declined("it looks for a blank")
    (places, values), wanted = line.by_type[type(key)], order(key)[1]
    count = sum(value >= wanted for value in values)
    if any(value < wanted for value in values[:count]) or wanted in values[: max(count - 1, 0)]:
        raise Declined("the values do not fall steadily")
    return places[count - 1] if count else None


@mends("MATCH", fault=_SEARCH, ranges=(1,))
@_giving_errors
def match(key: Any, among: Any, kind: Any = 1.0) -> Any:
    cells, kind = _table(among), _number(kind)
    if min(cells.shape) > 1:
        return _NOT_FOUND
    place = (_by_halving if kind > 0 else _in_falling if kind else _exact)(key, cells.first(cells.shape[1] == 1))
    return _NOT_FOUND if place is None else place + 1.0


def _in_table(key: Any, table: Any, number: Any, is_sorted: Any, down: bool) -> Any:
    cells, across = _table(table), int(_number(number)) - 1
    if type(is_sorted) is str:
        raise Declined("its last argument is a text")
    place = (_by_halving if _number(is_sorted) else _exact)(key, cells.first(down))
    if place is None:
        return _NOT_FOUND
    if not 0 <= across < cells.shape[down]:
        return CellError(VALUE if across < 0 else REF)
    return cells.at(place, across) if down else cells.at(across, place)


@mends("VLOOKUP", fault=_SEARCH, ranges=(1,))
@_giving_errors
def vlookup(key: Any, table: Any, column: Any, is_sorted: Any = True) -> Any:
    return _in_table(key, table, column, is_sorted, down=True)


@mends("HLOOKUP", fault=_SEARCH, ranges=(1,))
@_giving_errors
def hlookup(key: Any, table: Any, row: Any, is_sorted: Any = True) -> Any:
    return _in_table(key, table, row, is_sorted, down=False)


@mends("LOOKUP", fault=_SEARCH, ranges=(1, 2))
@_giving_errors
def lookup(key: Any, among: Any, results: Any = None) -> Any:
    cells = _table(among)
    down = cells.shape[0] >= cells.shape[1]
    if results is None:
        return _in_table(key, cells, cells.shape[down], True, down)
    place, results = _by_halving(key, cells.first(down)), _table(results)
    if place is None:
        return _NOT_FOUND
    if min(results.shape) > 1 or place >= max(results.shape):
        raise Declined("its results are not one line that is as long as the values")
    return results.at(place, 0) if results.shape[1] == 1 else results.at(0, place)


def _nearest(key: Any, cells: Cells, mode: Any, direction: Any) -> int | None:
    """The search of XMATCH and XLOOKUP."""
    mode, direction = int(_number(mode)), 1 if direction is None else int(_number(direction))
    halving = abs(direction) == 2
    if mode == 3:
        raise Declined("it looks for a regular expression")
    if min(cells.shape) > 1 or mode not in (-1, 0, 1, 2) or abs(direction) not in (1, 2) or (mode == 2 and halving):
        raise InputError("", VALUE)
    line = cells.first(cells.shape[1] == 1)
    if key is None and (mode or direction != 1 or len(line.values) < max(cells.shape)):
        raise Declined("it looks for a blank")
    places = line.matching(key) if mode == 2 and type(key) is str else line.places.get(identity(key), [])
    if not places and abs(mode) == 1:
        at = bisect_left(line.ascending, order(key)) - (mode < 0)
        places = line.places[line.ascending[at][2]] if 0 <= at < len(line.ascending) else []
        if not places and mode > 0 and (identity(None) in line.places or len(line.values) < max(cells.shape)):
            raise Declined("only a blank could be the next larger value")
    if halving and (len(places) > 1 or not line.is_sorted(falling=direction < 0)):
        raise Declined("it searches by halving among values that repeat or are not sorted")
    return places[0 if direction > 0 else -1] if places else None


@mends("XMATCH", fault=_NEAREST, ranges=(1,))
@_giving_errors
def xmatch(key: Any, among: Any, mode: Any = None, direction: Any = None) -> Any:
    place = _nearest(key, _table(among), mode, direction)
    return _NOT_FOUND if place is None else place + 1.0


@mends("XLOOKUP", fault=_NEAREST, ranges=(1, 2))
@_giving_errors
def xlookup(key: Any, among: Any, results: Any, otherwise: Any = _NOT_FOUND, mode: Any = 0, direction: Any = 1) -> Any:
    cells, results = _table(among), _table(results)
    down = cells.shape[1] == 1 and (cells.shape[0] > 1 or results.shape[0] == 1)
    if cells.shape[not down] != results.shape[not down]:
        if not (cells.is_reference and results.is_reference):
            raise Declined("its ranges may differ in size")
        return CellError(VALUE)
    place = _nearest(key, cells, mode, direction)
    if place is None:
        return otherwise
    others = range(results.shape[down])
    found = [[results.at(place, j) for j in others]] if down else [[results.at(i, place)] for i in others]
    return found if len(others) > 1 else found[0][0]


@mends("INDEX", fault="with an array, it takes no area number, and gives one value for a whole row")
@_giving_errors
def index(array: Any, row: Any, *others: Any) -> Any:
    """Only for arrays. The engine keeps INDEX of a range, since the result must be a reference."""
    cells = Cells(array)
    i, j, area = (int(_number(value)) for value in (row, *others, None, None)[:3])
    if not others and cells.shape[0] == 1:
        i, j = 1, i
    if min(i, j, area) < 0:
        return CellError(VALUE)
    if i > cells.shape[0] or j > cells.shape[1] or area > 1:
        return CellError(REF)
    found = [[line[j - 1]] if j else line for line in (cells.rows[i - 1 : i] if i else cells.rows)]
    return found if len(found) > 1 or len(found[0]) > 1 else found[0][0]
