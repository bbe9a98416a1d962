"""The one table of good and bad arguments that every host must treat alike, and each function's example."""

import doctest

from openpyxl.worksheet.formula import ArrayFormula

import xlnsf
from tests.helpers import DIV, NA, NUM, VALUE, placed, workbook
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.pile import example

SKIPPED = object()

# function, arguments, result by hand
TABLE = [
    ("k0", [30], 0.5),
    ("k0", [30, 4], 1),
    ("k0", ["30"], 0.5),
    ("k0", [" 30 "], 0.5),
    ("fs_alpha", [100, "0,35"], 35),
    ("fs_alpha", ["1,500", 1], VALUE),
    ("fs_alpha", ["30 kPa", 1], VALUE),
    ("fs_alpha", ["nan", 1], VALUE),
    ("k0", [True], VALUE),
    ("k0", [None], VALUE),
    ("k0", [30, None], 0.5),
    ("k0", [30, ""], 0.5),
    ("k0", [30, 0], NUM),
    ("fhwa_structural", [100, 100, 1000, SKIPPED, 2], 0.325),
    ("fs_davies_chan", [100, "Medium-Dense "], 40),
    ("fs_davies_chan", [100, "MEDIUM_DENSE"], 40),
    ("fs_davies_chan", [100, "firm"], VALUE),
    ("fs_davies_chan", [100, 2], VALUE),
    ("ec7_factor", ["base", "driven", "R4", "UK", True], 1.5),
    ("ec7_factor", ["base", "driven", "R4", "UK", False], 1.7),
    ("k0", [95], NUM),
    ("fs_beta", [-1, 0.3], NUM),
    ("fs_measured", [10, 5, -1, 2], NUM),
    ("cp4_safety_factor", [0, 100, 100, 0, 1], NUM),
    ("k0", [DIV], DIV),
    ("k0", [30, NA], NA),
    ("fs_alpha", ["text", NA], NA),
    ("test_limit", ["ec7"], NA),
    ("fs_alpha", [2000, 0.5], 1000),
    ("fs_fleming", [30, 0], 0),
    ("density", [35], "dense"),
    ("cp4_allowable", [0, 100, 100, 1, 2], -50),
    ("k0", [[[30], [95], ["x"], [NA], [None]]], [[0.5], [NUM], [VALUE], [NA], [VALUE]]),
    ("fs_alpha", [[[10, 20]], 0.5], [[5, 10]]),
    ("fs_alpha", [[[10], [20]], [[1, 0.5]]], [[10, 5], [20, 10]]),
    ("fs_alpha", [[[10], [20], [30]], [[1], [0.5]]], [[10], [10], [NA]]),
    ("k0", [[[30], [30]], [[None], [4]]], [[0.5], [1]]),
    ("chart", [15, [[10], [20], [None]], [[1], [3], [None]]], 2),
    ("chart", [25, [[10], [20]], [[1], [3]]], NUM),
    ("chart", [15, [[10], [20]], [[1], [DIV]]], DIV),
]


def example_of(function):
    """The arguments of a function's example, caught as it runs."""
    caught = []

    def catching(*arguments):
        caught.append(arguments)
        return function(*arguments)

    source = "".join(each.source for each in doctest.DocTestParser().get_examples(function.body.__doc__))
    exec(source, namespace() | {function.name: catching, "print": str})
    return [_as_cells(argument) for argument in caught[0]]


def namespace():
    return {name: getattr(xlnsf, name) for name in CATALOGUE} | vars(example)


def _as_cells(argument):
    if isinstance(argument, dict):
        return [list(pair) for pair in argument.items()]
    if isinstance(argument, list) and isinstance(argument[0], dict):
        return [list(argument[0]), *(list(row.values()) for row in argument)]
    is_flat = isinstance(argument, list) and not isinstance(argument[0], list)
    return [[item] for item in argument] if is_flat else argument


def examples():
    """Rows like the table's. Python's results are the expected ones; the doctests hold those to known values."""
    rows = [(name, given := example_of(function), function.call(*given)) for name, function in CATALOGUE.items()]
    return [(name, given, "" if result == [[""]] else result) for name, given, result in rows]  # one cell is no table


def as_workbook(table):
    """A workbook with each call under its arguments, and the address of each result."""
    cells, addresses, top = {}, [], 1
    for name, arguments, expected in table:
        texts = []
        for argument in arguments:
            rows = argument if isinstance(argument, list) else [[None if argument is SKIPPED else argument]]
            block, area = placed([['=""' if cell == "" else cell for cell in row] for row in rows], "S", top)
            cells, top = cells | block, top + len(rows)
            texts.append("" if argument is SKIPPED else area if isinstance(argument, list) else area.partition(":")[0])
        formula, many = f"=NSF_{name.upper()}({','.join(texts)})", isinstance(expected, list)
        addresses.append(placed(expected if many else [[0]], "S", top)[1])
        cells[f"A{top}"] = ArrayFormula(addresses[-1].partition("!")[2], formula) if many else formula
        top += len(expected) if many else 1
    return workbook(cells), addresses
