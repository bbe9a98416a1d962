"""How far a pile settles in settling ground, by load transfer."""

from typing import Any

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.quantities import kind_of
from xlnsf.catalogue.sources import RAISON_2012, WONG_2011
from xlnsf.codes.checks import SETTLEMENT
from xlnsf.codes.comparison import HEADER
from xlnsf.inputs.labels import LAYERS
from xlnsf.templates import pile_inputs, site_inputs, styles, wide_table
from xlnsf.templates.layout import Chart, Column, Entry, Layout, Series, Sheet, once_inputs_fit, words
from xlnsf.templates.template import Template

_POINTS = 40
_COMPRESSION = ("settlement", "new", "mv", "cc", "cr", "e0", "ocr", "cv", "drains")
_SOFT: list[dict[str, Any]] = [
    {"new": "yes"},
    {"cc": 0.6, "cr": 0.08, "e0": 1.7, "ocr": 1.3, "cv": 2},
    {"mv": 0.2, "cv": 6},
    {},
]
_FRICTION = ("method", "beta", "c", "alpha", "cu", "cu_base", "fs", "coating", "fs_limit")
_TOE = ("qb", "nq", "drainage", "toe_method", "phi", "qb_limit")
_LAYER_COLUMNS = ("name", "thickness", "unit_weight", "settles", *_FRICTION, *_TOE, *_COMPRESSION)
_FOLDED = ("c", "fs", "coating", "qb", "nq", "drainage", "toe_method", "drains")
_HINTS = {"beta": "c′", "cu_base": "fs", "fs_limit": "Toe", "cv": "Drains"}
_WIDTHS = {"name": 16, "method": 7.5, "settles": 6.5, "drainage": 10, "toe_method": 13, "qb_limit": 6.5, "cv": 8}
_MOST_LAYERS = 12
_OF_PILE = {"shape", "size", "perimeter", "area", "wall", "section_area", "toe_area", "length", "cutoff", "excavation"}
_OF_PILE |= {"water_depth", "gamma_w", "surcharge", "load", "toe_resistance", "toe_zone", "neutral", "bound"}
_OF_PILE |= {"toe_mobilisation", "allowable_settlement", "modulus", "ea", "shaft_slip", "toe_slip", "curve"}
_OF_PILE |= {"water_depth_before", "years"}
_NOTES = {
    "neutral": "The rule of thumb that is compared",
    "allowable_settlement": "wa: what the structure can take",
}
_EQUATIONS = (
    ("Strain of the soil", "ε = mv·Δσ′, or ε = [Cr·log(σ′p / σ′0) + Cc·log(σ′ / σ′p)] / (1 + e0), with σ′p = OCR·σ′0"),
    ("Its settlement", "s(z) = ∫ ε dz over all the ground below z, unless it is typed"),
    (
        "Friction",
        "t = fs·f((w − s) / δs), where w is the pile's settlement and δs the shaft's slip. It drags where s > w",
    ),
    ("Toe", "Qb = Qp·f((w − s) / δb), where δb is the toe's slip. The toe takes no tension"),
    ("Springs", "f(x) = x, kept between −1 and 1 (bilinear), or f(x) = x / (1 + |x|) (hyperbolic)"),
    ("Force in the pile", "dN/dz = −P·t, where P is the perimeter. N is the load Q at the head, and Qb at the toe"),
    ("Its shortening", "dw/dz = −N / EA"),
)
_EXAMPLE = site_inputs.EXAMPLE_PILE | {"modulus": 25, "shaft_slip": 5, "toe_slip": 20, "curve": "bilinear"}
_EXAMPLE |= {"neutral": "dense sand", "allowable_settlement": 25}
_PLANES = ["the rule puts it, or at the depth typed", "Q + drag = shaft below + mobilised toe", "w = s"]
_WONG = [(factor, eta) for eta in (1, 0.67) for factor in (1.5, 2, 2.5)]


def _result(sheet: Sheet) -> None:
    sheet.title("Downdrag: the settlement of a pile in settling ground")
    sheet.heading("Result")
    sheet.verdict(
        "verdict", once_inputs_fit('=IF(ISERROR(settlement_check),"NOT CHECKED: see the line below.",outcome)'), 3
    )
    refused = "AND(ISERROR(settlement_check),ISNUMBER(head_settlement))"
    said = f'=IF({refused},NSF_REMARKS("compare_codes",layers,pile,"fhwa"),NSF_REMARKS("downdrag",layers,pile))'
    sheet.sentence("remarks", said, 4)
    ground = "=NSF_SOIL_SETTLEMENT(layers,pile,0)"
    sheet.step("Settlement of the ground", "s(0)", "ground_settlement", ground, "mm", "s(0) = ∫ ε dz; see Layers", 0)
    plane = "=NSF_DOWNDRAG_PLANE(layers,pile)"
    sheet.step("Neutral plane", "zn", "neutral_plane", plane, "m", "w(zn) = s(zn): pile and soil settle alike", 2)
    force = "=NSF_DOWNDRAG_FORCE(layers,pile)"
    sheet.step("Greatest axial force", "N", "greatest_force", force, "kN", "N = Q + ∫ P·|t| dz above zn", 0)
    head = "=NSF_DOWNDRAG(layers,pile)"
    sheet.step("Settlement of the head", "w", "head_settlement", head, "mm", "w = w(toe) + ∫ N / EA dz")
    # The row of settlement is the same under every code. FHWA is named since it alone does not read `neutral`.
    check = '=VLOOKUP("{}",NSF_COMPARE_CODES(layers,pile,"fhwa"),{},FALSE)'
    label = "w ≤ wa, with the adverse cases"
    sheet.remark(label, "settlement_check", check.format(SETTLEMENT.code, HEADER.index("verdict") + 1), 2)


def _pile(sheet: Sheet) -> None:
    sheet.heading("Inputs. The layers are on the next sheet")
    groups = [
        group._replace(inputs=[each._replace(note=_NOTES.get(each.label, each.note)) for each in group.inputs])
        for group in pile_inputs.only(_OF_PILE)
    ]
    groups[-1] = groups[-1]._replace(heading="Time")
    pile_inputs.lay_out(sheet, groups, _EXAMPLE, "pile")
    sheet.check_inputs({"allowable_settlement": "TRUE"}, only_needed=True)


def _wording(sheet: Sheet) -> None:
    sheet.printed_rows = sheet.row - 1
    sheet.heading("The words of the verdict. These are not printed")
    numbers = '": the head settles "&FIXED(head_settlement,1)&" mm, against "&allowable_settlement&" mm allowed.'
    undone = ' Not checked: the capacity of the ground, and the section."'
    warned = 'IF(remarks="",""," Read the warning below.")'
    is_decided = 'OR(settlement_check="PASS",settlement_check="FAIL")'
    sheet.remark("If it is decided", "if_decided", f"=settlement_check&{numbers}{undone}&{warned}", 2)
    with_reason = 'SUBSTITUTE(settlement_check,"not checked","NOT CHECKED")&"."'
    sheet.remark("Outcome", "outcome", f"=IF({is_decided},if_decided,{with_reason})", 2)


def _layers(layout: Layout) -> None:
    rows = [layer | soft for layer, soft in zip(site_inputs.EXAMPLE_LAYERS, _SOFT, strict=True)]
    columns = [site_inputs.column(LAYERS, label, rows) for label in _LAYER_COLUMNS]
    widths = {column.key: _WIDTHS.get(column.key) or wide_table.width_for(column) for column in columns}
    table = wide_table.WideTable("layers", columns, widths, _FOLDED, _HINTS, _FOLDED, _MOST_LAYERS, _MOST_LAYERS)
    notes = [
        "List them from final ground level down. Either type the settlement at the top of each layer, or give mv, or "
        "Cc and e0 (with Cr and today's OCR), and mark fresh fill as new. With a time, give cv too. Click + above the "
        "sheet for more columns."
    ]
    sheet, layout.names["layers"] = wide_table.lay_out(layout, "Layers", "Layers", notes, table)
    sheet.heading("Equations")
    for label, equation in _EQUATIONS:
        sheet.put(1, Entry(label, styles.LABEL))
        sheet.put(2, Entry(equation, styles.LABEL, 0))
        sheet.row += 1


def _comparison(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Neutral planes, and Wong's comparison on this ground")
    sheet.heading("The neutral plane, three ways")
    balanced = "layers,NSF_WITH_DEFAULTS(in_equilibrium,pile)"
    columns = [
        words("way", "Found by", ['="Rule of thumb: "&neutral', "Equilibrium", "Load transfer"]),
        Column(
            "plane",
            "Depth (m)",
            ["=NSF_NEUTRAL_PLANE(layers,pile)", f"=NSF_NEUTRAL_PLANE({balanced})", "=neutral_plane"],
            2,
            styles.RESULT,
        ),
        Column(
            "drag",
            "Drag (kN)",
            ["=NSF_DRAG_LOAD(layers,pile)", f"=NSF_DRAG_LOAD({balanced})", "=greatest_force-load"],
            0,
        ),
        Column("force", "Greatest force (kN)", "=load+[drag]", 0),
        words("equation", "The plane is where", _PLANES, 3, styles.REMARK),
    ]
    sheet.table("planes", columns)
    sheet.note("The drag is ∫ P·fs dz above the plane, or ∫ P·|t| dz in load transfer. The greatest force is Q + drag.")
    sheet.heading("Allowable load under CP4, and the settlement under it (after Wong, slides 44 to 54)")
    sheet.step(
        "Toe resistance", "Qp", "toe", "=NSF_TOE_RESISTANCE(layers,pile)", "kN", "Qp = qb × Ab, unless it is typed", 0
    )
    sheet.step(
        "Shaft below the plane",
        "Qpsf",
        "shaft",
        "=NSF_SHAFT_RESISTANCE(layers,pile)",
        "kN",
        "∫ P·fs dz below the rule's plane",
        0,
    )
    sheet.step("Drag load", "Qnsf", "drag", "=[planes.drag#0]", "kN", "∫ P·fs dz above the rule's plane", 0)
    sheet.note("The allowable load is Qc = (Qp + Qpsf) / Fs − η × Qnsf. The settlement is w under Qc.")
    columns = [
        words("case", "Case", '="Fs = "&[fs]&", η = "&[eta]'),
        Column("fs", "Fs", [factor for factor, _ in _WONG], kind=kind_of(q.SafetyFactor)),
        Column("eta", "η", [eta for _, eta in _WONG], kind=kind_of(q.Eta)),
        Column("load", "Allowable load (kN)", "=NSF_CP4_ALLOWABLE(toe,shaft,drag,[eta],[fs])", 0, styles.RESULT),
        Column("settlement", "Settlement (mm)", (), 1, styles.RESULT),
        words(
            "verdict",
            "Against the allowable",
            '=IF([load]<0,"no load allowed",IF([settlement]<=allowable_settlement,"within, as typed","FAIL"))',
            2,
        ),
    ]
    sheet.table("by_safety_factor", columns)
    sheet.on_purpose("by_safety_factor", "load", (0, 3), "safety_factor", 1.5)
    sheet.array(
        "by_safety_factor",
        "=NSF_DOWNDRAG(layers,NSF_WITH_DEFAULTS(at_allowable_loads,pile))",
        "settlement",
        "settlement",
    )
    sheet.mark_verdicts(sheet.layout.columns["by_safety_factor", "verdict"], undone=False)
    sheet.note(
        "Fs = 1.5 does not comply with CP4; it is here for comparison. The ground has settled as on the first sheet. "
        "No adverse case is tried here: for a verdict on one of these loads, type it on the first sheet."
    )
    settlement = [
        Series(name, f"[profile.{key}:]", "[profile.depth:]") for name, key in (("Soil", "soil"), ("Pile", "pile"))
    ]
    force = [
        Series("Load transfer", "[profile.force:]", "[profile.depth:]"),
        Series("Rule of thumb", "[profile.rule:]", "[profile.depth:]", "dashed"),
    ]
    sheet.plot(
        Chart("depth", "Settlement", "mm", "Depth (m)", settlement),
        Chart("depth", "Axial force", "kN", "Depth (m)", force),
        rows=24,
    )
    _variants(sheet)


def _profile(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Down the pile")
    sheet.heading("Settlement and force")
    sheet.note(
        "The first three results are s(z), w(z) and N(z), by the equations on Layers. By the rule of thumb, the force "
        "is Q + ∫ P·fs dz down to the plane, and falls by P·fs for each metre below it."
    )
    calls = {
        "soil": ("Soil settlement (mm)", "SOIL_SETTLEMENT"),
        "pile": ("Pile settlement (mm)", "DOWNDRAG_AT"),
        "force": ("Axial force (kN)", "DOWNDRAG_FORCE_AT"),
        "rule": ("By the rule of thumb (kN)", "AXIAL_FORCE"),
    }
    columns = [
        Column("point", "Point", list(range(_POINTS + 1))),
        Column("depth", "Depth (m)", "=cutoff+length*[point]/MAX([point:])", 2),
        *(Column(key, title, (), 1) for key, (title, _) in calls.items()),
    ]
    sheet.table("profile", columns)
    for key, (_, function) in calls.items():
        sheet.array("profile", f"=NSF_{function}(layers,pile,[profile.depth:])", key, key)


def _variants(sheet: Sheet) -> None:
    sheet.printed_rows = sheet.row - 1
    sheet.heading("What is changed in the pile for these comparisons. This is not printed")
    sheet.table("in_equilibrium", [words("name", "Name", ["Case 0"]), words("neutral", "Neutral", ["equilibrium"])])
    names = [f'="Case {number}"' for number in range(1, len(_WONG) + 1)]
    loads = [words("name", "Name", names), Column("load", "Load (kN)", "=[by_safety_factor.load]", 0)]
    sheet.table("at_allowable_loads", loads, blank_if="[by_safety_factor.load]<0")


def _lay_out(layout: Layout) -> None:
    first = layout.sheet("Downdrag", [29, 18, 11, 7, 8, 26])
    first.one_page = True
    _result(first)
    _pile(first)
    _wording(first)
    _layers(layout)
    _comparison(layout.sheet("Comparison", [27, *[11] * 6]))
    _profile(layout.sheet("Profile", [8, 12, *[18] * 4]))


TEMPLATE = Template(
    "downdrag",
    "The settlement of a pile in settling ground",
    "Treats negative skin friction as the settlement problem that Wong says it is. It finds how far the ground and the "
    "pile settle, and where the neutral plane really lies. It opens on a made-up example.",
    [
        "On Layers, give each layer's weight and friction, and either its settlement or its compressibility.",
        "On Downdrag, give the pile, its stiffness, the two slips and the allowable settlement.",
        "The verdict is NOT CHECKED, with its reason, where the ground's settlement is not given, where a value is "
        "probably in the wrong unit, or where something unsaid could reverse a PASS.",
        "Comparison sets the result beside the rules of thumb, and shows what each Fs and η would mean in millimetres.",
    ],
    [
        WONG_2011,
        RAISON_2012,
        "Consolidation follows Terzaghi's one-dimensional theory, with flow between touching clays, "
        "from secondary sources.",
    ],
    [
        "It checks settlement alone. For a whole design, with the ground and the section, use pile_design. That also "
        "takes levels, measured pore pressures, vertical drains and a sleeve, for which this workbook has no cells.",
        "The springs have no unloading history, and there is no creep. The load and the settlement act together.",
        "The pile is single, elastic and weightless. The springs do not act on each other.",
        "The result is only as good as the slips, above all the toe's. Take them from a load test where you can.",
        "All the settlement is taken to come after the pile is in place. If some came before, type in the rest, "
        "or give the time of piling in pile_design.",
    ],
    _lay_out,
)
