"""The programme of the works: when the pile goes in, when its settlement is wanted, and any vertical drains."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.inputs.labels import LOAD_TRANSFER
from xlnsf.mechanics import Array
from xlnsf.mechanics.consolidation import Drains, drained_diameter

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

OF_DRAINS = ("drain_spacing", "drain_pattern", "drain_size", "drain_depth")
_A_DATE = 1000  # from here up, `installed` is a calendar year or one of Excel's dates, and not a time since loading
_LEAST_RATIO = 5  # of de to dw: our own screen, since F = ln(de / dw) − 0.75 holds only for slender drains


class Programme(NamedTuple):
    installed: float = 0.0  # years after loading
    years: float = np.inf  # after loading; infinite for the final settlement
    drains: Drains | None = None

    @property
    def in_time(self) -> bool:
        """Whether the rate of consolidation matters."""
        return self.installed > 0 or self.years < np.inf


def waits(site: Site) -> Array:
    """The piles that go in some time after the loading."""
    return (site["installed"] > 0) & (site["installed"] < _A_DATE)


def given(site: Site) -> list[str]:
    """Those of `installed` and the drains' labels that one pile has."""
    return [label for label in ("installed", *OF_DRAINS) if label in site.table.columns and site.has(label)[0]]


def programme_of(site: Site) -> Programme:
    """That of one pile in consolidating ground."""
    years = float(site["years"][0]) if site.has("years")[0] else np.inf
    if not (labels := given(site)):
        return Programme(0.0, years)
    why = "installed looks like a date, so it is not used: give the years from loading to piling"
    site.warn("range", site["installed"] >= _A_DATE, why)
    programme = Programme(float(site["installed"][0]) if waits(site)[0] else 0.0, years)
    if programme.installed > years:
        why = f"the pile goes in after {shown(programme.installed)} years, which is later than years = {shown(years)}"
        raise InputError(f"{site.where(0, 'installed')}: {why}; both are counted from loading", NUM)
    if site["drain_size"][0] >= site["drain_spacing"][0]:
        why = f"drains of this size overlap at a spacing of {shown(site['drain_spacing'][0])} m; give both in m"
        raise InputError(f"{site.where(0, 'drain_size')}: {why}", NUM)
    if labels == ["installed"]:
        return programme
    if not programme.in_time:
        site.warn("advice", True, "vertical drains do not change the final settlement: give installed or years")
        return programme
    return programme._replace(drains=_drains(site))


def _drains(site: Site) -> Drains:
    for label in OF_DRAINS:
        if not site.has(label)[0]:
            raise site.table.missing(site.rows[0], label)
    diameter = drained_diameter(float(site["drain_spacing"][0]), site["drain_pattern"][0])
    drains = Drains(diameter, float(site["drain_size"][0]), float(site["drain_depth"][0]))
    if diameter < _LEAST_RATIO * drains.size:
        why = f"the drains are too close for their size: the method needs de / dw of {_LEAST_RATIO} or more"
        raise InputError(f"{site.where(0, 'drain_size')}: {why}", NUM)
    return drains


def warn_if_unused(site: Site) -> None:
    """For any number of piles. A plane that is not found by load transfer owes nothing to the settlement."""
    if labels := [label for label in ("installed", *OF_DRAINS) if label in site.table.columns]:
        is_given = np.any([site.has(label) for label in labels], axis=0)
        why = "installed and vertical drains change the neutral plane and the drag only with neutral = load transfer"
        site.warn("note", is_given & site.has("neutral") & (site["neutral"] != LOAD_TRANSFER), why)
