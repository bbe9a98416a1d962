"""How far a pile settles in settling ground, by load transfer."""

from typing import Any

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.quantities import kind_of
from xlnsf.catalogue.sources import RAISON_2012, WONG_2011
from xlnsf.codes.checks import SETTLEMENT
from xlnsf.codes.comparison import HEADER
from xlnsf.inputs.labels import PILE
from xlnsf.templates import site_inputs, styles
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, once_inputs_fit, words
from xlnsf.templates.template import Template

_POINTS = 40
_COMPRESSION = ("settlement", "new", "mv", "cc", "cr", "e0", "ocr", "cv", "drains")
_SOFT: list[dict[str, Any]] = [
    {"new": "yes"},
    {"cc": 0.6, "cr": 0.08, "e0": 1.7, "ocr": 1.3, "cv": 2},
    {"mv": 0.2, "cv": 6},
    {},
]
_AS_IN_DESIGN = (
    "shape",
    "size",
    "perimeter",
    "area",
    "wall",
    "section_area",
    "toe_area",
    "length",
    "cutoff",
    "excavation",
    "water_depth",
    "gamma_w",
    "surcharge",
    "load",
)
_MEANINGS = {name: site_inputs.MEANINGS[name] for name in (*_AS_IN_DESIGN, "toe_resistance", "toe_zone")} | {
    "allowable_settlement": "Of the head: what the structure can take",
    "modulus": "Long-term Young's modulus; or leave it blank and give EA",
    "ea": "Axial stiffness",
    "shaft_slip": "Movement against the soil that mobilises the full friction: a few mm (Wong, slide 3)",
    "toe_slip": "The same for the toe, best taken from a load test",
    "curve": "A hyperbolic spring starts as stiff as the bilinear one, and is half mobilised at its slip",
    "water_depth_before": "Before the works, but below final ground level. Blank: it has not moved",
    "years": "When to look. Blank gives the final settlement",
    "neutral": "The rule of thumb, for the comparison and for the allowable loads",
    "bound": site_inputs.MEANINGS["bound"],
    "toe_mobilisation": "For the plane by equilibrium only",
}
_EXAMPLE = site_inputs.EXAMPLE_PILE | {"modulus": 25, "shaft_slip": 5, "toe_slip": 20, "curve": "bilinear"}
_EXAMPLE |= {"neutral": "dense sand", "allowable_settlement": 25}
_WONG = [(factor, eta) for eta in (1, 0.67) for factor in (1.5, 2, 2.5)]


def _inputs(sheet: Sheet) -> None:
    sheet.label_span, sheet.one_page = 2, True
    sheet.title("Downdrag: the settlement of a pile in settling ground")
    sheet.heading("Result")
    numbers = '": the head settles "&FIXED(head_settlement,1)&" mm, against "&allowable_settlement&" mm allowed."'
    undone = '" Not checked: the capacity of the ground, and the section."'
    warned = 'IF(remarks="",""," Read the warning below.")'
    is_decided = 'OR(settlement_check="PASS",settlement_check="FAIL")'
    with_reason = 'SUBSTITUTE(settlement_check,"not checked","NOT CHECKED")&"."'
    verdict = (
        '=IF(ISERROR(settlement_check),"NOT CHECKED: see the line below.",'
        f"IF({is_decided},settlement_check&{numbers}&{undone}&{warned},{with_reason}))"
    )
    sheet.verdict("verdict", once_inputs_fit(verdict))
    refused = "AND(ISERROR(settlement_check),ISNUMBER(head_settlement))"
    said = f'=IF({refused},NSF_REMARKS("compare_codes",layers,pile,"fhwa"),NSF_REMARKS("downdrag",layers,pile))'
    sheet.sentence("remarks", said, 4)
    sheet.step("Settlement of the head", "w", "head_settlement", "=NSF_DOWNDRAG(layers,pile)", "mm", "By load transfer")
    sheet.step(
        "Settlement of the ground",
        "s",
        "ground_settlement",
        "=NSF_SOIL_SETTLEMENT(layers,pile,0)",
        "mm",
        "At its surface",
        0,
    )
    sheet.step(
        "Greatest axial force",
        "N",
        "greatest_force",
        "=NSF_DOWNDRAG_FORCE(layers,pile)",
        "kN",
        "Load and drag, unfactored",
        0,
    )
    sheet.step(
        "Neutral plane",
        "zn",
        "neutral_plane",
        "=NSF_DOWNDRAG_PLANE(layers,pile)",
        "m",
        "Where pile and soil settle alike",
        2,
    )
    # The row of settlement is the same under every code. FHWA is named since it alone does not read `neutral`.
    check = '=VLOOKUP("{}",NSF_COMPARE_CODES(layers,pile,"fhwa"),{},FALSE)'
    sheet.remark(
        "With the adverse cases", "settlement_check", check.format(SETTLEMENT.code, HEADER.index("verdict") + 1)
    )
    sheet.heading("Layers, from final ground level down")
    rows = [layer | soft for layer, soft in zip(site_inputs.EXAMPLE_LAYERS, _SOFT, strict=True)]
    site_inputs.layers_table(sheet, (*site_inputs.COLUMNS, *_COMPRESSION), rows, site_inputs.ROW_METHODS)
    sheet.note(
        "Either type the settlement at the top of each layer, or give mv, or Cc and e0 (with Cr and today's OCR), and "
        "mark fresh fill as new. With years, give cv, and the faces through which the stratum drains (blank: both)."
    )
    sheet.heading("Pile, water, load and springs")
    site_inputs.pile_table(sheet, _MEANINGS, _EXAMPLE)
    sheet.check_inputs({"allowable_settlement": "TRUE"}, only_needed=True)


def _comparison(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Neutral planes, and Wong's comparison on this ground")
    sheet.heading("The neutral plane, three ways")
    balanced = "layers,in_equilibrium"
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
    ]
    sheet.table("planes", columns)
    sheet.heading("Allowable load under CP4, and the settlement under it (after Wong, slides 44 to 54)")
    sheet.step("Toe resistance", "Qp", "toe", "=NSF_TOE_RESISTANCE(layers,pile)", "kN", "", 0)
    sheet.step(
        "Shaft below the plane", "Qpsf", "shaft", "=NSF_SHAFT_RESISTANCE(layers,pile)", "kN", "By the rule of thumb", 0
    )
    sheet.step("Drag load", "Qnsf", "drag", "=[planes.drag#0]", "kN", "By the rule of thumb", 0)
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
    sheet.array("by_safety_factor", "=NSF_DOWNDRAG(layers,at_allowable_loads)", "settlement", "settlement")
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
        rows=25,
    )


def _profile(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Down the pile")
    sheet.heading("Settlement and force")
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
    sheet.title("The same pile, changed for the comparisons")

    def columns(changed: str, formula: str) -> list[Column]:
        cells = {name: f'=IF({name}="","",{name})' for name in _MEANINGS} | {changed: formula}
        small = styles.CALCULATED | {"shrink": True}
        return [
            Column(name, site_inputs.header(PILE, name), cell, 0 if name == "load" else None, small)
            for name, cell in cells.items()
        ]

    sheet.heading("With the plane by equilibrium")
    sheet.table("in_equilibrium", columns("neutral", "equilibrium"), 1)
    sheet.heading("Under each allowable load")
    loads = columns("load", "=[by_safety_factor.load]")
    sheet.table("at_allowable_loads", loads, len(_WONG), blank_if="[by_safety_factor.load]<0")


def _lay_out(layout: Layout) -> None:
    widths = [17, 9.5, 7, 7.5, 6.5, *[4.8] * 6, 6.5, 6, 5.5, 4.5, 4.5, 6.5, 8, 11, 9.5, 4.5, 7.5, *[4.5] * 4, 8, 6]
    _inputs(layout.sheet("Downdrag", widths, landscape=True))
    _comparison(layout.sheet("Comparison", [27, *[11] * 6]))
    _profile(layout.sheet("Profile", [14] * 6))
    _variants(layout.sheet("Variants", [8.5] * len(_MEANINGS), landscape=True))


TEMPLATE = Template(
    "downdrag",
    "The settlement of a pile in settling ground",
    "Treats negative skin friction as the settlement problem that Wong says it is. It finds how far the ground and the "
    "pile settle, and where the neutral plane really lies. It opens on a made-up example, that of pile_design.",
    [
        "On Downdrag, give the layers as in pile_design, and either their settlement or their compressibility.",
        "Give the pile, its stiffness, the two slips and the allowable settlement.",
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
        "It checks settlement alone. For the capacity of the ground and the section, use pile_design.",
        "The springs have no unloading history, and there is no creep. The load and the settlement act together.",
        "The pile is single, elastic and weightless. The springs do not act on each other.",
        "The result is only as good as the slips, above all the toe's. Take them from a load test where you can.",
        "All the settlement is taken to come after the pile is in place. If some came before, type in the rest.",
    ],
    _lay_out,
)
