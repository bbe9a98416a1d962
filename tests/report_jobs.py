"""Workbooks for the tests of the report. They hold only the names and calls on which it may rely."""

# ruff: noqa: C408

from openpyxl.worksheet.formula import ArrayFormula

from tests.helpers import placed, stored, workbook
from tests.sites import grid

# By hand, with γw = 10: σ′v is 36 kPa at 2 m, 96 at 12 m and 176 at 20 m. The perimeter is 2 m, so the drag is
# 2 × (0.3 × 18 × 2 + 0.25 × 66 × 10) = 351.6 kN, the shaft below 2 × 0.5 × 136 × 8 = 1088 kN, and the toe 1000 kN.
PLAIN = [
    dict(name="Fill", thickness=2, unit_weight=18, beta=0.3, settles="yes"),
    dict(name="Soft clay", thickness=10, unit_weight=16, beta=0.25, settles="yes"),
    dict(name="Dense sand", thickness=18, unit_weight=20, beta=0.5, settles="no", qb=4000),
]
PLAIN_PILE = dict(shape="square", size=0.5, length=20, water_depth=2, gamma_w=10, load=600, neutral="base")
PLAIN_PILE |= dict(code="cp4", eta=1, safety_factor=2)

# As in docs/jobs.md.
RECLAIMED = [
    dict(name="Fill", thickness=4, unit_weight=19, beta=0.35, settles="yes", new="yes", mv=0),
    dict(name="Clay", thickness=16, unit_weight=16, beta=0.22, settles="yes", mv=1.0, cv=1.5, ch=3, drains="top"),
    dict(name="Sand", thickness=15, unit_weight=20, beta=0.6, settles="no", qb=6000),
]
RECLAIMED_PILE = dict(diameter=0.6, length=26, load=900, water_depth=4, code="cp4", eta=1, safety_factor=2)
RECLAIMED_PILE |= dict(neutral="load transfer", modulus=30, shaft_slip=5, toe_slip=30, allowable_settlement=15)
RECLAIMED_PILE |= dict(drain_spacing=1.5, drain_pattern="triangle", drain_size=0.06, drain_depth=20, installed=1)

IN_LEVELS = [
    dict(name="Made ground", top_level=4.5, base_level=1.5, unit_weight=18, unit_weight_sat=20, ks=0.7, delta=25),
    dict(name="Marine clay", base_level=-9, unit_weight=16, alpha=1, cu=15, cu_base=30, settles="yes"),
    dict(name="Alluvium", base_level=-13, unit_weight=19, beta=0.3, beta_drag=0.35, settles="yes"),
    dict(name="Decomposed granite", base_level=-35, unit_weight=20, beta=0.5, fs_limit=120, phi=35, settles="no"),
]
IN_LEVELS[3] |= dict(qb_limit=8000)
PILE_IN_LEVELS = dict(name="P7", diameter=0.6, cutoff_level=3.2, toe_level=-22, water_level=2.4, load=700)
PILE_IN_LEVELS |= dict(live_load=150, surcharge=10, neutral="base", pile_type="driven", annex="uk", resistance=3600)
PILE_IN_LEVELS |= dict(safety_factor_hk=3, section_capacity=2500, bearing="end", eta_jgj=1, resistance_factor=0.5)

# As in docs/verdicts.md: it ends in gravel, 0.1 m above soft clay.
DOUBTED = [
    dict(name="Fill", thickness=7, unit_weight=17, beta=0.3, settles="yes"),
    dict(name="Gravel", thickness=6, unit_weight=20, beta=0.6, qb=12000, settles="no"),
    dict(name="Clay", thickness=10, unit_weight=18, alpha=1, cu=25, settles="no"),
]
DOUBTED_PILE = dict(diameter=0.6, length=12.9, load=1200, water_depth=3, neutral="base", code="ec7", annex="uk")
DOUBTED_PILE |= dict(pile_type="cfa")


def design(layers, pile, verdict="=NSF_VERDICT(layers,pile)", **title):
    """`layers` starts at Ground!A5, with blank columns and rows. `pile` starts at Pile!A3, with blank rows between."""
    spare = dict.fromkeys(("qc", "pore_pressure", "cc"))
    cells, of_layers = placed(grid([*(layer | spare for layer in layers), {}, {}]), "Ground", 5)
    rows = [row for label, value in (pile | {"wall": None}).items() for row in ([label, value], [None, None])]
    more, of_pile = placed(rows, "Pile", 3)
    names = {"layers": of_layers, "pile": of_pile}
    for row, (name, value) in enumerate((title | {"verdict": verdict}).items(), 1):
        cells[f"A{row}"], names[name] = value, f"S!A{row}"
    return workbook(cells | more, {name: _absolute(address) for name, address in names.items()})


def _absolute(address):
    sheet, _, a1 = address.partition("!")
    return f"{sheet}!" + ":".join(
        f"${end.rstrip('0123456789')}${end.lstrip('ABCDEFGHIJKLMNOPQRSTUVWXYZ')}" for end in a1.split(":")
    )


def schedule(piles, common=PLAIN_PILE, holes=None, verdict=None, save=stored, units=None):
    """A sheet for each table, and the results on another. The layers are `PLAIN`, with less clay in BH2."""
    changed = units or {}
    units = [
        {"unit": layer["name"]} | {k: v for k, v in layer.items() if k not in ("name", "thickness")} for layer in PLAIN
    ]
    units = [unit | changed.get(unit["unit"], {}) for unit in units]
    logs = [
        dict(borehole=hole, name=layer["name"], unit=layer["name"], thickness=thickness)
        for hole, thicknesses in (("BH1", (2, 10, 18)), ("BH2", (2, 8, 20)))
        for layer, thickness in zip(PLAIN, thicknesses, strict=True)
    ]
    holes = holes or [dict(borehole="BH1", water_depth=2), dict(borehole="BH2", water_depth=1)]
    tables = {"Logs": grid(logs), "Units": grid(units), "Piles": grid(piles), "Holes": grid(holes)}
    cells, at = {}, {}
    for sheet, rows in (tables | {"Common": list(map(list, common.items()))}).items():
        own, at[sheet] = placed(rows, sheet, 2)
        cells |= own
    layers = 'NSF_WITH_UNITS(NSF_WITH_PLATFORM({Logs},{Holes},"Fill"),{Units})'.format(**at)
    filled = "NSF_WITH_DEFAULTS(NSF_WITH_DEFAULTS({Piles},{Holes}),{Common})".format(**at)
    cells["B2"] = ArrayFormula(f"B2:K{len(piles) + 1}", f"=NSF_SCHEDULE({layers},{filled})")
    return save(workbook(cells | ({"A1": verdict} if verdict else {}), {"verdict": "S!$A$1"} if verdict else {}))
