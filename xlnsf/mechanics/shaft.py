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


class Shaft(NamedTuple):
    friction: FrictionProfile
    perimeter: Array  # m
    head: Array  # m: the depth of the cut-off


def force_between(shaft: Shaft, top: Array, base: Array) -> Array:
    """P·∫fs dz between two depths, in kN, whichever way it acts."""
    return shaft.perimeter * np.maximum(shaft.friction.integral(base) - shaft.friction.integral(top), 0)


def depth_at_force(shaft: Shaft, force: Array) -> Array:
    """The depth (m) down to which the friction below the head adds up to a force (kN)."""
    return shaft.friction.depth_of(shaft.friction.integral(shaft.head) + force / shaft.perimeter)


def axial_force(load: Array, drag_above: Array, resistance_above: Array) -> Array:
    """N = load + the drag above a depth − the resistance above it, in kN. It is 0 once the force has been shed."""
    return np.maximum(load + drag_above - resistance_above, 0)
