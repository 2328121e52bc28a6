"""Orientations under a capacity per vertex, and with a weight per edge."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._graph import Graph, GraphLike, as_graph
from ._inputs import Ids, Labels, counts
from ._results import Directions


@dataclass(frozen=True, eq=False)
class Capacitated:
    """Whether the edges fit the capacities; `feasible` is None if the time ran out first."""

    feasible: bool | None
    orientation: Directions | None = field(repr=False)
    """The directions that fit or, out of time, those reached so far."""
    witness: Labels | None = field(repr=False)
    """Where none fit, vertices that have more edges among them than capacity."""
    graph: Graph | None = field(default=None, kw_only=True, repr=False)
    capacities: Ids | None = field(default=None, kw_only=True, repr=False)
    """The capacity of each of `graph.vertices`."""


@dataclass(frozen=True, eq=False, repr=False)
class WeightedOrientation(Directions):
    """No vertex receives more weight than `value`, which is at most twice `lower_bound`."""

    value: float
    lower_bound: float
    witness: Labels
    """Vertices that have a weight of `lower_bound` per vertex among them."""
    weights: NDArray[np.float64] | None = field(default=None, kw_only=True)
    """The weight of each of `edges`."""

    def __repr__(self) -> str:
        return f"WeightedOrientation(value={self.value}, lower_bound={self.lower_bound})"


def orient_within(
    graph: GraphLike,
    capacity: ArrayLike | Mapping[Any, int],
    *,
    time_limit: float | None = None,
    multi: bool | None = None,
    threads: int | None = None,
) -> Capacitated:
    """Direct the edges so that no indegree exceeds its vertex's capacity, or show why not.

    `capacity` is one number, a mapping from labels, or an array in the order of `Graph.vertices`.

    >>> orient_within([("a", "b")], {"a": 1, "b": 0}).orientation.edges.tolist()
    [['b', 'a']]
    """
    built = as_graph(graph, multi, threads)
    if isinstance(capacity, Mapping):
        try:
            capacity = [capacity[vertex] for vertex in built.vertices.tolist()]
        except KeyError as error:
            raise ValueError(f"the vertex {error} has no capacity") from None
    limits = counts(
        np.full(len(built.vertices), capacity) if np.ndim(capacity) == 0 else capacity, "capacity"
    )
    job = _native.Job(time_limit, threads, None)
    feasible, reversed_, stuck = _native.orient_within(built._core, limits, job)
    return Capacitated(
        feasible,
        None if reversed_ is None else Directions(built, reversed_),
        None if stuck is None else built.vertices[stuck],
        graph=built,
        capacities=limits,
    )


def orient_weighted(
    graph: GraphLike, weights: ArrayLike, *, multi: bool | None = None, threads: int | None = None
) -> WeightedOrientation:
    """Direct the edges so that no vertex receives more than twice the weight that it must.

    There is one weight for each kept edge, in the order of `Graph.edges`.

    >>> orient_weighted([(0, 1), (1, 2)], [2.5, 1]).value
    2.5
    """
    built = as_graph(graph, multi, threads)
    numbers = np.array(weights, dtype=np.float64)
    if numbers.ndim != 1:
        raise ValueError(f"weights must be a flat list, not of shape {numbers.shape}")
    job = _native.Job(None, threads, None)
    reversed_, value, bound, vertices = _native.orient_weighted(built._core, numbers, job)
    return WeightedOrientation(
        built, reversed_, value, bound, built.vertices[vertices], weights=numbers
    )
