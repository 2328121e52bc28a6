"""The way from a claim's labels to the library's checker."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from ._arrays import Ids
from ._graph import Graph
from ._native import Checker, Job, Rejected


class Audit:
    """A checker for `graph`, and the way from a result's vertices to the graph's."""

    def __init__(self, graph: Graph, threads: int | None) -> None:
        self.graph = graph
        self.check = Checker(graph._core, graph._name, Job(None, threads, None))

    def find(self, labels: Iterable[Hashable]) -> Ids:
        try:
            return self.graph._find(labels)
        except KeyError as error:
            raise Rejected(f"{error} is not a vertex of the graph") from None

    def vertices_of(self, source: Graph) -> Ids:
        return self.translate(source, np.arange(len(source.vertices), dtype=np.uint32))

    def translate(self, source: Graph, ids: Ids) -> Ids:
        if np.array_equal(source.vertices, self.graph.vertices):
            return np.ascontiguousarray(ids)
        return self.find(source.vertices[ids.ravel()].tolist()).reshape(ids.shape)


def classes(numbers: Any) -> Ids:
    """Any names of classes as numbers from 0."""
    return np.unique(numbers, return_inverse=True)[1].astype(np.uint32)
