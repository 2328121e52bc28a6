"""Forests and orientations. The options that all share are described under `forests`."""

from __future__ import annotations

from typing import Literal

from ._graph import GraphLike, as_graph
from ._inputs import Columns
from ._progress import running
from ._results import Degree, Forests, Orientation, turned

ForestMethod = Literal["exact", "scheme", "near-exact", "greedy", "gabow-westermann", "planar"]
OrientMethod = Literal["exact", "scheme", "greedy", "asahiro", "egalitarian", "planar"]


def forests(
    graph: GraphLike,
    *,
    method: ForestMethod | None = None,
    epsilon: float | None = None,
    time_limit: float | None = None,
    columns: Columns = None,
    multi: bool | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Forests:
    """Split the edges into the fewest forests.

    Args:
        graph: pairs, an edge array, an adjacency matrix, a pandas, Polars or Arrow table, a list
            of records, a NetworkX, igraph or rustworkx graph, a path, or a `Graph`.
        method: exact by default.
        epsilon: the scheme's accuracy, above 0. It selects the scheme.
        time_limit: seconds after which the best valid result so far is finished and returned.
        columns: the names of the two ends in a table or file; by default they are found.
        multi: whether repeated edges are parallel edges; by default only in a multigraph object.
        threads: all cores by default. The result does not depend on it.
        progress: show a bar on standard error.

    >>> forests([(0, 1), (1, 2), (2, 0)])
    Forests(value=2, lower_bound=2, optimal=True, method='exact')
    """
    with running(time_limit, threads, progress) as job:
        built = as_graph(graph, columns, multi, threads)
        return Forests(built, *built._core.forests(method, epsilon, job), stopped=job.stopped)


def arboricity(
    graph: GraphLike,
    *,
    columns: Columns = None,
    multi: bool | None = None,
    threads: int | None = None,
) -> int:
    """The fewest forests that hold the edges.

    >>> from itertools import combinations
    >>> arboricity(combinations(range(7), 2))
    4
    """
    return forests(graph, columns=columns, multi=multi, threads=threads).value


def orient(
    graph: GraphLike,
    *,
    method: OrientMethod | None = None,
    epsilon: float | None = None,
    minimize: Degree = "in",
    time_limit: float | None = None,
    columns: Columns = None,
    multi: bool | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Orientation:
    """Direct the edges so that the largest indegree is smallest. Options as for `forests`.

    With `minimize="out"` it is the largest outdegree. The method "egalitarian" evens out the
    smaller degrees too: sorted downward, they are lexicographically smallest.

    >>> orient([(0, 1), (1, 2), (2, 0)]).indegrees.tolist()
    [1, 1, 1]
    """
    turn = turned(minimize)
    with running(time_limit, threads, progress) as job:
        built = as_graph(graph, columns, multi, threads)
        found = built._core.orient(method, epsilon, job)
    proof, reversed_ = found[:5], found[5] ^ turn
    return Orientation(built, *proof, reversed_, stopped=job.stopped, minimize=minimize)
