"""A static load test on a pile that will carry drag."""

from dataclasses import replace

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Free, Quantity
from xlnsf.catalogue.quantities import kind_of
from xlnsf.catalogue.sources import WONG_2011
from xlnsf.codes.load_tests import TestLoad
from xlnsf.templates import styles
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, once_inputs_fit, words
from xlnsf.templates.site_inputs import SLIDES_DIFFER
from xlnsf.templates.template import Template

_READINGS, _LAST_ROW = 90, 2000
_LOADS = [0, 300, 600, 300, 0, 600, 900, 1200, 600, 0, 1200, 1350, 1500, 1500, 750, 0]
_SETTLEMENTS = [0, 1.2, 2.8, 1.8, 0.5, 2.9, 4.9, 7.6, 5.3, 2.3, 7.9, 9.7, 12.0, 12.6, 9.8, 5.6]
_CODES = ["CP4", "HDB", "EC7", "Hong Kong"]
_RECORD, _LIMIT = "test_loads,test_settlements", replace(kind_of(q.Settlement), symbol="")


def _judged() -> list[Column]:
    """A load that was not reached still fails if the pile had already settled too far."""
    unreached = 'IF(last_settlement>[limit],"FAIL","NOT PROVEN")'
    return [
        Column(
            "settlement",
            "Settled (mm)",
            f'=IF([load]>greatest_load,"not reached",NSF_SETTLEMENT_AT([load],{_RECORD}))',
            1,
        ),
        words(
            "verdict",
            "Verdict",
            f'=IF(ISNUMBER([limit]),IF([load]>greatest_load,{unreached},IF([settlement]<=[limit],"PASS","FAIL")),NA())',
        ),
        Column(
            "proven",
            "Load within limit (kN)",
            f"=IF([limit]>=last_settlement,greatest_load,NSF_LOAD_AT([limit],{_RECORD}))",
            0,
        ),
    ]


def _result(sheet: Sheet) -> None:
    sheet.heading("Result")
    of_code = "INDEX([codes.{}:],MATCH(code,[codes.code:],0))".format

    def among(word: str) -> str:
        return f'COUNTIF([limits.verdict:],"{word}")>0'

    short = '"NOT PROVEN: the test stopped at "&ROUND(greatest_load,0)&" kN, short of "&ROUND(required_load,0)&" kN."'
    wong = f'IF({among("FAIL")},"FAIL",IF({among("NOT PROVEN")},"NOT PROVEN","PASS"))'
    under = 'IF(code="Wong"," by Wong\'s three limits"," under "&code)'
    proves = '": the test proves a working load of "&ROUND(allowable_load,0)&" kN, against "&load&" kN."'
    sheet.verdict(
        "verdict",
        once_inputs_fit(f'=IF(AND(outcome<>"FAIL",greatest_load<required_load),{short},outcome&{under}&{proves})'),
        1,
    )
    chosen = '=IF(code="Wong",{},{})'.format
    sheet.step("At the working test load", "", "outcome", chosen(wong, of_code("verdict")), "", "", None)
    to_failure = 'IF(purpose="preliminary",IF(ultimate="",NA(),ultimate),0)'
    required = f'=MAX(IF(code="Wong",MAX([limits.load:]),{of_code("load")}),{to_failure})'
    sheet.step(
        "Required test load",
        "Qtest",
        "required_load",
        required,
        "kN",
        "For a preliminary pile, at least Qp + Qs (slide 68)",
        0,
    )
    sheet.step(
        "Working load proven",
        "Qc",
        "allowable_load",
        chosen("MIN([limits.allowable:])", of_code("allowable")),
        "kN",
        "",
        0,
    )
    sheet.step(
        "Greatest load applied",
        "",
        "greatest_load",
        "=IF(COUNTA(Record!B:B)>COUNT(test_loads)+1,NA(),MAX(test_loads))",
        "kN",
        "",
        0,
    )
    sheet.step(
        "Settlement under it",
        "",
        "last_settlement",
        f"=NSF_SETTLEMENT_AT(greatest_load,{_RECORD})",
        "mm",
        "The last reading",
    )


def _test(sheet: Sheet) -> None:
    sheet.one_page = True
    sheet.title("Load test on a pile with negative skin friction")
    _result(sheet)
    sheet.heading("Inputs (the record is on the next sheet)")
    sheet.input("Code for the verdict", "code", "CP4", Choice("code", (*_CODES, "Wong")))
    sheet.input("The pile is", "purpose", "working", Choice("purpose of the pile", ("working", "preliminary")))
    sheet.input("Working load", "load", 600, kind_of(q.Load))
    sheet.input("Drag load", "drag", 540, kind_of(q.Drag), "Before η")
    sheet.input("Share of the drag", "eta", 0.67, kind_of(q.Eta), "Slide 42")
    sheet.input(
        "Ultimate capacity", "ultimate", 2800, replace(kind_of(TestLoad), symbol="Qp + Qs"), "For a preliminary pile"
    )
    sheet.input(
        "Limit where none is set", "assumed_limit", 25, _LIMIT, "EC7 and Hong Kong set none; Wong assumes 25 mm"
    )
    sheet.check_inputs(dict.fromkeys(sheet.inputs, "TRUE") | {"ultimate": 'purpose="preliminary"'})
    sheet.heading("Each code (Wong, slides 57 to 63)")
    limits = ["=NSF_TEST_LIMIT([code])"] * 2 + ["=assumed_limit"] * 2
    columns = [
        words("code", "Code", _CODES),
        Column("load", "Working pile (kN)", "=NSF_TEST_LOAD([code],load,drag,eta)", 0, styles.RESULT),
        Column("preliminary", "Preliminary pile (kN)", '=IF(ultimate="","",MAX([load],ultimate))', 0),
        Column("limit", "Limit (mm)", limits, 0),
        *_judged(),
        Column("allowable", "Allowable load (kN)", "=NSF_TEST_ALLOWABLE([code],[proven],drag,eta)", 0, styles.RESULT),
    ]
    sheet.table("codes", columns)
    without_eta = 'ROUND(NSF_TEST_LOAD("ec7",load,drag,1),0)'
    sheet.note(f'=IF(eta<1,"{SLIDES_DIFFER}, which gives "&{without_eta}&" kN.","")')
    sheet.heading("Wong's acceptance limits (slide 68)")
    times = Quantity("", "", "multiple")
    columns = [
        words("what", "Load", '=[on_load]&" × Qc"&IF([on_drag]>0," + "&[on_drag]&" × η·Qnsf","")'),
        Column("load", "Load (kN)", "=[on_load]*load+[on_drag]*eta*drag", 0, styles.RESULT),
        Column("limit", "Limit (mm)", [15, 25, 25], kind=_LIMIT),
        *_judged(),
        Column("allowable", "Allowable load (kN)", "=([proven]-[on_drag]*eta*drag)/[on_load]", 0, styles.RESULT),
        Column("on_load", "Times Qc", [1.5, 2, 1], kind=times),
        Column("on_drag", "Times η·Qnsf", [0, 0, 2], kind=times),
    ]
    sheet.table("limits", columns)
    for table in ("codes", "limits"):
        sheet.mark_verdicts(sheet.layout.columns[table, "verdict"])
    sheet.note("A load that the test never reached is not proven: the record is not extrapolated.")
    series = [
        Series("Record", "[record.load:]", "[record.settlement:]"),
        Series("Wong's limits", "[limits.load:]", "[limits.limit:]", "points"),
        Series("The codes' limits", "[codes.load:]", "[codes.limit:]", "points"),
    ]
    sheet.plot(Chart("depth", "The curve must pass above each point", "Load (kN)", "Settlement (mm)", series), rows=19)


def _record(sheet: Sheet) -> None:
    sheet.title("The test record")
    sheet.note("Paste values only, in the order taken, with any cycles. The example is made up: clear it first.")
    columns = [
        Column("reading", "Reading", list(range(1, _READINGS + 1))),
        Column("load", "Load (kN)", _LOADS, kind=kind_of(TestLoad)),
        Column("settlement", "Settlement (mm)", _SETTLEMENTS, kind=replace(_LIMIT, possible=q.ANY)),
        Column("remark", "Remark", (), kind=Free("remark"), is_text=True),
    ]
    sheet.header_row = sheet.row
    sheet.table("record", columns, named=False)
    for key in ("load", "settlement"):  # a longer record is not to be cut off in silence
        area = sheet.layout.columns["record", key]
        sheet.layout.names[f"test_{key}s"] = sheet.layout.columns["record", key] = area._replace(bottom=_LAST_ROW)


def _lay_out(layout: Layout) -> None:
    _test(layout.sheet("Load test", [23, 10, 11.5, 10.5, 12, 12, 10, 9, 8]))
    _record(layout.sheet("Record", [10, 14, 16, 50]))


TEMPLATE = Template(
    "load_test",
    "A static load test on a pile that will carry drag",
    "Gives the test load that each code asks for, and what a test's record proves. In a test the settling soil still "
    "resists, so most codes count the drag twice.",
    [
        f"On Record, paste the loads and settlements. A record may run on below the shaded rows, to row {_LAST_ROW}.",
        "On Load test, give the working load, the drag and η, and choose the code.",
    ],
    [WONG_2011, "CP4:2003, the HDB rule, Eurocode 7 and the Hong Kong Foundation Code 2004 are as Wong gives them."],
    [
        "Between readings the curve is straight, along the loading envelope. Where a load was held or applied again, "
        "its last settlement counts.",
        "Rate of creep and residual settlement are not checked, though a specification may limit both.",
    ],
    _lay_out,
)
