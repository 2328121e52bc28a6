"""A graph file, and how to read it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from .. import _native
from .._messages import warn


class File(NamedTuple):
    """Graph `number` of the file at `path`, or its only one, as read with these `flags`."""

    path: str
    flags: dict[str, object]
    number: int | None = None

    def only(self, threads: int | None) -> _native.Loaded:
        """The file's one graph."""
        job = _native.Job(None, threads, None)
        return self._reported(_native.Reader(self.path, self.flags, job).only(job))

    def all(self, threads: int | None) -> Iterator[_native.Loaded]:
        """Opens the file at once, and reads a graph for each step."""
        job = _native.Job(None, threads, None)
        reader = _native.Reader(self.path, {**self.flags, "may_be_empty": True}, job)

        def graphs() -> Iterator[_native.Loaded]:
            while batch := reader.take(job):
                yield from map(self._reported, batch)

        return graphs()

    def again(self, weight: str, threads: int | None) -> _native.Loaded:
        """The same graph, with the weights of this name."""
        file = self._replace(flags={**self.flags, "weight": weight})
        if self.number is None:
            return file.only(threads)
        for loaded in islice(file.all(threads), self.number, None):
            return loaded
        raise ValueError(f"{self.path} has changed since it was read")

    def is_at(self, path: str | os.PathLike[str]) -> bool:
        """Whether `path` leads to this file."""
        try:
            return os.path.samefile(self.path, path)  # noqa: PTH121
        except OSError:
            return False

    def _reported(self, loaded: _native.Loaded) -> _native.Loaded:
        for doubt in loaded.doubts:
            warn(f"{self.path}: {doubt}")
        return loaded


def file_of(path: str | os.PathLike[str], **flags: object) -> File:
    """The file with these flags of the reader, and the others at their defaults."""
    unset = dict.fromkeys(["format", "multiplicity", "header", "member", "sheet", "weight"])
    off = dict.fromkeys(["bipartite", "numeric_ids", "may_be_empty"], False)
    return File(os.fspath(path), {**unset, **off, **flags})
