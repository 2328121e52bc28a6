"""Results as release 0.1.0 pickled them. Run as a script under a release, this records its own."""

import pickle
import sys
from itertools import combinations
from pathlib import Path

import arboricity as ar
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


@pytest.fixture(scope="module")
def old():
    return pickle.loads((Path(__file__).parent / "released-0.1.0.pickle").read_bytes())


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


if __name__ == "__main__":
    results = {name: ask(EDGES) for name, ask in QUESTIONS.items()}
    Path(sys.argv[1]).write_bytes(pickle.dumps(results))
