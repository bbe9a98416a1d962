"""The three figures of one pile."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import Grid
from xlnsf.mechanics import Array
from xlnsf.pile import one_pile
from xlnsf.report.blocks import fixed
from xlnsf.report.pile import Pile
from xlnsf.report.style import BLUE, BROWN, GREEN, GREY, INK, RED, new_figure, shortened, styled

_SETTLING, _FIRM = ("#f3e3c3", "#ead3a4"), ("#dfe3e6", "#cbd2d8")
_PILE_AT, _HALF_WIDTH, _GROUND_ENDS = 0.495, 0.012, 0.58  # across the figure, from 0 to 1
_MARKS_END, _NAMES_START = 0.38, 0.61
_LINE = 0.15  # inches that a line of text takes
_DEPTHS, _LENGTHS = 161, 120  # points on a curve
_MOST_USED = 2.0  # where the axis of utilisation ends, unless the pile itself is beyond


def _columns(table: Grid) -> Array:
    return np.array([[cell if isinstance(cell, float) else np.nan for cell in row] for row in table]).T


def _spread(wanted: list[float], gap: float, low: float, high: float) -> list[float]:
    """Places for labels, in the order given: near those wanted, at least `gap` apart, and within the bounds."""
    places = list(wanted)
    for i in range(len(places)):
        places[i] = max(places[i], places[i - 1] + gap if i else low + gap / 2)
    for i in reversed(range(len(places))):
        places[i] = min(places[i], places[i + 1] - gap if i + 1 < len(places) else high - gap / 2)
    return places


def _depth_axis(axes: Axes, top: float, base: float, ground_level: float = math.nan) -> None:
    axes.set(ylim=(base, top), ylabel="Depth (m)")
    if not math.isnan(ground_level):

        def turned(z: Any) -> Any:
            return ground_level - z

        axes.secondary_yaxis("right", (turned, turned)).set_ylabel("Level (m)")


def _label(axes: Axes, text: str, colour: str, start: tuple[float, float], end: tuple[float, float]) -> None:
    """With a leader from `start` to the text at `end`."""
    is_left = end[0] < start[0]
    axes.plot(*zip(start, end, strict=True), color=colour, linewidth=0.5)
    axes.text(
        end[0] + (-0.005 if is_left else 0.005),
        end[1],
        text,
        color=colour,
        ha="right" if is_left else "left",
        va="center",
    )


def _draw_layers(axes: Axes, pile: Pile, top: float, base: float, gap: float) -> list[Patch]:
    """Gives the keys for the legend."""
    surface, keys = float(pile.site.surface[0]), {}
    shown = [
        (layer, name)
        for layer, name in zip(pile.log, pile.layer_names, strict=True)
        if layer.top < min(base, layer.base)
    ]
    middles = [(layer.top + min(layer.base, base)) / 2 for layer, _ in shown]
    left = _MARKS_END + 0.03
    for i, ((layer, name), middle, place) in enumerate(
        zip(shown, middles, _spread(middles, gap, top, base), strict=True)
    ):
        settles = layer.get("settles") == "yes"
        colours, label = (_SETTLING, "Layer marked as settling") if settles else (_FIRM, "Other layer")
        keys[label] = Patch(facecolor=colours[0], edgecolor=GREY, linewidth=0.4, label=label)
        size = (_GROUND_ENDS - left, layer.base - layer.top)
        axes.add_patch(Rectangle((left, layer.top), *size, facecolor=colours[i % 2], edgecolor=GREY, linewidth=0.4))
        text = f"{shortened(name, 28)}, to {layer.base:.4g} m"
        _label(axes, text, INK, (_GROUND_ENDS, middle), (_NAMES_START - 0.01, place))
    if surface:
        dug = Rectangle(
            (left, 0), _GROUND_ENDS - left, surface, facecolor="white", edgecolor=GREY, hatch="//", label="Dug out"
        )
        keys["dug"] = axes.add_patch(dug)
    return list(keys.values())


def _draw_pile(axes: Axes, pile: Pile, toe: float, plane: float | None, reach: float) -> None:
    """`reach` is the length of an arrow, in m."""
    head, left = pile["cutoff"], _PILE_AT - _HALF_WIDTH
    axes.add_patch(Rectangle((left, head), 2 * _HALF_WIDTH, toe - head, facecolor="#8d959e", edgecolor=INK, zorder=3))
    if pile["sleeve_depth"] > head:
        size = (2 * _HALF_WIDTH, min(pile["sleeve_depth"], toe) - head)
        axes.add_patch(Rectangle((left, head), *size, facecolor=INK, edgecolor=INK, zorder=3))

    def arrow(x: float, start: float, end: float, colour: str) -> None:
        look = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 8}
        axes.annotate("", (x, end), (x, start), arrowprops=look, zorder=4)

    arrow(left + _HALF_WIDTH, head - 1.3 * reach, head, INK)
    if plane is not None:
        start = max(head, float(pile.site.surface[0]))
        for upper, lower, sign, colour in ((start, plane, 1, RED), (plane, toe, -1, GREEN)):
            count = max(int((lower - upper) / (1.6 * reach)), int(lower - upper > reach))
            for middle in upper + (np.arange(count) + 0.5) * (lower - upper) / max(count, 1):
                for x in (left - 0.014, left + 2 * _HALF_WIDTH + 0.014):
                    arrow(x, middle - sign * reach / 2, middle + sign * reach / 2, colour)


@styled
def pile_in_ground(pile: Pile) -> Figure:
    toe, plane = pile.number(lambda site: site.toe), pile.if_known(lambda site: site.plane)
    base = min(pile.log[-1].base, max(1.2 * toe, toe + 3))
    water, reach = pile["water_depth"], base / 16
    top = min(0, pile["cutoff"] - 1.5 * reach, water - reach / 2 if water > -base else 0) - reach / 4
    height = min(max(3.9, 0.6 + _LINE * sum(layer.top < base for layer in pile.log)), 9)
    figure = new_figure(height)
    axes, gap = figure.subplots(), (base - top) * _LINE / (height - 0.45)
    keys = _draw_layers(axes, pile, top, base, gap)
    _draw_pile(axes, pile, toe, plane, reach)
    marks = [(pile["cutoff"], "Cut-off", INK, ":"), (toe, "Toe", INK, ":")]
    marks += [(plane, "Neutral plane", RED, "--")] if plane is not None else []
    marks += [(water, "Water table", BLUE, "-")] if top < water <= base else []
    marks += [(pile["sleeve_depth"], "Base of the sleeve", INK, ":")] if 0 < pile["sleeve_depth"] <= toe else []
    marks.sort()
    places = _spread([mark[0] for mark in marks], gap, top, base)
    for (depth, name, colour, dashes), place in zip(marks, places, strict=True):
        start = _MARKS_END + 0.02
        axes.plot(
            [start, _PILE_AT if dashes == ":" else _GROUND_ENDS],
            [depth] * 2,
            dashes,
            color=colour,
            linewidth=1.1,
            zorder=5,
        )
        level = "" if math.isnan(pile.ground_level) else f" (level {fixed(pile.ground_level - depth, 2)})"
        _label(axes, f"{name}, {fixed(depth, 2)} m{level}", colour, (start, depth), (_MARKS_END, place))
    if top < water <= base:
        axes.plot(_GROUND_ENDS - 0.025, water, marker=7, color=BLUE, zorder=5)
    if plane is not None:
        keys += axes.plot([], [], "v", color=RED, markersize=4, label="Drag")  # type: ignore[arg-type]
        keys += axes.plot([], [], "^", color=GREEN, markersize=4, label="Resistance")  # type: ignore[arg-type]
    axes.set(xlim=(0, 1), xticks=[])
    axes.spines[["top", "right", "bottom"]].set_visible(False)
    _depth_axis(axes, top, base, pile.ground_level)
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), fontsize=8)
    return figure


@styled
def force_and_settlement(pile: Pile) -> Figure:
    pile.work(lambda site: site.axial_force(site["cutoff"]) if not site.by_load_transfer[0] else site.drag)
    depth, force, soil, own = _columns(pile.work(lambda site: one_pile.profile_table.body(site, _DEPTHS)))
    if np.isnan(force).all():
        raise InputError("the pile plunges, so load transfer gives no force", NUM)
    plane, figure = pile.number(lambda site: site.plane), new_figure(3.1)
    has_settlement = not np.isnan(soil).all()
    panels: list[Axes] = list(figure.subplots(1, 1 + has_settlement, sharey=True, squeeze=False)[0])
    # Statics takes all the friction as acting, so the force would turn to tension where less of it is needed.
    panels[0].plot(np.maximum(force, 0), depth, color=INK, label="Axial force")
    peak = int(np.nanargmax(force))
    panels[0].annotate(f"{fixed(force[peak], 0)} kN", (force[peak], depth[peak]), (5, 3), textcoords="offset points")
    panels[0].set(xlim=(0, 1.25 * max(force[peak], 1)), xlabel="Axial force (kN)")
    if has_settlement:
        panels[1].plot(soil, depth, color=BROWN, label="Ground's settlement")
        if not np.isnan(own).all():
            panels[1].plot(own, depth, "-.", color=BLUE, label="Pile's settlement, by load transfer")
        panels[1].set(xlim=(0, None), xlabel="Settlement (mm)")
    for axes in panels:
        axes.axhline(
            plane, color=RED, linestyle="--", linewidth=1, label="Neutral plane" if axes is panels[0] else None
        )
        axes.grid()
    _depth_axis(panels[0], 0, 1.03 * depth[-1])
    figure.legend(loc="outside lower center", ncols=4, fontsize=8)
    return figure


@styled
def utilisation_by_length(pile: Pile) -> Figure:
    with np.errstate(all="ignore"):
        length, plain, adverse = _columns(one_pile.length_table.body(pile.site.quietly(), _LENGTHS))
    if np.isnan(plain).all():
        raise InputError("the ground cannot be checked at any length", NUM)
    figure, required = new_figure(2.7), pile.required_length.metres
    axes = figure.subplots()
    axes.plot(length, plain, color=INK, label="Utilisation")
    if (adverse > plain + 5e-4).any():
        axes.plot(length, adverse, "-.", color=BROWN, label="In the worst adverse case")
    axes.axhline(1, color=RED, linewidth=1, label="Limit")
    if required is not None:
        axes.axvline(required, color=GREEN, linestyle="--", label=f"Required length, {fixed(required, 2)} m")
    if pile.has("length"):
        axes.axvline(pile["length"], color=BLUE, linestyle=":", label=f"This pile, {fixed(pile['length'], 2)} m")
    least, known = float(np.nanmin(plain)), length[~np.isnan(plain)]
    marked = [
        known[0],
        length[-1],
        *([required] if required else []),
        *([pile["length"]] if pile.has("length") else []),
    ]
    here = float(np.nan_to_num(plain[np.abs(length - marked[-1]).argmin()]))
    axes.set(xlim=(max(min(marked) - 1, 0), max(marked) + 0.5), ylim=(0, max(_MOST_USED, 1.5 * least, 1.2 * here)))
    axes.set(xlabel="Length below the cut-off (m)", ylabel="Utilisation")
    axes.grid()
    figure.legend(loc="outside lower center", ncols=5, fontsize=8, columnspacing=1.2, handletextpad=0.5)
    return figure
