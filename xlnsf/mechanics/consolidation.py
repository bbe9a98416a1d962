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


class Slices(NamedTuple):
    """A stratum of touching clays, from the top down, in slices that each have one mv and one cv.

    The excess pore pressure u obeys mv·∂u/∂t = ∂/∂z(cv·mv·∂u/∂z), since the permeability is cv·mv·γw. It starts at u0,
    the whole rise of σ′v. It is 0 at a face that drains, and no water crosses a face that does not. The strain at a
    time is mv·(u0 − u). Where water flows in faster than it leaves, that is negative for a while: the clay swells.
    """

    top: Array  # m
    base: Array  # m
    mv: Array  # m²/MN
    cv: Array  # m²/year
    swells: Array  # false with Cc, whose secant mv would overstate swelling; a negative strain then counts as 0
    excess: Array  # kPa: u0 at each slice's top, and then at the base of the last. It is straight in between
    drains_at_top: bool
    drains_at_base: bool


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
