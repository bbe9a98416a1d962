"""Eurocode 7 (EN 1997-1), with the recommended values or the UK National Annex."""

from functools import partial
from typing import Annotated, Any

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.errors import NA, CellError
from xlnsf.catalogue.expression import otherwise, pick, step
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import RAISON_2012, Source, second_hand
from xlnsf.catalogue.values import shown
from xlnsf.codes.design_code import Balance, Check, DesignCode, Outlook
from xlnsf.codes.load_tests import by_wong
from xlnsf.codes.sections import where_most_used
from xlnsf.inputs.labels import PILE, factor_label
from xlnsf.inputs.table import Missing
from xlnsf.inputs.vocabulary import Label
from xlnsf.mechanics import Array

STANDARD = second_hand("EN 1997-1 and its UK National Annex")
_EXAMPLE = Source(RAISON_2012, "worked example", after="EN 1997-1")
OnShaft = Annotated[Any, Quantity("γs", "", "partial factor on the shaft", q.POSITIVE, (1, 3))]
OnBase = Annotated[Any, Quantity("γb", "", "partial factor on the base", q.POSITIVE, (1, 3))]

# R1, R2, R4, UK R4, UK R4 with settlement verified
_RESISTANCE_FACTORS = {
    "base": {
        "driven": (1.0, 1.1, 1.3, 1.7, 1.5),
        "bored": (1.25, 1.1, 1.6, 2.0, 1.7),
        "cfa": (1.1, 1.1, 1.45, 2.0, 1.7),
    },
    "shaft": {
        "driven": (1.0, 1.1, 1.3, 1.5, 1.3),
        "bored": (1.0, 1.1, 1.3, 1.6, 1.4),
        "cfa": (1.0, 1.1, 1.3, 1.6, 1.4),
    },
}
_PARTS = Choice(
    "resistance that is factored",
    ("base", "shaft", "tension"),
    {"toe": "base", "gamma b": "base", "gamma s": "shaft", "gamma t": "tension"},
)


def resistance_factor(part: str, pile_type: Any, factor_set: Any, annex: Any, sls_verified: Any) -> Any:
    table = _RESISTANCE_FACTORS[part]
    r1, r2, r4, uk, verified = (pick(pile_type, {name: row[i] for name, row in table.items()}) for i in range(5))
    uk_sets = pick(factor_set, {"r1": 1.0, "r4": pick(sls_verified, {"no": uk, "yes": verified})})
    return pick(annex, {"recommended": pick(factor_set, {"r1": r1, "r2": r2, "r4": r4}), "uk": uk_sets})


@formula(
    STANDARD,
    no_answer=CellError(
        NA,
        "xlnsf holds no such factor (the UK annex has no R2; for tension there is only Raison's, for a driven "
        "pile in UK R4 with settlement verified): type it in from the standard",
    ),
)
def ec7_factor(
    factor: Annotated[Any, _PARTS],
    pile_type: q.PileType,
    factor_set: Annotated[Any, Choice("set of resistance factors", ("r1", "r2", "r4"))],
    annex: q.Annex,
    sls_verified: q.Verified = "no",
) -> q.PartialFactor:
    """Partial factor on a pile's resistance. The values are from secondary sources: check them, and type your
    own where they differ.

    >>> ec7_factor("base", "driven", "R4", "UK", True)
    1.5
    """
    tension: Any = 1.7
    for choice, word in ((sls_verified, "yes"), (pile_type, "driven"), (factor_set, "r4"), (annex, "uk")):
        tension = pick(choice, {word: tension})
    parts = {part: resistance_factor(part, pile_type, factor_set, annex, sls_verified) for part in _RESISTANCE_FACTORS}
    return pick(factor, parts | {"tension": tension})


@formula(STANDARD)
def ec7_action_factor(
    action: Annotated[Any, Choice("kind of action", ("permanent", "variable"))],
    factor_set: Annotated[Any, Choice("set of action factors", ("a1", "a2"))],
) -> q.PartialFactor:
    """Partial factor on an unfavourable action. The values are from secondary sources: check them.

    >>> ec7_action_factor("variable", "A2")
    1.3
    """
    permanent, variable = pick(factor_set, {"a1": 1.35, "a2": 1.0}), pick(factor_set, {"a1": 1.5, "a2": 1.3})
    return pick(action, {"permanent": permanent, "variable": variable})


@formula(Source(RAISON_2012, "summary page", after="EN 1997-1"))
def ec7_design_drag(drag: q.Drag, drainage: q.Drainage, factor: q.PartialFactor = None) -> q.DesignDrag:
    """Design drag load in DA1-2: the characteristic drag times the M2 factor. `factor` overrides it.

    >>> round(ec7_design_drag(276, "drained"))
    345
    """
    return step("γM", otherwise(factor, pick(drainage, {"drained": 1.25, "undrained": 1.4}))) * drag


@formula(_EXAMPLE)
def ec7_resistance(
    shaft: q.Shaft,
    toe: q.Toe,
    design_drag: q.DesignDrag,
    model_factor: q.ModelFactor,
    gamma_s: OnShaft,
    gamma_b: OnBase,
) -> Annotated[Any, Quantity("Rcd", "kN", "design resistance, net of drag", q.ANY)]:
    """Design resistance in compression, less the design drag. The UK model factor is 1.4, or 1.2 with a load
    test to failure.

    >>> round(ec7_resistance(725, 969, 0, 1.2, 1.3, 1.5))
    1003
    """
    return step("Rsk", shaft / model_factor) / gamma_s + step("Rbk", toe / model_factor) / gamma_b - design_drag


@formula(_EXAMPLE)
def ec7_tension(
    shaft: q.Shaft,
    model_factor: q.ModelFactor,
    gamma_t: Annotated[Any, Quantity("γt", "", "partial factor on the shaft in tension", q.POSITIVE, (1, 3))],
) -> Annotated[Any, Quantity("Rtd", "kN", "design resistance in tension")]:
    """Design resistance in tension.

    >>> round(ec7_tension(474, 1.2, 1.7))
    232
    """
    return step("Rsk", shaft / model_factor) / gamma_t


@formula(STANDARD)
def ec7_geotechnical(
    load: q.Load,
    design_drag: q.DesignDrag,
    toe: q.Toe,
    shaft: q.Shaft,
    model_factor: q.ModelFactor,
    gamma_g: Annotated[Any, Quantity("γG", "", "partial factor on the sustained load", q.POSITIVE, (1, 3))],
    gamma_s: OnShaft,
    gamma_b: OnBase,
) -> q.Utilisation:
    """Utilisation of the ground, with drag. In DA1-1 and DA2 the design drag is γG times the drag, and in DA1-2 it is
    that of EC7_DESIGN_DRAG. For the case with live load, give γQ times that load in its place.

    >>> ec7_geotechnical(600, 200, 1500, 1300, 1.25, 1, 1.3, 1.5)
    0.5
    """
    resistance = ec7_resistance.body(shaft, toe, 0, model_factor, gamma_s, gamma_b)
    return step("Fcd", gamma_g * load + design_drag) / step("Rcd", resistance)


# The checks of a pile in layered ground. Drag and live load are separate cases.

UK_MODEL_FACTOR = 1.4  # without a load test to failure
_NO_DA2 = Missing("the UK annex has no DA2: choose ec7, which is DA1", "", brief="the UK annex has no DA2")
# The labels under which the user may give their own factors, in place of the second-hand ones.
OWN_ACTION_FACTORS = {"a1": ("gamma_g", "gamma_q"), "a2": ("gamma_g_a2", "gamma_q_a2")}
OWN_RESISTANCE_FACTORS = {
    "r4": ("gamma_s", "gamma_b"),
    "r1": ("gamma_s_r1", "gamma_b_r1"),
    "r2": ("gamma_s_r2", "gamma_b_r2"),
}
OWN_DRAG_FACTORS = {"drained": "gamma_drained", "undrained": "gamma_undrained"}


def design_drag(site: Site) -> Array:
    """The drag in DA1-2, in kN: each layer's, times the factor for its own drainage."""
    drainage = site.layers.for_drag.drainage
    parts = [
        ec7_design_drag.body(site.drag_from(drainage == kind), kind, site[label])
        for kind, label in OWN_DRAG_FACTORS.items()
    ]
    unknown = site.first_layer(drainage == "", site["cutoff"], site.plane)
    why = "EC7's factor on drag needs to know whether the layer is drained"
    site.faults.add(unknown >= 0, lambda i: site.layers.missing(unknown[i], "drainage", why))
    return parts[0] + parts[1]


def _design_drag_in_words(site: Site) -> str:
    terms = []
    for kind, label in OWN_DRAG_FACTORS.items():
        if drag := site.drag_from(site.layers.for_drag.drainage == kind)[0]:
            terms.append(f"{shown(ec7_design_drag.body(1, kind, site[label])[0])} × {shown(drag, 5)} ({kind})")
    return " = ".join(filter(None, [" + ".join(terms), f"{shown(design_drag(site)[0], 5)} kN"]))


def resistance_factors(site: Site, factor_set: str) -> list[Array]:
    """The model factor, γs and γb."""
    annex, pile_type = site.needs("annex"), site.needs("pile_type")
    factors = [otherwise(site.needs("model_factor", annex == "recommended"), UK_MODEL_FACTOR)]
    for part, label in zip(("shaft", "base"), OWN_RESISTANCE_FACTORS[factor_set], strict=True):
        if factor_set == "r2":
            site.faults.add((annex == "uk") & ~site.has(label), lambda _: _NO_DA2)
        held = resistance_factor(part, pile_type, factor_set, annex, site["sls_verified"])
        factors.append(otherwise(site[label], held))
    return factors


def design_actions(site: Site, factor_set: str, with_drag: bool) -> tuple[Array, Array, dict[str, Any]]:
    """γG; in kN, γG·drag in set A1, the design drag in set A2, or γQ·Ql; and the values behind them."""
    own_permanent, own_variable = OWN_ACTION_FACTORS[factor_set]
    on_permanent = otherwise(site[own_permanent], ec7_action_factor.body("permanent", factor_set))
    on_variable = otherwise(site[own_variable], ec7_action_factor.body("variable", factor_set))
    terms = {"Q": site["load"], "γG": on_permanent}
    if not with_drag:
        return on_permanent, on_variable * site["live_load"], terms | {"γQ": on_variable, "Ql": site["live_load"]}
    if factor_set == "a2":
        drag = design_drag(site)
        return on_permanent, drag, terms | {"Qnsf,d": drag}
    return on_permanent, on_permanent * site.drag, terms | {"Qnsf": site.drag}


def ground_check(actions: str, resistances: str, with_drag: bool, site: Site) -> Balance:
    """γG·Q + the design drag or live load ≤ (Qpsf / γs + Qp / γb) / model factor."""
    load, factors = site.needs("load"), resistance_factors(site, resistances)
    on_load, other_demand, terms = design_actions(site, actions, with_drag)
    resistance = ec7_resistance.body(site.shaft_resistance, site.toe_resistance, 0, *factors)
    terms |= {"Qpsf": site.shaft_resistance, "Qp": site.toe_resistance}
    return Balance(
        load, on_load, other_demand, resistance, terms | dict(zip(("γRd", "γs", "γb"), factors, strict=True))
    )


def section_check(actions: str, with_drag: bool, site: Site) -> Balance:
    """γG·Q + the design drag or live load ≤ the factored structural resistance that the user gives."""
    load, resistance = site.needs("load"), site.needs("resistance")
    on_load, other_demand, terms = design_actions(site, actions, with_drag)
    return Balance(load, on_load, other_demand, resistance, terms | {"Rst": resistance})


def _test_load(site: Site) -> Array:
    load = _BY_WONG.load(site)
    without_eta = _BY_WONG.load(site.quietly().trial(eta=np.ones(len(site))))
    why = "The test load uses η, as Wong's slide 63 does; his slide 57 has none, and gives {:.0f} kN"
    site.warn("note", without_eta > load, lambda i: why.format(without_eta[i]))
    return load


_LABELS = [
    PILE.by_name["resistance"],
    PILE.by_name["pile_type"],
    Label("annex", q.kind_of(q.Annex)),
    Label("sls_verified", q.kind_of(q.Verified), default="no"),
    Label("model_factor", q.kind_of(q.ModelFactor)),
    *(
        factor_label(label, f"{part}, set {factor_set.upper()}")
        for factor_set, labels in OWN_RESISTANCE_FACTORS.items()
        for part, label in zip(("shaft", "base"), labels, strict=True)
    ),
    *(
        factor_label(label, f"{action} actions, set {factor_set.upper()}")
        for factor_set, labels in OWN_ACTION_FACTORS.items()
        for action, label in zip(("permanent", "variable"), labels, strict=True)
    ),
    *(factor_label(label, f"{kind} drag, set M2") for kind, label in OWN_DRAG_FACTORS.items()),
]
_BY_WONG = by_wong("EC7", "ec7")
TEST_LOAD = _BY_WONG._replace(load=_test_load)
_OUTLOOK = Outlook(
    drag_counts="Yes, factored",
    live_load_acts="No",
    sourcing="Second-hand. Raison's (2012) example of DA1-2 reproduces from its printed inputs. The other factors "
    "are from secondary sources.",
)
_SYMBOLS = {
    "Qnsf,d": "design drag: each layer's drag times its own factor, for drained or undrained soil",
    "γs": "partial factor on the shaft",
    "γb": "partial factor on the base",
    "γRd": "model factor",
}
_DRAG_IN_SET = {"a1": "γG × Q + γG × Qnsf", "a2": "γG × Q + Qnsf,d"}


def _approach(name: str, actions: str, resistances: str) -> DesignCode:
    code = f"EC7 {name}"
    ground, section = [], []
    for case, with_drag in (("with drag", True), ("with live load", False)):
        demand = _DRAG_IN_SET[actions] if with_drag else "γG × Q + γQ × Ql"
        of_ground = partial(ground_check, actions, resistances, with_drag)
        equation = f"{demand} ≤ (Qpsf / γs + Qp / γb) / γRd"
        ground.append(Check(code, f"geotechnical, {case}", of_ground, STANDARD, with_drag, equation=equation))
        of_section = where_most_used(partial(section_check, actions, with_drag), is_typed=True)
        equation = f"{demand} ≤ Rst"
        section.append(Check(code, f"structural, {case}", of_section, STANDARD, with_drag, "resistance", equation))
    return DesignCode(
        key=name.lower(),
        title=f"Eurocode 7, {name} alone",
        ground=ground,
        section=section,
        labels=_LABELS,
        test_load=TEST_LOAD,
        aliases=[code.lower()],
        outlook=_OUTLOOK,
        symbols=_SYMBOLS,
        workings={"Qnsf,d": _design_drag_in_words},
        is_a_part=True,
    )


APPROACHES = _DA1_1, _DA1_2, _ = (
    _approach("DA1-1", "a1", "r1"),
    _approach("DA1-2", "a2", "r4"),
    _approach("DA2", "a1", "r2"),
)
EC7 = DesignCode(
    key="ec7",
    title="Eurocode 7, both combinations of DA1",
    ground=[*_DA1_1.ground, *_DA1_2.ground],
    section=[*_DA1_1.section, *_DA1_2.section],
    labels=_LABELS,
    test_load=TEST_LOAD,
    aliases=["ec7 da1", "da1"],
    outlook=_OUTLOOK,
    symbols=_SYMBOLS,
    workings=_DA1_2.workings,
)
