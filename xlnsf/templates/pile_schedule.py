"""A whole site: many boreholes, and a row for each pile."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlnsf.boreholes.investigation import COORDINATES, TESTED, UNREAD
from xlnsf.catalogue.arguments import Free
from xlnsf.catalogue.sources import RAISON_2012, WONG_2011
from xlnsf.codes.schedule import HEADER as SCHEDULE
from xlnsf.templates import schedule_example, schedule_records, site_inputs, styles
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, Text, words
from xlnsf.templates.schedule_contents import COLUMNS, OF_SECTION, Block, cells_of, contents_of, labels_of
from xlnsf.templates.template import Template
from xlnsf.workbook.references import Area, sheet_prefix

_WORST = 10
_WIDE = {"borehole": 10, "unit": 19, "drainage": 10, "method": 8, "settles": 7.5, "shape": 8, "toe_method": 11}
_WIDE |= dict.fromkeys(("resistance", "excavation", "settlement", "allowable_settlement"), 9)
_WIDE |= dict.fromkeys(("ground_level", "platform_level", "water_depth", "water_level", "surcharge"), 10)
_CARRIED_WIDTH = 9
_PER_PILE = (
    "shape",
    "size",
    "perimeter",
    "area",
    "length",
    "cutoff",
    "load",
    "live_load",
    "toe_resistance",
    "ea",
    *OF_SECTION,
)
_COMMON = {name: text for name, text in site_inputs.MEANINGS.items() if name not in _PER_PILE} | {
    "water_level": "The final water table as a level, in place of its depth",
    "platform_level": "The final ground, if the site is to be raised or lowered. All depths then run from it",
}
_FILL = "The soil unit that raises a borehole to the platform. Give it a row on Units"
_TABLES = (
    "NSF_WITH_UNITS(NSF_WITH_PLATFORM(layers,NSF_WITH_DEFAULTS(boreholes,common),fill_unit),units),"
    "NSF_WITH_DEFAULTS(NSF_WITH_DEFAULTS(piles,boreholes),common)"
)


def _example() -> dict[str, Any]:
    contents = contents_of(schedule_example.SITE)
    contents["blocks"]["units"] = contents["blocks"]["units"]._replace(rows=schedule_example.UNITS)
    return contents | {"common": schedule_example.COMMON}


def _inputs(sheet: Sheet, table: str, block: Block, more: Sequence[Column]) -> Area:
    """The named range takes in the columns that are carried, so that the functions see them as they saw the file."""
    rows = [{name: cells_of([row], name)[0] for name in row} for row in block.rows]
    if table == "layers":
        rows = [_from_tests(row) | row for row in rows]
    columns = [site_inputs.column(labels_of(table), name, rows) for name in block.names]
    columns = [
        column._replace(
            header=block.headers.get(column.key, column.header),
            wraps=column.key in ("name", "unit") and table != "piles",
        )
        for column in columns
    ]
    unread = [row.get(UNREAD, {}) for row in block.rows]
    columns += [
        Column(f"carried{place}", Text(header), cells_of(unread, header), kind=Free("column that is not read"))
        for place, header in enumerate(block.carried)
    ]
    sheet.header_row = sheet.row
    area = sheet.table(table, [*columns, *more], block.room, named=False, lines=3 if table == "piles" else 0)
    sheet.layout.names[table] = area._replace(right=len(columns))
    return area


def _designed(*labels: str) -> str:
    """A formula for whether a layer's unit has any of these. Names match whatever their case and spaces."""
    same_unit = 'SUBSTITUTE([units.unit:]," ","")=SUBSTITUTE([unit]," ","")'
    given = "+".join(f'([units.{label}:]<>"")' for label in labels)
    return f"SUMPRODUCT(({same_unit})*({given}))>0"


def _from_tests(stratum: Mapping[str, Any]) -> dict[str, str]:
    """Formulas for a layer's input cells, which show the mean of its tests until the designer gives a value.

    A tested cu also stays out of a layer that is designed as drained, where it would change how the toe bears.
    """
    drained = f"OR(COUNT([phi],[nq])>0,{_designed('phi', 'nq')})"
    may_need_cu = f'OR([alpha]<>"",{_designed("alpha")})'
    designed = {
        "unit_weight": f'OR([unit_weight_sat]<>"",{_designed("unit_weight", "unit_weight_sat")})',
        "cu": f"OR({_designed('cu')},AND({drained},NOT({may_need_cu})))",
    }
    return {label: f'=IF({designed[label]},"",[{key}])' for label, key in TESTED.items() if key in stratum}


def _sheet(layout: Layout, name: str, title: str, table: str, block: Block, more: Sequence[float]) -> Sheet:
    wide = _WIDE | {"name": 42 if table == "layers" else 9}
    widths = [*(wide.get(label, 6.5) for label in block.names), *[_CARRIED_WIDTH] * len(block.carried), *more]
    sheet = layout.sheet(name, widths, landscape=True)
    sheet.title(title)
    return sheet


def _coordinates(block: Block) -> list[Column]:
    return [Column(key, key.capitalize(), cells_of(block.rows, key), kind=Free(key)) for key in COORDINATES]


def _name_coordinates(layout: Layout, table: str, name: str) -> None:
    first, last = (layout.columns[table, key] for key in COORDINATES)
    layout.names[name] = first._replace(top=first.top - 1, right=last.right)


def _remarks(block: Block, key: str = "note", header: str = "Notes") -> Column:
    return Column(key, header, cells_of(block.rows, key), kind=Free("note"), is_text=True, wraps=True)


def _want(sheet: Sheet, table: str, keys: Sequence[str], condition: str) -> None:
    for key in keys:
        area = sheet.layout.columns[table, key]
        formula = sheet.layout.resolved(f'=AND($A{area.top}<>"",[{key}]="",{condition})', sheet.name, (table, 0))
        sheet.highlights.append((area, formula, styles.WANTED))


def _piles(layout: Layout, block: Block) -> None:
    sheet = _sheet(layout, "Piles", "Pile schedule", "piles", block, [7.5, 6, 9, 9, 9, 9, 8, 6.5, 13, 62, 9, 9, 9])
    decimals = (2, 0, 3, 3, 3, 3, 2, 0)
    keys = [*(f"result{i}" for i in range(5)), "used", "result6", "result7", "verdict", "remark"]
    results = [
        Column(key, text.capitalize().replace("kn", "kN"), (), d)
        for key, text, d in zip(keys, SCHEDULE, decimals, strict=False)
    ]
    results += [
        words("verdict", "Verdict", ()),
        words("remark", "Remark", (), style=styles.REMARK | {"font_size": 8, "valign": "top"}),
    ]
    area = _inputs(sheet, "piles", block, [*results, *_coordinates(block), _remarks(block)])
    sheet.array("piles", f"=NSF_SCHEDULE({_TABLES})", keys[0], keys[-1])
    sheet.mark_verdicts(layout.columns["piles", "verdict"])
    layout.names["results"] = area._replace(right=layout.columns["piles", "remark"].right)
    _name_coordinates(layout, "piles", "pile_coordinates")


def _units(layout: Layout, block: Block) -> None:
    sheet = _sheet(layout, "Units", "Design parameters, once for each soil unit", "units", block, [8, 16])
    sheet.note("Orange cells are wanted: settles, and β, α with cu, or fs. A unit that holds a toe needs qb, φ′ or cu.")
    friction = 'OR(COUNT([beta],[alpha],[fs])>0,[method]<>"")'
    status = words("status", "Status", f'=IF([unit]="","",IF(AND([settles]<>"",{friction}),"ready","to do"))')
    _inputs(sheet, "units", block, [status, _remarks(block)])
    for name, key in (("unit_names", "unit"), ("unit_status", "status")):
        layout.names[name] = (area := layout.columns["units", key])._replace(top=area.top - 1)
    _want(sheet, "units", ("settles",), "TRUE")
    _want(sheet, "units", ("unit_weight",), '[unit_weight_sat]=""')
    _want(sheet, "units", ("beta", "alpha"), f"NOT({friction})")


def _layers(layout: Layout, block: Block) -> None:
    sheet = _sheet(layout, "Layers", "Strata", "layers", block, [8, 7, 9, 14, 18])
    sheet.note(
        "Depths are as logged. A blank is filled from the unit, and a value typed here wins. The mean of the tests is "
        "used only where there is neither. A tested cu is today's: drag needs the final one."
    )
    headers = {"unit_weight": "Tested γ (kN/m³)", "cu": "Tested cu (kPa)"}
    tested = [Column(key, headers[label], cells_of(block.rows, key), 1) for label, key in TESTED.items()]
    weight, strength = (f"AND(ISNUMBER([{key}]),[{label}]=[{key}])" for label, key in TESTED.items())
    used = words(
        "from_tests", "Taken from tests", f'=IF({weight},IF({strength},"γ and cu","γ"),IF({strength},"cu",""))'
    )
    _inputs(sheet, "layers", block, [*tested, used, _remarks(block, "doubt", "Doubt"), _remarks(block)])
    unset = 'COUNTIFS(unit_names,[unit],unit_status,"ready")=0'
    _want(sheet, "layers", ("settles",), unset)
    _want(sheet, "layers", ("beta", "alpha"), f'COUNT([beta],[alpha],[fs])=0,[method]="",{unset}')
    doubts = layout.columns["layers", "doubt"]
    sheet.highlights.append((doubts, f'={doubts.first.a1}<>""', styles.BAD))


def _boreholes(layout: Layout, block: Block) -> None:
    title = "Boreholes, with their levels and final water table"
    sheet = _sheet(layout, "Boreholes", title, "boreholes", block, [10, 10, 9, 9, 50])
    sheet.note(
        "A strike is not the final water table: give that here or on Summary, as a depth or a level. "
        "With a platform level, the depths of the water table and of the piles run from the platform."
    )
    headers = {"depth": "Final depth (m)", "strike": "Highest strike (m)"}
    facts = [Column(key, header, cells_of(block.rows, key), 2) for key, header in headers.items()]
    strikes = words("strikes", "Water strikes (m)", cells_of(block.rows, "strikes"))
    _inputs(sheet, "boreholes", block, [*facts, *_coordinates(block), strikes])
    _name_coordinates(layout, "boreholes", "borehole_coordinates")
    _want(sheet, "boreholes", ("water_depth",), '[water_level]="",water_depth="",water_level=""')
    _want(sheet, "boreholes", ("ground_level",), "COUNT([platform_level],[water_level],platform_level,water_level)>0")


def _summary(sheet: Sheet, common: Mapping[str, Any]) -> None:
    sheet.heading("Result")
    names = sheet.layout.names
    # Whole columns less the table and what is above it, so that it holds when rows are inserted.
    outside = "+".join(
        f"COUNTA({sheet_prefix(area.sheet)}$A:$B)-COUNTA({area._replace(top=1, right=2).absolute})"
        for area in (names["piles"], names["layers"])
    )
    counts = '&" of "&SUM(passing,failing,unchecked)&" piles '
    undone = (
        'IF(no_section+no_settlement=0,""," Not checked: "&IF(no_section>0,"the section of "&no_section'
        '&IF(no_settlement>0," and ",""),"")&IF(no_settlement>0,"the settlement of "&no_settlement,"")'
        '&IF(IF(no_settlement>0,no_settlement,no_section)=1," pile."," piles."))'
    )
    from_tests = (
        'IF(on_tests=0,""," Test results stand in for design values in "&on_tests&IF(on_tests=1," layer."," layers."))'
    )
    sheet.verdict(
        "verdict",
        '=IF(outside>0,"NOT CHECKED: there are rows below the tables of Piles or Layers.",'
        'IF(AND(platform_level<>"",COUNT([boreholes.ground_level:])=0),'
        '"NOT CHECKED: a platform level needs the ground levels on Boreholes.",'
        'IF(SUM(passing,failing,unchecked)=0,"NOT CHECKED: no pile has a result.",'
        f'IF(failing>0,"FAIL: "&failing{counts}fail"&IF(unchecked>0,", and "&unchecked&" could not be checked.","."),'
        f'IF(unchecked>0,"NOT CHECKED: "&unchecked{counts}lack something or are in doubt; see their remarks.",'
        f'"PASS: every pile passes."))&{undone}&{from_tests})))',
        3,
    )
    sheet.sentence("remarks", f'=NSF_REMARKS("drag_load",{_TABLES})', 3)
    for label, name, word in (
        ("Pass", "passing", "PASS"),
        ("Fail", "failing", "FAIL"),
        ("Not checked", "unchecked", "NOT CHECKED"),
    ):
        sheet.step(label, "", name, f'=COUNTIF([piles.verdict:],"{word}")', "piles", "", 0)
    piles = "SUM(passing,failing,unchecked)"
    sheet.step(
        "Section not checked",
        "",
        "no_section",
        f"={piles}-COUNT([piles.result4:])",
        "piles",
        "It needs fcu or resistance",
        0,
    )
    unlimited = f"=IF(ISNUMBER(allowable_settlement),0,{piles}-COUNT([piles.allowable_settlement:]))"
    sheet.step("No limit on settlement", "", "no_settlement", unlimited, "piles", "It needs an allowable settlement", 0)
    on_tests = '=SUMPRODUCT(--([layers.from_tests:]<>""))'
    sheet.step("Taken from tests", "", "on_tests", on_tests, "layers", "They have no design γ or cu; see Layers", 0)
    sheet.step("Below the tables", "", "outside", "=" + outside, "cells", "They would not be read", 0)
    sheet.heading("The worst piles")
    place = "ROW([piles.used:])-ROW([piles.used#0])+1"
    length = "INDEX([piles.length:],[row])"
    columns = [
        words("name", "Pile", '=INDEX([piles.name:],[row])&""'),
        Column("used", "Utilisation", "=LARGE([piles.used:],ROWS([name^]))", 3, styles.RESULT),
        words("borehole", "Borehole", '=INDEX([piles.borehole:],[row])&""'),
        words("verdict", "Verdict", "=INDEX([piles.verdict:],[row])"),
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
    sheet.plot(
        Chart("column", "Greatest utilisation", "", "", [Series("Utilisation", "[worst.name:]", "[worst.used:]")]),
        rows=10,
    )
    sheet.heading("For all piles, unless Piles or Boreholes says otherwise")
    site_inputs.pile_table(sheet, _COMMON, common, "common")
    sheet.pair("Fill", "fill_unit", None, Free("name of a soil unit"), _FILL)


def _lay_out(layout: Layout, **contents: Any) -> None:
    contents = contents or _example()
    summary = layout.sheet("Summary", [20, 13, 11, 12, 14, 16, 20, 20])
    summary.one_page = True
    summary.title("Negative skin friction across a site")
    for table, lay_out in (("piles", _piles), ("units", _units), ("layers", _layers), ("boreholes", _boreholes)):
        lay_out(layout, contents["blocks"][table])
    schedule_records.lay_out(layout, contents["site"])
    _summary(summary, contents["common"])


TEMPLATE = Template(
    "pile_schedule",
    "A site of many boreholes and piles",
    "Gives each pile of a schedule its neutral plane, drag, utilisations, required length, test load and verdict. "
    "“xlnsf import” fills it from AGS files or tables; “xlnsf new” gives it with a made-up example.",
    [
        "Read Notes, and check on Columns how each file was read. On Layers, settle each doubt: a gap or an "
        "overlap stops that borehole's piles.",
        "On Units, give the design parameters once for each soil unit. To split a unit, type a new name for it on "
        "Layers and add that name to Units.",
        "On Boreholes, give the final water table. On Summary, choose the neutral point and the code.",
        "For a site that is to be raised or lowered, give the platform level and the fill's soil unit on Summary.",
        "On Piles, give a row for each pile, with depths or levels. A bad row shows its reason under Remark, and "
        "spoils no other.",
        "A pile is NOT CHECKED where something unsaid could reverse its PASS. Its remark names what settles that: toe "
        "method, drainage or settles on Units or Layers; toe zone or excavation on Piles or Summary.",
    ],
    [WONG_2011, RAISON_2012, "The factors of EN 1997-1 and its UK annex are from secondary sources: check them."],
    [
        "Depths on Layers run down from the top of each log. All others run from the platform, or without one from the "
        "top of the log, which is then taken as final ground level.",
        "The section is checked only where fcu is given under CP4, or a factored resistance under Eurocode 7.",
        "Settlement is checked only where an allowable settlement is given. That, and the plane by load transfer, need "
        "the settlement on Layers, and the modulus and the slips on Summary.",
        "Excel cuts a remark at 255 characters. What decides the verdict comes first; for the rest, put that pile in "
        "pile_design.",
        f"{site_inputs.SLIDES_DIFFER}.",
        "The results are one array formula, so rows of Piles cannot be inserted or deleted: clear them instead. "
        "For more rows, use “xlnsf import --piles”.",
    ],
    _lay_out,
    growing=tuple(COLUMNS),
)
