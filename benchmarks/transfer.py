"""Load transfer on whole schedules, in ground that consolidates."""

import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

import xlnsf
from benchmarks.scaling import schedule

LAYERS: list[list[Any]] = [
    ["thickness", "unit_weight", "beta", "new", "settles", "cc", "e0", "qb"],
    [2, 19, 0.35, "yes", "yes", None, None, 0],
    [14, 16, 0.22, None, "yes", 0.4, 1.4, 200],
    [14, 20, 0.7, None, "no", None, None, 4000],
]
_MOST_SECONDS = 10


def piles(count: int, water_tables: int) -> list[list[Any]]:
    """No two piles are alike. They share some water tables, as those near one borehole do."""
    rows = schedule(count)[1:]
    same = {"neutral": "load transfer", "modulus": 30, "shaft_slip": 5, "toe_slip": 25, "code": "CP4"}
    same |= {"eta": 1, "safety_factor": 2}
    return [
        ["shape", "length", "size", "load", "water_depth", *same],
        *([*row[:3], row[4], rows[i % water_tables][3], *same.values()] for i, row in enumerate(rows)),
    ]


def _cpu_time(name: str, table: list[list[Any]]) -> tuple[Any, float]:
    start = time.process_time()
    return xlnsf.call(name, LAYERS, table), time.process_time() - start


def per_pile(water_tables: int) -> Callable[[], tuple[Any, float]]:
    table = piles(1000, water_tables)

    def timing() -> tuple[Any, float]:
        settlements, took = _cpu_time("downdrag", table)
        alone = xlnsf.call("downdrag", LAYERS, dict(zip(table[0], table[-1], strict=True)))
        np.testing.assert_allclose(np.ravel(settlements)[-1], alone, rtol=1e-9)
        return settlements, took / 1000

    return timing


def whole_schedule() -> Iterator[str]:
    rows, took = _cpu_time("schedule", piles(250, 250))
    assert all(isinstance(row[6], float) for row in rows), "every pile has a required length"
    what = "`SCHEDULE` by load transfer with required lengths, 250 piles, each with its own water table"
    yield f"| {what} | {took:.3g} s | | | under {_MOST_SECONDS} s | {'met' if took < _MOST_SECONDS else '**missed**'} |"
