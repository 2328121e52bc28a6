"""Forests and orientations: beside the peers, on hard graphs, and by each method."""

from collections.abc import Iterator
from pathlib import Path

from measure import Bench, install
from measure import run as run_once
from report import Row, ratio

from .shared import (
    DENSITIES,
    HARD,
    MULTIGRAPHS,
    agree,
    bytes_per_edge,
    field,
    hard_graph,
    solve_time,
)


def _beside_peers(bench: Bench, graphs: dict[str, Path]) -> Iterator[Row]:
    for name, graph in graphs.items():
        forests, orient = bench.verified("forests", graph), bench.verified("orient", graph)
        if any(run and not run.summary["optimal"] for run in (forests, orient)):
            raise RuntimeError(f"{graph}: an exact answer is not proved optimal")
        heiorient, networkit = bench.peer("heiorient", graph), bench.peer("networkit", graph)
        agree(graph, orient, "value", heiorient)
        agree(graph, orient, "edges", networkit)
        yield {
            "graph": name,
            "edges": field(orient, "edges"),
            "arboricity": field(forests),
            "orient (s)": solve_time(orient),
            "forests (s)": solve_time(forests),
            "HeiOrient (s)": heiorient.get("seconds"),
            "NetworKit cores (s)": networkit.get("cores"),
            "NetworKit read (s)": networkit.get("read"),
            "process (s)": forests.wall if forests else None,
            "bytes / edge": bytes_per_edge(forests) if forests else None,
        }


def peers(bench: Bench) -> Iterator[Row]:
    """Exact answers beside HeiOrient, which only orients, and NetworKit."""
    seeded = {family: bench.generated(family, bench.vertices) for family in bench.families}
    return _beside_peers(bench, bench.given(bench.min_edges) | seeded)


def families(bench: Bench) -> Iterator[Row]:
    """The comparison with the peers on more kinds of graph, dense ones above all."""
    names = ("grid", "torus", "tetrahedra", "small_world", "dense", "bipartite", "large_clique")
    return _beside_peers(bench, {name: bench.generated(name, bench.vertices) for name in names})


def tenfold(bench: Bench, command: str, family: str, *flags: object) -> Row:
    small, large = (
        bench.verified(command, bench.generated(family, n), *flags)
        for n in (bench.vertices // 10, bench.vertices)
    )
    return {
        "edges": field(large, "edges"),
        "a tenth (s)": solve_time(small),
        "whole (s)": solve_time(large),
        "factor": ratio(solve_time(large), solve_time(small)),
    }


def scaling(bench: Bench) -> Iterator[Row]:
    """The time of `forests` for ten times the edges."""
    for family in ("grid", "delaunay", "sphere", "paths"):
        for method in ("exact", "scheme"):
            times = tenfold(bench, "forests", family, "--method", method)
            yield {"graph": family, "method": method, **times}


def hard(bench: Bench) -> Iterator[Row]:
    """Graphs that stall solvers. A unit is NetworKit's core decomposition of `yardstick`."""
    edges = 4 * bench.vertices
    yardstick, _ = hard_graph(bench, "yardstick", edges)
    for name in HARD + MULTIGRAPHS:
        (small, _), (graph, flags) = (hard_graph(bench, name, m) for m in (edges // 10, edges))
        tenth, forests = (bench.verified("forests", file, *flags) for file in (small, graph))
        unit = bench.peer("networkit", yardstick).get("cores")
        pack = bench.verified("pack", graph, *flags)
        if any(run and not run.summary["optimal"] for run in (tenth, forests, pack)):
            raise RuntimeError(f"{graph}: an exact answer is not proved optimal")
        yield {
            "graph": name,
            "edges": field(forests, "edges"),
            "arboricity": field(forests),
            "forests (s)": solve_time(forests),
            "unit (s)": unit,
            "units": ratio(solve_time(forests), unit),
            "against a tenth": ratio(solve_time(forests), solve_time(tenth)),
            "trees": field(pack),
            "pack (units)": ratio(solve_time(pack), unit),
        }


def limits(bench: Bench) -> Iterator[Row]:
    """Seconds of a whole process with `--time-limit 0.2`, on hard graphs of `--vertices` edges."""
    for name in HARD + MULTIGRAPHS:
        graph, flags = hard_graph(bench, name, bench.vertices)
        row: Row = {"graph": name}
        for command in ("forests", "orient", "pack"):
            row[command] = bench.proved(command, graph, *flags, "--time-limit", 0.2)[0].wall
        for title, (command, *question) in DENSITIES.items():
            run = bench.ours(command, graph, *question, *flags, "--time-limit", 0.2)
            row[title] = run.wall if run else None
        yield row


def labels(bench: Bench) -> Iterator[Row]:
    """R-MAT with other labels, from the file to the forests."""
    dense = bench.generated("rmat", bench.vertices)
    for kind in ("words", "ids"):
        graph = bench.cached(f"{dense.stem}-{kind}", "relabel", dense, kind)
        base, run = (bench.ours("forests", file) for file in (dense, graph))
        if base and run:
            agree(graph, run, "value", base.summary)
            yield {
                "labels": kind,
                "file (MB)": graph.stat().st_size // 10**6,
                "process (s)": run.wall,
                "with dense ids (s)": base.wall,
                "factor": run.wall / base.wall,
            }


def verify(bench: Bench) -> Iterator[Row]:
    """The process that solves and writes forests, beside the one that verifies them."""
    for family in bench.families:
        graph = bench.generated(family, bench.vertices)
        pairs = [bench.proved("forests", graph) for _ in range(bench.repeats)]
        written, verdict = (
            min(runs, key=lambda run: run.wall) for runs in zip(*pairs, strict=True)
        )
        yield {
            "graph": family,
            "solve and write (s)": written.wall,
            "verify (s)": verdict.wall,
            "solve and write (bytes / edge)": bytes_per_edge(written),
            "verify (bytes / edge)": bytes_per_edge(verdict),
        }


def threads(bench: Bench) -> Iterator[Row]:
    """Two threads against one, and the serial share that gives that gain by Amdahl's law."""
    for family in ("rmat", "gnm", "geometric", "delaunay", "sphere", "paths", "torus"):
        graph, out = bench.generated(family, bench.vertices), bench.cache / "result.tsv"
        seconds: dict[int, list[Row]] = {1: [], 2: []}
        for count in [1, 2] * bench.repeats:
            words = [graph, "-o", out, "--threads", count, "--json", "--quiet"]
            if done := run_once(bench.binary, *words):
                summary = done.summary
                seconds[count].append({"job": done.wall, **summary["seconds"], **summary["phases"]})
            out.unlink()
        one, two = (
            {key: min(own[key] for own in runs) for key in runs[0]} for runs in seconds.values()
        )
        row: Row = {"graph": family}
        row |= {f"{key}, gain": one[key] / two[key] for key in ("solve", "job")}
        row["write / read"] = two["write"] / two["read"]
        for key in ("read", "peeling", "orienting", "augmenting", "lifting", "write"):
            share = key in one and min(1, max(0, 2 * two[key] / one[key] - 1))
            row[f"{key}, serial"] = f"{share:.0%}" if key in one else "none"
        yield row


def conversions(bench: Bench) -> Iterator[Row]:
    """The time of `convert` for ten times the edges, on three pseudoforests of triangles."""
    for method in ("surplus", "four-thirds", "three-halves", "five-thirds", "double"):
        yield {"method": method, **tenfold(bench, "convert", "short_cycles", "--method", method)}


def methods(bench: Bench) -> Iterator[Row]:
    """The forests that each method finds, and its seconds."""
    for name, graph in bench.given().items():
        row: Row = {"graph": name}
        for method in ("exact", "scheme", "near-exact", "greedy", "gabow-westermann"):
            run = bench.verified("forests", graph, "--method", method)
            row[method] = f"{field(run)} in {run.solve:.3f}" if run else None
        yield row


def sage(bench: Bench) -> Iterator[Row]:
    """Exact forests beside SageMath, on tiny graphs."""
    install("passagemath-graphs", "passagemath-modules")
    for vertices in (25, 100, 400):
        graph = bench.generated("delaunay", vertices)
        forests, peer = bench.verified("forests", graph), bench.peer("sage", graph)
        agree(graph, forests, "value", peer)
        yield {
            "graph": graph.stem,
            "edges": field(forests, "edges"),
            "forests (s)": solve_time(forests),
            "SageMath (s)": peer.get("seconds"),
        }
