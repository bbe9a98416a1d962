"""A progress bar for long work. It appears only once a command has switched it on, and after a second."""

import time
from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import contextmanager
from typing import Any, TypeVar

T = TypeVar("T")

PATIENCE = 1.0  # seconds
_bars: list[Any] = []
_since: float | None = None


@contextmanager
def shown() -> Iterator[None]:
    global _since
    _since = time.monotonic()
    try:
        yield
    finally:
        _since = None


@contextmanager
def counting(what: str, total: int | None) -> Iterator[Callable[[], None]]:
    """Gives what to call after each step. A bar inside another is not drawn."""
    done, drawn, bar = 0, 0.0, None

    def step() -> None:
        nonlocal done, drawn, bar
        done += 1
        if _since is not None and (now := time.monotonic()) > max(_since + PATIENCE, drawn + 0.1):
            if not _bars:
                from rich.console import Console
                from rich.progress import Progress

                _bars.append(bar := Progress(console=Console(stderr=True), transient=True, redirect_stdout=False))
                bar.add_task(what, total=total)
                bar.start()
            if bar:
                bar.update(bar.task_ids[0], completed=done)
            drawn = now

    try:
        yield step
    finally:
        if bar:
            _bars.pop().stop()


def track(items: Iterable[T], what: str) -> Iterable[T]:
    def tracked() -> Iterator[T]:
        with counting(what, len(items) if isinstance(items, Sized) else None) as step:
            for item in items:
                yield item
                step()

    return items if _since is None else tracked()
