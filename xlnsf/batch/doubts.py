"""Doubts: things that the user has not said, and that could reverse a PASS. Each has an adverse case to be tried."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from xlnsf.batch import settlement, toes
from xlnsf.batch.site import Site
from xlnsf.catalogue.values import shown
from xlnsf.mechanics import Array
from xlnsf.mechanics.toe import SPT

DEEP_CUTOFF = 3  # m: our own screen for a basement
THIN_WALL = 0.1  # of the size: our own screen for a steel pipe


class Doubt(NamedTuple):
    arises: Callable[[Site], Array]  # the piles for which it is worth trying
    adverse: Callable[[Site], Site]
    supposition: Callable[[Site], str]  # of one pile; it follows the word "if"
    cure: str  # it follows the word "give"


class AdverseCase(NamedTuple):
    """One doubt, or several together, for the piles of a site for which they all arise."""

    doubts: tuple[Doubt, ...]
    places: Array
    site: Site

    def reason(self, i: int, outcome: str) -> str:
        """For the case's own pile number `i`."""
        one = self.site.among(np.array([i]))
        suppositions = " and ".join(doubt.supposition(one) for doubt in self.doubts)
        return f"if {suppositions}, {outcome}: give {'; or '.join(doubt.cure for doubt in self.doubts)}"


def _in_toe_zone(site: Site, marked: Array) -> Array:
    """The first of the marked layers at the toe or in the zone below it; -1 if there is none, or the toe is typed."""
    below = site.first_layer(marked, site.toe, toes.zone_base(site))
    return np.where(site.has("toe_resistance"), -1, np.where(marked[site.toe_layer], site.toe_layer, below))


def _may_be_weaker_below(site: Site) -> Array:
    layer, bearing = site.toe_layer, site.layers.bearing
    n_falls = (bearing.way == SPT) & (bearing.n.at_base < bearing.n.at_top)
    weakens = n_falls | (bearing.cu.at_base < bearing.cu.at_top)
    has_another_layer = site.layers.strata.base[layer] < np.minimum(toes.zone_base(site), site.log_base)
    return ~site.has("toe_resistance") & (has_another_layer | weakens[layer])


def _weaker_layer(site: Site) -> str:
    qb, layer = (each[0] for each in toes.weakest_below(site))
    if layer == site.toe_layer[0]:
        return f"the toe bears on the weaker ground below it in {site.layers.name(layer)}"
    gap = shown(round(site.layers.strata.top[layer] - site.toe[0], 2))
    bears = f"the toe bears on {site.layers.name(layer)}, {gap} m below it"
    return bears if qb else f"{bears}, which gives nothing until it has qb, φ′ or cu"


def _unanswered_base(site: Site) -> Array:
    """The base of the lowest layer whose blank `settles` looks like an oversight, or NaN."""
    layers = site.layers
    lowest = {hole: layers.may_settle_too(hole)[-1:] for hole in set(site.hole.tolist())}
    return np.array([layers.rows[lowest[hole][0]].base if lowest[hole] else np.nan for hole in site.hole.tolist()])


DOUBTS = [  # a code adds its own when it is registered
    Doubt(
        lambda site: (site["neutral"] == "equilibrium") & (site["toe_mobilisation"] < 1),
        lambda site: site.trial(toe_mobilisation=np.ones(len(site))),
        lambda _: "the whole toe is mobilised, as the check takes it to be",
        "neutral as a rule, a depth or load transfer",
    ),
    Doubt(
        _may_be_weaker_below,
        lambda site: site.assuming(toes.ON_WEAKER_LAYER),
        _weaker_layer,
        "toe_zone or toe_resistance",
    ),
    Doubt(
        lambda site: _in_toe_zone(site, site.layers.has_bare_nq) >= 0,
        lambda site: site.assuming(toes.NQ_ALONE),
        lambda _: "the typed nq already includes the shape and depth factors",
        "toe_method",
    ),
    Doubt(
        lambda site: _in_toe_zone(site, site.layers.has_two_strengths) >= 0,
        lambda site: site.assuming(toes.LESSER_STRENGTH),
        lambda _: "a layer with both φ′ and cu bears the toe by the lesser of the two",
        "drainage",
    ),
    Doubt(
        lambda site: (site["wall"] < THIN_WALL * site["size"]) & ~site.has("toe_area") & ~site.has("toe_resistance"),
        lambda site: site.trial(toe_area=site.section_area),
        lambda _: "the pipe is open, and bears on its wall alone",
        "toe_area",
    ),
    Doubt(
        lambda site: (site["cutoff"] > DEEP_CUTOFF) & ~site.has("excavation"),
        lambda site: site.trial(excavation=site["cutoff"]),
        lambda _: "the soil above the cut-off is dug out",
        "excavation (0 for none)",
    ),
    Doubt(
        lambda site: _unanswered_base(site) > site.settling_base,
        lambda site: site.trial(settling_base=_unanswered_base(site)),
        lambda site: f"{site.layers.name(site.layers.may_settle_too(site.hole[0])[-1])} settles too",
        "settles for it",
    ),
    Doubt(
        settlement.rests_on_blank_drains,
        lambda site: site.assuming(settlement.CLOSED_BASE),
        lambda _: "the clay drains only at its top, so that more settlement is left when the pile goes in",
        "drains for each clay",
    ),
]


def adverse_cases(site: Site, among: Array, together: bool = True) -> Iterator[AdverseCase]:
    """For the marked piles: each doubt alone, and then, if they are wanted `together`, every combination."""
    places = np.flatnonzero(among)
    if not len(places):
        return
    piles = site.among(places)
    arising = {doubt: which for doubt in DOUBTS if (which := doubt.arises(piles)).any()}
    for count in range(1, len(arising) + 1 if together else 2):
        for doubts in combinations(arising, count):
            own = np.flatnonzero(np.all([arising[doubt] for doubt in doubts], axis=0))
            if len(own):
                trial = piles.among(own)
                for doubt in doubts:
                    trial = doubt.adverse(trial)
                yield AdverseCase(doubts, places[own], trial)
