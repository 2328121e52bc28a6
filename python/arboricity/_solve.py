"""Forests and orientations. The options that all share are described under `forests`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, overload

from . import _native
from ._arrays import count
from ._backbone import Backbone
from ._graph import GraphLike, as_graph
from ._inputs.reading import Keywords, Reading, Weight, filters, gives_weights, options_of
from ._progress import running
from ._results import Degree, Forests, Orientation, turned
from ._values import with_weights

if TYPE_CHECKING:
    from typing_extensions import Unpack

ForestMethod = Literal["exact", "scheme", "near-exact", "greedy", "gabow-westermann", "planar"]
OrientMethod = Literal["exact", "scheme", "greedy", "asahiro", "egalitarian", "planar"]


@overload
def forests(
    graph: GraphLike,
    *,
    method: ForestMethod | None = ...,
    epsilon: float | None = ...,
    time_limit: float | None = ...,
    threads: int | None = ...,
    progress: bool = ...,
    **reading: Unpack[Reading],
) -> Forests: ...
@overload
def forests(
    graph: GraphLike,
    *,
    k: int,
    weight: Weight = ...,
    time_limit: float | None = ...,
    threads: int | None = ...,
    progress: bool = ...,
    **reading: Unpack[Reading],
) -> Backbone: ...
def forests(
    graph: GraphLike,
    *,
    k: int | None = None,
    weight: Weight = None,
    method: ForestMethod | None = None,
    epsilon: float | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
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
        threads: all cores by default. The result does not depend on it.
        progress: show a bar on standard error.
        reading: the keywords of `Graph`, such as `columns`, `multi` or `repeats`.

    >>> forests([(0, 1), (1, 2), (2, 0)])
    Forests(value=2, lower_bound=2, optimal=True, method='exact')
    >>> forests([(0, 1), (1, 2), (2, 0)], k=1, weight=[4, 1, 2])
    Backbone(value=1, covered_edges=2, weight=6.0, optimal=True)
    """
    options = options_of({**reading, "weight": weight})
    if k is None and gives_weights(options) and not filters(options):
        raise ValueError("weight needs k, the number of forests to fill")
    if k is not None and (method not in (None, "exact") or epsilon is not None):
        raise ValueError("k belongs to the method 'exact'")
    with running(time_limit, threads, progress) as job:
        if k is None:
            built = as_graph(graph, options, threads)
            return Forests(built, *built._core.forests(method, epsilon, job), stopped=job.stopped)
        built, weights, name = with_weights(graph, weight, reading, threads)
        found = _native.heaviest_forests(built._core, count(k, "k"), weights, job)
    return Backbone(built, k, *found, weights=weights, weight_name=name, stopped=job.stopped)


def arboricity(
    graph: GraphLike,
    *,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> int:
    """The fewest forests that hold the edges.

    >>> from itertools import combinations
    >>> arboricity(combinations(range(7), 2))
    4
    """
    return forests(as_graph(graph, reading, threads), threads=threads).value


def orient(
    graph: GraphLike,
    *,
    method: OrientMethod | None = None,
    epsilon: float | None = None,
    minimize: Degree = "in",
    time_limit: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Keywords],
) -> Orientation:
    """Direct the edges so that the largest indegree is smallest. Options as for `forests`.

    With `minimize="out"` it is the largest outdegree. The method "egalitarian" evens out the
    smaller degrees too: sorted downward, they are lexicographically smallest.

    >>> orient([(0, 1), (1, 2), (2, 0)]).indegrees.tolist()
    [1, 1, 1]
    """
    turn = turned(minimize)
    with running(time_limit, threads, progress) as job:
        built = as_graph(graph, reading, threads)
        found = built._core.orient(method, epsilon, job)
    proof, reversed_ = found[:5], found[5] ^ turn
    return Orientation(built, *proof, reversed_, stopped=job.stopped, minimize=minimize)
