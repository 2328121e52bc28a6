"""The degeneracy order."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _native
from ._annotate import Canvas
from ._arrays import Ids, Labels
from ._graph import Graph, GraphLike, as_graph
from ._inputs import Columns
from ._inputs.reading import Keywords
from ._picture import graph_of
from ._save import PathLike, Sheet, save

if TYPE_CHECKING:
    from typing_extensions import Unpack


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


def peeling(
    graph: GraphLike,
    *,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Peeling:
    """A degeneracy order, in linear time.

    >>> peeling([(0, 1), (1, 2), (2, 0), (2, 3)])
    Peeling(degeneracy=2)
    """
    built = as_graph(graph, reading, threads)
    degeneracy, order, degrees = _native.peeling(built._core, _native.Job(None, threads, None))
    return Peeling(degeneracy, built.vertices[order], degrees, graph=built)
