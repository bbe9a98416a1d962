"""Downdrag as a settlement problem."""

from typing import Annotated, Any

import numpy as np

from xlnsf.batch.depths import down_the_pile, optional_column
from xlnsf.batch.evaluation import Rows
from xlnsf.batch.settlement import settlement_of
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.batch.transfer import solved
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid, shown
from xlnsf.inputs.compression import read_compression
from xlnsf.mechanics import load_transfer
from xlnsf.mechanics.load_transfer import Solution
from xlnsf.methods.consolidation import TERZAGHI
from xlnsf.pile.doubted import doubted, doubted_whatever_the_verdict
from xlnsf.pile.drag import Force, Plane, Step
from xlnsf.pile.working import describe, describe_inputs

_TRANSFER = Source("Load transfer (t–z) with the springs that the methods page states")
_COLUMNS = (
    "depth (m)",
    "layer",
    "soil settlement (mm)",
    "pile settlement (mm)",
    "mobilised fs (kPa)",
    "axial force (kN)",
)
_ROWS_IN_WORKING = 12
PileSettlement = Annotated[Any, Quantity("w", "mm", "settlement of the pile")]


def _table(site: Site, solution: Solution, step: float) -> Grid:
    layer, depth = down_the_pile(site, step, [load_transfer.neutral_plane(solution)])
    soil, pile = solution.model.soil_settlement(depth), load_transfer.settlement_at(solution, depth)
    share = load_transfer.shaft_share(solution.model, pile, soil)
    friction = optional_column(site, len(depth), lambda many: share * many.unit_friction(layer, depth))
    force = load_transfer.force_at(solution, depth)
    columns = depth.tolist(), map(site.layers.name, layer), soil.tolist(), pile.tolist(), friction, force.tolist()
    return list(map(list, zip(*columns, strict=True)))


def _describe(working: Working, site: Site, *_: object) -> None:
    describe(working, site, plane=False)
    solution = solved(site)
    acting, load, toe = (
        solution.friction,
        solution.model.load,
        load_transfer.toe_force(solution.model, solution.pile, solution.soil),
    )
    drag, shaft = -acting[acting < 0].sum(), acting[acting > 0].sum()
    working.numbers += [
        f"Solved on {len(solution.element_force)} elements, with EA = {shown(solution.model.ea)} kN",
        "In the last table, friction is negative where it drags",
        f"Force balance: load + drag = {shown(load)} + {shown(drag)} = {shown(load + drag)} kN; "
        f"shaft + toe = {shown(shaft)} + {shown(toe)} = {shown(shaft + toe)} kN",
    ]
    step = float(f"{site['length'][0] / _ROWS_IN_WORKING:.1g}")
    working.tables.append([list(_COLUMNS), *_table(site, solution, step)])


def _describe_ground(working: Working, site: Site, *_: object) -> None:
    describe_inputs(working, site)
    log = site.layers.boreholes[site.hole[0]].log
    at_top = settlement_of(site)(np.append(site.layers.strata.top[log], site.log_base)).tolist()
    rows: Grid = [["layer", "top (m)", "base (m)", "compresses by", "compression (mm)", "settlement at top (mm)"]]
    for i, upper, lower in zip(log, at_top, at_top[1:], strict=False):
        row = site.layers.rows[i]
        given = (
            f"{name} {shown(row[name])}"
            for name in ("mv", "cc", "cr", "e0", "ocr", "cv", "drains", "new")
            if name in row
        )
        rows.append([site.layers.name(i), row.top, row.base, ", ".join(given), upper - lower, upper])
    working.tables.append(rows)
    if site.has("years")[0]:
        _describe_drainage(working, site)


def _describe_drainage(working: Working, site: Site) -> None:
    surface, rows = float(site.grounds.surface[site.case[0]]), site.layers.rows
    working.numbers += [
        "The excess pore pressure u starts at Δσ′, and obeys mv·∂u/∂t = ∂/∂z(cv·mv·∂u/∂z) in each stratum",
        "The strain is mv·(Δσ′ − u). With Cc, mv at each depth is the final strain over Δσ′, and swelling is left out",
    ]
    for clays, at_top, at_base in read_compression(site.layers, site.hole[0], True, surface).strata:
        faces = " and ".join(face for face, drains in (("top", at_top), ("base", at_base)) if drains)
        top, base = max(rows[clays[0]].top, surface), rows[clays[-1]].base
        working.numbers.append(f"The stratum from {shown(top)} to {shown(base)} m drains at its {faces}")


_by_transfer = table_function(_TRANSFER, _describe)


@table_function(TERZAGHI, _describe_ground)
@doubted_whatever_the_verdict
def soil_settlement(site: Site, depth: q.Depth) -> q.Settlement:
    """Settlement of the ground at a depth. It is as typed in the layers, or the consolidation of all that lies
    below, under new fill, surcharge and a lowered water table: final, or after the pile's `years`.

    >>> soil_settlement(clay, floating_pile, 15)
    150.0
    """
    site.layer_at(depth)
    return site.one_by_one(lambda one, places: settlement_of(one)(depth[places]))


@_by_transfer
@doubted_whatever_the_verdict
def downdrag(site: Site) -> PileSettlement:
    """Settlement of the pile's head, under the sustained load and the settling ground. The pile is elastic, on shaft
    and toe springs. There is no unloading history and no creep.

    >>> round(downdrag(clay, floating_pile), 1)
    140.1
    """
    return site.one_by_one(lambda one, _: solved(one).pile[0])


@_by_transfer
@doubted
def downdrag_force(site: Site) -> Force:
    """The greatest axial force in the pile, by load transfer.

    >>> round(downdrag_force(clay, floating_pile))
    655
    """
    return site.one_by_one(lambda one, _: load_transfer.greatest_force(solved(one)))


@_by_transfer
@doubted
def downdrag_plane(site: Site) -> Plane:
    """Depth of the neutral plane by load transfer: where pile and soil settle alike. With no drag it is the cut-off.

    >>> round(downdrag_plane(clay, floating_pile), 1)
    16.1
    """
    return site.one_by_one(lambda one, _: load_transfer.neutral_plane(solved(one)))


@_by_transfer
@doubted_whatever_the_verdict
def downdrag_at(site: Site, depth: q.Depth) -> PileSettlement:
    """Settlement of the pile at a depth, by load transfer.

    >>> round(downdrag_at(clay, floating_pile, 16.1))
    139
    """
    site.must_reach(depth)
    return site.one_by_one(lambda one, places: load_transfer.settlement_at(solved(one), depth[places]))


@_by_transfer
@doubted
def downdrag_force_at(site: Site, depth: q.Depth) -> Force:
    """Axial force at a depth, by load transfer.

    >>> downdrag_force_at(clay, floating_pile, 0)
    300.0
    """
    site.must_reach(depth)
    return site.one_by_one(lambda one, places: load_transfer.force_at(solved(one), depth[places]))


@_by_transfer
def downdrag_table(site: Site, step: Step = 0.5) -> Annotated[Grid, Rows("table", _COLUMNS)]:
    """Settlement, friction and force down one pile, by load transfer. Friction is negative where it drags.

    >>> downdrag_table(clay, floating_pile)["soil settlement (mm)"].iloc[-1].round().item()
    50.0
    """
    return _table(site, solved(site), step)
