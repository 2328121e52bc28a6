"""Core numbers from one task that keeps the edges on its disk, for cores that lie many rounds deep.

In a path or a grid each round frees only the next few vertices. No parallel method is known that
avoids this on every graph, since finding a core is P-complete. One task needs no rounds.
It holds a batch of edges at a time, and maps 16 bytes for each vertex from files.
"""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as sql

from .. import _native
from ._executor import MOST_LOCAL_EDGES
from ._scores import Cluster, Scores

_DISK_PER_EDGE = 128
"""In bytes: for the shuffle, the spills of its sort and the files here, with as much to spare."""
_BATCH = 1 << 16
_MOST_CORES = 10_000


def core_numbers(cluster: Cluster, edges: DataFrame, degrees: Scores) -> Scores | None:
    """Of each vertex, with its `place` in the order of peeling. None if that takes too much room.

    The `edges` are distinct, and each vertex of the `degrees` has one.
    """
    vertex_count, edge_count = degrees.vertex_count, degrees.total // 2
    if edge_count > MOST_LOCAL_EDGES or edge_count * _DISK_PER_EDGE > _free_disk(edges):
        return None
    number = sql.row_number().over(Window.partitionBy(sql.lit(0)).orderBy("vertex")) - 1
    numbers = cluster.scratch.keep(degrees.frame.select("vertex", number.cast("long").alias("id")))
    ends = replace(degrees, frame=numbers).attach(edges)
    ids = ends.source_id, ends.target_id
    both_ways = [sql.shiftleft(own, 32) + other for own, other in (ids, ids[::-1])]
    arcs = ends.select(sql.explode(sql.array(both_ways)).alias("arc"))

    def peel(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        # Without room for the files or their maps, there are no rows.
        with suppress(OSError), tempfile.TemporaryDirectory(dir=_task_folder()) as folder:
            yield from _peel(Path(folder), batches, vertex_count)

    in_order = arcs.repartition(1).sortWithinPartitions("arc")
    found = in_order.mapInArrow(peel, "id long, score long, place long")
    cores = cluster.measure(cluster.scratch.keep(numbers.join(found, "id").drop("id")))
    return cores if cores.vertex_count == vertex_count else None


def _task_folder() -> str:
    """On an executor: where Spark spills."""
    return os.environ.get("SPARK_LOCAL_DIRS", "").split(",")[0] or tempfile.gettempdir()


def _free_disk(frame: DataFrame) -> int:
    """The fewest free bytes that are seen by as many tasks as the cluster has cores."""

    def measure(_: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        yield pa.record_batch({"free": [shutil.disk_usage(_task_folder()).free]})

    # Spark splits a range among all cores.
    tasks = frame.sparkSession.range(_MOST_CORES)
    return int(tasks.mapInArrow(measure, "free long").agg(sql.min("free")).collect()[0][0])


def _peel(folder: Path, batches: Iterable[pa.RecordBatch], count: int) -> Iterator[pa.RecordBatch]:
    """On an executor: from the sorted arcs among `count` vertices to a row for each vertex."""
    starts = np.memmap(folder / "starts", np.uint32, "w+", shape=count + 1)
    state = np.memmap(folder / "state", np.uint32, "w+", shape=(3, count))
    with (folder / "lists").open("wb") as lists:
        for batch in batches:
            arcs = batch["arc"].to_numpy()
            owners, lengths = np.unique(arcs >> 32, return_counts=True)
            starts[owners + 1] = lists.tell() // 4 + lengths.cumsum()
            lists.write(arcs.astype(np.uint32).tobytes())
    _native.peel_file(folder / "lists", starts, state)
    cores, order, _ = state
    for first in range(0, count, _BATCH):
        ids = order[first : first + _BATCH]
        columns = {"id": ids, "score": cores[ids], "place": first + np.arange(len(ids))}
        yield pa.record_batch({name: cells.astype(np.int64) for name, cells in columns.items()})
