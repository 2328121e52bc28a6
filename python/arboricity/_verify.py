"""Checks a result with the library's checker, which shares no code with the solvers."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import singledispatch
from typing import TYPE_CHECKING, Any

import numpy as np

from ._annotate import ends_in
from ._arrays import counts
from ._audit import Audit, classes, require_stated
from ._backbone import Backbone, CheapestTrees
from ._density import Densest, FractionalArboricity, Layers, Scaled, exactly
from ._graph import Graph, GraphLike, as_graph, open_graph
from ._inputs.reading import (
    OF_FILES,
    OF_LABELS,
    OF_TABLES,
    OF_WEIGHTS,
    Keywords,
    Options,
    filters,
    options_of,
    without,
)
from ._inputs.sequences import as_records
from ._inputs.tables import as_table
from ._loads import Capacitated, WeightedOrientation
from ._native import Easel, Rejected
from ._pack import Packing
from ._peeling import Peeling
from ._results import Degree, Directions, Forests, Orientation, turned
from ._rows import check_rows, has_rows
from ._values import room

if TYPE_CHECKING:
    from typing_extensions import Unpack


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


@singledispatch
def _check(result: object, audit: Audit) -> bool:
    """Whether a valid result is proved optimal. An invalid one raises `Rejected`."""
    raise TypeError(f"cannot verify a {type(result).__name__}")


@_check.register
def _(result: Forests, audit: Audit) -> bool:
    rows = audit.translate(result.graph, result.graph._ends)
    witness = audit.translate(result.graph, result._witness)
    stated = (result.value, result.lower_bound)
    return audit.check.forests(rows, classes(result.forest), witness, stated)


@_check.register
def _(result: Directions, audit: Audit) -> bool:
    arcs = audit.translate(result.graph, result._to_owners)
    return audit.check.orientation(arcs, audit.find(()), None)


@_check.register
def _(result: Orientation, audit: Audit) -> bool:
    arcs = audit.translate(result.graph, result._to_owners)
    witness = audit.translate(result.graph, result._witness)
    is_even = result.method == "egalitarian" and not result.stopped
    stated = (result.value, result.lower_bound)
    return audit.check.orientation(arcs, witness, stated, egalitarian=is_even)


@_check.register
def _(result: WeightedOrientation, audit: Audit) -> bool:
    if result.weights is None:
        raise ValueError("the result does not hold its weights")
    arcs = audit.translate(result.graph, result._to_owners)
    weights = np.ascontiguousarray(result.weights, dtype=np.float64)
    stated = (result.value, result.lower_bound)
    return audit.check.weighted_orientation(arcs, weights, audit.find(result.witness), stated)


@_check.register
def _(result: Capacitated, audit: Audit) -> bool:
    if result.graph is None or result.capacities is None:
        raise ValueError("the result does not hold its graph and its capacities")
    capacities = np.zeros(len(audit.graph.vertices), dtype=np.uint32)
    capacities[audit.vertices_of(result.graph)] = result.capacities
    capacities, overfull = room(audit.graph, capacities)
    if result.feasible is False:
        stuck = audit.find(() if result.witness is None else result.witness)
        return bool(np.isin(stuck, overfull).any()) or audit.check.infeasible(stuck, capacities)
    if result.feasible and overfull.size:
        raise Rejected(f"the loops at {audit.graph._name(overfull[0])} exceed its capacity")
    if result.orientation is None:
        raise Rejected("the result has no orientation")
    if result.feasible is None:
        return _check(result.orientation, audit)
    arcs = audit.translate(result.orientation.graph, result.orientation._to_owners)
    return audit.check.within_capacities(arcs, capacities)


@_check.register
def _(result: Densest, audit: Audit) -> bool:
    vertices = audit.translate(result.graph, result._witness)
    rows = audit.translate(result.graph, result.graph._ends)
    if result.weights is None:
        shares = result.shares.astype(np.uint32, copy=False)
        return audit.check.densest(vertices, rows, shares, (result.value, result.upper_bound))
    wide = result.shares.astype(np.uint64, copy=False)
    return _confirmed(
        result, audit, *audit.check.weighted_densest(vertices, rows, wide, result.weights)
    )


@_check.register
def _(result: Layers, audit: Audit) -> bool:
    listed = np.column_stack([audit.vertices_of(result.graph), result.layer]).astype(np.uint32)
    rows = audit.translate(result.graph, result.graph._ends)
    shares = result.shares.astype(np.uint64, copy=False)
    found = audit.check.layers(
        (listed, result._densities), rows, shares, result.weights, not result.stopped
    )
    return _confirmed(result, audit, *found)


def _confirmed(
    result: Densest | Layers, audit: Audit, is_optimal: bool, bounds: tuple[Scaled, Scaled]
) -> bool:
    """Whether a result is optimal, if it states the `bounds` that the checker found."""
    audit.require_weights(result.graph, result.weights, result.weight_name)
    require_stated("value", result.value, exactly(bounds[0]))
    require_stated("bound", result.upper_bound, exactly(bounds[1]))
    return is_optimal


@_check.register
def _(result: FractionalArboricity, audit: Audit) -> bool:
    vertices = audit.translate(result.graph, result._witness)
    return audit.check.fractional_arboricity(vertices, (result.value, result.upper_bound))


@_check.register
def _(result: Packing, audit: Audit) -> bool:
    used = result.tree >= 0
    rows = audit.translate(result.graph, result.graph._ends[used])
    parts = np.column_stack([audit.vertices_of(result.graph), result.part]).astype(np.uint32)
    stated = (result.value, result.upper_bound)
    return audit.check.spanning_trees(rows, classes(result.tree[used]), parts, stated)


@_check.register
def _(result: Backbone, audit: Audit) -> bool:
    edges, used = audit.translate(result.graph, result.graph._ends), result.forest >= 0
    vertices, numbers = result.clumps.T
    clumps = np.column_stack([audit.translate(result.graph, vertices), numbers])
    forest = classes(result.forest[used])
    require_stated("value", result.value, len(np.unique(forest)))
    is_optimal = audit.check.backbone(
        (np.flatnonzero(used).astype(np.uint32), forest),
        (edges, result.weights),
        (result.k, isinstance(result, CheapestTrees)),
        clumps,
        (result.weight, result.weight_bound),
    )
    audit.require_weights(
        result.graph, result.weights, result.weight_name, isinstance(result, CheapestTrees)
    )
    return is_optimal


@_check.register
def _(result: Peeling, audit: Audit) -> bool:
    degrees, stated = counts(result.degrees, "degrees"), result.degeneracy
    return audit.check.peeling(audit.find(result.order), degrees, stated)


def confirm(result: object, graph: Graph, easel: Easel) -> None:
    """Have the checker see a result for its own graph, which puts its picture on the `easel`."""
    _check(result, Audit(graph, None, easel))


def _read_alike(data: GraphLike, result: Any, options: Options, threads: int | None) -> Graph:
    """The data, read as the graph of the `result` was where the caller does not say otherwise."""
    source, cheapest = result.graph, isinstance(result, CheapestTrees)
    file, known = source._file, source._reading
    if isinstance(data, Graph):
        known = {}
    elif not (isinstance(data, str | os.PathLike) and file is not None and file.is_at(data)):
        known = without(known, *OF_FILES, *OF_TABLES)
        table = as_table(data) or (as_records(data) if isinstance(data, list) else None)
        if table is not None and (columns := ends_in(table, source)) is not None:
            data, known = table.data, {**known, "columns": columns}
        elif type(data) is np.ndarray and file is None:
            known = source._reading
    if not filters(known):
        known = without(known, *OF_WEIGHTS)
    if any(options.get(name) for name in OF_LABELS):
        known = without(known, *OF_LABELS)
    # A multigraph with merged rows comes from arcs, which only the default merges again.
    if source._is_flattened or (source.multi and not source.duplicates_merged):
        known = {**known, "multi": source.multi}
    return open_graph(data, {**known, **options}, threads, cheapest)


def verify(
    graph: GraphLike,
    result: object,
    *,
    witness: Iterable[Hashable] | None = None,
    minimize: Degree = "in",
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Verdict:
    """Check a result of this package, or anyone's rows with an optional `witness`.

    Rows are (source, target, forest) for forests and (source, target) for an orientation, of
    which `minimize` names the small degree. A table of rows, or another library's graph, is checked
    by its column `forest`, `pseudoforest`, `tree` or `owner`, so that what `annotate` gives passes.

    >>> triangle = [("a", "b"), ("b", "c"), ("c", "a")]
    >>> verify(triangle, [("a", "b", 0), ("b", "c", 0), ("c", "a", 1)], witness=["a", "b", "c"])
    Verdict(valid=True, optimal=True, reason=None)
    """
    source = getattr(result, "graph", None)
    if isinstance(source, Graph) and witness is not None:
        raise ValueError("witness= goes with rows; a result of this package has its own")
    if isinstance(source, Graph):
        graph = _read_alike(graph, result, options_of(reading), threads)
    else:
        graph = as_graph(graph, reading, threads)
    audit = Audit(graph, threads)
    try:
        if not has_rows(result):
            return Verdict(True, _check(result, audit))
        proof = () if witness is None else witness
        return Verdict(True, check_rows(result, proof, turned(minimize), audit))
    except Rejected as rejection:
        return Verdict(False, reason=str(rejection))
