"""Matrix algebra."""

from typing import Any

import numpy as np

from xlnsf import limits
from xlnsf.catalogue.errors import NUM, VALUE, CellError
from xlnsf.workbook.mends.registry import Declined, mends
from xlnsf.workbook.mends.signature import matrix, takes

Rows = list[list[float]]
_FAULT = "the engine lacks it"
_WORST_CONDITION = 1e10  # beyond it, the result depends on the order of elimination
_NOT_SQUARE = CellError(VALUE, "the matrix is not square")


@mends("MMULT", fault=_FAULT)
@takes(matrix, matrix)
@np.errstate(all="ignore")
def product(left: Rows | None, right: Rows | None) -> Any:
    if left is None or right is None or len(left[0]) != len(right):
        return CellError(VALUE, "MMULT needs as many columns in its first matrix as rows in its second")
    if len(left) * len(right[0]) > limits.CELLS.most:
        raise Declined("the product is too large")
    return (np.array(left) @ np.array(right)).tolist()


def _is_singular(square: Rows) -> bool:
    values = np.array(square)
    if np.linalg.slogdet(values).sign == 0:
        return True
    values /= np.abs(values).max(axis=1, keepdims=True)  # a stiffness matrix mixes units
    if not np.linalg.cond(values / np.abs(values).max(axis=0), 1) < _WORST_CONDITION:
        raise Declined("the matrix is nearly singular")
    return False


@mends("MINVERSE", fault=_FAULT)
@takes(matrix)
@np.errstate(all="ignore")
def inverse(square: Rows | None) -> Any:
    if square is None or len(square) != len(square[0]):
        return _NOT_SQUARE
    return CellError(NUM, "the matrix is singular") if _is_singular(square) else np.linalg.inv(square).tolist()


@mends("MDETERM", fault=_FAULT)
@takes(matrix)
@np.errstate(all="ignore")
def determinant(square: Rows | None) -> Any:
    if square is None or len(square) != len(square[0]):
        return _NOT_SQUARE
    return 0.0 if _is_singular(square) else np.linalg.det(square)
