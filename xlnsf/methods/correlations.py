"""Soil properties from the SPT, and reading a chart."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Points, Quantity
from xlnsf.catalogue.errors import NUM, CellError
from xlnsf.catalogue.expression import interpolate
from xlnsf.catalogue.formula import Rule, formula
from xlnsf.catalogue.sources import MALAYSIA_HANDBOOK, OBMA_2015, Source

OFF_THE_CHART = CellError(NUM, "this lies beyond the chart's points, and a chart is not extrapolated")


@formula(
    Source(OBMA_2015, "Equation 1", after="Peck et al. (1974)"),
    Rule("refuse", lambda n: n > 277, "past N = 277 the fitted curve turns down"),
)
def phi_spt(n: q.BlowCount) -> q.FrictionAngle:
    """Friction angle of sand from the corrected blow count (N1)60. The paper prints 0.00045; this uses the
    0.00054 of Wolff's (1989) fit.

    >>> round(phi_spt(20), 3)
    32.884
    """
    return 27.1 + 0.3 * n - 0.00054 * n**2


@formula(
    Source(OBMA_2015, "Equation 2", after="Mayne (1992)"),
    Rule("refuse", lambda sigma_v: sigma_v == 0, "an OCR needs a stress above 0"),
)
def ocr_spt(n: q.BlowCount, sigma_v: q.EffectiveStress) -> q.Overconsolidation:
    """Overconsolidation ratio of sand from the blow count N60.

    >>> round(ocr_spt(32, 188), 3)
    4.0
    """
    return 47 * n**0.8 / sigma_v


@formula(Source(MALAYSIA_HANDBOOK, "Table 1", after="Terzaghi and Peck"))
def density(n: q.BlowCount) -> q.Density:
    """Density class of sand from the blow count. Very loose counts as loose, and very dense as dense.

    >>> density(19)
    'medium dense'
    """
    return np.where(n < 10, "loose", np.where(n <= 30, "medium dense", "dense"))


@formula(Source("The user's own chart"), no_answer=OFF_THE_CHART)
def chart(
    x: Annotated[Any, Quantity("x", "", "value to look up", q.ANY)],
    xs: Annotated[Any, Points("xs", "", "values of x on the chart, in order")],
    ys: Annotated[Any, Points("ys", "", "values of y on the chart")],
) -> Annotated[Any, Quantity("y", "", "value read from the chart", q.ANY)]:
    """A value from a curve that you typed in, by straight lines between its points. It does not extrapolate.

    >>> chart(15, [10, 20, 30], [1, 3, 4])
    2.0
    """
    return interpolate(x, xs, ys)
