"""The graphs and the figures that several sections use."""

from pathlib import Path

from measure import Bench, Run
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


def solve_time(run: Run | None) -> float | None:
    return run.solve if run else None


def field(run: Run | None, key: str = "value") -> object:
    return run.summary[key] if run else None


def agree(graph: Path, run: Run | None, key: str, peer: Row) -> None:
    if run and peer and run.summary[key] != peer[key]:
        raise RuntimeError(f"{graph}: our {key} is {run.summary[key]}, the peer's {peer[key]}")


def bytes_per_edge(run: Run) -> float | None:
    return ratio(run.peak_bytes, run.summary["edges"])


def hard_graph(bench: Bench, name: str, edges: int) -> tuple[Path, list[str]]:
    """The file, and the flags to read it with."""
    repeats, flags = ("keep", ["--multi"]) if name in MULTIGRAPHS else ("merge", [])
    return bench.cached(f"hard-{name}-{edges}", "generate_hard", name, edges, repeats), flags


def with_weights(bench: Bench, graph: Path, least: int = 1, most: int = 100) -> Path:
    return bench.cached(f"{graph.stem}-weights-{least}-{most}", "weigh", graph, least, most)
