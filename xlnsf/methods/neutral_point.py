"""Rules of thumb for the neutral point."""

from typing import Annotated, Any

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Quantity
from xlnsf.catalogue.expression import pick, step
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import WONG_2011, Source

_SOURCE = Source(WONG_2011, "slides 8 to 11")

# lower, upper
FACTORS = {
    "cp4 friction": (0.6, 0.6),
    "cp4 end bearing": (1.0, 1.0),
    "floating": (0.6, 0.6),
    "stiff clay": (0.7, 0.9),
    "hard clay": (0.9, 1.0),
    "dense sand": (0.95, 0.95),
    "rock": (1.0, 1.0),
}
_NO_CHART = "Wong's chart for sand with N < 50 is not included: use equilibrium, or type a depth"
TOE_RULES = Choice(
    "ground at the toe; dense sand means N ≥ 50",
    tuple(FACTORS),
    unsupported=dict.fromkeys(("sand", "loose sand", "medium dense sand", "medium sand", "sand N<50"), _NO_CHART),
)


@formula(_SOURCE)
def neutral_factor(
    toe: Annotated[Any, TOE_RULES], bound: q.Bound = "upper"
) -> Annotated[Any, Quantity("Ln/Ls", "", "neutral point factor")]:
    """Depth of the neutral point as a share of the settling soil's thickness. For a floating pile it is a share
    of the pile's length.

    >>> neutral_factor("stiff clay", "lower")
    0.7
    """
    by_toe = {
        name: upper if lower == upper else pick(bound, {"lower": lower, "upper": upper})
        for name, (lower, upper) in FACTORS.items()
    }
    return pick(toe, by_toe)


@formula(_SOURCE)
def neutral_depth(
    toe: Annotated[Any, TOE_RULES], thickness: q.Thickness, bound: q.Bound = "upper"
) -> Annotated[Any, Quantity("Ln", "m", "depth of the neutral point below the pile's top")]:
    """Depth of the neutral point below the pile's top. For a floating pile, `thickness` is the pile's length.

    >>> round(neutral_depth("dense sand", 20), 2)
    19.0
    """
    return step("k", neutral_factor.body(toe, bound)) * thickness
