"""Wong's tables: what CP4, HDB, EC7 and Hong Kong allow one pile to carry."""

from collections.abc import Sequence
from dataclasses import replace

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.quantities import kind_of
from xlnsf.catalogue.sources import WONG_2011
from xlnsf.codes.load_tests import TestLoad
from xlnsf.methods.neutral_point import TOE_RULES
from xlnsf.templates import every_code, styles
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, printed, words
from xlnsf.templates.template import Template

_WIDTHS = [25, 9, 10, 9, 9, 9.5, 9, 9, 9]
_CODES = ["CP4/HDB", "EC7", "Hong Kong"]
_ETA, _SAFETY, _TEST = kind_of(q.Eta), kind_of(q.SafetyFactor), kind_of(TestLoad)
_ONLY_THE_SUM = "Back-figured as Qp + Qpsf, all put under the shaft"

# label, name, Wong's value, kind, source
_INPUTS = [
    ("Toe resistance", "toe", 0, kind_of(q.Toe), _ONLY_THE_SUM),
    ("Shaft below the neutral point", "shaft", 6610, kind_of(q.Shaft), "Back-figured from slides 52, 53, 62 and 64"),
    ("Drag load", "drag", 2800, kind_of(q.Drag), "Back-figured from the same slides"),
    ("Test load at 10 mm", "load_at_10mm", 3680, _TEST, "Back-figured from slide 63"),
    ("Test load at 25 mm", "load_at_25mm", 6280, _TEST, "Back-figured from slide 63"),
    ("η, close group", "eta_group", 0.67, _ETA, "Slide 42"),
    ("η, single pile or wide group", "eta_single", 1, _ETA, "Slide 42"),
]


def _difference(key: str = "ours", of: str = "printed", decimals: int = 0, when: str = "as_published") -> Column:
    formula = f'=IF(AND({when},ISNUMBER([{of}]),ISNUMBER([{key}])),[{key}]-[{of}],"")'
    return Column(f"{key}_difference", "Difference", formula, decimals)


def _by_safety_factor(
    sheet: Sheet, name: str, formula: str, unit: str, values: Sequence[int | None], when: str
) -> None:
    columns = [
        words("case", "Case", '="Fs = "&[fs]&", η = "&[eta]'),
        Column("fs", "Fs", [1.5, 2, 2.5] * 2, kind=_SAFETY),
        Column("eta", "η", ["=eta_single"] * 3 + ["=eta_group"] * 3, 2),
        Column("ours", f"Qc ({unit})", formula, 0, styles.RESULT),
        printed("printed", f"Printed ({unit})", values, 0),
        _difference(decimals=1, when=when),
        words("complies", "CP4 (slide 51)", '=IF([fs]<least_safety_factor,"does not comply","complies")', 3),
    ]
    sheet.table(name, columns)
    sheet.on_purpose(name, "ours", (0, 3), "safety_factor", 1.5)


def _by_test(sheet: Sheet, name: str, eta: str, suffix: str, values: Sequence[int]) -> None:
    proven = [f"=load_at_10mm{suffix}"] + [f"=load_at_25mm{suffix}"] * 2
    columns = [
        words("code", "Code", _CODES),
        Column("eta", "η", f"={eta}", 2),
        Column("proven", "Proven load (kN)", proven, 0),
        Column("ours", "Qc (kN)", f"=NSF_TEST_ALLOWABLE([code],[proven],drag{suffix},[eta])", 0, styles.RESULT),
        printed("printed", "Printed (kN)", values, 0),
        _difference(),
        Column("fs", "Implied Fs", '=IF([ours]>0,NSF_CP4_SAFETY_FACTOR([ours],toe,shaft,drag,[eta]),"no load")', 2),
    ]
    sheet.table(name, columns)


def _comparison(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Allowable load with negative skin friction: the codes compared")
    sheet.heading("Result")
    tests = "[load_test_group.ours:],[load_test_single.ours:]"
    sheet.verdict(
        "summary",
        '="CP4 allows "&ROUND(allowable_load,0)&" kN by calculation. The load test proves from "'
        f'&ROUND(MIN({tests}),0)&" to "&ROUND(MAX({tests}),0)&" kN, depending on the code and on η."',
    )
    allowable = "=NSF_CP4_ALLOWABLE(toe,shaft,drag,{},{})"
    sheet.step(
        "Allowable load, CP4", "Qc", "allowable_load", allowable.format("eta", "safety_factor"), "kN", "Slide 20", 0
    )
    sheet.heading("Inputs")
    for row in _INPUTS:
        sheet.input(*row)
    sheet.input("η for the result", "eta", 0.67, _ETA, "Wong recommends 0.67 with Fs = 2 (slide 67)")
    sheet.input("Fs for the result", "safety_factor", 2, _SAFETY, "CP4 asks for 2 or 2.5 (slide 20)")
    sheet.input("Least Fs under CP4", "least_safety_factor", 2, _SAFETY, "Slides 20 and 51")
    sheet.note(
        '=IF(as_published,"Back-figured inputs were solved from the printed results, so agreement with them is no '
        'independent validation.","These are not Wong\'s inputs, so no differences from his printed values are shown.")'
    )
    sheet.heading("Allowable load by Fs and η (slides 52, 53, 62 and 64)")
    values = [1620, 500, None, 2530, 1420, None]
    _by_safety_factor(sheet, "by_safety_factor", allowable.format("[eta]", "[fs]"), "kN", values, "as_published")
    sheet.heading("Allowable load from the load test, close group (slide 63)")
    _by_test(sheet, "load_test_group", "eta_group", "", [-80, 2520, 2200])
    sheet.heading("Allowable load from the same load test, single pile")
    _by_test(sheet, "load_test_single", "eta_single", "", [])
    sheet.note(
        "CP4 and HDB allow 10 mm at Qc + 2ηQnsf. EC7 (Qc + 2ηQnsf) and Hong Kong (2Qc + ηQnsf) set no limit: 25 mm is "
        "Wong's assumption. His own table for η = 1 rests on other inputs, and is on the next sheet. His slides 57 and "
        "63 differ on EC7's test load: 63 uses η, as here, and 57 has none."
    )
    series = [
        Series(label, "[load_test_group.code:]", f"[load_test_{case}.ours:]")
        for label, case in (("Close group", "group"), ("Single pile", "single"))
    ]
    sheet.plot(Chart("column", "Working load that the test proves", "", "Qc (kN)", series), rows=10)


def _other_tables(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Wong's other tables")
    sheet.heading("Allowable load from a load test with η = 1, as printed (slide 61)")
    odd = "Back-figured. It is 0.85 × 2800, which no other slide uses"
    sheet.input("Drag load", "drag_slide_61", 2380, kind_of(q.Drag), odd)
    sheet.input("Test load at 10 mm", "load_at_10mm_slide_61", 3780, _TEST, "Back-figured; slide 63 needs 3680")
    sheet.input("Test load at 25 mm", "load_at_25mm_slide_61", 6380, _TEST, "Back-figured; slide 63 needs 6280")
    _by_test(sheet, "load_test_slide_61", "eta_single", "_slide_61", [-980, 1620, 2000])
    sheet.heading("The factor of safety that each load implies (slides 62 and 64)")
    columns = [
        words("code", "Load from", ["EC7", "Hong Kong", "CP4 by calculation"] * 2),
        Column("load", "Qc (kN)", [1620, 2000, 500, 2520, 2200, 1420], kind=kind_of(q.Load)),
        Column("eta", "η", ["=eta_single"] * 3 + ["=eta_group"] * 3, 2),
        Column("ours", "Fs", "=NSF_CP4_SAFETY_FACTOR([load],toe,shaft,drag,[eta])", 3, styles.RESULT),
        printed("printed", "Printed", [1.5, 1.37, 2, 1.5, 1.62, 2], 2),
        _difference(decimals=3),
        printed("settlement", "Printed settlement (mm)", [13, 16, 8, 20, 17, 12], 0),
    ]
    sheet.table("implied_safety_factor", columns)
    sheet.note("The settlements rest on a soil profile that the text of the talk lacks, so they are not calculated.")
    sheet.heading("Allowable load by Fs and η, in tonnes (slide 44)")
    for label, name, value, alias in (("Toe resistance", "toe", 0, q.Toe), ("Shaft", "shaft", 802, q.Shaft)):
        sheet.input(label, f"{name}_tonnes", value, replace(kind_of(alias), unit="t"), "Back-figured, as a sum only")
    sheet.input("Drag load", "drag_tonnes", 282, replace(kind_of(q.Drag), unit="t"), "Back-figured")
    sheet.input("Weight of a tonne", "tonne", 9.81, Quantity("g", "kN/t", "weight of a tonne", q.POSITIVE))
    formula = "=NSF_CP4_ALLOWABLE(toe_tonnes*tonne,shaft_tonnes*tonne,drag_tonnes*tonne,[eta],[fs])/tonne"
    _by_safety_factor(sheet, "by_safety_factor_tonnes", formula, "t", [253, 119, 39, 346, 212, 132], "as_published")
    _neutral_points(sheet)
    _self_weight(sheet)
    sheet.printed_rows = sheet.row - 1
    sheet.heading("Wong's inputs, to tell whether the first sheet still holds them. These are not printed")
    columns = [
        words("input", "Input", [row[0] for row in _INPUTS]),
        Column("now", "Now", [f"={row[1]}" for row in _INPUTS]),
        Column("wong", "Wong's", [row[2] for row in _INPUTS], style=styles.PRINTED),
    ]
    sheet.table("wong", columns, named=False)
    sheet.flag("All as published", "as_published", "=SUMPRODUCT(--([wong.now:]<>[wong.wong:]))=0")


def _neutral_points(sheet: Sheet) -> None:
    sheet.heading("Neutral point (slides 8 to 11)")
    sheet.input("Thickness of settling soil", "thickness", 20, kind_of(q.Thickness), "For a floating pile, its length")
    columns = [
        words("toe", "Toe", list(TOE_RULES.options)),
        Column("lower", "Ln/Ls, lower", '=NSF_NEUTRAL_FACTOR([toe],"lower")', 2, styles.RESULT),
        printed("printed_lower", "Printed", [0.6, 1, 0.6, 0.7, 0.9, 0.95, 1], 2),
        Column("upper", "Ln/Ls, upper", '=NSF_NEUTRAL_FACTOR([toe],"upper")', 2, styles.RESULT),
        printed("printed_upper", "Printed", [0.6, 1, 0.6, 0.9, 1, 0.95, 1], 2),
        Column("difference", "Difference", "=ABS([lower]-[printed_lower])+ABS([upper]-[printed_upper])", 2),
        Column("shallow", "Ln, lower (m)", '=NSF_NEUTRAL_DEPTH([toe],thickness,"lower")', 1),
        Column("deep", "Ln, upper (m)", '=NSF_NEUTRAL_DEPTH([toe],thickness,"upper")', 1),
    ]
    sheet.table("neutral_point", columns)
    sheet.note("Dense sand means N ≥ 50. Wong's chart for looser sand is not in the text: use equilibrium, or a depth.")


def _self_weight(sheet: Sheet) -> None:
    sheet.heading("Buoyant weight of the pile above the neutral point (slide 21)")
    weight = Quantity("γ′", "kN/m³", "buoyant unit weight of the pile", q.POSITIVE)
    sheet.input("Buoyant unit weight", "pile_unit_weight", 14, weight, "Back-figured")
    columns = [
        words("pile", "Pile", ["Square", "Round"]),
        Column("size", "Size (m)", [0.3, 1.2], kind=kind_of(q.Size)),
        Column("length", "Ln (m)", [20, 30], kind=kind_of(q.Length)),
        Column("area", "Area (m²)", '=IF([pile]="Square",1,PI()/4)*[size]^2', 3),
        Column("weight", "W′ (kN)", "=NSF_PILE_WEIGHT([area],[length],pile_unit_weight)", 0, styles.RESULT),
        Column("ours", "W′ (t)", "=[weight]/tonne", 1),
        printed("printed", "Printed, about (t)", [2.5, 50], 1),
        _difference(decimals=1),
    ]
    sheet.table("self_weight", columns)


def _lay_out(layout: Layout) -> None:
    _comparison(layout.sheet("Comparison", _WIDTHS))
    _other_tables(layout.sheet("Other tables", _WIDTHS))
    every_code.lay_out(layout)


TEMPLATE = Template(
    "code_comparison",
    "The codes compared on one pile, after Wong (2011)",
    "Shows how far the allowable load on a pile with drag depends on the code, on the factor of safety and on η. "
    "It opens on Wong's example, with his printed values beside ours. Its last sheet puts a made-up pile under CP4, "
    "Eurocode 7, Hong Kong 2017, JGJ 94, NEN 9997-1 and AASHTO.",
    [
        "On Comparison, give your own toe resistance, shaft friction below the neutral point, and drag.",
        "If the pile was tested, give the loads that it carried at 10 mm and at 25 mm.",
        "Choose η and Fs for the result. The tables show the other choices.",
        "The sheet Every code stands apart from Wong's tables. It puts one pile in layered ground under each "
        "code: give the layers, the pile and each code's design choices there.",
    ],
    [
        WONG_2011,
        "In his tables, CP4:2003, the HDB rule, Eurocode 7 and Hong Kong's code of 2004 are as Wong gives them.",
        "On Every code, only Hong Kong's code of 2017 was read at first hand. The others are from secondary sources.",
    ],
    [
        "The text of the talk has lost its figures, so the example's inputs are back-figured from its results.",
        "Fs = 1.5 is shown for comparison only: it does not comply with CP4.",
        "Wong's tables are of the geotechnical check with drag alone. CP4 also asks for a structural check, and "
        "for one against plunging without drag.",
    ],
    _lay_out,
)
