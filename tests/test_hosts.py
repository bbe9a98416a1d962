"""Python, the headless engine and xlwings give the same outcomes."""

import numpy as np
import pytest

import xlnsf
from tests import com
from tests.arguments import SKIPPED, TABLE, as_workbook, examples
from tests.helpers import same
from xlnsf import Book, CellError, InputError
from xlnsf.addin.error_marks import ERROR_MARK
from xlnsf.catalogue.function import CATALOGUE

EVERY_CALL = TABLE + examples()


def blanked(arguments):
    return [None if argument is SKIPPED else argument for argument in arguments]


@pytest.mark.parametrize(("name", "arguments", "expected"), TABLE)
def test_python(name, arguments, expected):
    assert same(xlnsf.call(name, *blanked(arguments)), expected)
    errors = [cell for cell in np.array(expected, object).flat if isinstance(cell, CellError)]
    if errors:
        with pytest.raises(InputError) as refusal:
            getattr(xlnsf, name)(*blanked(arguments))
        assert refusal.value.code == errors[0].code
    else:
        assert same(np.asarray(getattr(xlnsf, name)(*blanked(arguments))).tolist(), expected)


def test_headless():
    data, addresses = as_workbook(EVERY_CALL)
    book = Book(data)
    assert [row for row, at in zip(EVERY_CALL, addresses, strict=True) if not same(book[at], row[2])] == []


def unmarked(value):
    if isinstance(value, list | tuple):
        return [unmarked(item) for item in value]
    marked = isinstance(value, str) and value.startswith(ERROR_MARK)
    return CellError(com.ERRORS[int(value.removeprefix(ERROR_MARK))]) if marked else value


@pytest.mark.parametrize(("name", "arguments", "expected"), EVERY_CALL)
def test_xlwings_call_udf(name, arguments, expected):
    function = CATALOGUE[name]
    given = blanked(arguments) + [None] * (len(function.arguments) - len(arguments))
    result = unmarked(com.xlwings_server().CallUDF("xlnsf.addin.udfs", function.cell_name, com.to_com(given)))
    one_row = isinstance(result, list) and not isinstance(result[0], list)
    assert same([result] if one_row else result, expected)


def test_a_long_text_is_cut_inside_an_array():
    layers = (("name", "thickness"), ("x" * 300, 1.0))
    server = com.xlwings_server()
    assert (
        len(server.CallUDF("xlnsf.addin.udfs", "NSF_WITH_UNITS", (layers, (("unit", "fs"), ("a", 1.0))))[1][0]) == 255
    )
