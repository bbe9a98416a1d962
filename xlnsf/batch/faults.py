"""What has gone wrong for each pile of a batch. A refused pile is carried along as NaN, and spoils no other."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.mechanics import Array

Why = Callable[[int], InputError]  # from a pile's place in the batch; called only if the reason is wanted

NOT_FINITE = InputError("there is no finite result: look for a zero that is divided by, or a huge value", NUM)


class Faults:
    def __init__(self, count: int, found: Sequence[tuple[Array, Why]] = ()) -> None:
        self.count, self._found = count, list(found)

    def add(self, which: Array, why: Why) -> None:
        if which.any():
            self._found.append((which, why))

    def add_each(self, errors: Mapping[int, InputError]) -> None:
        """Errors by the places of their piles."""
        if errors:
            self.add(np.isin(np.arange(self.count), list(errors)), errors.__getitem__)

    def adopt(self, other: "Faults", places: Array | None = None) -> None:
        """Take on the faults of a trial of the same piles, or of those at some rising places."""
        own = np.arange(self.count) if places is None else places

        def renumbered(why: Why) -> Why:
            return lambda i: why(int(own.searchsorted(i)))

        for which, why in other._found:
            spread = np.zeros(self.count, bool)
            spread[own] = which
            self.add(spread, renumbered(why))

    def among(self, places: Array) -> "Faults":
        """Those of some of the piles, numbered afresh."""

        def renumbered(why: Why) -> Why:
            return lambda i: why(places[i])

        return Faults(len(places), [(which[places], renumbered(why)) for which, why in self._found])

    def copy(self) -> "Faults":
        return Faults(self.count, self._found)

    @property
    def refused(self) -> Array:
        refused = np.zeros(self.count, bool)
        for which, _ in self._found:
            refused |= which
        return refused

    def of(self, place: int) -> Iterator[InputError]:
        """The first is the cause; the others may only follow from it."""
        return (why(place) for which, why in self._found if which[place])

    def raise_first(self) -> None:
        """For a pile that is worked out on its own."""
        for place in np.flatnonzero(self.refused).tolist():
            raise next(self.of(place))

    def as_cells(self, values: Array, wanted: Any = True) -> Array:
        """A result for each pile, or the error in its place where that is wanted."""
        faults = self.copy()
        faults.add(~np.isfinite(values), lambda _: NOT_FINITE)
        if not faults.refused.any():
            return values
        cells = values.astype(object)
        for place in np.flatnonzero(faults.refused & wanted).tolist():
            cells[place] = next(faults.of(place)).cell
        return cells
