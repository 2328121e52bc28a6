"""Checks a result with the library's checker, which shares no code with the solvers."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import singledispatch
from math import ceil
from typing import Any

import numpy as np

from ._graph import Graph, GraphLike, as_graph
from ._inputs import Ids
from ._native import Checker, Job, Rejected
from ._questions import Densest, FractionalArboricity, Packing
from ._results import Forests, Orientation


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

    def density(self, vertices: Ids, *, forests: bool) -> Fraction:
        return Fraction(*self.check.density(vertices, forests))

    def translate(self, source: Graph, ids: Ids) -> Ids:
        if np.array_equal(source.vertices, self.graph.vertices):
            return np.ascontiguousarray(ids)
        return self.find(source.vertices[ids.ravel()].tolist()).reshape(ids.shape)


def _confirm(what: str, claimed: object, found: object) -> None:
    if claimed != found:
        raise Rejected(f"{what} is given as {claimed}, but is {found}")


def _classes(numbers: Any) -> Ids:
    return np.unique(numbers, return_inverse=True)[1].astype(np.uint32)


@singledispatch
def _optimal(result: object, audit: _Audit) -> bool:
    """Whether a valid result is proved optimal. An invalid one raises `Rejected`."""
    raise TypeError(f"cannot verify a {type(result).__name__}; for an orientation pass its .edges")


def _confirm_lower_bound(result: Forests | Orientation, audit: _Audit, *, forests: bool) -> None:
    witness = audit.translate(result.graph, result._witness)
    _confirm("the lower bound", result.lower_bound, ceil(audit.density(witness, forests=forests)))


@_optimal.register
def _(result: Forests, audit: _Audit) -> bool:
    rows = audit.translate(result.graph, result.graph._ends)
    _confirm("the value", result.value, audit.check.forests(rows, _classes(result.forest)))
    _confirm_lower_bound(result, audit, forests=True)
    return result.optimal


@_optimal.register
def _(result: Orientation, audit: _Audit) -> bool:
    arcs = audit.translate(result.graph, result._arcs)
    _confirm("the value", result.value, audit.check.orientation(arcs))
    _confirm_lower_bound(result, audit, forests=False)
    return result.optimal


@_optimal.register
def _(result: Densest, audit: _Audit) -> bool:
    vertices = audit.translate(result.graph, result._witness)
    _confirm("the density", result.value, audit.density(vertices, forests=False))
    rows = audit.translate(result.graph, result.graph._ends)
    load = Fraction(*audit.check.largest_load(rows, result.shares))
    _confirm("the upper bound", result.upper_bound, load)
    return result.optimal


@_optimal.register
def _(result: FractionalArboricity, audit: _Audit) -> bool:
    vertices = audit.translate(result.graph, result._witness)
    _confirm("the value", result.value, audit.density(vertices, forests=True))
    return False  # The upper bound has no certificate.


@_optimal.register
def _(result: Packing, audit: _Audit) -> bool:
    used = result.tree >= 0
    rows = audit.translate(result.graph, result.graph._ends[used])
    trees = audit.check.spanning_trees(rows, _classes(result.tree[used]))
    _confirm("the value", result.value, trees)
    part = np.zeros(len(audit.graph.vertices), dtype=np.uint32)
    part[audit.translate(result.graph, np.arange(len(result.part), dtype=np.uint32))] = result.part
    _confirm("the upper bound", result.upper_bound, audit.check.tree_bound(part))
    return result.optimal


def _rows_optimal(rows: Iterable[Any], witness: Iterable[Hashable], audit: _Audit) -> bool:
    table = [tuple(row) for row in rows]
    widths = {len(row) for row in table}
    if widths not in (set(), {2}, {3}):
        raise ValueError("rows must all be (source, target, forest), or all (source, target)")
    ends = audit.find(end for row in table for end in row[:2]).reshape(-1, 2)
    bound = ceil(audit.density(audit.find(witness), forests=widths == {3}))
    if widths == {3}:
        return audit.check.forests(ends, _classes([row[2] for row in table])) == bound
    return audit.check.orientation(ends) == bound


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
            return Verdict(True, _rows_optimal(result, () if witness is None else witness, audit))
        return Verdict(True, _optimal(result, audit))
    except Rejected as rejection:
        return Verdict(False, reason=str(rejection))
