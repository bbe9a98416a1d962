"""What a line of AGS that cannot be read costs: a note, and for a stratum the checks in its borehole."""

from collections.abc import Iterator

from xlnsf import limits
from xlnsf.boreholes.ags_groups import HOLE_NAMES, Lost
from xlnsf.boreholes.investigation import Investigation, Note
from xlnsf.inputs.table import Record
from xlnsf.inputs.vocabulary import name_key

_LISTED = 10  # lines of one group
_QUOTED = 120  # characters of a line


def _content(lost: Lost) -> str:
    text = ", ".join(filter(None, lost.line.fields))
    return text if len(text) <= _QUOTED else f"{text[:_QUOTED]}…"


def notes(losses: list[Lost]) -> list[Note]:
    groups: dict[str, list[Lost]] = {}
    for lost in losses:
        groups.setdefault(lost.group, []).append(lost)
    found = []
    for group, own in groups.items():
        for lost in own[:_LISTED]:
            found.append(Note(group, f"Not read: {lost.line.place} {lost.line.fault} ({_content(lost)})."))
        if more := own[_LISTED:]:
            found.append(
                Note(group, f"Not read: {len(more)} more, from {more[0].line.place} to {more[-1].line.place}.")
            )
    return found


def stand_ins(losses: list[Lost], site: Investigation) -> list[Record]:
    """A row without depths in each borehole that may have lost a stratum. It stops that borehole's piles.

    A gap would not do: the loss of the deepest stratum leaves none, though it may be the soft one below a toe.
    """
    names = {name_key(record["borehole"]): record["borehole"] for record in (*site.holes, *site.strata)}
    unfinished = list(_unfinished(site))
    rows, has_nameless = [], False
    for lost in losses:
        if lost.group != "GEOL":
            continue
        owners = _owners(lost, names)
        rows += [_stand_in(name, lost, "is a stratum of this borehole") for name in owners]
        if (lost.line.is_cut_short or not owners) and not has_nameless:
            has_nameless = True
            doubt = "or what followed it may be" if lost.line.is_cut_short else "may be"
            rows += [_stand_in(n, lost, f"{doubt} a stratum of this borehole") for n in unfinished if n not in owners]
        limits.LAYERS.check(len(rows))
    return rows


def _stand_in(borehole: str, lost: Lost, what: str) -> Record:
    place = lost.line.place
    return {
        "borehole": borehole,
        "name": f"Not read: {_content(lost)}",
        "unit": "Not classified",
        "top": f"{place} unread",
        "base": f"{place} unread",
        "doubt": f"{place} {what}, and was not read, so its piles are not checked: complete this row, or clear it",
    }


def _owners(lost: Lost, names: dict[str, str]) -> list[str]:
    """The holes that a line names. There are two where a line break was lost."""
    fields = lost.line.fields[:-1]  # the last may be cut: BH1 for BH12
    column = next((i for i, heading in enumerate(lost.headings) if heading in HOLE_NAMES), 0)
    pieces = [(i, name_key(piece)) for i, field in enumerate(fields) for piece in (field, *field.split('""')[1:])]
    # A name such as 2 could be a depth or a code, unless it comes first.
    found = [key for i, key in pieces if key in names and (i == column == 0 or any(map(str.isalpha, key)))]
    if len(lost.line.fields) >= 2 * len(lost.headings) - 1 > 0 and len(found) < 2:
        return []
    return [names[key] for key in dict.fromkeys(found)]


def _unfinished(site: Investigation) -> Iterator[str]:
    """The boreholes that have room for another stratum: all but those logged without a gap to their final depth."""
    final = {name_key(hole["borehole"]): hole["depth"] for hole in site.holes}
    logs: dict[str, list[Record]] = {}
    for stratum in site.strata:
        logs.setdefault(name_key(stratum["borehole"]), []).append(stratum)
    for key, log in logs.items():
        if {0.0, *(stratum["base"] for stratum in log)} != {final.get(key), *(stratum["top"] for stratum in log)}:
            yield log[0]["borehole"]
