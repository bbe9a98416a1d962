"""What the audit knows of a template, and the files in formats/ that keep it for each released format."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from xlnsf.workbook.references import Area, Cell, area_of, split_sheet

FOLDER = Path(__file__).with_name("formats")


class OnPurpose(NamedTuple):
    """A value that a template gives to an argument of the call in a cell, although the sources advise against it."""

    cell: Cell
    argument: str
    value: float


class Original(NamedTuple):
    """`formulas` leaves out the input cells. `growing` has the headers of each table whose size may differ."""

    name: str
    names: Mapping[str, Area]
    formulas: Mapping[Cell, str]
    growing: Mapping[str, Sequence[str]]
    on_purpose: Sequence[OnPurpose]

    def as_json(self) -> str:
        record = {
            "names": {name: str(area) for name, area in self.names.items()},
            "growing": self.growing,
            "on_purpose": [each._asdict() | {"cell": str(each.cell)} for each in self.on_purpose],
            "formulas": {str(cell): text for cell, text in self.formulas.items()},
        }
        return json.dumps(record, ensure_ascii=False, indent=1) + "\n"


def frozen_formats() -> list[int]:
    return sorted(int(folder.name) for folder in FOLDER.iterdir() if folder.name.isdigit())


def frozen(number: int, name: str) -> Original | None:
    """A template as it was in a released format; None if that format had none of the name."""
    paths = {path.stem: path for path in (FOLDER / str(number)).glob("*.json")}
    if name not in paths:
        return None
    record = json.loads(paths[name].read_text("utf-8"))
    return Original(
        name,
        {defined: _area(address) for defined, address in record["names"].items()},
        {_area(address).first: text for address, text in record["formulas"].items()},
        record["growing"],
        [OnPurpose(_area(each["cell"]).first, each["argument"], each["value"]) for each in record["on_purpose"]],
    )


def _area(address: str) -> Area:
    area = area_of(*split_sheet(address))
    assert area is not None, address
    return area
