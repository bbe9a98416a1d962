"""The toe resistance of each pile: as typed, or from the layer in which it ends."""

from typing import TYPE_CHECKING

import numpy as np

from xlnsf.inputs import reasons
from xlnsf.mechanics import Array, toe

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

UNCAPPED = "qb from φ′ is above the 15,000 kPa at which Raison caps it: give qb_limit"
_RAISONS_CAP = 15_000  # kPa


def embedment_ratio(site: "Site") -> Array:
    return toe.embedment_ratio(site.toe, site.layers.bearing.stratum_top[site.toe_layer], site["cutoff"], site.size)


def unit_resistance(site: "Site") -> Array:
    """qb of the toe's layer, or NaN."""
    layers, layer = site.layers, site.toe_layer
    stress = site.grounds.stress(site.case, layer, site.toe)
    return toe.unit_toe_resistance(layers.bearing, layers.strata, layer, site.toe, stress, embedment_ratio(site))


def is_drained(site: "Site") -> Array:
    """The toe's resistance is worked out from φ′."""
    return ~site.has("toe_resistance") & (site.layers.bearing.way[site.toe_layer] == toe.DRAINED)


def is_uncapped(site: "Site") -> Array:
    has_no_limit = np.isnan(site.layers.bearing.limit[site.toe_layer])
    return is_drained(site) & has_no_limit & (unit_resistance(site) > _RAISONS_CAP)


def toe_resistance(site: "Site") -> Array:
    depth, wanted = site.toe, ~site.has("toe_resistance")
    if not wanted.any():
        return site["toe_resistance"]
    layer, drained, qb = site.toe_layer, is_drained(site), unit_resistance(site)
    lacks_strength = np.where(drained, np.isnan(site.layers.bearing.phi[layer]), np.isnan(qb))
    site.faults.add(wanted & lacks_strength, lambda i: reasons.no_toe(site.layers, layer[i]))
    if site.cautions is not None:
        site.warn("advice", is_uncapped(site), UNCAPPED)
    lacks_stress = drained & np.isnan(site.grounds.stress(site.case, layer, depth))
    site.faults.add(lacks_stress, lambda i: site.grounds.why_no_stress(site.case[i], layer[i]))
    site.needs("size", drained & ~site.has("perimeter"), "perimeter")
    area = site.needed_by(wanted, lambda trial: trial.area)
    return np.where(wanted, toe.toe_resistance(qb, area), site["toe_resistance"])
