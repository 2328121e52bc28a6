"""Dense groups and assignments, as a user of tables asks for them."""

import pickle
from fractions import Fraction
from itertools import combinations
from math import log

import arboricity as ar
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

CLIQUES = [*combinations("abcd", 2), *combinations("xyz", 2), ("d", "x"), ("p", "q")]
REVIEWS = pd.DataFrame(
    [(user, film) for user in (1, 2, 3) for film in (1, 2, 3)] + [(4, 1), (5, 7)],
    columns=["user_id", "movie_id"],
)
JOBS = {"a": ["x", "y"], "b": ["x"], "c": ["x", "y", "z"], "d": ["x", "x"]}
SHARDS = pd.DataFrame(
    {"shard": list("abc"), "first": [1, 1, 1], "second": [2, None, 3], "size": [5, 6, 7]}
)


def stored(result, data, tmp_path):
    """The result after a zip file and a pickle, which must still verify."""
    result.save(tmp_path / "r.zip")
    again = pickle.loads(pickle.dumps(ar.load(tmp_path / "r.zip", data)))
    assert type(again) is type(result)
    assert ar.verify(data, again).valid
    assert again.to_html()
    return again


def test_groups_come_densest_first_and_go_back_on_the_rows(tmp_path):
    frame = pd.DataFrame(CLIQUES, columns=["source", "target"])
    found = stored(ar.groups(frame, top=5), frame, tmp_path)
    assert [("".join(own.vertices), own.edges, own.value) for own in found] == [
        ("abcd", 6, Fraction(3, 2)),
        ("xyz", 3, 1),
        ("pq", 1, Fraction(1, 2)),
    ]
    assert ar.verify(frame, found).optimal
    assert found.annotate(frame)["group"].fillna(-1).tolist() == [0] * 6 + [1] * 3 + [-1, 2]
    assert found.annotate(nx.Graph(CLIQUES)).nodes["y"]["group"] == 1
    assert "d" in ar.groups(frame, top=2, remove="edges")[1].vertices


def test_a_discount_seeds_and_priors_on_two_modes(tmp_path):
    found = stored(ar.groups(REVIEWS, top=1, discount="log"), REVIEWS, tmp_path)
    assert found.rounded
    assert float(found[0].value) == pytest.approx((3 / log(9) + 6 / log(8)) / 6)
    options = {"around": 5, "vertex_weight": {7: 2.5}, "vertex_size": {"L:5": 0.5}}
    near = stored(ar.densest(REVIEWS, **options), REVIEWS, tmp_path)
    assert (set(near.witness), near.value) == ({"L:5", "R:7"}, Fraction(7, 3))
    near.save(tmp_path / "set.csv")
    assert "R:7,movie_id,7" in (tmp_path / "set.csv").read_text()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"around": [99]}, "no vertex 99"),
        ({"around": [1]}, "both sides"),
        ({"vertex_weight": {5: -1}}, "negative"),
        ({"vertex_size": {5: 0}}, "above 0"),
        ({"discount": "log", "one_mode": True}, "two-mode"),
        ({"remove": "all"}, "remove takes"),
    ],
)
def test_a_wrong_grouping_is_an_error(options, words):
    with pytest.raises(ValueError, match=words):
        ar.groups(REVIEWS, **options)


def test_triangles_and_sets(tmp_path):
    assert stored(ar.densest(CLIQUES, triangles=True), CLIQUES, tmp_path).value == 1
    sets = [[0, 1, 2], [0, 1], [1, 2], [0, 2], [2, 3, 4]]
    assert stored(ar.densest(sets, sets=True), sets, tmp_path).value == Fraction(4, 3)
    assert ar.densest(sets, sets=True, around=[4]).value == Fraction(1, 3)
    layers = stored(ar.layers(sets, sets=True), sets, tmp_path)
    assert layers.to_dict() == {v: Fraction(4, 3) if v < 3 else Fraction(1, 2) for v in range(5)}


def test_jobs_come_as_a_mapping_an_array_a_table_or_a_file(tmp_path):
    found = stored(ar.assign(JOBS), JOBS, tmp_path)
    assert (found.to_dict(), found.value) == ({"a": "y", "b": "x", "c": "z", "d": "x"}, 2)
    assert (found.loads, found.witness.tolist()) == ({"x": 2, "y": 1, "z": 1}, ["x"])
    assert not ar.verify({**JOBS, "b": ["y"]}, found).valid
    assert ar.assign(np.array([[0, 1], [0, -1], [1, 2]])).machine.tolist() == [1, 0, 2]
    rows = pl.DataFrame([(j, m) for j in JOBS for m in JOBS[j]], ["job", "machine"], orient="row")
    assert ar.assign(rows).annotate(rows)["machine_2"].to_list() == list("yyxzzzxx")
    rows.write_csv(tmp_path / "jobs.csv")
    assert ar.assign(tmp_path / "jobs.csv").loads == found.loads
    wide = stored(ar.assign(SHARDS, job="shard", choices=["first", "second"]), SHARDS, tmp_path)
    assert wide.annotate(SHARDS[::-1])["machine"].tolist() == [3, 1, 2]


def test_copies_and_capacities(tmp_path):
    ring = {job: [job % 4, (job + 1) % 4, (job + 2) % 4] for job in range(8)}
    found = ar.assign(ring, copies=2, capacity={0: 1}, default_capacity=9)
    assert (found.machine.shape, found.loads) == ((8, 2), {0: 1, 1: 5, 2: 5, 3: 5})
    full = stored(ar.assign(JOBS, capacity=1), JOBS, tmp_path)
    assert (full.feasible, full.witness.tolist()) == (False, ["x"])
    with pytest.raises(ValueError, match="job 'b' has 1 of the 2"):
        ar.assign(JOBS, copies=2)
    with pytest.raises(ValueError, match="job 'e' has no machine"):
        ar.assign({**JOBS, "e": []})
