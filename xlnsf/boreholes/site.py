"""Several files as one site: strata in order, each with the means of its tests, and the doubts listed."""

import math
from bisect import bisect
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from statistics import fmean
from typing import Any

from xlnsf import files, limits
from xlnsf.boreholes import ags, tables, text
from xlnsf.boreholes.investigation import TESTED, Investigation, Note, Test, remark
from xlnsf.catalogue.values import shown
from xlnsf.inputs.labels import LAYERS
from xlnsf.inputs.table import Record
from xlnsf.inputs.vocabulary import find_name, name_key
from xlnsf.limits import FileError

_OVERLAPS = 20  # strata above a test that may still reach down to it
_MEANS = {"n": "N", "unit_weight": "γ", "cu": "cu"}


def _read_one(path: Path, encoding: str | None) -> Investigation:
    data = files.read(path)
    try:
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            return ags.from_workbook(data) or tables.from_workbook(data)
        content, guessed = text.decoded(data, encoding)
        site = ags.from_text(content) or tables.from_csv(content, path.stem)
    except FileError as error:
        raise FileError(f"{path}: {error}") from None
    if guessed:
        site.notes.insert(0, Note(path.name, text.GUESSED))
    return site


def read(paths: Iterable[Path], encoding: str | None = None) -> Investigation:
    site = Investigation()
    for path in paths:
        part = _read_one(path, encoding)
        _keep_apart(site, part, path.stem)
        part.readings = [each._replace(where=_place(path, each.where)) for each in part.readings]
        for name, rows in vars(part).items():
            getattr(site, name).extend(rows)
        limits.LAYERS.check(len(site.strata))
        limits.PILES.check(len(site.piles))
        limits.TESTS.check(len(site.tests) + len(site.holes) + len(site.details))
    holes: dict[str, Record] = {}
    for hole in (*site.holes, *({"borehole": stratum["borehole"]} for stratum in site.strata)):
        holes[name_key(hole["borehole"])] = hole | holes.get(name_key(hole["borehole"]), {})
    logs: dict[str, list[Record]] = {key: [] for key in holes}
    for stratum in site.strata:
        logs[name_key(stratum["borehole"])].append(stratum)
    site.holes = list(holes.values())
    site.strata = [stratum for key, log in logs.items() for stratum in _in_order(site, holes[key]["borehole"], log)]
    _average(site, logs)
    order = {key: place for place, key in enumerate(holes)}

    def place(borehole: str, depth: Any) -> tuple[int, float]:
        return order.get(name_key(borehole), len(order)), depth if isinstance(depth, float) else math.inf

    site.tests.sort(key=lambda test: place(test.borehole, test.depth))
    site.details.sort(key=lambda detail: place(detail["borehole"], detail["depth"]))
    unknown = {
        str(p["borehole"]) for p in site.piles if "borehole" in p and logs and not find_name(str(p["borehole"]), logs)
    }
    site.notes += [Note(name, "A pile names this borehole, but no file has it.") for name in sorted(unknown)]
    names = Counter(name_key(str(pile["name"])) for pile in site.piles if "name" in pile)
    for pile in site.piles:
        if (count := names[name_key(str(pile.get("name", "")))]) > 1:
            remark(pile, "its name is repeated")
            site.notes.append(Note(str(pile["name"]), f"{count} piles have this name. Each is kept, and is checked."))
    site.notes = list(dict.fromkeys(site.notes))
    return site


def _place(path: Path, part: str) -> str:
    """A file, with its sheet or group if it has them."""
    return path.name if part == path.stem else f"{path.name}, {part}"


def _keep_apart(site: Investigation, part: Investigation, file: str) -> None:
    """Every investigation has a BH1. One without strata is taken to add tests to the first."""
    taken = {name_key(stratum["borehole"]) for stratum in site.strata}
    renamed = {key: f"{s['borehole']} ({file})" for s in part.strata if (key := name_key(s["borehole"])) in taken}
    site.notes += [
        Note(name, "An earlier file has a borehole of this name, so it is renamed.") for name in renamed.values()
    ]
    for record in (*part.holes, *part.strata, *part.details, *part.piles):
        if name := renamed.get(name_key(str(record.get("borehole", "")))):
            record["borehole"] = name
    part.tests = [test._replace(borehole=renamed.get(name_key(test.borehole), test.borehole)) for test in part.tests]


def _ends(stratum: Record) -> tuple[float, float]:
    top, base = (value if isinstance(value := stratum.get(key), float) else math.inf for key in ("top", "base"))
    return top, base


def _in_order(site: Investigation, name: str, log: list[Record]) -> list[Record]:
    typed = list(log)
    log.sort(key=_ends)
    if typed != log or not log:
        site.notes.append(Note(name, "Its strata were out of order, and are sorted." if log else "It has no strata."))
    depth = 0.0
    for stratum in log:
        top, base = _ends(stratum)
        doubts = {
            "its top or base is not a number": math.inf in (top, base),
            f"overlaps the stratum above, which ends at {shown(depth)} m": top < depth - 1e-6,
            f"gap above it, from {shown(depth)} m": depth + 1e-6 < top < math.inf,
            "zero thickness": base == top < math.inf,
            "its base is above its top": base < top < math.inf,
        }
        for doubt in filter(doubts.get, doubts):
            stratum["doubt"] = "; ".join(filter(None, [stratum.get("doubt"), doubt]))
            site.notes.append(Note(name, f"Stratum at {shown(stratum.get('top'))} m: {doubt}."))
        depth = max(depth, base) if base < math.inf else depth
    return log


def _average(site: Investigation, logs: dict[str, list[Record]]) -> None:
    """A test on a boundary belongs to the stratum below, into which it goes."""
    found: dict[int, tuple[Record, list[Test]]] = {}
    for test in site.tests:
        depth: Any = test.depth if isinstance(test.depth, float) else math.nan
        log = logs.get(name_key(test.borehole), [])
        below = bisect(log, depth, key=lambda stratum: _ends(stratum)[0])
        stratum = next(
            (
                s
                for s in reversed(log[max(below - _OVERLAPS, 0) : below])
                if _ends(s)[0] <= depth <= _ends(s)[1] > _ends(s)[0]
            ),
            None,
        )
        what = f"{_MEANS[test.quantity]} at {shown(test.depth)} m ({test.reported})"
        if test.value is None:
            site.notes.append(Note(test.borehole, f"{what} gives no blow count, and is in no mean."))
        elif stratum is None:
            site.notes.append(Note(test.borehole, f"{what} lies in no stratum."))
        elif test.value < 0 or (test.quantity != "n" and LAYERS.by_name[test.quantity].kind.cautions("", test.value)):
            site.notes.append(Note(test.borehole, f"{what} is not believable, and is in no mean; check its unit."))
        else:
            found.setdefault(id(stratum), (stratum, []))[1].append(test)
    for stratum, tests in found.values():
        for quantity, symbol in _MEANS.items():
            key = TESTED.get(quantity, quantity)
            if (own := [test for test in tests if test.quantity == quantity]) and key not in stratum:
                stratum[key] = round(fmean(test.value or 0 for test in own), 2)
                refusals = sum(test.is_refusal for test in own)
                mean = f"{symbol}: mean of {len(own)}"
                remark(stratum, f"{mean}, {refusals} at refusal" if refusals else mean)
    if refusals := sum(test.is_refusal for test in site.tests):
        counted = "Each counts in its stratum's mean with the blows that were struck, so that mean is a lower bound."
        site.notes.append(Note("SPT", f"Refusals: {refusals}. {counted}"))
