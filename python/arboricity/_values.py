"""The caller's weights and capacities, put in the order of a graph's edges and vertices."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, Ids, counts
from ._graph import Graph, GraphLike, as_graph, from_file
from ._inputs import Columns
from ._inputs.files import file_of
from ._inputs.loaded import gaps_in, is_instance
from ._messages import warn

Weight: TypeAlias = str | ArrayLike | Mapping[Any, float] | None


def capacities(graph: Graph, given: Any) -> Ids:
    """One number for all, a mapping or a pandas Series by label, or a list by position."""
    is_series = is_instance(given, "pandas", "Series")
    if is_series and not given.index.is_unique:
        raise ValueError("the index of the capacities names a vertex twice")
    if is_series or isinstance(given, Mapping):
        by_label, vertices = given, graph.vertices.tolist()
        if is_series or graph._file is not None:
            by_label = {graph._spelling(label): number for label, number in given.items()}
        try:
            given = [by_label[vertex] for vertex in vertices]
        except KeyError as error:
            if not (is_series and _has_no_index(given) and len(given) == len(vertices)):
                raise ValueError(f"the vertex {error} has no capacity") from None
            if any(vertex in by_label for vertex in vertices):
                warn(f"the index of the capacities lacks {error}, so they are taken by position")
    limits = np.full(len(graph.vertices), given) if np.ndim(given) == 0 else np.asarray(given)
    if is_series and limits.dtype.kind == "f" and (limits.clip(-1, 2**32).round() == limits).all():
        limits = limits.astype(np.int64)
    return counts(limits, "capacity")


def _has_no_index(series: Any) -> bool:
    return series.index.name is None and series.index.tolist() == list(range(len(series)))


def name_of(weight: Weight) -> str | None:
    """The column or attribute, if the weights are given by one."""
    return weight if isinstance(weight, str) else None


def with_weights(
    graph: GraphLike, weight: Weight, columns: Columns, multi: bool | None, threads: int | None
) -> tuple[Graph, Floats | None]:
    """The graph, and the weight of each of its edges if there is a `weight`."""
    if weight is None:
        return as_graph(graph, columns, multi, threads), None
    return weighted(graph, weight, columns, multi, threads)


def weighted(
    data: GraphLike, weights: Any, columns: Columns, multi: bool | None, threads: int | None
) -> tuple[Graph, Floats]:
    """The graph, and the weight of each of its edges."""
    if isinstance(weights, str) and isinstance(data, str | os.PathLike):
        file = file_of(data, columns=columns, multi=bool(multi), weight=weights)
        loaded = file.only(threads)
        return from_file(file, loaded), np.asarray(loaded.weights)
    graph = as_graph(data, columns, multi, threads)
    if isinstance(weights, str) or (isinstance(weights, int) and graph._columns is not None):
        if graph is data:
            _require_unchanged(graph)
        return graph, _by_name(graph, weights, threads)
    if is_instance(weights, "pandas", "Series"):
        index = graph._frame_index()
        if weights.index.nlevels > 1 and not weights.index.equals(index):
            return graph, _by_pair(graph, weights.items())
        weights = _aligned(weights, index)
    if isinstance(weights, Mapping):
        return graph, _by_pair(graph, weights.items())
    return graph, _by_position(graph, np.array(weights, dtype=np.float64))


def _aligned(series: Any, index: Any) -> Any:
    """A Series in the order of the frame whose `index` it has."""
    if index is None or series.index.equals(index) or not series.index.is_unique:
        return series
    return series.loc[index] if index.isin(series.index).all() else series


def _require_unchanged(graph: Graph) -> None:
    """Another library's graph may have been edited since it was converted."""
    if graph._library is not None:
        now, rows = graph._library.listing(), graph._ends if graph._rows is None else graph._rows
        if not np.array_equal(now.labels[now.ends], graph.vertices[rows]):
            raise ValueError("the graph's source has changed since it was converted")


def _by_name(graph: Graph, name: str | int, threads: int | None) -> Floats:
    if graph._file is not None:
        # Edges that were merged, in reading or since, stay merged.
        flags = graph._file.flags
        file = graph._file._replace(flags={**flags, "multi": graph.multi and flags["multi"]})
        loaded = file.again(str(name), threads)
        if not np.array_equal(loaded.graph.edges(), graph._ends):
            raise ValueError(f"{file.path} has changed since it was read")
        return np.asarray(loaded.weights)
    if graph._fields is None:
        raise ValueError(f"the graph has no column or attribute {name!r}; pass the weights")
    table = graph._fields()
    values = table.values(table.position(name)) if len(table) else np.empty(0)
    gaps = gaps_in(values)
    if (count := int((gaps & (graph.edge_of_row >= 0)).sum())) > 0:
        if graph._columns is not None:
            raise ValueError(f"the column {name!r} is empty in {count} of its rows")
        warn(f"{count} of the edges have no {name!r}, and weigh 1")
    try:
        return _by_position(graph, np.where(gaps, 1, values).astype(np.float64))
    except (TypeError, ValueError) as error:
        raise ValueError(f"the weights {name!r} are not all numbers: {error}") from None


def _by_position(graph: Graph, numbers: Floats) -> Floats:
    if numbers.ndim != 1:
        raise ValueError(f"weights must be a flat list, not of shape {numbers.shape}")
    if len(numbers) == graph._core.edge_count():
        return numbers
    places = graph.edge_of_row
    if len(numbers) != len(places):
        raise ValueError(
            f"there are {len(numbers)} weights for {graph._core.edge_count()} edges, which come "
            f"from {len(places)} rows; give one for each edge, or for each row"
        )
    places, numbers = places[places >= 0], numbers[places >= 0]
    weights = np.empty(graph._core.edge_count())
    weights[places[::-1]] = numbers[::-1]
    _report_differences(int((weights[places] != numbers).sum()))
    return weights


def _by_pair(graph: Graph, items: Iterable[tuple[Any, Any]]) -> Floats:
    """The keys are pairs in either order.

    Parallel edges take in turn the keys that have a third part, or that a Series repeats.
    """
    given: dict[frozenset[Hashable], list[Any]] = defaultdict(list)
    is_keyed, seen = False, set()
    for key, weight in items:
        if not isinstance(key, tuple | frozenset):
            raise ValueError(f"a mapping of weights needs pairs of vertices as keys, not {key!r}")
        given[frozenset(map(graph._spelling, tuple(key)[:2]))].append(weight)
        is_keyed |= graph.multi and (len(key) > 2 or key in seen)
        seen.add(key)
    weights, differing = [], 0
    for u, v in graph.edges.tolist():
        if not (own := given[frozenset((u, v))]):
            raise ValueError(f"the edge {(u, v)!r} has no weight")
        weights.append(own.pop(0) if is_keyed else own[0])
        differing += not is_keyed and len(set(own)) > 1
    _report_differences(differing)
    return np.array(weights, dtype=np.float64)


def _report_differences(count: int) -> None:
    if count:
        warn(f"{count} of the repeated edges differ in weight from their first copy, which counts")
