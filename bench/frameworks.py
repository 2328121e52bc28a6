"""Seeded frameworks of bars and joints, at or near the count at which they turn rigid."""

from collections.abc import Callable
from math import isqrt

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Pairs = NDArray[np.int64]

THRESHOLD = 0.6603
"""The share of a triangular lattice's bonds at which a rigid cluster spans it."""


def lattice(m: int, rng: Generator) -> Pairs:
    """A triangular torus, diluted to its threshold."""
    side = isqrt(int(m / (3 * THRESHOLD)))
    ids = np.arange(side * side).reshape(side, side)
    steps = [np.roll(ids, shift, (0, 1)).ravel() for shift in ((0, 1), (1, 0), (1, 1))]
    bonds = np.column_stack([np.tile(ids.ravel(), 3), np.concatenate(steps)])
    return np.asarray(bonds[rng.random(len(bonds)) < THRESHOLD])


def random(m: int, rng: Generator) -> Pairs:
    """Twice as many uniform draws as vertices."""
    return rng.integers(m // 2, size=(m, 2))


def henneberg(m: int, rng: Generator, splitting: float = 0.5) -> Pairs:
    """A Laman graph. A new vertex gets two edges, or by this chance splits one and gets three."""
    edges = [(0, 1), (1, 2), (0, 2)]
    for new, (kind, first, second) in enumerate(rng.random((m // 2 - 2, 3)).tolist(), 3):
        if kind < splitting:
            at = int(first * len(edges))
            (low, high), edges[at] = edges[at], (edges[at][0], new)
            third = int(second * (new - 2))
            third += third >= low
            edges += [(high, new), (third + (third >= high), new)]
        else:
            one, other = int(first * new), int(second * (new - 1))
            edges += [(one, new), (other + (other >= one), new)]
    return np.array(edges)


def splits(m: int, rng: Generator) -> Pairs:
    """A Laman graph whose every step splits an edge, so that next to nothing peels off."""
    return henneberg(m, rng, 1)


def splits_less_one(m: int, rng: Generator) -> Pairs:
    """The same without one edge: one floppy mode, and nearly every bar is a cluster."""
    return splits(m, rng)[1:]


def nested(m: int, rng: Generator) -> Pairs:
    """Copies of K3,3, and three bars between each two neighbouring blocks, again and again."""
    n, size = m // 12 * 6, 6
    block = np.array([(u, v) for u in range(3) for v in range(3, 6)])
    parts = [(np.arange(0, n, 6)[:, None, None] + block).reshape(-1, 2)]
    while size < n:
        starts = np.arange(0, n - size, 2 * size)[:, None]
        lefts = starts + (rng.integers(size, size=starts.shape) + np.arange(3)) % size
        widths = np.minimum(size, n - size - starts)
        rights = starts + size + (rng.integers(widths) + np.arange(3)) % widths
        parts.append(np.column_stack([lefts.ravel(), rights.ravel()]))
        size *= 2
    return np.concatenate(parts)


FRAMEWORKS: dict[str, Callable[[int, Generator], Pairs]] = {
    make.__name__: make for make in (lattice, random, henneberg, splits, splits_less_one, nested)
}
