"""A figure as SVG that can stand inside a web page, beside others."""

import io
import warnings
from typing import Any

from lxml import etree
from matplotlib import rc_context
from matplotlib.figure import Figure

from xlnsf.report.blocks import printable

_HREF = "{http://www.w3.org/1999/xlink}href"
# Text stays text, so that it can be searched, and so that the browser finds a font for any script.
_SETTINGS: Any = {"svg.fonttype": "none", "svg.hashsalt": "xlnsf", "savefig.bbox": "standard"}


def inline(figure: Figure, prefix: str, label: str) -> str:
    """`prefix` goes before each id, since all the figures of a page share one set of them."""
    data = io.BytesIO()
    with rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from font|Matplotlib currently does not support")
        figure.savefig(data, format="svg")
    root = etree.fromstring(data.getvalue(), etree.XMLParser(remove_comments=True, resolve_entities=False))
    etree.strip_elements(root, "{*}metadata", "{*}style")
    for element in root.iter():
        for name, value in element.items():
            if name == "id":
                element.set(name, prefix + value)
            elif name == _HREF:
                del element.attrib[name]
                element.set("href", f"#{prefix}{value[1:]}")
            elif "url(#" in value:
                element.set(name, value.replace("url(#", f"url(#{prefix}"))
    root.attrib.update({"role": "img", "aria-label": printable(label)})
    etree.cleanup_namespaces(root)
    return str(etree.tostring(root, encoding="unicode"))
