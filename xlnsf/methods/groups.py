"""Drag on piles in groups."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.expression import pick, step
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import RAISON_2012, WONG_2011, Source, second_hand

_ETA = {"single": 1.0, "wide group": 1.0, "close group": 0.67, "hong kong group": 0.85}


@formula(Source(WONG_2011, "slides 36 and 40 to 42"))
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
