"""The steps from the ground to the forces on one pile: stresses, friction, toe and neutral plane."""

import math
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

import numpy as np

from xlnsf.batch import toes
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.catalogue.values import shown
from xlnsf.codes.registry import CODES
from xlnsf.inputs.labels import NEUTRAL_RULES
from xlnsf.inputs.layer import Layer
from xlnsf.inputs.levels import DIGITS
from xlnsf.mechanics import stress as mechanics
from xlnsf.mechanics.toe import DRAINED, UNDRAINED
from xlnsf.methods.toe import qb_drained, qb_undrained
from xlnsf.pile import one_pile, working
from xlnsf.report.blocks import Block, Column, Lines, Table, Text, fixed
from xlnsf.report.pile import Pile

_JUMP = 0.05  # kPa: a change in pore pressure at a boundary that would show in the table
_ROUNDING = 1e-9  # m


def _stress_rows(pile: Pile, site: Site) -> Iterator[list[Any]]:
    """From the surface to the toe. Each row adds the weight of the soil since the row above."""
    surface, toe, plane = float(site.surface[0]), float(site.toe[0]), pile.if_known(lambda one: one.plane)
    site.faults.raise_first()
    marks = {"surface": surface, "water table": pile["water_depth"], "cut-off": pile["cutoff"]}
    marks = {
        name: round(z, DIGITS) for name, z in (marks | {"neutral plane": plane, "toe": toe}).items() if z is not None
    }
    ground, last = site.grounds.ground(site.case), None
    for place in site.layers.boreholes[site.hole[0]].log:
        layer, own = np.array([place]), site.layers.rows[place]
        top, base = max(own.top, surface), min(own.base, toe)
        if base <= top:
            continue
        for z in [top, *sorted({z for z in marks.values() if top < z < base}), base]:
            depth = np.array([z])
            effective, water = float(site.stress(layer, depth)[0]), float(site.pore_pressure(layer, depth)[0])
            weight = float(mechanics.soil_weight(ground.strata, ground.water, layer, depth)[0])
            added = float(mechanics.added_stress(ground.surcharge, depth - surface)[0])
            if last is None or z > top or abs(water - last[2]) > _JUMP:
                gain = f"{shown((weight - last[1]) / (z - last[0]), 4)} × {z - last[0]:.2f}" if last and z > top else ""
                at = ", ".join(name for name, mark in marks.items() if mark == z)
                levelled = [z, pile.ground_level - z]
                yield [site.layers.name(place), at, *levelled, gain, added, effective + water, water, effective]
            last = (z, weight, water)


def stresses(pile: Pile) -> Iterator[Block]:
    rows = pile.work(lambda site: list(_stress_rows(pile, site)))
    columns = [Column("Layer"), Column("At"), Column("Depth (m)", 2), Column("Level (m)", 2)]
    columns += [Column("γ × h (kPa)", style="n"), *(Column(f"{each} (kPa)", 1) for each in ("Δσ", "σv", "u", "σ′v"))]
    has_surcharge = pile["surcharge"] > 0
    unused = {*([3] if math.isnan(pile.ground_level) else []), *([] if has_surcharge else [5])}
    lines = [f"σv = {'Δσ + ' if has_surcharge else ''}Σ γ × h", "σ′v = σv − u"]
    if pile["water_depth"] < pile.site.surface[0]:
        lines[0] += " + the weight of the water that stands on the surface"
    own_water = any("pore_pressure" in layer for layer in pile.log)
    hydrostatic = f"u = γw × (z − zw), with γw = {shown(pile['gamma_w'])} kN/m³ and zw = {shown(pile['water_depth'])} m"
    lines.insert(1, hydrostatic + (", except in a layer that has its own pore pressure" if own_water else ""))
    if pile.has("crest_width"):
        lines.append("Δσ is the embankment's stress at each depth, by Osterberg's solution")
    yield Text("These are the final stresses. Depths run down from the final ground surface.")
    yield Lines(lines, source=str(CATALOGUE["osterberg"].source) if pile.has("crest_width") else "")
    yield Table(_without(columns, unused), [_without(row, unused) for row in rows])


def _without(items: list[Any], places: set[int]) -> list[Any]:
    return [item for place, item in enumerate(items) if place not in places]


def _by_ks(layer: Layer) -> bool:
    return layer.get("method") == "beta" and "ks" in layer


def _methods(layers: list[Layer]) -> Iterator[Lines]:
    for name, function in {layer["method"]: layer.method.function for layer in layers if layer.method}.items():
        lines = ["fs is as given"] if name == "given" else function.equation() or [function.about]
        if name == "beta" and any(map(_by_ks, layers)):
            lines += [f"{each}, in a layer that has Ks" for each in CATALOGUE["beta"].equation()]
        yield Lines(lines, f"Method {name}", str(function.source))


def _friction_by(layer: Layer, drags: bool) -> str:
    """With the drainage where it drags, since a code's factor on drag may depend on that."""
    from_ks = f" (ks {shown(layer['ks'])}, delta {shown(layer['delta'])})" if _by_ks(layer) and layer.method else ""
    return "; ".join(filter(None, [working.method_in_words(layer) + from_ks, layer.drainage if drags else ""]))


def _slices(site: Site) -> tuple[list[tuple[list[Any], Layer, bool]], list[str]]:
    """Each slice with its layer and whether it drags, and what makes the friction other than plain."""
    found = []
    for row in one_pile.slice_table.body(site):
        drags = bool(row[1] < site.plane[0] - _ROUNDING)
        place = site.layer_at(np.array([(row[1] + row[2]) / 2]))[0]
        found.append((row, (site.layers.for_drag if drags else site.layers).rows[place], drags))
    return found, working.conditions_in_words(site)


def friction(pile: Pile) -> Iterator[Block]:
    slices, conditions = pile.work(_slices)
    yield from _methods([layer for _, layer, _ in slices])
    lines = ["Force = perimeter × thickness × mean fs", *conditions]
    if any("fs_limit" in layer or "coating" in layer for _, layer, _ in slices):
        lines.insert(0, "fs is capped at fs_limit, and then multiplied by coating")
    yield Lines(lines)
    rows: list[list[Any]] = []
    totals = []
    for drags, name in ((True, "Friction above the neutral plane"), (False, "Friction below the neutral plane")):
        own = [(row, layer) for row, layer, its in slices if its == drags]
        for (label, top, base, _, *stress, fs_top, fs_base, mean, perimeter, force), layer in own:
            effective = [total - water if total != "" else "" for total, water in (stress[:2], stress[2:])]
            by = _friction_by(layer, drags)
            rows.append([label, by, top, base, *effective, fs_top, fs_base, mean, perimeter, force])
        totals.append(len(rows))
        rows.append([name, sum(row[-1] for row, _ in own)])
    columns = [Column("Layer"), Column("Friction by"), Column("Top (m)", 2), Column("Base (m)", 2)]
    columns += [Column(f"{each} (kPa)", 1) for each in ("σ′v top", "σ′v base", "fs top", "fs base", "fs mean")]
    yield Table([*columns, Column("Perimeter (m)", 3), Column("Force (kN)", 1)], rows, totals, "friction")
    if pile.work(lambda site: site.by_load_transfer[0]):
        yield Text("This is the ultimate friction. Load transfer mobilises only a part of it as drag.", "note")


def _toe(site: Site) -> Lines:
    lines, layer = working.toe_in_words(site), site.layers.rows[site.toe_layer[0]]
    if site.has("toe_resistance")[0]:
        return Lines(lines)
    function = {DRAINED: qb_drained, UNDRAINED: qb_undrained}.get(layer.toe_way)
    if function is None or (layer.toe_way == DRAINED and layer.get("toe_method") == "nq"):
        given = [f"qb = {shown(layer['qb'])} kPa, as given"] if "qb" in layer else []
        return Lines([lines[0], *given, *lines[1:]])
    values = (1, layer["phi"], 1, layer.get("nq")) if function is qb_drained else (1, layer.get("nc"))
    symbols = function.working(*values).equations
    steps = [line for pair in zip_longest(symbols, lines[1:]) for line in pair if line]
    if function is qb_drained:
        ratio = shown(toes.embedment_ratio(site)[0], 4)
        steps.insert(0, f"D/B = {ratio}, which is the embedment in that stratum over the pile's size")
    return Lines([lines[0], *steps], source=str(function.source))


def toe(pile: Pile) -> Iterator[Block]:
    pile.number(lambda site: site.toe_resistance)  # it refuses a pile that lacks something
    yield pile.work(_toe)


def _source_of_plane(word: str) -> str:
    """A code's own rule has that code's source."""
    owner = next((code for code in CODES.values() if NEUTRAL_RULES.get(word) in code.neutral_rules), None)
    if owner and owner.ground:
        return str(owner.ground[0].source)
    if word in NEUTRAL_RULES:
        return str(CATALOGUE["neutral_factor"].source)
    name = {"load transfer": "downdrag", "equilibrium": "neutral_plane"}.get(word)
    return str(CATALOGUE[name].source) if name else ""


def plane(pile: Pile) -> Iterator[Block]:
    word = pile.work(lambda site: str(site["neutral"][0]))
    if pile.code and word != pile["neutral"]:
        yield Text(f"The code sets the neutral plane here. {pile.code.outlook.plane}.")
    pile.number(lambda site: site.drag)  # it refuses a pile that lacks something
    yield Lines([pile.work(working.plane_in_words)], source=_source_of_plane(word))
    by_transfer = word == "load transfer"
    drag = "the greatest force less the load, by load transfer" if by_transfer else "the friction above the plane"
    forces = [
        ("Qnsf", f"Drag load: {drag}", lambda site: site.drag),
        ("Qpsf", "Ultimate shaft resistance below the plane", lambda site: site.shaft_resistance),
        ("Qs", "Ultimate resistance of the whole shaft, with no drag", lambda site: site.whole_shaft),
        ("Qp", "Ultimate toe resistance", lambda site: site.toe_resistance),
        ("Q + Qnsf", "Axial force at the plane, unfactored", lambda site: site.needs("load") + site.drag),
    ]
    rows = []
    for symbol, title, quantity in forces:
        try:
            rows.append([title, symbol, fixed(pile.number(quantity), 1)])
        except InputError:
            rows.append([title, symbol, "not known"])
    yield Table([Column("Force"), Column("Symbol"), Column("kN", style="n")], rows)
