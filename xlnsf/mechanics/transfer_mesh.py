"""Piles cut into elements, for `transfer_solver`. The nodes of all the piles stand in one row, pile after pile."""

from dataclasses import dataclass

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.load_transfer import Model, Soil, flexibility, shaft_share, toe_force, ultimate_friction

_TRACE = 1e-7  # of its stiffness stays in a spring that has yielded, or the equations could be singular


class Nodes:
    """Which nodes belong to which pile."""

    def __init__(self, counts: Array) -> None:
        self.counts, self.toes = counts, counts.cumsum() - 1
        self.heads = self.toes - counts + 1

    def spread(self, of_piles: Array) -> Array:
        return of_piles.repeat(self.counts)

    def sum(self, at_nodes: Array) -> Array:
        return np.add.reduceat(at_nodes, self.heads)

    def max(self, at_nodes: Array) -> Array:
        return np.maximum.reduceat(at_nodes, self.heads)

    def rise(self, at_nodes: Array) -> Array:
        """From each node to the next one down; 0 at a toe."""
        rise = np.empty_like(at_nodes)
        rise[:-1] = at_nodes[1:] - at_nodes[:-1]
        rise[self.toes] = 0
        return rise


@dataclass
class Springs:
    """What holds each node. An element goes by the node at its top, so a toe has none."""

    model: Model
    nodes: Nodes
    dragging: Array  # kN, ultimate
    resisting: Array  # kN, ultimate
    shaft_slip: Array  # mm
    flexibility: Array  # mm/kN, of the element

    def only(self, piles: Array) -> tuple["Springs", Array]:
        """Those of the marked piles, and which nodes are theirs."""
        kept = self.nodes.spread(piles)
        resisting = self.resisting[kept]
        dragging = resisting if self.dragging is self.resisting else self.dragging[kept]
        model, nodes = self.model.only(piles), Nodes(self.nodes.counts[piles])
        return Springs(model, nodes, dragging, resisting, self.shaft_slip[kept], self.flexibility[kept]), kept

    def share(self, slip: Array) -> Array:
        return shaft_share(slip, self.shaft_slip, self.model.hyperbolic)

    def friction(self, slip: Array) -> Array:
        """In kN on each node, negative where it drags."""
        return ultimate_friction(slip, self.dragging, self.resisting) * self.share(slip)

    def unbalanced(self, slip: Array, forces: Array) -> Array:
        """The net downward force on each node: the force from above, less the friction and the force below."""
        net = -self.friction(slip) - forces
        net[1:] += forces[:-1]
        net[self.nodes.heads] += self.model.load
        net[self.nodes.toes] -= toe_force(self.model, slip[self.nodes.toes])
        return net

    def stiffness(self, slip: Array) -> Array:
        """In kN/mm at each node. It only steers the search."""
        model, at_toe = self.model, slip[self.nodes.toes]
        ultimate = ultimate_friction(slip, self.dragging, self.resisting)
        stiffness = ultimate * _slope(slip / self.shaft_slip, model.hyperbolic) / self.shaft_slip
        of_toe = _slope(at_toe / model.toe_slip, model.hyperbolic) * np.where(at_toe >= 0, 1, _TRACE)
        stiffness[self.nodes.toes] += model.toe * of_toe / model.toe_slip
        return stiffness


def _slope(x: Array, hyperbolic: bool) -> Array:
    """Of `mobilised_share`."""
    size = abs(x)
    return 1 / (1 + size) ** 2 if hyperbolic else np.where(size <= 1, 1, _TRACE / np.maximum(size, 1))


class Mesh:
    """A node takes the friction of the half element above it and of the half below. `piles` are places in `model`."""

    def __init__(self, model: Model, soil: Soil, piles: Array, nodes: Nodes, depth: Array) -> None:
        owner, length = nodes.spread(piles), nodes.rise(depth)
        self.depth, self.soil = depth, soil.settlement(owner, depth)
        nodes_and_middles = depth.repeat(2)
        nodes_and_middles[1::2] += length / 2
        dragging, resisting = soil.friction_above(owner.repeat(2), nodes_and_middles)
        self._resisting = _halves(resisting, nodes)
        self._dragging = self._resisting if dragging is resisting else _halves(dragging, nodes)
        on_nodes = self._resisting.sum(axis=0)
        for_drag = on_nodes if dragging is resisting else self._dragging.sum(axis=0)
        along = model.only(owner)
        self.springs = Springs(
            model.only(piles), nodes, for_drag, on_nodes, along.shaft_slip, flexibility(along, depth, length)
        )

    def halves(self, slip: Array) -> Array:
        """The ultimate friction (kN) on the half element above each node, over that on the half below it."""
        return ultimate_friction(slip, self._dragging, self._resisting)


def _halves(friction_above: Array, nodes: Nodes) -> Array:
    at_node, at_middle = friction_above[::2], friction_above[1::2]
    halves = np.empty((2, len(at_node)))
    halves[0, 1:], halves[1] = at_node[1:] - at_middle[:-1], at_middle - at_node
    halves[0, nodes.heads] = 0
    return halves
