"""The array tricks that let many boreholes share one set of arrays. No other module needs to know them.

A *case* is one borehole in one state of water and load. The pieces of all cases stand in the same arrays, sorted by
case and then by depth.
"""

from collections.abc import Sequence

import numpy as np

from xlnsf.mechanics import Array


class Index:
    """Finds values that rise within each case, for all piles in one binary search.

    NumPy sorts complex numbers by their real part and then by their imaginary part. So with the case as the first and
    the value as the second, the keys are already in order, and nothing is lost to rounding.
    """

    def __init__(self, case: Array, values: Array) -> None:
        self._keys = case + 1j * values

    def last_up_to(self, case: Array, value: Array) -> Array:
        """The place of the case's last entry that is at most the value."""
        return self._keys.searchsorted(case + 1j * value, "right") - 1

    def last_below(self, case: Array, value: Array) -> Array:
        """The place of the case's last entry that is less than the value."""
        return self._keys.searchsorted(case + 1j * value, "left") - 1


def distinct(columns: Sequence[Array]) -> tuple[Array, Array]:
    """The first row of each distinct set of values, and the number of each row's set.

    Each row is compared as its raw bytes. That is far quicker than `np.unique(axis=0)`, and makes a NaN equal a NaN.
    """
    rows = np.column_stack(columns).astype(float)
    as_bytes = rows.view(f"V{rows.itemsize * len(columns)}").ravel()
    _, first, numbers = np.unique(as_bytes, return_index=True, return_inverse=True)
    return first, numbers


def sums_above(case: Array, values: Array) -> Array:
    """For each entry, the sum of its case's earlier ones.

    Each case gets a row of its own to be summed in, so that its rounding does not depend on the other cases.
    """
    place = np.arange(len(case)) - case.searchsorted(case)
    rows = np.zeros((case[-1] + 1, place.max() + 2))
    rows[case, place + 1] = values
    return rows.cumsum(axis=1)[case, place]


def next_marked(marked: Array) -> Array:
    """For each entry, the place of the first marked one from there on; the array's length if there is none."""
    places = np.where(marked, np.arange(len(marked)), len(marked))
    return np.minimum.accumulate(places[::-1])[::-1]
