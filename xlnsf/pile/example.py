"""The tables of the functions' examples: Raison's (2012) pile in the short term, and a pile floating in clay."""

from typing import Any

layers: list[list[Any]] = [
    ["name", "thickness", "unit_weight", "beta", "alpha", "cu", "phi", "nq", "toe_method", "settles"],
    ["Fill", 2, 16, 0.408, None, None, None, None, None, "yes"],
    ["Soft clay", 8, 17.5, None, 1, 35, None, None, None, "yes"],
    ["Sand", 7, 19, 1.05, None, None, 35, 33.2, "brinch hansen", "no"],
]
pile: dict[str, Any] = {
    "shape": "square",
    "size": 0.35,
    "length": 13,
    "water_depth": 2,
    "gamma_w": 9.8,
    "load": 450,
    "neutral": "base",
    "eta": 1,
    "code": "ec7",
    "annex": "uk",
    "pile_type": "driven",
    "sls_verified": "yes",
    "model_factor": 1.2,
}

clay: list[list[Any]] = [["thickness", "unit_weight", "beta", "settlement"], [30, 17, 0.25, 300], [10, 19, 0.4, 0]]
floating_pile: dict[str, Any] = {"shape": "circle", "size": 0.5, "length": 25, "water_depth": 0, "load": 300}
floating_pile |= {"toe_resistance": 150, "neutral": "equilibrium", "ea": 5.9e6, "shaft_slip": 5, "toe_slip": 25}
