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
_FRICTION = ("method", "beta", "c", "alpha", "cu", "fs", "fs_limit")
_TOE = ("phi", "qb", "qb_limit", "drainage", "nq", "toe_method")
_PARAMETERS = ("unit_weight", "unit_weight_sat", "settles", *_FRICTION, *_TOE)
_OF_PILE = ("shape", "size", "length", "cutoff", "cutoff_level", "toe_level", "load", "live_load")
OF_SECTION = ("wall", "section_area", "toe_area", "resistance")
_OWN_OR_COMMON = ("excavation", "toe_zone", "allowable_settlement")
COLUMNS = {
    "layers": ("borehole", "top", "base", "name", "unit", "n", *_PARAMETERS, "settlement"),
    "piles": ("name", "borehole", *_OF_PILE, *OF_SECTION, *_OWN_OR_COMMON),
    "units": ("unit", *_PARAMETERS),
    "boreholes": ("borehole", "ground_level", "platform_level", "water_depth", "water_level", "surcharge"),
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
