"""Downdrag as a settlement problem."""

from typing import Annotated, Any

from xlnsf.batch.depths import down_the_pile, optional_column
from xlnsf.batch.evaluation import Rows
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.batch.transfer import of_each, solved
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid, shown
from xlnsf.mechanics import load_transfer
from xlnsf.mechanics.load_transfer import Model, Solution
from xlnsf.pile.doubted import doubted, doubted_whatever_the_verdict
from xlnsf.pile.drag import Force, Plane, Step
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


def _table(site: Site, solution: Solution, step: float) -> Grid:
    layer, depth = down_the_pile(site, step, [load_transfer.neutral_plane(solution)])
    soil, pile = site.solutions.settlements.of_one(site)(depth), load_transfer.settlement_at(solution, depth)
    share = load_transfer.shaft_share(pile - soil, solution.model.shaft_slip, solution.model.hyperbolic)
    friction = optional_column(site, len(depth), lambda many: share * many.unit_friction(layer, depth, drags=share < 0))
    force = load_transfer.force_at(solution, depth)
    columns = depth.tolist(), map(site.layers.name, layer), soil.tolist(), pile.tolist(), friction, force.tolist()
    return list(map(list, zip(*columns, strict=True)))


def _stiffness_in_words(site: Site, model: Model) -> str:
    words = f"EA = {shown(model.ea)} kN"
    if model.sleeve_ea != model.ea:
        return f"{words}, and {shown(model.sleeve_ea)} kN above the sleeve's base at {shown(model.sleeve_depth)} m"
    return f"{words}, in the sleeve too" if site.has("sleeve_size")[0] else words


def _describe(working: Working, site: Site, *_: object) -> None:
    describe(working, site, plane=False)
    describe_transfer(working, site)


def describe_transfer(working: Working, site: Site) -> None:
    solution = solved(site)
    acting, load, toe = (
        solution.friction,
        solution.model.load,
        float(load_transfer.toe_force(solution.model, solution.pile[-1] - solution.soil[-1])),
    )
    drag, shaft = -acting[acting < 0].sum(), acting[acting > 0].sum()
    working.numbers += [
        f"Solved on {len(solution.element_force)} elements, with {_stiffness_in_words(site, solution.model)}",
        "In the last table, friction is negative where it drags",
        f"Force balance: load + drag = {shown(load)} + {shown(drag)} = {shown(load + drag)} kN; "
        f"shaft + toe = {shown(shaft)} + {shown(toe)} = {shown(shaft + toe)} kN",
    ]
    step = float(f"{site['length'][0] / _ROWS_IN_WORKING:.1g}")
    working.tables.append([list(_COLUMNS), *_table(site, solution, step)])


_by_transfer = table_function(_TRANSFER, _describe)


@_by_transfer
@doubted_whatever_the_verdict
def downdrag(site: Site) -> PileSettlement:
    """Settlement of the pile's head, under the sustained load and the settling ground. The pile is elastic, on shaft
    and toe springs. There is no unloading history and no creep.

    >>> round(downdrag(clay, floating_pile), 1)
    140.1
    """
    return of_each(site, lambda solution, _: solution.pile[0])


@_by_transfer
@doubted
def downdrag_force(site: Site) -> Force:
    """The greatest axial force in the pile, by load transfer.

    >>> round(downdrag_force(clay, floating_pile))
    655
    """
    return of_each(site, lambda solution, _: load_transfer.greatest_force(solution))


@_by_transfer
@doubted
def downdrag_plane(site: Site) -> Plane:
    """Depth of the neutral plane by load transfer: where pile and soil settle alike. With no drag it is the cut-off.

    >>> round(downdrag_plane(clay, floating_pile), 1)
    16.1
    """
    return of_each(site, lambda solution, _: load_transfer.neutral_plane(solution))


@_by_transfer
@doubted_whatever_the_verdict
def downdrag_at(site: Site, depth: q.Depth) -> PileSettlement:
    """Settlement of the pile at a depth, by load transfer.

    >>> round(downdrag_at(clay, floating_pile, 16.1))
    139
    """
    site.must_reach(depth)
    return of_each(site, lambda solution, places: load_transfer.settlement_at(solution, depth[places]))


@_by_transfer
@doubted
def downdrag_force_at(site: Site, depth: q.Depth) -> Force:
    """Axial force at a depth, by load transfer.

    >>> downdrag_force_at(clay, floating_pile, 0)
    300.0
    """
    site.must_reach(depth)
    return of_each(site, lambda solution, places: load_transfer.force_at(solution, depth[places]))


@_by_transfer
def downdrag_table(site: Site, step: Step = 0.5) -> Annotated[Grid, Rows("table", _COLUMNS)]:
    """Settlement, friction and force down one pile, by load transfer. Friction is negative where it drags.

    >>> downdrag_table(clay, floating_pile)["soil settlement (mm)"].iloc[-1].round().item()
    50.0
    """
    return _table(site, solved(site), step)
