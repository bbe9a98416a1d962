"""What a design code consists of. Each code is a module that fills in these records."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlnsf.batch.site import Site
from xlnsf.catalogue.sources import Source
from xlnsf.inputs.vocabulary import Label
from xlnsf.mechanics import Array
from xlnsf.mechanics.neutral_plane import NeutralRule


class Balance(NamedTuple):
    """One inequality, in kN: load_factor × load + other_demand ≤ resistance. `load` is the sustained load."""

    load: Array
    load_factor: Any
    other_demand: Array  # the factored drag or live load
    resistance: Array

    @property
    def demand(self) -> Array:
        return self.load_factor * self.load + self.other_demand

    @property
    def utilisation(self) -> Array:
        return self.demand / self.resistance

    @property
    def allowable(self) -> Array:
        """The sustained load that would use the check fully, with the plane held where it is."""
        return (self.resistance - self.other_demand) / self.load_factor


class Check(NamedTuple):
    """`code` and `case` name it in a table. With `only_with`, it is made only for a pile that has that label."""

    code: str
    case: str
    balance: Callable[[Site], Balance]
    source: Source
    with_drag: bool
    only_with: str = ""

    def utilisation(self, site: Site) -> Array:
        return self.balance(site).utilisation


class TestLoad(NamedTuple):
    """The load to which a working pile is tested, in kN."""

    code: str
    load: Callable[[Site], Array]
    source: Source


@dataclass(frozen=True)
class DesignCode:
    """`key` is the word for it in a pile's `code`. One with no check of the ground stands only in the comparison."""

    key: str
    title: str
    ground: Sequence[Check] = ()
    section: Sequence[Check] = ()
    labels: Sequence[Label] = ()  # those that its checks read, beside the pile's own and its loads
    neutral_rules: Sequence[NeutralRule] = ()
    test_load: TestLoad | None = None
    aliases: Sequence[str] = ()
