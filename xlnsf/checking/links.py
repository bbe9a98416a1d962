"""Taking the link to the add-in out of a workbook; and its calls out of names, tables and conditional formats."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from xlnsf.workbook import syntax
from xlnsf.workbook.document import Document
from xlnsf.workbook.package import Element, Package, relationship_id
from xlnsf.workbook.syntax import CALL, REFERENCE, Node

_HOLD_FORMULAS = ("f", "formula", "formula1", "formula2", "definedName", "calculatedColumnFormula", "totalsRowFormula")
_LINK = re.compile(r"^('?\[)([0-9]+)(?=\].*!)")


def _formulas(root: Element, mark: str) -> Iterator[tuple[Element, list[Node]]]:
    for element in root.iter(*(f"{{*}}{tag}" for tag in _HOLD_FORMULAS)):
        if mark in (element.text or "").upper():
            with suppress(syntax.FormulaError):
                yield element, syntax.parse(element.text)


def _edit(package: Package, mark: bytes, change: Callable[[list[Node]], str]) -> None:
    """Change each formula with a mark in it. A part in which nothing changes stays byte for byte."""
    for part in package.parts():
        if part.endswith(".xml") and part.startswith("xl/") and mark in package.read(part).upper():
            root, changed = package.xml(part), False
            for element, nodes in _formulas(root, mark.decode()):
                old, element.text = element.text, change(nodes)
                changed |= old != element.text
            if changed:
                package.put(part, root)


def remove_add_in(package: Package, document: Document, plain: Callable[[list[Node]], str]) -> None:
    def without_ours(nodes: list[Node]) -> str:
        return plain(nodes) if any(node.is_ours for node in syntax.walk(nodes)) else syntax.written(nodes)

    _edit(package, b"NSF_", without_ours)
    _remove_link(package, document)


def unlinked(document: Document) -> tuple[bytes, int]:
    """The workbook with `[1]!NSF_K0(…)` and its kin as bare calls, and how many formulas that changed."""
    package, changed = Package(document.data), 0

    def bare(nodes: list[Node]) -> str:
        nonlocal changed
        text = syntax.written(syntax.mapped(nodes, lambda n: n._replace(text=f"{n.function}(") if n.is_ours else n))
        changed += text != syntax.written(nodes)
        return text

    _edit(package, b"NSF_", bare)
    _remove_link(package, document)
    return package.to_bytes(), changed


def _remove_link(package: Package, document: Document) -> None:
    """A link that anything else uses stays, and the later ones are numbered again."""
    root, targets = package.xml(document.part), package.relationships(document.part)
    references = root.findall("{*}externalReferences/{*}externalReference")
    if not references:
        return
    used: set[int] = set()

    def note(nodes: list[Node]) -> str:
        used.update(int(m[2]) for n in syntax.walk(nodes) if n.kind in (CALL, REFERENCE) and (m := _LINK.match(n.text)))
        return syntax.written(nodes)

    _edit(package, b"]", note)
    texts = (formula.text for formula in document.formulas.values())
    called = {int(number) for text in texts for number in re.findall(r"(?i)\[([0-9]+)\]'?!(?:udfs\.)?NSF_", text)}
    gone = []
    for number, reference in enumerate(references, 1):
        part = targets[relationship_id(reference)].target
        files = [link.target.lower() for link in package.relationships(part).values()]
        if number not in used and (number in called or any(file.endswith("xlnsf.xlam") for file in files)):
            gone.append(number)
            package.detach(document.part, relationship_id(reference))
            reference.getparent().remove(reference)
    if len(gone) == len(references):
        root.remove(root.find("{*}externalReferences"))
    package.put(document.part, root)

    def renumbered(node: Node) -> Node:
        text = _LINK.sub(lambda m: f"{m[1]}{int(m[2]) - sum(number < int(m[2]) for number in gone)}", node.text)
        return node._replace(text=text) if node.kind in (CALL, REFERENCE) else node

    _edit(package, b"]", lambda nodes: syntax.written(syntax.mapped(nodes, renumbered)))
