"""Each quantity once: its symbol, unit, possible values, and the usual range outside which a unit slip is likely.

The usual ranges are our own screens, not limits from a source. A value is a number, an array, or a symbol
while a formula is traced, hence `Any`.
"""

from typing import Annotated, Any

from xlnsf.catalogue.arguments import Choice, Kind, Quantity, yes_or_no

POSITIVE, ANY, FRACTION = "(0, inf)", "(-inf, inf)", "[0, 1]"


def kind_of(alias: Any) -> Any:
    kind: Kind = alias.__metadata__[0]
    return kind


# Soil
EffectiveStress = Annotated[Any, Quantity("σ′v", "kPa", "vertical effective stress", usual=(0, 3000))]
UndrainedStrength = Annotated[Any, Quantity("cu", "kPa", "undrained shear strength", usual=(0, 1000))]
Cohesion = Annotated[Any, Quantity("c′", "kPa", "effective adhesion", usual=(0, 200))]
FrictionAngle = Annotated[Any, Quantity("φ′", "°", "effective friction angle", "[0, 90)", (10, 50))]
InterfaceAngle = Annotated[Any, Quantity("δ", "°", "friction angle between pile and soil", "[0, 90)", (5, 50))]
Overconsolidation = Annotated[Any, Quantity("OCR", "", "overconsolidation ratio", POSITIVE, (1, 50))]
StrengthRatio = Annotated[Any, Quantity("S", "", "ratio cu/σ′v when normally consolidated", POSITIVE, (0.1, 0.5))]
BlowCount = Annotated[Any, Quantity("N", "blows", "SPT blow count", usual=(0, 100))]
ConeResistance = Annotated[Any, Quantity("qc", "MPa", "cone resistance", usual=(0, 100))]
UnitWeight = Annotated[Any, Quantity("γ", "kN/m³", "unit weight", POSITIVE, (9, 30))]
Pressure = Annotated[Any, Quantity("p", "kPa", "pressure of the fill or load that drives settlement", usual=(0, 1000))]
Density = Annotated[Any, Choice("density of the sand", ("loose", "medium dense", "dense"))]
Drainage = Annotated[Any, Choice("drainage of the soil", ("drained", "undrained"))]

# Friction and bearing
AdhesionFactor = Annotated[Any, Quantity("α", "", "adhesion factor", usual=(0, 1.5))]
Beta = Annotated[Any, Quantity("β", "", "ratio of shaft friction to effective stress", usual=(0, 3))]
EarthPressure = Annotated[Any, Quantity("K", "", "coefficient of lateral earth pressure", usual=(0, 5))]
UnitFriction = Annotated[Any, Quantity("fs", "kPa", "unit shaft friction", usual=(0, 2000))]
BearingFactor = Annotated[Any, Quantity("Nq", "", "bearing capacity factor, drained", POSITIVE, (1, 400))]
UndrainedBearingFactor = Annotated[Any, Quantity("Nc", "", "bearing capacity factor, undrained", POSITIVE, (5, 10))]
UnitToeResistance = Annotated[Any, Quantity("qb", "kPa", "unit toe resistance", usual=(0, 100_000))]

# Geometry
Depth = Annotated[Any, Quantity("z", "m", "depth below final ground level", usual=(0, 200))]
Thickness = Annotated[Any, Quantity("Ls", "m", "thickness of the settling soil", usual=(0, 200))]
Length = Annotated[Any, Quantity("L", "m", "length of pile", POSITIVE, (0, 200))]
Size = Annotated[Any, Quantity("B", "m", "diameter or side of the pile", POSITIVE, (0.05, 5))]
Area = Annotated[Any, Quantity("A", "m²", "area of the pile's section", POSITIVE, (0.001, 20))]
TributaryArea = Annotated[Any, Quantity("A", "m²", "plan area of soil that hangs on one pile", POSITIVE, (0.1, 1000))]
Settlement = Annotated[Any, Quantity("s", "mm", "settlement", usual=(0, 10_000))]

# Forces
_FORCES = (0, 200_000)
Load = Annotated[Any, Quantity("Qc", "kN", "working load on the pile's head", usual=_FORCES)]
Drag = Annotated[Any, Quantity("Qnsf", "kN", "drag load, before η and any factor", usual=_FORCES)]
DesignDrag = Annotated[Any, Quantity("Qnsf,d", "kN", "design drag load", usual=_FORCES)]
Toe = Annotated[Any, Quantity("Qp", "kN", "ultimate toe resistance", usual=_FORCES)]
Shaft = Annotated[Any, Quantity("Qpsf", "kN", "ultimate shaft friction below the neutral point", usual=_FORCES)]
WholeShaft = Annotated[Any, Quantity("Qs", "kN", "ultimate friction of the whole shaft", usual=_FORCES)]
AllowableLoad = Annotated[Any, Quantity("Qc", "kN", "allowable working load", ANY)]
StructuralResistance = Annotated[Any, Quantity("Pr", "kN", "factored structural resistance", POSITIVE, _FORCES)]

# Design choices
Eta = Annotated[Any, Quantity("η", "", "share of the drag that acts", FRACTION, (0.5, 1))]
SafetyFactor = Annotated[Any, Quantity("Fs", "", "factor of safety", POSITIVE, (1, 5))]
PartialFactor = Annotated[Any, Quantity("γ", "", "partial factor", POSITIVE, (1, 3))]
ModelFactor = Annotated[Any, Quantity("γRd", "", "model factor", POSITIVE, (1, 2))]
CubeStrength = Annotated[Any, Quantity("fcu", "MPa", "cube strength of the concrete", POSITIVE, (15, 120))]
StressLimit = Annotated[Any, Quantity("fmax", "MPa", "cap on the concrete's working stress", POSITIVE, (3, 40))]
Utilisation = Annotated[Any, Quantity("U", "", "utilisation: up to 1 passes")]
UltimateRule = Annotated[Any, Choice("rule for the factors of safety", ("overall", "partial"))]
PileType = Annotated[Any, Choice("type of pile", ("driven", "bored", "cfa"))]
Annex = Annotated[Any, Choice("national annex", ("recommended", "uk"), {"en": "recommended", "uk na": "uk"})]
Verified = Annotated[Any, yes_or_no("answer to whether load tests verify settlement")]
Bound = Annotated[
    Any,
    Choice(
        "end of the published range; upper gives more drag",
        ("lower", "upper"),
        dict.fromkeys(("least", "min", "minimum"), "lower") | dict.fromkeys(("greatest", "max", "maximum"), "upper"),
    ),
]
