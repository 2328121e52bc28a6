"""The results that give each edge a class or an owner."""

from __future__ import annotations

import operator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import Flags, Ids, Labels, Places, read_only
from .._graphs.graph import Graph
from .._inputs import Columns
from .._native import Job
from .annotate import Canvas
from .result import Degree, Result


def checked_index(index: int, count: int, what: str) -> int:
    """The index, if it numbers one of `count` things."""
    if not 0 <= operator.index(index) < count:
        raise IndexError(f"there is no {what} {index}: there are {count}, numbered from 0")
    return index


def _networkx_graph(graph: Graph, edges: Labels, directed: bool, **columns: NDArray[Any]) -> Any:
    """A NetworkX graph on all vertices, with each column as an edge attribute."""
    import networkx as nx

    kinds = [[nx.Graph, nx.MultiGraph], [nx.DiGraph, nx.MultiDiGraph]]
    built = kinds[directed][graph.multi]()
    built.add_nodes_from(graph.vertices.tolist())
    rows = zip(edges.tolist(), *(column.tolist() for column in columns.values()), strict=True)
    built.add_edges_from((*ends, dict(zip(columns, rest, strict=True))) for ends, *rest in rows)
    return built


class RootedForest(NamedTuple):
    """One forest with a root in each tree. Vertices are places in `graph.vertices`."""

    parents: Places
    """The parent of each vertex, or -1 for a root."""
    parent_edges: Places
    """The place in `edges` of each vertex's edge to its parent, or -1 for a root."""
    order: Places
    """All vertices, each before its parent. Messages go up in this order, and down in reverse."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Witnessed(Result):
    """A minimum, and a vertex set that shows that none is below `lower_bound`."""

    _PROOF = ("_witness",)
    _SHOWN: ClassVar[tuple[str, ...]] = ("value", "lower_bound", "optimal", "method")

    _witness: Ids
    witness_edges: int
    """The number of edges among the witness's vertices."""

    @property
    def witness(self) -> Labels:
        """The labels of the vertex set that proves `lower_bound`."""
        return self.graph.vertices[self._witness]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Classes(Result):
    """Edges in `value` forests or trees, none of which is empty."""

    _COLUMN: ClassVar[str] = "forest"

    value: int

    @property
    def edges(self) -> Labels:
        """The graph's edges in input order: an (m, 2) array of labels."""
        return self.graph.edges

    @property
    def _classes(self) -> NDArray[Any]:
        return np.asarray(getattr(self, self._SOLUTION[0]))

    def _members(self, index: int) -> Flags:
        count = self.value if self._GOAL != "heaviest-forests" else vars(self)["k"]
        return np.asarray(self._classes == checked_index(index, count, self._COLUMN))

    def forest_edges(self, index: int) -> Labels:
        """The edges of one forest."""
        return self.edges.compress(self._members(index), 0)

    def parents(self, index: int) -> Places:
        """One forest, rooted: each vertex's parent as a place in `graph.vertices`, or -1.

        >>> from arboricity import forests
        >>> forests([("hub", "a"), ("hub", "b"), ("hub", "c")]).parents(0).tolist()
        [-1, 0, 0, 0]
        """
        return self.rooted(index).parents

    def rooted(self, index: int) -> RootedForest:
        """One forest as `parents`, `parent_edges`, and an `order` from the leaves to the roots."""
        return RootedForest(*self.graph._core.rooted(self._members(index), Job(None, None, None)))

    def annotate(self, data: Any, name: str | None = None, *, columns: Columns = None) -> Any:
        """A copy of a table or of another library's graph, with the forest or tree of each edge.

        A repeated row gets that of its edge, and a loop gets none.

        >>> from arboricity import forests
        >>> rows = [{"from": "a", "to": "b"}, {"from": "b", "to": "b"}]
        >>> forests(rows).annotate(rows)
        [{'from': 'a', 'to': 'b', 'forest': 0}, {'from': 'b', 'to': 'b', 'forest': None}]
        """
        return Canvas(self.graph, data, columns).on_edges(name or self._COLUMN, self._classes)

    def to_networkx(self, attribute: str | None = None) -> Any:
        """A NetworkX graph whose edges carry their class. A backbone has only those it keeps."""
        used = (self._classes >= 0) | (self._GOAL == "trees")
        column = {attribute or self._COLUMN: self._classes[used]}
        return _networkx_graph(self.graph, self.edges[used], False, **column)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Forests(Witnessed, Classes):
    """A partition of the edges into `value` forests."""

    _GOAL, _SOLUTION, _TITLE = "forests", ("forest",), "Forests"

    forest: Ids
    """The forest of each of `edges`, from 0."""
    lower_bound: int


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Packing(Classes):
    """`value` edge-disjoint spanning trees. There is no room for more than `upper_bound`."""

    _GOAL, _SOLUTION, _PROOF, _TITLE = "trees", ("tree",), ("part",), "Spanning trees"
    _COLUMN, _SHOWN = "tree", ("value", "upper_bound", "optimal")
    _IS_PARTIAL = _SPANS = True

    tree: Places
    """The tree of each of `edges`, or -1 for an edge in none."""
    part: Ids
    """The part of each of `graph.vertices`, in the partition that proves `upper_bound`."""
    upper_bound: int
    k: int | None = None
    """How many were asked for."""

    tree_edges = Classes.forest_edges


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Backbone(Classes):
    """`value` forests, at most `k`, of this `weight`. None weigh more than `weight_bound`."""

    _GOAL, _SOLUTION, _PROOF, _TITLE = "heaviest-forests", ("forest",), ("clumps",), "Backbone"
    _SHOWN, _IS_PARTIAL = ("value", "covered_edges", "weight", "optimal"), True

    k: int
    forest: Places
    """The forest of each of `edges`, or -1 for an edge in none."""
    clumps: Ids
    """The proof: rows of a place in `graph.vertices` and a number, as in the witness file."""
    weight: float
    """The sum of the weights in the forests or, without weights, the number of their edges."""
    weight_bound: float

    @property
    def covered_edges(self) -> int:
        """How many edges the forests hold."""
        return int((self.forest >= 0).sum())


class CheapestTrees(Backbone):
    """`k` edge-disjoint spanning trees of this `weight`. None weigh less than `weight_bound`."""

    _GOAL, _COLUMN, _TITLE, _SPANS = "cheapest-trees", "tree", "Cheapest trees", True

    @property
    def tree(self) -> Places:
        """The tree of each of `edges`, or -1 for an edge in none."""
        return self.forest

    tree_edges = Classes.forest_edges


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Directions(Result):
    """A direction for every edge."""

    _GOAL, _SOLUTION, _TITLE = "directions", ("reversed",), "Orientation"
    _SHOWN: ClassVar[tuple[str, ...]] = ("edges=reversed",)

    reversed: Flags
    """For each of `graph.edges`, whether it points from its second end to its first."""
    minimize: Degree = "in"
    """The degree that is kept small. An edge's owner is the end whose degree counts it."""

    @property
    def _arcs(self) -> Ids:
        ends = self.graph._ends
        return np.where(self.reversed[:, None], ends[:, ::-1], ends)

    @cached_property
    def edges(self) -> Labels:
        """The kept edges in input order, each as (source, target)."""
        return read_only(self.graph.vertices[self._arcs])

    @property
    def indegrees(self) -> Places:
        """The indegree of each of `graph.vertices`."""
        return np.bincount(self._arcs[:, 1], minlength=len(self.graph.vertices))

    @property
    def outdegrees(self) -> Places:
        """The outdegree of each of `graph.vertices`."""
        return np.bincount(self._arcs[:, 0], minlength=len(self.graph.vertices))

    @cached_property
    def pseudoforest(self) -> Ids:
        """The pseudoforest of each edge; there are as many as one vertex owns at most."""
        bare = Directions(graph=self.graph, reversed=self.reversed, minimize=self.minimize)
        return read_only(bare._accepted().pseudoforests())

    def annotate(self, data: Any, name: str = "owner", *, columns: Columns = None) -> Any:
        """A copy of a table or of another library's graph, with the owner of each edge.

        That is the end that it points to or, with `minimize="out"`, comes from.
        """
        owners = self._arcs[:, int(self.minimize == "in")]
        return Canvas(self.graph, data, columns).with_owners(name, owners)

    def to_networkx(self) -> Any:
        """A directed NetworkX graph."""
        return _networkx_graph(self.graph, self.edges, True)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Orientation(Witnessed, Directions):
    """An orientation with maximum indegree `value`, or that outdegree."""

    _GOAL = "orientation"

    value: int
    lower_bound: int


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class WeightedOrientation(Witnessed, Directions):
    """No vertex receives more weight than `value`, which is at most twice `lower_bound`."""

    _GOAL, _SHOWN = "weighted-orientation", ("value", "lower_bound")

    value: float
    lower_bound: float
    """The weight per vertex among the `witness`."""
    heaviest_edge: float
    """The largest of `weights`, which is a lower bound too."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Capacitated(Result):
    """Whether the edges fit the capacities; `feasible` is None if the time ran out first."""

    _GOAL, _SOLUTION, _SHOWN, _TITLE = "capacities", ("_found",), ("feasible",), "Capacities"

    feasible: bool | None
    _found: NDArray[Any]
    """Which edges are reversed, or else the vertices of the witness."""
    capacities: Ids | None
    """The capacity of each of `graph.vertices`."""
    minimize: Degree = "in"

    @cached_property
    def orientation(self) -> Directions | None:
        """The directions that fit or, out of time, those reached so far."""
        if self._found.dtype != bool:
            return None
        return Directions(graph=self.graph, reversed=self._found, minimize=self.minimize)

    @property
    def witness(self) -> Labels | None:
        """Where none fit, vertices that have more edges among them than capacity."""
        return None if self.orientation else self.graph.vertices[self._found]

    def annotate(self, data: Any, name: str | None = None, *, columns: Columns = None) -> Any:
        """A copy of a table or of another library's graph, with the `owner` of each edge.

        Where the edges do not fit, the witness is marked instead, as `overfull`.
        """
        graph = self.graph
        if self.orientation is None:
            return Canvas(graph, data, columns).with_set(name or "overfull", self._found)
        rows = graph._all_rows[graph.edge_of_row >= 0]
        if not graph.multi and len(np.unique(rows, axis=0)) < len(rows):
            raise ValueError(
                "rows that repeat an edge have taken capacity only once; "
                "pass multi=True to orient_within, or drop them"
            )
        return self.orientation.annotate(data, name or "owner", columns=columns)
