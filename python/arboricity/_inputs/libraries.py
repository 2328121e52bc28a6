"""The graphs of NetworkX, igraph and rustworkx: their edges, and copies with a new attribute."""

from __future__ import annotations

import numbers
from abc import ABC, abstractmethod
from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from .._base.arrays import Ids, as_ends, objects
from .listing import Listing, from_ends, number
from .loaded import is_instance
from .tables import Records


class Library(ABC):
    """A graph of another library. New values come in the order of its listing; None is no value."""

    def __init__(self, graph: Any) -> None:
        self.graph = graph

    @abstractmethod
    def listing(self) -> Listing:
        """All vertices and edges."""

    @abstractmethod
    def edge_attributes(self) -> Records:
        """A row for each edge."""

    @abstractmethod
    def vertex_attributes(self) -> Records:
        """A row for each vertex."""

    @abstractmethod
    def with_edge_values(self, name: str, values: list[Any]) -> Any:
        """A copy with a further attribute on its edges."""

    @abstractmethod
    def with_vertex_values(self, name: str, values: list[Any]) -> Any:
        """A copy with a further attribute on its vertices."""


class NetworkX(Library):
    def listing(self) -> Listing:
        index = {vertex: at for at, vertex in enumerate(self.graph)}
        ends = number(chain.from_iterable(self.graph.edges()), index)
        multi = self.graph.is_multigraph()
        return Listing(objects(index), ends, multi, fields=self.edge_attributes)

    def edge_attributes(self) -> Records:
        return Records([data for _, _, data in self.graph.edges(data=True)])

    def vertex_attributes(self) -> Records:
        return Records([data for _, data in self.graph.nodes(data=True)])

    def with_edge_values(self, name: str, values: list[Any]) -> Any:
        copy = self.graph.copy()
        _assign(copy.edges, self.graph.edges, name, values)
        return copy

    def with_vertex_values(self, name: str, values: list[Any]) -> Any:
        copy = self.graph.copy()
        _assign(copy.nodes, self.graph.nodes, name, values)
        return copy


def _assign(view: Any, keys: Any, name: str, values: list[Any]) -> None:
    for key, value in zip(keys, values, strict=True):
        if value is not None:
            view[key][name] = value


def is_edge_view(data: object) -> bool:
    """Whether it is a form of a NetworkX graph's `edges`."""
    kind = type(data)
    return kind.__module__ == "networkx.classes.reportviews" and "Edge" in kind.__name__


def from_edge_view(view: Any) -> Listing:
    """The edges of a multigraph are parallel, except where the view gives bare pairs."""
    rows = list(view.data() if hasattr(view, "data") else view)
    multi = "Multi" in type(view).__name__ and any(len(row) > 2 for row in rows[:1])
    attributes = [row[-1] if len(row) > 2 else None for row in rows]
    listed = from_ends([end for row in rows for end in row[:2]])
    name = getattr(view, "_data", None)
    name = name if isinstance(name, str) else "weight"
    return listed._replace(multi=multi, fields=lambda: _payloads(attributes, name))


class IGraph(Library):
    """The labels are the vertices' names, if they have distinct ones."""

    def listing(self) -> Listing:
        graph = self.graph
        names = graph.vs["name"] if "name" in graph.vs.attributes() else []
        named = all(isinstance(name, str | numbers.Integral) for name in names)
        n = graph.vcount()
        labels = objects(names) if named and len(set(names)) == n else np.arange(n)
        ends, directed = as_ends(graph.get_edgelist()), graph.is_directed()
        multi = _repeats_an_arc(ends) if directed else graph.has_multiple()
        return Listing(labels, ends, multi, directed, self.edge_attributes)

    def edge_attributes(self) -> Records:
        return Records([edge.attributes() for edge in self.graph.es])

    def vertex_attributes(self) -> Records:
        return Records([vertex.attributes() for vertex in self.graph.vs])

    def with_edge_values(self, name: str, values: list[Any]) -> Any:
        copy = self.graph.copy()
        copy.es[name] = values
        return copy

    def with_vertex_values(self, name: str, values: list[Any]) -> Any:
        copy = self.graph.copy()
        copy.vs[name] = values
        return copy


class Rustworkx(Library):
    """The labels are the node indices, which have gaps after a removal.

    A payload that is no mapping counts as an edge's `weight` or a vertex's `label`.
    """

    def listing(self) -> Listing:
        graph = self.graph
        labels = np.array(graph.node_indices(), dtype=np.int64)
        ends = as_ends(np.searchsorted(labels, np.array(graph.edge_list(), dtype=np.int64)))
        directed = is_instance(graph, "rustworkx", "PyDiGraph")
        multi = _repeats_an_arc(ends) if directed else graph.has_parallel_edges()
        return Listing(labels, ends, multi, directed, self.edge_attributes)

    def edge_attributes(self) -> Records:
        return _payloads(self.graph.edges(), "weight")

    def vertex_attributes(self) -> Records:
        return _payloads(self.graph.nodes(), "label")

    def with_edge_values(self, name: str, values: list[Any]) -> Any:
        copy, rows = self.graph.copy(), self.edge_attributes().data
        for index, row, value in zip(self.graph.edge_indices(), rows, values, strict=True):
            copy.update_edge_by_index(index, {**row, name: value})
        return copy

    def with_vertex_values(self, name: str, values: list[Any]) -> Any:
        copy, rows = self.graph.copy(), self.vertex_attributes().data
        for index, row, value in zip(self.graph.node_indices(), rows, values, strict=True):
            copy[index] = {**row, name: value}
        return copy


def _payloads(payloads: list[Any], name: str) -> Records:
    return Records(
        [
            own if isinstance(own, Mapping) else {} if own is None else {name: own}
            for own in payloads
        ]
    )


def _repeats_an_arc(arcs: Ids) -> bool:
    """Whether two arcs that are no loops have the same tail and head."""
    keys = np.sort(arcs[arcs[:, 0] != arcs[:, 1]].view(np.uint64).ravel())
    return bool((keys[1:] == keys[:-1]).any())


def as_library(data: object) -> Library | None:
    """The object as another library's graph, if it is one."""
    if is_instance(data, "networkx", "Graph"):
        return NetworkX(data)
    if is_instance(data, "igraph", "Graph"):
        return IGraph(data)
    if is_instance(data, "rustworkx", "PyGraph", "PyDiGraph"):
        return Rustworkx(data)
    return None
