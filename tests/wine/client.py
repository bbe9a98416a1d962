"""Stands where the add-in's VBA stands: starts Python through xlwings' DLL, and calls it with VBA's own VARIANTs.

pywin32 would choose the types for us, and has no cell errors or arrays that count from 1, so this uses ctypes.
"""

import ctypes
import re
from ctypes import byref, c_long, c_void_p, c_wchar_p

from pyopenvba.apps.excel import ExcelApplication

from xlnsf import CellError
from xlnsf.addin import trial, xlam
from xlnsf.addin.error_marks import ERROR_MARK, ERROR_NUMBERS
from xlnsf.catalogue.function import CATALOGUE

EMPTY, INTEGER, DOUBLE, TEXT, ERROR, BOOLEAN, VARIANT, ARRAY, BY_REFERENCE = 0, 3, 5, 8, 10, 11, 12, 0x2000, 0x4000
CELL_ERRORS = -2146828288  # CVErr adds an error's number to this
MARKED = {f"{ERROR_MARK}{number}": CellError(code) for code, number in ERROR_NUMBERS.items()}

automation = ctypes.WinDLL("oleaut32")
automation.SysAllocStringLen.restype = automation.SafeArrayCreate.restype = c_void_p
checked = ctypes.OleDLL("oleaut32")


class Payload(ctypes.Union):
    _fields_ = (("double", ctypes.c_double), ("integer", c_long), ("boolean", ctypes.c_short), ("pointer", c_void_p))


class Variant(ctypes.Structure):
    _anonymous_ = ("payload",)
    _fields_ = (("type", ctypes.c_ushort), ("payload", Payload), ("unused", c_void_p))


class Arguments(ctypes.Structure):
    _fields_ = (("values", c_void_p), ("names", c_void_p), ("count", ctypes.c_uint), ("named", ctypes.c_uint))


def longs(*numbers):
    return (c_long * len(numbers))(*numbers)


def packed(value):
    """Rows become a range's Value2, which counts from 1. A tuple becomes Array(...), which counts from 0."""
    match value:
        case None:
            return Variant(EMPTY)
        case bool():
            return Variant(BOOLEAN, boolean=-value)
        case CellError():
            return Variant(ERROR, integer=CELL_ERRORS + ERROR_NUMBERS[value.code])
        case str():
            return Variant(TEXT, pointer=automation.SysAllocStringLen(value, len(value.encode("utf-16-le")) // 2))
        case tuple():
            bounds, items = (len(value), 0), {(i,): item for i, item in enumerate(value)}
        case list():
            bounds = (len(value), 1, len(value[0]), 1)
            items = {(i, j): cell for i, row in enumerate(value, 1) for j, cell in enumerate(row, 1)}
        case _:
            return Variant(DOUBLE, double=value)
    array = automation.SafeArrayCreate(VARIANT, len(bounds) // 2, longs(*bounds))
    for place, item in items.items():
        checked.SafeArrayPutElement(c_void_p(array), longs(*place), byref(packed(item)))
    return Variant(ARRAY | VARIANT, pointer=array)


def unpacked(variant):
    """As a sheet would show it. A type that a cell cannot hold is a KeyError."""
    if variant.type == ARRAY | VARIANT:
        return rows_of(c_void_p(variant.pointer))
    if variant.type == TEXT:
        text = c_wchar_p(variant.pointer).value or ""
        return MARKED.get(text, text)
    return {EMPTY: None, INTEGER: variant.integer, DOUBLE: variant.double, BOOLEAN: bool(variant.boolean)}[variant.type]


def rows_of(array):
    def indices(dimension):
        checked.SafeArrayGetLBound(array, dimension, byref(first := c_long()))
        checked.SafeArrayGetUBound(array, dimension, byref(last := c_long()))
        return range(first.value, last.value + 1)

    def cell(*place):
        checked.SafeArrayGetElement(array, longs(*place), byref(item := Variant()))
        assert not item.type & ARRAY, "a cell cannot show an array of arrays"
        return unpacked(item)

    if automation.SafeArrayGetDim(array) == 1:
        return [[cell(j) for j in indices(1)]]
    return [[cell(i, j) for j in indices(2)] for i in indices(1)]


def texts_in(addin, *names):
    """What these text functions of an add-in's bridge return."""
    source, vba = xlam.modules_of(addin)["xlwings"], ExcelApplication()
    vba.add_workbook()
    vba.add_module(
        "\n".join(re.search(rf"(?s)Function {name}\(\).*?End Function", source)[0] for name in names), name="m"
    )
    return [vba.evaluate(f"{name}()") for name in names]


class Client:
    def __init__(self, addin):
        dll_folder, folder, command = texts_in(addin, "DllFolder", "PythonFolder", "XLPyCommand")
        ctypes.WinDLL("ole32").CoInitialize(None)
        self.server = c_void_p(trial.connect(rf"{dll_folder}\{xlam.dll_names()[0]}", folder, command))

    def invoke(self, method, *values):
        """A late-bound call through IDispatch, with variables passed by reference. A failure is an OSError."""
        ids_of_names = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[c_void_p] * 5)(5, "GetIDsOfNames")
        invoke = ctypes.WINFUNCTYPE(ctypes.HRESULT, *[c_void_p] * 8)(6, "Invoke")
        no_interface, english, method_or_property = (ctypes.c_byte * 16)(), 0x409, 3
        ids_of_names(self.server, no_interface, byref(c_wchar_p(method)), 1, english, byref(number := c_long()))
        variables = [packed(value) for value in reversed(values)]
        references = [Variant(BY_REFERENCE | VARIANT, pointer=ctypes.addressof(each)) for each in variables]
        block = (Variant * len(values))(*references)
        arguments = byref(Arguments(ctypes.addressof(block), None, len(values), 0))
        result, failure = Variant(), (ctypes.c_byte * 64)()
        invoke(
            self.server, number.value, no_interface, english, method_or_property, arguments, byref(result), failure, 0
        )
        return unpacked(result)

    def call(self, name, *given):
        function = CATALOGUE[name]
        padded = given + (None,) * (len(function.arguments) - len(given))
        return self.invoke("CallUDF", "xlnsf.addin.udfs", function.cell_name, padded)
