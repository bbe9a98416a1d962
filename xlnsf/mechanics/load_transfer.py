"""Load transfer: an elastic pile on springs whose far ends settle with the ground. Movements are in mm."""

from typing import Any, NamedTuple, Protocol

import numpy as np

from xlnsf.mechanics import Array


class Model(NamedTuple):
    """Some piles and their springs. Each value is an array along the piles, or a number for one pile."""

    load: Any  # kN
    toe: Any  # kN, ultimate
    ea: Any  # kN
    sleeve_ea: Any  # kN, above the sleeve's base
    sleeve_depth: Any  # m; 0 for none
    shaft_slip: Any  # mm
    toe_slip: Any  # mm
    hyperbolic: bool  # of all the piles

    def only(self, piles: Any) -> "Model":
        return Model._make([*(values[piles] for values in self[:-1]), self.hyperbolic])


class Soil(Protocol):
    """The ground beside the piles. `piles` says to which pile each depth (m) belongs."""

    def settlement(self, piles: Array, depth: Array) -> Array:
        """In mm."""

    def friction_above(self, piles: Array, depth: Array) -> tuple[Array, Array]:
        """The ultimate friction (kN) on the shaft above each depth: where it drags, and where it resists."""


class Solution(NamedTuple):
    """One pile in balance. Each array runs along the nodes, except `element_force`, which lies between them."""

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


def shaft_share(slip: Array, shaft_slip: Array, hyperbolic: bool) -> Array:
    """The share of the friction that acts, at slip = the pile's settlement − the soil's. It drags where negative."""
    return mobilised_share(slip / shaft_slip, hyperbolic)


def ultimate_friction(slip: Array, dragging: Array, resisting: Array) -> Array:
    """The value for drag where the soil settles past the pile, and that for resistance elsewhere."""
    return resisting if dragging is resisting else np.where(slip < 0, dragging, resisting)


def toe_force(model: Model, slip: Array) -> Array:
    """The force (kN) on the toe, from the slip there. The toe takes no tension."""
    return model.toe * mobilised_share(np.maximum(slip, 0) / model.toe_slip, model.hyperbolic)


def flexibility(model: Model, top: Array, length: Array) -> Array:
    """L / EA of an element: by how many mm it shortens under 1 kN."""
    return 1000 * length / np.where(top < model.sleeve_depth, model.sleeve_ea, model.ea)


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


def dragged_length(solution: Solution) -> tuple[float, float]:
    """The depths (m) of the highest and the lowest node past which the soil settles; the head twice, if none."""
    depths = solution.depth[solution.pile < solution.soil]
    return (depths[0], depths[-1]) if len(depths) else (solution.depth[0], solution.depth[0])


def drag_between(solution: Solution, boundaries: Array, plane: float, drag: float) -> Array:
    """The drag (kN) shared among the layers between some depths, by the force gained in each above the plane."""
    forces = force_at(solution, np.minimum(boundaries, plane))
    gains = np.maximum(forces[1:] - forces[:-1], 0)
    whole = gains.sum()
    return gains * (drag / whole) if whole else gains
