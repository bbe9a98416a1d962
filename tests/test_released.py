"""What has been released keeps working. Run as a module, it pins today's interface."""

import json

import pytest

import xlnsf
from tests.helpers import ROOT
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.cli import commands
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.templates import TEMPLATES

PINNED = ROOT / "tests" / "released.json"


def described(name, kind, default):
    return f"{name}{f' ({kind.unit})' * bool(kind.unit)}{default}"


def interface():
    """A list may grow at its end, and a text of words may gain words."""
    found = {"templates": " ".join(TEMPLATES)}
    for function in CATALOGUE.values():
        arguments = function.arguments
        found[function.cell_name] = [described(a.name, a.kind, f" = {a.default}" * a.optional) for a in arguments]
        found[f"{function.cell_name} gives"] = list(getattr(function.result, "header", [function.result.unit]))
        found |= {
            f"{function.cell_name} {a.name}": " ".join(a.kind.spellings)
            for a in arguments
            if hasattr(a.kind, "spellings")
        }
    for labels in (LAYERS, PILE):
        for name, kind, _, default, _ in labels.by_name.values():
            spellings = [word for word, label in labels.spellings.items() if label.name == name]
            words = [
                *spellings,
                f"unit={kind.unit}",
                f"default={default}",
                *(f"={word}" for word in getattr(kind, "spellings", ())),
            ]
            found[f"{labels.table} {name}"] = " ".join(words)
    for name, command in commands.commands.items():
        found[f"xlnsf {name}"] = [p.name for p in command.params if p.param_type_name == "argument"]
        found[f"xlnsf {name} options"] = " ".join(word for p in command.params for word in p.opts if word[0] == "-")
    return found


def breaks(released, now):
    def kept(key, old):
        if isinstance(old, str):
            return key in now and set(old.split()) <= set(now[key].split())
        added = now.get(key, [])[len(old) :]
        only_optional = (
            all(" = " in argument for argument in added) or key.removeprefix("NSF_").lower() not in CATALOGUE
        )
        return key in now and now[key][: len(old)] == old and only_optional

    return [key for key, old in released.items() if not kept(key, old)]


def test_the_released_interface_is_kept():
    assert breaks(json.loads(PINNED.read_text("utf-8")), interface()) == []


@pytest.mark.parametrize(
    "change",
    [{"NSF_K0": ["ocr = 1", "phi (°)"]}, {"NSF_K0": ["phi (°)", "ocr = 1", "more"]}, {"pile size": "size unit=mm"}],
)
def test_a_break_is_noticed(change):
    assert breaks(interface(), interface() | change) == list(change)


# What the changelog lists as corrected: each cell, with words that it must now hold.
REWORDED = {
    "pile_design": {
        "Codes!H16": "FHWA's plane is kept within the settling soil",
        "Codes!H18": "his slide 57 has none",
    },
    "pile_schedule": {f"Piles!R{row}": "Not checked: the section and settlement." for row in range(4, 16)},
}


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_format_1_workbook_still_gives_its_stored_results(name):
    book = xlnsf.Book(ROOT / "tests" / "format_1" / f"{name}.xlsx")
    assert (book["xlnsf_format"], book["project"], book.errors, book.not_recalculated) == (1, "Format 1", {}, {})
    reworded = REWORDED.get(name, {})
    assert set(map(str, book.differences(book.document.values))) == set(reworded)
    assert [cell for cell, words in reworded.items() if words not in book[cell]] == []


if __name__ == "__main__":
    lines = (
        f"{json.dumps(key, ensure_ascii=False)}: {json.dumps(value, ensure_ascii=False)}"
        for key, value in interface().items()
    )
    PINNED.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
