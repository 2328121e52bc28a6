"""The first pass over the input: its vertices, and the rows that are no edges."""

from __future__ import annotations

from dataclasses import dataclass

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

from ._ends import id_type, named
from ._scores import Cluster, Scores, each_end


@dataclass(frozen=True)
class Census:
    """The rows that are edges, with their repeats, and how many of them each vertex has."""

    rows: DataFrame
    degrees: Scores
    loops: int
    nulls: int

    @property
    def row_count(self) -> int:
        """How many the `rows` are."""
        return self.degrees.total // 2


def take_census(cluster: Cluster, table: DataFrame, ends: tuple[str, str]) -> Census:
    """Count the `table`. A vertex that has only loops has the degree 0."""
    kind = id_type(*(table.schema[name] for name in ends))
    rows = table.select([named(name).cast(kind) for name in ends]).toDF("source", "target")
    is_edge = rows.source != rows.target
    listed = rows.select(each_end(), is_edge.alias("is_edge"))
    # Both ends of a row with a null count for the vertex null.
    vertex = sql.when(listed.is_edge.isNotNull(), listed.vertex).alias("vertex")
    counts = listed.groupBy(vertex).agg(
        sql.count_if("is_edge").alias("score"), sql.count("*").alias("ends")
    )
    counts = cluster.scratch.keep(counts)
    is_null = counts.vertex.isNull()
    others = counts.groupBy(is_null).agg(sql.sum(counts.ends - counts.score))
    left_out = {is_null: count // 2 for is_null, count in others.collect()}
    degrees = cluster.measure(counts.where(~is_null).drop("ends"))
    return Census(rows.where(is_edge), degrees, left_out.get(False, 0), left_out.get(True, 0))
