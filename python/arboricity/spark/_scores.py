"""Tables with a score for each vertex, such as its degree, and edges ranked by them."""

from __future__ import annotations

from dataclasses import dataclass

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.types import StringType

from ._scratch import Scratch

_MOST_BROADCAST = 1 << 26
"""In bytes, at 8 for each cell, and the text of the labels."""


@dataclass(frozen=True)
class Scores:
    """A whole `score` for each `vertex`."""

    frame: DataFrame
    counts: dict[int, int]
    """How many vertices have each score. Scores with a sum of s take O(√s) values."""
    is_small: bool
    """Whether each process may hold all of it."""

    @property
    def has_places(self) -> bool:
        """Whether a column `place` orders the vertices of equal score, and not their labels."""
        return "place" in self.frame.columns

    @property
    def vertex_count(self) -> int:
        """How many vertices have a score."""
        return sum(self.counts.values())

    @property
    def total(self) -> int:
        """The sum of the scores."""
        return sum(score * count for score, count in self.counts.items())

    def attach(self, edges: DataFrame) -> DataFrame:
        """The edges among the scored vertices, with `source_score`, `target_score` and so on."""
        table = sql.broadcast(self.frame) if self.is_small else self.frame
        for end in ("source", "target"):
            names = (end if name == "vertex" else f"{end}_{name}" for name in table.columns)
            edges = edges.join(table.toDF(*names), end)
        return edges

    def rank(self, edges: DataFrame) -> DataFrame:
        """The edges among the scored vertices, each with its lesser score as its `level`.

        `is_source` says which end has that score, or of two with it which comes first.
        """
        edges, tie = self.attach(edges), "_place" if self.has_places else ""
        own, other = edges.source_score, edges.target_score
        is_source = (own < other) | (
            (own == other) & (edges[f"source{tie}"] < edges[f"target{tie}"])
        )
        level = sql.least(own, other)
        return edges.select("source", "target", level.alias("level"), is_source.alias("is_source"))


@dataclass(frozen=True)
class Cluster:
    """Where a run keeps its tables, and how much one process may hold."""

    scratch: Scratch
    max_local_edges: int

    def tally(self, vertices: DataFrame) -> Scores:
        """How often each `vertex` is listed."""
        counts = vertices.groupBy("vertex").agg(sql.count("*").alias("score"))
        return self.measure(self.scratch.keep(counts))

    def measure(self, frame: DataFrame) -> Scores:
        """The scores in a kept table."""
        is_text = isinstance(frame.schema["vertex"].dataType, StringType)
        size = 8 * len(frame.columns) + (sql.octet_length("vertex") if is_text else sql.lit(0))
        levels = frame.groupBy("score").agg(sql.count("*"), sql.sum(size)).collect()
        counts = {score: count for score, count, _ in levels}
        is_few = sum(counts.values()) <= self.max_local_edges
        return Scores(frame, counts, is_few and sum(row[2] for row in levels) <= _MOST_BROADCAST)


def each_end() -> Column:
    """A row with a `vertex` for each of an edge's two ends."""
    return sql.explode(sql.array("source", "target")).alias("vertex")


def toward(is_source: Column) -> list[Column]:
    """The two ends, turned so that the source comes second where this holds."""
    return [
        sql.when(is_source, sql.col("target")).otherwise(sql.col("source")).alias("source"),
        sql.when(is_source, sql.col("source")).otherwise(sql.col("target")).alias("target"),
    ]
