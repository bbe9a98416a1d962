"""A script that starts Python through xlwings' DLL and calls one function, as the add-in does.

It has a process of its own, because the DLL keeps Python running until the process that loaded it ends. Its arguments
are the DLL, Python's folder and the start command. It prints the function's result, or fails with the reason.
"""

import ctypes
import os
import sys
from importlib import import_module

_ACTIVATION = ("CONDA", "VIRTUAL_ENV")


class _Variant(ctypes.Structure):
    _fields_ = (("type", ctypes.c_uint64), ("pointer", ctypes.c_void_p), ("unused", ctypes.c_void_p))


def leave_the_terminal() -> None:
    """Excel starts from the desktop, where no conda or virtual environment has been activated."""
    for name in [name for name in os.environ if name.startswith(_ACTIVATION)]:
        del os.environ[name]
    root = os.environ["SYSTEMROOT"]
    os.environ["PATH"] = rf"{root}\system32;{root}"


def connect(dll: str, folder: str, command: str) -> int:
    """The address of the server's IDispatch."""
    os.chdir(folder)
    result = _Variant()
    if ctypes.CDLL(dll).XLPyDLLActivateAuto(ctypes.byref(result), command.encode("ascii"), 1):
        raise SystemExit(ctypes.wstring_at(result.pointer).partition("\nCommand:")[0])
    return int(result.pointer)


if __name__ == "__main__":
    com = import_module("pythoncom")
    leave_the_terminal()
    server = com.ObjectFromAddress(connect(*sys.argv[1:]), com.IID_IDispatch)
    call = server.GetIDsOfNames("CallUDF")
    result = server.Invoke(call, 0, com.DISPATCH_METHOD, True, "xlnsf.addin.udfs", "NSF_K0", (30.0,))
    while isinstance(result, tuple):
        result = result[0]
    print(round(result, 9))
