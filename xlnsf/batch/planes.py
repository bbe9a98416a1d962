"""The neutral plane of each pile, found in the way that its `neutral` says."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from xlnsf.batch import programme
from xlnsf.catalogue.errors import NUM
from xlnsf.catalogue.values import shown
from xlnsf.inputs import reasons
from xlnsf.inputs.labels import LOAD_TRANSFER, NEUTRAL_RULES
from xlnsf.inputs.levels import DIGITS
from xlnsf.inputs.piles import TYPED_DEPTH
from xlnsf.mechanics import Array
from xlnsf.mechanics import neutral_plane as mechanics
from xlnsf.mechanics.toe import DRAINED

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

OVER_SETTLING_SOIL = (
    "a pile ends in firm ground above a layer that settles, pile and ground go down together. That is a question of "
    "settlement, not of capacity: give neutral = load transfer and allowable_settlement, with the slips, modulus and mv"
)
_ROUNDING = 1e-12


def neutral_plane(site: "Site") -> Array:
    neutral, toe = site.needs("neutral"), site.toe
    plane = np.full(len(site), np.nan)
    for word in sorted(set(neutral.tolist()) - {""}):
        own = neutral == word
        plane = np.where(own, site.needed_by(own, _WAYS.get(word, partial(_by_rule, word))), plane)
    plane = mechanics.on_the_pile(plane, site["cutoff"], toe)
    if site.remarks is not None:
        programme.warn_if_unused(site)
        _warn_of_settling_toe(site)
        _warn_of_high_plane(site, plane)
        _warn_of_other_high_planes(site, plane)
    return plane


def _warn_of_settling_toe(site: "Site") -> None:
    sinks = site.ends_in_settling_soil & ~(site.has("allowable_settlement") & site.by_load_transfer)
    in_firm_layer = ~site.layers.settles[site.toe_layer] & (site.layers.strata.top[site.toe_layer] > 0)
    site.warn("advice", sinks & in_firm_layer, f"where {OVER_SETTLING_SOIL}")
    unchecked = sinks & ~in_firm_layer & ~site.has("allowable_settlement")
    site.warn("advice", unchecked, "the toe is in settling soil: check settlement")


def _warn_of_high_plane(site: "Site", plane: Array) -> None:
    """Wong's rules put the plane of a pile with a firm toe near the base of the settling soil (slides 9 to 11)."""
    head, toe, base = site["cutoff"], site.toe, site.settling_base
    in_sand = (site.layers.bearing.way[site.toe_layer] == DRAINED) & ~np.isnan(site.layers.bearing.phi[site.toe_layer])
    by_sand, by_clay = (
        mechanics.depth_by_rule(NEUTRAL_RULES[word], "lower", head, toe, base) for word in ("dense sand", "stiff clay")
    )
    highest = np.where(in_sand, by_sand, by_clay)
    is_chosen = ~np.isin(site["neutral"], ("equilibrium", LOAD_TRANSFER))
    is_firm = (toe >= base) & (site["toe_resistance"] != 0)
    why = "the neutral plane at {} m is above the {} m that Wong's rules allow for a toe in {}, so the drag may be low"
    site.warn(
        "advice",
        is_chosen & is_firm & (plane.round(DIGITS) < highest.round(DIGITS)),
        lambda i: why.format(shown(plane[i], 3), shown(highest[i], 3), "dense sand" if in_sand[i] else "stiff ground"),
    )


def _warn_of_other_high_planes(site: "Site", plane: Array) -> None:
    head, toe, base = site["cutoff"], site.toe, site.settling_base
    is_typed, plane = site["neutral"] == TYPED_DEPTH, plane.round(DIGITS)
    floating = mechanics.depth_by_rule(NEUTRAL_RULES["floating"], "lower", head, toe, base).round(DIGITS)
    why = "the neutral plane is above the {} m that Wong gives for a floating pile, so the drag may be low"
    site.warn("advice", is_typed & (toe < base) & (plane < floating), lambda i: why.format(shown(floating[i], 3)))
    why = "neutral = floating is for a pile that ends in settling soil, and this one passes through it"
    site.warn("advice", (site["neutral"] == "floating") & (toe >= base) & (plane < base), why)
    below = site.first_layer(np.array([layer.has_compressibility for layer in site.layers.rows]), plane, toe)
    why = "{} is compressible and lies below the neutral plane, so it is taken to resist: give settles"
    site.warn("advice", is_typed & np.isnan(base) & (below >= 0), lambda i: why.format(site.layers.name(below[i])))


def needs_firm_toe(site: "Site") -> Array:
    """The pile's `neutral` says that it passes through the settling soil."""
    return np.isin(site["neutral"], ["base", *(word for word, rule in NEUTRAL_RULES.items() if rule.firm_toe)])


def _as_typed(site: "Site") -> Array:
    depth, toe = site["neutral_depth"], site.toe
    why = "{} m lies below the toe, at {} m"
    site.reject(depth.round(DIGITS) > toe, "neutral", lambda i: why.format(shown(depth[i]), shown(toe[i])), NUM)
    doubt = "neutral is a depth below ground, not a factor, and this one leaves little or no drag"
    site.warn("range", (depth > 0) & (depth <= np.maximum(site["cutoff"], 1)), doubt)
    return depth


def _settling_base(site: "Site") -> Array:
    base = site.settling_base
    site.faults.add(np.isnan(base), lambda i: reasons.no_settles(site.layers, site.hole[i], site["neutral"][i]))
    return base


def _by_rule(word: str, site: "Site") -> Array:
    rule = NEUTRAL_RULES[word]
    base = site.settling_base if rule.of_pile_length else _settling_base(site)
    return mechanics.depth_by_rule(rule, site["bound"], site["cutoff"], site.toe, base)


def _by_equilibrium(site: "Site") -> Array:
    load, shaft, toe = site.needs("load"), site.whole_shaft, site.toe_resistance
    if not site.may_plunge:
        why = "{} kN is more than the whole capacity, {} kN, so there is no equilibrium"
        plunges = load > (shaft + toe) * (1 + _ROUNDING)
        site.reject(plunges, "load", lambda i: why.format(shown(load[i]), shown(shaft[i] + toe[i])), NUM)
    mobilised, resisting = site["toe_mobilisation"] * toe, site.shaft
    if site.has_drag_values or resisting.sleeve:
        depth = mechanics.equilibrium_depth_by_halving(site.dragging_shaft, resisting, site.toe, load, mobilised)
    else:
        depth = mechanics.equilibrium_depth(resisting, shaft, load, mobilised)
    return mechanics.within_settling_soil(depth, site.settling_base)


def _by_load_transfer(site: "Site") -> Array:
    return np.array([each.plane for each in site.transfers])


_WAYS = {
    LOAD_TRANSFER: _by_load_transfer,
    TYPED_DEPTH: _as_typed,
    "base": _settling_base,
    "equilibrium": _by_equilibrium,
}
