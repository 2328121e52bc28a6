import dataclasses
from fractions import Fraction

import arboricity
import arboricity.spark
import numpy as np
import pytest
from frames import assert_dense, clique, frame, skewed, triangle_grid

long = pytest.mark.long
SHARES = ("source", "target", "source_share", "target_share")
KITE = [(1, 2), (2, 3), (3, 1), (2, 1), (3, 3), (3, 4)]


def test_a_core_that_does_not_fit_gives_a_set_and_a_proved_bound(spark):
    rows = skewed(3, 150, 20_000)
    data = frame(spark, rows)
    with pytest.warns(UserWarning, match="peeling stalled above 1,200 edges"):
        result = arboricity.spark.densest(data, max_local_edges=1200)
    assert (result.method, result.optimal) == ("parts", False)
    assert result.upper_bound < 1.25 * result.value
    assert_dense(rows, result)
    verdict = arboricity.spark.verify(data, dataclasses.replace(result, upper_bound=result.value))
    assert (
        verdict.reason == f"the upper bound is given as {result.value}, but is {result.upper_bound}"
    )


def test_a_set_without_shares_is_never_optimal(spark):
    vertices = frame(spark, [[1], [2], [3], [3]], ["vertex"])
    verdict = arboricity.spark.verify(frame(spark, KITE), vertices)
    assert (verdict.valid, verdict.optimal, verdict.value) == (True, False, 1)


@long
@pytest.mark.parametrize(
    ("vertex", "last", "reason"),
    [
        (3, [(3, 4, 0, 2)], None),
        (9, [(3, 4, 0, 2)], "9 is not a vertex of the graph"),
        (3, [], "the edge 3 4 is missing"),
        (3, [(3, 4, 0, 1)], "one sum"),
        (3, [(3, 4, -1, 3)], "negative"),
    ],
)
def test_false_sets_and_shares_are_rejected(spark, vertex, last, reason):
    shares = frame(spark, [(1, 2, 1, 1), (2, 3, 1, 1), (1, 3, 1, 1), *last], SHARES)
    vertices = frame(spark, [[1], [2], [vertex]], ["vertex"])
    verdict = arboricity.spark.verify(frame(spark, KITE), vertices, shares=shares)
    assert verdict.optimal if reason is None else reason in verdict.reason


def test_a_proof_of_the_wrong_kind_is_named(spark):
    data, vertices = frame(spark, KITE), frame(spark, [[1]], ["vertex"])
    with pytest.raises(ValueError, match="shares go with a set"):
        arboricity.spark.verify(data, vertices, witness=vertices)
    with pytest.raises(ValueError, match="'source_share', 'target_share', but this has"):
        arboricity.spark.verify(data, vertices, shares=data)
    with pytest.raises(TypeError, match="shares= takes a Spark DataFrame"):
        arboricity.spark.verify(data, vertices, shares=[])


@long
@pytest.mark.parametrize(
    ("rows", "value"), [([], 0), ([(1, 1)], 0), ([(1, 2), (3, 4), (4, 5)], Fraction(2, 3))]
)
def test_the_smallest_graphs(spark, rows, value):
    data = spark.createDataFrame(rows, "a long, b long")
    result = arboricity.spark.densest(data)
    assert (result.value, result.upper_bound) == (value, value)
    assert arboricity.spark.verify(data, result).optimal


@long
def test_a_clique_deep_in_a_mesh_is_reached(spark):
    labels = np.random.default_rng(1).permutation(3600)
    rows = np.concatenate([labels[triangle_grid(60, 60)], clique(8) - 7])
    result = arboricity.spark.densest(frame(spark, rows), max_local_edges=50)
    assert (result.value, result.optimal, result.method) == (Fraction(7, 2), True, "exact")
    assert_dense(rows, result)


@long
@pytest.mark.filterwarnings("ignore:peeling stalled")
@pytest.mark.parametrize(
    "rows", [triangle_grid(30, 30), np.arange(800).repeat(2)[1:-1].reshape(-1, 2)]
)
def test_a_mesh_or_a_path_that_is_all_core_is_bounded(spark, rows):
    data = frame(spark, rows)
    result = arboricity.spark.densest(data, max_local_edges=200)
    assert result.upper_bound < Fraction(15, 7) * result.value
    assert_dense(rows, result)
    verdict = arboricity.spark.verify(data, result)
    assert (verdict.valid, verdict.optimal) == (True, result.optimal)
