"""Hong Kong's Code of Practice for Foundations 2017. Loads are unfactored, and live load acts together with drag."""

from dataclasses import replace
from typing import Annotated, Any

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.expression import otherwise, pick, step
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import HONG_KONG_2017, Source
from xlnsf.catalogue.values import shown
from xlnsf.codes.design_code import Balance, Check, DesignCode, Outlook, TestLoad, always
from xlnsf.codes.sections import where_most_used
from xlnsf.inputs.labels import PILE
from xlnsf.inputs.table import Missing
from xlnsf.inputs.vocabulary import Label
from xlnsf.mechanics import Array

LEAST_SAFETY_FACTOR, BY_STATIC_FORMULA = 2, 3  # §5.3.2(1)
USUAL_GROUP_FACTOR, LEAST_GROUP = 0.85, 5  # §5.1.2: the factor, and the number of piles from which it holds
TEST_FACTOR = 2  # §5.2.3 and §8.4(b)
_SHARE_OF_STRENGTH = {"driven precast": 0.2, "driven steel": 0.3, "prebored steel": 0.5, "jacked steel": 0.5}  # §2.5.5
_ROUNDING = 1e-6

LiveLoad = Annotated[Any, replace(q.kind_of(q.Load), symbol="Ql", about="live load on the pile's head")]
DeadLoad = Annotated[Any, replace(q.kind_of(q.Load), symbol="Q", about="dead load on the pile's head")]
FirmShaft = Annotated[
    Any, replace(q.kind_of(q.Shaft), symbol="Qs,firm", about="ultimate shaft friction below the consolidating strata")
]
GroupFactor = Annotated[
    Any, Quantity("ηg", "", "Hong Kong's group reduction factor, on both capacity and drag", "(0, 1]", (0.5, 1))
]
SectionCapacity = Annotated[
    Any, replace(q.kind_of(q.StructuralResistance), symbol="Rst", about="allowable force in the section, unfactored")
]
TestFactor = Annotated[Any, Quantity("Ft", "", "multiple of the allowable capacity in a test", q.POSITIVE, (1, 3))]
Approach = Annotated[
    Any,
    Choice(
        "approach to drag", ("conventional", "alternative"), {"hk": "conventional", "hk alternative": "alternative"}
    ),
]

_TOO_LOW = Rule(
    "advice",
    lambda safety_factor: safety_factor < LEAST_SAFETY_FACTOR,
    "this does not comply with the Hong Kong code, whose least factor of safety is 2 (§5.3.2)",
)
_LOW_IF_DRIVEN = Rule(
    "advice",
    lambda safety_factor: (safety_factor >= LEAST_SAFETY_FACTOR) & (safety_factor < BY_STATIC_FORMULA),
    "the Hong Kong code generally asks for 3 where a driven pile's capacity comes from a static formula (§5.3.2)",
)


def _clauses(place: str) -> Source:
    return Source(HONG_KONG_2017, place)


@formula(_clauses("§5.1.2 and §5.3.2"), _TOO_LOW, _LOW_IF_DRIVEN)
def hk_capacity(
    toe: q.Toe, shaft: FirmShaft, safety_factor: q.SafetyFactor, group_factor: GroupFactor = 1
) -> Annotated[Any, Quantity("Pc", "kN", "allowable capacity of the ground")]:
    """Allowable capacity of the ground. The consolidating strata, and all above them, add nothing to it.

    >>> hk_capacity(2000, 4000, 3)
    2000.0
    """
    return group_factor * (toe + shaft) / safety_factor


@formula(_clauses("§5.2.2"), _TOO_LOW, _LOW_IF_DRIVEN)
def hk_allowable(
    toe: q.Toe, shaft: FirmShaft, drag: q.Drag, safety_factor: q.SafetyFactor, group_factor: GroupFactor = 1
) -> q.AllowableLoad:
    """Allowable dead and live load together, by the conventional approach. It is negative where the drag alone is
    too much.

    >>> hk_allowable(2000, 4000, 400, 3, 0.85)
    1360.0
    """
    return step("Pc", hk_capacity.body(toe, shaft, safety_factor, group_factor)) - group_factor * drag


@formula(_clauses("§5.2.2"), _TOO_LOW, _LOW_IF_DRIVEN)
def hk_geotechnical(
    load: DeadLoad,
    live_load: LiveLoad,
    toe: q.Toe,
    shaft: FirmShaft,
    drag: q.Drag,
    safety_factor: q.SafetyFactor,
    group_factor: GroupFactor = 1,
) -> q.Utilisation:
    """Utilisation of the ground by the conventional approach, in which live load and drag act together. The case
    with wind is not checked.

    >>> hk_geotechnical(900, 200, 2000, 4000, 400, 3)
    0.75
    """
    capacity = step("Pc", hk_capacity.body(toe, shaft, safety_factor, group_factor))
    return (load + live_load + group_factor * drag) / capacity


@formula(_clauses("§5.2.3(a)"), _TOO_LOW, _LOW_IF_DRIVEN)
def hk_alternative(
    load: DeadLoad,
    live_load: LiveLoad,
    toe: q.Toe,
    shaft: FirmShaft,
    safety_factor: q.SafetyFactor,
    group_factor: GroupFactor = 1,
) -> q.Utilisation:
    """Utilisation of the ground by the alternative approach, which leaves drag out. The section and the settlement
    must then be checked with drag. The case with wind is not checked.

    >>> hk_alternative(900, 200, 2000, 4000, 3)
    0.55
    """
    return (load + live_load) / step("Pc", hk_capacity.body(toe, shaft, safety_factor, group_factor))


@formula(_clauses("§2.5.5(2) and (4)"))
def hk_section_capacity(
    pile: Annotated[Any, Choice("kind of pile", tuple(_SHARE_OF_STRENGTH), {"pre-bored steel": "prebored steel"})],
    strength: Annotated[
        Any, Quantity("f", "MPa", "cube strength of the concrete, or yield stress of the steel", q.POSITIVE, (15, 700))
    ],
    area: Annotated[Any, replace(q.kind_of(q.Area), symbol="Ac", about="net area of the concrete or the steel")],
    share: Annotated[Any, Quantity("k", "", "your own allowable share of the strength", "(0, 1]", (0.1, 0.6))] = None,
) -> SectionCapacity:
    """Allowable force in a section: 0.2 of the cube strength in a driven precast pile, 0.3 of the yield stress in
    driven steel with a factor of safety of 2 on driving, and 0.5 in prebored or jacked steel. A pile cast in place
    is designed to the code for concrete instead. Buckling is not checked.

    >>> hk_section_capacity("driven precast", 50, 0.25)
    2500.0
    """
    return 1000 * step("k", otherwise(share, pick(pile, _SHARE_OF_STRENGTH))) * strength * area


@formula(_clauses("§5.2.2 and §5.2.3(b)"))
def hk_structural(
    load: DeadLoad, live_load: LiveLoad, drag: q.Drag, section_capacity: SectionCapacity, group_factor: GroupFactor = 1
) -> q.Utilisation:
    """Utilisation of the section, in either approach. Give a group factor only if it has reduced the capacity of the
    ground too.

    >>> hk_structural(900, 200, 400, 2500)
    0.6
    """
    return (load + live_load + group_factor * drag) / section_capacity


@formula(_clauses("§5.2.3 and §8.4"))
def hk_test_load(
    approach: Approach,
    capacity: Annotated[
        Any, replace(q.kind_of(q.Load), symbol="Pc", about="allowable capacity of one pile, not its working load")
    ],
    drag: q.Drag,
    test_factor: TestFactor = TEST_FACTOR,
) -> Annotated[Any, Quantity("Qtest", "kN", "load in the test")]:
    """The least load of a static test under the 2017 edition: twice the allowable capacity, and in the alternative
    approach the drag as well. Neither takes a group factor.

    >>> hk_test_load("alternative", 2000, 400)
    4400.0
    """
    return test_factor * capacity + step("b", pick(approach, {"conventional": 0, "alternative": 1})) * drag


# The checks of a pile in layered ground.


def with_own_plane(site: Site) -> Site:
    """Where `neutral` is blank, the consolidating strata drag over their whole depth (§5.2.2)."""
    is_given = site.has("neutral")
    return site if is_given.all() else site.trial(neutral=np.where(is_given, site["neutral"], "base"))


def _consolidating_base(site: Site) -> Array:
    """The depth on the pile, in m, down to which the ground gives no resistance (§5.2.1)."""
    layers, base = site.layers, site.settling_base

    def unanswered(i: int) -> Missing:
        layer = next(each for each in layers.boreholes[site.hole[i]].log if "settles" not in layers.rows[each])
        return layers.missing(layer, "settles", "the Hong Kong code needs to know which layers consolidate")

    site.faults.add(np.isnan(base), unanswered)
    return np.clip(base, site["cutoff"], site.toe)


def _whole_drag(site: Site) -> Array:
    """In kN, with the full friction over the whole depth of the consolidating strata."""
    quiet = site.quietly()
    return quiet.friction_between(site["cutoff"], _consolidating_base(quiet), drags=True)


def _drag(site: Site) -> Array:
    """In kN, down to the neutral plane. Less than the whole is the user's "more accurate assessment" of §5.2.2."""
    _consolidating_base(site)
    own = with_own_plane(site)
    drag = own.drag
    if own is not site:
        site.faults.adopt(own.faults)
    if site.remarks is not None:
        whole = _whole_drag(site)
        why = (
            "the drag that neutral gives is taken as better assessed; otherwise the Hong Kong code takes the {:.0f} kN "
            "of the whole consolidating depth (§5.2.2), as neutral = base does"
        )
        site.warn("advice", drag < whole * (1 - _ROUNDING), lambda i: why.format(whole[i]))
        site.warn("note", site["eta"] < 1, "The Hong Kong code does not use eta")
    return drag


def _resistances(site: Site) -> tuple[Array, Array]:
    """The toe, and the shaft below both the consolidating strata and the neutral plane, in kN."""
    base, own = _consolidating_base(site), with_own_plane(site)
    shaft = site.friction_between(np.maximum(base, own.plane), site.toe)
    if own is not site:
        site.faults.adopt(own.faults)
    # A toe at the very end of the log stands in the last layer, unless its resistance is typed.
    sinks = site.ends_in_settling_soil | (site.layers.settles[site.toe_layer] & ~site.has("toe_resistance"))
    why = "the toe is in or above a consolidating stratum, so under the Hong Kong code it is given no resistance"
    site.warn("advice", sinks, why)
    toe = np.where(sinks, 0, site.needed_by(~sinks, lambda firm: firm.toe_resistance))
    why = "in Hong Kong, adding shaft to toe in a pile that is not driven needs justification (§5.3.2(2))"
    site.warn("advice", np.isin(site["pile_type"], ("bored", "cfa")) & (toe > 0) & (shaft > 0), why)
    return toe, shaft


def _safety_factor(site: Site) -> Array:
    """`safety_factor_hk`, or else `safety_factor`. Below 2 the code allows no design, so no check is made."""
    is_own = site.has("safety_factor_hk")
    factor = np.where(is_own, site["safety_factor_hk"], site.needs("safety_factor", ~is_own, "safety_factor_hk"))

    def said(rule: Rule, i: int) -> str:
        return f"{'safety_factor_hk' if is_own[i] else 'safety_factor'} = {shown(factor[i])}: {rule.why}"

    # As a missing input it leaves the other codes' rows standing, since a low safety_factor may be meant for them.
    wanted = f"a safety_factor_hk of {LEAST_SAFETY_FACTOR} or more"
    site.faults.add(
        _TOO_LOW.when(factor), lambda i: Missing(f"{site.where(i)}: {said(_TOO_LOW, i)}; give {wanted}", wanted)
    )
    may_be_driven = np.isin(site["pile_type"], ("driven", ""))
    site.warn("advice", _LOW_IF_DRIVEN.when(factor) & may_be_driven, lambda i: said(_LOW_IF_DRIVEN, i))
    return factor


def _group_factor(site: Site) -> Array:
    """1 unless it is given."""
    factor, count = otherwise(site["group_factor"], 1), site["rows"] * site["columns"]
    why = "no group_factor is given; five or more friction piles generally take 0.85 in Hong Kong (§5.1.2)"
    site.warn("advice", (count >= LEAST_GROUP) & ~site.has("group_factor"), why)
    why = "group_factor needs justifying: the Hong Kong code offers 0.85, for five or more piles (§5.1.2)"
    site.warn("advice", (factor < 1) & ((factor != USUAL_GROUP_FACTOR) | (count < LEAST_GROUP)), why)
    return factor


def ground_without_drag(site: Site) -> Balance:
    """Q + Ql ≤ ηg·(Qp + Qs,firm) / Fs."""
    load, factor, group = site.needs("load"), _safety_factor(site), _group_factor(site)
    toe, shaft = _resistances(site)
    terms = {"Q": load, "Ql": site["live_load"], "ηg": group, "Qp": toe, "Qs,firm": shaft, "Fs": factor}
    return Balance(load, 1, site["live_load"], hk_capacity.body(toe, shaft, factor, group), terms)


def _with_drag(site: Site, balance: Balance) -> Balance:
    """The same check with ηg·drag added to its demand."""
    drag, group = _drag(site), balance.terms["ηg"]
    return balance._replace(other_demand=balance.other_demand + group * drag, terms={**balance.terms, "Qnsf": drag})


def _warn_if_whole_drag_fails(site: Site, balance: Balance, what: str) -> None:
    if site.remarks is not None:
        more = balance.terms["ηg"] * (_whole_drag(site) - balance.terms["Qnsf"])
        used = (balance.demand + more) / balance.resistance
        why = "with the drag of the whole consolidating depth, the utilisation of the {} is {:.3f}"
        site.warn("advice", (balance.utilisation <= 1) & (used > 1), lambda i: why.format(what, used[i]))


def ground_with_drag(site: Site) -> Balance:
    """Q + Ql + ηg·drag ≤ ηg·(Qp + Qs,firm) / Fs."""
    balance = _with_drag(site, ground_without_drag(site))
    _warn_if_whole_drag_fails(site, balance, "ground")
    return balance


def section_with_drag(site: Site) -> Balance:
    """Q + Ql + ηg·drag ≤ the allowable force in the section."""
    load, capacity = site.needs("load"), site.needs("section_capacity")
    terms = {"Q": load, "Ql": site["live_load"], "ηg": _group_factor(site), "Rst": capacity}
    balance = _with_drag(site, Balance(load, 1, site["live_load"], capacity, terms))
    _warn_if_whole_drag_fails(site, balance, "section")
    return balance


def _single_capacity(site: Site) -> Array:
    """Pc of one pile, in kN. A test makes no allowance for the group (§8.4(a))."""
    factor = _safety_factor(site)
    return hk_capacity.body(*_resistances(site), factor, 1)


def conventional_test_load(site: Site) -> Array:
    """Twice the pile's allowable capacity, which is the lesser of the ground's and the section's (§5.3)."""
    capacity = _single_capacity(site)
    capacity = np.minimum(capacity, otherwise(site["section_capacity"], capacity))
    return hk_test_load.body("conventional", capacity, 0, otherwise(site["test_factor_hk"], TEST_FACTOR))


def alternative_test_load(site: Site) -> Array:
    """2·Pc + drag."""
    factor = otherwise(site["test_factor_hk"], TEST_FACTOR)
    return hk_test_load.body("alternative", _single_capacity(site), _drag(site), factor)


def _section_check(name: str, clause: str) -> Check:
    return Check(
        name,
        "structural, with drag",
        where_most_used(section_with_drag, is_typed=True),
        _clauses(clause),
        with_drag=True,
        only_with="section_capacity",
        equation="Q + Ql + ηg × Qnsf ≤ Rst",
    )


_CONVENTIONAL, _ALTERNATIVE = "HK 2017", "HK 2017 alternative"
_OWN_SAFETY_FACTOR = Quantity(
    "Fs", "", "factor of safety under the Hong Kong code, in place of safety_factor", q.POSITIVE, (1, 5)
)
_SYMBOLS = {
    "Qs,firm": "ultimate shaft resistance below the consolidating strata, or below the neutral plane if that is deeper",
    "ηg": "group reduction factor, on both capacity and drag; 1 unless you give it",
    "Ft": f"multiple of the allowable capacity in a test: {TEST_FACTOR} unless you give it",
}

HK = DesignCode(
    key="hk",
    title="Hong Kong's Code of Practice for Foundations 2017, conventional approach",
    aliases=["hk conventional", "hk 2017"],
    ground=[
        Check(
            _CONVENTIONAL,
            "geotechnical, with drag",
            ground_with_drag,
            hk_geotechnical.source,
            with_drag=True,
            equation="Q + Ql + ηg × Qnsf ≤ ηg × (Qp + Qs,firm) / Fs",
        )
    ],
    section=[_section_check(_CONVENTIONAL, "§5.2.2 and §5.3.1")],
    test_load=TestLoad(_CONVENTIONAL, conventional_test_load, _clauses("§5.3 and §8.4(b)"), "Ft × Pns"),
    outlook=Outlook(
        plane="At the base of the consolidating strata, unless the drag is better assessed",
        drag_counts="Yes",
        live_load_acts="Yes",
        sourcing="First-hand: the code's own text was read. Its one example is from a student's notes.",
    ),
    symbols=_SYMBOLS | {"Pns": "allowable capacity of one pile: (Qp + Qs,firm) / Fs, or Rst if that is less"},
    labels=[
        PILE.by_name["safety_factor"],
        PILE.by_name["pile_type"],
        Label("safety_factor_hk", _OWN_SAFETY_FACTOR, may_be_a_note=True),
        Label("group_factor", q.kind_of(GroupFactor), "group reduction factor", may_be_a_note=True),
        Label("section_capacity", q.kind_of(SectionCapacity), may_be_a_note=True),
        Label("test_factor_hk", q.kind_of(TestFactor), may_be_a_note=True),
    ],
    not_covered=["the cases with wind"],
    own_plane=with_own_plane,
)

HK_ALTERNATIVE = replace(
    HK,
    key="hk alternative",
    title="Hong Kong's Code of Practice for Foundations 2017, alternative approach",
    aliases=["hk 2017 alternative"],
    ground=[
        Check(
            _ALTERNATIVE,
            "geotechnical, without drag",
            ground_without_drag,
            hk_alternative.source,
            with_drag=False,
            equation="Q + Ql ≤ ηg × (Qp + Qs,firm) / Fs",
        )
    ],
    section=[_section_check(_ALTERNATIVE, "§5.2.3(b)")],
    test_load=TestLoad(_ALTERNATIVE, alternative_test_load, hk_test_load.source, "Ft × (Qp + Qs,firm) / Fs + Qnsf"),
    outlook=HK.outlook._replace(drag_counts="No: settlement is checked instead", live_load_acts="Yes, in the section"),
    symbols=_SYMBOLS,
    leaves_drag_out=always,
)
