"""The `layers` table: boreholes of layers, each with its place, its friction method and its way to bear a toe."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from xlnsf.catalogue.arguments import Caution, Quantity
from xlnsf.catalogue.errors import InputError, is_passed_on
from xlnsf.catalogue.expression import is_linear
from xlnsf.catalogue.formula import Formula
from xlnsf.catalogue.values import quoted, shown
from xlnsf.methods.friction import beta
from xlnsf.pile.labels import LAYERS, METHODS, SUPPLIED, VARYING, find_name, name_key
from xlnsf.pile.table import Missing, Table

Layer = dict[str, Any]

DIGITS = 9  # depths are rounded to this, so that 0.1 + 0.2 lies on a boundary at 0.3
_TOUCHING = 1e-6  # m
_IMPLIED = {"alpha": "alpha", "beta": "beta", "ks": "beta", "fs": "given"}


class Method(NamedTuple):
    """Layers that share one are calculated together. `fixed` holds their words and charts."""

    function: Formula
    fixed: tuple[tuple[str, Any], ...]
    is_linear: bool


class Borehole(NamedTuple):
    """`settling_base` is NaN where the layers do not say what settles."""

    name: str
    first: int
    layers: int
    base: float
    settling_base: float
    fault: InputError | None = None


class Layers:
    """A fault in a layer spoils its own borehole only. What a layer lacks matters only to a pile that needs it."""

    def __init__(self, given: Any) -> None:
        self.table = table = Table(LAYERS, given)
        self.rows: list[Layer] = []
        self.methods: dict[Method, int] = {}
        self._columns: dict[str, np.ndarray] = {}
        logs: dict[str, list[Layer]] = {}
        for row, values in enumerate(zip(*table.columns.values(), strict=True)):
            if table.used[row]:
                layer = {name: v for name, v in zip(table.columns, values, strict=True) if v == v and v != ""}
                layer["row"] = row
                logs.setdefault(name_key(layer.get("borehole", "")), []).append(layer)
        if not logs:
            raise InputError("layers has no rows below its header")
        if len(logs) > 1 and "" in logs:
            row = logs[""][0]["row"]
            raise table.faults.get(row) or InputError(
                f"{table.where(row, 'borehole')}: it is blank; name it in every row"
            )
        self.keys = {key: place for place, key in enumerate(logs)}
        self.boreholes = [self._borehole(log) for log in logs.values()]

    def _borehole(self, log: list[Layer]) -> Borehole:
        name, fault = log[0].get("borehole", ""), None
        try:
            faults = [self.table.faults[layer["row"]] for layer in log if layer["row"] in self.table.faults]
            if faults:
                raise min(faults, key=lambda fault: not is_passed_on(fault.cell))
            self._stack(log)
            for above, layer in zip([{}, *log], log, strict=False):
                self._choose_method(layer)
                _choose_toe(layer, above)
        except InputError as error:
            fault, log = error, [{"row": log[0]["row"], "top": 0.0, "base": 1.0}]  # a stand-in, never reported
        answers = [layer["base"] * (layer["settles"] == "yes") for layer in log if "settles" in layer]
        if len(answers) < len(log) and not any(answers):  # a lone "no" says nothing of the blank rows
            answers = []
        self.rows += log
        return Borehole(
            name, len(self.rows) - len(log), len(log), log[-1]["base"], max(answers, default=math.nan), fault
        )

    def _refusal(self, layer: Layer, column: str, why: str) -> InputError:
        return InputError(f"{self.table.where(layer['row'], column)}: {why}")

    def _stack(self, log: list[Layer]) -> None:
        depth = weight = 0.0
        for layer, below in zip(log, [*log[1:], {}], strict=True):
            if abs(step := layer.get("top", depth) - depth) > _TOUCHING:
                above = f"the layer above ends at {shown(depth)} m" if layer is not log[0] else "the ground is at 0"
                what = "a gap" if step > 0 else "an overlap"
                raise self._refusal(layer, "top", f"{what}: it starts at {shown(layer['top'])} m, but {above}")
            base = layer.get("base", depth + layer["thickness"] if "thickness" in layer else below.get("top"))
            if base is None:
                raise self._refusal(layer, "base" if "top" in layer else "thickness", "give thickness, or top and base")
            if base < depth - _TOUCHING:
                raise self._refusal(layer, "base", f"{shown(base)} m is above the top; depths run downward")
            if abs(layer.get("thickness", base - depth) - (base - depth)) > _TOUCHING:
                raise self._refusal(layer, "thickness", f"it differs from base − top, {shown(base - depth)} m")
            base = max(round(base, DIGITS), depth)
            layer.update(top=depth, base=base, overburden=weight)
            if base > depth:
                depth, weight = base, weight + layer.get("unit_weight", math.nan) * (base - depth)
        if not 0 < depth < math.inf:
            raise self._refusal(log[0], "thickness", "the log has no finite depth")

    def _choose_method(self, layer: Layer) -> None:
        for name in VARYING:
            if f"{name}_base" in layer and name not in layer:
                raise self._refusal(layer, name, f"{name}_base needs {name}, the value at the layer's top")
        fits = [
            column for column, method in _IMPLIED.items() if column in layer and layer.get("method", method) == method
        ]
        if len(fits) > 1:
            advice = "clear one" if "method" in layer else "clear one, or name the method"
            raise self._refusal(layer, fits[1], f"both {fits[0]} and {fits[1]} are given; {advice}")
        if fits:
            layer["method"] = _IMPLIED[fits[0]]
        if fits == ["ks"] and "delta" in layer:
            layer["beta"] = float(beta.body(layer["ks"], layer["delta"]))
        if "method" not in layer:
            layer["lacks"] = "alpha" if "cu" in layer else "beta"
            return
        function, fixed = METHODS[layer["method"]], []
        for name, kind, default in (argument for argument in function.arguments if argument.name not in SUPPLIED):
            if name not in layer and not isinstance(default, int | float | str):
                layer["lacks"] = "delta" if fits == ["ks"] else name
                return
            if not isinstance(kind, Quantity):
                fixed.append((name, layer.get(name, default)))
            layer.setdefault(name, default)
        if any(isinstance(value, tuple) for _, value in fixed):  # a chart may be out of order, or miss the layer
            try:
                function(*(1 if a.name in SUPPLIED else layer[a.name] for a in function.arguments))
            except InputError as error:
                raise InputError(str(self._refusal(layer, fixed[0][0], str(error))), error.code) from None
        varying = tuple(name for name in VARYING if f"{name}_base" in layer)
        method = Method(function, tuple(fixed), _is_linear(function, varying))
        layer["group"] = self.methods.setdefault(method, len(self.methods))
        layer["shown_drainage"] = _drainage_of(function)

    def __getitem__(self, name: str) -> np.ndarray:
        """A column of numbers over all the layers; NaN where there is none."""
        if name not in self._columns:
            default = LAYERS.by_name[name].default if name in LAYERS.by_name else None
            self._columns[name] = np.array([layer.get(name, default) for layer in self.rows], float)
        return self._columns[name]

    def at(self, name: str, layer: np.ndarray, depth: np.ndarray) -> np.ndarray:
        """A column's values in some layers, at depths within them."""
        value: np.ndarray = self[name][layer]
        if name in VARYING and f"{name}_base" in self.table.columns:
            top, rise = self["top"][layer], np.nan_to_num(self[f"{name}_base"][layer] - value)
            value = np.maximum(value + rise * (depth - top) / (self["base"][layer] - top), 0)
        return value

    def missing(self, layer: int, column: str, why: str) -> Missing:
        return Missing(f"{self.where(layer, column)}: it is blank; {why}", f"{column} in {self.where(layer)}")

    def where(self, layer: int, column: str = "") -> str:
        return self.table.where(self.rows[layer]["row"], column)

    def name(self, layer: int) -> str:
        return str(self.rows[layer].get("name") or f"layer {self.table.used[: self.rows[layer]['row'] + 1].sum()}")

    def find(self, name: str) -> int:
        """The place of a pile's borehole."""
        if key := find_name(name, self.keys):
            return self.keys[key]
        if len(self.keys) == 1 and (not name or "" in self.keys):
            return 0
        names = ", ".join(hole.name for hole in self.boreholes[:8]) + ", …" * (len(self.boreholes) > 8)
        raise InputError(
            f"{'there is no borehole ' + quoted(name) if name else 'name the borehole'}; layers has {names}"
        )

    def cautions(self) -> list[Caution]:
        found = self.table.cautions()
        for hole in self.boreholes:
            firm = [i for i in range(hole.first, hole.first + hole.layers) if self.rows[i]["top"] >= hole.settling_base]
            for i, below in zip(firm, [*firm[1:], *firm[-1:]], strict=True):
                row = self.rows[i]
                if "settles" not in row and (
                    "settles" in self.rows[below] or row.get("settlement") or {"mv", "cc"} & {*row}
                ):
                    found.append(Caution("range", f"{self.where(i, 'settles')}: it is blank, which is taken as no"))
        for place, layer in enumerate(self.rows):
            if layer["top"] == layer["base"]:
                found.append(Caution("range", f"{self.where(place)}: the layer has no thickness"))
            if "ks" in layer and layer.get("method") in ("brown", "coyle castello"):
                found.append(Caution("range", f"{self.where(place, 'ks')}: this method reads the column k, not ks"))
            shown_by_method = layer.get("shown_drainage")
            if shown_by_method and layer.get("drainage", shown_by_method) != shown_by_method:
                why = f"it is {layer['drainage']}, but the method {layer['method']} is for {shown_by_method} soil"
                found.append(Caution("advice", f"{self.where(place, 'drainage')}: {why}"))
        return found


@cache
def _is_linear(function: Formula, varying: tuple[str, ...]) -> bool:
    return function.traceable and is_linear(function.tree, {*SUPPLIED, *varying})


@cache
def _drainage_of(function: Formula) -> str:
    names = {argument.name for argument in function.arguments}
    return "undrained" if "cu" in names else "drained" if names & {"sigma_v", "n", "qc"} else ""


def _only_strength(layer: Layer) -> str:
    return "" if ("phi" in layer) == ("cu" in layer) else "drained" if "phi" in layer else "undrained"


def drainage(layer: Layer) -> str:
    """The drainage that sets EC7's factor on a layer's drag; "" where the row does not show it."""
    return str(layer.get("drainage") or layer.get("shown_drainage") or _only_strength(layer))


def _choose_toe(layer: Layer, above: Layer) -> None:
    way = "qb" if "qb" in layer else layer.get("drainage") or _only_strength(layer) or drainage(layer)
    layer.update(toe=way, is_drained=way == "drained", is_undrained=way == "undrained")
    # Embedment counts from the top of the stratum, however many rows it is typed in.
    same = all(layer.get(key) == above.get(key) for key in ("toe", "phi", "nq"))
    layer["bearing_top"] = above["bearing_top"] if same else layer["top"]
