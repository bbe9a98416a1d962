"""Writes the VBA and the ribbon. `udfs.bas` has a wrapper and wizard help for each function, around one dispatcher."""

import re
import textwrap
import unicodedata
from importlib.resources import files
from typing import Any

import jinja2

from xlnsf.addin.buttons import BUTTONS, GROUPS
from xlnsf.addin.error_marks import ERROR_MARK
from xlnsf.catalogue.function import CATALOGUE, Function
from xlnsf.catalogue.help import MOST_ARGUMENTS, VERSION

WIZARD_LENGTH = 255
_KEYWORDS = {"base", "case", "end", "load", "name", "step", "type"}
_SPELLED = {"′": "'", "σ": "sigma_", "≥": ">=", "≤": "<=", "√": "sqrt ", "×": "x", "·": ".", "°": "deg", "−": "-"}


def ascii_text(text: str) -> str:
    """VBA source is read in the machine's own code page, so only ASCII is the same everywhere."""

    def spelled(letter: str) -> str:
        if letter in _SPELLED:
            return _SPELLED[letter]
        name = unicodedata.name(letter, "")
        return name.split()[-1].lower().replace("lamda", "lambda") if name.startswith("GREEK") else letter

    return unicodedata.normalize("NFKD", "".join(map(spelled, text.replace("σ′v", "sigma'v")))).encode("ascii").decode()


def _wizard(text: str) -> str:
    return '"' + textwrap.shorten(ascii_text(text), WIZARD_LENGTH, placeholder="...").replace('"', '""') + '"'


def _names(function: Function) -> list[str]:
    names = [argument.name for argument in function.arguments]
    return [f"{name}_" if name in _KEYWORDS else name for name in names]


def _literals(value: object) -> list[str]:
    """Any text as VBA expressions in ASCII, each short enough for a line."""
    parts = []
    for run in re.findall(r"[ -~]{1,100}|[^ -~]", str(value)):
        units = memoryview(run.encode("utf-16-le")).cast("H")
        parts += ['"' + run.replace('"', '""') + '"'] if " " <= run[0] <= "~" else [f"ChrW({unit})" for unit in units]
    return parts


def render(template: str, **values: Any) -> str:
    """One of the Basic templates beside this module."""
    environment = jinja2.Environment(
        trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True, undefined=jinja2.StrictUndefined
    )
    environment.filters |= {"wizard": _wizard, "names": _names, "literals": _literals}
    text = (files("xlnsf.addin") / "basic" / template).read_text("utf-8")
    functions = sorted(CATALOGUE.values(), key=lambda function: function.name)
    return environment.from_string(text).render(functions=functions, version=VERSION, mark=ERROR_MARK, **values)


def macro_modules() -> dict[str, str]:
    """Binding and the ribbon. They are the same on every machine."""
    values = {"most": MOST_ARGUMENTS, "buttons": BUTTONS.values()}
    return {name: render(f"{name}.bas.j2", **values) for name in ("macros", "binding", "commands")}


def ribbon() -> bytes:
    return render("ribbon.xml.j2", groups=GROUPS).encode()


def udfs_module() -> str:
    return render("udfs.bas.j2").replace("\n", "\r\n")
