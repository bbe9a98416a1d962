"""How what a user typed is matched to a label, or to the name of a borehole."""

import difflib
import re
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from xlnsf.catalogue.arguments import Kind
from xlnsf.catalogue.values import plain

_NUMERIC = re.compile(r"[0-9]+(\.[0-9]+)?")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_NOTES = re.compile(
    "note|remark|comment|source|^(parameters?|labels?|values?|units?|items?|levels?|no|pi|ip|curves|sizes)$"
)
_UNIT_OR_PLACE = re.compile(r"(?i)base|bottom|top|k?(pa|n)|m?m|mpa|deg|kn/?m[23²³]")
# Left unread, these would change a result in silence, so a label that only contains one is refused too.
_SILENT = ("cutoff", "surcharge", "liveload", "coating", "fslimit", "qblimit", "toemobili", "toeresistance", "settles")


class Label(NamedTuple):
    """`may_be_a_note` marks one that 0.1.0 did not read. A table may hold the user's own notes under it."""

    name: str
    kind: Kind
    synonyms: str = ""
    default: Any = None
    may_be_a_note: bool = False

    @property
    def spellings(self) -> list[str]:
        return [plain(word) for word in (self.name, *self.synonyms.split(",")) if word]


class Labels:
    """The labels of one table."""

    def __init__(self, table: str, labels: Iterable[Label]) -> None:
        self.table = table
        self.by_name: dict[str, Label] = {}
        self.spellings: dict[str, Label] = {}
        self.match = lru_cache(maxsize=4096)(self._match)
        self.suggestion = lru_cache(maxsize=4096)(self._suggestion)
        for label in labels:
            self.add(label)

    def add(self, label: Label) -> None:
        for word in label.spellings:
            if self.spellings.setdefault(word, label).name != label.name:
                raise ValueError(f"{word} already means {self.spellings[word].name} in {self.table}")
            self.spellings[word] = label
        self.by_name[label.name] = label
        self.match.cache_clear()
        self.suggestion.cache_clear()

    def _match(self, text: str) -> tuple[Label | None, str]:
        """The label that a text names, and the unit in its brackets."""
        if len(text) > 100:
            return None, ""
        label = self.spellings.get(_bare(text))
        asides = (aside for aside in _BRACKETS.findall(text) if self.spellings.get(plain(aside)) is not label)
        return label, " ".join(asides)

    def _suggestion(self, text: str) -> str:
        """The label that an unknown one was probably meant to be."""
        word = _bare(text[:100])
        if not word or _NOTES.search(word):
            return ""
        strict = [known for known, label in self.spellings.items() if not label.may_be_a_note]
        near = difflib.get_close_matches(word, strict, 1, 0.78)
        near += [known for known in strict if len(word) > 2 and sorted(known) == sorted(word)]
        parts = [part for part in _SILENT if part in word and len(text.split()) <= 4]
        near += [known for known in strict if known.startswith(tuple(parts))]
        # A label with a unit or a place added, such as cu_kPa or phi_base.
        stem = re.split(r"[\s_,]+(?=\S+$)", text.strip())
        if len(stem) == 2 and _UNIT_OR_PLACE.fullmatch(stem[1]) and plain(stem[0]) in strict:
            near.append(plain(stem[0]))
        return self.spellings[near[0]].name if near else ""


def _bare(text: str) -> str:
    return plain(_BRACKETS.sub("", text)).strip(":.?*")


def name_key(name: str) -> str:
    """The form in which the names of boreholes and soil units are compared."""
    return "".join(name.casefold().split())


def find_name(name: str, keys: Collection[str]) -> str:
    """The key that a name means, or "". A spreadsheet turns the name 01 into the number 1, and 1.10 into 1.1."""
    key = name_key(name)
    if key in keys:
        return key
    if not _NUMERIC.fullmatch(key):
        return ""
    same = [other for other in keys if _NUMERIC.fullmatch(other) and float(other) == float(key)]
    return same[0] if len(same) == 1 else ""
