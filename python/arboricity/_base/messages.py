"""Warnings and errors in the caller's terms."""

from __future__ import annotations

import inspect
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

_FLAG = re.compile(
    r"(?<![\w'-])--(?:(?P<switch>bipartite|one-mode|numeric-ids|text-ids|weighted|multi|header)\b"
    r"|(?P<off>no-header)|columns (?P<ends>\w+,\w+)|(?P<name>[a-z][a-z-]+)"
    r"(?: (?P<value>''|\d+|edgelist|edge-index|matrix|adjlist|sum|skip|point|comma|value)"
    r"(?![\w-]))?)"
)


def _keyword(flag: re.Match[str]) -> str:
    if flag["off"]:
        return "header=False"
    if flag["ends"]:
        return f"columns={tuple(flag['ends'].split(','))}"
    value = "True" if flag["switch"] else flag["value"] or ""
    shown = repr(value) if value.islower() else value
    return f"{(flag['switch'] or flag['name']).replace('-', '_')}={shown}"


def as_keywords(message: str) -> str:
    """A message of the reader, with Python's keywords in place of the command's flags.

    >>> as_keywords("pass --one-mode, --format matrix or --columns 1,2; --weight chooses")
    "pass one_mode=True, format='matrix' or columns=('1', '2'); weight= chooses"
    """
    return _FLAG.sub(_keyword, message)


@contextmanager
def in_keywords() -> Iterator[None]:
    """Reword the errors of the reader."""
    try:
        yield
    except ValueError as error:
        raise ValueError(as_keywords(str(error))) from None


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
