"""The labels of the two tables. A design code adds its own to those of `pile`."""

from dataclasses import replace
from typing import Any

from xlnsf.catalogue import quantities as q
from xlnsf.catalogue.arguments import Choice, Free, Kind, OpenChoice, Quantity, yes_or_no
from xlnsf.catalogue.formula import Formula
from xlnsf.catalogue.function import CATALOGUE
from xlnsf.catalogue.quantities import kind_of
from xlnsf.inputs import synonyms as other_names
from xlnsf.inputs.vocabulary import Label, Labels
from xlnsf.mechanics.neutral_plane import NeutralRule, wongs_rule
from xlnsf.methods.embankment import CrestWidth, Offset, SlopeWidth
from xlnsf.methods.neutral_point import TOE_RULES

METHODS: dict[str, Formula] = {
    name.removeprefix("fs_").replace("_", " "): function
    for name, function in CATALOGUE.items()
    if name.startswith("fs_") and isinstance(function, Formula)
}
SUPPLIED = ("sigma_v", "depth")  # the arguments of a method that are worked out, and not typed
VARYING = ("cu", "fs", "n")  # the labels that may have another value at a layer's base

ALSO_VARYING = ("pore_pressure", "pore_pressure_before", "cu_drag", "fs_drag")  # those that no method reads


class Level(Quantity):
    """A height above a datum. Its unit may name the datum, as mOD does."""


class DepthOr(OpenChoice):
    """A depth, or one of some words."""

    unit = "m"
    closed = False

    @property
    def limits(self) -> str:
        return f"a depth, {super().limits}"


def _like(alias: Any, symbol: str, about: str, **changes: Any) -> Any:
    return replace(kind_of(alias), symbol=symbol, about=about, **changes)


def _added(name: str, kind: Kind, synonyms: str = "") -> Label:
    """A label that came after 0.1.0."""
    return Label(name, kind, synonyms, may_be_a_note=True)


def _level(name: str, what: str, synonyms: str = "") -> Label:
    return _added(name, Level("", "m", f"level of {what}, above any one datum", q.ANY, (-500, 5000)), synonyms)


def _pore_pressure(name: str, when: str, where: str, synonyms: str = "") -> Label:
    return _added(
        name, Quantity("u", "kPa", f"pore pressure {when}, at the layer's {where}", usual=(0, 3000)), synonyms
    )


def _for_drag(name: str, alias: Any, symbol: str, what: str) -> Label:
    return _added(name, _like(alias, symbol, f"{what}, used only for friction that drags"))


def _count(name: str) -> Label:
    return _added(name, Quantity("n", "", f"number of {name} of piles in a rectangular group", "[1, inf)", (1, 200)))


def factor_label(name: str, what: str, may_be_a_note: bool = False) -> Label:
    """A label under which the user gives their own partial factor."""
    in_greek = name.replace("gamma", "γ") if "gamma" in name else ""
    return Label(name, _like(q.PartialFactor, "γ", f"factor on {what}"), in_greek, may_be_a_note=may_be_a_note)


_SYNONYMS = {
    "cu": "su, cu top, su top, undrained strength, undrained shear strength",
    "phi": "φ, φ', phi', ø, ø', friction angle",
    "alpha": "α, adhesion factor",
    "beta": "β",
    "c": "c', cohesion",
    "n": "spt, spt n, n spt, n value, n60, n top",
    "fs": "qs, fs top, unit friction, skin friction",
    "qu": "ucs",
}
_ADDED_FOR_METHODS = ("qu", "socket_factor")  # they came after 0.1.0
_FOR_METHODS = [
    Label(argument.name, argument.kind, _SYNONYMS.get(argument.name, ""), None, argument.name in _ADDED_FOR_METHODS)
    for function in METHODS.values()
    for argument in function.arguments
    if argument.name not in SUPPLIED
]
_KIND_OF: dict[str, Any] = {label.name: label.kind for label in _FOR_METHODS}
_NAME = Label("name", Free("name"), "layer, description, stratum, soil, soil description")
_BOREHOLE = Label("borehole", Free("name of the borehole"), "hole, bh, hole id, borehole id, loca id")
_QUESTION = _added("open_question", Free("question on this row, which holds back a PASS until it is cleared"))
_METHOD = Choice(
    "friction method", tuple(METHODS), {"α": "alpha", "β": "beta"} | {f.name: name for name, f in METHODS.items()}
)

_TOE_METHOD = Choice(
    "equation of the toe: σ′v·Nq·sc·dc, σ′v·Nq with an Nq from a chart for piles, qb_factor × N, or qb_factor × qu",
    ("brinch hansen", "nq", "spt", "rock"),
    {"hansen": "brinch hansen"},
)
_QB_FACTOR = Quantity(
    "kb", "", "qb / N in kPa per blow for spt, or the ratio qb / qu for rock", q.POSITIVE, (0.05, 1000)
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
        _level("top_level", "the layer's top"),
        _level("base_level", "the layer's base", "bottom level"),
        Label("unit_weight", _like(q.UnitWeight, "γ", "bulk unit weight"), "γ, gamma, γb, bulk unit weight"),
        _added("unit_weight_sat", _like(q.UnitWeight, "γsat", "unit weight below the water table"), "γsat, gamma sat"),
        Label("method", _METHOD, "friction method"),
        *_FOR_METHODS,
        Label("ks", _like(q.EarthPressure, "Ks", "earth pressure coefficient on the shaft")),
        Label("delta", kind_of(q.InterfaceAngle), "δ"),
        Label("cu_base", _like(q.UndrainedStrength, "cu", "strength at the layer's base"), "su base"),
        Label("fs_base", _like(q.UnitFriction, "fs", "friction at the layer's base")),
        Label("n_base", _like(q.BlowCount, "N", "blow count at the layer's base")),
        Label("fs_limit", _like(q.UnitFriction, "fs,max", "cap on the friction"), "fs max, fs cap, qs max, qs limit"),
        Label("coating", Quantity("kc", "", "multiplier on the capped friction", usual=(0, 1)), default=1.0),
        _for_drag("unit_weight_drag", q.UnitWeight, "γ", "unit weight"),
        _added("beta_drag", replace(_KIND_OF["beta"], about="β, used only for friction that drags"), "β drag"),
        _added("alpha_drag", replace(_KIND_OF["alpha"], about="α, used only for friction that drags"), "α drag"),
        _for_drag("cu_drag", q.UndrainedStrength, "cu", "strength"),
        _for_drag("cu_drag_base", q.UndrainedStrength, "cu", "strength at the layer's base"),
        _for_drag("fs_drag", q.UnitFriction, "fs", "unit friction"),
        _for_drag("fs_drag_base", q.UnitFriction, "fs", "unit friction at the layer's base"),
        _pore_pressure("pore_pressure", "in the end", "top", "pore pressure top, pore water pressure, pwp"),
        _pore_pressure("pore_pressure_base", "in the end", "base"),
        _pore_pressure("pore_pressure_before", "before the works", "top", "initial pore pressure"),
        _pore_pressure("pore_pressure_before_base", "before the works", "base"),
        _added("liquefies", yes_or_no("answer to whether the layer liquefies"), "liquefiable"),
        Label("settles", yes_or_no("answer to whether the layer settles"), "settling"),
        Label("qb", kind_of(q.UnitToeResistance)),
        Label("nq", kind_of(q.BearingFactor)),
        Label("nc", kind_of(q.UndrainedBearingFactor), default=9.0),
        Label("qb_limit", _like(q.UnitToeResistance, "qb,max", "cap on the unit toe resistance"), "qb max, qb cap"),
        Label("drainage", kind_of(q.Drainage)),
        _added("toe_method", _TOE_METHOD),
        _added("qb_factor", _QB_FACTOR),
        Label("settlement", _like(q.Settlement, "s", "settlement at the layer's top")),
        Label("mv", Quantity("mv", "m²/MN", "coefficient of volume compressibility", usual=(0, 10))),
        Label("cc", Quantity("Cc", "", "compression index", usual=(0.01, 10))),
        Label("cr", Quantity("Cr", "", "recompression index", usual=(0, 2))),
        Label("e0", Quantity("e0", "", "initial void ratio", q.POSITIVE, (0.2, 15))),
        Label("cv", Quantity("cv", "m²/year", "coefficient of consolidation", q.POSITIVE, (0.05, 10_000))),
        _added(
            "ch",
            Quantity(
                "ch", "m²/year", "coefficient of consolidation towards vertical drains", q.POSITIVE, (0.05, 10_000)
            ),
        ),
        _added("c_alpha", Quantity("Cα", "", "index of secondary compression", usual=(0, 0.5)), "cα"),
        Label("drains", Choice("faces through which the stratum drains", ("both", "top", "base")), default="both"),
        Label("new", yes_or_no("answer to whether the layer is fresh fill"), "new fill, fresh fill"),
        _QUESTION,
    ],
    other_names.OF_LAYERS,
)

_WATER = Quantity("zw", "m", "final depth of the water table, negative above ground", q.ANY, (-50, 200))
_SLIP = Quantity("δs", "mm", "slip that mobilises the full shaft friction", q.POSITIVE, (0.1, 50))
CODE = OpenChoice("design code", ())
LOAD_TRANSFER = "load transfer"
NEUTRAL = DepthOr("neutral point", ("equilibrium", LOAD_TRANSFER, "base"), unsupported=TOE_RULES.unsupported)
NEUTRAL_RULES: dict[str, NeutralRule] = {}


def add_neutral_rule(rule: NeutralRule) -> None:
    NEUTRAL_RULES[rule.word] = rule
    NEUTRAL.add(rule.word)


add_neutral_rule(wongs_rule("floating", firm_toe=False, of_pile_length=True))
for _toe in ("stiff clay", "hard clay", "dense sand", "rock"):
    add_neutral_rule(wongs_rule(_toe, firm_toe=True))

PILE = Labels(
    "pile",
    [
        _NAME._replace(synonyms="pile, pile name, pile id, pile no, id, mark"),
        _BOREHOLE,
        Label("shape", Choice("shape of the section", ("circle", "square"), {"circular": "circle", "round": "circle"})),
        Label("size", kind_of(q.Size), "diameter, dia, pile diameter, pile size, side, width"),
        Label("perimeter", Quantity("P", "m", "perimeter of the shaft", q.POSITIVE, (0.15, 20))),
        Label("area", kind_of(q.Area)),
        _added("wall", Quantity("t", "m", "wall of a hollow pile", q.POSITIVE, (0.003, 1)), "wall thickness"),
        _added("section_area", _like(q.Area, "Ac", "net area of the section, for its stress and EA"), "net area"),
        _added("toe_area", _like(q.Area, "Ab", "area on which the toe bears"), "base area"),
        _added(
            "sleeve_depth",
            _like(q.Depth, "zs", "depth below ground of the base of a sleeve or coating"),
            "coating depth",
        ),
        _added("sleeve_size", _like(q.Size, "Bs", "diameter or side of the shaft down to sleeve_depth")),
        _added("sleeve_coating", Quantity("kc", "", "multiplier on the friction down to sleeve_depth", usual=(0, 1))),
        Label("length", _like(q.Length, "L", "length below the cut-off"), "pile length"),
        Label("cutoff", _like(q.Depth, "zc", "depth of the cut-off"), "cutoff depth", 0.0),
        _added(
            "excavation", _like(q.Depth, "ze", "depth of a wide dig; 0 for none", usual=(0, 60)), "excavation depth"
        ),
        Label("water_depth", _WATER, "water table, water, gwl, groundwater depth"),
        _added(
            "water_depth_drag",
            replace(_WATER, about="depth of a water table that is used only for friction that drags"),
        ),
        _level("ground_level", "the ground"),
        _level("platform_level", "the ground after it has been raised or lowered"),
        _level("cutoff_level", "the cut-off"),
        _level("toe_level", "the toe"),
        _level("water_level", "the final water table"),
        Label("gamma_w", _like(q.UnitWeight, "γw", "unit weight of water", usual=(9.7, 10.5)), "γw", 9.81),
        Label("surcharge", _like(q.Pressure, "q", "pressure on the final ground surface"), default=0.0),
        _added("crest_width", kind_of(CrestWidth)),
        _added("slope_width", kind_of(SlopeWidth)),
        _added("offset", kind_of(Offset)),
        _added(
            "liquefied_friction",
            Quantity("kl", "", "share of their friction that layers keep after they liquefy", q.FRACTION),
        ),
        Label(
            "load",
            _like(q.Load, "Qc", "sustained load on the head"),
            "dead load, sustained load, permanent load, permanent action, gk",
        ),
        _added("superimposed_load", _like(q.Load, "Qs", "further sustained load, added to load; columns of it add up")),
        _added("working_load", _like(q.Load, "Qw", "sum of the loads: their check, or else the sustained load")),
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
        _added("toe_zone", Quantity("hb", "m", "ground below the toe that must be no weaker", usual=(0, 50))),
        _added(
            "min_embedment",
            Quantity("Dmin", "m", "least depth into the toe's stratum for a required length", usual=(0, 50)),
            "minimum embedment",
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
        _added("installed", Quantity("ti", "years", "time from loading to piling", usual=(0, 200))),
        _added("drain_spacing", Quantity("sd", "m", "spacing of vertical drains", q.POSITIVE, (0.5, 10))),
        _added("drain_pattern", Choice("pattern of the drains", ("triangle", "square"), {"triangular": "triangle"})),
        _added("drain_size", Quantity("dw", "m", "diameter of a drain, or its equivalent", q.POSITIVE, (0.02, 1.5))),
        _added("drain_depth", _like(q.Depth, "zd", "depth that the drains reach")),
        _added("allowable_settlement", Quantity("wa", "mm", "settlement allowed at the head", q.POSITIVE, (1, 1000))),
        Label("tributary_area", kind_of(q.TributaryArea)),
        _count("rows"),
        _count("columns"),
        _added(
            "spacing", Quantity("s", "m", "spacing of the piles in a group, centre to centre", q.POSITIVE, (0.3, 30))
        ),
        Label("pressure", kind_of(q.Pressure)),
        Label("code", CODE),
        Label("eta", kind_of(q.Eta), "η"),
        Label("safety_factor", kind_of(q.SafetyFactor), "fs, fos, factor of safety"),
        Label("pile_type", kind_of(q.PileType)),
        Label("resistance", kind_of(q.StructuralResistance), "structural resistance"),
        _QUESTION,
    ],
    other_names.OF_PILES,
)
