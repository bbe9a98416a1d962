"""The `layers` table as boreholes, and as the records that the mechanics take."""

import math
from collections.abc import Callable
from copy import copy
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from xlnsf.catalogue.arguments import Caution, Quantity
from xlnsf.catalogue.errors import InputError, is_passed_on
from xlnsf.catalogue.values import quoted, shown
from xlnsf.inputs import questions, screens
from xlnsf.inputs.labels import LAYERS, SUPPLIED, VARYING
from xlnsf.inputs.layer import FACTORED_TOES, FOR_DRAG, Layer
from xlnsf.inputs.levels import DIGITS, check_levels, give_depths, ground_level_of
from xlnsf.inputs.table import Missing, Table
from xlnsf.inputs.vocabulary import find_name, name_key
from xlnsf.mechanics import Array
from xlnsf.mechanics.consolidation import Compressibility
from xlnsf.mechanics.friction import Friction
from xlnsf.mechanics.strata import Parameter, Strata, Weights, weights_above
from xlnsf.mechanics.toe import DRAINED, UNDRAINED, Bearing

_TOUCHING = 1e-6  # m
_NAMES_SHOWN = 8


class Borehole(NamedTuple):
    name: str
    log: range  # its places in `Layers.rows`
    fault: InputError | None


class Layers:
    """A fault in a layer spoils its own borehole only. A parameter that is bad or blank matters only where needed."""

    def __init__(self, given: Any) -> None:
        self.table = table = Table(LAYERS, given)
        self.rows: list[Layer] = []
        logs: dict[str, list[Layer]] = {}
        for row, values in enumerate(table.rows()):
            if table.used[row]:
                logs.setdefault(name_key(values.get("borehole", "")), []).append(Layer(table, row, values))
        if not logs:
            raise InputError("layers has no rows below its header")
        if len(logs) > 1 and "" in logs:
            nameless = logs[""][0]
            raise table.faults.get(nameless.row) or nameless.refusal("borehole", "it is blank; name it in every row")
        self.questions = questions.open_in(table)  # by row of the table
        self._dragging: dict[int, Layer] = {}  # by row of the table: the layers that have values for drag
        self._places = {key: place for place, key in enumerate(logs)}
        self.boreholes = [self._borehole(log) for log in logs.values()]

    def _borehole(self, log: list[Layer]) -> Borehole:
        name, fault = log[0].get("borehole") or "", None
        try:
            faults = [self.table.faults[layer.row] for layer in log if layer.spoils_its_borehole]
            if faults:
                raise next((each for each in faults if is_passed_on(each.cell)), faults[0])
            if log[-1].get("new") == "yes" and log[-1].get("top") == 0:  # fill may be added after the rest of a log
                log = [log[-1], *log[:-1]]
            give_depths(log)
            _stack(log)
            check_levels(log)
            dragging = {layer.row: layer.with_drag_values() for layer in log if layer.values.keys() & FOR_DRAG}
            for layer in log:
                layer.choose_method()
            self._dragging |= dragging
        except InputError as error:
            fault, log = error, [Layer(self.table, log[0].row, {}, base=1.0)]  # a stand-in, never reported
        self.rows += log
        return Borehole(name, range(len(self.rows) - len(log), len(self.rows)), fault)

    @cached_property
    def for_drag(self) -> "Layers":
        """The same layers with their values for drag. It is this one, if there are none."""
        if not self._dragging:
            return self
        twin = copy(self)
        for name in [name for name in vars(twin) if isinstance(getattr(Layers, name, None), cached_property)]:
            delattr(twin, name)
        twin.rows, twin._dragging = [self._dragging.get(layer.row, layer) for layer in self.rows], {}
        return twin

    def log(self, hole: int) -> list[Layer]:
        return [self.rows[place] for place in self.boreholes[hole].log]

    def find(self, name: str) -> int:
        """The place of a pile's borehole."""
        if key := find_name(name, self._places):
            return self._places[key]
        if len(self._places) == 1 and (not name or "" in self._places):
            return 0
        names = [hole.name for hole in self.boreholes]
        if len(names) > _NAMES_SHOWN:
            names[_NAMES_SHOWN:] = ["…"]
        why = f"there is no borehole {quoted(name)}" if name else "name the borehole"
        raise InputError(f"{why}; layers has {', '.join(names)}")

    # Arrays along the boreholes

    @cached_property
    def log_base(self) -> Array:
        return np.array([self.rows[hole.log[-1]].base for hole in self.boreholes])

    @cached_property
    def ground_level(self) -> Array:
        return np.array([ground_level_of(self.log(hole)) for hole in range(len(self.boreholes))])

    @cached_property
    def settling_base(self) -> Array:
        return np.array([_settling_base(self.log(hole)) for hole in range(len(self.boreholes))])

    @cached_property
    def has_drag_values(self) -> Array:
        return np.array([any(self.rows[i].row in self._dragging for i in hole.log) for hole in self.boreholes])

    @cached_property
    def liquefying_base(self) -> Array:
        """The base of the lowest layer that liquefies, or NaN."""
        bases = np.where(self.liquefies, self.strata.base, np.nan)
        return np.array([np.fmax.reduce(bases[hole.log]) for hole in self.boreholes])

    # Arrays along the layers

    def __getitem__(self, label: str) -> Array:
        """A column of numbers, with its default filled in; NaN where there is none."""
        default = LAYERS.by_name[label].default
        return np.array([layer.values.get(label, default) for layer in self.rows], float)

    def _parameter(self, label: str) -> Parameter:
        return Parameter(self[label], self[f"{label}_base"] if label in VARYING else np.full(len(self.rows), np.nan))

    @cached_property
    def pore_pressures(self) -> dict[str, Parameter]:
        """After the works and before them, by label."""
        return {
            label: Parameter(self[label], self[f"{label}_base"]) for label in ("pore_pressure", "pore_pressure_before")
        }

    @cached_property
    def liquefies(self) -> Array:
        return np.array([layer.get("liquefies") == "yes" for layer in self.rows])

    @cached_property
    def strata(self) -> Strata:
        top, base = np.array([(layer.top, layer.base) for layer in self.rows]).T
        moist, saturated = self["unit_weight"], self["unit_weight_sat"]
        moist = np.where(np.isnan(moist), saturated, moist)

        def summed(weight: Array) -> Weights:
            above = [weights_above(weight[hole.log], base[hole.log] - top[hole.log]) for hole in self.boreholes]
            return Weights(weight, np.concatenate(above))

        return Strata(top, base, summed(moist), summed(np.nan_to_num(saturated - moist)))

    @cached_property
    def friction(self) -> Friction:
        methods = list(dict.fromkeys(layer.method for layer in self.rows if layer.method))
        places = np.array([methods.index(layer.method) if layer.method else -1 for layer in self.rows])
        labels = {a.name for method in methods for a in method.function.arguments if isinstance(a.kind, Quantity)}
        parameters = {label: self._parameter(label) for label in labels - set(SUPPLIED)}
        return Friction(methods, places, parameters, self["fs_limit"], self["coating"])

    @cached_property
    def bearing(self) -> Bearing:
        return Bearing(
            way=np.array([layer.toe_way for layer in self.rows]),
            qb=self["qb"],
            phi=self["phi"],
            nq=self["nq"],
            cu=self._parameter("cu"),
            nc=self["nc"],
            n=self._parameter("n"),
            qu=self["qu"],
            factor=self["qb_factor"],
            limit=self["qb_limit"],
            stratum_top=self._tops_of_runs(Layer.bears_like),
            with_shape_and_depth=np.array([layer.get("toe_method") != "nq" for layer in self.rows]),
        )

    @cached_property
    def founding_top(self) -> Array:
        """The top of the soil of which each layer is a part."""
        return self._tops_of_runs(Layer.continues)

    def _tops_of_runs(self, continues: Callable[[Layer, Layer], bool]) -> Array:
        """A stratum may be typed in several rows."""
        tops: list[float] = []
        for hole in range(len(self.boreholes)):
            tops.append(0.0)
            for above, layer in pairwise(self.log(hole)):
                tops.append(tops[-1] if continues(layer, above) else layer.top)
        return np.array(tops)

    @cached_property
    def has_two_strengths(self) -> Array:
        return np.array([layer.has_two_strengths for layer in self.rows])

    @cached_property
    def has_bare_nq(self) -> Array:
        """An Nq is typed, and it is not said whether it includes the shape and depth factors."""
        return np.array(["nq" in layer and "toe_method" not in layer for layer in self.rows])

    @cached_property
    def settles(self) -> Array:
        return np.array([layer.get("settles") == "yes" for layer in self.rows])

    @cached_property
    def compressibility(self) -> Compressibility:
        return Compressibility(*(self[label] for label in Compressibility._fields))

    @cached_property
    def drainage(self) -> Array:
        return np.array([layer.drainage for layer in self.rows])

    @cached_property
    def errs_low(self) -> Array:
        """The layer's friction is by a rule for resistance."""
        return np.array([layer.method is not None and layer.method.function.for_resistance for layer in self.rows])

    # Messages

    def missing(self, layer: int, label: str, why: str) -> Missing:
        return Missing(f"{self.where(layer, label)}: it is blank; {why}", f"{label} in {self.where(layer)}")

    def where(self, layer: int, label: str = "") -> str:
        return self.table.where(self.rows[layer].row, label)

    def name(self, layer: int) -> str:
        return str(self.rows[layer].get("name") or f"layer {self.table.number(self.rows[layer].row)}")

    def odd_blanks(self, hole: int) -> list[int]:
        """Layers below the settling soil whose blank `settles` looks like an oversight."""
        firm = [i for i in self.boreholes[hole].log if self.rows[i].top >= self.settling_base[hole]]
        answered_below = {upper for upper, lower in pairwise(firm) if "settles" in self.rows[lower]}
        likely = answered_below | {i for i in firm if self.rows[i].looks_compressible}
        return [i for i in sorted(likely) if "settles" not in self.rows[i]]

    def may_settle_too(self, hole: int) -> list[int]:
        """Those of them that are not plainly a firm sand."""
        rows = self.rows
        return [
            i for i in self.odd_blanks(hole) if rows[i].looks_compressible or "cu" in rows[i] or "phi" not in rows[i]
        ]

    def has_deep_settling_layer(self, hole: int) -> bool:
        """Soil that settles lies below soil that does not, and that could bear a toe."""
        return any(
            layer.get("settles") != "yes" and layer.top > 0 and layer.base < self.settling_base[hole]
            for layer in self.log(hole)
        )

    def cautions(self) -> list[Caution]:
        found = screens.cautions(self.table)
        for hole in range(len(self.boreholes)):
            for i in self.odd_blanks(hole):
                found.append(Caution("range", f"{self.where(i, 'settles')}: it is blank, which is taken as no"))
        found += [Caution("range", f"{self.table.where(row)}: {why}") for row, why in self.questions.items()]
        for i, layer in enumerate(self.rows):
            found += [Caution("range", str(fault)) for fault in layer.bad_cells.values() if layer.values]
            if layer.top == layer.base:
                found.append(Caution("range", f"{self.where(i)}: the layer has no thickness"))
            if "ks" in layer and layer.get("method") in ("brown", "coyle castello"):
                found.append(Caution("range", f"{self.where(i, 'ks')}: this method reads the column k, not ks"))
            if (layer.drainage, layer.drainage_of_method) == (DRAINED, UNDRAINED) and layer.get("settles") != "no":
                why = f"it is drained, but the method {layer['method']} is for undrained soil"
                found.append(Caution("advice", f"{self.where(i, 'drainage')}: {why}"))
            if layer.has_idle_qb_factor:
                why = "it is not used without toe_method = spt or rock"
                found.append(Caution("advice", f"{self.where(i, 'qb_factor')}: {why}"))
            if "toe_method" in layer and layer.toe_way not in (DRAINED, *FACTORED_TOES, ""):
                why = "qb is given" if "qb" in layer else "the layer is undrained"
                found.append(Caution("advice", f"{self.where(i, 'toe_method')}: it is not used, since {why}"))
        return found


def _stack(log: list[Layer]) -> None:
    """Give each layer its top and base, from its thickness, its own depths, or the top of the next."""
    depth = 0.0
    for layer, below in zip(log, [*log[1:], None], strict=True):
        if "top" in layer and abs(layer["top"] - depth) > _TOUCHING:
            above = "the ground is at 0" if layer is log[0] else f"the layer above ends at {shown(depth)} m"
            what = "a gap" if layer["top"] > depth else "an overlap"
            raise layer.refusal("top", f"{what}: it starts at {shown(layer['top'])} m, but {above}")
        if "base" in layer:
            base = layer["base"]
        elif "thickness" in layer:
            base = depth + layer["thickness"]
        elif below is not None and "top" in below:
            base = below["top"]
        else:
            raise layer.refusal("base" if "top" in layer else "thickness", "give thickness, or top and base")
        if base < depth - _TOUCHING:
            raise layer.refusal("base", f"{shown(base)} m is above the top; depths run downward")
        if "thickness" in layer and abs(layer["thickness"] - (base - depth)) > _TOUCHING:
            raise layer.refusal("thickness", f"it differs from base − top, {shown(base - depth)} m")
        layer.top, layer.base = depth, max(round(base, DIGITS), depth)
        depth = layer.base
    if not 0 < depth < math.inf:
        raise log[0].refusal("thickness", "the log has no finite depth")


def _settling_base(log: list[Layer]) -> float:
    """The base of the lowest layer that settles; 0 if every layer says no; and NaN if the layers do not say."""
    if bases := [layer.base for layer in log if layer.get("settles") == "yes"]:
        return max(bases)
    return 0.0 if all("settles" in layer for layer in log) else math.nan
