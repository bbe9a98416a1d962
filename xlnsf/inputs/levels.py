"""Levels above a datum, turned into depths below the final ground. A level and a depth that disagree are refused."""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.inputs.layer import Layer
from xlnsf.inputs.table import Missing
from xlnsf.mechanics import Array

if TYPE_CHECKING:
    from xlnsf.inputs.piles import PileTable

DIGITS = 9  # depths are rounded to this, so that 0.1 + 0.2 lies on a boundary at 0.3
AGREE = 0.051  # m: a level may have been rounded to a tenth
_OF_LAYERS = {"top_level": "top", "base_level": "base"}
_SHALLOW_WATER, _DEEP_WATER = 10, 15  # m: our own screens for a water depth that was called a level


def ground_level_of(log: list[Layer]) -> float:
    """The level of a borehole's first top; NaN if its layers have no levels."""
    first = log[0]
    if "top_level" in first:
        return float(first["top_level"])
    if "base_level" in first and ("base" in first or "thickness" in first):
        return float(first["base_level"] + first.values.get("base", first.get("thickness")))
    return math.nan


def give_depths(log: list[Layer]) -> None:
    """Fill in each layer's `top` and `base` from its levels, unless the log has its own depths throughout."""
    has_levels = any(label in layer for layer in log for label in _OF_LAYERS)
    if not has_levels or all("base" in layer or "thickness" in layer for layer in log):
        return
    ground = ground_level_of(log)
    if math.isnan(ground):
        raise log[0].refusal("top_level", "it is blank; the first layer's top is the ground level")
    for layer in log:
        for label, depth_label in _OF_LAYERS.items():
            if label in layer:
                if layer[label] > ground:
                    raise layer.refusal(label, f"{shown(layer[label])} is above the ground; levels fall down the log")
                layer.values.setdefault(depth_label, round(ground - layer[label], DIGITS))


def check_levels(log: list[Layer]) -> None:
    """Once the layers have their depths."""
    ground = ground_level_of(log)
    for layer in log:
        for (label, name), depth in zip(_OF_LAYERS.items(), (layer.top, layer.base), strict=True):
            if label in layer and abs(ground - layer[label] - depth) > AGREE:
                below = f"it is {shown(ground - layer[label])} m below the ground level"
                raise layer.refusal(label, f"{below}, but {name} is {shown(depth)} m")


class Depths(NamedTuple):
    """Along the rows of `pile`."""

    columns: dict[str, Array]  # cutoff, length and water_depth, as typed or from the levels
    faults: dict[int, InputError]
    may_be_depth: Array  # the water level looks like a depth


def pile_depths(table: "PileTable", log_level: Array) -> Depths:
    """`log_level` is the ground level of each pile's borehole, or NaN."""
    faults: dict[int, InputError] = {}

    def refuse(which: Array, label: str, why: str, *values: Array) -> None:
        for row in np.flatnonzero(which).tolist():
            message = f"{table.where(row, label)}: {why.format(*(shown(each[row]) for each in values))}"
            faults.setdefault(row, InputError(message, NUM))

    def depth(label: str, level: str, from_level: Array) -> Array:
        typed, from_level = table.typed(label), from_level.round(DIGITS)
        refuse(
            abs(typed - from_level) > AGREE, level, f"it gives {label} = {{}} m, but that is {{}} m", from_level, typed
        )
        for row in np.flatnonzero(np.isnan(typed) & np.isnan(from_level) & ~np.isnan(table[level])).tolist():
            why = "a level needs the ground level: give ground_level, or the layers' top_level"
            faults.setdefault(row, Missing(f"{table.where(row, level)}: {why}", "ground_level"))
        return np.where(np.isnan(typed), from_level, typed)

    platform, typed_ground = table["platform_level"], table["ground_level"]
    before_works = np.where(np.isnan(log_level), typed_ground, log_level)
    why = "the layers start at level {}: add the fill or the cut to them, as NSF_WITH_PLATFORM does"
    refuse(abs(platform - before_works) > AGREE, "platform_level", why, before_works)
    differs = np.isnan(platform) & (abs(typed_ground - log_level) > AGREE)
    refuse(differs, "ground_level", "it differs from the level of the first layer's top, {}", log_level)
    ground = np.where(np.isnan(before_works), platform, before_works)

    cutoff = depth("cutoff", "cutoff_level", ground - table["cutoff_level"])
    refuse(cutoff < 0, "cutoff_level", "it is above the ground level, {}: give the pile from the ground down", ground)
    cutoff = np.nan_to_num(cutoff)
    head_level = np.where(np.isnan(table["cutoff_level"]), ground - cutoff, table["cutoff_level"])
    length = depth("length", "toe_level", head_level - table["toe_level"])
    refuse(length <= 0, "toe_level", "it is not below the cut-off, at level {}", head_level)
    water = depth("water_depth", "water_level", ground - table["water_level"])
    is_bare = np.isnan(table.typed("water_depth")) & (table["water_level"] >= 0) & ("water_level" not in table.datums)
    may_be_depth = is_bare & (table["water_level"] < _SHALLOW_WATER) & (water > _DEEP_WATER)
    return Depths({"cutoff": cutoff, "length": length, "water_depth": water}, faults, may_be_depth)
