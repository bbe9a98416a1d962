"""What the figures share: their look, and the rule that a user's text is never read as mathtext."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

from matplotlib import style
from matplotlib.figure import Figure

from xlnsf.report.blocks import printable

P = ParamSpec("P")

WIDTH = 7.0  # inches: just within the text of an A4 page, so that 8 pt in a figure prints as no less
INK, BLUE, RED, BROWN, GREEN, GREY = "#1c2430", "#1565a8", "#b3261e", "#9a5b13", "#1e6b3a", "#6b7480"
_SETTINGS = {
    "font.size": 8,
    "axes.edgecolor": GREY,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 9),
    "grid.color": "#dde1e6",
    "grid.linewidth": 0.5,
    "axes.axisbelow": True,
    "legend.frameon": False,
    "text.parse_math": False,
}


def styled(draw: Callable[P, Figure]) -> Callable[P, Figure]:
    """Whatever the user's own settings are, which may send all text through TeX."""

    @wraps(draw)
    def with_style(*arguments: P.args, **named: P.kwargs) -> Figure:
        with style.context(["default", _SETTINGS]):
            return draw(*arguments, **named)

    return with_style


def new_figure(height: float) -> Figure:
    """Not through pyplot, which would choose a backend and keep the figure for ever."""
    return Figure((WIDTH, height), layout="constrained")


def shortened(text: str, most: int) -> str:
    text = " ".join(printable(text).split())
    return text if len(text) <= most else text[: most - 1] + "…"
