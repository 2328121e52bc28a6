"""Densities by weight, layers and egalitarian orientations, against brute force."""

import pickle
import random
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import arboricity
import networkx as nx
import numpy as np
import pandas as pd
import pytest


def priced(seed, kind=nx.Graph):
    rng, graph = random.Random(seed), kind()
    for _ in range(14):
        u, v = rng.sample("abcdefgh", 2)
        graph.add_edge(u, v, cost=rng.randrange(400) ** 2 / 100)
    return graph


def brute_force_layers(graph, weight):
    def total(vertices):
        edges = graph.subgraph(vertices).edges(data=weight, default=1)
        return sum(Fraction(str(cost)) for *_, cost in edges)

    found = {}
    while rest := [vertex for vertex in graph if vertex not in found]:
        sets = (set_ for size in range(len(rest)) for set_ in combinations(rest, size + 1))
        gains = (((total([*found, *s]) - total(found)) / len(s), len(s), s) for s in sets)
        density, _, best = max(gains)
        found |= dict.fromkeys(best, density)
    return found


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize("weight", [None, "cost"])
@pytest.mark.parametrize("seed", range(4))
def test_layers_and_densest_equal_brute_force(kind, weight, seed):
    graph = priced(seed, kind)
    expected = brute_force_layers(graph, weight or "none")
    found = pickle.loads(pickle.dumps(arboricity.layers(graph, weight=weight)))
    assert found.to_dict() == expected
    assert found.density.tolist() == [float(expected[vertex]) for vertex in found.graph.vertices]
    best = arboricity.densest(graph, weight=weight)
    assert best.value == found.value == max(expected.values())
    assert set(best.witness) == set(found.layer_vertices(0))
    for result in (found, best):
        assert result.optimal
        assert arboricity.verify(graph, result).optimal
        assert not arboricity.verify(graph, replace(result, value=result.value + 1))
        assert not arboricity.verify(graph, replace(result, shares=result.shares[:, ::-1].copy()))
        assert not arboricity.verify(priced(seed + 10, kind), result)


@pytest.mark.parametrize("ask", [arboricity.densest, arboricity.layers])
def test_verify_reads_named_weights_again(ask):
    graph = priced(1)
    result = ask(graph, weight="cost")
    assert arboricity.verify(nx.Graph(list(graph.edges(data=True))[::-1]), result).optimal
    graph.edges[next(iter(graph.edges))]["cost"] += 1
    assert "other weights" in arboricity.verify(graph, result).reason


def test_weights_that_are_not_decimals_give_bounds():
    graph = nx.complete_graph(50)
    result = arboricity.densest(graph, weight=np.full(1225, 1 / 3))
    assert result.rounded
    assert not result.optimal
    assert result.value < Fraction(49, 6) < result.upper_bound < result.value + Fraction(1, 10**9)
    assert arboricity.verify(graph, result) == arboricity.Verdict(True, False)
    assert arboricity.layers(graph, weight=np.full(1225, 1e300)).rounded
    with pytest.raises(ValueError, match="negative"):
        arboricity.layers([(0, 1)], weight=[-1])
    with pytest.raises(ValueError, match="epsilon"):
        arboricity.densest([(0, 1)], weight=[1], epsilon=0.1)


def test_layers_go_back_onto_a_frame_and_a_graph():
    frame = pd.DataFrame({"from": list("abca"), "to": list("bcad"), "cost": [9, 1, 1, 0.5]})
    result = arboricity.layers(frame, weight="cost")
    joined = result.annotate(frame)
    assert joined["source_layer"].tolist() == [0, 0, 1, 0]
    assert joined["target_layer"].tolist() == [0, 1, 0, 2]
    graph = result.annotate(nx.from_pandas_edgelist(frame, "from", "to"))
    assert dict(graph.nodes(data="layer")) == {"a": 0, "b": 0, "c": 1, "d": 2}


@pytest.mark.parametrize("ask", [arboricity.densest, arboricity.layers])
@pytest.mark.parametrize("time_limit", [None, 0])
def test_the_command_verifies_saved_densities(ask, time_limit, tmp_path):
    rng = np.random.default_rng(1)
    rows = np.column_stack([rng.integers(200, size=(900, 2)), rng.integers(10**10, size=900)])
    pd.DataFrame(rows, columns=["from", "to", "cost"]).to_csv(tmp_path / "g.csv", index=False)
    result = ask(tmp_path / "g.csv", weight="cost", time_limit=time_limit)
    assert arboricity.verify(tmp_path / "g.csv", result) == arboricity.Verdict(True, result.optimal)
    result.save(tmp_path / "r.tsv", certificate=tmp_path / "c.tsv")
    line = "-m arboricity verify g.csv r.tsv --certificate c.tsv --weighted --require-optimal"
    done = subprocess.run([sys.executable, *line.split()], cwd=tmp_path, capture_output=True)
    assert b"Valid" in done.stdout
    assert done.returncode == (time_limit == 0)


def test_egalitarian_indegrees_are_the_rounded_densities():
    graph = nx.barabasi_albert_graph(300, 2, seed=1)
    graph.add_edges_from(combinations(range(12), 2))
    result, density = (
        arboricity.orient(graph, method="egalitarian"),
        arboricity.layers(graph).density,
    )
    assert (abs(result.indegrees - density) < 1).all()
    assert arboricity.verify(graph, result).optimal
    uneven = replace(arboricity.orient(graph), method="egalitarian")
    assert "reversing a path" in arboricity.verify(graph, uneven).reason
