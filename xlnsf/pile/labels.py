"""The labels of the two tables, and how what a user typed is matched to them."""

import difflib
import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Free, Kind, Quantity, yes_or_no
from xlnsf.catalogue.formula import Formula
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.catalogue.quantities import kind_of
from xlnsf.catalogue.values import plain
from xlnsf.methods.neutral_point import TOE_RULES

METHODS: dict[str, Formula] = {
    name.removeprefix("fs_").replace("_", " "): function
    for name, function in CATALOGUE.items()
    if name.startswith("fs_") and isinstance(function, Formula)
}
SUPPLIED = ("sigma_v", "depth")
VARYING = ("cu", "fs", "n")

_NUMERIC = re.compile(r"[0-9]+(\.[0-9]+)?")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_NOTES = re.compile(
    "note|remark|comment|source|^(parameters?|labels?|values?|units?|items?|levels?|no|pi|ip|curves|sizes)$"
)
# Left unread, these would change a result in silence, so a label that only contains one is refused too.
_SILENT = ("cutoff", "surcharge", "liveload", "coating", "fslimit", "qblimit", "toemobili", "toeresistance", "settles")


class Label(NamedTuple):
    name: str
    kind: Kind
    synonyms: str = ""
    default: Any = None


class Labels:
    def __init__(self, table: str, labels: Iterable[Label]) -> None:
        self.table = table
        self.by_name = {label.name: label for label in labels}
        self.spellings = {
            plain(word): label
            for label in self.by_name.values()
            for word in (label.name, *label.synonyms.split(","))
            if word
        }
        self.match = lru_cache(maxsize=4096)(self._match)
        self.suggestion = lru_cache(maxsize=4096)(self._suggestion)

    def _match(self, text: str) -> tuple[Label | None, str]:
        """The label that a text names, and the unit in its brackets."""
        if len(text) > 100:
            return None, ""
        label = self.spellings.get(_bare(text))
        asides = (aside for aside in _BRACKETS.findall(text) if self.spellings.get(plain(aside)) is not label)
        return label, " ".join(asides)

    def _suggestion(self, text: str) -> str:
        """The label that an unknown one was probably meant to be."""
        word = _bare(text[:100])
        if not word or _NOTES.search(word):
            return ""
        near = difflib.get_close_matches(word, self.spellings, 1, 0.78)
        near += [known for known in self.spellings if len(word) > 2 and sorted(known) == sorted(word)]
        parts = [part for part in _SILENT if part in word and len(text.split()) <= 4]
        near += [known for known in self.spellings if known.startswith(tuple(parts))]
        # A value with a unit or a place added, such as cu_kPa or phi_base.
        stem = re.split(r"[\s_,]+(?=\S+$)", text.strip())
        if len(stem) == 2 and re.fullmatch(r"(?i)base|bottom|top|k?(pa|n)|m?m|mpa|deg|kn/?m[23²³]", stem[1]):
            near += [plain(stem[0])] * (plain(stem[0]) in self.spellings)
        return self.spellings[near[0]].name if near else ""


def _bare(text: str) -> str:
    return plain(_BRACKETS.sub("", text)).strip(":.?*")


def name_key(name: str) -> str:
    """The form in which the names of boreholes and soil units are compared."""
    return "".join(name.casefold().split())


def find_name(name: str, keys: Collection[str]) -> str:
    """The key that a name means, or "". A spreadsheet turns the name 01 into the number 1, and 1.10 into 1.1."""
    if (key := name_key(name)) in keys or not _NUMERIC.fullmatch(key):
        return key * (key in keys)
    same = [other for other in keys if _NUMERIC.fullmatch(other) and float(other) == float(key)]
    return same[0] if len(same) == 1 else ""


class DepthOr(Choice):
    """A depth, or one of some words."""

    unit = "m"
    closed = False

    @property
    def limits(self) -> str:
        return f"a depth, {super().limits}"


def _like(alias: Any, symbol: str, about: str, **changes: Any) -> Any:
    return replace(kind_of(alias), symbol=symbol, about=about, **changes)


_SYNONYMS = {
    "cu": "su, cu top, su top, undrained strength, undrained shear strength",
    "phi": "φ, φ', phi', ø, ø', friction angle",
    "alpha": "α, adhesion factor",
    "beta": "β",
    "c": "c', cohesion",
    "n": "spt, spt n, n spt, n value, n60, n top",
    "fs": "qs, fs top, unit friction, skin friction",
}
_FOR_METHODS = [
    Label(argument.name, argument.kind, _SYNONYMS.get(argument.name, ""))
    for function in METHODS.values()
    for argument in function.arguments
    if argument.name not in SUPPLIED
]
_NAME = Label("name", Free("name"), "layer, description, stratum, soil, soil description")
_BOREHOLE = Label("borehole", Free("name of the borehole"), "hole, bh, hole id, borehole id, loca id")
_METHOD = Choice(
    "friction method", tuple(METHODS), {"α": "alpha", "β": "beta"} | {f.name: name for name, f in METHODS.items()}
)

LAYERS = Labels(
    "layers",
    [
        _NAME,
        _BOREHOLE,
        Label("unit", Free("name of the soil unit"), "soil unit"),
        Label("thickness", _like(q.Thickness, "h", "thickness of the layer"), "h"),
        Label("top", _like(q.Depth, "z", "depth of the layer's top"), "from, top depth, depth top, depth from"),
        Label("base", _like(q.Depth, "z", "depth of the layer's base"), "to, bottom, base depth, depth base, depth to"),
        Label("unit_weight", _like(q.UnitWeight, "γ", "bulk unit weight"), "γ, gamma, γb, bulk unit weight"),
        Label("method", _METHOD, "friction method"),
        *_FOR_METHODS,
        Label("ks", _like(q.EarthPressure, "Ks", "earth pressure coefficient on the shaft")),
        Label("delta", kind_of(q.InterfaceAngle), "δ"),
        Label("cu_base", _like(q.UndrainedStrength, "cu", "strength at the layer's base"), "su base"),
        Label("fs_base", _like(q.UnitFriction, "fs", "friction at the layer's base")),
        Label("n_base", _like(q.BlowCount, "N", "blow count at the layer's base")),
        Label("fs_limit", _like(q.UnitFriction, "fs,max", "cap on the friction"), "fs max, fs cap, qs max, qs limit"),
        Label("coating", Quantity("kc", "", "multiplier on the capped friction", usual=(0, 1)), default=1.0),
        Label("settles", yes_or_no("answer to whether the layer settles"), "settling"),
        Label("qb", kind_of(q.UnitToeResistance)),
        Label("nq", kind_of(q.BearingFactor)),
        Label("nc", kind_of(q.UndrainedBearingFactor), default=9.0),
        Label("qb_limit", _like(q.UnitToeResistance, "qb,max", "cap on the unit toe resistance"), "qb max, qb cap"),
        Label("drainage", kind_of(q.Drainage)),
        Label("settlement", _like(q.Settlement, "s", "settlement at the layer's top")),
        Label("mv", Quantity("mv", "m²/MN", "coefficient of volume compressibility", usual=(0, 10))),
        Label("cc", Quantity("Cc", "", "compression index", usual=(0.01, 10))),
        Label("cr", Quantity("Cr", "", "recompression index", usual=(0, 2))),
        Label("e0", Quantity("e0", "", "initial void ratio", q.POSITIVE, (0.2, 15))),
        Label("cv", Quantity("cv", "m²/year", "coefficient of consolidation", q.POSITIVE, (0.05, 10_000))),
        Label("drains", Choice("faces through which the stratum drains", ("both", "top", "base")), default="both"),
        Label("new", yes_or_no("answer to whether the layer is fresh fill"), "new fill, fresh fill"),
    ],
)

_WATER = Quantity("zw", "m", "final depth of the water table, negative above ground", q.ANY, (-50, 200))
_SLIP = Quantity("δs", "mm", "slip that mobilises the full shaft friction", q.POSITIVE, (0.1, 50))
NEUTRAL = DepthOr("neutral point", ("equilibrium", "base", *TOE_RULES.options), unsupported=TOE_RULES.unsupported)
CODE = Choice(
    "design code",
    ("cp4", "ec7", "da1-1", "da1-2", "da2"),
    {"ec7 da1": "ec7", "da1": "ec7"} | {f"ec7 {case}": case for case in ("da1-1", "da1-2", "da2")},
)
# The user's own factors, in place of the second-hand ones that xlnsf holds.
FACTORS = {
    "gamma_s": "shaft, set R4",
    "gamma_b": "base, set R4",
    "gamma_s_r1": "shaft, set R1",
    "gamma_b_r1": "base, set R1",
    "gamma_s_r2": "shaft, set R2",
    "gamma_b_r2": "base, set R2",
    "gamma_g": "permanent actions, set A1",
    "gamma_q": "variable actions, set A1",
    "gamma_g_a2": "permanent actions, set A2",
    "gamma_q_a2": "variable actions, set A2",
    "gamma_drained": "drained drag, set M2",
    "gamma_undrained": "undrained drag, set M2",
    "load_factor": "sustained load under FHWA",
    "drag_factor": "drag under FHWA",
}

PILE = Labels(
    "pile",
    [
        _NAME._replace(synonyms="pile, pile name, pile id, pile no, id, mark"),
        _BOREHOLE,
        Label("shape", Choice("shape of the section", ("circle", "square"), {"circular": "circle", "round": "circle"})),
        Label("size", kind_of(q.Size), "diameter, dia, pile diameter, pile size, side, width"),
        Label("perimeter", Quantity("P", "m", "perimeter of the shaft", q.POSITIVE, (0.15, 20))),
        Label("area", kind_of(q.Area)),
        Label("length", _like(q.Length, "L", "length below the cut-off"), "pile length"),
        Label("cutoff", _like(q.Depth, "zc", "depth of the cut-off"), "cutoff depth", 0.0),
        Label("water_depth", _WATER, "water table, water, gwl, groundwater depth"),
        Label("gamma_w", _like(q.UnitWeight, "γw", "unit weight of water", usual=(9.7, 10.5)), "γw", 9.81),
        Label("surcharge", _like(q.Pressure, "q", "pressure on the final ground surface"), default=0.0),
        Label(
            "load",
            _like(q.Load, "Qc", "sustained load on the head"),
            "dead load, sustained load, permanent load, permanent action, gk",
        ),
        Label(
            "live_load",
            _like(q.Load, "Ql", "transient load on the head"),
            "variable load, transient load, imposed load, variable action, qk",
            0.0,
        ),
        Label("toe_resistance", kind_of(q.Toe), "base resistance, end bearing, qp"),
        Label(
            "toe_mobilisation",
            Quantity("m", "", "share of the toe resistance that acts in equilibrium", q.FRACTION),
            "toe mobilization",
            1.0,
        ),
        Label("neutral", NEUTRAL, "neutral point, neutral plane, neutral depth"),
        Label("bound", kind_of(q.Bound), default="upper"),
        Label("ea", Quantity("EA", "kN", "axial stiffness", q.POSITIVE, (1e4, 1e13))),
        Label("modulus", Quantity("E", "GPa", "Young's modulus of the pile", q.POSITIVE, (5, 250))),
        Label("shaft_slip", _SLIP),
        Label("toe_slip", replace(_SLIP, symbol="δb", about="slip that mobilises the full toe", usual=(0.1, 500))),
        Label("curve", Choice("shape of the springs", ("bilinear", "hyperbolic")), default="bilinear"),
        Label(
            "water_depth_before",
            replace(_WATER, about="depth of the earlier water table, below final ground"),
            "initial water depth",
        ),
        Label("years", Quantity("t", "years", "time since loading", usual=(0, 200))),
        Label("tributary_area", kind_of(q.TributaryArea)),
        Label("pressure", kind_of(q.Pressure)),
        Label("code", CODE),
        Label("eta", kind_of(q.Eta), "η"),
        Label("safety_factor", kind_of(q.SafetyFactor), "fs, fos, factor of safety"),
        Label("rule", kind_of(q.UltimateRule)),
        Label("fcu", kind_of(q.CubeStrength)),
        Label("stress_limit", kind_of(q.StressLimit)),
        Label("pile_type", kind_of(q.PileType)),
        Label("annex", kind_of(q.Annex)),
        Label("sls_verified", kind_of(q.Verified), default="no"),
        Label("model_factor", kind_of(q.ModelFactor)),
        Label("resistance", kind_of(q.StructuralResistance), "structural resistance"),
        *(
            Label(
                name, _like(q.PartialFactor, "γ", f"factor on {what}"), name.replace("gamma", "γ") * ("gamma" in name)
            )
            for name, what in FACTORS.items()
        ),
    ],
)
