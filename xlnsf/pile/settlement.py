"""The settlement of the ground around one pile: typed in, or by one-dimensional consolidation."""

from collections.abc import Callable
from itertools import groupby

import numpy as np

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.methods.consolidation import consolidation_degree
from xlnsf.pile.curve import Array, Curve, Pieces, straightened
from xlnsf.pile.results import insist
from xlnsf.pile.site import Site

_LEAST_STRESS = 1e-9  # kPa: at the old surface the strain by Cc is infinite, but its integral is not


def settlement_of(site: Site) -> Callable[[Array], Array]:
    """Millimetres against depth. `site` holds one pile."""
    layers, hole = site.layers, site.layers.boreholes[site.hole[0]]
    log = range(hole.first, hole.first + hole.layers)
    typed = [i for i in log if "settlement" in layers.rows[i]]
    soft = [i for i in log if "mv" in layers.rows[i] or "cc" in layers.rows[i]]
    for i in (i for i in log if "cr" in layers.rows[i] and i not in soft):
        raise layers.missing(i, "cc", "cr needs it")
    if typed and soft:
        why = f"it is typed, while {layers.where(soft[0])} has mv or cc to compute it from; clear one or the other"
        raise InputError(f"{layers.where(typed[0], 'settlement')}: {why}")
    if soft:
        return _Consolidation(site, log, soft).settlement
    if typed and not np.isnan(site["years"][0]):
        raise InputError(f"{site.where(0, 'years')}: a typed settlement is used as it is, so clear years")
    depths = np.append(layers["top"][log], hole.base)
    values = np.append(np.nan_to_num(layers["settlement"][log]), 0)
    site.warn("range", lambda: np.array([not typed]), lambda _: "no layer has settlement, mv or cc, so nothing settles")
    site.warn("range", lambda: np.array([(np.diff(values) > 0).any()]), lambda _: "settlement grows with depth")
    return lambda depth: np.interp(depth, depths, values)


class _Consolidation:
    def __init__(self, site: Site, log: range, soft: list[int]) -> None:
        self.site, self.layers, self.ground, self.case = site, site.layers, site.ground, int(site.case[0])
        self.soft = soft
        self.old_top = self._old_top(log)
        self._check(log)
        water = site.needs("water_depth")[0]
        insist(site)
        before = site["water_depth_before"][0]
        self.water_before = max(water if np.isnan(before) else before, self.layers["top"][self.old_top])
        zones = self.ground.zones.only((self.ground.zones.case == self.case) & np.isin(self.ground.zones.layer, log))
        zones, _ = zones._replace(case=0 * zones.case).split(np.array(self.water_before))
        self._check_stresses(zones.only(np.isin(zones.layer, soft)))
        pieces, at_top, at_base = straightened(zones, self._strain)
        degree = self._degrees()[pieces.layer]
        self.strain = Curve(pieces, at_top * degree, at_base * degree)
        if not self.strain.complete:
            raise InputError("the settlement is not finite: look for a huge value", NUM)
        unloaded = "nothing loads the ground, so it does not settle: mark any fresh fill as new"
        site.warn("range", lambda: np.array([at_top.max() < 1e-6]), lambda _: unloaded)

    def _old_top(self, log: range) -> int:
        """The first layer that is not fresh fill."""
        new = [i for i in log if self.layers.rows[i].get("new") == "yes"]
        if new != list(log[: len(new)]) or len(new) == len(log):
            raise InputError(f"{self.layers.where(new[-1], 'new')}: fresh fill must lie on top of older ground")
        return log[len(new)]

    def _check(self, log: range) -> None:
        layers, site = self.layers, self.site
        for i in self.soft:
            row = layers.rows[i]
            if "cc" in row and ("mv" in row or i < self.old_top):
                why = (
                    "both mv and cc are given; clear one" if "mv" in row else "fresh fill has no earlier stress; use mv"
                )
                raise InputError(f"{layers.where(i, 'cc')}: {why}")
            if "cc" in row and row.get("ocr", 1) < 1:
                raise InputError(f"{layers.where(i, 'ocr')}: below 1 it is not covered; type the settlement", NUM)
            needs = ["e0", *["cr"] * (row.get("ocr", 1) > 1)] * ("cc" in row) + ["cv"] * (site["years"][0] >= 0).item()
            if lacking := [name for name in needs if name not in row]:
                raise layers.missing(i, lacking[0], "the settlement needs it")
        rigid = [i for i in log if i >= self.old_top and i not in self.soft and layers.rows[i].get("settles") == "yes"]
        if rigid and rigid[-1] > self.soft[-1]:
            raise layers.missing(rigid[-1], "mv", "the layer settles, so give mv, or cc and e0")
        taken = "settles, but has no mv or cc, so it is taken as rigid; if it is, give mv = 0"
        site.warn("range", lambda: np.array([bool(rigid)]), lambda _: f"{layers.where(rigid[-1])} {taken}")
        shared = [i for i in self.soft if layers.rows[i].get("method") == "wong teh" and "cc" in layers.rows[i]]
        why = "ocr is taken both as today's, for settlement, and as the final one, for friction"
        site.warn("advice", lambda: np.array([bool(shared)]), lambda _: f"in {layers.where(shared[0])}, {why}")

    def _stresses(self, layer: Array, depth: Array) -> tuple[Array, Array]:
        """σ′v before and after."""
        soil = self.ground.total_stress(layer, depth) - self.layers["overburden"][self.old_top]
        before = soil - self.site["gamma_w"][0] * np.maximum(depth - self.water_before, 0)
        return np.where(layer < self.old_top, 0, before), self.ground.stress(np.array(self.case), layer, depth)

    def _check_stresses(self, zones: Pieces) -> None:
        before, after = self._stresses(zones.layer, np.array([zones.top, zones.base]))
        for layer in zones.layer[np.isnan(after).any(axis=0)][:1]:
            raise self.ground.why_no_stress(self.case, layer)
        faults = {
            "the earlier effective stress is negative; give bulk unit weights": before < -_LEAST_STRESS,
            "the effective stress falls here, and heave is not covered": after < before - 1e-6,
            "mv would squeeze it to nothing; check its unit, m²/MN": self.layers["mv"][zones.layer] * (after - before)
            >= 1000,
        }
        for why, where in faults.items():
            for layer in zones.layer[where.any(axis=0)][:1]:
                raise InputError(f"{self.layers.where(layer)}: {why}", NUM)

    def _strain(self, pieces: Pieces, depth: Array) -> Array:
        """In mm per m."""
        mv, cc, cr, e0, ocr = (self.layers[name][pieces.layer] for name in ("mv", "cc", "cr", "e0", "ocr"))
        before, after = self._stresses(pieces.layer, depth)
        before = np.maximum(before, _LEAST_STRESS)
        after = np.maximum(after, before)
        past = np.minimum(np.fmax(ocr, 1) * before, after)
        voids = np.nan_to_num(cr) * np.log10(past / before) + cc * np.log10(after / past)
        return np.where(cc >= 0, 1000 * voids / (1 + e0), np.where(mv >= 0, mv * (after - before), 0))

    def _degrees(self) -> Array:
        """Rows that touch, with one cv and one drainage, consolidate as one stratum."""
        layers, years, degrees = self.layers, self.site["years"][0], np.ones(len(self.layers.rows))
        if not np.isnan(years):
            strata = groupby(
                enumerate(self.soft),
                lambda p: (p[1] - p[0], layers["cv"][p[1]], layers.rows[p[1]].get("drains", "both")),
            )
            for (_, cv, drains), pairs in strata:
                rows = [layer for _, layer in pairs]
                path = (layers["base"][rows[-1]] - layers["top"][rows[0]]) / (2 if drains == "both" else 1)
                degrees[rows] = consolidation_degree.body(cv * years / path**2)
        return degrees

    def settlement(self, depth: Array) -> Array:
        whole = self.strain.integral(np.array(0), self.strain.pieces.base[-1])
        result: Array = np.maximum(whole - self.strain.integral(np.array(0), depth), 0)
        return result
