"""Exact answers from the native solver on the executors, for all edges or for random parts of them.

Each part gets forests of its own. Random parts of a dense core are dense in the same place, so
the sum of their answers is close to the optimum, and the vertices that most of their witnesses hold
are a witness for the whole.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import isqrt

import numpy as np
import pyarrow as pa
from pyarrow import compute
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as sql
from pyspark.sql import types as kinds

from .. import _native
from .._base.arrays import Ids
from ._executor import task_job
from ._scores import Cluster, Scores, each_end, toward
from ._shares import FINE, largest_load, split
from ._witness import Bound, Kind


@dataclass(frozen=True)
class Solved:
    """An answer for some edges, and the sets that may prove it."""

    frame: DataFrame
    value: Bound
    parts: int
    votes: Scores
    """In how many of the parts' witnesses each vertex is."""
    edge_counts: dict[int, int]
    """How many edges have each number of votes at their lesser end."""
    whole: int
    """For a density, the sum of an edge's shares."""


def solve_parts(cluster: Cluster, edges: DataFrame, count: int, kind: Kind) -> Solved:
    """Solve so many `edges` in as few parts as fit. With one, the answer is optimal."""

    def solve(table: pa.Table) -> pa.Table:
        return _solve(kind, table)

    parts = _split(edges, count, cluster.max_local_edges)
    schema = kinds.StructType(parts.select("source", "target", "part").schema.fields)
    schema = schema.add("answer", "long").add("in_witness", "boolean").add("whole", "long")
    solved = cluster.scratch.keep(parts.groupBy("part").applyInArrow(solve, schema))

    sizes = solved.groupBy("part").agg(
        (sql.max("answer") + 1).alias("size"),
        sql.count_if("in_witness").alias("inside"),
        sql.max("whole").alias("whole"),
    )
    totals = sizes.agg(sql.count("*"), sql.sum("size"), sql.sum("inside"), sql.max("whole"))
    part_count, value, inside, whole = (total or 0 for total in totals.collect()[0])
    votes = cluster.tally(solved.where("in_witness").select("part", each_end()).distinct())
    if part_count > 1:
        levels = votes.rank(solved.select("source", "target")).groupBy("level").count()
        edge_counts = {row.level: row["count"] for row in levels.collect()}
    else:
        edge_counts = {1: inside}
    if kind == "forests":
        frame = _forests(solved, sizes, part_count)
    elif kind == "densest":
        whole = whole if part_count == 1 else FINE
        share = solved.answer if part_count == 1 else sql.expr(f"answer * {FINE} div whole")
        frame = split(solved, share, whole)
        value = largest_load(frame, whole)
    else:
        frame = solved.select(toward(solved.answer == 1))
        value = frame.groupBy("target").count().agg(sql.max("count")).collect()[0][0] or 0
    return Solved(frame, value, part_count, votes, edge_counts, whole)


def _split(edges: DataFrame, count: int, most: int) -> DataFrame:
    """The edges with a `part`, of which none has more than the `most`."""
    if count <= most:
        return edges.withColumn("part", sql.lit(0).cast("long"))
    # Buckets are four standard deviations short of full. One that overflows all the same is cut.
    buckets = -(-count // max(most - 4 * isqrt(most), (most + 1) // 2))
    key = sql.xxhash64(sql.least("source", "target"), sql.greatest("source", "target"))
    hashed = edges.withColumns({"key": key, "bucket": sql.pmod(key, buckets)})
    place = sql.row_number().over(Window.partitionBy("bucket").orderBy("key")) - 1
    part = sql.floor(place / most) * buckets + hashed.bucket
    return hashed.select("source", "target", part.alias("part"))


def _solve(kind: Kind, table: pa.Table) -> pa.Table:
    """On an executor: each edge's forest, or its source's share of a `whole`, and the witness."""
    count, ends = _numbered(table)
    # The order of a shuffle is by chance, and the answer should not be.
    order = np.argsort(np.sort(ends, axis=1).view(np.uint64).ravel())
    job = task_job()
    graph = _native.Graph(count, ends[order], False, job)
    parts = _native.solve(graph, {"goal": kind}, str, job).parts()
    [found], [witness], whole = parts["solution"], parts["proof"], 1
    if kind == "densest":
        # Here the set is the solution, and the shares are the proof.
        witness, found, whole = found, witness[:, 0], int(witness[0].sum())
    answer, inside = np.empty(len(ends), dtype=np.int64), np.zeros(count, dtype=bool)
    answer[order], inside[witness] = found, True
    table = table.append_column("answer", pa.array(answer))
    table = table.append_column("in_witness", pa.array(inside[ends].all(axis=1)))
    return table.append_column("whole", pa.repeat(whole, len(ends)))


def _numbered(table: pa.Table) -> tuple[int, Ids]:
    """How many labels the `source` and `target` have, and the ends of each row by their rank."""
    cells = pa.chunked_array(table["source"].chunks + table["target"].chunks)
    if pa.types.is_string(cells.type):
        # The distinct labels may take more than 2 GB.
        cells = cells.cast(pa.large_string())
    encoded = cells.dictionary_encode().combine_chunks()
    ranks = compute.rank(encoded.dictionary).to_numpy().astype(np.uint32) - 1
    ends = ranks[encoded.indices.to_numpy()].reshape(2, -1)
    return len(ranks), np.ascontiguousarray(ends.T)


def _forests(solved: DataFrame, sizes: DataFrame, count: int) -> DataFrame:
    """The forests of each part, numbered on from those of the parts before."""
    if count <= 1:
        return solved.select("source", "target", solved.answer.alias("forest"))
    first = sql.sum("size").over(Window.partitionBy(sql.lit(0)).orderBy("part")) - sizes["size"]
    joined = solved.join(sizes.select("part", first.alias("first")), "part")
    return joined.select("source", "target", (joined["first"] + joined.answer).alias("forest"))
