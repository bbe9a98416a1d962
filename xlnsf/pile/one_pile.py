"""Tables of one pile under its own code, for a calculation sheet and its charts."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any

import numpy as np

from xlnsf.batch import toes, transfer
from xlnsf.batch.depths import down_the_pile
from xlnsf.batch.evaluation import Rows
from xlnsf.batch.settlement import settlement_of
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import STATICS, Source
from xlnsf.catalogue.values import Grid
from xlnsf.codes import check_table as check_rows
from xlnsf.codes import length
from xlnsf.codes.registry import CODES
from xlnsf.mechanics import Array, load_transfer
from xlnsf.mechanics.water import pore_pressure
from xlnsf.pile.working import describe_inputs

Count = Annotated[Any, Quantity("n", "", "number of rows under the header", "[2, 1000]")]
Room = Annotated[Any, Quantity("n", "", "rows to fill under the header; spare ones are blank", "[1, 1000]")]
_EACH_CHECKS_OWN = Source("Each check's own, as NSF_CHECK_TABLE lists them")
_SLICES = (
    "layer",
    "top (m)",
    "base (m)",
    "method",
    "total stress at top (kPa)",
    "pore pressure at top (kPa)",
    "total stress at base (kPa)",
    "pore pressure at base (kPa)",
    "fs at top (kPa)",
    "fs at base (kPa)",
    "mean fs (kPa)",
    "perimeter (m)",
    "force (kN)",
)
_PROFILE = ("depth (m)", "axial force (kN)", "soil settlement (mm)", "pile settlement (mm)")
_LENGTHS = ("length (m)", "utilisation", "utilisation in the worst case")
_ROUNDING = 1e-9  # m


def _inputs_only(working: Working, site: Site, *_: object) -> None:
    describe_inputs(working, site)


def as_its_code_sees_it(site: Site) -> Site:
    """With the code's own plane, if it finds one. An overloaded pile still gets its forces."""
    site, code = site.for_checking(), CODES.get(site["code"][0])
    return code.own_plane(site) if code and code.own_plane else site


def _padded(table: Grid, rows: float | None, width: int) -> Grid:
    if rows is None or np.isnan(rows):
        return table
    if len(table) > rows:
        raise InputError(f"the table has {len(table)} rows, and there is room for {rows:.0f}", NUM)
    return table + [[""] * width for _ in range(int(rows) - len(table))]


@table_function(_EACH_CHECKS_OWN, _inputs_only)
def check_table(site: Site, rows: Room = None) -> Annotated[Grid, Rows("table", check_rows.HEADER)]:
    """Each check of the pile's own `code`, with its equation, the numbers in it and its source. Forces are in kN, and
    settlement is in mm. The verdict also needs the adverse cases: see VERDICT.

    >>> check_table(layers, pile)["equation"][1]
    'γG × Q + γQ × Ql ≤ (Qpsf / γs + Qp / γb) / γRd'
    """
    key = site.needs("code")[0]
    site.faults.raise_first()
    return _padded(check_rows.check_table(site, CODES[key]), rows, len(check_rows.HEADER))


@table_function(STATICS, _inputs_only)
def slice_table(site: Site, rows: Room = None) -> Annotated[Grid, Rows("table", _SLICES)]:
    """The shaft in slices, cut at each boundary, at the water table, at a sleeve's base and at the neutral plane. Each
    slice's force is its perimeter × its thickness × its mean fs. Above the plane the values are those for drag.

    >>> slice_table(layers, pile)["force (kN)"].round().tolist()
    [18.0, 392.0, 474.0]
    """
    site = as_its_code_sees_it(site)
    site.must_have_shaft()
    plane = site.plane[0]
    site.faults.raise_first()
    layer, depth = down_the_pile(site, None, [plane])
    first = np.flatnonzero((layer[1:] == layer[:-1]) & (depth[1:] > site.surface[0]))
    layer, top, base = layer[first], depth[first], depth[first + 1]
    drags, middle = top < plane - _ROUNDING, (top + base) / 2
    many = site.among(np.zeros(len(first), int))

    def stresses(at: Array) -> Array:
        """The total stress and the pore pressure, with the values for drag where they hold."""
        found = []
        for grounds in (many.grounds.dragging, many.grounds):
            water = pore_pressure(grounds.ground(many.case).water, grounds.layers.strata, layer, at)
            found.append([grounds.stress(many.case, layer, at) + water, water])
        return np.where(drags, *np.array(found))

    turn, sleeve = np.where(drags, base, top), many.sleeve
    force = many.friction_between(top, turn, drags=True) + many.friction_between(turn, base)
    perimeter = np.where(middle < sleeve.depth, sleeve.perimeter, many.perimeter) if sleeve else many.perimeter
    friction = [many.unit_friction(layer, at, middle, drags) for at in (top, base)]
    numbers = np.array([*stresses(top), *stresses(base), *friction, force / perimeter / (base - top), perimeter, force])
    for place in np.flatnonzero(many.faults.refused).tolist():
        raise next(many.faults.of(place))
    table = []
    for i, own in enumerate(numbers.T.tolist()):
        method = (site.layers.for_drag if drags[i] else site.layers).rows[layer[i]].get("method") or ""
        known = ["" if np.isnan(number) else number for number in own]
        table.append([site.layers.name(layer[i]), float(top[i]), float(base[i]), method, *known])
    return _padded(table, rows, len(_SLICES))


@table_function(STATICS, _inputs_only)
def force_table(site: Site) -> Annotated[Grid, Rows("table", ("quantity", "value"))]:
    """The plane and the forces on which the checks of the pile's own `code` rest. An overloaded pile has them too, with
    its plane at the head where that is found by equilibrium.

    >>> force_table(layers, pile).set_index("quantity")["value"]["drag load (kN)"].round().item()
    410.0
    """
    site = as_its_code_sees_it(site)

    def of(quantity: Callable[[Site], Array]) -> Any:
        trial = site.trial()
        return trial.faults.as_cells(quantity(trial)).item()

    def at_toe(values: Array) -> Any:
        return float(values[0]) if np.isfinite(values[0]) else ""

    quiet = site.quietly()
    return [
        ["neutral plane (m)", of(lambda trial: trial.plane)],
        ["drag load (kN)", of(lambda trial: trial.drag)],
        ["shaft below the plane (kN)", of(lambda trial: trial.shaft_resistance)],
        ["toe resistance (kN)", of(lambda trial: trial.toe_resistance)],
        ["whole shaft (kN)", of(lambda trial: trial.whole_shaft)],
        ["effective stress at the toe (kPa)", at_toe(quiet.stress(quiet.toe_layer, quiet.toe))],
        ["unit toe resistance (kPa)", at_toe(toes.unit_resistance(quiet))],
    ]


@table_function(STATICS, _inputs_only)
def profile_table(site: Site, rows: Count = 41) -> Annotated[Grid, Rows("table", _PROFILE)]:
    """Force and settlement at so many depths from the head to the toe, one of which is the neutral plane. The force is
    that on which the checks rest. The ground's settlement is blank unless the layers give it, and the pile's unless
    load transfer has its inputs.

    >>> profile_table(layers, pile, 4)["axial force (kN)"].round().tolist()
    [450.0, 583.0, 860.0, 387.0]
    """
    site = as_its_code_sees_it(site)
    depth, plane = np.linspace(site["cutoff"][0], site.toe[0], int(rows)), site.plane[0]
    site.faults.raise_first()
    if depth[0] < plane < depth[-1] and len(depth) > 2:
        depth[1 + np.abs(depth[1:-1] - plane).argmin()] = plane
    has_settlement = any(layer.gives_settlement for layer in site.layers.log(site.hole[0]))
    blank: list[Any] = [""] * len(depth)

    def if_known(values: Callable[[Site], Array]) -> list[Any]:
        try:
            return list(values(site.quietly()).tolist()) if has_settlement else blank
        except InputError:  # the verdict says what is lacking, where it needs this
            return blank

    many = site.among(np.zeros(len(depth), int))
    force = many.axial_force(depth).astype(object)
    force[~many.is_sound] = ""  # as where a pile plunges under load transfer
    soil = if_known(lambda one: settlement_of(one)(depth))
    pile = if_known(lambda one: load_transfer.settlement_at(transfer.solved(replace(one, may_plunge=False)), depth))
    return list(map(list, zip(depth.tolist(), force.tolist(), soil, pile, strict=True)))


@table_function(_EACH_CHECKS_OWN, _inputs_only)
def length_table(site: Site, rows: Count = 60) -> Annotated[Grid, Rows("table", _LENGTHS)]:
    """The utilisation of the ground and of settlement under the pile's own `code`, at so many lengths down the log. The
    worst case is the worst of the doubts. Both are blank at a length that REQUIRED_LENGTH passes over.

    >>> length_table(layers, pile, 17)["utilisation"].round(2).iloc[12].item()
    0.99
    """
    site.needs("code")
    site.faults.raise_first()
    longest = min(site.log_base[0] - site["cutoff"][0], np.nan_to_num(2 * site["length"][0] + 4, nan=np.inf))
    lengths = np.linspace(0, longest, int(rows) + 1)[1:]
    used = length.utilisation_at(site, np.zeros(1, int), lengths[None, :])[:, 0].T.tolist()
    return [[z, *(u if np.isfinite(u) else "" for u in own)] for z, own in zip(lengths.tolist(), used, strict=True)]
