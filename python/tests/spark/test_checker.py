import dataclasses

import arboricity
import arboricity.spark
import numpy as np
import pytest
from frames import frame, skewed

long = pytest.mark.long
NAMES = ("source", "target", "forest")
TRIANGLE = [(1, 2), (2, 3), (3, 1), (2, 1), (3, 3)]


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([(1, 2, 0), (3, 2, 0)], "the edge 1 3 is missing"),
        ([(1, 2, 0), (2, 1, 1), (2, 3, 0), (1, 3, 1)], "the edge 1 2 is listed 2 times"),
        ([(1, 2, 0), (2, 3, 0), (1, 3, 1), (3, 3, 2)], "3 3 is not an edge of the graph"),
        ([(1, 2, 0), (2, 3, 0), (1, 3, -1)], "the forest of an edge is null or negative"),
        ([(1, 2, 5), (2, 3, 5), (1, 3, 5)], "forest 5 has a cycle"),
    ],
)
def test_false_forests_are_rejected(spark, rows, reason):
    verdict = arboricity.spark.verify(frame(spark, TRIANGLE), frame(spark, rows, NAMES))
    assert (bool(verdict), verdict.reason) == (False, reason)


def test_a_witness_is_counted_again(spark):
    arcs, witness = (
        frame(spark, [(1, 2), (3, 2), (3, 1)]),
        frame(spark, [[1], [2], [2]], ["vertex"]),
    )
    verdict = arboricity.spark.verify(frame(spark, TRIANGLE), arcs, witness=witness)
    assert (verdict.valid, verdict.value, verdict.lower_bound, verdict.optimal) == (
        True,
        2,
        1,
        False,
    )


@long
def test_a_result_must_state_what_it_shows(spark):
    data = frame(spark, TRIANGLE)
    result = arboricity.spark.forests(data)
    for field, what in (("value", "value"), ("lower_bound", "bound")):
        verdict = arboricity.spark.verify(data, dataclasses.replace(result, **{field: 3}))
        assert verdict.reason == f"the {what} is given as 3, but is 2"


@long
@pytest.mark.parametrize(
    ("closing", "most"), [(None, 40), ((0, 299), 40), ((150, 152), 40), ((10, 13), 1)]
)
def test_a_forest_larger_than_a_process_is_contracted(spark, closing, most):
    length = 300 if most > 1 else 14
    path = [(f"v{v}", f"v{v + 1}", 3) for v in range(length - 1)] + [("v0", "v2", 1)]
    rows = path + ([(f"v{closing[0]}", f"v{closing[1]}", 3)] if closing else [])
    edges = spark.createDataFrame(rows, NAMES)
    verdict = arboricity.spark.verify(edges.drop("forest"), edges, max_local_edges=most)
    assert verdict.reason == ("forest 3 has a cycle" if closing else None)


@long
@pytest.mark.parametrize("seed", range(4))
def test_it_agrees_with_the_native_checker(spark, seed):
    native = arboricity.forests(skewed(seed))
    rows = np.column_stack([native.edges, native.forest])
    rows[np.random.default_rng(seed).integers(len(rows), size=seed), 2] = 0
    verdict = arboricity.spark.verify(
        frame(spark, native.edges), frame(spark, rows, NAMES), max_local_edges=60
    )
    assert verdict.valid == arboricity.verify(native.graph, list(map(tuple, rows.tolist()))).valid
