"""The schedule's first sheet: the site's verdict, its worst piles, and the inputs that hold for all piles."""

from collections.abc import Mapping
from typing import Any

from xlnsf.catalogue.arguments import Free
from xlnsf.codes.registry import CODES
from xlnsf.templates import pile_inputs, styles
from xlnsf.templates.layout import Chart, Column, Series, Sheet, words
from xlnsf.templates.pile_inputs import Group, Input
from xlnsf.templates.schedule_tables import TABLES
from xlnsf.workbook.references import sheet_prefix

WIDTHS = [28, 18, 12.5, 8, 6.5, 10, 16]
_WORST = 10
_REMARKS_SHOWN = 620  # characters, which fill six lines
_ON_OTHER_SHEETS = {"name", "shape", "size", "length", "cutoff", "load", "live_load", "superimposed_load", "ea"}
_ON_OTHER_SHEETS |= {"perimeter", "area", "wall", "section_area", "toe_area", "toe_resistance", "sleeve_size"}
_ON_OTHER_SHEETS |= {"ground_level", "cutoff_level", "toe_level", "water_level"}
_HEADINGS = {"water_depth": "The water, the neutral point and the code", "toe_zone": "More on the toe and the plane"}
_LEVELS = Group(
    "Levels, and a site that is raised or lowered",
    [
        Input("water_level", "Level of the water table", "In place of its depth"),
        Input("platform_level", "Platform level", "The final ground. Depths then run from it"),
    ],
)
_SELDOM_UNCHECKED = ("the group", "liquefaction", "the static case")


def lay_out(sheet: Sheet, common: Mapping[str, Any]) -> None:
    sheet.heading("Result")
    sheet.verdict("verdict", '=IF(obstacle<>"","NOT CHECKED: "&obstacle,outcome&not_made&more_not_made&from_tests)', 3)
    cut = f'LEFT(remarks,{_REMARKS_SHOWN})&"… The rest is at the foot of this sheet."'
    sheet.sentence("first_remarks", f"=IF(LEN(remarks)>{_REMARKS_SHOWN},{cut},remarks)", 6)
    _counts(sheet)
    _worst(sheet)
    _common(sheet, common)
    sheet.printed_rows = sheet.row - 1
    _wording(sheet)


def _counts(sheet: Sheet) -> None:
    def count(label: str, name: str, formula: str, unit: str, note: str = "") -> None:
        sheet.step(label, "", name, formula, unit, note, 0)

    count("Pass", "passing", '=COUNTIF([piles.verdict:],"PASS")', "piles")
    count("Fail", "failing", '=COUNTIF([piles.verdict:],"FAIL")', "piles")
    count("Not checked", "unchecked", '=COUNTIF([piles.verdict:],"NOT CHECKED")', "piles", "Their remarks say why")
    count("In all", "pile_count", "=SUM(passing,failing,unchecked)", "piles")
    no_section = "=pile_count-COUNT([piles.section:])"
    count("Section not checked", "no_section", no_section, "piles", "It needs the section's strength")
    unlimited = "=IF(ISNUMBER(allowable_settlement),0,pile_count-COUNT([piles.allowable_settlement:]))"
    count("Settlement not checked", "no_settlement", unlimited, "piles", "It needs an allowable settlement")
    on_tests = '=SUMPRODUCT(--([layers.from_tests:]<>""))'
    count("Taken from tests", "on_tests", on_tests, "layers", "They have no design γ or cu; see Layers")
    # Whole columns less the table and what is above it, so that it holds when rows are inserted.
    outside = "+".join(
        f"COUNTA({sheet_prefix(area.sheet)}$A:$B)-COUNTA({area._replace(top=1, right=2).absolute})"
        for area in (sheet.layout.names["piles"], sheet.layout.names["layers"])
    )
    count("Typed below the tables", "outside", "=" + outside, "cells", "They would not be read")


def _worst(sheet: Sheet) -> None:
    sheet.heading("The worst piles")
    place = "ROW([piles.used:])-ROW([piles.used#0])+1"
    length = "INDEX([piles.length:],[row])"
    columns = [
        words("name", "Pile", '=INDEX([piles.name:],[row])&""'),
        Column("used", "Utilisation", "=LARGE([piles.used:],ROWS([name^]))", 3, styles.RESULT),
        words("borehole", "Borehole", '=INDEX([piles.borehole:],[row])&""'),
        words("verdict", "Verdict", "=INDEX([piles.verdict:],[row])", 2),
        Column("length", "Length (m)", f'=IF(ISNUMBER({length}),{length},"by levels")', 2),
        Column(
            "row",
            "Place in the schedule",
            f"=SUMPRODUCT(SMALL(([piles.used:]<>[used])*ROWS([piles.used:])+{place},SUMPRODUCT(--([used^]=[used]))))",
            0,
        ),
    ]
    sheet.table("worst", columns, _WORST, "ROWS([name^])>COUNT([piles.used:])")
    sheet.mark_verdicts(sheet.layout.columns["worst", "verdict"])
    series = Series("Utilisation", "[worst.name:]", "[worst.used:]")
    sheet.plot(Chart("column", "Greatest utilisation. A pile fails above 1", "", "", [series]), rows=18)


def _groups() -> list[Group]:
    groups = []
    for group in pile_inputs.GROUPS:
        if inputs := [each for each in group.inputs if each.label not in _ON_OTHER_SHEETS]:
            groups.append(group._replace(heading=_HEADINGS.get(inputs[0].label, group.heading), inputs=inputs))
    return [*groups, _LEVELS]


def _common(sheet: Sheet, values: Mapping[str, Any]) -> None:
    sheet.heading("For all piles, unless Piles or Boreholes says otherwise", new_page=True)
    pile_inputs.lay_out(sheet, _groups(), values, "common")
    pile_inputs.grey_unread(sheet)
    names = sheet.layout.names
    names["water_level"] = names.pop(pile_inputs.name_of("water_level"))  # no result has that name here
    note = "It raises a borehole to the platform. Give it a row on Units"
    sheet.labelled("Soil unit of the new fill", "fill_unit", "fill_unit", None, Free("name of a soil unit"), "", note)
    sheet.folded_rows[-1] = range(sheet.folded_rows[-1].start, sheet.row)  # it folds with the platform level
    pile_inputs.list_folded_values(sheet)


def _wording(sheet: Sheet) -> None:
    sheet.heading("The words of the verdict. These are not printed")
    below, no_result = '"there are rows below the tables of Piles or Layers."', '"no pile has a result."'
    no_ground = (
        'AND(platform_level<>"",COUNT([boreholes.ground_level:])=0),"a platform needs ground levels on Boreholes."'
    )
    sheet.remark(
        "Why there is none", "obstacle", f'=IF(outside>0,{below},IF({no_ground},IF(pile_count=0,{no_result},"")))'
    )
    of_all = '&" of "&pile_count&" piles '
    failed = f'="FAIL: "&failing{of_all}fail"&IF(unchecked>0,", and "&unchecked&" could not be checked.",".")'
    sheet.remark("If a pile fails", "if_failed", failed)
    in_doubt = f'"NOT CHECKED: "&unchecked{of_all}lack something or are in doubt; see their remarks."'
    sheet.remark(
        "Outcome", "outcome", f'=IF(failing>0,if_failed,IF(unchecked>0,{in_doubt},"PASS: every pile passes."))'
    )
    undone = (
        '=IF(no_section>0,"the section of "&no_section,"")&IF(no_section*no_settlement>0," and ","")'
        '&IF(no_settlement>0,"the settlement of "&no_settlement,"")'
    )
    sheet.remark("Checks left out", "left_out", undone)
    piles = 'IF(IF(no_settlement>0,no_settlement,no_section)=1," pile."," piles.")'
    sheet.remark("The same as a sentence", "not_made", f'=IF(left_out="",""," Not checked: "&left_out&{piles})')
    others = dict.fromkeys([*_SELDOM_UNCHECKED, *(what for code in CODES.values() for what in code.not_covered)])
    patterns = ",".join(['"*Not read:*"', *(f'"*Not checked:*{what}*"' for what in others)])
    sheet.remark("Remarks that name more", "more_left_out", f"=SUMPRODUCT(COUNTIF([piles.remark:],{{{patterns}}}))")
    more = '=IF(more_left_out=0,""," The remarks on Piles name more that was not checked or not read.")'
    sheet.remark("The same as a sentence", "more_not_made", more)
    layers = 'on_tests&IF(on_tests=1," layer."," layers.")'
    sheet.remark("Tests", "from_tests", f'=IF(on_tests=0,""," Test results stand in for design values in "&{layers})')
    sheet.heading("All the remarks on the inputs. These are not printed")
    sheet.sentence("remarks", f'=NSF_REMARKS("drag_load",{TABLES})', 30)
