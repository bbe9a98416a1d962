"""The only place that imports xlwings, because on Windows a plain import can end the user's Excel.

At exit, and in `App.quit()` and `App.kill()`, xlwings runs `taskkill /F` on every Excel in which it sees no workbook
window. That includes an Excel whose workbook is in Protected View.
"""

import atexit
import sys
from collections.abc import Iterator
from contextlib import ExitStack, chdir, contextmanager, suppress
from importlib import import_module
from typing import Any

# xlwings loads each of these that it finds installed, for conversions and features that we do not use.
NOT_NEEDED = ("matplotlib", "pandas", "PIL", "plotly", "polars", "xlwings.pro")


def load(module: str = "xlwings", *, lean: bool = False) -> Any:
    """xlwings or one of its modules, unable to end an Excel that it was not told to end.

    `lean` is for a process that is all ours: it starts sooner, and xlwings cannot convert a DataFrame in it.
    """
    try:
        with ExitStack() as stack:
            if lean:
                stack.enter_context(_without_optional_libraries())
                stack.enter_context(_without_generated_wrappers())
            return import_module(module)
    finally:  # an import that fails part of the way has already registered the hook
        _disarm()


def _disarm() -> None:
    if windows := sys.modules.get("xlwings._xlwindows"):
        windows.Apps.cleanup = staticmethod(lambda: None)
        atexit.unregister(windows.cleanup)


@contextmanager
def _without_optional_libraries() -> Iterator[None]:
    """Python takes None in `sys.modules` to mean that the module is not installed."""
    modules: dict[str, Any] = sys.modules
    hidden = [name for name in NOT_NEEDED if name not in modules]
    modules.update(dict.fromkeys(hidden))
    try:
        yield
    finally:
        for name in hidden:
            del modules[name]


@contextmanager
def _without_generated_wrappers() -> Iterator[None]:
    """xlwings has pywin32's makepy write, and then load, Python wrappers for the whole of Excel's object model."""
    gencache: Any = None
    # Some installations find pywin32's DLLs only from this folder, and in this order. xlwings says if it is missing.
    with suppress(ImportError), chdir(sys.exec_prefix):
        import_module("pywintypes")
        gencache = import_module("win32com.client.gencache")
    if gencache is None:
        yield
        return
    generate, gencache.EnsureModule = gencache.EnsureModule, lambda *_, **__: None
    try:
        yield
    finally:
        gencache.EnsureModule = generate
