"""Each code's checks on piles in layered ground. Drag and live load are always separate cases."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.catalogue.expression import otherwise
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.sources import Source
from xlnsf.catalogue.values import Grid
from xlnsf.codes import cp4, ec7, us
from xlnsf.pile.curve import Array
from xlnsf.pile.layers import drainage
from xlnsf.pile.site import Site
from xlnsf.pile.table import Missing
from xlnsf.pile.working import describe

GEOTECHNICAL, STRUCTURAL = "geotechnical", "structural"
NOTHING_RESISTS = InputError("nothing resists: the toe and the shaft below the neutral plane give 0", NUM)
NO_DA2 = Missing("the UK annex has no DA2: choose ec7, which is DA1", "")
UK_MODEL_FACTOR = 1.4  # without a load test to failure


class Balance(NamedTuple):
    """The demand is `factor` times the sustained load, and the `rest`."""

    load: Array
    factor: Any
    rest: Array
    resistance: Array

    @property
    def demand(self) -> Array:
        result: Array = self.factor * self.load + self.rest
        return result

    @property
    def utilisation(self) -> Array:
        result: Array = self.demand / self.resistance
        return result

    @property
    def allowable(self) -> Array:
        result: Array = (self.resistance - self.rest) / self.factor
        return result


class Check(NamedTuple):
    code: str
    kind: str
    with_drag: bool
    balance: Callable[[Site], Balance]
    source: Source

    @property
    def case(self) -> str:
        if self.balance is _cp4_ultimate:
            return "ultimate, without drag"
        return f"{self.kind}, with {'drag' if self.with_drag else 'live load'}"


def _cp4_geotechnical(site: Site) -> Balance:
    load, eta, factor = site.needs("load"), site.needs("eta"), site.needs("safety_factor")
    low = cp4.LOW_SAFETY_FACTOR
    site.warn("advice", lambda: low.when(factor), lambda i: low.message({"safety_factor": factor[i]}))
    return Balance(load, 1, eta * site.drag, cp4.cp4_allowable.body(site.toe_resistance, site.shaft, 0, eta, factor))


def _cp4_ultimate(site: Site) -> Balance:
    load, rule = site.needs("load"), site["rule"]
    by_rule = partial(cp4.cp4_capacity.body, site.toe_resistance, site.whole_shaft)
    stricter = np.minimum(by_rule("overall"), by_rule("partial"))
    return Balance(load, 1, site["live_load"], np.where(rule == "", stricter, by_rule(rule)))


def _cp4_structural(with_drag: bool, site: Site) -> Balance:
    load, capacity = (
        site.needs("load"),
        cp4.cp4_structural_capacity.body(site.needs("fcu"), site.area, site["stress_limit"]),
    )
    return Balance(load, 1, site.needs("eta") * site.drag if with_drag else site["live_load"], capacity)


def design_drag(site: Site) -> Array:
    """The drag in DA1-2, each layer's with the factor for its own drainage."""
    friction, cutoff = site.ground.friction, site["cutoff"]
    kinds = np.array([drainage(row) for row in site.layers.rows])[friction.pieces.layer]
    site.drag  # noqa: B018  (a fault in the friction itself comes first)
    piece = friction.scaled(np.where(kinds == "", np.nan, 1)).first_unknown(site.case, cutoff, site.plane)
    why = "EC7's factor on drag needs to know whether the layer is drained"
    site.refuse(piece >= 0, lambda i: site.layers.missing(friction.pieces.layer[piece[i]], "drainage", why))
    parts = (
        ec7.ec7_design_drag.body(
            site.friction(cutoff, site.plane, friction.scaled(kinds == kind)), kind, site[f"gamma_{kind}"]
        )
        for kind in ("drained", "undrained")
    )
    result: Array = np.add(*parts)
    return result


def _ec7(actions: str, resistances: str, with_drag: bool, site: Site) -> Balance:
    load, annex, pile_type = site.needs("load"), site.needs("annex"), site.needs("pile_type")
    model = otherwise(site.needs("model_factor", annex == "recommended"), UK_MODEL_FACTOR)
    on_load, on_live = (
        otherwise(site[name + "_a2" * (actions == "a2")], ec7.ec7_action_factor.body(action, actions))
        for name, action in (("gamma_g", "permanent"), ("gamma_q", "variable"))
    )
    factors = []
    for name, part in (("gamma_s", "shaft"), ("gamma_b", "base")):
        held = ec7.resistance_factor(part, pile_type, resistances, annex, site["sls_verified"])
        own = site[name + f"_{resistances}" * (resistances != "r4")]
        site.refuse((annex == "uk") & (resistances == "r2") & np.isnan(own), lambda _: NO_DA2)
        factors.append(otherwise(own, held))
    rest = on_live * site["live_load"]
    if with_drag:
        rest = design_drag(site) if actions == "a2" else on_load * site.drag
    return Balance(load, on_load, rest, ec7.ec7_resistance.body(site.shaft, site.toe_resistance, 0, model, *factors))


def _fhwa(site: Site) -> Balance:
    load, resistance = site.needs("load"), site.needs("resistance")
    mobilised = site.variant(toe_mobilisation=np.ones(len(site)))
    drag = otherwise(site["drag_factor"], us.DRAG_FACTOR) * mobilised.drag
    site.adopt(mobilised)
    return Balance(load, otherwise(site["load_factor"], us.LOAD_FACTOR), drag, resistance)


_APPROACHES = {"DA1-1": ("a1", "r1"), "DA1-2": ("a2", "r4"), "DA2": ("a1", "r2")}
CHECKS = [
    Check("CP4", GEOTECHNICAL, True, _cp4_geotechnical, cp4.cp4_geotechnical.source),
    Check("CP4", GEOTECHNICAL, False, _cp4_ultimate, cp4.cp4_ultimate.source),
    *(
        Check(f"EC7 {name}", GEOTECHNICAL, drag, partial(_ec7, *sets, drag), ec7.STANDARD)
        for name, sets in _APPROACHES.items()
        for drag in (True, False)
    ),
    *(
        Check("CP4", STRUCTURAL, drag, partial(_cp4_structural, drag), cp4.cp4_structural.source)
        for drag in (True, False)
    ),
    Check("FHWA", STRUCTURAL, True, _fhwa, us.GEC_12),
]
_MEANS = {"cp4": ["CP4"], "ec7": ["EC7 DA1-1", "EC7 DA1-2"]} | {name.lower(): [f"EC7 {name}"] for name in _APPROACHES}


def checks_of(code: str, kind: str = GEOTECHNICAL) -> list[Check]:
    return [check for check in CHECKS if check.kind == kind and check.code in _MEANS.get(code, ())]


def for_checking(site: Site, places: Array | None = None, **changes: Array) -> Site:
    variant = site.variant(places, **changes)
    variant.may_plunge = True
    return variant


def worst(site: Site, codes: Array, wanted: Callable[[str], list[Check]] = checks_of) -> Array:
    """The greatest utilisation of each pile under its own code."""
    result = np.full(len(site), np.nan)
    for code in sorted(set(codes.tolist())):
        own = codes == code
        trial = for_checking(site)
        if checks := wanted(code):
            result = np.where(own, np.max([check.balance(trial).utilisation for check in checks], axis=0), result)
        site.adopt(trial, own)
    site.refuse(result == np.inf, lambda _: NOTHING_RESISTS)
    return result


def describe_checks(working: Working, site: Site, used: set[str], code: str = "") -> None:
    describe(working, site := for_checking(site), set())
    rows: Grid = [["check", "demand (kN)", "resistance (kN)", "utilisation"]]
    for check in checks_of(code):
        balance = check.balance(site)
        values = (balance.demand, balance.resistance, balance.utilisation)
        rows.append([f"{check.code} {check.case}", *(float(value[0]) for value in values)])
    working.tables += [rows] * bool(code)
