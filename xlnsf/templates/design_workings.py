"""The first half of the design workbook's workings: the pile, the layers, and the stress and force in each slice.

A plain pile is worked in plain formulas, so that a checker's copy stays live. For any other, `by_function` is TRUE, and
the slices take their depths, total stress, pore pressure and friction from one call of NSF_SLICE_TABLE.
"""

from xlnsf.templates import design_layers, styles
from xlnsf.templates.layout import Column, Sheet, words
from xlnsf.templates.site_inputs import MOST_LAYERS, ROW_METHODS
from xlnsf.templates.steps import Steps

WIDTHS = [2.3, 13, *[6] * 7, 8, 8, 7, 6.2, 6.2]
SLICES = 18
# The inputs that change stress or friction in ways that only the functions know.
_FOR_FUNCTIONS = ["crest_width", "slope_width", "embankment_offset", "sleeve_depth", "sleeve_size", "sleeve_coating"]
_FOR_FUNCTIONS += ["water_depth_drag", "liquefied_friction"]
_SMALL = styles.CALCULATED | {"font_size": 9}
_NAME = _SMALL | {"shrink": True}


def steps_on(sheet: Sheet) -> Steps:
    return Steps(sheet, 3, 6)


def row_at(table: str, key: str, value: str) -> str:
    """The last row whose `key` is at most a value. Spare rows hold text, which is greater than any number."""
    return f"SUMPRODUCT(MAX(([{table}.{key}:]<={value})*[{table}.no:]))"


def numbered(count: int) -> Column:
    return Column("no", "", list(range(1, count + 1)), style=_SMALL | {"font_color": styles.GREY})


def total_stress(layer: str, depth: str) -> str:
    weight = f"INDEX([layers.unit_weight:],{layer})*({depth}-INDEX([strata.top:],{layer}))"
    return f"INDEX([strata.total:],{layer})+{weight}"


def pore_pressure(depth: str) -> str:
    return f"gamma_w*MAX({depth}-water_level,0)"


def geometry(sheet: Sheet) -> None:
    sheet.heading("1. The pile and the water")
    add = steps_on(sheet).add
    by_base = 'IF([layers.base_level#0]="","",[layers.base_level#0]+MAX([layers.thickness#0],[layers.base#0]))'
    datum = f'=IF([layers.top_level#0]<>"",[layers.top_level#0],IF(ground_level<>"",ground_level,{by_base}))'
    add("Ground level", "The top of the first layer, or as given", "datum", datum, "m", 2, "Only for a site in levels")
    head = '=IF(OR(cutoff<>"",cutoff_level=""),N(cutoff),ROUND(datum-cutoff_level,9))'
    add("Depth of the cut-off", "zc = as given, or ground level − its level", "head_depth", head, "m", 2)
    depth = 'ROUND(IF(length<>"",head_depth+length,IF(cutoff_level="",datum,head_depth+cutoff_level)-toe_level),9)'
    add("Depth of the toe", "zt = zc + L, or ground level − its level", "toe_depth", f"={depth}", "m", 2)
    top = "=MAX(head_depth,N(excavation))"
    add("Top of the friction", "The cut-off, or the floor of a deeper dig", "shaft_top", top, "m", 2)
    water = '=MAX(IF(water_depth<>"",water_depth,ROUND(datum-given_water_level,9)),N(excavation))'
    add("Depth of the water table", "zw = as given, or ground level − its level", "water_level", water, "m", 2)
    section = '=IF({0}<>"",{0},IF(shape="circle",{1},IF(shape="square",{2},NA())))'
    perimeter = section.format("perimeter", "PI()*size", "4*size")
    add("Perimeter", "P = π·B for a circle, or 4·B", "shaft_perimeter", perimeter, "m", 3, "Or as given")
    area = section.format("area", "PI()/4*size^2", "size^2")
    add("Whole area", "A = π·B² / 4 for a circle, or B²", "whole_area", area, "m²", 4, "Or as given")
    bears = '=IF(given_toe_area="",whole_area,given_toe_area)'
    add("Area that bears", "Ab = A", "toe_area", bears, "m²", 4, "Or as given")
    hollow = 'IF(shape="circle",PI()/4,IF(shape="square",1,NA()))*(size^2-(size-2*wall)^2)'
    net = f'=IF(section_area<>"",section_area,IF(wall<>"",{hollow},whole_area))'
    add("Area of the section", "Ac = A, less any hollow", "net_area", net, "m²", 4, "Or as given")


def strata(sheet: Sheet) -> None:
    sheet.heading("2. The layers")
    fits = 'IF(AND(OR([layers.method]="",[layers.method]="{0}"),{1}),"{0}",'
    needs = ('[layers.beta]<>""', "COUNT([layers.alpha],[layers.cu])=2", '[layers.fs]<>""')
    method = "=" + "".join(fits.format(*each) for each in zip(ROW_METHODS, needs, strict=True)) + '"other")))'
    by_base = 'IF([layers.base]<>"",[layers.base],datum-[layers.base_level])'
    base = f'IF([layers.thickness]<>"",[top]+[layers.thickness],{by_base})'
    weight = "SUMPRODUCT([layers.unit_weight^],[base^])-SUMPRODUCT([layers.unit_weight^],[top^])"
    total = f"=N(surcharge)-SUM([dug:])+{weight}-[layers.unit_weight]*([base]-[top])"
    value = 'IF([method]="alpha",NSF_FS_ALPHA([layers.cu],[layers.alpha]),N([layers.fs]))'
    rise = "[layers.alpha]*([layers.cu_base]-[layers.cu])/([base]-[top])"
    strength = 'IF(([layers.phi]="")=([layers.cu]=""),{},IF([layers.cu]="","drained","undrained"))'
    typed = 'IF([layers.drainage]<>"",[layers.drainage],{})'
    by_method = 'IF([method]="beta","drained",IF([method]="alpha","undrained",' + strength.format('"unknown"') + "))"
    by_strength = f'IF([layers.toe_method]<>"","drained",{strength.format("[drainage]")})'
    same = "AND([toe]=[toe-1],[layers.phi]=[layers.phi-1],[layers.nq]=[layers.nq-1])"
    others = MOST_LAYERS - 1
    is_used = "COUNTA([layers.thickness],[layers.base],[layers.base_level])>0"
    columns = [
        numbered(MOST_LAYERS),
        words("name", "Layer", '=[layers.name]&""', style=_NAME),
        Column(
            "top", "Top (m)", [f'==IF({is_used},0,"")', *[f'==IF({is_used},MAX([base#0]:[base-1]),"")'] * others], 2
        ),
        Column("base", "Base (m)", f"=ROUND({base},9)", 2),
        Column("total", "σv at top (kPa)", total, 1),
        words("method", "Method", method, style=_SMALL)._replace(is_text=False),
        Column("beta", "β", '=IF([method]="beta",[layers.beta],0)', 3),
        Column("value", "f0\n(kPa)", f'=IF([method]="beta",N([layers.c]),{value})', 1),
        Column("rise", "g\n(kPa/m)", f'=IF(AND([method]="alpha",[layers.cu_base]<>"",[base]>[top]),{rise},0)', 2),
        Column("drainage", "Drainage", "=" + typed.format(by_method), style=_SMALL),
        Column("toe", "A toe bears as", '=IF([layers.qb]<>"","qb",' + typed.format(by_strength) + ")", style=_SMALL),
        Column("bearing", "Stratum's top (m)", ["=[top]", *[f"=IF({same},[bearing-1],[top])"] * others], 2),
        Column("settling", "Settles\nto (m)", '=IF([layers.settles]="yes",[base],"")', 2),
        Column("dug", "Dug out (kPa)", "=[layers.unit_weight]*MAX(MIN(N(excavation),[base])-[top],0)", 1),
    ]
    sheet.table("strata", columns, blank_if='[top]=""', named=False)
    sheet.note(
        '=IF(by_function,"The grey columns are not used, since this pile is not a plain one.","σv = surcharge + Σ γ·h, '
        "less any soil dug out. At a depth d into a layer, fs = β·σ′v + f0 + g·d. f0 is c′, α·cu or the given fs, "
        'and g is the rise of α·cu.")',
        2,
    )
    unused = sheet.layout.columns["strata", "total"]._replace(right=sheet.layout.columns["strata", "toe"].left)
    sheet.highlights.append((unused, "=by_function", styles.UNUSED))


def route(sheet: Sheet) -> None:
    """The steps that decide whether the plain rows can do the job. They stand below the printed page."""
    add = steps_on(sheet).add
    in_layers = "+".join(design_layers.count_in(key) for key in ("methods", "water", "drag"))
    given = f"={in_layers}+COUNTA({','.join(_FOR_FUNCTIONS)})"
    add("Inputs for the functions", "Other methods, pore pressure, a sleeve and the like", "other_inputs", given, "", 0)
    toes = 'COUNTIF([layers.toe_method:],"spt")+COUNTIF([layers.toe_method:],"rock")'
    methods = f'=SUMPRODUCT(([strata.method:]="other")*([strata.top:]<toe_depth))+{toes}'
    add("Layers of another method", "For the shaft above the toe, or for a toe", "other_methods", methods, "", 0)
    most = "=COUNT([strata.top:])+COUNT([layers.fs_limit:])+1"
    add("Most slices needed", "One for each layer, each limit and the water table", "most_slices", most, "", 0)
    needed = "=OR(other_inputs+other_methods>0,most_slices>ROWS([stresses.no:]))"
    sheet.flag("Rows from the function", "by_function", needed)


def _of_layer(key: str, layer: str = "[layer]") -> str:
    return f"INDEX([{key}:],{layer})"


def _called(key: str, plain: str) -> str:
    return f"=IF(by_function,[called.{key}],{plain})"


def stresses(sheet: Sheet) -> None:
    sheet.heading("3. Stress in each slice of the shaft")
    of, others = _of_layer, SLICES - 1

    def at(end: str) -> list[Column]:
        return [
            Column(
                f"total_{end}", f"σv at\n{end}\n(kPa)", _called(f"total_{end}", total_stress("[layer]", f"[{end}]")), 1
            ),
            Column(f"water_{end}", f"u at\n{end}\n(kPa)", _called(f"water_{end}", pore_pressure(f"[{end}]")), 1),
            Column(
                f"stress_{end}", f"σ′v at\n{end}\n(kPa)", f'=IF([total_{end}]="","",[total_{end}]-[water_{end}])', 1
            ),
        ]

    tops = ["=" + _called("top", each) for each in ("shaft_top", *['IF([base-1]<toe_depth,[base-1],"")'] * others)]
    base = f"MIN({of('strata.base')},toe_depth,IF(water_level>[top],water_level,toe_depth),[capped])"
    uncapped = f"{of('strata.beta')}*[stress_top]+{of('strata.value')}+{of('strata.rise')}*([top]-{of('strata.top')})"
    rise = f"{of('strata.beta')}*({of('layers.unit_weight')}-IF([top]<water_level,0,gamma_w))+{of('strata.rise')}"
    cap = of("layers.fs_limit")
    reach = f"({cap}-[uncapped])/[rise]"
    capped = f'=IF(OR(by_function,{cap}="",[rise]=0),"",IF({reach}>0.000001,[top]+{reach},""))'
    columns = [
        numbered(SLICES),
        words("name", "Layer", "=" + of("strata.name"), style=_NAME),
        Column("layer", "Layer no.", "=" + row_at("strata", "top", "[top]"), 0),
        Column("top", "Top (m)", tops, 2),
        Column("base", "Base (m)", _called("base", base), 2),
        *at("top"),
        *at("base"),
        Column("uncapped", "fs at top, no limit (kPa)", f'=IF(by_function,"",{uncapped})', 1),
        Column("rise", "Its rise (kPa/m)", f'=IF(by_function,"",{rise})', 2),
        Column("capped", "Meets limit at (m)", capped, 2),
    ]
    sheet.table("stresses", columns, blank_if='[top]=""', named=False)
    sheet.note(
        '="σ′v = σv − u. "&IF(by_function,"This pile is not a plain one, so the slices, σv, u and fs come from '
        'the add-in, with the values for drag above the plane.","u = γw·(z − zw). A slice ends at a boundary, the '
        'water table or a limit.")',
        2,
    )


def forces(sheet: Sheet) -> None:
    sheet.heading("4. Friction and force in each slice", new_page=True)

    def of(key: str) -> str:
        return _of_layer(key, "[stresses.layer]")

    def friction(end: str, uncapped: str) -> Column:
        coated = f'MIN({uncapped},{of("layers.fs_limit")})*IF({of("layers.coating")}="",1,{of("layers.coating")})'
        return Column(f"fs_{end}", f"fs at\n{end}\n(kPa)", _called(f"fs_{end}", coated), 1)

    by_beta = f'{of("strata.beta")}&" × σ′v"&IF({of("strata.value")}>0," + c′","")'
    by_alpha = f'{of("layers.alpha")}&" × cu"'
    rule = f'IF({of("strata.method")}="beta",{by_beta},IF({of("strata.method")}="alpha",{by_alpha},"given"))'
    linear = "[perimeter]*[above]*([fs_top]+([fs_base]-[fs_top])*[above]/[thickness]/2)"
    drainage = of("strata.drainage")
    factor = f'IF({drainage}="drained",on_drained,IF({drainage}="undrained",on_undrained,NA()))'
    columns = [
        numbered(SLICES),
        words("name", "Layer", "=[stresses.name]", style=_NAME),
        Column("thickness", "h (m)", "=[stresses.base]-[stresses.top]", 2),
        Column("perimeter", "P (m)", _called("perimeter", "shaft_perimeter"), 3),
        Column("rule", "Friction by", _called("method", rule), style=_NAME, span=2),
        friction("top", "[stresses.uncapped]"),
        friction("base", "[stresses.uncapped]+[stresses.rise]*[thickness]"),
        Column("mean", "Mean fs (kPa)", _called("mean", "([fs_top]+[fs_base])/2"), 1),
        Column("force", "Force (kN)", "=[perimeter]*[thickness]*[mean]", 1),
        Column("above", "Above the plane (m)", "=MAX(MIN(plane,[stresses.base])-[stresses.top],0)", 2),
        Column("drag", "Drag (kN)", f"=IF(by_function,[force]*[above]/[thickness],{linear})", 1, styles.RESULT),
        Column("shaft", "Resists (kN)", "=MAX([force]-[drag],0)", 1, styles.RESULT),
        Column(
            "design",
            "EC7\ndrag\n(kN)",
            f'=IF(OR(NOT(has_design_drag),drag_by_function),"",IF([drag]=0,0,[drag]*{factor}))',
            1,
        ),
    ]
    sheet.table("slices", columns, blank_if='[stresses.top]=""', named=False)
    # The running sum is needed only to find the plane, so it stands beside the page.
    end, sheet.row = sheet.row, sheet.layout.columns["slices", "no"].top - 1
    before = Column("before", "Sum above (kN)", "=SUM([slices.force^])-[slices.force]", 1, styles.MARGIN)
    sheet.table("running", [before], SLICES, '[stresses.top]=""', named=False, left=len(WIDTHS) + 1)
    sheet.row = end
    sheet.note(
        '="Force = P·h·mean fs, after any limit and coating. "&IF(neutral_used="load transfer","This is the full '
        'friction; load transfer mobilises less.","What lies above the plane drags, and the rest resists.")'
    )
