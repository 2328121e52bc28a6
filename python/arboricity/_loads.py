"""Orientations under a capacity per vertex, and with a weight per edge."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._annotate import Canvas
from ._arrays import Floats, Ids, Labels
from ._graph import Graph, GraphLike, as_graph
from ._inputs import Columns
from ._inputs.reading import Keywords, Weight
from ._picture import Drawn, Positions, graph_of
from ._results import Degree, Directions, turned
from ._save import PathLike, Sheet
from ._values import capacities, room, with_weights

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False)
class Capacitated(Drawn):
    """Whether the edges fit the capacities; `feasible` is None if the time ran out first."""

    _TITLE = "Capacities"

    feasible: bool | None
    orientation: Directions | None = field(repr=False)
    """The directions that fit or, out of time, those reached so far."""
    witness: Labels | None = field(repr=False)
    """Where none fit, vertices that have more edges among them than capacity."""
    graph: Graph | None = field(default=None, kw_only=True, repr=False)
    capacities: Ids | None = field(default=None, kw_only=True, repr=False)
    """The capacity of each of `graph.vertices`."""

    def annotate(self, data: Any, name: str | None = None, *, columns: Columns = None) -> Any:
        """A copy of a table or of another library's graph, with the `owner` of each edge.

        Where the edges do not fit, the witness is marked instead, as `overfull`.
        """
        if self.orientation is not None:
            graph = self.orientation.graph
            if not graph.multi and len(
                np.unique(rows := graph._all_rows[graph.edge_of_row >= 0], axis=0)
            ) < len(rows):
                raise ValueError(
                    "rows that repeat an edge have taken capacity only once; "
                    "pass multi=True to orient_within, or drop them"
                )
            return self.orientation.annotate(data, name or "owner", columns=columns)
        graph = graph_of(self.graph)
        return Canvas(graph, data, columns).with_set(name or "overfull", self._overfull(graph))

    def save(self, path: PathLike, *, pos: Positions = None) -> None:
        """Write the arcs or, where the edges do not fit, the witness, by the extension."""
        if self.orientation is not None:
            whole = self.orientation if self.graph is None else self
            whole._save(pos, Sheet(path, "arcs", self.orientation._arcs))
        else:
            self._save(pos, Sheet(path, "vertices", self._overfull(graph_of(self.graph))))

    def _is_outward(self) -> bool:
        return self.orientation is not None and self.orientation._is_outward()

    def _overfull(self, graph: Graph) -> Ids:
        return graph._find(() if self.witness is None else self.witness)


@dataclass(frozen=True, eq=False, repr=False)
class WeightedOrientation(Directions):
    """No vertex receives more weight than `value`, which is at most twice `lower_bound`."""

    value: float
    lower_bound: float
    witness: Labels
    """Vertices that have a weight of `lower_bound` per vertex among them."""
    weights: Floats | None = field(default=None, kw_only=True)
    """The weight of each of `edges`."""

    @property
    def heaviest_edge(self) -> float:
        """The largest of `weights`, which is a lower bound too."""
        return 0.0 if self.weights is None else float(self.weights.max(initial=0))

    @property
    def optimal(self) -> bool:
        """Whether `value` meets one of the two lower bounds."""
        return self.value <= max(self.lower_bound, self.heaviest_edge)

    def _proof(self) -> Ids:
        return self.graph._find(self.witness)

    def __repr__(self) -> str:
        return f"WeightedOrientation(value={self.value}, lower_bound={self.lower_bound})"


def orient_within(
    graph: GraphLike,
    capacity: ArrayLike | Mapping[Any, int],
    *,
    minimize: Degree = "in",
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Capacitated:
    """Direct the edges so that no indegree exceeds its vertex's capacity, or show why not.

    `capacity` is one number, a mapping or a pandas Series by label, or an array in the order of
    `Graph.vertices`. With `minimize="out"` it limits the outdegree.

    >>> orient_within([("a", "b")], {"a": 1, "b": 0}).orientation.edges.tolist()
    [['b', 'a']]
    """
    built = as_graph(graph, reading, threads)
    limits, turn = capacities(built, capacity), turned(minimize)
    job = _native.Job(time_limit, threads, None)
    left, overfull = room(built, limits)
    found = (
        (False, None, overfull) if overfull.size else _native.orient_within(built._core, left, job)
    )
    feasible, reversed_, stuck = found
    return Capacitated(
        feasible,
        None if reversed_ is None else Directions(built, reversed_ ^ turn, minimize=minimize),
        None if stuck is None else built.vertices[stuck],
        graph=built,
        capacities=limits,
    )


def orient_weighted(
    graph: GraphLike,
    weights: Weight = None,
    *,
    minimize: Degree = "in",
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> WeightedOrientation:
    """Direct the edges so that no vertex receives more than twice the weight that it must.

    `weights` is the name of a column or attribute, a mapping from pairs of labels, or an array with
    a number for each row of the input or each of `Graph.edges`. Without it they are found.

    >>> orient_weighted([(0, 1), (1, 2)], [2.5, 1]).value
    2.5
    """
    turn = turned(minimize)
    weights = reading.get("weight") if weights is None else weights
    built, numbers, _ = with_weights(graph, weights, {**reading, "weighted": True}, threads)
    assert numbers is not None
    job = _native.Job(None, threads, None)
    reversed_, value, bound, vertices = _native.orient_weighted(built._core, numbers, job)
    return WeightedOrientation(
        built,
        reversed_ ^ turn,
        value,
        bound,
        built.vertices[vertices],
        weights=numbers,
        minimize=minimize,
    )
