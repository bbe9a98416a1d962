"""The workings of the design workbook: the forces again, row by row, in closed-form functions."""

from xlnsf.templates import styles
from xlnsf.templates.layout import Column, Sheet, words
from xlnsf.templates.site_inputs import MOST_LAYERS

ZONES = MOST_LAYERS + 1  # the water table splits one layer
SLICES = 2 * ZONES  # and a cap may split each part
BY_TRANSFER = 'neutral="load transfer"'
PLUNGES = "load>=whole_shaft+toe"  # load transfer then has no solution


def row_at(table: str, key: str, value: str) -> str:
    """The last row whose `key` is at most a value. Spare rows hold text, which is greater than any number."""
    return f"SUMPRODUCT(MAX(([{table}.{key}:]<={value})*[{table}.no:]))"


def numbered(count: int) -> Column:
    return Column("no", "No.", list(range(1, count + 1)), style=styles.CALCULATED | {"font_color": "#A6A6A6"})


def _stress(layer: str, depth: str) -> str:
    above = (
        f"INDEX([strata.total:],{layer})+INDEX([layers.unit_weight:],{layer})*({depth}-INDEX([strata.top:],{layer}))"
    )
    return f"{above}-dug_weight-gamma_w*MAX({depth}-water_level,0)"


def _geometry(sheet: Sheet) -> None:
    sheet.heading("1. The pile")
    section = '=IF({0}<>"",{0},IF(shape="circle",{1},IF(shape="square",{2},NA())))'
    sheet.step("Perimeter", "P", "shaft_perimeter", section.format("perimeter", "PI()*size", "4*size"), "m", "", 3)
    sheet.step("Whole area", "A", "whole_area", section.format("area", "PI()/4*size^2", "size^2"), "m²", "", 4)
    sheet.step("Area that bears", "Ab", "toe_area", '=IF(given_toe_area="",whole_area,given_toe_area)', "m²", "", 4)
    hollow = 'IF(shape="circle",PI()/4,IF(shape="square",1,NA()))*(size^2-(size-2*wall)^2)'
    net = f'=IF(section_area<>"",section_area,IF(wall<>"",{hollow},whole_area))'
    sheet.step("Area of the section", "Ac", "net_area", net, "m²", "As given, the wall's, or the whole", 4)
    sheet.step(
        "Size", "B", "pile_size", '=IF(size="",4*whole_area/shaft_perimeter,size)', "m", "As given, or 4A / P", 3
    )
    depth = "ROUND(cutoff+length,9)"
    toe = f"=IF(OR({depth}>MAX([strata.base:]),{depth}<=N(excavation)),NA(),{depth})"
    sheet.step("Depth of the toe", "zt", "toe_depth", toe, "m", "It must lie within the log, and below any dig", 2)
    top = "=MAX(N(cutoff),N(excavation))"
    sheet.step("Top of the friction", "", "shaft_top", top, "m", "The cut-off, or the floor of a deeper dig", 2)
    water = "=MAX(water_depth,N(excavation))"
    sheet.step("Water table", "zw", "water_level", water, "m", "Water above the ground, or in a dig, adds no σ′v", 2)


def _strata(sheet: Sheet) -> None:
    sheet.heading("2. The layers")
    fits = 'IF(AND(OR([layers.method]="",[layers.method]="{0}"),{1}),"{0}",'
    needs = {"beta": '[layers.beta]<>""', "alpha": '[layers.alpha]<>"",[layers.cu]<>""', "given": '[layers.fs]<>""'}
    strength = 'IF(([layers.phi]="")=([layers.cu]=""),{},IF([layers.cu]="","drained","undrained"))'
    typed = 'IF([layers.drainage]<>"",[layers.drainage],{})'
    by_method = 'IF([method]="beta","drained",IF([method]="alpha","undrained",' + strength.format('"unknown"') + "))"
    same = "AND([toe]=[toe-1],[layers.phi]=[layers.phi-1],[layers.nq]=[layers.nq-1])"
    rise = "([layers.cu_base]-[layers.cu])/[layers.thickness]"
    by_strength = f'IF([layers.toe_method]<>"","drained",{strength.format("[drainage]")})'
    dug = "=[layers.unit_weight]*MAX(MIN(N(excavation),[base])-[top],0)"
    columns = [
        numbered(MOST_LAYERS),
        words("name", "Layer", '=[layers.name]&""', style=styles.CALCULATED | {"shrink": True}),
        Column("top", "Top (m)", "=ROUND(SUM([layers.thickness^])-[layers.thickness],9)", 2),
        Column("base", "Base (m)", "=ROUND(SUM([layers.thickness^]),9)", 2),
        Column(
            "total",
            "σv at top (kPa)",
            "=surcharge+SUMPRODUCT([layers.thickness^],[layers.unit_weight^])-[layers.thickness]*[layers.unit_weight]",
            1,
        ),
        words("method", "Method", "=" + "".join(fits.format(*each) for each in needs.items()) + '"none")))'),
        Column("factor", "β or α", '=IF([method]="beta",[layers.beta],IF([method]="alpha",[layers.alpha],""))', 3),
        Column(
            "value",
            "c′, cu or fs at top (kPa)",
            '=IF([method]="beta",N([layers.c]),IF([method]="alpha",[layers.cu],N([layers.fs])))',
            1,
        ),
        Column("rise", "Rise of cu (kPa/m)", f'=IF(AND([layers.cu_base]<>"",[layers.thickness]>0),{rise},0)', 2),
        words("drainage", "Drainage", "=" + typed.format(by_method)),
        words("toe", "A toe bears by", '=IF([layers.qb]<>"","qb",' + typed.format(by_strength) + ")"),
        Column("bearing", "Stratum's top (m)", f"=IF({same},[bearing-1],[top])", 2),
        Column("settling", "Settles to (m)", '=IF([layers.settles]="yes",[base],"")', 2),
        Column("dug", "Dug out (kPa)", dug, 1),
    ]
    sheet.table("strata", columns, blank_if='[layers.thickness]=""', named=False)
    sheet.step("Weight of the soil dug out", "", "dug_weight", "=SUM([strata.dug:])", "kPa", "It is taken off σv")


def _zones(sheet: Sheet) -> None:
    sheet.heading("3. Friction along the pile, with layers split at the water table", new_page=True)

    def of(key: str) -> str:
        return f"INDEX([{key}:],[layer])"

    def ends(key: str, header: str, formula: str) -> list[Column]:
        return [Column(f"{key}_{end}", header.format(end), formula.replace("@", end), 1) for end in ("top", "base")]

    friction = (
        '=IF([method]="beta",NSF_FS_BETA([stress_@],[factor],[value_@]),'
        'IF([method]="alpha",NSF_FS_ALPHA([value_@],[factor]),IF([method]="given",[value_@],NA())))'
    )
    value = f'={of("strata.value")}+IF([method]="alpha",{of("strata.rise")}*([@]-{of("strata.top")}),0)'
    cap = of("layers.fs_limit")
    crossing = f"[top]+([base]-[top])*({cap}-[fs_top])/([fs_base]-[fs_top])"
    columns = [
        numbered(ZONES),
        words("name", "Layer", "=" + of("strata.name"), style=styles.CALCULATED | {"shrink": True}),
        Column("top", "Top (m)", '==IF([no]=1,shaft_top,IF([base-1]<toe_depth,[base-1],""))', 2),
        Column(
            "base", "Base (m)", f"=MIN({of('strata.base')},toe_depth,IF(water_level>[top],water_level,toe_depth))", 2
        ),
        Column("layer", "Layer no.", "=" + row_at("strata", "top", "[top]"), 0),
        words("method", "Method", "=" + of("strata.method")),
        Column("factor", "β or α", "=" + of("strata.factor"), 3),
        *ends("value", "c′, cu or fs at {} (kPa)", value),
        *ends("stress", "σ′v at {} (kPa)", "=" + _stress("[layer]", "[@]")),
        *ends("fs", "fs at {} (kPa)", friction),
        Column(
            "capped", "Meets cap at (m)", f'=IF(AND({cap}<>"",([fs_top]-{cap})*([fs_base]-{cap})<0),{crossing},"")', 2
        ),
    ]
    sheet.table("zones", columns, blank_if='[top]=""', named=False)
    sheet.note("fs = β·σ′v + c′, or α·cu (Wong, slides 12 to 16), before any cap and coating.")


def _toe(sheet: Sheet) -> None:
    sheet.heading("4. The toe")

    def of(key: str) -> str:
        return f"INDEX([{key}:],toe_layer)"

    sheet.step(
        "Layer at the toe",
        "",
        "toe_layer",
        "=" + row_at("strata", "top", "toe_depth"),
        "",
        "On a boundary, the one below",
        0,
    )
    sheet.step("Effective stress", "σ′v", "toe_stress", "=" + _stress("toe_layer", "toe_depth"), "kPa")
    ratio = f"=(toe_depth-MAX({of('strata.bearing')},shaft_top))/pile_size"
    sheet.step("Embedment ratio", "D/B", "embedment_ratio", ratio, "", "In the bearing stratum", 2)
    phi, nq = of("layers.phi"), of("layers.nq")
    by_nq = f'toe_stress*IF({nq}="",NSF_NQ({phi}),{nq})'
    drained = f'IF({of("layers.toe_method")}="nq",{by_nq},NSF_QB_DRAINED(toe_stress,{phi},embedment_ratio,{nq}))'
    undrained = f"NSF_QB_UNDRAINED({of('layers.cu')}+{of('strata.rise')}*(toe_depth-{of('strata.top')}))"
    way = of("strata.toe")
    by_strength = f'IF({way}="drained",{drained},IF({way}="undrained",{undrained},NA()))'
    has_no_columns = ",".join(f'TRIM({of("layers.toe_method")})="{word}"' for word in ("spt", "rock"))
    unit = f'IF({way}="qb",{of("layers.qb")},IF(OR({has_no_columns}),NA(),{by_strength}))'
    source = "As given; σ′v·Nq·sc·dc or 9·cu (Raison, layer data); σ′v·Nq with the toe method nq"
    sheet.step("Unit resistance", "qb", "toe_unit_resistance", f'=IF(toe_resistance<>"","",{unit})', "kPa", source, 0)
    capped = f"MIN(toe_unit_resistance,{of('layers.qb_limit')})*toe_area"
    sheet.step("Toe resistance", "Qp", "toe", f'=IF(toe_resistance<>"",toe_resistance,{capped})', "kN", "After any cap")


def _slices(sheet: Sheet) -> None:
    sheet.heading("5. Force on the shaft, slice by slice", new_page=True)

    def of(key: str) -> str:
        return f"INDEX([zones.{key}:],[zone])"

    def friction(end: str) -> Column:
        line = f"{of('fs_top')}+({of('fs_base')}-{of('fs_top')})*([{end}]-{of('top')})/({of('base')}-{of('top')})"
        cap, coating = (f"INDEX([layers.{key}:],{of('layer')})" for key in ("fs_limit", "coating"))
        return Column(f"fs_{end}", f"fs at {end} (kPa)", f'=MIN({line},{cap})*IF({coating}="",1,{coating})', 1)

    drag = "=shaft_perimeter*[above]*([fs_top]+([fs_base]-[fs_top])*[above]/([base]-[top])/2)"
    design = f'=IF(code="cp4","",IF([drag]=0,0,NSF_EC7_DESIGN_DRAG([drag],INDEX([strata.drainage:],{of("layer")}))))'
    columns = [
        numbered(SLICES),
        words("name", "Layer", "=" + of("name"), style=styles.CALCULATED | {"shrink": True}),
        Column("top", "Top (m)", '==IF([no]=1,shaft_top,IF([base-1]<toe_depth,[base-1],""))', 2),
        Column("base", "Base (m)", f"=IF(N({of('capped')})>[top],{of('capped')},{of('base')})", 2),
        Column("zone", "Row of table 3", "=" + row_at("zones", "top", "[top]"), 0),
        friction("top"),
        friction("base"),
        Column("force", "Force (kN)", "=shaft_perimeter*([base]-[top])*([fs_top]+[fs_base])/2", 1),
        Column("before", "Sum above (kN)", "=SUM([force^])-[force]", 1),
        Column("above", "Above the plane (m)", "=MAX(MIN(plane,[base])-[top],0)", 2),
        Column("drag", "Drag (kN)", drag, 1, styles.RESULT),
        Column("shaft", "Resistance (kN)", "=MAX([force]-[drag],0)", 1, styles.RESULT),
        Column("design", "EC7 design drag (kN)", design, 1),
    ]
    sheet.table("slices", columns, blank_if='[top]=""', named=False)
    sheet.note(
        "Here fs is capped and then multiplied by the coating. It is linear in each slice, so the sums are exact."
    )


def _transfer(sheet: Sheet) -> None:
    """Each call has a cell of its own, so that a checker's copy freezes these and keeps the plane live."""

    def step(label: str, name: str, function: str, plunging: str, unit: str, when: str = BY_TRANSFER) -> None:
        formula = f'=IF({when},IF({PLUNGES},{plunging},NSF_{function}(layers,pile)),"")'
        source = "From the solver. Friction is only partly mobilised, so the drag may be less than in table 5"
        sheet.step(label, "", f"transfer_{name}", formula, unit, source if name == "drag" else "", 2)

    step("Plane by load transfer", "plane", "NEUTRAL_PLANE", "N(cutoff)", "m")
    step("Its drag", "drag", "DRAG_LOAD", "0", "kN")
    step("Its EC7 design drag", "design_drag", "EC7_DRAG_LOAD", "0", "kN", f'AND({BY_TRANSFER},code<>"cp4")')


def _plane(sheet: Sheet) -> None:
    sheet.heading("6. The neutral plane and the forces", new_page=True)

    def of(key: str) -> str:
        return f"INDEX([slices.{key}:],balance_slice)"

    def balance(label: str, name: str, formula: str, unit: str, source: str, decimals: int = 1) -> None:
        sheet.step(label, "", f"balance_{name}", f'=IF(neutral="equilibrium",{formula},"")', unit, source, decimals)

    sheet.step("Whole shaft", "Qs", "whole_shaft", "=SUM([slices.force:])", "kN")
    unanswered = 'AND(COUNTIF([layers.settles:],"yes")=0,COUNTA([layers.settles:])<COUNT([strata.top:]))'
    settling = f'=IF({unanswered},IF(neutral="equilibrium",toe_depth,"not given"),MAX([strata.settling:]))'
    sheet.step("Base of the settling soil", "", "settling_base", settling, "m", "", 2)
    balance(
        "Drag in equilibrium",
        "drag",
        "MAX(whole_shaft+toe_mobilisation*toe-load,0)/2",
        "kN",
        "Load + drag = shaft below + mobilised toe",
    )
    balance("It is reached in slice", "slice", row_at("slices", "before", "balance_drag"), "", "", 0)
    balance("Still to gather there", "rest", f"(balance_drag-{of('before')})/shaft_perimeter", "kN/m", "")
    slope = f"({of('fs_base')}-{of('fs_top')})/({of('base')}-{of('top')})"
    balance("Friction at that depth", "fs", f"SQRT(MAX({of('fs_top')}^2+2*{slope}*balance_rest,0))", "kPa", "")
    depth = (
        f"IF({of('force')}=0,{of('base')},{of('top')}+IF(balance_rest>0,2*balance_rest/({of('fs_top')}+balance_fs),0))"
    )
    balance("Depth of equilibrium", "depth", depth, "m", "It is kept within the settling soil and the pile", 2)
    _transfer(sheet)
    rule = 'cutoff+NSF_NEUTRAL_DEPTH(neutral,MAX(IF(neutral="floating",toe_depth,settling_base)-cutoff,0),bound)'
    found = f'IF(neutral="equilibrium",MIN(balance_depth,settling_base),IF(neutral="base",settling_base+0,{rule}))'
    found = f"IF({BY_TRANSFER},transfer_plane,{found})"
    plane = f"=MAX(cutoff,MIN(toe_depth,IF(ISNUMBER(neutral),neutral,{found})))"
    sheet.step("Neutral plane", "zn", "plane", plane, "m", "Rules: Wong, slides 8 to 11", 2)
    sheet.step("Drag load", "Qnsf", "drag", f"=IF({BY_TRANSFER},transfer_drag,SUM([slices.drag:]))", "kN", "Before η")
    design = f'=IF(code="cp4","",IF({BY_TRANSFER},transfer_design_drag,SUM([slices.design:])))'
    sheet.step("EC7 design drag", "", "design_drag", design, "kN", "In DA1-2")
    sheet.step("Shaft below the plane", "Qpsf", "shaft", "=SUM([slices.shaft:])", "kN")


def lay_out(sheet: Sheet) -> None:
    sheet.label_span = 2
    sheet.title("Workings")
    for part in (_geometry, _strata, _zones, _toe, _slices, _plane):
        part(sheet)
