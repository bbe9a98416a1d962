"""The units that a table may state, and their conversion to ours."""

import re

from xlnsf.catalogue.errors import InputError
from xlnsf.catalogue.values import plain, quoted

_FOOT, _KIP, _TONNE = 0.3048, 4.4482216152605, 9.81
_KSF = _KIP / _FOOT**2
_LENGTHS = {"m": 1, "mm": 0.001, "cm": 0.01, "ft": _FOOT, "in": _FOOT / 12}

# Each family measures one thing.
_FAMILIES: list[dict[str, float]] = [
    _LENGTHS,
    {f"{name}2": size**2 for name, size in _LENGTHS.items()},
    {"kn": 1, "mn": 1000, "t": _TONNE, "kip": _KIP, "lb": _KIP / 1000},
    {"kpa": 1, "mpa": 1e3, "gpa": 1e6, "t/m2": _TONNE, "kg/cm2": 10 * _TONNE}
    | {"ksf": _KSF, "psf": _KSF / 1000, "ksi": 144 * _KSF, "psi": 0.144 * _KSF},
    {"kn/m3": 1, "kcf": _KSF / _FOOT, "pcf": _KSF / _FOOT / 1000, "t/m3": _TONNE, "kg/m3": _TONNE / 1000},
    *({name: 1.0} for name in ("°", "years", "m2/mn", "m2/year", "blows", "")),
]
_SAME = {
    "m": "metre metres meter meters mbgl mbelowgl mbelowground",
    "ft": "foot feet ftbgl ftbgs",
    "in": "inch inches",
    "t": "tonne tonnes te tf tonnef",
    "kn": "kn/pile",
    "kip": "kips",
    "lb": "lbs lbf",
    "kpa": "kn/m2 knm2 kn/sqm",
    "t/m2": "tf/m2 tonne/m2 tonnes/m2",
    "kg/cm2": "kgf/cm2 ksc",
    "ksf": "kip/ft2 kips/ft2",
    "psf": "lb/ft2 lbs/ft2 lbf/ft2",
    "ksi": "kip/in2 kips/in2",
    "psi": "lb/in2 lbf/in2",
    "kn/m3": "knm3 kn/cum",
    "kcf": "kip/ft3 kips/ft3",
    "pcf": "lb/ft3 lbs/ft3 lbf/ft3 lb/cuft",
    "t/m3": "mg/m3 mgm3 g/cm3 g/cc tf/m3 tonne/m3 tonnes/m3",
    "mpa": "n/mm2 mn/m2",
    "gpa": "kn/mm2",
    "°": "deg degree degrees o",
    "years": "year yr yrs",
    "m2/mn": "1/mpa",
    "m2/year": "m2/yr m2/y m2/a",
    "blows": "blows/300mm blows/ft blows/0.3m",
    "": "dimensionless ratio",
}
_SPELLINGS = {other: name for name, others in _SAME.items() for other in others.split()}
_FAMILY_OF = {name: family for family in _FAMILIES for name in family}
# Units that we do not convert. Beside a value they must not pass for a remark.
_FOREIGN = re.compile(
    r"%|km|dm|yd|yards?|[mf]t?(a?od|ahd|pd|rl|asl)|n|gn|kgf?|tons?|tonf|pa|bar|atm|tsf|rad(ians?)?"
    r"|days?|weeks?|months?|[a-z1]{1,3}[23]?/(k?pa|[kmg]?n|s|sec|day|(c?m|mm|ft|in)[23]?)"
)
_LEVEL = re.compile(r"(m|mm|ft)?(above)?\+?(a?odn?|ahd|a?pd|hkpd|rl|a?m?sl|nap|shd|a?cd|nhn|ngf|navd(88)?|datum)")


def _name(text: str) -> str:
    word = plain(text).strip("()[].").replace("^", "")
    word = word.replace(".", "") if "b.g" in word else word
    return _SPELLINGS.get(word, word)


def is_unit(text: object) -> bool:
    name = _name(text) if isinstance(text, str) and len(text) < 20 else ""
    return bool(name and (name in _FAMILY_OF or _FOREIGN.fullmatch(name)))


def without_datum(stated: str) -> str:
    """The unit of length in that of a level, such as mOD, ft NAVD, RL or m above datum."""
    found = _LEVEL.fullmatch(_name(stated).replace(".", ""))
    return found[1] or "m" if found else stated


def names_a_datum(stated: str) -> bool:
    """Whether a unit is plainly that of a level."""
    return bool(_LEVEL.fullmatch(_name(stated).replace(".", "")))


def is_below_ground(stated: str) -> bool:
    """Whether a unit is plainly that of a depth, as "m bgl" is."""
    return bool(re.search("bg[ls]|below", plain(stated).replace(".", "")))


def is_converted(stated: str) -> bool:
    return _name(without_datum(stated)) in _FAMILY_OF


def measures(stated: str, ours: str) -> bool:
    """Whether a unit can be converted to one of ours."""
    name = _name(without_datum(stated))
    return bool(name) and name in _FAMILY_OF[_name(ours)]


def names_in(title: str) -> list[str]:
    """The units that a title states, as "Loads (t)" and "All sizes in mm" do."""
    parts = [
        title,
        *re.findall(r"[(\[]([^()\[\]]*)[)\]]", title),
        *re.findall(r"(?i)(?:\bin|[,:]) +([^\s,;()]+)", title),
    ]
    return [part for part in parts if (is_unit(part) or names_a_datum(part)) and part.lower() not in ("n", "o")]


def has_others(ours: str) -> bool:
    """Whether a value in one of our units might have been typed in another."""
    return len(_FAMILY_OF[_name(ours)]) > 1


def factor(stated: str, ours: str, where: str = "") -> float:
    """What turns a value in the stated unit into one in ours."""
    name, family = _name(stated), _FAMILY_OF[_name(ours)]
    if not name:
        return 1.0
    if name not in family:
        wanted = f"give it in {ours}" if ours else "it is a plain number"
        raise InputError(f"{where}: the unit {quoted(stated)} is not converted; {wanted}")
    return family[name] / family[_name(ours)]


def named_in(remark: object) -> str:
    """The unit that a cell beside a value is, or starts with: "mm", "in tonnes", "kips, dead"; else ""."""
    if not isinstance(remark, str) or is_unit(remark):
        return remark if isinstance(remark, str) else ""
    first = re.split(r"[\s,;(]+", re.sub(r"(?i)^(in|metric)\s+", "", remark.strip()))[0]
    return first if is_unit(first) and first.lower() not in ("n", "o", "bar", "ratio", "in") else ""
