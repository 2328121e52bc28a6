"""Checks a result with the library's checker, which shares no code with the solvers."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base.arrays import Floats, Ids
from .._graphs.graph import Graph, GraphLike, as_graph, open_graph
from .._graphs.members import memberships
from .._graphs.values import with_weights
from .._inputs.reading import (
    OF_FILES,
    OF_LABELS,
    OF_TABLES,
    OF_WEIGHTS,
    Keywords,
    Options,
    filters,
    gives_weights,
    options_of,
    without,
)
from .._inputs.sequences import as_records
from .._inputs.tables import as_table
from .._native import Rejected
from .annotate import ends_in
from .batch import Batch
from .result import Degree, Result
from .rows import Audit, check_rows, has_rows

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


def _check(result: Result, audit: Audit) -> bool:
    """Whether a valid result is proved optimal. It is checked on its own graph, if that is this."""
    source, graph = result.graph, audit.graph
    if graph is not source and not source._is_bare:
        is_same = np.array_equal(source.vertices, graph.vertices)
        ends = source._ends if is_same else audit.find(source.edges.ravel().tolist())
        if not source._keeps_loops:
            audit.check("orientation", ends)
        elif not np.array_equal(_sorted_rows(ends.reshape(-1, 2)), _sorted_rows(graph._ends)):
            raise Rejected("the result is for a graph with other edges")
        if result._SPANS and not is_same:
            audit.find(source.vertices.tolist())
            if len(graph.vertices) > len(source.vertices):
                raise Rejected("the graph has vertices that the result lacks")
        _require_weights(result, ends.reshape(-1, 2), audit)
    owners = graph.vertices[list(graph._loops)].tolist() if result._GOAL == "capacities" else []
    return result._confirm(Audit(source).find(owners).tolist(), audit.threads)


def _check_each(
    data: GraphLike, batch: Batch, reading: Mapping[str, Any], threads: int | None
) -> bool:
    """Whether all valid results are proved optimal. The data must have its rows in their order."""
    source = batch.graph
    known = {} if isinstance(data, Graph) else {**source._reading, **reading}
    read = (
        memberships(data, "job", known, threads)
        if source._jobs
        else open_graph(data, known, threads)
    )
    pairs = [(read._ends, source._ends), (read.vertices, source.vertices)]
    if not all(np.array_equal(*pair) for pair in pairs):
        raise Rejected("the result is for other graphs, or for their rows in another order")
    verdicts = [own._confirm(own.graph._loops, threads) for own in batch.values()]
    return all(verdicts)


def _require_members(
    data: GraphLike, source: Graph, reading: Mapping[str, Any], threads: int | None
) -> None:
    """The jobs or the sets must be those of the `source`, in any order."""
    known = {} if isinstance(data, Graph) else {**source._reading, **reading}
    own = memberships(data, "job", known, threads)
    given, found = ({(str(u), str(v)) for u, v in graph.edges.tolist()} for graph in (source, own))
    if given != found:
        raise Rejected(
            "{!r} has {!r} only in the result or in the data".format(*min(given ^ found))
        )


def _require_weights(result: Result, ends: Ids, audit: Audit) -> None:
    """Weights that the result has read from a column must be the graph's, if that has columns."""
    graph, reading, name = audit.graph, result.graph._reading, result.weight_name
    has_fields = graph._file is not None or graph._fields is not None
    is_read = name is not None or (gives_weights(reading) and "weight" not in reading)
    if result.weights is None or not is_read or not has_fields:
        return
    stated = _sorted_rows(ends, result.weights)
    shared = {key: reading.get(key) for key in ("repeats", "missing_weight", "decimal")}
    for rule in [shared["repeats"], *["first"] * (result.graph._kept_first and not graph.multi)]:
        wanted = {**shared, "repeats": rule, "weighted": True}
        own = with_weights(graph, name, wanted, audit.threads, result._GOAL.endswith("trees"))
        if own.weights is not None and np.array_equal(
            stated, _sorted_rows(own.graph._ends, own.weights)
        ):
            return
    raise Rejected(f"the result was found for other weights than the graph's {name or 'own'!r}")


def _sorted_rows(ends: Ids, *weights: Floats) -> Floats:
    rows: Floats = np.column_stack([np.sort(ends, axis=1), *weights])
    return rows[np.lexsort(rows.T)]


def _read_alike(data: GraphLike, result: Result, options: Options, threads: int | None) -> Graph:
    """The data, read as the graph of the `result` was where the caller does not say otherwise."""
    source, cheapest = result.graph, result._GOAL.endswith("trees")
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
    if source._keeps_loops:
        known = {**known, "loops": True}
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
    try:
        if isinstance(result, Batch):
            return Verdict(True, _check_each(graph, result, reading, threads))
        if isinstance(result, Result):
            if witness is not None:
                raise ValueError("witness= goes with rows; a result of this package has its own")
            if result.graph._jobs:
                _require_members(graph, result.graph, reading, threads)
                return Verdict(True, result._confirm((), threads))
            graph = _read_alike(graph, result, options_of(reading), threads)
            return Verdict(True, _check(result, Audit(graph, threads=threads)))
        if not has_rows(result):
            raise TypeError(f"cannot verify a {type(result).__name__}")
        proof = () if witness is None else witness
        audit = Audit(as_graph(graph, reading, threads), proof, minimize, threads)
        return Verdict(True, check_rows(result, audit))
    except Rejected as rejection:
        return Verdict(False, reason=str(rejection))
