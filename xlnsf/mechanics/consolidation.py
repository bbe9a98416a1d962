"""Settlement of the ground by one-dimensional consolidation. The settlement at a depth is ∫strain dz below it."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array

LEAST_STRESS = 1e-9  # kPa: at the old surface the strain by Cc is infinite, but its integral is not
_LEAST_RISE = 1e-6  # of σ′v: where it does not rise, the secant is the tangent


class Compressibility(NamedTuple):
    """How each layer compresses: by mv, or by Cc. With neither it is rigid."""

    mv: Array  # m²/MN
    cc: Array
    cr: Array
    e0: Array
    ocr: Array


class Drains(NamedTuple):
    """Vertical drains, which carry off freely all the water that reaches them."""

    diameter: float  # m: de, of the cylinder of soil that each one serves
    size: float  # m: dw
    depth: float  # m


class Slices(NamedTuple):
    """A stratum of touching clays, from the top down, in slices that each have one mv and one cv.

    The excess pore pressure u obeys mv·∂u/∂t = ∂/∂z(cv·mv·∂u/∂z) − mv·r·u, since the permeability is cv·mv·γw. The
    last term is the flow to vertical drains, and u is then the mean around one. It starts at u0, the whole rise of
    σ′v. It is 0 at a face that drains, and no water crosses a face that does not. The strain at a time is mv·(u0 −
    u). Where water flows in faster than it leaves, that is negative for a while: the clay swells.
    """

    top: Array  # m
    base: Array  # m
    mv: Array  # m²/MN
    cv: Array  # m²/year
    radial: Array  # per year: r, which is 0 where there are no vertical drains
    creep: Array  # mm per m: the secondary compression in each tenfold time
    swells: Array  # false with Cc, whose secant mv would overstate swelling; a negative strain then counts as 0
    excess: (
        Array  # kPa: u0 at the slices' tops, over u0 at their bases. It is straight in each, and may jump between two
    )
    drains_at_top: bool
    drains_at_base: bool


def drained_diameter(spacing: float, pattern: str) -> float:
    """de in m: 1.05 times the spacing for drains in triangles, and 1.13 times for squares (UFC 3-220-10)."""
    return {"triangle": 1.05, "square": 1.13}[pattern] * spacing


def spacing_factor(drains: Drains) -> float:
    """F = ln(de / dw) − 0.75."""
    return float(np.log(drains.diameter / drains.size) - 0.75)


def radial_rate(ch: Array, drains: Drains) -> Array:
    """r = 8·ch / (de²·F) per year, with ch in m²/year. By flow to the drains alone, U = 1 − exp(−r·t)."""
    return 8 * ch / (drains.diameter**2 * spacing_factor(drains))


def strain_per_cycle(c_alpha: Array, e0: Array) -> Array:
    """Cα / (1 + e0), in mm per m: the secondary compression in each tenfold time."""
    return 1000 * c_alpha / (1 + e0)


def strain_by_mv(mv: Array, before: Array, after: Array) -> Array:
    """mv·Δσ′, in mm per m, with mv in m²/MN and σ′v before and after in kPa."""
    return mv * (after - before)


def strain_by_cc(cc: Array, cr: Array, e0: Array, ocr: Array, before: Array, after: Array) -> Array:
    """[Cr·log(σ′p / σ′0) + Cc·log(σ′ / σ′p)] / (1 + e0), in mm per m. σ′p is OCR·σ′0, or σ′ if that is less."""
    preconsolidation = np.minimum(ocr * before, after)
    loss_of_voids = cr * np.log10(preconsolidation / before) + cc * np.log10(after / preconsolidation)
    return 1000 * loss_of_voids / (1 + e0)


def final_strain(soil: Compressibility, layer: Array, before: Array, after: Array) -> Array:
    """The strain of a layer once it has consolidated, in mm per m. Heave is left out."""
    before = np.maximum(before, LEAST_STRESS)
    after = np.maximum(after, before)
    mv, cc, cr, e0, ocr = (values[layer] for values in soil)
    by_cc = strain_by_cc(cc, np.nan_to_num(cr), e0, np.fmax(ocr, 1), before, after)
    return np.where(cc >= 0, by_cc, np.where(mv >= 0, strain_by_mv(mv, before, after), 0))


def secant_mv(soil: Compressibility, layer: Array, before: Array, after: Array) -> Array:
    """The final strain over Δσ′, in m²/MN. It stands for Cc and Cr in time, and gives the same final settlement."""
    before = np.maximum(before, LEAST_STRESS)
    after = np.maximum(after, before * (1 + _LEAST_RISE))
    return final_strain(soil, layer, before, after) / (after - before)
