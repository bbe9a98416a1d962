"""Writes the generated files that are committed. Run `python -m tools.generate` after changing what they come from."""

import sys
from collections.abc import Callable
from itertools import groupby
from pathlib import Path

from tools import code_page, published
from xlnsf.addin.vba import udfs_module
from xlnsf.catalogue.arguments import Argument
from xlnsf.catalogue.function import CATALOGUE, Function
from xlnsf.catalogue.values import shown
from xlnsf.codes.registry import CODES
from xlnsf.inputs.labels import LAYERS, PILE
from xlnsf.templates import TEMPLATES

ROOT = Path(__file__).parents[1]


def _entry(function: Function) -> str:
    result = function.result.about + (f" ({function.result.unit})" if function.result.unit else "")
    example = ">>>" + (function.body.__doc__ or "").partition(">>>")[2]
    parts = [f"### {function.cell_name}", f"`{function.usage}`", function.about]
    if equation := function.equation():
        parts.append("\n".join(f"    {line}" for line in equation).replace("; ", ";\n        "))
    if function.arguments:
        listed = function.arguments[:1] if function.name in ("working", "remarks") else function.arguments
        parts.append("\n".join(f"- `{argument.name}`: {argument.help}" for argument in listed))
    parts.append(f"Result: {result}. Source: {function.source}.")
    parts.append("```pycon\n" + "\n".join(map(str.strip, example.strip().splitlines())) + "\n```")
    return "\n\n".join(parts)


def function_reference() -> str:
    index, entries = [], []
    for topic, group in groupby(CATALOGUE.values(), lambda function: function.topic):
        title, functions = (sys.modules[topic].__doc__ or "").splitlines()[0].rstrip("."), list(group)
        index.append(f"| {title} | {', '.join(f'[{f.name.upper()}](#{f.cell_name.lower()})' for f in functions)} |")
        entries += [f"## {title}", *map(_entry, functions)]
    opening = (
        "# Functions\n\nGenerated from the catalogue. `NSF_K0(30)` in a cell is `xlnsf.k0(30)` in Python. To run the "
        "examples, start with `from xlnsf import *`, and `from xlnsf.pile.example import *` for their tables. "
        "[Values, tables and limits](values.md) has the rules that all of them keep.\n\n"
        "| Topic | Functions |\n| --- | --- |"
    )
    return "\n\n".join(["\n".join([opening, *index]), *entries]) + "\n"


def label_reference() -> str:
    lines = [
        "# Labels\n",
        "Generated from the labels that the functions read. [Values, tables and limits](values.md) has the rules for "
        "both tables, and [Methods](methods.md) says how each value is used.",
    ]
    lines += ["\n## Design codes\n", "| `code` | Is | Its checks read |", "| --- | --- | --- |"]
    for code in CODES.values():
        lines.append(f"| `{code.key}` | {code.title} | {', '.join(f'`{label.name}`' for label in code.labels)} |")
    for labels in (LAYERS, PILE):
        lines += [f"\n## `{labels.table}`\n", "| Label | Also | Meaning | Default |", "| --- | --- | --- | --- |"]
        for name, kind, synonyms, default, _ in labels.by_name.values():
            also = ", ".join(dict.fromkeys(filter(None, f"{synonyms}, {labels.other_names.get(name, '')}".split(", "))))
            lines.append(f"| `{name}` | {also} | {Argument(name, kind).help} | {shown(default)} |")
    return "\n".join(lines) + "\n"


PLAIN = ("code_comparison", "friction_methods", "ec7_example", "pile_design")  # for anyone to open
TEXTS: dict[str, Callable[[], str]] = {
    "udfs.bas": udfs_module,
    "docs/functions.md": function_reference,
    "docs/labels.md": label_reference,
    "docs/codes.md": code_page.page,
    "docs/validation.md": published.page,
}

if __name__ == "__main__":
    for name, template in TEMPLATES.items():
        (ROOT / "workbooks" / f"{name}.xlsx").write_bytes(template.build())
    for name in PLAIN:
        (ROOT / "workbooks" / f"{name}_plain.xlsx").write_bytes(TEMPLATES[name].plain())
    for path, text in TEXTS.items():
        (ROOT / path).write_bytes(text().encode())
