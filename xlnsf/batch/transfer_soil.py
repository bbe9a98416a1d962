"""The ground beside the piles of a site, as load transfer asks for it. Ground that settles alike is worked out once."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from xlnsf.batch.curves import Curve
from xlnsf.batch.remarks import Remarks
from xlnsf.batch.settlement import Settlement, settlement_key, settlement_of
from xlnsf.catalogue.arguments import Caution
from xlnsf.catalogue.errors import InputError
from xlnsf.mechanics import Array
from xlnsf.mechanics.shaft import Shaft, Sleeve, force_between

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

OF_THE_CHECK = frozenset({"code", "part_top", "part_base"})  # changes of a trial that leave its solution as it is
_OF_THE_PILE = OF_THE_CHECK | {"length", "load", "toe_area", "toe_mobilisation"}  # and those that leave its ground


class _Found(NamedTuple):
    settlement: Settlement | InputError
    cautions: list[Caution]


def _find(site: Site, place: int, for_verdict: bool) -> _Found:
    remarks = Remarks()
    try:
        settlement: Settlement | InputError
        settlement = settlement_of(replace(site.among(np.array([place])), remarks=remarks), for_verdict)
    except InputError as error:
        settlement = error
    return _Found(settlement, remarks.of(site.rows[place]))


class Settlements:
    """The settlement of the ground around each pile, kept for all the trials of a site."""

    def __init__(self) -> None:
        self._found: dict[Any, _Found] = {}

    def of(self, site: Site, wanted: Array, for_verdict: bool) -> dict[int, Settlement]:
        """By place, for the marked piles. Each gets the warnings of its ground, or is refused with it."""
        identities, keys = site.identity(_OF_THE_PILE), None
        alike: dict[int, _Found] = {}
        settlements, errors = {}, {}
        for place in np.flatnonzero(wanted).tolist():
            identity = identities[place], for_verdict
            if (found := self._found.get(identity)) is None:
                if keys is None:
                    keys = settlement_key(site).tolist() if len(site) > 1 else [0]
                found = self._found[identity] = alike.get(keys[place]) or _find(site, place, for_verdict)
                if not isinstance(found.settlement, InputError):  # a refusal may name its own pile's row
                    alike[keys[place]] = found
            if site.remarks is not None:
                for caution in found.cautions:
                    site.remarks.add(site.rows[place], caution.kind, caution.message)
            if isinstance(found.settlement, InputError):
                errors[place] = found.settlement
            else:
                settlements[place] = found.settlement
        site.faults.add_each(errors)
        return settlements

    def of_one(self, site: Site) -> Settlement:
        settlements = self.of(site, site.is_sound, for_verdict=False)
        site.faults.raise_first()
        return settlements[0]


class SoilBeside:
    """The `Soil` of the piles at some places of a site. `errors` gathers why a pile's settlement is not known."""

    def __init__(self, site: Site, places: Array, settlements: dict[int, Settlement]) -> None:
        self._site, self._places, self._shaft = site, places, site.shaft
        numbers: dict[Settlement, int] = {}
        self._ground = np.array([numbers.setdefault(settlements[place], len(numbers)) for place in places.tolist()])
        self._settlements = list(numbers)
        self.errors: dict[int, InputError] = {}

    def settlement(self, piles: Array, depth: Array) -> Array:
        ground, values = self._ground[piles], np.full(len(depth), np.nan)
        order = np.argsort(ground, kind="stable")
        for own in np.split(order, np.flatnonzero(np.diff(ground[order])) + 1):
            try:
                values[own] = self._settlements[ground[own[0]]](depth[own])
            except InputError as error:
                self.errors |= dict.fromkeys(piles[own].tolist(), error)
        return values

    def friction_above(self, piles: Array, depth: Array) -> tuple[Array, Array]:
        site, places, shaft = self._site, self._places[piles], self._shaft
        sleeve = shaft.sleeve and Sleeve(*(each[places] for each in shaft.sleeve))
        case, perimeter, surface = site.case[places], shaft.perimeter[places], np.zeros(1)

        def above(friction: Curve) -> Array:
            if sleeve is None:  # the usual case, at half the cost
                return perimeter * friction.integral(depth)
            on_sleeve = force_between(Shaft(friction, perimeter, surface, sleeve), surface, depth)
            return np.where(sleeve.depth > 0, on_sleeve, perimeter * friction.integral(depth))

        resisting = above(Curve(site.grounds.friction, case))
        return above(Curve(site.grounds.dragging.friction, case)) if site.has_drag_values else resisting, resisting


def marks(site: Site, places: Array) -> Array:
    """A row for each pile: its head, its toe, and the depths between at which its friction or its section changes."""
    head, toe, case = site["cutoff"][places, None], site.toe[places, None], site.case[places]
    columns = [head, toe, np.nan_to_num(site["sleeve_depth"][places, None])]
    for grounds in {site.grounds, site.grounds.dragging}:
        zones = grounds.zones
        first, last = zones.case.searchsorted(case)[:, None], zones.case.searchsorted(case, "right")[:, None] - 1
        columns.append(zones.top[np.minimum(first + np.arange((last - first).max() + 1), last)])
    return np.asarray(np.clip(np.hstack(columns), head, toe))
