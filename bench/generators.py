"""Seeded graphs for the benchmark. Each is an (m, 2) array of distinct edges without loops."""

from collections.abc import Callable
from math import isqrt, pi, sqrt
from pathlib import Path

import numpy as np
from hard import MAKERS
from numpy.typing import NDArray
from scipy.spatial import ConvexHull, Delaunay, KDTree

Edges = NDArray[np.uint32]
SEED = 1
BLOCK = 1 << 20


def _simple(pairs: NDArray[np.integer]) -> Edges:
    """Drop loops and repeats, and sort by the smaller end."""
    keys = pairs.min(axis=1).astype(np.uint64)
    keys <<= np.uint64(32)
    keys |= pairs.max(axis=1).astype(np.uint32)
    keys.sort()
    edges = keys.astype("<u8", copy=False).view("<u4").reshape(-1, 2)[:, ::-1]
    keep = edges[:, 0] != edges[:, 1]
    keep[1:] &= keys[1:] != keys[:-1]
    return np.asarray(edges[keep], dtype=np.uint32)


def _sides(triangles: NDArray[np.integer]) -> Edges:
    return _simple(np.concatenate([triangles[:, side] for side in ([0, 1], [1, 2], [2, 0])]))


def rmat(n: int) -> Edges:
    """R-MAT with Graph500's parameters: 16 draws a vertex, n rounded to a power of two."""
    rng = np.random.default_rng(SEED)
    scale = round(np.log2(n))
    names = rng.permutation(1 << scale).astype(np.uint32)
    pairs = np.zeros((16 << scale, 2), dtype=np.uint32)
    for start in range(0, len(pairs), BLOCK):
        block = pairs[start : start + BLOCK]
        for _ in range(scale):
            draw = rng.random(len(block), dtype=np.float32)
            block <<= 1
            block[:, 0] |= draw >= 0.76
            block[:, 1] |= ((draw >= 0.57) & (draw < 0.76)) | (draw >= 0.95)
        block[:] = names[block]
    return _simple(pairs)


def gnm(n: int) -> Edges:
    """9.9 n uniform draws: a density just under a whole number, where little room is left."""
    return _simple(np.random.default_rng(SEED).integers(n, size=(n * 99 // 10, 2)))


def _lattice(n: int, keep: slice) -> Edges:
    ids = np.arange(isqrt(n) ** 2).reshape(isqrt(n), -1)
    steps = [np.stack([rows, np.roll(rows, -1, 0)], axis=-1)[keep] for rows in (ids, ids.T)]
    return _simple(np.concatenate(steps).reshape(-1, 2))


def grid(n: int) -> Edges:
    """The square grid."""
    return _lattice(n, slice(-1))


def torus(n: int) -> Edges:
    """The square grid with opposite sides joined."""
    return _lattice(n, slice(None))


def geometric(n: int) -> Edges:
    """Random points in a square, joined within the distance that gives mean degree 14."""
    points = np.random.default_rng(SEED).random((n, 2))
    return _simple(KDTree(points).query_pairs(sqrt(14 / (pi * n)), output_type="ndarray"))


def delaunay(n: int) -> Edges:
    """The Delaunay triangulation of random points in a square."""
    return _sides(Delaunay(np.random.default_rng(SEED).random((n, 2))).simplices)


def sphere(n: int) -> Edges:
    """The convex hull of random points on a sphere: 3n - 6 edges."""
    points = np.random.default_rng(SEED).normal(size=(n, 3))
    return _sides(ConvexHull(points / np.linalg.norm(points, axis=1, keepdims=True)).simplices)


def paths(n: int) -> Edges:
    """The union of five random Hamiltonian paths."""
    rng = np.random.default_rng(SEED)
    orders = [rng.permutation(n) for _ in range(5)]
    return _simple(np.concatenate([np.column_stack([o[:-1], o[1:]]) for o in orders]))


def clique(n: int) -> Edges:
    """The complete graph on 2 sqrt(n) vertices, which has about 2n edges."""
    return _simple(np.column_stack(np.triu_indices(2 * isqrt(n), 1)))


def large_clique(n: int) -> Edges:
    """The complete graph on 3 sqrt(n) vertices."""
    return clique(n * 9 // 4)


def bipartite(n: int) -> Edges:
    """The complete bipartite graph on sqrt(n) and 2 sqrt(n) vertices."""
    side = isqrt(n)
    return _simple(np.argwhere(np.ones((side, 2 * side))) + np.array([0, side]))


def dense(n: int) -> Edges:
    """3n uniform draws on 5 sqrt(n) vertices: about a fifth of all pairs."""
    return _simple(np.random.default_rng(SEED).integers(5 * isqrt(n), size=(3 * n, 2)))


def tetrahedra(n: int) -> Edges:
    """The Delaunay mesh of n / 3 random points in a cube."""
    cells = Delaunay(np.random.default_rng(SEED).random((n // 3, 3))).simplices
    return _simple(np.concatenate([cells[:, [i, j]] for i in range(4) for j in range(i)]))


def small_world(n: int) -> Edges:
    """A ring of n / 2 vertices, each joined to the next five, with one edge in twenty rewired."""
    rng = np.random.default_rng(SEED)
    size = n // 2
    pairs = np.argwhere(np.ones((size, 5)))
    pairs[:, 1] = (pairs.sum(axis=1) + 1) % size
    rewired = rng.random(len(pairs)) < 0.05
    pairs[rewired, 1] = rng.integers(size, size=rewired.sum())
    return _simple(rng.permutation(size)[pairs])


def short_cycles(n: int) -> NDArray[np.uint32]:
    """Rows (source, target, pseudoforest): three random covers of n vertices by triangles."""
    rng = np.random.default_rng(SEED)
    covers = [rng.permutation(n - n % 3).reshape(-1, 3) for _ in range(3)]
    pairs = np.concatenate([np.stack([c, np.roll(c, 1, 1)], -1).reshape(-1, 2) for c in covers])
    _, first = np.unique(pairs.min(axis=1) * n + pairs.max(axis=1), return_index=True)
    return np.column_stack([pairs[first], first // (n - n % 3)]).astype(np.uint32)


FAMILIES: dict[str, Callable[[int], NDArray[np.uint32]]] = {
    make.__name__: make
    for make in (
        sphere,
        delaunay,
        paths,
        clique,
        gnm,
        rmat,
        geometric,
        grid,
        torus,
        short_cycles,
        large_clique,
        bipartite,
        dense,
        tetrahedra,
        small_world,
    )
}


def write_rows(path: Path, rows: NDArray[np.generic], header: str = "") -> None:
    """Write tab-separated rows. The file appears under its name only once it is whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_suffix(".partial")
    line = "\t".join(["%s"] * rows.shape[1]) + "\n"
    with partial.open("w") as out:
        out.write(header)
        for start in range(0, len(rows), BLOCK):
            block = rows[start : start + BLOCK]
            out.write(line * len(block) % tuple(block.ravel().tolist()))
    partial.rename(path)


def write_family(family: str, n: int, path: Path) -> None:
    """Write a family's graph on about n vertices."""
    rows = FAMILIES[family](n)
    write_rows(path, rows, "source\ttarget\tpseudoforest\n" if rows.shape[1] == 3 else "")


def write_hard(name: str, edges: int, repeats: str, path: Path) -> None:
    """Write a hard graph with its vertices in random order. `repeats` is "keep" or "merge"."""
    rng = np.random.default_rng(SEED)
    pairs = MAKERS[name](edges, rng)
    pairs = rng.permutation(pairs.max() + 1)[pairs].astype(np.uint32)
    write_rows(path, rng.permutation(pairs) if repeats == "keep" else _simple(pairs))


def write_relabelled(edges: NDArray[np.integer], labels: str, path: Path) -> None:
    """Write a graph whose labels are "words" of 4 to 13 characters, or random 63-bit "ids"."""
    rng, n = np.random.default_rng(SEED), int(edges.max()) + 1
    if labels == "words":
        stems = rng.integers(ord("a"), ord("z") + 1, (n, 6), dtype=np.uint8).view("S6").ravel()
        names = [f"{stem[: 3 + v % 4].decode()}{v}" for v, stem in enumerate(stems)]
    else:
        names = list(map(str, rng.integers(1 << 63, size=n)))
    write_rows(path, np.array(names, dtype=object)[edges])
