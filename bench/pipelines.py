"""Seeded inputs and calls for the section `pipelines`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

VERTICES, ROWS = 12, 25
"""The size of each of the many small graphs."""

Calls = dict[str, Callable[[], object]]


def small_graphs(count: int) -> NDArray[np.int64]:
    """Rows of a graph's number and two ends. No vertex is in two graphs."""
    rng, graph = np.random.default_rng(1), np.arange(count * ROWS) // ROWS
    first = rng.integers(VERTICES, size=len(graph))
    second = (first + rng.integers(1, VERTICES, size=len(graph))) % VERTICES
    return np.column_stack([graph, graph * VERTICES + first, graph * VERTICES + second])


def write_days(count: int, path: Path) -> None:
    """The small graphs as a table."""
    np.savetxt(path, small_graphs(count), "%d", ",", header="day,source,target", comments="")


def batched(name: str, count: int) -> Calls:
    """One question about the small graphs as an edge index and as a frame, apart and as one."""
    import arboricity
    import pandas as pd

    ask, rows, n = getattr(arboricity, name), small_graphs(count), count * VERTICES
    index, batch = np.ascontiguousarray(rows[:, 1:].T), np.arange(n) // VERTICES
    frame = pd.DataFrame(rows, columns=["day", "source", "target"])
    return {
        "batch": lambda: ask(index, batch=batch),
        "index": lambda: ask(index, num_nodes=n),
        "by": lambda: ask(frame, by="day"),
        "frame": lambda: ask(frame),
    }


def changed(name: str, edges: int, changes: int) -> tuple[Calls, int]:
    """Calls on a random graph with some edges out and as many in, and how many others move."""
    import arboricity

    ask, n = getattr(arboricity, name), edges * 2 // 9
    index = np.random.default_rng(1).integers(n, size=(2, edges + changes))
    first, later = ask(index[:, :edges], num_nodes=n), index[:, changes:]
    calls: Calls = {
        "start": lambda: ask(later, num_nodes=n, start=first),
        "anew": lambda: ask(later, num_nodes=n),
    }
    return calls, ask(later, num_nodes=n, start=first).moved


def dispatched(edges: NDArray[np.int32]) -> dict[str, Calls]:
    """NetworkX's functions on our backend, which converts the graph each time, and on its own."""
    import networkx as nx

    nx.config.cache_converted_graphs = False
    graph = nx.Graph(edges.tolist())
    return {
        function.__name__: {
            backend: partial(function, graph, backend=backend)
            for backend in ("arboricity", "networkx")
        }
        for function in (nx.approximation.densest_subgraph, nx.core_number, nx.k_core)
    }
