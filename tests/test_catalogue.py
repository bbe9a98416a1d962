import doctest
import math
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import xlnsf
from tests.arguments import example_of, namespace
from tests.helpers import NA, same
from xlnsf import CellError, InputError
from xlnsf.catalogue.arguments import Choice
from xlnsf.catalogue.errors import is_passed_on
from xlnsf.catalogue.expression import value_of
from xlnsf.catalogue.formula import Formula
from xlnsf.catalogue.function import CATALOGUE

FORMULAS = [function for function in CATALOGUE.values() if isinstance(function, Formula)]
each_formula = pytest.mark.parametrize("function", FORMULAS, ids=lambda function: function.name)

EDGES = [0.0, -0.0, 1.0, 5e-324, 1e-300, 89.99999999999999, 90.0, 1e308, math.inf, math.nan, 10**400]
JUNK = st.sampled_from([*EDGES, None, "", "x", "1,500", "0,5", "1e999", True, NA, 1j, b"1"]) | st.floats()


def cells_for(argument):
    if isinstance(argument.kind, Choice):
        return st.sampled_from(argument.kind.options) | st.sampled_from(argument.kind.options) | JUNK
    if argument.kind.whole:
        return st.sampled_from([[0.0, 10.0, 40.0], [1.0, 1.0, 2.0]]) | st.lists(JUNK, max_size=3)
    return st.floats(0, 1) | st.floats(0, 60) | JUNK


@pytest.mark.parametrize("name", CATALOGUE)
def test_example(name):
    example = doctest.DocTestParser().get_doctest(CATALOGUE[name].body.__doc__, namespace(), name, None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@each_formula
@settings(max_examples=25)
@given(data=st.data())
def test_any_input_gives_a_finite_result_or_a_refusal_and_an_array_gives_the_same(function, data):
    columns = [
        [data.draw(cells_for(a))] * 3 if a.kind.whole else data.draw(st.lists(cells_for(a), min_size=3, max_size=3))
        for a in function.arguments
    ]
    singles = []
    for values in zip(*columns, strict=True):
        try:
            singles.append(function(*values))
            assert isinstance(singles[-1], str) or math.isfinite(singles[-1])
        except InputError as refusal:
            singles.append(CellError(refusal.code))
        assert "Source" in xlnsf.working(function.name, *values)
    ranges = [
        c[0] if a.kind.whole else [[cell] for cell in c] for a, c in zip(function.arguments, columns, strict=True)
    ]
    is_one_call = all(a.kind.whole for a in function.arguments)
    assert same(function.call(*ranges), singles[0] if is_one_call else [[single] for single in singles], 1e-12)


@each_formula
def test_the_working_is_of_the_code_that_ran(function):
    arguments = function.padded(example_of(function))
    result = function.call(*arguments)
    if function.traceable:
        assert same(np.asarray(value_of(function.tree, function.read(arguments))).item(), result, 1e-12)
    assert str(function.source) in xlnsf.working(function.cell_name, *arguments)


def test_working_gives_equation_numbers_result_warning_and_source():
    assert xlnsf.working("k0", 0.52, 4).splitlines()[2:] == [
        "K0 = (1 − sin(φ′)) × √(OCR)",
        "K0 = (1 − sin(0.52°)) × √(4) = 1.98185",
        "Result: 1.98185",
        "Warning: phi = 0.52° is outside the usual 10 to 50°: check the value and its unit",
        "Source: Wong (2011), slide 19",
    ]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (("k0", 95), "phi = 95° is impossible: it must be at least 0 and below 90"),
        (("fs_davies_chan", 1, "firm"), "choose from: loose, medium dense, dense"),
        (("neutral_factor", "sand"), "use equilibrium, or type a depth"),
        (("k0", 30, 1, 1), "too many"),
        (("load_at", 30, [0, 100], [0, 5]), "not proven"),
    ],
)
def test_a_refusal_says_why(call, words):
    assert words in xlnsf.call(*call).reason
    assert words in xlnsf.working(*call)


def test_wongs_cautions_are_in_the_help():
    assert "final cu" in xlnsf.fs_alpha.about
    assert "unsafe for drag" in xlnsf.fs_spt.about


def test_pandas_keeps_its_index_and_refuses_another():
    phi = pd.Series([30, 30], index=["a", "b"])
    pd.testing.assert_series_equal(xlnsf.k0(phi, ocr=pd.Series([4, None], ["a", "b"])), pd.Series([1, 0.5], ["a", "b"]))
    assert list(xlnsf.k0(phi.to_frame("phi")).columns) == ["phi"]
    with pytest.raises(InputError, match="labels"):
        xlnsf.k0(phi, pd.Series([4, 1], index=["b", "a"]))


def test_a_result_is_never_the_callers_own_array():
    blows = np.array([10.0, 20.0])
    assert not np.shares_memory(xlnsf.fs_meyerhof(blows), blows)


def test_import_loads_little():
    check = "import sys, xlnsf; print(*{'pandas', 'scipy', 'openpyxl', 'formualizer', 'xlwings'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", check], text=True).strip() == ""


def test_an_error_is_passed_on_by_where_it_came_from_and_not_by_its_words():
    assert is_passed_on(xlnsf.call("k0", CellError("#N/A")))
    assert not is_passed_on(xlnsf.call("k0", "holds the error"))
    with pytest.raises(InputError) as raised:
        xlnsf.k0([30, CellError("#N/A")])
    placed = raised.value.at("row 3, ").cell
    assert (placed.code, placed.reason) == ("#N/A", "row 3, element 1: phi holds the error #N/A")
    assert is_passed_on(placed)
