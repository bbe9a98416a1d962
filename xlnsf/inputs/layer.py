"""One row of the `layers` table, and what follows from it alone: its friction method and its way to bear a toe."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from xlnsf.catalogue.arguments import Quantity
from xlnsf.catalogue.errors import VALUE, InputError, is_passed_on
from xlnsf.catalogue.expression import is_linear
from xlnsf.catalogue.formula import Formula
from xlnsf.inputs.labels import ALSO_VARYING, LAYERS, METHODS, SUPPLIED, VARYING
from xlnsf.inputs.table import Table
from xlnsf.mechanics.friction import Method
from xlnsf.mechanics.toe import DRAINED, GIVEN, ROCK, SPT, UNDRAINED
from xlnsf.methods.friction import beta

_SOFT, _LIGHT = 40, 17.5  # kPa and kN/m³: our own screens for a soil that may well settle
_OF_EVERY_SHAFT: tuple[str, ...] = (
    "thickness",
    "top",
    "base",
    "unit_weight",
    "unit_weight_sat",
    "ks",
    "delta",
    "fs_limit",
    "coating",
)
FOR_DRAG = ("unit_weight_drag", "beta_drag", "alpha_drag", "cu_drag", "cu_drag_base", "fs_drag", "fs_drag_base")
_OF_EVERY_SHAFT += ("pore_pressure", "pore_pressure_base", *FOR_DRAG)
_OF_THE_TOE = {"qb", "qb_limit", "phi", "nq", "nc", "cu", "cu_base", "toe_method", "drainage"}
_OF_SOME_SHAFTS = {"n", "n_base", "qc", "c", "alpha", "beta", "fs", "fs_base", "fs_limit", "ks", "delta", "coating"}
# The toes that are the user's factor times a test's result, with the labels that each reads.
FACTORED_TOES = {SPT: ("n", "qb_factor", "n_base"), ROCK: ("qu", "qb_factor")}
_OF_SOME_ROWS = {"qu", "socket_factor", "qb_factor"}
_IMPLIED_METHOD = {"alpha": "alpha", "beta": "beta", "ks": "beta", "fs": "given"}


@dataclass
class Layer:
    table: Table
    row: int
    values: dict[str, Any]  # by label; a blank is left out
    top: float = 0.0
    base: float = 0.0
    method: Method | None = None
    lacks: str = ""  # the label without which it gives no friction

    def __contains__(self, label: str) -> bool:
        return label in self.values

    def __getitem__(self, label: str) -> Any:
        return self.values[label]

    def get(self, label: str) -> Any:
        """A value, or else the label's default, or else None."""
        return self.values.get(label, LAYERS.by_name[label].default)

    def refusal(self, label: str, why: str, code: str = VALUE) -> InputError:
        return InputError(f"{self.table.where(self.row, label)}: {why}", code)

    @property
    def bad_cells(self) -> dict[str, InputError]:
        """Why each of its cells that could not be read was refused, by label."""
        return self.table.bad_cells.get(self.row, {})

    @property
    def spoils_its_borehole(self) -> bool:
        """A text such as ">50" among its strengths does not: that stops only the piles that need the value."""
        return any(
            label not in _OF_THE_TOE | _OF_SOME_SHAFTS | _OF_SOME_ROWS
            or label == "drainage"
            or is_passed_on(fault.cell)
            or fault.code != VALUE
            for label, fault in self.bad_cells.items()
        )

    def with_drag_values(self) -> "Layer":
        """The layer as it drags, with its method chosen. β, α or fs for drag brings its own method."""
        given = {label.replace("_drag", ""): self[label] for label in FOR_DRAG if label in self}
        methods = [label for label in _IMPLIED_METHOD if label in given]
        if len(methods) > 1:
            raise self.refusal(f"{methods[1]}_drag", f"{methods[0]}_drag is given too; clear one")
        left_out = ("method", *_IMPLIED_METHOD, "fs_base") if methods else ()
        values = {label: value for label, value in self.values.items() if label not in left_out} | given
        if "cu" in given and "cu_base" in self and "cu_base" not in given:
            raise self.refusal("cu_drag_base", "it is blank, but cu varies in this layer and cu_drag is given")
        if "unit_weight" in given and "unit_weight_sat" in self:
            values["unit_weight_sat"] += given["unit_weight"] - self.values.get("unit_weight", self["unit_weight_sat"])
        twin = replace(self, values=values)
        twin.choose_method()
        if "cu" in given and twin.method and not twin.shaft_reads("cu"):
            raise self.refusal("cu_drag", f"the method {twin['method']} does not use cu; give alpha_drag too")
        return twin

    def choose_method(self) -> None:
        """The method that is named, or the one that α, β, Ks or fs implies. Its defaults are filled in."""
        for label in (*VARYING, *ALSO_VARYING):
            if f"{label}_base" in self and label not in self and label not in self.bad_cells:
                raise self.refusal(label, f"{label}_base needs {label}, the value at the layer's top")
        named = self.get("method")
        fits = [label for label, method in _IMPLIED_METHOD.items() if label in self and named in (None, method)]
        if len(fits) > 1:
            advice = "clear one" if named else "clear one, or name the method"
            raise self.refusal(fits[1], f"both {fits[0]} and {fits[1]} are given; {advice}")
        if fits:
            self.values["method"] = _IMPLIED_METHOD[fits[0]]
        if "method" not in self:
            self.lacks = "alpha" if "cu" in self else "beta"
        elif fits == ["ks"] and "delta" not in self:
            self.lacks = "delta"
        else:
            if fits == ["ks"]:
                self.values["beta"] = float(beta.body(self["ks"], self["delta"]))
            self._set_method(METHODS[self["method"]])
        if "qb_limit" in self.bad_cells:
            self.values.pop("qb", None)
        for label in self.bad_cells:
            if self.shaft_reads(label) or (label in _IMPLIED_METHOD and not named):
                self.method, self.lacks = None, label

    def _set_method(self, function: Formula) -> None:
        arguments = [argument for argument in function.arguments if argument.name not in SUPPLIED]
        for name, _, default in arguments:
            if name not in self and not isinstance(default, int | float | str):
                self.lacks = name
                return
            self.values.setdefault(name, default)
        fixed = tuple((name, self[name]) for name, kind, _ in arguments if not isinstance(kind, Quantity))
        if any(isinstance(value, tuple) for _, value in fixed):  # a chart may be out of order, or miss the layer
            try:
                function(*(1 if argument.name in SUPPLIED else self[argument.name] for argument in function.arguments))
            except InputError as error:
                raise self.refusal(fixed[0][0], str(error), error.code) from None
        varying = tuple(label for label in VARYING if f"{label}_base" in self)
        self.method = Method(function, fixed, _is_linear(function, varying))

    @property
    def drainage_of_method(self) -> str:
        """Whether its friction is by effective or by total stress; "" if the method does not show it."""
        names = {argument.name for argument in self.method.function.arguments} if self.method else set()
        if "cu" in names:
            return UNDRAINED
        return DRAINED if names & {"sigma_v", "n", "qc"} else ""

    @property
    def _drainage_of_strength(self) -> str:
        if ("phi" in self) == ("cu" in self):
            return ""
        return DRAINED if "phi" in self else UNDRAINED

    @property
    def drainage(self) -> str:
        """That of its friction, which sets a code's factor on its drag; "" where the row does not show it."""
        return self.get("drainage") or self.drainage_of_method or self._drainage_of_strength

    @property
    def toe_way(self) -> str:
        if "qb" in self:
            return GIVEN
        if (named := self.get("toe_method")) in FACTORED_TOES:
            return "" if self.bad_cells.keys() & {"qb", "qb_limit", *FACTORED_TOES[named]} else str(named)
        if self.bad_cells.keys() & _OF_THE_TOE:
            return ""
        if "drainage" in self:
            return str(self["drainage"])
        return DRAINED if "toe_method" in self else self._drainage_of_strength or self.drainage_of_method

    @property
    def has_two_strengths(self) -> bool:
        """It has φ′ and cu, and does not say by which it bears a toe."""
        return "phi" in self and "cu" in self and not any(label in self for label in ("qb", "drainage", "toe_method"))

    @property
    def has_compressibility(self) -> bool:
        return any(self.get(label) for label in ("settlement", "mv", "cc"))

    @property
    def gives_settlement(self) -> bool:
        """A typed settlement of 0 counts, unlike in `has_compressibility`."""
        return self.has_compressibility or "settlement" in self

    @property
    def looks_compressible(self) -> bool:
        is_soft = "cu" in self and self["cu"] < _SOFT
        is_light = "unit_weight" in self and self["unit_weight"] < _LIGHT
        return self.has_compressibility or is_soft or is_light

    def shaft_reads(self, label: str) -> bool:
        """Whether the stress in it, or its friction, rests on a label."""
        arguments = [argument.name for argument in self.method.function.arguments] if self.method else []
        return label in _OF_EVERY_SHAFT or label.removesuffix("_base") in arguments

    def factored_toe_reads(self, label: str) -> bool:
        return label in FACTORED_TOES.get(self.toe_way, ())

    @property
    def has_idle_qb_factor(self) -> bool:
        """It has a factor for its toe, and does not say what that multiplies."""
        return "qb_factor" in self and "toe_method" not in self and "qb" not in self

    def bears_like(self, other: "Layer") -> bool:
        """Whether a toe finds the two to be one stratum."""
        labels = {SPT: ("qb_factor",), ROCK: ("qb_factor", "qu")}.get(self.toe_way, ("phi", "nq"))
        return self.toe_way == other.toe_way and all(self.get(label) == other.get(label) for label in labels)

    def continues(self, above: "Layer") -> bool:
        """Whether the two rows are plainly of one soil."""
        has_strength = self.toe_way in FACTORED_TOES or any(label in self for label in ("qb", "phi", "cu"))
        labels = ["settles", "qb"] if has_strength else ["settles", "beta", "fs"]
        strengths = ("cu", "n") if self.toe_way == SPT else ("cu",)
        same_strength = all(self.get(each) == above.values.get(f"{each}_base", above.get(each)) for each in strengths)
        return self.bears_like(above) and same_strength and all(self.get(each) == above.get(each) for each in labels)


@cache
def _is_linear(function: Formula, varying: tuple[str, ...]) -> bool:
    return function.traceable and is_linear(function.tree, {*SUPPLIED, *varying})
