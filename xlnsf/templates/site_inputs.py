"""The `layers` and `pile` tables as inputs, with the kinds and labels that the functions read."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.vocabulary import Labels
from xlnsf.templates.layout import Column, Sheet

MOST_LAYERS = 12

_SHOWN_AS = {
    "beta": "β",
    "alpha": "α",
    "c": "c′",
    "phi": "φ′",
    "eta": "η",
    "gamma_w": "γw",
    "gamma_s": "γs",
    "gamma_b": "γb",
    "cutoff": "Cut-off",
    "sls_verified": "SLS verified",
    "ea": "EA",
    "ocr": "OCR",
    "n": "N",
    "n_base": "N base",
    "delta": "δ",
    "beta_drag": "β drag",
    "alpha_drag": "α drag",
}
_LOWER_CASE = ("cu", "fs", "qb", "fcu", "mv", "cv", "ch", "e0", "qc", "qu")

MEANINGS = {
    "shape": "Circle or square; or leave it blank and give perimeter and area",
    "size": "Diameter, or side",
    "perimeter": "Only for other sections",
    "area": "Only for other sections",
    "wall": "Only for a hollow pile. The section is then its wall, and the toe is taken as closed",
    "section_area": "The net area, for the section's stress and EA. Blank: the wall's, or the whole",
    "toe_area": "The area that bears, for an open or enlarged toe. Blank: the whole",
    "length": "Below the cut-off",
    "cutoff": "Depth below final ground level. No friction acts above it",
    "excavation": "Depth of a wide dig, whose soil no longer weighs on the ground; 0 for none",
    "water_depth": "Final, below final ground level; negative if above it",
    "gamma_w": "Unit weight of water",
    "surcharge": "On the final ground surface",
    "load": "Sustained. Only this acts together with drag",
    "live_load": "Transient. It is checked as a case of its own",
    "toe_resistance": "Ultimate. Leave it blank to take it from the toe's layer",
    "toe_zone": "Ground below the toe that must be no weaker. Blank is 4 sizes; 0 says that you have dealt with it",
    "min_embedment": "The least depth into the toe's stratum that the required length may have",
    "toe_mobilisation": "Share of the toe resistance that acts in equilibrium; 1 gives the most drag",
    "neutral": "A depth, the base of the settling soil, one of Wong's rules, equilibrium or load transfer",
    "bound": "End of the rule's range; upper gives more drag",
    "code": "The code for the verdict; ec7 is both combinations of DA1",
    "eta": "CP4 and test loads: share of the drag that acts. Wong recommends 0.67 with Fs = 2",
    "safety_factor": "CP4: 2 or 2.5",
    "rule": "CP4 without drag: overall (2.5) or partial (3 and 1.5). Blank takes the stricter",
    "fcu": "CP4: cube strength. Blank leaves the section unchecked",
    "stress_limit": "CP4: a cap on fcu / 4, if one applies",
    "annex": "EC7: recommended values, or the UK National Annex",
    "pile_type": "EC7",
    "sls_verified": "EC7, UK: whether load tests verify settlement",
    "model_factor": "EC7, UK: 1.4, or 1.2 with a load test to failure",
    "gamma_s": "EC7: your own R4 factor on the shaft, in place of the second-hand one",
    "gamma_b": "EC7: your own R4 factor on the base",
    "resistance": "EC7 and FHWA: factored structural resistance. Blank leaves EC7's section unchecked",
    "allowable_settlement": "Of the head. Blank leaves settlement unchecked. It needs what load transfer needs",
    "modulus": "Load transfer: long-term Young's modulus of the pile",
    "ea": "Load transfer: axial stiffness, in place of the modulus",
    "shaft_slip": "Load transfer: movement that mobilises the full friction, a few mm (Wong, slide 3)",
    "toe_slip": "Load transfer: the same for the toe, best taken from a load test",
}
SLIDES_DIFFER = "Wong's slides 57 and 63 differ on EC7's test load: 63 uses η, as here, and 57 has none"

FRICTION = ("method", "beta", "c", "alpha", "cu", "cu_base", "fs", "fs_limit", "coating")
TOE = ("qb", "phi", "nq", "qb_limit")
COLUMNS = ("name", "thickness", "unit_weight", "settles", *FRICTION, *TOE, "drainage", "toe_method")
ROW_METHODS = ("beta", "alpha", "given")
ROW_TOE_METHODS = ("brinch hansen", "nq")

EXAMPLE_LAYERS: list[dict[str, Any]] = [
    {"name": "Sand fill", "thickness": 2.5, "unit_weight": 19, "settles": "yes", "method": "beta", "beta": 0.35},
    {
        "name": "Soft marine clay",
        "thickness": 14,
        "unit_weight": 15.5,
        "settles": "yes",
        "method": "beta",
        "beta": 0.22,
    },
    {"name": "Firm clay", "thickness": 4, "unit_weight": 18, "settles": "yes", "method": "alpha", "alpha": 0.8}
    | {"cu": 35, "cu_base": 50},
    {"name": "Dense sand", "thickness": 12, "unit_weight": 20, "settles": "no", "method": "beta", "beta": 0.75}
    | {"fs_limit": 120, "phi": 36, "qb_limit": 10_000},
]
EXAMPLE_PILE: dict[str, Any] = {
    "shape": "square",
    "size": 0.4,
    "length": 23,
    "cutoff": 0.5,
    "water_depth": 1.5,
    "gamma_w": 9.81,
    "surcharge": 0,
    "load": 600,
    "live_load": 150,
    "min_embedment": 1,
    "toe_mobilisation": 1,
    "neutral": "base",
    "bound": "upper",
    "code": "cp4",
    "eta": 0.67,
    "safety_factor": 2,
    "fcu": 50,
    "annex": "uk",
    "pile_type": "driven",
    "sls_verified": "no",
    "model_factor": 1.4,
    "resistance": 3500,
}


def shown_as(name: str) -> str:
    text = name.replace("_", " ")
    return _SHOWN_AS.get(name) or (text if text.split()[0] in _LOWER_CASE else text.capitalize())


def header(labels: Labels, name: str) -> str:
    unit = labels.by_name[name].kind.unit
    return f"{shown_as(name)} ({unit})" if unit else shown_as(name)


def column(labels: Labels, name: str, rows: Sequence[Mapping[str, Any]], methods: Sequence[str] = ()) -> Column:
    kind = labels.by_name[name].kind
    if name == "method" and methods and isinstance(kind, Choice):
        kind = replace(kind, options=tuple(methods))
    if name == "toe_method" and methods and isinstance(kind, Choice):
        kind = replace(kind, options=ROW_TOE_METHODS)
    cells = [row.get(name) for row in rows]
    return Column(name, header(labels, name), cells, kind=kind, is_text=not isinstance(kind, Quantity))


def layers_table(
    sheet: Sheet, names: Sequence[str], rows: Sequence[Mapping[str, Any]], methods: Sequence[str] = ()
) -> None:
    sheet.table("layers", [column(LAYERS, name, rows, methods) for name in names], MOST_LAYERS)


def pile_table(
    sheet: Sheet,
    meanings: Mapping[str, str],
    values: Mapping[str, Any],
    name: str = "pile",
    renamed: Mapping[str, str] | None = None,
) -> None:
    """Each value has its label as its name, unless `renamed`. The range takes in the units, so that they are read."""
    cells = [
        sheet.pair(
            shown_as(label), (renamed or {}).get(label, label), values.get(label), PILE.by_name[label].kind, text
        )
        for label, text in meanings.items()
    ]
    sheet.layout.names[name] = cells[0]._replace(left=1, bottom=cells[-1].bottom, right=3)
