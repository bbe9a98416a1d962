"""Eurocode 7 (EN 1997-1), with the recommended values or the UK National Annex."""

from typing import Annotated, Any

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.errors import NA, CellError
from xlnsf.catalogue.expression import otherwise, pick, step
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import RAISON_2012, Source, second_hand

STANDARD = second_hand("EN 1997-1 and its UK National Annex")
_EXAMPLE = Source(RAISON_2012, "worked example", after="EN 1997-1")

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
    gamma_s: Annotated[Any, Quantity("γs", "", "partial factor on the shaft", q.POSITIVE, (1, 3))],
    gamma_b: Annotated[Any, Quantity("γb", "", "partial factor on the base", q.POSITIVE, (1, 3))],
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
