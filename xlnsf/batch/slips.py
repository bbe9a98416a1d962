"""The likely slips and open questions on each pile. They have no adverse case to try, so they never get a PASS."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from xlnsf.batch import toes
from xlnsf.batch.piles import ROUNDED
from xlnsf.batch.site import Site
from xlnsf.inputs import screens
from xlnsf.inputs.labels import LOAD_TRANSFER
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.table import Table
from xlnsf.mechanics import Array
from xlnsf.mechanics.toe import ROCK, SPT

_OF_THE_TOE = (
    "qb",
    "phi",
    "nq",
    "nc",
    "cu",
    "cu_base",
    "qb_limit",
    "toe_method",
    "pore_pressure",
    "pore_pressure_base",
)
_OF_SETTLEMENT = (
    "settlement",
    "mv",
    "cc",
    "cr",
    "e0",
    "ocr",
    "cv",
    "ch",
    "c_alpha",
    "pore_pressure_before",
    "pore_pressure_before_base",
)
_OF_LOAD_TRANSFER = (
    "ea",
    "modulus",
    "shaft_slip",
    "toe_slip",
    "water_depth_before",
    "years",
    "installed",
    "drain_spacing",
    "drain_pattern",
    "drain_size",
    "drain_depth",
)
_OF_NO_CHECK = ("rows", "columns", "spacing")
_LEAST_SETTLEMENT = 2  # mm: a log that settles less than this all told is probably in metres
# Our own screens. A qb_factor above the first is like one for N, and one below it like one for qu.
_BETWEEN_QB_FACTORS = 10
_WEAK_CONCRETE = 25  # MPa: it stands in where the pile has no fcu


class Slip(NamedTuple):
    which: Array
    why: Callable[[int], str]


def slips(site: Site, code_reads: Callable[[str], Array]) -> Iterator[Slip]:
    """`code_reads` gives the piles whose checks read a label. A cell that no calculation needs spoils nothing."""
    uses_settlement = (site["neutral"] == LOAD_TRANSFER) | site.has("allowable_settlement")
    for label in site.table.columns.keys() - site.changes.keys() - set(_OF_NO_CHECK):
        which = _doubted_rows(site.table, label)[site.rows] & (label != "offset" or site.has("crest_width"))
        if which.any():
            needed = uses_settlement if label in _OF_LOAD_TRANSFER else code_reads(label)
            yield Slip(which & needed, partial(_of_pile, site, label))
    as_depth = "water_level looks like a depth: give it as water_depth, or name its datum, as in water_level (mOD)"
    yield Slip(site.table.water_may_be_depth[site.rows], lambda _: as_depth)
    too_big = ~site.has("perimeter") & (site["area"] > ROUNDED * site["size"] ** 2)
    yield Slip(too_big, lambda _: "area is more than a pile of this size has: correct it, or give perimeter too")
    if site.table.questions:
        yield Slip(np.isin(site.rows, list(site.table.questions)), lambda i: site.table.questions[site.rows[i]])
    layers = site.layers
    if layers.questions:
        asked = np.array([layer.row in layers.questions for layer in layers.rows])
        first = site.first_layer(asked, np.zeros(len(site)), np.nextafter(toes.zone_base(site), np.inf))
        yield Slip(first >= 0, lambda i: f"in {layers.name(first[i])}, {layers.questions[layers.rows[first[i]].row]}")
    for label in layers.table.columns:
        marked = _doubted_rows(layers.table, label)[[layer.row for layer in layers.rows]]
        if marked.any():
            layer = _first_needed(site, label, marked, uses_settlement)
            yield Slip(layer >= 0, partial(_of_layer, layers, label, layer))
    if "qb_factor" in layers.table.columns:
        yield from _of_qb_factor(site)
    if "socket_factor" in layers.table.columns:
        yield from _of_sockets(site)
    if uses_settlement.any():
        why = "the layers' settlement is so small that it may be in metres: give it in mm"
        yield Slip(uses_settlement & _settles_too_little(layers)[site.hole], lambda _: why)


def _of_qb_factor(site: Site) -> Iterator[Slip]:
    """Its unit depends on the toe's method, so its usual range does too."""
    layers, way, factor = site.layers, site.layers.bearing.way, site.layers.bearing.factor
    doubtful = {
        "is not used: give toe_method": np.array([layer.has_idle_qb_factor for layer in layers.rows]),
        "is too large for rock: give the ratio qb / qu": (way == ROCK) & (factor > _BETWEEN_QB_FACTORS),
        "is too small for spt: give it in kPa per blow": (way == SPT) & (factor < _BETWEEN_QB_FACTORS),
    }
    for why, marked in doubtful.items():
        layer = _first_at_toe(site, marked)
        yield Slip(layer >= 0, partial(_in_layer, layers, f"qb_factor {why}", layer))


def _of_sockets(site: Site) -> Iterator[Slip]:
    """A socket's friction is by the weaker of rock and concrete, and a layer's qu is that of the rock."""
    layers, concrete = site.layers, np.where(site.has("fcu"), site["fcu"], _WEAK_CONCRETE)
    why = "qu may be above the concrete's strength, which would then set the socket's friction: give fs_limit"
    for i, row in enumerate(layers.rows):
        if row.shaft_reads("qu") and "fs_limit" not in row:
            layer = site.first_layer(np.arange(len(layers.rows)) == i, site["cutoff"], site.toe)
            yield Slip((layer >= 0) & (row["qu"] > concrete), partial(_in_layer, layers, why, layer))


def _in_layer(layers: Layers, why: str, layer: Array, place: int) -> str:
    return f"in {layers.name(layer[place])}, {why}"


def _first_at_toe(site: Site, marked: Array) -> Array:
    """The first of the marked layers at the toe or in the zone below it; -1 if there is none, or the toe is typed."""
    layer = site.first_layer(marked, site.toe, np.maximum(toes.zone_base(site), np.nextafter(site.toe, np.inf)))
    return np.where(site.has("toe_resistance"), -1, layer)


def _doubted_rows(table: Table, label: str) -> Array:
    rows = screens.screened(table, label).slips.copy()
    rows[[row for (row, name), cell in table.set_aside.items() if name == label and cell.may_be_meant]] = True
    return rows


def _why(table: Table, row: int, label: str) -> str:
    aside = table.set_aside.get((row, label))
    return aside.why if aside else screens.why_slip(table, row, label)


def _of_pile(site: Site, label: str, place: int) -> str:
    return _why(site.table, site.rows[place], label)


def _of_layer(layers: Layers, label: str, layer: Array, place: int) -> str:
    return f"in {layers.name(layer[place])}, {_why(layers.table, layers.rows[layer[place]].row, label)}"


def _first_needed(site: Site, label: str, marked: Array, uses_settlement: Array) -> Array:
    """The first of the marked layers in which a pile needs the label, or -1."""
    layers, surface = site.layers, np.zeros(len(site))
    on_shaft = marked & np.array([layer.shaft_reads(label) for layer in layers.rows])
    if label in ("thickness", "base"):  # the last layer may be given any depth, to stand for all that lies below
        on_shaft[[hole.log[-1] for hole in layers.boreholes]] = False
    found = site.first_layer(on_shaft, surface, site.toe)
    for_toe = marked & np.array([label in _OF_THE_TOE or layer.factored_toe_reads(label) for layer in layers.rows])
    found = np.where(found < 0, _first_at_toe(site, for_toe), found)
    if label in (*_OF_SETTLEMENT, "unit_weight", "pore_pressure", "pore_pressure_base"):
        found = np.where((found < 0) & uses_settlement, site.first_layer(marked, surface, site.log_base), found)
    return found


def _settles_too_little(layers: Layers) -> Array:
    typed = np.nan_to_num(layers["settlement"])
    greatest = np.array([typed[hole.log].max() for hole in layers.boreholes])
    return (greatest > 0) & (greatest < _LEAST_SETTLEMENT) & (layers.settling_base != 0)
