"""What a table leaves open to two readings. It is read in one way, and gives no PASS until the user has answered."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.values import is_blank, plain, quoted, shown
from xlnsf.inputs import units
from xlnsf.inputs.header import holds_a_figure
from xlnsf.inputs.labels import LAYERS
from xlnsf.inputs.vocabulary import without_brackets

if TYPE_CHECKING:
    from xlnsf.inputs.table import Table

LABEL = "open_question"
Asked = Iterator[tuple[Iterable[int], str]]  # some rows, and the question on them

_LIKE_A_BOREHOLE = re.compile(r"(?i)\s*(a?bh|b|cp|rc|dh|ws|cptu?|tp|borehole)[-_ /]?[0-9]+\w?\s*")
_OF_A_CONE = re.compile(r"rf|qt|qnet|u2|bq|ic|frictionratio|.*cone.*|.*sleeve.*")


def _rows_with(table: Table, label: str) -> set[int]:
    return {row for row, cell in enumerate(table.columns.get(label, ())) if not is_blank(cell)}


def _cohesion(table: Table) -> Asked:
    if plain(re.sub(r"[(\[][^'′’]*[)\]]|[:.?*]", "", table.spelled.get("c", ""))) == "cohesion":
        rows = {row for row in _rows_with(table, "c") if table.columns["c"][row]} - _rows_with(table, "cu")
        yield rows, "cohesion may be c′ or cu, and it was read as c′: call it one or the other"


def _boreholes_unread(table: Table) -> Asked:
    if table.labels is LAYERS and not _rows_with(table, "borehole"):
        for header, cells in table.unread:
            names = [cell for cell in cells if isinstance(cell, str) and cell.strip()]
            is_likely = plain(shown(header)) == "location" or all(map(_LIKE_A_BOREHOLE.fullmatch, names))
            if is_likely and len(set(names)) > 1 and "note" not in plain(shown(header)):
                why = f"{quoted(header)} seems to name several boreholes, and they were read as one"
                yield range(table.count), f'{why}: call it borehole, or put "note" in its header'


def _unit_in_a_title(table: Table) -> Asked:
    if not table.titles and not any(table.groups.values()):
        return
    stated_in = {title: units.names_in(title) for title in {"", *table.titles, *table.groups.values()}}
    for name in [name for name in table.columns if name not in table.units_stated]:
        kind = table.labels.by_name[name].kind
        for title in (*table.titles, table.groups.get(name, "")) if isinstance(kind, Quantity) else ():
            stated = map(units.without_datum, stated_in[title])
            if any(units.measures(unit, kind.unit) and units.factor(unit, kind.unit) != 1 for unit in stated):
                why = f"{quoted(title)} stands above {name}, which was read in {kind.unit}"
                yield _rows_with(table, name), f"{why}: state its unit beside its label"


def _two_loads(table: Table) -> Asked:
    for header, cells in table.unread:
        label = table.labels.match(header)[0] if isinstance(header, str) else None
        if label and label.name in ("load", "live_load") and label.name in table.columns:
            both = zip(cells, table.columns[label.name], strict=True)
            rows = [row for row, (cell, read) in enumerate(both) if holds_a_figure(cell) and shown(cell) != shown(read)]
            why = f"{quoted(header)} and {quoted(table.spelled[label.name])} both give {label.name}"
            yield rows, f'{why}, and only the second was read: add them up, or put "note" in one'


def _sleeve_friction(table: Table) -> Asked:
    if "fs" in table.columns and plain(without_brackets(table.spelled["fs"])) == "fs":
        rows = _rows_with(table, "fs") - _rows_with(table, "method")
        if not any(_OF_A_CONE.fullmatch(plain(without_brackets(shown(header)))) for header, _ in table.unread):
            rows &= _rows_with(table, "qc")
        yield rows, "fs stands beside a cone's readings, so it may be its sleeve friction: if not, set method to given"


def write_into(table: Table) -> None:
    """Questions that arise from the header become cells, so that they go along when the rows get another header."""
    for ask in (_cohesion, _boreholes_unread, _unit_in_a_title):
        for rows, question in ask(table):
            for row in (row for row in rows if table.used[row]):
                column = table.columns.setdefault(LABEL, [""] * table.count)
                column[row] = column[row] or question


def open_in(table: Table) -> dict[int, str]:
    """The first question on each row that has one."""
    found = {row: question for ask in (_two_loads, _sleeve_friction) for rows, question in ask(table) for row in rows}
    then = f"; then clear {LABEL}" if LABEL in table.spelled else ""
    return found | {row: cell + then for row, cell in enumerate(table.columns.get(LABEL, ())) if cell}
