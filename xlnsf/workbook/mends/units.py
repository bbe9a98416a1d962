"""CONVERT. The names, and which of them take a prefix, follow Excel's stored answers."""

from typing import Any, NamedTuple

from scipy import constants as si

from xlnsf.catalogue.errors import NA, CellError
from xlnsf.workbook.mends.registry import Declined, mends
from xlnsf.workbook.mends.signature import strict_number, takes, text


class Unit(NamedTuple):
    quantity: str
    size: float  # in SI units
    zero: float = 0.0  # where its scale starts, in kelvin


_LENGTHS = {"m": 1.0, "ang": si.angstrom, "in": si.inch, "ft": si.foot, "yd": si.yard, "mi": si.mile}
_LENGTHS |= {"Nmi": si.nautical_mile, "ly": si.light_year, "Pica": si.point, "Picapt": si.point}
_SIZES = {
    "length": _LENGTHS | {"ell": 45 * si.inch, "pica": si.inch / 6, "survey_mi": si.survey_mile},
    "area": {f"{name}2 {name}^2": size**2 for name, size in _LENGTHS.items()}
    | {"ar": 100.0, "ha": si.hectare, "uk_acre": si.acre, "us_acre": si.survey_mile**2 / 640},
    "volume": {f"{name}3 {name}^3": size**3 for name, size in _LENGTHS.items()}
    | {"l L lt": si.litre, "gal": si.gallon, "qt": si.gallon / 4, "pt us_pt": si.gallon / 8, "oz": si.fluid_ounce}
    | {"uk_gal": si.gallon_imp, "uk_qt": si.gallon_imp / 4, "uk_pt": si.gallon_imp / 8, "barrel": si.barrel},
    "mass": {"g": si.gram, "lbm": si.pound, "ozm": si.ounce, "sg": si.slug, "grain": si.grain, "stone": si.stone}
    | {"cwt shweight": 100 * si.pound, "uk_cwt lcwt": 112 * si.pound}
    | {"ton": si.short_ton, "brton LTON uk_ton": si.long_ton},
    "time": {"s sec": 1.0, "mn min": si.minute, "hr": si.hour, "d day": si.day, "yr": si.Julian_year},
    "speed": {"m/s m/sec": 1.0, "m/h m/hr": 1 / si.hour, "mph": si.mph, "kn": si.knot},
    "force": {"N": 1.0, "dyn dy": si.dyne, "lbf": si.pound_force, "pond": si.kilogram_force / 1000},
    # Excel's "at" is the standard atmosphere, not the technical one, and its mmHg is rounded.
    "pressure": {"Pa p": 1.0, "atm at": si.atm, "mmHg": 133.322, "psi": si.psi, "Torr": si.torr},
    "energy": {"J": 1.0, "e": si.erg, "c": si.calorie_th, "cal": si.calorie_IT, "Wh wh": si.hour, "BTU btu": si.Btu}
    | {"flb": si.foot * si.pound_force, "HPh hh": si.horsepower * si.hour},
    "power": {"W w": 1.0, "HP h": si.horsepower, "PS": 75 * si.kilogram_force},
    "temperature": {"K kel": 1.0, "Rank": si.degree_Fahrenheit},
}
_PREFIXED = (
    "m ang ly m2 m^2 ang2 ang^2 ar m3 m^3 ang3 ang^3 l L lt g s sec m/s m/sec m/h m/hr mph N dyn dy pond "
    "Pa p atm at mmHg J e c cal Wh wh W w K kel"
)
_PREFIXES = {"T": si.tera, "G": si.giga, "M": si.mega, "k": si.kilo, "h": si.hecto, "da": si.deka, "e": si.deka}
_PREFIXES |= {"d": si.deci, "c": si.centi, "m": si.milli, "u": si.micro, "n": si.nano, "p": si.pico}


def _units() -> dict[str, Unit]:
    plain = {
        name: Unit(quantity, size)
        for quantity, sizes in _SIZES.items()
        for names, size in sizes.items()
        for name in names.split()
    }
    degree = si.degree_Fahrenheit
    plain |= dict.fromkeys(("C", "cel"), Unit("temperature", 1.0, si.zero_Celsius))
    plain |= dict.fromkeys(("F", "fah"), Unit("temperature", degree, si.zero_Celsius - 32 * degree))
    prefixed = {}
    for name in _PREFIXED.split():
        power = int(name[-1]) if name[-1].isdigit() else 1  # a cm2 is the square of a cm
        for prefix, factor in _PREFIXES.items():
            prefixed[prefix + name] = Unit(plain[name].quantity, plain[name].size * factor**power)
    del prefixed["pc"]  # a parsec, not a picocalorie
    return prefixed | plain


_UNITS = _units()


@mends("CONVERT", fault="it lacks force, pressure and most other quantities, and the prefixes")
@takes(strict_number, text, text)
def convert(value: float, from_unit: str, to_unit: str) -> Any:
    for name in (from_unit, to_unit):
        if name not in _UNITS:
            raise Declined(f'it does not know the unit "{name}"')
    source, target = _UNITS[from_unit], _UNITS[to_unit]
    if source.quantity != target.quantity:
        return CellError(NA, f"CONVERT cannot turn {source.quantity} into {target.quantity}")
    result = (value * source.size + (source.zero - target.zero)) / target.size
    return round(result, 12) if source.zero != target.zero else result  # so that 32 °F is exactly 0 °C
