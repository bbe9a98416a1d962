"""Load transfer for one pile of a site: its model from its inputs, and the reason where there is no solution."""

import numpy as np

from xlnsf.batch.depths import down_the_pile
from xlnsf.batch.settlement import settlement_of
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.values import shown
from xlnsf.mechanics import section, transfer_solver
from xlnsf.mechanics.load_transfer import Model, Solution
from xlnsf.mechanics.shaft import force_between


def _axial_stiffness(site: Site) -> float:
    if not site.has("ea")[0]:
        return float(section.axial_stiffness(site.needs("modulus", instead="ea"), site.area)[0])
    if site.has("modulus")[0]:
        raise InputError(f"{site.where(0, 'modulus')}: both ea and modulus are given; clear one")
    return float(site["ea"][0])


def _model(site: Site) -> Model:
    load, whole_shaft, toe = (float(each[0]) for each in (site.needs("load"), site.whole_shaft, site.toe_resistance))
    ea, shaft_slip = _axial_stiffness(site), site.needs("shaft_slip")[0]
    toe_slip = site.needs("toe_slip")[0] if toe else 1
    site.faults.raise_first()
    if not load < whole_shaft + toe:
        why = f"{shown(load)} kN is not below the whole capacity, {shown(whole_shaft + toe)} kN, so the pile plunges"
        raise InputError(f"{site.where(0, 'load')}: {why}", NUM)
    soil_settlement, shaft = settlement_of(site), site.shaft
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


def solved(site: Site) -> Solution:
    try:
        return transfer_solver.solve(_model(site))
    except transfer_solver.NoBalance:
        why = "did not converge: check the slips, the stiffness and the load"
    except transfer_solver.MeshTooFine:
        why = "needs too fine a mesh: check the slips and the stiffness"
    raise InputError(f"the load transfer {why}", NUM)
