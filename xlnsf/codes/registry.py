"""The design codes that are known. All that is not a code's own module asks here, and tests for no code's name."""

from xlnsf.batch.doubts import DOUBTS
from xlnsf.codes.design_code import DesignCode
from xlnsf.inputs.labels import CODE, PILE, add_neutral_rule

CODES: dict[str, DesignCode] = {}


def register(code: DesignCode) -> None:
    """Make a code known, and with it its word in `code`, its labels and its rules for the neutral plane."""
    if code.key in CODES:
        raise ValueError(f"there is already a code {code.key}")
    CODES[code.key] = code
    if code.ground:
        CODE.add(code.key, code.aliases)
    for label in code.labels:
        PILE.add(label)
    for rule in code.neutral_rules:
        add_neutral_rule(rule)
    DOUBTS.extend(code.doubts)


def codes_that_read(label: str) -> list[str]:
    """A label that no code claims is one of the pile itself, which they all read."""
    return [key for key, code in CODES.items() if any(each.name == label for each in code.labels)] or list(CODES)
