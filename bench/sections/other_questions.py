"""Densities, packings and backbones."""

from collections.abc import Iterator
from pathlib import Path

from measure import Bench, Run, install
from report import Row, ratio

from .shared import DENSITIES, HARD, agree, field, hard_graph, solve_time, with_weights


def densest(bench: Bench) -> Iterator[Row]:
    """`densest` on the simple graphs that stall solvers, also with weights from 1 to 100."""
    edges = 4 * bench.vertices
    yardstick, _ = hard_graph(bench, "yardstick", edges)
    for name in HARD:
        (small, _), (graph, _) = (hard_graph(bench, name, m) for m in (edges // 10, edges))
        tenth, plain = (bench.certified("densest", file) for file in (small, graph))
        unit = bench.peer("networkit", yardstick).get("cores")
        weighted = bench.certified("densest", with_weights(bench, graph), "--weighted")
        yield {
            "graph": name,
            "densest (s)": solve_time(plain),
            "unit (s)": unit,
            "units": ratio(solve_time(plain), unit),
            "against a tenth": ratio(solve_time(plain), solve_time(tenth)),
            "weighted / densest": ratio(solve_time(weighted), solve_time(plain)),
        }


def densities(bench: Bench) -> Iterator[Row]:
    """Seconds for each question of density on the folders' graphs. Weights are from 1 to 100."""
    for name, graph in bench.given().items():
        plain, layers = (bench.certified(command, graph) for command in ("densest", "layers"))
        row: Row = {"graph": name, "layers": field(layers, "layers"), "densest": solve_time(plain)}
        for title, command in (("weighted", "densest"), ("weighted layers", "layers")):
            row[title] = solve_time(
                bench.certified(command, with_weights(bench, graph), "--weighted")
            )
        for title in ("fractional", "egalitarian"):
            command, *question = DENSITIES[title]
            row[title] = solve_time(bench.ours(command, graph, *question))
        row["all layers"] = solve_time(layers)
        if plain:
            yardstick, _ = hard_graph(bench, "yardstick", plain.summary["edges"])
            unit = bench.peer("networkit", yardstick).get("cores")
            row["in units"] = ratio(solve_time(layers), unit)
        yield row


def questions(bench: Bench) -> Iterator[Row]:
    """The densest subgraph beside ten rounds of NetworkX's Greedy++, and `pack`."""
    for name, graph in bench.given().items():
        densest, networkx = bench.ours("densest", graph), bench.peer("networkx", graph)
        yield {
            "graph": name,
            "density": f"{field(densest):.4f}" if densest else None,
            "Greedy++ density": f"{networkx['value']:.4f}" if networkx else None,
            "densest (s)": solve_time(densest),
            "Greedy++ (s)": networkx.get("seconds"),
            "at epsilon 0.1 (s)": solve_time(bench.ours("densest", graph, "--epsilon", 0.1)),
            "pack (s)": solve_time(bench.ours("pack", graph)),
        }


def cheapest(bench: Bench) -> Iterator[Row]:
    """The cheapest three spanning trees beside SageMath's, with weights from 1 to 100."""
    install("passagemath-graphs", "passagemath-modules")
    for vertices in (250, 1000):
        graph = with_weights(bench, bench.generated("gnm", vertices))
        ours, peer = bench.chosen("pack", graph), bench.peer("sage_trees", graph)
        agree(graph, ours, "weight", peer)
        yield {
            "edges": field(ours, "edges"),
            "weight": field(ours, "weight"),
            "pack (s)": solve_time(ours),
            "SageMath (s)": peer.get("seconds"),
            "factor": ratio(peer.get("seconds"), solve_time(ours)),
        }


def backbones(bench: Bench) -> Iterator[Row]:
    """The heaviest three forests, and the cheapest three trees, with weights from 1 to 100."""
    for name, graph in bench.given().items():
        heaviest = bench.chosen("forests", with_weights(bench, graph))
        has_trees = field(bench.ours("pack", graph)) not in (None, 0, 1, 2)
        trees = bench.chosen("pack", with_weights(bench, graph)) if has_trees else None
        yield {
            "graph": name,
            "edges": field(heaviest, "edges"),
            "kept": field(heaviest, "covered_edges"),
            "forests (s)": solve_time(heaviest),
            "trees (s)": solve_time(trees) if has_trees else "there are fewer",
        }


def losses(bench: Bench) -> Iterator[Row]:
    """The dearest known inputs of forests, backbones and densities, on the hard graphs."""

    def hard(name: str) -> Path:
        return hard_graph(bench, name, 4 * bench.vertices)[0]

    unit = bench.peer("networkit", hard("yardstick")).get("cores")

    def row(question: str, name: str, weights: str, run: Run | None) -> Row:
        known = {"question": question, "graph": name, "weights": weights}
        seconds = solve_time(run)
        return {**known, "seconds": seconds, "units": ratio(seconds, unit)}

    for name in ("small_clumps", "large_clumps"):
        yield row("forests", name, "none", bench.verified("forests", hard(name)))
    for name, k in (("villages", 33), ("neighbours", 20), ("yardstick", 9), ("clumps", 2)):
        question, graph = f"forests -k {k}", hard(name)
        yield row(question, name, "none", bench.chosen("forests", graph, k, weighted=False))
        graph = with_weights(bench, graph)
        yield row(question, name, "1 to 100", bench.chosen("forests", graph, k))
    yield row("densest", "holed_grid", "none", bench.certified("densest", hard("holed_grid")))
    for command, name, *weights in (
        ("densest", "quadrangulation", 10, 11),
        ("densest", "tight_world", 10, 11),
        ("layers", "cubic_grid", 1, 100),
    ):
        run = bench.certified(command, with_weights(bench, hard(name), *weights), "--weighted")
        yield row(command, name, "{} to {}".format(*weights), run)
