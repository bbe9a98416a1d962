"""Raison's worked example of EC7 with the UK National Annex."""

from dataclasses import replace
from typing import Any, NamedTuple

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.quantities import kind_of
from xlnsf.catalogue.sources import RAISON_2012
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.templates import ec7_printed, styles
from xlnsf.templates.layout import Chart, Column, Entry, Layout, Series, Sheet, once_inputs_fit, printed, words
from xlnsf.templates.site_inputs import header
from xlnsf.templates.template import Template

_LEVEL = Quantity("", "mOD", "level", q.ANY)
_TAN = Quantity("tan δ", "", "tangent of the interface angle")
_KS, _WEIGHT = replace(kind_of(q.EarthPressure), symbol="Ks"), kind_of(q.UnitWeight)

# label, name, value, kind, source
_INPUTS: list[tuple[str, str, Any, Any, str]] = [
    ("Platform and cut-off", "platform", 2, _LEVEL, "The load test was made before the fill was placed"),
    ("Top of the clay", "clay_top", 0, _LEVEL, ""),
    ("Top of the sand", "sand_top", -8, _LEVEL, ""),
    ("Base of the sand", "sand_base", -15, _LEVEL, ""),
    ("Toe", "toe_level", -11, _LEVEL, ""),
    ("Water table", "water_level", 0, _LEVEL, ""),
    ("Side of the square pile", "size", 0.35, kind_of(q.Size), ""),
    ("Design load", "design_load", 450, replace(kind_of(q.Load), symbol="Fd"), ""),
    ("Water", "gamma_w", 9.8, _WEIGHT, ""),
    ("Fill", "fill_weight", 16, _WEIGHT, ""),
    ("Fill", "fill_ks", 0.88, _KS, ""),
    ("Fill", "fill_tan", 0.464, _TAN, "Printed as a design value, 0.58; this is that over 1.25"),
    ("Clay", "clay_weight", 17.5, _WEIGHT, ""),
    ("Clay, short term", "clay_cu", 35, kind_of(q.UndrainedStrength), ""),
    ("Clay, short term", "clay_alpha", 1, kind_of(q.AdhesionFactor), "Printed for drag as a design value, 1.4"),
    ("Clay, long term", "clay_c", 8, kind_of(q.Cohesion), "Printed as a design value, 10"),
    ("Clay, long term", "clay_ks", 0.83, _KS, ""),
    ("Clay, long term", "clay_tan", 0.288, _TAN, "Printed as a design value, 0.36"),
    ("Sand", "sand_weight", 19, _WEIGHT, ""),
    ("Sand", "sand_ks", 1.5, _KS, ""),
    ("Sand", "sand_tan", 0.7, _TAN, ""),
    ("Sand", "sand_phi", 35, kind_of(q.FrictionAngle), ""),
    ("Sand", "sand_nq", 33.2, kind_of(q.BearingFactor), "As printed. Clear it for the exact 33.30"),
    ("Cap on the shaft", "shaft_cap", 500, kind_of(q.UnitFriction), ""),
    ("Cap on the base", "base_cap", 15_000, kind_of(q.UnitToeResistance), ""),
    ("Model factor", "model_factor", 1.2, kind_of(q.ModelFactor), "With a load test to failure"),
]
_FILL = {"name": "Granular fill", "top": "platform", "base": "clay_top", "unit_weight": "=fill_weight"}
_FILL |= {"beta": "=fill_ks*fill_tan", "drainage": "drained", "settles": "yes"}
_CLAY = {"name": "Soft clay", "top": "clay_top", "base": "sand_top", "unit_weight": "=clay_weight", "settles": "yes"}
_UNDRAINED = _CLAY | {"alpha": "=clay_alpha", "cu": "=clay_cu", "drainage": "undrained"}
_DRAINED = _CLAY | {"beta": "=clay_ks*clay_tan", "c": "=clay_c", "drainage": "drained"}
_SAND = {"name": "Sand", "top": "sand_top", "base": "sand_base", "unit_weight": "=sand_weight", "settles": "no"}
_SAND |= {"beta": "=sand_ks*sand_tan", "phi": "=sand_phi", "nq": '=IF(sand_nq="","",sand_nq)', "drainage": "drained"}
_SAND |= {"qb_limit": "=base_cap", "toe_method": "brinch hansen"}
_COLUMNS = ("name", "top", "base", "unit_weight", "beta", "c", "alpha", "cu", "fs_limit", "phi", "nq", "qb_limit")


class _Case(NamedTuple):
    title: str
    key: str
    layers: list[dict[str, str]]
    printed: ec7_printed.Printed

    @property
    def tables(self) -> str:
        return f"{self.key}_layers,{self.key}_pile"


_CASES = [
    _Case("Load test", "test", [_UNDRAINED | {"settles": "no"}, _SAND], ec7_printed.LOAD_TEST),
    _Case("Short term", "short", [_FILL, _UNDRAINED, _SAND], ec7_printed.SHORT_TERM),
    _Case("Long term", "long", [_FILL, _DRAINED, _SAND], ec7_printed.LONG_TERM),
]
_FORCES = {
    "Shaft, Qs": "=NSF_SHAFT_RESISTANCE({tables})",
    "Base, Qb": "=NSF_TOE_RESISTANCE({tables})",
    "Ultimate, Qult": "=[{key}#0]+[{key}#1]",
    "Characteristic shaft, Rsk": "=[{key}#0]/model_factor",
    "Characteristic base, Rbk": "=[{key}#1]/model_factor",
    "Characteristic drag": "=NSF_DRAG_LOAD({tables})",
    "Design drag": "=NSF_EC7_DRAG_LOAD({tables})",
    "Design resistance, Rcd": "=NSF_EC7_RESISTANCE([{key}#0],[{key}#1],[{key}#6],model_factor,gamma_s,gamma_b)",
    "In tension, Rtd": "=NSF_EC7_TENSION([{key}#0],model_factor,gamma_t)",
}


def _beside(key: str, title: str, formula: Any, values: Any, decimals: int) -> list[Column]:
    return [
        Column(key, title, formula, 1, styles.RESULT),
        printed(f"{key}_printed", "Printed", values, decimals),
        Column(f"{key}_difference", "Diff.", f'=IF([{key}_printed]="","",[{key}]-[{key}_printed])', 1),
    ]


def _summary(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Negative shaft friction to EC7: Raison's example")
    sheet.heading("Result")
    undone = '" Not checked: the section and settlement."'
    outcome = f'=IF(design_load<=design_resistance,"PASS","FAIL")&": "&comparison&{undone}'
    sheet.verdict("verdict", once_inputs_fit(outcome))
    sheet.step(
        "Design resistance",
        "Rcd",
        "design_resistance",
        "=MIN([forces.short#7],[forces.long#7])",
        "kN",
        "The lesser of the short and the long term",
        0,
    )
    columns = [words("what", "kN", list(_FORCES))]
    for case in _CASES:
        formulas = [formula.format(tables=case.tables, key=case.key) for formula in _FORCES.values()]
        columns += _beside(case.key, case.title, formulas, case.printed.forces, 0)
    sheet.table("forces", columns)
    sheet.note(
        "Erratum: Raison's summary page gives the long-term drag as 316 kN (characteristic) and 395 kN (design). His "
        "full output gives 345 kN, and so does his own Rcd of 690 kN; over 1.25 that is 276 kN. The table shows his "
        "316 and his 345. The printed values belong to his inputs, and do not follow yours."
    )
    sheet.heading("Characteristic inputs")
    for row in _INPUTS:
        sheet.input(*row)
    sheet.heading("UK National Annex, set R4, settlement verified")
    for part, symbol in (("shaft", "γs"), ("base", "γb"), ("tension", "γt")):
        formula = f'=NSF_EC7_FACTOR("{part}","driven","R4","UK","yes")'
        sheet.step(part.capitalize(), symbol, f"gamma_{symbol[1]}", formula, "", "As Raison prints it", 2)
    offset = Quantity("", "m", "distance above a boundary", q.POSITIVE)
    sheet.input("Just above a boundary", "just_above", 1e-6, offset, "Where the upper layer's last row is read")
    sheet.check_inputs({name: "TRUE" for name in sheet.inputs if name != "sand_nq"})
    sheet.printed_rows = sheet.row - 1
    sheet.heading("The words of the verdict. These are not printed")
    sheet.remark(
        "Load against resistance",
        "comparison",
        '="Fd = "&design_load&" kN, against Rcd = "&ROUND([forces.short#7],0)&" kN in the short term and "'
        '&ROUND([forces.long#7],0)&" kN in the long term."',
    )


def _tables(sheet: Sheet, case: _Case) -> None:
    ground = case.layers[0]["top"]
    sheet.heading("Layers and pile, from the first sheet")
    rows = [
        r | {"top": f"={ground}-{r['top']}", "base": f"={ground}-{r['base']}", "fs_limit": "=shaft_cap"}
        for r in case.layers
    ]
    columns = [
        Column(name, header(LAYERS, name), [row.get(name) for row in rows], is_text=name not in _COLUMNS[1:])
        for name in (*_COLUMNS, "settles", "drainage", "toe_method")
    ]
    sheet.table(f"{case.key}_layers", columns)
    pile = {"shape": "square", "size": "=size", "length": f"={ground}-toe_level", "neutral": "base"}
    pile |= {"water_depth": f"={ground}-water_level", "gamma_w": "=gamma_w"}
    for name, value in pile.items():
        label = sheet.put(1, Entry(header(PILE, name).replace("Neutral (m)", "Neutral"), styles.LABEL))
        sheet.put(2, Entry(value, styles.CALCULATED | {"align": "right"}))
        sheet.row += 1
    sheet.layout.names[f"{case.key}_pile"] = label._replace(top=sheet.row - len(pile), right=2)
    of = f"{case.key}_layers"
    factor = f'=IF([{of}.settles]="yes",-NSF_EC7_DESIGN_DRAG(1,[{of}.drainage]),1)'
    columns = [
        words("name", "Layer", f"=[{of}.name]"),
        Column("force", "Friction (kN)", f"=NSF_SHAFT_FRICTION({case.tables},[{of}.top],[{of}.base])", 1),
        Column("factor", "Factor", factor, 2),
        Column("design", "Design (kN)", "=[factor]*[force]", 1),
        Column("above", "Above (kN)", "=SUM([design^])-[design]", 1),
    ]
    sheet.table(f"{case.key}_by_layer", columns, len(rows))


def _depths(sheet: Sheet, case: _Case) -> None:
    table = f"{case.key}_depths"
    series = [
        Series("Calculated", f"[{table}.total:]", f"[{table}.depth:]"),
        Series("Printed", f"[{table}.total_printed:]", f"[{table}.depth:]", "points"),
    ]
    sheet.plot(Chart("depth", "Total shaft friction", "kN", "Depth (m)", series), rows=16)
    sheet.heading("Down the pile, with drag as a negative design value", new_page=True)
    figures, tops = case.printed, f"[{case.key}_layers.top:]"

    def of(key: str) -> str:
        return f"INDEX([{case.key}_by_layer.{key}:],MATCH([depth],{tops},1))"

    depth = f"={case.layers[0]['top']}-[level]-IF([level]=[level+1],just_above,0)"
    total = f"={of('above')}+{of('factor')}*NSF_SHAFT_FRICTION({case.tables},LOOKUP([depth],{tops}),[depth])"
    columns = [
        Column("level", "Level (mOD)", figures.level, 2, kind=_LEVEL),
        Column("depth", "Depth (m)", depth, 2),
        *_beside("stress", "σ′v (kPa)", f"=NSF_SIGMA_V({case.tables},[depth])", figures.stress, 1),
        *_beside("water", "u (kPa)", "=gamma_w*MAX(water_level-[level],0)", figures.water, 1),
        *_beside("fs", "fs (kPa)", f"={of('factor')}*NSF_UNIT_FRICTION({case.tables},[depth])", figures.friction, 1),
        *_beside("total", "Total (kN)", total, figures.total, 1),
    ]
    sheet.table(table, columns)


def _lay_out(layout: Layout) -> None:
    _summary(layout.sheet("Summary", [24, *[8] * 9]))
    for case in _CASES:
        sheet = layout.sheet(case.title, [15, *[8.7] * 12, 10, 13], landscape=True)
        sheet.title(f"Raison's example: {case.title.lower()}")
        _tables(sheet, case)
        _depths(sheet, case)


TEMPLATE = Template(
    "ec7_example",
    "A driven pile to EC7 with the UK annex, after Raison (2012)",
    "Reproduces Raison's three sheets (load test, short term, long term) from characteristic inputs, with his "
    "printed values beside ours.",
    [
        "On Summary, change the levels, the soil or the design load. The other sheets follow.",
        "The levels of the depth tables are inputs too. For a profile of other layers, use the pile_design template.",
    ],
    [RAISON_2012],
    [
        "Raison prints the drag parameters as design values. The characteristic ones here are those over 1.25, or over "
        "1.4 for α, and the factor is applied again to the drag.",
        "He names Brinch Hansen's method without its equations. The forms used here give his printed sc·dc. His Nq "
        "does not include them, so the sand's toe method is brinch hansen.",
        "The verdict is his check of the ground in DA1-2 alone, with no adverse case. For a design, use pile_design.",
        "The neutral plane is at the base of the clay, which is his worst case.",
    ],
    _lay_out,
)
