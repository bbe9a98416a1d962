"""United States practice: FHWA GEC-12 and AASHTO LRFD."""

from typing import Annotated, Any

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.expression import otherwise, pick, step
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import Source, second_hand
from xlnsf.codes.design_code import Balance, Check, DesignCode, Outlook, always
from xlnsf.codes.sections import where_most_used
from xlnsf.inputs.labels import PILE, factor_label
from xlnsf.inputs.vocabulary import Label
from xlnsf.mechanics import Array

GEC_12 = second_hand("FHWA GEC-12 (2016)")
TENTH_EDITION = second_hand("AASHTO LRFD, 10th edition (2024)")
STRENGTH_I = Source("Washington State DOT's PGSuper (2023)", "default load factors", after="AASHTO LRFD's Strength I")
LOAD_FACTOR, LIVE_FACTOR, DRAG_FACTOR = 1.25, 1.75, 1.1
LiveFactor = Annotated[Any, Quantity("γLL", "", "factor on the live load", q.POSITIVE, (1, 2))]
LiveLoad = Annotated[Any, Quantity("Ql", "kN", "live load")]
ResistanceFactor = Annotated[Any, Quantity("φ", "", "resistance factor on the ground", "(0, 1]", (0.1, 1))]
LoadFactor = Annotated[Any, Quantity("γDC", "", "factor on the sustained load", q.POSITIVE, (1, 2))]
DragFactor = Annotated[Any, Quantity("γDD", "", "factor on the drag", q.POSITIVE, (1, 2))]

# least, greatest
_AASHTO = {"alpha": (0.25, 1.4), "lambda": (0.3, 1.05), "drilled shaft": (0.35, 1.25)}
_METHODS = Choice(
    "method that gave the drag",
    tuple(_AASHTO),
    {
        "α": "alpha",
        "λ": "lambda",
        "alpha method": "alpha",
        "lambda method": "lambda",
        "drilled shafts": "drilled shaft",
    },
)


@formula(GEC_12)
def fhwa_structural(
    load: q.Load,
    drag: q.Drag,
    resistance: q.StructuralResistance,
    load_factor: LoadFactor = LOAD_FACTOR,
    drag_factor: DragFactor = DRAG_FACTOR,
) -> q.Utilisation:
    """Utilisation of the pile's section at the neutral plane. Find the drag with the toe fully mobilised. GEC-12
    fixes no factor on drag: the 1.1 that it quotes is Minnesota's, and AASHTO's 10th edition and UFC 3-220-20 have it
    too. All are from secondary sources: check them.

    >>> round(fhwa_structural(201, 285, 1000), 3)
    0.565
    """
    return step("Pu", load_factor * load + drag_factor * drag) / resistance


@formula(second_hand("AASHTO LRFD (2012)"))
def aashto_drag_factor(method: Annotated[Any, _METHODS], bound: q.Bound) -> DragFactor:
    """Load factor on drag, greatest (upper) or least (lower), in the 2012 edition. The 10th edition has 1.1, on the
    section alone. The values are from secondary sources: check them.

    >>> aashto_drag_factor("alpha", "upper")
    1.4
    """
    return pick(method, {name: pick(bound, {"lower": low, "upper": high}) for name, (low, high) in _AASHTO.items()})


@formula(TENTH_EDITION)
def aashto_geotechnical(
    load: q.Load,
    live_load: LiveLoad,
    toe: q.Toe,
    shaft_total: q.WholeShaft,
    resistance_factor: ResistanceFactor,
    load_factor: LoadFactor = LOAD_FACTOR,
    live_factor: LiveFactor = LIVE_FACTOR,
) -> q.Utilisation:
    """Utilisation of the ground in Strength I. Drag is left out, so settlement must be checked. The 1.75 on live load
    is as given in Washington State DOT's PGSuper.

    >>> aashto_geotechnical(500, 100, 1200, 2000, 0.5)
    0.5
    """
    demand = step("Pu", load_factor * load + live_factor * live_load)
    return demand / step("Rr", resistance_factor * (toe + shaft_total))


@formula(STRENGTH_I)
def aashto_structural(
    load: q.Load,
    live_load: LiveLoad,
    resistance: q.StructuralResistance,
    load_factor: LoadFactor = LOAD_FACTOR,
    live_factor: LiveFactor = LIVE_FACTOR,
) -> q.Utilisation:
    """Utilisation of the pile's section with live load. The case with drag is FHWA_STRUCTURAL.

    >>> aashto_structural(500, 100, 1600)
    0.5
    """
    return step("Pu", load_factor * load + live_factor * live_load) / resistance


# The checks of a pile in layered ground. Drag and live load are separate cases.


def with_whole_toe(site: Site) -> Site:
    """GEC-12 finds its own plane, by equilibrium with the whole toe, whatever the pile's `neutral` says."""
    return site.trial(neutral=np.full(len(site), "equilibrium"), toe_mobilisation=np.ones(len(site)))


def _strength_i(site: Site, resistance: Array, terms: dict[str, Array]) -> Balance:
    load, live_load = site.needs("load"), site["live_load"]
    on_load, on_live = otherwise(site["load_factor"], LOAD_FACTOR), otherwise(site["live_factor"], LIVE_FACTOR)
    terms = terms | {"γG": on_load, "Q": load, "γQ": on_live, "Ql": live_load}
    return Balance(load, on_load, on_live * live_load, resistance, terms)


def aashto_ground(site: Site) -> Balance:
    """1.25·Q + 1.75·Ql ≤ φ·(Qp + Qs). The whole shaft resists, and there is no drag."""
    factor, toe, shaft = site.needs("resistance_factor"), site.toe_resistance, site.whole_shaft
    return _strength_i(site, factor * (toe + shaft), {"φ": factor, "Qp": toe, "Qs": shaft})


def aashto_section(site: Site) -> Balance:
    """1.25·Q + 1.75·Ql ≤ the factored structural resistance."""
    return _strength_i(site, site.needs("resistance"), {"Rst": site["resistance"]})


def fhwa_section(site: Site) -> Balance:
    """1.25·Q + 1.1·drag ≤ the factored structural resistance, with the drag at GEC-12's own plane."""
    load, resistance = site.needs("load"), site.needs("resistance")
    own = with_whole_toe(site)
    on_load, on_drag = otherwise(site["load_factor"], LOAD_FACTOR), otherwise(site["drag_factor"], DRAG_FACTOR)
    terms = {"γG": on_load, "Q": load, "γDD": on_drag, "Qnsf,eq": own.drag, "Rst": resistance}
    balance = Balance(load, on_load, on_drag * own.drag, resistance, terms)
    site.faults.adopt(own.faults)
    if site.remarks is not None:
        deeper = balance._replace(other_demand=on_drag * own.quietly().trial(settling_base=site.log_base).drag)
        why = (
            "FHWA's plane is kept within the settling soil; at the full depth of equilibrium the utilisation is {:.3f}"
        )
        matters = (deeper.utilisation > 1) & (balance.utilisation <= 1)
        site.warn("advice", matters, lambda i: why.format(deeper.utilisation[i]))
    return balance


_SECTION_WITH_DRAG = Check(
    "FHWA",
    "structural, with drag",
    where_most_used(fhwa_section, is_typed=True),
    GEC_12,
    with_drag=True,
    only_with="resistance",
    equation="γG × Q + γDD × Qnsf,eq ≤ Rst",
)
_LABELS = [
    PILE.by_name["resistance"],
    factor_label("load_factor", "sustained load under FHWA and AASHTO"),
    factor_label("drag_factor", "drag under FHWA and AASHTO"),
]
_SYMBOLS = {"γDD": "factor on the drag", "Qnsf,eq": "drag load in equilibrium with the whole toe resistance"}

FHWA = DesignCode(
    key="fhwa",
    title="FHWA's GEC-12, for the section alone",
    section=[_SECTION_WITH_DRAG],
    labels=_LABELS,
    symbols=_SYMBOLS,
    is_a_part=True,
)
AASHTO = DesignCode(
    key="aashto",
    title="AASHTO LRFD, 10th edition",
    ground=[
        Check(
            "AASHTO",
            "geotechnical, without drag",
            aashto_ground,
            TENTH_EDITION,
            with_drag=False,
            equation="γG × Q + γQ × Ql ≤ φ × (Qp + Qs)",
        )
    ],
    section=[
        _SECTION_WITH_DRAG._replace(code="AASHTO", source=TENTH_EDITION),
        Check(
            "AASHTO",
            "structural, with live load",
            where_most_used(aashto_section, is_typed=True),
            STRENGTH_I,
            with_drag=False,
            only_with="resistance",
            equation="γG × Q + γQ × Ql ≤ Rst",
        ),
    ],
    labels=[
        *_LABELS,
        factor_label("live_factor", "live load under AASHTO", may_be_a_note=True),
        Label("resistance_factor", q.kind_of(ResistanceFactor), may_be_a_note=True),
    ],
    aliases=["aashto lrfd"],
    outlook=Outlook(
        plane="By equilibrium with the whole toe",
        drag_counts="No: only in the section, and in settlement",
        live_load_acts="No",
        sourcing="Second-hand. The treatment of drag is as given in one engineer's design note, and agrees with FHWA's "
        "GEC-12 (2016), whose example reproduces. Strength I's factors are as given in Washington State DOT's PGSuper. "
        "Only Strength I is checked, with all the sustained load factored as the structure's own weight.",
    ),
    symbols=_SYMBOLS | {"φ": "resistance factor on the ground"},
    leaves_drag_out=always,
    own_plane=with_whole_toe,
)
