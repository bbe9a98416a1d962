"""Which of a template's named results an engineer reads first. The names are the same in every format."""

from collections.abc import Mapping
from typing import NamedTuple

from xlnsf.workbook.document import Document
from xlnsf.workbook.references import Cell


class MainResults(NamedTuple):
    """`sentences` are the verdict and what goes with it. `units` has the name and the unit of each main number."""

    sentences: tuple[str, ...] = ()
    units: Mapping[str, str] = {}

    @property
    def names(self) -> list[str]:
        return [*self.sentences, *self.units]


MAIN_RESULTS = {
    "pile_design": MainResults(
        ("verdict", "remarks"),
        {
            "neutral_plane": "m",
            "drag_load": "kN",
            "utilisation": "",
            "allowable_load": "kN",
            "required_length": "m",
            "test_load": "kN",
            "head_settlement": "mm",
        },
    ),
    "pile_schedule": MainResults(("verdict", "remarks"), dict.fromkeys(("passing", "failing", "unchecked"), "piles")),
    "downdrag": MainResults(
        ("verdict", "remarks"),
        {"head_settlement": "mm", "ground_settlement": "mm", "greatest_force": "kN", "neutral_plane": "m"},
    ),
    "load_test": MainResults(
        ("verdict",), {"required_load": "kN", "allowable_load": "kN", "greatest_load": "kN", "last_settlement": "mm"}
    ),
    "code_comparison": MainResults(("summary",), {"allowable_load": "kN"}),
    "friction_methods": MainResults(("summary",)),
    "ec7_example": MainResults(("verdict",), {"design_resistance": "kN"}),
}


def of(document: Document) -> MainResults:
    """A workbook that is no copy of a template has none."""
    name_at = document.area("xlnsf_template", Cell("", 1, 1))
    name = document.values.get(name_at.first) if name_at else None
    return MAIN_RESULTS.get(str(name), MainResults())
