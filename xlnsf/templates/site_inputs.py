"""Columns of inputs with the kinds and labels that the functions read, and the made-up example that fills them."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlnsf.catalogue.arguments import Quantity
from xlnsf.inputs.vocabulary import Labels
from xlnsf.templates.layout import Column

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


def column(labels: Labels, name: str, rows: Sequence[Mapping[str, Any]]) -> Column:
    kind = labels.by_name[name].kind
    cells = [row.get(name) for row in rows]
    return Column(name, header(labels, name), cells, kind=kind, is_text=not isinstance(kind, Quantity))
