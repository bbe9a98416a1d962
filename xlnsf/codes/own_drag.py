"""The drag by a code's own unit friction, to be held against that which the layers give."""

from collections.abc import Callable

from xlnsf.batch.curves import Curve, Curves
from xlnsf.batch.site import Site
from xlnsf.mechanics import Array
from xlnsf.mechanics.shaft import Shaft


def shaft_with(site: Site, unit_friction: Callable[[Array, Array, Array], Array]) -> Shaft:
    """The dragging shaft with another friction, in kPa, from the layer, the depth and σ′v. NaN counts as none.

    It has no fs_limit. What a coating, a sleeve, an excavation or liquefaction takes away is still taken away.
    """
    grounds = site.grounds.dragging
    pieces = grounds.friction.pieces
    case, layer, ends = pieces.case, pieces.layer, pieces.ends
    kept = grounds.layers.friction.coating[layer] * grounds.share_kept(case, layer)
    in_ground = pieces.top >= grounds.surface[case]
    fs = unit_friction(layer, ends, grounds.stress(case, layer, ends)) * kept * in_ground
    return site.dragging_shaft._replace(friction=Curve(Curves(pieces, *fs), site.case))
