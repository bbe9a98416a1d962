"""A function that gives a number keeps it, whatever is in doubt. The doubts go with it as warnings."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np

from xlnsf.batch.doubts import adverse_cases
from xlnsf.batch.site import Site
from xlnsf.catalogue.values import shown
from xlnsf.codes.verdict import Judgement
from xlnsf.mechanics import Array

_NOTICEABLE = 1e-3  # the share by which an adverse case must change a result


def warn_of_doubts(
    site: Site, result: Callable[..., Array], *arguments: Array, what: str = "this result", by_verdict: bool = True
) -> None:
    """Warn of each doubt that changes a result.

    With `by_verdict`, a pile that passes the checks of its `code` is warned only of those that would reverse that.
    """
    if site.remarks is None:
        return
    plain = site.quietly()
    values, undecided = result(plain, *arguments), site.is_sound & plain.is_sound
    if by_verdict and site.has("code").any():
        judgement = Judgement.under_own_code(site.quietly())
        undecided &= judgement.fails | judgement.is_open
        for place in np.flatnonzero(site.is_sound).tolist():
            for doubt in judgement.doubts(place):
                site.remarks.add(site.rows[place], "doubt", doubt)
    for case in adverse_cases(site, undecided, together=False):
        adverse = result(case.site, *(argument[case.places] for argument in arguments))
        changed = ~np.isclose(adverse, values[case.places], _NOTICEABLE) & case.site.is_sound
        for i in np.flatnonzero(changed & np.isfinite(adverse)).tolist():
            site.remarks.add(case.site.rows[i], "doubt", case.reason(i, f"{what} is {shown(adverse[i], 4)}"))


def doubted(body: Callable[..., Any], by_verdict: bool = True) -> Callable[..., Any]:
    """For the body of a table function that gives a number."""

    @wraps(body)
    def with_warnings(site: Site, *arguments: Array) -> Any:
        values = body(site, *arguments)
        warn_of_doubts(site, body, *arguments, by_verdict=by_verdict)
        return values

    return with_warnings


def doubted_whatever_the_verdict(body: Callable[..., Any]) -> Callable[..., Any]:
    """For a settlement, which the user may hold against a limit of their own."""
    return doubted(body, by_verdict=False)
