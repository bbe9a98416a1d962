"""Quantities that vary with depth, as straight pieces that are integrated exactly.

Many cases share one set of arrays, sorted by case and then by depth. NumPy orders complex numbers in just that
way, so one search finds each pile's piece.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

Array = np.ndarray

_GAUSS = (1 - 3**-0.5) / 2
_PROBES = np.array([_GAUSS, 1 - _GAUSS, 0, 0.08, 0.36, 0.5, 0.64, 0.92, 1])[:, None]
_CHILDREN = 4
_CURVED, _STRAIGHT = 2e-4, 1e-12  # how far a piece may stray from the function, as a share of its mean
_NEGLIGIBLE = 1e-6  # in the integral's own unit


class Pieces(NamedTuple):
    case: Array
    layer: Array
    top: Array
    base: Array

    def only(self, which: Array) -> "Pieces":
        return Pieces(*(column[which] for column in self))

    def split(self, at: Array) -> tuple["Pieces", Array]:
        """The pieces cut at a depth each, without those of no thickness; and the piece that each came from."""
        tops, bases = self.top.repeat(2), self.base.repeat(2)
        tops[1::2] = bases[::2] = np.fmax(self.top, np.fmin(at, self.base))
        (kept,) = (bases > tops).nonzero()
        parent = kept // 2
        return Pieces(self.case[parent], self.layer[parent], tops[kept], bases[kept]), parent


def straightened(pieces: Pieces, function: Callable[[Pieces, Array], Array]) -> tuple[Pieces, Array, Array]:
    """Pieces short enough to follow a function, with its values at their tops and bases.

    Each line runs through two Gauss points, so whole pieces integrate far better than `_CURVED`. A bent piece beside
    a straight one holds a kink or a step, which is hunted down: what is linear in parts comes out exact.
    """
    done: list[list[Array]] = []
    strict = np.ones(len(pieces.top), bool)
    while len(pieces.top):
        height = pieces.base - pieces.top
        values = function(pieces, pieces.top + height * _PROBES)
        rise = (values[1] - values[0]) / (1 - 2 * _GAUSS)
        start = values[0] - _GAUSS * rise
        stray, mean = abs(values - start - rise * _PROBES).max(axis=0), abs(start + rise / 2)
        bent = stray > _STRAIGHT * mean
        if done:
            strict = (~bent).reshape(-1, _CHILDREN).any(axis=1).repeat(_CHILDREN) & np.isfinite(stray)
        curved = (stray > _CURVED * mean) & (stray * height > _NEGLIGIBLE)
        again = np.where(strict, bent & (stray * height > _NEGLIGIBLE**2), curved) & (height > 1e-10 * pieces.base)
        start = start + 0 * stray  # a NaN anywhere in the piece spoils it
        done.append([column[~again] for column in (*pieces, start, start + rise)])
        pieces = pieces.only(again)
        edges = np.linspace(pieces.top, pieces.base, _CHILDREN + 1, axis=1)
        pieces = Pieces(
            pieces.case.repeat(_CHILDREN), pieces.layer.repeat(_CHILDREN), edges[:, :-1].ravel(), edges[:, 1:].ravel()
        )
    case, layer, top, base, at_top, at_base = map(np.concatenate, zip(*done, strict=True))
    order = np.lexsort((top, case))
    return Pieces(case, layer, top, base).only(order), np.maximum(at_top[order], 0), np.maximum(at_base[order], 0)


class Curve:
    """A piece whose values are unknown counts as 0; `first_unknown` tells whether a stretch holds one."""

    def __init__(self, pieces: Pieces, at_top: Array, at_base: Array) -> None:
        self.pieces = pieces
        height = pieces.base - pieces.top
        self.known = (at_top + at_base) * height < 1e300
        self.complete = np.count_nonzero(self.known) == len(height)
        if not self.complete:
            at_top, at_base = np.where(self.known, at_top, 0), np.where(self.known, at_base, 0)
        self.at_top, self.at_base, self.slope = at_top, at_base, (at_base - at_top) / height
        self.above = _sums_above(pieces.case, (at_top + at_base) / 2 * height)
        self._keys = pieces.case + 1j * pieces.top

    def scaled(self, factor: Array) -> "Curve":
        return Curve(self.pieces, self.at_top * factor, self.at_base * factor)

    def locate(self, case: Array, depth: Array) -> Array:
        """The piece at a depth; on a boundary, the one below."""
        result: Array = self._keys.searchsorted(case + 1j * depth, "right") - 1
        return result

    def integral(self, case: Array, depth: Array) -> Array:
        """From the ground surface."""
        piece = self.locate(case, depth)
        into = depth - self.pieces.top[piece]
        result: Array = self.above[piece] + into * (self.at_top[piece] + self.slope[piece] * into / 2)
        return result

    def depth_of(self, case: Array, integral: Array) -> Array:
        """The greatest depth at which the integral has a value; infinite, if it never gets there."""
        piece = (self.pieces.case + 1j * self.above).searchsorted(case + 1j * integral, "right") - 1
        rest, start = integral - self.above[piece], self.at_top[piece]
        into = 2 * rest / (start + np.sqrt(np.maximum(start**2 + 2 * self.slope[piece] * rest, 0)))
        flat = (start == 0) & (self.slope[piece] == 0)
        result: Array = self.pieces.top[piece] + np.where(flat, np.inf, np.where(rest > 0, into, 0))
        return result

    @cached_property
    def _next_unknown(self) -> Array:
        places = np.where(self.known, len(self.known), np.arange(len(self.known)))
        return np.minimum.accumulate(places[::-1])[::-1]

    def first_unknown(self, case: Array, top: Array, base: Array) -> Array:
        """The first such piece between two depths, or -1."""
        piece = self._next_unknown[self.locate(case, top)]
        return np.where((piece < self._keys.searchsorted(case + 1j * base)) & (base > top), piece, -1)


def _sums_above(case: Array, areas: Array) -> Array:
    """Each case is summed on its own, so that its result does not depend on the others."""
    if case[-1] == 0:
        sums = np.zeros(len(areas))
        areas[:-1].cumsum(out=sums[1:])
        return sums
    place = np.arange(len(case)) - case.searchsorted(case)
    padded = np.zeros((case[-1] + 1, place.max() + 2))
    padded[case, place + 1] = areas
    result: Array = padded.cumsum(axis=1)[case, place]
    return result
