"""The calculation of one pile, in the order in which an engineer reads it."""

from collections.abc import Callable, Iterator
from typing import Any

from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.sources import PUBLICATIONS
from xlnsf.catalogue.values import with_capital
from xlnsf.report import checks, ground
from xlnsf.report.blocks import Block, Chapter, Check, Column, Lines, Picture, Section, Table, Text, Verdict
from xlnsf.report.inputs import from_formulas, inputs
from xlnsf.report.job import Job, Tables
from xlnsf.report.pile import Pile
from xlnsf.report.verdict import Judged

Step = Callable[[Pile], Iterator[Block]]

_DOWN_THE_PILE = "Down the pile, under the sustained load and the drag. Nothing is factored."


def _section(title: str, pile: Pile, *steps: Step) -> Section:
    """A step that lacks an input says so, and the other sections go on."""
    section = Section(title)
    try:
        for step in steps:
            for block in step(pile):
                section.blocks.append(block)
    except InputError as error:
        section.blocks.append(Text(f"This cannot be worked out. {with_capital(str(error))}.", "fault"))
    return section


def _picture(draw: Callable[[Pile], Any], caption: str) -> Step:
    def step(pile: Pile) -> Iterator[Block]:
        try:
            yield Picture(draw(pile), caption)
        except InputError as error:
            yield Text(f"There is no figure of this. {with_capital(str(error))}.", "note")

    return step


def _sources(pile: Pile, sections: list[Section]) -> Section:
    """Those that the sections above cite, and how well the code is sourced."""
    cited: dict[str, dict[str, None]] = {}
    for section in sections:
        for block in section.blocks:
            if isinstance(block, Lines | Check) and block.source:
                cited.setdefault(block.source, {})[section.title] = None
    rows = [[source, ", ".join(titles)] for source, titles in cited.items()]
    blocks: list[Block] = [Table([Column("Source"), Column("Used in")], rows)] if rows else []
    if pile.code and pile.code.outlook.sourcing:
        blocks.append(Text(f"How xlnsf knows the code. {pile.code.outlook.sourcing}"))
    blocks += [Text(full, "note") for work, full in PUBLICATIONS.items() if any(work in source for source in cited)]
    return Section("Sources", blocks)


def calculation(job: Job, tables: Tables, row: int, of_schedule: list[str]) -> Chapter:
    """`of_schedule` holds the discrepancies of the whole schedule, which stand beside each pile's verdict too."""
    from xlnsf.report import drawing  # it loads matplotlib

    pile = Pile(tables.layers, tables.piles, row)
    given, steps, opening = Section("Inputs", list(inputs(pile, tables))), [], []
    if not pile.fault:
        forces = _picture(drawing.force_and_settlement, _DOWN_THE_PILE)
        lengths = _picture(drawing.utilisation_by_length, "Utilisation against length, leaving out the section.")
        steps = [
            _section("Stresses", pile, ground.stresses),
            _section("Shaft friction", pile, ground.friction),
            _section("Toe resistance", pile, ground.toe),
            _section("Neutral plane and drag", pile, ground.plane, forces),
            _section("Checks", pile, checks.checks, checks.required_length, lengths),
            _section("Settlement", pile, checks.settlement),
        ]
        steps += [sources] if (sources := _sources(pile, steps)).blocks else []
        opening = list(_picture(drawing.pile_in_ground, "The pile in its ground. Widths are not to scale.")(pile))
    judged = Judged(pile)
    if job.is_schedule:
        for warning in from_formulas(pile, tables):
            pile.remarks.add(row, "advice", warning)
        discrepancies = [*job.saved_otherwise(tables, row), *of_schedule]
    else:
        discrepancies = job.discrepancies(judged.word, None if judged.judgement.fault(0) else judged.greatest)
    verdict: list[Block] = [judged.block(discrepancies)]
    if not pile.fault:
        verdict.append(judged.main_results())
    if not job.is_schedule and not discrepancies and job.own_verdict:
        verdict.append(Text(f"The workbook agrees: {job.own_verdict}", "note"))
    title = f"Pile {pile.name}" if pile.name else "Single pile"
    chapter = Chapter(
        f"{title}: axial design with negative skin friction", [Section("Verdict", verdict + opening), given, *steps]
    )
    _place_messages(chapter, tables)
    return chapter


def _place_messages(chapter: Chapter, tables: Tables) -> None:
    for block in (block for section in chapter.sections for block in section.blocks):
        if isinstance(block, Text):
            block.text = tables.placed(block.text)
        elif isinstance(block, Check):
            block.result = tables.placed(block.result)
        elif isinstance(block, Verdict):
            block.reason = tables.placed(block.reason)
            block.lists = [(name, list(map(tables.placed, said))) for name, said in block.lists]
