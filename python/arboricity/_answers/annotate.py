"""Puts an answer onto a copy of the caller's table or graph. Rows are matched by their labels."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import NO_VERTEX, Flags, Ids, Places
from .._base.messages import warn
from .._graphs.graph import Graph
from .._inputs import Columns, Listing
from .._inputs.frames import from_table
from .._inputs.libraries import Library, as_library
from .._inputs.reading import filters
from .._inputs.sequences import as_records
from .._inputs.tables import Frame, Pandas, Records, Table, as_table


def ends_in(table: Table, graph: Graph) -> Columns:
    """The columns that the graph was made from, if the table has them."""
    known = graph._columns
    return known if known is not None and all(name in table.names for name in known) else None


class Canvas:
    """The caller's data, with each of its rows tied to the graph."""

    def __init__(self, graph: Graph, data: object, columns: Columns) -> None:
        graph._require_rows()
        if graph._jobs:
            raise ValueError(
                "an answer about sets is not put on a table; save it, or use its labels"
            )
        self.graph = graph
        self.target = _target(data)
        if isinstance(self.target, Library):
            self.listed = self.target.listing()
        else:
            named = ends_in(self.target, graph) if columns is None else columns
            self.listed = from_table(self.target, graph._alike(named), None)
            if self.listed.columns is None:
                raise ValueError("an adjacency matrix has no rows to annotate; use `edges`")
        try:
            self.rows = graph._translate(self.listed)
        except KeyError as error:
            hint = "; a file's labels are text, so load them as strings" if graph._file else ""
            raise ValueError(f"{error} is not a vertex of the result's graph{hint}") from None

    def on_edges(self, name: str, values: NDArray[Any]) -> Any:
        """With a value for each edge. A negative one, like a loop, leaves the cell empty."""
        taken = _take(values.astype(np.int64), self._places())
        return self._with_values(name, taken, taken >= 0)

    def with_owners(self, name: str, owners: Ids) -> Any:
        """With one of the two ends of each edge, as the data spells it or with its prefix."""
        owner = _take(owners.astype(np.int64), self._places())
        second, present = owner == self.rows[:, 1], owner >= 0
        if self.graph._has_sides:
            return self._with_values(name, self.graph.vertices[owner], present)
        if isinstance(self.target, Frame) and self.listed.columns is not None:
            _require_free(name, self.target.names)
            return self.target.with_choice(name, self.listed.columns, second, present).data
        ends = self.listed.ends
        labels = self.listed.labels[np.where(second, ends[:, 1], ends[:, 0])]
        return self._with_values(name, labels, present)

    def with_set(self, name: str, vertices: Ids) -> Any:
        """With a flag on each vertex of a graph, or on each row that has both ends in the set."""
        inside = np.zeros(len(self.graph.vertices), dtype=np.int64)
        inside[vertices] = 1
        if isinstance(self.target, Library):
            return self._on_vertices(self.target, name, inside.astype(bool))
        both = _take(inside[self.graph._ends].min(axis=1), self._places())
        return self._with_values(name, both > 0, both >= 0)

    def with_groups(self, name: str, groups: Sequence[Ids]) -> Any:
        """With the first group of each vertex of a graph, or that of both ends of each row."""
        ends, count = self.graph._ends, len(self.graph.vertices)
        of_vertex, of_edge = np.full(count, -1), np.full(len(ends), -1)
        for number, vertices in reversed(list(enumerate(groups))):
            of_vertex[vertices] = number
        near = np.flatnonzero((of_vertex[ends] >= 0).all(axis=1))
        for number, vertices in reversed(list(enumerate(groups))):
            of_edge[near[np.isin(ends[near], vertices).all(axis=1)]] = number
        if isinstance(self.target, Library):
            cells = np.where(of_vertex < 0, np.array(None), of_vertex.astype(object))
            return self._on_vertices(self.target, name, cells)
        return self.on_edges(name, of_edge)

    def on_vertices(self, name: str, values: Places) -> Any:
        """With a number on each vertex of a graph, or a column for each end of a table."""
        if isinstance(self.target, Library):
            return self._on_vertices(self.target, name, values)
        table: Frame = self.target
        for side, ends in zip(["source", "target"], self.rows.T, strict=True):
            _require_free(f"{side}_{name}", table.names)
            taken = _take(values, np.where(ends < len(values), ends.astype(np.int64), -1))
            table = table.with_values(f"{side}_{name}", taken, taken >= 0)
        return table.data

    def _places(self) -> Places:
        places = self.graph._locate(self.rows)
        if filters(self.graph._reading):
            return self._among_kept_edges(places)
        if self.graph.multi:
            places = self._among_parallel_edges(places)
        if (lost := np.flatnonzero((places < 0) & (self.rows[:, 0] != self.rows[:, 1]))).size:
            raise ValueError(
                f"row {lost[0]}, {_shown(self.listed, lost[0])}, has no edge in the result's graph"
            )
        return places

    def _among_kept_edges(self, places: Places) -> Places:
        """Rows may have been left out by their weight, also between the ends of an edge."""
        own = self.graph._all_rows
        if not self.graph.multi:
            return places
        if own.shape != self.rows.shape or ((own != self.rows) & (own != NO_VERTEX)).any():
            raise ValueError("parallel edges were left out, so all rows are needed, in their order")
        return self.graph.edge_of_row

    def _among_parallel_edges(self, places: Places) -> Places:
        """Labels cannot tell parallel edges apart. The index of a pandas frame can."""
        graph, target = self.graph, self.target
        index, pairs = graph._frame_index(), np.sort(graph._ends, axis=1)
        if index is not None and index.is_unique and isinstance(target, Pandas):
            rows = index.get_indexer(target.data.index)
            indexed = _take(graph.edge_of_row, rows)
            found = indexed >= 0
            is_same = np.array_equal(pairs[indexed[found]], np.sort(self.rows[found], axis=1))
            if is_same and np.array_equal(found, places >= 0) and target.data.index.is_unique:
                return indexed
        if len(places) < len(graph.edge_of_row) and len(np.unique(pairs, axis=0)) < len(pairs):
            warn(
                "some rows are absent, so those of parallel edges may get each other's answers; "
                "annotate all rows, and filter afterwards"
            )
        return places

    def _with_values(self, name: str, values: NDArray[Any], present: Flags) -> Any:
        if isinstance(self.target, Frame):
            _require_free(name, self.target.names)
            return self.target.with_values(name, values, present).data
        _require_free(name, self.target.edge_attributes().names)
        cells = np.where(present, values.astype(object), np.array(None))
        return self.target.with_edge_values(name, cells.tolist())

    def _on_vertices(self, library: Library, name: str, values: NDArray[Any]) -> Any:
        _require_free(name, library.vertex_attributes().names)
        known, numbers = values.tolist(), self.graph._numbers(self.listed.labels.tolist()).tolist()
        cells = [known[number] if number < len(known) else None for number in numbers]
        return library.with_vertex_values(name, cells)


def _target(data: object) -> Frame | Library:
    for found in (as_table(data), as_library(data)):
        if found is not None:
            return found
    if (
        isinstance(data, list)
        and (records := as_records(data) if data else Records([])) is not None
    ):
        return records
    raise TypeError(
        f"cannot annotate a {type(data).__name__}; pass a data frame, a list of records, or a "
        "NetworkX, igraph or rustworkx graph, or index the answer with result.graph.edge_of_row"
    )


def _take(values: Places, places: Places) -> Places:
    """The values at these places, and -1 for the place -1."""
    return np.append(values, -1)[places]


def _shown(listed: Listing, row: int) -> str:
    return repr(tuple(listed.labels[listed.spread(listed.ends)[row]].tolist()))


def _require_free(name: str, taken: Sequence[Hashable]) -> None:
    if name in taken:
        raise ValueError(f"the data has {name!r} already; choose another with name=")
