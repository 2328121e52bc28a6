"""Some of the edges in k forests: the heaviest, or the cheapest spanning trees."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, ClassVar

import numpy as np

from ._annotate import Canvas
from ._arrays import Floats, Ids, Labels, Places
from ._graph import Graph
from ._inputs import Columns
from ._picture import Drawn, Positions
from ._results import checked_index, networkx_graph, stop_note
from ._save import PathLike, Sheet, chosen_edges


@dataclass(frozen=True, eq=False, repr=False)
class Backbone(Drawn):
    """`value` forests, at most `k`, of this `weight`. None weigh more than `weight_bound`."""

    _COLUMN: ClassVar[str] = "forest"
    _TITLE = "Backbone"

    graph: Graph
    k: int
    value: int
    weight: float
    """The sum of the weights in the forests or, without weights, the number of their edges."""
    weight_bound: float
    optimal: bool
    """Whether the clumps prove that no choice is better."""
    forest: Places
    """The forest of each of `edges`, or -1 for an edge in none."""
    clumps: Ids
    """The proof: rows of a place in `graph.vertices` and a number, as in the witness file."""
    weights: Floats | None = field(default=None, kw_only=True)
    """The weight of each of `edges`, if they have weights."""
    weight_name: str | None = field(default=None, kw_only=True)
    """The column or attribute that they came from, which `verify` reads again."""
    stopped: bool = field(default=False, kw_only=True)
    """Whether the time limit ended the search."""

    @property
    def edges(self) -> Labels:
        """The graph's edges."""
        return self.graph.edges

    @property
    def covered_edges(self) -> int:
        """How many edges the forests hold."""
        return int((self.forest >= 0).sum())

    def forest_edges(self, index: int) -> Labels:
        """The edges of one forest."""
        return self.edges.compress(self.forest == checked_index(index, self.value, self._COLUMN), 0)

    def annotate(self, data: Any, name: str | None = None, *, columns: Columns = None) -> Any:
        """A copy of a table or of another library's graph, with the forest of each edge in one."""
        return Canvas(self.graph, data, columns).on_edges(name or self._COLUMN, self.forest)

    def save(
        self, path: PathLike, *, witness: PathLike | None = None, pos: Positions = None
    ) -> None:
        """Write the forests as a table, a graph file or a picture, and the clumps."""
        rows = chosen_edges(path, self.graph, self._COLUMN, self.forest)
        vertices, numbers = np.ascontiguousarray(self.clumps.T)
        self._save(pos, rows, Sheet(witness, "witness", vertices, (("clump", numbers),)))

    def to_networkx(self, attribute: str | None = None) -> Any:
        """A NetworkX graph of the edges that are kept, with their forest as an attribute."""
        used = self.forest >= 0
        column = {attribute or self._COLUMN: self.forest[used]}
        return networkx_graph(self.graph, self.edges[used], False, **column)

    def __repr__(self) -> str:
        return (
            f"{type(self).__name__}(value={self.value}, covered_edges={self.covered_edges}, "
            f"weight={self.weight}, optimal={self.optimal}{stop_note(self.stopped)})"
        )


class CheapestTrees(Backbone):
    """`k` edge-disjoint spanning trees of this `weight`. None weigh less than `weight_bound`."""

    _COLUMN = "tree"
    _TITLE = "Cheapest trees"

    @property
    def tree(self) -> Places:
        """The tree of each of `edges`, or -1 for an edge in none."""
        return self.forest

    def tree_edges(self, index: int) -> Labels:
        """The edges of one tree."""
        return self.forest_edges(index)
