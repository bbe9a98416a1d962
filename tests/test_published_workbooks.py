"""The workbooks of published tables, with other inputs. The results are worked by hand."""

import math

import pytest

from tests.helpers import rows_of, template


def test_code_comparison_for_another_pile():
    book = template("code_comparison", toe=1000, shaft=2000, drag=500, load_at_10mm=2000, load_at_25mm=3000, eta=1)
    assert book["allowable_load"] == 1000
    assert [row["Qc (kN)"] for row in rows_of(book, "by_safety_factor")] == pytest.approx(
        [1500, 1000, 700, 1665, 1165, 865]
    )
    single = rows_of(book, "load_test_single")
    assert [(row["Qc (kN)"], row["Implied Fs"]) for row in single] == [(1000, 2), (2000, 1.2), (1250, 3000 / 1750)]
    assert {row["Difference"] for row in rows_of(book, "by_safety_factor")} == {""}


def test_friction_methods_for_another_test():
    book = template("friction_methods", diameter=1, chart=[["Point", "φ′ (°)", "β"], ["", 20, 0.1], ["", 40, 0.5]])
    header = book["soil"][0]
    book["soil"] = [
        header,
        ["", 0, 4, 10, 40, 30, "loose", 1, 30],
        ["", 4, 6, 20, 100, 30, "dense", 1, None, 1000, 1000 - 120 * math.pi],
    ]
    assert book.errors == {}
    assert [row["Measured"] for row in rows_of(book, "intervals")] == pytest.approx([30, 60])
    best = rows_of(book, "ranking")[0]
    assert (best["Method"], best["RMS log ratio"]) == ("[12] Gwizdala (1984)", pytest.approx(0, abs=1e-9))
    methods = {row["Method"].split()[0]: row for row in rows_of(book, "methods")}
    assert (methods["[9]"]["Interval 2"], methods["[19]"]["Interval 2"]) == pytest.approx((44.523, 30), abs=0.001)
    assert methods["[6]"]["RMSE (kPa)"] == pytest.approx(math.sqrt((20**2 + 40**2) / 2))
    assert sorted(row["Rank"] for row in methods.values()) == list(range(1, 19))
