"""Inputs that format 1's verdict ignored and today's uses. The user may have left the template's example in them."""

from collections.abc import Iterator

from xlnsf.catalogue.values import plain, shown
from xlnsf.upgrading.notices import Notice, Topic
from xlnsf.upgrading.old_inputs import OldInputs
from xlnsf.workbook.book import Book

_EXAMPLE_RESISTANCE = 3500  # kN, as format 1's pile_design was shipped


def now_read(old: OldInputs, new: Book) -> Iterator[Notice]:
    if old.form.original.name != "pile_design" or not plain(shown(new["code"])).startswith("ec7"):
        return
    if isinstance(resistance := new["resistance"], float):
        text = (
            f"Only FHWA's row used it. Now the verdict checks the section under EC7 against its {shown(resistance)} kN."
        )
        is_example = resistance == _EXAMPLE_RESISTANCE
        if is_example:
            text += " That is still the template's example: give your own, or clear it."
        yield Notice(Topic.NOW_READ, "resistance", text, is_example and shown(new["verdict"]).startswith("PASS"))
