"""xlwings' real UDF server, on a machine with no Windows: pywin32 is replaced by empty modules."""

import atexit
import ctypes
import datetime
import importlib
import sys
from functools import cache
from unittest.mock import MagicMock, patch

import numpy as np
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBAErrorValue

from xlnsf import CellError
from xlnsf.addin.com_server import restricted

# Excel's own numbers for its errors. COM adds them to this base.
ERROR_BASE = -2146828288
ERRORS = {2007: "#DIV/0!", 2015: "#VALUE!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A"}
NUMBERS = {code: number for number, code in ERRORS.items()}


def _replace_pywin32():
    plain = (
        "pythoncom",
        "pywintypes",
        "win32api",
        "win32con",
        "win32event",
        "win32gui",
        "win32process",
        "win32timezone",
    )
    sys.modules.update({name: MagicMock(__file__=name) for name in plain})
    sys.modules["pywintypes"].configure_mock(
        TimeType=type("Time", (datetime.datetime,), {}), com_error=type("ComError", (Exception,), {}), IID=str
    )
    com = sys.modules["win32com"] = MagicMock()
    com.client.configure_mock(CDispatch=type("Late", (), {}), DispatchBaseClass=type("Early", (), {}))
    com.client.Dispatch.side_effect = lambda thing, **_: thing
    com.server.util.unwrap.side_effect = ValueError
    sys.modules.update({"win32com.client": com.client, "win32com.server": com.server})
    sys.modules.update(
        {f"win32com.server.{part}": getattr(com.server, part) for part in ("util", "policy", "dispatcher")}
    )


@cache
def xlwings_server():
    import xlwings

    if sys.platform != "win32":
        _replace_pywin32()
        with patch.multiple(ctypes, create=True, oledll=MagicMock(), windll=MagicMock(), PyDLL=MagicMock()):
            windows = importlib.import_module("xlwings._xlwindows")
        atexit.unregister(windows.cleanup)
        xlwings.engines.add(xlwings.Engine(impl=windows.engine))
        udfs = importlib.import_module("xlwings.udfs")
        vars(xlwings).update(func=udfs.xlfunc, arg=udfs.xlarg, ret=udfs.xlret)
        sys.modules.pop("xlnsf.addin.udfs", None)
    return importlib.import_module("xlwings.com_server").XLPython()


def to_com(value):
    if isinstance(value, list):
        return tuple(map(to_com, value))
    if isinstance(value, CellError):
        return ERROR_BASE + NUMBERS[value.code]
    return float(value) if type(value) is int else value


class Server(VBAObject):
    """What XLPy gives in the VBA interpreter: values cross as COM would carry them."""

    vba_type_name = "XLPython"

    def __init__(self):
        self.python = restricted(type(xlwings_server()))()
        self.names, self.last_arguments, self.is_dead = [], (), False

    @property
    def calls(self):
        return len(self.names)

    @method
    def CallUDF(self, module, name, arguments):
        if self.is_dead:
            raise VBARuntimeError(-2147023174, "The RPC server is unavailable.")
        self.names.append(name)
        self.last_arguments = _from_vba(arguments)
        try:
            return _to_vba(self.python.CallUDF(module, name, self.last_arguments))
        except Exception as error:
            raise VBARuntimeError(-2147467259, repr(error)) from error


def _from_vba(value):
    if isinstance(value, VBAArray):
        if len(value.bounds) == 1:
            return tuple(map(_from_vba, value.items))
        rows, columns = (range(low, high + 1) for low, high in value.bounds)
        return tuple(tuple(_from_vba(value.get([i, j])) for j in columns) for i in rows)
    if isinstance(value, VBAErrorValue):
        return ERROR_BASE + value.number
    return None if value is EMPTY else value if isinstance(value, bool | str) else float(value)


def _to_vba(value):
    if not isinstance(value, list | tuple):
        return value
    cells = np.array(value, object)
    array = VBAArray([(0, size - 1) for size in cells.shape])
    for place, cell in np.ndenumerate(cells):
        array.set(list(place), cell)
    return array


def as_shown(value):
    """A VBA result as a sheet would show it."""

    def cell(item):
        return CellError(ERRORS[item - ERROR_BASE]) if type(item) is int else item

    value = _from_vba(value)
    if not isinstance(value, tuple):
        return cell(value)
    return [list(map(cell, row)) for row in (value if isinstance(value[0], tuple) else [value])]
