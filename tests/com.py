"""xlwings' real UDF server, on a machine with no Windows: pywin32 is replaced by empty modules."""

import atexit
import ctypes
import datetime
import importlib
import sys
from functools import cache
from unittest.mock import MagicMock, patch

from xlnsf import CellError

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
