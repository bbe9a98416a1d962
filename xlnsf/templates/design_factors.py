"""What each symbol of a code's equations stands for in the design workbook, and the steps that give its factors."""

from xlnsf.codes import cp4, ec7, hk, jgj, nen, us
from xlnsf.codes.design_code import Check
from xlnsf.templates.design_forces import at_toe
from xlnsf.templates.layout import Sheet
from xlnsf.templates.pile_inputs import UNDER_EC7, UNDER_HK
from xlnsf.templates.steps import Steps

_SETS = {"DA1-1": ("a1", "r1"), "DA1-2": ("a2", "r4"), "DA2": ("a1", "r2")}
_SHARED = {"Q": "sustained", "Ql": "live", "Qnsf": "drag", "Qp": "toe", "Qpsf": "shaft", "Qs": "whole_shaft"}
_SHARED |= {"Ac": "net_area", "η": "eta", "Fs": "safety_factor", "Rst": "resistance"}
_SHARED |= {"w": "head_settlement", "wa": "allowable_settlement"}
# By the first word of a check's code.
_OWN = {
    "CP4": {"Fp": "cp4_on_toe", "Fsh": "cp4_on_shaft", "fc": "cp4_stress"},
    "EC7": {"Qnsf,d": "design_drag", "γRd": "model_factor"},
    "HK": {"Qp": "hk_toe", "Qs,firm": "hk_shaft", "ηg": "hk_group", "Fs": "hk_safety", "Rst": "section_capacity"},
    "JGJ": {"ke": "jgj_counts", "ηn": "jgj_group", "K": "jgj_safety"},
    "NEN": {"γG": "nen_on_load", "γQ": "nen_on_live", "γnk": "nen_on_drag", "Fnk": "nen_drag", "ξ": "xi"}
    | {"γR": "nen_on_resistance"},
    "AASHTO": {"γG": "aashto_on_load", "γQ": "aashto_on_live", "γDD": "aashto_on_drag", "Qnsf,eq": "drag"}
    | {"φ": "resistance_factor"},
}


def names_in(check: Check) -> dict[str, str]:
    """The defined name behind each symbol."""
    code, _, approach = check.code.partition(" ")
    names = _SHARED | _OWN.get(code, {})
    if code == "EC7":
        actions, resistances = _SETS[approach]
        names |= {"γG": f"ec7_{actions}_on_load", "γQ": f"ec7_{actions}_on_live"}
        names |= {"γs": f"ec7_{resistances}_on_shaft", "γb": f"ec7_{resistances}_on_base"}
    return names


def _own_or(label: str, otherwise: object) -> str:
    return f'=IF({label}<>"",{label},{otherwise})'


def _cp4(steps: Steps) -> None:
    when = 'code="cp4"'
    overall, partial = (f'NSF_CP4_CAPACITY(toe,whole_shaft,"{rule}")' for rule in ("overall", "partial"))
    rule = _own_or("rule", f'IF({overall}<={partial},"overall","partial")')
    steps.add("CP4 factors without drag", "As given, or the stricter", "cp4_rule", rule, when=when)
    for part, symbol, factor in (("toe", "Fp", cp4.ON_TOE), ("shaft", "Fsh", cp4.ON_SHAFT)):
        equation = f"{symbol} = {cp4.OVERALL} overall, or {factor} partial"
        formula = f'=IF(cp4_rule="overall",{cp4.OVERALL},{factor})'
        steps.add(f"CP4 factor on the {part}", equation, f"cp4_on_{part}", formula, when=when)
    stress = "=NSF_CP4_STRUCTURAL_CAPACITY(fcu,1,stress_limit)"
    equation = "fc = fcu / 4, or a lower limit"
    steps.add("CP4 allowable stress", equation, "cp4_stress", stress, "kPa", 0, when=f'AND({when},fcu<>"")')


def _ec7(steps: Steps) -> None:
    for factor_set, labels in ec7.OWN_ACTION_FACTORS.items():
        for (name, action, symbol), label in zip(
            (("load", "permanent", "γG"), ("live", "variable", "γQ")), labels, strict=True
        ):
            formula = _own_or(label, f'NSF_EC7_ACTION_FACTOR("{action}","{factor_set}")')
            title = f"EC7 {action} load, {factor_set.upper()}"
            steps.add(title, symbol, f"ec7_{factor_set}_on_{name}", formula, "", 2, when=UNDER_EC7)
    for approach, (_, factor_set) in _SETS.items():
        when = 'code="da2"' if approach == "DA2" else f'OR(code="ec7",code="{approach.lower()}")'
        for (part, symbol), label in zip(
            (("shaft", "γs"), ("base", "γb")), ec7.OWN_RESISTANCE_FACTORS[factor_set], strict=True
        ):
            formula = _own_or(label, f'NSF_EC7_FACTOR("{part}",pile_type,"{factor_set}",annex,sls_verified)')
            title = f"EC7 {part}, {factor_set.upper()}"
            steps.add(title, symbol, f"ec7_{factor_set}_on_{part}", formula, "", 2, when=when)
    for kind, label in ec7.OWN_DRAG_FACTORS.items():
        formula = _own_or(label, f'NSF_EC7_DESIGN_DRAG(1,"{kind}")')
        steps.add(f"EC7 {kind} drag, M2", "γM", f"on_{kind}", formula, "", 2)


def _hong_kong(steps: Steps) -> None:
    def add(label: str, equation: str, name: str, formula: str, unit: str = "") -> None:
        steps.add(f"Hong Kong {label}", equation, f"hk_{name}", formula, unit, 1 if unit else 2, when=UNDER_HK)

    sinks = f'OR(toe_depth<settling_base,AND({at_toe("layers.settles")}="yes",toe_resistance=""))'
    add("toe", "Qp, or 0 in or above a consolidating stratum", "toe", f"=IF({sinks},0,toe)", "kN")
    firm = "=SUMPRODUCT(--([stresses.top:]>=settling_base+0),[slices.shaft:])"
    add("shaft", "Qs,firm = Σ resistance below zs", "shaft", firm, "kN")
    add("factor of safety", "Fs", "safety", _own_or("safety_factor_hk", "safety_factor"))
    add("group factor", "ηg", "group", _own_or("group_factor", 1))
    add("factor in the test", "Ft", "test_factor", _own_or("test_factor_hk", hk.TEST_FACTOR))
    add("single capacity", "Pc = (Qp + Qs,firm) / Fs", "single", "=(hk_toe+hk_shaft)/hk_safety", "kN")


def _jgj(steps: Steps) -> None:
    when = 'code="jgj94"'
    steps.add("JGJ 94: drag counts", "ke = 1 if end-bearing, or 0", "jgj_counts", '=IF(bearing="end",1,0)', when=when)
    group = _own_or("eta_jgj", 'IF(bearing="end",eta,1)')
    steps.add("JGJ 94 group factor", "ηn", "jgj_group", group, "", 2, when=when)
    safety = _own_or("safety_factor_jgj", jgj.SAFETY_FACTOR)
    steps.add("JGJ 94 factor of safety", "K", "jgj_safety", safety, "", 2, when=when)


def _nen(steps: Steps) -> None:
    def add(label: str, equation: str, name: str, formula: str, unit: str = "") -> None:
        steps.add(f"NEN {label}", equation, f"nen_{name}", formula, unit, 1 if unit else 2, when='code="nen9997"')

    in_group = 'AND(tributary_area<>"",group_rows<>1,group_columns<>1)'
    add("sustained load", "γG", "on_load", _own_or("gamma_g_nen", "gamma_g"))
    add("live load", "γQ", "on_live", _own_or("gamma_q_nen", 'IF(gamma_q<>"",gamma_q,1)'))
    equation = f"γnk = {nen.ON_SINGLE_DRAG}, or {nen.ON_GROUP_DRAG} in a group"
    on_drag = _own_or("gamma_drag_nen", f"IF({in_group},{nen.ON_GROUP_DRAG},{nen.ON_SINGLE_DRAG})")
    add("factor on drag", equation, "on_drag", on_drag)
    add("drag", "Fnk = Qnsf, or an inner pile's in a group", "drag", f"=IF({in_group},inner_pile_drag,drag)", "kN")
    add("factor on resistance", "γR", "on_resistance", _own_or("gamma_r_nen", nen.ON_RESISTANCE))


def _aashto(steps: Steps) -> None:
    factors = [
        ("sustained load", "γG", "load", us.LOAD_FACTOR),
        ("live load", "γQ", "live", us.LIVE_FACTOR),
        ("drag", "γDD", "drag", us.DRAG_FACTOR),
    ]
    for label, symbol, name, factor in factors:
        formula = _own_or(f"{name}_factor", factor)
        steps.add(f"AASHTO {label}", symbol, f"aashto_on_{name}", formula, "", 2, when='code="aashto"')


def lay_out(sheet: Sheet) -> None:
    sheet.heading("The loads and the factors")
    steps = Steps(sheet, 2, 2)
    steps.add("Sustained load", "Q, with any further one", "sustained", "=load+N(superimposed_load)", "kN")
    steps.add("Live load", "Ql", "live", "=N(live_load)", "kN")
    for part in (_cp4, _ec7, _hong_kong, _jgj, _nen, _aashto):
        part(steps)
