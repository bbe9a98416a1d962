"""The add-in in pyOpenVBA's model of Excel, with what that model lacks. It is a simulation, and not Excel.

Its rule for binding is the worst that is feared of Excel: a call read from a file gives #NAME? until its formula is
entered again, and only a workbook in which one has been entered has a link to the add-in.
"""

import dataclasses
import sys

from pyopenvba.apps.excel import ExcelApplication, _calc, _engine_book, _model, _protection
from pyopenvba.formula._calc import evaluator, nodes, values
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member, setter
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue

from tests import com
from xlnsf.addin import vba

BRIDGE = f"""Public Server As Object
Public Starts As Long
Sub Connect(given)
    Set Server = given
End Sub
Function XLPy()
    Starts = Starts + 1
    If Server Is Nothing Then Err.Raise 1000, , "No module named numpy"
    Set XLPy = Server
End Function
Function XlnsfPython()
    XlnsfPython = "{sys.executable}"
End Function
"""
NO_CALLER = VBAErrorValue(2023)


def array(items, first=1):
    made = VBAArray([(first, first + len(items) - 1)])
    for place, item in enumerate(items, first):
        made.set([place], item)
    return made


def add(kind, name, body, *parameters):
    kind.vba_add_member(MemberSpec(name, "method" if parameters else "property", body, parameters=parameters))


class AutoCorrect(VBAObject):
    fills = True

    @member
    def AutoFillFormulasInLists(self):
        return self.fills

    @setter("AutoFillFormulasInLists")
    def _set(self, value):
        self.fills = value


class Counted(VBAObject):
    count = 0

    @member
    def Count(self):
        return float(self.count)


def entered(book):
    """Each entry of a formula since the workbook was opened."""
    return vars(book).setdefault("entered", [])


def _links(book, _):
    return array([book.application.vba_get("ThisWorkbook").vba_get("FullName")]) if entered(book) else EMPTY


add(_model.Application, "Caller", lambda app: app.caller)
add(_model.Application, "AutoCorrect", lambda app: app.auto_correct)
add(_model.Application, "ProtectedViewWindows", lambda app: app.protected_views)
add(_model.Application, "OnTime", lambda app, _, macro: app.timers.append(macro) or EMPTY, "When", "Procedure")
add(_model.Workbook, "LinkSources", _links, "Type")
add(_model.Workbook, "HasVBProject", lambda book: False)
add(_model.Workbook, "IsAddin", lambda book: False)


def _enable_calculation(sheet, is_enabled):
    sheet.calculates = is_enabled
    for cell in sheet.cells_.values():
        cell.stale = bool(cell.formula)


def _calculate(calculator, built_in=_calc.Calculator.calculate_all):
    """Under manual calculation, the model's F9 reads precedents that are still stale. Excel's goes in their order."""
    app = calculator.book.application
    mode = app.vba_get("Calculation")
    app.vba_set("Calculation", -4105)
    built_in(calculator)
    app.vba_set("Calculation", mode)


def _replace_with_itself(area, what, replacement, *_):
    assert what == replacement
    return True


_calc.Calculator.calculate_all = _calculate
_protection._RANGE_FREE |= {"Formula2"}
_model.Worksheet.vba_add_member(
    MemberSpec("EnableCalculation", "property", lambda sheet: vars(sheet).get("calculates", True), _enable_calculation)
)
_model.Application._vba_members["visible"].getter = lambda app: True
_model.Range._vba_members["replace"].getter = _replace_with_itself


def _note_entries(kind, name):
    spec = kind._vba_members[name.lower()]
    role = "setter" if spec.setter else "getter"

    def note(thing, *arguments):
        result = getattr(spec, role)(thing, *arguments)
        if kind is _model.DefinedName:
            book, place = thing.vba_get("Parent"), thing.vba_get("Name")
        else:
            book, place = thing.sheet.book, (thing.sheet.name, int(thing.Row()), int(thing.Column()))
        entered(book).append(place)
        vars(book).get("unbound", set()).discard(place)
        return result

    noted = (lambda self, value: note(self, value)) if spec.setter else note
    kind._vba_members[name.lower()] = dataclasses.replace(spec, **{role: noted})


for _name in ("Formula", "Formula2", "FormulaArray", "Replace"):
    _note_entries(_model.Range, _name)
_note_entries(_model.DefinedName, "RefersTo")


def _argument(context, node):
    value = MISSING if isinstance(node, nodes.Missing) else context.evaluate(node)
    if isinstance(value, values.Reference):
        (area,) = value.areas
        sheet = context.book.book.sheet_named(area.sheet)
        corners = [sheet.vba_get("Cells", at) for at in ([area.top, area.left], [area.bottom, area.right])]
        return sheet.vba_get("Range", corners)
    if isinstance(value, values.Array):
        return com._to_vba([[_engine_book.model_value(cell) for cell in row] for row in value.rows])
    return value if value is MISSING else _engine_book.model_value(value)


def _call(context, node, built_in=evaluator.Context._call):
    """A formula's call of ours goes through the VBA, as far as Python."""
    if not node.function.startswith("NSF_"):
        return built_in(context, node)
    book = context.book.book
    if (context.sheet, context.row, context.column) in vars(book).get("unbound", ()):
        return values.NAME
    app, arguments = book.application, [_argument(context, each) for each in node.args]
    cell = book.sheet_named(context.sheet).vba_get("Cells", [context.row, context.column])
    before, app.caller = app.caller, cell.CurrentArray() if cell.HasArray() else cell
    try:
        result = com.as_shown(app.macros.run(node.function, arguments))
    finally:
        app.caller = before

    def scalar(item):
        return _engine_book.CellError(item.code) if isinstance(item, com.CellError) else item

    return values.Array([list(map(scalar, row)) for row in result]) if isinstance(result, list) else scalar(result)


evaluator.Context._call = _call


def excel_with(server):
    excel = ExcelApplication()
    app = excel.add_workbook().application
    vars(app).update(caller=NO_CALLER, auto_correct=AutoCorrect(), protected_views=Counted(), timers=[])
    app.macros, app._this_workbook = excel.interpreter, excel.workbook
    excel.sheet(1).set_value("Z99", 0)  # the interpreter cuts a range off at the last cell in use
    for name, text in {"xlwings": BRIDGE, "udfs": vba.udfs_module(), **vba.macro_modules()}.items():
        excel.add_module(text, name=name)
    # The model raises no events of the application, so tests call the handlers.
    events = vba.render("workbook.cls.j2").replace("Private Sub", "Sub").replace("WithEvents ", "")
    events = "\n".join(line for line in events.split("\n") if "IsAddin =" not in line and "XlnsfDescribe" not in line)
    excel.add_module(events, name="events")
    if server:
        excel.interpreter.run("Connect", [server])
    return excel


def opened(excel, path):
    """The workbook with none of its calls bound, and recalculated so."""
    book = excel.open_workbook(path)
    cells = [((sheet.name, *at), cell) for sheet in book.sheets_ for at, cell in sheet.cells_.items() if cell.formula]
    book.unbound = {place for place, cell in cells if "NSF_" in cell.formula}
    for _, cell in cells:
        cell.stale = True
    return book


def do(excel, *lines):
    """What the user does, as lines of VBA."""
    excel.add_module("\n".join(["Sub Act()", *lines, "End Sub"]), name="user")
    excel.run("Act")
