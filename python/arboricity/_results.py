"""The answers: forests and orientations with their proof."""

import operator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._graph import Graph, read_only
from ._inputs import Ids, Labels
from ._native import Job, pseudoforests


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


@dataclass(frozen=True, eq=False, repr=False)
class Forests(Proved):
    """A partition of the edges into `value` forests."""

    forest: Ids
    """The forest of each of `edges`, from 0. No forest is empty."""

    @property
    def edges(self) -> Labels:
        """The kept edges in input order: an (m, 2) array of labels."""
        return self.graph.edges

    def forest_edges(self, index: int) -> Labels:
        """The edges of one forest."""
        return self.edges.compress(self.forest == checked_index(index, self.value, "forest"), 0)

    def parents(self, index: int) -> NDArray[np.int64]:
        """One forest, rooted: each vertex's parent as a place in `graph.vertices`, or -1.

        >>> from arboricity import forests
        >>> forests([("hub", "a"), ("hub", "b"), ("hub", "c")]).parents(0).tolist()
        [-1, 0, 0, 0]
        """
        chosen = self.forest == checked_index(index, self.value, "forest")
        return self.graph._core.parents(chosen, Job(None, None, None))

    def to_networkx(self, attribute: str = "forest") -> Any:
        """A NetworkX graph whose edges carry their forest as an attribute."""
        return networkx_graph(self.graph, self.edges, False, **{attribute: self.forest})

    def to_svg(self, title: str = "Forests") -> str:
        """A picture, of the witness where the graph is too large. `ValueError` if both are."""
        return self._draw(title, html=False)

    def to_html(self, title: str = "Forests") -> str:
        """A self-contained report on a graph of any size."""
        return self._draw(title, html=True)

    def _draw(self, title: str, html: bool) -> str:
        graph, job = self.graph, Job(None, None, None)
        return graph._core.draw(self.forest, self._witness, graph._caption, title, html, job)

    def _repr_svg_(self) -> str | None:
        """Notebooks show a picture where that is quick, and otherwise the `repr`."""
        try:
            return self.to_svg() if len(self.forest) <= 100_000 else None
        except ValueError:
            return None


@dataclass(frozen=True, eq=False, repr=False)
class Directions:
    """A direction for every edge."""

    graph: Graph
    reversed: NDArray[np.bool_]
    """For each of `graph.edges`, whether it points from its second end to its first."""

    @property
    def _arcs(self) -> Ids:
        ends = self.graph._ends
        return np.where(self.reversed[:, None], ends[:, ::-1], ends)

    @cached_property
    def edges(self) -> Labels:
        """The kept edges in input order, each as (source, target)."""
        return read_only(self.graph.vertices[self._arcs])

    @property
    def indegrees(self) -> NDArray[np.intp]:
        """The indegree of each of `graph.vertices`."""
        return np.bincount(self._arcs[:, 1], minlength=len(self.graph.vertices))

    @cached_property
    def pseudoforest(self) -> Ids:
        """The pseudoforest of each edge; there are as many as the maximum indegree."""
        return read_only(pseudoforests(self.graph._core, self.reversed, Job(None, None, None)))

    def to_networkx(self) -> Any:
        """A directed NetworkX graph."""
        return networkx_graph(self.graph, self.edges, True)

    def __repr__(self) -> str:
        return f"Directions(edges={len(self.reversed)})"


@dataclass(frozen=True, eq=False, repr=False)
class Orientation(Directions, Proved):
    """An orientation with maximum indegree `value`."""

    __repr__ = Proved.__repr__
