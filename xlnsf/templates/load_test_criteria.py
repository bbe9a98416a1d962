"""The load test's workings: what each code asks of the record, and the ultimate loads read from it."""

from dataclasses import replace

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.quantities import kind_of
from xlnsf.checking.original import OnPurpose
from xlnsf.templates import styles
from xlnsf.templates.layout import Column, Sheet, words
from xlnsf.templates.site_inputs import SLIDES_DIFFER

CODES = ["CP4", "HDB", "EC7", "Hong Kong"]
HONG_KONG_2017, OWN = "Hong Kong 2017", "Own"
RECORD, LIMIT = "test_loads,test_settlements", replace(kind_of(q.Settlement), symbol="")
PILE = "length,ea,size"
_PILE_GIVEN = "COUNT(length,ea,size)=3"


def _settled(load: str) -> str:
    return f'IF({load}>greatest_load,"not reached",NSF_SETTLEMENT_AT({load},{RECORD}))'


def _verdict(load: str, settled: str, limit: str) -> str:
    """A load that was not reached still fails if the pile had already settled too far."""
    unreached = f'IF(last_settlement>{limit},"FAIL","NOT PROVEN")'
    return f'IF({load}>greatest_load,{unreached},IF({settled}<={limit},"PASS","FAIL"))'


def _proven(limit: str) -> str:
    return f"IF({limit}>=last_settlement,greatest_load,NSF_LOAD_AT({limit},{RECORD}))"


def _judged() -> list[Column]:
    return [
        Column("settlement", "Settled (mm)", "=" + _settled("[load]"), 1),
        words("verdict", "Verdict", f"=IF(ISNUMBER([limit]),{_verdict('[load]', '[settlement]', '[limit]')},NA())"),
        Column("proven", "Load within limit (kN)", "=" + _proven("[limit]"), 0),
    ]


def _outcome(sheet: Sheet, label: str, name: str, formula: str, rule: str) -> None:
    sheet.step(label, "", name, formula, "", rule, None)
    sheet.mark_verdicts(sheet.layout.names[name])


def _worst(count: str) -> str:
    """`count` counts the verdicts that are the word in its braces."""
    return f'IF({count.format("FAIL")}>0,"FAIL",IF({count.format("NOT PROVEN")}>0,"NOT PROVEN","PASS"))'


def each_code(sheet: Sheet) -> None:
    sheet.heading("Each code as Wong gives it (slides 57 to 63)", new_page=True)
    limits = ["=NSF_TEST_LIMIT([code])"] * 2 + ["=assumed_limit"] * 2
    columns = [
        words("code", "Code", CODES),
        Column("load", "Working pile (kN)", "=NSF_TEST_LOAD([code],load,drag,eta)", 0, styles.RESULT),
        Column("preliminary", "Preliminary pile (kN)", '=IF(ultimate="","",MAX([load],ultimate))', 0),
        Column("limit", "Limit (mm)", limits, 0),
        *_judged(),
        Column("allowable", "Allowable load (kN)", "=NSF_TEST_ALLOWABLE([code],[proven],drag,eta)", 0, styles.RESULT),
    ]
    sheet.table("codes", columns)
    sheet.mark_verdicts(sheet.layout.columns["codes", "verdict"])
    sheet.note(
        "The test load is Qc + 2 × η·Qnsf; for Hong Kong, Wong's reading of the 2004 code, it is 2 × Qc + η·Qnsf."
    )
    without_eta = 'ROUND(NSF_TEST_LOAD("ec7",load,drag,1),0)'
    sheet.note(f'=IF(eta<1,"{SLIDES_DIFFER}, which gives "&{without_eta}&" kN.","")')


def wongs_limits(sheet: Sheet) -> None:
    sheet.heading("Wong's acceptance limits (slide 68)")
    times = Quantity("", "", "multiple")
    columns = [
        words("what", "Load", '=[on_load]&" × Qc"&IF([on_drag]>0," + "&[on_drag]&" × η·Qnsf","")'),
        Column("load", "Load (kN)", "=[on_load]*load+[on_drag]*eta*drag", 0, styles.RESULT),
        Column("limit", "Limit (mm)", [15, 25, 25], kind=LIMIT),
        *_judged(),
        Column("allowable", "Allowable load (kN)", "=([proven]-[on_drag]*eta*drag)/[on_load]", 0, styles.RESULT),
        Column("on_load", "Times Qc", [1.5, 2, 1], kind=times),
        Column("on_drag", "Times η·Qnsf", [0, 0, 2], kind=times),
    ]
    sheet.table("limits", columns)
    sheet.mark_verdicts(sheet.layout.columns["limits", "verdict"])
    worst = _worst('COUNTIF([limits.verdict:],"{}")')
    _outcome(sheet, "Verdict by Wong's limits", "wong_outcome", "=" + worst, "The worst of the three")


def hong_kong_2017(sheet: Sheet) -> None:
    sheet.heading("Hong Kong 2017, alternative approach (§5.2.3 and §8.4)")
    factor = Quantity("", "", "multiple")
    sheet.input("Times the allowable capacity", "hk_on_capacity", 2, factor, "§5.2.3", "a")
    sheet.input("Times the drag", "hk_on_drag", 1, factor, "§5.2.3", "b")
    sheet.input("Least time at the test load", "hk_least_hours", 72, Quantity("", "hours", "time"), "§8.4(b)")
    load = "NSF_SPECIFIED_TEST_LOAD(hk_allowable_capacity,drag,hk_on_capacity,hk_on_drag)"
    formula = f'=IF(COUNT(hk_allowable_capacity,hk_on_capacity,hk_on_drag)=3,{load},"not given")'
    sheet.step("Test load", "Qtest", "hk_load", formula, "kN", "a × Pc + b × Qnsf, without η (§5.2.3)", 0)

    def if_checked(formula: str) -> str:
        return f'=IF(hk_obstacle="None",{formula},"NOT CHECKED")'

    sheet.step(
        "Greatest settlement", "smax", "greatest_settlement", "=MAX(test_settlements)", "mm", "In the whole test"
    )
    limit = if_checked(f"NSF_HK_SETTLEMENT_LIMIT(hk_design_capacity,{PILE})")
    sheet.step(
        "Greatest settlement allowed", "", "hk_limit", limit, "mm", "2 × W × L / EA + B / 120 + 4 mm (§8.4(e)(i))"
    )
    residual = f'=IFERROR(NSF_RESIDUAL_SETTLEMENT({RECORD}),"not read")'
    sheet.step("Residual settlement", "sr", "residual", residual, "mm", "The last reading, which must be at no load")
    limit = if_checked("NSF_HK_RESIDUAL_LIMIT(size,greatest_settlement)")
    sheet.step(
        "Residual settlement allowed",
        "",
        "hk_residual_limit",
        limit,
        "mm",
        "max(B / 120 + 4 mm, smax / 4) (§8.4(e)(ii))",
    )
    checks = [
        (
            "Capacity for the working load",
            "hk_capacity_check",
            'IF(load<=MIN(hk_allowable_capacity,hk_design_capacity),"PASS","FAIL")',
            "Qc ≤ Pc (§5.2.3(a)), and Qc ≤ W",
        ),
        (
            "Load reached and held",
            "hk_load_check",
            'IF(AND(greatest_load>=hk_load,hk_hours>=hk_least_hours),"PASS","NOT PROVEN")',
            "Qmax ≥ Qtest, for the least time or longer",
        ),
        (
            "Settlement under load",
            "hk_settlement_check",
            'IF(greatest_settlement<=hk_limit,"PASS","FAIL")',
            "smax ≤ its limit",
        ),
        (
            "Settlement after unloading",
            "hk_residual_check",
            'IF(ISNUMBER(residual),IF(residual<=hk_residual_limit,"PASS","FAIL"),"NOT PROVEN")',
            "sr ≤ its limit",
        ),
    ]
    for label, name, check, rule in checks:
        _outcome(sheet, label, name, if_checked(check), rule)
    first, last = (sheet.layout.names[checks[row][1]] for row in (0, -1))
    sheet.layout.columns["hong_kong", "verdict"] = first._replace(bottom=last.bottom)
    worst = _worst('COUNTIF([hong_kong.verdict:],"{}")')
    _outcome(sheet, "Verdict under Hong Kong 2017", "hk_outcome", if_checked(worst), "The worst of the four")
    given = f"=COUNT(hk_load,hk_design_capacity,hk_hours,hk_least_hours,{PILE})=7"
    sheet.flag("All its inputs are given", "hk_given", given)
    remarks = f'NSF_REMARKS("hk_settlement_limit",hk_design_capacity,{PILE})'
    obstacle = f'IF({remarks}="","None",SUBSTITUTE({remarks},"#NUM! ",""))'
    sheet.remark(
        "Reason not to check it", "hk_obstacle", f'=IF(hk_given,{obstacle},"Give L, EA, B, Pc, W and the time.")', 2
    )


def own_test(sheet: Sheet) -> None:
    def if_given(formula: str, otherwise: str = "not given") -> str:
        return f'=IF(COUNT(own_on_load,own_on_drag,own_limit)=3,{formula},"{otherwise}")'

    sheet.heading("Your own specification")
    load = if_given("NSF_SPECIFIED_TEST_LOAD(load,drag,own_on_load,own_on_drag)")
    sheet.step("Test load", "Qtest", "own_load", load, "kN", "a × Qc + b × Qnsf, without η", 0)
    sheet.step("Settlement under it", "s", "own_settlement", if_given(_settled("own_load")), "mm", "From the record")
    sheet.step(
        "Load within the limit", "Qlim", "own_proven", if_given(_proven("own_limit")), "kN", "From the record", 0
    )
    allowable = if_given("(own_proven-own_on_drag*drag)/own_on_load")
    sheet.step("Working load proven", "", "own_allowable", allowable, "kN", "(Qlim − b × Qnsf) / a", 0)
    verdict = if_given(_verdict("own_load", "own_settlement", "own_limit"), "NOT CHECKED")
    _outcome(sheet, "Verdict by your own test", "own_outcome", verdict, "Qmax ≥ Qtest, and s ≤ your limit")


def ultimate_loads(sheet: Sheet) -> None:
    def unless_refused(function: str, arguments: str) -> str:
        """A record that gives no such load is no error, and IFERROR would have the audit report one."""
        call = f"NSF_{function.upper()}({arguments})"
        return f'IF(LEFT(NSF_REMARKS("{function}",{arguments}),1)="#","no value",{call})'

    sheet.heading("Ultimate load in the test, with the settling soil still resisting")
    davisson = f'=IF({_PILE_GIVEN},{unless_refused("davisson", f"{RECORD},{PILE}")},"not given")'
    line = "The record meets Q × L / EA + 3.8 mm + B / 120"
    sheet.step("Davisson's load", "Qu", "davisson_load", davisson, "kN", line, 0)
    chin = "=" + unless_refused("chin", RECORD)
    sheet.step("Chin's load, extrapolated", "Qu", "chin_load", chin, "kN", "1 / b, from the fit s / Q = a + b × s", 0)
    sheet.layout.on_purpose.append(OnPurpose(sheet.layout.names["chin_load"].first, "", 0))  # it always warns
    met = 'IF(ISNUMBER(davisson_load),"It lies within the record. ","")'
    remarks = f'{met}&SUBSTITUTE(NSF_REMARKS("davisson",{RECORD},{PILE}),"#NUM! ","")'
    sheet.remark(
        "Remark on Davisson's load",
        "davisson_remark",
        f'=IF({_PILE_GIVEN},{remarks},"Give L, EA and B.")',
        2,
    )
    sheet.remark("Remark on Chin's load", "chin_remark", f'=SUBSTITUTE(NSF_REMARKS("chin",{RECORD}),"#NUM! ","")', 2)
