"""The second half of the design workbook's workings: the toe, the neutral plane, the forces and the self-check."""

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.inputs.labels import NEUTRAL, NEUTRAL_RULES
from xlnsf.templates import design_workings, styles
from xlnsf.templates.design_workings import SLICES, pore_pressure, row_at, steps_on, total_stress
from xlnsf.templates.layout import Column, Entry, Layout, Sheet, words

BY_TRANSFER = 'neutral_used="load transfer"'
PLUNGES = "sustained>=whole_shaft+toe"  # load transfer then has no solution
_FORCES = ("plane", "drag", "shaft", "toe", "whole_shaft", "toe_stress", "unit")  # the rows of NSF_FORCE_TABLE
_SLICES = ["name", "top", "base", "method", "total_top", "water_top", "total_base", "water_base"]
_SLICES += ["fs_top", "fs_base", "mean", "perimeter", "force"]


def _called(key: str) -> str:
    return f"[forces.value#{_FORCES.index(key)}]"


def at_toe(key: str) -> str:
    return f"INDEX([{key}:],toe_layer)"


def _toe(sheet: Sheet) -> None:
    sheet.heading("5. The toe")
    add, of = steps_on(sheet).add, at_toe
    in_log = "AND(toe_depth<=MAX([strata.base:]),toe_depth>shaft_top)"
    layer = f"=IF({in_log},{row_at('strata', 'top', 'toe_depth')},NA())"
    add("Layer at the toe", "On a boundary, the one below", "toe_layer", layer, "", 0, f"={of('strata.name')}")
    plain = f"{total_stress('toe_layer', 'toe_depth')}-{pore_pressure('toe_depth')}"
    add("Effective stress", "σ′v = σv − u", "toe_stress", f"=IF(by_function,{_called('toe_stress')},{plain})", "kPa")
    size = 'IF(size="",4*whole_area/shaft_perimeter,size)'
    ratio = f"=(toe_depth-MAX({of('strata.bearing')},shaft_top))/{size}"
    add("Embedment ratio", "D / B, with D from the stratum's top", "embedment_ratio", ratio, "", 2)
    phi, nq, way = of("layers.phi"), of("layers.nq"), of("strata.toe")
    in_rows = 'AND(NOT(by_function),toe_resistance="",{}="{}")'
    drained, undrained = in_rows.format(way, "drained"), in_rows.format(way, "undrained")
    factor = f'=IF({nq}="",NSF_NQ({phi}),{nq})'
    equation = "Nq = exp(π·tan φ′)·tan²(45° + φ′ / 2)"
    add("Bearing factor", equation, "toe_nq", factor, "", 1, "Or as given", drained)
    shape = f'=IF({of("layers.toe_method")}="nq",1,NSF_SHAPE_DEPTH_FACTOR({phi},embedment_ratio))'
    equation = "sc·dc = (1.2 + tan⁶φ′)·(1 + 0.35·(D/B) / (1 + 0.6·(D/B) / (1 + 7·tan⁴φ′)))"
    source = "Raison's values. 1 for the toe method nq"
    add("Shape and depth factors", equation, "toe_shape", shape, "", 2, source, drained, 2)
    share = f"(toe_depth-{of('strata.top')})/({of('strata.base')}-{of('strata.top')})"
    cu, cu_base = of("layers.cu"), of("layers.cu_base")
    add(
        "Place in the layer",
        "t = 0 at its top, and 1 at its base",
        "toe_share",
        f"={share}",
        "",
        2,
        "",
        undrained,
    )
    strength = f'IF({cu_base}="",{cu},{cu}+({cu_base}-{cu})*toe_share)'
    add(
        "Undrained strength",
        "cu = cu,top + t·(cu,base − cu,top)",
        "toe_cu",
        f"={strength}",
        "kPa",
        1,
        "",
        'toe_share<>""',
    )
    by_strength = 'IF(toe_nq<>"",toe_stress*toe_nq*toe_shape,IF(toe_cu<>"",NSF_QB_UNDRAINED(toe_cu),NA()))'
    unit = f'=IF(by_function,{_called("unit")},IF({way}="qb",{of("layers.qb")},{by_strength}))'
    in_words = 'IF(toe_nq<>"","qb = σ′v·Nq·sc·dc",IF(toe_cu<>"","qb = 9·cu","As given"))'
    equation = f'=IF(by_function,"By the toe method of its layer, after any limit",{in_words})'
    source = '=IF(toe_nq&toe_cu="","","Raison (2012)")'
    add("Unit resistance", equation, "toe_unit_resistance", unit, "kPa", 0, source, 'toe_resistance=""')
    capped = f"MIN(toe_unit_resistance,{of('layers.qb_limit')})*toe_area"
    toe = f'=IF(by_function,{_called("toe")},IF(toe_resistance<>"",toe_resistance,{capped}))'
    add("Toe resistance", "Qp = the lesser of qb and its limit, times Ab", "toe", toe, "kN", 1, "Or as given")


def _equilibrium(sheet: Sheet) -> None:
    def of(key: str) -> str:
        return f"INDEX([{key}:],balance_slice)"

    def add(label: str, equation: str, name: str, formula: str, unit: str, decimals: int = 1, source: str = "") -> None:
        when = 'AND(neutral_used="equilibrium",NOT(by_function))' if name == "drag" else 'balance_drag<>""'
        steps_on(sheet).add(label, equation, f"balance_{name}", formula, unit, decimals, source, when)

    share = 'IF(OR(code="aashto",toe_mobilisation=""),1,toe_mobilisation)'
    drag = f"=MAX(whole_shaft+{share}*toe-sustained,0)/2"
    add("Drag in equilibrium", "(Qs + m·Qp − Q) / 2", "drag", drag, "kN", 1, "m is the toe's share")
    place = "=SUMPRODUCT(MAX(([running.before:]<=balance_drag)*[slices.no:]))"
    add("Slice that reaches it", "By the sum of the forces above each slice", "slice", place, "", 0)
    rest = f"=(balance_drag-{of('running.before')})/shaft_perimeter"
    add("Friction needed in it", "r = (that drag − the sum above) / P", "rest", rest, "kN/m")
    top, slope = of("slices.fs_top"), f"({of('slices.fs_base')}-{of('slices.fs_top')})/{of('slices.thickness')}"
    there = f"=SQRT(MAX({top}^2+2*{slope}*balance_rest,0))"
    add("Friction at that depth", "f = √(fs,top² + 2·r·(fs,base − fs,top) / h)", "fs", there, "kPa")
    into = f"IF(balance_rest>0,2*balance_rest/({top}+balance_fs),0)"
    depth = f"=IF({of('slices.force')}=0,{of('stresses.base')},{of('stresses.top')}+{into})"
    add("Depth of equilibrium", "The slice's top + 2·r / (fs,top + f)", "depth", depth, "m", 2)


def _plane(sheet: Sheet) -> None:
    sheet.heading("6. The neutral plane and the forces")
    add = steps_on(sheet).add
    whole = f"=IF(by_function,{_called('whole_shaft')},SUM([slices.force:]))"
    add("Whole shaft", "Qs = Σ force, with the values for resistance", "whole_shaft", whole, "kN")
    unanswered = 'AND(COUNTIF([layers.settles:],"yes")=0,COUNTA([layers.settles:])<COUNT([strata.top:]))'
    deepest = "MAX([strata.settling:],liquefied_base)"
    settling = f'=IF({unanswered},IF(neutral_used="equilibrium",toe_depth,"not given"),{deepest})'
    add(
        "Base of the settling soil", "zs = the base of the lowest layer that settles", "settling_base", settling, "m", 2
    )
    _equilibrium(sheet)
    by_rule = "head_depth+plane_ratio*MAX(IF(of_pile_length,toe_depth,settling_base)-head_depth,0)"
    found = f'IF(ISNUMBER(neutral_used),neutral_used,IF(balance_drag<>"",MIN(balance_depth,settling_base),{by_rule}))'
    plane = f"=IF(drag_by_function,{_called('plane')},MAX(head_depth,MIN(toe_depth,{found})))"
    add("Neutral plane", "=plane_equation", "plane", plane, "m", 2, "=plane_source")
    drag = f"=IF({BY_TRANSFER},{_called('drag')},SUM([slices.drag:]))"
    equation = f'=IF({BY_TRANSFER},"By load transfer, with friction partly mobilised","Qnsf = Σ drag")'
    add("Drag load", equation, "drag", drag, "kN", 1, "Before η and any factor")
    design = "=IF(drag_by_function,called_design_drag,SUM([slices.design:]))"
    factors = '=on_drained&", or "&on_undrained&" undrained"'
    add("EC7 design drag", "Qnsf,d = Σ γM·drag, in DA1-2", "design_drag", design, "kN", 1, factors, "has_design_drag")
    add("Shaft below the plane", "Qpsf = Σ resistance", "shaft", "=SUM([slices.shaft:])", "kN")


def _self_check(sheet: Sheet) -> None:
    sheet.heading("7. Self-check: these rows against the add-in's own calculation")
    pairs = {
        "Neutral plane (m)": ("=plane", "=" + _called("plane")),
        "Drag load (kN)": ("=drag", "=" + _called("drag")),
        "Shaft below the plane (kN)": ("=shaft", "=" + _called("shaft")),
        "Toe resistance (kN)": ("=toe", "=" + _called("toe")),
        "Greatest utilisation": ("=greatest_utilisation", "=called_utilisation"),
    }
    rows, whole = zip(*pairs.values(), strict=True)
    close = 'IF(ABS([rows]-[whole])<=tolerance*MAX(1,[whole]),"yes","no")'
    agrees = f'=IF(ISERROR([rows]),"no",IF(ISNA([whole]),"not available",IF(ISERROR([whole]),"no",{close})))'
    columns = [
        words("what", "Quantity", list(pairs), 4),
        Column("rows", "By rows", rows, 3, span=2),
        Column("whole", "Whole profile", whole, 3, span=2),
        words("agrees", "Agree", agrees, 2),
    ]
    sheet.table("self_check", columns)
    first, end = sheet.layout.columns["self_check", "what"].top, sheet.row
    sheet.row = first
    sheet.put(11, Entry("Relative tolerance", styles.LABEL | {"align": "right"}, 3))
    sheet.layout.names["tolerance"] = cell = sheet.put(14, Entry(1e-6, styles.INPUT))
    sheet.validations.append((cell, Quantity("", "", "relative tolerance", q.FRACTION)))
    sheet.row = end


def _rules(sheet: Sheet) -> None:
    sheet.heading("The rules for the neutral point")
    rules = [NEUTRAL_RULES.get(word) for word in NEUTRAL.options]
    by_code = {"cp4": "CP4, as given in Wong (2011)", "jgj": "JGJ 94-2008, second-hand"}
    sources = [by_code.get(rule.word[:3], "Wong (2011), slides 8 to 11") if rule else "" for rule in rules]
    columns = [
        words("word", "Word", NEUTRAL.options, 2),
        Column("lower", "Lower", [rule.lower if rule else 1 for rule in rules], 2),
        Column("upper", "Upper", [rule.upper if rule else 1 for rule in rules], 2),
        Column(
            "of_length", "Of the pile's length", [int(bool(rule and rule.of_pile_length)) for rule in rules], span=2
        ),
        words("source", "Source", sources, 8, styles.REMARK),
    ]
    sheet.table("rules", columns, named=False)
    add, place = steps_on(sheet).add, "MATCH(neutral_used,[rules.word:],0)"
    used = '=IF(code="aashto","equilibrium",IF(AND(neutral="",LEFT(code,2)="hk"),"base",neutral))'
    add("Neutral point", "AASHTO finds its own. Under Hong Kong's code a blank is base", "neutral_used", used, "", None)
    ratio = f'=IF(bound="lower",INDEX([rules.lower:],{place}),INDEX([rules.upper:],{place}))'
    add("Its ratio", "", "plane_ratio", ratio, "", 2, when="ISTEXT(neutral_used)")
    sheet.flag(
        "Of the pile's length", "of_pile_length", f"=IF(ISTEXT(neutral_used),INDEX([rules.of_length:],{place})=1,FALSE)"
    )
    by_rule = '"zn = zc + "&plane_ratio&" × ("&IF(of_pile_length,"zt","zs")&" − zc)"'
    by_word = f'IF(neutral_used="equilibrium","By equilibrium, but at most zs",{by_rule})'
    equation = f'=IF(ISNUMBER(neutral_used),"As given",IF({BY_TRANSFER},"Pile and soil settle alike",{by_word}))'
    sheet.remark("Its equation", "plane_equation", equation)
    source = f'=IF(ISTEXT(neutral_used),INDEX([rules.source:],{place})&"","")'
    sheet.remark("Its source", "plane_source", source)


def _calls(sheet: Sheet) -> None:
    """Each call has cells of its own, so that a checker's copy freezes these and keeps the rest live."""
    sheet.heading("Which way the rows are worked. From here down, nothing is printed")
    design_workings.route(sheet)
    sheet.flag("Plane from the function", "drag_by_function", f"=OR(by_function,{BY_TRANSFER})")
    sheet.flag("The code has DA1-2", "has_design_drag", '=OR(code="ec7",code="da1-2")')
    add = steps_on(sheet).add
    deepest = 'SUMPRODUCT(MAX(([layers.liquefies:]="yes")*[strata.no:]))'
    base = f'=IF(OR(liquefied_friction="",{deepest}=0),0,INDEX([strata.base:],{deepest}))'
    add("Base of the liquefied soil", "All above it settles", "liquefied_base", base, "m", 2)
    design = "=NSF_EC7_DRAG_LOAD(layers,pile)"
    when = f"AND(has_design_drag,drag_by_function,{_called('drag')}>0)"
    add("EC7 design drag", "By the function", "called_design_drag", f"=IF({when},{design[1:]},0)", "kN")
    fits = '=AND(input_faults="",COUNTIF([self_check.agrees:],"no")=0)'
    sheet.flag("Inputs fit, and all agree", "checked", fits)
    _rules(sheet)
    sheet.heading("The slices and the forces as the functions give them")
    sheet.table("called", [Column(key, key, style=styles.SHRUNK) for key in _SLICES], SLICES, named=False, left=2)
    sheet.array("called", f"=NSF_SLICE_TABLE(layers,pile,{SLICES})", "name", "force", header=True)
    sheet.row += 1
    columns = [Column(key, key, style=styles.SHRUNK) for key in ("quantity", "value")]
    sheet.table("forces", columns, len(_FORCES), named=False, left=2)
    sheet.array("forces", "=NSF_FORCE_TABLE(layers,pile)", "quantity", "value", header=True)


def lay_out(layout: Layout) -> None:
    sheet = layout.sheet("Workings", design_workings.WIDTHS)
    sheet.label_span = 8
    sheet.title("Workings")
    for part in (design_workings.geometry, design_workings.strata, design_workings.stresses, design_workings.forces):
        part(sheet)
    for part in (_toe, _plane, _self_check):
        part(sheet)
    sheet.printed_rows = sheet.row - 1
    _calls(sheet)
