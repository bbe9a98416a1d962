"""How what a user typed is matched to a label, or to the name of a borehole."""

import difflib
import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from xlnsf.catalogue.arguments import Kind
from xlnsf.catalogue.values import plain
from xlnsf.inputs import units

_NUMERIC = re.compile(r"[0-9]+(\.[0-9]+)?")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_NOTES = re.compile(
    "note|remark|comment|source|^(parameters?|labels?|values?|units?|items?|levels?|no|pi|ip|curves|sizes)$"
)
_UNIT_OR_PLACE = re.compile(r"(?i)base|bottom|top|k?(pa|n)|m?m|mpa|deg|kn/?m[23²³]")
# Left unread, these would change a result in silence, so a label that only contains one is refused too.
_SILENT = ("cutoff", "surcharge", "liveload", "coating", "fslimit", "qblimit", "toemobili", "toeresistance", "settles")

# With one of these words, a name close to a label means something else, so the label is no safe hint.
_ANOTHER_QUANTITY = re.compile(
    r"(?i)(?<![a-z])(dry|eff(ective)?|sub(merged)?|buoyant|factored|uls|ult(imate)?|allow(able)?|design|remou?lded"
    r"|residual|tension|uplift|lateral|horizontal|wind|toe|cap|m(in|ax))(?![a-z])"
)
_END_OF_A_RANGE = re.compile(r"(?i)\s*\w{1,3}[ _](from|to)\b")  # such as "qc from", which is no depth
_A_LEVEL = re.compile(r"(?i)lev|lvl|(?<![a-z])(rl|el)(?![a-z])")
_LEVEL_OF = {"top": "top_level", "base": "base_level", "cutoff": "cutoff_level", "water_depth": "water_level"}
_DEPTH_OF = {level: depth for depth, level in _LEVEL_OF.items()}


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

    def __init__(self, table: str, labels: Iterable[Label], other_names: Mapping[str, str]) -> None:
        self.table, self.other_names = table, other_names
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
        for word in map(plain, self.other_names.get(label.name, "").split(", ")):
            if word and self.spellings.setdefault(word, label._replace(may_be_a_note=True)).name != label.name:
                raise ValueError(f"{word} already means {self.spellings[word].name} in {self.table}")
        self.by_name[label.name] = label
        self.match.cache_clear()
        self.suggestion.cache_clear()

    def _match(self, text: str) -> tuple[Label | None, str]:
        """The label that a text names, and the unit in its brackets."""
        if len(text) > 100:
            return None, ""
        label, asides = self.spellings.get(_bare(text)), _BRACKETS.findall(text)
        if label is None:
            label, unit = self._match_in_parts(without_brackets(text).strip())
            asides += [unit] if unit else []
        if label is None and any(map(units.names_a_datum, asides)):
            label = self.spellings.get(_bare(text) + "level")
        unit = " ".join(aside for aside in asides if not self._is_name_of(aside, label))
        return self.in_unit(label, unit), unit

    def _is_name_of(self, text: str, label: Label | None) -> bool:
        named = self.spellings.get(_bare(text))
        return bool(named and label and named.name == label.name)

    def _match_in_parts(self, text: str) -> tuple[Label | None, str]:
        """A name and then its symbol, as in "Unit weight, γ"; or a name and then its unit, as in "Length m"."""
        for gap in reversed(list(re.finditer(r"[\s_,/]+(in\s+)?", text))):
            label, rest = self.spellings.get(_bare(text[: gap.start()])), text[gap.end() :]
            if label and label.name != "name":
                if self._is_name_of(rest, label):
                    return label._replace(may_be_a_note=True), ""
                if label.kind.unit and units.measures(rest, label.kind.unit):
                    return label._replace(may_be_a_note=True), rest
        return None, ""

    def in_unit(self, label: Label | None, unit: str) -> Label | None:
        """The unit tells a level from a depth: "Top (mOD)" is a level, and "Water level (m bgl)" is a depth."""
        if label and unit and label.name in _LEVEL_OF and units.names_a_datum(unit):
            return self.by_name[_LEVEL_OF[label.name]]
        if label and unit and label.name.endswith("_level") and units.is_below_ground(unit):
            return self.by_name[_DEPTH_OF[label.name]]._replace(may_be_a_note=True) if label.name in _DEPTH_OF else None
        return label

    def _suggestion(self, text: str) -> str:
        """What to say of an unknown label that is close to a known one; "" for any other."""
        word = _bare(text[:100])
        if not word or _NOTES.search(word) or _END_OF_A_RANGE.match(text):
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
        return self._hint(text, self.spellings[near[0]]) if near else ""

    def _hint(self, text: str, near: Label) -> str:
        if near.name in _LEVEL_OF and (_A_LEVEL.search(text) or any(map(units.names_a_datum, units.names_in(text)))):
            near = self.by_name[_LEVEL_OF[near.name]]
        own_words = f"{near.name} {near.synonyms}".lower()
        if any(word[0].lower() not in own_words for word in _ANOTHER_QUANTITY.finditer(text)):
            return f"it is not the same as {near.name}, the {near.kind.about}"
        return f"did you mean {near.name}? That is the {near.kind.about}"


def without_brackets(text: str) -> str:
    return _BRACKETS.sub("", text)


def _bare(text: str) -> str:
    return plain(without_brackets(text)).replace(".", "").strip(":?*#")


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
