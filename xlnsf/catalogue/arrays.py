"""Spreading one call over ranges: as Excel does for cells, as NumPy and pandas do for Python."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from xlnsf import limits
from xlnsf.catalogue.errors import NA, CellError, InputError
from xlnsf.catalogue.values import as_array, is_many, is_pandas

_BEYOND = CellError(NA, "the ranges differ in size")


def fitted(array: np.ndarray, rows: int, columns: int) -> np.ndarray:
    """Excel's rule: one row or column repeats, and what lies beyond a longer one is #N/A."""
    array = array.reshape(len(array), -1) if array.ndim and array.size else array.reshape(array.size, 1)
    have = tuple(want if size == 1 else size for size, want in zip(array.shape, (rows, columns), strict=True))
    array = np.broadcast_to(array, have)[:rows, :columns]
    if array.shape == (rows, columns):
        return array
    padded = np.full((rows, columns), _BEYOND, dtype=object)
    padded[: array.shape[0], : array.shape[1]] = array
    return padded


def spread(values: Sequence[Any], as_excel: bool) -> tuple[list[Any], tuple[int, ...]]:
    """The ranges among the values as arrays of one shape, and that shape. Single values stay as they are."""
    arrays = {place: as_array(value) for place, value in enumerate(values) if is_many(value)}
    shapes = [array.shape for array in arrays.values()]
    shape: tuple[int, ...]
    if as_excel and arrays:
        shape = max(s[0] for s in shapes), max(math.prod(s[1:]) for s in shapes)
        limits.CELLS.check(math.prod(shape), InputError)
        arrays = {place: fitted(array, *shape) for place, array in arrays.items()}
    elif len(set(shapes)) > 1:
        try:
            shape = np.broadcast_shapes(*shapes)
        except ValueError:
            raise InputError(f"the arrays' shapes do not match: {', '.join(map(str, shapes))}", NA) from None
        arrays = {place: np.broadcast_to(array, shape) for place, array in arrays.items()}
    else:
        shape = shapes[0] if shapes else ()
    return [arrays.get(place, value) for place, value in enumerate(values)], shape


def for_python(result: Any, values: Sequence[Any]) -> Any:
    """Raise the first refusal in a result; give the rest the index of the pandas objects that it came from."""
    if not isinstance(result, np.ndarray):
        return result
    labelled = [value for value in values if is_pandas(value, "Series", "DataFrame")]
    for other in labelled[1:]:
        if other.ndim != labelled[0].ndim or not all(map(type(other.index).equals, other.axes, labelled[0].axes)):
            raise InputError("the pandas arguments have different labels: align them first")
    if result.dtype == object:
        for place, cell in np.ndenumerate(result):
            if isinstance(cell, CellError):
                raise InputError.of(cell).at(f"element {', '.join(map(str, place))}: ")
        result = np.array(result.tolist()).reshape(result.shape)
    if labelled and labelled[0].shape == result.shape:
        return type(labelled[0])(result, *labelled[0].axes)
    return result
