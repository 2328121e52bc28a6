"""Benchmark arboricity beside its peers. Each section writes a table, anew after every row."""

import argparse
import json
from pathlib import Path

from measure import BENCH, Bench, build, task
from report import Row, machine, speedups, table
from sections import SECTIONS

FAMILIES = ["rmat", "gnm", "geometric", "delaunay", "sphere", "paths", "clique"]


def parse_arguments() -> argparse.Namespace:
    """The command line."""
    parser = argparse.ArgumentParser(
        "bench/run", description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    add = parser.add_argument
    add("folders", nargs="*", type=Path, help="folders of graph files, in any format")
    add("--sections", nargs="+", choices=SECTIONS, default=["peers"], help="what to measure")
    add("--families", nargs="*", default=FAMILIES, help="the seeded graphs of `peers` and `verify`")
    add("--vertices", type=int, default=1_000_000, help="the size of the seeded graphs")
    add("--min-edges", type=int, default=200_000, help="`peers` skips smaller files")
    add("--repeats", type=int, default=3, help="report the fastest of this many runs")
    add("--timeout", type=float, default=120, help="seconds for a timed run; proofs have no limit")
    add("--binary", type=Path, help="measure this binary instead of a release build")
    add("--cache", type=Path, default=BENCH / "cache", help="where the edge lists are kept")
    add("--out", type=Path, default=BENCH / "results", help="where the tables go")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    return arguments


def run_section(name: str, bench: Bench, out: Path) -> None:
    """Measure one section, and write its rows as JSON and as a page."""
    section, rows = SECTIONS[name], list[Row]()
    data, page = out / f"{name}.json", out / f"{name}.md"
    heading = (
        f"# {name.capitalize()}\n\n{section.__doc__}\n\n"
        f"Measured by `bench/run{' FOLDER' * len(bench.folders)} --sections {name} "
        f"--repeats {bench.repeats} --timeout {bench.timeout:g} --vertices {bench.vertices}` "
        f"on {machine()}.\n\n"
    )
    for row in section(bench):
        rows.append(row)
        print(table([row]).splitlines()[-1], flush=True)
        text = heading + table(rows)
        if name in ("peers", "families"):
            text += f"\n{table(speedups(rows))}"
        if name == "peers":
            text += "\n![The peer's time over ours](peers.svg)\n"
        data.write_text(json.dumps(rows, indent=1) + "\n")
        page.write_text(text)
    if not rows:
        print(f"{name}: no graphs to measure; name a folder")
        return
    if name == "peers":
        task("chart", data, out / "peers.svg")
    print(f"\n{page.read_text()}")


def main() -> None:
    """Run the chosen sections."""
    settings = vars(parse_arguments())
    names, out = settings.pop("sections"), settings.pop("out")
    settings["binary"] = (settings["binary"] or build()).resolve()
    bench = Bench(**settings)
    for folder in (out, bench.cache):
        folder.mkdir(parents=True, exist_ok=True)
    for name in names:
        run_section(name, bench, out)


if __name__ == "__main__":
    main()
