"""The manual's page on the design codes, written from the registry."""

from xlnsf.codes.check_table import name_of
from xlnsf.codes.design_code import DesignCode
from xlnsf.codes.equations import SYMBOLS
from xlnsf.codes.registry import CODES
from xlnsf.codes.side_by_side import whole_codes

_OPENING = """# The design codes

The codes disagree on where the neutral plane lies, on whether drag counts against the ground, and on whether live load
acts with it. This page is generated from the codes as xlnsf holds them. To see the difference on your own pile, use
`=NSF_CODE_TABLE(layers,pile)`, or the sheet Every code of the template `code_comparison`."""

_RULES = """- xlnsf puts the plane where the pile's `neutral` says. Only AASHTO finds its own.
- A code that leaves drag out of the ground's strength does so because it checks settlement. Without
  `allowable_settlement` its verdict is NOT CHECKED, though `NSF_UTILISATION` still gives its number.
- A missing design choice is named, and never guessed. [Labels](labels.md) lists those that override each factor.
- The section is checked only where you give its strength, and settlement only where you give a limit.
- IS 2911, AS 2159, EN 1997-3, Singapore's annex to Eurocode 7, and the Canadian, Japanese and German rules are not
  covered, because no text of them could be read."""


def _table(*rows: list[str]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return "\n".join([lines[0], "| --- " * len(rows[0]) + "|", *lines[1:]])


def _section(code: DesignCode) -> list[str]:
    checks = [
        [name_of(check), check.equation, f"`{check.only_with}`" if check.only_with else "", str(check.source)]
        for check in (*code.ground, *code.section)
    ]
    if test := code.test_load:
        checks.append(["Test load", test.equation, "", str(test.source)])
    parts = [f"## {code.title}", code.outlook.sourcing, _table(["Check", "Equation", "Only with", "Source"], *checks)]
    if code.symbols:
        parts.append("\n".join(f"- {symbol}: {meaning}" for symbol, meaning in code.symbols.items()))
    if code.not_covered:
        parts.append(f"Not checked: {', '.join(code.not_covered)}.")
    return parts


def page() -> str:
    header = ["`code`", "Its rule for the plane", "Drag counts against the ground", "Live load acts with drag"]
    summary = _table(header, *([f"`{code.key}`", *code.outlook[:3]] for code in whole_codes()))
    parts = ", ".join(f"`{key}` ({code.title})" for key, code in CODES.items() if code.is_a_part and code.ground)
    symbols = _table(["Symbol", "Meaning"], *map(list, SYMBOLS.items()))
    sections = [part for code in whole_codes() for part in _section(code)]
    opening = [_OPENING, summary, f"{_RULES}\n- A part of a code can be chosen alone: {parts}."]
    return "\n\n".join([*opening, *sections, "## Symbols", "Forces are in kN.", symbols]) + "\n"
