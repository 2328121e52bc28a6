"""Checks of a result by NetworkX alone."""

from collections import Counter

import networkx as nx


def edge_counts(edges):
    return Counter(frozenset(edge) for edge in edges)


def assert_forests(graph, result):
    """The result splits the NetworkX graph into forests, and its witness proves its bound."""
    assert edge_counts(result.edges.tolist()) == edge_counts(graph.edges())
    assert set(result.forest.tolist()) == set(range(result.value))
    for index in range(result.value):
        assert nx.is_forest(nx.MultiGraph(map(tuple, result.forest_edges(index).tolist())))
    dense = graph.subgraph(result.witness.tolist())
    assert dense.number_of_edges() == result.witness_edges
    assert result.lower_bound == -(-result.witness_edges // max(len(dense) - 1, 1))
