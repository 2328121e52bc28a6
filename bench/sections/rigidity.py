"""Rigid clusters."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import Bench, install, run
from report import Row, ratio

from .shared import agree, field, hard_graph, solve_time


def _framework(bench: Bench, name: str, edges: int) -> Path:
    return bench.cached(f"framework-{name}-{edges}", "generate_framework", name, edges)


def rigidity(bench: Bench) -> Iterator[Row]:
    """`rigid` with its clusters, at twice `--vertices` edges and at a tenth, and its check."""
    edges = 2 * bench.vertices
    unit = bench.peer("networkit", hard_graph(bench, "yardstick", edges)[0]).get("cores")
    for name in ("lattice", "random", "henneberg", "splits", "splits_less_one", "nested"):
        graph = _framework(bench, name, edges)
        whole, tenth = (
            bench.ours("rigid", own) for own in (graph, _framework(bench, name, edges // 10))
        )
        with tempfile.TemporaryDirectory(dir=bench.cache) as folder:
            answer = Path(folder, "answer.zip")
            run(bench.binary, "rigid", graph, "-o", answer, "--json")
            verdict = run(bench.binary, "verify", graph, answer, "--json", "--require-optimal")
        yield {
            "graph": name,
            "floppy modes": field(whole, "freedom"),
            "clusters": field(whole, "components"),
            "rigid (s)": solve_time(whole),
            "units": ratio(solve_time(whole), unit),
            "against a tenth": ratio(solve_time(whole), solve_time(tenth)),
            "verify / rigid": ratio(solve_time(verdict), solve_time(whole)),
        }


def pyrigi(bench: Bench) -> Iterator[Row]:
    """The rigid clusters of small frameworks beside PyRigi's, which must be as many."""
    install("pyrigi")
    for name, edges in ((name, edges) for name in ("lattice", "random") for edges in (128, 512)):
        graph = _framework(bench, name, edges)
        ours, peer = bench.ours("rigid", graph), bench.peer("pyrigi", graph)
        agree(graph, ours, "components", peer)
        yield {
            "graph": name,
            "edges": field(ours, "edges"),
            "clusters": field(ours, "components"),
            "PyRigi (s)": peer.get("seconds"),
            "PyRigi / rigid": ratio(peer.get("seconds"), solve_time(ours)),
        }
