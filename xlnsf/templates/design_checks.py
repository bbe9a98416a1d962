"""The checks of the design workbook. Every code's formulas are written from the equations in the registry."""

from xlnsf.catalogue.arguments import Choice
from xlnsf.codes import check_table, comparison, ec7, equations, side_by_side
from xlnsf.codes.checks import SETTLEMENT, ground, section
from xlnsf.codes.design_code import Check, DesignCode
from xlnsf.codes.registry import CODES
from xlnsf.templates import design_factors, design_screen, every_code, styles
from xlnsf.templates.design_forces import PLUNGES
from xlnsf.templates.layout import LINE, Column, Entry, Layout, Sheet, words
from xlnsf.templates.steps import Steps

_WIDTHS = [15, 12, 12, 13, 7.3, 8.5, 8.5, 21]
_CODES = [code for code in CODES.values() if code.ground]
_PARTS = {"geotechnical": "ground", "ultimate": "ground", "structural": "section"}
_OPERATORS = str.maketrans({"×": "*", "−": "-", " ": ""})
_MOST_CHECKS = 1 + max(len(code.ground) + len(code.section) for code in _CODES)
_CALLED = ("check", "equation", "numbers", "demand", "resistance", "used", "allowable", "source")
# Names of format 1, each with its column and its row in the table of every check.
_RELEASED = {
    "ground": ("used", 0),
    "allowable": ("allowable", 0),
    "ultimate": ("used", 1),
    "capacity": ("resistance", 1),
}
_RELEASED |= {"section_drag": ("used", 2), "section": ("resistance", 2), "section_live": ("used", 3)}


def _every_check() -> list[Check]:
    """In the order of format 1, which had CP4 and then the ground under each approach of EC7."""
    first = [*CODES["cp4"].ground, *CODES["cp4"].section, *(check for each in ec7.APPROACHES for check in each.ground)]
    grounds, sections = ([check for code in _CODES for check in part(code)] for part in (ground, section))
    return list(dict.fromkeys([*first, *grounds, *sections, SETTLEMENT]))


def _name(check: Check) -> str:
    if check is SETTLEMENT:
        return "Settlement of the head"
    part, _, case = check.case.partition(",")
    is_plain = check.code.startswith("EC7") and _PARTS[part] == "ground"
    return f"{check.code},{case}" if is_plain else f"{check.code} {_PARTS[part]},{case}"


def _is_made(check: Check) -> str:
    if check is SETTLEMENT:
        return '==ISNUMBER(head_settlement)*(allowable_settlement<>"")'
    owners = ",".join(f'code="{code.key}"' for code in _CODES if check in (*code.ground, *code.section))
    return f'==OR({owners})*({check.only_with}<>"")' if check.only_with else f"==OR({owners})*1"


def _formula(check: Check, side: int) -> str:
    names = design_factors.names_in(check)
    return equations.substituted(equations.sides(check.equation)[side], names.__getitem__).translate(_OPERATORS)


def _with_numbers(check: Check, side: int) -> str:
    names = design_factors.names_in(check)

    def number(symbol: str) -> str:
        is_force = symbol[0] in "QRw" or symbol in ("Fnk", "fc")
        return f'"&ROUND({names[symbol]},{1 if is_force else 4})&"'

    text = f'"{equations.substituted(equations.sides(check.equation)[side], number)}"'
    return "=" + text.removeprefix('""&').removesuffix('&""')


def _allowable(check: Check) -> str | None:
    """The demand is linear in the sustained load."""
    if check is SETTLEMENT:
        return None
    per_load = f"/{design_factors.names_in(check)['γG']}" if "γG" in check.equation else ""
    return f"=sustained+([resistance]-[demand]){per_load}"


def _rules(sheet: Sheet) -> None:
    sheet.heading("Every code's checks, of which the page above shows those that are made")
    checks = _every_check()

    def side(key: str, header: str, place: int) -> Column:
        called = f"INDEX([called_checks.{key}:],[rank])"
        return Column(key, header, [f'=IF(sleeve_size="",{_formula(each, place)},{called})' for each in checks], 1)

    def text(key: str, header: str, cells: list[str]) -> Column:
        return words(key, header, cells, style=styles.SHRUNK)

    columns = [
        words("check", "Check", [_name(each) for each in checks], style=styles.REMARK),
        Column("used", "Utilisation", "=[demand]/[resistance]", 3, styles.RESULT),
        Column("allowable", "Allowable (kN)", [_allowable(each) for each in checks], 0),
        Column("made", "Made", [_is_made(each) for each in checks], 0),
        side("demand", "Demand", 0),
        side("resistance", "Resistance", 1),
        Column("rank", "Row above", "=SUM([made^])", 0),
        words("equation", "Equation", [each.equation for each in checks], style=styles.REMARK),
        text("left", "Demand in numbers", [_with_numbers(each, 0) for each in checks]),
        text("right", "Resistance in numbers", [_with_numbers(each, 1) for each in checks]),
        words("source", "Source", [str(each.source) for each in checks], style=styles.MARGIN),
    ]
    area = sheet.table("checks", columns, blank_if="[made]=0")
    sheet.layout.names["checks"] = area._replace(right=3)
    for name, (key, row) in _RELEASED.items():
        cells = sheet.layout.columns["checks", key]
        sheet.layout.names[f"cp4_{name}"] = cells._replace(top=cells.top + row, bottom=cells.top + row)
    steps = Steps(sheet, 2, 2)
    steps.add(
        "Greatest utilisation", "Of the checks that are made", "greatest_utilisation", "=MAX([checks.used:])", "", 3
    )
    # A pile that plunges has no settlement, and its ground fails.
    but_settlement = "MAX([called_checks.used#0]:INDEX([called_checks.used:],SUM([checks.made:])))"
    called = f'=IF(head_settlement="plunges",{but_settlement},MAX([called_checks.used:]))'
    steps.add("The same by the function", "For the self-check", "called_utilisation", called, "", 3)


def _made(sheet: Sheet) -> None:
    sheet.heading("10. The checks of the chosen code")

    def of(key: str) -> str:
        return f"INDEX([checks.{key}:],[place.row])"

    numbers = f'IF(sleeve_size="",{of("left")}&" ≤ "&{of("right")},[called_checks.numbers])'
    plain = styles.BASE | {"top": 0}
    columns = [
        Column("check", "Check", "=" + of("check"), style=plain, is_text=True, wraps=True),
        Column(
            "equation",
            "Equation, and its numbers",
            f"={of('equation')}&CHAR(10)&{numbers}",
            None,
            plain,
            None,
            3,
            True,
            True,
        ),
        Column("demand", "Demand", "=" + of("demand"), 1, plain),
        Column("resistance", "Resistance", "=" + of("resistance"), 1, plain),
        Column("used", "Utilisation", "=" + of("used"), 3, plain | {"bold": True}),
        Column(
            "source", "Source", "=" + of("source"), style=plain | {"font_color": styles.GREY}, is_text=True, wraps=True
        ),
    ]
    top = sheet.row
    area = sheet.table("made", columns, _MOST_CHECKS, '[place.row]=""', named=False, lines=3.15)
    sheet.heights |= dict.fromkeys((top + 1, top + 2), 4.2 * LINE)  # JGJ 94's two checks have the longest source
    used = sheet.layout.columns["made", "used"]
    sheet.highlights.append((used, f"=N({used.first.a1})>1", styles.BAD))
    sheet.highlights.append((area._replace(top=top + 1), f'=$A{top + 1}<>""', {"bottom": 1, "bottom_color": "#D9D9D9"}))
    end, sheet.row = sheet.row, top
    rows = [f'=IF({rank}>MAX([checks.rank:]),"",MATCH({rank},[checks.rank:],0))' for rank in range(1, _MOST_CHECKS + 1)]
    sheet.table("place", [Column("row", "Row below", rows, 0, styles.MARGIN)], named=False, left=len(_WIDTHS) + 1)
    sheet.row = end


def _legend(code: DesignCode) -> list[str]:
    meanings = equations.SYMBOLS | dict(code.symbols)
    used = equations.symbols_in(" ".join(check.equation for check in (*code.ground, *code.section, SETTLEMENT)))
    return [f"{symbol} = {meanings[symbol]}" for symbol in used]


def _symbols(sheet: Sheet) -> None:
    sheet.heading("9. The symbols of the chosen code. Forces are in kN")
    for place in range(_MOST_SYMBOLS):
        text = f'=IFERROR(INDEX([legends.s{place}:],MATCH(code,[legends.code:],0))&"","")'
        sheet.heights[sheet.row] = 12
        sheet.line(text, {"font_size": 9})


_MOST_SYMBOLS = max(len(_legend(code)) for code in _CODES)


def _settlement(sheet: Sheet) -> None:
    sheet.heading("8. Settlement, and the group")
    add = Steps(sheet, 2, 3).add
    settles, is_asked = f'=IF({PLUNGES},"plunges",NSF_DOWNDRAG(layers,pile))', 'allowable_settlement<>""'
    equation = "w, by load transfer in settling soil"
    add("Settlement of the head", equation, "head_settlement", settles, "mm", 1, "See the chart on Design", is_asked)
    inner, equation = "=NSF_GROUP_DRAG_LOAD(layers,pile)", "With σ′v lowered by drag / plan area"
    add("Drag on an inner pile", equation, "inner_pile_drag", inner, "kN", 0, "Used only by NEN", 'tributary_area<>""')
    call, in_group = '=IFERROR(NSF_{}(layers,pile),"none")'.format, "COUNT(group_rows,group_columns,spacing)=3"
    for label, equation, name, formula, unit in (
        (
            "Drag on all the single piles",
            "rows × columns × Qnsf",
            "singles_drag",
            "=group_rows*group_columns*drag",
            "kN",
        ),
        ("Drag on the block", "Shear on its sides + weight within", "block_drag", call("BLOCK_DRAG_LOAD"), "kN"),
        (
            "Settlement of the group",
            "By a raft at the neutral plane",
            "raft_settlement",
            call("GROUP_SETTLEMENT"),
            "mm",
        ),
    ):
        add(label, equation, name, formula, unit, 0, "Not checked", in_group)
    function = 'IF(block_drag="none","block_drag_load","group_settlement")'
    sheet.note(f'=IF({in_group},NSF_REMARKS({function},layers,pile),"")', 2)


def _other_codes(sheet: Sheet) -> None:
    sheet.heading("The same pile under every code. From here down, nothing is printed")
    sheet.put(1, Entry("Work this out", styles.LABEL))
    sheet.layout.names["compare_codes"] = switch = sheet.put(2, Entry("no", styles.INPUT | {"align": "right"}))
    sheet.validations.append((switch, Choice("answer to whether every code is worked out", ("no", "yes"))))
    about = "It uses the greyed inputs too, and takes a few seconds whenever an input changes"
    sheet.put(3, Entry(about, styles.REMARK | {"indent": 1}, 0))
    sheet.row += 1
    columns = [
        words("code", "Code", [code.title for code in side_by_side.whole_codes()], 2, styles.REMARK),
        Column("verdict", "Verdict", "=[every_code.verdict]", style=styles.SHRUNK),
        Column("used", "Utilisation", "=[every_code.used]", 3),
        Column("allowable", "Allowable load (kN)", "=[every_code.allowable]", 0),
        Column("length", "Required length (m)", "=[every_code.length]", 2),
        words("remark", "What goes with the verdict", "=[every_code.remark]", 8, styles.REMARK),
    ]
    sheet.table("by_code", columns, named=False, lines=3)
    sheet.mark_verdicts(sheet.layout.columns["by_code", "verdict"])


def _calls(sheet: Sheet) -> None:
    sheet.heading("The chosen code's checks as the function gives them")
    columns = [Column(key, text, style=styles.SHRUNK) for key, text in zip(_CALLED, check_table.HEADER, strict=True)]
    sheet.table("called_checks", columns, _MOST_CHECKS, named=False)
    sheet.array("called_checks", f"=NSF_CHECK_TABLE(layers,pile,{_MOST_CHECKS})", "check", "source", header=True)
    sheet.heading("Every code as the function gives it")
    every_code.lay_out_call(sheet, "every_code", '=IF(compare_codes="yes",NSF_CODE_TABLE(layers,pile),"")')
    sheet.heading("Each check and test load of CP4, Eurocode 7 and FHWA")
    columns = [Column(f"c{i}", header, style=styles.SHRUNK) for i, header in enumerate(comparison.HEADER)]
    sheet.table("comparison", columns, len(comparison.RELEASED_ROWS))
    sheet.array("comparison", "=NSF_COMPARE_CODES(layers,pile)", "c0", "c7", header=True)
    sheet.heading("Each code's symbols")
    legends = [_legend(code) + [""] * _MOST_SYMBOLS for code in _CODES]
    columns = [words("code", "Code", [code.key for code in _CODES])]
    columns += [
        words(f"s{place}", "Symbol", [legend[place] for legend in legends], style=styles.MARGIN)
        for place in range(_MOST_SYMBOLS)
    ]
    sheet.table("legends", columns, named=False)


def lay_out(layout: Layout) -> None:
    sheet = layout.sheet("Checks", _WIDTHS)
    sheet.label_span = 2
    sheet.title("Checks")
    for part in (_settlement, _symbols, _made):
        part(sheet)
    sheet.printed_rows = sheet.row - 1
    for part in (_other_codes, design_factors.lay_out, _rules, design_screen.lay_out, _calls):
        part(sheet)
