"""One large job in a process of its own. Prints its CPU time, what it added to the peak memory, and that peak."""

import contextlib
import io
import json
import random
import resource
import sys
import time
from pathlib import Path
from typing import Any

import xlnsf
import xlnsf.checking.export
import xlnsf.checking.report
import xlnsf.templates
from xlnsf.cli import main

LAYERS: list[list[Any]] = [["thickness", "unit_weight", "beta"], [2, 19, 0.35], [14, 16, 0.22], [14, 20, 0.7]]


def schedule(count: int) -> list[list[Any]]:
    """No two piles are alike, or share a water table."""
    between = random.Random(1).uniform
    header = ["shape", "length", "size", "water_depth", "load", "toe_resistance", "neutral"]
    ranges = ((0.35, 0.5), (0.5, 4), (200, 600), (200, 600))
    # Whole half metres: at some other lengths, rounding makes the peer refuse its own last point.
    rows = (
        ["square", round(between(40, 56)) / 2, *(between(*each) for each in ranges), "equilibrium"]
        for _ in range(count)
    )
    return [header, *rows]


def peak() -> float:
    """In MB. On Linux the process's own mark is read, since getrusage starts from its parent's."""
    if (status := Path("/proc/self/status")).exists():
        return float(status.read_text().split("VmHWM:")[1].split()[0]) / 1000
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


if __name__ == "__main__":
    before, job = peak(), sys.argv[1]
    piles = schedule(int(sys.argv[2])) if job == "piles" else None
    start = time.process_time()
    with contextlib.redirect_stdout(io.StringIO()):
        assert len(xlnsf.call("neutral_plane", LAYERS, piles)) > 1 if piles else main(sys.argv[1:]) == 0
    print(json.dumps([time.process_time() - start, peak() - before, peak()]))
