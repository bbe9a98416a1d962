"""Some rows of the `pile` table under calculation: their inputs, their section, and their faults and warnings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlnsf.batch.faults import Faults
from xlnsf.batch.remarks import Remarks
from xlnsf.catalogue.arguments import CautionKind
from xlnsf.catalogue.errors import NUM, VALUE, InputError
from xlnsf.inputs.piles import PileTable, is_absent
from xlnsf.mechanics import Array, section
from xlnsf.mechanics.shaft import Sleeve

_USUAL_PERIMETER = (2.5, 6.5)  # in sizes: from a little under a circle's to a little over an H-pile's
ROUNDED = 1.02  # a typed area may have been rounded up by this much


@dataclass(eq=False)
class Piles:
    """Every quantity is an array along `rows`, in which a pile may stand more than once."""

    table: PileTable
    rows: Array
    input_faults: Faults  # those found in reading, before anything was calculated
    changes: Mapping[str, Array]  # values that a trial puts in place of the table's
    remarks: Remarks | None  # None where nobody will read them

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

    def warn(self, kind: CautionKind, which: Any, why: str | Callable[[int], str]) -> None:
        if self.remarks is not None:
            for i in np.flatnonzero(which & self.is_sound).tolist():
                self.remarks.add(self.rows[i], kind, why if isinstance(why, str) else why(i))

    def where(self, place: int, label: str = "") -> str:
        return self.table.where(self.rows[place], label)

    @property
    def is_sound(self) -> Array:
        """The row holds a pile, and nothing has refused it so far."""
        return self.table.used[self.rows] & ~self.faults.refused

    def _typed_or(self, label: str, from_size: Callable[[Array, Array], Array], needed: Any = True) -> Array:
        wanted = ~self.has(label) & needed
        size, shape = self.needs("size", wanted, label), self.needs("shape", wanted, label)
        return np.where(wanted, from_size(shape, size), self[label])

    @cached_property
    def perimeter(self) -> Array:
        perimeter = self._typed_or("perimeter", section.perimeter)
        sizes, (least, most) = perimeter / self["size"], _USUAL_PERIMETER
        self.warn("range", (sizes < least) | (sizes > most), "perimeter is used, and it does not fit size")
        return perimeter

    @property
    def sleeve_coating(self) -> Array:
        return np.where(self.has("sleeve_coating"), self["sleeve_coating"], 1)

    @cached_property
    def sleeve(self) -> Sleeve | None:
        if "sleeve_depth" not in self.table.columns or not self.has("sleeve_depth").any():
            return None
        has_size = self.has("sleeve_size")
        own = section.perimeter(self.needs("shape", has_size), self["sleeve_size"])
        return Sleeve(np.nan_to_num(self["sleeve_depth"]), np.where(has_size, own, self.perimeter), self.sleeve_coating)

    @cached_property
    def sleeve_area_share(self) -> Array:
        """The area of the sleeved section over that of the pile. A typed section_area holds for both."""
        differs = self.has("sleeve_size") & ~self.has("section_area")
        shape, sizes = self.needs("shape", differs), (self["sleeve_size"], self.needs("size", differs))
        upper, lower = (section.hollow_area(shape, size, np.fmin(self["wall"], size / 2)) for size in sizes)
        return np.where(differs, upper / lower, 1)

    @cached_property
    def toe_area(self) -> Array:
        """The area that bears: the whole of it, unless it is typed."""
        typed = self.has("toe_area")
        return np.where(typed, self["toe_area"], self._typed_or("area", section.area, ~typed))

    @cached_property
    def section_area(self) -> Array:
        """The area that carries the force: as typed, that of a hollow pile's wall, or else the whole."""
        typed, is_hollow = self.has("section_area"), self.has("wall")
        whole = self._typed_or("area", section.area, ~typed & ~is_hollow)
        size, shape = self.needs("size", is_hollow & ~typed), self.needs("shape", is_hollow & ~typed)
        hollow, wall = section.hollow_area(shape, size, self["wall"]), self["wall"]
        self.reject(~typed & (2 * wall > size), "wall", lambda _: "it is more than half the size; give it in m", NUM)
        outline = np.where(shape == "", np.nan, section.area(shape, size))
        too_big = self["section_area"] > ROUNDED * np.fmax(outline, self["area"])
        self.reject(too_big, "section_area", lambda _: "it is more than the whole area; give it in m²", NUM)
        differs = (self["section_area"] > ROUNDED * hollow) & (2 * wall <= size)
        self.warn("range", differs, "section_area is used, and it is more than wall gives")
        return np.where(typed, self["section_area"], np.where(is_hollow, hollow, whole))

    @cached_property
    def size(self) -> Array:
        """As typed, or else from the area and the perimeter. It refuses no pile."""
        area = np.where(self.has("area"), self["area"], self["toe_area"])
        return np.where(self.has("size"), self["size"], section.equivalent_size(area, self["perimeter"]))

    @property
    def toe_size(self) -> Array:
        """The size, or that of an enlarged toe."""
        whole = np.where(self.has("area"), self["area"], section.area(self["shape"], self.size))
        return self.size * np.sqrt(np.fmax(self["toe_area"] / whole, 1))
