"""Which column is read under each label, where a table offers more than one."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.values import pass_on, plain, quoted
from xlnsf.inputs.header import is_empty
from xlnsf.inputs.vocabulary import Label, Labels

ADDED_UP = "superimposed_load"  # it may head several columns
_RIVALS = ("alpha", "beta", "ks", "fs")  # a layer takes its friction from one of these


class Column(NamedTuple):
    text: Any  # its header, as typed
    label: Label | None  # the one that the text names
    cells: Sequence[Any]
    row: int  # where the header stands

    @property
    def is_empty(self) -> bool:
        return all(map(is_empty, self.cells))

    def shares_a_row_with(self, other: "Column") -> bool:
        return any(not is_empty(own) and not is_empty(its) for own, its in zip(self.cells, other.cells, strict=True))


def _refuse_a_likely_mistake(labels: Labels, column: Column) -> None:
    where = f"{labels.table} row {column.row}"
    if not isinstance(column.text, str) or not column.text.strip():
        pass_on(f"{where}: a label", column.text)
    elif hint := labels.suggestion(column.text):
        advice = 'if it is your own, put "note" in it'
        raise InputError(f"{where}, column {quoted(column.text)}: unknown label; {hint} ({advice})")


def choose(labels: Labels, columns: Sequence[Column]) -> list[Label | None]:
    """The label under which each column is read. One that may be the user's note gives way to one that may not."""
    read: dict[str, Column] = {}
    possible_notes = []
    for column in columns:
        if column.label is None:
            _refuse_a_likely_mistake(labels, column)
        elif column.label.may_be_a_note:
            possible_notes.append((column.label.name, column))
        elif (first := read.setdefault(column.label.name, column)) is not column and column.label.name != "name":
            both = f"{quoted(first.text)} and {quoted(column.text)}"
            raise InputError(
                f"{labels.table} row {column.row}, column {column.label.name}: it is given twice, as {both}"
            )
    left_out = set()
    for name, column in sorted(possible_notes, key=lambda pair: pair[0].endswith("_base")):
        top = name.removesuffix("_base")
        is_taken = name in read and (column.is_empty or not read[name].is_empty)
        has_a_rival = name in _RIVALS and any(column.shares_a_row_with(read[n]) for n in _RIVALS if n in read)
        lacks_its_top = top != name and (top not in read or top in left_out)
        is_its_own_name = plain(column.text).startswith(plain(name))
        if is_taken or has_a_rival or (lacks_its_top and not is_its_own_name):
            left_out.add(name)
        else:
            read[name] = column
    return [
        column.label
        if column.label and (read.get(column.label.name) is column or column.label.name == ADDED_UP)
        else None
        for column in columns
    ]
