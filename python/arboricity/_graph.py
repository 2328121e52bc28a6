"""A graph in Rust's memory, with the caller's labels beside it."""

from __future__ import annotations

import os
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._arrays import Floats, Ids, Labels, Places, as_ends, objects, read_only
from ._inputs import Columns, Listing, list_edges
from ._inputs.files import File, file_of
from ._inputs.libraries import Library, as_library
from ._inputs.tables import Pandas, Table

GraphLike: TypeAlias = object
"""Pairs, an array, a sparse matrix, a data frame, a library's graph, a path or a `Graph`."""

_NO_VERTEX = 2**32 - 1


class Graph:
    """An undirected graph, converted once for any number of questions.

    Loops are dropped. Repeated edges are merged unless `multi` is true, which is the default
    for a multigraph object. `columns` names the two ends in a table.

    >>> graph = Graph([("a", "b"), ("b", "a"), ("b", "b"), ("b", "c")])
    >>> graph, graph.edge_of_row.tolist()
    (Graph(vertices=3, edges=2), [0, 0, -1, 1])
    """

    vertices: Labels
    """The label of each vertex. Per-vertex arrays follow this order."""
    multi: bool
    loops_dropped: int
    duplicates_merged: int
    _captions: list[str] | None = None
    _positions: Floats | None = None
    _columns: Columns = None
    """The names of the ends in the table that it came from."""
    _rows: Ids | None = None
    """The rows of the input, unless they are the edges."""
    _file: File | None = None
    _is_flattened = False
    """Whether the input was a multigraph, and `multi=False` has merged its edges."""
    _has_sides = False
    """Whether the labels have the prefixes of a file with two vertex sets."""
    _fields: Callable[[], Table] | None = None
    """What else the input says about its rows. Like the next, it is not pickled."""
    _library: Library | None = None
    """The input, if it is another library's graph."""

    def __init__(
        self,
        graph: GraphLike,
        *,
        columns: Columns = None,
        multi: bool | None = None,
        threads: int | None = None,
    ) -> None:
        if isinstance(graph, str | os.PathLike):
            file = file_of(graph, columns=columns, multi=bool(multi))
            self._load(file, file.only(threads))
            return
        if not isinstance(graph, Graph):
            listed = list_edges(graph, columns, threads)
        elif columns is None:
            listed = Listing(graph.vertices, graph._ends, graph.multi)
            self._captions, self._columns = graph._captions, graph._columns
            self._file, self._has_sides = graph._file, graph._has_sides
            self._positions = graph._positions
        else:
            raise ValueError("columns= is for tables and files, not for a Graph")
        merges = multi is None and listed.multi and listed.directed
        ends = _without_opposites(listed.ends) if merges else listed.ends
        multi = listed.multi if multi is None else bool(multi)
        core = _native.Graph(len(listed.labels), ends, multi, _native.Job(None, threads, None))
        self._adopt(core, listed.labels, multi)
        self._is_flattened = listed.multi and not multi
        self.duplicates_merged += len(listed.ends) - len(ends)
        if core.edge_count() < len(listed.ends):
            # Only a bare array can still be the caller's.
            self._rows = np.array(listed.ends) if listed.fields is None else listed.ends
        self._fields, self._library = listed.fields, as_library(graph)
        if listed.fields is not None and listed.columns is not None and len(listed.ends) > 0:
            self._columns = [listed.fields().names[column] for column in listed.columns]

    def _adopt(self, core: _native.Graph, labels: Labels, multi: bool) -> None:
        self._core, self.vertices, self.multi = core, read_only(labels), multi
        self.loops_dropped, self.duplicates_merged = core.dropped()

    def _load(self, file: File, loaded: _native.Loaded) -> Graph:
        multi = bool(file.flags["multi"]) or file.flags["multiplicity"] is not None
        self._adopt(loaded.graph, objects(loaded.labels), multi)
        self._file, self._rows, self._captions = file, loaded.rows, loaded.captions
        self._columns, self._has_sides = loaded.columns, loaded.has_sides
        self._positions = loaded.positions
        return self

    @property
    def _ends(self) -> Ids:
        return self._core.edges()

    @cached_property
    def edges(self) -> Labels:
        """The kept edges in input order: an (m, 2) array of labels."""
        return read_only(self.vertices[self._ends])

    @cached_property
    def edge_of_row(self) -> Places:
        """For each row of the input its place in `edges`, or -1 for a loop."""
        self._require_rows()
        if self._rows is None:
            return read_only(np.arange(self._core.edge_count(), dtype=np.int64))
        return read_only(self._locate(self._rows))

    def _frame_index(self) -> Any:
        """The index of the pandas frame that the graph was made from, or None."""
        table = self._fields() if self._fields and self._columns else None
        return table.data.index if isinstance(table, Pandas) else None

    def _require_rows(self) -> None:
        if self._file is not None and self._file.flags["multiplicity"] is not None:
            raise ValueError("a row with a multiplicity has no single edge; use `edges` instead")

    def _locate(self, rows: Ids) -> Places:
        """The edge of each row, or -1. The i-th copy of a pair is the i-th of parallel edges."""
        job = _native.Job(None, None, None)
        if not (self.multi and self.duplicates_merged):
            return self._core.locate(as_ends(rows), job)
        # Opposite arcs were merged, so each direction has all the parallel edges to itself.
        places, forward = np.empty(len(rows), dtype=np.int64), rows[:, 0] < rows[:, 1]
        for chosen in (forward, ~forward):
            places[chosen] = self._core.locate(as_ends(rows[chosen]), job)
        return places

    def _spelling(self, label: Hashable) -> Hashable:
        """The label as this graph would have it: in a file, numbers are text."""
        if self._file is None or isinstance(label, str):
            return label
        is_whole = isinstance(label, float | np.floating) and float(label).is_integer()
        return f"{label:.0f}" if is_whole else str(label)

    def _numbers(self, labels: Iterable[Hashable], prefix: str | None = None) -> Ids:
        """The number of each label, which is past all vertices for one that is none.

        A `prefix`, even an empty one, is for the cells of a table: they may lack it.
        """
        index = {label: number for number, label in enumerate(self.vertices.tolist())}
        if prefix is not None and self._file is None:
            # A result that has been through a file has text for the graph's numbers.
            index = {str(label): number for label, number in index.items()} | index
        if prefix:
            index |= {label[2:]: at for label, at in index.items() if label.startswith(prefix)}
        spelt = labels if self._file is None else map(self._spelling, labels)
        return np.fromiter((index.get(label, _NO_VERTEX) for label in spelt), dtype=np.uint32)

    def _find(self, labels: Iterable[Hashable]) -> Ids:
        """The numbers of the labels; `KeyError` names one that is no vertex."""
        listed = list(labels)
        numbers = self._numbers(listed)
        if (unknown := np.flatnonzero(numbers == _NO_VERTEX)).size:
            raise KeyError(listed[unknown[0]])
        return numbers

    def _translate(self, listed: Listing) -> Ids:
        """The listed rows on this graph's vertices; `KeyError` names a label that is none."""
        labels = listed.labels.tolist()
        if labels == self.vertices.tolist():
            return listed.ends
        sides = [
            self._numbers(labels, side) for side in (["L:", "R:"] if self._has_sides else [""])
        ]
        rows = np.column_stack([sides[0][listed.ends[:, 0]], sides[-1][listed.ends[:, 1]]])
        is_loop = (listed.ends[:, :1] == listed.ends[:, 1:]) & (rows[:, :1] == rows[:, 1:])
        if (unknown := listed.ends[(rows == _NO_VERTEX) & ~is_loop]).size:
            raise KeyError(labels[unknown[0]])
        return rows

    def _name(self, vertex: int) -> str:
        return str(self.vertices[vertex])

    def _caption(self, vertex: int) -> str:
        """What a picture calls the vertex."""
        return self._captions[vertex] if self._captions else self._name(vertex)

    def __getstate__(self) -> dict[str, Any]:
        derived = ("edges", "edge_of_row", "_fields", "_library")
        kept = {name: value for name, value in vars(self).items() if name not in derived}
        return {**kept, "_core": self._ends}

    def __setstate__(self, state: dict[str, Any]) -> None:
        job = _native.Job(None, None, None)
        core = _native.Graph(len(state["vertices"]), state["_core"], state["multi"], job)
        vars(self).update(state, _core=core)

    def __repr__(self) -> str:
        return f"Graph(vertices={len(self.vertices)}, edges={self._core.edge_count()})"


def _without_opposites(arcs: Ids) -> Ids:
    """The arcs, less each one that pairs off with an earlier arc in the other direction."""
    keys = arcs.view(np.uint64).ravel()
    order = np.argsort(keys, kind="stable")
    copies = np.empty(len(arcs), dtype=np.int64)
    copies[order] = np.arange(len(arcs)) - np.searchsorted(keys[order], keys[order])
    edges = np.column_stack([np.sort(arcs, axis=1), copies])
    return arcs[np.sort(np.unique(edges, axis=0, return_index=True)[1])]


def as_graph(graph: GraphLike, columns: Columns, multi: bool | None, threads: int | None) -> Graph:
    """The argument itself where it is a `Graph` of the right kind."""
    if isinstance(graph, Graph) and multi in (None, graph.multi) and columns is None:
        return graph
    return Graph(graph, columns=columns, multi=multi, threads=threads)


def from_file(file: File, loaded: _native.Loaded) -> Graph:
    """The graph that the reader has given."""
    return Graph.__new__(Graph)._load(file, loaded)
