"""What Excel waits for at its first call: the server starts, and answers `NSF_K0(30)`.

Away from Windows, pywin32 is a stand-in that does nothing, so its own loading and COM's are not counted.
xlwings' Windows code is all loaded and run.
"""

import sys
from types import ModuleType
from typing import Any

_PYWIN32 = (
    "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com win32com.client "
    "win32com.client.gencache win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"
)


class Anything(ModuleType):
    """It has every attribute, and each can be called."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return sys.modules.get(f"{self.__name__}.{name}", ANYTHING)

    def __call__(self, *_: Any, **__: Any) -> Any:
        return self

    __getitem__ = __or__ = __call__


ANYTHING = Anything("anything")


def pretend_windows() -> None:
    """The server that then starts is told at once to quit."""
    import asyncio  # noqa: F401  (xlwings needs these two, which must see the real platform)
    import ctypes

    import numpy  # noqa: F401

    modules = {name: Anything(name) for name in _PYWIN32.split()}
    classes = {
        "pywintypes": ["TimeType", "com_error"],
        "win32com.client": ["CDispatch", "DispatchBaseClass"],
        "win32com.server.policy": ["DefaultPolicy"],
    }
    for module, names in classes.items():
        vars(modules[module]).update({name: type(name, (Exception,), {}) for name in names})
    vars(modules["win32com.server.util"])["unwrap"] = None  # no value is a wrapped object
    modules["pythoncom"].__file__ = "pythoncom.dll"
    sys.modules.update(modules)
    vars(ctypes).update(oledll=ANYTHING, windll=ANYTHING, PyDLL=ANYTHING)
    vars(sys)["platform"] = "win32"


def first_call() -> Any:
    from xlnsf.addin.com_server import MODULE, serve

    serve("{506e67c3-55b5-48c3-a035-eed5deea7d6d}")
    return sys.modules["xlwings.com_server"].XLPython().CallUDF(MODULE, "NSF_K0", (30.0, None))


if __name__ == "__main__":
    pretend_windows()
    assert abs(first_call() - 0.5) < 1e-12  # 1 − sin 30°
