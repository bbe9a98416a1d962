"""Sites for the tests, and a brute-force calculation that shares no code with the pile engine."""

import math
from itertools import pairwise

import numpy as np

import xlnsf

FLOATING = [
    {"thickness": 30, "unit_weight": 17, "beta": 0.25},
    {"thickness": 10, "unit_weight": 19, "beta": 0.4},
]
FLOATING_PILE = {"shape": "circle", "size": 0.5, "length": 25, "water_depth": 0, "load": 300, "toe_resistance": 150}
FLOATING_PILE |= {"neutral": "equilibrium"}


def random_site(seed, curved=False):
    """Layers as dicts, and a pile that can stand in them."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return round(float(random.uniform(low, high)), 3)

    def maybe(**values):
        return values if random.random() < 0.4 else {}

    layers, count = [], int(random.integers(1, 7))
    for _ in range(count):
        methods = [
            {"beta": between(0.15, 1)} | maybe(c=between(0, 10)),
            {"alpha": between(0.4, 1), "cu": between(10, 90)} | maybe(cu_base=between(10, 150)),
            {"fs": between(5, 80)} | maybe(fs_base=between(0, 120)),
            {"ks": between(0.5, 1.5), "delta": between(15, 35)},
        ]
        if curved:
            methods += [
                {"method": "fleming", "cu": between(5, 60), "cu_base": between(20, 120)},
                {"method": "reese oneill"},
                {"method": "touma reese", "phi": between(28, 42)},
                {"method": "oneill reese", "n": between(0, 10), "n_base": between(10, 40)},
                {"method": "das ocr", "phi": between(28, 40), "n": between(3, 40)},
            ]
        layer = {"thickness": between(0.5, 12), "unit_weight": between(13, 22), "qb": between(100, 4000)}
        layers.append(layer | methods[random.integers(len(methods))] | maybe(fs_limit=between(15, 90)))
        layers[-1] |= maybe(coating=between(0.1, 1))
    depth = sum(layer["thickness"] for layer in layers)
    pile = {"shape": "square", "size": between(0.25, 1), "water_depth": between(-3, depth + 2), "cutoff": 0}
    pile |= maybe(cutoff=between(0, 0.3 * depth)) | maybe(surcharge=between(0, 50))
    pile["length"] = between(0.3, 0.999) * (depth - pile["cutoff"])
    shaft = brute_friction(layers, pile, pile["cutoff"], pile["cutoff"] + pile["length"], 50)
    return layers, pile | {"load": between(0, 0.9) * shaft, "neutral": "equilibrium"}


def brute_stress(layers, pile, z):
    water, stress, top = pile["water_depth"], pile.get("surcharge", 0), 0
    for layer in layers:
        stress = stress + layer["unit_weight"] * np.clip(z - top, 0, layer["thickness"])
        top += layer["thickness"]
    return stress + 9.81 * max(-water, 0) - 9.81 * np.maximum(z - water, 0)


def brute_unit_friction(layers, pile, z):
    """At depths that lie on no boundary."""
    friction, top = np.zeros(len(z)), 0
    for layer in layers:
        own = (top < z) & (z < top + layer["thickness"])
        if own.any():
            share, stress = (z[own] - top) / layer["thickness"], brute_stress(layers, pile, z[own])
            v = layer | {"sigma_v": stress, "depth": z[own]}
            v |= {k: v[k] + share * (v.get(f"{k}_base", v[k]) - v[k]) for k in ("cu", "fs", "n") if k in v}
            if "method" in layer:
                method = getattr(xlnsf, "fs_" + layer["method"].replace(" ", "_"))
                fs = method(*(v[argument.name] for argument in method.arguments))
            elif "alpha" in layer or "fs" in layer:
                fs = v["fs"] if "fs" in layer else v["alpha"] * v["cu"]
            else:
                fs = (v.get("beta") or v["ks"] * math.tan(math.radians(v["delta"]))) * stress + v.get("c", 0)
            friction[own] = np.minimum(fs, layer.get("fs_limit", math.inf)) * layer.get("coating", 1)
        top += layer["thickness"]
    return friction


def brute_friction(layers, pile, top, base, slices=20_000):
    """The midpoint rule, layer by layer, for a square pile."""
    edges, total = np.clip(np.cumsum([0] + [layer["thickness"] for layer in layers]), top, base), 0
    for upper, lower in pairwise(edges):
        if lower > upper:
            z = upper + (np.arange(slices) + 0.5) * (lower - upper) / slices
            total += brute_unit_friction(layers, pile, z).mean() * (lower - upper)
    return 4 * pile["size"] * total


def halved(layers):
    """The same ground in twice as many rows."""
    rows = []
    for layer in layers:
        upper, lower = (layer | {"thickness": layer["thickness"] * share} for share in (0.3, 0.7))
        for key in ("cu", "fs", "n"):
            if f"{key}_base" in layer:
                upper[f"{key}_base"] = lower[key] = 0.7 * layer[key] + 0.3 * layer[f"{key}_base"]
        rows += [upper, lower]
    return rows


def grid(rows):
    """Dicts as a header and rows."""
    names = list({name: None for row in rows for name in row})
    return [names, *([row.get(name) for name in names] for row in rows)]
