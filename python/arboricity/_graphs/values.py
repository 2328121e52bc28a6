"""The caller's weights and capacities, put in the order of a graph's edges and vertices."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import Floats, Ids, counts
from .._base.messages import warn
from .._inputs.loaded import is_instance
from .._inputs.reading import Weight, filters, gives_weights, is_name, options_of, without
from .graph import Graph, GraphLike, open_graph
from .store import Store


def capacities(graph: Graph, given: Any) -> Ids:
    """One number for all, a mapping or a pandas Series by label, or a list by position."""
    is_series = is_instance(given, "pandas", "Series")
    if is_series and not given.index.is_unique:
        raise ValueError("the index of the capacities names a vertex twice")
    if is_series or isinstance(given, Mapping):
        by_label, vertices = given, graph.vertices.tolist()
        if is_series or graph._file is not None or graph._has_sides:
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


def machine_capacities(graph: Graph, given: Any, default: int | None) -> Ids:
    """One number for all machines, or a mapping or a pandas Series by label. Jobs have 0."""
    machines = graph.vertices[graph._jobs :].tolist()
    if hasattr(given, "items"):
        by_label = {graph._spelling(label): number for label, number in given.items()}
        limits = [by_label.get(machine, default) for machine in machines]
        if None in limits:
            raise ValueError(f"the machine {machines[limits.index(None)]!r} has no capacity")
    elif np.ndim(given) == 0:
        limits = [default if given is None else given] * len(machines)
    else:
        raise TypeError("capacity takes a number, or a mapping from machines")
    return counts(np.array([0] * graph._jobs + limits), "capacity")


def amounts(graph: Store, given: Any, what: str, default: float) -> Floats:
    """A mapping or a pandas Series by label, or a number for each vertex; or none."""
    if not hasattr(given, "items"):
        return np.ascontiguousarray([] if given is None else given, dtype=np.float64)
    by_label: dict[Hashable, float] = dict(given.items())
    numbers = np.full(len(graph.vertices), default)
    numbers[graph._meant(by_label, what)] = list(by_label.values())
    return numbers


def _has_no_index(series: Any) -> bool:
    return series.index.name is None and series.index.tolist() == list(range(len(series)))


class Weighed(NamedTuple):
    """A graph, with any weights of its edges and any name of those."""

    graph: Graph
    weights: Floats | None
    name: str | None


def with_weights(
    data: GraphLike,
    weight: Weight,
    reading: Mapping[str, Any],
    threads: int | None,
    cheapest: bool = False,
) -> Weighed:
    """The graph, with the weights that are asked for or else with those that it was read with."""
    options = options_of({**reading, "weight": weight})
    if isinstance(data, Graph) and not data._loops:
        options = without(options, "loops")
    is_own = isinstance(data, Graph) and not without(options, "weight", "weighted")
    if isinstance(data, Graph) and data._weights is not None and options.get("weighted", True):
        options = {**options, "weighted": True}
        if is_own and weight is None and not (cheapest and data.duplicates_merged):
            return Weighed(data, data._weights, _name(data._reading.get("weight")))
    graph = open_graph(
        data,
        options if options.get("weighted", True) else without(options, "weighted"),
        threads,
        cheapest,
    )
    if not gives_weights(options):
        return Weighed(graph, None, None)
    # The graph of a result has no weights of its own.
    weights, graph._weights, weight = graph._weights, None, graph._reading.get("weight")
    if not is_name(weight) and not filters(graph._reading):
        graph._reading = without(graph._reading, "weight", "weighted", "repeats")
    return Weighed(data if isinstance(data, Graph) and is_own else graph, weights, _name(weight))


def _name(weight: Weight) -> str | None:
    return weight if isinstance(weight, str) else None
