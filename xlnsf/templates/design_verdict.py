"""The steps to the design workbook's verdict.

A PASS needs both the rows and NSF_VERDICT. In a checker's copy that call turns to #N/A, and the screen stands in.
"""

from xlnsf.codes.registry import CODES
from xlnsf.templates import styles
from xlnsf.templates.layout import Column, Sheet, once_inputs_fit, words
from xlnsf.templates.pile_inputs import UNDER_EC7

FORMULA = once_inputs_fit("=TRIM(IF(ISNA(whole_verdict),verdict_of_copy,verdict_with_add_in))")
_SAID = 'IF(ISNA(called_remarks),copy_remark,rows_remark&" "&SUBSTITUTE(called_remarks,IFERROR(not_made,""),""))'
REMARKS = f'=TRIM({_SAID}&" "&ec7_basis)'
ELSEWHERE = (  # the verdict on another sheet
    '=SUBSTITUTE(verdict,"the line below","the sheet Design")'
    '&IF(AND(LEFT(verdict,4)="PASS",remarks<>"")," Read the remark on Design.","")'
)
_SEE_BELOW = '": see the line below."'
_IS_LIVE = "ISTEXT(whole_verdict)*checked"


def _only(condition: str, formula: str) -> str:
    """A step that does not apply stays blank, so that no stray PASS is seen."""
    return f'=IF({condition},{formula[1:]},"")'


def _not_made(sheet: Sheet) -> None:
    """In the words and the order of NSF_REMARKS."""
    liquefies = 'COUNTIF([layers.liquefies:],"yes")>0'
    lacking = {
        "the section": 'SUMPRODUCT([checks.made:]*ISNUMBER(FIND("section",[checks.check:])))=0',
        "settlement": "NOT(ISNUMBER(head_settlement))",
        "the group": "MAX(group_rows,group_columns)>1",
        "liquefaction": f'AND({liquefies},liquefied_friction="")',
        "the static case": f'AND({liquefies},liquefied_friction<>"")',
    }
    for what in dict.fromkeys(what for code in CODES.values() for what in code.not_covered):
        lacking[what] = "OR(" + ",".join(f'code="{key}"' for key in CODES if what in CODES[key].not_covered) + ")"
    joint = 'IF(SUM([lacks^])=1,"",IF(SUM([lacks^])=SUM([lacks:])," and ",", "))'
    columns = [
        words("what", "Check", list(lacking)),
        Column("lacks", "Not made", [f"=IF({condition},1,0)" for condition in lacking.values()], 0),
        words("text", "In words", f'=IF([lacks]=0,"",{joint}&[what])', 3, styles.REMARK),
    ]
    sheet.table("undone", columns, named=False)
    parts = "&".join(f"[undone.text#{row}]" for row in range(len(lacking)))
    sheet.remark("Checks that were not made", "not_made", f'=IF(SUM([undone.lacks:])=0,"","Not checked: "&{parts}&".")')


def _with_add_in(sheet: Sheet) -> None:
    sheet.remark("With the adverse cases", "whole_verdict", "=NSF_VERDICT(layers,pile)")
    sheet.remark("What goes with that", "called_remarks", '=NSF_REMARKS("verdict",layers,pile)', 3)
    apart = '"Workings and the add-in disagree: use plain numbers, listed words and no empty rows."'
    quiet = "OR(checked,ISERROR([self_check.whole#1]),ISERROR([self_check.whole#4]))"
    sheet.remark("If the rows disagree", "rows_remark", f'=IF({quiet},"",{apart})')
    doubted = '="NOT CHECKED: see the line below. As typed, it has "&verdict_numbers'
    is_in_doubt = 'IFERROR(whole_verdict="NOT CHECKED",FALSE)'
    sheet.remark("Verdict, if a doubt is open", "verdict_in_doubt", _only(is_in_doubt, doubted), 2)
    agreed = f'IF(whole_verdict="PASS","PASS: "&verdict_numbers,"FAIL"&{_SEE_BELOW})'
    with_rows = (
        f'=IF(whole_verdict="NOT CHECKED",verdict_in_doubt,IF(N(utilisation)>1,"FAIL: "&verdict_numbers,{agreed}))'
    )
    sheet.remark("Verdict, if the rows agree", "verdict_with_rows", _only(_IS_LIVE, with_rows), 2)
    # One check may fail while another cannot be made. Rows that merely disagree give no verdict.
    without_rows = f'IF(AND(whole_verdict="FAIL",ISERROR([self_check.whole#4])),"FAIL","NOT CHECKED")&{_SEE_BELOW}'
    by_rows = f"IF(ISNUMBER(utilisation),verdict_with_rows,{without_rows})"
    live = f'=IF(ISERROR(whole_verdict),"NOT CHECKED"&{_SEE_BELOW},{by_rows})'
    sheet.remark("Verdict with the add-in", "verdict_with_add_in", _only("NOT(ISNA(whole_verdict))", live), 2)


def _of_copy(sheet: Sheet) -> None:
    screened = '=IF(COUNTIF([screen.answer:],"yes")=0,"",INDEX([screen.what:],MATCH("yes",[screen.answer:],0)))'
    sheet.remark("What the screen finds", "screened_out", screened)
    sheet.flag("The screen is clear", "screen_is_clear", '=COUNTIF([screen.answer:],"no")=ROWS([screen.answer:])')
    needed = '"the add-in is needed, since the design has "&screened_out&". "&IFERROR(not_made,"")'
    why = f'=IF(screened_out<>"",{needed},"an input is missing or wrong, and the add-in is needed to say which.")'
    sheet.remark("If a copy cannot pass it", "copy_reason", _only("ISNA(whole_verdict)", why), 2)
    unchecked = '"NOT CHECKED: "&copy_reason'
    passes = f'IF(AND(utilisation>0,screen_is_clear),"PASS: "&verdict_numbers,{unchecked})'
    copy = f'=IF(ISNUMBER(utilisation),IF(utilisation>1,"FAIL: "&verdict_numbers,{passes}),{unchecked})'
    sheet.remark("Verdict in a checker's copy", "verdict_of_copy", _only("ISNA(whole_verdict)", copy), 2)
    remark = "An input of this copy has changed. Warnings, the required length and the charts need the add-in."
    sheet.remark("Remark in a checker's copy", "copy_remark", remark, 2)


def lay_out(sheet: Sheet) -> None:
    sheet.heading("The steps to the verdict")
    _not_made(sheet)
    governs = "INDEX([checks.check:],MATCH(utilisation,[checks.used:],0))"
    numbers = f'"utilisation "&FIXED(utilisation,3)&", governed by "&{governs}&". "&not_made'
    sheet.remark("The numbers", "verdict_numbers", f'=IF(ISNUMBER(utilisation),{numbers},"")', 2)
    # The example's choices are grey under CP4, so they may have gone unnoticed until the code was changed.
    choices = '"&pile_type&" pile, with the annex "&annex&" and a model factor of "&model_factor&"'
    basis = f'="Eurocode 7 is applied to a {choices}."'
    sheet.remark("What Eurocode 7 rests on", "ec7_basis", _only(f'AND({UNDER_EC7},input_faults="")', basis))
    _with_add_in(sheet)
    _of_copy(sheet)
