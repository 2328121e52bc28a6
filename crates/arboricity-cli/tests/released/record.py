"""Records what a release writes and prints: `python record.py BINARY DIRECTORY`.

`cli/released.rs` holds every later version to that. A directory is never recorded again.
"""

import json
import subprocess
import sys
from itertools import combinations
from pathlib import Path

LABELS = [
    *["#tag", "vertex", "007", "7", "two words", " padded ", "a,b", "tab\there", "line\nbreak"],
    *['"quoted"', "back\\slash\\", '\\"', "=1+1", "'=1+1", "<b>&amp;", "Zoë 木🌳", "a -- b", ""],
]
FORMATS = ["tsv", "csv", "json", "graphml", "gml", "dot"]


def write_graphs(directory):
    """A ring with one chord, so that each label is in each witness, and two plainer inputs."""
    pairs = [*zip(LABELS, LABELS[1:] + LABELS[:1], strict=True), (LABELS[0], LABELS[9])]
    links = [{"source": u, "target": v, "weight": at + 1} for at, (u, v) in enumerate(pairs)]
    (directory / "graph.json").write_text(json.dumps({"links": links}) + "\n")
    (directory / "several.g6").write_text("C~\nD~{\n")
    (directory / "k4.txt").write_text("".join(f"{u} {v}\n" for u, v in combinations("abcd", 2)))


def commands():
    for name, solve in [
        ("forests", "forests"),
        ("arcs", "orient"),
        ("pseudoforests", "orient --pseudoforests"),
        ("trees", "pack"),
    ]:
        for extension in FORMATS:
            files = f"{name}.{extension} --witness {name}-witness.txt"
            yield f"{solve} graph.json -o {files}"
            yield f"verify graph.json {files}"
    for extension in FORMATS:
        files = f"set.{'csv' if extension == 'csv' else 'tsv'} --certificate shares.{extension}"
        yield f"densest graph.json -o {files}"
        yield f"verify graph.json {files}"
        yield f"convert pseudoforests.{extension}"
    for solve, graph, files in [
        ("orient", "graph.json --weighted", "loads.tsv --witness loads-witness.txt"),
        ("orient", "graph.json --minimize out", "out.tsv --witness out-witness.txt"),
        ("orient", "graph.json --default-capacity 2", "within.tsv"),
        ("densest", "graph.json --fractional-arboricity", "fractional.tsv"),
        ("forests", "several.g6", "several.tsv --witness several-witness.txt"),
        ("orient", "several.g6", "several-arcs.csv --witness several-arcs-witness.txt"),
    ]:
        yield f"{solve} {graph} -o {files}"
        yield f"verify {graph} {files}"
    yield "orient graph.json --default-capacity 1 --witness overfull.txt"
    yield "verify graph.json overfull.txt --default-capacity 1 --kind infeasible"
    yield "verify k4.txt k4.txt --default-capacity 1"
    yield "forests k4.txt --epsilon 0.5 --threads 1 --time-limit 600 --no-header"
    yield "forests k4.txt --multi --method greedy --format edgelist --columns 1,2"
    yield "forests several.g6 --graph 1 --quiet"
    yield "orient k4.txt --method asahiro --bipartite --header"
    yield "convert k4.txt --method double --minimize out"
    yield "densest k4.txt --epsilon 0.5"
    yield "pack k4.txt -k 3"
    yield "draw k4.txt -o picture.svg"


def commands_since_version_2():
    for solve, graph, files in [
        ("forests", "graph.json", "forests.gexf --witness witness.csv"),
        ("forests", "graph.json", "forests.parquet"),
        ("forests", "graph.json -k 1 --weighted", "backbone.tsv --witness clumps.txt"),
        ("pack", "graph.json -k 1 --weighted", "cheapest.csv --witness cheapest-clumps.txt"),
        ("densest", "graph.json --weighted", "heavy.tsv --certificate heavy-shares.tsv"),
        ("layers", "graph.json", "layers.tsv --certificate layers-shares.parquet"),
        ("layers", "several.g6", "several-layers.tsv --certificate several-shares.tsv"),
    ]:
        yield f"{solve} {graph} -o {files}"
        yield f"verify {graph} {files}"
    for command in ["forests", "orient", "pack"]:
        yield f"{command} k4.txt --keep-columns -o kept-{command}.tsv"
        yield f"verify k4.txt kept-{command}.tsv"


def main(binary, directory):
    directory.mkdir()
    write_graphs(directory)
    with (directory / "runs.jsonl").open("w") as runs:
        for command in [*commands(), *commands_since_version_2()]:
            line = [binary, *command.split(), "--json"]
            run = subprocess.run(line, cwd=directory, capture_output=True, text=True, check=False)
            assert run.returncode < 2, (command, run.stderr)
            printed = [json.loads(summary) for summary in run.stdout.splitlines()]
            for summary in printed:
                summary["seconds"] = dict.fromkeys(summary["seconds"], 0)
            record = {"command": command, "status": run.returncode, "printed": printed}
            print(json.dumps(record, separators=(",", ":")), file=runs)
    (directory / "picture.svg").unlink()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
