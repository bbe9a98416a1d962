"""The neutral plane: the depth at which drag turns into resistance."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.shaft import Shaft, depth_at_force, force_between
from xlnsf.methods.neutral_point import FACTORS

_HALVINGS = 48  # of the pile's length, which leaves under a nanometre


class NeutralRule(NamedTuple):
    """A rule of thumb, which puts the plane at a share of the settling soil's thickness below the head."""

    word: str
    lower: float
    upper: float
    firm_toe: bool  # the rule is for a pile that passes through the settling soil
    of_pile_length: bool = False  # the share is of the pile's length instead


def wongs_rule(word: str, firm_toe: bool, of_pile_length: bool = False) -> NeutralRule:
    """One of the rules that Wong (2011) lists."""
    return NeutralRule(word, *FACTORS[word], firm_toe, of_pile_length)


def share_by_rule(rule: NeutralRule, bound: Array) -> Array:
    """k: the lower or the upper end of the rule's range."""
    return np.where(bound == "lower", rule.lower, rule.upper)


def depth_by_rule(rule: NeutralRule, bound: Array, head: Array, toe: Array, settling_base: Array) -> Array:
    """zn = head + k·(base of the settling soil − head), in m. For a floating pile it is head + k·length."""
    end = toe if rule.of_pile_length else settling_base
    return head + share_by_rule(rule, bound) * (end - head)


def equilibrium_depth(shaft: Shaft, whole_shaft: Array, load: Array, mobilised_toe: Array) -> Array:
    """The depth (m) at which load + drag above = shaft below + mobilised toe, all in kN."""
    drag = np.maximum(whole_shaft + mobilised_toe - load, 0) / 2
    return np.where(np.isfinite(drag), depth_at_force(shaft, drag), np.nan)


def equilibrium_depth_by_halving(
    dragging: Shaft, resisting: Shaft, toe: Array, load: Array, mobilised_toe: Array
) -> Array:
    """The same depth where drag and resistance have frictions of their own, or the shaft has a sleeve."""

    def surplus(depth: Array) -> Array:
        """What holds the pile up, less what pushes it down, in kN. It falls as the plane goes deeper."""
        return (
            force_between(resisting, depth, toe) + mobilised_toe - load - force_between(dragging, dragging.head, depth)
        )

    upper, lower = dragging.head, toe
    for _ in range(_HALVINGS):
        middle = (upper + lower) / 2
        is_above = surplus(middle) >= 0
        upper, lower = np.where(is_above, middle, upper), np.where(is_above, lower, middle)
    return np.where(np.isfinite(surplus(upper)), np.where(lower == toe, toe, upper), np.nan)


def within_settling_soil(depth: Array, settling_base: Array) -> Array:
    """Soil that does not settle cannot drag. Where it is not known what settles, the depth stays."""
    return np.where(depth > settling_base, settling_base, depth)


def on_the_pile(depth: Array, head: Array, toe: Array) -> Array:
    """The depth (m), moved to the head or the toe if it lies beyond them."""
    return np.maximum(np.minimum(depth, toe), head)
