"""Why the layers give no stress, friction, toe or plane. Each reason names the cell that is wanted."""

from xlnsf.catalogue.errors import NUM, InputError
from xlnsf.inputs.layer import FACTORED_TOES
from xlnsf.inputs.layers import Layers
from xlnsf.inputs.table import Missing


def no_stress(layers: Layers, hole: int, layer: int, has_water: bool) -> InputError:
    for above in range(layers.boreholes[hole].log[0], layer + 1):
        row = layers.rows[above]
        if "unit_weight" not in row and "unit_weight_sat" not in row and row.base > row.top:
            return layers.missing(above, "unit_weight", "the effective stress needs it")
    if not has_water:
        return Missing("pile has no water_depth: the effective stress needs it", "water_depth")
    why = "the effective stress is negative here; give bulk unit weights, not buoyant ones"
    return layers.rows[layer].refusal("unit_weight", why, NUM)


def lifted(layers: Layers, layer: int, at_top: bool) -> InputError:
    row = layers.rows[layer]
    label = "pore_pressure" if at_top or "pore_pressure_base" not in row else "pore_pressure_base"
    return row.refusal(label, "the pore pressure is above the total stress, so the ground would lift", NUM)


def no_friction(layers: Layers, layer: int) -> InputError:
    row = layers.rows[layer]
    if row.bad_cells:
        return row.bad_cells.get(row.lacks) or next(iter(row.bad_cells.values()))
    if not row.lacks:
        return row.refusal("method", "it gives a negative friction, or none", NUM)
    why = f"the method {row['method']} needs it" if "method" in row else "give alpha and cu, beta, fs or a method"
    return layers.missing(layer, row.lacks, why)


def no_toe(layers: Layers, layer: int) -> InputError:
    row = layers.rows[layer]
    if row.bad_cells:
        return next(iter(row.bad_cells.values()))
    for label in FACTORED_TOES.get(row.toe_way, ()):
        if label not in row:
            return layers.missing(layer, label, f"the toe is here, and toe_method = {row.toe_way} needs it")
    if row.has_idle_qb_factor:
        return layers.missing(layer, "toe_method", "the toe is here, and qb_factor needs spt or rock")
    if "phi" in row and "cu" in row:
        return layers.missing(layer, "drainage", "the toe is here, and both phi and cu are given")
    label = {"drained": "phi", "undrained": "cu"}.get(row.get("drainage"), "qb")
    return layers.missing(layer, label, "the toe is here: give qb, phi or cu, or the pile's toe_resistance")


def no_settles(layers: Layers, hole: int, neutral: str) -> Missing:
    unanswered = next(i for i in layers.boreholes[hole].log if "settles" not in layers.rows[i])
    return layers.missing(unanswered, "settles", f"neutral = {neutral} needs to know which layers settle")
