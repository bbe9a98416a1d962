"""Load transfer: an elastic pile on springs whose far ends settle with the ground. Movements are in mm."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array


class Model(NamedTuple):
    marks: Array  # m: depths that must be nodes, from the head to the toe
    shaft_above: Callable[[Array], Array]  # kN: the ultimate friction on the shaft above a depth
    soil_settlement: Callable[[Array], Array]  # mm, at a depth
    load: float  # kN
    toe: float  # kN, ultimate
    ea: float  # kN
    shaft_slip: float  # mm
    toe_slip: float  # mm
    hyperbolic: bool


class Solution(NamedTuple):
    """The pile in balance. Each array runs along the nodes, except `element_force`, which lies between them."""

    model: Model
    depth: Array  # m
    soil: Array  # mm
    pile: Array  # mm
    friction: Array  # kN on each node, negative where it drags
    force: Array  # kN, axial
    element_force: Array  # kN, axial


def mobilised_share(x: Array, hyperbolic: bool) -> Array:
    """The share of a resistance that acts at x = movement / slip: x, up to ±1; or if hyperbolic, x / (1 + |x|)."""
    return x / (1 + abs(x)) if hyperbolic else x / np.maximum(abs(x), 1)


def shaft_share(model: Model, pile: Array, soil: Array) -> Array:
    """The share of the friction that acts. It is negative, and drags, where the soil settles more than the pile."""
    return mobilised_share((pile - soil) / model.shaft_slip, model.hyperbolic)


def toe_force(model: Model, pile: Array, soil: Array) -> float:
    """The force (kN) on the toe, from the settlements at the last node. The toe takes no tension."""
    return float(model.toe * mobilised_share(np.maximum(pile[-1] - soil[-1], 0) / model.toe_slip, model.hyperbolic))


def flexibility(model: Model, depth: Array) -> Array:
    """L / EA of each element: by how many mm it shortens under 1 kN."""
    return 1000 * np.diff(depth) / model.ea


def settlement_at(solution: Solution, depth: Array) -> Array:
    """The settlement of the pile (mm) at a depth."""
    return np.asarray(np.interp(depth, solution.depth, solution.pile))


def force_at(solution: Solution, depth: Array) -> Array:
    """The axial force (kN) at a depth."""
    return np.asarray(np.interp(depth, solution.depth, solution.force))


def greatest_force(solution: Solution) -> float:
    """The greatest axial force in the pile, in kN."""
    return float(max(solution.force.max(), solution.element_force.max()))


def neutral_plane(solution: Solution) -> float:
    """The depth (m) where pile and soil settle alike and the force is greatest; the head, if nothing drags."""
    slip, forces = solution.pile - solution.soil, solution.element_force
    crossings = np.flatnonzero((slip[:-1] < 0) & (slip[1:] >= 0))
    if not len(crossings) or (slip[0] >= 0 and forces[crossings].max() <= solution.model.load):
        return float(solution.depth[0])
    i = crossings[forces[crossings].argmax()]
    return float(np.interp(0, slip[i : i + 2], solution.depth[i : i + 2]))


def drag_load(solution: Solution) -> float:
    """The greatest force less the load, in kN."""
    return max(greatest_force(solution) - solution.model.load, 0)


def drag_between(solution: Solution, tops: Array, bases: Array) -> Array:
    """The drag (kN) shared among some layers, each by the force that the pile gains in it above the plane."""
    plane = neutral_plane(solution)
    gains = np.maximum(force_at(solution, np.minimum(bases, plane)) - force_at(solution, np.minimum(tops, plane)), 0)
    return gains * drag_load(solution) / gains.sum() if gains.any() else gains
