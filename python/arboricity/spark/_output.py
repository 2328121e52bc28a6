"""Writes Parquet folders so that a failed run leaves the old ones."""

from __future__ import annotations

import uuid
from collections.abc import Sequence
from itertools import permutations

from pyspark.sql import DataFrame

from ._storage import Place


def require_free(outputs: Sequence[Place], source: Place, may_overwrite: bool) -> None:
    """Refuse, before any work, the outputs that would cost the user a file."""
    for one, other in permutations([*outputs, source], 2):
        if one.holds(other):
            raise ValueError(f"{one} and {other} overlap; each output needs a place of its own")
    for output in filter(Place.exists, outputs):
        if not may_overwrite:
            raise ValueError(f"{output} exists; pass --overwrite to replace it")
        if not output.child("_SUCCESS").exists():
            raise ValueError(f"{output} exists and is no output of Spark, so it is not replaced")


def write_all(tables: Sequence[tuple[Place, DataFrame]]) -> None:
    """Write each table beside its place, and move them all in once the last is whole."""
    drafts = [_beside(place, "new") for place, _ in tables]
    try:
        for draft, (_, frame) in zip(drafts, tables, strict=True):
            frame.write.parquet(str(draft))
        for draft, (place, _) in zip(drafts, tables, strict=True):
            _replace(place, draft)
    finally:
        for draft in drafts:
            draft.remove()


def _beside(place: Place, role: str) -> Place:
    return place.parent().child(f"arboricity-{role}-{uuid.uuid4().hex}")


def _replace(place: Place, draft: Place) -> None:
    if not place.exists():
        return draft.move_to(place)
    old = _beside(place, "old")
    place.move_to(old)
    try:
        draft.move_to(place)
    except BaseException:
        old.move_to(place)
        raise
    return old.remove()
