"""The sections of the benchmark. Each yields rows, and its docstring heads its table."""

import shutil
from collections.abc import Callable, Iterator
from math import log2
from pathlib import Path

from measure import BENCH, Bench, Run, build, install, task
from report import Row, ratio

HARD = (
    *("yardstick", "clumps", "tight_world", "two_trees", "quadrangulation", "complete", "chain"),
    *("tube", "triangle_grid", "wheel"),
)
MULTIGRAPHS = ("thick_clique", "contacts", "thick_network", "messages")
DENSITIES = {
    "densest": ["densest"],
    "fractional": ["densest", "--fractional-arboricity"],
    "layers": ["layers"],
    "egalitarian": ["orient", "--method", "egalitarian"],
}


def _solve(run: Run | None) -> float | None:
    return run.solve if run else None


def _field(run: Run | None, key: str = "value") -> object:
    return run.summary[key] if run else None


def _agree(graph: Path, run: Run | None, key: str, peer: Row) -> None:
    if run and peer and run.summary[key] != peer[key]:
        raise RuntimeError(f"{graph}: our {key} is {run.summary[key]}, the peer's {peer[key]}")


def _bytes_per_edge(run: Run) -> float | None:
    return ratio(run.peak_bytes, run.summary["edges"])


def _beside_peers(bench: Bench, graphs: dict[str, Path]) -> Iterator[Row]:
    for name, graph in graphs.items():
        forests, orient = bench.verified("forests", graph), bench.verified("orient", graph)
        if any(run and not run.summary["optimal"] for run in (forests, orient)):
            raise RuntimeError(f"{graph}: an exact answer is not proved optimal")
        heiorient, networkit = bench.peer("heiorient", graph), bench.peer("networkit", graph)
        _agree(graph, orient, "value", heiorient)
        _agree(graph, orient, "edges", networkit)
        yield {
            "graph": name,
            "edges": _field(orient, "edges"),
            "arboricity": _field(forests),
            "orient (s)": _solve(orient),
            "forests (s)": _solve(forests),
            "HeiOrient (s)": heiorient.get("seconds"),
            "NetworKit cores (s)": networkit.get("cores"),
            "NetworKit read (s)": networkit.get("read"),
            "process (s)": forests.wall if forests else None,
            "bytes / edge": _bytes_per_edge(forests) if forests else None,
        }


def peers(bench: Bench) -> Iterator[Row]:
    """Exact answers beside HeiOrient, which only orients, and NetworKit."""
    seeded = {family: bench.generated(family, bench.vertices) for family in bench.families}
    return _beside_peers(bench, bench.given(bench.min_edges) | seeded)


def families(bench: Bench) -> Iterator[Row]:
    """The comparison with the peers on more kinds of graph, dense ones above all."""
    names = ("grid", "torus", "tetrahedra", "small_world", "dense", "bipartite", "large_clique")
    return _beside_peers(bench, {name: bench.generated(name, bench.vertices) for name in names})


def _tenfold(bench: Bench, command: str, family: str, *flags: object) -> Row:
    small, large = (
        bench.verified(command, bench.generated(family, n), *flags)
        for n in (bench.vertices // 10, bench.vertices)
    )
    return {
        "edges": _field(large, "edges"),
        "a tenth (s)": _solve(small),
        "whole (s)": _solve(large),
        "factor": ratio(_solve(large), _solve(small)),
    }


def scaling(bench: Bench) -> Iterator[Row]:
    """The time of `forests` for ten times the edges."""
    for family in ("grid", "delaunay", "sphere", "paths"):
        for method in ("exact", "scheme"):
            times = _tenfold(bench, "forests", family, "--method", method)
            yield {"graph": family, "method": method, **times}


def _hard_graph(bench: Bench, name: str, edges: int) -> tuple[Path, list[str]]:
    """The file, and the flags to read it with."""
    repeats, flags = ("keep", ["--multi"]) if name in MULTIGRAPHS else ("merge", [])
    return bench.cached(f"hard-{name}-{edges}", "generate_hard", name, edges, repeats), flags


def hard(bench: Bench) -> Iterator[Row]:
    """Graphs that stall solvers. A unit is NetworKit's core decomposition of `yardstick`."""
    edges = 4 * bench.vertices
    yardstick, _ = _hard_graph(bench, "yardstick", edges)
    for name in HARD + MULTIGRAPHS:
        (small, _), (graph, flags) = (_hard_graph(bench, name, m) for m in (edges // 10, edges))
        tenth, forests = (bench.verified("forests", file, *flags) for file in (small, graph))
        unit = bench.peer("networkit", yardstick).get("cores")
        pack = bench.verified("pack", graph, *flags)
        if any(run and not run.summary["optimal"] for run in (tenth, forests, pack)):
            raise RuntimeError(f"{graph}: an exact answer is not proved optimal")
        yield {
            "graph": name,
            "edges": _field(forests, "edges"),
            "arboricity": _field(forests),
            "forests (s)": _solve(forests),
            "unit (s)": unit,
            "units": ratio(_solve(forests), unit),
            "against a tenth": ratio(_solve(forests), _solve(tenth)),
            "trees": _field(pack),
            "pack (units)": ratio(_solve(pack), unit),
        }


def _weighted(bench: Bench, graph: Path) -> Path:
    return bench.cached(f"{graph.stem}-weighted", "weigh", graph)


def densest(bench: Bench) -> Iterator[Row]:
    """`densest` on the simple graphs that stall solvers, also with weights from 1 to 100."""
    edges = 4 * bench.vertices
    yardstick, _ = _hard_graph(bench, "yardstick", edges)
    for name in HARD:
        (small, _), (graph, _) = (_hard_graph(bench, name, m) for m in (edges // 10, edges))
        tenth, plain = (bench.certified("densest", file) for file in (small, graph))
        unit = bench.peer("networkit", yardstick).get("cores")
        weighted = bench.certified("densest", _weighted(bench, graph), "--weighted")
        yield {
            "graph": name,
            "densest (s)": _solve(plain),
            "unit (s)": unit,
            "units": ratio(_solve(plain), unit),
            "against a tenth": ratio(_solve(plain), _solve(tenth)),
            "weighted / densest": ratio(_solve(weighted), _solve(plain)),
        }


def densities(bench: Bench) -> Iterator[Row]:
    """Seconds for each question of density on the folders' graphs. Weights are from 1 to 100."""
    for name, graph in bench.given().items():
        plain, layers = (bench.certified(command, graph) for command in ("densest", "layers"))
        row: Row = {"graph": name, "layers": _field(layers, "layers"), "densest": _solve(plain)}
        for title, command in (("weighted", "densest"), ("weighted layers", "layers")):
            row[title] = _solve(bench.certified(command, _weighted(bench, graph), "--weighted"))
        for title in ("fractional", "egalitarian"):
            command, *question = DENSITIES[title]
            row[title] = _solve(bench.ours(command, graph, *question))
        row["all layers"] = _solve(layers)
        if plain:
            yardstick, _ = _hard_graph(bench, "yardstick", plain.summary["edges"])
            unit = bench.peer("networkit", yardstick).get("cores")
            row["in units"] = ratio(_solve(layers), unit)
        yield row


def limits(bench: Bench) -> Iterator[Row]:
    """Seconds of a whole process with `--time-limit 0.2`, on hard graphs of `--vertices` edges."""
    for name in HARD + MULTIGRAPHS:
        graph, flags = _hard_graph(bench, name, bench.vertices)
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
            _agree(graph, run, "value", base.summary)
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
            "solve and write (bytes / edge)": _bytes_per_edge(written),
            "verify (bytes / edge)": _bytes_per_edge(verdict),
        }


def conversions(bench: Bench) -> Iterator[Row]:
    """The time of `convert` for ten times the edges, on three pseudoforests of triangles."""
    for method in ("surplus", "four-thirds", "three-halves", "five-thirds", "double"):
        yield {"method": method, **_tenfold(bench, "convert", "short_cycles", "--method", method)}


def methods(bench: Bench) -> Iterator[Row]:
    """The forests that each method finds, and its seconds."""
    for name, graph in bench.given().items():
        row: Row = {"graph": name}
        for method in ("exact", "scheme", "near-exact", "greedy", "gabow-westermann"):
            run = bench.verified("forests", graph, "--method", method)
            row[method] = f"{_field(run)} in {run.solve:.3f}" if run else None
        yield row


def questions(bench: Bench) -> Iterator[Row]:
    """The densest subgraph beside ten rounds of NetworkX's Greedy++, and `pack`."""
    for name, graph in bench.given().items():
        densest, networkx = bench.ours("densest", graph), bench.peer("networkx", graph)
        yield {
            "graph": name,
            "density": f"{_field(densest):.4f}" if densest else None,
            "Greedy++ density": f"{networkx['value']:.4f}" if networkx else None,
            "densest (s)": _solve(densest),
            "Greedy++ (s)": networkx.get("seconds"),
            "at epsilon 0.1 (s)": _solve(bench.ours("densest", graph, "--epsilon", 0.1)),
            "pack (s)": _solve(bench.ours("pack", graph)),
        }


def sage(bench: Bench) -> Iterator[Row]:
    """Exact forests beside SageMath, on tiny graphs."""
    install("passagemath-graphs", "passagemath-modules")
    for vertices in (25, 100, 400):
        graph = bench.generated("delaunay", vertices)
        forests, peer = bench.verified("forests", graph), bench.peer("sage", graph)
        _agree(graph, forests, "value", peer)
        yield {
            "graph": graph.stem,
            "edges": _field(forests, "edges"),
            "forests (s)": _solve(forests),
            "SageMath (s)": peer.get("seconds"),
        }


def cheapest(bench: Bench) -> Iterator[Row]:
    """The cheapest three spanning trees beside SageMath's, with weights from 1 to 100."""
    install("passagemath-graphs", "passagemath-modules")
    for vertices in (250, 1000):
        graph = _weighted(bench, bench.generated("gnm", vertices))
        ours, peer = bench.chosen("pack", graph), bench.peer("sage_trees", graph)
        _agree(graph, ours, "weight", peer)
        yield {
            "edges": _field(ours, "edges"),
            "weight": _field(ours, "weight"),
            "pack (s)": _solve(ours),
            "SageMath (s)": peer.get("seconds"),
            "factor": ratio(peer.get("seconds"), _solve(ours)),
        }


def backbones(bench: Bench) -> Iterator[Row]:
    """The heaviest three forests, and the cheapest three trees, with weights from 1 to 100."""
    for name, graph in bench.given().items():
        heaviest = bench.chosen("forests", _weighted(bench, graph))
        has_trees = _field(bench.ours("pack", graph)) not in (None, 0, 1, 2)
        trees = bench.chosen("pack", _weighted(bench, graph)) if has_trees else None
        yield {
            "graph": name,
            "edges": _field(heaviest, "edges"),
            "kept": _field(heaviest, "covered_edges"),
            "forests (s)": _solve(heaviest),
            "trees (s)": _solve(trees) if has_trees else "there are fewer",
        }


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
        "edges": _field(written, "edges"),
        "arboricity": _field(written),
        "proved optimal": "yes" if verdict.summary["optimal"] else "no",
        **{f"{step} (s)": written.summary["seconds"][step] for step in ("read", "solve", "write")},
        "peak (GB)": written.peak_bytes / 1e9,
        "bytes / edge": _bytes_per_edge(written),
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
        ("rmat", 4 * n, 16 * n),
    ]
    for case, (family, vertices, most) in enumerate(cases):
        maker = ("generate_parquet", family, vertices)
        graph = bench.cached(f"{family}-{vertices}", *maker, suffix="parquet")
        # Only the first is repeated, as the others take minutes.
        figures = task("spark", graph, most, bench.repeats if case == 0 else 1)
        native = _field(bench.ours("forests", graph))
        yield {"graph": family, "max_local_edges": most, "arboricity": native, **figures}


SECTIONS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    section.__name__: section
    for section in (
        *(peers, families, hard, limits, labels, verify, scaling),
        *(densest, densities, cheapest, backbones),
        *(conversions, methods, questions, sage, python, frames, geng, scale, spark),
    )
}
