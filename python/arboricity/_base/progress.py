"""The settings of one call, and its progress bar."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from .._native import Job

_WIDTH = 24
_NO_BOUND = 2**32 - 1


class _Bar:
    """One line on standard error. It fills as the gap between the bounds closes."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._line = ""

    def show(self, phase: str, lower: int, upper: int) -> None:
        filled = _WIDTH * lower // upper if lower < upper else _WIDTH
        seconds = time.monotonic() - self._start
        bounds = f"bounds {lower} to {upper}, " if upper < _NO_BOUND else ""
        line = f"[{'#' * filled:<{_WIDTH}}] {phase}, {bounds}{seconds:.1f} s"
        if line != self._line:
            print(f"\r{line:<{len(self._line)}}", end="", file=sys.stderr, flush=True)
            self._line = line

    def close(self) -> None:
        if self._line:
            print(file=sys.stderr)


@contextmanager
def running(time_limit: float | None, threads: int | None, progress: bool) -> Iterator[Job]:
    """A job whose bar, if any, is closed however the call ends."""
    bar = _Bar()
    try:
        yield Job(time_limit, threads, bar.show if progress else None)
    finally:
        bar.close()
