"""The settlement of the ground, and its working."""

import numpy as np

from xlnsf.batch.settlement import settlement_of
from xlnsf.batch.site import Site
from xlnsf.batch.table_function import table_function
from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.function import Working
from xlnsf.catalogue.values import Grid, shown
from xlnsf.inputs.compression import read_compression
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
            for name in ("mv", "cc", "cr", "e0", "ocr", "cv", "drains", "new")
            if name in row
        )
        rows.append([site.layers.name(i), row.top, row.base, ", ".join(given), upper - lower, upper])
    working.tables.append(rows)
    if site.has("years")[0]:
        _describe_drainage(working, site)


def _describe_drainage(working: Working, site: Site) -> None:
    surface, rows = float(site.grounds.surface[site.case[0]]), site.layers.rows
    working.numbers += [
        "The excess pore pressure u starts at Δσ′, and obeys mv·∂u/∂t = ∂/∂z(cv·mv·∂u/∂z) in each stratum",
        "The strain is mv·(Δσ′ − u). With Cc, mv at each depth is the final strain over Δσ′, and swelling is left out",
    ]
    for clays, at_top, at_base in read_compression(site.layers, site.hole[0], True, surface).strata:
        faces = " and ".join(face for face, drains in (("top", at_top), ("base", at_base)) if drains)
        top, base = max(rows[clays[0]].top, surface), rows[clays[-1]].base
        working.numbers.append(f"The stratum from {shown(top)} to {shown(base)} m drains at its {faces}")


@table_function(TERZAGHI, _describe_ground)
@doubted_whatever_the_verdict
def soil_settlement(site: Site, depth: q.Depth) -> q.Settlement:
    """Settlement of the ground at a depth. It is as typed in the layers, or the consolidation of all that lies
    below, under new fill, surcharge and a lowered water table: final, or after the pile's `years`.

    >>> soil_settlement(clay, floating_pile, 15)
    150.0
    """
    site.layer_at(depth)
    return site.one_by_one(lambda one, places: settlement_of(one)(depth[places]))
