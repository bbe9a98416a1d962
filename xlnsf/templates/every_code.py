"""The sheet of `code_comparison` that puts one pile in layered ground under every code."""

from typing import Any

from xlnsf.catalogue.values import with_capital
from xlnsf.codes import side_by_side
from xlnsf.inputs.labels import LAYERS, NEUTRAL
from xlnsf.templates import pile_inputs, site_inputs, styles
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, words

_WIDTHS = [27, 21, 17.5, 12.5, *[9] * 6, 13.5]
_KEYS = ("code", "rule", "drag_counts", "live_acts", "plane", "drag", "used", "allowable", "length", "test", "verdict")
_DECIMALS = {"plane": 2, "drag": 0, "used": 3, "allowable": 0, "length": 2, "test": 0}

_COLUMNS = ("name", "thickness", "unit_weight", "settles", "beta", "fs_limit", "phi", "qb_limit", "alpha", "cu")
_LAYERS: list[dict[str, Any]] = [
    {"name": "Sand fill", "thickness": 3, "unit_weight": 19, "settles": "yes", "beta": 0.35, "settlement": 300},
    {"name": "Soft clay", "thickness": 15, "unit_weight": 16, "settles": "yes", "beta": 0.25, "settlement": 300},
    {"name": "Dense sand", "thickness": 22, "unit_weight": 20, "settles": "no", "beta": 0.75, "settlement": 0}
    | {"fs_limit": 120, "phi": 36, "qb_limit": 10_000},
]
_PILE: dict[str, Any] = {
    **{"shape": "square", "size": 0.4, "length": 25, "cutoff": 0, "water_depth": 1.5, "surcharge": 0},
    **{"load": 700, "live_load": 200, "min_embedment": 1, "neutral": "base"},
    **{"eta": 0.67, "safety_factor": 2, "annex": "uk", "pile_type": "driven", "model_factor": 1.4},
    **{"safety_factor_hk": 3, "bearing": "end", "eta_jgj": 1, "resistance_factor": 0.45},
    **{"xi": 1.39, "gamma_g_nen": 1.2, "gamma_q_nen": 1.5},
    **{"allowable_settlement": 25, "modulus": 25, "shaft_slip": 5, "toe_slip": 20},
    **dict.fromkeys(("fcu", "resistance", "section_capacity", "toe_zone", "excavation")),
}
_PLANES = {"cp4": "cp4 end bearing", "jgj94": "jgj sand"}
_MOST_LAYERS = 8


def _results(sheet: Sheet) -> None:
    """The columns of NSF_CODE_TABLE. The call itself stands below the page: see `lay_out_call`."""
    columns = [
        Column(
            key,
            with_capital(header),
            [f"=[every_code.{key}#{row}]" for row in range(len(side_by_side.whole_codes()))],
            _DECIMALS.get(key),
            is_text=key not in _DECIMALS,
            wraps=key not in _DECIMALS,
        )
        for key, header in zip(_KEYS, side_by_side.HEADER, strict=False)
    ]
    sheet.table("by_code", columns, lines=2.6)
    sheet.mark_verdicts(sheet.layout.columns["by_code", "verdict"])


def lay_out_call(sheet: Sheet, call: str, formula: str) -> None:
    columns = [
        Column(key, header, style=styles.SHRUNK)
        for key, header in zip((*_KEYS, "remark"), side_by_side.HEADER, strict=True)
    ]
    sheet.table(call, columns, len(side_by_side.whole_codes()), named=False)
    sheet.array(call, formula, "code", "remark", header=True)


def lay_out(layout: Layout) -> None:
    sheet, codes = layout.sheet("Every code", _WIDTHS, landscape=True), side_by_side.whole_codes()
    sheet.title("One pile under every code")
    sheet.heading("Result")
    _results(sheet)
    remarks = [f"=[every_code.remark#{row}]" for row in range(len(codes))]
    columns = [
        words("code", "Code", [f"=[every_code.code#{row}]" for row in range(len(codes))], 2, styles.REMARK),
        words("remark", "What goes with its verdict", remarks, 9, styles.REMARK),
    ]
    sheet.table("code_remarks", columns, named=False, lines=1.8)
    sheet.heading("The length that each code needs", new_page=True)
    lengths = Series("Required length", "[planes.code:]", "[by_code.length:]")
    sheet.plot(Chart("column", "Required length by code", "", "Length (m)", [lengths]), rows=10)
    sheet.note(
        "The allowable load is the sustained load at which the pile just passes, with the plane found again. Only "
        "Hong Kong's code was read at first hand: check the others' factors against the standards."
    )
    sheet.heading("Layers, from final ground level down. The ground, the pile and the design choices are made up")
    columns = [site_inputs.column(LAYERS, label, _LAYERS) for label in (*_COLUMNS, "settlement")]
    sheet.table("pile_layers", columns, _MOST_LAYERS)
    sheet.heading("The neutral point under each code. A blank takes the pile's, and AASHTO finds its own")
    columns = [
        words("code", "Code", [code.key for code in codes]),
        Column("neutral", "Neutral point", [_PLANES.get(code.key) for code in codes], kind=NEUTRAL, is_text=True),
    ]
    sheet.table("planes", columns, named=False)
    sheet.heading("The pile", new_page=True)
    pile_inputs.lay_out(sheet, pile_inputs.only(_PILE), _PILE, "pile_inputs", prefix="pile_")
    sheet.printed_rows = sheet.row - 1
    sheet.heading("The table as the function gives it. This is not printed")
    call = "NSF_CODE_TABLE(pile_layers,pile_inputs,[planes.code:],[planes.neutral:])"
    # A workbook that is used only for Wong's tables has no layers here, and that is no error.
    lay_out_call(sheet, "every_code", f'=IF(COUNTA(pile_layers)=COLUMNS(pile_layers),"",{call})')
