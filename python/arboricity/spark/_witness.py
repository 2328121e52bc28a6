"""Lower bounds from nested vertex sets: for each level, the vertices with at least that score."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from pyspark.sql import DataFrame

from ._scores import Scores

Kind = Literal["forests", "orientation", "densest"]
Bound = int | Fraction
"""A number of forests, an indegree or a density."""


def shown(bound: Bound) -> str:
    """For a message."""
    return f"{int(bound):,}" if bound.denominator == 1 else f"{float(bound):,.4f}"


@dataclass(frozen=True)
class Witness:
    """A column `vertex`, the size of the subgraph on it, and the bound that this proves."""

    frame: DataFrame
    vertices: int = 0
    edges: int = 0
    bound: Bound = 0

    @staticmethod
    def empty(scores: Scores) -> Witness:
        """The set that proves nothing."""
        return Witness(scores.frame.select("vertex").limit(0))

    def or_denser(self, kind: Kind, scores: Scores, edge_counts: dict[int, int]) -> Witness:
        """This, or the best of the sets of `scores`, given how many edges have each level."""
        best, level, vertices, edges = (self.vertices, self.edges, self.bound), None, 0, 0
        for score in sorted(scores.counts, reverse=True):
            vertices, edges = vertices + scores.counts[score], edges + edge_counts.get(score, 0)
            bound = edges and _proved(kind, edges, vertices)
            if bound > best[2]:
                best, level = (vertices, edges, bound), score
        if level is None:
            return self
        return Witness(scores.frame.where(scores.frame.score >= level).select("vertex"), *best)


def _proved(kind: Kind, edges: int, vertices: int) -> Bound:
    if kind == "densest":
        return Fraction(edges, vertices)
    return -(-edges // (vertices - (kind == "forests")))
