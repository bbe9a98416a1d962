"""United States practice: FHWA GEC-12 and AASHTO LRFD."""

from typing import Annotated, Any

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.expression import otherwise, pick, step
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import second_hand
from xlnsf.codes.design_code import Balance, Check, DesignCode
from xlnsf.codes.sections import where_most_used
from xlnsf.inputs.labels import PILE, factor_label

GEC_12 = second_hand("FHWA GEC-12 (2016)")
LOAD_FACTOR, DRAG_FACTOR = 1.25, 1.1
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
    """Utilisation of the pile's section at the neutral plane. Find the drag with the toe fully mobilised. The
    factors are from secondary sources: check them.

    >>> round(fhwa_structural(201, 285, 1000), 3)
    0.565
    """
    return step("Pu", load_factor * load + drag_factor * drag) / resistance


@formula(second_hand("AASHTO LRFD (2012)"))
def aashto_drag_factor(method: Annotated[Any, _METHODS], bound: q.Bound) -> DragFactor:
    """Load factor on drag, greatest (upper) or least (lower). The values are from secondary sources: check them.

    >>> aashto_drag_factor("alpha", "upper")
    1.4
    """
    return pick(method, {name: pick(bound, {"lower": low, "upper": high}) for name, (low, high) in _AASHTO.items()})


def fhwa_section(site: Site) -> Balance:
    """1.25·Q + 1.1·drag ≤ the factored structural resistance.

    The drag is that of GEC-12's own plane, by equilibrium with the whole toe, whatever the pile's `neutral` says.
    """
    load, resistance = site.needs("load"), site.needs("resistance")
    own = site.trial(neutral=np.full(len(site), "equilibrium"), toe_mobilisation=np.ones(len(site)))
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


FHWA = DesignCode(
    key="fhwa",
    title="FHWA's GEC-12, for the section alone",
    section=[
        Check(
            "FHWA",
            "structural, with drag",
            where_most_used(fhwa_section, is_typed=True),
            GEC_12,
            with_drag=True,
            only_with="resistance",
            equation="γG × Q + γDD × Qnsf,eq ≤ Rst",
        )
    ],
    labels=[
        PILE.by_name["resistance"],
        factor_label("load_factor", "sustained load under FHWA"),
        factor_label("drag_factor", "drag under FHWA"),
    ],
)
