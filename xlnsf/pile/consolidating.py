"""The settlement of the ground, and its working."""

import numpy as np

from xlnsf.batch.loading import loading_of
from xlnsf.batch.programme import Programme
from xlnsf.batch.settlement import read, settlement_of, strata_in_slices
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.values import Grid, shown
from xlnsf.mechanics import consolidation_stages as stages
from xlnsf.mechanics.consolidation import Drains, Slices, spacing_factor
from xlnsf.methods.consolidation import TERZAGHI
from xlnsf.pile.doubted import doubted_whatever_the_verdict
from xlnsf.pile.working import describe_inputs


def _describe_ground(working: Working, site: Site, *_: object) -> None:
    describe_inputs(working, site)
    log = site.layers.boreholes[site.hole[0]].log
    at_top = settlement_of(site)(np.append(site.layers.strata.top[log], site.log_base)).tolist()
    rows: Grid = [["layer", "top (m)", "base (m)", "compresses by", "compression (mm)", "settlement at top (mm)"]]
    for i, upper, lower in zip(log, at_top, at_top[1:], strict=False):
        row = site.layers.rows[i]
        given = (
            f"{name} {shown(row[name])}"
            for name in ("mv", "cc", "cr", "e0", "ocr", "cv", "ch", "c_alpha", "drains", "new")
            if name in row
        )
        rows.append([site.layers.name(i), row.top, row.base, ", ".join(given), upper - lower, upper])
    working.tables.append(rows)
    programme, compression = read(site)
    if compression.soft and site.has("crest_width")[0]:
        working.numbers.append("Δσ′ takes in the embankment's stress at each depth, as NSF_OSTERBERG gives it")
    if compression.soft:
        working.tables.insert(-1, _stresses(site))
    if programme.in_time:
        strata = strata_in_slices(site, programme, compression)
        _describe_drainage(working, strata, programme.drains)
        _describe_stages(working, strata, programme)


def _stresses(site: Site) -> Grid:
    loading, case = loading_of(site)
    zones = loading.soft_zones(case)
    before, after = loading.stresses(zones, zones.ends)
    header = ["layer", "top (m)", "base (m)", "σ′v before, top (kPa)", "base", "σ′v after, top (kPa)", "base"]
    values = np.vstack([zones.ends, before, after]).T.tolist()
    return [header, *([site.layers.name(layer), *row] for layer, row in zip(zones.layer, values, strict=True))]


def _describe_drainage(working: Working, strata: list[Slices], drains: Drains | None) -> None:
    equation = "mv·∂u/∂t = ∂/∂z(cv·mv·∂u/∂z)" + (" − mv·r·u" if drains else "")
    working.numbers += [
        f"The excess pore pressure u starts at Δσ′, and obeys {equation} in each stratum",
        "The strain is mv·(Δσ′ − u). With Cc, mv at each depth is the final strain over Δσ′, and swelling is left out",
    ]
    if drains:
        working.numbers.append(
            f"Down to {shown(drains.depth)} m the drains give r = 8·ch / (de²·F), with de = {shown(drains.diameter)} m "
            f"and F = ln(de / dw) − 0.75 = {shown(spacing_factor(drains))}. Below that, r = 0"
        )
    for each in strata:
        faces = " and ".join(
            face for face, does in (("top", each.drains_at_top), ("base", each.drains_at_base)) if does
        )
        working.numbers.append(
            f"The stratum from {shown(each.top[0])} to {shown(each.base[-1])} m drains at its {faces}"
        )


def _describe_stages(working: Working, strata: list[Slices], programme: Programme) -> None:
    """The settlement of the surface, by its parts."""
    start, end, surface = programme.installed, programme.years, np.zeros(1)
    earlier, later, final = (
        sum(stages.primary_settlement(each, years)(surface)[0] for each in strata) for years in (start, end, np.inf)
    )
    reached = [
        f"{shown(mm, 4)} mm at {shown(years)} years"
        for mm, years in ((earlier, start), (later, end))
        if 0 < years < np.inf
    ]
    working.numbers.append(
        f"Consolidation settles the surface by {', '.join(reached) or '0 mm now'}, and {shown(final, 4)} mm in the end"
    )
    secondary = 0.0
    if end < np.inf:
        for each in strata:
            for part, tp in stages.creeping_parts(each):
                where = f"From {shown(each.top[part][0])} to {shown(each.base[part][-1])} m"
                if tp == np.inf:
                    working.numbers.append(f"{where} there is no secondary compression: no consolidation ends there")
                    continue
                working.numbers.append(
                    f"{where}, consolidation is {stages.END_OF_PRIMARY:.0%} done at tp = {shown(tp, 4)} years; "
                    "after that the secondary strain is Cα / (1 + e0)·log10(t / tp)"
                )
            secondary += stages.secondary_settlement(each, start, end)(surface)[0]
    if start or secondary:
        terms = shown(later, 4) + (f" − {shown(earlier, 4)} before piling" if start else "")
        terms += f" + {shown(secondary, 4)} of secondary compression" if secondary else ""
        total = shown(max(later - earlier + secondary, 0), 4)
        working.numbers.append(f"At the surface, the settlement that acts on the pile is {terms} = {total} mm")


@table_function(TERZAGHI, _describe_ground)
@doubted_whatever_the_verdict
def soil_settlement(site: Site, depth: q.Depth) -> q.Settlement:
    """Settlement of the ground at a depth. It is as typed in the layers, or the consolidation of all that lies
    below, under new fill, surcharge and a lowered water table: final, or after the pile's `years`. With `installed`,
    it is only the part that comes after piling.

    >>> soil_settlement(clay, floating_pile, 15)
    150.0
    """
    site.layer_at(depth)
    return site.one_by_one(lambda one, places: settlement_of(one)(depth[places]))
