"""Load transfer for the piles of a site: their model from their inputs, and the reason where one has no solution."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from xlnsf.batch.transfer_soil import OF_THE_CHECK, Settlements, SoilBeside, marks
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.mechanics import Array, load_transfer, section, transfer_solver
from xlnsf.mechanics.load_transfer import Model, Solution
from xlnsf.mechanics.transfer_solver import Failure

if TYPE_CHECKING:
    from xlnsf.batch.site import Site

_WHY = {
    Failure.NO_BALANCE: "the load transfer did not converge: check the slips, the stiffness and the load",
    Failure.MESH_TOO_FINE: "the load transfer needs too fine a mesh: check the slips and the stiffness",
}


class Transfer(NamedTuple):
    """What the checks take from one pile's solution."""

    plane: float  # m
    drag: float  # kN
    settlement: float  # mm, of the head
    drag_by_layer: dict[int, float]  # kN
    dragged: tuple[float, float]  # m: the depths between which the soil drags


_REFUSED = Transfer(np.nan, np.nan, np.nan, {}, (0, 0))


class Solutions:
    """What has been worked out so far, for all the trials of a site."""

    def __init__(self) -> None:
        self.settlements = Settlements()
        self.transfers: dict[Any, Transfer] = {}
        self.group_drags: dict[Any, float] = {}


def _axial_stiffness(site: Site) -> tuple[Array, Array]:
    """EA of the pile, and of its sleeved part."""
    typed = site.has("ea")
    site.reject(typed & site.has("modulus"), "modulus", lambda _: "both ea and modulus are given; clear one")
    site.warn("note", typed & site.has("sleeve_size"), "ea is typed, so it holds for the sleeved part of the pile too")
    if typed.all():
        return site["ea"], site["ea"]
    modulus = site.needs("modulus", ~typed, instead="ea")
    ea = np.where(typed, site["ea"], section.axial_stiffness(modulus, site.needed_by(~typed, _section_area)))
    differs = ~typed & site.has("sleeve_size")
    return ea, np.where(differs, ea * site.needed_by(differs, lambda own: own.sleeve_area_share), ea)


def _section_area(site: Site) -> Array:
    return site.section_area


class _Problem:
    """The piles of a site, ready to be solved. Those that lack something are refused, and so are left out.

    For a verdict, ground whose settlement is not fully given is refused, and a check may let a pile plunge.
    """

    def __init__(self, site: Site, for_verdict: bool) -> None:
        self.site = site
        load, shaft, toe = site.needs("load"), site.whole_shaft, site.toe_resistance
        stiffness, shaft_slip = _axial_stiffness(site), site.needs("shaft_slip")
        toe_slip = np.where(toe != 0, site.needs("toe_slip", toe != 0), 1)
        self.model = Model(load, toe, *stiffness, np.nan_to_num(site["sleeve_depth"]), shaft_slip, toe_slip, False)
        self.plunges = site.is_sound & ~(load < shaft + toe)
        if not (for_verdict and site.may_plunge):
            why = "{} kN is not below the whole capacity, {} kN, so the pile plunges"
            site.reject(self.plunges, "load", lambda i: why.format(shown(load[i]), shown(shaft[i] + toe[i])), NUM)
        self.settlements = site.solutions.settlements.of(site, site.is_sound & ~self.plunges, for_verdict)
        too_short = site.is_sound & ~self.plunges & ~(site.toe > site["cutoff"])
        site.faults.add(too_short, lambda _: InputError("the pile is too short for load transfer", NUM))
        identities, toes = site.identity(OF_THE_CHECK), toe.tolist()
        self.places: dict[Any, list[int]] = {}  # of each distinct pile
        for place in np.flatnonzero(site.is_sound & ~self.plunges).tolist():
            self.places.setdefault((identities[place], toes[place]), []).append(place)

    def solve(self, keys: Iterable[Any]) -> Iterator[tuple[Any, Solution]]:
        """Some keys of `places`, each with its solution. A pile that has none is refused."""
        site = self.site
        errors: dict[int, InputError] = {}
        key_at = {self.places[key][0]: key for key in keys}
        wanted = np.array(list(key_at), int)
        is_hyperbolic = site["curve"][wanted] == "hyperbolic"
        for hyperbolic in set(is_hyperbolic.tolist()):
            places = wanted[is_hyperbolic == hyperbolic]
            model = self.model.only(places)._replace(hyperbolic=hyperbolic)
            soil = SoilBeside(site, places, self.settlements)
            for i, found in transfer_solver.solve(model, soil, marks(site, places)):
                key = key_at[places[i]]
                if isinstance(found, Failure):
                    errors |= dict.fromkeys(self.places[key], soil.errors.get(i) or InputError(_WHY[found], NUM))
                else:
                    yield key, found
        site.faults.add_each(errors)


def _needs_drag_values(site: Site, dragged: Array) -> None:
    """Friction that is not known was solved as 0. That is harmless only where the soil turns out not to drag."""
    if site.has_drag_values:
        site.friction_between(dragged[:, 0], dragged[:, 1], drags=True)


def _each_solution(site: Site) -> Iterator[tuple[Array, Solution]]:
    problem, dragged = _Problem(site, for_verdict=False), np.zeros((len(site), 2))
    for key, solution in problem.solve(problem.places):
        places = np.array(problem.places[key])
        dragged[places] = load_transfer.dragged_length(solution)
        yield places, solution
    _needs_drag_values(site, dragged)


def of_each(site: Site, read: Callable[[Solution, Array], Any]) -> Array:
    """A result for each pile. `read` gets a solution, and the places at which its pile stands in the site."""
    results = np.full(len(site), np.nan)
    for places, solution in _each_solution(site):
        results[places] = read(solution, places)
    return np.where(site.is_sound, results, np.nan)


def solved(site: Site) -> Solution:
    """`site` holds one pile."""
    solutions = [solution for _, solution in _each_solution(site)]
    site.faults.raise_first()
    return solutions[0]


def _transfer(solution: Solution, log: Iterable[int], boundaries: Array) -> Transfer:
    plane, drag = load_transfer.neutral_plane(solution), load_transfer.drag_load(solution)
    by_layer = dict(zip(log, load_transfer.drag_between(solution, boundaries, plane, drag).tolist(), strict=True))
    return Transfer(plane, drag, solution.pile[0], by_layer, load_transfer.dragged_length(solution))


def transfers(site: Site) -> list[Transfer]:
    """One for each pile, for a verdict. That of a refused pile holds NaN."""
    problem, known, holes = _Problem(site, for_verdict=True), site.solutions.transfers, site.hole.tolist()
    logs, strata = {hole: site.layers.boreholes[hole].log for hole in set(holes)}, site.layers.strata
    boundaries = {hole: np.append(strata.top[log], strata.base[log][-1:]) for hole, log in logs.items()}
    for key, solution in problem.solve([key for key in problem.places if key not in known]):
        hole = holes[problem.places[key][0]]
        known[key] = _transfer(solution, logs[hole], boundaries[hole])
    found = [_REFUSED] * len(site)
    for key, places in problem.places.items():
        for place in places:
            found[place] = known.get(key, _REFUSED)
    cutoff, years = site["cutoff"], site["years"]
    for place in np.flatnonzero(problem.plunges).tolist():
        found[place] = Transfer(cutoff[place], 0, np.inf, {}, (0, 0))
    _needs_drag_values(site, np.array([each.dragged for each in found]))
    why = "Load transfer is for the settlement after {} years, not the final one"
    site.warn("note", site.has("years") & ~problem.plunges, lambda i: why.format(shown(years[i])))
    return [each if is_sound else _REFUSED for each, is_sound in zip(found, site.is_sound.tolist(), strict=True)]


def head_settlement(site: Site) -> Array:
    """In mm, under the sustained load and the settling ground."""
    settlement = np.array([each.settlement for each in site.transfers])
    site.reject(settlement == np.inf, "load", lambda _: "it is not below the whole capacity, so the pile plunges", NUM)
    return settlement
