"""The graphs of NetworkX, igraph and rustworkx go in, and come back with the answer."""

from collections import Counter
from itertools import permutations

import arboricity as ar
import igraph
import networkx as nx
import pytest
import rustworkx as rx
from judge import assert_forests

KARATE = nx.karate_club_graph()
BOTH_WAYS = list(permutations(range(6), 2))


def rustworkx_arcs(arcs):
    graph = rx.PyDiGraph()
    graph.extend_from_edge_list(arcs)
    return graph


@pytest.mark.parametrize("make", [rustworkx_arcs, lambda arcs: igraph.Graph(arcs, directed=True)])
def test_opposite_arcs_merge_beside_loops_and_repeats(make):
    assert ar.arboricity(make([*BOTH_WAYS, (0, 0), (0, 0)])) == 3
    graph = make([*BOTH_WAYS, (0, 0), (1, 0), (1, 0), (0, 1)])
    result = ar.forests(graph)
    assert_forests(nx.MultiGraph([*nx.complete_graph(6).edges, (0, 1), (0, 1)]), result)
    assert result.graph.edge_of_row[[0, 5, -4, -3, -2, -1]].tolist() == [0, 0, -1, 15, 16, 15]
    assert ar.verify(graph, result)
    assert ar.verify(graph, result.annotate(graph))
    assert len(ar.Graph(graph, multi=True).edges) == 33
    assert ar.arboricity(graph, multi=False) == 3


def test_views_of_edges():
    for view in (KARATE.edges, KARATE.edges(data=True), list(KARATE.edges(data=True))):
        assert_forests(KARATE, ar.forests(view))
        result = ar.orient_weighted(view, "weight")
        assert result.weights.tolist() == [w for _, _, w in KARATE.edges(data="weight")]
    assert ar.orient_weighted(nx.Graph([(0, 1, {"km": 7})]).edges(data="km"), "km").value == 7
    multi = nx.MultiGraph([(0, 1)] * 3)
    for view in (multi.edges, multi.edges(keys=True), list(multi.edges(data=True, keys=True))):
        assert_forests(multi, ar.forests(view))


def test_a_multigraph_keeps_its_keys_and_attributes():
    graph = nx.MultiGraph(name="roads")
    graph.add_nodes_from("cba", size=2)
    graph.add_edges_from([("a", "b", key, {"km": len(key)}) for key in ("x", "yy", "zzz")])
    graph.add_edges_from([("b", "c", "w", {"km": 9}), ("c", "c", "v", {"km": 0})])
    before = graph.copy()
    out = ar.forests(graph).annotate(graph)
    assert nx.utils.graphs_equal(graph, before)
    forest = {key: data.pop("forest", None) for _, _, key, data in out.edges(keys=True, data=True)}
    assert nx.utils.graphs_equal(out, before)
    assert ({forest[key] for key in ("x", "yy", "zzz")}, forest["v"]) == ({0, 1, 2}, None)
    by_key = ar.orient_weighted(graph, nx.get_edge_attributes(graph, "km"))
    assert by_key.weights.tolist() == ar.orient_weighted(graph, "km").weights.tolist()
    assert by_key.weights.tolist() == [9, 1, 2, 3]


def gapped():
    graph = rx.networkx_converter(nx.disjoint_union(nx.path_graph(2), KARATE))
    graph.remove_nodes_from([0, 1])
    return graph


LIBRARIES = {
    "networkx": (
        lambda: KARATE,
        lambda g: list(g.edges(data=True)),
        lambda g: dict(g.nodes(data=True)),
    ),
    "igraph": (
        lambda: igraph.Graph.from_networkx(KARATE),
        lambda g: [(*edge.tuple, edge.attributes()) for edge in g.es],
        lambda g: {vertex.index: vertex.attributes() for vertex in g.vs},
    ),
    "rustworkx": (
        gapped,
        lambda g: list(g.weighted_edge_list()),
        lambda g: {index: g[index] for index in g.node_indices()},
    ),
}


@pytest.mark.parametrize(("make", "edges", "vertices"), LIBRARIES.values(), ids=LIBRARIES)
def test_answers_go_on_edges_and_on_vertices(make, edges, vertices):
    graph = make()
    found, arcs = ar.forests(graph), ar.orient_weighted(graph, "weight")
    out = arcs.annotate(found.annotate(graph))
    assert all(list(data) == ["weight"] for _, _, data in edges(graph))
    for forest in range(3):
        assert nx.is_forest(nx.Graph([(u, v) for u, v, d in edges(out) if d["forest"] == forest]))
    load = Counter()
    for u, v, data in edges(out):
        assert data["owner"] in (u, v)
        load[data["owner"]] += data["weight"]
    assert max(load.values()) == arcs.value
    assert ar.verify(graph, found.annotate(graph), witness=found.witness).optimal

    dense, order, stuck = ar.densest(graph), ar.peeling(graph), ar.orient_within(graph, 2)
    marks = vertices(stuck.annotate(order.annotate(dense.annotate(graph))))
    assert {v for v, data in marks.items() if data["densest"]} == set(dense.witness)
    assert {v for v, data in marks.items() if data["overfull"]} == set(stuck.witness)
    assert sorted(marks, key=lambda v: marks[v]["order"]) == order.order.tolist()


def test_plain_payloads_are_kept():
    graph = rx.PyGraph()
    graph.add_nodes_from("ab")
    graph.add_edge(0, 1, 2.5)
    assert ar.orient_weighted(graph, "weight").value == 2.5
    assert ar.forests(graph).annotate(graph).edges() == [{"weight": 2.5, "forest": 0}]
    assert ar.densest(graph).annotate(graph)[0] == {"label": "a", "densest": True}


def test_a_multigraph_is_verified_as_it_was_solved():
    doubled = nx.MultiGraph([(0, 1), (0, 1)])
    merged = ar.forests(doubled, multi=False)
    assert ar.verify(doubled, merged).optimal
    assert not ar.verify(doubled, merged, multi=True)
    assert not ar.verify(doubled, ar.forests([(0, 1), (0, 1)]))
