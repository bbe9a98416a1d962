"""Downdrag as a settlement problem."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid, shown
from xlnsf.methods.consolidation import TERZAGHI
from xlnsf.pile.curve import Array
from xlnsf.pile.depths import Step, down_the_pile, on_the_pile, optional
from xlnsf.pile.drag import Force, Plane
from xlnsf.pile.profile import Rows, profile
from xlnsf.pile.results import insist, one_by_one
from xlnsf.pile.settlement import settlement_of
from xlnsf.pile.site import Site
from xlnsf.pile.transfer import Model, Solution, solve
from xlnsf.pile.working import describe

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


def _solved(site: Site) -> Solution:
    load, shaft, toe = (float(each[0]) for each in (site.needs("load"), site.whole_shaft, site.toe_resistance))
    ea = site["ea"][0]
    if np.isnan(ea):
        ea = 1e6 * site.needs("modulus", instead="ea")[0] * site.area[0]
    elif not np.isnan(site["modulus"][0]):
        raise InputError(f"{site.where(0, 'modulus')}: both ea and modulus are given; clear one")
    slips = site.needs("shaft_slip")[0], site.needs("toe_slip")[0] if toe else 1
    insist(site)
    if not load < shaft + toe:
        why = f"{shown(load)} kN is not below the whole capacity, {shown(shaft + toe)} kN, so the pile plunges"
        raise InputError(f"{site.where(0, 'load')}: {why}", NUM)
    ground, curve = settlement_of(site), site.ground.friction

    def friction(depth: Array) -> Array:
        result: Array = site.perimeter * curve.integral(site.case, depth)
        return result

    marks = down_the_pile(site, None)[1]
    return solve(Model(marks, friction, ground, load, toe, ea, *slips, site["curve"][0] == "hyperbolic"))


def _table(site: Site, solution: Solution, step: float) -> Grid:
    layer, depth = down_the_pile(site, step, [solution.plane])
    soil, pile = solution.model.ground(depth), np.interp(depth, solution.depth, solution.pile)
    share = solution.model.mobilised((pile - soil) / solution.model.shaft_slip)
    friction = optional(site, len(depth), lambda many: share * many.unit_friction(layer, depth))
    force = np.interp(depth, solution.depth, solution.force)
    columns = depth.tolist(), map(site.layers.name, layer), soil.tolist(), pile.tolist(), friction, force.tolist()
    return list(map(list, zip(*columns, strict=True)))


def _describe(working: Working, site: Site, used: set[str], *_: object) -> None:
    describe(working, site, {"toe", "toe_resistance"})
    solution = _solved(site)
    acting, load, toe = solution.shaft * solution.share, solution.model.load, solution.toe_force
    drag, shaft = -acting[acting < 0].sum(), acting[acting > 0].sum()
    working.numbers += [
        f"Solved on {len(solution.forces)} elements, with EA = {shown(solution.model.ea)} kN",
        "In the last table, friction is negative where it drags",
        f"Force balance: load + drag = {shown(load)} + {shown(drag)} = {shown(load + drag)} kN; "
        f"shaft + toe = {shown(shaft)} + {shown(toe)} = {shown(shaft + toe)} kN",
    ]
    step = float(f"{site['length'][0] / _ROWS_IN_WORKING:.1g}")
    working.tables.append([list(_COLUMNS), *_table(site, solution, step)])


def _describe_ground(working: Working, site: Site, used: set[str], *_: object) -> None:
    describe(working, site.variant(length=np.array([np.nan])), set())
    hole = site.layers.boreholes[site.hole[0]]
    log = range(hole.first, hole.first + hole.layers)
    at_top = settlement_of(site)(np.append(site.layers["top"][log], hole.base)).tolist()
    rows: Grid = [["layer", "top (m)", "base (m)", "compresses by", "compression (mm)", "settlement at top (mm)"]]
    for i, upper, lower in zip(log, at_top, at_top[1:], strict=False):
        row = site.layers.rows[i]
        given = (
            f"{name} {shown(row[name])}"
            for name in ("mv", "cc", "cr", "e0", "ocr", "cv", "drains", "new")
            if name in row
        )
        rows.append([site.layers.name(i), row["top"], row["base"], ", ".join(given), upper - lower, upper])
    working.tables.append(rows)


_by_transfer = profile(_TRANSFER, details=_describe)


@profile(TERZAGHI, details=_describe_ground)
def soil_settlement(site: Site, depth: q.Depth) -> q.Settlement:
    """Settlement of the ground at a depth. It is as typed in the layers, or the consolidation of all that lies
    below, under new fill, surcharge and a lowered water table: final, or after the pile's `years`.

    >>> soil_settlement(clay, floating_pile, 15)
    150.0
    """
    site.layer_at(depth)
    return one_by_one(site, lambda one, places: settlement_of(one)(depth[places]))


@_by_transfer
def downdrag(site: Site) -> PileSettlement:
    """Settlement of the pile's head, under the sustained load and the settling ground. The pile is elastic, on shaft
    and toe springs. There is no unloading history and no creep.

    >>> round(downdrag(clay, floating_pile), 1)
    140.1
    """
    return one_by_one(site, lambda one, _: _solved(one).pile[0])


@_by_transfer
def downdrag_force(site: Site) -> Force:
    """The greatest axial force in the pile, by load transfer.

    >>> round(downdrag_force(clay, floating_pile))
    655
    """
    return one_by_one(site, lambda one, _: _solved(one).greatest_force)


@_by_transfer
def downdrag_plane(site: Site) -> Plane:
    """Depth of the neutral plane by load transfer: where pile and soil settle alike. With no drag it is the cut-off.

    >>> round(downdrag_plane(clay, floating_pile), 1)
    16.1
    """
    return one_by_one(site, lambda one, _: _solved(one).plane)


def _along(site: Site, depth: Array, quantity: str) -> Array:
    def calculate(one: Site, places: Array) -> Any:
        solution = _solved(one)
        return np.interp(depth[places], solution.depth, getattr(solution, quantity))

    on_the_pile(site, depth)
    return one_by_one(site, calculate)


@_by_transfer
def downdrag_at(site: Site, depth: q.Depth) -> PileSettlement:
    """Settlement of the pile at a depth, by load transfer.

    >>> round(downdrag_at(clay, floating_pile, 16.1))
    139
    """
    return _along(site, depth, "pile")


@_by_transfer
def downdrag_force_at(site: Site, depth: q.Depth) -> Force:
    """Axial force at a depth, by load transfer.

    >>> downdrag_force_at(clay, floating_pile, 0)
    300.0
    """
    return _along(site, depth, "force")


@_by_transfer
def downdrag_table(site: Site, step: Step = 0.5) -> Annotated[Grid, Rows("table", _COLUMNS)]:
    """Settlement, friction and force down one pile, by load transfer. Friction is negative where it drags.

    >>> downdrag_table(clay, floating_pile)["soil settlement (mm)"].iloc[-1].round().item()
    50.0
    """
    return _table(site, _solved(site), step)
