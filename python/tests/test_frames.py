"""Tables with further columns go in, and come back with the answer."""

import pickle
import random
import re
import warnings

import arboricity as ar
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from judge import assert_forests

KARATE = nx.relabel_nodes(nx.karate_club_graph(), lambda v: f"member {v}")


def ties():
    """The club with repeats in both directions and loops, shuffled, behind an odd index."""
    rng = random.Random(1)
    rows = list(KARATE.edges())
    rows += [(v, u) for u, v in rng.sample(rows, 20)] + [("member 3", "member 3")] * 2
    rng.shuffle(rows)
    frame = pd.DataFrame(rows, columns=["from", "to"], index=[f"r{i % 90}" for i in range(100)])
    frame.insert(0, "year", [1990 + i % 7 for i in range(100)])
    return frame.assign(cost=[1.5 + len(u) + len(v) for u, v in rows])


def chunked(frame):
    table = pa.Table.from_pandas(frame, preserve_index=False)
    return pa.concat_tables([table.slice(0, 7), table.slice(7, 0), table.slice(7)])


def typed(kind):
    def cast(frame):
        table = chunked(frame)
        for at in (1, 2):
            table = table.set_column(at, table.schema.names[at], table.column(at).cast(kind))
        return table

    return cast


TABLES = {
    "pandas": lambda frame: frame,
    "objects": lambda frame: frame.astype({"from": object, "to": object}),
    "categories": lambda frame: frame.astype({"from": "category", "to": "category"}),
    "polars": pl.from_pandas,
    "polars categories": lambda f: pl.from_pandas(f).cast({pl.String: pl.Categorical}),
    "arrow": chunked,
    "short strings": typed(pa.string()),
    "views": typed(pa.string_view()),
    "dictionary": typed(pa.dictionary(pa.int32(), pa.string())),
    "batch": lambda frame: pa.RecordBatch.from_pandas(frame, preserve_index=False),
    "records": lambda frame: frame.to_dict("records"),
}
every_table = pytest.mark.parametrize("make", TABLES.values(), ids=TABLES)


def records(table):
    if isinstance(table, pd.DataFrame):
        return table.astype(object).where(table.notna(), None).to_dict("records")
    return table if isinstance(table, list) else pa.table(table).to_pylist()


@every_table
def test_the_ends_are_found_and_each_row_gets_its_forest(make):
    table = make(ties())
    result = ar.forests(table)
    assert_forests(KARATE, result)
    out = result.annotate(table)
    assert type(out) is type(table)
    edges = map(frozenset, result.edges.tolist())
    forest_of = dict(zip(edges, result.forest.tolist(), strict=True))
    assert records(out) == [
        {**row, "forest": forest_of.get(frozenset((row["from"], row["to"])))}
        for row in records(table)
    ]
    assert ar.verify(table, out, witness=result.witness) == ar.Verdict(True, True)


@every_table
@pytest.mark.parametrize("minimize", ["in", "out"])
def test_each_row_gets_its_owner(make, minimize):
    table = make(ties())
    result = ar.orient(table, minimize=minimize)
    owner_of = {frozenset(arc): arc[minimize == "in"] for arc in result.edges.tolist()}
    out = result.annotate(table)
    for row in records(out):
        assert row["owner"] == owner_of.get(frozenset((row["from"], row["to"])))
    assert ar.verify(table, out, witness=result.witness) == ar.Verdict(True, True)


@every_table
def test_the_other_answers(make):
    table = make(ties())
    dense, order = ar.densest(table), ar.peeling(table)
    inside, place = set(dense.witness), list(order.order).index
    for row in records(order.annotate(dense.annotate(table))):
        ends = {row["from"], row["to"]}
        assert row["densest"] == (None if len(ends) == 1 else ends <= inside)
        assert (row["source_order"], row["target_order"]) == (place(row["from"]), place(row["to"]))
    packing = ar.pack(table)
    out = packing.annotate(table)
    assert nx.is_tree(nx.Graph((r["from"], r["to"]) for r in records(out) if r["tree"] == 0))
    parts = dict(zip(packing.graph.vertices, packing.part, strict=True))
    assert ar.verify(table, out, witness=parts) == ar.Verdict(True, True)


@every_table
def test_weights_by_name(make):
    result = ar.orient_weighted(make(ties()), "cost")
    assert result.weights.tolist() == [1.5 + len(u) + len(v) for u, v in result.edges]


def test_a_copy_keeps_its_index_and_types_and_the_original_stays():
    frame = ties()
    out = ar.forests(frame).annotate(frame)
    pd.testing.assert_frame_equal(frame, ties())
    pd.testing.assert_frame_equal(out.drop(columns="forest"), frame)
    assert out["forest"].dtype == "Int64"
    with pytest.raises(ValueError, match="name="):
        ar.forests(frame).annotate(out)


def test_rows_are_matched_by_label_and_not_by_position(tmp_path):
    frame = pd.DataFrame(nx.karate_club_graph().edges(), columns=["a", "b"]).assign(n=1)
    frame.to_csv(tmp_path / "g.csv", index=False)
    for source in (frame, tmp_path / "g.csv"):
        result = pickle.loads(pickle.dumps(ar.forests(source, columns=("a", "b"))))
        out = result.annotate(frame.sample(40, random_state=1))
        assert out["forest"].tolist() == result.forest[out.index].tolist()
    with pytest.raises(ValueError, match=r"row 1, \(0, 9\), has no edge"):
        result.annotate(pd.DataFrame({"a": [0, 0], "b": [1, 9]}))
    with pytest.raises(ValueError, match="99 is not a vertex"):
        result.annotate(pd.DataFrame({"a": [0], "b": [99]}))


def test_a_two_mode_file_goes_back_on_its_frame(tmp_path):
    frame = pd.DataFrame({"user": [1, 1, 2, 2], "item": [1, 2, 1, 2]})
    frame.to_csv(tmp_path / "g.csv", index=False)
    result = ar.forests(ar.read(tmp_path / "g.csv", bipartite=True, header=True))
    assert result.annotate(frame)["forest"].tolist() == result.forest.tolist()


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table])
@pytest.mark.parametrize("multi", [False, True])
def test_edge_of_row_and_large_numbers(make, multi):
    ends = np.random.default_rng(2).integers(6, size=(60, 2)) + 2**60
    table = make({"time": np.arange(60), "source": ends[:, 0], "target": ends[:, 1]})
    result = ar.orient(table, multi=multi)
    places = result.graph.edge_of_row
    assert ((places < 0) == (ends[:, 0] == ends[:, 1])).all()
    assert (np.sort(result.edges[places].astype(int)) == np.sort(ends))[places >= 0].all()
    assert len(set(places[places >= 0])) == len(result.edges)
    owners = [row["owner"] for row in records(result.annotate(table))]
    assert owners == [result.edges[place, 1] if place >= 0 else None for place in places]


@pytest.mark.parametrize("kind", ["pandas", "objects", "polars", "arrow"])
def test_many_strings_come_in_their_order_of_appearance(kind):
    numbers = np.random.default_rng(3).integers(3000, size=(50_000, 2)).tolist()
    pairs = [tuple(["7", "007", "é", " ", "x" * 30][v % 5] + str(v) for v in e) for e in numbers]
    for rows in (pairs, [(str(u), str(v)) for u, v in numbers], [("+1", "1"), ("01", "-1")]):
        graph = ar.Graph(TABLES[kind](pd.DataFrame(rows, columns=["from", "to"])))
        assert graph.vertices.tolist() == list(dict.fromkeys(end for row in rows for end in row))
        assert graph.edges.tolist() == ar.Graph(rows).edges.tolist()


def test_a_table_is_read_as_its_file_is(tmp_path):
    plain = ties().reset_index(drop=True)
    for frame in (
        plain.reset_index(),
        plain[["from", "cost", "to"]],
        plain.set_axis(["when", "sender", "receiver", "size"], axis=1),
        plain.assign(year=pd.to_datetime(plain["year"], unit="D")).set_axis(list("wxyz"), axis=1),
    ):
        frame.to_parquet(tmp_path / "g.parquet", index=False)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            assert ar.Graph(frame).edges.tolist() == ar.read(tmp_path / "g.parquet").edges.tolist()
            assert_forests(KARATE, ar.forests(frame))


def test_streams_and_named_tuples():
    frame = ties().rename(columns={"from": "source", "to": "target"})
    for data in (chunked(frame).to_reader(), pl.from_pandas(frame).lazy(), frame.itertuples()):
        assert_forests(KARATE, ar.forests(data))


def test_numbers_beside_the_strings_that_spell_them():
    frame = pd.DataFrame({"a": [1, 2, 3], "b": [" 2", "3", "1"]})
    assert ar.Graph(frame).edges.tolist() == [[1, 2], [2, 3], [3, 1]]
    assert len(ar.Graph(frame, text_ids=True).vertices) == 6
    assert ar.verify(frame, ar.forests(frame).annotate(frame))
    assert len(ar.Graph(pd.DataFrame({"user": [1, 2], "film": ["Up", "Up"]})).vertices) == 3


@every_table
def test_wrong_tables(make):
    with pytest.raises(ValueError, match=r"no column .* 'src', but: 'year', 'from'"):
        ar.Graph(make(ties()), columns=("src", "to"))


@every_table
@pytest.mark.parametrize("gap", [None, "N/A"])
def test_a_row_with_a_missing_end_is_skipped(make, gap):
    frame = ties()
    frame.iloc[50, 2] = gap
    result = ar.forests(table := make(frame))
    assert result.edges.tolist() == ar.Graph(frame.iloc[np.arange(100) != 50]).edges.tolist()
    assert result.graph.edge_of_row[50] == -1
    assert records(result.annotate(table))[50]["forest"] is None
    assert ar.verify(table, result)
    assert ar.verify(table, result.annotate(table))


def test_a_wrong_frame_of_rows_is_rejected():
    frame = ties().reset_index(drop=True)
    out = ar.forests(frame).annotate(frame)
    places = ar.Graph(frame).edge_of_row
    repeat = next(row for row, at in enumerate(places) if at >= 0 and at in places[:row])
    contradicted = out.copy()
    contradicted.loc[repeat, "forest"] = 7
    for wrong, reason in [
        (out.assign(forest=0), "cycle"),
        (out[places != 0], "missing|more often|twice"),
        (contradicted, "more often|twice"),
        (out.drop(columns="forest").assign(owner="nobody"), "no end"),
    ]:
        verdict = ar.verify(frame, wrong)
        assert not verdict
        assert re.search(reason, verdict.reason)
    with pytest.raises(ValueError, match="is called 'forest'"):
        ar.verify(frame, frame)


def test_plain_frames_of_rows():
    found, arcs = ar.forests(KARATE), ar.orient(KARATE, minimize="out")
    rows = pd.DataFrame(found.edges).assign(forest=found.forest)
    for frame in (
        rows,
        rows.set_axis([0, 1, 2], axis=1),
        rows.set_axis(["u", "v", "color"], axis=1),
    ):
        assert ar.verify(KARATE, frame, witness=found.witness).optimal
    frame = pl.DataFrame(arcs.edges.tolist(), schema=["u", "v"], orient="row")
    assert ar.verify(KARATE, frame, witness=arcs.witness, minimize="out").optimal
    assert not ar.verify(KARATE, frame, witness=arcs.witness).optimal
    classes = frame.with_columns(pseudoforest=arcs.pseudoforest)
    assert ar.verify(KARATE, classes, witness=arcs.witness).optimal


def test_parallel_rows_keep_their_answers_or_draw_a_warning():
    frame = pd.DataFrame({"source": ["a"] * 3, "target": ["b"] * 3, "day": [1, 2, 3]})
    result = ar.forests(frame, multi=True)
    for part in (frame[::-1], frame[frame["day"] == 2]):
        assert result.annotate(part)["forest"].tolist() == result.forest[part.index].tolist()
    with pytest.warns(UserWarning, match="each other's answers"):
        result.annotate(pl.from_pandas(frame)[1:])


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table])
def test_an_owner_names_its_side(tmp_path, make):
    (tmp_path / "g.csv").write_text("user,item\n1,1\n2,2\n1,2\n")
    graph = ar.read(tmp_path / "g.csv", bipartite=True, header=True)
    result = ar.orient(graph)
    out = result.annotate(make({"user": [1, 2, 1], "item": [1, 2, 2]}))
    assert [row["owner"] for row in records(out)] == result.edges[:, 1].tolist()
    assert ar.verify(graph, out, witness=result.witness).optimal
    assert ar.verify(tmp_path / "g.csv", result)


def test_owners_from_columns_of_two_types():
    kinds = {"a": pl.Enum(["x", "y"]), "b": pl.Enum(["y", "z"])}
    for table in (
        pl.DataFrame({"a": ["x", "y"], "b": ["y", "z"]}, schema=kinds),
        pa.table({"a": [1, 2], "b": ["y", "y"]}),
    ):
        result = ar.orient(table)
        owners = [row["owner"] for row in records(result.annotate(table))]
        assert owners == [str(owner) for owner in result.edges[:, 1]]


@pytest.mark.filterwarnings("ignore:.*empty end")
def test_a_row_that_the_file_reader_skipped_gets_no_answer(tmp_path):
    (path := tmp_path / "g.csv").write_text("source,target,n\n1,2,5\n2,,6\n2,3,7\n")
    out = ar.forests(path).annotate(pd.read_csv(path))
    assert [row["forest"] for row in records(out)] == [0, None, 0]
    assert ar.verify(path, out)
    assert ar.forests([]).annotate([]) == ar.orient([]).annotate([]) == []


def test_verify_reads_the_columns_that_were_meant():
    frame = pd.DataFrame({"buyer": list("abca"), "seller": list("bcad"), "broker": list("xyzx")})
    assert ar.verify(frame, ar.forests(frame, columns=("buyer", "broker")))
    arcs = pd.DataFrame({"target": ["1", "2", "3"], "source": ["0"] * 3})
    assert ar.verify(nx.star_graph(3), arcs, witness=range(4)).optimal
    assert ar.verify(KARATE, ar.forests(KARATE).to_networkx().edges(data=True))


def test_matrices_in_frames(tmp_path):
    graph = nx.karate_club_graph()
    nx.to_pandas_adjacency(graph).to_csv(tmp_path / "m.csv")
    frame = pd.read_csv(tmp_path / "m.csv", index_col=0)
    assert_forests(graph, ar.forests(frame.sample(frac=1, random_state=1)))
    assert_forests(graph, ar.forests(pl.from_pandas(frame)))
    assert_forests(graph, ar.forests(pd.crosstab(*np.array(graph.edges).T)))


def test_a_late_cell_that_is_no_string():
    rows = [(f"a{i}", f"b{i}") for i in range(20_000)] + [("a0", (1, 2)), ("\ud800", "a1")]
    graph = ar.Graph(pd.DataFrame(rows, dtype=object))
    assert list(map(tuple, graph.edges.tolist())) == rows
