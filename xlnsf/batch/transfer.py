"""Load transfer for the piles of a site: each one's model from its inputs, and the reason where it has no solution."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from xlnsf.batch.depths import down_the_pile
from xlnsf.batch.settlement import settlement_of
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.mechanics import Array, load_transfer, section, transfer_solver
from xlnsf.mechanics.load_transfer import Model, Solution
from xlnsf.mechanics.shaft import force_between

if TYPE_CHECKING:
    from xlnsf.batch.site import Site


class Plunges(InputError):
    """The load is not below the whole capacity, so the pile comes to no rest."""


class Transfer(NamedTuple):
    """What the checks take from one pile's solution."""

    plane: float  # m
    drag: float  # kN
    settlement: float  # mm, of the head
    drag_by_layer: dict[int, float]  # kN


def _axial_stiffness(site: Site) -> float:
    if not site.has("ea")[0]:
        return float(section.axial_stiffness(site.needs("modulus", instead="ea"), site.section_area)[0])
    if site.has("modulus")[0]:
        raise InputError(f"{site.where(0, 'modulus')}: both ea and modulus are given; clear one")
    return float(site["ea"][0])


def _model(site: Site, for_verdict: bool) -> Model:
    load, whole_shaft, toe = (float(each[0]) for each in (site.needs("load"), site.whole_shaft, site.toe_resistance))
    ea, shaft_slip = _axial_stiffness(site), site.needs("shaft_slip")[0]
    toe_slip = site.needs("toe_slip")[0] if toe else 1
    site.faults.raise_first()
    if not load < whole_shaft + toe:
        why = f"{shown(load)} kN is not below the whole capacity, {shown(whole_shaft + toe)} kN, so the pile plunges"
        raise Plunges(f"{site.where(0, 'load')}: {why}", NUM)
    soil_settlement, shaft = settlement_of(site, for_verdict), site.shaft
    return Model(
        marks=down_the_pile(site, None)[1],
        shaft_above=lambda depth: force_between(shaft, np.zeros(1), depth),
        soil_settlement=soil_settlement,
        load=load,
        toe=toe,
        ea=ea,
        shaft_slip=shaft_slip,
        toe_slip=toe_slip,
        hyperbolic=site["curve"][0] == "hyperbolic",
    )


def solved(site: Site, for_verdict: bool = False) -> Solution:
    """`site` holds one pile. For a verdict, ground whose settlement is not fully given is refused."""
    try:
        return transfer_solver.solve(_model(site, for_verdict))
    except transfer_solver.NoBalance:
        why = "did not converge: check the slips, the stiffness and the load"
    except transfer_solver.MeshTooFine:
        why = "needs too fine a mesh: check the slips and the stiffness"
    raise InputError(f"the load transfer {why}", NUM)


def _transfer(site: Site) -> Transfer:
    try:
        solution = solved(site, for_verdict=True)
    except Plunges:
        if not site.may_plunge:
            raise
        return Transfer(site["cutoff"][0], 0, np.inf, {})
    years = shown(site["years"][0])
    site.warn("note", site.has("years"), f"Load transfer is for the settlement after {years} years, not the final one")
    log, strata = site.layers.boreholes[site.hole[0]].log, site.layers.strata
    parts = load_transfer.drag_between(solution, strata.top[log], strata.base[log]).tolist()
    plane, drag = load_transfer.neutral_plane(solution), load_transfer.drag_load(solution)
    return Transfer(plane, drag, solution.pile[0], dict(zip(log, parts, strict=True)))


def transfers(site: Site) -> list[Transfer]:
    """One for each pile. That of a refused pile holds NaN."""
    found, errors = [Transfer(np.nan, np.nan, np.nan, {})] * len(site), {}
    for place in np.flatnonzero(site.is_sound).tolist():
        one = site.among(np.array([place]), with_remarks=True)
        try:
            if one.identity not in site.solutions:
                site.solutions[one.identity] = _transfer(one)
            found[place] = site.solutions[one.identity]
        except InputError as error:
            errors[place] = error
    site.faults.add_each(errors)
    return found


def head_settlement(site: Site) -> Array:
    """In mm, under the sustained load and the settling ground."""
    settlement = np.array([each.settlement for each in site.transfers])
    site.reject(settlement == np.inf, "load", lambda _: "it is not below the whole capacity, so the pile plunges", NUM)
    return settlement
