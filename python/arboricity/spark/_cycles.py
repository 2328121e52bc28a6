"""Looks for a cycle in would-be forests of any size.

A forest that fits one process goes to the native checker. A larger one first shrinks in rounds
that neither make nor lose a cycle: edges at leaves go, and each vertex whose coin shows tails is
contracted into a neighbour whose coin shows heads. A round takes a quarter of the vertices or more,
in expectation. A cycle that is contracted altogether leaves a loop.
"""

from __future__ import annotations

from itertools import count

import numpy as np
import pyarrow as pa
from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql

from .. import _native
from ._executor import task_job
from ._scratch import Scratch


def cyclic_forest(edges: DataFrame, largest: int, most: int, tables: Scratch) -> int | None:
    """A `forest` of the `edges` that has a cycle, if any. The `largest` has so many edges."""
    edges = edges.select("forest", "source", "target")
    for seed in count():
        if largest <= most:
            break
        large = edges.groupBy("forest").count().where(sql.col("count") > most).select("forest")
        marked = edges.join(large.withColumn("is_large", sql.lit(True)), "forest", "left")
        # Contraction makes parallel edges, which only a number of their own tells apart.
        marked = tables.keep(marked.withColumn("id", sql.monotonically_increasing_id()))
        small = marked.where(marked.is_large.isNull()).select(edges.columns)
        if (forest := _check_locally(small)) is not None:
            return forest
        edges = tables.keep(_shrunk(marked.where("is_large").drop("is_large"), seed, tables))
        for forest, *_ in edges.where(edges.source == edges.target).take(1):
            return int(forest)
        largest = edges.groupBy("forest").count().agg(sql.max("count")).collect()[0][0] or 0
    return _check_locally(edges)


def _shrunk(edges: DataFrame, seed: int, tables: Scratch) -> DataFrame:
    def is_heads(vertex: Column) -> Column:
        return sql.xxhash64(sql.lit(seed), vertex) < 0

    ends = edges.toDF("forest", "vertex", "other", "id")
    ends = ends.union(ends.select("forest", "other", "vertex", "id"))
    hook = sql.when(~is_heads(ends.vertex) & is_heads(ends.other), ends.id)
    inner = ends.groupBy("forest", "vertex").agg(
        sql.count("*").alias("degree"),
        sql.min(hook).alias("hook"),
        sql.coalesce(sql.min_by("other", hook), "vertex").alias("into"),
    )
    inner = tables.keep(inner.where(inner.degree > 1).drop("degree"))
    for end in ("source", "target"):
        edges = edges.join(inner.toDF("forest", end, "hook", "into"), ["forest", end])
        edges = edges.where(~edges.hook.eqNullSafe(edges.id))
        edges = edges.withColumn(end, edges.into).drop("hook", "into")
    return edges.select("forest", "source", "target")


def _check_locally(edges: DataFrame) -> int | None:
    cyclic = edges.groupBy("forest").applyInArrow(_if_cyclic, edges.select("forest").schema)
    forest: int | None = cyclic.agg(sql.min("forest")).collect()[0][0]
    return forest


def _if_cyclic(table: pa.Table) -> pa.Table:
    """On an executor: the number of the forest, if it has a cycle."""
    cells = pa.chunked_array(table["source"].chunks + table["target"].chunks)
    # As text, the distinct labels may take more than 2 GB.
    cells = cells.cast(pa.large_string()) if pa.types.is_string(cells.type) else cells
    numbers = cells.dictionary_encode().combine_chunks().indices.to_numpy()
    ends, job = np.ascontiguousarray(numbers.reshape(2, -1).T, dtype=np.uint32), task_job()
    graph = _native.Graph(int(ends.max()) + 1, ends, True, job)
    stated = {"question": {"goal": "forests"}, "solution": (ends[:, 0] * 0,), "proof": None}
    try:
        _native.accept(graph, stated, str, job)
    except _native.Rejected:
        return table.select(["forest"]).slice(0, 1)
    return table.select(["forest"]).slice(0, 0)
