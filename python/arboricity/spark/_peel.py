"""Peeling in rounds, after Barenboim and Elkin: all vertices up to some degree go at once.

An edge is owned by its end of lesser degree, which puts its edges into the forests 0, 1, 2, ...
That orientation has no cycle. The vertices go up to the last degree at which none owns more edges
than a threshold. While the threshold is a lower bound, an answer for the rest is one for the graph.
One shuffle by owner numbers the edges and merges their repeats, so a dropped edge needs no other.
For the densest set the threshold is a density, rounded down. A set that dense loses nothing with a
vertex that has at most so many edges in it, so the rest still holds a densest set.

A round has to drop a fixed share of the edges that are too many for one process, so all rounds
together handle a bounded multiple of the input. Where one would not, core numbers take the place of
the degrees, and that survey serves for every threshold. Without them, if no threshold below t drops
an eighth, the vertices of degree t or more span over 7t/15 edges each. So t stays below 15/7 of the
bound.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as sql

from ._census import Census
from ._cores import core_numbers
from ._scores import Cluster, Scores, each_end, toward
from ._witness import Bound, Kind, Witness, shown

_PATIENCE = 16
"""A round is worthwhile if so many like it would make the rest fit."""
_RAISED_PATIENCE = 8
"""The same for a round that raises the threshold, which should not have to do so again at once."""


@dataclass(frozen=True)
class Peeled:
    """The edges that are left, and those that each round has dropped, with their answers."""

    rest: DataFrame
    rest_count: int
    dropped: tuple[DataFrame, ...] = ()
    value: int = 0
    """The most edges that one vertex has dropped."""


class _Cut(NamedTuple):
    """The edges up to a level: how many they are, and the most that one vertex owns."""

    level: int = 0
    edges: int = 0
    value: int = 0


@dataclass(frozen=True)
class _Survey:
    """The distinct edges that are left, with their `level` and `forest`, and the cuts in order."""

    ranked: DataFrame
    cuts: list[_Cut]
    scores: Scores

    @property
    def is_final(self) -> bool:
        """Whether the levels are core numbers, which stay as they are when lower ones go."""
        return self.scores.has_places

    def beyond(self, cut: _Cut) -> _Survey:
        cuts = [own._replace(edges=own.edges - cut.edges) for own in self.cuts if own > cut]
        return _Survey(
            self.ranked.where(self.ranked.level > cut.level), [_Cut(), *cuts], self.scores
        )

    def within(self, threshold: int) -> _Cut:
        return max(cut for cut in self.cuts if cut.value <= threshold)

    def threshold_for(self, wanted: int) -> int:
        return min(cut.value for cut in self.cuts if cut.edges >= wanted)


class Peeler:
    """Peels one graph, and holds the best witness so far."""

    def __init__(
        self, cluster: Cluster, census: Census, kind: Kind, report: Callable[[str], None]
    ) -> None:
        """Make the first round, whose degrees still count the repeats."""
        self._cluster, self._kind, self._report = cluster, kind, report
        self.witness = Witness.empty(census.degrees)
        survey = self._take_survey(census.rows, census.degrees)
        self.edge_count = survey.cuts[-1].edges
        self._upper: Bound = survey.cuts[-1].value
        self.peeled = Peeled(census.rows, self.edge_count)
        self._known: _Survey | None = None
        self._drop(survey, self._threshold)

    def run(self, below: Bound = 0) -> bool:
        """Peel until the rest fits one process, and say whether it does.

        Where the bound stalls, the threshold may rise, as long as it stays `below` a known answer.
        """
        self._upper = min(self._upper, below or self._upper)
        while (excess := self.peeled.rest_count - self._cluster.max_local_edges) > 0:
            survey = self._known or self._survey_rest(excess)
            threshold = self._threshold
            if self._is_stalled(survey, excess):
                wanted = excess if survey.is_final else -(-excess // _RAISED_PATIENCE)
                threshold = survey.threshold_for(wanted)
                if threshold >= below:
                    self._known = survey
                    return False
            self._drop(survey, threshold)
        return True

    def offer(self, scores: Scores, edge_counts: dict[int, int]) -> None:
        """Take the best of these sets as the witness, if it is better."""
        self.witness = self.witness.or_denser(self._kind, scores, edge_counts)

    @property
    def _threshold(self) -> int:
        return max(self.peeled.value, int(self.witness.bound))

    def _is_stalled(self, survey: _Survey, excess: int) -> bool:
        return survey.within(self._threshold).edges * _PATIENCE < excess

    def _survey_rest(self, excess: int) -> _Survey:
        rest = self.peeled.rest
        survey = self._take_survey(rest, self._cluster.tally(rest.select(each_end())))
        if self._is_stalled(survey, excess):
            self._report(f"the rounds stall; one task peels {self.peeled.rest_count:,} edges")
            if cores := core_numbers(self._cluster, rest, survey.scores):
                return self._take_survey(rest, cores)
            self._report("no task has room for that")
        return survey

    def _take_survey(self, edges: DataFrame, degrees: Scores) -> _Survey:
        ranked = self._cluster.scratch.keep(_numbered(degrees.rank(edges)))
        levels = ranked.groupBy("level").agg(sql.count("*"), sql.max("forest") + 1).collect()
        self.offer(degrees, {level: count for level, count, _ in levels})
        cuts = [_Cut()]
        for level, count, value in sorted(levels):
            cuts.append(_Cut(level, cuts[-1].edges + count, max(cuts[-1].value, value)))
        return _Survey(ranked, cuts, degrees)

    def _drop(self, survey: _Survey, threshold: int) -> None:
        ranked, cut, before = survey.ranked, survey.within(threshold), self.peeled
        is_forests = self._kind == "forests"
        answer = ["source", "target", "forest"] if is_forests else toward(ranked.is_source)
        self.peeled = Peeled(
            ranked.where(ranked.level > cut.level).select("source", "target"),
            before.rest_count - cut.edges,
            (*before.dropped, ranked.where(ranked.level <= cut.level).select(*answer)),
            max(before.value, cut.value),
        )
        self._known = survey.beyond(cut) if survey.is_final else None
        self._upper = min(self._upper, max(before.value, survey.cuts[-1].value))
        self._report(
            f"round {len(self.peeled.dropped)}: {self.peeled.rest_count:,} edges left, "
            f"bounds {shown(self.witness.bound)} to {shown(self._upper)}"
        )


def _numbered(ranked: DataFrame) -> DataFrame:
    """One row for each edge, with its place among those of its owner as its `forest`."""
    arcs = ranked.select(*toward(ranked.is_source), "level", "is_source")
    owned = Window.partitionBy("target").orderBy("source")
    arcs = arcs.withColumns(
        {"forest": sql.dense_rank().over(owned) - 1, "before": sql.lag("source").over(owned)}
    )
    firsts = arcs.where(~arcs.before.eqNullSafe(arcs.source))
    return firsts.select(*toward(arcs.is_source), "level", "is_source", "forest")
