"""Forces on the shaft. Friction that drags and friction that resists each come from a `Shaft`."""

from typing import NamedTuple, Protocol

import numpy as np

from xlnsf.mechanics import Array


class FrictionProfile(Protocol):
    """Unit friction against depth."""

    def integral(self, depth: Array) -> Array:
        """∫fs dz from the ground surface to a depth, in kN/m."""

    def depth_of(self, integral: Array) -> Array:
        """The greatest depth at which the integral has this value. It is infinite if there is none."""


class Sleeve(NamedTuple):
    """The upper part of a shaft. A pile with none has a depth of 0."""

    depth: Array  # m: of its base
    perimeter: Array  # m
    coating: Array  # the multiplier on its friction


class Shaft(NamedTuple):
    friction: FrictionProfile
    perimeter: Array  # m
    head: Array  # m: the depth of the cut-off
    sleeve: Sleeve | None = None


def force_between(shaft: Shaft, top: Array, base: Array) -> Array:
    """P·∫fs dz between two depths, in kN, whichever way it acts. A sleeve has its own P, and its coating on fs."""

    def integral(upper: Array, lower: Array) -> Array:
        return np.maximum(shaft.friction.integral(lower) - shaft.friction.integral(upper), 0)

    if shaft.sleeve is None:
        return shaft.perimeter * integral(top, base)
    edge, perimeter, coating = shaft.sleeve
    on_sleeve = perimeter * coating * integral(np.minimum(top, edge), np.minimum(base, edge))
    return on_sleeve + shaft.perimeter * integral(np.maximum(top, edge), np.maximum(base, edge))


def depth_at_force(shaft: Shaft, force: Array) -> Array:
    """The depth (m) down to which the friction below the head adds up to a force (kN), on a shaft with no sleeve."""
    return shaft.friction.depth_of(shaft.friction.integral(shaft.head) + force / shaft.perimeter)


def axial_force(load: Array, drag_above: Array, resistance_above: Array) -> Array:
    """N = load + the drag above a depth − the resistance above it, in kN. It is 0 once the force has been shed."""
    return np.maximum(load + drag_above - resistance_above, 0)
