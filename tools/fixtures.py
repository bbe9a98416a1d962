"""Writes a filled-in copy of each template to tests/format_N. The sites and piles are made up.

Run `python -m tools.fixtures` at the release that brings a format, just before `python -m tools.freeze`. Once the
format is frozen, its copies stand for users' workbooks, and are never made again.
"""

import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from xlnsf.boreholes.investigation import UNREAD, Investigation
from xlnsf.checking.original import frozen_formats
from xlnsf.inputs.labels import LAYERS
from xlnsf.templates import TEMPLATES, schedule_contents
from xlnsf.templates.template import FORMAT
from xlnsf.workbook.book import Book

FOLDER = Path(__file__).parents[1] / "tests" / f"format_{FORMAT}"

_TITLE = {"project": f"Format {FORMAT}", "job": "J-042", "made_by": "AB", "checked_by": "CD", "made_on": "2026-12-24"}
_SOILS: list[dict[str, Any]] = [
    {"unit_weight": 18, "settles": "yes", "beta": 0.3},
    {"unit_weight": 16, "settles": "yes", "beta": 0.2},
    {"unit_weight": 20, "settles": "no", "beta": 0.8, "fs_limit": 110, "phi": 35, "qb_limit": 9000},
]
_NAMES = ("Fill", "Soft clay", "Dense sand")
_SPRINGS = {"modulus": 28, "shaft_slip": 4, "toe_slip": 25}
_PILE = {"shape": "circle", "size": 0.6, "length": 27, "cutoff": 1, "water_depth": 2, "load": 900}


def _layers(*more: Mapping[str, Any]) -> list[dict[str, Any]]:
    return [{"name": name, **soil, **own} for name, soil, own in zip(_NAMES, _SOILS, more, strict=True)]


_SETTLED = _layers(
    {"thickness": 4, "settlement": 200}, {"thickness": 12, "settlement": 200}, {"thickness": 24, "settlement": 0}
)
_WITH_DRAINS = _layers(
    {"top_level": 4, "base_level": 0, "new": "yes", "unit_weight_sat": 19},
    {"top_level": 0, "base_level": -12, "mv": 0.9, "cv": 1.5, "ch": 3},
    {"top_level": -12, "base_level": -36},
)
# The inputs that differ from each template's example. A list of dicts is a table of layers.
INPUTS: dict[str, dict[str, Any]] = {
    "pile_design": {
        **{"layers": _WITH_DRAINS, "pile_name": "P7", "shape": "circle", "size": 0.6, "load": 900, "live_load": 200},
        **{"length": None, "cutoff": None, "water_depth": None},
        **{"cutoff_level": 3, "toe_level": -24, "given_water_level": 2},
        **{"code": "ec7", "pile_type": "bored", "resistance": 5200, "allowable_settlement": 25, **_SPRINGS},
        **{"installed": 0.25, "drain_spacing": 1.5, "drain_pattern": "triangle", "drain_size": 0.06, "drain_depth": 16},
    },
    "pile_schedule": {
        **{"neutral": "base", "code": "cp4", "eta": 0.67, "safety_factor": 2.5, "fcu": 40, "water_depth": 2},
        "min_embedment": 1.5,
    },
    "downdrag": {"layers": _SETTLED, **_PILE, **_SPRINGS, "wall": 0.1, "allowable_settlement": 20},
    "load_test": {
        **{"code": "Hong Kong 2017", "load": 500, "drag": 400, "length": 20, "ea": 4_800_000, "size": 0.45},
        **{"hk_allowable_capacity": 520, "hk_design_capacity": 550, "own_on_load": 2, "own_limit": 20},
    },
    "code_comparison": {
        **{"toe": 800, "shaft": 2400, "drag": 600, "load_at_10mm": 2100, "load_at_25mm": 3200, "pile_layers": _SETTLED},
        **{f"pile_{label}": value for label, value in (_PILE | _SPRINGS).items()},
    },
    "friction_methods": {"diameter": 1.1},
    "ec7_example": {"design_load": 430, "clay_cu": 32, "toe_level": -11.5},
}


def _site() -> dict[str, Any]:
    """As if imported: other rows than the example has, an added column, and one that is not read."""
    depths = {"BH1": (0, 4, 16, 40), "BH2": (0, 3, 18, 40)}
    site = Investigation(
        holes=[{"borehole": name, "level": 4.0} for name in depths],
        strata=[
            {"borehole": name, "top": own[i], "base": own[i + 1], "name": unit, "unit": unit, "coating": 1}
            for name, own in depths.items()
            for i, unit in enumerate(_NAMES)
        ],
        piles=[
            {"name": f"P{i + 1}", "borehole": f"BH{i % 2 + 1}", "shape": "circle", "size": 0.6, "cutoff": 1}
            | {"length": 19 + 2 * i, "load": 900, "easting": 3.0 * i, "northing": 2.0 * (i % 2)}
            | {UNREAD: {"Cage number": 11.0 + i}}
            for i in range(6)
        ],
    )
    contents = schedule_contents.contents_of(site, 40)
    units = [{"unit": name, **soil} for name, soil in zip(_NAMES, _SOILS, strict=True)]
    contents["blocks"]["units"] = contents["blocks"]["units"]._replace(rows=units)
    return contents


def _set_layers(book: Book, table: str, rows: Sequence[Mapping[str, Any]]) -> None:
    area = book.area(table)
    headers = [book.document.values.get(cell, "") for cell in area._replace(bottom=area.top).cells()]
    labels = [label.name if (label := LAYERS.match(header)[0]) else "" for header in headers]
    if unknown := {label for row in rows for label in row} - set(labels):
        raise KeyError(f"{table} has no column for {unknown}")
    book[str(area._replace(top=area.top + 1))] = [[row.get(label) for label in labels] for row in rows]


def filled(name: str) -> bytes:
    book = Book(TEMPLATES[name].build(**_site()) if name == "pile_schedule" else TEMPLATES[name].build())
    for key, value in (_TITLE | INPUTS[name]).items():
        if isinstance(value, list):
            _set_layers(book, key, value)
        else:
            book[key] = value
    return book.patched().to_bytes()


def write(folder: Path) -> None:
    if FORMAT in frozen_formats():
        sys.exit(f"Format {FORMAT} has been released, so its filled-in copies never change.")
    folder.mkdir(exist_ok=True)
    for name in TEMPLATES:
        (folder / f"{name}.xlsx").write_bytes(filled(name))


if __name__ == "__main__":
    write(FOLDER)
    print(f"Wrote {FOLDER}")
