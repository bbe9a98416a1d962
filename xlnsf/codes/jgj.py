"""China's JGJ 94-2008."""

from functools import partial
from typing import Annotated, Any

import numpy as np

from xlnsf.batch.doubts import Doubt
from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.expression import otherwise, pick, step
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import shown
from xlnsf.codes.design_code import Balance, Check, DesignCode, Outlook
from xlnsf.codes.own_drag import shaft_with
from xlnsf.inputs.labels import PILE
from xlnsf.inputs.levels import DIGITS
from xlnsf.inputs.piles import TYPED_DEPTH
from xlnsf.inputs.vocabulary import Label
from xlnsf.mechanics import Array
from xlnsf.mechanics.friction import friction_by_method
from xlnsf.mechanics.neutral_plane import NeutralRule, depth_by_rule
from xlnsf.mechanics.shaft import force_between
from xlnsf.mechanics.toe import DRAINED, ROCK

SOURCE = Source("Hunan University's course text Foundation Engineering", "§3.2.5", "JGJ 94-2008 §5.4.3 and §5.4.4")
SAFETY_FACTOR = 2
_SAND_PHI = 30  # degrees: our own screen for a toe in sand rather than in clay or silt

# lower, upper
_XI = {"soft soil": (0.15, 0.25), "clay": (0.25, 0.4), "sand": (0.35, 0.5), "loess": (0.2, 0.35)}
_SOILS = Choice(
    "soil that drags: saturated soft soil, clay or silt, sand, or collapsible loess",
    tuple(_XI),
    {"saturated soft soil": "soft soil", "soft clay": "soft soil", "silt": "clay", "collapsible loess": "loess"},
)
_ON_CLAY = NeutralRule("jgj clay", 0.5, 0.6, firm_toe=True)
_ON_SAND = NeutralRule("jgj sand", 0.7, 0.8, firm_toe=True)
_ON_GRAVEL = NeutralRule("jgj gravel", 0.9, 0.9, firm_toe=True)
_ON_ROCK = NeutralRule("jgj rock", 1.0, 1.0, firm_toe=True)

_BEARING = Choice("way the pile bears under JGJ 94, friction or end", ("friction", "end"), {"end bearing": "end"})
GroupFactor = Annotated[Any, Quantity("ηn", "", "group factor on drag under JGJ 94", "(0, 1]", (0.1, 1))]
SafetyFactor = Annotated[Any, Quantity("K", "", "factor of safety under JGJ 94", q.POSITIVE, (1, 5))]
_LOW_FACTOR = Rule("advice", lambda safety_factor: safety_factor < SAFETY_FACTOR, "JGJ 94's factor of safety is 2")


@formula(SOURCE)
def jgj_xi(
    soil: Annotated[Any, _SOILS], bound: q.Bound
) -> Annotated[Any, Quantity("ξn", "", "ratio of unit drag to effective stress")]:
    """The factor ξn on σ′v, to be given as a layer's `beta` or `beta_drag`. Displacement piles and fill take the
    upper value. JGJ 94 caps the unit drag at the layer's positive friction.

    >>> jgj_xi("soft soil", "upper")
    0.25
    """
    return pick(soil, {name: pick(bound, {"lower": low, "upper": high}) for name, (low, high) in _XI.items()})


@formula(
    SOURCE,
    Rule(
        "refuse",
        lambda spacing_x, spacing_y, diameter: np.minimum(spacing_x, spacing_y) < diameter,
        "the piles overlap; the spacing is from centre to centre",
    ),
)
def jgj_group_factor(
    spacing_x: Annotated[Any, Quantity("sx", "m", "spacing of the piles one way", q.POSITIVE, (0.3, 30))],
    spacing_y: Annotated[Any, Quantity("sy", "m", "spacing of the piles the other way", q.POSITIVE, (0.3, 30))],
    diameter: Annotated[Any, Quantity("d", "m", "diameter of the pile", q.POSITIVE, (0.05, 5))],
    friction: Annotated[Any, Quantity("qn", "kPa", "mean unit drag above the neutral plane", usual=(0, 300))],
    unit_weight: Annotated[
        Any, Quantity("γm", "kN/m³", "mean unit weight above the plane, buoyant under water", q.POSITIVE, (1, 30))
    ],
) -> GroupFactor:
    """The share ηn of a single pile's drag that a pile in a group takes, at most 1. Give it as `eta_jgj`.

    >>> round(jgj_group_factor(2, 2, 0.8, 24, 8), 3)
    0.497
    """
    return np.minimum(
        step("ηn,0", spacing_x * spacing_y / (np.pi * diameter * (friction / unit_weight + diameter / 4))), 1
    )


@formula(SOURCE, _LOW_FACTOR)
def jgj_friction_pile(
    load: q.Load, toe: q.Toe, shaft: q.Shaft, safety_factor: SafetyFactor = SAFETY_FACTOR
) -> q.Utilisation:
    """Utilisation of the ground under a friction pile, which has no resistance above the neutral plane and no drag.
    Give the whole load, live load included. Settlement must be checked as well.

    >>> jgj_friction_pile(600, 1000, 3000)
    0.3
    """
    return load / step("Ra", (toe + shaft) / safety_factor)


@formula(SOURCE, _LOW_FACTOR)
def jgj_geotechnical(
    load: q.Load,
    toe: q.Toe,
    shaft: q.Shaft,
    drag: q.Drag,
    eta: GroupFactor,
    safety_factor: SafetyFactor = SAFETY_FACTOR,
) -> q.Utilisation:
    """Utilisation of the ground under an end-bearing pile, with drag. Give the whole load, live load included.

    >>> jgj_geotechnical(600, 3000, 1000, 400, 1)
    0.5
    """
    return (load + eta * drag) / step("Ra", (toe + shaft) / safety_factor)


# The checks of a pile in layered ground. Live load acts together with drag.

_BEARS_ON_ITS_TOE, _PLANE_BY_TABLE, _MEANS_ARE_CAPPED = "jgj: end bearing", "jgj: plane", "jgj: capped means"


def without_drag(site: Site) -> Balance:
    """Q + Ql ≤ (Qp + Qpsf) / K. It is all that a friction pile needs."""
    return _without_drag(site, _with_plane_assumed(site))


def _without_drag(site: Site, own: Site) -> Balance:
    site.needs("bearing")
    load, factor = site.needs("load"), otherwise(site["safety_factor_jgj"], SAFETY_FACTOR)
    site.warn("advice", factor < SAFETY_FACTOR, f"safety_factor_jgj is low: {_LOW_FACTOR.why}")
    toe, shaft = site.toe_resistance, own.shaft_resistance
    terms = {"Q": load, "Ql": site["live_load"], "Qp": toe, "Qpsf": shaft, "K": factor}
    return Balance(load, 1, site["live_load"], (toe + shaft) / factor, terms)


def with_drag(site: Site) -> Balance:
    """Q + Ql + ηn·drag ≤ (Qp + Qpsf) / K for an end-bearing pile. For a friction pile the drag does not count."""
    own = _with_plane_assumed(site)
    balance, eta, drag = _without_drag(site, own), _group_factor(site), own.drag
    if _MEANS_ARE_CAPPED in site.assumed:
        drag = drag + _lost_to_caps(own)
    counts = site["bearing"] == "end"
    if _BEARS_ON_ITS_TOE in site.assumed:
        counts = counts | _looks_end_bearing(site)
    site.warn("note", ~counts, "JGJ 94 does not count the drag on a friction pile against the ground")
    if site.remarks is not None and site.has_drag_values:
        uncapped = counts & (drag > 1.001 * force_between(site.shaft, site["cutoff"], site.plane))
        site.warn("advice", uncapped, "the drag is above the positive friction, at which JGJ 94 would let you cap it")
    terms = {**balance.terms, "ke": counts.astype(float), "ηn": eta, "Qnsf": drag}
    return balance._replace(other_demand=site["live_load"] + counts * eta * drag, terms=terms)


def _group_factor(site: Site) -> Array:
    """`eta_jgj`, or else `eta`. A friction pile needs neither."""
    is_end_bearing, is_borrowed = site["bearing"] == "end", ~site.has("eta_jgj")
    site.needs("eta_jgj", is_end_bearing & ~site.has("eta"), instead="eta")
    why = "eta = {} is taken as JGJ 94's group factor ηn, which is not CP4's η: give eta_jgj (1 for a single pile)"
    site.warn("advice", is_end_bearing & is_borrowed & (site["eta"] < 1), lambda i: why.format(shown(site["eta"][i])))
    return otherwise(site["eta_jgj"], np.where(is_end_bearing, site["eta"], 1))


def _is_friction_pile(site: Site) -> Array:
    return site["bearing"] == "friction"


# What could give a PASS that the code would not.


def _looks_end_bearing(site: Site) -> Array:
    """Our own screen: the toe is on rock, or it gives more than the shaft below the plane does."""
    on_rock = (site.layers.bearing.way[site.toe_layer] == ROCK) | np.isin(site["neutral"], ("rock", _ON_ROCK.word))
    return on_rock | (site.toe_resistance > site.shaft_resistance)


def _highest_plane(site: Site) -> Array:
    """The least depth in JGJ 94's table for the ground at the toe, as far as its row shows what that is."""
    way, phi = site.layers.bearing.way[site.toe_layer], site.layers.bearing.phi[site.toe_layer]
    on_rock, on_sand, on_clay = (
        depth_by_rule(rule, np.array("lower"), site["cutoff"], site.toe, site.settling_base)
        for rule in (_ON_ROCK, _ON_SAND, _ON_CLAY)
    )
    depth = np.select([way == ROCK, (way == DRAINED) & (phi >= _SAND_PHI)], [on_rock, on_sand], on_clay)
    return np.where(site.ends_in_settling_soil, np.nan, depth)  # the table is by the stratum that bears the toe


def _has_high_plane(site: Site) -> Array:
    return ~site.by_load_transfer & (site.plane.round(DIGITS) < _highest_plane(site).round(DIGITS))


def _with_plane_assumed(site: Site) -> Site:
    if _PLANE_BY_TABLE not in site.assumed:
        return site
    is_high = _has_high_plane(site)
    neutral = np.where(is_high, TYPED_DEPTH, site["neutral"])
    own = site.trial(neutral=neutral, neutral_depth=np.where(is_high, _highest_plane(site), site["neutral_depth"]))
    own.faults = site.faults  # what it lacks, the check lacks
    return own


def _lost_to_caps(site: Site) -> Array:
    """In kN. `fs_limit` caps each point of a layer, which leaves less drag than a cap on the layer's mean does."""
    layers, lost = site.layers.for_drag, np.zeros(len(site))
    limit = layers.friction.limit
    uncapped = shaft_with(site, partial(friction_by_method, layers.friction, layers.strata))
    at_limit = shaft_with(site, lambda layer, depth, _: np.broadcast_to(limit[layer], depth.shape))
    first, last = np.array([(hole.log[0], hole.log[-1]) for hole in layers.boreholes])[site.hole].T
    for place in range((last - first).max() + 1):
        layer = np.minimum(first + place, last)
        top, base = (np.clip(depth[layer], site["cutoff"], site.plane) for depth in layers.strata[:2])
        by_mean = np.minimum(force_between(uncapped, top, base), force_between(at_limit, top, base))
        gain = np.maximum(by_mean - force_between(site.dragging_shaft, top, base), 0)
        lost += np.where(first + place <= last, gain, 0)
    return lost


def _has_capped_drag(site: Site) -> Array:
    return site.first_layer(~np.isnan(site.layers.friction.limit), site["cutoff"], site.toe) >= 0


_DOUBTS = (
    Doubt(
        lambda site: site.needed_by(_is_friction_pile(site), _looks_end_bearing) == 1,
        lambda site: site.assuming(_BEARS_ON_ITS_TOE),
        lambda _: "the pile is end-bearing under JGJ 94, since its toe is on rock or gives most of its resistance",
        "bearing = end",
    ),
    Doubt(
        lambda site: site.needed_by(site.has("bearing"), _has_high_plane) == 1,
        lambda site: site.assuming(_PLANE_BY_TABLE),
        lambda site: f"the plane is at {shown(_highest_plane(site)[0], 3)} m, the least in JGJ 94's table for this toe",
        "neutral as JGJ 94's rule for the ground at the toe, or load transfer",
    ),
    Doubt(
        lambda site: site.needed_by(site.has("bearing"), _has_capped_drag) == 1,
        lambda site: site.assuming(_MEANS_ARE_CAPPED),
        lambda _: "fs_limit caps each layer's mean drag, as in JGJ 94's examples, and not each point",
        "the capped mean as fs_drag",
    ),
)

JGJ = DesignCode(
    key="jgj94",
    title="China's JGJ 94-2008",
    aliases=("jgj", "jgj 94-2008"),
    ground=[
        Check(
            "JGJ 94",
            "geotechnical, with drag if end-bearing",
            with_drag,
            SOURCE,
            with_drag=True,
            equation="Q + Ql + ke × ηn × Qnsf ≤ (Qp + Qpsf) / K",
        ),
        Check(
            "JGJ 94",
            "geotechnical, without drag",
            without_drag,
            SOURCE,
            with_drag=False,
            equation="Q + Ql ≤ (Qp + Qpsf) / K",
        ),
    ],
    outlook=Outlook(
        plane="0.5 to 1.0 of the settling soil, by the ground at the toe",
        drag_counts="For an end-bearing pile, times ηn; not for a friction pile",
        live_load_acts="Yes",
        sourcing="Second-hand: as given in Hunan University's course text, and agreeing with published examination "
        "answers. The ranges of ξn rest on that text alone. The notes to the table of neutral points were not seen, "
        "nor was a check of the section or a test load.",
    ),
    symbols={
        "ke": "1 for an end-bearing pile, and 0 for a friction pile",
        "ηn": "group factor on the drag",
        "K": f"factor of safety: {SAFETY_FACTOR}, unless you give your own",
    },
    labels=[
        Label("bearing", _BEARING, may_be_a_note=True),
        Label("eta_jgj", q.kind_of(GroupFactor), "ηn", may_be_a_note=True),
        Label("safety_factor_jgj", q.kind_of(SafetyFactor), may_be_a_note=True),
        PILE.by_name["eta"],
    ],
    neutral_rules=[_ON_CLAY, _ON_SAND, _ON_GRAVEL, _ON_ROCK],
    leaves_drag_out=_is_friction_pile,
    doubts=_DOUBTS,
)
