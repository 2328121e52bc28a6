"""The answers: forests and orientations with their proof."""

from __future__ import annotations

import operator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._annotate import Canvas
from ._arrays import Flags, Ids, Labels, Places, read_only
from ._graph import Graph
from ._inputs import Columns
from ._native import Job, pseudoforests
from ._picture import Drawn, Positions
from ._save import PathLike, Sheet

Degree = Literal["in", "out"]


def turned(minimize: Degree) -> bool:
    """Whether the solver's arcs, which keep the indegree small, must be turned round."""
    if minimize not in ("in", "out"):
        raise ValueError(f"minimize takes 'in' or 'out', not {minimize!r}")
    return minimize == "out"


def networkx_graph(graph: Graph, edges: Labels, directed: bool, **columns: NDArray[Any]) -> Any:
    """A NetworkX graph on all vertices, with each column as an edge attribute."""
    import networkx as nx

    kinds = [[nx.Graph, nx.MultiGraph], [nx.DiGraph, nx.MultiDiGraph]]
    built = kinds[directed][graph.multi]()
    built.add_nodes_from(graph.vertices.tolist())
    rows = zip(edges.tolist(), *(column.tolist() for column in columns.values()), strict=True)
    built.add_edges_from((*ends, dict(zip(columns, rest, strict=True))) for ends, *rest in rows)
    return built


def stop_note(stopped: bool) -> str:
    """What a `repr` adds for a search that the time limit ended."""
    return ", stopped=True" if stopped else ""


def checked_index(index: int, count: int, what: str) -> int:
    """The index, if it numbers one of `count` things."""
    if not 0 <= operator.index(index) < count:
        raise IndexError(f"there is no {what} {index}: there are {count}, numbered from 0")
    return index


@dataclass(frozen=True, eq=False, repr=False)
class Proved:
    """An answer of size `value`, and a vertex set that shows none is below `lower_bound`."""

    graph: Graph
    method: str
    value: int
    lower_bound: int
    witness_edges: int
    """The number of edges among the witness's vertices."""
    _witness: Ids
    stopped: bool = field(default=False, kw_only=True)
    """Whether the time limit ended the search."""

    @property
    def optimal(self) -> bool:
        """Whether the witness proves that nothing smaller exists."""
        return self.value == self.lower_bound

    @property
    def witness(self) -> Labels:
        """The labels of the vertex set that proves `lower_bound`."""
        return self.graph.vertices[self._witness]

    def __repr__(self) -> str:
        return (
            f"{type(self).__name__}(value={self.value}, lower_bound={self.lower_bound}, "
            f"optimal={self.optimal}, method={self.method!r}{stop_note(self.stopped)})"
        )


class RootedForest(NamedTuple):
    """One forest with a root in each tree. Vertices are places in `graph.vertices`."""

    parents: Places
    """The parent of each vertex, or -1 for a root."""
    parent_edges: Places
    """The place in `edges` of each vertex's edge to its parent, or -1 for a root."""
    order: Places
    """All vertices, each before its parent. Messages go up in this order, and down in reverse."""


@dataclass(frozen=True, eq=False, repr=False)
class Forests(Proved, Drawn):
    """A partition of the edges into `value` forests."""

    _TITLE = "Forests"

    forest: Ids
    """The forest of each of `edges`, from 0. No forest is empty."""

    @property
    def edges(self) -> Labels:
        """The kept edges in input order: an (m, 2) array of labels."""
        return self.graph.edges

    def forest_edges(self, index: int) -> Labels:
        """The edges of one forest."""
        return self.edges.compress(self.forest == checked_index(index, self.value, "forest"), 0)

    def parents(self, index: int) -> Places:
        """One forest, rooted: each vertex's parent as a place in `graph.vertices`, or -1.

        >>> from arboricity import forests
        >>> forests([("hub", "a"), ("hub", "b"), ("hub", "c")]).parents(0).tolist()
        [-1, 0, 0, 0]
        """
        return self.rooted(index).parents

    def rooted(self, index: int) -> RootedForest:
        """One forest as `parents`, `parent_edges`, and an `order` from the leaves to the roots."""
        chosen = self.forest == checked_index(index, self.value, "forest")
        return RootedForest(*self.graph._core.rooted(chosen, Job(None, None, None)))

    def annotate(self, data: Any, name: str = "forest", *, columns: Columns = None) -> Any:
        """A copy of a table or of another library's graph, with the forest of each edge.

        A repeated row gets the forest of its edge, and a loop gets none.

        >>> from arboricity import forests
        >>> rows = [{"from": "a", "to": "b"}, {"from": "b", "to": "b"}]
        >>> forests(rows).annotate(rows)
        [{'from': 'a', 'to': 'b', 'forest': 0}, {'from': 'b', 'to': 'b', 'forest': None}]
        """
        return Canvas(self.graph, data, columns).on_edges(name, self.forest)

    def save(
        self, path: PathLike, *, witness: PathLike | None = None, pos: Positions = None
    ) -> None:
        """Write a table, a graph file, a picture (.svg) or a report (.html), by the extension."""
        table = Sheet(path, "edges", self.graph._ends, (("forest", self.forest),))
        self._save(pos, table, Sheet(witness, "witness", self._witness))

    def to_networkx(self, attribute: str = "forest") -> Any:
        """A NetworkX graph whose edges carry their forest as an attribute."""
        return networkx_graph(self.graph, self.edges, False, **{attribute: self.forest})


@dataclass(frozen=True, eq=False, repr=False)
class Directions(Drawn):
    """A direction for every edge."""

    _TITLE = "Orientation"

    graph: Graph
    reversed: Flags
    """For each of `graph.edges`, whether it points from its second end to its first."""
    minimize: Degree = field(default="in", kw_only=True)
    """The degree that is kept small. An edge's owner is the end whose degree counts it."""

    @property
    def _arcs(self) -> Ids:
        ends = self.graph._ends
        return np.where(self.reversed[:, None], ends[:, ::-1], ends)

    @property
    def _to_owners(self) -> Ids:
        return np.ascontiguousarray(self._arcs[:, :: -1 if turned(self.minimize) else 1])

    def _is_outward(self) -> bool:
        return turned(self.minimize)

    def _proof(self) -> Ids:
        return np.empty(0, dtype=np.uint32)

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
        inward = self.reversed ^ turned(self.minimize)
        return read_only(pseudoforests(self.graph._core, inward, Job(None, None, None)))

    def annotate(self, data: Any, name: str = "owner", *, columns: Columns = None) -> Any:
        """A copy of a table or of another library's graph, with the owner of each edge.

        That is the end that it points to or, with `minimize="out"`, comes from.
        """
        return Canvas(self.graph, data, columns).with_owners(name, self._to_owners[:, 1])

    def save(
        self, path: PathLike, *, witness: PathLike | None = None, pos: Positions = None
    ) -> None:
        """Write the arcs as a table, a graph file or a picture, by the extension."""
        self._save(pos, Sheet(path, "arcs", self._arcs), Sheet(witness, "witness", self._proof()))

    def to_networkx(self) -> Any:
        """A directed NetworkX graph."""
        return networkx_graph(self.graph, self.edges, True)

    def __repr__(self) -> str:
        return f"Directions(edges={len(self.reversed)})"


@dataclass(frozen=True, eq=False, repr=False)
class Orientation(Directions, Proved):
    """An orientation with maximum indegree `value`, or that outdegree."""

    def _proof(self) -> Ids:
        return self._witness

    __repr__ = Proved.__repr__
