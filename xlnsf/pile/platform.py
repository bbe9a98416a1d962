"""A site that is to be raised or lowered."""

import math
from typing import Annotated, Any

from xlnsf.catalogue.arguments import Free
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid, is_blank, pass_on, shown
from xlnsf.inputs.cells import NOT_SET
from xlnsf.inputs.labels import ALSO_VARYING, PILE, VARYING
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.levels import AGREE, DIGITS
from xlnsf.inputs.table import Record, Table
from xlnsf.inputs.vocabulary import find_name, name_key
from xlnsf.pile.defaults import Filling, as_grid

_PLACE = ("thickness", "top", "base", "top_level", "base_level")


def _moved(record: Record, top: float, base: float, rise: float, platform: float) -> Record:
    """A layer under a surface that has risen. It is cut short, or empty, where the surface is below its top."""
    if base + rise <= 0 and rise < 0:
        return {}
    moved = {label: value for label, value in record.items() if label not in _PLACE}
    if top + rise < 0:
        for label in (each for each in (*VARYING, *ALSO_VARYING) if each in record and f"{each}_base" in record):
            moved[label] += (record[f"{label}_base"] - record[label]) * -(top + rise) / (base - top)
        for label in (each for each in ALSO_VARYING[:2] if each in record and f"{each}_base" not in record):
            moved["top"] = f"{NOT_SET}the platform cuts this layer, so give {label}_base too"
    top, base = round(max(top + rise, 0), DIGITS), round(base + rise, DIGITS)
    return moved | {"top": moved.get("top", top), "base": base, "top_level": round(platform - top, DIGITS)}


def _why_not(given: Record, log_level: float, log_base: float, fill: str) -> str:
    """What keeps a borehole from being brought to its platform; "" if nothing does."""
    ground, platform = given.get("ground_level", log_level), given.get("platform_level")
    if not isinstance(ground, float) or not isinstance(platform, float | None):
        return "a level of this borehole is not a number"
    if abs(ground - log_level) > AGREE:
        return f"the borehole's ground level is {shown(ground)}, but its first layer's top is at {shown(log_level)}"
    if platform is None:
        return ""
    if math.isnan(ground):
        return "a platform level needs the ground level of this borehole"
    if ground - platform >= log_base:
        return "the platform lies below this borehole's log"
    return (
        "the platform is above this borehole, so name the soil unit of the fill"
        if platform > ground and not fill
        else ""
    )


def with_platform(
    layers: Annotated[Any, Free("table of layers, as they were logged")],
    boreholes: Annotated[Any, Free("table with the `ground_level` of each `borehole`, and any `platform_level`")],
    fill: Annotated[Any, Free("name of the soil unit of the new fill")] = None,
) -> Annotated[Grid, Free("table")]:
    """The layers from the platform down, with their levels. A borehole below the platform gains a layer of new fill,
    in a row at the end, whose parameters NSF_WITH_UNITS then fills in. One above it loses what is cut away.

    >>> with_platform([["thickness"], [9]], [["ground_level", 2], ["platform_level", 5]], "Sand fill")[1][:4]
    ['', 3.0, 12.0, 2.0]
    """
    pass_on("fill", fill)
    logged, fill = Layers(layers), "" if is_blank(fill) else shown(fill)
    records, fills = logged.table.records(), []
    holes = {name_key(str(row.get("borehole", ""))): row for row in Table(PILE, boreholes).records() if row}
    for hole, (name, _, fault) in enumerate(logged.boreholes):
        given, log = holes.get(find_name(name, holes), {}), logged.log(hole)
        if not name and len(holes) == 1:
            (given,) = holes.values()
        if fault:  # it is passed on as it is, to be refused where it is used
            continue
        if why := _why_not(given, logged.ground_level[hole], log[-1].base, fill):
            records[log[0].row]["top"] = NOT_SET + why
            continue
        ground = given.get("ground_level", logged.ground_level[hole])
        if math.isnan(ground):
            continue
        platform = given.get("platform_level", ground)
        rise = round(platform - ground, DIGITS)
        for layer in log:
            records[layer.row] = _moved(records[layer.row], layer.top, layer.base, rise, platform)
        if rise > 0:
            place = {"borehole": name, "top": 0.0, "base": rise, "top_level": platform}
            fills.append(place | {"name": fill, "unit": fill, "new": "yes"})
    return as_grid([*records, *fills], logged.table)


Filling(with_platform, Source("The user's own tables"))
