"""Inputs of the ground and the pile that cannot be so together, or that may not mean what the user thinks."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from xlnsf.catalogue.errors import NUM
from xlnsf.mechanics import Array
from xlnsf.mechanics.water import pore_pressure

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

_JUMP = 5  # kPa: our own screen for a pore pressure that does not run on from one layer into the next


def check(site: Site) -> None:
    """Whoever gives a site fresh remarks calls this again, so that they hold these warnings too."""
    columns, notes = site.table.columns.keys(), site.table.load_notes
    if notes:
        site.warn("advice", np.isin(site.rows, list(notes)), lambda i: notes[site.rows[i]])
    if columns & {"crest_width", "slope_width"}:
        _embankment(site)
    if "offset" in columns:
        why = "offset is not used: without crest_width and slope_width, the surcharge is infinitely wide"
        site.warn("advice", (abs(site["offset"]) > 0) & (site["surcharge"] > 0) & ~site.has("crest_width"), why)
    if columns & {"sleeve_depth", "sleeve_size", "sleeve_coating"}:
        _sleeve(site)
    if "pore_pressure" in site.layers.table.columns:
        _pore_pressure(site)
    if "liquefied_friction" in columns:
        why = "liquefied_friction is given, but no layer of this borehole is marked as liquefies"
        site.warn("advice", site.has("liquefied_friction") & np.isnan(site.layers.liquefying_base[site.hole]), why)


def _in_the_log(site: Site, marked: Array) -> Array:
    return site.first_layer(marked, np.zeros(len(site)), site.log_base)


def _embankment(site: Site) -> None:
    is_finite = site.has("crest_width") | site.has("slope_width")
    crest, slope = site.needs("crest_width", is_finite), site.needs("slope_width", is_finite)
    site.reject(crest + slope == 0, "crest_width", lambda _: "the embankment has no width", NUM)
    site.warn("advice", is_finite & (site["surcharge"] == 0), "the embankment has no weight: give it as surcharge")
    is_new = np.array([layer.get("new") == "yes" for layer in site.layers.rows])
    why = "a layer of new fill is taken as infinitely wide; only surcharge has the embankment's width"
    site.warn("advice", is_finite & (_in_the_log(site, is_new) >= 0), why)
    is_under_it = (abs(np.nan_to_num(site["offset"])) < crest / 2 + slope) & (site["surcharge"] > 0)
    why = "the embankment itself puts no drag on the pile; if the pile passes through it, add that drag to load"
    site.warn("advice", is_under_it, why)


def _sleeve(site: Site) -> None:
    site.needs("sleeve_depth", site.has("sleeve_size") | site.has("sleeve_coating"))
    site.needs("sleeve_coating", site.has("sleeve_depth") & ~site.has("sleeve_size"), "sleeve_size")
    coated = site.first_layer(site.layers["coating"] < 1, site["cutoff"], np.nan_to_num(site["sleeve_depth"]))
    why = "{} has a coating of its own, and sleeve_coating multiplies that"
    site.warn("advice", (coated >= 0) & site.has("sleeve_coating"), lambda i: why.format(site.layers.name(coated[i])))


def _pore_pressure(site: Site) -> None:
    """It cannot exceed the total stress, whether or not a calculation asks for the effective stress there."""
    grounds, zones = site.grounds, site.grounds.zones
    is_lifted = grounds.is_lifted(zones.case, zones.layer, zones.ends).any(axis=0)
    layer = zones.first_marked(is_lifted, site.case, np.zeros(len(site)), site.log_base)
    site.faults.add(layer >= 0, lambda i: grounds.why_no_stress(site.case[i], layer[i]))
    if site.remarks is not None:
        water = grounds.ground(zones.case).water
        at_top, at_base = pore_pressure(water, site.layers.strata, zones.layer, zones.ends)
        jumps = np.append(False, (abs(at_top[1:] - at_base[:-1]) > _JUMP) & (zones.top[1:] > 0))
        below = zones.first_marked(jumps, site.case, np.zeros(len(site)), site.log_base)
        why = "the pore pressure jumps at the top of {}; check pore_pressure there and in the layer above"
        site.warn("advice", below >= 0, lambda i: why.format(site.layers.name(below[i])))
