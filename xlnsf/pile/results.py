"""From piles under calculation to a result, or an error, for each."""

from collections.abc import Callable
from typing import Any

import numpy as np

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.pile.curve import Array
from xlnsf.pile.site import Site

_NOT_FINITE = InputError("there is no finite result: look for a zero that is divided by, or a huge value", NUM)


def cells(site: Site, values: Array) -> Array:
    """A result for each pile, or the error in its place."""
    site.refuse(~np.isfinite(values), lambda _: _NOT_FINITE)
    if not site.refusals:
        return values
    result = values.astype(object)
    for i in np.flatnonzero(site.refused & site.table.used[site.rows]).tolist():
        result[i] = next(site.faults(i)).cell
    return result


def insist(site: Site) -> None:
    """Raise the fault of a pile that is worked out on its own."""
    if site.refusals and site.refused.any():
        raise next(site.faults(int(site.refused.argmax())))


def one_by_one(site: Site, calculate: Callable[[Site, Array], Any]) -> Array:
    """For what a solver finds. `calculate` gets each pile alone, with the places at which it stands in the site."""
    result, faults = np.full(len(site), np.nan), {}
    piles: dict[int, list[int]] = {}
    for place in np.flatnonzero(~site.refused & site.table.used[site.rows]).tolist():
        piles.setdefault(site.rows[place], []).append(place)
    for places in map(np.array, piles.values()):
        one = site.variant(places[:1])
        one.cautions = site.cautions
        try:
            result[places] = calculate(one, places)
        except InputError as error:
            faults.update(dict.fromkeys(places.tolist(), error))
    site.refuse(*refusal_of(faults, 0, len(site)))
    return result


def refusal_of(faults: dict[int, InputError], start: int, count: int) -> tuple[Array, Callable[[int], InputError]]:
    return np.array([start + i in faults for i in range(count)]), lambda i: faults[start + i]
