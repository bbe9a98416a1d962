"""An imported site as the four tables of the schedule's inputs."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlnsf.boreholes.investigation import UNREAD, Investigation, printable
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.table import Record
from xlnsf.inputs.vocabulary import Labels, name_key
from xlnsf.templates import site_inputs
from xlnsf.templates.layout import Text

PILES = 250
SPARE_COLUMNS = ("spare1", "spare2")  # the user heads these with any other label


class Shown(NamedTuple):
    """A column that is always in sight, with the labels that are folded to its right and a hint of what they are."""

    label: str
    hint: str = ""
    folded: str = ""


_COMPRESSION = "new mv cc cr e0 ocr cv ch c_alpha drains liquefies"
_METHODS = "fs_base method n n_base factor qc qu socket_factor"
_FOR_DRAG = "coating beta_drag alpha_drag cu_drag cu_drag_base fs_drag fs_drag_base"
_TOE = "drainage toe_method nq nc qb_factor"
_WEIGHT = Shown("unit_weight", "γsat", "unit_weight_sat unit_weight_drag")
SHOWN = {
    "layers": [
        Shown("borehole"),
        Shown("top"),
        Shown("base", "Levels", "top_level base_level"),
        Shown("name"),
        Shown(
            "unit", "Pore pressure", "pore_pressure pore_pressure_base pore_pressure_before pore_pressure_before_base"
        ),
        _WEIGHT,
        Shown("settles", "mv, Cc", f"settlement {_COMPRESSION}"),
        Shown("beta", "α, cu", f"alpha cu cu_base fs fs_limit c ks delta {_METHODS} {_FOR_DRAG}"),
        Shown("qb", "Toe", f"phi qb_limit {_TOE}"),
    ],
    "piles": [
        Shown("name"),
        Shown("borehole"),
        Shown("shape", "Section", "perimeter area wall section_area toe_area resistance section_capacity"),
        Shown("size", "Sleeve", "sleeve_depth sleeve_size sleeve_coating"),
        Shown("length"),
        Shown("cutoff", "Levels", "cutoff_level toe_level"),
        Shown("load"),
        Shown("live_load", "More", "allowable_settlement installed offset excavation toe_zone toe_resistance"),
    ],
    "units": [
        Shown("unit"),
        _WEIGHT,
        Shown("settles", "mv, Cc", _COMPRESSION),
        Shown("beta", "c′, Ks", "c ks delta"),
        Shown("alpha"),
        Shown("cu", "Base", "cu_base"),
        Shown("fs", "Method", _METHODS),
        Shown("fs_limit", "Drag", _FOR_DRAG),
        Shown("phi"),
        Shown("qb"),
        Shown("qb_limit", "Toe", _TOE),
    ],
    "boreholes": [
        Shown("borehole"),
        Shown("ground_level", "Platform", "platform_level"),
        Shown("water_depth", "Level", "water_level water_depth_before water_depth_drag"),
        Shown("surcharge", "More", "neutral installed drain_depth"),
    ],
}
COLUMNS = {
    table: (*(label for each in shown for label in (each.label, *each.folded.split())), *SPARE_COLUMNS)
    for table, shown in SHOWN.items()
}
_SPARE = {"layers": 30, "piles": 25, "units": 10, "boreholes": 10}


class Block(NamedTuple):
    """A table of inputs: its labels, its contents, and how many rows it has room for."""

    names: Sequence[str]
    rows: Sequence[Record]
    room: int
    headers: Mapping[str, str]  # by label, where the usual header would say more or less than the file did
    carried: Sequence[str]  # the headers of the columns of numbers that are not read


def labels_of(table: str) -> Labels:
    return LAYERS if table in ("layers", "units") else PILE


def cells_of(rows: Sequence[Mapping[str, Any]], key: str) -> list[Any]:
    """Text from a file stays text, also where it starts with an equals sign."""
    return [Text(printable(value)) if isinstance(value := row.get(key), str) else value for row in rows]


def _headers(site: Investigation, table: str) -> dict[str, str]:
    """A header must not settle a doubt that the file left open, as a unit would for a value that looks like a slip."""
    headers = {} if table == "units" else {"water_level": "Water level (m above datum)"}
    for kind, label, header in site.unsettled:
        if table in ("layers", "piles") and kind == labels_of(table).table:
            headers[label] = header or site_inputs.shown_as(label)
    return headers


def contents_of(site: Investigation, piles: int = PILES) -> dict[str, Any]:
    first = {name_key(str(stratum["unit"])): stratum["unit"] for stratum in reversed(site.strata)}
    counts = Counter(name_key(str(stratum["unit"])) for stratum in site.strata)
    units = [{"unit": first[key], "note": f"strata: {count}"} for key, count in counts.most_common()]
    holes = [
        hole | {"ground_level": hole["level"]} if isinstance(hole.get("level"), float) else hole for hole in site.holes
    ]
    blocks = {}
    for table, rows in {"layers": site.strata, "piles": site.piles, "units": units, "boreholes": holes}.items():
        extra = (name for row in rows for name in row if name in labels_of(table).by_name)
        carried = dict.fromkeys(header for row in rows for header in row.get(UNREAD, ()))
        room = len(rows) + _SPARE[table]
        if table == "piles":
            room = max(room, piles)
        names = list(dict.fromkeys([*COLUMNS[table], *extra]))
        blocks[table] = Block(names, rows, room, _headers(site, table), list(carried))
    return {"blocks": blocks, "site": site, "common": {}}
