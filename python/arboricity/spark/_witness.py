"""Lower bounds from nested vertex sets: for each level, the vertices with at least that score."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from pyspark.sql import DataFrame

from ._scores import Scores

Kind = Literal["forests", "orientation"]


@dataclass(frozen=True)
class Witness:
    """A column `vertex`, the size of the subgraph on it, and the bound that this proves."""

    frame: DataFrame
    vertices: int = 0
    edges: int = 0
    bound: int = 0

    @staticmethod
    def empty(scores: Scores) -> Witness:
        """The set that proves nothing."""
        return Witness(scores.frame.select("vertex").limit(0))

    def or_denser(self, kind: Kind, scores: Scores, edge_counts: dict[int, int]) -> Witness:
        """This, or the best of the sets of `scores`, given how many edges have each level."""
        best, level, vertices, edges = (self.vertices, self.edges, self.bound), None, 0, 0
        for score in sorted(scores.counts, reverse=True):
            vertices, edges = vertices + scores.counts[score], edges + edge_counts.get(score, 0)
            bound = edges and -(-edges // (vertices - (kind == "forests")))
            if bound > best[2]:
                best, level = (vertices, edges, bound), score
        if level is None:
            return self
        return Witness(scores.frame.where(scores.frame.score >= level).select("vertex"), *best)
