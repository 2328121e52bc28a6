"""Conversions, density, packing and loads, against NetworkX and brute force."""

import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from typing import get_args

import arboricity
import networkx as nx
import pytest
from arboricity._ask import Conversion
from judge import assert_forests

GRAPH = nx.relabel_nodes(nx.gnm_random_graph(10, 29, seed=1), lambda v: (v, "label"))
SUBGRAPHS = [GRAPH.subgraph(set_) for size in range(2, 11) for set_ in combinations(GRAPH, size)]


@pytest.mark.parametrize("method", get_args(Conversion))
def test_conversions(method):
    oriented = arboricity.orient(GRAPH)
    for given in ([oriented], [oriented.edges], [GRAPH, oriented.pseudoforest]):
        result = arboricity.convert(*given, method=method)
        assert_forests(GRAPH, result)
        assert result.value <= 2 * oriented.value


def test_linear_forests_are_paths():
    result = arboricity.two_linear_forests(nx.petersen_graph())
    assert_forests(nx.petersen_graph(), result)
    for index in (0, 1):
        assert max(d for _, d in nx.Graph(result.forest_edges(index).tolist()).degree()) <= 2


@pytest.mark.parametrize(
    ("ask", "less"), [(arboricity.densest, 0), (arboricity.fractional_arboricity, 1)]
)
def test_density_equals_brute_force(ask, less):
    def density(graph):
        return Fraction(graph.number_of_edges(), len(graph) - less)

    result = pickle.loads(pickle.dumps(ask(GRAPH)))
    assert result.value == max(map(density, SUBGRAPHS)) == density(GRAPH.subgraph(result.witness))
    assert result.optimal
    assert arboricity.verify(GRAPH, result)
    assert not arboricity.verify(GRAPH, replace(result, value=result.value + 1))


def test_packed_trees_span():
    result = arboricity.pack(GRAPH)
    for index in range(result.value):
        tree = nx.Graph(result.tree_edges(index).tolist())
        assert nx.is_tree(tree)
        assert len(tree) == len(GRAPH)
    assert result.value > 1
    assert arboricity.verify(list(GRAPH.edges())[::-1], result).optimal
    assert arboricity.pack(GRAPH, trees=1).value == 1


def test_peeling_finds_the_degeneracy():
    assert arboricity.peeling(GRAPH).degeneracy == max(nx.core_number(GRAPH).values())


def test_capacities_fit_or_are_refuted():
    least = arboricity.orient(GRAPH).value
    assert arboricity.orient_within(GRAPH, least).orientation.indegrees.max() == least
    stuck = GRAPH.subgraph(arboricity.orient_within(GRAPH, least - 1).witness)
    assert stuck.number_of_edges() > (least - 1) * len(stuck)


def test_weighted_value_is_the_largest_load():
    weights = range(1, 30)
    result = arboricity.orient_weighted(GRAPH, weights)
    arcs = nx.DiGraph((*ends, {"w": w}) for ends, w in zip(result.edges, weights, strict=True))
    assert result.value == max(load for _, load in arcs.in_degree(weight="w"))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: arboricity.convert(GRAPH, [0] * 29), "pseudoforest|cycle"),
        (lambda: arboricity.convert(GRAPH, [0]), "expected 29"),
        (lambda: arboricity.orient_within(GRAPH, -1), "capacity"),
        (lambda: arboricity.orient_within(GRAPH, {}), "no capacity"),
        (lambda: arboricity.orient_weighted(GRAPH, [float("nan")] * 29), "weight"),
        (lambda: arboricity.pack(GRAPH, trees=-1), "whole numbers"),
        (lambda: arboricity.two_linear_forests(GRAPH), "more than 3 edges"),
    ],
)
def test_wrong_arguments_name_their_cause(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_loads_and_capacities_are_verified():
    shuffled = [(v, u) for u, v in GRAPH.edges()][::-1]
    weighted = arboricity.orient_weighted(GRAPH, [w / 7 for w in range(1, 30)])
    fits, stuck = arboricity.orient_within(GRAPH, 3), arboricity.orient_within(GRAPH, 2)
    for result in (weighted, fits, stuck, fits.orientation):
        assert arboricity.verify(shuffled, result)
    for wrong, cause in [
        (replace(weighted, value=weighted.value * 0.99), "value"),
        (replace(weighted, lower_bound=weighted.value), "bound"),
        (replace(fits, capacities=stuck.capacities), "capacity 2"),
        (replace(stuck, capacities=fits.capacities), "room for 30"),
        (replace(stuck, feasible=True), "feasible"),
        (replace(fits, feasible=False), "feasible"),
        (replace(stuck, _found=stuck._found[:2]), "room for 4"),
    ]:
        assert cause in arboricity.verify(shuffled, wrong).reason
