"""The working of one pile, layer by layer."""

from functools import partial

import numpy as np

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.values import Grid, shown
from xlnsf.methods.neutral_point import TOE_RULES, neutral_factor
from xlnsf.methods.toe import qb_drained, qb_undrained
from xlnsf.pile.depths import down_the_pile, optional
from xlnsf.pile.labels import METHODS, PILE, SUPPLIED, VARYING
from xlnsf.pile.layers import Layer
from xlnsf.pile.site import Site

_HEADER = ["layer", "top (m)", "base (m)", "friction by", "σ′v top (kPa)", "σ′v base", "fs top (kPa)", "fs base"]


def describe(working: Working, site: Site, used: set[str], *_: object) -> None:
    """`used` names what the function itself worked out; a function on variants of the pile gets it all."""
    for name in site.table.columns:
        kind, value = PILE.by_name[name].kind, site[name][0]
        value = site["neutral_depth"][0] if value == "depth" and name == "neutral" else value
        if value == value and value != "":
            working.given.append(f"{name} = {kind.with_unit(value) if isinstance(kind, Quantity) else shown(value)}")
    if ignored := site.layers.table.ignored + site.table.ignored:
        working.equations.append(f"Taken as your own notes, and not read: {', '.join(ignored)}")
    if not _has(site, "toe"):
        return
    plane = float(site.plane[0]) if ("plane" in used or "toe" not in used) and _has(site, "plane") else None
    working.tables.append(_layers(site, plane))
    if _has(site, "perimeter"):
        working.numbers.append(f"Force = perimeter × ∫fs dz, with a perimeter of {shown(site.perimeter[0])} m")
    if ("toe_resistance" in used or "toe" not in used) and _has(site, "toe_resistance"):
        working.numbers += _toe(site)
    if plane is not None:
        working.numbers.append(_plane(site))


def _has(site: Site, quantity: str) -> bool:
    trial = site.variant()
    return bool(np.isfinite(getattr(trial, quantity)[0])) and not trial.refused[0]


def _method(layer: Layer) -> str:
    if "group" not in layer:
        return ""
    names = [a.name for a in METHODS[layer["method"]].arguments if a.name not in SUPPLIED]
    names += [f"{name}_base" for name in names if name in VARYING] + ["fs_limit", "coating"]
    values = [f"{name} {shown(layer[name], 4)}" for name in names if name in layer and (name != "c" or layer[name])]
    return ", ".join(values if layer["method"] in names else [layer["method"], *values])


def _layers(site: Site, plane: float | None) -> Grid:
    layer, depth = down_the_pile(site, None, [] if plane is None else [plane])
    (first,) = (layer[1:] == layer[:-1]).nonzero()
    layer, top, base, count = layer[first], depth[first], depth[first + 1], len(first)
    columns = [
        [site.layers.name(each) for each in layer],
        top.tolist(),
        base.tolist(),
        [_method(site.layers.rows[each]) for each in layer],
        *(optional(site, count, partial(Site.stress, layer=layer, depth=z)) for z in (top, base)),
        *(optional(site, count, partial(Site.unit_friction, layer=layer, depth=z)) for z in (top, base)),
        optional(site, count, lambda many: many.friction(top, base)),
        ["" if plane is None else "drag" if z < plane - 1e-9 else "resistance" for z in top],
    ]
    return [[*_HEADER, "force (kN)", "acts as"], *map(list, zip(*columns, strict=True))]


def _toe(site: Site) -> list[str]:
    resistance = shown(site.toe_resistance[0])
    if not np.isnan(site["toe_resistance"][0]):
        return [f"Qp = {resistance} kN, as given"]
    layer = site.layer_at(site.toe)
    row = site.layers.rows[layer[0]]
    lines = [f"The toe bears on {site.layers.name(layer[0])}, at {shown(site.toe[0])} m"]
    if row["toe"] == "drained":
        stress, ratio = site.stress(layer, site.toe)[0], site.embedment_ratio[0]
        lines += qb_drained.working(stress, row["phi"], ratio, row.get("nq")).numbers
    elif row["toe"] == "undrained":
        lines += qb_undrained.working(site.layers.at("cu", layer, site.toe)[0], row.get("nc")).numbers
    unit, area = site.toe_resistance[0] / site.area[0], site.area[0]
    cap = f", with qb capped at {shown(row['qb_limit'])} kPa" if "qb_limit" in row else ""
    return [*lines, f"Qp = qb × A = {shown(unit)} × {shown(area)} = {resistance} kN{cap}"]


def _plane(site: Site) -> str:
    word, plane, cutoff = site["neutral"][0], shown(site.plane[0]), shown(site["cutoff"][0])
    if word == "equilibrium":
        load, drag, shaft = (shown(each[0]) for each in (site["load"], site.drag, site.shaft))
        rest = shown(round(site["load"][0] + site.drag[0] - site.shaft[0], 9))
        most = shown(site["toe_mobilisation"][0] * site.toe_resistance[0])
        balance = f"load + drag − shaft below = {load} + {drag} − {shaft} = {rest} kN, against {most} kN at the toe"
        return f"Neutral plane at {plane} m, by equilibrium within the settling soil and the pile: {balance}"
    if word in TOE_RULES.options:
        base = shown((site.toe if word == "floating" else site.settling_base)[0])
        factor = shown(neutral_factor(word, site["bound"][0]))
        return f"Neutral plane at {cutoff} + {factor} × ({base} − {cutoff}), kept on the pile: {plane} m ({word})"
    return f"Neutral plane at {plane} m, {'the base of the settling soil' if word == 'base' else 'as given'}"
