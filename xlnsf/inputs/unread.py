"""Columns that hold numbers and are not read. They are named beside a verdict, since one may bear on it."""

import re
from collections.abc import Sequence
from typing import Any

from xlnsf.catalogue.arguments import Caution
from xlnsf.catalogue.values import is_blank, quoted, shown
from xlnsf.inputs.header import holds_a_figure
from xlnsf.inputs.labels import LAYERS, METHODS, PILE
from xlnsf.inputs.table import Table

_LIQUID_LIMIT = re.compile(r"(?i)(ll|wl|il)\b")  # and its kin, which among the layers are no loads
_HARMLESS = re.compile(
    r"note|remark|comment|source|easting|northing|coord|latitude|longitude|chainage|\bdate\b"
    r"|^(x|y|e|lat|lon|long|no|nr|number|#|item|index|row|id|ref|rev|revision|sheet|page|drawing|grid|legend|code)$"
    r"|^(layer|stratum|item|row|drawing|job|project|cap|column|grid|legend|geology) (no|nr|number|id|ref|line|code)$"
)


def _is_harmless(header: str) -> bool:
    words = re.sub(r"[(\[].*[)\]]|[.:]", "", header).replace("_", " ").casefold().split()
    return bool(_HARMLESS.search(" ".join(words)))


def first_number(cells: Sequence[Any]) -> Any:
    return next(filter(holds_a_figure, cells))


def unread_numbers(table: Table) -> dict[str, Sequence[Any]]:
    """The cells of each such column, by its header."""
    found = {}
    for header, cells in table.unread:
        name = shown(header).strip()
        if name and not _is_harmless(name) and any(map(holds_a_figure, cells)):
            found[name] = cells
    return found


def names_not_read(table: Table) -> list[str]:
    """Those columns; and the ones that only the method `measured` reads, where they stand in a layer of another."""
    names = list(unread_numbers(table))
    if table.labels is LAYERS:
        methods = table.columns.get("method", [""] * table.count)
        for label in (argument.name for argument in METHODS["measured"].arguments if argument.name in table.columns):
            cells = zip(table.columns[label], methods, strict=True)
            if any(not is_blank(value) and method != "measured" for value, method in cells):
                names.append(table.spelled[label].strip())
    return names


def misplaced(table: Table) -> list[Caution]:
    """Those that have a label of the other table, such as a diameter among the layers."""
    other = PILE if table.labels is LAYERS else LAYERS
    return [
        Caution("range", f"{table.labels.table}, {quoted(name)}: it is not read, since it belongs in {other.table}")
        for name in names_not_read(table)
        if other.match(name)[0] and not _LIQUID_LIMIT.match(name)
    ]
