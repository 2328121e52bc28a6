"""Forests and orientations. The options that all share are described under `forests`."""

from __future__ import annotations

from typing import Literal, overload

from . import _native
from ._arrays import count
from ._backbone import Backbone
from ._graph import GraphLike, as_graph
from ._inputs import Columns
from ._progress import running
from ._results import Degree, Forests, Orientation, turned
from ._values import Weight, name_of, with_weights

ForestMethod = Literal["exact", "scheme", "near-exact", "greedy", "gabow-westermann", "planar"]
OrientMethod = Literal["exact", "scheme", "greedy", "asahiro", "egalitarian", "planar"]


@overload
def forests(
    graph: GraphLike,
    *,
    method: ForestMethod | None = ...,
    epsilon: float | None = ...,
    time_limit: float | None = ...,
    columns: Columns = ...,
    multi: bool | None = ...,
    threads: int | None = ...,
    progress: bool = ...,
) -> Forests: ...
@overload
def forests(
    graph: GraphLike,
    *,
    k: int,
    weight: Weight = ...,
    time_limit: float | None = ...,
    columns: Columns = ...,
    multi: bool | None = ...,
    threads: int | None = ...,
    progress: bool = ...,
) -> Backbone: ...
def forests(
    graph: GraphLike,
    *,
    k: int | None = None,
    weight: Weight = None,
    method: ForestMethod | None = None,
    epsilon: float | None = None,
    time_limit: float | None = None,
    columns: Columns = None,
    multi: bool | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Forests | Backbone:
    """Split the edges into the fewest forests, or keep the most that `k` forests hold.

    Args:
        graph: pairs, an edge array, an adjacency matrix, a pandas, Polars or Arrow table, a list
            of records, a NetworkX, igraph or rustworkx graph, a path, or a `Graph`.
        k: the number of forests to fill, which gives a `Backbone`.
        weight: with `k`, keep the most weight. It is given as for `orient_weighted`.
        method: exact by default.
        epsilon: the scheme's accuracy, above 0. It selects the scheme.
        time_limit: seconds after which the best valid result so far is finished and returned.
        columns: the names of the two ends in a table or file; by default they are found.
        multi: whether repeated edges are parallel edges; by default only in a multigraph object.
        threads: all cores by default. The result does not depend on it.
        progress: show a bar on standard error.

    >>> forests([(0, 1), (1, 2), (2, 0)])
    Forests(value=2, lower_bound=2, optimal=True, method='exact')
    >>> forests([(0, 1), (1, 2), (2, 0)], k=1, weight=[4, 1, 2])
    Backbone(value=1, covered_edges=2, weight=6.0, optimal=True)
    """
    if k is None and weight is not None:
        raise ValueError("weight needs k, the number of forests to fill")
    if k is not None and (method not in (None, "exact") or epsilon is not None):
        raise ValueError("k belongs to the method 'exact'")
    with running(time_limit, threads, progress) as job:
        built, weights = with_weights(graph, weight, columns, multi, threads)
        if k is None:
            return Forests(built, *built._core.forests(method, epsilon, job), stopped=job.stopped)
        found = _native.heaviest_forests(built._core, count(k, "k"), weights, job)
    return Backbone(
        built, k, *found, weights=weights, weight_name=name_of(weight), stopped=job.stopped
    )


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
