"""A check's equation, such as "Q + η × Qnsf ≤ (Qp + Qpsf) / Fs", with something put in place of each symbol.

Its operators are + − × / and brackets, with a space on either side of each operator. A symbol starts with a letter.
"""

import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from xlnsf.catalogue.values import shown

SYMBOL = re.compile(r"[^\W\d][\w,]*")
# Those that several codes use. Forces are in kN.
SYMBOLS = {
    "Q": "sustained load",
    "Ql": "live load",
    "Qnsf": "drag load",
    "Qp": "ultimate toe resistance",
    "Qpsf": "ultimate shaft resistance below the neutral plane",
    "Qs": "ultimate resistance of the whole shaft",
    "Ac": "area of the section, in m²",
    "Rst": "structural resistance that you give",
    "η": "share of the drag that acts",
    "Fs": "factor of safety",
    "γG": "factor on the sustained load",
    "γQ": "factor on the live load",
    "w": "settlement of the head, in mm",
    "wa": "allowable settlement, in mm",
}


def symbols_in(equation: str) -> list[str]:
    return list(dict.fromkeys(SYMBOL.findall(equation)))


def sides(equation: str) -> list[str]:
    """The demand and the resistance."""
    return equation.split(" ≤ ")


def substituted(equation: str, text_for: Callable[[str], str]) -> str:
    return SYMBOL.sub(lambda symbol: text_for(symbol[0]), equation)


def with_numbers(equation: str, terms: Mapping[str, Any]) -> str:
    """For one pile."""
    return substituted(equation, lambda symbol: shown(float(np.ravel(terms[symbol])[0]), 5))
