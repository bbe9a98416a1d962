"""Other usual names of the labels.

0.1.0 did not read these, so a table may hold the user's own notes under one. It therefore gives way to a column with
one of the label's own names, and a text under it that cannot be read is set aside.
"""

_TOP, _BASE = ("top", "from", "at top", "start"), ("base", "bottom", "bot", "btm", "to", "at base", "at bottom", "end")
_BOREHOLE = (
    "bh ref, bh no, bh id, bh name, borehole ref, borehole no, borehole name, borehole number, borehole reference, "
    "reference borehole, ref bh, nearest bh, nearest borehole, boring, boring no, boring id, drillhole, drillhole no, "
    "hole no, hole ref, location id, point id, exploratory hole"
)


def _either_way(things: tuple[str, ...], places: tuple[str, ...]) -> str:
    """Such as "su top" and "top su"."""
    return ", ".join(f"{thing} {place}, {place} {thing}" for thing in things for place in places)


_STRENGTH = ("cu", "su", "undrained strength", "undrained shear strength")
_FRICTION, _BLOWS, _LEVEL = ("fs", "qs"), ("n", "spt n"), ("level", "elevation", "elev", "rl", "lvl")

OF_LAYERS = {
    "name": "soil type, soil name, layer name, strata, stratum description, material, lithology, geology",
    "borehole": _BOREHOLE,
    "unit": "geological unit, geotechnical unit, design unit",
    "thickness": "layer thickness, stratum thickness, thk, thick",
    "top": f"depth to top, top of layer, top of stratum, layer top, z top, {_either_way(('depth',), _TOP)}",
    "base": "depth to base, depth to bottom, base of layer, bottom of layer, base of stratum, layer base, "
    f"layer bottom, bot, z base, z bottom, {_either_way(('depth',), _BASE)}",
    "top_level": _either_way(_LEVEL, _TOP),
    "base_level": _either_way(_LEVEL, _BASE),
    "unit_weight": "total unit weight, moist unit weight, wet unit weight, unit wt, bulk unit wt, weight density, "
    "bulk weight density, bulk density, total density, wet density, γt, γbulk, γtotal, γunsat, gamma b, "
    "gamma t, gamma bulk, gamma total, gamma unsat, ρ, ρb",
    "unit_weight_sat": "saturated unit weight, sat unit weight, unit weight saturated, saturated density, ρsat",
    "cu": f"undrained cohesion, cu,k, su,k, {_either_way(_STRENGTH, _TOP)}",
    "cu_base": _either_way(_STRENGTH, _BASE),
    "c": "effective cohesion, drained cohesion",
    "phi": "effective friction angle, angle of friction, angle of internal friction, internal friction angle, "
    "angle of shearing resistance, φ'k",
    "alpha": "alpha factor, alpha value",
    "beta": "beta factor, beta value, beta coefficient",
    "n": f"spt n value, spt value, spt n60, blow count, spt blow count, {_either_way(_BLOWS, _TOP)}",
    "n_base": _either_way(_BLOWS, _BASE),
    "fs": "unit skin friction, shaft friction, unit shaft friction, unit shaft resistance, unit side resistance, "
    f"{_either_way(_FRICTION, _TOP)}",
    "fs_base": _either_way(_FRICTION, _BASE),
    "fs_limit": "limiting skin friction, limiting shaft friction, max skin friction, max shaft friction",
    "delta": "interface friction angle",
    "qc": "cone resistance",
    "qb": "unit end bearing, unit base resistance, unit toe resistance, unit tip resistance",
    "qb_limit": "limiting end bearing, max end bearing",
    "ocr": "overconsolidation ratio",
    "mv": "coefficient of volume compressibility",
    "cc": "compression index",
    "cr": "recompression index, swelling index",
    "e0": "initial void ratio, void ratio",
    "cv": "coefficient of consolidation",
}

OF_PILES = {
    "name": "pile ref, pile reference, pile mark, pile number, pile label",
    "borehole": _BOREHOLE,
    "size": "pile dia, diam, shaft diameter, outer diameter, outside diameter, pile width, ø",
    "length": "design length, length of pile, length below cutoff",
    "cutoff": "depth to cutoff, depth of cutoff",
    "water_depth": "depth to water, water table depth, depth to water table, depth to groundwater, gwt, gw depth",
    "ground_level": "gl, egl, ogl, existing ground level, ground elevation, ground rl",
    "platform_level": "finished ground level, final ground level, fgl, platform elevation",
    "cutoff_level": f"col, pcol, pile cutoff level, {_either_way(('cutoff',), _LEVEL)}",
    "toe_level": f"pile toe level, founding level, {_either_way(('toe', 'tip'), _LEVEL)}",
    "water_level": "groundwater level, water table level, water elevation, groundwater elevation",
    "load": "dl, dead, dead loads, permanent, permanent loads, g, g1, gk1, gk,1, dl1",
    "superimposed_load": "sdl, sidl, superimposed dead load, super dead load, superimposed dead, super dead, "
    "additional dead load, self weight, finishes, g2, gk2, gk,2, dl2, g3, gk3, gk,3, dl3",
    "live_load": "ll, il, live, live loads, imposed, imposed loads, variable, variable loads",
    "working_load": "swl, safe working load, specified working load, service load, sls load, total load, wl",
    "modulus": "young's modulus, elastic modulus, modulus of elasticity",
    "allowable_settlement": "permissible settlement, settlement limit",
}
