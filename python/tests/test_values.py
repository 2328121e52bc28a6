"""Weights and capacities reach the edges and vertices that they are meant for."""

import arboricity as ar
import networkx as nx
import numpy as np
import pandas as pd
import pytest

ROWS = [("a", "b"), ("c", "c"), ("b", "a"), ("c", "b")]
FRAME = pd.DataFrame(ROWS, columns=["from", "to"], index=[7, 5, 3, 1]).assign(cost=[2, 9, 2, 5])


@pytest.mark.parametrize(
    "weights",
    [
        "cost",
        [2, 5],
        [2, 9, 2, 5],
        FRAME["cost"],
        FRAME["cost"].sort_index(),
        FRAME.groupby(["from", "to"])["cost"].max(),
        {("b", "a"): 2, frozenset("bc"): 5, ("x", "y"): 1},
    ],
)
def test_every_form_of_weights(weights):
    assert ar.orient_weighted(FRAME, weights).weights.tolist() == [2, 5]


def test_weights_from_files_and_matrices(tmp_path):
    FRAME.assign(year=1).to_csv(path := tmp_path / "g.csv", index=False)
    for graph in (path, ar.read(path), next(ar.read_all(path))):
        assert ar.orient_weighted(graph, "cost").weights.tolist() == [2, 5]
    assert ar.read(path).edge_of_row.tolist() == [0, -1, 0, 1]
    assert ar.orient_weighted(path, FRAME["cost"]).weights.tolist() == [2, 5]
    karate = nx.karate_club_graph()
    for matrix in (nx.to_numpy_array(karate), nx.to_scipy_sparse_array(karate).tocsc()):
        result = ar.orient_weighted(matrix, "weight")
        assert result.weights.tolist() == [karate.edges[e]["weight"] for e in result.edges.tolist()]


def test_an_edge_of_a_graph_object_weighs_one_unless_it_says_otherwise():
    graph = nx.Graph([(0, 1, {"w": 3}), (1, 2)])
    assert ar.orient_weighted(graph, "w").weights.tolist() == [3, 1]
    assert ar.orient_weighted(graph, "w", missing_weight="skip").weights.tolist() == [3]


@pytest.mark.parametrize(
    ("graph", "weights", "cause"),
    [
        (FRAME, "price", "no column or attribute 'price'"),
        (FRAME, "from", "not all numbers"),
        (FRAME.assign(cost=[1, 1, 1, None]), "cost", "missing_weight="),
        (np.array([[0, 1]]), "cost", "no column"),
        (FRAME, FRAME["cost"].reset_index(drop=True), "not that of the frame"),
        (ROWS, [1, 2, 3], "3 weights for 2 edges, which come from 4 rows"),
        (ROWS, {("a", "b"): 1}, r"\('c', 'b'\) has no weight"),
    ],
)
def test_wrong_weights(graph, weights, cause):
    with pytest.raises(ValueError, match=cause):
        ar.orient_weighted(graph, weights)


def test_a_source_that_has_changed_gives_no_wrong_weights():
    source, frame = nx.Graph([(0, 1, {"w": 1}), (1, 2, {"w": 2})]), FRAME.copy()
    graph, table = ar.Graph(source), ar.Graph(frame)
    source.remove_edge(0, 1)
    source.add_edge(0, 2, w=3)
    frame["cost"] = 0
    with pytest.raises(ValueError, match="has changed"):
        ar.orient_weighted(graph, "w")
    assert ar.orient_weighted(table, "cost").weights.tolist() == [2, 5]


@pytest.mark.parametrize("minimize", ["in", "out"])
def test_a_series_of_capacities_is_read_by_its_index(minimize):
    for labels in ("abc", [2, 1, 0]):
        a, b, c = labels
        capacity = pd.Series([2, 0, 0], index=[b, c, a])
        result = ar.orient_within([(a, b), (b, c)], capacity, minimize=minimize)
        assert set(result.orientation.edges[:, int(minimize == "in")]) == {b}
        assert ar.verify([(a, b), (b, c)], result)
    assert ar.orient_within(ROWS, pd.Series([0.0, 2.0, 0.0])).feasible
    with pytest.raises(ValueError, match="'c' has no capacity"):
        ar.orient_within(ROWS, pd.Series({"a": 1, "b": 1, "x": 1}))


def test_a_series_of_weights_follows_a_sorted_frame():
    frame = pd.DataFrame([(0, 1, 1.0), (1, 2, 2.0), (2, 3, 3.0)], columns=["source", "target", 2])
    for weights in (frame[2], 2):
        assert ar.orient_weighted(frame[:0:-1], weights).weights.tolist() == [3, 2]


def test_a_series_may_repeat_a_pair():
    table = pd.DataFrame({"from": ["a", "a", "b"], "to": ["b", "b", "c"], "cost": [1, 9, 4]})
    costs = table.set_index(["from", "to"])["cost"]
    assert ar.orient_weighted(table, costs, multi=True).weights.tolist() == [1, 9, 4]
    assert ar.orient_weighted(table, costs).weights.tolist() == [10, 4]


def test_a_file_that_was_merged_stays_merged_for_its_weights(tmp_path):
    (tmp_path / "g.csv").write_text("from,to,cost\na,b,1\na,b,9\nb,c,4\n")
    found = ar.densest(ar.read(tmp_path / "g.csv"), multi=True, weight="cost")
    assert found.weights.tolist() == [10, 4]
