"""One run on two Spark executors of one core and 2 GB each, on the loopback address."""

import os
import tempfile
from pathlib import Path
from time import perf_counter
from typing import Any

import arboricity.spark
import numpy as np
import pyarrow as pa
import pyspark
from arboricity.spark._session import on_this_machine
from generators import FAMILIES, SEED
from pyarrow import parquet
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sql


def write_parquet(family: str, vertices: int, path: Path) -> None:
    """Write a seeded graph with 64-bit ids and its rows in random order."""
    edges = FAMILIES[family](vertices)
    edges = edges[np.random.default_rng(SEED).permutation(len(edges))].astype(np.int64)
    partial = path.with_suffix(".partial")
    parquet.write_table(pa.table(list(edges.T), names=["source", "target"]), partial)
    partial.rename(path)


def _shuffled_bytes(spark: SparkSession) -> int:
    context: Any = spark.sparkContext
    context._jsc.sc().listenerBus().waitUntilEmpty()
    executors = context._jsc.sc().statusStore().executorList(False)
    return sum(executors.apply(at).totalShuffleWrite() for at in range(executors.size()))


def _deduplicate(rows: DataFrame, out: str) -> float:
    start = perf_counter()
    pairs = rows.select(sql.least(*rows.columns).alias("u"), sql.greatest(*rows.columns).alias("v"))
    pairs.where("u != v").distinct().write.parquet(out, mode="overwrite")
    return perf_counter() - start


def measure(path: Path, max_local_edges: int, repeats: int) -> dict[str, object]:
    """Deduplicate and solve in turn, each to Parquet, and verify the last answer."""
    os.environ.update(SPARK_HOME=str(Path(pyspark.__file__).parent), SPARK_SCALA_VERSION="2.13")
    spark = on_this_machine("local-cluster[2,1,2048]", {"spark.executor.memory": "2g"})
    rows, baselines, times = spark.read.parquet(str(path)), [], []
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        out, proof = f"{folder}/edges", f"{folder}/witness"
        options: dict[str, Any] = {"max_local_edges": max_local_edges, "scratch": folder}
        for _ in range(repeats):
            baselines.append(_deduplicate(rows, out))
            before, start = _shuffled_bytes(spark), perf_counter()
            with arboricity.spark.forests(rows, **options, progress=True) as result:
                result.edges.write.parquet(out, mode="overwrite")
                result.witness.write.parquet(proof, mode="overwrite")
                times.append(perf_counter() - start)
                files = Path(folder).glob("arboricity-*/*/*.parquet")
                kept = sum(file.stat().st_size for file in files)
            shuffled = _shuffled_bytes(spark) - before
        start, read = perf_counter(), spark.read.parquet
        verdict = arboricity.spark.verify(rows, read(out), witness=read(proof), **options)
        checking = perf_counter() - start
    spark.stop()
    if (verdict.value, verdict.lower_bound) != (result.value, result.lower_bound):
        raise RuntimeError(f"{path}: {verdict} does not confirm {result}")
    return {
        "edges": result.edge_count,
        "method": result.method,
        "rounds": result.rounds,
        "forests": result.value,
        "bound": result.lower_bound,
        "seconds": min(times),
        "deduplicating (s)": min(baselines),
        "factor": min(times) / min(baselines),
        "µs / edge": 1e6 * min(times) / result.edge_count,
        "shuffled (bytes / edge)": shuffled / result.edge_count,
        "scratch (bytes / edge)": kept / result.edge_count,
        "verify (s)": checking,
    }
