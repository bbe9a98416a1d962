"""A site in plan."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from xlnsf.codes.verdict import FAIL, NOT_CHECKED
from xlnsf.report.blocks import utilisation
from xlnsf.report.style import INK, RED, new_figure, shortened, styled

Point = tuple[str, float, float, float, str]  # name, easting, northing, greatest utilisation or NaN, verdict

_MOST_LABELLED = 40
# Each class has its own shape or lightness as well as its colour, so that it can be read in grey.
_CLASSES = {
    "Utilisation up to 0.5": ("#dbe9f6", "o"),
    "0.5 to 0.75": ("#89bedc", "o"),
    "0.75 to 0.9": ("#3585c0", "o"),
    "0.9 to 1": ("#0a3a75", "o"),
    "Not checked": ("#f2b632", "D"),
    "Above 1: fails": (RED, "X"),
}
_LIMITS = (0.5, 0.75, 0.9)


def _class_of(point: Point) -> str:
    *_, used, word = point
    place = {NOT_CHECKED: -2, FAIL: -1}.get(word, sum(used > limit for limit in _LIMITS))
    return list(_CLASSES)[place]


@styled
def plan(points: Sequence[Point]) -> Figure:
    width, height = np.ptp([point[1:3] for point in points], axis=0)
    figure = new_figure(min(max(1.6 + 5 * height / (width or 1), 2.6), 4.8))
    axes, size = figure.subplots(), min(max(9000 / len(points), 10), 70)
    for label, (colour, marker) in _CLASSES.items():
        own = [point for point in points if _class_of(point) == label]
        x, y = [point[1] for point in own], [point[2] for point in own]
        axes.scatter(x, y, size, colour, marker=marker, edgecolors=INK, linewidths=0.4, label=label)
    labelled = points if len(points) <= _MOST_LABELLED else [point for point in points if point[-1] == FAIL]
    for name, east, north, used, _ in labelled if len(labelled) <= _MOST_LABELLED else []:
        text = shortened(name, 14) + ("" if math.isnan(used) else f"\n{utilisation(used)}")
        axes.annotate(text, (east, north), (0, 6), textcoords="offset points", ha="center", fontsize=8)
    axes.margins(0.08, 0.22)
    axes.set_aspect("equal", "datalim")
    axes.set(xlabel="Easting (m)", ylabel="Northing (m)")
    axes.grid()
    figure.legend(loc="outside lower center", ncols=len(_CLASSES), handletextpad=0.1, columnspacing=1, fontsize=8)
    return figure
