"""A static load test on a pile that will carry drag."""

from dataclasses import replace
from typing import Any

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Free, Quantity
from xlnsf.catalogue.quantities import kind_of
from xlnsf.catalogue.sources import WONG_2011
from xlnsf.codes.load_tests import DesignCapacity, LeastSize, OnDrag, OnLoad, Stiffness, TestLoad
from xlnsf.templates import load_test_criteria as criteria
from xlnsf.templates.layout import Chart, Column, Layout, Series, Sheet, once_inputs_fit, words
from xlnsf.templates.load_test_criteria import CODES, HONG_KONG_2017, LIMIT, OWN, PILE, RECORD
from xlnsf.templates.template import Template

_READINGS, _ON_FIRST_PAGE, _LAST_ROW = 90, 44, 2000
_LOADS = [0, 300, 600, 300, 0, 600, 900, 1200, 600, 0, 1200, 1350, 1500, 1500, 750, 0]
_SETTLEMENTS = [0, 1.2, 2.8, 1.8, 0.5, 2.9, 4.9, 7.6, 5.3, 2.3, 7.9, 9.7, 12.0, 12.6, 9.8, 5.6]
_IS_HONG_KONG, _IS_OWN = f'code="{HONG_KONG_2017}"', f'code="{OWN}"'


def _chosen(column: str, wong: str, hong_kong: str, own: str) -> str:
    """The value that belongs to the chosen code. `column` has it for those in the table `codes`."""
    in_table = f"INDEX([codes.{column}:],MATCH(code,[codes.code:],0))"
    return f'IF(code="Wong",{wong},IF({_IS_HONG_KONG},{hong_kong},IF({_IS_OWN},{own},{in_table})))'


def _result(sheet: Sheet) -> None:
    sheet.heading("Result")
    stopped = 'IF(AND(outcome<>"FAIL",greatest_load<required_load),if_stopped_short,if_reached)'
    sheet.verdict("verdict", once_inputs_fit(f'=IF(outcome="NOT CHECKED",outcome&": "&hk_obstacle,{stopped})'), 2)
    hong_kong = "the loading steps, the rates of settlement and recovery, the section, and settlement with drag."
    sheet.note(f'="Not checked: "&IF({_IS_HONG_KONG},"{hong_kong}","creep and residual settlement.")')
    outcome = _chosen("verdict", "wong_outcome", "hk_outcome", "own_outcome")
    sheet.step("Verdict as a working pile", "", "outcome", "=" + outcome, "", "The workings are on the next page", None)
    load = _chosen("load", "MAX([limits.load:])", "hk_load", "own_load")
    sheet.step("Test load for a working pile", "", "working_test_load", "=" + load, "kN", "By the chosen code", 0)
    required = '=MAX(working_test_load,IF(purpose="preliminary",IF(ultimate="",NA(),ultimate),0))'
    to_failure = "If preliminary, at least Qp + Qs (slide 68)"
    sheet.step("Required test load", "Qtest", "required_load", required, "kN", to_failure, 0)
    capacity = 'IF(hk_outcome="PASS",MIN(hk_allowable_capacity,hk_design_capacity),0)'
    allowable = _chosen("allowable", "MIN([limits.allowable:])", capacity, "own_allowable")
    proven = "By the chosen code. Hong Kong 2017: the lesser of Pc and W if the test passes, else 0"
    sheet.step("Working load proven", "Qc", "allowable_load", "=" + allowable, "kN", proven, 0)
    greatest = "=IF(COUNTA(Record!B:B)>COUNT(test_loads)+1,NA(),MAX(test_loads))"
    sheet.step("Greatest load applied", "Qmax", "greatest_load", greatest, "kN", "From the record", 0)
    settled = f"=NSF_SETTLEMENT_AT(greatest_load,{RECORD})"
    sheet.step("Settlement under it", "", "last_settlement", settled, "mm", "The last reading at that load")


def _inputs(sheet: Sheet) -> None:
    force = kind_of(TestLoad)
    sheet.heading("Inputs (the record is on the next sheet)")
    codes = Choice("code", (*CODES, HONG_KONG_2017, "Wong", OWN))
    sheet.input("Code for the verdict", "code", "CP4", codes, "“Hong Kong” is the 2004 code, after Wong")
    sheet.input("The pile is", "purpose", "working", Choice("purpose of the pile", ("working", "preliminary")))
    sheet.input("Working load", "load", 600, kind_of(q.Load), "Dead and live")
    sheet.input("Drag load", "drag", 540, kind_of(q.Drag), "Before η")
    sheet.input("Share of the drag", "eta", 0.67, kind_of(q.Eta), "Slide 42. Not for Hong Kong 2017 or Own")
    sheet.input("Ultimate capacity", "ultimate", 2800, force, "For a preliminary pile", "Qp + Qs")
    sheet.input("Limit where none is set", "assumed_limit", 25, LIMIT, "EC7, Hong Kong 2004: Wong assumes 25")
    sheet.input("Length of the pile", "length", 15, kind_of(q.Length), "For Davisson and Hong Kong 2017")
    sheet.input("Axial stiffness", "ea", 5_600_000, kind_of(Stiffness), "For Davisson and Hong Kong 2017")
    sheet.input("Diameter or least side", "size", 0.4, kind_of(LeastSize), "For Davisson and Hong Kong 2017")
    sheet.input("Allowable ground capacity", "hk_allowable_capacity", 600, force, "Hong Kong 2017, §5.2.3", "Pc")
    sheet.input(
        "Design capacity of the pile", "hk_design_capacity", 600, kind_of(DesignCapacity), "Hong Kong 2017, §8.4(e)"
    )
    sheet.input("Time held at the test load", "hk_hours", 72, Quantity("", "hours", "time"), "Hong Kong 2017, §8.4(b)")
    sheet.input(
        "Times the working load", "own_on_load", 1.5, kind_of(OnLoad), "Own: the test load is a × Qc + b × Qnsf"
    )
    sheet.input("Times the drag", "own_on_drag", 1, kind_of(OnDrag), "Own: 2 × (Qc + Qnsf) has a = b = 2")
    sheet.input("Settlement allowed", "own_limit", 15, LIMIT, "Own: at that test load")


def _test(sheet: Sheet) -> None:
    sheet.title("Load test on a pile with negative skin friction")
    sheet.label_span = 2
    _result(sheet)
    _inputs(sheet)
    criteria.ultimate_loads(sheet)
    series = [
        Series("Record", "[record.load:]", "[record.settlement:]"),
        Series("Wong's limits", "[limits.load:]", "[limits.limit:]", "points"),
        Series("The codes' limits", "[points.load:]", "[points.limit:]", "points"),
        Series("Davisson", "[davisson.load:]", "[davisson.settlement:]", "dashed"),
        Series("Chin (extrapolated)", "[chin.load:]", "[chin.settlement:]", "dashed"),
    ]
    sheet.plot(Chart("depth", "The curve must pass above each point", "Load (kN)", "Settlement (mm)", series), rows=16)
    criteria.each_code(sheet)
    criteria.wongs_limits(sheet)
    criteria.hong_kong_2017(sheet)
    criteria.own_test(sheet)
    sheet.note("A load that the test never reached is not proven: no verdict rests on an extrapolated record.")


def _needed_when(name: str) -> str:
    if name.startswith("hk_") or name in PILE.split(","):
        return _IS_HONG_KONG
    if name.startswith("own_"):
        return _IS_OWN
    return 'purpose="preliminary"' if name == "ultimate" else "TRUE"


def _input_checks(sheet: Sheet, test: Sheet) -> None:
    """Validation does not stop a pasted value, and plain formulas would misread it."""
    sheet.heading("Inputs that cannot be read")
    labels, faults = [], []
    for name, (label, kind) in test.inputs.items():
        fits = [f'{name}="{word}"' for word in kind.options] if isinstance(kind, Choice) else [f"ISNUMBER({name})"]
        if (needed := _needed_when(name)) != "TRUE":
            fits.append(f'AND({name}="",NOT({needed}))')
        labels.append(label + {"hk": " (Hong Kong 2017)", "own": " (Own)"}.get(name.partition("_")[0], ""))
        faults.append(f'=IF(OR({",".join(fits)}),""," "&[input]&".")')
    columns = [words("input", "Input", labels, 2), words("fault", "Named here if it must be corrected", faults, 2)]
    sheet.table("input_checks", columns, named=False)
    sheet.remark(
        "Inputs to correct", "input_faults", "=" + "&".join(f"[input_checks.fault#{row}]" for row in range(len(faults)))
    )


def _wording(sheet: Sheet) -> None:
    sheet.heading("The words of the verdict")
    short = '="NOT PROVEN: the test stopped at "&ROUND(greatest_load,0)&" kN, short of "&ROUND(required_load,0)&" kN."'
    sheet.remark("If the test stopped short", "if_stopped_short", f'=IF(greatest_load<required_load,{short[1:]},"")')
    under = f'IF(code="Wong"," by Wong\'s three limits"," under "&IF({_IS_OWN},"your own specification",code))'
    sheet.remark("The rule applied", "rule_applied", "=" + under)
    proves = '": the test proves a working load of "&ROUND(allowable_load,0)&" kN, against "&load&" kN."'
    no_proof = f'OR(outcome="NOT CHECKED",AND({_IS_HONG_KONG},outcome<>"PASS"))'
    sheet.remark(
        "Otherwise",
        "if_reached",
        f'=outcome&rule_applied&IF({no_proof},": see its checks on the next page.",{proves})',
        2,
    )


def _chart_points(sheet: Sheet) -> None:
    sheet.heading("What the chart draws (a point that has no value lies at the origin)")
    rows = range(len(CODES))
    others = (("hk_load", "hk_limit"), ("own_load", "own_limit"))
    loads = [f"=[codes.load#{row}]" for row in rows] + [f"=IF(COUNT({x},{y})=2,{x},0)" for x, y in others]
    limits = [f"=[codes.limit#{row}]" for row in rows] + [f"=IF(COUNT({x},{y})=2,{y},0)" for x, y in others]
    columns = [words("what", "The codes' limits", [*CODES, HONG_KONG_2017, OWN])]
    columns += [Column("load", "Load (kN)", loads, 0), Column("limit", "Settlement (mm)", limits, 1)]
    sheet.table("points", columns, named=False)

    def line(name: str, title: str, points: list[tuple[str, Any, Any]]) -> None:
        labels, loads, settlements = zip(*points, strict=True)
        columns = [Column("load", "Load (kN)", loads, 0), Column("settlement", "Settlement (mm)", settlements, 1)]
        sheet.table(name, [words("what", title, labels), *columns], named=False)

    on_line = f"=IF(COUNT({PILE})=3,IFERROR(NSF_DAVISSON_LINE([load],{PILE}),0),0)"
    end = '=IF(ISNUMBER(davisson_load),davisson_load,IF(davisson_load="not given",0,greatest_load))'
    to_axis = ("Up to the load's axis, if met", "=[load-1]", "=IF(ISNUMBER(davisson_load),0,[settlement-1])")
    line(
        "davisson",
        "Davisson's line",
        [("At no load", 0, on_line), ("At the record, or its end", end, on_line), to_axis],
    )
    top, foot = (
        ("Top", "=N(chin_load)", 0),
        ("Foot", "=[load-1]", "=IF([load]>0,MAX([points.limit:],greatest_settlement),0)"),
    )
    line("chin", "Chin's load", [top, foot])


def _record(sheet: Sheet) -> None:
    sheet.title("The test record")
    note_row = sheet.row
    sheet.row += 1
    columns = [
        Column("reading", "Reading", list(range(1, _READINGS + 1))),
        Column("load", "Load (kN)", _LOADS, kind=kind_of(TestLoad)),
        Column("settlement", "Settlement (mm)", _SETTLEMENTS, kind=replace(LIMIT, possible=q.ANY)),
        Column("remark", "Remark", (), kind=Free("remark"), is_text=True),
    ]
    sheet.header_row = sheet.row
    table = sheet.table("record", columns, named=False)
    sheet.folded_rows.append(range(table.top + _ON_FIRST_PAGE + 1, table.bottom + 1))
    end, sheet.row = sheet.row, note_row
    advice = '"Paste values only, in the order taken, with any cycles. The example is made up: clear it first."'
    unseen = f"COUNT(test_loads)-SUBTOTAL(102,{sheet.layout.resolved('[record.load:]', sheet.name)})"
    sheet.note(f'={advice}&IF({unseen}>0," Some readings are folded away or below the table, and not printed.","")', 2)
    sheet.row = end
    for key in ("load", "settlement"):  # a longer record is not to be cut off in silence
        area = sheet.layout.columns["record", key]
        sheet.layout.names[f"test_{key}s"] = sheet.layout.columns["record", key] = area._replace(bottom=_LAST_ROW)


def _lay_out(layout: Layout) -> None:
    test = layout.sheet("Load test", [17, 8.5, 10, 13, 10, 11.5, 10, 9, 7])
    _test(test)
    _record(layout.sheet("Record", [10, 14, 16, 50]))
    behind = layout.sheet("Behind the result", [28, 16, 16, 32])
    behind.title("Behind the verdict and the chart")
    _input_checks(behind, test)
    _wording(behind)
    _chart_points(behind)


TEMPLATE = Template(
    "load_test",
    "A static load test on a pile that will carry drag",
    "Gives the test load that each code asks for, and what a test's record proves. In a test the settling soil still "
    "resists, so most codes count the drag twice.",
    [
        "On Record, paste the loads and settlements. Click + in the margin for more rows. A record may "
        f"run on below the shaded rows, to row {_LAST_ROW}.",
        "On Load test, give the working load, the drag and η, and choose the code. Own is your own specification.",
        "For Davisson's load give the pile's length, stiffness and size. Clear the inputs that you do not use.",
    ],
    [
        WONG_2011,
        "CP4:2003, the HDB rule, Eurocode 7 and the Hong Kong Foundation Code 2004 are as Wong gives them.",
        "Buildings Department, Hong Kong (2017). Code of Practice for Foundations 2017, §5.2.3 and §8.4.",
        "Davisson's and Chin's methods are from secondary sources: check them against the originals.",
    ],
    [
        "Between readings the curve is straight, along the loading envelope. Where a load was held or applied again, "
        "its last settlement counts.",
        "Rate of creep is not checked, and residual settlement only under Hong Kong 2017."
        " A specification may limit both.",
        "Hong Kong 2017's limits are for piles up to 750 mm wide; in rock, L runs to the socket's centre. They "
        "hold for the whole test, even one that went beyond the required load, and are not widened for the drag.",
        "Davisson's and Chin's loads include the friction of the soil that will later drag. No verdict uses them.",
    ],
    _lay_out,
)
