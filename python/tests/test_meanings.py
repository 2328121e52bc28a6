"""A frame or an array means what it would mean as a file, and takes the same keywords."""

import datetime
import decimal
import io
import pickle
import random
import uuid
from collections import Counter
from fractions import Fraction

import arboricity as ar
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse as sp

PAYMENTS = "payer,payee,amount,day\na,b,0.1,1\nb,a,0.2,2\nb,c,7,2\nb,c,1,3\nc,a,2,4\nc,c,5,4\n"
RATINGS = "user_id,movie_id,rating,timestamp\n1,1,5,978300760\n1,2,3,978302109\n2,1,4,978301968\n"
GAPS = "from,to,cost\na,b,1\nb,-,2\nb,c,\nc,d,4\n"
COUNTS = "from,to,n\na,b,2\nb,c,1\nc,d,0\n"


def weighed(result):
    pairs = zip(result.graph.edges.tolist(), result.weights.tolist(), strict=True)
    return " ".join(f"{u}-{v}:{weight:g}" for (u, v), weight in pairs)


def sources(text, folder):
    (folder / "g.csv").write_text(text)
    frame = pd.read_csv(io.StringIO(text))
    frame.to_parquet(folder / "g.parquet")
    tables = [frame, pl.from_pandas(frame), pa.table(frame), frame.to_dict("records")]
    return [folder / "g.csv", folder / "g.parquet", *tables]


@pytest.mark.parametrize(
    ("text", "keywords", "expected"),
    [
        (PAYMENTS, {"weighted": True}, "a-b:0.3 b-c:8 c-a:2"),
        (PAYMENTS, {"weight": "amount", "repeats": "first"}, "a-b:0.1 b-c:7 c-a:2"),
        (PAYMENTS, {"repeats": "mean"}, "a-b:0.15 b-c:4 c-a:2"),
        (PAYMENTS, {"repeats": "count"}, "a-b:2 b-c:2 c-a:1"),
        (PAYMENTS, {"weighted": True, "min_weight": 2}, "b-c:8 c-a:2"),
        (PAYMENTS, {"weighted": True, "min_weight": 2, "multi": True}, "b-c:7 c-a:2"),
        (RATINGS, {"weighted": True}, "L:1-R:1:5 L:1-R:2:3 L:2-R:1:4"),
        (RATINGS, {"weighted": True, "one_mode": True}, "1-2:7"),
        (GAPS, {"weight": "cost", "missing_weight": "skip"}, "a-b:1 c-d:4"),
        (GAPS, {"weight": "cost", "missing_weight": 9, "missing": "d"}, "a-b:1 b--:2 b-c:9"),
        (COUNTS, {"weight": "n", "bipartite": True}, "L:a-R:b:2 L:b-R:c:1 L:c-R:d:0"),
        ("a,b,w\nx,y,3\ny,x,3\ny,z,5\nz,y,5\n", {"weighted": True}, "x-y:3 y-z:5"),
        ('from,to,w\nx,y,"1,250"\n', {"weighted": True, "decimal": "comma"}, "x-y:1.25"),
    ],
)
def test_every_source_gives_the_same_weights(text, keywords, expected, tmp_path):
    frame = pd.read_csv(io.StringIO(text))
    for source in sources(text, tmp_path):
        result = ar.densest(source, **keywords)
        assert weighed(result) == expected, source
        assert (
            weighed(ar.densest(pickle.loads(pickle.dumps(ar.Graph(source, **keywords)))))
            == expected
        )
        assert ar.verify(source, result).optimal
        assert len(result.annotate(frame)) == len(frame)
        assert ar.densest(result.graph).weights is None


def test_the_cheapest_trees_take_the_least_of_repeated_rows(tmp_path):
    for source in sources(PAYMENTS, tmp_path):
        for graph in (source, ar.Graph(source), ar.Graph(source, weight="amount")):
            result = ar.pack(graph, trees=1, weighted=True)
            assert weighed(result) == "a-b:0.1 b-c:1 c-a:2"
            assert ar.verify(source, result).optimal


def test_the_weight_of_trees_may_be_negative_and_adds_up_without_drift():
    path = [(v, v + 1) for v in range(10)]
    result = ar.pack(path, trees=1, weight=[-0.1] * 10)
    assert result.weight == -1
    assert ar.verify(path, result).optimal


def test_weights_may_only_filter_and_rows_may_be_copies(tmp_path):
    for source in sources(COUNTS, tmp_path):
        result = ar.forests(source, weight="n", min_weight=1)
        assert result.graph.edge_of_row.tolist() == [0, 1, -1]
        assert ar.verify(source, result).optimal
        assert ar.Graph(source, multiplicity="n").edges.tolist() == [
            ["a", "b"],
            ["a", "b"],
            ["b", "c"],
        ]
        with pytest.raises(ValueError, match="min_weight="):
            ar.peeling(source, weight="n")


def test_sums_are_those_of_fractions():
    rng = random.Random(1)
    rows = [(*rng.sample("abcdef", 2), Fraction(rng.randrange(1000), 100)) for _ in range(300)]
    sums = Counter()
    for u, v, weight in rows:
        sums[frozenset((u, v))] += weight
    result = ar.densest([(u, v, float(weight)) for u, v, weight in rows], weighted=True)
    assert result.weights.tolist() == [float(sums[frozenset(edge)]) for edge in result.graph.edges]
    assert result.value == sum(sums.values()) / 6
    assert not result.rounded


def test_two_modes_come_back_onto_their_table():
    frame = pd.read_csv(io.StringIO(RATINGS))
    result = ar.orient_within(frame, {"L:1": 0, "L:2": 0, "R:1": 2, "R:2": 1})
    assert result.annotate(frame)["owner"].tolist() == ["R:1", "R:2", "R:1"]
    assert ar.verify(frame, result.annotate(frame))
    assert ar.verify(frame, ar.forests(frame).annotate(frame[::-1]))
    assert len(ar.Graph(frame.astype(str)).vertices) == 4


def test_arrays_and_pairs_take_the_keywords():
    rows = np.array([[0, 0, 5], [0, 1, 7], [1, -1, 2], [1, 0, 4]])
    for data in (rows[:, :2], rows[:, :2].T, rows[:, :2].tolist()):
        graph = ar.Graph(data, bipartite=True, missing=[-1])
        assert graph.edges.tolist() == [["L:0", "R:0"], ["L:0", "R:1"], ["L:1", "R:0"]]
    assert weighed(ar.densest(rows, columns=(0, 1), weight=2, missing="-1")) == "0-1:11"
    for gapped in (np.array([[0, 1], [1, np.nan]]), np.ma.masked_equal([[0, 1], [1, 3]], 3)):
        assert ar.Graph(gapped).edge_of_row.tolist() == [0, -1]
    assert ar.Graph([("from", "to"), ("a", "b")], header=True).edges.tolist() == [["a", "b"]]


def test_matrices():
    flows = np.array([[0, 2, 0], [3, 0, 0], [4, 0, 0]])
    for matrix in (flows, sp.coo_array(flows), nx.from_numpy_array(flows, create_using=nx.DiGraph)):
        assert sorted(ar.densest(matrix, weighted=True).weights) == [4, 5]
    assert len(ar.Graph(flows, multi=True).edges) == 2
    assert weighed(ar.densest(sp.csr_array(flows[:2]), weighted=True)) == "L:0-R:1:2 L:1-R:0:3"


def test_grouped_frames_and_cross_tables(tmp_path):
    frame = pd.DataFrame({"who": list("aabc"), "club": list("xxxy"), "n": [1, 2, 3, 4], "k": 1})
    grouped = frame.groupby(["who", "club"]).sum()
    crossed = pd.crosstab(frame["who"], frame["club"], frame["n"], aggfunc="sum")
    for table, weight in [(grouped, "n"), (crossed, "weight"), (grouped.reset_index("club"), "n")]:
        table.to_parquet(tmp_path / "g.parquet")
        assert weighed(ar.densest(table, weight=weight)) == "a-x:3 b-x:3 c-y:4"
        found = weighed(ar.densest(tmp_path / "g.parquet", weight=weight))
        assert found in ("a-x:3 b-x:3 c-y:4", "x-a:3 x-b:3 y-c:4")
    assert weighed(ar.densest(grouped["n"], weighted=True)) == "a-x:3 b-x:3 c-y:4"
    assert ar.forests(grouped).annotate(grouped)["forest"].tolist() == [0, 0, 0]
    assert len(ar.Graph(pd.crosstab(frame["who"], frame["club"], margins=True)).edges) == 3


def test_an_index_that_is_no_end():
    frame = pd.DataFrame({"row": [7, 8, 9], "day": 1, "p": list("abc"), "q": list("bca")})
    for index in ("row", ["day", "row"]):
        table = frame.set_index(index)[["p", "q"]]
        assert ar.Graph(table).edges.tolist() == [["a", "b"], ["b", "c"], ["c", "a"]]


@pytest.mark.parametrize(
    "labels",
    [
        pa.array([decimal.Decimal(n) / 2 for n in (1, 3, 5)]),
        pa.array([datetime.date(2020, 1, n) for n in (1, 2, 3)]),
        pa.array([uuid.UUID(int=n).bytes for n in (1, 2, 3)], pa.uuid()),
        pa.DictionaryArray.from_arrays([0, 1, 2], pa.array(list("abc"), pa.string_view())),
    ],
    ids=["decimal", "date", "uuid", "dictionary of views"],
)
def test_ends_of_any_type_are_labels(labels):
    table = pa.table({"source": labels, "target": labels.take([1, 2, 0])})
    result = ar.orient(table)
    assert result.graph.vertices.tolist() == labels.to_pylist()
    assert sorted(result.annotate(table)["owner"].to_pylist()) == labels.to_pylist()


def test_wide_integers_and_numpy_dates_are_labels(tmp_path):
    wide = pl.DataFrame(
        {"source": [2**100, 1], "target": [1, 2**100 + 1]},
        schema=dict.fromkeys(["source", "target"], pl.Int128),
    )
    wide.write_parquet(tmp_path / "g.parquet")
    assert ar.Graph(wide).vertices.tolist() == [2**100, 1, 2**100 + 1]
    assert ar.read(tmp_path / "g.parquet").vertices.tolist() == [str(2**100), "1", str(2**100 + 1)]
    days = np.array([["2020-01-01", "2020-01-02"]], dtype="datetime64[ns]")
    assert list(ar.Graph(days).vertices) == list(days[0])
    np.save(tmp_path / "g.npy", days.astype("datetime64[D]"))
    assert ar.read(tmp_path / "g.npy").vertices.tolist() == ["2020-01-01", "2020-01-02"]


def test_no_row_escapes_a_capacity():
    loops = [("a", "a"), ("a", "a"), ("a", "b")]
    for capacity, is_feasible in [(1, False), (2, True)]:
        result = ar.orient_within(loops, capacity, multi=True)
        assert result.feasible is is_feasible
        assert ar.verify(loops, result)
    rows = [{"from": "a", "to": "b"}] * 4
    with pytest.raises(ValueError, match="multi=True"):
        ar.orient_within(rows, 1).annotate(rows)
