"""The questions. The options that all share are described under `forests`."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypedDict, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._answers.assignment import Assignment, Overfull
from ._answers.batch import Batch
from ._answers.edges import (
    Backbone,
    Capacitated,
    CheapestTrees,
    Directions,
    Forests,
    Orientation,
    Packing,
    WeightedOrientation,
)
from ._answers.groups import Groups
from ._answers.result import Degree, plain, result
from ._answers.sparsity import Rigidity, Sparse
from ._answers.start import start
from ._answers.vertices import Densest, DensestBy, FractionalArboricity, Layers, Peeling
from ._base.arrays import count, counts
from ._base.progress import running
from ._graphs.graph import Graph, GraphLike, as_graph
from ._graphs.members import memberships
from ._graphs.values import amounts, capacities, machine_capacities, with_weights
from ._inputs.reading import Keywords, Reading, Weight, filters, gives_weights, options_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

ForestMethod = Literal["exact", "scheme", "near-exact", "greedy", "gabow-westermann", "planar"]
OrientMethod = Literal["exact", "scheme", "greedy", "asahiro", "egalitarian", "planar"]
Conversion = Literal[
    "surplus", "four-thirds", "three-halves", "five-thirds", "double", "gabow-westermann"
]


class Search(Reading, total=False):
    """The keywords of every search."""

    time_limit: float | None
    threads: int | None
    progress: bool
    start: object


class Members(Search, total=False):
    """With the keywords for a table in which each row is a job or a set."""

    choices: Sequence[Hashable] | None
    job: Hashable


class Grouping(TypedDict, total=False):
    """The keywords that say how dense groups are measured. `groups` describes them."""

    discount: Literal["log"] | None
    vertex_weight: ArrayLike | Mapping[Any, float] | None
    vertex_size: ArrayLike | Mapping[Any, float] | None
    around: Hashable | Iterable[Hashable] | None
    hops: int | None
    triangles: bool
    sets: bool


class Grouped(Members, Grouping, total=False):
    """All those."""


def _grouping(graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
    """What the library takes for those keywords."""
    for name, known in (("discount", ["log"]), ("remove", ["vertices", "edges"])):
        if given.get(name, known[0]) not in known:
            raise ValueError(f"{name} takes {' or '.join(map(repr, known))}, not {given[name]!r}")
    seeds = given.get("around", [])
    if "hops" in given and "around" not in given:
        raise ValueError("hops= goes with around=")
    is_one = isinstance(seeds, str) or not isinstance(seeds, Iterable)
    shared, parts = graph._shared(), graph._parts
    weights = amounts(shared, given.get("vertex_weight"), "vertex_weight", 0.0)
    sizes = amounts(shared, given.get("vertex_size"), "vertex_size", 1.0)
    seeds = shared._meant([seeds] if is_one else seeds, "around")
    if parts is not None:
        origins = np.arange(len(graph.vertices)) if parts.origins is None else parts.origins
        weights, sizes = (own[origins] if len(own) else own for own in (weights, sizes))
        wanted, seeds = len(set(seeds.tolist())), np.flatnonzero(np.isin(origins, seeds))
        found = np.bincount(parts.part_of[seeds], minlength=len(parts.keys))
        if (found < (wanted if parts.origins is not None else min(wanted, 1))).any():
            key = parts.keys[found.argmin()]
            raise ValueError(f"around: a seed is no vertex where {parts.name} is {key!r}")
    return {
        "removes_edges": given.get("remove") == "edges",
        "is_discounted": "discount" in given,
        "vertex_weights": weights,
        "vertex_sizes": sizes,
        "seeds": seeds.tolist(),
        "hops": count(given.get("hops", 1), "hops"),
    }


def _ask_for_groups(
    data: GraphLike, keywords: Mapping[str, Any], weight: Weight, **question: Any
) -> Any:
    """Groups; or without a `k` the densest set, which is a plain one unless keywords refine it."""
    rest, names = dict(keywords), ("remove", *Grouping.__optional_keys__)
    given = {key: own for key in names if (own := rest.pop(key, None)) is not None}
    counted = [noun for noun in ("set", "triangle") if given.pop(f"{noun}s", False)]
    if len(counted) > 1:
        raise ValueError("sets= and triangles= rule each other out")
    if not (given or counted or "k" in question):
        return _ask("densest", data, rest, weight, **question)
    question |= {"counted": [*counted, "edge"][0], "grouping": given}
    return _ask("groups" if "k" in question else "dense-set", data, rest, weight, **question)


def _ask(
    goal: str, data: GraphLike, keywords: Mapping[str, Any], weight: Weight, **question: Any
) -> Any:
    """The result for a `goal`, which the parameters of the `question` and the weights refine."""
    reading = {**keywords, "weight": weight}
    limit, threads, progress, earlier = (
        reading.pop(key, None) for key in ("time_limit", "threads", "progress", "start")
    )
    noun = "job" if goal == "assignment" else question.get("counted")
    has_members, has_k = noun in ("job", "set"), question.get("k") is not None
    options = {} if has_members else options_of(reading)
    if has_k:
        question["k"] = count(question["k"], "k")
    # An orientation takes the weights of a `Graph` only when it is asked to.
    is_weighted = _native.takes_weights(goal, has_k) and (
        goal != "orientation" or gives_weights(options)
    )
    if (
        goal in ("forests", "trees")
        and not has_k
        and gives_weights(options)
        and not filters(options)
    ):
        raise ValueError(f"weight needs k, the number of {goal}")
    with running(limit, threads, bool(progress)) as job:
        if has_members:
            graph = memberships(data, str(noun), reading, threads)
        elif is_weighted:
            graph, question["weights"], question["weight_name"] = with_weights(
                data, weight, reading, threads, goal == "trees"
            )
        else:
            graph = as_graph(data, reading, threads)
        if goal == "capacities":
            question["capacities"] = capacities(graph, question["capacities"])
        elif goal == "assignment" and "capacities" in question:
            question["capacities"] = machine_capacities(graph, *question["capacities"])
        if "grouping" in question:
            question["grouping"] = _grouping(graph, question["grouping"])
        asked = {"goal": goal, "loops": sorted(graph._loops), **question}
        if earlier is not None:
            asked["start"] = start(graph, asked, earlier, job)
        if (parts := graph._parts) is not None:
            names: list[Any] = [
                graph._name,
                lambda part: f"where {parts.name} is {parts.keys[part]!r}",
            ]
            each = _native.Answers(graph._core, (parts.part_of, len(parts.keys)), asked, names, job)
            return Batch(graph, question, each)
        answer = _native.solve(graph._core, asked, lambda v: repr(graph._name(v)), job)
    return result(graph, plain(answer, question))


@overload
def forests(
    graph: GraphLike,
    *,
    method: ForestMethod | None = ...,
    epsilon: float | None = ...,
    weight: Weight = ...,
    **options: Unpack[Search],
) -> Forests: ...
@overload
def forests(
    graph: GraphLike, *, k: int, weight: Weight = ..., **options: Unpack[Search]
) -> Backbone: ...
def forests(
    graph: GraphLike,
    *,
    k: int | None = None,
    weight: Weight = None,
    method: ForestMethod | None = None,
    epsilon: float | None = None,
    **options: Unpack[Search],
) -> Any:
    """Split the edges into the fewest forests, or keep the most that `k` forests hold.

    Args:
        graph: pairs, an edge array, an adjacency matrix, a pandas, Polars or Arrow table, a list
            of records, a NetworkX, igraph or rustworkx graph, a path, or a `Graph`.
        k: the number of forests to fill, which gives a `Backbone`.
        weight: the name of a column or attribute, a mapping from pairs of labels, or an array with
            a number for each row or each edge. With `k`, the most weight is kept.
        method: exact by default.
        epsilon: the scheme's accuracy, above 0. It selects the scheme.
        time_limit: seconds after which the best valid result so far is finished and returned.
        threads: all cores by default. The result does not depend on it.
        progress: show a bar on standard error.
        start: an earlier result or its file, of which little is to move; also for `orient` and
            `assign`.
        options: also the keywords of `Graph`, such as `columns`, `multi` or `repeats`. With `by`
            or `batch` the result is a `Batch`.

    >>> forests([(0, 1), (1, 2), (2, 0)])
    Forests(value=2, lower_bound=2, optimal=True, method='exact')
    >>> forests([(0, 1), (1, 2), (2, 0)], k=1, weight=[4, 1, 2])
    Backbone(value=1, covered_edges=2, weight=6.0, optimal=True)
    """
    return _ask("forests", graph, options, weight, k=k, method=method, epsilon=epsilon)


def arboricity(graph: GraphLike, *, threads: int | None = None, **reading: Unpack[Keywords]) -> int:
    """The fewest forests that hold the edges.

    >>> from itertools import combinations
    >>> arboricity(combinations(range(7), 2))
    4
    """
    return forests(as_graph(graph, reading, threads), threads=threads).value


@overload
def orient(
    graph: GraphLike,
    *,
    method: OrientMethod | None = ...,
    epsilon: float | None = ...,
    minimize: Degree = ...,
    **options: Unpack[Search],
) -> Orientation: ...
@overload
def orient(
    graph: GraphLike, *, weight: Weight, minimize: Degree = ..., **options: Unpack[Search]
) -> WeightedOrientation: ...
def orient(
    graph: GraphLike,
    *,
    weight: Weight = None,
    method: OrientMethod | None = None,
    epsilon: float | None = None,
    minimize: Degree = "in",
    **options: Unpack[Search],
) -> Any:
    """Direct the edges so that the largest indegree is smallest.

    With `minimize="out"` it is the largest outdegree. The method "egalitarian" evens out the
    smaller degrees too: sorted downward, they are lexicographically smallest. With `weight`, no
    vertex receives more than twice the weight that it must.

    >>> orient([(0, 1), (1, 2), (2, 0)]).indegrees.tolist()
    [1, 1, 1]
    """
    return _ask(
        "orientation", graph, options, weight, method=method, epsilon=epsilon, minimize=minimize
    )


def orient_weighted(
    graph: GraphLike,
    weights: Weight = None,
    *,
    weight: Weight = None,
    minimize: Degree = "in",
    **options: Unpack[Search],
) -> WeightedOrientation:
    """`orient` by `weights`, which are found if they are not named.

    >>> orient_weighted([(0, 1), (1, 2)], [2.5, 1]).value
    2.5
    """
    options["weighted"] = True
    return orient(
        graph, weight=weight if weights is None else weights, minimize=minimize, **options
    )


def orient_within(
    graph: GraphLike,
    capacity: ArrayLike | Mapping[Any, int],
    *,
    weight: Weight = None,
    minimize: Degree = "in",
    **options: Unpack[Search],
) -> Capacitated:
    """Direct the edges so that no indegree exceeds its vertex's capacity, or show why not.

    `capacity` is one number, a mapping or a pandas Series by label, or an array in the order of
    `Graph.vertices`. With `minimize="out"` it limits the outdegree.

    >>> orient_within([("a", "b")], {"a": 1, "b": 0}).orientation.edges.tolist()
    [['b', 'a']]
    """
    found: Capacitated = _ask(
        "capacities", graph, options, weight, capacities=capacity, minimize=minimize
    )
    return found


@overload
def pack(
    graph: GraphLike, *, k: int | None = ..., trees: int | None = ..., **options: Unpack[Search]
) -> Packing: ...
@overload
def pack(
    graph: GraphLike,
    *,
    k: int | None = ...,
    trees: int | None = ...,
    weight: Weight,
    **options: Unpack[Search],
) -> CheapestTrees | Packing: ...
def pack(
    graph: GraphLike,
    *,
    k: int | None = None,
    trees: int | None = None,
    weight: Weight = None,
    **options: Unpack[Search],
) -> Any:
    """The most edge-disjoint spanning trees, up to `k` of them. `trees` is another name for `k`.

    With `weight` they are the cheapest. Where there are fewer than `k`, the result is a `Packing`
    that shows why.

    >>> from itertools import combinations
    >>> pack(combinations(range(6), 2))
    Packing(value=3, upper_bound=3, optimal=True)
    """
    if k is not None and trees is not None:
        raise TypeError("k and trees are one argument")
    return _ask("trees", graph, options, weight, k=k if trees is None else trees)


def densest(
    graph: GraphLike,
    *,
    weight: Weight = None,
    epsilon: float | None = None,
    **options: Unpack[Grouped],
) -> Densest | DensestBy:
    """The set with the most edges per vertex, or one within a factor 1 + `epsilon` of that.

    With `weight` it has the most weight per vertex. Whole and decimal weights count exactly.
    It also takes the keywords of `groups`, such as `around` and `triangles`.

    >>> densest([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (3, 4)])
    Densest(value=5/4, upper_bound=5/4, optimal=True, vertices=4)
    >>> densest([("a", "b"), ("b", "c")], weight=[0.3, 0.1]).value
    Fraction(3, 20)
    """
    found: Densest | DensestBy = _ask_for_groups(graph, options, weight, epsilon=epsilon)
    return found


def groups(
    graph: GraphLike,
    top: int = 10,
    *,
    weight: Weight = None,
    remove: Literal["vertices", "edges"] | None = None,
    **options: Unpack[Grouped],
) -> Groups:
    """Up to `top` connected groups: the densest, then the densest of what is left, and so on.

    Args:
        remove: what is taken out with a group. With "edges", groups may share vertices.
        discount: with "log", an edge of a two-mode graph weighs 1 / ln(5 + the degree of its
            second end), times its own weight.
        vertex_weight, vertex_size: what a vertex adds to the weight of a group (0) and to its size
            (1), as a mapping or a pandas Series by label, or a number for each vertex.
        around, hops: the vertices that every group holds, and the most steps from those (1).
        triangles: count triangles, and not edges.
        sets: the graph is a hypergraph, in any form that `assign` takes.

    >>> found = groups([(0, 1), (1, 2), (2, 0), (3, 4)], top=5)
    >>> [(group.vertices.tolist(), str(group.value)) for group in found]
    [([0, 1, 2], '1'), ([3, 4], '1/2')]
    """
    keywords = {**options, "remove": remove}
    found: Groups = _ask_for_groups(graph, keywords, weight, k=count(top, "top"))
    return found


def assign(
    jobs: object,
    *,
    copies: int = 1,
    capacity: int | Mapping[Any, int] | None = None,
    default_capacity: int | None = None,
    **options: Unpack[Members],
) -> Assignment | Overfull:
    """Give each job one of its machines, or so many `copies`, with the most even loads.

    Args:
        jobs: a mapping from each job to its machines; a list of lists or an (m, d) array, with a
            row for each job; a table with a job and a machine on each row (`columns`), or with a
            column for each choice (`choices`, and perhaps `job`); or a path.
        capacity: one limit for all machines, or a mapping or a pandas Series by label.
        default_capacity: the limit of the machines that it lacks.

    >>> found = assign({"a": ["x", "y"], "b": ["x"], "c": ["x", "y", "z"]})
    >>> found.to_dict(), found.value
    ({'a': 'y', 'b': 'x', 'c': 'z'}, 1)
    """
    limits = (capacity, default_capacity)
    question = {} if capacity is None and default_capacity is None else {"capacities": limits}
    found: Assignment | Overfull = _ask(
        "assignment", jobs, options, None, k=count(copies, "copies"), **question
    )
    return found


def sparse(
    graph: GraphLike,
    k: int,
    l: int,  # noqa: E741
    *,
    weight: Weight = None,
    **options: Unpack[Search],
) -> Sparse:
    """A largest set of edges of which no X vertices that have some have more than `k`·X - `l`.

    `l` is from 0 to 2`k` - 1. With `weight` it is the heaviest such set. In a multigraph, loops are
    edges where `l` is less than `k`.

    >>> found = sparse([("a", "b")] * 7 + [("b", "c")] * 5, 6, 6, multi=True)
    >>> found, found.components
    (Sparse(rank=11, freedom=1, optimal=True), [['a', 'b']])
    """
    keywords = {**options, "loops": count(l, "l") < count(k, "k") or None}
    found: Sparse = _ask("sparse", graph, keywords, weight, k=k, l=count(l, "l"))
    return found


def rigid(graph: GraphLike, *, weight: Weight = None, **options: Unpack[Search]) -> Rigidity:
    """`sparse` for k = 2 and l = 3: which parts of generic bars and joints in the plane are rigid.

    >>> found = rigid([(0, 1), (1, 2), (2, 0), (2, 3)])
    >>> found, found.components
    (Rigidity(rigid=False, rank=4, freedom=1, optimal=True), [[0, 1, 2], [2, 3]])
    """
    found: Rigidity = _ask("rigid", graph, options, weight)
    return found


def fractional_arboricity(
    graph: GraphLike, *, weight: Weight = None, **options: Unpack[Search]
) -> FractionalArboricity:
    """The set with the most edges per vertex less one. The ceiling of that is the arboricity.

    >>> fractional_arboricity([(0, 1), (1, 2), (2, 0)]).value
    Fraction(3, 2)
    """
    found: FractionalArboricity = _ask("fractional-arboricity", graph, options, weight)
    return found


def layers(
    graph: GraphLike, *, weight: Weight = None, sets: bool = False, **options: Unpack[Members]
) -> Layers:
    """The density of every vertex, in edges or by their `weight`.

    The densest set is layer 0. Each later layer is the densest set of the rest, where an edge to
    an earlier layer stays with its other end. With `sets` the graph is a hypergraph.

    >>> found = layers([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (3, 4), (5, 6)])
    >>> found.layer.tolist(), [str(density) for density in found.densities]
    ([0, 0, 0, 0, 1, 2, 2], ['5/4', '1', '1/2'])
    """
    found: Layers = _ask("layers", graph, options, weight, counted="set" if sets else "edge")
    return found


def peeling(graph: GraphLike, *, weight: Weight = None, **options: Unpack[Search]) -> Peeling:
    """A degeneracy order, in linear time.

    >>> peeling([(0, 1), (1, 2), (2, 0), (2, 3)])
    Peeling(degeneracy=2)
    """
    found: Peeling = _ask("peeling", graph, options, weight)
    return found


def convert(
    graph: GraphLike,
    pseudoforest: ArrayLike | None = None,
    *,
    method: Conversion = "surplus",
    minimize: Degree = "in",
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Forests:
    """Forests from an orientation, or from a graph and the `pseudoforest` of each kept edge.

    The orientation is a result of `orient`, or edges that are read as (source, target),
    of which `minimize` names the small degree.

    >>> convert([(0, 1), (1, 2), (2, 0)], method="double").value
    2
    """
    if isinstance(graph, Directions):
        given = graph
    else:
        built = as_graph(graph, reading, threads)
        given = Directions(
            graph=built, reversed=np.zeros(built._core.edge_count(), bool), minimize=minimize
        )
    classes = given.pseudoforest if pseudoforest is None else counts(pseudoforest, "pseudoforest")
    answer = _native.construct(
        given.graph._core, method, classes, _native.Job(time_limit, threads, None)
    )
    found: Forests = result(given.graph, plain(answer, {}))
    return found


def two_linear_forests(
    graph: GraphLike, *, threads: int | None = None, **reading: Unpack[Keywords]
) -> Forests:
    """Split a simple graph of maximum degree 3 into at most two forests whose trees are paths.

    >>> two_linear_forests([(0, 1), (0, 2), (0, 3)]).value
    2
    """
    built, job = as_graph(graph, reading, threads), _native.Job(None, threads, None)
    answer = _native.construct(built._core, "two-linear-forests", None, job)
    found: Forests = result(built, plain(answer, {}))
    return found
