"""The pictures beside the design workbook's verdict, and their points.

A chart draws a blank as 0. So a point that is not known is put where it cannot be seen.
"""

from xlnsf.templates import styles
from xlnsf.templates.layout import Chart, Column, Series, Sheet, words
from xlnsf.templates.site_inputs import MOST_LAYERS

_DEPTHS, _LENGTHS = 41, 60
_WIDTH, _PILE_AT, _NAMES_AT = 10, 1.1, 2.1  # across the picture of the ground
_MOST_UTILISATION, _OFF_THE_CHART = 2, 9
_BLUE, _ORANGE, _GREEN, _GREY, _ = styles.SERIES
_WATER, _RED, _BLACK = "#2E9BD6", "#C00000", "#262626"


def _line(name: str, key: str, colour: str, look: str = "dashed") -> Series:
    return Series(name, f"[{key}_line.x:]", f"[{key}_line.y:]", look, colour)


def _text(table: str, row: int, colour: str) -> Series:
    return Series(f"[{table}.text#{row}]", f"[{table}.x#{row}]", f"[{table}.y#{row}]", "unseen", colour, "right")


def plot(sheet: Sheet) -> None:
    scale = _line(" ", "scale", _GREY, "unseen")  # it gives the three pictures one scale of depth
    ground = [
        Series(" ", "[boundaries.x:]", "[boundaries.y:]", "faint", _GREY),
        _line(" ", "pile", _BLACK, "thick"),
        _line("Water", "water", _WATER, "line"),
        _line("Neutral plane", "plane", _RED, "bold dashes"),
        scale,
        *(_text("names", row, _BLACK) for row in range(MOST_LAYERS)),
    ]
    force = [Series(" ", "[depths.force:]", "[depths.at:]", colour=_BLUE), _line(" ", "force", _RED), scale]
    settlement = [
        Series("Ground", "[depths.soil:]", "[depths.soil_at:]", colour=_ORANGE),
        Series("Pile", "[depths.pile:]", "[depths.pile_at:]", colour=_BLUE),
        _line(" ", "settlement", _RED),
        scale,
        _text("notes", 0, _GREY),
    ]
    sheet.plot(
        Chart("section", "The ground (↓ settles)", "", "Depth (m)", ground, _WIDTH, True),
        Chart("depth", "Force in the pile (kN)", "", "Depth (m)", force, same_height=True),
        Chart("depth", "Settlement (mm)", "", "Depth (m)", settlement, same_height=True),
        rows=21,
    )
    lengths = [
        Series("Worst case of a doubt", "[lengths.length:]", "[lengths.worst:]", "dots", _ORANGE),
        Series("As typed", "[lengths.length:]", "[lengths.used:]", "dots", _BLUE),
        _line(" ", "limit", _BLACK, "faint"),
        _line("Required length", "required", _GREEN, "line"),
        _line("This pile", "own", _BLACK),
    ]
    title = "Utilisation of the ground, and of any limit on settlement"
    sheet.plot(Chart("curve", title, "Length of the pile (m)", "Utilisation", lengths, _MOST_UTILISATION), rows=13)


def _known(value: str, otherwise: object = 0) -> str:
    return f"=IF(ISNUMBER({value}),{value},{otherwise})"


def _ground(sheet: Sheet) -> None:
    deepest = "=IFERROR(MIN(MAX([strata.base:]),1.2*toe_depth),1)"
    sheet.step("Depth that is drawn", "", "drawn_depth", deepest, "m", "A little below the toe", 2)
    shown = "IFERROR(AND(ISNUMBER([strata.base]),[strata.top]<drawn_depth),FALSE)"
    name = '[strata.name]&IF([layers.settles]="yes"," ↓"," ")'
    columns = [
        words("text", "Layer", f'=IF({shown},{name}," ")'),
        Column("x", "Across", [_NAMES_AT] * MOST_LAYERS),
        Column("y", "Middle (m)", f"=IF({shown},([strata.top]+[base])/2,0)", 2),
        Column("base", "Base (m)", f"=IF({shown},MIN([strata.base],drawn_depth),drawn_depth)", 2),
        Column("line", "Boundary (m)", f"=IF({shown},[strata.top],0)", 2),
    ]
    sheet.table("names", columns, named=False)
    # One line runs to and fro along every boundary, and turns outside the picture.
    across = [(-1, _WIDTH + 1)[(row + end) % 2] for row in range(MOST_LAYERS) for end in (0, 1)]
    depths = [f"=[names.line#{row}]" for row in range(MOST_LAYERS) for _ in (0, 1)]
    sheet.table("boundaries", [Column("x", "Across", across), Column("y", "Depth (m)", depths, 2)], named=False)


def _lines(sheet: Sheet) -> None:
    plane, longest = _known("plane"), "=MAX([lengths.length:])"
    required, own = _known("required_length"), "=IFERROR(toe_depth-head_depth,0)"
    ends = {
        "scale": ((0, 4), (0, "=drawn_depth")),
        "water": (
            (0, f"=IFERROR(IF(water_level>drawn_depth,0,{_NAMES_AT}),0)"),
            ["=IFERROR(MIN(water_level,drawn_depth),0)"] * 2,
        ),
        "plane": ((0, _WIDTH), [plane] * 2),
        "pile": ([_PILE_AT] * 2, (_known("head_depth"), _known("toe_depth"))),
        "force": ((0, "=MAX([depths.force:])"), [plane] * 2),
        "limit": ((0, longest), (1, 1)),
        "settlement": ((0, "=MAX([depths.soil:],[depths.pile:])"), [plane] * 2),
        "required": ([required] * 2, (0, f"=IF(ISNUMBER(required_length),{_MOST_UTILISATION},0)")),
        "own": ([own] * 2, (0, _MOST_UTILISATION)),
    }
    for key, (across, down) in ends.items():
        columns = [Column("x", f"The line “{key}”: x", list(across), 2), Column("y", "y", list(down), 2)]
        sheet.table(f"{key}_line", columns, named=False)
    note = '=IF(COUNT([profile.soil:])=0,"Not worked out",IF(COUNT([profile.pile:])=0,"Ground only"," "))'
    columns = [
        words("text", "Note", [note]),
        Column("x", "Across", [0]),
        Column("y", "Depth (m)", ["=drawn_depth/2"], 2),
    ]
    sheet.table("notes", columns, named=False)


def _curves(sheet: Sheet) -> None:
    top = sheet.row
    sheet.table(
        "profile", [Column(key, key, decimals=2) for key in ("depth", "force", "soil", "pile")], _DEPTHS, named=False
    )
    sheet.array("profile", f"=NSF_PROFILE_TABLE(layers,pile,{_DEPTHS})", "depth", "pile", header=True)
    columns = []
    for key, at, header in (("force", "at", "Force"), ("soil", "soil_at", "Ground"), ("pile", "pile_at", "Pile")):
        columns.append(Column(key, header, _known(f"[profile.{key}]"), 1))
        columns.append(Column(at, "At (m)", f"=IF(ISNUMBER([profile.{key}]),[profile.depth],0)", 2))
    sheet.row = top
    sheet.table("depths", columns, _DEPTHS, named=False, left=6)
    top = sheet.row
    sheet.table(
        "by_length", [Column(key, key, decimals=3) for key in ("length", "used", "worst")], _LENGTHS, named=False
    )
    sheet.array("by_length", f"=NSF_LENGTH_TABLE(layers,pile,{_LENGTHS})", "length", "worst", header=True)
    columns = [Column("length", "Length (m)", _known("[by_length.length]"), 2)]
    used, worst = (
        f"IF(ISNUMBER({cell}),MIN({cell},{_OFF_THE_CHART}),{_OFF_THE_CHART})"
        for cell in ("[by_length.used]", "[by_length.worst]")
    )
    columns.append(Column("used", "As typed", f"={used}", 3))
    columns.append(Column("worst", "Worst, if worse", f"=IF({worst}>[used],{worst},{_OFF_THE_CHART})", 3))
    sheet.row = top
    sheet.table("lengths", columns, _LENGTHS, named=False, left=6)


def lay_out_points(sheet: Sheet) -> None:
    sheet.heading("The charts' points")
    for part in (_ground, _lines, _curves):
        part(sheet)
