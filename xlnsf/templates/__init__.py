"""The template workbooks: one module each, on a small kit of blocks."""

from xlnsf.catalogue.values import plain
from xlnsf.limits import FileError
from xlnsf.templates import code_comparison, ec7_example, friction_methods, pile_design
from xlnsf.templates.template import Template

_MODULES = (pile_design, code_comparison, friction_methods, ec7_example)
TEMPLATES: dict[str, Template] = {module.TEMPLATE.name: module.TEMPLATE for module in _MODULES}


def find(name: str) -> Template:
    for template in TEMPLATES.values():
        if plain(template.name) == plain(name).removesuffix(".xlsx"):
            return template
    raise FileError(f"there is no template {name}; choose from: {', '.join(TEMPLATES)}")
