"""The numerical solution of `load_transfer`. It adds no mechanics.

The unknowns are the settlement of each node and the force in each element, in turn down the pile. That keeps the
equations tridiagonal, and well conditioned however stiff the pile is. They minimise a convex energy, so Newton's
method with a line search converges from anywhere.
"""

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.load_transfer import Model, Solution, flexibility, greatest_force, shaft_share, toe_force

_ELEMENTS, _MOST_ELEMENTS = 120, 20_000
_UNEVEN = 1e-4  # by how much, as a share of the greatest force, an element's friction may vary along it
_BALANCE = 1e-10
_STEPS, _MESHES = 200, 25
_TRACE = 1e-7  # of its stiffness stays in a spring that has yielded, or the equations could be singular


class NoBalance(ArithmeticError):
    """Newton's method did not converge."""


class MeshTooFine(ArithmeticError):
    """The friction changes too sharply for any mesh that is allowed."""


def _slope(x: Array, hyperbolic: bool) -> Array:
    """Of `mobilised_share`. It only steers the search."""
    return (1 + abs(x)) ** -2.0 if hyperbolic else np.where(abs(x) <= 1, 1, _TRACE / abs(x))


class _Mesh:
    """A node takes the friction of the half element above it and of the half below."""

    def __init__(self, model: Model, depth: Array) -> None:
        self.model, self.depth, self.soil = model, depth, model.soil_settlement(depth)
        nodes_and_middles = np.interp(np.arange(2 * len(depth) - 1) / 2, np.arange(len(depth)), depth)
        halves = np.diff(model.shaft_above(nodes_and_middles))
        self.upper, self.lower = np.append(0, halves[1::2]), np.append(halves[::2], 0)
        self.shaft = self.upper + self.lower

    def solution(self, pile: Array, forces: Array) -> Solution:
        """The balance, found from a start whose settlements and forces fit each other."""
        pile, forces = self._balanced(pile, forces)
        share = shaft_share(self.model, pile, self.soil)
        at_nodes = np.append(self.model.load, forces) - self.upper * share
        return Solution(self.model, self.depth, self.soil, pile, self.shaft * share, at_nodes, forces)

    def _unbalanced(self, pile: Array, forces: Array) -> Array:
        """The net downward force on each node."""
        net = -self.shaft * shaft_share(self.model, pile, self.soil)
        net[0] += self.model.load
        net[1:] += forces
        net[:-1] -= forces
        net[-1] -= toe_force(self.model, pile, self.soil)
        return net

    def _spring_stiffness(self, pile: Array) -> Array:
        model, slip = self.model, pile - self.soil
        stiffness = self.shaft * _slope(slip / model.shaft_slip, model.hyperbolic) / model.shaft_slip
        at_toe = _slope(slip[-1:] / model.toe_slip, model.hyperbolic)[0] * (1 if slip[-1] >= 0 else _TRACE)
        stiffness[-1] += model.toe * at_toe / model.toe_slip
        return stiffness

    def _balanced(self, pile: Array, forces: Array) -> tuple[Array, Array]:
        from scipy.linalg import solve_banded  # slow to load

        model, shaft = self.model, self.shaft.sum()
        enough = max(min(_BALANCE * (model.load + shaft), 1e-5 * (shaft + model.toe - model.load)), 1e-13 * shaft)
        bands, wanted = np.zeros((3, 2 * len(pile) - 1)), np.zeros(2 * len(pile) - 1)
        bands[0], bands[2], bands[1, 1::2] = 1, -1, flexibility(model, self.depth)
        net = self._unbalanced(pile, forces)
        for _ in range(_STEPS):
            if abs(net).sum() <= enough:
                return pile, forces
            wanted[::2], bands[1, ::2] = net, self._spring_stiffness(pile)
            try:
                step = solve_banded((1, 1), bands, wanted, check_finite=False)
            except ValueError:  # singular
                break
            pile, forces, net = self._stepped(pile, forces, step, net)
        raise NoBalance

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

    def parts(self, solution: Solution) -> Array:
        """Into how many each element must be cut."""
        uneven = abs(np.diff(shaft_share(self.model, solution.pile, self.soil))) * (self.lower[:-1] + self.upper[1:])
        allowed = _UNEVEN * max(greatest_force(solution), 1e-6 * self.shaft.sum(), 1e-300)
        return np.where(uneven > allowed, np.minimum(np.ceil(2 * np.sqrt(uneven / allowed)), 16), 1).astype(int)


def solve(model: Model) -> Solution:
    """The pile in balance, on a mesh that is refined until it is fine enough."""
    depth = np.unique(np.append(np.linspace(model.marks[0], model.marks[-1], _ELEMENTS + 1)[1:-1], model.marks))
    pile, forces = np.full(len(depth), model.soil_settlement(depth[-1:])[0]), np.zeros(len(depth) - 1)
    for _ in range(_MESHES):
        mesh = _Mesh(model, depth)
        solution = mesh.solution(pile, forces)
        parts = mesh.parts(solution)
        if parts.max() == 1:
            return solution
        if parts.sum() > _MOST_ELEMENTS:
            break
        old, new = np.append(0, parts.cumsum()), np.arange(parts.sum() + 1)
        depth, pile = np.interp(new, old, depth), np.interp(new, old, solution.pile)
        forces = solution.element_force.repeat(parts)
    raise MeshTooFine
