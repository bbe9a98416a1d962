"""The drag on an inner pile of a large group."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from xlnsf.batch.depths import down_the_pile
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.mechanics import Array
from xlnsf.mechanics.friction import unit_friction
from xlnsf.mechanics.group import NoIntegral, Slice, drag_in_group
from xlnsf.methods.groups import overburden_limit

# Changes of a trial that bear on the integral only through the plane, if at all.
_THROUGH_THE_PLANE = ("code", "length", "load", "toe_area", "toe_mobilisation", "neutral", "neutral_depth", "pressure")


def _slice(site: Site, layer: Array, ends: Array) -> Slice:
    """By the values for drag, with what liquefaction leaves of the friction, and with any sleeve."""
    grounds, sleeve = site.grounds.dragging, site.sleeve
    exact = partial(grounds.stress, site.case, layer)
    at_ends = np.concatenate([exact(ends[:1]), exact(ends[1:])])
    if np.isnan(at_ends).any():
        raise grounds.why_no_stress(site.case[0], layer[0])
    perimeter, share = site.perimeter[0], grounds.share_kept(site.case, layer)
    if sleeve and ends.mean() < sleeve.depth[0]:
        perimeter, share = sleeve.perimeter[0], share * sleeve.coating[0]

    def stress(depth: Array) -> Array:
        return exact(depth) if site.has("crest_width")[0] else np.interp(depth, ends, at_ends)

    def friction(depth: Array, sigma_v: Array) -> Array:
        return share * unit_friction(grounds.layers.friction, grounds.layers.strata, layer, depth, sigma_v)

    return Slice(ends, stress, friction, perimeter)


def _slices_above_plane(site: Site, plane: float) -> Iterator[Slice]:
    layers, depths = down_the_pile(site, None, [plane])
    in_ground = (depths[:-1] < plane - 1e-9) & (depths[1:] > site.surface[0])
    for i in np.flatnonzero((layers[:-1] == layers[1:]) & in_ground):
        yield _slice(site, layers[i : i + 1], depths[i : i + 2])


def _integrated(site: Site, plane: float, area: float, single: float) -> float:
    try:
        return drag_in_group(_slices_above_plane(site, plane), area, single)
    except NoIntegral:
        why = "the drag in the group could not be integrated: check tributary_area and the friction"
        raise InputError(why, NUM) from None


def inner_pile_drag(site: Site) -> Array:
    """In kN, down to the single pile's plane. Trials of a pile that have the same plane share one integration."""
    area, single, plane = site.needs("tributary_area"), site.drag, site.plane
    known, identities = site.solutions.group_drags, site.identity(_THROUGH_THE_PLANE)
    drag, errors = np.full(len(site), np.nan), {}
    for i in np.flatnonzero(site.is_sound).tolist():
        key = (identities[i], plane[i])
        try:
            if key not in known:
                known[key] = _integrated(site.among(np.array([i])), plane[i], area[i], single[i])
            drag[i] = known[key]
        except InputError as error:
            errors[i] = error
    site.faults.add_each(errors)
    drag = np.where(site.by_load_transfer, np.minimum(drag, single), drag)  # it mobilises only a part of the friction
    limit = overburden_limit.body(site["pressure"], area)
    return np.where(drag > limit, limit, drag)
