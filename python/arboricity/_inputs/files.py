"""A graph file, and how to read it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import NamedTuple

from .. import _native
from .._base.messages import in_keywords
from .reading import Options


class File(NamedTuple):
    """Graph `number` of the file at `path`, or its only one, as read with these `flags`."""

    path: str
    flags: Options
    number: int | None = None

    def only(self, threads: int | None) -> _native.Loaded:
        """The graph."""
        job = _native.Job(None, threads, None)
        with in_keywords():
            return _native.Reader(self.path, {**self.flags, "graph": self.number}, job).only(job)

    def all(self, threads: int | None) -> Iterator[_native.Loaded]:
        """Opens the file at once, and reads a graph for each step."""
        job = _native.Job(None, threads, None)
        with in_keywords():
            reader = _native.Reader(self.path, {**self.flags, "may_be_empty": True}, job)

        def graphs() -> Iterator[_native.Loaded]:
            with in_keywords():
                while batch := reader.take(job):
                    yield from batch

        return graphs()

    def is_at(self, path: str | os.PathLike[str]) -> bool:
        """Whether `path` leads to this file."""
        try:
            return os.path.samefile(self.path, path)  # noqa: PTH121
        except OSError:
            return False
