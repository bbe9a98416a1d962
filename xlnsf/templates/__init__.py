"""The template workbooks: one module each, on a small kit of blocks."""

from xlnsf.catalogue.values import plain
from xlnsf.limits import FileError
from xlnsf.templates import code_comparison, friction_methods
from xlnsf.templates.template import Template

TEMPLATES: dict[str, Template] = {m.TEMPLATE.name: m.TEMPLATE for m in (code_comparison, friction_methods)}


def find(name: str) -> Template:
    for template in TEMPLATES.values():
        if plain(template.name) == plain(name).removesuffix(".xlsx"):
            return template
    raise FileError(f"there is no template {name}; choose from: {', '.join(TEMPLATES)}")
