"""The depths at which a table of one pile is written."""

from collections.abc import Callable, Iterable
from typing import Annotated, Any

import numpy as np

from xlnsf import limits
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.pile.curve import Array
from xlnsf.pile.layers import DIGITS
from xlnsf.pile.site import Site
from xlnsf.pile.table import Missing

Step = Annotated[Any, Quantity("Δz", "m", "spacing of the rows", "(0, inf)")]


def down_the_pile(site: Site, step: float | None, extra: Iterable[float] = ()) -> tuple[Array, Array]:
    """Layers and depths, from the cut-off to the toe. A boundary stands twice, once in each layer."""
    cutoff, toe, zones = site["cutoff"][0], site.toe[0], site.ground.zones
    marks = [np.array([site["water_depth"][0], *extra])]
    if step:
        limits.DEPTH_ROWS.check((toe - cutoff) / step, InputError)
        marks.append(np.arange(np.ceil(cutoff / step), toe / step) * step)
    inner = np.concatenate(marks).round(DIGITS)
    layers: list[int] = []
    depths: list[float] = []
    for layer in dict.fromkeys(zones.layer[zones.case == site.case[0]].tolist()):
        top, base = max(site.layers["top"][layer], cutoff), min(site.layers["base"][layer], toe)
        if base > top:
            depths += [top, *sorted(set(inner[(top < inner) & (inner < base)].tolist())), base]
            layers += [layer] * (len(depths) - len(layers))
    if not depths:
        raise InputError("the pile is too short for a table", NUM)
    return np.array(layers), np.array(depths)


def optional(site: Site, count: int, column: Callable[[Site], Array]) -> list[Any]:
    """A column of a table of one pile. It stays empty if inputs are missing that the others do not need."""
    many = site.variant(np.zeros(count, int))
    values = column(many)
    for i in np.flatnonzero(many.refused).tolist():
        if not isinstance(fault := next(many.faults(i)), Missing):
            raise fault
    if not np.isfinite(values[~many.refused]).all():
        raise InputError("there is no finite result: look for a huge value", NUM)
    return ["" if refused else value for refused, value in zip(many.refused, values.tolist(), strict=True)]


def on_the_pile(site: Site, depth: Array) -> Array:
    cutoff, toe = site["cutoff"], site.toe
    why = "depth = {} m is off the pile, which runs from {} to {} m"
    off = (depth.round(DIGITS) < cutoff.round(DIGITS)) | (depth.round(DIGITS) > toe)
    site.refuse(off, lambda i: InputError(why.format(*(shown(each[i]) for each in (depth, cutoff, toe))), NUM))
    return depth
