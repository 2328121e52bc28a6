"""Checks a result with the library's checker, which shares no code with the solvers."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import singledispatch
from typing import Any

import numpy as np

from ._graph import Graph, GraphLike, as_graph
from ._inputs import Ids
from ._loads import Capacitated, WeightedOrientation
from ._native import Checker, Job, Rejected
from ._questions import Densest, FractionalArboricity, Packing
from ._results import Directions, Forests, Orientation


@dataclass(frozen=True)
class Verdict:
    """What the checker found. It is true if the result is valid."""

    valid: bool
    optimal: bool = False
    """Whether the witness proves that no better result exists."""
    reason: str | None = None
    """Why the result is not valid."""

    def __bool__(self) -> bool:
        return self.valid


class _Audit:
    """A checker for `graph`, and the way from a result's vertices to the graph's."""

    def __init__(self, graph: Graph, threads: int | None) -> None:
        self.graph = graph
        self.check = Checker(graph._core, graph._name, Job(None, threads, None))

    def find(self, labels: Iterable[Hashable]) -> Ids:
        try:
            return self.graph._find(labels)
        except KeyError as error:
            raise Rejected(f"{error} is not a vertex of the graph") from None

    def vertices_of(self, source: Graph) -> Ids:
        return self.translate(source, np.arange(len(source.vertices), dtype=np.uint32))

    def translate(self, source: Graph, ids: Ids) -> Ids:
        if np.array_equal(source.vertices, self.graph.vertices):
            return np.ascontiguousarray(ids)
        return self.find(source.vertices[ids.ravel()].tolist()).reshape(ids.shape)


def _classes(numbers: Any) -> Ids:
    return np.unique(numbers, return_inverse=True)[1].astype(np.uint32)


@singledispatch
def _check(result: object, audit: _Audit) -> bool:
    """Whether a valid result is proved optimal. An invalid one raises `Rejected`."""
    raise TypeError(f"cannot verify a {type(result).__name__}")


@_check.register
def _(result: Forests, audit: _Audit) -> bool:
    rows = audit.translate(result.graph, result.graph._ends)
    witness = audit.translate(result.graph, result._witness)
    stated = (result.value, result.lower_bound)
    return audit.check.forests(rows, _classes(result.forest), witness, stated)


@_check.register
def _(result: Directions, audit: _Audit) -> bool:
    arcs = audit.translate(result.graph, result._arcs)
    return audit.check.orientation(arcs, audit.find(()), None)


@_check.register
def _(result: Orientation, audit: _Audit) -> bool:
    arcs = audit.translate(result.graph, result._arcs)
    witness = audit.translate(result.graph, result._witness)
    return audit.check.orientation(arcs, witness, (result.value, result.lower_bound))


@_check.register
def _(result: WeightedOrientation, audit: _Audit) -> bool:
    if result.weights is None:
        raise ValueError("the result does not hold its weights")
    arcs = audit.translate(result.graph, result._arcs)
    weights = np.ascontiguousarray(result.weights, dtype=np.float64)
    stated = (result.value, result.lower_bound)
    return audit.check.weighted_orientation(arcs, weights, audit.find(result.witness), stated)


@_check.register
def _(result: Capacitated, audit: _Audit) -> bool:
    if result.graph is None or result.capacities is None:
        raise ValueError("the result does not hold its graph and its capacities")
    capacities = np.zeros(len(audit.graph.vertices), dtype=np.uint32)
    capacities[audit.vertices_of(result.graph)] = result.capacities
    if result.feasible is False:
        stuck = audit.find(() if result.witness is None else result.witness)
        return audit.check.infeasible(stuck, capacities)
    if result.orientation is None:
        raise Rejected("the result has no orientation")
    if result.feasible is None:
        return _check(result.orientation, audit)
    arcs = audit.translate(result.orientation.graph, result.orientation._arcs)
    return audit.check.within_capacities(arcs, capacities)


@_check.register
def _(result: Densest, audit: _Audit) -> bool:
    vertices = audit.translate(result.graph, result._witness)
    rows = audit.translate(result.graph, result.graph._ends)
    return audit.check.densest(vertices, rows, result.shares, (result.value, result.upper_bound))


@_check.register
def _(result: FractionalArboricity, audit: _Audit) -> bool:
    vertices = audit.translate(result.graph, result._witness)
    return audit.check.fractional_arboricity(vertices, (result.value, result.upper_bound))


@_check.register
def _(result: Packing, audit: _Audit) -> bool:
    used = result.tree >= 0
    rows = audit.translate(result.graph, result.graph._ends[used])
    parts = np.column_stack([audit.vertices_of(result.graph), result.part]).astype(np.uint32)
    stated = (result.value, result.upper_bound)
    return audit.check.spanning_trees(rows, _classes(result.tree[used]), parts, stated)


def _check_rows(rows: Iterable[Any], witness: Iterable[Hashable], audit: _Audit) -> bool:
    table = [tuple(row) for row in rows]
    widths = {len(row) for row in table}
    if widths not in (set(), {2}, {3}):
        raise ValueError("rows must all be (source, target, forest), or all (source, target)")
    ends = audit.find(end for row in table for end in row[:2]).reshape(-1, 2)
    if widths == {3}:
        forest = _classes([row[2] for row in table])
        return audit.check.forests(ends, forest, audit.find(witness), None)
    return audit.check.orientation(ends, audit.find(witness), None)


def verify(
    graph: GraphLike,
    result: object,
    *,
    witness: Iterable[Hashable] | None = None,
    multi: bool | None = None,
    threads: int | None = None,
) -> Verdict:
    """Check a result of this package, or anyone's rows with an optional `witness`.

    Rows are (source, target, forest) for forests and (source, target) for an orientation.

    >>> triangle = [("a", "b"), ("b", "c"), ("c", "a")]
    >>> verify(triangle, [("a", "b", 0), ("b", "c", 0), ("c", "a", 1)], witness=["a", "b", "c"])
    Verdict(valid=True, optimal=True, reason=None)
    """
    source = getattr(result, "graph", None)
    if isinstance(source, Graph) and witness is not None:
        raise ValueError("witness= goes with rows; a result of this package has its own")
    if isinstance(source, Graph) and multi is None:
        multi = source.multi or None
    audit = _Audit(as_graph(graph, multi, threads), threads)
    try:
        if isinstance(result, Iterable):
            return Verdict(True, _check_rows(result, () if witness is None else witness, audit))
        return Verdict(True, _check(result, audit))
    except Rejected as rejection:
        return Verdict(False, reason=str(rejection))
