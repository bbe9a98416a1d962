"""Singapore's CP4:2003."""

from typing import Annotated, Any

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.expression import otherwise, pick, step
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import WONG_2011, Source
from xlnsf.codes.design_code import Balance, Check, DesignCode, Outlook
from xlnsf.codes.load_tests import by_wong
from xlnsf.codes.sections import where_most_used
from xlnsf.inputs.labels import PILE
from xlnsf.inputs.vocabulary import Label
from xlnsf.mechanics.neutral_plane import wongs_rule


def _slides(place: str) -> Source:
    return Source(WONG_2011, place, after="CP4:2003")


OVERALL, ON_TOE, ON_SHAFT = 2.5, 3, 1.5  # the factors of safety without drag
LOW_SAFETY_FACTOR = Rule(
    "advice", lambda safety_factor: safety_factor < 2, "this does not comply with CP4; use 2 or 2.5 (Wong, slide 51)"
)


@formula(_slides("slide 20"), LOW_SAFETY_FACTOR)
def cp4_allowable(
    toe: q.Toe, shaft: q.Shaft, drag: q.Drag, eta: q.Eta, safety_factor: q.SafetyFactor
) -> q.AllowableLoad:
    """Allowable working load with drag. It is negative where the drag alone is too much.

    >>> cp4_allowable(2000, 4610, 2800, 1, 2)
    505.0
    """
    return (toe + shaft) / safety_factor - eta * drag


@formula(_slides("slides 62 and 64"))
def cp4_safety_factor(load: q.Load, toe: q.Toe, shaft: q.Shaft, drag: q.Drag, eta: q.Eta) -> q.SafetyFactor:
    """The factor of safety that a working load leaves, with drag.

    >>> round(cp4_safety_factor(2200, 2000, 4610, 2800, 0.67), 2)
    1.62
    """
    return (toe + shaft) / (load + eta * drag)


@formula(_slides("slide 20"), LOW_SAFETY_FACTOR)
def cp4_geotechnical(
    load: q.Load, toe: q.Toe, shaft: q.Shaft, drag: q.Drag, eta: q.Eta, safety_factor: q.SafetyFactor
) -> q.Utilisation:
    """Utilisation of the ground, with drag. Check CP4_ULTIMATE as well.

    >>> cp4_geotechnical(600, 1000, 3000, 400, 1, 2)
    0.5
    """
    return (load + eta * drag) / step("Qall", (toe + shaft) / safety_factor)


@formula(_slides("slides 20 and 28"))
def cp4_structural_capacity(
    fcu: q.CubeStrength, area: q.Area, stress_limit: q.StressLimit = None
) -> Annotated[Any, Quantity("Qall,st", "kN", "allowable structural load")]:
    """Allowable force in a concrete pile, at a quarter of the cube strength. There is no cap unless you give
    one; 7.5 MPa is Grade 30's value.

    >>> cp4_structural_capacity(40, 0.5, 7.5)
    3750.0
    """
    working_stress = step("fc", fcu / 4)
    return 1000 * np.minimum(working_stress, otherwise(stress_limit, working_stress)) * area


@formula(_slides("slides 20 and 28"))
def cp4_structural(
    load: q.Load, drag: q.Drag, eta: q.Eta, fcu: q.CubeStrength, area: q.Area, stress_limit: q.StressLimit = None
) -> q.Utilisation:
    """Utilisation of a concrete pile's section at the neutral point. Wong recommends Grade 40 or more.

    >>> cp4_structural(2000, 500, 1, 40, 0.5)
    0.5
    """
    return (load + eta * drag) / step("Qall,st", cp4_structural_capacity.body(fcu, area, stress_limit))


@formula(_slides("slide 55"))
def cp4_capacity(toe: q.Toe, shaft_total: q.WholeShaft, rule: q.UltimateRule) -> q.AllowableLoad:
    """Allowable load against plunging, when the whole shaft resists and there is no drag.

    >>> cp4_capacity(900, 1500, "partial")
    1300.0
    """
    return pick(rule, {"overall": (toe + shaft_total) / OVERALL, "partial": toe / ON_TOE + shaft_total / ON_SHAFT})


@formula(_slides("slide 55"))
def cp4_ultimate(load: q.Load, toe: q.Toe, shaft_total: q.WholeShaft, rule: q.UltimateRule) -> q.Utilisation:
    """Utilisation against plunging, without drag. Give the whole load, live load included.

    >>> cp4_ultimate(500, 1000, 1500, "overall")
    0.5
    """
    return load / step("Qall", cp4_capacity.body(toe, shaft_total, rule))


# The checks of a pile in layered ground. Drag and live load are separate cases.


def ground_with_drag(site: Site) -> Balance:
    """Q + η·drag ≤ (Qp + Qpsf) / Fs."""
    load, eta, factor = site.needs("load"), site.needs("eta"), site.needs("safety_factor")
    low = LOW_SAFETY_FACTOR
    site.warn("advice", low.when(factor), lambda i: low.message({"safety_factor": factor[i]}))
    drag, toe, shaft = site.drag, site.toe_resistance, site.shaft_resistance
    terms = {"Q": load, "η": eta, "Qnsf": drag, "Qp": toe, "Qpsf": shaft, "Fs": factor}
    return Balance(load, 1, eta * drag, cp4_allowable.body(toe, shaft, 0, eta, factor), terms)


def ultimate_without_drag(site: Site) -> Balance:
    """Q + Ql ≤ (Qp + Qs) / 2.5, or Qp / 3 + Qs / 1.5. Without `rule` it is the lesser of the two."""
    load, toe, shaft = site.needs("load"), site.toe_resistance, site.whole_shaft
    overall, partial = cp4_capacity.body(toe, shaft, "overall"), cp4_capacity.body(toe, shaft, "partial")
    is_overall = np.where(site.has("rule"), site["rule"] == "overall", overall <= partial)
    terms = {"Q": load, "Ql": site["live_load"], "Qp": toe, "Qs": shaft}
    terms |= {"Fp": np.where(is_overall, OVERALL, ON_TOE), "Fsh": np.where(is_overall, OVERALL, ON_SHAFT)}
    return Balance(load, 1, site["live_load"], np.where(is_overall, overall, partial), terms)


def section_with_live_load(site: Site) -> Balance:
    """Q + Ql ≤ A·fcu / 4, with fcu / 4 capped at `stress_limit`."""
    load = site.needs("load")
    stress = cp4_structural_capacity.body(site.needs("fcu"), 1, site["stress_limit"])  # kPa: the force on 1 m²
    terms = {"Q": load, "Ql": site["live_load"], "Ac": site.section_area, "fc": stress}
    return Balance(load, 1, site["live_load"], stress * site.section_area, terms)


def section_with_drag(site: Site) -> Balance:
    """Q + η·drag ≤ A·fcu / 4, with fcu / 4 capped at `stress_limit`."""
    balance, eta = section_with_live_load(site), site.needs("eta")
    return balance._replace(other_demand=eta * site.drag, terms={**balance.terms, "η": eta, "Qnsf": site.drag})


TEST_LOAD = by_wong("CP4/HDB", "cp4")
CP4 = DesignCode(
    key="cp4",
    title="Singapore's CP4:2003",
    ground=[
        Check(
            "CP4",
            "geotechnical, with drag",
            ground_with_drag,
            cp4_geotechnical.source,
            with_drag=True,
            equation="Q + η × Qnsf ≤ (Qp + Qpsf) / Fs",
        ),
        Check(
            "CP4",
            "ultimate, without drag",
            ultimate_without_drag,
            cp4_ultimate.source,
            with_drag=False,
            equation="Q + Ql ≤ Qp / Fp + Qs / Fsh",
        ),
    ],
    section=[
        Check(
            "CP4",
            "structural, with drag",
            where_most_used(section_with_drag),
            cp4_structural.source,
            with_drag=True,
            only_with="fcu",
            equation="Q + η × Qnsf ≤ Ac × fc",
        ),
        Check(
            "CP4",
            "structural, with live load",
            where_most_used(section_with_live_load),
            cp4_structural.source,
            with_drag=False,
            only_with="fcu",
            equation="Q + Ql ≤ Ac × fc",
        ),
    ],
    outlook=Outlook(
        plane="0.6 of the settling soil for a friction pile, and all of it for an end-bearing one",
        drag_counts="Yes, times η",
        live_load_acts="No",
        sourcing="Second-hand: as given in Wong (2011), whose tables reproduce from back-figured inputs.",
    ),
    symbols={
        "Fp": f"factor of safety on the toe: {OVERALL} by the overall rule, or {ON_TOE} by the partial one",
        "Fsh": f"factor of safety on the shaft: {OVERALL}, or {ON_SHAFT}. With no rule, the stricter pair is used",
        "fc": "allowable stress in the concrete, in kPa: a quarter of the cube strength, or any lower limit",
    },
    labels=[
        PILE.by_name["eta"],
        PILE.by_name["safety_factor"],
        Label("rule", q.kind_of(q.UltimateRule)),
        Label("fcu", q.kind_of(q.CubeStrength)),
        Label("stress_limit", q.kind_of(q.StressLimit)),
    ],
    neutral_rules=[wongs_rule("cp4 friction", firm_toe=False), wongs_rule("cp4 end bearing", firm_toe=True)],
    test_load=TEST_LOAD,
)
