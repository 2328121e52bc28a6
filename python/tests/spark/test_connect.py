"""Through a Connect server, whose client has no `SparkContext`."""

import time

import arboricity
import arboricity.spark
import numpy as np
import pytest
from frames import assert_dense, assert_sound, clique, frame, skewed, triangle_grid

long = pytest.mark.long


def views(session):
    return {row.viewName for row in session.sql("show views").collect()}


def test_the_server_listens_on_the_loopback_address_only(server):
    assert server.startswith("127.0.0.1:")


def test_the_densest_set_is_exact_and_its_tables_are_dropped(connect):
    rows = skewed(1)
    data = frame(connect, rows)
    with arboricity.spark.densest(data, max_local_edges=1500) as result:
        assert (result.optimal, result.method) == (True, "exact")
        assert_dense(rows, result)
        verdict = arboricity.spark.verify(data, result)
        assert (verdict.optimal, verdict.value) == (True, result.value)
        assert views(connect)
    assert not views(connect)


@long
def test_nothing_holds_the_blocks_of_a_closed_result(connect, spark):
    def stored():
        spark._jvm.System.gc()
        return {table.id() for table in spark._jsc.sc().getRDDStorageInfo()}

    before = stored()
    with arboricity.spark.orient(frame(connect, clique(5))) as result:
        own = stored() - before
    assert (result.value, bool(own)) == (2, True)
    deadline = time.monotonic() + 30
    while own & stored():
        assert time.monotonic() < deadline
        # Other plans push ours out of the server's cache.
        assert all(connect.range(size).columns for size in range(40))


def test_forests_of_words(connect):
    rows = np.char.add("v", skewed(2, 60, 300).astype(str))
    data = frame(connect, rows)
    with arboricity.spark.forests(data) as result:
        assert result.value == arboricity.arboricity(rows)
        assert_sound(rows, result)
        assert arboricity.spark.verify(data, result).optimal


def test_a_scratch_folder_is_refused(connect, tmp_path):
    with pytest.raises(ValueError, match="scratch= does not work over Spark Connect"):
        arboricity.spark.orient(frame(connect, clique(3)), scratch=tmp_path)
    assert not list(tmp_path.iterdir())


@long
@pytest.mark.filterwarnings("error:rows with a null end")
def test_a_failed_run_leaves_no_table(connect):
    with pytest.raises(UserWarning, match="null end"):
        arboricity.spark.orient(connect.createDataFrame([(1, 2), (3, None)], "a int, b int"))
    assert not views(connect)


@long
@pytest.mark.filterwarnings("ignore:peeling stalled")
@pytest.mark.parametrize("question", ["forests", "orient", "densest"])
def test_parts(connect, question):
    rows = skewed(3, 150, 20_000)
    data = frame(connect, rows)
    with getattr(arboricity.spark, question)(data, max_local_edges=1200) as result:
        assert result.method == "parts"
        (assert_dense if question == "densest" else assert_sound)(rows, result)
        assert arboricity.spark.verify(data, result).valid


@long
def test_a_deep_core(connect):
    labels = np.random.default_rng(1).permutation(3600)
    rows = np.concatenate([labels[triangle_grid(60, 60)], clique(6) - 5])
    with arboricity.spark.forests(frame(connect, rows), max_local_edges=50) as result:
        assert (result.value, result.method, result.rounds) == (3, "exact", 2)
        assert_sound(rows, result)


@long
def test_many_rounds_do_not_inflate_the_estimates(connect):
    from arboricity.spark._scratch import open_scratch

    tables, rows = open_scratch(connect, None), connect.range(10)
    for _ in range(12):
        rows = tables.keep(rows.join(rows, "id").join(rows, "id"))
    assert "E+" not in rows._explain_string(mode="cost")
    tables.remove()


@long
@pytest.mark.parametrize("closing", [[], [(0, 299, 0)]])
def test_a_large_forest_is_contracted(connect, closing):
    rows = [(v, v + 1, 0) for v in range(299)] + closing
    edges = frame(connect, rows, ("source", "target", "forest"))
    verdict = arboricity.spark.verify(edges.drop("forest"), edges, max_local_edges=40)
    assert verdict.reason == ("forest 0 has a cycle" if closing else None)
    assert not views(connect)
