"""Tree packing and peeling. The shared options are described under `forests`."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, overload

import numpy as np

from . import _native
from ._annotate import Canvas
from ._arrays import Ids, Labels, Places, count
from ._backbone import CheapestTrees
from ._graph import Graph, GraphLike, as_graph
from ._inputs import Columns
from ._picture import Drawn, Positions, graph_of
from ._progress import running
from ._results import checked_index, networkx_graph, stop_note
from ._save import PathLike, Sheet, chosen_edges, save
from ._values import Weight, name_of, with_weights


@dataclass(frozen=True, eq=False, repr=False)
class Packing(Drawn):
    """`value` edge-disjoint spanning trees. There is no room for more than `upper_bound`."""

    _TITLE = "Spanning trees"

    graph: Graph
    value: int
    upper_bound: int
    tree: Places
    """The tree of each of `edges`, or -1 for an edge in none."""
    part: Ids
    """The part of each of `graph.vertices`, in the partition that proves `upper_bound`."""
    stopped: bool = field(default=False, kw_only=True)
    """Whether the time limit ended the search."""

    @property
    def optimal(self) -> bool:
        """Whether the partition proves that no further tree fits."""
        return self.value == self.upper_bound

    @property
    def edges(self) -> Labels:
        """The graph's edges."""
        return self.graph.edges

    def tree_edges(self, index: int) -> Labels:
        """The edges of one tree."""
        return self.edges.compress(self.tree == checked_index(index, self.value, "tree"), 0)

    def annotate(self, data: Any, name: str = "tree", *, columns: Columns = None) -> Any:
        """A copy of a table or of another library's graph, with the tree of each edge in one."""
        return Canvas(self.graph, data, columns).on_edges(name, self.tree)

    def save(
        self, path: PathLike, *, witness: PathLike | None = None, pos: Positions = None
    ) -> None:
        """Write the trees as a table, a graph file or a picture, and the partition."""
        vertices = np.arange(len(self.part), dtype=np.uint32)
        parts = Sheet(witness, "witness", vertices, (("part", self.part),))
        self._save(pos, chosen_edges(path, self.graph, "tree", self.tree), parts)

    def to_networkx(self, attribute: str = "tree") -> Any:
        """A NetworkX graph whose edges carry their tree as an attribute."""
        return networkx_graph(self.graph, self.edges, False, **{attribute: self.tree})

    def __repr__(self) -> str:
        return (
            f"Packing(value={self.value}, upper_bound={self.upper_bound}, "
            f"optimal={self.optimal}{stop_note(self.stopped)})"
        )


@dataclass(frozen=True, eq=False)
class Peeling:
    """The vertices in an `order` of removal, and the degree of each when it was removed."""

    degeneracy: int
    order: Labels = field(repr=False)
    degrees: Ids = field(repr=False)
    graph: Graph | None = field(default=None, kw_only=True, repr=False)

    def annotate(self, data: Any, name: str = "order", *, columns: Columns = None) -> Any:
        """A copy of another library's graph with each vertex's place in `order`, or of a table.

        A table gets the columns `source_order` and `target_order`.
        """
        graph = graph_of(self.graph)
        return Canvas(graph, data, columns).on_vertices(name, np.argsort(graph._find(self.order)))

    def save(self, path: PathLike) -> None:
        """Write the vertices in order, with their degrees, as a table, by the extension."""
        graph = graph_of(self.graph)
        save(graph, Sheet(path, "vertices", graph._find(self.order), (("degree", self.degrees),)))


@overload
def pack(
    graph: GraphLike,
    *,
    trees: int | None = ...,
    time_limit: float | None = ...,
    columns: Columns = ...,
    multi: bool | None = ...,
    threads: int | None = ...,
    progress: bool = ...,
) -> Packing: ...
@overload
def pack(
    graph: GraphLike,
    *,
    trees: int,
    weight: Weight,
    time_limit: float | None = ...,
    columns: Columns = ...,
    multi: bool | None = ...,
    threads: int | None = ...,
    progress: bool = ...,
) -> CheapestTrees | Packing: ...
def pack(
    graph: GraphLike,
    *,
    trees: int | None = None,
    weight: Weight = None,
    time_limit: float | None = None,
    columns: Columns = None,
    multi: bool | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> CheapestTrees | Packing:
    """The most edge-disjoint spanning trees, up to `trees` of them.

    With `weight`, given as for `orient_weighted`, they are the cheapest. Where there are fewer than
    `trees`, the result is a `Packing` that shows why.

    >>> from itertools import combinations
    >>> pack(combinations(range(6), 2))
    Packing(value=3, upper_bound=3, optimal=True)
    """
    wanted = None if trees is None else count(trees, "trees")
    if wanted is None and weight is not None:
        raise ValueError("weight needs trees, the number of trees")
    with running(time_limit, threads, progress) as job:
        built, weights = with_weights(graph, weight, columns, multi, threads)
        if wanted is None or weights is None:
            return Packing(built, *_native.pack(built._core, wanted, job), stopped=job.stopped)
        found = _native.cheapest_trees(built._core, wanted, weights, job)
    if found[0] is None:
        return Packing(built, *found[1], stopped=job.stopped)
    return CheapestTrees(
        built, wanted, *found[0], weights=weights, weight_name=name_of(weight), stopped=job.stopped
    )


def peeling(
    graph: GraphLike,
    *,
    columns: Columns = None,
    multi: bool | None = None,
    threads: int | None = None,
) -> Peeling:
    """A degeneracy order, in linear time.

    >>> peeling([(0, 1), (1, 2), (2, 0), (2, 3)])
    Peeling(degeneracy=2)
    """
    built = as_graph(graph, columns, multi, threads)
    degeneracy, order, degrees = _native.peeling(built._core, _native.Job(None, threads, None))
    return Peeling(degeneracy, built.vertices[order], degrees, graph=built)
