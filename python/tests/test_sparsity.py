import pickle
from itertools import combinations

import arboricity
import networkx as nx
import numpy as np
import pandas as pd
import pytest

LOOPED = pd.DataFrame({"from": list("aaabb"), "to": list("aabbc"), "cost": [1, 5, 2, 3, 1]})


def matrix_rank(edges, n, rng):
    """The rank of the rigidity matrix at random points."""
    points, matrix = rng.random((n, 2)), np.zeros((len(edges), n, 2))
    for row, (u, v) in enumerate(edges):
        matrix[row, u], matrix[row, v] = points[u] - points[v], points[v] - points[u]
    return np.linalg.matrix_rank(matrix.reshape(len(edges), -1))


@pytest.mark.parametrize("seed", range(20))
def test_rigidity_agrees_with_linear_algebra(seed):
    rng, graph = np.random.default_rng(seed), nx.gnm_random_graph(14, 18 + seed // 2, seed)
    found, edges = arboricity.rigid(graph), list(graph.edges)
    rank = matrix_rank(edges, 14, rng)
    assert (found.rank, found.freedom, found.rigid) == (rank, 25 - rank, rank == 25)
    assert matrix_rank(found.edges[found.independent].tolist(), 14, rng) == rank
    linked = {pair for own in found.components for pair in combinations(sorted(own), 2)}
    pairs = combinations(range(14), 2)
    assert linked == {pair for pair in pairs if matrix_rank([*edges, pair], 14, rng) == rank}
    assert arboricity.verify(graph, found).optimal


@pytest.mark.parametrize("kind", ["frame", "graph", "file", "networkx"])
def test_loops_count_and_come_back(kind, tmp_path):
    LOOPED.to_csv(tmp_path / "g.csv", index=False)
    data = {
        "frame": LOOPED,
        "graph": arboricity.Graph(LOOPED, multi=True),
        "file": tmp_path / "g.csv",
        "networkx": nx.from_pandas_edgelist(LOOPED, "from", "to", "cost", nx.MultiGraph),
    }[kind]
    assert arboricity.sparse(data, 2, 1, multi=True).rank == 4
    assert arboricity.sparse(data, 2, 2, multi=True).rank == 2
    found = arboricity.sparse(data, 2, 1, multi=True, weight="cost")
    assert (found.weight, found.components) == (11, [["a", "b"]])
    found.save(tmp_path / "r.zip")
    for again in (pickle.loads(pickle.dumps(found)), arboricity.load(tmp_path / "r.zip", data)):
        assert again.independent.tolist() == [False, True, True, True, True]
        assert arboricity.verify(data, again).optimal
    assert not arboricity.verify(LOOPED[1:], found)


def test_the_answer_goes_on_the_rows():
    rows = arboricity.sparse(LOOPED, 2, 1, multi=True, weight="cost").annotate(LOOPED)
    assert rows["independent"].tolist() == [0, 1, 1, 1, 1]
    assert rows["component"].isna().tolist() == [False] * 4 + [True]


def test_a_stop_leaves_a_bound():
    graph = nx.gnm_random_graph(2000, 4000, 1)
    found = arboricity.rigid(graph, time_limit=0)
    assert (found.stopped, found.components, found.rigid) == (True, [], None)
    assert found.rank <= arboricity.rigid(graph).rank <= found.upper_bound
    assert arboricity.verify(graph, found).valid


@pytest.mark.parametrize("counts", [(0, 0), (2, 4), (2, -1)])
def test_other_counts_are_refused(counts):
    with pytest.raises(ValueError, match="l "):
        arboricity.sparse([(0, 1)], *counts)
