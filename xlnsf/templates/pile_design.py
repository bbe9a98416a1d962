"""One pile in one borehole, from the log to the verdict."""

from xlnsf.catalogue.sources import HONG_KONG_2017, RAISON_2012, WONG_2011
from xlnsf.templates import (
    design_charts,
    design_checks,
    design_forces,
    design_layers,
    design_verdict,
    pile_inputs,
    site_inputs,
    styles,
)
from xlnsf.templates.layout import Layout, Sheet
from xlnsf.templates.pile_inputs import UNDER_EC7, UNDER_HK
from xlnsf.templates.steps import Steps
from xlnsf.templates.template import Template

_WARNING = styles.PROSE | {"font_size": 9}
_LINE_OF_TEXT = 135  # characters
_FOLDED = {each.label for group in pile_inputs.GROUPS if group.is_folded for each in group.inputs}
# An example's resistance would be grey under CP4, stay unnoticed, and then pass the section under another code.
_EXAMPLE = {label: value for label, value in site_inputs.EXAMPLE_PILE.items() if label not in {*_FOLDED, "resistance"}}
# The inputs that must not be blank, each with the condition under which it is needed.
_NEEDED = {
    **dict.fromkeys(("gamma_w", "load", "code"), "TRUE"),
    **dict.fromkeys(("shape", "size"), "COUNT(perimeter,area)<2"),
    "length": 'toe_level=""',
    "water_depth": 'given_water_level=""',
    "neutral": f'NOT(OR({UNDER_HK},code="aashto"))',
    **dict.fromkeys(("eta", "safety_factor"), 'code="cp4"'),
    **dict.fromkeys(("annex", "pile_type", "model_factor"), UNDER_EC7),
    "safety_factor_hk": f'AND({UNDER_HK},safety_factor="")',
    "bearing": 'code="jgj94"',
    "eta_jgj": 'AND(code="jgj94",bearing="end",eta="")',
    "xi": 'code="nen9997"',
    "gamma_g_nen": 'AND(code="nen9997",gamma_g="")',
    "gamma_q_nen": 'AND(code="nen9997",gamma_q="",N(live_load)>0)',
    "resistance_factor": 'code="aashto"',
}


def _results(sheet: Sheet) -> None:
    steps = Steps(sheet, 1, 1)

    def result(label: str, symbol: str, name: str, formula: str, unit: str, decimals: int, note: str) -> None:
        steps.add(label, symbol, name, formula, unit, decimals, note, when="checked")

    def level(depth: str, text: str) -> str:
        return f'IF(AND(checked,ISNUMBER(datum)),IFERROR("{text} level "&FIXED(datum-{depth},2)&". ",""),"")'

    at_level = level("plane", "At")
    result("Depth of the neutral plane", "zn", "neutral_plane", "=plane", "m", 2, f'={at_level}&"See Workings, 6"')
    result("Drag load", "Qnsf", "drag_load", "=drag", "kN", 0, "Before η and any factor. See Workings, 4 and 6")
    used = "=greatest_utilisation"
    result("Greatest utilisation", "U", "utilisation", used, "", 3, "Up to 1 passes. See Checks, 10")
    unchecked = '"Not checked: no allowable settlement is given"'
    allowed = f'=IF(allowable_settlement="",{unchecked},allowable_settlement&" mm is allowed. See Checks, 8")'
    result("Settlement of the head", "w", "settlement_of_head", "=head_settlement", "mm", 1, allowed)
    as_typed = "At this plane. It allows for no doubt and no settlement"
    result("Allowable sustained load", "Qc", "allowable_load", "=MIN([checks.allowable:])", "kN", 0, as_typed)
    length = '=IF(LEFT(length_remarks,1)="#","none",ROUNDUP(NSF_REQUIRED_LENGTH(layers,pile,code),2))'
    shortest = f'={level("head_depth-required_length", "Toe at")}&"The shortest whose ground passes"'
    result("Required length", "L", "required_length", length, "m", 2, shortest)
    result("Test load for a working pile", "Qtest", "test_load", "=code_test_load", "kN", 0, "=test_equation")
    sheet.line(_as_far_as_fits("length_warning", 3), _WARNING, 3)


def _as_far_as_fits(name: str, lines: int) -> str:
    """A row does not grow with its formula's text, so one that is cut short must say so."""
    room, rest = lines * _LINE_OF_TEXT, "… The rest is below this page."
    return f'=IF(LEN({name})>{room},LEFT({name},{room - len(rest)})&"{rest}",{name})'


def _warnings(sheet: Sheet) -> None:
    sheet.heading("The warnings in full. From here down, nothing is printed")
    sheet.remark("About the verdict", "remarks", design_verdict.REMARKS, 10)
    of_length = '=IF(checked,NSF_REMARKS("required_length",layers,pile,code),"")'
    sheet.remark("About the required length", "length_remarks", of_length, 6)
    is_new = 'IFERROR(ISERROR(FIND(length_remarks,remarks))*(length_remarks<>"")=1,FALSE)'
    text = f'=IF({is_new},"About the required length: "&SUBSTITUTE(length_remarks,"#NUM! ",""),"")'
    sheet.remark("What that adds", "length_warning", text, 6)


def _test_load(sheet: Sheet) -> None:
    sheet.heading("The test load")
    add, by_wong = Steps(sheet, 1, 1).add, f'OR(code="cp4",{UNDER_EC7})'
    load = '=IF(eta="","needs η",MAX(NSF_TEST_LOAD(IF(code="cp4","cp4","ec7"),sustained,drag,eta),sustained+live))'
    add("Under CP4 and Eurocode 7", "Qtest", "wong_test_load", load, "kN", 0, when=by_wong)
    load = '=IF(code="hk",hk_test_factor*MIN(hk_single,section_capacity),hk_test_factor*hk_single+drag)'
    add("Under Hong Kong's code", "Qtest", "hk_test_load", load, "kN", 0, when=UNDER_HK)
    load = f'=IF({by_wong},wong_test_load,IF({UNDER_HK},hk_test_load,"none"))'
    add("Under the chosen code", "Qtest", "code_test_load", load, "kN", 0)
    differ = 'IF(AND(code<>"cp4",eta<>"",eta<1),"Wong\'s slides 57 and 63 differ on η","Wong, slides 57 and 63")'
    sheet.remark("As Wong gives it", "wong_equation", f'="Q + 2·η·Qnsf, or Q + Ql. "&{differ}')
    of_hk = 'IF(code="hk","Ft·Pc, with Pc at most Rst (§8.4)","Ft·Pc + Qnsf (§5.2.3)")'
    equation = f'=IF(code_test_load="none","No test load is held for this code",IF({UNDER_HK},{of_hk},wong_equation))'
    sheet.remark("Its equation", "test_equation", equation)


def _design(layout: Layout) -> None:
    sheet = layout.sheet("Design", [28, 10, 12, 5, 6, 38])
    sheet.title("Pile design with negative skin friction")
    sheet.heading("Result")
    sheet.verdict("verdict", design_verdict.FORMULA, 3)
    sheet.line(_as_far_as_fits("remarks", 5), _WARNING, 5)
    _results(sheet)
    design_charts.plot(sheet)
    sheet.printed_rows = sheet.row - 1
    _warnings(sheet)
    design_verdict.lay_out(sheet)
    _test_load(sheet)
    design_charts.lay_out_points(sheet)


def _pile(layout: Layout) -> None:
    sheet = layout.sheet("Pile", [28, 17, 12, 8, 35])
    sheet.title("The pile, the water, the loads and the code")
    sheet.verdict("verdict_on_pile", design_verdict.ELSEWHERE, 3)
    sheet.heading("Inputs. Warnings name an input by the label in the second column")
    pile_inputs.lay_out(sheet, pile_inputs.GROUPS, _EXAMPLE, "pile")
    sheet.lists[layout.names["neutral"]] = "[rules.word:]"
    pile_inputs.grey_unread(sheet)
    sheet.check_inputs(_NEEDED)
    pile_inputs.list_folded_values(sheet, 5)


def _lay_out(layout: Layout) -> None:
    for part in (_design, _pile, design_layers.lay_out, design_forces.lay_out, design_checks.lay_out):
        part(layout)


TEMPLATE = Template(
    "pile_design",
    "One pile in layered ground: drag, checks and length",
    "Finds the neutral plane and the drag load on one pile, checks the ground, the section and the settlement under "
    "the code that you choose, and gives the length that the pile needs. It opens on a made-up example: a precast "
    "pile driven through fill and soft clay into sand.",
    [
        "On Layers, give up to 12 layers, from final ground level down. Include any new fill.",
        "On Pile, give the pile, the final water table, the loads, the neutral point and the code. Replace every "
        "example value that the code reads. Those that it ignores turn grey.",
        "Levels, settlement, drains, sleeves, groups and the rest are folded away on those two sheets. Click a + in "
        "the margin to open a group, and leave those of Layers open when you print.",
        "On Design, read the verdict, the checks that were not made, and any warning under it. NOT CHECKED means that "
        "an input is missing or unlikely, or that something unsaid could reverse a PASS. The warning says what "
        "settles it.",
        "Workings and Checks have every step with its equation. Steps that only pick a factor, put words together or "
        "feed a chart stand below the printed pages.",
    ],
    [
        WONG_2011,
        RAISON_2012,
        HONG_KONG_2017,
        "CP4:2003 is as Wong gives it. EN 1997-1 with its UK annex, JGJ 94-2008, NEN 9997-1 and AASHTO are from "
        "secondary sources: check their factors against the standards.",
    ],
    [
        "Settlement often governs, and is checked only where an allowable settlement is given. That needs the ground's "
        "settlement or compressibility, the pile's modulus or EA, and the two slips.",
        "The pile is vertical and in compression. Its own weight is left out, as Wong recommends. The drag on a group "
        "and a group's settlement are shown, but not checked.",
        "Type plain numbers in the units shown, and the words in the lists.",
        "The section is checked only where its strength is given. JGJ 94 and NEN 9997-1 have no such check here.",
        "An exported copy cannot try the adverse cases. Once an input changes, it passes only a plain pile that clears "
        "the screen on the sheet Checks.",
    ],
    _lay_out,
)
