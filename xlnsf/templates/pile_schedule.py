"""A whole site: many boreholes, and a row for each pile."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from xlnsf.boreholes.investigation import Investigation
from xlnsf.catalogue.arguments import Free
from xlnsf.catalogue.sources import RAISON_2012, WONG_2011
from xlnsf.codes.schedule import HEADER as SCHEDULE
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.inputs.table import Record
from xlnsf.inputs.vocabulary import Labels, name_key
from xlnsf.templates import schedule_example, site_inputs, styles
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, Text, words
from xlnsf.templates.template import Template
from xlnsf.workbook.references import Area, sheet_prefix

PILES, _WORST = 250, 10
_PARAMETERS = (
    "unit_weight",
    "settles",
    "method",
    "beta",
    "c",
    "alpha",
    "cu",
    "fs",
    "fs_limit",
    "phi",
    "qb",
    "qb_limit",
    "drainage",
    "nq",
    "toe_method",
)
_OF_SECTION = ("wall", "section_area", "toe_area", "resistance")
_OWN_OR_COMMON = ("excavation", "toe_zone", "allowable_settlement")
_COLUMNS = {
    "layers": ("borehole", "top", "base", "name", "unit", "n", *_PARAMETERS, "settlement"),
    "piles": (
        "name",
        "borehole",
        "shape",
        "size",
        "length",
        "cutoff",
        "load",
        "live_load",
        *_OF_SECTION,
        *_OWN_OR_COMMON,
    ),
    "units": ("unit", *_PARAMETERS),
    "boreholes": ("borehole", "water_depth", "surcharge"),
}
_SPARE = {"layers": 30, "piles": 25, "units": 10, "boreholes": 10}
_WIDE = {"borehole": 10, "unit": 19, "drainage": 10, "method": 8, "settles": 7.5, "shape": 8, "toe_method": 11}
_WIDE |= dict.fromkeys(("resistance", "excavation", "settlement", "allowable_settlement"), 9)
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
    *_OF_SECTION,
)
_COMMON = {name: text for name, text in site_inputs.MEANINGS.items() if name not in _PER_PILE}
_TABLES = "NSF_WITH_UNITS(layers,units),NSF_WITH_DEFAULTS(NSF_WITH_DEFAULTS(piles,boreholes),common)"


class Block(NamedTuple):
    """A table of inputs: its labels, its contents, and how many rows it has room for."""

    names: Sequence[str]
    rows: Sequence[Record]
    room: int


def _labels(table: str) -> Labels:
    return LAYERS if table in ("layers", "units") else PILE


def contents_of(site: Investigation, piles: int = PILES) -> dict[str, Any]:
    first = {name_key(str(stratum["unit"])): stratum["unit"] for stratum in reversed(site.strata)}
    counts = Counter(name_key(str(stratum["unit"])) for stratum in site.strata)
    units = [{"unit": first[key], "note": f"strata: {count}"} for key, count in counts.most_common()]
    blocks = {}
    for table, rows in {"layers": site.strata, "piles": site.piles, "units": units, "boreholes": site.holes}.items():
        extra = (name for row in rows for name in row if name in _labels(table).by_name)
        room = len(rows) + _SPARE[table]
        if table == "piles":
            room = max(room, piles)
        blocks[table] = Block(list(dict.fromkeys([*_COLUMNS[table], *extra])), rows, room)
    return {"blocks": blocks, "site": site, "common": {}}


def _example() -> dict[str, Any]:
    contents = contents_of(schedule_example.SITE)
    contents["blocks"]["units"] = contents["blocks"]["units"]._replace(rows=schedule_example.UNITS)
    return contents | {"common": schedule_example.COMMON}


def _cells(rows: Sequence[Mapping[str, Any]], key: str) -> list[Any]:
    """Text from a file stays text, also where it starts with an equals sign."""
    return [Text(value) if isinstance(value := row.get(key), str) else value for row in rows]


def _inputs(sheet: Sheet, table: str, block: Block, more: Sequence[Column]) -> Area:
    rows = [{name: _cells([row], name)[0] for name in row} for row in block.rows]
    columns = [site_inputs.column(_labels(table), name, rows) for name in block.names]
    columns = [column._replace(wraps=column.key in ("name", "unit") and table != "piles") for column in columns]
    sheet.header_row = sheet.row
    area = sheet.table(table, [*columns, *more], block.room, named=False, lines=3 if table == "piles" else 0)
    sheet.layout.names[table] = area._replace(right=len(columns))
    return area


def _sheet(layout: Layout, name: str, title: str, table: str, block: Block, more: Sequence[float]) -> Sheet:
    wide = _WIDE | {"name": 42 if table == "layers" else 9}
    sheet = layout.sheet(name, [*(wide.get(label, 6.5) for label in block.names), *more], landscape=True)
    sheet.title(title)
    return sheet


def _remarks(block: Block, key: str = "note", header: str = "Notes") -> Column:
    return Column(key, header, _cells(block.rows, key), kind=Free("note"), is_text=True, wraps=True)


def _want(sheet: Sheet, table: str, keys: Sequence[str], condition: str) -> None:
    for key in keys:
        area = sheet.layout.columns[table, key]
        formula = sheet.layout.resolved(f'=AND($A{area.top}<>"",[{key}]="",{condition})', sheet.name, (table, 0))
        sheet.highlights.append((area, formula, styles.WANTED))


def _piles(layout: Layout, block: Block) -> None:
    sheet = _sheet(layout, "Piles", "Pile schedule", "piles", block, [7.5, 6, 9, 9, 9, 9, 8, 6.5, 13, 62, 9])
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
    area = _inputs(sheet, "piles", block, [*results, _remarks(block)])
    sheet.array("piles", f"=NSF_SCHEDULE({_TABLES})", keys[0], keys[-1])
    sheet.mark_verdicts(layout.columns["piles", "verdict"])
    layout.names["results"] = area._replace(right=area.right - 1)


def _units(layout: Layout, block: Block) -> None:
    sheet = _sheet(layout, "Units", "Design parameters, once for each soil unit", "units", block, [8, 16])
    sheet.note("Orange cells are wanted: settles, and β, α with cu, or fs. A unit that holds a toe needs qb, φ′ or cu.")
    friction = 'OR(COUNT([beta],[alpha],[fs])>0,[method]<>"")'
    status = words("status", "Status", f'=IF([unit]="","",IF(AND([settles]<>"",{friction}),"ready","to do"))')
    _inputs(sheet, "units", block, [status, _remarks(block)])
    for name, key in (("unit_names", "unit"), ("unit_status", "status")):
        layout.names[name] = (area := layout.columns["units", key])._replace(top=area.top - 1)
    _want(sheet, "units", ("settles", "unit_weight"), "TRUE")
    _want(sheet, "units", ("beta", "alpha"), f"NOT({friction})")


def _layers(layout: Layout, block: Block) -> None:
    sheet = _sheet(layout, "Layers", "Strata", "layers", block, [14, 18])
    sheet.note(
        "A blank is filled from the unit; a value here wins. An imported cu is today's: drag needs the final one."
    )
    _inputs(sheet, "layers", block, [_remarks(block, "doubt", "Doubt"), _remarks(block)])
    unset = 'COUNTIFS(unit_names,[unit],unit_status,"ready")=0'
    _want(sheet, "layers", ("settles",), unset)
    _want(sheet, "layers", ("beta", "alpha"), f'COUNT([beta],[alpha],[fs])=0,[method]="",{unset}')
    doubts = layout.columns["layers", "doubt"]
    sheet.highlights.append((doubts, f'={doubts.first.a1}<>""', styles.BAD))


def _boreholes(layout: Layout, block: Block) -> None:
    sheet = _sheet(
        layout, "Boreholes", "Boreholes, and the final water table at each", "boreholes", block, [11, 11, 11, 75]
    )
    sheet.note(
        "A strike is not the final water table: give that here, or on Summary. Give new fill as strata or surcharge."
    )
    headers = {"level": "Ground level (m)", "depth": "Final depth (m)", "strike": "Highest strike (m)"}
    facts = [Column(key, header, _cells(block.rows, key), 2) for key, header in headers.items()]
    _inputs(sheet, "boreholes", block, [*facts, words("strikes", "Water strikes (m)", _cells(block.rows, "strikes"))])
    _want(sheet, "boreholes", ("water_depth",), 'water_depth=""')


def _records(layout: Layout, site: Investigation) -> None:
    def listed(name: str, title: str, rows: list[Record], columns: Mapping[str, tuple[str, float]]) -> None:
        sheet = layout.sheet(name, [width for _, width in columns.values()])
        sheet.title(title)
        sheet.header_row = sheet.row
        cells = [
            Column(key, header, _cells(rows, key))
            if key in ("depth", "value")
            else words(key, header, _cells(rows, key))
            for key, (header, _) in columns.items()
        ]
        sheet.table(name, cells, max(len(rows), 1), named=False)

    tests: list[Record] = [
        test._asdict()
        | {"is_refusal": "refusal" if test.is_refusal else "", "value": test.value and round(test.value, 2)}
        for test in site.tests
    ]
    place = {"borehole": ("Borehole", 16), "depth": ("Depth (m)", 9)}
    spt = place | {"value": ("N", 7), "is_refusal": ("Refusal", 9), "reported": ("As reported", 55)}
    listed("SPT", "Standard penetration tests", [test for test in tests if test["quantity"] == "n"], spt)
    others = [
        test | {"quantity": site_inputs.header(LAYERS, test["quantity"])} for test in tests if test["quantity"] != "n"
    ]
    columns = place | {"quantity": ("Quantity", 19), "value": ("Value", 8), "reported": ("As reported", 44)}
    listed("Other tests", "Unit weights and undrained strengths", others, columns)
    listed("Details", "Remarks in the logs", site.details, place | {"text": ("Remark", 71)})
    listed(
        "Notes",
        "Doubts about the imported files",
        [note._asdict() for note in site.notes],
        {"where": ("Where", 18), "text": ("Note", 78)},
    )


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
    sheet.verdict(
        "verdict",
        '=IF(outside>0,"NOT CHECKED: there are rows below the tables of Piles or Layers.",'
        'IF(SUM(passing,failing,unchecked)=0,"NOT CHECKED: no pile has a result.",'
        f'IF(failing>0,"FAIL: "&failing{counts}fail"&IF(unchecked>0,", and "&unchecked&" could not be checked.","."),'
        f'IF(unchecked>0,"NOT CHECKED: "&unchecked{counts}lack something or are in doubt; see their remarks.",'
        f'"PASS: every pile passes."))&{undone}))',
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
    sheet.step("Below the tables", "", "outside", "=" + outside, "cells", "They would not be read", 0)
    sheet.heading("The worst piles")
    place = "ROW([piles.used:])-ROW([piles.used#0])+1"
    columns = [
        words("name", "Pile", '=INDEX([piles.name:],[row])&""'),
        Column("used", "Utilisation", "=LARGE([piles.used:],ROWS([name^]))", 3, styles.RESULT),
        words("borehole", "Borehole", '=INDEX([piles.borehole:],[row])&""'),
        words("verdict", "Verdict", "=INDEX([piles.verdict:],[row])"),
        Column("length", "Length (m)", "=INDEX([piles.length:],[row])", 2),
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


def _lay_out(layout: Layout, **contents: Any) -> None:
    contents = contents or _example()
    summary = layout.sheet("Summary", [20, 13, 11, 12, 14, 16, 20, 20])
    summary.one_page = True
    summary.title("Negative skin friction across a site")
    for table, lay_out in (("piles", _piles), ("units", _units), ("layers", _layers), ("boreholes", _boreholes)):
        lay_out(layout, contents["blocks"][table])
    _records(layout, contents["site"])
    _summary(summary, contents["common"])


TEMPLATE = Template(
    "pile_schedule",
    "A site of many boreholes and piles",
    "Gives each pile of a schedule its neutral plane, drag, utilisations, required length, test load and verdict. "
    "“xlnsf import” fills it from AGS files or tables; “xlnsf new” gives it with a made-up example.",
    [
        "Read Notes. On Layers, settle each doubt: a gap or an overlap stops that borehole's piles.",
        "On Units, give the design parameters once for each soil unit. To split a unit, type a new name for it on "
        "Layers and add that name to Units.",
        "On Boreholes, give the final water table. On Summary, choose the neutral point and the code.",
        "On Piles, give a row for each pile. A bad row shows its reason under Remark, and spoils no other.",
        "A pile is NOT CHECKED where something unsaid could reverse its PASS. Its remark names what settles that: toe "
        "method, drainage or settles on Units or Layers; toe zone or excavation on Piles or Summary.",
    ],
    [WONG_2011, RAISON_2012, "The factors of EN 1997-1 and its UK annex are from secondary sources: check them."],
    [
        "Depths run down from the top of each log, which is taken as final ground level.",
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
    growing=tuple(_COLUMNS),
)
