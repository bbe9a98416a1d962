"""Settlement of the ground by one-dimensional consolidation. The settlement at a depth is ∫strain dz below it."""

from typing import NamedTuple

import numpy as np

from xlnsf.mechanics import Array
from xlnsf.methods.consolidation import consolidation_degree

LEAST_STRESS = 1e-9  # kPa: at the old surface the strain by Cc is infinite, but its integral is not


class Compressibility(NamedTuple):
    """How each layer compresses: by mv, or by Cc. With neither it is rigid."""

    mv: Array  # m²/MN
    cc: Array
    cr: Array
    e0: Array
    ocr: Array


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


def average_degree(cv: float, years: float, thickness: float, drains: str) -> float:
    """Terzaghi's U at Tv = cv·t / d², with cv in m²/year. d is half the thickness (m) if both faces drain."""
    path = thickness / 2 if drains == "both" else thickness
    return float(consolidation_degree.body(cv * years / path**2))
