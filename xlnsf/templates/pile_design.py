"""One pile in one borehole, from the log to the verdict."""

from xlnsf.catalogue.sources import RAISON_2012, WONG_2011
from xlnsf.codes import comparison
from xlnsf.templates import design_checks, design_screen, design_workings, site_inputs, styles
from xlnsf.templates.design_workings import SLICES, ZONES, row_at
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, once_inputs_fit, words
from xlnsf.templates.template import Template

_POINTS = 60


def _verdict() -> str:
    """A PASS needs both the rows and NSF_VERDICT. In a checker's copy that turns to #N/A, and the screen stands in."""
    governs = "INDEX([checks.check:],MATCH(utilisation,[checks.used:],0))"
    numbers = f'"utilisation "&FIXED(utilisation,3)&", governed by "&{governs}&". "&not_made'
    passes, fails, see_below = f'"PASS: "&{numbers}', f'"FAIL: "&{numbers}', '": see the line below."'
    screened_out = 'INDEX([screen.what:],MATCH("yes",[screen.answer:],0))'
    needs_add_in = f'"NOT CHECKED: the add-in is needed, since the design has "&{screened_out}&". "&not_made'
    unless_screened = f'IF(COUNTIF([screen.answer:],"yes")>0,{needs_add_in},{{}})'.format
    incomplete = '"NOT CHECKED: an input is missing or wrong, and the add-in is needed to say which."'
    is_clear = 'COUNTIF([screen.answer:],"no")=ROWS([screen.answer:])'
    in_copy = (
        f"IF(N(utilisation)>1,{fails},IF(AND(N(utilisation)>0,{is_clear}),{passes},{unless_screened(incomplete)}))"
    )
    in_copy = f"IF(ISERROR(utilisation),{unless_screened(incomplete)},{in_copy})"
    doubted = f'"NOT CHECKED: see the line below. As typed, it has "&{numbers}'
    agreed = f'IF(whole_verdict="PASS",{passes},"FAIL"&{see_below})'
    with_rows = f'IF(whole_verdict="NOT CHECKED",{doubted},IF(utilisation>1,{fails},{agreed}))'
    # One check may fail while another cannot be made. Rows that merely disagree give no verdict.
    without_rows = f'IF(AND(whole_verdict="FAIL",ISERROR([self_check.whole#4])),"FAIL","NOT CHECKED")&{see_below}'
    live = f'IF(ISERROR(whole_verdict),"NOT CHECKED"&{see_below},IF(ISNUMBER(utilisation),{with_rows},{without_rows}))'
    return once_inputs_fit(f"=TRIM(IF(ISNA(whole_verdict),{in_copy},{live}))")


def _result(sheet: Sheet) -> None:
    sheet.heading("Result")
    sheet.verdict("verdict", _verdict())
    said = 'TRIM(SUBSTITUTE(NSF_REMARKS("verdict",layers,pile),not_made,""))'
    apart = "The rows on Workings do not give the whole-profile results: use plain numbers and the listed words. "
    sheet.sentence(
        "remarks",
        f'=IF(OR(checked,ISERROR([self_check.whole#1]),ISERROR([self_check.whole#4])),"","{apart}")&{said}',
        5,
    )

    def result(label: str, symbol: str, name: str, formula: str, unit: str, source: str, decimals: int = 0) -> None:
        sheet.step(label, symbol, name, f'=IF(checked,{formula},"")', unit, source, decimals)

    length = 'IF(LEFT(length_remarks,1)="#","none",ROUNDUP(NSF_REQUIRED_LENGTH(layers,pile,code),2))'
    test = 'IF(eta="","needs η",MAX(NSF_TEST_LOAD(IF(code="cp4","cp4","ec7"),load,drag,eta),load+live_load))'
    result("Neutral plane", "zn", "neutral_plane", "plane", "m", "Workings, 6", 2)
    result("Drag load", "Qnsf", "drag_load", "drag", "kN", "Before η and any factor. Workings, 5 and 6")
    result("Greatest utilisation", "U", "utilisation", "MAX([checks.used:])", "", "Up to 1 passes. Workings, 9", 3)
    as_typed = "At this neutral plane, and as typed: it allows for no doubt and for no limit on settlement"
    result("Allowable sustained load", "Qc", "allowable_load", "MIN([checks.allowable:])", "kN", as_typed)
    shortest = (
        "The shortest in this log whose ground passes with no doubt open. A longer pile may end in a weaker layer"
    )
    result("Required length", "L", "required_length", length, "m", shortest, 2)
    differ = f'IF(AND(code<>"cp4",eta<>"",eta<1),". {site_inputs.SLIDES_DIFFER}"," (Wong, slides 57 and 63)")'
    result(
        "Test load, working pile",
        "Qtest",
        "test_load",
        test,
        "kN",
        f'="Qc + 2η·Qnsf, and at least Qc + live load"&{differ}',
    )
    of_length = '=IF(checked,NSF_REMARKS("required_length",layers,pile,code),"")'
    sheet.remark("On the required length", "length_remarks", of_length, 3)


def _design(sheet: Sheet) -> None:
    sheet.label_span = 2
    sheet.title("Pile design with negative skin friction")
    _result(sheet)
    sheet.heading("Layers, from final ground level down")
    site_inputs.layers_table(sheet, site_inputs.DESIGN_COLUMNS, site_inputs.EXAMPLE_LAYERS, site_inputs.ROW_METHODS)
    sheet.note(
        "Friction is β·σ′v + c′, α·cu, or fs as given; use final strengths, after consolidation. The toe's layer needs "
        "qb, φ′ or cu. All that lies above the lowest settling layer goes down with it. "
        "With a typed Nq, give the toe method: nq is σ′v·Nq, as in "
        "charts for piles, and brinch hansen multiplies that by sc·dc. With both φ′ and cu, give the drainage. "
        "Settlement is the ground's, at the layer's top; only load transfer and an allowable settlement need it."
    )
    sheet.heading("Pile, water, loads and code", new_page=True)
    site_inputs.pile_table(sheet, site_inputs.MEANINGS, site_inputs.EXAMPLE_PILE, renamed=site_inputs.DESIGN_NAMES)
    needed = dict.fromkeys(("length", "water_depth", "gamma_w", "load", "neutral", "code"), "TRUE")
    needed |= dict.fromkeys(("shape", "size"), "COUNT(perimeter,area)<2") | {
        "toe_mobilisation": 'neutral="equilibrium"'
    }
    needed |= dict.fromkeys(("eta", "safety_factor"), 'code="cp4"')
    sheet.check_inputs(needed | dict.fromkeys(("annex", "pile_type", "model_factor"), 'code<>"cp4"'))


def _codes(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("The same pile under each code")
    sheet.heading("Checks and test loads")
    decimals = {2: 0, 3: 0, 4: 3, 5: 0}
    columns = [
        Column(f"c{i}", header, (), decimals[i])
        if i in decimals
        else words(f"c{i}", header, (), style=styles.REMARK if header in ("verdict", "source") else styles.LABEL)
        for i, header in enumerate(comparison.HEADER)
    ]
    sheet.table("comparison", columns, len(comparison.RELEASED_ROWS), lines=3)
    sheet.array("comparison", "=NSF_COMPARE_CODES(layers,pile)", "c0", "c7", header=True)
    sheet.mark_verdicts(sheet.layout.columns["comparison", "c6"], undone=False)
    sheet.note(
        "The allowable load is the sustained load that would use the check fully, at this neutral plane. FHWA leaves "
        "drag out of the check of the ground, and finds the drag on the section with the toe fully mobilised. "
        "EC7's section and settlement have no rows "
        "here: where one fails, the rows of the ground say so."
    )


def _profile_points(sheet: Sheet, table: str, rows: int, key: str, header: str) -> None:
    """Both ends of each row. The last point repeats, since a chart would draw a blank as 0."""
    value = "=IF([point]>2*[row]-1,INDEX([{0}.{1}base:],[row]),INDEX([{0}.{1}top:],[row]))"
    columns = [
        Column("point", "Point", list(range(1, 2 * rows + 1))),
        Column("row", "Row", f"=MIN(ROUNDUP([point]/2,0),COUNT([{table}.top:]))"),
        Column("depth", "Depth (m)", value.format(table, ""), 2),
        Column("value", header, value.format(table, f"{key}_"), 1),
    ]
    sheet.table(f"{key}_points", columns, named=False)


def _charts(sheet: Sheet) -> None:
    sheet.title("Down the pile")
    soil = [
        Series(name, f"[{key}_points.value:]", f"[{key}_points.depth:]")
        for name, key in (("Effective stress σ′v", "stress"), ("Unit friction fs", "fs"))
    ]
    forces = [
        Series("Load + drag above", "[curves.load:]", "[curves.depth:]"),
        Series("Shaft below + mobilised toe", "[curves.resistance:]", "[curves.depth:]"),
        Series("Neutral plane", "[plane_line.force:]", "[plane_line.depth:]", "dashed"),
    ]
    sheet.plot(
        Chart("depth", "Stress and friction", "kPa", "Depth (m)", soil),
        Chart("depth", "Load and resistance", "kN", "Depth (m)", forces),
        rows=29,
    )
    sheet.note(
        "The two curves meet at the neutral plane when it is found by equilibrium within the settling soil. A plane "
        "from a rule, a typed depth or the base of the settling soil need not lie where they meet."
    )
    sheet.printed_rows = sheet.row - 1
    sheet.heading("The charts' points")

    def of(key: str) -> str:
        return f"INDEX([slices.{key}:],[slice])"

    mean = f"{of('fs_top')}+({of('fs_base')}-{of('fs_top')})*[into]/({of('base')}-{of('top')})/2"
    columns = [
        Column("point", "Point", list(range(_POINTS + 1))),
        Column("depth", "Depth (m)", "=shaft_top+(toe_depth-shaft_top)*[point]/MAX([point:])", 2),
        Column("slice", "Slice", "=" + row_at("slices", "top", "[depth]")),
        Column("into", "Into it (m)", f"=[depth]-{of('top')}", 2),
        Column("above", "Shaft above (kN)", f"={of('before')}+shaft_perimeter*[into]*({mean})", 1),
        Column("load", "Load (kN)", "=load+[above]", 1),
        Column("resistance", "Resistance (kN)", "=toe_mobilisation*toe+whole_shaft-[above]", 1),
    ]
    sheet.table("curves", columns, named=False)
    ends = Column("force", "Force (kN)", [0, "=MAX([curves.load:],[curves.resistance:])"], 1)
    sheet.table("plane_line", [ends, Column("depth", "Plane (m)", "=plane", 2)], named=False)
    _profile_points(sheet, "zones", ZONES, "stress", "σ′v (kPa)")
    _profile_points(sheet, "slices", SLICES, "fs", "fs (kPa)")


def _lay_out(layout: Layout) -> None:
    _design(layout.sheet("Design", [18, 12.5, 7.5, 8, 7, *[5.8] * 7, 7, 6.5, 5.5, 5.5, 7, 9, 12, 9.5], landscape=True))
    workings = layout.sheet("Workings", [4.5, 18, *[9.3] * 7, 10.5, 10.5, *[9.3] * 3], landscape=True)
    design_workings.lay_out(workings)
    design_checks.lay_out(workings)
    _codes(layout.sheet("Codes", [11, 25, 9, 10, 9.5, 10, 72, 48], landscape=True))
    _charts(layout.sheet("Charts", [14] * 10, landscape=True))
    design_screen.lay_out(layout.sheet("Screen", [42, 12, 12, 14, 14]))


TEMPLATE = Template(
    "pile_design",
    "One pile in layered ground: drag, checks and length",
    "Finds the neutral plane and the drag load on one pile, checks it under CP4 or Eurocode 7, and gives the length "
    "that it needs. It opens on a made-up example: a precast pile driven through fill and soft clay into sand.",
    [
        "On Design, give up to 12 layers, from final ground level down. Include any new fill.",
        "Below them, give the pile, the final water table, the loads, the neutral point and the code.",
        "Read the verdict, the checks that were not made, and any warning under it. NOT CHECKED means that an input is "
        "missing or unlikely, or that something unsaid could reverse a PASS; the warning says what settles it.",
        "Workings has every step, and checks itself against a second calculation. Codes shows the other codes.",
    ],
    [
        WONG_2011,
        RAISON_2012,
        "CP4:2003 is as Wong gives it. The factors of EN 1997-1, its UK annex and FHWA GEC-12 are from secondary "
        "sources: check them against the standards.",
    ],
    [
        "Settlement often governs, and is checked only where an allowable settlement is given. That, and the plane by "
        "load transfer, need the layers' settlement, the modulus or EA, and the slips. The downdrag template can work "
        "the layers' settlement out from mv or Cc.",
        "The pile is vertical and of one section, the water hydrostatic, and friction fully mobilised. The pile's own "
        "weight is left out, as Wong recommends.",
        "The rows know three methods. For another, put its function in the β or fs cell, such as =NSF_BETA_CLAY(1.5).",
        "Its rows are plain formulas, so it takes only plain numbers in the units shown, and the words in its lists.",
        "The section is checked only where fcu is given under CP4, or a factored resistance under Eurocode 7.",
        "An exported copy cannot try the adverse cases. Once an input changes, it passes only a pile that clears the "
        "sheet Screen.",
    ],
    _lay_out,
)
