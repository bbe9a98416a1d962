"""The sheet of the design workbook on which the layers are typed."""

from typing import NamedTuple

from xlnsf.inputs.labels import LAYERS, METHODS, SUPPLIED
from xlnsf.templates import design_verdict, site_inputs, styles
from xlnsf.templates.layout import Column, Entry, Layout, Sheet, words
from xlnsf.templates.site_inputs import COLUMNS, EXAMPLE_LAYERS, MOST_LAYERS


class Group(NamedTuple):
    """Columns that are folded away until they are needed."""

    key: str
    heading: str
    labels: tuple[str, ...]
    note: str


GROUPS = (
    Group(
        "depths",
        "Depths or levels",
        ("base", "top_level", "base_level"),
        "In place of the thickness, give the depth of each base; or the level of the first top and of each base.",
    ),
    Group(
        "settlement",
        "Settlement of the ground",
        ("settlement", "mv", "cc", "cr", "e0", "cv", "ch", "c_alpha", "drains", "new"),
        "The settlement at each layer's top; or mv, or Cc and e0, with New = yes for fresh fill. Time needs cv.",
    ),
    Group(
        "methods",
        "Other methods, for shaft and toe",
        (
            *("ocr", "strength_ratio", "ks", "delta", "k", "density", "n", "n_base", "factor", "qc", "divisor", "qu"),
            *("socket_factor", "fs_base", "chart_phi", "chart_beta", "load_top", "load_base", "diameter", "length"),
            *("nc", "qb_factor"),
        ),
        "From SPT, CPT or rock strength, and the published methods. The list below this page says what each needs.",
    ),
    Group(
        "water",
        "Pore pressure and saturated weight",
        (
            *("unit_weight_sat", "pore_pressure", "pore_pressure_base"),
            *("pore_pressure_before", "pore_pressure_before_base"),
        ),
        "Pore pressure at a layer's top and base, where it is not hydrostatic: in the end, and before the works.",
    ),
    Group(
        "drag",
        "Values for drag, and liquefaction",
        (
            *("unit_weight_drag", "beta_drag", "alpha_drag", "cu_drag", "cu_drag_base", "fs_drag", "fs_drag_base"),
            "liquefies",
        ),
        "Upper values, used only where the friction drags (Wong, slide 16); and the layers that liquefy.",
    ),
)
_WIDTHS = {"name": 15, "thickness": 8, "unit_weight": 7, "settles": 6.7, "method": 9, "coating": 6.3}
_WIDTHS |= {"qb": 6, "qb_limit": 6, "phi": 4.5, "nq": 4.5, "drainage": 9, "toe_method": 11}
_NARROW, _FOLDED, _GAP = 4.7, 10, 1.2
_SCALE = 89  # percent: the least at which 9 pt prints as 8


def filled(key: str) -> str:
    """A formula for the number of values in a group."""
    labels = next(group.labels for group in GROUPS if group.key == key)
    return f"COUNTA([layers.{labels[0]}#0]:[layers.{labels[-1]}#{MOST_LAYERS - 1}])"


def count_in(key: str) -> str:
    return f"[folded.count#{[group.key for group in GROUPS].index(key)}]"


def _table(sheet: Sheet) -> None:
    columns = [site_inputs.column(LAYERS, label, EXAMPLE_LAYERS) for label in COLUMNS]
    for number, group in enumerate(GROUPS, 1):
        columns.append(Column(f"gap{number}", "+", style=styles.SUBHEADING))  # or Excel would join the groups into one
        sheet.put(len(columns), Entry(number, styles.SUBHEADING | {"align": "center"}))
        sheet.put(len(columns) + 1, Entry(group.heading, styles.SUBHEADING, len(group.labels)))
        sheet.folded_columns.append(range(len(columns) + 1, len(columns) + 1 + len(group.labels)))
        columns += [site_inputs.column(LAYERS, label, []) for label in group.labels]
    first = 1
    for heading, count in (("The layer", 4), ("Friction on the shaft", 9), ("Resistance at the toe", 6)):
        sheet.put(first, Entry(heading, styles.SUBHEADING | {"left": 1, "left_color": "#FFFFFF"}, count))
        first += count
    sheet.row += 1
    sheet.table("layers", columns, MOST_LAYERS)
    sheet.lists[sheet.layout.columns["layers", "method"]] = "[methods.word:]"


def _guide(sheet: Sheet) -> None:
    sheet.heading("More columns, folded away to the right. To open a group, click the + above its number")
    state = '=IF([count]=0,"Not used","Open it before you print")'
    columns = [
        words("group", "Group", [f"{number}. {group.heading}" for number, group in enumerate(GROUPS, 1)], 3),
        Column("count", "Values", [f"={filled(group.key)}" for group in GROUPS], 0),
        words("state", "", state, 3, styles.REMARK),
        words("note", "What it takes", [group.note for group in GROUPS], 12, styles.REMARK),
    ]
    sheet.table("folded", columns, named=False)
    counts = sheet.layout.columns["folded", "count"]
    sheet.highlights.append((counts._replace(left=1, right=counts.left + 1), f"=${counts.first.a1}>0", styles.WANTED))


def _methods(sheet: Sheet) -> None:
    sheet.heading("The friction methods. This is not printed")
    needs = [
        ", ".join(
            site_inputs.shown_as(each.name) + (" (optional)" if each.optional else "")
            for each in method.arguments
            if each.name not in SUPPLIED
        )
        for method in METHODS.values()
    ]
    columns = [
        words("word", "Method", list(METHODS)),
        words("needs", "It needs the columns", needs, 5, styles.REMARK),
        words("source", "Source", [str(method.source) for method in METHODS.values()], 13, styles.REMARK),
    ]
    sheet.table("methods", columns, named=False)
    sheet.note("Type the points of a chart in one cell, with semicolons between them, such as 30; 33; 36.")


def lay_out(layout: Layout) -> None:
    widths = [_WIDTHS.get(label, _NARROW) for label in COLUMNS]
    widths += [width for group in GROUPS for width in (_GAP, *[_FOLDED] * len(group.labels))]
    sheet = layout.sheet("Layers", widths, landscape=True)
    sheet.right_edge, sheet.scale, sheet.repeats_first_column = len(COLUMNS), _SCALE, True
    sheet.title("The layers")
    sheet.verdict("verdict_on_layers", design_verdict.ELSEWHERE)
    sheet.heading("From final ground level down, with any new fill")
    _table(sheet)
    sheet.note(
        "Friction is β·σ′v + c′, or α·cu, or fs as given. Use the final strengths, after consolidation. The limit caps "
        "the friction, and the coating then multiplies it. All that lies above the lowest settling layer goes down "
        "with it.\nThe toe's layer needs qb, φ′ or cu. With both φ′ and cu, give the drainage. With your own Nq, give "
        "the toe method: nq is σ′v·Nq, as in charts for piles, and brinch hansen multiplies that by sc·dc."
    )
    _guide(sheet)
    sheet.printed_rows = sheet.row - 1
    _methods(sheet)
