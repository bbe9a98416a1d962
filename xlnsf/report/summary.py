"""The summary of a schedule: its verdict, its plan, and a row for each pile."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from xlnsf.catalogue.errors import CellError
from xlnsf.codes.schedule import HEADER
from xlnsf.codes.verdict import FAIL, NOT_CHECKED, PASS, listed, not_read
from xlnsf.report.blocks import Block, Chapter, Column, Picture, Section, Table, Text, Verdict, utilisation
from xlnsf.report.job import Job, Tables
from xlnsf.report.pile import Pile, name_of, rounded_up
from xlnsf.report.verdict import NEVER_CHECKED, as_sentences

_RANK = {PASS: 0, NOT_CHECKED: 1, FAIL: 2}
_DOES = {PASS: ("passes", "pass"), NOT_CHECKED: ("is not checked", "are not checked"), FAIL: ("fails", "fail")}
_UNDONE = re.compile(r"Not checked: ([^.]*)\.")
_UTILISATIONS = [each for each in HEADER if "utilisation" in each]
_MOST_NAMED, _MOST_WARNINGS = 12, 8


class Entry(NamedTuple):
    """A pile of the schedule."""

    tables: Tables
    row: int

    @property
    def name(self) -> str:
        return name_of(self.tables.piles, self.row)

    @property
    def results(self) -> dict[str, Any]:
        return self.tables.results[self.row]

    @property
    def word(self) -> str:
        return str(self.results["verdict"])

    @property
    def used(self) -> float:
        """The greatest utilisation; NaN where it is not known."""
        return value if isinstance(value := self.results["greatest utilisation"], float) else math.nan

    def given(self, label: str) -> Any:
        return self.tables.piles[label][self.row].item()


def entries(job: Job) -> list[Entry]:
    return [Entry(tables, row) for tables in job.parts for row in tables.rows]


def worst(piles: list[Entry]) -> Entry:
    """One that fails, or else one that is not checked; and among those, the most used."""
    return max(piles, key=lambda pile: (_RANK[pile.word], -1 if math.isnan(pile.used) else pile.used))


def _named(piles: list[Entry]) -> str:
    more = [f"{len(piles) - _MOST_NAMED} more"] if len(piles) > _MOST_NAMED else []
    return listed([*(pile.name for pile in piles[:_MOST_NAMED]), *more])


def _piles(count: int) -> str:
    return f"{count:,} pile" + ("" if count == 1 else "s")


def discrepancies(job: Job) -> list[str]:
    return job.discrepancies(worst(entries(job)).word)


def _verdict(job: Job, piles: list[Entry]) -> Verdict:
    by_word = {word: [pile for pile in piles if pile.word == word] for word in _RANK}
    counts = [f"{len(own):,} {_DOES[word][len(own) > 1]}" for word, own in by_word.items() if own]
    differences = discrepancies(job)
    undone = Counter(what for pile in piles for what in _UNDONE.findall(pile.results["remark"])[:1])
    if lacking := sum(any(isinstance(pile.results[each], CellError) for each in _UTILISATIONS) for pile in piles):
        undone["whatever lacks an input or has no result"] = lacking
    doubted, stale = by_word[NOT_CHECKED], [pile for pile in piles if job.saved_otherwise(*pile)]
    warnings = as_sentences([t.placed(caution.message) for t in job.parts for caution in t.layers.cautions()])
    if len(warnings) > _MOST_WARNINGS:
        warnings[_MOST_WARNINGS:] = [f"There are {len(warnings) - _MOST_WARNINGS} more; xlnsf audit lists them."]
    sites = (Pile(t.layers, t.piles, t.rows[0]).site for t in job.parts if t.rows)
    lists = {
        "Failing": [f"{_named(by_word[FAIL])}."] if by_word[FAIL] else [],
        "Doubts": [f"{_named(doubted)}: an input is lacking, or a doubt is open. See the remarks below."]
        if doubted
        else ["None is open."],
        "Not checked": [*as_sentences([f"{what}, for {_piles(n)}" for what, n in undone.items()]), f"{NEVER_CHECKED}."],
        "Not read": [each.removeprefix("Not read: ") for site in sites for each in not_read(site)],
        "Warnings": warnings,
        "Workbook": [job.own_verdict] if job.own_verdict not in "".join(differences) else [],
    }
    saved = [f"The workbook was saved with another verdict for {_named(stale)}."] if stale else []
    reason = f"The schedule has {_piles(len(piles))}: {listed(counts)}."
    return Verdict(worst(piles).word, reason, [each for each in lists.items() if each[1]], differences + saved)


def _at_boreholes(tables: Tables, piles: list[Entry]) -> Iterator[tuple[str, float, float, float, str]]:
    for table, key in tables.pile_origins.defaults:
        places, by_hole = table.coordinates("borehole_coordinates"), dict[int, list[Entry]]()
        rows = {name: table.row_for(key, name) for name in {pile.given(key) for pile in piles}}
        for pile in piles:
            if (row := rows[pile.given(key)]) is not None and row in places:
                by_hole.setdefault(row, []).append(pile)
        for row, own in by_hole.items():
            yield str(table.records[row].get(key, "")), *places[row], worst(own).used, worst(own).word


def _plan(job: Job, piles: list[Entry]) -> Iterator[Block]:
    from xlnsf.report import site_plan  # it loads matplotlib

    points: list[site_plan.Point] = []
    of_holes: list[site_plan.Point] = []
    for tables in job.parts:
        own, origin = [pile for pile in piles if pile.tables is tables], tables.pile_origins.own
        places = origin.coordinates("pile_coordinates" if len(job.parts) == 1 else "") if origin else {}
        points += [(pile.name, *places[pile.row], pile.used, pile.word) for pile in own if pile.row in places]
        of_holes += _at_boreholes(tables, own)
    if points:
        missing = f" It leaves out {_piles(len(piles) - len(points))} with no coordinates." * (len(points) < len(piles))
        yield Picture(site_plan.plan(points), f"The piles in plan, coloured by their greatest utilisation.{missing}")
    elif of_holes:
        caption = "The piles have no coordinates, so each borehole is shown, coloured by the worst of its piles."
        yield Picture(site_plan.plan(of_holes), caption)


def _table(piles: list[Entry]) -> Table:
    columns = [Column("Pile"), Column("Borehole"), Column("Code"), Column("Length (m)", 2), Column("Load (kN)", 0)]
    columns += [Column("Neutral plane (m)", 2), Column("Drag load (kN)", 0), Column("Required length (m)", 2)]
    columns += [Column("Utilisation", style="n"), Column("Verdict", style="word")]
    rows: list[list[Any]] = []
    for pile in piles:
        results, length = pile.results, pile.results["required length (m)"]
        given = [pile.name, *map(pile.given, ("borehole", "code", "length", "load"))]
        found = [results["neutral plane (m)"], results["drag load (kN)"]]
        found += [rounded_up(length) if isinstance(length, float) else length, utilisation(pile.used) or "–"]
        rows.append([*given, *found, pile.word, pile.tables.placed(results["remark"])])
    return Table(columns, rows, style="schedule")


def summary(job: Job, chosen: list[Entry], were_named: bool) -> Chapter:
    piles = entries(job)
    if were_named:
        follows = f"The calculation follows for {_named(chosen)}."
    else:
        follows = f"The calculation follows for the worst pile, {chosen[0].name}. For others, give xlnsf report --pile."
    sections = [
        Section("Summary", [_verdict(job, piles), Text(follows), *_plan(job, piles)]),
        Section("Every pile", [_table(piles)]),
    ]
    return Chapter("Pile schedule: axial design with negative skin friction", sections)
