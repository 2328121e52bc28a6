"""The heaviest forests and the cheapest trees, against NetworkX."""

import pickle
import random
import subprocess
import sys
from dataclasses import replace

import arboricity
import networkx as nx
import pytest


@pytest.fixture(params=[nx.Graph, nx.MultiGraph])
def graph(request):
    rng, built = random.Random(1), request.param()
    for _ in range(300):
        built.add_edge(*rng.sample(range(30), 2), cost=rng.randrange(400) / 4)
    return built


def test_one_forest_is_a_maximum_and_one_tree_a_minimum_spanning_tree(graph):
    heaviest = arboricity.forests(graph, k=1, weight="cost")
    assert heaviest.weight == nx.maximum_spanning_tree(graph, "cost").size("cost")
    cheapest = arboricity.pack(graph, trees=1, weight="cost")
    assert cheapest.weight == nx.minimum_spanning_tree(graph, "cost").size("cost")


@pytest.mark.parametrize(("ask", "name"), [(arboricity.forests, "k"), (arboricity.pack, "trees")])
def test_results_are_verified_saved_and_put_back(graph, ask, name, tmp_path):
    result = pickle.loads(pickle.dumps(ask(graph, weight="cost", **{name: 3})))
    assert (result.value, result.covered_edges, result.optimal) == (3, 87, True)
    assert all(nx.is_tree(nx.MultiGraph(result.forest_edges(at).tolist())) for at in range(3))
    assert result.to_networkx().number_of_edges() == 87
    edges = result.annotate(graph, "kept").edges(data=True)
    assert sum(data["cost"] for *_, data in edges if data.get("kept") is not None) == result.weight

    assert arboricity.verify(graph, result).optimal
    assert not arboricity.verify(graph, replace(result, weight=result.weight + 1))
    assert not arboricity.verify(graph, replace(result, clumps=result.clumps[:5]))
    assert not arboricity.verify(graph, replace(result, k=2))
    assert not arboricity.verify(graph, replace(result, value=2))

    nx.write_edgelist(graph, tmp_path / "g.txt", data=["cost"])
    result.save(tmp_path / "r.tsv", witness=tmp_path / "w.txt")
    line = "-m arboricity verify g.txt r.tsv -k 3 --weighted --multi --witness w.txt"
    subprocess.run([sys.executable, *line.split(), "--require-optimal"], cwd=tmp_path, check=True)


def test_the_wrong_copy_of_a_parallel_edge_is_rejected():
    result = arboricity.forests([(0, 1), (0, 1)], k=1, weight=[1, 9], multi=True)
    assert not arboricity.verify(result.graph, replace(result, forest=result.forest[::-1]))


def test_without_weights_and_without_room(graph):
    assert arboricity.forests(graph, k=2).covered_edges == 58
    assert arboricity.verify(graph, arboricity.forests(graph, k=2, time_limit=0))
    too_few = arboricity.pack(graph, trees=50, weight="cost")
    assert isinstance(too_few, arboricity.Packing)
    assert too_few.upper_bound < 50
    for ask in (arboricity.forests, arboricity.pack):
        with pytest.raises(ValueError, match="weight needs"):
            ask(graph, weight="cost")
