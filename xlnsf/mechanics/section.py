"""The pile's cross-section. `shape` is circle or square, and `size` its diameter or side in m."""

import numpy as np

from xlnsf.mechanics import Array

_KPA_PER_GPA = 1e6


def perimeter(shape: Array, size: Array) -> Array:
    """P = π·B for a circle and 4·B for a square, in m."""
    return np.where(shape == "circle", np.pi, 4) * size


def area(shape: Array, size: Array) -> Array:
    """A = π·B² / 4 for a circle and B² for a square, in m²."""
    return np.where(shape == "circle", np.pi / 4, 1) * size**2


def hollow_area(shape: Array, size: Array, wall: Array) -> Array:
    """The area of size B, less that of size B − 2·t, in m². t is the wall, in m."""
    return area(shape, size) - area(shape, size - 2 * wall)


def equivalent_size(area: Array, perimeter: Array) -> Array:
    """B = 4·A / P, in m. It is the diameter of a circle and the side of a square."""
    return 4 * area / perimeter


def axial_stiffness(modulus: Array, area: Array) -> Array:
    """EA in kN, from Young's modulus in GPa and the area in m²."""
    return _KPA_PER_GPA * modulus * area
