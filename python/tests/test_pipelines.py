"""Many graphs, ids, earlier answers, and the user's own types."""

import json
import pickle
import subprocess
import sys

import arboricity
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

RNG = np.random.default_rng(1)
LOG = pd.DataFrame(
    {
        "day": RNG.integers(5, 12, 300),
        "payer": RNG.choice(list("abcdefghij"), 300),
        "payee": RNG.choice(list("abcdefghij"), 300),
        "amount": RNG.integers(1, 50, 300),
    }
)
ENDS = {"columns": ("payer", "payee")}


@pytest.mark.parametrize(
    ("ask", "keywords"),
    [
        (arboricity.forests, {}),
        (arboricity.forests, {"k": 2, "weight": "amount"}),
        (arboricity.orient, {"method": "egalitarian", "multi": True}),
        (arboricity.pack, {}),
        (arboricity.densest, {"weighted": True}),
        (arboricity.groups, {"top": 2, "vertex_weight": {"a": 3}}),
        (arboricity.layers, {}),
        (arboricity.peeling, {}),
        (arboricity.rigid, {}),
    ],
)
def test_each_group_gets_its_own_answer(ask, keywords):
    found = ask(LOG, by="day", **keywords)
    summary, rows = found.summary().set_index("day"), found.annotate(LOG)
    assert list(found) == LOG["day"].unique().tolist() == summary.index.tolist()
    for day, own in LOG.groupby("day"):
        alone = ask(own.drop(columns="day"), **keywords)
        assert repr(found[day]) == repr(alone)
        assert summary["edges"][day] == len(alone.graph.edges)
        assert rows.loc[own.index].astype(object).equals(found.annotate(own).astype(object))
        if ask is not arboricity.peeling and "multi" not in keywords:
            assert (
                rows.loc[own.index].astype(object).equals(found[day].annotate(own).astype(object))
            )
    again = pickle.loads(pickle.dumps(found))
    assert arboricity.verify(LOG, again).optimal
    assert again.annotate(LOG).equals(rows)
    assert not arboricity.verify(LOG[5:], found)


def test_groups_come_from_files_and_other_frames(tmp_path):
    LOG.to_csv(tmp_path / "log.csv", index=False)
    values = arboricity.forests(LOG, by="day").value.tolist()
    of_file = arboricity.forests(tmp_path / "log.csv", by="day")
    assert of_file.value.tolist() == values
    assert of_file.annotate(LOG)["forest"].max() == max(values) - 1
    summary = arboricity.forests(pl.from_pandas(LOG), by="day").summary()
    assert (type(summary), summary["value"].to_list()) == (pl.DataFrame, values)
    for keywords in ({"by": "week"}, {"by": "payer", **ENDS}):
        with pytest.raises(ValueError, match=keywords["by"]):
            arboricity.forests(LOG, **keywords)


def test_each_group_has_jobs_of_its_own(tmp_path):
    jobs = pd.DataFrame({"site": list("nnnss"), "job": [1, 1, 2, 1, 2], "machine": list("xyxxx")})
    jobs.to_csv(tmp_path / "jobs.csv", index=False)
    for data in (jobs, tmp_path / "jobs.csv"):
        found = arboricity.assign(data, by="site")
        assert found.value.tolist() == [1, 2]
        assert found.annotate(jobs)["machine_2"].tolist() == list("yyxxx")


class Tensor:
    """It has only the protocol that all libraries of tensors share."""

    def __init__(self, array):
        self._array = np.asarray(array)

    def __dlpack__(self, **keywords):
        return self._array.__dlpack__(**keywords)

    def __dlpack_device__(self):
        return self._array.__dlpack_device__()


@pytest.mark.parametrize("wrap", [np.array, Tensor, list])
def test_with_num_nodes_places_are_ids(wrap):
    found = arboricity.forests(wrap([[5, 2], [7, 7]]), num_nodes=9)
    assert found.edges.tolist() == [[5, 7], [2, 7]]
    assert found.parents(0).tolist() == [-1, -1, 7, -1, -1, 7, -1, -1, -1]
    rows = arboricity.orient(wrap([[0, 1], [1, 2], [2, 0]]), num_nodes=4)
    assert rows.indegrees.tolist() == [1, 1, 1, 0]


def test_a_batch_has_forests_for_each_graph():
    graphs = [nx.gnm_random_graph(12, edges, edges) for edges in (5, 40, 20, 0)]
    index = np.array(nx.disjoint_union_all(graphs).edges).T
    both_ways, batch = np.hstack([index, index[::-1]]), Tensor(np.arange(48) // 12)
    found = arboricity.forests(Tensor(both_ways), k=2, batch=batch)
    assert found.covered_edges.tolist() == [
        arboricity.forests(own, k=2).covered_edges for own in graphs
    ]
    parents = found.parents(1)
    assert len(parents) == 48
    assert (parents >= 0).sum() == (found.forest == 1).sum() > 0
    assert all(parent // 12 == v // 12 for v, parent in enumerate(parents) if parent >= 0)


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"num_nodes": 3}, "id 3 is not among the 3"),
        ({"batch": [0, 0, 1, 1]}, "1 -- 2 joins two graphs"),
        ({"batch": [0, 0, 0, 0], "num_nodes": 5}, "4 entries"),
        ({"start": [0, 1, 2]}, "no result"),
    ],
)
def test_bad_ids_and_starts_are_refused(keywords, words):
    with pytest.raises(ValueError, match=words):
        arboricity.forests(np.array([[0, 1, 2], [1, 2, 3]]), **keywords)


@pytest.mark.parametrize("ask", [arboricity.forests, arboricity.orient])
def test_a_start_stays_put(ask, tmp_path):
    edges = list(nx.gnm_random_graph(1000, 5100, 1).edges)
    first = ask(edges[:5000])
    first.save(tmp_path / "first.zip")
    for start in (first, tmp_path / "first.zip"):
        second = ask(edges[:20:-1], start=start)
        before, after = (
            {
                tuple(edge): getattr(own, "forest", [0] * 5100)[at]
                for at, edge in enumerate(own.edges.tolist())
            }
            for own in (first, second)
        )
        stayed = sum(after.get(edge) == answer for edge, answer in before.items())
        assert second.moved == 5000 - 21 - stayed < 300
        assert arboricity.verify(second.graph, second).optimal


def test_jobs_stay_on_their_machines():
    jobs = {job: RNG.choice(10, 3, replace=False).tolist() for job in range(500)}
    first = arboricity.assign(jobs)
    second = arboricity.assign({job: [*own, 10] for job, own in jobs.items()}, start=first)
    changed = sum(second.to_dict()[job] != machine for job, machine in first.to_dict().items())
    assert second.moved == changed == second.loads[10] == 45


@pytest.mark.parametrize("kind", ["int32", "uint64", "str"])
def test_ids_keep_their_type_in_parquet(kind, tmp_path):
    frame = pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 1]}).astype(kind)
    frame.to_parquet(tmp_path / "g.parquet")
    for data in (frame, tmp_path / "g.parquet"):
        arboricity.forests(data).save(tmp_path / "r.parquet")
        assert pd.read_parquet(tmp_path / "r.parquet")[["source", "target"]].equals(frame)


def test_the_command_keeps_ids_in_a_result_for_many_graphs(tmp_path):
    frame = pd.DataFrame({"source": [1, 2, 1], "target": [2, 3, 2], "day": ["=a", "=a", "#b,"]})
    frame = frame.astype({"source": "int16", "target": "int16"})
    given, result = tmp_path / "g.parquet", tmp_path / "r.parquet"
    frame.to_parquet(given)
    command = [sys.executable, "-m", "arboricity", given, "--by", "day", "-o", result]
    subprocess.run(command, check=True)
    frame.insert(2, "forest", 0)
    assert pd.read_parquet(result).equals(frame)


@pytest.mark.parametrize("suffix", ["graphml", "gexf", "json", "gml"])
def test_graph_files_have_the_vertices_answer_and_the_weights(suffix, tmp_path):
    source, path = nx.les_miserables_graph(), tmp_path / f"r.{suffix}"

    def opened():
        if suffix == "json":
            return nx.node_link_graph(json.loads(path.read_text()), edges="edges")
        return getattr(nx, f"read_{suffix}")(path)

    layers = arboricity.layers(source)
    layers.save(path)
    assert dict(opened().nodes("density")) == {v: float(own) for v, own in layers.to_dict().items()}
    for found in (layers, arboricity.forests(source), arboricity.groups(source, weight="weight")):
        found.save(path)
        assert all(
            source.edges[u, v]["weight"] == own for u, v, own in opened().edges(data="weight")
        )
    assert {v for v, own in opened().nodes("group") if own == 0} == set(found[0].vertices)
