"""Shaft friction: the α and β methods, and rules from tests and for rock."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.expression import pick, sin, step, tan
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import WONG_2011, Source, second_hand

_FLEMING = Source(WONG_2011, "slide 14", after="Fleming et al. (1987)")
_WONG_TEH = Source(WONG_2011, "slide 16", after="Wong and Teh (1995)")
_ATMOSPHERE = 101.325  # kPa
NEN_9997 = Source("Open Geotechniek Studio and py-pilecore", after="NEN 9997-1 §7.3.2.2")
NEN_LEAST_BETA = 0.25

RockStrength = Annotated[Any, Quantity("qu", "MPa", "unconfined compressive strength", usual=(0.1, 250))]
SocketFactor = Annotated[Any, Quantity("C", "", "factor on the friction of a rock socket", q.POSITIVE, (0.2, 3))]

# loose, dense
_KS_RATIOS = {
    "large displacement": (1, 2),
    "small displacement": (0.75, 1.25),
    "jetted": (0.5, 0.67),
    "bored": (0.67, 1),
}
_DELTA_RATIOS = {
    "rough concrete": (1, 1),
    "smooth concrete": (0.8, 1),
    "rough steel": (0.7, 0.9),
    "smooth steel": (0.5, 0.7),
    "timber": (0.8, 0.9),
}


def _by_density(choice: Any, density: Any, table: dict[str, Any]) -> Any:
    rows = {
        name: pick(density, {"loose": loose, "medium dense": (loose + dense) / 2, "dense": dense})
        for name, (loose, dense) in table.items()
    }
    return pick(choice, rows)


@formula(_FLEMING, Rule("refuse", lambda cu: cu == 0, "α needs a strength above 0"))
def alpha_fleming(cu: q.UndrainedStrength, sigma_v: q.EffectiveStress) -> q.AdhesionFactor:
    """Adhesion factor in clay. For drag, give the final cu and σ′v, after consolidation, not today's.

    >>> round(alpha_fleming(25, 100), 3)
    1.0
    """
    # The source divides by cu/σ′v; this way up it also holds at the surface, where σ′v is 0.
    return 0.5 * (sigma_v / cu) ** np.where(cu <= sigma_v, 0.5, 0.25)


@formula(Source(WONG_2011, "slides 12 to 15"))
def fs_alpha(cu: q.UndrainedStrength, alpha: q.AdhesionFactor) -> q.UnitFriction:
    """Unit friction by total stress. For drag, give the final cu, after consolidation, not today's.

    >>> round(fs_alpha(35, 1.4), 1)
    49.0
    """
    return alpha * cu


@formula(Source("The user's own value"))
def fs_given(fs: q.UnitFriction) -> q.UnitFriction:
    """Unit friction that you give, from a load test or another method. It is the layer method `given`.

    >>> fs_given(40)
    40.0
    """
    return fs


@formula(_FLEMING)
def fs_fleming(cu: q.UndrainedStrength, sigma_v: q.EffectiveStress) -> q.UnitFriction:
    """Unit friction in clay, as Fleming's α times cu. For drag, give the final cu and σ′v, not today's.

    >>> round(fs_fleming(25, 100), 1)
    25.0
    """
    return 0.5 * np.where(cu <= sigma_v, np.sqrt(cu * sigma_v), cu**0.75 * sigma_v**0.25)


@formula(second_hand("API RP 2A"), for_resistance=True)
def fs_api(cu: q.UndrainedStrength, sigma_v: q.EffectiveStress) -> q.UnitFriction:
    """Unit friction in clay by API's α, which is Fleming's, but at most 1.

    >>> round(fs_api(16, 100), 1)
    16.0
    """
    return np.minimum(fs_fleming.body(cu, sigma_v), cu)


@formula(_WONG_TEH)
def beta_clay(ocr: q.Overconsolidation, strength_ratio: q.StrengthRatio = 0.22) -> q.Beta:
    """The factor β in clay. Give the final OCR: the preconsolidation pressure over the final σ′v.

    >>> round(beta_clay(4), 2)
    0.44
    """
    return strength_ratio * np.sqrt(ocr)


@formula(_WONG_TEH)
def fs_wong_teh(
    sigma_v: q.EffectiveStress, ocr: q.Overconsolidation, strength_ratio: q.StrengthRatio = 0.22
) -> q.UnitFriction:
    """Unit friction in clay, with β from the OCR. Give the final σ′v and OCR, not today's.

    >>> round(fs_wong_teh(100, 4), 1)
    44.0
    """
    return step("β", beta_clay.body(ocr, strength_ratio)) * sigma_v


@formula(Source(WONG_2011, "slide 19"))
def k0(
    phi: q.FrictionAngle, ocr: q.Overconsolidation = 1
) -> Annotated[Any, Quantity("K0", "", "coefficient of earth pressure at rest")]:
    """Coefficient of earth pressure at rest.

    >>> round(k0(30), 3)
    0.5
    """
    return (1 - sin(phi)) * np.sqrt(ocr)


@formula(Source(WONG_2011, "slide 19"))
def ks_ratio(
    installation: Annotated[Any, Choice("way the pile is installed", tuple(_KS_RATIOS))], density: q.Density
) -> Annotated[Any, Quantity("Ks/K0", "", "earth pressure on the shaft over that at rest")]:
    """The ratio Ks/K0 in sand. The source has only loose and dense; medium dense is their mean.

    >>> ks_ratio("large displacement", "dense")
    2.0
    """
    return _by_density(installation, density, _KS_RATIOS)


@formula(Source(WONG_2011, "slide 19"))
def delta_ratio(
    material: Annotated[Any, Choice("surface of the pile", tuple(_DELTA_RATIOS))], density: q.Density
) -> Annotated[Any, Quantity("δ/φ′", "", "interface friction angle over that of the sand")]:
    """The ratio δ/φ′ in sand. The source has only loose and dense; medium dense is their mean.

    >>> delta_ratio("smooth steel", "loose")
    0.5
    """
    return _by_density(material, density, _DELTA_RATIOS)


@formula(Source(WONG_2011, "slides 17 and 19"))
def beta(ks: q.EarthPressure, delta: q.InterfaceAngle) -> q.Beta:
    """The factor β from the earth pressure on the shaft and the interface angle.

    >>> round(beta(1.5, 35), 2)
    1.05
    """
    return ks * tan(delta)


@formula(Source(WONG_2011, "slides 12 and 16; c′ as in Raison (2012), long-term sheet"))
def fs_beta(sigma_v: q.EffectiveStress, beta: q.Beta, c: q.Cohesion = 0) -> q.UnitFriction:
    """Unit friction by effective stress. High unit weights and a low water table are the safe side for drag,
    and the opposite for resistance.

    >>> round(fs_beta(89.2, 1.05), 1)
    93.7
    """
    return beta * sigma_v + c


@formula(NEN_9997)
def fs_nen(
    sigma_v: q.EffectiveStress, phi: q.FrictionAngle, delta: q.InterfaceAngle, ocr: q.Overconsolidation = 1
) -> q.UnitFriction:
    """Unit drag by NEN 9997-1, with β at least 0.25. Give δ as φ′ for a pile cast in place, and otherwise as
    0.75 × φ′. The √OCR is back-figured from Deltares' benchmarks. As a resistance it may be too high.

    >>> round(fs_nen(100, 30, 30), 1)
    28.9
    """
    return step("β", np.maximum(step("K0", k0.body(phi, ocr)) * tan(delta), NEN_LEAST_BETA)) * sigma_v


@formula(Source(WONG_2011, "slides 17 and 18"), for_resistance=True)
def fs_spt(
    n: q.BlowCount, factor: Annotated[Any, Quantity("k", "kPa", "friction per blow", usual=(1, 5))]
) -> q.UnitFriction:
    """Unit friction in sand as a multiple of the blow count.

    >>> fs_spt(20, 2)
    40.0
    """
    return factor * n


@formula(Source(WONG_2011, "slides 17 and 18"), for_resistance=True)
def fs_cpt(
    qc: q.ConeResistance, divisor: Annotated[Any, Quantity("d", "", "ratio of qc to friction", q.POSITIVE, (200, 400))]
) -> q.UnitFriction:
    """Unit friction in sand as a share of the cone resistance.

    >>> fs_cpt(10, 200)
    50.0
    """
    return 1000 * qc / divisor


@formula(Source("UFC 3-220-20", after="Kulhawy et al. (2005)"), for_resistance=True)
def fs_rock(qu: RockStrength, socket_factor: SocketFactor) -> q.UnitFriction:
    """Unit friction of a socket in rock. Give qu in MPa, as the lesser of the rock's strength and the concrete's.
    The source's factor is normally 1.

    >>> round(fs_rock(10, 1))
    1007
    """
    return socket_factor * np.sqrt(_ATMOSPHERE * (1000 * qu))
