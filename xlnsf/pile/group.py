"""Drag and settlement of a pile group."""

from collections.abc import Iterator
from functools import partial
from typing import Annotated, Any

import numpy as np

from xlnsf.batch.depths import down_the_pile
from xlnsf.batch.groups import Outline, block_of, raft_of
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import second_hand
from xlnsf.catalogue.values import Grid, shown
from xlnsf.mechanics import Array
from xlnsf.mechanics.friction import unit_friction
from xlnsf.mechanics.group import NoIntegral, Slice, drag_in_group
from xlnsf.methods.groups import block_drag, overburden_limit
from xlnsf.pile.doubted import doubted, doubted_whatever_the_verdict
from xlnsf.pile.working import describe


def _slice(site: Site, layer: Array, ends: Array) -> Slice:
    """By the values for drag, with what liquefaction leaves of the friction, and with any sleeve."""
    grounds, sleeve = site.grounds.dragging, site.sleeve
    exact = partial(grounds.stress, site.case, layer)
    at_ends = np.concatenate([exact(ends[:1]), exact(ends[1:])])
    if np.isnan(at_ends).any():
        raise grounds.why_no_stress(site.case[0], layer[0])
    perimeter, share = site.perimeter[0], grounds.share_kept(site.case, layer)
    if sleeve and ends.mean() < sleeve.depth[0]:
        perimeter, share = sleeve.perimeter[0], share * sleeve.coating[0]

    def stress(depth: Array) -> Array:
        return exact(depth) if site.has("crest_width")[0] else np.interp(depth, ends, at_ends)

    def friction(depth: Array, sigma_v: Array) -> Array:
        return share * unit_friction(grounds.layers.friction, grounds.layers.strata, layer, depth, sigma_v)

    return Slice(ends, stress, friction, perimeter)


def _slices_above_plane(site: Site) -> Iterator[Slice]:
    plane = site.plane[0]
    layers, depths = down_the_pile(site, None, [plane])
    in_ground = (depths[:-1] < plane - 1e-9) & (depths[1:] > site.surface[0])
    for i in np.flatnonzero((layers[:-1] == layers[1:]) & in_ground):
        yield _slice(site, layers[i : i + 1], depths[i : i + 2])


def _drag_in_group(site: Site) -> float:
    area, single = site.needs("tributary_area")[0], site.drag[0]
    site.faults.raise_first()
    try:
        drag = drag_in_group(_slices_above_plane(site), area, single)
    except NoIntegral:
        why = "the drag in the group could not be integrated: check tributary_area and the friction"
        raise InputError(why, NUM) from None
    if site.by_load_transfer[0]:  # which mobilises only a part of the friction
        drag = min(drag, single)
    return float(np.fmin(drag, overburden_limit.body(site["pressure"][0], area)))


def _describe_group(working: Working, site: Site) -> None:
    describe(working, site, toe=False)
    working.numbers.append(f"A single pile would take {shown(site.drag[0])} kN, as the table shows")
    working.numbers.append(
        "The result is for an inner pile. Piles at the edge take more: for the whole group, see NSF_BLOCK_DRAG_LOAD"
    )


@table_function(second_hand("Zeevaert and De Beer"), _describe_group)
@doubted
def group_drag_load(site: Site) -> q.Drag:
    """Drag on an inner pile of a large group, down to the single pile's neutral plane. The drag D above a depth lowers
    σ′v there by D / `tributary_area`, and each layer's friction follows. With `pressure`, that of the backfill, the
    drag is at most its weight on that area, as Raison requires. It is too low for an edge pile or a small group.

    >>> group_drag_load(layers, pile | {"tributary_area": 9, "pressure": 32})
    288.0
    """
    return site.one_by_one(lambda one, _: _drag_in_group(one))


def _outline(outline: Outline) -> str:
    sides = f"{shown(outline.width)} m by {shown(outline.length)} m"
    return f"The {outline.piles} piles cover {sides}, each side being (n − 1) × spacing + size"


def _describe_block(working: Working, site: Site) -> None:
    describe(working, site, toe=False)
    block, single = block_of(site), site.drag[0]
    count, width, length = block.outline
    rows: Grid = [[site.layers.name(layer), shear] for layer, shear in block.shear.items()]
    working.tables.append([["layer", "∫τ dz on the block's sides (kN/m)"], *rows])
    working.numbers += [
        _outline(block.outline),
        "τ is soil on soil: the greatest of cu, K·σ′v·tan φ′ and a bare pile's fs, with no coating, cap or sleeve",
        f"Sides = {shown(2 * (width + length))} m × {shown(sum(block.shear.values()))} kN/m "
        f"= {shown(block.on_sides)} kN",
        f"Effective weight within, with any surcharge = {shown(width * length)} m² × {shown(block.weight)} kPa "
        f"= {shown(block.within)} kN",
        f"The block takes {shown(block.drag)} kN, and the single piles {count} × {shown(single)} = "
        f"{shown(count * single)} kN. The textbook takes the greater, {shown(max(block.drag, count * single))} kN",
    ]


@table_function(block_drag.source, _describe_block)
@doubted
def block_drag_load(site: Site) -> q.Drag:
    """Drag on a whole group of `rows` by `columns` piles at `spacing`, as a block. It is the shear of soil on soil on
    its sides and the effective weight within it, down to the single pile's neutral plane. Take the greater of this
    and the sum of the single piles.

    >>> round(block_drag_load(layers, pile | {"rows": 2, "columns": 2, "spacing": 1.05}))
    1825
    """
    return site.one_by_one(lambda one, _: block_of(one).drag)


def _describe_raft(working: Working, site: Site) -> None:
    describe(working, site, toe=False)
    raft = raft_of(site)
    rows: Grid = [["layer below the plane", "compresses by", "under the raft (mm)"]]
    for layer, compression in raft.compression.items():
        row = site.layers.rows[layer]
        labels = ("mv",) if "mv" in row else ("cc", "cr", "e0", "ocr")
        rows.append(
            [site.layers.name(layer), ", ".join(f"{x} {shown(row[x])}" for x in labels if x in row), compression]
        )
    working.tables.append(rows)
    parts = " + ".join(map(shown, (raft.of_ground, sum(raft.compression.values()), raft.shortening)))
    working.numbers += [
        _outline(raft.outline),
        f"The raft at the plane carries Q = {shown(raft.load)} kN, and adds Δσ = Q / ((B + z)·(L + z)) at z below it",
        "Its compression is the final primary one, whatever years says, and the piles below the plane do not lessen it",
        f"The ground below the log, which ends at {shown(site.log_base[0])} m, is taken as rigid",
        f"The ground at the plane + under the raft + the piles' shortening = {parts} = {shown(raft.settlement)} mm",
    ]


@table_function(second_hand("Fellenius' equivalent raft, in Greenfield and Filz (2009)"), _describe_raft)
@doubted_whatever_the_verdict
def group_settlement(site: Site) -> Annotated[Any, Quantity("w", "mm", "settlement of the group's heads")]:
    """Settlement of a group of `rows` by `columns` piles at `spacing`, by an equivalent raft at the neutral plane.
    It is the ground's own settlement there, the compression below under the sustained loads spread at 1 across to 2
    down, and the piles' shortening above. Every layer below the plane needs `mv` or `cc`.

    >>> soil = [{"thickness": 40, "unit_weight": 20, "fs": 0, "mv": 0.1}]
    >>> group = {"rows": 3, "columns": 3, "spacing": 1.75, "neutral": 24, "load": 100, "ea": 2.4e6}
    >>> round(group_settlement(soil, floating_pile | group), 1)
    19.0
    """
    return site.one_by_one(lambda one, _: raft_of(one).settlement)
