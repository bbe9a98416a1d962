"""The rows of a table of layers as strata, each with its borehole, its depths and its soil unit."""

import re
from typing import Any

from xlnsf.boreholes.investigation import Investigation, Note, remark
from xlnsf.inputs.levels import AGREE, DIGITS
from xlnsf.inputs.table import Record
from xlnsf.inputs.vocabulary import name_key

LAYER_NUMBER = re.compile(r"(?i)(layer|stratum|l|s|no|#)?[\s.-]*([0-9][0-9.-]*[a-z]?|[ivx]+|[a-z])\.?")
_DEPTH_OF = {"top_level": "top", "base_level": "base"}


def add_strata(site: Investigation, strata: list[Record], name: str) -> None:
    """`name` is that of the file or the sheet. A log with no borehole is called by it."""
    logs: dict[str, list[Record]] = {}
    for above, stratum in zip([{}, *strata], strata, strict=False):
        if "borehole" not in stratum:
            stratum["borehole"] = above.get("borehole", name)
            if stratum["borehole"] != name:
                remark(stratum, "borehole taken from the row above")
                site.notes.append(Note(stratum["borehole"], "A row with no borehole is taken to be of this one."))
        stratum.setdefault("unit", _unit(stratum))
        logs.setdefault(name_key(stratum["borehole"]), []).append(stratum)
    for log in logs.values():
        ground = _ground_level(log)
        if ground is not None:
            site.holes.append({"borehole": log[0]["borehole"], "level": ground})
            _depths_from_levels(log, ground)
        _stack(log)
        if ground is not None and all(_levels_agree(stratum, ground) for stratum in log):
            for stratum in log:  # the ground level on Boreholes now says it all
                for label in _DEPTH_OF:
                    stratum.pop(label, None)
    site.strata += strata


def _unit(stratum: Record) -> str:
    """A layer's number names no soil: layer 2 may be sand in one borehole and clay in the next."""
    name = str(stratum.get("name", "Not classified"))
    return f"{stratum['borehole']}, {name}" if LAYER_NUMBER.fullmatch(name) else name


def _are_numbers(*values: Any) -> bool:
    return all(isinstance(value, float) for value in values)


def _ground_level(log: list[Record]) -> float | None:
    """A level plus its depth, or else the highest top."""
    for stratum in log:
        for level, depth in _DEPTH_OF.items():
            if _are_numbers(stratum.get(level), stratum.get(depth)):
                return float(round(stratum[level] + stratum[depth], DIGITS))
    if _are_numbers(log[0].get("top_level")):
        return float(max(stratum["top_level"] for stratum in log if _are_numbers(stratum.get("top_level"))))
    if _are_numbers(log[0].get("base_level"), log[0].get("thickness")):
        return float(round(log[0]["base_level"] + log[0]["thickness"], DIGITS))
    return None


def _depths_from_levels(log: list[Record], ground: float) -> None:
    if not all("base" in stratum or "thickness" in stratum for stratum in log):
        for stratum in log:
            for level, depth in _DEPTH_OF.items():
                if _are_numbers(stratum.get(level)):
                    stratum.setdefault(depth, round(ground - stratum[level], DIGITS))


def _levels_agree(stratum: Record, ground: float) -> bool:
    return all(
        _are_numbers(stratum[level], stratum.get(depth)) and abs(ground - stratum[level] - stratum[depth]) <= AGREE
        for level, depth in _DEPTH_OF.items()
        if level in stratum
    )


def _stack(log: list[Record]) -> None:
    """Give each stratum a top and a base, from its thickness and its neighbours."""
    depth: Any = 0.0
    for stratum, below in zip(log, [*log[1:], {}], strict=True):
        top = stratum.setdefault("top", depth)
        if _are_numbers(top, stratum.get("thickness")):
            base = round(top + stratum["thickness"], DIGITS)
            if stratum.setdefault("base", base) == base:
                del stratum["thickness"]
        elif "thickness" not in stratum and "top" in below:
            stratum.setdefault("base", below["top"])
        depth = stratum.get("base", "")
