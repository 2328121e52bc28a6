import csv
import os
import signal
import threading
import time
from decimal import Decimal
from pathlib import Path

import arboricity
import arboricity.spark
import numpy as np
import pytest
from frames import assert_sound, clique, frame, skewed, stored, triangle_grid

long = pytest.mark.long
PUBLIC = Path(__file__).parents[4] / "shared" / "graphs"


@pytest.fixture(params=[True, False])
def has_disk(request, monkeypatch):
    """With and without room for the core numbers."""
    if not request.param:
        monkeypatch.setattr("arboricity.spark._cores._free_disk", lambda _: 0)
    return request.param


def test_words_with_loops_repeats_and_nulls(spark, tmp_path, capsys):
    rows = [(f"v{u}", f"v{v}") for u, v in skewed(1)] + [("007", "7"), ("alone", "alone")]
    gaps = [(None, "v1"), ("only here", None), (None, None)]
    table = [(2000 + at % 20, *row) for at, row in enumerate(rows + gaps)]
    data = spark.createDataFrame(table, "year int, source string, target string")
    scratch = tmp_path / "a [1] b"
    with pytest.warns(UserWarning, match="null end are left out: 3"):
        result = arboricity.spark.forests(
            data, max_local_edges=1500, scratch=scratch, progress=True
        )
    with result:
        assert (result.value, result.method) == (arboricity.arboricity(rows), "exact")
        assert (result.nulls_dropped, result.vertex_count) == (3, len(set(np.ravel(rows))))
        assert_sound(rows, result)
        assert {(u, v) for u, v, _ in result.edges.collect()} <= set(rows)
        assert arboricity.spark.verify(data, result).optimal
        assert "round 1: " in capsys.readouterr().err
        assert list(scratch.iterdir())
    assert not list(scratch.iterdir())


def test_an_orientation_of_64_bit_ids(spark):
    rows = skewed(2) * 2**53 - 1
    data = frame(spark, rows, ["a.b", "c`d"]).repartition(5)
    result = arboricity.spark.orient(data, columns=("a.b", "c`d"), max_local_edges=1500)
    assert (result.value, result.optimal) == (arboricity.orient(rows).value, True)
    assert_sound(rows, result)


def test_a_core_that_does_not_fit_is_solved_in_parts(spark):
    rows = skewed(3, 150, 20_000)
    with pytest.warns(UserWarning, match="peeling stalled above 1,200 edges"):
        result = arboricity.spark.forests(frame(spark, rows), max_local_edges=1200)
    best = arboricity.arboricity(rows)
    assert (result.method, result.optimal) == ("parts", False)
    assert best - 1 <= result.lower_bound <= best < result.value < 1.25 * best
    assert_sound(rows, result)


def test_bad_input_is_named(spark):
    data = spark.createDataFrame([(1, 2, 0.5)], "a int, b int, c double")
    with pytest.raises(ValueError, match=r"no column .*'x', but: 'a', 'b', 'c'"):
        arboricity.spark.forests(data, columns=("a", "x"))
    with pytest.raises(ValueError, match="'c' has the type double"):
        arboricity.spark.forests(data, columns=("a", "c"))
    with pytest.raises(ValueError, match="at least 1"):
        arboricity.spark.forests(data, max_local_edges=0)
    with pytest.raises(TypeError, match="Spark DataFrame"):
        arboricity.spark.forests([(1, 2)])


@long
@pytest.mark.parametrize("seed", range(4))
def test_the_partitioning_changes_nothing(spark, seed):
    rows, question = skewed(seed, 100 << seed, 5000), ["forests", "orient"][seed % 2]
    most, answers = [300, 300, 3000, 3000][seed], []
    for data in (frame(spark, rows).coalesce(1), frame(spark, rows[::-1]).repartition(7)):
        result = getattr(arboricity.spark, question)(data, max_local_edges=most)
        assert_sound(rows, result)
        answers.append({(frozenset(row[:2]), row[-1]) for row in result.edges.collect()})
    assert answers[0] == answers[1]
    assert result.lower_bound <= getattr(arboricity, question)(rows).value <= result.value
    assert result.optimal or most == 300


@long
def test_a_core_that_lies_hundreds_of_rounds_deep_is_reached(spark):
    # With labels in row order, the ties of the first round would settle it.
    labels = np.random.default_rng(1).permutation(250_000)
    rows = np.concatenate([labels[triangle_grid(500, 500)], clique(6) - 5])
    result = arboricity.spark.forests(frame(spark, rows), max_local_edges=50)
    assert (result.value, result.method, result.rounds) == (3, "exact", 2)
    assert_sound(rows, result)


@long
def test_a_task_that_cannot_write_its_files_leaves_the_work_to_rounds(spark, tmp_path, monkeypatch):
    rows = np.random.default_rng(1).permutation(3600)[triangle_grid(60, 60)]
    with_files = arboricity.spark.forests(frame(spark, rows), max_local_edges=50)
    missing = str(tmp_path / "missing")
    monkeypatch.setattr("arboricity.spark._cores._free_disk", lambda _: 1 << 40)
    monkeypatch.setattr("arboricity.spark._cores._task_folder", lambda: missing)
    with pytest.warns(UserWarning, match="peeling stalled"):
        without = arboricity.spark.forests(frame(spark, rows), max_local_edges=50)
    assert (with_files.method, without.method) == ("exact", "peeling")
    assert_sound(rows, without)


@long
@pytest.mark.parametrize("question", ["forests", "orient"])
@pytest.mark.parametrize("backward", [0, 1, 3])
def test_a_path_with_edges_to_earlier_vertices_is_exact(spark, question, backward):
    rng, later = np.random.default_rng(backward), np.arange(1, 20_000)
    earlier = [later - 1] + [rng.integers(later) for _ in range(backward)]
    rows = rng.permutation(20_000)[np.concatenate([np.column_stack([later, v]) for v in earlier])]
    rows = rows.astype(str) if backward == 1 else rows
    result = getattr(arboricity.spark, question)(frame(spark, rows), max_local_edges=100)
    assert (result.value, result.optimal) == (getattr(arboricity, question)(rows).value, True)
    assert_sound(rows, result)


@long
def test_a_mesh_is_within_twice_the_optimum(spark, has_disk):
    # The two long sides are joined, and the last ring of each end is closed by a hub.
    rings = triangle_grid(200, 9)
    rings = np.where(rings % 9 == 8, rings - 8, rings)
    caps = [(hub, first + at) for hub, first in [(-1, 0), (-2, 199 * 9)] for at in range(8)]
    rows = np.concatenate([rings, caps])
    with pytest.warns(UserWarning, match="peeling stalled"):
        result = arboricity.spark.forests(frame(spark, rows), max_local_edges=500)
    assert result.lower_bound == 3 < result.value <= (5 if has_disk else 6)
    assert_sound(rows, result)


@long
@pytest.mark.usefixtures("has_disk")
def test_a_clique_that_the_degrees_hide_is_found(spark):
    # The highest degrees are those of a sparse crowd.
    crowd = np.column_stack([np.repeat(np.arange(40, 140), 45), 140 + np.arange(4500) % 500])
    links = np.column_stack([np.arange(40), 140 + np.arange(40)])
    rows = np.concatenate([clique(40), crowd, links])
    result = arboricity.spark.forests(frame(spark, rows), max_local_edges=3000)
    assert (result.value, result.optimal) == (20, True)
    assert_sound(rows, result)


@long
@pytest.mark.parametrize(
    ("rows", "schema", "value"),
    [
        ([], "a long, b long", 0),
        ([("x", "x")], "a string, b string", 0),
        ([(1, "1"), (1, "2"), (2, "3"), (3, "1")], "a int, b string", 2),
        ([(Decimal(2**64 - 1), Decimal(2**64 - 2))], "a decimal(20), b decimal(20)", 1),
        ([("a", "A"), ("A", "b"), ("b", "a")], "a string collate utf8_lcase, b string", 2),
    ],
)
def test_small_and_odd_tables(spark, rows, schema, value):
    data = spark.createDataFrame(rows, schema)
    result = arboricity.spark.forests(data)
    verdict = arboricity.spark.verify(data, result)
    assert (result.value, verdict.value, verdict.optimal) == (value, value, True)


@long
def test_the_public_graphs(spark, tmp_path):
    if not PUBLIC.is_dir():
        pytest.skip(f"there are no public graphs in {PUBLIC}")
    with (PUBLIC / "EXPECTED.tsv").open() as table:
        known = [row for row in csv.DictReader(table, delimiter="\t") if "real/" in row["path"]]
    for at, row in enumerate(known):
        graph = arboricity.read(PUBLIC / row["path"])
        data = stored(spark, graph.edges.astype(np.int64), tmp_path / f"{at}.parquet")
        question, key = [("forests", "arboricity"), ("orient", "pseudoarboricity")][at % 3 == 2]
        with getattr(arboricity.spark, question)(data.repartition(1 + at % 5)) as result:
            found = (result.edge_count, result.value, result.optimal)
        assert found == (int(row["edges"]), int(row[key]), True), row["path"]


def executors(spark):
    """The processes that our own Spark has started as executors."""
    threads = Path(f"/proc/{spark.sparkContext._gateway.proc.pid}/task")
    children = " ".join(file.read_text() for file in threads.glob("*/children")).split()
    return {
        int(pid)
        for pid in children
        if b"CoarseGrainedExecutorBackend" in Path(f"/proc/{pid}/cmdline").read_bytes()
    }


@long
@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="processes are found in /proc")
def test_an_executor_is_killed_in_mid_run(spark, tmp_path):
    rows = skewed(5, 30_000, 400_000)
    data, tracker = stored(spark, rows, tmp_path / "g.parquet"), spark.sparkContext.statusTracker()
    data.count()
    victim, killed, has_ended = min(executors(spark)), threading.Event(), threading.Event()

    def kill_once_a_round_is_kept():
        while not has_ended.is_set():
            if len(list(tmp_path.glob("*/*/_SUCCESS"))) >= 2 and tracker.getActiveStageIds():
                os.kill(victim, signal.SIGKILL)
                return killed.set()
            time.sleep(0.05)

    threading.Thread(target=kill_once_a_round_is_kept).start()
    try:
        result = arboricity.spark.forests(data, max_local_edges=60_000, scratch=str(tmp_path))
    finally:
        has_ended.set()
    assert killed.is_set()
    assert victim not in executors(spark)
    assert (result.value, result.optimal) == (arboricity.arboricity(rows), True)
    assert_sound(rows, result)


@pytest.mark.filterwarnings("ignore:rows with a null end")
def test_two_modes_and_missing_marks_are_read_as_natively(spark):
    rows = [("1", "1"), ("1", "2"), ("2", "1"), ("2", "2"), ("2", "N/A")]
    frame = spark.createDataFrame(rows, ["user_id", "movie_id"])
    for meaning in ({}, {"one_mode": True}, {"missing": "", "bipartite": True}):
        native = arboricity.Graph(frame.toArrow(), **meaning)
        with arboricity.spark.forests(frame, **meaning) as result:
            found = {frozenset(row[:2]) for row in result.edges.collect()}
            assert found == set(map(frozenset, native.edges.tolist()))
            assert arboricity.spark.verify(frame, result).optimal
