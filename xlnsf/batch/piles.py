"""Some rows of the `pile` table under calculation: their inputs, their section, and their faults and warnings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from xlnsf.batch.faults import Faults
from xlnsf.catalogue.arguments import Caution
from xlnsf.catalogue.errors import VALUE, InputError
from xlnsf.inputs.piles import PileTable, is_absent
from xlnsf.mechanics import Array, section

_MOST_WARNINGS = 20  # of one kind
_USUAL_PERIMETER = (2.5, 6.5)  # in sizes: from a little under a circle's to a little over an H-pile's


@dataclass(eq=False)
class Piles:
    """Every quantity is an array along `rows`, in which a pile may stand more than once."""

    table: PileTable
    rows: Array
    input_faults: Faults  # those found in reading, before anything was calculated
    changes: Mapping[str, Array]  # values that a trial puts in place of the table's
    cautions: list[Caution] | None  # None where nobody will read the warnings

    def __post_init__(self) -> None:
        self.faults = self.input_faults.copy()

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, label: str) -> Array:
        return self.changes[label] if label in self.changes else self.table[label][self.rows]

    def has(self, label: str) -> Array:
        return ~is_absent(self[label])

    def needs(self, label: str, where: Any = True, instead: str = "") -> Array:
        """A column that must not be blank."""
        column = self[label]
        self.faults.add(is_absent(column) & where, lambda i: self.table.missing(self.rows[i], label, instead))
        return column

    def reject(self, which: Array, label: str, why: Callable[[int], str], code: str = VALUE) -> None:
        self.faults.add(which, lambda i: InputError(f"{self.where(i, label)}: {why(i)}", code))

    def warn(self, kind: Literal["range", "advice"], which: Any, why: str | Callable[[int], str]) -> None:
        if self.cautions is not None:
            for i in np.flatnonzero(which & self.is_sound)[:_MOST_WARNINGS]:
                self.cautions.append(Caution(kind, f"{self.where(i)}: {why if isinstance(why, str) else why(i)}"))

    def where(self, place: int, label: str = "") -> str:
        return self.table.where(self.rows[place], label)

    @property
    def is_sound(self) -> Array:
        """The row holds a pile, and nothing has refused it so far."""
        return self.table.used[self.rows] & ~self.faults.refused

    def _typed_or(self, label: str, from_size: Callable[[Array, Array], Array]) -> Array:
        wanted = ~self.has(label)
        size, shape = self.needs("size", wanted, label), self.needs("shape", wanted, label)
        return np.where(wanted, from_size(shape, size), self[label])

    @cached_property
    def perimeter(self) -> Array:
        perimeter = self._typed_or("perimeter", section.perimeter)
        sizes, (least, most) = perimeter / self["size"], _USUAL_PERIMETER
        self.warn("range", (sizes < least) | (sizes > most), "perimeter is used, and it does not fit size")
        return perimeter

    @cached_property
    def area(self) -> Array:
        return self._typed_or("area", section.area)
