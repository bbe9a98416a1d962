"""The `layers` and `pile` of the functions' examples: Raison's (2012) pile in the short term."""

from typing import Any

layers: list[list[Any]] = [
    ["name", "thickness", "unit_weight", "beta", "alpha", "cu", "phi", "nq", "settles", "settlement"],
    ["Fill", 2, 16, 0.408, None, None, None, None, "yes", 100],
    ["Soft clay", 8, 17.5, None, 1, 35, None, None, "yes", 100],
    ["Sand", 7, 19, 1.05, None, None, 35, 33.2, "no", 0],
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
