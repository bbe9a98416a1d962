"""What a design code consists of. Each code is a module that fills in these records."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from xlnsf.batch.doubts import Doubt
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
    terms: Mapping[str, Any] = {}  # the value of each symbol in the check's equation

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
    """`code` and `case` name it in a table. With `only_with`, it is made only for a pile that has that label.

    `equation` is the inequality as the manual, the workbook and the report show it; see codes/equations.py.
    """

    code: str
    case: str
    balance: Callable[[Site], Balance]
    source: Source
    with_drag: bool
    only_with: str = ""
    equation: str = ""

    def utilisation(self, site: Site) -> Array:
        return self.balance(site).utilisation


class TestLoad(NamedTuple):
    """The load to which a working pile is tested, in kN."""

    code: str
    load: Callable[[Site], Array]
    source: Source
    equation: str = ""


class Outlook(NamedTuple):
    """How a code looks at drag, in a few words each, for the table of codes and for the manual."""

    plane: str = "The designer's choice"
    drag_counts: str = ""  # against the ground
    live_load_acts: str = ""  # together with drag
    sourcing: str = ""  # what was read, and what was not


def never(site: Site) -> Array:
    return np.zeros(len(site), bool)


def always(site: Site) -> Array:
    return np.ones(len(site), bool)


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
    doubts: Sequence[Doubt] = ()  # each only assumes something that its own checks read, so no other code feels it
    outlook: Outlook = field(default_factory=Outlook)
    symbols: Mapping[str, str] = field(default_factory=dict)  # the meaning of its own symbols in its equations
    workings: Mapping[str, Callable[[Site], str]] = field(default_factory=dict)  # of some of those, for one pile
    leaves_drag_out: Callable[[Site], Array] = never  # of the ground's check, so that settlement must be checked
    not_covered: Sequence[str] = ()  # its checks that xlnsf never makes; they are named beside the verdict
    own_plane: Callable[[Site], Site] | None = None  # the piles with the plane that it finds, whatever `neutral` says
    is_a_part: bool = False  # of another code, which stands for it in the table of codes
