"""A standard penetration test as loggers report it."""

import re
from typing import NamedTuple

_WHOLE = re.compile(r"(?i)(?:N\s*=\s*)?([0-9]{1,4}(?:\.[0-9]+)?)\s*(?:\([0-9,/ ]*\))?")
_CUT_SHORT = re.compile(
    r"(?i)[0-9]\s*(?:blows\s*)?for\s*[0-9]|^(?:N\s*=\s*)?[0-9]+\s*/\s*[0-9]+\s*(?:mm)?\W*(?:$|\()|[0-9]\s*/\s*[0-9]+\s*mm"
    r"|>|[0-9]\+|refus"
)
_INCREMENTS = re.compile(r"(?i)[0-9, ]+/([0-9, ]+)for")  # 4,15/34,16 for 75mm
_SIX_INCREMENTS = re.compile(r"\(?[0-9]+, *[0-9]+ *[/,] *((?:[0-9]{1,3}, *){3}[0-9]{1,3})\)?")  # 2,3/3,5,5,7
_N_AFTER_INCREMENTS = re.compile(r"(?i)[0-9,/() ]+N\s*=\s*([0-9]{1,4})\)?")  # 2,3/3,5,5,7 N=20
_COUNTS = re.compile(r"(?i)(?:^|[=>(]|\bN)\s*([0-9]{1,4})\b")
_OF_TEST_DRIVE = re.compile(r"(?i)/\s*([0-9]{1,3})\s*for\s*[0-9]+\s*mm")  # (25 for 70mm/50 for 70mm)

_SEATING, _TEST = 150, 300  # mm
_USUAL_STOP = 50  # blows of the test drive; a seating drive is stopped at half of it


class Drive(NamedTuple):
    """The blows and the penetrations (mm) of up to six increments, and the penetration of all of them."""

    blows: tuple[float | None, ...] = ()
    penetrations: tuple[float | None, ...] = ()
    total: float | None = None
    seating_blows: float | None = None

    @property
    def _first_of_test(self) -> int:
        """The seating drive is two increments of 75 mm, or one of 150 mm."""
        return 1 if self.penetrations and (self.penetrations[0] or 0) >= _SEATING and self.blows[3] is None else 2

    @property
    def test_blows(self) -> list[float]:
        return [count for count in self.blows[self._first_of_test :] if count is not None]

    @property
    def test_penetration(self) -> float | None:
        """None unless every increment that was struck has its penetration."""
        steps = list(zip(self.blows, self.penetrations, strict=True))
        if not any(self.penetrations) or any(count and length is None for count, length in steps):
            return None
        length = sum(length or 0 for _, length in steps[self._first_of_test :])
        return length if length >= _TEST or any(self.blows) else None

    def is_short(self, blows: float) -> bool | None:
        """Whether the test drive went less than 300 mm; None if the record does not show it."""
        went = max(self.total or 0, sum(filter(None, self.penetrations)))
        if went >= _SEATING + _TEST:
            return False
        if self.test_penetration is not None:
            return self.test_penetration < _TEST
        if not self.total:
            return None
        # Some files leave the seating drive out of the total, and a seating drive may itself be short.
        return self.total < _TEST or blows >= _USUAL_STOP

    def described(self) -> str:
        blows = ",".join(f"{count:g}" for count in self.blows if count is not None)
        total = self.total or sum(filter(None, self.penetrations))
        return " in ".join(filter(None, [blows and f"increments {blows}", f"{total:g} mm in all" if total else ""]))


def read(n: str, reported: str, main_drive: str, drive: Drive | None = None) -> tuple[float | None, bool]:
    """The blows, and whether the test was a refusal. A refusal's blows are as counted, not scaled to 300 mm, and are
    those of the seating drive if it got no further."""
    drive = drive or Drive()
    whole = _WHOLE.fullmatch(n or reported) or _N_AFTER_INCREMENTS.fullmatch(reported)
    stated = float(whole[1]) if whole else None
    main = float(main_drive) if re.fullmatch(r"[0-9]{1,4}(\.0*)?", main_drive) else None
    counted = (
        main or sum(drive.test_blows) or _sum_of(_INCREMENTS.match(reported) or _SIX_INCREMENTS.fullmatch(reported))
    )
    is_short = drive.is_short(counted or stated or 0)
    said_short = bool(_CUT_SHORT.search(n) or (_CUT_SHORT.search(reported) and not _WHOLE.fullmatch(reported)))
    is_scaled = is_short is None and _USUAL_STOP <= counted < (stated or 0)
    if said_short or is_short or is_scaled:
        return counted or _blows_at_refusal(n, reported, stated, drive), True
    if stated or (stated == 0 and not counted):
        return stated, False
    is_complete = len(drive.test_blows) == 4 or bool(_SIX_INCREMENTS.fullmatch(reported))
    if is_short is False and (is_complete or main is not None or any(b is not None for b in drive.blows)):
        return counted, False
    if is_complete:
        return counted, counted in (_USUAL_STOP, 2 * _USUAL_STOP)
    if main:
        return main, main >= _USUAL_STOP
    if (struck := sum(filter(None, drive.blows))) >= _USUAL_STOP / 2:  # the increments stop early
        return counted or struck, True
    return None, False


def _sum_of(increments: re.Match[str] | None) -> float:
    return float(sum(map(int, re.findall("[0-9]{1,4}", increments[1])))) if increments else 0.0


def _blows_at_refusal(n: str, reported: str, stated: float | None, drive: Drive) -> float | None:
    """Where the test drive's blows are not given. A bare N above 50 may be scaled up, so it is not taken for them."""
    texts = [text for text in (reported, n) if _CUT_SHORT.search(text)]
    # Scaled back, a count may be too few blows for anyone to have stopped at; then it was never scaled.
    is_as_struck = stated is not None and (
        stated <= _USUAL_STOP
        or (stated <= 2 * _USUAL_STOP and stated * (drive.total or _TEST) / _TEST < _USUAL_STOP / 2)
    )
    counts = [
        *map(float, _OF_TEST_DRIVE.findall(reported)),
        stated if is_as_struck else None,
        *(float(count) for text in texts for count in _COUNTS.findall(text)),
        sum(filter(None, drive.blows)),
        drive.seating_blows if stated is None or stated == 0 else None,
    ]
    return next(filter(None, counts), None)
