"""The depth of the ground, cut into pieces on each of which a quantity is a straight line."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from xlnsf.batch.search import Index, next_marked
from xlnsf.mechanics import Array

_GAUSS = (1 - 3**-0.5) / 2
_PROBES = np.array([_GAUSS, 1 - _GAUSS, 0, 0.08, 0.36, 0.5, 0.64, 0.92, 1])[:, None]
_CHILDREN = 4
_CURVED, _STRAIGHT = 2e-4, 1e-12  # how far a piece may stray from the function, as a share of its mean
_NEGLIGIBLE = 1e-6  # in the integral's own unit


class Pieces:
    """Each piece lies in one layer of one case. They are sorted by case, and then by depth."""

    def __init__(self, case: Array, layer: Array, top: Array, base: Array) -> None:
        self.case, self.layer, self.top, self.base = case, layer, top, base

    @property
    def ends(self) -> Array:
        """The tops, over the bases."""
        return np.array([self.top, self.base])

    @cached_property
    def _by_depth(self) -> Index:
        return Index(self.case, self.top)

    def locate(self, case: Array, depth: Array) -> Array:
        """The piece at a depth; on a boundary, the one below."""
        return self._by_depth.last_up_to(case, depth)

    def first_marked(self, marked: Array, case: Array, top: Array, base: Array) -> Array:
        """The layer of the first marked piece between two depths, or -1."""
        if not marked.any():
            return np.full(len(case), -1)
        piece = next_marked(marked)[self.locate(case, top)]
        found = (piece <= self._by_depth.last_below(case, base)) & (base > top)
        return np.where(found, self.layer.take(piece, mode="clip"), -1)

    def only(self, which: Array) -> "Pieces":
        return Pieces(self.case[which], self.layer[which], self.top[which], self.base[which])

    def split(self, at: Array) -> tuple["Pieces", Array]:
        """The pieces cut at a depth each, without those of no thickness; and the piece that each came from."""
        tops, bases = self.top.repeat(2), self.base.repeat(2)
        tops[1::2] = bases[::2] = np.fmax(self.top, np.fmin(at, self.base))
        kept = np.flatnonzero(bases > tops)
        parent = kept // 2
        return Pieces(self.case[parent], self.layer[parent], tops[kept], bases[kept]), parent

    def subdivided(self, count: int) -> "Pieces":
        edges = np.linspace(self.top, self.base, count + 1, axis=1)
        return Pieces(self.case.repeat(count), self.layer.repeat(count), edges[:, :-1].ravel(), edges[:, 1:].ravel())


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
        start = np.where(np.isfinite(stray), start, np.nan)  # a gap anywhere in the piece spoils it
        columns = pieces.case, pieces.layer, pieces.top, pieces.base, start, start + rise
        done.append([column[~again] for column in columns])
        pieces = pieces.only(again).subdivided(_CHILDREN)
    case, layer, top, base, at_top, at_base = map(np.concatenate, zip(*done, strict=True))
    order = np.lexsort((top, case))
    return Pieces(case, layer, top, base).only(order), np.maximum(at_top[order], 0), np.maximum(at_base[order], 0)
