"""Results as the releases pickled them. Run as a script under a release, this records its own."""

import pickle
import sys
from functools import partial
from itertools import combinations
from pathlib import Path

import arboricity as ar
import pandas as pd
import pytest

EDGES = [*combinations("abcd", 2), ("d", "e"), ("e", "d"), ("a", "e")]
QUESTIONS = {
    "forests": ar.forests,
    "orient": ar.orient,
    "densest": ar.densest,
    "fractional": ar.fractional_arboricity,
    "pack": ar.pack,
    "peeling": ar.peeling,
    "within": lambda graph: ar.orient_within(graph, 2),
    "overfull": lambda graph: ar.orient_within(graph, 1),
    "weighted": lambda graph: ar.orient_weighted(ar.Graph(graph), range(1, 9)),
}


# Release 0.2.0 read this as one set of vertices with NA in it, and took an edge's first weight.
TABLE = "user,movie,rating\n1,2,4\n1,2,1\n2,3,2\n3,1,5\n3,NA,3\n"
WEIGHTED = {
    "densest": ar.densest,
    "layers": ar.layers,
    "backbone": partial(ar.forests, k=1),
    "trees": partial(ar.pack, trees=1),
}


def released(version):
    return pickle.loads((Path(__file__).parent / f"released-{version}.pickle").read_bytes())


@pytest.fixture(scope="module", params=["0.1.0", "0.2.0"])
def old(request):
    return released(request.param)


@pytest.mark.parametrize("name", ["forests", "orient", "densest", "fractional", "pack"])
def test_a_proved_result_verifies_draws_and_saves(old, name, tmp_path):
    result, new = old[name], QUESTIONS[name](EDGES)
    assert (type(result), result.value, result.optimal) == (type(new), new.value, True)
    assert ar.verify(EDGES, result).valid
    assert "<svg" in result.to_svg()
    result.save(tmp_path / "result.tsv")
    assert len((tmp_path / "result.tsv").read_text().splitlines()) > 4


def test_the_other_results_are_whole(old):
    assert (old["peeling"].degeneracy, sorted(old["peeling"].order)) == (3, list("abcde"))
    assert old["within"].feasible
    assert old["within"].orientation.indegrees.max() == 2
    assert set("abcd") <= set(old["overfull"].witness)
    assert old["weighted"].lower_bound <= old["weighted"].value
    assert len(old["weighted"].edges) == 8


@pytest.mark.parametrize("name", WEIGHTED)
def test_a_result_is_checked_against_the_graph_that_its_release_read(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = released("0.2.0")[f"rated {name}"]
    Path("ratings.csv").write_text(TABLE)
    frame = pd.read_csv("ratings.csv", dtype={"user": str}, keep_default_na=False)
    assert result.weights.tolist() == [4, 2, 5, 3]
    assert ar.verify("ratings.csv", result).optimal
    assert ar.verify(frame, result).optimal
    assert len(result.annotate(frame)) == 5
    assert not ar.verify(frame.assign(rating=1), result)


if __name__ == "__main__":
    results = {name: ask(EDGES) for name, ask in QUESTIONS.items()}
    Path("ratings.csv").write_text(TABLE)
    for name, ask in WEIGHTED.items():
        results[f"rated {name}"] = ask("ratings.csv", weight="rating")
    Path(sys.argv[1]).write_bytes(pickle.dumps(results))
