"""The schedule's four sheets of inputs: Piles, Units, Layers and Boreholes."""

from collections.abc import Mapping, Sequence
from typing import Any

from xlnsf.boreholes.investigation import COORDINATES, TESTED, UNREAD
from xlnsf.catalogue.arguments import Free
from xlnsf.codes.schedule import HEADER as SCHEDULE
from xlnsf.templates import site_inputs, styles, wide_table
from xlnsf.templates.layout import Column, Entry, Layout, Sheet, Text, words
from xlnsf.templates.schedule_contents import COLUMNS, SHOWN, SPARE_COLUMNS, Block, cells_of, labels_of
from xlnsf.templates.wide_table import WideTable
from xlnsf.workbook.references import Area

TABLES = (
    "NSF_WITH_UNITS(NSF_WITH_PLATFORM(layers,NSF_WITH_DEFAULTS(boreholes,common),fill_unit),units),"
    "NSF_WITH_DEFAULTS(NSF_WITH_DEFAULTS(piles,boreholes),common)"
)
_WIDTHS = {"unit": 15, "drainage": 10, "method": 12, "toe_method": 13, "neutral": 14, "shape": 7.5}
_WIDTHS |= {"settles": 6.5, "qb": 6, "qb_limit": 6.5, "load": 6.5, "live_load": 6.5, "open_question": 30, "note": 14}
_WIDTHS |= {"drains": 7, "liquefies": 8.5, "verdict": 13.5, "remark": 112, "status": 7, "strikes": 22, "doubt": 18}
_WIDTHS |= {"easting": 11, "northing": 11, "from_tests": 9.5, "fs": 7.5, "cu": 5.5, "beta": 6}
_WIDTHS |= {"plane": 7, "drag": 7, "test_load": 7}
_ROWS_TO_START = 10  # in sight, in a table that is still empty
_OPEN_MORE = "Click + in the left margin for more rows, and + above the sheet for more columns."
# The key of each column of results, and its decimals.
_RESULTS = {"settlement": 1, "plane": 2, "drag": 0, "with_drag": 3, "without_drag": 3, "section": 3, "used": 3}
_RESULTS |= {"required": 2, "test_load": 0, "verdict": 0, "remark": 0}
_REMARK = styles.REMARK | {"valign": "top"}  # one that is too long for its row loses its end, not its start
_FRICTION = "[beta],[ks],[alpha],[fs]"


def lay_out(layout: Layout, blocks: Mapping[str, Block]) -> None:
    for table, sheet in (("piles", _piles), ("units", _units), ("layers", _layers), ("boreholes", _boreholes)):
        sheet(layout, blocks[table])


def _inputs(table: str, block: Block) -> list[Column]:
    """The columns that are carried are among them, so that the functions see those as they saw the file."""
    rows = [{name: cells_of([row], name)[0] for name in row} for row in block.rows]
    if table == "layers":
        rows = [_from_tests(row) | row for row in rows]
    columns = []
    for name in block.names:
        if name in SPARE_COLUMNS:
            columns.append(Column(name, f"Spare {name[-1]}", kind=Free("value")))
            continue
        column = site_inputs.column(labels_of(table), name, rows)
        wraps = name in ("name", "unit", "open_question") and table != "piles"
        columns.append(column._replace(header=block.headers.get(name, column.header), wraps=wraps))
    unread = [row.get(UNREAD, {}) for row in block.rows]
    return columns + [
        Column(f"carried{place}", Text(header), cells_of(unread, header), kind=Free("column that is not read"))
        for place, header in enumerate(block.carried)
    ]


def _width(table: str, column: Column) -> float:
    if column.key == "note" and table == "boreholes":
        return 40
    if column.key in ("name", "borehole"):
        return min(
            max(13 if table == "boreholes" else 8.5, *(len(str(cell or "")) + 1.5 for cell in [None, *column.cells])),
            20,
        )
    return _WIDTHS.get(column.key) or wide_table.width_for(column)


def _sheet(
    layout: Layout,
    table: str,
    title: str,
    notes: Sequence[str],
    block: Block,
    more: Sequence[Column],
    out_of_sight: Sequence[str] = (),
) -> tuple[Sheet, Area]:
    """`more` stand to the right of the inputs. A less usual column is folded unless the import gave it values."""
    inputs, always = _inputs(table, block), {each.label: each.hint for each in SHOWN[table]}
    columns = [*inputs, *more]
    may_fold = {*COLUMNS[table], *(column.key for column in more if column.key not in _RESULTS)} - always.keys()
    if table == "boreholes":  # its few columns would leave no room for the text above them
        may_fold.remove("note")
    folded = {*out_of_sight, *(each.key for each in columns if each.key in may_fold and wide_table.is_empty(each))}
    widths = {column.key: _width(table, column) for column in columns}
    if table == "layers":  # the descriptions take what they need of the rest of the page
        room = wide_table.room_left(width for key, width in widths.items() if key not in {*folded, "name"})
        needed = max([30, *(len(str(row.get("name", ""))) for row in block.rows)])
        widths["name"] = max(int(min(needed, room)), 20)
    wide = WideTable(
        table,
        columns,
        widths,
        folded,
        {label: hint for label, hint in always.items() if hint},
        [label for label in COLUMNS[table] if label not in always],
        len(block.rows) or min(_ROWS_TO_START, block.room),
        block.room,
        2 if table == "piles" else 0,
    )
    sheet, area = wide_table.lay_out(layout, table.capitalize(), title, notes, wide)
    layout.names[table] = area._replace(right=len(inputs))
    for key in SPARE_COLUMNS:
        header = layout.columns[table, key].first.moved(-1, 0)
        sheet.entries[header] = Entry(sheet.entries[header].value, styles.HEADER | styles.INPUT | {"shrink": False})
    return sheet, area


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
    results = [
        Column(key, text.capitalize().replace("kn", "kN"), (), decimals)
        for (key, decimals), text in zip(_RESULTS.items(), ("head settlement (mm)", *SCHEDULE), strict=True)
    ]
    results[-2:] = [words("verdict", "Verdict", ()), words("remark", "Remark", (), style=_REMARK)]
    notes = [f"Each verdict stands beside its remark, which names what was not checked. {_OPEN_MORE}"]
    more = [*results, *_coordinates(block), _remarks(block)]
    sheet, area = _sheet(layout, "piles", "Piles", notes, block, more)
    sheet.array("piles", f"=NSF_SCHEDULE_SETTLEMENT({TABLES})", "settlement", "settlement")
    sheet.array("piles", f"=NSF_SCHEDULE({TABLES})", "plane", "remark")
    sheet.mark_verdicts(layout.columns["piles", "verdict"])
    verdict = layout.columns["piles", "verdict"].first.a1  # it is printed on the next page, beside the remark
    for condition, style in ((f'{verdict}="PASS"', styles.GOOD), (f'AND({verdict}<>"",{verdict}<>"PASS")', styles.BAD)):
        sheet.highlights.append((layout.columns["piles", "used"], f"={condition}", style))
    layout.names["results"] = area._replace(right=layout.columns["piles", "remark"].right)
    _name_coordinates(layout, "piles", "pile_coordinates")


def _units(layout: Layout, block: Block) -> None:
    notes = [
        "Each unit needs its unit weight, whether it settles, and β, α with cu, or fs. One that holds a toe also needs "
        "φ′, qb or cu. Orange cells are still wanted.",
        _OPEN_MORE,
    ]
    friction = f'OR(COUNT({_FRICTION})>0,[method]<>"")'
    status = words("status", "Status", f'=IF([unit]="","",IF(AND([settles]<>"",{friction}),"ready","to do"))')
    sheet, _ = _sheet(layout, "units", "Soil units", notes, block, [status, _remarks(block)])
    for name, key in (("unit_names", "unit"), ("unit_status", "status")):
        layout.names[name] = (area := layout.columns["units", key])._replace(top=area.top - 1)
    _want(sheet, "units", ("settles",), "TRUE")
    _want(sheet, "units", ("unit_weight",), '[unit_weight_sat]=""')
    _want(sheet, "units", ("beta", "alpha"), f"NOT({friction})")


def _designed(*labels: str) -> str:
    """A formula for whether a layer's unit has any of these. Names match whatever their case and spaces."""
    same_unit = 'SUBSTITUTE([units.unit:]," ","")=SUBSTITUTE([unit]," ","")'
    given = "+".join(f'([units.{label}:]<>"")' for label in labels)
    return f"SUMPRODUCT(({same_unit})*({given}))>0"


def _from_tests(stratum: Mapping[str, Any]) -> dict[str, str]:
    """Formulas for a layer's input cells, which show the mean of its tests until the designer gives a value.

    A tested cu also stays out of a layer that is designed as drained, where it would change how the toe bears.
    """
    designed = {
        "unit_weight": f'OR([unit_weight_sat]<>"",{_designed("unit_weight", "unit_weight_sat")})',
        "cu": f"OR({_designed('cu')},AND([has_phi],NOT([has_alpha])))",
    }
    return {label: f'=IF({designed[label]},"",[{key}])' for label, key in TESTED.items() if key in stratum}


def _tests(block: Block) -> list[Column]:
    """The means of the tests, whether they are used, and two steps of the formula for cu."""

    def with_cu(formula: str) -> list[str | None]:
        return [formula if TESTED["cu"] in row else None for row in block.rows]

    headers = {"unit_weight": "Tested γ (kN/m³)", "cu": "Tested cu (kPa)"}
    weight, strength = (f"AND(ISNUMBER([{key}]),[{label}]=[{key}])" for label, key in TESTED.items())
    return [
        *(Column(key, headers[label], cells_of(block.rows, key), 1) for label, key in TESTED.items()),
        words("from_tests", "Taken from tests", f'=IF({weight},IF({strength},"γ and cu","γ"),IF({strength},"cu",""))'),
        Column("has_phi", "Has φ′ or Nq", with_cu(f"=OR(COUNT([phi],[nq])>0,{_designed('phi', 'nq')})")),
        Column("has_alpha", "Has α", with_cu(f'=OR([alpha]<>"",{_designed("alpha")})')),
    ]


def _layers(layout: Layout, block: Block) -> None:
    notes = ["Depths are as logged. A blank parameter is taken from the layer's unit, and a value typed here wins."]
    out_of_sight = ["has_phi", "has_alpha"]
    if any(key in row for row in block.rows for key in TESTED.values()):
        notes[0] += " Where there is neither, the mean of the tests is used."
        notes.append(f"A tested cu is today's, and drag needs the final one. {_OPEN_MORE}")
    else:
        notes.append(_OPEN_MORE)
        out_of_sight.append("from_tests")
    more = [*_tests(block), _remarks(block, "doubt", "Doubt"), _remarks(block)]
    sheet, _ = _sheet(layout, "layers", "Layers", notes, block, more, out_of_sight)
    unset = 'COUNTIFS(unit_names,[unit],unit_status,"ready")=0'
    _want(sheet, "layers", ("settles",), unset)
    _want(sheet, "layers", ("beta", "alpha"), f'COUNT({_FRICTION})=0,[method]="",{unset}')
    doubts = layout.columns["layers", "doubt"]
    sheet.highlights.append((doubts, f'={doubts.first.a1}<>""', styles.BAD))


def _boreholes(layout: Layout, block: Block) -> None:
    notes = [
        "Give the final water table here or on Summary, as a depth or a level. A water strike is not the final water "
        "table. With a platform level, the depths of the water table and of the piles run from the platform.",
        _OPEN_MORE,
    ]
    headers = {"depth": "Final depth (m)", "strike": "Highest strike (m)"}
    facts = [Column(key, header, cells_of(block.rows, key), 2) for key, header in headers.items()]
    more = [*facts, *_coordinates(block), words("strikes", "Water strikes (m)", cells_of(block.rows, "strikes"))]
    more.append(_remarks(block))
    sheet, _ = _sheet(layout, "boreholes", "Boreholes", notes, block, more)
    _name_coordinates(layout, "boreholes", "borehole_coordinates")
    _want(sheet, "boreholes", ("water_depth",), '[water_level]="",water_depth="",water_level=""')
    _want(sheet, "boreholes", ("ground_level",), "COUNT([platform_level],[water_level],platform_level,water_level)>0")
