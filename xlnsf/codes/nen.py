"""The Dutch NEN 9997-1. Its unit drag is `fs_nen`, in methods/friction.py."""

from typing import Annotated, Any

import numpy as np

from xlnsf.batch.doubts import Doubt
from xlnsf.batch.group_drag import inner_pile_drag
from xlnsf.batch.site import Site
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.expression import otherwise, step
from xlnsf.catalogue.formula import formula
from xlnsf.catalogue.values import shown
from xlnsf.codes.design_code import Balance, Check, DesignCode, Outlook
from xlnsf.codes.ec7 import EC7
from xlnsf.codes.own_drag import shaft_with
from xlnsf.inputs.labels import PILE, factor_label
from xlnsf.inputs.levels import DIGITS
from xlnsf.inputs.vocabulary import Label
from xlnsf.mechanics import Array
from xlnsf.mechanics.shaft import force_between
from xlnsf.methods.friction import NEN_9997, NEN_LEAST_BETA, fs_nen

KEY = "nen9997"
ON_RESISTANCE, ON_SINGLE_DRAG, ON_GROUP_DRAG = 1.2, 1.0, 1.2

Correlation = Annotated[Any, Quantity("ξ", "", "correlation factor under NEN 9997-1", q.POSITIVE, (1, 2))]


@formula(NEN_9997)
def nen_geotechnical(
    design_load: Annotated[Any, Quantity("Fd", "kN", "factored load, live load included", usual=(0, 200_000))],
    toe: q.Toe,
    shaft: q.Shaft,
    drag: q.Drag,
    xi: Correlation,
    gamma_drag: Annotated[Any, Quantity("γnk", "", "factor on the drag", q.POSITIVE, (1, 2))],
    gamma_r: Annotated[Any, Quantity("γR", "", "factor on the resistance", q.POSITIVE, (1, 2))] = ON_RESISTANCE,
) -> q.Utilisation:
    """Utilisation of the ground, with drag. The factor on drag is 1.0 for a single pile or one row, and 1.2 on the
    drag in a group, which is back-figured. ξ is 1.39 for one CPT under a flexible structure.

    >>> round(nen_geotechnical(600, 2000, 1000, 400, 1.25, 1), 3)
    0.5
    """
    return step("Fcd", design_load + gamma_drag * drag) / step("Rcd", (toe + shaft) / xi / gamma_r)


# The check of a pile in layered ground. Live load acts together with drag.

_OWN_UNIT_DRAG, _ALL_THAT_SETTLES, _NO_PRESSURE = "nen: unit drag", "nen: plane", "nen: no cap"


def ground_with_drag(site: Site) -> Balance:
    """γG·Q + γQ·Ql + γnk·drag ≤ (Qp + Qpsf) / ξ / γR."""
    load, live, xi = site.needs("load"), site["live_load"], site.needs("xi")
    on_load, on_live = _load_factor(site, "gamma_g", True), _load_factor(site, "gamma_q", live > 0)
    in_group, own = _is_in_group(site), _as_assumed(site)
    drag = np.where(in_group, own.needed_by(in_group, inner_pile_drag), own.drag)
    if _OWN_UNIT_DRAG in site.assumed:  # a group would shed some of what is added, so this errs high there
        drag = drag + np.maximum(_drag_by_nen(own) - own.drag, 0)
    on_drag = otherwise(site["gamma_drag_nen"], np.where(in_group, ON_GROUP_DRAG, ON_SINGLE_DRAG))
    toe, shaft, on_resistance = site.toe_resistance, own.shaft_resistance, otherwise(site["gamma_r_nen"], ON_RESISTANCE)
    if own is not site:
        site.faults.adopt(own.faults)
    if site.remarks is not None:
        _warn(site, in_group)
    terms = {"γG": on_load, "Q": load, "γQ": on_live, "Ql": live, "γnk": on_drag, "Fnk": drag}
    terms |= {"Qp": toe, "Qpsf": shaft, "ξ": xi, "γR": on_resistance}
    return Balance(load, on_load, on_live * live + on_drag * drag, (toe + shaft) / xi / on_resistance, terms)


def _load_factor(site: Site, shared: str, is_needed: Any) -> Array:
    """NEN's own label, or else the one that it shares with EC7. On a load of 0 it may be blank, and is then 1."""
    own = f"{shared}_nen"
    site.needs(own, is_needed & ~site.has(shared), instead=shared)
    may_be_for_ec7 = is_needed & ~site.has(own) & (site.table["code"][site.rows] != KEY)
    why = "{} = {} is taken as NEN 9997-1's factor too: give {} if that differs"
    site.warn("advice", may_be_for_ec7, lambda i: why.format(shared, shown(site[shared][i]), own))
    return otherwise(site[own], otherwise(site[shared], np.where(is_needed, np.nan, 1)))


def _is_in_group(site: Site) -> Array:
    """A group's factored drag may be above a single pile's, so one of several rows must have its tributary area."""
    is_garbled = np.isin(site.rows, [row for row, bad in site.table.bad_cells.items() if "tributary_area" in bad])
    is_one_row = (site["rows"] == 1) | (site["columns"] == 1)
    site.needs("tributary_area", ~is_one_row & (is_garbled | ((site["rows"] > 1) & (site["columns"] > 1))))
    return site.has("tributary_area") & ~is_one_row


def _warn(site: Site, in_group: Array) -> None:
    why = (
        "NEN 9997-1's drag in a group and its factor of 1.2 are back-figured, and are for an inner pile: "
        "check a pile at the edge without tributary_area, rows and columns"
    )
    site.warn("advice", in_group, why)
    why = "tributary_area is not used: NEN 9997-1 takes a pile in one row as a single pile"
    site.warn("note", site.has("tributary_area") & ~in_group, why)
    below = site.first_layer(np.array([row.get("method") == "nen" for row in site.layers.rows]), site.plane, site.toe)
    why = "{} resists by the method nen, which is a rule for drag and may be high for resistance"
    site.warn("advice", below >= 0, lambda i: why.format(site.layers.name(below[i])))


# What could give a PASS that the code would not.


def _as_assumed(site: Site) -> Site:
    if _ALL_THAT_SETTLES in site.assumed:
        site = site.trial(neutral=np.where(_has_high_plane(site), "base", site["neutral"]))
    if _NO_PRESSURE in site.assumed:
        site = site.trial(pressure=np.full(len(site), np.nan))
    return site


def _drag_by_nen(site: Site) -> Array:
    """On a single pile, in kN; NaN where σ′v is not known. A blank δ is φ′, and without φ′ the least β is taken."""
    layers, grounds = site.layers, site.grounds.dragging
    phi = layers["phi"]
    beta = otherwise(fs_nen.body(1, phi, otherwise(layers["delta"], phi), otherwise(layers["ocr"], 1)), NEN_LEAST_BETA)
    shaft = shaft_with(site, lambda layer, _, sigma_v: beta[layer] * sigma_v)
    zones = grounds.zones
    lacks_stress = np.isnan(grounds.stress(zones.case, zones.layer, zones.ends)).any(axis=0)
    unknown = zones.first_marked(lacks_stress, site.case, np.maximum(site["cutoff"], site.surface), site.plane) >= 0
    return np.where(unknown, np.nan, force_between(shaft, site["cutoff"], site.plane))


def _may_have_low_drag(site: Site) -> Array:
    """At the pile's own plane, or at the deeper one that another doubt may try."""
    deeper = _as_assumed(site.assuming(_ALL_THAT_SETTLES))
    return np.any([~(_drag_by_nen(each) <= each.drag * (1 + 1e-6)) for each in (site, deeper)], axis=0)


def _has_high_plane(site: Site) -> Array:
    return site.plane.round(DIGITS) < np.minimum(site.settling_base, site.toe).round(DIGITS)


_DOUBTS = (
    Doubt(
        lambda site: site.needed_by(site.has("xi"), _may_have_low_drag) == 1,
        lambda site: site.assuming(_OWN_UNIT_DRAG),
        lambda _: "the unit drag is NEN 9997-1's own, which is at least 0.25·σ′v",
        "method = nen above the plane, with its unit weights and no fs_limit, and any reduction as coating",
    ),
    Doubt(
        lambda site: site.needed_by(site.has("xi"), _has_high_plane) == 1,
        lambda site: site.assuming(_ALL_THAT_SETTLES),
        lambda _: "all the settling soil drags, as in NEN 9997-1's examples",
        "neutral = base",
    ),
    Doubt(
        lambda site: site.has("xi") & site.has("tributary_area") & site.has("pressure"),
        lambda site: site.assuming(_NO_PRESSURE),
        lambda _: "pressure does not cap the drag in the group, that being Raison's rule and not NEN 9997-1's",
        "the pile without pressure",
    ),
)

NEN = DesignCode(
    key=KEY,
    title="The Dutch NEN 9997-1",
    aliases=("nen", "nen 9997-1"),
    ground=[
        Check(
            "NEN 9997-1",
            "geotechnical, with drag",
            ground_with_drag,
            NEN_9997,
            with_drag=True,
            equation="γG × Q + γQ × Ql + γnk × Fnk ≤ (Qp + Qpsf) / ξ / γR",
        )
    ],
    outlook=Outlook(
        plane="The base of the settling soil",
        drag_counts="Yes, times 1.0, or 1.2 on the reduced drag in a group",
        live_load_acts="Yes",
        sourcing="Second-hand: as given in Open Geotechniek Studio and py-pilecore, and agreeing with Deltares' "
        "benchmarks. The drag in a group, its factor of 1.2 and the √OCR are back-figured from those, and it is not "
        "known whether the floor of 0.25 holds in a group. The load factors were not seen, nor was a check of the "
        "section or a test load. The resistance is that of your layers, not NEN's own from a CPT.",
    ),
    symbols={
        "Fnk": "drag load on a single pile, or on an inner pile where there is a tributary area",
        "γnk": f"factor on the drag: {ON_SINGLE_DRAG} for a single pile or one row, and {ON_GROUP_DRAG} in a group",
        "ξ": "correlation factor: 1.39 for one CPT under a flexible structure",
        "γR": f"factor on the resistance: {ON_RESISTANCE}, unless you give your own",
    },
    labels=[
        Label("xi", q.kind_of(Correlation), "ξ", may_be_a_note=True),
        factor_label("gamma_g_nen", "the sustained load under NEN 9997-1", may_be_a_note=True),
        factor_label("gamma_q_nen", "the live load under NEN 9997-1", may_be_a_note=True),
        factor_label("gamma_drag_nen", "drag under NEN 9997-1", may_be_a_note=True),
        factor_label("gamma_r_nen", "resistance under NEN 9997-1", may_be_a_note=True),
        *(label for label in EC7.labels if label.name in ("gamma_g", "gamma_q")),
        PILE.by_name["tributary_area"],
        PILE.by_name["pressure"],
    ],
    doubts=_DOUBTS,
)
