"""A result comes back whole from a zip file and from a pickle, and only for its own graph."""

import copy
import dataclasses
import pickle
import pickletools
import subprocess
import sys
from functools import partial

import arboricity as ar
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

ROUTES = "examples/routes.csv"
QUESTIONS = {
    "forests": ar.forests,
    "scheme": partial(ar.forests, epsilon=0.5),
    "backbone": partial(ar.forests, k=2, weight="seats"),
    "busy": partial(ar.forests, weight="seats", min_weight=150),
    "parallel": partial(ar.forests, k=2, weight="seats", multi=True),
    "own weights": partial(ar.forests, k=1, weight=np.arange(13) / 3),
    "outward": partial(ar.orient, minimize="out", method="egalitarian"),
    "loads": partial(ar.orient, weight="seats", repeats="max"),
    "within": partial(ar.orient_within, capacity=2),
    "overfull": partial(ar.orient_within, capacity=1),
    "trees": ar.pack,
    "cheapest": partial(ar.pack, k=1, weight="seats"),
    "too few": partial(ar.pack, k=5, weight="seats"),
    "densest": partial(ar.densest, weighted=True),
    "fractional": ar.fractional_arboricity,
    "layers": partial(ar.layers, repeats="count"),
    "peeling": ar.peeling,
}


def command(*arguments):
    line = [sys.executable, "-m", "arboricity", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, text=True)


def assert_same(found, result):
    assert (type(found), repr(found)) == (type(result), repr(result))
    for field in dataclasses.fields(result)[1:]:
        assert np.array_equal(getattr(found, field.name), getattr(result, field.name)), field.name
    assert found.graph.edges.tolist() == result.graph.edges.tolist()


@pytest.mark.parametrize("name", QUESTIONS)
def test_a_result_comes_back_whole(name, tmp_path):
    frame, path = pd.read_csv(ROUTES), tmp_path / "answer.zip"
    for data in (ROUTES, frame):
        result = QUESTIONS[name](data)
        result.save(path)
        # That no set has a greater fractional arboricity cannot be checked.
        confirmed = dataclasses.replace(result, optimal=False) if name == "fractional" else result
        for again in (ROUTES, frame, result.graph):
            assert_same(ar.load(path, again), confirmed)
        assert ar.verify(data, ar.load(path, data))
        assert_same(pickle.loads(pickle.dumps(result)), result)
        strings = [text for _, text, _ in pickletools.genops(pickle.dumps(result))]
        assert [text for text in strings if str(text).startswith("arboricity.")] == []
    assert command("verify", ROUTES, path).returncode == 0
    with pytest.raises(ValueError, match="another graph"):
        ar.load(path, frame.replace({"OSL": "BGO!"}))


def test_the_zip_file_of_the_command_is_loaded(tmp_path):
    path, cliques = tmp_path / "answer.zip", tmp_path / "cliques.g6"
    command("pack", ROUTES, "-k", 1, "--columns", "2,3", "--weight", 4, "-o", path)
    for data in (ROUTES, pd.read_csv(ROUTES), pl.read_csv(ROUTES)):
        assert ar.load(path, data).weight == ar.pack(ROUTES, k=1, weight="seats").weight
    cliques.write_text("C~\nD~{\n")
    command(cliques, "--graph", 1, "-o", path)
    assert ar.load(path, cliques).value == ar.load(path, nx.complete_graph(5)).value == 3
    with pytest.raises(ValueError, match="no answer"):
        ar.load(cliques, cliques)


@pytest.mark.parametrize("multi", [None, False, True])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph])
def test_a_graph_object_is_read_as_it_was(kind, multi, tmp_path):
    graph = kind([(0, 1, {"w": 2}), (1, 0, {"w": 3}), (1, 2, {"w": 1})])
    result = ar.densest(graph, weight="w", multi=multi)
    result.save(tmp_path / "answer.zip")
    assert_same(ar.load(tmp_path / "answer.zip", graph), result)


def test_a_pickle_from_a_later_version_is_refused():
    with pytest.raises(ValueError, match="format version 4"):
        ar.restore({"format_version": 4})


def test_a_number_beyond_32_bits_does_not_wrap_around():
    graph = nx.complete_graph(4)
    dense, backbone = ar.densest(graph), ar.forests(graph, k=1)
    shares = dense.shares.astype(np.uint64)
    shares[0, 0] += 2**32
    assert not ar.verify(graph, dataclasses.replace(dense, shares=shares))
    clumps = backbone.clumps.astype(np.uint64) + 2**32
    assert not ar.verify(graph, dataclasses.replace(backbone, clumps=clumps))
    assert ar.verify(graph, copy.deepcopy(dense)).optimal


def test_k_and_weight_mean_the_same_everywhere():
    assert (
        ar.pack(ROUTES, k=1, weight="seats").weight
        == ar.pack(ROUTES, trees=1, weight="seats").weight
    )
    assert ar.orient(ROUTES, weight="seats").value == ar.orient_weighted(ROUTES, "seats").value
    assert ar.forests([(0, 1)], k=3).forest_edges(2).size == 0
    with pytest.raises(IndexError):
        ar.forests([(0, 1)], k=3).forest_edges(3)


@pytest.mark.parametrize(
    "convert", [pa.Table.to_pandas, pl.from_arrow, pa.table, pa.Table.to_pylist]
)
def test_owners_stay_as_given_where_the_ends_differ_in_type(convert):
    large = 2**63 + np.array([1, 2, 3], dtype=np.uint64)
    data = convert(pa.table({"source": large, "target": np.array([-1, -1, -1])}))
    annotated = ar.orient_within(data, {-1: 1, **dict.fromkeys(large.tolist(), 1)}).annotate(data)
    owners = [row["owner"] for row in annotated] if isinstance(data, list) else annotated["owner"]
    owners = owners.to_pylist() if isinstance(data, pa.Table) else list(owners)
    assert len({*map(int, owners)} & {-1, *large.tolist()}) == 3


def test_a_kept_parquet_table_is_the_same_frame_and_one_more_column(tmp_path):
    frame = pd.DataFrame(
        {"source": ["", "b"], "target": ["b", "c"], "raw": [b"\xff", b"a"]}, index=[7, 9]
    )
    frame["when"] = pd.to_datetime(["2020-01-01", "2020-06-01"]).tz_localize("Europe/Oslo")
    frame["took"] = pd.to_timedelta([1, 2], unit="h")
    frame.to_parquet(tmp_path / "g.parquet")
    assert (
        command(tmp_path / "g.parquet", "--keep-columns", "-o", tmp_path / "r.parquet").returncode
        == 0
    )
    kept = pd.read_parquet(tmp_path / "r.parquet")
    pd.testing.assert_frame_equal(kept.drop(columns="forest"), frame)
    ar.forests([("", "b")]).save(tmp_path / "r.parquet")
    assert pd.read_parquet(tmp_path / "r.parquet")["source"].tolist() == [""]
