"""The numerical solution of `load_transfer`, for many piles at once. It adds no mechanics.

The unknowns are the slip at each node and the force in each element, in turn down the pile. That keeps the
equations tridiagonal, and well conditioned however stiff the pile is. They minimise a convex energy, so Newton's
method with a line search converges from anywhere. The piles share only the arrays: each has its own mesh, its own
steps and its own end, so its result is the same in any company.
"""

from collections.abc import Iterator
from enum import Enum

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.mechanics.load_transfer import Model, Soil, Solution
from xlnsf.mechanics.transfer_mesh import Mesh, Nodes, Springs

_ELEMENTS, _MOST_ELEMENTS = 120, 20_000
_UNEVEN = 1e-4  # by how much, as a share of the greatest force, an element's friction may vary along it
_BALANCE = 1e-10
_STEPS, _MESHES, _SEARCHES = 200, 25, 60
_OVERSHOOT = 0.1  # the slope of the energy that may be left after a step, as a share of that before it
_TOGETHER = 100  # piles: their arrays fit in the processor's cache
_EVENLY = np.linspace(0, 1, _ELEMENTS + 1)[1:-1]


class Failure(Enum):
    NO_BALANCE = "Newton's method did not converge"
    MESH_TOO_FINE = "the friction changes too sharply for any mesh that is allowed"


def solve(model: Model, soil: Soil, marks: Array) -> Iterator[tuple[int, Solution | Failure]]:
    """Each pile's place and its balance, in no order. A row of `marks` holds the depths (m) that must be its nodes."""
    for start in range(0, len(marks), _TOGETHER):
        piles = np.arange(start, min(start + _TOGETHER, len(marks)))
        yield from _on_finer_meshes(model, soil, piles, *_first_nodes(marks[piles]))


def _first_nodes(marks: Array) -> tuple[Nodes, Array]:
    head, toe = marks.min(axis=1, keepdims=True), marks.max(axis=1, keepdims=True)
    depth = np.sort(np.hstack([marks, head + _EVENLY * (toe - head)]), axis=1)
    is_new = np.ones(depth.shape, bool)
    is_new[:, 1:] = depth[:, 1:] > depth[:, :-1]
    return Nodes(is_new.sum(axis=1)), depth[is_new]


def _on_finer_meshes(
    model: Model, soil: Soil, piles: Array, nodes: Nodes, depth: Array
) -> Iterator[tuple[int, Solution | Failure]]:
    mesh = Mesh(model, soil, piles, nodes, depth)
    settlement, forces = nodes.spread(mesh.soil[nodes.toes]), np.zeros(len(depth))
    for _ in range(_MESHES):
        springs = mesh.springs
        slip, forces, is_balanced = _balanced(springs, settlement - mesh.soil, forces)
        settlement, share, halves = mesh.soil + slip, springs.share(slip), mesh.halves(slip)
        friction = springs.friction(slip)
        from_above = np.append(0, forces[:-1])
        from_above[nodes.heads] = springs.model.load
        force = from_above - halves[0] * share
        parts = _parts(springs, share, halves, nodes.max(np.maximum(force, forces)))
        counts = nodes.sum(parts)
        goes_on = is_balanced & (counts > nodes.counts) & (counts <= _MOST_ELEMENTS)
        for i in np.flatnonzero(~goes_on).tolist():
            if not is_balanced[i]:
                yield piles[i], Failure.NO_BALANCE
            elif counts[i] > nodes.counts[i]:
                yield piles[i], Failure.MESH_TOO_FINE
            else:
                own = slice(nodes.heads[i], nodes.toes[i] + 1)
                at_nodes = depth[own], mesh.soil[own], settlement[own], friction[own], force[own]
                yield piles[i], Solution(springs.model.only(i), *at_nodes, forces[own][:-1])
        if not goes_on.any():
            return
        parent = np.arange(len(depth)).repeat(parts := parts * nodes.spread(goes_on))
        along = (np.arange(len(parent)) - (parts.cumsum() - parts)[parent]) / parts[parent]
        depth, settlement = (each[parent] + along * nodes.rise(each)[parent] for each in (depth, settlement))
        piles, nodes, forces = piles[goes_on], Nodes(counts[goes_on]), forces[parent]
        mesh = Mesh(model, soil, piles, nodes, depth)
    yield from ((pile, Failure.MESH_TOO_FINE) for pile in piles)


def _parts(springs: Springs, share: Array, halves: Array, greatest_force: Array) -> Array:
    """Into how many each element must be cut."""
    nodes = springs.nodes
    uneven = abs(nodes.rise(share)) * (halves[1] + np.append(halves[0, 1:], 0))
    allowed = _UNEVEN * np.maximum(np.maximum(greatest_force, 1e-6 * nodes.sum(springs.resisting)), 1e-300)
    excess = uneven / nodes.spread(allowed)
    return np.where(excess > 1, np.minimum(np.ceil(2 * np.sqrt(excess)), 16), 1).astype(int)


def _balanced(springs: Springs, slip: Array, forces: Array) -> tuple[Array, Array, Array]:
    """Slips and forces in balance, from a start at which they fit each other; and the piles that got there."""
    load, toe, shaft = springs.model.load, springs.model.toe, springs.nodes.sum(springs.resisting)
    enough = np.minimum(_BALANCE * (load + shaft), 1e-5 * (shaft + toe - load))
    enough = np.maximum(enough, 1e-13 * np.maximum(shaft, springs.nodes.sum(springs.dragging)))
    last_slip, last_forces, is_balanced = np.zeros(len(slip)), np.zeros(len(slip)), np.zeros(len(load), bool)
    piles, places, net = np.arange(len(load)), np.arange(len(slip)), springs.unbalanced(slip, forces)
    for _ in range(_STEPS):
        left = springs.nodes.sum(abs(net))
        goes_on = (left > enough[piles]) & (left < np.inf)
        if not goes_on.all():
            is_balanced[piles], last_slip[places], last_forces[places] = left <= enough[piles], slip, forces
            if not goes_on.any():
                break
            springs, kept = springs.only(goes_on)
            piles, places, slip, forces, net = piles[goes_on], places[kept], slip[kept], forces[kept], net[kept]
        slip, forces, net = _stepped(springs, slip, forces, net, *_newton_step(springs, slip, net))
    return last_slip, last_forces, is_balanced


def _newton_step(springs: Springs, slip: Array, net: Array) -> tuple[Array, Array]:
    """The changes in slip and in force that would balance springs of their present stiffness; 0 if there are none."""
    from scipy.linalg.lapack import dgtsv  # slow to load

    nodes, count = springs.nodes, 2 * len(slip)
    diagonal, wanted, link = np.empty(count), np.zeros(count), np.ones(count)
    diagonal[::2], diagonal[1::2], wanted[::2] = springs.stiffness(slip), springs.flexibility, net
    # No element lies below a toe, so nothing links one pile to the next.
    below_toe = 2 * nodes.toes + 1
    diagonal[below_toe], link[below_toe - 1], link[below_toe] = 1, 0, 0

    def solved(start: int, end: int) -> Array | None:
        links = link[start : end - 1]
        *_, step, singular = dgtsv(-links, diagonal[start:end], links, wanted[start:end])
        return None if singular or not np.isfinite(step).all() else np.asarray(step)

    if (step := solved(0, count)) is None:  # one pile has spoilt the others
        step = np.zeros(count)
        for start, end in zip(2 * nodes.heads, below_toe + 1, strict=True):
            if (own := solved(start, end)) is not None:
                step[start:end] = own
    return step[::2].copy(), step[1::2].copy()


def _stepped(
    springs: Springs, slip: Array, forces: Array, net: Array, more_slip: Array, more_force: Array
) -> tuple[Array, Array, Array]:
    """The whole step; or, where that overshoots, about the share of it at which the energy is least.

    The push is the work of the unbalanced forces along the step. It falls as the share grows, and is 0 at the least.
    """
    nodes, model = springs.nodes, springs.model
    first_push = nodes.sum(more_slip * net)
    # Springs that have all yielded ask for an endless step.
    reach = 2 * (nodes.max(abs(slip)) + model.shaft_slip + model.toe_slip)
    share = reach / np.maximum(nodes.max(abs(more_slip)), reach)
    low, low_push, high, high_push = np.zeros(len(share)), first_push, share, first_push
    searches, was_short = first_push > 0, np.zeros(len(share), bool)
    for attempt in range(_SEARCHES):
        shares = nodes.spread(share)
        moved = slip + shares * more_slip, forces + shares * more_force
        net = springs.unbalanced(*moved)
        push = nodes.sum(more_slip * net)
        searches &= (abs(push) if attempt else -push) > _OVERSHOOT * first_push
        if not searches.any():
            break
        # False position, with the Illinois rule: the end that stays twice counts for half.
        is_short = push > 0
        fade = np.where(is_short == was_short, 0.5, 1) if attempt else 1
        low, low_push = np.where(is_short, share, low), np.where(is_short, push, fade * low_push)
        high, high_push = np.where(is_short, high, share), np.where(is_short, fade * high_push, push)
        share, was_short = np.where(searches, low + (high - low) * low_push / (low_push - high_push), share), is_short
    return *moved, net
