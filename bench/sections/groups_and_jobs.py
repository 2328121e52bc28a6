"""Dense groups, triangles and assignments."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import Bench, Run, build, install, run
from report import Row, ratio

from .shared import agree, bytes_per_edge, field, hard_graph, solve_time


def _confirmed(bench: Bench, command: str, graph: Path, *flags: object) -> Run | None:
    """Time a command, then have the checker find its whole answer optimal."""
    timed = bench.ours(command, graph, *flags)
    with tempfile.TemporaryDirectory(dir=bench.cache) as folder:
        answer = Path(folder, "answer.zip")
        if timed:
            run(bench.binary, command, graph, *flags, "-o", answer, "--json", "--quiet")
            verdict = run(bench.binary, "verify", graph, answer, "--json", "--require-optimal")
            agree(graph, verdict, "value", timed.summary)
    return timed


def groups(bench: Bench) -> Iterator[Row]:
    """Ten groups beside `densest` and greedy peeling. Ratios with `densest` are of whole runs."""
    greedy = build("-p", "arboricity", "--bench", "greedy")
    graphs = {**bench.given(bench.min_edges), "rmat": bench.generated("rmat", bench.vertices)}
    for name, graph in graphs.items():
        one, ten = bench.ours("densest", graph), _confirmed(bench, "densest", graph, "--top", 10)
        hundred = bench.ours("densest", graph, "--top", 100)
        peeled = run(greedy, graph, 10, timeout=bench.timeout)
        if one and ten and hundred:
            yield {
                "graph": name,
                "10 groups (s)": ten.solve,
                "greedy (s)": solve_time(peeled),
                "density": f"{field(ten):.4f}",
                "greedy density": f"{field(peeled):.4f}" if peeled else None,
                "10 / densest": ratio(ten.wall, one.wall),
                "100 / 10": ratio(hundred.wall, ten.wall),
                "memory / densest": ratio(ten.peak_bytes, one.peak_bytes),
            }


def triangles(bench: Bench) -> Iterator[Row]:
    """The most triangles per vertex beside plain `densest`, on the folders' graphs."""
    for name, graph in bench.given().items():
        plain = bench.ours("densest", graph)
        if plain and plain.summary["value"] < 100:  # denser ones have too many triangles to list
            found = _confirmed(bench, "densest", graph, "--triangles")
            yield {
                "graph": name,
                "triangles per vertex": f"{field(found):.4f}" if found else None,
                "solve (s)": solve_time(found),
                "whole run / densest": ratio(found.wall if found else None, plain.wall),
            }


def assignment(bench: Bench) -> Iterator[Row]:
    """Jobs with three choices each, and at a tenth of the size beside OR-Tools' cheapest flow."""
    install("ortools")
    yardstick, _ = hard_graph(bench, "yardstick", 3 * bench.vertices)
    unit = bench.peer("networkit", yardstick).get("cores")

    def jobs(kind: str, count: int, machines: int) -> Path:
        sizes = (kind, count, machines)
        return bench.cached("jobs-{}-{}-{}".format(*sizes), "generate_jobs", *sizes)

    for kind in ("uniform", "skewed", "ring"):
        for machines in (bench.vertices // 1000, bench.vertices // 10, bench.vertices):
            small = jobs(kind, bench.vertices // 10, machines // 10)
            large = jobs(kind, bench.vertices, machines)
            tenth = bench.ours("assign", small, "--format", "sets")
            whole = _confirmed(bench, "assign", large, "--format", "sets")
            row: Row = {
                "choices": kind,
                "machines": machines,
                "largest load": field(whole),
                "assign (s)": solve_time(whole),
                "units": ratio(solve_time(whole), unit),
                "against a tenth": ratio(solve_time(whole), solve_time(tenth)),
                "bytes / choice": bytes_per_edge(whole) if whole else None,
                "OR-Tools / assign": "not run",
            }
            # It needs an arc for each job that a machine might take, which suits small loads.
            if machines == bench.vertices // 10:
                peer = bench.peer("or_tools", small)
                agree(small, tenth, "value", peer)
                row["OR-Tools / assign"] = ratio(peer.get("seconds"), solve_time(tenth))
            yield row
