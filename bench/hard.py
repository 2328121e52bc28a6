"""Seeded graphs that are full to the last edge, long and thin, or thick with parallel edges.

Each maker takes about how many edges are wanted, and gives pairs in any order, loops and all.
"""

from collections.abc import Callable
from math import isqrt

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import ConvexHull, KDTree

Pairs = NDArray[np.int64]


def _join(*ends: tuple[NDArray[np.integer], NDArray[np.integer]]) -> Pairs:
    """For each two arrays, an edge between their entries at each place."""
    columns = [np.stack(np.broadcast_arrays(*two), axis=-1).reshape(-1, 2) for two in ends]
    return np.concatenate(columns).astype(np.int64)


def _cliques(members: NDArray[np.integer]) -> Pairs:
    """A clique on each row."""
    first, second = np.triu_indices(members.shape[1], 1)
    return _join((members[:, first], members[:, second]))


def yardstick(m: int, rng: Generator) -> Pairs:
    """Uniform draws at a mean degree of 20."""
    return rng.integers(m // 10, size=(m, 2))


def clumps(m: int, rng: Generator, k: int = 3) -> Pairs:
    """Copies of K6, which fill three forests, strung on three random paths; or so for another k."""
    members = np.arange(m // (2 * k * k) * 2 * k).reshape(-1, 2 * k)
    tours = [rng.permutation(members) for _ in range(k)]
    entries, exits = (
        [tour[np.arange(len(tour)), rng.integers(2 * k, size=len(tour))] for tour in tours]
        for _ in range(2)
    )
    links = _join(*((out[:-1], into[1:]) for out, into in zip(exits, entries, strict=True)))
    return np.concatenate([_cliques(members), links])


def small_clumps(m: int, rng: Generator) -> Pairs:
    """The same with K4."""
    return clumps(m, rng, 2)


def large_clumps(m: int, rng: Generator) -> Pairs:
    """The same with K100."""
    return clumps(m, rng, 50)


def tight_world(m: int, rng: Generator) -> Pairs:
    """A band in which each vertex meets the next three, with one edge in a thousand rewired."""
    band = np.arange(m // 3)
    pairs = _join(*((band[:-step], band[step:]) for step in (1, 2, 3)))
    rewired = rng.choice(len(pairs), len(pairs) // 1000, replace=False)
    pairs[rewired, 1] = rng.choice(band, len(rewired))
    return np.concatenate([pairs, rng.choice(band, (3, 2))])


def two_trees(m: int, rng: Generator) -> Pairs:
    """Two disjoint random spanning trees among the 14 nearest neighbours of points in a square."""
    n = m // 2
    points = rng.random((n, 2))
    near = _join((np.arange(n)[:, None], KDTree(points).query(points, 15)[1][:, 1:]))
    keys = np.unique(near.min(axis=1) * n + near.max(axis=1))
    trees = []
    for _ in range(2):
        host = coo_array((1 + rng.random(len(keys)), np.divmod(keys, n)), shape=(n, n))
        trees.append(np.sort(_join(minimum_spanning_tree(host).nonzero()), axis=1))
        keys = np.setdiff1d(keys, trees[-1] @ [n, 1], assume_unique=True)
    return np.concatenate(trees)


def quadrangulation(m: int, rng: Generator) -> Pairs:
    """Each face of a triangulated sphere, joined to its corners."""
    directions = rng.normal(size=(m // 6, 3))
    corners = ConvexHull(directions / np.hypot.reduce(directions, axis=1)[:, None]).simplices
    return _join((corners, len(directions) + np.arange(len(corners))[:, None]))


def complete(m: int, _: Generator) -> Pairs:
    """A clique of even order, which fills its forests."""
    return _cliques(np.arange(2 * isqrt(m // 2))[None])


def chain(m: int, _: Generator) -> Pairs:
    """Copies of K4, each sharing a vertex with the next."""
    return _cliques(3 * np.arange(m // 6)[:, None] + np.arange(4))


def tube(m: int, rng: Generator) -> Pairs:
    """A closed triangulation that is six vertices round, with random diagonals."""
    rings = np.arange(m // 18 * 6).reshape(-1, 6)
    turned = np.roll(rings, 1, axis=1)
    sides = np.stack([rings, turned])
    lean = rng.integers(2, size=rings[1:].shape)
    diagonals = np.choose(lean, sides[:, :-1]), np.choose(1 - lean, sides[:, 1:])
    poles = rings[[0, -1]], rings.size + np.arange(2)[:, None]
    return _join((rings, turned), (rings[:-1], rings[1:]), diagonals, poles)


def triangle_grid(m: int, _: Generator) -> Pairs:
    """A square grid with one diagonal in each cell."""
    at = np.arange(isqrt(m // 3) ** 2).reshape(isqrt(m // 3), -1)
    return _join((at[1:], at[:-1]), (at.T[1:], at.T[:-1]), (at[1:, 1:], at[:-1, :-1]))


def holed_grid(m: int, rng: Generator) -> Pairs:
    """The same, with one edge in five hundred missing."""
    pairs = triangle_grid(m, rng)
    return pairs[rng.random(len(pairs)) >= 1 / 500]


def wheel(m: int, _: Generator) -> Pairs:
    """A cycle and one hub."""
    rim = np.arange(m // 2)
    return _join((rim, np.roll(rim, 1)), (rim, np.array(len(rim))))


def thick_clique(m: int, _: Generator) -> Pairs:
    """K50 with equally many copies of each edge."""
    return np.tile(_cliques(np.arange(50)[None]), (m // 1225, 1))


def contacts(m: int, rng: Generator) -> Pairs:
    """Uniform draws among 200 vertices."""
    return rng.integers(200, size=(m, 2))


def thick_network(m: int, rng: Generator) -> Pairs:
    """A path on 300 vertices and twice as many random pairs, with about equally many copies."""
    path = np.arange(300)
    pairs = np.concatenate([_join((path[1:], path[:-1])), rng.choice(path, (601, 2))])
    return pairs.repeat(rng.integers(m // 1000, m * 11 // 9000, len(pairs), endpoint=True), axis=0)


def messages(m: int, rng: Generator) -> Pairs:
    """Pairs with skewed degrees, each repeated a heavy-tailed number of times up to 1,000."""
    # The fifth power gives vertex i a share in proportion to i^-0.8.
    drawn = (m // 24 * rng.random((m // 5, 2)) ** 5).astype(np.int64)
    pairs = np.unique(np.sort(drawn, axis=1), axis=0)
    return pairs.repeat(rng.zipf(2, len(pairs)).clip(max=1000), axis=0)


def villages(m: int, rng: Generator) -> Pairs:
    """Groups of 150 with 28 edges for each vertex inside, and 6 to anywhere."""
    members = np.arange(m // 34 // 150 * 150).reshape(-1, 150)
    inside = _cliques(members)
    inside = inside[rng.random(len(inside)) < 56 / 149]
    return np.concatenate([inside, rng.integers(members.size, size=(6 * members.size, 2))])


def neighbours(m: int, rng: Generator) -> Pairs:
    """Random points in a square, joined within the distance that gives mean degree 50."""
    tree = KDTree(rng.random((m // 25, 2)))
    pairs = tree.query_pairs((50 / np.pi / tree.n) ** 0.5, output_type="ndarray")
    return np.asarray(pairs, dtype=np.int64)


def cubic_grid(m: int, _: Generator) -> Pairs:
    """A grid in three dimensions."""
    side = round((m / 3) ** (1 / 3))
    at = np.arange(side**3).reshape(side, side, side)
    return _join(*((at.swapaxes(0, axis)[1:], at.swapaxes(0, axis)[:-1]) for axis in range(3)))


MAKERS: dict[str, Callable[[int, Generator], Pairs]] = {
    make.__name__: make
    for make in (
        yardstick,
        clumps,
        small_clumps,
        large_clumps,
        tight_world,
        two_trees,
        quadrangulation,
        complete,
        chain,
        tube,
        triangle_grid,
        holed_grid,
        wheel,
        thick_clique,
        contacts,
        thick_network,
        messages,
        villages,
        neighbours,
        cubic_grid,
    )
}
