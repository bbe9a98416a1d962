"""One pile, and what the report and its figures ask of it."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from xlnsf.batch.faults import NOT_FINITE, Faults
from xlnsf.batch.remarks import Remarks
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import InputError
from xlnsf.codes.design_code import DesignCode
from xlnsf.codes.registry import CODES
from xlnsf.inputs.layer import Layer
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.piles import PileTable
from xlnsf.inputs.vocabulary import find_name, name_key
from xlnsf.mechanics import Array
from xlnsf.pile.checks import required_length
from xlnsf.pile.one_pile import as_its_code_sees_it

T = TypeVar("T")
_NAMES_SHOWN = 12


def name_of(table: PileTable, row: int) -> str:
    """A pile with no name is called by its number among the piles."""
    return str(table.typed("name")[row]) or (f"no. {table.number(row)}" if table.is_schedule else "")


def rows_named(table: PileTable, name: str) -> list[int]:
    """Several rows may share a name, as a static case and a liquefied one do."""
    keys = {row: name_key(name_of(table, row)) for row in np.flatnonzero(table.used).tolist()}
    key = find_name(name, set(keys.values()))
    return [row for row, own in keys.items() if key and own == key]


def no_such_pile(name: str, known: list[str]) -> str:
    listed = ", ".join([*known[:_NAMES_SHOWN], *(["…"] if len(known) > _NAMES_SHOWN else [])])
    return f'there is no pile "{name}"; ' + (f"choose from: {listed}" if listed else "the only pile has no name")


class Pile:
    """A row of `pile` in its borehole. All that is worked out for it leaves its warnings in `remarks`."""

    def __init__(self, layers: Layers, table: PileTable, row: int) -> None:
        self.layers, self.table, self.row = layers, table, row
        self.name, self.remarks = name_of(table, row), Remarks()
        with np.errstate(all="ignore"):
            self.site = Site.read(layers, table, np.array([row]), self.remarks, Faults(1))
        self.fault = next(self.site.input_faults.of(0), None)

    @classmethod
    def of(cls, layers: Any, pile: Any, name: str | None = None) -> "Pile":
        """From the two tables as any function takes them. `name` picks a pile of a schedule."""
        read = Layers(layers)
        table = PileTable(pile, read)
        used = np.flatnonzero(table.used).tolist()
        rows = used if name is None else rows_named(table, str(name))
        if name is not None and not rows:
            raise InputError(no_such_pile(name, list(filter(None, (name_of(table, row) for row in used)))))
        if len(rows) != 1:
            raise InputError(f"a figure is of one pile, and there are {len(rows)}: give the name of one")
        one = cls(read, table, rows[0])
        if one.fault:
            raise one.fault
        return one

    def __getitem__(self, label: str) -> Any:
        """An input, with its default or what its level gives. A blank is NaN or ""."""
        return self.site[label][0].item()

    def has(self, label: str) -> bool:
        return bool(self.site.has(label)[0])

    @property
    def code(self) -> DesignCode | None:
        return CODES.get(self["code"])

    @property
    def log(self) -> list[Layer]:
        return self.layers.log(self.site.hole[0])

    @property
    def layer_names(self) -> list[str]:
        return [self.layers.name(place) for place in self.layers.boreholes[self.site.hole[0]].log]

    @property
    def ground_level(self) -> float:
        """The level from which depths run; NaN where there is none."""
        levels = (float(self.layers.ground_level[self.site.hole[0]]), self["ground_level"], self["platform_level"])
        return next((level for level in levels if not math.isnan(level)), math.nan)

    def work(self, step: Callable[[Site], T]) -> T:
        """A step on the pile as its code sees it. It raises the reason where the pile lacks something."""
        with np.errstate(all="ignore"):
            site = as_its_code_sees_it(self.site)
            site.faults.raise_first()
            result = step(site)
        site.faults.raise_first()
        return result

    def number(self, quantity: Callable[[Site], Array]) -> float:
        value = float(self.work(quantity)[0])
        if not math.isfinite(value):
            raise NOT_FINITE
        return value

    def if_known(self, quantity: Callable[[Site], Array]) -> float | None:
        try:
            return self.number(quantity)
        except InputError:
            return None

    @cached_property
    def required_length(self) -> "RequiredLength":
        remarks = Remarks()
        with np.errstate(all="ignore"):
            site = Site.read(self.layers, self.table, np.array([self.row]), remarks, Faults(1)).for_checking()
            site.needs("code")
            length = site.faults.as_cells(
                required_length.body(site, site["code"]) if site.is_sound[0] else np.zeros(1)
            ).item()
        if not isinstance(length, float):
            return RequiredLength(None, [length.reason.removeprefix("pile: ")])
        return RequiredLength(
            rounded_up(length), [each.message for each in remarks.of(self.row) if each.kind != "note"]
        )


class RequiredLength(NamedTuple):
    metres: float | None
    remarks: list[str]  # its warnings, or why there is none


def rounded_up(length: float) -> float:
    """To a centimetre, since a length that is rounded down would fail."""
    return math.ceil(round(length * 100, 4)) / 100
