"""The working of one pile, layer by layer."""

from collections.abc import Callable
from functools import partial

import numpy as np

from xlnsf.batch import toes
from xlnsf.batch.depths import down_the_pile, optional_column
from xlnsf.batch.site import Site
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.values import Grid, shown
from xlnsf.inputs.labels import NEUTRAL_RULES, PILE, SUPPLIED, VARYING
from xlnsf.inputs.layer import Layer
from xlnsf.mechanics import Array
from xlnsf.mechanics.neutral_plane import share_by_rule
from xlnsf.mechanics.strata import value_at
from xlnsf.mechanics.toe import DRAINED, ROCK, SPT, UNDRAINED, bearing_factor
from xlnsf.methods.toe import qb_drained, qb_undrained

_HEADER = ["layer", "top (m)", "base (m)", "friction by", "σ′v top (kPa)", "σ′v base", "fs top (kPa)", "fs base"]


def describe(working: Working, site: Site, *_: object, plane: bool = True, toe: bool = True) -> None:
    """The pile's inputs, its layers, its toe and its plane, as far as they can be worked out."""
    describe_inputs(working, site)
    if not _has(site, lambda trial: trial.toe):
        return
    plane = (plane or site.has_drag_values) and _has(site, lambda trial: trial.plane)
    working.tables.append(_layers(site, [float(site.plane[0])] if plane else []))
    if _has(site, lambda trial: trial.perimeter):
        working.numbers.append(f"Force = perimeter × ∫fs dz, with a perimeter of {shown(site.perimeter[0])} m")
        working.numbers += conditions_in_words(site)
    if toe and _has(site, lambda trial: trial.toe_resistance):
        working.numbers += toe_in_words(site)
    if plane:
        working.numbers.append(plane_in_words(site))


def describe_plane(working: Working, site: Site, *_: object) -> None:
    """The toe is shown only where the plane depends on it."""
    describe(working, site, toe=site["neutral"][0] == "equilibrium")


def describe_inputs(working: Working, site: Site) -> None:
    for label in site.table.columns:
        kind = PILE.by_name[label].kind
        value = site.table.columns[label][site.rows[0]] if label == "neutral" else site[label][0]
        if site.has(label)[0]:
            working.given.append(f"{label} = {kind.with_unit(value) if isinstance(kind, Quantity) else shown(value)}")
    for label in ("cutoff", "length", "water_depth"):
        if np.isnan(site.table.typed(label)[site.rows[0]]) and site.has(label)[0] and site[label][0]:
            working.equations.append(f"From the levels, {label} = {shown(site[label][0])} m")
    if not np.isnan(site.table.typed("superimposed_load")[site.rows[0]]) and site.has("load")[0]:
        working.equations.append(f"With superimposed_load, the sustained load is {shown(site['load'][0])} kN")
    if ignored := site.layers.table.ignored + site.table.ignored:
        working.equations.append(f"Taken as your own notes, and not read: {', '.join(ignored)}")


def _has(site: Site, quantity: Callable[[Site], Array]) -> bool:
    trial = site.trial()
    return bool(np.isfinite(quantity(trial)[0])) and not trial.faults.refused[0]


def conditions_in_words(site: Site) -> list[str]:
    """What makes the stress or the friction other than plain."""
    lines = []
    if sleeve := site.trial().sleeve:
        depth, perimeter, coating = (shown(each[0]) for each in sleeve)
        lines.append(f"Down to {depth} m the perimeter is {perimeter} m, and fs is multiplied by {coating}")
    if site.has("crest_width")[0]:
        lines.append("σ′v takes in the embankment's stress at each depth, as NSF_OSTERBERG gives it, so it is curved")
    for layer in site.layers.log(site.hole[0]):
        if "pore_pressure" in layer:
            to = f"to {shown(layer['pore_pressure_base'])} kPa" if "pore_pressure_base" in layer else "by γw"
            lines.append(f"Below {shown(layer.top)} m, u goes from {shown(layer['pore_pressure'])} kPa {to}")
    if site.has_drag_values:
        lines.append("Above the plane, σ′v and fs are by the values for drag")
    if site.has("liquefied_friction")[0]:
        lines.append(
            f"Layers that liquefy keep {shown(site['liquefied_friction'][0])} of their friction, and bear no toe"
        )
    return lines


def method_in_words(layer: Layer) -> str:
    if layer.method is None:
        return ""
    labels = [argument.name for argument in layer.method.function.arguments if argument.name not in SUPPLIED]
    labels += [f"{label}_base" for label in labels if label in VARYING] + ["fs_limit", "coating"]
    given = [label for label in labels if label in layer and (label != "c" or layer[label])]
    values = [f"{label} {shown(layer[label], 4)}" for label in given]
    return ", ".join(values if layer["method"] in labels else [layer["method"], *values])


def _layers(site: Site, planes: list[float]) -> Grid:
    """`planes` holds the neutral plane, if that is to be shown."""
    layer, depth = down_the_pile(site, None, planes)
    first = np.flatnonzero(layer[1:] == layer[:-1])
    layer, top, base, count = layer[first], depth[first], depth[first + 1], len(first)
    drags, middle = top < (planes[0] - 1e-9 if planes else -np.inf), (top + base) / 2

    def stress(depth: Array, many: Site) -> Array:
        return np.where(drags, many.grounds.dragging.stress(many.case, layer, depth), many.stress(layer, depth))

    def friction(depth: Array, many: Site) -> Array:
        return many.unit_friction(layer, depth, middle, drags)

    def force(many: Site) -> Array:
        turn = np.where(drags, base, top)
        return many.friction_between(top, turn, drags=True) + many.friction_between(turn, base)

    columns = [
        [site.layers.name(each) for each in layer],
        top.tolist(),
        base.tolist(),
        [
            method_in_words((site.layers.for_drag if its else site.layers).rows[i])
            for i, its in zip(layer, drags, strict=True)
        ],
        *(optional_column(site, count, partial(stress, z)) for z in (top, base)),
        *(optional_column(site, count, partial(friction, z)) for z in (top, base)),
        optional_column(site, count, force),
        np.where(drags, "drag", "resistance").tolist() if planes else [""] * count,
    ]
    return [[*_HEADER, "force (kN)", "acts as"], *map(list, zip(*columns, strict=True))]


def toe_in_words(site: Site) -> list[str]:
    resistance = shown(site.toe_resistance[0])
    if site.has("toe_resistance")[0]:
        return [f"Qp = {resistance} kN, as given"]
    layers, layer = site.layers, site.toe_layer
    row = layers.rows[layer[0]]
    lines = [f"The toe bears on {layers.name(layer[0])}, at {shown(site.toe[0])} m"]
    if row.toe_way == DRAINED and row.get("toe_method") == "nq":
        stress, factor = site.stress(layer, site.toe)[0], bearing_factor(layers.bearing, layer, 0)[0]
        lines.append(f"qb = σ′v × Nq = {shown(stress)} × {shown(factor)} = {shown(stress * factor)}")
    elif row.toe_way == DRAINED:
        stress, ratio = site.stress(layer, site.toe)[0], toes.embedment_ratio(site)[0]
        lines += qb_drained.working(stress, row["phi"], ratio, row.get("nq")).numbers
    elif row.toe_way == UNDRAINED:
        cu = value_at(layers.bearing.cu, layers.strata, layer, site.toe)[0]
        lines += qb_undrained.working(cu, row.get("nc")).numbers
    elif row.toe_way == SPT:
        factor, n = row["qb_factor"], value_at(layers.bearing.n, layers.strata, layer, site.toe)[0]
        lines.append(f"qb = qb_factor × N = {shown(factor)} kPa per blow × {shown(n)} = {shown(factor * n)} kPa")
    elif row.toe_way == ROCK:
        factor, qu = row["qb_factor"], 1000 * row["qu"]
        lines.append(f"qb = qb_factor × qu = {shown(factor)} × {shown(qu)} kPa = {shown(factor * qu)} kPa")
    qb, area = toes.unit_resistance(site)[0], site.toe_area[0]
    cap = f", with qb capped at {shown(row['qb_limit'])} kPa" if "qb_limit" in row else ""
    return [*lines, f"Qp = qb × A = {shown(qb)} × {shown(area)} = {resistance} kN{cap}"]


def plane_in_words(site: Site) -> str:
    word, plane, cutoff = site["neutral"][0], shown(site.plane[0]), shown(site["cutoff"][0])
    if word == "equilibrium":
        load, drag, shaft = (each[0] for each in (site["load"], site.drag, site.shaft_resistance))
        rest = f"{shown(load)} + {shown(drag)} − {shown(shaft)} = {shown(round(load + drag - shaft, 9))} kN"
        most = shown(site["toe_mobilisation"][0] * site.toe_resistance[0])
        balance = f"load + drag − shaft below = {rest}, against {most} kN at the toe"
        return f"Neutral plane at {plane} m, by equilibrium within the settling soil and the pile: {balance}"
    if site.by_load_transfer[0]:
        return f"Neutral plane at {plane} m, by load transfer, which mobilises {shown(site.drag[0])} kN of drag"
    if rule := NEUTRAL_RULES.get(word):
        base = shown((site.toe if rule.of_pile_length else site.settling_base)[0])
        share = shown(share_by_rule(rule, site["bound"])[0])
        return f"Neutral plane at {cutoff} + {share} × ({base} − {cutoff}), kept on the pile: {plane} m ({word})"
    return f"Neutral plane at {plane} m, {'the base of the settling soil' if word == 'base' else 'as given'}"
