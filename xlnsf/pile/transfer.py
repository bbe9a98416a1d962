"""Load transfer: an elastic pile on springs whose far ends settle with the ground.

The unknowns are the settlement of each node and the force in each element, in turn down the pile. That keeps the
equations tridiagonal, and well conditioned however stiff the pile is. They minimise a convex energy, so Newton's
method with a line search converges from anywhere.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.pile.curve import Array

_ELEMENTS, _MOST_ELEMENTS = 120, 20_000
_UNEVEN = 1e-4  # by how much, as a share of the greatest force, an element's friction may vary along it
_BALANCE = 1e-10
_STEPS, _MESHES = 200, 25


class Model(NamedTuple):
    """In kN and mm; depths in m. `friction` is the ultimate force on the shaft above a depth."""

    marks: Array  # depths that must be nodes, from the head to the toe
    friction: Callable[[Array], Array]
    ground: Callable[[Array], Array]
    load: float
    toe: float
    ea: float
    shaft_slip: float
    toe_slip: float
    hyperbolic: bool

    def mobilised(self, slips: Array) -> Array:
        """The share of a resistance that acts, at so many times its own slip."""
        share: Array = slips / (1 + abs(slips) if self.hyperbolic else np.maximum(abs(slips), 1))
        return share

    def stiffness(self, slips: Array) -> Array:
        """A spring that has yielded keeps a trace, or the equations could be singular. It only steers the search."""
        result: Array = (1 + abs(slips)) ** -2.0 if self.hyperbolic else np.where(abs(slips) <= 1, 1, 1e-7 / abs(slips))
        return result


class Solution:
    """The pile in balance on one mesh, found from a start whose settlements and forces fit each other."""

    def __init__(self, model: Model, depth: Array, pile: Array, forces: Array) -> None:
        self.model, self.depth, self.soil = model, depth, model.ground(depth)
        # A node takes the friction of the half element above it and of the half below.
        halves = np.diff(model.friction(np.interp(np.arange(2 * len(depth) - 1) / 2, np.arange(len(depth)), depth)))
        self.upper, self.lower = np.append(0, halves[1::2]), np.append(halves[::2], 0)
        self.shaft = self.upper + self.lower
        self.pile, self.forces = self._balanced(pile, forces)
        self.share = model.mobilised((self.pile - self.soil) / model.shaft_slip)
        self.force = np.append(model.load, self.forces) - self.upper * self.share
        self.toe_force = self._at_toe(self.pile)

    def _at_toe(self, pile: Array) -> float:
        model = self.model
        return float(model.toe * model.mobilised(np.maximum(pile[-1] - self.soil[-1], 0) / model.toe_slip))

    def _unbalanced(self, pile: Array, forces: Array) -> Array:
        """The net downward force on each node."""
        net: Array = -self.shaft * self.model.mobilised((pile - self.soil) / self.model.shaft_slip)
        net[0] += self.model.load
        net[1:] += forces
        net[:-1] -= forces
        net[-1] -= self._at_toe(pile)
        return net

    def _balanced(self, pile: Array, forces: Array) -> tuple[Array, Array]:
        from scipy.linalg import solve_banded  # slow to load

        model, shaft = self.model, self.shaft.sum()
        enough = max(min(_BALANCE * (model.load + shaft), 1e-5 * (shaft + model.toe - model.load)), 1e-13 * shaft)
        bands, wanted = np.zeros((3, 2 * len(pile) - 1)), np.zeros(2 * len(pile) - 1)
        bands[0], bands[2], bands[1, 1::2] = 1, -1, 1000 * np.diff(self.depth) / model.ea
        net = self._unbalanced(pile, forces)
        for _ in range(_STEPS):
            wanted[::2] = net
            if abs(net).sum() <= enough:
                return pile, forces
            slip = pile - self.soil
            bands[1, ::2] = self.shaft * model.stiffness(slip / model.shaft_slip) / model.shaft_slip
            at_toe = model.stiffness(slip[-1:] / model.toe_slip)[0] * (1 if slip[-1] >= 0 else 1e-7)
            bands[1, -1] += model.toe * at_toe / model.toe_slip
            try:
                step = solve_banded((1, 1), bands, wanted, check_finite=False)
            except ValueError:  # singular
                break
            pile, forces, net = self._stepped(pile, forces, step, net)
        raise InputError("the load transfer did not converge: check the slips, the stiffness and the load", NUM)

    def _stepped(self, pile: Array, forces: Array, step: Array, net: Array) -> tuple[Array, Array, Array]:
        """The whole step; or, where that overshoots, the share of it at which the energy is least."""

        def after(share: float) -> tuple[Array, Array, Array]:
            moved = pile + share * step[::2], forces + share * step[1::2]
            return *moved, self._unbalanced(*moved)

        push, whole = step[::2] @ net, after(1)
        if not (push > 0 and step[::2] @ whole[2] < -0.01 * push):
            return whole
        from scipy.optimize import brentq

        return after(
            brentq(lambda share: step[::2] @ after(share)[2], 0, 1, xtol=1e-20, rtol=1e-4, maxiter=200, disp=False)
        )

    @property
    def greatest_force(self) -> float:
        return float(max(self.force.max(), self.forces.max()))

    @property
    def plane(self) -> float:
        """Where pile and soil settle alike and the force is greatest; the head, if nothing drags."""
        slip = self.pile - self.soil
        (above,) = ((slip[:-1] < 0) & (slip[1:] >= 0)).nonzero()
        if not len(above) or (slip[0] >= 0 and self.forces[above].max() <= self.model.load):
            return float(self.depth[0])
        i = above[self.forces[above].argmax()]
        return float(np.interp(0, slip[i : i + 2], self.depth[i : i + 2]))

    def parts(self) -> Array:
        """Into how many each element must be cut."""
        uneven = abs(np.diff(self.share)) * (self.lower[:-1] + self.upper[1:])
        allowed = _UNEVEN * max(self.greatest_force, 1e-6 * self.shaft.sum(), 1e-300)
        return np.where(uneven > allowed, np.minimum(np.ceil(2 * np.sqrt(uneven / allowed)), 16), 1).astype(int)


def solve(model: Model) -> Solution:
    depth = np.unique(np.append(np.linspace(model.marks[0], model.marks[-1], _ELEMENTS + 1)[1:-1], model.marks))
    pile, forces = np.full(len(depth), model.ground(depth[-1:])[0]), np.zeros(len(depth) - 1)
    for _ in range(_MESHES):
        solution = Solution(model, depth, pile, forces)
        parts = solution.parts()
        if parts.max() == 1:
            return solution
        if parts.sum() > _MOST_ELEMENTS:
            break
        old, new = np.append(0, parts.cumsum()), np.arange(parts.sum() + 1)
        depth, pile, forces = (
            np.interp(new, old, depth),
            np.interp(new, old, solution.pile),
            solution.forces.repeat(parts),
        )
    raise InputError("the load transfer needs too fine a mesh: check the slips and the stiffness", NUM)
