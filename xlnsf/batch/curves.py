"""A quantity against depth, as straight pieces that are integrated exactly."""

from typing import NamedTuple

import numpy as np

from xlnsf.batch.pieces import Pieces
from xlnsf.batch.search import Index, sums_above
from xlnsf.mechanics import Array

_HUGE = 1e300


class Curves:
    """One curve for each case. A piece whose values are not finite is `unknown`, and counts as 0."""

    def __init__(self, pieces: Pieces, at_top: Array, at_base: Array) -> None:
        self.pieces = pieces
        height = pieces.base - pieces.top
        self.unknown = ~((at_top + at_base) * height < _HUGE)
        self.at_top, self.at_base = np.where(self.unknown, 0, at_top), np.where(self.unknown, 0, at_base)
        self.slope = (self.at_base - self.at_top) / height
        self.integral_above = sums_above(pieces.case, (self.at_top + self.at_base) / 2 * height)

    def only_in(self, layers: Array) -> "Curves":
        """The same curves in the layers that are marked, and 0 in the others."""
        kept = layers[self.pieces.layer]
        return Curves(self.pieces, np.where(kept, self.at_top, 0), np.where(kept, self.at_base, 0))


class Curve(NamedTuple):
    """The curve of each pile's own case."""

    curves: Curves
    case: Array

    def integral(self, depth: Array) -> Array:
        """From the ground surface down to a depth."""
        curves = self.curves
        piece = curves.pieces.locate(self.case, depth)
        into = depth - curves.pieces.top[piece]
        return curves.integral_above[piece] + into * (curves.at_top[piece] + curves.slope[piece] * into / 2)

    def depth_of(self, integral: Array) -> Array:
        """The greatest depth at which the integral has a value; infinite, if it never gets there."""
        curves = self.curves
        piece = Index(curves.pieces.case, curves.integral_above).last_up_to(self.case, integral)
        rest, start, slope = integral - curves.integral_above[piece], curves.at_top[piece], curves.slope[piece]
        # The root of rest = start·x + slope·x² / 2, in a form that holds for a slope of 0 too.
        into = 2 * rest / (start + np.sqrt(np.maximum(start**2 + 2 * slope * rest, 0)))
        is_zero = (start == 0) & (slope == 0)
        return curves.pieces.top[piece] + np.where(is_zero, np.inf, np.where(rest > 0, into, 0))
