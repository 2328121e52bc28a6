"""Many graphs as one, in which each part has vertices of its own."""

from __future__ import annotations

from collections.abc import Hashable
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._base.arrays import NO_VERTEX, Ids, Labels, as_ends, counts, objects
from .._inputs.ids import as_array
from .._inputs.loaded import is_missing
from .._inputs.tables import Table
from .._inputs.vertices import spelled


class Parts(NamedTuple):
    """The parts of a graph. `name` is the column that tells them apart, or "batch"."""

    name: Hashable
    keys: Labels
    part_of: Ids
    """The part of each vertex."""
    labels: Labels | None = None
    """Where parts may share labels, each of those once."""
    origins: Ids | None = None
    """Which of them each vertex has."""
    jobs: int = 0
    """How many of the first labels are those of jobs."""

    def of_rows(self, table: Table) -> NDArray[np.int64]:
        """The part of each row of a table that has the column, or -1."""
        keys, codes = numbered(table.values(table.position(self.name)))
        known = {_text(key): part for part, key in enumerate(self.keys.tolist())}
        return np.array([known.get(_text(key), -1) for key in keys.tolist()], np.int64)[codes]

    def find(self, origins: Ids, parts: NDArray[np.int64]) -> Ids:
        """The vertices that have these labels in these `parts`, or else `NO_VERTEX`."""
        assert self.origins is not None
        own = np.append(self.part_of.astype(np.int64) << 32 | self.origins, 2**63 - 1)
        order, wanted = np.argsort(own, kind="stable"), parts << 32 | origins
        found = order[np.searchsorted(own[order], wanted)]
        return np.where(own[found] == wanted, found, NO_VERTEX).astype(np.uint32)


def _text(key: Hashable) -> str:
    return "" if is_missing(key) else spelled(key)


def numbered(cells: NDArray[Any]) -> tuple[Labels, Ids]:
    """The values that occur, in their order of appearance, and the number of each cell."""
    starts = np.arange(len(cells))
    if cells.dtype != object:
        starts = np.flatnonzero(
            np.diff(cells, prepend=np.nan if cells.dtype.kind == "f" else ~cells[:1])
        )
    listed = cells[starts].tolist()
    if any(map(is_missing, set(listed))):
        listed = [None if is_missing(cell) else cell for cell in listed]
    index = dict(zip(dict.fromkeys(listed), count()))
    codes = np.fromiter(map(index.__getitem__, listed), np.uint32, len(listed))
    return objects(index), codes.repeat(np.diff(starts, append=len(cells)))


def of_batch(batch: Any) -> Parts:
    """The parts by the `batch` of each vertex."""
    keys, part_of = np.unique(counts(as_array(batch), "batch"), return_inverse=True)
    return Parts("batch", keys.astype(np.int64), part_of.astype(np.uint32))


def separated(
    name: Hashable, cells: NDArray[Any], rows: Ids, labels: Labels, threads: int | None
) -> tuple[Parts, Ids]:
    """The parts by the `cells` of a column, and the `rows` on their vertices."""
    is_edge, rows = rows[:, 0] != NO_VERTEX, rows.copy()
    places = slice(None) if is_edge.all() else is_edge
    keys, codes = numbered(cells[places])
    job = _native.Job(None, threads, None)
    rows[places], origins, part_of = _native.separate(as_ends(rows[places]), codes, len(keys), job)
    return Parts(name, keys, part_of, labels, origins), rows
