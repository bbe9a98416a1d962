"""What the works do to the ground: σ′v before and after them, and the final strain. Many grounds are done at once."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import numpy as np

from xlnsf.batch.curves import Curves
from xlnsf.batch.grounds import STATE, Grounds
from xlnsf.batch.pieces import Pieces, straightened
from xlnsf.batch.search import distinct
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.piles import PileTable
from xlnsf.mechanics import Array, consolidation
from xlnsf.mechanics.stress import NO_SURCHARGE, Ground, effective_stress

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

_LABELS = (*STATE, "water_depth_before")
_AT_ONCE = 64  # grounds: more would take more memory, and save no time
_NEGLIGIBLE = 1e-6  # kPa
_PROBES = np.linspace(0, 1, 17)[:, None]  # an embankment's stress is curved, so a zone's ends do not bound it


class Loading:
    """Some grounds, each a case. `zones` are their layers, split where σ′v has a kink, before or after the works."""

    def __init__(self, layers: Layers, hole: Array, state: Mapping[str, Array]) -> None:
        self.layers, self.grounds = layers, Grounds(layers, hole, state)
        earlier = state["water_depth_before"]
        self._water_before = np.where(np.isnan(earlier), state["water_depth"], earlier)
        logs = (layers.boreholes[each].log for each in hole.tolist())
        self._old_top = np.array([next((i for i in log if layers.rows[i].get("new") != "yes"), log[0]) for log in logs])
        self.zones, _ = self.grounds.zones.split(self._water_before[self.grounds.zones.case])

    def stresses(self, pieces: Pieces, depth: Array) -> tuple[Array, Array]:
        """σ′v before and after, in kPa. Before, there is no new fill and no surcharge, and the water is as it was."""
        strata, old_top = self.layers.strata, self._old_top[pieces.case]
        water = self.grounds.water(pieces.case, self._water_before[pieces.case], "pore_pressure_before")
        ground = Ground(strata, water, NO_SURCHARGE, strata.top[old_top], old_top)
        before = np.where(pieces.layer < old_top, 0, effective_stress(ground, pieces.layer, depth))
        return before, self.grounds.stress(pieces.case, pieces.layer, depth)

    @cached_property
    def _is_soft(self) -> Array:
        """The zones that have mv or Cc, and are not dug out."""
        soil, zones = self.layers.compressibility, self.zones
        return (np.fmax(soil.mv, soil.cc)[zones.layer] >= 0) & (zones.top >= self.grounds.surface[zones.case])

    def soft_zones(self, case: int) -> Pieces:
        return self.zones.only(self._is_soft & (self.zones.case == case))

    @cached_property
    def _probed(self) -> tuple[Array, Array]:
        return self.stresses(self.zones, self.zones.top * (1 - _PROBES) + self.zones.base * _PROBES)

    @cached_property
    def _is_loaded(self) -> Array:
        before, after = self._probed
        return self._is_soft & ((after - before).max(axis=0) > _NEGLIGIBLE)

    def loaded_layers(self, case: int) -> set[int]:
        """The soft layers in which σ′v rises."""
        return set(self.zones.layer[self._is_loaded & (self.zones.case == case)].tolist())

    @cached_property
    def faults(self) -> dict[int, InputError]:
        """Why a case's stresses give no settlement."""
        zones, layers, (before, after) = self.zones, self.layers, self._probed
        found: dict[int, InputError] = {}
        is_negative = before < -consolidation.LEAST_STRESS
        has_its_own = ~np.isnan(layers.pore_pressures["pore_pressure_before"].at_top[zones.layer])
        for i in np.flatnonzero(has_its_own & is_negative.any(axis=0)):
            row, label = layers.rows[zones.layer[i]], "pore_pressure_before"
            label += "_base" if f"{label}_base" in row and not is_negative[0, i] else ""
            why = "the earlier pore pressure is above the total stress, so the ground would have lifted"
            found.setdefault(zones.case[i], row.refusal(label, why, NUM))
        for i in np.flatnonzero(self._is_soft & np.isnan(after).any(axis=0)):
            found.setdefault(zones.case[i], self.grounds.why_no_stress(zones.case[i], zones.layer[i]))
        by_mv = consolidation.strain_by_mv(layers.compressibility.mv[zones.layer], before, after)
        reasons = {
            "the earlier effective stress is negative; give bulk unit weights": is_negative,
            "the effective stress falls here, and heave is not covered": after < before - _NEGLIGIBLE,
            "mv would squeeze it to nothing; check its unit, m²/MN": by_mv >= 1000,
        }
        for why, where in reasons.items():
            for i in np.flatnonzero(self._is_soft & where.any(axis=0)):
                found.setdefault(zones.case[i], InputError(f"{layers.where(zones.layer[i])}: {why}", NUM))
        return found

    @cached_property
    def final_strain(self) -> Curves:
        """In mm per m, against depth. It is 0 in dug soil, and in a case that has a fault."""

        def strain(pieces: Pieces, depth: Array) -> Array:
            found = consolidation.final_strain(self.layers.compressibility, pieces.layer, *self.stresses(pieces, depth))
            return np.where((pieces.top < self.grounds.surface[pieces.case]) | is_refused[pieces.case], 0, found)

        is_refused = np.isin(np.arange(len(self._old_top)), list(self.faults))
        return Curves(*straightened(self.zones, strain))


class _OfSchedule:
    """The distinct grounds of a whole table, in lots that are each worked out when one of them is first wanted."""

    def __init__(self, layers: Layers, table: PileTable) -> None:
        first, self._number = distinct([table.hole, *(table[label] for label in _LABELS)])
        self._layers, self._hole = layers, table.hole[first]
        self._state = {label: table[label][first] for label in _LABELS}
        self._lots: dict[int, Loading] = {}

    def of(self, row: int) -> tuple[Loading, int]:
        lot, case = divmod(int(self._number[row]), _AT_ONCE)
        if lot not in self._lots:
            own = slice(lot * _AT_ONCE, (lot + 1) * _AT_ONCE)
            state = {label: column[own] for label, column in self._state.items()}
            self._lots[lot] = Loading(self._layers, self._hole[own], state)
        return self._lots[lot], case


_SCHEDULES: WeakKeyDictionary[PileTable, _OfSchedule] = WeakKeyDictionary()


def loading_of(site: Site) -> tuple[Loading, int]:
    """That of one pile, and the pile's case in it. A trial that changes the ground is worked out alone."""
    if site.changes.keys() & _LABELS:
        return Loading(site.layers, site.hole, {label: site[label] for label in _LABELS}), 0
    if site.table not in _SCHEDULES:
        _SCHEDULES[site.table] = _OfSchedule(site.layers, site.table)
    return _SCHEDULES[site.table].of(site.rows[0])
