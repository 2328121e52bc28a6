"""The backend that NetworkX calls for `backend="arboricity"`."""

from __future__ import annotations

import importlib
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from ._ask import densest, peeling
from ._graphs.graph import Graph

_METHODS = ("greedy++", "fista")


class Converted:
    """A NetworkX graph. NetworkX keeps this with it for as long as it does not change."""

    __networkx_backend__ = "arboricity"

    def __init__(self, source: Any) -> None:
        self.source = source

    @cached_property
    def graph(self) -> Graph:
        """Opposite arcs are two edges, as they are in NetworkX's degrees."""
        return Graph(self.source, multi=self.source.is_directed())

    def is_directed(self) -> bool:
        """As for the source."""
        return bool(self.source.is_directed())

    def is_multigraph(self) -> bool:
        """As for the source."""
        return bool(self.source.is_multigraph())


def convert_from_nx(graph: Any, *_: object, **__: object) -> Converted:
    """No attribute bears on these functions."""
    return Converted(graph)


def convert_to_nx(value: Any, *, name: str | None = None) -> Any:
    """Results are NetworkX's own objects already."""
    return value.source if isinstance(value, Converted) else value


def can_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True, or why the call is left to NetworkX."""
    graph = convert_to_nx(args[0] if args else kwargs.get("G"))
    if name == "densest_subgraph" and nx.number_of_selfloops(graph):
        return "NetworkX counts loops in a density, and arboricity drops them"
    return True


def on_start_tests(items: Iterable[Any]) -> None:
    """NetworkX calls this before it runs its own tests on the backend."""
    for item in items:
        if item.name == "test_greedy_plus_plus_bipartite_and_clique":
            reason = "it expects one iteration to miss the optimum"
            item.add_marker(importlib.import_module("pytest").mark.xfail(reason=reason))


def densest_subgraph(
    G: Converted, iterations: int = 1, *, method: str = "fista"
) -> tuple[float, set[Hashable]]:
    """The exact maximum density, and the largest set that has it, whatever the `iterations`."""
    if method not in _METHODS:
        raise ValueError(f"{method} is not a valid choice; take one of {_METHODS}")
    if G.graph._core.edge_count() == 0:
        return 0.0, set()
    if iterations < 1:
        raise ValueError(f"The number of iterations must be an integer from 1, not {iterations}")
    found = densest(G.graph)
    return float(found.value), set(found.witness.tolist())


def core_number(G: Converted) -> dict[Hashable, int]:
    """The core number of each node, in their order."""
    if G.graph.loops_dropped:
        raise nx.NetworkXNotImplemented(
            "Input graph has self loops, and cores are not defined then"
        )
    found, cores = peeling(G.graph), np.zeros(len(G.graph.vertices), dtype=np.int64)
    cores[found._order] = np.maximum.accumulate(found.degrees)
    return dict(zip(G.graph.vertices.tolist(), cores.tolist(), strict=True))


_core_number = core_number


def k_core(
    G: Converted, k: int | None = None, core_number: Mapping[Hashable, int] | None = None
) -> Any:
    """The `k`-core, or else the main one, as a NetworkX graph with its attributes."""
    cores = _core_number(G) if core_number is None else core_number
    least = max(cores.values()) if k is None else k
    return G.source.subgraph(node for node, core in cores.items() if core >= least).copy()
