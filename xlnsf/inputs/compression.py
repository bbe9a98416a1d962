"""What a borehole says of its settlement, checked: which layers have it typed, and which consolidate and drain."""

from itertools import groupby, pairwise
from typing import NamedTuple

from xlnsf.catalogue.arguments import Caution
from xlnsf.catalogue.errors import NUM
from xlnsf.inputs.layer import Layer
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.table import Missing

# Our own screen for a sand among clays: a cv of this many m²/year, which is also this many times the slowest clay's.
_SAND_CV, _SAND_RATIO = 100, 10


class Stratum(NamedTuple):
    """Touching clays, between which water flows."""

    layers: list[int]
    drains_at_top: bool
    drains_at_base: bool
    is_said: bool  # false where `drains` is blank in all its rows


class Compression(NamedTuple):
    """Each layer is a place in `Layers.rows`. A borehole has typed layers or soft ones, never both."""

    typed: list[int]  # with a settlement
    soft: list[int]  # with mv or Cc
    old_top: int  # the first that is not fresh fill
    strata: list[Stratum]  # empty for the final settlement
    cautions: list[Caution]
    unsaid: list[Missing]  # each may leave the settlement too small, so no verdict can rest on it


def read_compression(
    layers: Layers,
    hole: int,
    in_time: bool,
    surface: float,
    has_years: bool,
    drain_depth: float | None,
    is_liquefied: bool,
) -> Compression:
    """`in_time` says that the rate of consolidation matters, and `has_years` that the settlement is wanted at a time,
    not at the end. `surface` is the depth of a dig, and `drain_depth` that of any vertical drains."""
    log, rows = layers.boreholes[hole].log, layers.rows
    typed = [i for i in log if "settlement" in rows[i]]
    soft = [i for i in log if "mv" in rows[i] or "cc" in rows[i]]
    left = [i for i in log if rows[i].top >= surface or rows[i].base > surface]
    for i in log:
        if "cr" in rows[i] and i not in soft:
            raise layers.missing(i, "cc", "cr needs it")
    if typed and soft:
        why = f"it is typed, while {layers.where(soft[0])} has mv or cc to compute it from; clear one or the other"
        raise rows[typed[0]].refusal("settlement", why)
    found = Compression(typed, soft, _old_top(layers, log) if soft else log[0], [], [], [])
    if soft:
        for i in sorted(set(soft) & set(left)):
            _check_soft_layer(layers, i, is_new=i < found.old_top, in_time=in_time)
        _note_rigid_layers(layers, hole, left, found)
        if shared := [i for i in soft if rows[i].get("method") == "wong teh" and "cc" in rows[i]]:
            why = "ocr is taken both as today's, for settlement, and as the final one, for friction"
            found.cautions.append(Caution("advice", f"in {layers.where(shared[0])}, {why}"))
        if in_time:
            found.strata.extend(_strata(layers, left, surface, found))
        if drain_depth is not None:
            _check_drained_layers(layers, drain_depth, found)
        _check_secondary_compression(layers, left, has_years, found)
        _note_pore_pressures(layers, left, found)
    elif typed:
        _note_blank_settlements(layers, left, found)
    else:
        _note_that_nothing_settles(layers, left, found)
    if typed and (creeping := [i for i in left if rows[i].get("c_alpha")]):
        why = "it is not used, so the typed settlement must include secondary compression"
        found.cautions.append(Caution("advice", f"{layers.where(creeping[0], 'c_alpha')}: {why}"))
    if is_liquefied and (blank := [i for i in left if layers.liquefies[i] and i not in typed]):
        why = "the layer liquefies, so give the settlement at its top"
        _leave_unsaid(layers.missing(blank[0], "settlement", why), found)
    return found


def _leave_unsaid(missing: Missing, found: Compression) -> None:
    """A number goes on without it, with a warning. A verdict does not."""
    found.unsaid.append(missing)
    found.cautions.append(Caution("range", str(missing)))


def _check_drained_layers(layers: Layers, drain_depth: float, found: Compression) -> None:
    reached = [i for stratum in found.strata for i in stratum.layers if layers.rows[i].top < drain_depth]
    for i in reached:
        if "ch" not in layers.rows[i]:
            raise layers.missing(i, "ch", "the vertical drains reach this layer")
    if not reached:
        found.cautions.append(Caution("range", "drain_depth is above all the clay, so the drains do nothing"))


def _check_secondary_compression(layers: Layers, log: list[int], has_years: bool, found: Compression) -> None:
    for i in log:
        row = layers.rows[i]
        if not row.get("c_alpha") or row.base == row.top:
            continue
        if not _is_clay(row):
            why = "it is left out, since secondary compression follows consolidation: give the layer mv or cc above 0"
            _leave_unsaid(Missing(f"{layers.where(i, 'c_alpha')}: {why}", f"mv or cc in {layers.where(i)}"), found)
        elif not has_years:
            why = (
                "secondary compression never ends, so it is left out until the pile has years, such as its design life"
            )
            _leave_unsaid(Missing(f"{layers.where(i, 'c_alpha')}: {why}", "years"), found)
        elif "e0" not in row:
            raise layers.missing(i, "e0", "c_alpha needs it")


def _note_pore_pressures(layers: Layers, log: list[int], found: Compression) -> None:
    """Where a layer has its own pore pressure at only one stage, the difference from the water table loads it."""
    one_sided = (
        ("pore_pressure", "pore_pressure_before", "from hydrostatic, since pore_pressure_before is blank"),
        ("pore_pressure_before", "pore_pressure", "to hydrostatic, since pore_pressure is blank"),
    )
    for has, lacks, how in one_sided:
        own = [i for i in log if i in found.soft and has in layers.rows[i] and lacks not in layers.rows[i]]
        if names := ", ".join(map(layers.name, own)):
            found.cautions.append(Caution("note", f"In {names}, the pore pressure is taken to change {how}"))


def _note_that_nothing_settles(layers: Layers, log: list[int], found: Compression) -> None:
    found.cautions.append(Caution("range", "no layer has settlement, mv or cc, so nothing settles"))
    settling = [i for i in log if layers.rows[i].get("settles") == "yes"]
    if doubtful := settling or [i for i in log if "settles" not in layers.rows[i]]:
        advice = "give settlement, mv or cc" if settling else "give one, or say settles = no in every layer"
        message = f"{layers.where(doubtful[0], 'settlement')}: no layer has settlement, mv or cc; {advice}"
        found.unsaid.append(Missing(message, f"settlement, mv or cc in {layers.where(doubtful[0])}"))


def _note_blank_settlements(layers: Layers, log: list[int], found: Compression) -> None:
    rows = layers.rows
    lowest_to_move = max((i for i in found.typed if rows[i]["settlement"]), default=-1)
    for i in log:
        if i not in found.typed and (i < lowest_to_move or rows[i].get("settles") == "yes"):
            why = "a layer below it settles" if i < lowest_to_move else "the layer settles"
            found.unsaid.append(layers.missing(i, "settlement", f"{why}, so give the settlement at its top"))
            message = f"{layers.where(i, 'settlement')}: it is blank, which is taken as 0, though {why}"
            found.cautions.append(Caution("range", message))


def _note_rigid_layers(layers: Layers, hole: int, log: list[int], found: Compression) -> None:
    rows = layers.rows
    rigid = [i for i in log if i not in found.soft]
    if settling := [i for i in rigid if i >= found.old_top and rows[i].get("settles") == "yes"]:
        if settling[-1] > found.soft[-1]:
            raise layers.missing(settling[-1], "mv", "the layer settles, so give mv, or cc and e0")
        why = "settles, but has no mv or cc, so it is taken as rigid; if it is, give mv = 0"
        found.cautions.append(Caution("range", f"{layers.where(settling[-1])} {why}"))
    for i in rigid:
        is_firm = rows[i].get("settles") == "no" or rows[i].top >= layers.settling_base[hole]
        if rows[i].base > rows[i].top and i >= found.old_top and not is_firm:
            why = "the layer may settle, so give mv, or cc and e0; if it is rigid, give mv = 0"
            found.unsaid.append(layers.missing(i, "mv", why))


def _old_top(layers: Layers, log: range) -> int:
    new = [i for i in log if layers.rows[i].get("new") == "yes"]
    if new != list(log[: len(new)]) or len(new) == len(log):
        raise layers.rows[new[-1]].refusal("new", "fresh fill must lie on top of older ground")
    return log[len(new)]


def _check_soft_layer(layers: Layers, layer: int, is_new: bool, in_time: bool) -> None:
    row, needed = layers.rows[layer], []
    if "cc" in row:
        ocr = row.get("ocr") or 1
        if "mv" in row:
            raise row.refusal("cc", "both mv and cc are given; clear one")
        if is_new:
            raise row.refusal("cc", "fresh fill has no earlier stress; use mv")
        if ocr < 1:
            raise row.refusal("ocr", "below 1 it is not covered; type the settlement", NUM)
        needed = ["e0", "cr"] if ocr > 1 else ["e0"]
        if in_time and ocr > 1 and row.get("cr") == 0 and _is_clay(row):
            raise row.refusal(
                "cr", "with years or installed, 0 would make the clay watertight; give its real value", NUM
            )
    if in_time and _is_clay(row) and row.base > row.top:
        needed.append("cv")
    for label in needed:
        if label not in row:
            raise layers.missing(layer, label, "the settlement needs it")


def _is_clay(row: Layer) -> bool:
    """Whether it compresses at all, and so has water to lose."""
    recompresses = row.get("cr") and (row.get("ocr") or 1) > 1
    return bool(row.get("mv") or row.get("cc") or recompresses)


def _strata(layers: Layers, log: list[int], surface: float, found: Compression) -> list[Stratum]:
    """A stratum ends at a rigid row, at the old surface under fresh fill, and where the word in `drains` changes."""
    rows, strata = layers.rows, []
    log = [i for i in log if rows[i].base > rows[i].top or not _is_clay(rows[i])]
    for (is_clay, _), group in groupby(log, lambda i: (_is_clay(rows[i]), i < found.old_top)):
        stack = list(group)
        if not is_clay:
            continue
        for upper, lower in pairwise(stack):
            _check_boundary(layers, upper, lower, found)
        for drains, same in groupby(stack, lambda i: rows[i].get("drains")):
            clays = list(same)
            is_dug = surface > 0 and rows[clays[0]].top <= surface
            strata.append(
                Stratum(clays, drains != "base" or is_dug, drains != "top", any("drains" in rows[i] for i in clays))
            )
            _note_sand(layers, strata[-1], found)
    return strata


def _check_boundary(layers: Layers, upper: int, lower: int, found: Compression) -> None:
    """Where `drains` changes between touching clays, the two must agree on the face that they share."""
    above, below = layers.rows[upper], layers.rows[lower]
    words = above.get("drains"), below.get("drains")
    between = f"between {layers.where(upper)} and {layers.where(lower)}"
    advice = "for water to flow from one to the other, give both rows the same drains"
    if words[0] == words[1]:
        if words[0] == "both" and ("drains" in above or "drains" in below) and above["cv"] != below["cv"]:
            why = "drains = both means the outer faces of touching clays; for a drain, add a row with no mv or cc"
            found.cautions.append(Caution("advice", f"there is no drain {between}: {why}"))
        return
    drains_down, drains_up = words[0] != "top", words[1] != "base"
    if drains_down != drains_up:
        closed, other = (below, upper) if drains_down else (above, lower)
        why = f"it closes the face shared with {layers.where(other)}, which drains there (a blank means both)"
        raise closed.refusal("drains", f"{why}; {advice}")
    kind = "a drain" if drains_down else "a watertight face"
    found.cautions.append(Caution("range", f"drains puts {kind} {between}; {advice}"))


def _note_sand(layers: Layers, stratum: Stratum, found: Compression) -> None:
    """Water flows only up and down, so a sand that has mv and is shut in by clay does not drain it."""
    cv = [layers.rows[i]["cv"] for i in stratum.layers]
    is_sand = [each >= max(_SAND_CV, _SAND_RATIO * min(cv)) for each in cv]
    for place, layer in enumerate(stratum.layers):
        opens_up = stratum.drains_at_top and all(is_sand[:place])
        opens_down = stratum.drains_at_base and all(is_sand[place + 1 :])
        if is_sand[place] and not (opens_up or opens_down):
            message = (
                f"{layers.where(layer, 'cv')}: it is like a sand's, but the layer is not taken to drain sideways; "
                "if it does, add a row with no thickness and no mv above and below it, or clear years and installed"
            )
            found.cautions.append(Caution("range", message))
            found.unsaid.append(Missing(message, f"the drainage of {layers.where(layer)}"))
