"""The verdict on one pile, with its doubts, what was not checked, and its warnings."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from xlnsf.catalogue.values import with_capital
from xlnsf.codes.schedule import judged
from xlnsf.codes.verdict import FAIL, PASS, SETTLEMENT_NEEDED, left_out
from xlnsf.inputs import screens, unread
from xlnsf.report.blocks import Column, Table, Verdict, fixed, utilisation
from xlnsf.report.checks import check_rows
from xlnsf.report.pile import Pile

NEVER_CHECKED = "xlnsf never checks lateral load, bending, buckling, uplift or driving"
_ROW = re.compile(r"(layers|pile) row (\d+)")


def as_sentences(parts: list[str]) -> list[str]:
    return list(dict.fromkeys(with_capital(part.removeprefix("pile: ")).rstrip(".") + "." for part in parts))


def _of_the_tables(pile: Pile) -> Iterator[str]:
    """The warnings about the cells, less those about other boreholes and other piles."""
    layers, table = pile.layers.table, pile.table
    rows = {"layers": [layer.row for layer in pile.log], "pile": [pile.row]}
    others = {
        "layers": {layers.source_row(row) for row in np.flatnonzero(layers.used).tolist() if row not in rows["layers"]},
        "pile": {table.source_row(row) for row in range(table.count) if row != pile.row},
    }
    for caution in (
        *pile.layers.cautions(),
        *screens.cautions(table),
        *unread.misplaced(layers),
        *unread.misplaced(table),
    ):
        place = _ROW.match(caution.message)
        if not place or int(place[2]) not in others[place[1]]:
            yield caution.message
    for each in (layers, table):  # the lists above stop after so many rows of a long table
        unusual = screens.unusual_by_row(each)
        yield from (f"{each.where(row)}: {why}" for row in rows[each.labels.table] for why in unusual.get(row, []))


class Judged:
    """Made after the rest of the calculation, so that it has all the warnings."""

    def __init__(self, pile: Pile) -> None:
        self.pile = pile
        with np.errstate(all="ignore"):
            self.judgement = judged(pile.site)
            self.word = str(self.judgement.words[0])
        every = check_rows(pile)
        rows = [row for row in every if isinstance(row["utilisation"], float)]
        self.not_made = [row["check"] for row in every if row not in rows and row["resistance"] != 0]
        self.governing = max(rows, key=lambda row: row["utilisation"], default=None)
        self.greatest: float | None = self.governing["utilisation"] if self.governing else None

    @property
    def reason(self) -> str:
        faults = as_sentences(self.judgement.fault(0))
        if not self.governing or (self.word == FAIL and self.governing["utilisation"] <= 1):
            return " ".join(faults)
        found = f"greatest utilisation is {utilisation(self.greatest)}, in the check “{self.governing['check']}”."
        if faults:
            return f"{faults[0]} Among the other checks, the {found}"
        return f"The {found}" if self.word in (PASS, FAIL) else f"A doubt is open. As typed, the {found}"

    def _doubts(self) -> list[str]:
        judgement = self.judgement
        if doubts := as_sentences([*judgement.slips(0), *judgement.doubts(0)]):
            return doubts
        if self.word != PASS:
            why = "fails" if self.word == FAIL else "could not be checked in full"
            return [f"No adverse case was tried, since the pile {why}."]
        worst = float(judgement.adverse_utilisation[0])
        if worst > judgement.utilisation[0] + 5e-4:
            return [f"None is open. In the worst adverse case the utilisation is {utilisation(worst)}."]
        return ["None is open."]

    def block(self, discrepancies: list[str]) -> Verdict:
        pile, doubts = self.pile, self._doubts()
        left = [] if pile.fault else left_out(self.judgement)[0]
        undone = [each.removeprefix("Not checked: ") for each in left if each.startswith("Not checked: ")]
        undone += [f"These checks, which cannot be made: {'; '.join(self.not_made)}"] if self.not_made else []
        not_read = [each.removeprefix("Not read: ") for each in left if each.startswith("Not read: ")]
        remarks = pile.remarks.of(pile.row)
        warned = (
            [] if pile.fault else [*(each.message for each in remarks if each.kind != "note"), *_of_the_tables(pile)]
        )
        warnings = [each for each in as_sentences(warned) if not any(each[:-1] in doubt for doubt in doubts)]
        lists = {
            "Doubts": doubts,
            "Not checked": [
                *as_sentences(["everything"] if pile.fault or not pile.code else undone),
                f"{NEVER_CHECKED}.",
            ],
            "Not read": not_read,
            "Warnings": warnings,
            "Notes": as_sentences([each.message for each in remarks if each.kind == "note"]),
        }
        return Verdict(self.word, self.reason, [(name, said) for name, said in lists.items() if said], discrepancies)

    def main_results(self) -> Table:
        pile = self.pile
        plane, length = pile.if_known(lambda site: site.plane), pile.required_length.metres
        needs_settlement = SETTLEMENT_NEEDED in pile.required_length.remarks
        results: list[tuple[str, Any, int]] = [
            ("Length (m)", pile["length"], 2),
            ("Toe level (m)", pile.ground_level - pile["cutoff"] - pile["length"], 2),
            ("Sustained load (kN)", pile["load"], 0),
            ("Neutral plane (m)", "not known" if plane is None else plane, 2),
            ("Drag load (kN)", "not known" if (drag := pile.if_known(lambda site: site.drag)) is None else drag, 0),
            (
                "Required length for strength alone (m)" if needs_settlement else "Required length (m)",
                "none" if length is None else length,
                2,
            ),
        ]
        known = [(title, text) for title, value, decimals in results if (text := fixed(value, decimals))]
        return Table([Column(title) for title, _ in known], [[text for _, text in known]], style="results")
