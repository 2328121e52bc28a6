"""From anything that holds a graph, and the keywords for reading it, to a `Graph`."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from .. import _native
from .._base.arrays import (
    read_only,
)
from .._inputs import Listing, list_edges
from .._inputs.files import File
from .._inputs.libraries import as_library
from .._inputs.reading import (
    OF_FILES,
    OF_IDS,
    OF_LABELS,
    OF_TABLES,
    OF_WEIGHTS,
    Keywords,
    Options,
    filters,
    gives_weights,
    is_name,
    options_of,
    refuse,
    uses_weights,
    without,
)
from .parts import of_batch, separated
from .store import Store
from .weights import copies, weigh

if TYPE_CHECKING:
    from typing_extensions import Unpack

GraphLike: TypeAlias = object
"""Pairs, an array, a sparse matrix, a data frame, a library's graph, a path or a `Graph`."""


class Graph(Store):
    """An undirected graph, converted once for any number of questions.

    Loops are dropped. The keywords are the command's flags, and every function takes them too.

    Args:
        columns: the names of the two ends in a table; by default they are found.
        multi: whether repeated edges are parallel edges; by default only in a multigraph object.
        multiplicity: the column that says for how many parallel edges a row stands.
        by: the column that has one value in the rows of each graph. Questions then give a `Batch`.
        num_nodes: an integer array or tensor is a 2 x m edge index over the ids below this.
        batch: the same with a graph for each value that this has for a vertex.
        loops: keep the loops of a multigraph as edges. `sparse` sets this where it takes them.
        bipartite, one_mode: the ends are two sets of vertices, or one; by default the table tells.
        numeric_ids, text_ids: `2` and `2.0` are one vertex, or two.
        missing: the cells that mean "no value", instead of the usual marks.
        weight: a column or attribute, a number for each row or each edge, or a mapping from pairs.
            The graph keeps its weights for the questions that take them.
        weighted: take the weights from the column that plainly holds them.
        repeats: the weight of an edge that several rows give: "sum", "min", "max", "mean", "first",
            "last" or "count". By default they add up, and for the cheapest trees the least counts.
        missing_weight: "skip", or the weight of a row that has none.
        min_weight: leave out the edges that weigh less.
        format, header, decimal, encoding, member, sheet: as for the command.

    >>> graph = Graph([("a", "b"), ("b", "a"), ("b", "b"), ("b", "c")])
    >>> graph, graph.edge_of_row.tolist()
    (Graph(vertices=3, edges=2), [0, 0, -1, 1])
    """

    def __init__(
        self, graph: GraphLike, *, threads: int | None = None, **reading: Unpack[Keywords]
    ) -> None:
        self._open(graph, options_of(reading), threads)

    def _open(
        self, data: GraphLike, options: Options, threads: int | None, cheapest: bool = False
    ) -> Graph:
        """Read the data. Its rows merge as for the `cheapest` trees, or as for other questions."""
        is_native = is_name(options.get("weight"))
        if isinstance(data, str | os.PathLike):
            refuse(options, OF_IDS, data)
            file = File(os.fspath(data), options if is_native else without(options, *OF_WEIGHTS))
            self._load(
                file, file._replace(flags={**file.flags, "cheapest": cheapest}).only(threads)
            )
            self._reading = options
            if is_native:
                return self
        elif isinstance(data, Graph):
            self._derive(data, options, threads)
        else:
            self._list(list_edges(data, options, threads), options, threads)
            self._library = as_library(data)
        if uses_weights(options):
            # An inherited filter has done its work.
            wanted = {**without(self._reading, "min_weight"), **options, "cheapest": cheapest}
            weights = weigh(self, wanted, filters(options), threads)
            self._weights = weights if gives_weights(options) else None
        return self

    def _list(self, listed: Listing, options: Options, threads: int | None) -> None:
        self.vertices, self._reading, self._fields = (
            read_only(listed.labels),
            options,
            listed.fields,
        )
        if listed.fields is not None and listed.columns is not None and len(listed.ends) > 0:
            self._columns = [listed.fields().names[column] for column in listed.columns]
        self._decide(listed.decisions)
        rows, multi = listed.spread(listed.ends), bool(options.get("multi", listed.multi))
        pairs_off = listed.is_matrix or (listed.directed and "multi" not in options)
        if "batch" in options:
            self._split(of_batch(options["batch"]))
        elif "by" in options:
            if listed.fields is None or listed.columns is None:
                raise ValueError("by= needs a table with an edge in each row")
            cells = listed.fields().values(listed.fields().position(options["by"]))
            parts, rows = separated(options["by"], cells, rows, self.vertices, threads)
            self._split(parts)
        if "multiplicity" in options:
            rows, multi = np.repeat(rows, copies(self, options), axis=0), True
            self._fields = None
        self._build(rows, multi, pairs_off, threads)
        self._is_flattened = listed.multi and not multi

    def _derive(self, source: Graph, options: Options, threads: int | None) -> None:
        """Take the edges of another graph, and also its rows if those are to be weighed."""
        refuse(options, (*OF_FILES, *OF_TABLES, *OF_LABELS, *OF_IDS, "multiplicity"), source)
        if source._library is not None and uses_weights(options) and is_name(options.get("weight")):
            now = source._library.listing()
            if not filters(source._reading) and not np.array_equal(
                now.labels[now.ends], source.vertices[source._all_rows]
            ):
                raise ValueError("the graph's source has changed since it was converted")
        vars(self).update(vars(source), _reading={**source._reading, **options})
        multi = bool(options.get("multi", source.multi))
        if self._keeps_loops and source._loops:
            self._build(source._all_rows, multi, source.duplicates_merged > 0, threads)
            self._weights = None
        elif not uses_weights(options) or multi > source.multi:
            self._fields = self._library = None
            self._build(source._ends, multi, False, threads)
            self._loops = source._loops if multi else self._loops
        elif multi != source.multi:
            self._build(source._all_rows, multi, False, threads)
        if multi != source.multi:
            self._is_flattened, self._weights = source.multi, None


def open_graph(
    data: GraphLike, options: Options, threads: int | None, cheapest: bool = False
) -> Graph:
    """The argument itself where it is a `Graph` that the options leave as it is."""
    if isinstance(data, Graph):
        options = options if data._loops else without(options, "loops")
        if {"multi": data.multi, **options} == {"multi": data.multi}:
            return data
    return Graph.__new__(Graph)._open(data, options, threads, cheapest)


def as_graph(data: GraphLike, reading: Mapping[str, Any], threads: int | None) -> Graph:
    """The graph for a question that takes no weights, except to leave out light edges."""
    options = options_of(reading)
    if gives_weights(options) and not filters(options):
        raise ValueError("this question takes weights only to leave out edges, with min_weight=")
    graph = open_graph(data, options, threads)
    if gives_weights(options):
        graph._weights = None
    return graph


def from_file(file: File, loaded: _native.Loaded) -> Graph:
    """The graph that the reader has given."""
    graph = Graph.__new__(Graph)
    graph._load(file, loaded)
    return graph
