"""Drag and settlement of a pile group."""

from typing import Annotated, Any

from xlnsf.batch.group_drag import inner_pile_drag
from xlnsf.batch.groups import Outline, block_of, raft_of
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import second_hand
from xlnsf.catalogue.values import Grid, shown
from xlnsf.methods.groups import block_drag
from xlnsf.pile.doubted import doubted, doubted_whatever_the_verdict
from xlnsf.pile.working import describe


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
    return inner_pile_drag(site)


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
