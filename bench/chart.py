"""The chart of the comparison with the peers: a bar per graph, to the right where we are faster."""

from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure
from report import COMPARISONS, Row


def draw(rows: list[Row], path: Path) -> None:
    """Write one panel per comparison."""
    figure = Figure(figsize=(11, 1.4 + 0.3 * len(rows)), layout="constrained")
    panels = figure.subplots(1, len(COMPARISONS), sharex=True, sharey=True)
    for panel, comparison in zip(panels, COMPARISONS, strict=True):
        for place, row in enumerate(rows):
            if (ratio := comparison.speedup(row)) is None:
                panel.text(1, place, " timed out", va="center")
            else:
                panel.barh(place, ratio - 1, left=1, color="#0072b2" if ratio >= 1 else "#d55e00")
                panel.text(max(ratio, 1), place, f" {ratio:.3g}", va="center")
        panel.axvline(1, color="black", linewidth=0.8)
        panel.set(xscale="log", xlabel="peer's time / ours")
        panel.set_title(comparison.title.replace(" against", "\nagainst"), fontsize=10)
        panel.use_sticky_edges = False
        panel.margins(x=0.25)
    panels[0].set_yticks(range(len(rows)), [row["graph"] for row in rows])
    panels[0].set_ylim(len(rows) - 0.4, -0.6)
    with mpl.rc_context({"svg.fonttype": "none", "svg.hashsalt": "arboricity"}):
        figure.savefig(path, metadata={"Date": None})
