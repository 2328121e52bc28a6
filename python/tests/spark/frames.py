"""Seeded DataFrames, and the native checker as the judge of what comes back."""

from fractions import Fraction

import arboricity
import numpy as np
import pyarrow as pa
from pyarrow import parquet


def skewed(seed, vertices=400, rows=3000):
    """Rows with a dense core and a thin rim, and with loops and repeats."""
    rng = np.random.default_rng(seed)
    return rng.permutation(vertices)[(vertices * rng.random((rows, 2)) ** 3).astype(int)]


def clique(size):
    return np.column_stack(np.triu_indices(size, 1))


def triangle_grid(height, width):
    ids = np.arange(height * width).reshape(height, width)
    steps = [(ids[1:], ids[:-1]), (ids[:, 1:], ids[:, :-1]), (ids[1:, 1:], ids[:-1, :-1])]
    return np.concatenate([np.column_stack([a.ravel(), b.ravel()]) for a, b in steps])


def frame(spark, rows, names=("source", "target")):
    return spark.createDataFrame(pa.table(list(np.asarray(rows).T), names=list(names)))


def stored(spark, rows, path):
    """For more rows than the driver should hold."""
    parquet.write_table(pa.table(list(rows.T), names=["source", "target"]), path)
    return spark.read.parquet(str(path))


def assert_sound(rows, result):
    """The edges, the value, the witness and the counts of a result are those of the rows."""
    graph, edges = arboricity.Graph(rows), result.edges.toArrow()
    witness = result.witness.toArrow()["vertex"].to_pylist()
    verdict = arboricity.verify(graph, edges, witness=witness)
    assert (verdict.reason, verdict.optimal) == (None, result.optimal)
    is_forests = result.kind == "forests"
    if is_forests:
        assert set(edges["forest"].to_pylist()) == set(range(result.value))
    else:
        assert np.unique(edges["target"], return_counts=True)[1].max() == result.value
    inside = np.isin(graph.edges, witness).all(axis=1).sum()
    assert (len(witness), inside) == (result.witness_vertices, result.witness_edges)
    assert result.lower_bound == -(-inside // (len(witness) - is_forests))
    counts = (len(graph.edges), graph.loops_dropped, graph.duplicates_merged)
    assert (result.edge_count, result.loops_dropped, result.duplicates_merged) == counts


def assert_dense(rows, result):
    """The set has the stated density, and the native optimum lies between the bounds."""
    edges, inside = arboricity.Graph(rows).edges, result.witness.toArrow()["vertex"].to_pylist()
    count = int(np.isin(edges, inside).all(axis=1).sum())
    assert (len(set(inside)), count) == (result.witness_vertices, result.witness_edges)
    assert type(result.value) is type(result.upper_bound) is Fraction
    assert Fraction(count, len(inside)) == result.value
    assert result.value <= arboricity.densest(rows).value <= result.upper_bound
