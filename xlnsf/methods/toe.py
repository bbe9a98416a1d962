"""Toe resistance and the pile's own weight."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.expression import otherwise, step, tan
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import RAISON_2012, WONG_2011, Source

_HANSEN = Source(RAISON_2012, "layer data (Brinch Hansen's method, named there without its equations)")
Embedment = Annotated[Any, Quantity("D/B", "", "embedment in the bearing layer over the pile's size", usual=(0, 300))]


@formula(_HANSEN)
def nq(phi: q.FrictionAngle) -> q.BearingFactor:
    """Bearing capacity factor Nq. At 35° it is 33.30, where Raison prints 33.2.

    >>> round(nq(30), 1)
    18.4
    """
    return np.exp(np.pi * tan(phi)) * tan(45 + phi / 2) ** 2


@formula(_HANSEN)
def shape_depth_factor(
    phi: q.FrictionAngle, embedment_ratio: Embedment
) -> Annotated[Any, Quantity("sc·dc", "", "shape factor times depth factor")]:
    """Shape factor times depth factor for a square or round toe. These forms give the values that Raison prints.

    >>> round(shape_depth_factor(35, 20), 2)
    3.0
    """
    shape = step("sc", 1.2 + tan(phi) ** 6)
    depth = step("dc", 1 + 0.35 * embedment_ratio / (1 + 0.6 * embedment_ratio / (1 + 7 * tan(phi) ** 4)))
    return shape * depth


_exact_nq = nq.body


@formula(_HANSEN)
def qb_drained(
    sigma_v: q.EffectiveStress, phi: q.FrictionAngle, embedment_ratio: Embedment, nq: q.BearingFactor = None
) -> q.UnitToeResistance:
    """Unit toe resistance, drained, with no cap. Without `nq` it takes Nq from φ′.

    >>> round(qb_drained(100, 45, 0, 50))
    11000
    """
    return sigma_v * step("Nq", otherwise(nq, _exact_nq(phi))) * shape_depth_factor.body(phi, embedment_ratio)


@formula(Source(RAISON_2012, "load test sheet, layer 1"))
def qb_undrained(cu: q.UndrainedStrength, nc: q.UndrainedBearingFactor = 9) -> q.UnitToeResistance:
    """Unit toe resistance, undrained.

    >>> qb_undrained(35)
    315.0
    """
    return nc * cu


@formula(Source(WONG_2011, "slides 21 to 23"))
def pile_weight(
    area: q.Area,
    length: q.Length,
    unit_weight: Annotated[Any, Quantity("γ", "kN/m³", "unit weight of the pile, buoyant under water", usual=(4, 80))],
) -> Annotated[Any, Quantity("W", "kN", "weight of the pile")]:
    """Weight of a length of pile. Wong finds that the usual estimate of drag already covers it.

    >>> round(pile_weight(0.09, 20, 14), 1)
    25.2
    """
    return area * length * unit_weight
