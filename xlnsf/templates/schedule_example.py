"""The made-up site on which the schedule opens."""

from typing import Any

from xlnsf.boreholes.investigation import Investigation

UNITS: list[dict[str, Any]] = [
    {"unit": "Fill", "unit_weight": 19, "settles": "yes", "beta": 0.35},
    {"unit": "Marine clay", "unit_weight": 15.5, "settles": "yes", "beta": 0.22},
    {"unit": "Firm clay", "unit_weight": 18, "settles": "yes", "alpha": 0.8, "cu": 40},
    {"unit": "Dense sand", "unit_weight": 20, "settles": "no", "beta": 0.75, "fs_limit": 120, "phi": 36}
    | {"qb_limit": 10_000},
]
COMMON: dict[str, Any] = {
    **{"gamma_w": 9.81, "surcharge": 0, "min_embedment": 1, "neutral": "dense sand", "code": "cp4"},
    **{"eta": 0.67, "safety_factor": 2, "fcu": 50},
    **{"annex": "uk", "pile_type": "driven", "sls_verified": "no", "model_factor": 1.4},
}

_NAMES = ("Loose silty sand", "Very soft grey clay", "Firm brown sandy clay", "Dense gravelly sand")
_DEPTHS = {"BH1": (0, 2.5, 16.5, 20.5, 33), "BH2": (0, 3, 19, 22, 35), "BH3": (0, 2, 12.5, 17, 30)}
_PILES = [("BH1", 23, 600), ("BH1", 23, 700), ("BH1", 24, 800), ("BH2", 24, 600), ("BH2", 24, 750), ("BH2", 26, 800)]
_PILES += [("BH3", 19, 600), ("BH3", 20, 700)]

SITE = Investigation(
    holes=[
        {"borehole": name, "water_depth": 1.5, "level": 3.2, "depth": depths[-1]} for name, depths in _DEPTHS.items()
    ],
    strata=[
        {"borehole": name, "top": depths[i], "base": depths[i + 1], "name": _NAMES[i], "unit": unit["unit"]}
        for name, depths in _DEPTHS.items()
        for i, unit in enumerate(UNITS)
    ],
    piles=[
        {"name": f"P{i}", "borehole": hole, "shape": "square", "size": 0.4, "length": length, "cutoff": 0.5}
        | {"load": load, "live_load": 150}
        for i, (hole, length, load) in enumerate(_PILES, 1)
    ],
)
