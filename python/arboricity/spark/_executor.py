"""Hands the edges of a task to native code."""

from __future__ import annotations

import numpy as np
import pyarrow as pa
from pyarrow import compute
from pyspark import TaskContext

from .. import _native
from .._arrays import Ids

DEFAULT_LOCAL_EDGES = 50_000_000
_MOST_LOCAL_EDGES = 2**30 - 1
"""With two new ends each, so many edges reach the native limit on vertices."""


def local_limit(max_local_edges: int) -> int:
    """The most edges that a task is given."""
    if isinstance(max_local_edges, bool) or not hasattr(max_local_edges, "__index__"):
        raise TypeError(f"max_local_edges must be a whole number, not {max_local_edges!r}")
    if max_local_edges < 1:
        raise ValueError(f"max_local_edges must be at least 1, not {max_local_edges}")
    return min(int(max_local_edges), _MOST_LOCAL_EDGES)


def numbered(table: pa.Table) -> tuple[int, Ids]:
    """How many labels the `source` and `target` have, and the ends of each row by their rank."""
    cells = pa.chunked_array(table["source"].chunks + table["target"].chunks)
    if pa.types.is_string(cells.type):
        # The distinct labels may take more than 2 GB.
        cells = cells.cast(pa.large_string())
    encoded = cells.dictionary_encode().combine_chunks()
    ranks = compute.rank(encoded.dictionary).to_numpy().astype(np.uint32) - 1
    ends = ranks[encoded.indices.to_numpy()].reshape(2, -1)
    return len(ranks), np.ascontiguousarray(ends.T)


def task_job() -> _native.Job:
    """Native work on as many threads as Spark has granted this task."""
    task = TaskContext.get()
    return _native.Job(None, task.cpus() if task else None, None)
