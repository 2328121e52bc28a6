"""A graph in Rust's memory, with the caller's labels beside it."""

import os
import warnings
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._inputs import Ids, Labels, listing, objects

GraphLike: TypeAlias = object
"""An edge array, pairs, a sparse matrix, a data frame, a library's graph, a path or a `Graph`."""

T = TypeVar("T", bound=np.generic)


def read_only(array: NDArray[T]) -> NDArray[T]:
    """The array, protected because a result and its views share it."""
    array.flags.writeable = False
    return array


class Graph:
    """An undirected graph, converted once for any number of questions.

    Loops are dropped. Repeated edges are merged unless `multi` is true, which is the default
    for a multigraph object.

    >>> Graph([("a", "b"), ("b", "a"), ("b", "c")])
    Graph(vertices=3, edges=2)
    """

    vertices: Labels
    """The label of each vertex. Per-vertex arrays follow this order."""
    multi: bool
    loops_dropped: int
    duplicates_merged: int
    _captions: list[str] | None = None

    def __init__(
        self, graph: GraphLike, *, multi: bool | None = None, threads: int | None = None
    ) -> None:
        if isinstance(graph, str | os.PathLike):
            vars(self).update(vars(read(graph, multi=bool(multi), threads=threads)))
            return
        if isinstance(graph, Graph):
            labels, ends, parallel = graph.vertices, graph._ends, graph.multi
            self._captions = graph._captions
        else:
            labels, ends, parallel = listing(graph)
        multi = parallel if multi is None else bool(multi)
        job = _native.Job(None, threads, None)
        self._adopt(_native.Graph(len(labels), ends, multi, job), labels, multi)

    def _adopt(self, core: _native.Graph, labels: Labels, multi: bool) -> None:
        self._core, self.vertices, self.multi = core, read_only(labels), multi
        self.loops_dropped, self.duplicates_merged = core.dropped()

    @property
    def _ends(self) -> Ids:
        return self._core.edges()

    @cached_property
    def edges(self) -> Labels:
        """The kept edges in input order: an (m, 2) array of labels."""
        return read_only(self.vertices[self._ends])

    def _find(self, labels: Iterable[Hashable]) -> Ids:
        """The numbers of the labels; `KeyError` names one that is no vertex."""
        index = {label: number for number, label in enumerate(self.vertices.tolist())}
        return np.fromiter((index[label] for label in labels), dtype=np.uint32)

    def _name(self, vertex: int) -> str:
        return str(self.vertices[vertex])

    def _caption(self, vertex: int) -> str:
        """What a picture calls the vertex."""
        return self._captions[vertex] if self._captions else self._name(vertex)

    def __getstate__(self) -> dict[str, Any]:
        state = {**vars(self), "_core": self._ends}
        state.pop("edges", None)
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        job = _native.Job(None, None, None)
        core = _native.Graph(len(state["vertices"]), state["_core"], state["multi"], job)
        vars(self).update(state, _core=core)

    def __repr__(self) -> str:
        return f"Graph(vertices={len(self.vertices)}, edges={self._core.edge_count()})"


def as_graph(graph: GraphLike, multi: bool | None, threads: int | None) -> Graph:
    """The argument itself where it is a `Graph` of the right kind."""
    if isinstance(graph, Graph) and multi in (None, graph.multi):
        return graph
    return Graph(graph, multi=multi, threads=threads)


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    multi: bool = False,
    multiplicity: str | None = None,
    header: bool | None = None,
    columns: tuple[str, str] | None = None,
    bipartite: bool = False,
    numeric_ids: bool = False,
    member: str | None = None,
    sheet: str | None = None,
    threads: int | None = None,
) -> Graph:
    """Read a file with the options of the command line. Its labels are strings.

    Where the file could have been read in another way, a `UserWarning` says so.
    """
    job = _native.Job(None, threads, None)
    flags: dict[str, object] = {
        "format": format,
        "multi": multi,
        "multiplicity": multiplicity,
        "header": header,
        "columns": columns,
        "bipartite": bipartite,
        "numeric_ids": numeric_ids,
        "member": member,
        "sheet": sheet,
    }
    core, labels, captions, doubts = _native.read(path, flags, job)
    for doubt in doubts:
        warnings.warn(f"{os.fspath(path)}: {doubt}", stacklevel=2)
    graph = Graph.__new__(Graph)
    graph._adopt(core, objects(labels), multi or multiplicity is not None)
    graph._captions = captions
    return graph
