"""The checks of the design workbook, on the forces of its workings; and the self-check of both."""

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.templates import styles
from xlnsf.templates.design_workings import BY_TRANSFER, PLUNGES, numbered
from xlnsf.templates.layout import Column, Sheet, words


def _cp4(sheet: Sheet) -> None:
    sheet.heading("7. CP4:2003, as given in Wong (2011)")

    def step(label: str, name: str, formula: str, source: str, unit: str = "", when: str = 'code="cp4"') -> None:
        symbol, decimals = ("Qall", 0) if unit else ("U", 3)
        sheet.step(label, symbol, f"cp4_{name}", f'=IF({when},{formula},"")', unit, source, decimals)

    forces, concrete = "toe,shaft,drag,eta,safety_factor", 'AND(code="cp4",fcu<>"")'
    step(
        "Allowable, with drag", "allowable", f"NSF_CP4_ALLOWABLE({forces})", "(Qp + Qpsf) / Fs − η·Qnsf, slide 20", "kN"
    )
    step("Ground, with drag", "ground", f"NSF_CP4_GEOTECHNICAL(load,{forces})", "Slide 20")
    overall, partial, chosen = (
        f"NSF_CP4_CAPACITY(toe,whole_shaft,{rule})" for rule in ('"overall"', '"partial"', "rule")
    )
    step("Allowable, no drag", "capacity", f'IF(rule="",MIN({overall},{partial}),{chosen})', "Slide 55", "kN")
    step("Ground, no drag", "ultimate", "(load+live_load)/cp4_capacity", "With the live load")
    step(
        "Allowable in the section",
        "section",
        "NSF_CP4_STRUCTURAL_CAPACITY(fcu,net_area,stress_limit)",
        "fcu·Ac / 4, slide 20",
        "kN",
        concrete,
    )
    step("Section, with drag", "section_drag", "(load+eta*drag)/cp4_section", "", when=concrete)
    step("Section, with live load", "section_live", "(load+live_load)/cp4_section", "", when=concrete)


_EC7 = [
    (name, *sets, case)
    for name, *sets in (("DA1-1", "A1", "R1"), ("DA1-2", "A2", "R4"), ("DA2", "A1", "R2"))
    for case in ("drag", "live load")
]


def _ec7(sheet: Sheet) -> None:
    sheet.heading("8. EN 1997-1, with factors from secondary sources", new_page=True)

    def factor(part: str, own: str) -> str:
        return f'=IF(AND([set]="R4",{own}<>""),{own},NSF_EC7_FACTOR("{part}",pile_type,[set],annex,sls_verified))'

    drag = 'IF([actions]="A2",design_drag,[on_load]*drag)'
    rest = f'=IF([case]="drag",{drag},NSF_EC7_ACTION_FACTOR("variable",[actions])*live_load)'
    keys = {"approach": "Case", "actions": "Actions", "set": "Set", "case": "With"}
    given = [words(key, header, [row[i] for row in _EC7]) for i, (key, header) in enumerate(keys.items())]
    columns = [
        numbered(len(_EC7)),
        *given,
        Column("on_load", "γG", '=NSF_EC7_ACTION_FACTOR("permanent",[actions])', 2),
        Column("gamma_s", "γs", factor("shaft", "gamma_s"), 2),
        Column("gamma_b", "γb", factor("base", "gamma_b"), 2),
        Column("rest", "Design drag or live (kN)", rest, 0),
        Column("demand", "Demand (kN)", "=[on_load]*load+[rest]", 0),
        Column("resistance", "Resistance (kN)", "=NSF_EC7_RESISTANCE(shaft,toe,0,model_factor,[gamma_s],[gamma_b])", 0),
        Column("allowable", "Allowable (kN)", "=([resistance]-[rest])/[on_load]", 0),
        Column("used", "Utilisation", "=[demand]/[resistance]", 3, styles.RESULT),
        Column("section", "Of the section", '=IF(resistance="","",[demand]/resistance)', 3, styles.RESULT),
    ]
    applies = 'NOT(OR(code=[approach],AND(code="ec7",[approach]<>"DA2")))'
    sheet.table("ec7", columns, blank_if=applies, named=False)


def _summary(sheet: Sheet) -> None:
    sheet.heading("9. The checks of the chosen code")
    settles = f'=IF(allowable_settlement="","",IF({PLUNGES},"plunges",NSF_DOWNDRAG(layers,pile)))'
    sheet.step("Settlement of the head", "w", "head_settlement", settles, "mm", "By load transfer, from the solver")
    cp4 = {
        "CP4 ground, with drag": ("=cp4_ground", "=cp4_allowable"),
        "CP4 ground, without drag": ("=cp4_ultimate", '=IF(code="cp4",cp4_capacity-live_load,"")'),
        "CP4 section, with drag": ("=cp4_section_drag", '=IF(cp4_section="","",cp4_section-eta*drag)'),
        "CP4 section, with live load": ("=cp4_section_live", '=IF(cp4_section="","",cp4_section-live_load)'),
    }
    ec7 = {f"EC7 {row[0]}, with {row[3]}": (f"=[ec7.used#{i}]", f"=[ec7.allowable#{i}]") for i, row in enumerate(_EC7)}
    for i, (approach, *_, case) in enumerate(_EC7):
        most = f'=IF([ec7.section#{i}]="","",(resistance-[ec7.rest#{i}])/[ec7.on_load#{i}])'
        ec7[f"EC7 {approach} section, with {case}"] = (f"=[ec7.section#{i}]", most)
    settlement = {
        "Settlement of the head": ('=IF(ISNUMBER(head_settlement),head_settlement/allowable_settlement,"")', None)
    }
    checks = cp4 | ec7 | settlement
    used, allowable = zip(*checks.values(), strict=True)
    columns = [
        words("check", "Check", list(checks), 3),
        Column("used", "Utilisation", used, 3, styles.RESULT),
        Column("allowable", "Allowable (kN)", allowable, 0),
    ]
    sheet.table("checks", columns)
    no_section = "COUNT(cp4_section,[ec7.section:])=0"
    with_settlement = f'IF({no_section},"Not checked: the section.","")'
    without = f'IF({no_section},"Not checked: the section and settlement.","Not checked: settlement.")'
    sheet.remark("Checks that were not made", "not_made", f"=IF(ISNUMBER(head_settlement),{with_settlement},{without})")


def _self_check(sheet: Sheet) -> None:
    sheet.heading("10. Self-check: these rows against the whole-profile functions", new_page=True)
    pairs = {
        "Neutral plane (m)": ("=plane", "=NSF_NEUTRAL_PLANE(layers,pile)"),
        "Drag load (kN)": ("=drag", "=NSF_DRAG_LOAD(layers,pile)"),
        "Shaft below the plane (kN)": ("=shaft", "=NSF_SHAFT_RESISTANCE(layers,pile)"),
        "Toe resistance (kN)": ("=toe", "=NSF_TOE_RESISTANCE(layers,pile)"),
        "Utilisation of the ground": (
            "=MAX(cp4_ground,cp4_ultimate,[ec7.used:])",
            "=NSF_UTILISATION(layers,pile,code)",
        ),
    }
    rows, whole = zip(*pairs.values(), strict=True)
    # A pile that plunges has no equilibrium, which the functions refuse and the checks fail.
    plunges = f'OR(AND(neutral="equilibrium",load>whole_shaft+toe),AND({BY_TRANSFER},{PLUNGES}))'
    whole = (*(f'=IF({plunges},"plunges",{call[1:]})' for call in whole[:3]), *whole[3:])
    close = 'IF(ISTEXT([whole]),"not available",IF(ABS([rows]-[whole])<=tolerance*MAX(1,[whole]),"yes","no"))'
    agrees = f'=IF(ISERROR([rows]),"no",IF(ISNA([whole]),"not available",IF(ISERROR([whole]),"no",{close})))'
    columns = [
        words("what", "Quantity", list(pairs), 3),
        Column("rows", "By rows", rows, 3),
        Column("whole", "Whole profile", whole, 3),
        words("agrees", "Agree", agrees, 2),
    ]
    sheet.table("self_check", columns)
    sheet.input("Tolerance", "tolerance", 1e-6, Quantity("", "", "relative tolerance", q.FRACTION), "Relative")
    sheet.flag("Inputs fit, and all agree", "checked", '=AND(input_faults="",COUNTIF([self_check.agrees:],"no")=0)')
    sheet.remark("With the adverse cases", "whole_verdict", "=NSF_VERDICT(layers,pile)")


def lay_out(sheet: Sheet) -> None:
    for part in (_cp4, _ec7, _summary, _self_check):
        part(sheet)
