"""A program against all that the package made public in commit 7856e4c.

It passes there, and must do so unchanged in every later version.
"""

import pickle
import subprocess
import sys
from fractions import Fraction
from itertools import combinations

import arboricity as ar
import pytest

K4 = list(combinations("abcd", 2))
BASIC = {"multi": False, "threads": 1}
TIMED = {**BASIC, "time_limit": 3600}
SEARCH = {**TIMED, "progress": False}


def test_graphs(tmp_path):
    graph = ar.Graph(graph=[*K4, ("b", "a"), ("a", "a")], **BASIC)
    assert (graph.multi, graph.loops_dropped, graph.duplicates_merged) == (False, 1, 1)
    assert (graph.vertices.tolist(), graph.edges.shape) == (list("abcd"), (6, 2))
    path = tmp_path / "table"
    path.write_text("x,y\n1,2\n")
    flags = {"format": "csv", "header": True, "columns": ("y", "x"), "bipartite": False}
    assert ar.read(path=path, **flags, **BASIC).edges.tolist() == [["2", "1"]]
    printed = subprocess.check_output([sys.executable, "-m", "arboricity", "--version"], text=True)
    assert ar.__version__ in printed


@pytest.mark.parametrize("method", ["exact", "scheme", "near-exact", "greedy", "gabow-westermann"])
def test_forests(method):
    result = ar.forests(graph=K4, method=method, epsilon=None, **SEARCH)
    assert isinstance(result, ar.Forests)
    assert (result.method, result.lower_bound, result.optimal) == (method, 2, result.value == 2)
    assert result.witness_edges == len(list(combinations(result.witness, 2)))
    assert result.forest_edges(index=0).tolist() == result.edges[result.forest == 0].tolist()
    assert (result.parents(index=0) >= 0).sum() == len(result.forest_edges(0))
    assert result.to_networkx(attribute="f").edges["a", "b"]["f"] == result.forest[0]
    assert "Title" in result.to_svg(title="Title")
    assert "Title" in result.to_html(title="Title")
    assert ar.verify(result.graph, pickle.loads(pickle.dumps(result)))


@pytest.mark.parametrize("method", ["exact", "scheme", "greedy", "asahiro"])
def test_orientations(method):
    result = ar.orient(graph=K4, method=method, epsilon=None, **SEARCH)
    assert isinstance(result, ar.Orientation)
    assert isinstance(result, ar.Directions)
    assert (result.method, result.lower_bound, result.optimal) == (method, 2, result.value == 2)
    assert (len(result.witness), result.witness_edges) == (4, 6)
    assert result.indegrees.max() == result.pseudoforest.max() + 1 == result.value
    assert result.to_networkx().has_edge("b", "a") == result.reversed[0]
    assert ar.Directions(result.graph, result.reversed).edges.tolist() == result.edges.tolist()


@pytest.mark.parametrize(
    "method",
    ["surplus", "four-thirds", "three-halves", "five-thirds", "double", "gabow-westermann"],
)
def test_conversions(method):
    result = ar.convert(graph=K4, pseudoforest=[0, 0, 0, 0, 1, 1], method=method, **TIMED)
    assert ar.verify(K4, result)
    assert ar.verify(K4, ar.convert(ar.orient(K4), method=method))


def test_loads():
    fits = ar.orient_within(graph=K4, capacity=dict.fromkeys("abcd", 2), **TIMED)
    assert (fits.feasible, fits.orientation.indegrees.max(), fits.witness) == (True, 2, None)
    assert len(ar.orient_within(K4, 1).witness) == 4
    assert ar.Capacitated(False, None, fits.witness).feasible is False
    found = ar.orient_weighted(graph=K4, weights=[0.5] * 6, **BASIC)
    assert (found.value, found.lower_bound) == (found.indegrees.max() / 2, 0.75)
    again = ar.WeightedOrientation(found.graph, found.reversed, 1.5, 0.75, found.witness)
    assert again.edges.tolist() == found.edges.tolist()


def test_other_questions():
    assert ar.arboricity(graph=K4, **BASIC) == ar.two_linear_forests(graph=K4, threads=1).value == 2
    densest = ar.densest(graph=K4, epsilon=None, **SEARCH)
    fractional = ar.fractional_arboricity(graph=K4, **SEARCH)
    packing = ar.pack(graph=K4, trees=2, **SEARCH)
    for result, kind, value in [
        (densest, ar.Densest, Fraction(3, 2)),
        (fractional, ar.FractionalArboricity, 2),
        (packing, ar.Packing, 2),
    ]:
        assert isinstance(result, kind)
        assert (result.value, result.upper_bound, result.optimal) == (value, value, True)
        assert ar.verify(result.graph, result)
    assert (len(densest.witness), len(fractional.witness), densest.shares.shape) == (4, 4, (6, 2))
    assert packing.tree_edges(index=1).tolist() == packing.edges[packing.tree == 1].tolist()
    assert packing.to_networkx(attribute="t").edges["a", "b"]["t"] == packing.tree[0]
    assert len(packing.part) == 4
    found = ar.peeling(graph=K4, **BASIC)
    assert isinstance(found, ar.Peeling)
    assert (found.degeneracy, len(found.order), found.degrees.tolist()) == (3, 4, [3, 2, 1, 0])


def test_verdicts():
    rows = [(*edge, forest) for edge, forest in zip(K4, [0, 1, 1, 0, 1, 0], strict=True)]
    verdict = ar.verify(graph=K4, result=rows, witness="abcd", **BASIC)
    assert verdict == ar.Verdict(valid=True, optimal=True, reason=None)
    verdict = ar.verify(K4, K4[1:])
    assert (bool(verdict), verdict.valid, verdict.optimal) == (False, False, False)
    assert "missing" in verdict.reason
