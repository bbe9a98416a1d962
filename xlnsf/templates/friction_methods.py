"""Obma and Gasaluck's Table 5: the sand methods against the friction measured on one bored pile."""

from typing import Any, NamedTuple

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.catalogue.quantities import kind_of
from xlnsf.catalogue.sources import OBMA_2015
from xlnsf.templates import styles
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, printed, words
from xlnsf.templates.template import Template

_INTERVALS, _PUBLISHED = 6, 3


class _Method(NamedTuple):
    number: str
    function: str
    printed: tuple[float, float, float]
    remark: str = ""

    @property
    def label(self) -> str:
        return f"{self.number} {CATALOGUE[self.function].source.after or 'Das, with K from the OCR'}"


_UNEXPLAINED = "Unexplained: the stated equation does not give the printed row."
_METHODS = [
    _Method("[5]", "fs_touma_reese", (26.14, 41.47, 50.18)),
    _Method("[6]", "fs_meyerhof", (5.17, 15.13, 25.92)),
    _Method("[7]", "fs_quiros_reese", (12.92, 37.81, 64.79)),
    _Method("[8]", "fs_reese_wright", (14.47, 42.35, 72.57)),
    _Method("[9]", "fs_coyle_castello", (4, 11.5, 22), "Needs K from a chart that the text lacks."),
    _Method("[10]", "fs_davies_chan", (14, 48, 102)),
    _Method("[11]", "fs_decourt_1982", (26.71, 59.27, 94.56), "With 9.81 kPa per t/m²."),
    _Method("[12]", "fs_gwizdala", (15.5, 45.38, 77.75)),
    _Method("[13]", "fs_bazaraa_kurkur", (10.13, 45.38, 103.67), "10.13 is a misprint for 10.33."),
    _Method("[14]", "fs_reese_oneill", (13.33, 63.89, 93.91), _UNEXPLAINED + " Its cap of 2 ksf is read as 2 tsf."),
    _Method("[15]", "fs_prakash_sharma", (11.86, 21.79, 31.56)),
    _Method("[16]", "fs_decourt_1995", (7.95, 17.01, 26.83)),
    _Method("[17]", "fs_brown", (37.38, 69.12, 100.37), "The table used K = 1; the paper states 0.5."),
    _Method("[18]", "fs_oneill_reese", (12.12, 61.25, 95.84), _UNEXPLAINED + " Its 0.1354 is for feet."),
    _Method("[19]", "fs_submaneewong", (5.79, 15.7, 27.31), "Needs the points of a chart that the text lacks."),
    _Method("[20]", "fs_das", (17.88, 31.66, 45.28), "The table used K = 1 − sin(0.8φ′), not the stated 1 − sin φ′."),
    _Method("Eq. 3", "fs_das_ocr", (22.04, 52.41, 70.68), _UNEXPLAINED),
    _Method("[21]", "fs_chen", (13.06, 23.11, 33.05), "The table is 0.73 × its own row [20], not the stated equation."),
]
_ROW = {method.number: row for row, method in enumerate(_METHODS)}
_FORCE = Quantity("Q", "kN", "axial force at the gauge")

# key, header, Obma's values, kind
_SOIL: list[tuple[str, str, list[Any], Any]] = [
    ("top", "Top (m)", [2, 8, 12], kind_of(q.Depth)),
    ("base", "Base (m)", [8, 12, 18], kind_of(q.Depth)),
    ("n", "SPT N", [5.167, 15.125, 25.917], kind_of(q.BlowCount)),
    ("sigma_v", "σ′v at mid-depth (kPa)", [70, 120, 170], kind_of(q.EffectiveStress)),
    ("phi", "φ′ (°)", [28.1, 29.94, 30.56], kind_of(q.FrictionAngle)),
    ("density", "Density", ["loose", "medium dense", "dense"], kind_of(q.Density)),
    ("k", "K for [9]", [], kind_of(q.EarthPressure)),
    ("friction", "Measured fs (kPa)", [15.11, 38.75, 175.7], kind_of(q.UnitFriction)),
    ("load_top", "or force at top (kN)", [], _FORCE),
    ("load_base", "and at base (kN)", [], _FORCE),
]


def _friction(method: _Method, i: int) -> str:
    function = CATALOGUE[method.function]
    cells = {"depth": f"[intervals.depth#{i}]", "chart_phi": "[chart.phi:]", "chart_beta": "[chart.beta:]"}
    arguments = [cells.get(a.name, f"[soil.{a.name}#{i}]") for a in function.arguments if not a.optional]
    blank = f'[intervals.depth#{i}]=""'
    needs = {"[9]": f'[soil.k#{i}]=""', "[19]": "COUNT([chart.beta:])=0"}.get(method.number)
    return f'=IF({f"OR({blank},{needs})" if needs else blank},"",{function.cell_name}({",".join(arguments)}))'


def _scores(count: int, key: str, measured: str) -> list[Column]:
    """How far a row lies from the measurements. A method that lacks an interval gets no score.

    `measured` is the placeholder of a measurement, with {} for the interval.
    """

    def mean(term: str) -> str:
        pairs = [(f"[{key}{i}]", measured.format(i)) for i in range(count)]
        terms = "+".join(f'IF({m}="",0,{term.format(ours=ours, measured=m)})' for ours, m in pairs)
        return f"({terms})/[count]"

    has_all = f"[count]<{'COUNT([intervals.depth:])' if count == _INTERVALS else count}"
    formulas = {
        "log": ("RMS log ratio", f"SQRT({mean('LN({ours}/{measured})^2')})", 3),
        "rmse": ("RMSE (kPa)", f"SQRT({mean('({ours}-{measured})^2')})", 1),
        "percent": ("Mean error (%)", f"100*{mean('ABS({ours}/{measured}-1)')}", 1),
    }
    return [Column("count", "Values", f"=COUNT([{key}0]:[{key}{count - 1}])", 0)] + [
        Column(name, header, f'=IF(OR([count]=0,{has_all}),"",{formula})', decimals)
        for name, (header, formula, decimals) in formulas.items()
    ]


def _inputs(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Shaft friction in sand: methods against measurement")
    sheet.heading("Result")
    best = (
        '="Closest to the measurements: "&[ranking.method#0]&", with an RMS log ratio of "&ROUND([ranking.log#0],2)&"."'
    )
    sheet.verdict("summary", best, 1)
    sheet.note("These methods are for resistance. They tend to err low, which is unsafe for drag.")
    sheet.heading("Soil and measurements: one row per interval between gauges")
    numbers = words("interval", "Interval", [f"Interval {i + 1}" for i in range(_INTERVALS)])
    sheet.table("soil", [numbers, *(Column(key, header, cells, kind=kind) for key, header, cells, kind in _SOIL)])
    sheet.note(
        "Give the measured friction, or the two forces. The example's N, σ′v and φ′ are back-figured from Table 5 (the "
        "boring logs give less σ′v), so agreement with that table is no independent validation."
    )
    sheet.input("Diameter of the pile", "diameter", 1.2, kind_of(q.Size), "Used with the gauges' forces")
    sheet.heading("Submaneewong's chart of β against φ′, for method [19] (optional)")
    columns = [
        words("point", "Point", [f"Point {i + 1}" for i in range(6)]),
        Column("phi", "φ′ (°)", kind=kind_of(q.FrictionAngle)),
        Column("beta", "β", kind=kind_of(q.Beta)),
    ]
    sheet.table("chart", columns)
    sheet.heading("Measured friction, and the three closest methods (kPa)")
    gauges = "NSF_FS_MEASURED([soil.load_top],[soil.load_base],diameter,[soil.base]-[soil.top])"
    closest = "=INDEX([methods.fs0#0]:[methods.fs{}#17],[ranking.row#{}],ROWS([depth^]))"
    columns = [
        words("interval", "Interval", '=[soil.top]&" to "&[soil.base]&" m"'),
        Column("depth", "Mid-depth (m)", "=IF([soil.base]>[soil.top],([soil.top]+[soil.base])/2,NA())", 1),
        Column("measured", "Measured", f'=IF([soil.friction]="",{gauges},[soil.friction])', 2, styles.RESULT),
        *(
            Column(f"best{i}", name, closest.format(_INTERVALS - 1, i), 2)
            for i, name in enumerate(("1st", "2nd", "3rd"))
        ),
    ]
    sheet.table("intervals", columns, _INTERVALS, "COUNTA([soil.top]:[soil.load_base])=0")
    series = [Series("Measured", "[intervals.interval:]", "[intervals.measured:]")]
    series += [Series(f"[ranking.method#{i}]", "[intervals.interval:]", f"[intervals.best{i}:]") for i in range(3)]
    sheet.plot(Chart("column", "Measured friction and the closest methods", "", "fs (kPa)", series), rows=16)


def _methods(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Each method against the measurements")
    sheet.heading("Unit friction as measured, and by the equations as stated (kPa)")
    measured = [Column(f"fs{i}", f"Interval {i + 1}", [f"=[intervals.measured#{i}]"], 2) for i in range(_INTERVALS)]
    sheet.table("measured", [words("what", "Load test", ["Measured, m"]), *measured], named=False)
    columns = [words("method", "Method", [method.label for method in _METHODS])]
    columns += [
        Column(f"fs{i}", f"Interval {i + 1}", [_friction(m, i) for m in _METHODS], 2) for i in range(_INTERVALS)
    ]
    ahead = "SUMPRODUCT(--([log:]<[log]))+SUMPRODUCT(--([log^]=[log]))"
    sheet.table(
        "methods",
        [
            *columns,
            *_scores(_INTERVALS, "fs", "[measured.fs{}#0]"),
            Column("rank", "Rank", f'=IF([log]="","",{ahead})', 0),
        ],
    )
    sheet.note(
        "Over the intervals, RMS log ratio = √mean(ln²(fs / m)), RMSE = √mean((fs − m)²), and mean error = "
        "mean(|fs / m − 1|)."
    )
    sheet.heading("Ranked by RMS log ratio, which weighs twice too much and half too little alike")
    columns = [
        words("method", "Method", "=INDEX([methods.method:],[row])"),
        Column("log", "RMS log ratio", "=INDEX([methods.log:],[row])", 3, styles.RESULT),
        Column(
            "row", "Row above", '==IF(ROWS([row^])>COUNT([methods.rank:]),"",MATCH(ROWS([row^]),[methods.rank:],0))', 0
        ),
    ]
    ranking = sheet.table("ranking", columns, len(_METHODS), '[row]=""')
    series = [Series("RMS log ratio", "[ranking.method:]", "[ranking.log:]")]
    chart = Chart("bar", "Distance from the measurements", "RMS log ratio (0 is a perfect fit)", "", series)
    sheet.row += 4
    sheet.charts.append((ranking._replace(left=1, right=2, bottom=sheet.row - 1), chart))  # the right half of the page


def _triples(ours: list[list[str]], methods: list[_Method]) -> list[Column]:
    columns = []
    for i, interval in enumerate(("2–8 m", "8–12 m", "12–18 m")):
        columns += [
            Column(f"ours{i}", f"{interval}, ours", [row[i] for row in ours], 2, styles.RESULT),
            printed(f"printed{i}", "Printed", [method.printed[i] for method in methods], 2),
            Column(f"d{i}", "Diff.", f'=IF(AND(as_published,[ours{i}]<>""),[ours{i}]-[printed{i}],"")', 2),
        ]
    return columns


def _table_5(sheet: Sheet) -> None:
    sheet.title("Table 5 of Obma and Gasaluck (2015), printed beside computed")
    sheet.note('=IF(as_published,"The inputs are the paper\'s.","Other inputs, so no differences are shown.")')
    sheet.heading("Unit friction by the equations as stated (kPa)")
    ours = [[f"=[methods.fs{i}#{row}]" for i in range(_PUBLISHED)] for row in range(len(_METHODS))]
    names = words("method", "Method", [method.label for method in _METHODS])
    remarks = words("remark", "Why they differ", [method.remark for method in _METHODS], 1, styles.REMARK)
    sheet.table("table_5", [names, *_triples(ours, _METHODS), remarks])
    sheet.heading("The printed rows that other inputs reproduce", new_page=True)
    soil = "[soil.sigma_v#{0}],[soil.phi#{0}]"
    used = {
        "[17]": f"NSF_FS_BROWN({soil},[factor])",
        "[20]": f"NSF_FS_COYLE_CASTELLO({soil},NSF_K0([factor]*[soil.phi#{{0}}]))",
        "[21]": "[factor]*[ours{0}#1]",
    }
    ours = [[f'=IF(as_published,{formula.format(i)},"")' for i in range(_PUBLISHED)] for formula in used.values()]
    methods = [_METHODS[_ROW[number]] for number in used]
    labels = ["[17] with this K", "[20] with this share of φ′ in K", "[21] as this multiple of [20]"]
    factor = Column("factor", "Factor", [1, 0.8, 0.73], kind=Quantity("", "", "factor", q.POSITIVE))
    sheet.table("as_the_table_did", [words("method", "Method", labels), *_triples(ours, methods), factor])
    sheet.heading("The printed values against the measurements")
    copies = [Column(f"p{i}", f"Interval {i + 1}", f"=[table_5.printed{i}]", 2) for i in range(_PUBLISHED)]
    sheet.table(
        "printed_scores",
        [names, *copies, *_scores(_PUBLISHED, "p", "[intervals.measured#{}]")],
        blank_if="NOT(as_published)",
        named=False,
    )
    for label, key in (("RMS log ratio", "log"), ("RMSE", "rmse"), ("mean error", "percent")):
        scores = f"[printed_scores.{key}:]"
        best = f"INDEX([printed_scores.method:],MATCH(MIN({scores}),{scores},0))"
        sheet.sentence(f"best_printed_by_{key}", f'=IF(as_published,"Best by {label}: "&{best},"")')
    _bulge(sheet)


def _bulge(sheet: Sheet) -> None:
    sheet.heading("A bulge in the shaft lowers the friction that the gauges imply")
    sheet.input("Diameter with the bulge", "bulge_diameter", 1.4, kind_of(q.Size), "The paper's example")
    sheet.step("Fall in friction", "", "bulge_effect", "=100*(1-diameter/bulge_diameter)", "%", "Printed: about 14%")
    sheet.printed_rows = sheet.row - 1
    sheet.heading("The paper's inputs, to tell whether the first sheet still holds them. These are not printed")
    published = [(key, header, cells) for key, header, cells, _ in _SOIL if cells]
    columns = [Column(key, header, cells, style=styles.PRINTED) for key, header, cells in published]
    columns = [column._replace(span=2) if column.key == "density" else column for column in columns]
    changed = "=" + "+".join(f"([soil.{key}]<>[{key}])" for key, _, _ in published)
    intervals = words("interval", "Interval", [f"Interval {i + 1}" for i in range(_PUBLISHED)])
    sheet.table("obma", [intervals, *columns, Column("changed", "Changed", changed, 0)], named=False)
    sheet.flag("All as published", "as_published", "=SUM([obma.changed:])=0")


def _lay_out(layout: Layout) -> None:
    _inputs(layout.sheet("Inputs", [17, 6, 6, 7, 9, 6.5, 13, 6, 9, 8, 8]))
    _methods(layout.sheet("Methods", [28] + [6.6] * 6 + [6, 6, 6, 6, 4.5]))
    _table_5(layout.sheet("Table 5", [28] + [8] * 9 + [45], landscape=True))


TEMPLATE = Template(
    "friction_methods",
    "Friction methods in sand against a load test, after Obma and Gasaluck (2015)",
    "Compares published methods for the shaft friction of bored piles in sand with friction measured by strain "
    "gauges, and ranks them. It opens on the paper's pile, with its Table 5 beside our values.",
    [
        "On Inputs, give a row for each interval between gauges, up to six: its depths, N, σ′v, φ′ and density.",
        "Give the measured friction, or leave it empty and give the forces at the two gauges and the diameter.",
        "Methods [9] and [19] rest on charts. To include them, give K, or the chart's points, from the originals.",
    ],
    [OBMA_2015, "Each method is as that paper gives it, under the number that it has there."],
    [
        "The ranking is for one pile. It says little about another site.",
        "The friction must have been fully mobilised in the test, and be above 0.",
        "Several printed rows do not follow from the stated equations. We calculate the equations and show both.",
    ],
    _lay_out,
)
