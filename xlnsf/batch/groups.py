"""A rectangular group of piles: its outline, its drag as a block, and its settlement as an equivalent raft.

Each function takes a site of one pile, which stands for all the piles of its group.
"""

from typing import NamedTuple

import numpy as np

from xlnsf.batch.depths import down_the_pile
from xlnsf.batch.pieces import Pieces, straightened
from xlnsf.batch.settlement import settlement_of
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.inputs.levels import DIGITS
from xlnsf.mechanics import Array, consolidation, friction, group, section
from xlnsf.mechanics.strata import value_at
from xlnsf.mechanics.stress import NO_SURCHARGE, Ground, effective_stress

_FELT = 0.1  # of σ′v: our own screen for a stress from the raft that still matters at the base of the log
_STEPS_OF_SHORTENING = 40
_GAUSS = np.array([[1 - 3**-0.5], [1 + 3**-0.5]]) / 2


class Outline(NamedTuple):
    piles: int
    width: float  # m
    length: float  # m


class Block(NamedTuple):
    outline: Outline
    shear: dict[int, float]  # kN/m: ∫τ dz, by layer
    weight: float  # kPa: on its plan area

    @property
    def on_sides(self) -> float:
        return 2 * (self.outline.width + self.outline.length) * sum(self.shear.values())

    @property
    def within(self) -> float:
        return self.outline.width * self.outline.length * self.weight

    @property
    def drag(self) -> float:
        return self.on_sides + self.within


class Raft(NamedTuple):
    outline: Outline
    load: float  # kN
    compression: dict[int, float]  # mm: under the raft's load, by layer
    of_ground: float  # mm: at the plane, with no piles
    shortening: float  # mm: of a pile above the plane

    @property
    def settlement(self) -> float:
        return self.of_ground + sum(self.compression.values()) + self.shortening


def outline_of(site: Site) -> Outline:
    rows, columns, size = site.needs("rows"), site.needs("columns"), site.needs("size")
    for label in ("rows", "columns"):
        site.reject(site[label] % 1 > 0, label, lambda _: "it must be a whole number", NUM)
    is_group = rows * columns > 1
    spacing, widest = site.needs("spacing", is_group), np.fmax(np.fmax(size, site.toe_size), site["sleeve_size"])
    why = f"the piles overlap: they are {shown(widest[0])} m wide, and the spacing is from centre to centre"
    site.reject(is_group & (spacing < widest.round(DIGITS)), "spacing", lambda _: why, NUM)
    site.faults.raise_first()
    width, length = (float(group.side_of_group(count, spacing, size)[0]) for count in (rows, columns))
    return Outline(int(rows[0] * columns[0]), width, length)


def _between(zones: Pieces, case: int, top: float, base: float) -> Pieces:
    zones = zones.only(zones.case == case)
    for depth in (top, base):
        zones, _ = zones.split(np.full(len(zones.top), depth))
    return zones.only((zones.top >= top) & (zones.base <= base))


def _by_layer(pieces: Pieces, at_top: Array, at_base: Array) -> dict[int, float]:
    """The integral over each layer of a quantity that is straight in each piece."""
    parts = (at_top + at_base) / 2 * (pieces.base - pieces.top)
    return {layer: float(parts[pieces.layer == layer].sum()) for layer in dict.fromkeys(pieces.layer.tolist())}


def block_of(site: Site) -> Block:
    """From the cut-off to the single pile's plane, by the values for drag. Coatings, caps and sleeves are left out."""
    outline, single = outline_of(site), site.drag[0]
    site.faults.raise_first()
    grounds, head = site.grounds.dragging, np.maximum(site["cutoff"], site.surface)
    layers, zones = grounds.layers, _between(grounds.zones, site.case[0], head[0], site.plane[0])
    if not len(zones.top):
        return Block(outline, {}, 0.0)
    stress_at_ends = grounds.stress(zones.case, zones.layer, zones.ends)
    for layer in zones.layer[np.isnan(stress_at_ends).any(axis=0)]:
        raise grounds.why_no_stress(site.case[0], layer)
    for layer in dict.fromkeys(zones.layer.tolist()):
        row = layers.rows[layer]
        for label in row.bad_cells.keys() & {"cu", "cu_base", "phi", "ks"}:
            raise row.bad_cells[label]
        why = f"{layers.name(layer)} has no cu or φ′, so its friction on a bare pile stands in for soil on soil"
        site.warn("advice", "cu" not in row and "phi" not in row, why)
    drained = layers["phi"], layers["ks"], layers["ocr"]

    def shear(pieces: Pieces, depth: Array) -> Array:
        layer, stress = pieces.layer, grounds.stress(pieces.case, pieces.layer, depth)
        on_pile = friction.friction_by_method(layers.friction, layers.strata, layer, depth, stress)
        cu = value_at(layers.bearing.cu, layers.strata, layer, depth)
        whole = group.shear_on_block(on_pile, cu, stress, *(values[layer] for values in drained))
        return whole * grounds.share_kept(pieces.case, layer)

    unloaded = grounds.ground(site.case)._replace(surcharge=NO_SURCHARGE)
    on_cap = max(effective_stress(unloaded, zones.layer[:1], head)[0], 0)
    block = Block(outline, _by_layer(*straightened(zones, shear)), max(float(stress_at_ends[1, -1] - on_cap), 0))
    why = f"the {outline.piles} piles take more as single piles, {shown(outline.piles * single, 4)} kN, which governs"
    site.warn("advice", outline.piles * single > block.drag, why)
    return block


def raft_of(site: Site) -> Raft:
    """The group's sustained load acts at the single pile's plane. Drag is no load on the ground, so it is not added."""
    outline, load, plane = outline_of(site), site.needs("load"), site.plane
    why = "the settlement after liquefaction is not covered; clear it for the static case"
    site.reject(site.has("liquefied_friction"), "liquefied_friction", lambda _: why)
    site.faults.raise_first()
    _must_not_plunge(site)
    why = (
        "there is no drag, so the raft is at the piles' heads, which overstates the settlement: give neutral as a depth"
    )
    site.warn("advice", plane <= site["cutoff"], why)
    zones = _between(site.grounds.zones, site.case[0], max(plane[0], site.surface[0]), site.log_base[0])
    _must_say_how_they_compress(site, zones)
    of_ground, whole = float(settlement_of(site)(plane)[0]), outline.piles * float(load[0])
    return Raft(outline, whole, _compression(site, zones, outline, whole), of_ground, _shortening(site))


def _must_not_plunge(site: Site) -> None:
    """The capacity is held against the load only where the tables give it."""
    trial = site.quietly()
    capacity = trial.whole_shaft + trial.toe_resistance
    why = f"it is not below the whole capacity, {shown(capacity[0])} kN, so the pile plunges"
    site.reject(trial.is_sound & (site["load"] >= capacity), "load", lambda _: why, NUM)
    site.faults.raise_first()


def _must_say_how_they_compress(site: Site, zones: Pieces) -> None:
    if not len(zones.top):
        raise InputError("the log ends at the neutral plane: add the layers below it, with mv or cc", NUM)
    for layer in dict.fromkeys(zones.layer.tolist()):
        if "mv" not in site.layers.rows[layer] and "cc" not in site.layers.rows[layer]:
            why = "the group loads this layer, so give mv, or cc and e0, and no typed settlement; if rigid, give mv = 0"
            raise site.layers.missing(layer, "mv", why)


def _ground_before(site: Site) -> Ground:
    """With no new fill and no surcharge, and with the earlier water. It sets the preconsolidation pressure."""
    layers = site.layers
    old_top = np.array([next(i for i in layers.boreholes[site.hole[0]].log if layers.rows[i].get("new") != "yes")])
    depth = np.where(site.has("water_depth_before"), site["water_depth_before"], site["water_depth"])
    water = site.grounds.water(site.case, depth, "pore_pressure_before")
    return Ground(layers.strata, water, NO_SURCHARGE, layers.strata.top[old_top], old_top)


def _compression(site: Site, zones: Pieces, outline: Outline, load: float) -> dict[int, float]:
    """What the raft adds to the final strain of each layer, on top of that from fill, surcharge and drawdown."""
    soil, before = site.layers.compressibility, _ground_before(site)

    def added(depth: Array) -> Array:
        return group.stress_below_raft(load, outline.width, outline.length, depth - site.plane[0])

    def strain(pieces: Pieces, depth: Array) -> Array:
        layer, after = pieces.layer, site.grounds.stress(pieces.case, pieces.layer, depth)
        earlier = effective_stress(before, layer, depth)
        with_raft, without = (
            consolidation.final_strain(soil, layer, earlier, s) for s in (after + added(depth), after)
        )
        return with_raft - without

    last, base = zones.layer[-1:], site.log_base
    is_felt = added(base) > _FELT * site.grounds.stress(site.case, last, base)
    why = f"the group adds {shown(added(base)[0], 3)} kPa where the log ends, and all below is rigid: extend the log"
    site.warn("range", is_felt & (soil.mv[last] != 0), why)
    return _by_layer(*straightened(zones, strain))


def _shortening(site: Site) -> float:
    """∫N dz / EA from the cut-off to the plane, in mm, with a single pile's drag."""
    site.reject(site.has("ea") & site.has("modulus"), "modulus", lambda _: "both ea and modulus are given; clear one")
    typed = site.has("ea")[0]
    ea = site["ea"] if typed else section.axial_stiffness(site.needs("modulus", instead="ea"), site.section_area)
    in_sleeve, plane = ea * site.sleeve_area_share, site.plane[0]
    site.friction_between(site["cutoff"], site.plane, drags=True)
    site.faults.raise_first()
    edges = np.unique(np.minimum(down_the_pile(site, site["length"][0] / _STEPS_OF_SHORTENING, [plane])[1], plane))
    if len(edges) < 2:
        return 0.0
    depth = (edges[:-1] + _GAUSS * np.diff(edges)).ravel()
    force = site.among(np.zeros(len(depth), int)).axial_force(depth)
    strain = force / np.where(depth < site["sleeve_depth"], in_sleeve, ea)
    return 1000 * float(strain @ np.tile(np.diff(edges), 2)) / 2
