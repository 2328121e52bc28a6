"""Many graphs at once, changing graphs, and NetworkX's calls."""

from collections.abc import Iterator

from measure import BENCH, Bench, install, task
from report import Row, ratio

QUESTIONS = ("forests", "orient", "densest", "layers", "pack", "rigid")


def batches(bench: Bench) -> Iterator[Row]:
    """Graphs of 12 vertices and 25 rows, each answered, against the same rows as one graph."""
    install(BENCH.parent, "pandas")
    count = bench.vertices // 10
    table = bench.cached(f"days-{count}", "generate_days", count, suffix="csv")
    for question in QUESTIONS:
        each, one = bench.ours(question, table, "--by", "day"), bench.ours(question, table)
        apart = each.wall if each else None
        times = task("batched", question, count)
        yield {
            "question": question,
            "graphs": count,
            "--by (s)": apart,
            "--by / one": ratio(apart, one.wall if one else None),
            "by= (s)": times["by"],
            "by= / one": times["by"] / times["frame"],
            "batch= (s)": times["batch"],
            "batch= / one": times["batch"] / times["index"],
        }


def starts(bench: Bench) -> Iterator[Row]:
    """A random graph loses 100 edges and gains 100, and is answered from the earlier result."""
    install(BENCH.parent)
    for question in ("forests", "orient"):
        for edges in (bench.vertices // 10, bench.vertices):
            found = task("changed", question, edges, 100)
            yield {
                "question": question,
                "edges": edges,
                "moved": found["moved"],
                "start= (s)": found["start"],
                "anew (s)": found["anew"],
            }


def backend(bench: Bench) -> Iterator[Row]:
    """NetworkX's functions at their defaults: its own code, and ours with the conversion."""
    install(BENCH.parent)
    for name, path in bench.given(100_000).items():
        if path.stat().st_size > 2_500_000:
            continue
        for function, times in task("dispatched", path).items():
            yield {
                "graph": name,
                "function": function,
                "ours (s)": times["arboricity"],
                "NetworkX (s)": times["networkx"],
                "factor": times["networkx"] / times["arboricity"],
            }
