"""Warnings and errors in the caller's terms."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable
from itertools import islice


def warn(text: str) -> None:
    """Raise a `UserWarning` that points at the nearest line outside the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(f"{__package__}."):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, stacklevel=level)


def some(items: Iterable[object]) -> str:
    """The first few items, for a message."""
    shown = [repr(item) for item in islice(items, 13)]
    return ", ".join(shown[:12] + ["..."] * len(shown[12:])) or "none"
