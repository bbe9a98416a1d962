"""A standard penetration test as loggers report it."""

import re

_WHOLE = re.compile(r"(?i)(?:N\s*=\s*)?([0-9]{1,4}(?:\.[0-9]+)?)\s*(?:\([0-9,/ ]*\))?")
_CUT_SHORT = re.compile(
    r"(?i)[0-9]\s*(?:blows\s*)?for\s*[0-9]|^(?:N\s*=\s*)?[0-9]+\s*/\s*[0-9]+\s*(?:mm)?\W*$|>|[0-9]\+|refus"
)
_INCREMENTS = re.compile(r"(?i)[0-9, ]+/([0-9, ]+)for")  # 4,15/34,16 for 75mm
_COUNTS = re.compile(r"(?i)(?:^|[=>(]|\bN)\s*([0-9]{1,4})\b")


def read(n: str, reported: str, main_drive: str) -> tuple[float | None, bool]:
    """The blows, and whether the test was a refusal. A refusal's blows are as counted, not scaled to 300 mm, and are
    those of the seating drive if it got no further."""
    cut_short = bool(_CUT_SHORT.search(n) or (_CUT_SHORT.search(reported) and not _WHOLE.fullmatch(reported)))
    whole = _WHOLE.fullmatch(n or reported)
    if whole and (float(whole[1]) or not cut_short):
        return float(whole[1]), cut_short
    increments = _INCREMENTS.match(reported)
    counts = []
    if re.fullmatch("[0-9]{1,4}", main_drive):
        counts.append(main_drive)
    if increments:
        counts.append(str(sum(map(int, re.findall("[0-9]{1,4}", increments[1])))))
    if cut_short:
        counts += _COUNTS.findall(n) + _COUNTS.findall(reported)
    blows = next((float(count) for count in counts if int(count)), None)
    return blows, cut_short or blows is not None
