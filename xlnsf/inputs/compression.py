"""What a borehole says of its settlement, checked: which layers have it typed, and which consolidate."""

from typing import NamedTuple

from xlnsf.catalogue.arguments import Caution
from xlnsf.catalogue.errors import NUM
from xlnsf.inputs.layers import Layers


class Compression(NamedTuple):
    """Each layer is a place in `Layers.rows`. A borehole has typed layers or soft ones, never both."""

    typed: list[int]  # with a settlement
    soft: list[int]  # with mv or Cc
    old_top: int  # the first that is not fresh fill
    cautions: list[Caution]


def read_compression(layers: Layers, hole: int, in_time: bool) -> Compression:
    """`in_time` says that the settlement is wanted at a time, and not at the end."""
    log, rows = layers.boreholes[hole].log, layers.rows
    typed = [i for i in log if "settlement" in rows[i]]
    soft = [i for i in log if "mv" in rows[i] or "cc" in rows[i]]
    for i in log:
        if "cr" in rows[i] and i not in soft:
            raise layers.missing(i, "cc", "cr needs it")
    if not soft:
        return Compression(typed, [], log[0], [])
    if typed:
        why = f"it is typed, while {layers.where(soft[0])} has mv or cc to compute it from; clear one or the other"
        raise rows[typed[0]].refusal("settlement", why)
    old_top = _old_top(layers, log)
    for i in soft:
        _check_soft_layer(layers, i, is_new=i < old_top, in_time=in_time)
    cautions = []
    if rigid := [i for i in log if i >= old_top and i not in soft and rows[i].get("settles") == "yes"]:
        if rigid[-1] > soft[-1]:
            raise layers.missing(rigid[-1], "mv", "the layer settles, so give mv, or cc and e0")
        why = "settles, but has no mv or cc, so it is taken as rigid; if it is, give mv = 0"
        cautions.append(Caution("range", f"{layers.where(rigid[-1])} {why}"))
    if shared := [i for i in soft if rows[i].get("method") == "wong teh" and "cc" in rows[i]]:
        why = "ocr is taken both as today's, for settlement, and as the final one, for friction"
        cautions.append(Caution("advice", f"in {layers.where(shared[0])}, {why}"))
    return Compression([], soft, old_top, cautions)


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
    if in_time:
        needed.append("cv")
    for label in needed:
        if label not in row:
            raise layers.missing(layer, label, "the settlement needs it")
