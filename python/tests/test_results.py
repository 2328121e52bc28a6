"""The methods, and what can be done with their results."""

import pickle
import pydoc
import re
from dataclasses import replace
from typing import get_args
from xml.etree import ElementTree

import arboricity
import networkx as nx
import numpy as np
import pytest
from arboricity._ask import ForestMethod, OrientMethod
from judge import assert_forests, edge_counts

GRAPH = nx.les_miserables_graph()
PLANAR = nx.icosahedral_graph()


@pytest.mark.parametrize("method", get_args(ForestMethod))
def test_forest_methods(method):
    graph = PLANAR if method == "planar" else GRAPH
    result = arboricity.forests(graph, method=method)
    assert_forests(graph, result)
    assert result.method == method
    assert arboricity.verify(graph, result) == arboricity.Verdict(True, result.optimal)


@pytest.mark.parametrize("method", get_args(OrientMethod))
def test_orientation_methods(method):
    graph = PLANAR if method == "planar" else GRAPH
    result = arboricity.orient(graph, method=method)
    directed = result.to_networkx()
    assert edge_counts(directed.edges()) == edge_counts(graph.edges())
    assert [degree for _, degree in directed.in_degree()] == result.indegrees.tolist()
    assert result.indegrees.max() == result.value == result.pseudoforest.max() + 1
    assert arboricity.verify(graph, result)


def test_no_time_still_gives_forests():
    assert_forests(GRAPH, arboricity.forests(GRAPH, time_limit=0))


def test_parents_and_attributes_describe_the_same_forests():
    result = arboricity.forests(GRAPH)
    names, rows = result.graph.vertices, result.to_networkx().edges(data="forest")
    for index in range(result.value):
        links = [(names[v], names[p]) for v, p in enumerate(result.parents(index)) if p >= 0]
        assert edge_counts(links) == edge_counts((u, v) for u, v, f in rows if f == index)
    with pytest.raises(IndexError, match="no forest"):
        result.parents(result.value)


def test_results_pickle():
    result = arboricity.forests(GRAPH)
    copy = pickle.loads(pickle.dumps(result))
    assert_forests(GRAPH, copy)
    assert copy.to_svg() == result.to_svg()


def test_notebooks_get_a_picture_where_there_is_one():
    picture = arboricity.forests([("<a>", "b")])._repr_svg_()
    assert "<a>" in "".join(ElementTree.fromstring(picture).itertext())
    large = arboricity.forests(nx.cycle_graph(20_000))
    assert large._repr_svg_() is None
    assert "<html" in large.to_html()


def test_the_checker_rejects_false_claims():
    result = arboricity.forests(GRAPH)
    one_forest = replace(result, forest=np.zeros_like(result.forest))
    assert "cycle" in arboricity.verify(GRAPH, one_forest).reason
    assert not arboricity.verify(GRAPH, replace(result, lower_bound=result.lower_bound + 1))
    assert not arboricity.verify(GRAPH, replace(result, forest=result.forest[1:]))
    assert "Myriel" in arboricity.verify(nx.restricted_view(GRAPH, ["Myriel"], []), result).reason


def test_the_checker_takes_rows_and_any_edge_order():
    result = arboricity.forests(GRAPH)
    rows = list(result.to_networkx().edges(data="forest"))
    assert arboricity.verify(list(GRAPH.edges())[::-1], result).optimal
    assert arboricity.verify(GRAPH, rows, witness=result.witness).optimal
    assert arboricity.verify(GRAPH, rows) == arboricity.Verdict(True, False)
    assert not arboricity.verify(GRAPH, rows[1:])


def test_messages_pass_from_the_leaves_to_the_roots():
    graph = nx.gnm_random_graph(60, 200, seed=4)
    result = arboricity.forests(graph)
    for index in range(result.value):
        parents, edges, order = result.rooted(index)
        sizes = [1] * 60
        for vertex in order[parents[order] >= 0]:
            sizes[parents[vertex]] += sizes[vertex]
            assert set(result.edges[edges[vertex]]) == {vertex, parents[vertex]}
            assert result.forest[edges[vertex]] == index
        forest = nx.empty_graph(60)
        forest.add_edges_from(result.forest_edges(index).tolist())
        roots = (parents < 0).nonzero()[0]
        assert [sizes[v] for v in roots] == [len(nx.descendants(forest, v)) + 1 for v in roots]


def test_the_outdegree_can_be_minimized():
    graph = nx.karate_club_graph()
    result = arboricity.orient(graph, minimize="out")
    degrees = dict(result.to_networkx().out_degree)
    assert result.outdegrees.tolist() == list(degrees.values())
    assert result.value == max(degrees.values()) == result.pseudoforest.max() + 1 == 3
    assert arboricity.verify(graph, result).optimal
    assert arboricity.convert(result).value <= 4
    assert arboricity.convert(result.edges, minimize="out").value <= 4
    assert arboricity.verify(graph, arboricity.orient_weighted(graph, "weight", minimize="out"))
    with pytest.raises(ValueError, match="'in' or 'out'"):
        arboricity.orient(graph, minimize="both")


def test_a_peeling_is_verified():
    graph = nx.karate_club_graph()
    found = arboricity.peeling(graph)
    assert arboricity.verify(graph, found) == arboricity.Verdict(True, True)
    for wrong in [
        replace(found, value=3),
        replace(found, _order=found._order[::-1]),
        replace(found, _order=found._order[1:], degrees=found.degrees[1:]),
    ]:
        assert not arboricity.verify(graph, wrong)
    hub_first = replace(
        arboricity.peeling([(0, 1), (1, 2)]),
        value=2,
        optimal=False,
        _order=np.array([1, 0, 2]),
        degrees=np.array([2, 0, 0]),
    )
    assert arboricity.verify(nx.path_graph(3), hub_first) == arboricity.Verdict(True, False)


def test_help_shows_no_internals_of_numpy():
    for name in arboricity.__all__:
        text = pydoc.render_doc(getattr(arboricity, name), renderer=pydoc.plaintext)
        assert not re.search(r"numpy\.|_Supports|_NestedSequence", text), name
