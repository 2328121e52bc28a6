"""Every kind of input, and every kind of wrong input."""

import arboricity
import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx
import scipy.sparse as sp
from judge import assert_forests

KARATE = nx.karate_club_graph()
EDGES = np.array(KARATE.edges())
MATRIX = nx.to_scipy_sparse_array(KARATE)

KINDS = {
    **{str(t): lambda t=t: EDGES.astype(t) for t in ("i1", "u1", ">i2", "u4", "u8", "f2", "O")},
    "fortran": lambda: np.asfortranarray(EDGES.astype("u4")),
    "strided": lambda: np.repeat(EDGES, 2, axis=1)[::-1, ::2],
    "generator": lambda: (edge for edge in KARATE.edges()),
    "sparse array": lambda: MATRIX,
    "lower triangle": lambda: sp.coo_matrix(sp.tril(MATRIX)),
    "dok": MATRIX.todok,
    "edge index": lambda: EDGES.T,
    "two arrays": lambda: tuple(EDGES.T),
    "two lists": lambda: EDGES.T.tolist(),
    "dense": MATRIX.toarray,
    "dense flags": lambda: np.triu(MATRIX.toarray() > 0),
    "nested lists": lambda: MATRIX.toarray().tolist(),
    "adjacency frame": lambda: nx.to_pandas_adjacency(KARATE, nodelist=range(33, -1, -1)),
    "frame": lambda: pd.DataFrame(EDGES),
    "nullable frame": lambda: pd.DataFrame(EDGES).astype("Int64"),
    "mixed frame": lambda: pd.DataFrame(EDGES).astype({0: "uint64"}),
    "networkx": lambda: KARATE,
    "digraph": KARATE.to_directed,
    "igraph": lambda: igraph.Graph(EDGES.tolist()),
    "rustworkx": lambda: rustworkx.networkx_converter(KARATE),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_gives_the_same_graph(kind):
    result = arboricity.forests(KINDS[kind]())
    assert_forests(KARATE, result)
    assert (result.value, result.optimal) == (3, True)


@pytest.mark.parametrize(
    "edges",
    [
        [[(0, 1), "007"], ["007", 7], [7, frozenset()]],
        np.array([[-5, 2**62], [3, -5]]),
        np.array([[2**64 - 1, 1]], dtype=np.uint64),
        np.array([[5, 2], [2, 7]]),
        np.array([["a", "bb"], ["c", "a"]]),
    ],
)
@pytest.mark.filterwarnings("ignore:the ends mix")
def test_labels_come_back_in_input_order(edges):
    listed = edges if isinstance(edges, list) else edges.tolist()
    result = arboricity.forests(edges)
    assert result.edges.tolist() == listed
    assert set(result.graph.vertices.tolist()) == {end for edge in listed for end in edge}


def test_isolated_vertices_count():
    named = igraph.Graph(3, [(0, 1)], vertex_attrs={"name": ["x", "y", "z"]})
    gapped = rustworkx.generators.path_graph(4)
    gapped.remove_node(1)
    assert arboricity.Graph(named).vertices.tolist() == ["x", "y", "z"]
    assert arboricity.Graph(gapped).vertices.tolist() == [0, 2, 3]
    assert arboricity.Graph(gapped).edges.tolist() == [[2, 3]]
    assert len(arboricity.forests(nx.empty_graph(5)).to_networkx()) == 5


@pytest.mark.parametrize(
    "empty", [[], np.empty((0, 2)), nx.Graph(), igraph.Graph(), sp.csr_array((3, 3)), [(1, 1)]]
)
def test_no_edges_need_no_forest(empty):
    result = arboricity.forests(empty)
    assert (result.value, result.optimal, result.edges.shape) == (0, True, (0, 2))
    assert arboricity.verify(empty, result)


def test_parallel_edges_are_kept_only_in_multigraphs():
    edges = [(0, 1)] * 4
    multigraph = nx.MultiGraph(edges)
    for graph in (multigraph, igraph.Graph(edges), rustworkx.networkx_converter(multigraph)):
        assert_forests(multigraph, arboricity.forests(graph))
        assert arboricity.arboricity(graph, multi=False) == 1
    assert arboricity.Graph(edges).duplicates_merged == 3
    assert arboricity.arboricity(edges, multi=True) == 4


def test_a_file_gives_text_labels(tmp_path):
    path = tmp_path / "graph.csv"
    path.write_text("when,from,to\n1,007,7\n2,7,8\n")
    graph = arboricity.read(path, columns=("from", "to"))
    assert graph.edges.tolist() == [["007", "7"], ["7", "8"]]
    nx.write_edgelist(KARATE, path := tmp_path / "karate.txt", data=False)
    assert_forests(nx.relabel_nodes(KARATE, str), arboricity.forests(str(path)))


def test_file_trouble(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        arboricity.forests(tmp_path / "absent")
    (tmp_path / "bad.txt").write_text("1 2\n2 3\n4\n")
    with pytest.raises(ValueError, match=r"bad\.txt:3"):
        arboricity.read(tmp_path / "bad.txt", format="edgelist")


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        (np.zeros((4, 5, 2), dtype=int), {}, "shape"),
        (np.array([[0, 1.5]]), {}, "whole number"),
        (np.array([[0, np.inf]]), {}, "whole number"),
        ([(0, None)], {}, "missing"),
        (np.array([[1j, 0]]), {}, "complex"),
        ([(0, 0.5)], {}, "whole number"),
        ([(0, 1, 2)], {}, "pair"),
        ([(0, 1, 5), (1, 2, 5), (0, 2, 5)], {}, "pair"),
        (EDGES, {"columns": ("a", "b")}, "no column"),
        (nx.path_graph(3), {"columns": ("a", "b")}, "columns="),
        (EDGES, {"sheet": "May"}, "sheet= is for files"),
        (EDGES, {"colums": (0, 1)}, "unexpected keyword argument 'colums'"),
        (EDGES, {"bipartite": True, "one_mode": True}, "bipartite=True and one_mode=True"),
        (EDGES, {"repeats": "most"}, "choose one of"),
        (["ab"], {}, "pair"),
        ([([], 1)], {}, "unhashable"),
        (pd.DataFrame({"a": [1]}), {}, "two columns"),
        (sp.csr_array((2, 3)), {"one_mode": True}, "square"),
        (7, {}, "int"),
        ({0: [1]}, {}, "dict"),
        (EDGES, {"method": "best"}, "unknown method"),
        (EDGES, {"epsilon": 0}, "epsilon"),
        (EDGES, {"epsilon": 1, "method": "greedy"}, "epsilon"),
        (EDGES, {"time_limit": np.nan}, "time_limit"),
        (EDGES, {"threads": -1}, "threads"),
    ],
)
def test_wrong_input_names_its_cause(graph, options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        arboricity.forests(graph, **options)


def test_a_file_with_multiplicities_is_a_multigraph(tmp_path):
    (tmp_path / "g.csv").write_text("source,target,count\na,b,3\nb,c,1\n")
    graph = arboricity.read(tmp_path / "g.csv", multiplicity="count")
    assert graph.multi
    assert graph.edges.tolist() == [["a", "b"]] * 3 + [["b", "c"]]
    assert arboricity.forests(graph).value == 3


def test_a_small_array_is_pairs_where_it_can_be():
    assert arboricity.Graph(np.array([[1, 2], [2, 3]])).edges.tolist() == [[1, 2], [2, 3]]
    assert arboricity.Graph(np.array([[0, 0.5], [0.5, 0]])).edges.tolist() == [[0, 1]]
    assert arboricity.arboricity((np.array([0, 1, 2]), np.array([1, 2, 0]))) == 2
    assert arboricity.arboricity([[0, 1, 2, 3], [1, 2, 3, 0]]) == 2
    for rows in ([(0, 1, 5, 2020), (1, 2, 7, 2021)], np.array([[0, 1, 5], [1, 2, 5], [0, 1, 5]])):
        with pytest.raises(ValueError, match="or format='edgelist'"):
            arboricity.Graph(rows)
        assert arboricity.Graph(rows, format="edgelist").edges.tolist() == [[0, 1], [1, 2]]


def test_all_graphs_of_a_file_come_in_order_up_to_a_bad_one(tmp_path):
    graphs = [nx.gnm_random_graph(7, seed % 20, seed) for seed in range(600)]
    path = tmp_path / "many.g6"
    path.write_bytes(b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs) + b"D!\n")
    read = arboricity.read_all(path)
    for graph in graphs:
        assert_forests(nx.relabel_nodes(graph, str), arboricity.forests(next(read)))
    with pytest.raises(ValueError, match="601"):
        next(read)
    path.write_bytes(b"")
    assert list(arboricity.read_all(path)) == []
    with pytest.raises(FileNotFoundError):
        arboricity.read_all(tmp_path / "absent.g6")
