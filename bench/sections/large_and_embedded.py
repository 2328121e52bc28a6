"""The product in other settings: Python, streams of graphs, very large graphs and Spark."""

import shutil
from collections.abc import Iterator
from math import log2
from pathlib import Path

from measure import BENCH, Bench, build, install, task
from report import Row, ratio

from .shared import (
    bytes_per_edge,
    field,
)


def python(bench: Bench) -> Iterator[Row]:
    """The Python package on an int64 array, against its Rust part on a ready uint32 array."""
    install(BENCH.parent)
    for family in ("gnm", "rmat"):
        times = bench.peer("package", bench.generated(family, bench.vertices))
        whole, rust = times.get("seconds"), times.get("rust")
        yield {"graph": family, "Python (s)": whole, "Rust (s)": rust, "factor": ratio(whole, rust)}


def frames(bench: Bench) -> Iterator[Row]:
    """From a table of words to a `Graph` in Python, against the same table as a CSV file."""
    install(BENCH.parent, "pandas", "polars", "pyarrow")
    dense = bench.generated("rmat", bench.vertices // 4)
    times = bench.peer("frames", bench.cached(f"{dense.stem}-words", "relabel", dense, "words"))
    for name, seconds in times.items():
        yield {"input": name, "seconds": seconds, "factor": seconds / times["CSV file"]}


def geng(bench: Bench) -> Iterator[Row]:
    """All 274,668 graphs on 9 vertices, piped from `nauty-geng`, against that program alone."""
    generator = [shutil.which("nauty-geng") or "geng", "-q", 9]
    for flags in ("--count", "--arboricity 3", "--arboricity 3 --pseudoarboricity 2"):
        alone = bench.piped(generator)
        seconds = bench.piped(generator, [bench.binary, "filter", "-", *flags.split()])
        yield {"filter": flags, "seconds": seconds, "geng (s)": alone, "factor": seconds / alone}


def scale(bench: Bench) -> Iterator[Row]:
    """R-MAT at 16 times the usual size. Reading waits for the generator, on the same cores."""
    generator = [build("--example", "rmat"), round(log2(16 * bench.vertices))]
    written, verdict = bench.proved("forests", Path("-"), feed=generator)
    yield {
        "edges": field(written, "edges"),
        "arboricity": field(written),
        "proved optimal": "yes" if verdict.summary["optimal"] else "no",
        **{f"{step} (s)": written.summary["seconds"][step] for step in ("read", "solve", "write")},
        "peak (GB)": written.peak_bytes / 1e9,
        "bytes / edge": bytes_per_edge(written),
        "verify (s)": verdict.wall,
        "its peak (GB)": verdict.peak_bytes / 1e9,
    }


def spark(bench: Bench) -> Iterator[Row]:
    """Forests on two Spark executors of one core and 2 GB each, from Parquet to Parquet."""
    install(f"{BENCH.parent}[spark]")
    n = bench.vertices
    cases = [
        ("rmat", n, 4 * n),
        ("rmat", n, n // 2),
        ("delaunay", n, n // 2),
        ("grid", n, n // 2),
        ("rmat", 4 * n, 16 * n),
    ]
    for case, (family, vertices, most) in enumerate(cases):
        maker = ("generate_parquet", family, vertices)
        graph = bench.cached(f"{family}-{vertices}", *maker, suffix="parquet")
        # Only the first is repeated, as the others take minutes.
        figures = task("spark", graph, most, bench.repeats if case == 0 else 1)
        native = field(bench.ours("forests", graph))
        yield {"graph": family, "max_local_edges": most, "arboricity": native, **figures}
