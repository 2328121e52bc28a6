"""Tree packing. The shared options are described under `forests`."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from . import _native
from ._annotate import Canvas
from ._arrays import Ids, Labels, Places, count
from ._backbone import CheapestTrees
from ._graph import Graph, GraphLike, as_graph
from ._inputs import Columns
from ._inputs.reading import Reading, Weight, filters, gives_weights, options_of
from ._picture import Drawn, Positions
from ._progress import running
from ._results import checked_index, networkx_graph, stop_note
from ._save import PathLike, Sheet, chosen_edges
from ._values import with_weights

if TYPE_CHECKING:
    from typing_extensions import Unpack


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


@overload
def pack(
    graph: GraphLike,
    *,
    trees: int | None = ...,
    time_limit: float | None = ...,
    threads: int | None = ...,
    progress: bool = ...,
    **reading: Unpack[Reading],
) -> Packing: ...
@overload
def pack(
    graph: GraphLike,
    *,
    trees: int,
    weight: Weight,
    time_limit: float | None = ...,
    threads: int | None = ...,
    progress: bool = ...,
    **reading: Unpack[Reading],
) -> CheapestTrees | Packing: ...
def pack(
    graph: GraphLike,
    *,
    trees: int | None = None,
    weight: Weight = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> CheapestTrees | Packing:
    """The most edge-disjoint spanning trees, up to `trees` of them.

    With `weight`, given as for `orient_weighted`, they are the cheapest. Where there are fewer than
    `trees`, the result is a `Packing` that shows why.

    >>> from itertools import combinations
    >>> pack(combinations(range(6), 2))
    Packing(value=3, upper_bound=3, optimal=True)
    """
    wanted = None if trees is None else count(trees, "trees")
    options = options_of({**reading, "weight": weight})
    if wanted is None and gives_weights(options) and not filters(options):
        raise ValueError("weight needs trees, the number of trees")
    with running(time_limit, threads, progress) as job:
        if wanted is None:
            built, weights, name = as_graph(graph, options, threads), None, None
        else:
            built, weights, name = with_weights(graph, weight, reading, threads, cheapest=True)
        if wanted is None or weights is None:
            return Packing(built, *_native.pack(built._core, wanted, job), stopped=job.stopped)
        found = _native.cheapest_trees(built._core, wanted, weights, job)
    if found[0] is None:
        return Packing(built, *found[1], stopped=job.stopped)
    return CheapestTrees(
        built, wanted, *found[0], weights=weights, weight_name=name, stopped=job.stopped
    )
