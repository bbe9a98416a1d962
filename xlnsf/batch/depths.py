"""The rows of a table that runs down one pile."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from xlnsf import limits
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.inputs.levels import DIGITS
from xlnsf.inputs.table import Missing
from xlnsf.mechanics import Array

if TYPE_CHECKING:
    from xlnsf.batch.site import Site


def down_the_pile(site: Site, step: float | None, extra: Iterable[float] = ()) -> tuple[Array, Array]:
    """Layers and depths, from the cut-off to the toe. A boundary stands twice, once in each layer."""
    cutoff, toe, strata = site["cutoff"][0], site.toe[0], site.layers.strata
    zones = site.grounds.zones.only(site.grounds.zones.case == site.case[0])
    for_drag = site.grounds.dragging.zones
    marks = [zones.top, for_drag.top[for_drag.case == site.case[0]], site["sleeve_depth"], np.array(list(extra))]
    if step:
        limits.DEPTH_ROWS.check((toe - cutoff) / step, InputError)
        marks.append(np.arange(np.ceil(cutoff / step), toe / step) * step)
    inner = np.concatenate(marks).round(DIGITS)
    layers: list[int] = []
    depths: list[float] = []
    for layer in dict.fromkeys(zones.layer.tolist()):
        top, base = max(strata.top[layer], cutoff), min(strata.base[layer], toe)
        if base > top:
            own = [top, *sorted(set(inner[(top < inner) & (inner < base)].tolist())), base]
            depths += own
            layers += [layer] * len(own)
    if not depths:
        raise InputError("the pile is too short for a table", NUM)
    return np.array(layers), np.array(depths)


def optional_column(site: Site, count: int, column: Callable[[Site], Array]) -> list[Any]:
    """A column of a table of one pile. It stays empty if inputs are missing that the others do not need."""
    many = site.among(np.zeros(count, int))
    values = column(many)
    refused = many.faults.refused
    for place in np.flatnonzero(refused).tolist():
        if not isinstance(fault := next(many.faults.of(place)), Missing):
            raise fault
    if not np.isfinite(values[~refused]).all():
        raise InputError("there is no finite result: look for a huge value", NUM)
    return ["" if is_refused else value for is_refused, value in zip(refused, values.tolist(), strict=True)]
