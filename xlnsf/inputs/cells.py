"""One cell of a table, read as its label asks."""

import re
from typing import Any

from xlnsf.catalogue.arguments import Choice, Points, Quantity
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import number, pass_on, shown
from xlnsf.inputs.labels import DepthOr
from xlnsf.inputs.vocabulary import Label

NOT_SET = "not set: "  # starts a text that stands in for a value which could not be filled in
_DEPTH = Quantity("z", "m", "depth")


def read_cell(label: Label, cell: Any, factor: float) -> Any:
    name, kind = label.name, label.kind
    if type(cell) is str and cell.startswith(NOT_SET):
        raise InputError(f"it is {cell}")
    if name in ("fs", "fs_base") and number(name, cell) < 0:
        raise InputError(f"{name} = {shown(cell)}: give friction as positive, and mark the layer as settling", NUM)
    if isinstance(kind, Quantity):
        return kind.read(name, (cell if type(cell) is float else number(name, cell)) * factor)
    if isinstance(kind, DepthOr) and re.match(r"\s*[-+−]?[.,]?[0-9]", shown(cell)):
        return _DEPTH.read(name, number(name, cell) * factor)
    if isinstance(kind, Choice):
        return kind.read(name, cell)
    pass_on(name, cell)
    return tuple(kind.read(name, cell)) if isinstance(kind, Points) else " ".join(shown(cell, 15).split())
