"""What the add-in enters in place of each formula, to tie a workbook to this copy of itself."""

import re

from xlnsf.catalogue.function import CATALOGUE, PREFIX

_BETWEEN = "\x1e"
_QUOTED = r"'(?:[^']|'')*'"
# These are formulas as Excel shows them, with its @ and #, and not as files store them. So only the calls are read.
_CALL_OR_OTHER = re.compile(
    rf"(?P<file>(?:{_QUOTED}|[\w.\[\]]+)!)?(?:_xludf\.|udfs\.)*(?P<name>{PREFIX}\w+)\("
    rf'|"[^"]*"|{_QUOTED}|\[(?:\'.|[^\[\]\'])*\]|[\w.]+',
    re.IGNORECASE,
)
_OUR_FILE = re.compile(r"(?i)(.*[\\/']|)xlnsf[^\\/]*\.xlam'?!|\[[0-9]+\]!")


def _bare(formula: str) -> str:
    calls = []

    def without_prefix(found: re.Match[str]) -> str:
        name = (found["name"] or "").upper()
        # A function of the same name in someone else's add-in may give other numbers.
        is_theirs = found["file"] and not _OUR_FILE.fullmatch(found["file"])
        if is_theirs or name.removeprefix(PREFIX).lower() not in CATALOGUE:
            return found[0]
        calls.append(name)
        return f"{found['name']}("

    bare = _CALL_OR_OTHER.sub(without_prefix, formula)
    return bare if calls else ""


def bare_calls(formulas: str) -> str:
    """Each formula with nothing in front of our functions' names, or "" if it calls none.

    A whole workbook's formulas come and go in one text, with the ASCII record separator between them.
    """
    return _BETWEEN.join(map(_bare, formulas.split(_BETWEEN)))
