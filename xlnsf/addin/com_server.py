"""The process that Excel starts: xlwings' COM server, cut down to our functions."""

from typing import Any

from xlnsf.addin import safe_xlwings

MODULE = "xlnsf.addin.udfs"


def restricted(server: Any) -> Any:
    """xlwings' own server also offers Eval, Exec and the import of any module."""

    class OursOnly:
        _public_methods_ = ("CallUDF",)

        def CallUDF(self, module: str, name: str, arguments: Any) -> Any:
            from xlnsf.addin.udfs import UDFS

            if module != MODULE or name not in UDFS:
                raise ValueError(f"{module}.{name} is not a function of xlnsf; run: xlnsf install")
            return server().CallUDF(module, name, arguments)

    return OursOnly


def serve(clsid: str) -> None:
    com_server = safe_xlwings.load("xlwings.com_server", lean=True)

    import xlnsf.addin.udfs  # noqa: F401  (a broken install must fail the start, not each cell)

    com_server.XLPython = restricted(com_server.XLPython)
    com_server.serve(clsid)
