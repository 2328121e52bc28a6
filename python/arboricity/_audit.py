"""The way from a claim's labels to the library's checker."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from ._arrays import Floats, Ids
from ._graph import Graph
from ._inputs.reading import gives_weights
from ._native import Checker, Easel, Job, Rejected
from ._values import with_weights


class Audit:
    """A checker for `graph`, and the way from a result's vertices to the graph's."""

    def __init__(self, graph: Graph, threads: int | None, easel: Easel | None = None) -> None:
        self.graph, self.threads = graph, threads
        self.check = Checker(graph._core, graph._name, Job(None, threads, None), easel)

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

    def require_weights(
        self, source: Graph, weights: Floats | None, name: str | None, cheapest: bool = False
    ) -> None:
        """The edges of `source` must have these weights under `name`, if the graph has any."""
        graph, reading = self.graph, source._reading
        has_fields = graph._file is not None or graph._fields is not None
        is_read = name is not None or (gives_weights(reading) and "weight" not in reading)
        if weights is None or not is_read or graph is source or not has_fields:
            return
        stated = _sorted_rows(self.translate(source, source._ends), weights)
        shared = {key: reading.get(key) for key in ("repeats", "missing_weight", "decimal")}
        for rule in [shared["repeats"], *["first"] * (source._kept_first and not graph.multi)]:
            wanted = {**shared, "repeats": rule, "weighted": True}
            own = with_weights(graph, name, wanted, self.threads, cheapest)
            if own.weights is not None and np.array_equal(
                stated, _sorted_rows(own.graph._ends, own.weights)
            ):
                return
        raise Rejected(f"the result was found for other weights than the graph's {name or 'own'!r}")


def _sorted_rows(ends: Ids, weights: Floats) -> Floats:
    rows: Floats = np.column_stack([np.sort(ends, axis=1), weights])
    return rows[np.lexsort(rows.T)]


def classes(numbers: Any) -> Ids:
    """Any names of classes as numbers from 0."""
    return np.unique(numbers, return_inverse=True)[1].astype(np.uint32)


def require_stated(what: str, given: object, found: object) -> None:
    """A result must state the figure that the checker found."""
    if given != found:
        raise Rejected(f"the {what} is given as {given}, but is {found}")
