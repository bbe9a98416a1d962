"""The one way of timing, shared with the peers' process."""

import time
from collections.abc import Callable
from typing import Any


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    """The answer, and the least time of the calls that fit in a third of a second."""
    best, until = float("inf"), time.perf_counter() + 0.3
    while True:
        start = time.perf_counter()
        answer = work()
        best = min(best, (now := time.perf_counter()) - start)
        if now > until:
            return answer, best
