"""Drag on piles in groups."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.expression import pick, step
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import RAISON_2012, WONG_2011, Source, second_hand

_ETA = {"single": 1.0, "wide group": 1.0, "close group": 0.67, "hong kong group": 0.85}


@formula(
    Source(WONG_2011, "slides 36 and 40 to 42"),
    Rule(
        "advice",
        lambda arrangement: arrangement == "hong kong group",
        "on the drag alone this is unsafe; Hong Kong's 2017 code allows 0.85 only where it reduces the capacity too "
        "(§5.2.2), as group_factor does under the code hk",
    ),
)
def eta(arrangement: Annotated[Any, Choice("arrangement of the piles", tuple(_ETA))]) -> q.Eta:
    """The share η of the drag that acts, read as a group effect. Under CP4, Wong also accepts η = 0.67 for a
    single pile, together with Fs = 2.

    >>> eta("close group")
    0.67
    """
    return pick(arrangement, _ETA)


@formula(
    second_hand("Jeong and Briaud (1994)"),
    Rule("range", lambda spacing_ratio: spacing_ratio < 2.5, "the source starts at 2.5, whose factor is used"),
    Rule("range", lambda spacing_ratio: spacing_ratio > 5, "the source ends at 5, so no reduction is taken"),
)
def group_factor(
    position: Annotated[Any, Choice("place of the pile in its group", ("interior", "side", "corner"))],
    spacing_ratio: Annotated[Any, Quantity("s/d", "", "spacing of the piles over their diameter", "[1, inf)")],
) -> Annotated[Any, Quantity("ηg", "", "share of a single pile's drag")]:
    """The share of a single pile's drag that a pile in a group takes. It is linear between the published
    spacings of 2.5 and 5 diameters, and 1 beyond them.

    >>> round(group_factor("side", 2.5), 2)
    0.4
    """
    close = step("η2.5", pick(position, {"interior": 0.15, "side": 0.4, "corner": 0.5}))
    wide = step("η5", pick(position, {"interior": 0.5, "side": 0.8, "corner": 0.9}))
    return np.where(spacing_ratio > 5, 1, close + (wide - close) * np.maximum(spacing_ratio - 2.5, 0) / 2.5)


@formula(Source(RAISON_2012, "summary page"))
def overburden_limit(pressure: q.Pressure, area: q.TributaryArea) -> q.Drag:
    """The most drag that backfill can cause: its weight on the area that one pile serves.

    >>> overburden_limit(32, 9)
    288.0
    """
    return pressure * area


@formula(second_hand("The textbook rule for a group as a block"))
def block_drag(
    width: Annotated[Any, Quantity("B", "m", "width of the group, over its outer piles", q.POSITIVE, (0.1, 200))],
    length: Annotated[Any, Quantity("L", "m", "length of the group in plan", q.POSITIVE, (0.1, 200))],
    thickness: q.Thickness,
    shear: Annotated[Any, Quantity("τ", "kPa", "mean shear of soil on soil, such as cu", usual=(0, 1000))],
    unit_weight: Annotated[Any, Quantity("γ", "kN/m³", "unit weight, buoyant under water", q.POSITIVE, (1, 30))],
) -> q.Drag:
    """Drag on a whole group as a block: the shear on its sides, and the weight of the settling soil within it.
    The textbook takes the greater of this and the sum of the single piles.

    >>> round(block_drag(2.4, 2.4, 2, 15, 16), 1)
    472.3
    """
    return step("Qsides", 2 * (width + length) * thickness * shear) + step(
        "W", width * length * thickness * unit_weight
    )
