"""The check of a section whose size changes at the base of a sleeve."""

from collections.abc import Callable
from functools import partial

import numpy as np

from xlnsf.batch.site import Site
from xlnsf.codes.design_code import Balance


def where_most_used(balance: Callable[[Site], Balance], is_typed: bool = False) -> Callable[[Site], Balance]:
    """The check within the sleeve or below it, whichever is worse. Each part carries its own greatest force.

    The resistance of the sleeved part goes with its area. One that `is_typed` is reduced for a narrower sleeve, and
    never raised. In the equation the first is Ac, and the second Rst.
    """

    def worst(site: Site) -> Balance:
        whole = balance(site)
        if not (has_sleeve := site.has("sleeve_size")).any():
            return whole
        edge, share = np.where(has_sleeve, site["sleeve_depth"], np.inf), site.sleeve_area_share
        upper = balance(site.quietly().trial(part_top=site["cutoff"], part_base=edge))
        share = np.minimum(share, 1) if is_typed else share
        terms = {symbol: value * (share if symbol in ("Ac", "Rst") else 1) for symbol, value in upper.terms.items()}
        upper = upper._replace(resistance=upper.resistance * share, terms=terms)
        lower = balance(site.quietly().trial(part_top=np.where(has_sleeve, edge, 0), part_base=site.log_base))
        in_sleeve = (upper.utilisation > lower.utilisation) & (edge > site["cutoff"])
        why = "The section is most used {} the sleeve"
        site.warn("note", has_sleeve, lambda i: why.format("within" if in_sleeve[i] else "below"))
        worse = partial(np.where, in_sleeve)
        return Balance(
            worse(upper.load, lower.load),
            worse(upper.load_factor, lower.load_factor),
            worse(upper.other_demand, lower.other_demand),
            worse(upper.resistance, lower.resistance),
            {symbol: worse(value, lower.terms[symbol]) for symbol, value in terms.items()},
        )

    return worst
