"""One-dimensional consolidation."""

from typing import Annotated, Any

import numpy as np

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.sources import second_hand

TERZAGHI = second_hand("Terzaghi's theory of one-dimensional consolidation")


@formula(TERZAGHI)
def consolidation_degree(
    time_factor: Annotated[Any, Quantity("Tv", "", "time factor: cv × time / drainage path²")],
) -> Annotated[Any, Quantity("U", "", "average degree of consolidation")]:
    """Average degree of consolidation, from a uniform excess pore pressure. It is good to 1e-8.

    >>> round(consolidation_degree(0.848), 3)
    0.9
    """
    first, *rest = (np.exp(-(odd**2) * time_factor * np.pi**2 / 4) / odd**2 for odd in (1, 3, 5, 7, 9))
    return np.where(time_factor < 0.05, 2 * np.sqrt(time_factor / np.pi), 1 - 8 * sum(rest, first) / np.pi**2)
