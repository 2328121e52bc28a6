"""Rows of measurements as Markdown tables."""

import os
import platform
import re
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
from typing import Any

Row = dict[str, Any]


def ratio(above: float | None, below: float | None) -> float | None:
    """The quotient, where both were measured."""
    return above / below if above and below else None


@dataclass(frozen=True)
class Comparison:
    """One of our times against a peer's, by the names of their columns."""

    title: str
    ours: str
    peer: str

    def speedup(self, row: Row) -> float | None:
        """The peer's time over ours."""
        return ratio(row[self.peer], row[self.ours])


COMPARISONS = [
    Comparison("exact orientation against HeiOrient", "orient (s)", "HeiOrient (s)"),
    Comparison("exact forests against HeiOrient", "forests (s)", "HeiOrient (s)"),
    Comparison("file to forests against NetworKit reading", "process (s)", "NetworKit read (s)"),
    Comparison("exact forests against NetworKit cores", "forests (s)", "NetworKit cores (s)"),
]


def speedups(rows: list[Row]) -> list[Row]:
    """The geometric mean and the worst case of each comparison."""
    summary = []
    for comparison in COMPARISONS:
        ratios = {row["graph"]: r for row in rows if (r := comparison.speedup(row))}
        if ratios:
            worst = min(ratios, key=ratios.__getitem__)
            summary.append(
                {
                    "peer's time / ours": comparison.title,
                    "graphs": f"{len(ratios)} of {len(rows)}",
                    "geometric mean": geometric_mean(ratios.values()),
                    "worst": f"{_cell(ratios[worst])} ({worst})",
                }
            )
    return summary


def _cell(value: object) -> str:
    if value is None:
        return "timed out"
    if isinstance(value, float):
        return f"{value:.3g}" if value < 100 else f"{value:,.0f}"
    return f"{value:,}" if isinstance(value, int) else str(value)


def table(rows: list[Row]) -> str:
    """A table with a column per key."""
    if not rows:
        return ""
    lines = [list(rows[0]), ["---"] + ["---:"] * (len(rows[0]) - 1)]
    lines += [[_cell(value) for value in row.values()] for row in rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def machine() -> str:
    """The processor and how many of its cores there are."""
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}"
