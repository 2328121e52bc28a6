"""Writes Parquet folders so that a failed run leaves the old ones."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from itertools import permutations

from pyspark.sql import DataFrame

from ._storage import Place


def require_apart(outputs: Sequence[Place], source: Place, files: Sequence[str]) -> None:
    """Refuse outputs that lie in each other or in the `source`, or hold one of its `files`."""
    for one, other in permutations([*outputs, source], 2):
        if one.holds([str(other)]):
            raise ValueError(f"{one} and {other} overlap; each output needs a place of its own")
    for output in outputs:
        if output.holds(files):
            raise ValueError(f"{output} is part of the input; each output needs a place of its own")


def require_free(output: Place, may_overwrite: bool) -> None:
    """Refuse an output that would cost the user a file."""
    if output.exists() and not may_overwrite:
        raise ValueError(f"{output} exists; pass --overwrite to replace it")
    if output.exists() and not output.child("_SUCCESS").exists():
        raise ValueError(f"{output} exists and is no output of Spark, so it is not replaced")


def write_all(tables: Sequence[tuple[Place, DataFrame]], may_overwrite: bool) -> None:
    """Write each table beside its place, and once the last is whole move in all or none."""
    with ExitStack() as tidy:
        drafts = []
        for place, frame in tables:
            folder = place.parent().temporary_folder()
            tidy.callback(folder.remove)
            drafts.append((folder.child("new"), place))
            frame.write.parquet(str(folder.child("new")))
        for _, place in drafts:
            require_free(place, may_overwrite)
        # Not into the temporary folder, which would take an old output with it in a crash.
        olds = [(place, place.parent().new_child()) for _, place in drafts if place.exists()]
        _move_all([*olds, *drafts])
        for _, old in olds:
            old.remove()


def _move_all(moves: Sequence[tuple[Place, Place]]) -> None:
    with ExitStack() as undo:
        for start, goal in moves:
            start.move_to(goal)
            undo.callback(goal.move_to, start)
        undo.pop_all()
