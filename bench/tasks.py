"""Work that runs in a process of its own: `tasks.py NAME ARGUMENT...` prints one JSON object.

Each peer is timed on its call alone, without its import or the building of its graph.
"""

import json
import sys
import tempfile
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import TypeVar

import numpy as np
import pipelines
from numpy.typing import NDArray

T = TypeVar("T")
Figures = dict[str, float]


def _timed(call: Callable[[], T]) -> tuple[T, float]:
    start = perf_counter()
    return call(), perf_counter() - start


def _in_turns(calls: Mapping[str, Callable[[], object]], turns: int) -> Figures:
    """The fewest seconds of each call. A process's first call and its heap change the time."""
    times = [{name: _timed(call)[1] for name, call in calls.items()} for _ in range(turns)]
    return {name: min(turn[name] for turn in times) for name in calls}


def _edges(path: str) -> NDArray[np.int32]:
    return np.loadtxt(path, dtype=np.int32, ndmin=2)


def generate(family: str, vertices: str, path: str) -> None:
    """Write a seeded graph."""
    from generators import write_family

    write_family(family, int(vertices), Path(path))


def generate_hard(name: str, edges: str, repeats: str, path: str) -> None:
    """Write a hard graph."""
    from generators import write_hard

    write_hard(name, int(edges), repeats, Path(path))


def generate_jobs(kind: str, jobs: str, machines: str, path: str) -> None:
    """Write three seeded choices for each job: uniform, skewed, or neighbours on a ring."""
    from generators import SEED

    draws = np.random.default_rng(SEED).random((int(jobs), 3)) ** (3 if kind == "skewed" else 1)
    choices = (draws * int(machines)).astype(np.int64)
    if kind == "ring":
        choices = (choices[:, :1] + np.arange(3)) % int(machines)
    np.savetxt(path, choices, fmt="%d")


def generate_framework(name: str, edges: str, path: str) -> None:
    """Write a framework, with its vertices in a random order."""
    from frameworks import FRAMEWORKS
    from generators import SEED, write_rows

    rng = np.random.default_rng(SEED)
    bars = FRAMEWORKS[name](int(edges), rng)
    write_rows(Path(path), rng.permutation(int(bars.max()) + 1).astype(np.uint32)[bars])


def relabel(source: str, labels: str, path: str) -> None:
    """Write a graph again with other labels."""
    from generators import write_relabelled

    write_relabelled(_edges(source), labels, Path(path))


def weigh(source: str, least: str, most: str, path: str) -> None:
    """Write a graph again with seeded whole weights from `least` to `most`."""
    from generators import SEED, write_rows

    edges = _edges(source)
    weights = np.random.default_rng(SEED).integers(int(least), int(most) + 1, len(edges))
    write_rows(Path(path), np.column_stack([edges, weights]), "source\ttarget\tweight\n")


def renumber(table: str, path: str) -> None:
    """Turn a result table into an edge list whose vertices are 0, 1, ... in the labels' order."""
    from generators import write_rows

    def column_pair(dtype: type) -> NDArray[np.generic]:
        return np.loadtxt(
            table, dtype, comments=None, delimiter="\t", skiprows=1, usecols=(0, 1), ndmin=2
        )

    try:
        labels = column_pair(int)
    except ValueError:
        labels = column_pair(str)
    ids = np.unique(labels, return_inverse=True)[1]
    write_rows(Path(path), ids.reshape(-1, 2).astype(np.uint32))


def heiorient(path: str) -> Figures:
    """HeiOrient's exact orientation."""
    from chszlablib import Graph, Orientation
    from scipy.sparse import csr_array

    edges = _edges(path)
    n = int(edges.max()) + 1
    half = csr_array((np.ones(len(edges), dtype=np.int8), edges.T), shape=(n, n))
    matrix = half + half.T
    graph = Graph.from_csr(matrix.indptr, matrix.indices)
    result, seconds = _timed(lambda: Orientation.orient_edges(graph))
    return {"value": result.max_out_degree, "seconds": seconds}


def networkit(path: str) -> Figures:
    """NetworKit's edge-list reader, and the faster of its two core decompositions."""
    import networkit as nk

    graph, read = _timed(lambda: nk.graphio.EdgeListReader("\t", 0).read(path))
    cores = min(
        _timed(nk.centrality.CoreDecomposition(graph, enforceBucketQueueAlgorithm=serial).run)[1]
        for serial in (True, False)
    )
    return {"edges": graph.numberOfEdges(), "read": read, "cores": cores}


def networkx(path: str) -> Figures:
    """Ten rounds of Greedy++ in NetworkX."""
    import networkx as nx

    graph = nx.Graph(_edges(path).tolist())
    (density, _), seconds = _timed(
        lambda: nx.approximation.densest_subgraph(graph, iterations=10, method="greedy++")
    )
    return {"value": density, "seconds": seconds}


def sage(path: str) -> Figures:
    """SageMath's arboricity, by matroid partition."""
    from passagemath_graphs import Graph

    value, seconds = _timed(Graph(_edges(path).tolist(), format="list_of_edges").arboricity)
    return {"value": int(value), "seconds": seconds}


def sage_trees(path: str) -> Figures:
    """SageMath's cheapest three spanning trees."""
    from passagemath_graphs import Graph
    from sage.graphs.spanning_tree import edge_disjoint_spanning_trees

    rows = np.loadtxt(path, dtype=np.int64, skiprows=1).tolist()
    graph = Graph(list(map(tuple, rows)), format="list_of_edges", weighted=True)
    trees, seconds = _timed(lambda: edge_disjoint_spanning_trees(graph, 3, by_weight=True))
    pairs = (pair for tree in trees for pair in tree.edges(labels=False))
    return {"weight": sum(graph.edge_label(*pair) for pair in pairs), "seconds": seconds}


def or_tools(path: str) -> Figures:
    """The most even assignment as OR-Tools' cheapest flow, in which a machine's jth job costs j."""
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    choices = _edges(path)
    jobs, degrees = len(choices), np.bincount(choices.ravel())
    slots = np.repeat(np.arange(len(degrees)), degrees)
    costs = np.arange(len(slots)) - (np.cumsum(degrees) - degrees)[slots]
    flow, sink, ones = SimpleMinCostFlow(), jobs + len(degrees), np.ones_like(slots)
    add = flow.add_arcs_with_capacity_and_unit_cost
    arcs = add(np.arange(choices.size) // choices.shape[1], jobs + choices.ravel(), ones, 0 * ones)
    add(jobs + slots, sink * ones, ones, costs)
    flow.set_nodes_supplies(np.append(np.arange(jobs), sink), np.append(ones[:jobs], -jobs))
    _, seconds = _timed(flow.solve)
    return {"value": int(np.bincount(choices.ravel(), flow.flows(arcs)).max()), "seconds": seconds}


def pyrigi(path: str) -> Figures:
    """PyRigi's rigid components in the plane."""
    from pyrigi import Graph

    graph = Graph([(u, v) for u, v in _edges(path).tolist() if u != v])
    components, seconds = _timed(graph.rigid_components)
    return {"components": len(components), "seconds": seconds}


def package(path: str) -> Figures:
    """Our Python package on an int64 array: the whole call, and the part of it spent in Rust."""
    import arboricity
    from arboricity import _native

    edges = _edges(path).astype(np.int64)
    n, ready, job = int(edges.max()) + 1, edges.astype(np.uint32), _native.Job(None, None, None)
    calls: dict[str, Callable[[], object]] = {
        "seconds": lambda: arboricity.forests(edges),
        "rust": lambda: _native.solve(
            _native.Graph(n, ready, False, job), {"goal": "forests"}, str, job
        ),
    }
    return _in_turns(calls, 5)


def frames(path: str) -> Figures:
    """Our Python package on a table of strings with a further column, as a file and as frames."""
    import arboricity
    import pandas as pd
    import polars as pl
    from pyarrow import csv

    table = pl.read_csv(path, separator="\t", has_header=False, new_columns=["from", "to"])
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "table.csv")
        table.with_row_index("id").write_csv(file)
        loaders: dict[str, Callable[[], object]] = {
            "CSV file": lambda: file,
            "pandas": lambda: pd.read_csv(file),
            "pandas, Python strings": lambda: pd.read_csv(file, dtype=object),
            "Polars": lambda: pl.read_csv(file),
            "Arrow": lambda: csv.read_csv(file),
        }
        calls = {name: partial(arboricity.Graph, load()) for name, load in loaders.items()}
        return _in_turns(calls, 3)


def generate_days(count: str, path: str) -> None:
    """Write many small graphs as one table."""
    pipelines.write_days(int(count), Path(path))


def batched(question: str, count: str) -> Figures:
    """Our Python package on many small graphs."""
    return _in_turns(pipelines.batched(question, int(count)), 3)


def changed(question: str, edges: str, changes: str) -> Figures:
    """Our Python package on a graph that has changed."""
    calls, moved = pipelines.changed(question, int(edges), int(changes))
    return {"moved": moved, **_in_turns(calls, 3)}


def dispatched(path: str) -> dict[str, Figures]:
    """NetworkX's functions on each backend."""
    return {name: _in_turns(own, 1) for name, own in pipelines.dispatched(_edges(path)).items()}


def generate_parquet(family: str, vertices: str, path: str) -> None:
    """Write a seeded graph for Spark."""
    from cluster import write_parquet

    write_parquet(family, int(vertices), Path(path))


def spark(path: str, max_local_edges: str, repeats: str) -> Mapping[str, object]:
    """Our forests on Spark, beside Spark only deduplicating."""
    from cluster import measure

    return measure(Path(path), int(max_local_edges), int(repeats))


def chart(rows: str, path: str) -> None:
    """Draw the comparison with the peers."""
    from chart import draw

    draw(json.loads(Path(rows).read_text()), Path(path))


TASKS: list[Callable[..., Mapping[str, object] | None]] = [
    generate,
    generate_hard,
    generate_jobs,
    generate_framework,
    relabel,
    weigh,
    renumber,
    heiorient,
    networkit,
    networkx,
    sage,
    sage_trees,
    or_tools,
    pyrigi,
    package,
    frames,
    generate_days,
    batched,
    changed,
    dispatched,
    generate_parquet,
    spark,
    chart,
]

if __name__ == "__main__":
    name, *arguments = sys.argv[1:]
    print(json.dumps({task.__name__: task for task in TASKS}[name](*arguments) or {}))
