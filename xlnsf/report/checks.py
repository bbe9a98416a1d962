"""The checks of one pile, each with its equation, its numbers and its clause, and its settlement."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from xlnsf.batch import settlement as of_ground
from xlnsf.batch.site import Site
from xlnsf.catalogue.errors import CellError, InputError
from xlnsf.catalogue.function import CATALOGUE, Working
from xlnsf.catalogue.values import Grid, shown, with_capital
from xlnsf.codes import check_table, equations
from xlnsf.codes.checks import SETTLEMENT
from xlnsf.codes.verdict import sentences
from xlnsf.pile.consolidating import soil_settlement
from xlnsf.pile.downdrag import describe_transfer
from xlnsf.report.blocks import Block, Check, Column, Lines, Table, Text, fixed, utilisation
from xlnsf.report.pile import Pile

_STRAIN = {
    "mv": "Final strain = mv × Δσ′",
    "cc": "Final strain = [Cr × log10(σ′p / σ′0) + Cc × log10(σ′ / σ′p)] / (1 + e0), with σ′p = min(OCR × σ′0, σ′)",
}


def check_rows(pile: Pile) -> list[dict[str, Any]]:
    """The rows of CHECK_TABLE; none where the pile has no code, or its inputs are refused."""
    if pile.fault or not pile.code:
        return []
    with np.errstate(all="ignore"):
        return [
            dict(zip(check_table.HEADER, row, strict=True)) for row in check_table.check_table(pile.site, pile.code)
        ]


def _check(row: dict[str, Any]) -> Check:
    used, unit = row["utilisation"], "mm" if row["equation"] == SETTLEMENT.equation else "kN"
    lines = list(filter(None, [row["equation"], row["with the numbers"]]))
    if row["resistance"] == 0 and isinstance(row["demand"], float) and row["demand"] > 0:
        return Check(row["check"], row["source"], lines, "Nothing resists, so it is not satisfied.", "fails")
    if isinstance(used, CellError):
        return Check(row["check"], row["source"], lines, f"It cannot be made: {used.reason}.", "open")
    holds = used <= 1
    lines.append(f"{fixed(row['demand'], 1)} {unit} {'≤' if holds else '>'} {fixed(row['resistance'], 1)} {unit}")
    result = f"Utilisation {utilisation(used)}: {'satisfied' if holds else 'not satisfied'}"
    return Check(row["check"], row["source"], lines, result, "holds" if holds else "fails")


def checks(pile: Pile) -> Iterator[Block]:
    pile.work(lambda site: site.needs("code"))
    code, rows = pile.code, check_rows(pile)
    assert code
    yield Text(f"The code is {code.title}. Forces are in kN. The utilisation is the left side over the right.")
    used = [row["equation"] for row in rows]
    for symbol in (each for each in equations.symbols_in(" ".join(used)) if each in code.workings):
        with suppress(InputError):  # the check that needs it gives the reason
            yield Lines([f"{symbol} = {pile.work(code.workings[symbol])}"])
    yield from map(_check, rows)
    if test := code.test_load:
        try:
            lines = [f"Qtest ≥ {test.equation}"] if test.equation else []
            lines.append(f"Qtest = {fixed(pile.number(test.load), 0)} kN")
            used.append(test.equation)
            yield Lines(lines, "Test load for a working pile", str(test.source))
        except InputError as error:
            yield Text(f"No test load is given. {with_capital(str(error))}.", "note")
    meanings = equations.SYMBOLS | dict(code.symbols)
    symbols = [
        [each, with_meaning] for each in equations.symbols_in(" ".join(used)) if (with_meaning := meanings.get(each))
    ]
    half = math.ceil(len(symbols) / 2)
    in_two = [[*left, *right] for left, right in zip(symbols[:half], [*symbols[half:], ["", ""]], strict=False)]
    yield Table([Column("Symbol"), Column("Meaning")] * 2, in_two, style="symbols")


def required_length(pile: Pile) -> Iterator[Block]:
    length, remarks = pile.required_length
    if length is None:
        yield Text(f"There is no required length. {sentences(remarks)}")
        return
    yield Text(
        f"The required length is {fixed(length, 2)} m below the cut-off. It is the shortest that satisfies the checks "
        "of the ground, and any limit on settlement, with no doubt open. It takes no account of the section, and a "
        "longer pile may fail if it ends in a weaker layer."
    )
    new = [each for each in remarks if each not in {caution.message for caution in pile.remarks.of(pile.row)}]
    if new:
        yield Text(f"At that length: {sentences(new)}")


def _as_table(grid: Grid) -> Table:
    """Depths get two decimals, and all other numbers one."""
    header, *rows = grid
    columns = []
    for place, title in enumerate(header):
        is_number = any(isinstance(row[place], float) for row in rows)
        title = header[place - 1].replace("top", "base") if title == "base" else title
        title = with_capital(title)
        columns.append(Column(title, (2 if title.endswith("(m)") else 1) if is_number else None))
    return Table(columns, rows)


def _of_the_ground(site: Site) -> Working:
    working = Working("", str(soil_settlement.source))
    soil_settlement.details(working, site)
    if not of_ground.read(site)[1].soft:
        working.source, working.numbers = "", ["It is as typed at each layer's top, and runs straight between them"]
    return working


def _of_the_pile(site: Site) -> Working:
    working = Working("", str(CATALOGUE["downdrag"].source))
    describe_transfer(working, replace(site, may_plunge=False))
    return working


def _springs(pile: Pile) -> list[str]:
    share = "x / (1 + |x|)" if pile["curve"] == "hyperbolic" else "x, up to ±1"
    slips = [f"{shown(pile[f'{at}_slip'])} mm at the {at}" for at in ("shaft", "toe") if pile.has(f"{at}_slip")]
    return [
        "The pile is elastic, on springs whose far ends settle with the ground. It carries the sustained load",
        f"Share of a resistance that acts = {share}, where x = (pile's settlement − ground's) / slip",
        f"The slip is {' and '.join(slips)}",
    ]


def settlement(pile: Pile) -> Iterator[Block]:
    is_checked = pile.has("allowable_settlement")
    has_settlement = any(layer.gives_settlement for layer in pile.log)
    if not is_checked:
        yield Text("Settlement was not checked, since no allowable settlement is given.")
    if has_settlement:
        ground = pile.work(_of_the_ground)
        strains = [text for label, text in _STRAIN.items() if any(layer.get(label) for layer in pile.log)]
        yield Lines([*strains, *ground.numbers], "Settlement of the ground", ground.source)
        yield from map(_as_table, ground.tables)
    else:
        yield Text("The layers give no settlement of the ground, and no mv or Cc from which to find it.")
    if not (has_settlement or is_checked):
        return
    try:
        own = pile.work(_of_the_pile)
    except InputError as error:
        yield Text(f"The pile's settlement was not worked out. {with_capital(str(error))}.")
        return
    yield Lines([*_springs(pile), *own.numbers], "Settlement of the pile, by load transfer", own.source)
    yield from map(_as_table, own.tables)
    head = f"The head settles {fixed(own.tables[0][1][3], 1)} mm"
    yield Text(f"{head}, against {shown(pile['allowable_settlement'])} mm allowed." if is_checked else f"{head}.")
