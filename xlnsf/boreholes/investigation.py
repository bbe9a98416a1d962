"""What files say about a site, in our units, with every doubt about it."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from xlnsf.inputs.table import Record

# Keys of a record that are no labels.
TESTED = {"unit_weight": "tested_unit_weight", "cu": "tested_cu"}  # the means of tests, beside the design values
COORDINATES = ("easting", "northing")
UNREAD = "unread"  # its cells in the columns of numbers that are not read, by their headers

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]")


class Test(NamedTuple):
    """`quantity` is a label of the layers: n, unit_weight or cu. A depth that is no number stays as its text."""

    borehole: str
    depth: float | str
    quantity: str
    value: float | None
    reported: str
    is_refusal: bool = False


class Note(NamedTuple):
    where: str
    text: str


class Reading(NamedTuple):
    """How one column was read. `label` is empty for a column that was not."""

    where: str
    header: str
    label: str
    unit: str


class Unsettled(NamedTuple):
    """A column whose header left its unit or its meaning in doubt. The workbook's header must leave it so too."""

    table: str
    label: str
    header: str = ""  # the one to keep; empty for the label without a unit


@dataclass
class Investigation:
    """Holes, strata and piles are keyed by the labels of the two tables; what is only for reading is under `note`."""

    holes: list[Record] = field(default_factory=list)
    strata: list[Record] = field(default_factory=list)
    tests: list[Test] = field(default_factory=list)
    details: list[Record] = field(default_factory=list)
    piles: list[Record] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)
    unsettled: list[Unsettled] = field(default_factory=list)


def remark(record: Record, text: str) -> None:
    record["note"] = f"{record['note']}; {text}" if record.get("note") else text


def printable(text: str) -> str:
    """With a space for each control character, which a workbook cannot hold."""
    return _CONTROL.sub(" ", text)
