"""What one task may take: edges, and threads."""

from __future__ import annotations

from pyspark import TaskContext

from .. import _native

DEFAULT_LOCAL_EDGES = 50_000_000
MOST_LOCAL_EDGES = 2**30 - 1
"""With two new ends each, so many edges reach the native limit on vertices."""


def local_limit(max_local_edges: int) -> int:
    """The most edges that a task is given."""
    if isinstance(max_local_edges, bool) or not hasattr(max_local_edges, "__index__"):
        raise TypeError(f"max_local_edges must be a whole number, not {max_local_edges!r}")
    if max_local_edges < 1:
        raise ValueError(f"max_local_edges must be at least 1, not {max_local_edges}")
    return min(int(max_local_edges), MOST_LOCAL_EDGES)


def task_job() -> _native.Job:
    """Native work on as many threads as Spark has granted this task."""
    task = TaskContext.get()
    return _native.Job(None, task.cpus() if task else None, None)
