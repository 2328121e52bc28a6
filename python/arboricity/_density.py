"""Densest sets, and the density of every vertex. Shared options are described under `forests`."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._annotate import Canvas
from ._arrays import Floats, Ids, Labels, read_only
from ._graph import Graph, GraphLike, as_graph
from ._inputs import Columns
from ._inputs.reading import Keywords, Reading, Weight
from ._picture import Drawn, Positions
from ._progress import running
from ._results import checked_index, stop_note
from ._save import PathLike, Sheet
from ._values import with_weights

if TYPE_CHECKING:
    from typing_extensions import Unpack

Shares: TypeAlias = NDArray[np.unsignedinteger[Any]]
Scaled: TypeAlias = tuple[int, int, int]


def exactly(scaled: Scaled) -> Fraction:
    """A numerator over a denominator, times a power of ten."""
    numerator, denominator, exponent = scaled
    return Fraction(numerator * 10 ** max(exponent, 0), denominator * 10 ** max(-exponent, 0))


def _certificate(path: PathLike | None, graph: Graph, shares: Shares) -> Sheet:
    columns = (("source_share", shares[:, 0]), ("target_share", shares[:, 1]))
    return Sheet(path, "edges", graph._ends, columns)


@dataclass(frozen=True, eq=False, repr=False)
class DenseSet(Drawn):
    """A vertex set with the ratio `value`. No set exceeds `upper_bound`."""

    _TITLE = "Densest subgraph"

    graph: Graph
    value: Fraction
    upper_bound: Fraction
    _witness: Ids
    stopped: bool = field(default=False, kw_only=True)
    """Whether the time limit ended the search."""

    @property
    def optimal(self) -> bool:
        """Whether no set has a larger ratio."""
        return self.value == self.upper_bound

    @property
    def witness(self) -> Labels:
        """The labels of the set."""
        return self.graph.vertices[self._witness]

    def annotate(self, data: Any, name: str = "densest", *, columns: Columns = None) -> Any:
        """A copy of another library's graph with a flag on each vertex, or of a table.

        A table's flag says whether both ends of a row are in the set.
        """
        return Canvas(self.graph, data, columns).with_set(name, self._witness)

    def save(self, path: PathLike, *, pos: Positions = None) -> None:
        """Write the set as a table or a picture, by the extension."""
        self._save(pos, Sheet(path, "vertices", self._witness))

    def __repr__(self) -> str:
        return (
            f"{type(self).__name__}(value={self.value}, upper_bound={self.upper_bound}, "
            f"optimal={self.optimal}, vertices={len(self._witness)}{stop_note(self.stopped)})"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Densest(DenseSet):
    """A set with `value` edges, or that much weight, per vertex."""

    shares: Shares
    """How each of `graph.edges` is split between its ends. The largest load is `upper_bound`."""
    weights: Floats | None = field(default=None, kw_only=True)
    """The weight of each of `graph.edges`, if they have weights."""
    weight_name: str | None = field(default=None, kw_only=True)
    """The column or attribute that they came from, which `verify` reads again."""
    rounded: bool = field(default=False, kw_only=True)
    """Whether the weights had to be rounded. `value` and `upper_bound` are then true bounds."""

    def save(
        self, path: PathLike, *, certificate: PathLike | None = None, pos: Positions = None
    ) -> None:
        """Write the set as a table or a picture, and the shares as a `certificate`."""
        proof = _certificate(certificate, self.graph, self.shares)
        self._save(pos, Sheet(path, "vertices", self._witness), proof)


class FractionalArboricity(DenseSet):
    """A set with `value` edges per vertex less one."""

    _TITLE = "Fractional arboricity"


@dataclass(frozen=True, eq=False, repr=False)
class Layers(Drawn):
    """The density of every vertex. The maximum density is between `value` and `upper_bound`."""

    _TITLE = "Layers"

    graph: Graph
    value: Fraction
    upper_bound: Fraction
    layer: Ids
    """The layer of each of `graph.vertices`, from 0 for the densest."""
    _densities: list[Scaled]
    shares: Shares
    """The proportion in which each of `graph.edges` is split between its ends. It is the proof."""
    rounded: bool = False
    """Whether the weights had to be rounded. `densities` are those of the rounded weights."""
    weights: Floats | None = field(default=None, kw_only=True)
    """The weight of each of `graph.edges`, if they have weights."""
    weight_name: str | None = field(default=None, kw_only=True)
    """The column or attribute that they came from, which `verify` reads again."""
    stopped: bool = field(default=False, kw_only=True)
    """Whether the time limit ended the search, so that a layer may split further."""

    @property
    def optimal(self) -> bool:
        """Whether the shares prove every density."""
        return not self.stopped and not self.rounded

    @cached_property
    def densities(self) -> tuple[Fraction, ...]:
        """The density of each layer, in descending order."""
        return tuple(map(exactly, self._densities))

    @cached_property
    def density(self) -> Floats:
        """The density of each of `graph.vertices`, as floating point."""
        return read_only(np.array(self.densities, dtype=np.float64)[self.layer])

    def layer_vertices(self, index: int) -> Labels:
        """The labels of one layer."""
        inside = self.layer == checked_index(index, len(self._densities), "layer")
        return self.graph.vertices.compress(inside)

    def to_dict(self) -> dict[Any, Fraction]:
        """The exact density of each vertex, by its label."""
        pairs = zip(self.graph.vertices.tolist(), self.layer.tolist(), strict=True)
        return {label: self.densities[layer] for label, layer in pairs}

    def annotate(self, data: Any, name: str = "layer", *, columns: Columns = None) -> Any:
        """A copy of another library's graph with the layer of each vertex, or of a table.

        A table gets the columns `source_layer` and `target_layer`.
        """
        return Canvas(self.graph, data, columns).on_vertices(name, self.layer.astype(np.int64))

    def save(
        self, path: PathLike, *, certificate: PathLike | None = None, pos: Positions = None
    ) -> None:
        """Write the vertices as a table or a picture, and the shares as a `certificate`."""
        terms = [density.as_integer_ratio() for density in self.densities]
        if any(max(pair) >= 2**63 for pair in terms):
            raise ValueError("the densities do not fit fractions of 63 bits; scale the weights")
        numerators, denominators = np.array(terms, dtype=np.uint64).reshape(-1, 2)[self.layer].T
        columns: dict[str, NDArray[Any]]
        columns = {"layer": self.layer, "numerator": numerators, "denominator": denominators}
        if self.stopped:
            columns["stopped"] = np.ones_like(self.layer)
        vertices = np.arange(len(self.layer), dtype=np.uint32)
        table = Sheet(path, "vertices", vertices, tuple(columns.items()))
        self._save(pos, table, _certificate(certificate, self.graph, self.shares))

    def __repr__(self) -> str:
        return (
            f"Layers(count={len(self._densities)}, value={self.value}, "
            f"optimal={self.optimal}{stop_note(self.stopped)})"
        )


def densest(
    graph: GraphLike,
    *,
    weight: Weight = None,
    epsilon: float | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Densest:
    """The set with the most edges per vertex, or one within a factor 1 + `epsilon` of that.

    With `weight`, given as for `orient_weighted`, it has the most weight per vertex. Whole and
    decimal weights count exactly.

    >>> densest([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (3, 4)])
    Densest(value=5/4, upper_bound=5/4, optimal=True, vertices=4)
    >>> densest([("a", "b"), ("b", "c")], weight=[0.3, 0.1]).value
    Fraction(3, 20)
    """
    with running(time_limit, threads, progress) as job:
        built, weights, name = with_weights(graph, weight, reading, threads)
        if weights is None:
            found = _native.densest(built._core, epsilon, job)
            value, bound = Fraction(*found[0]), Fraction(*found[1])
            return Densest(built, value, bound, *found[2:], stopped=job.stopped)
        if epsilon is not None:
            raise ValueError("epsilon does not go with weight; weights are solved exactly")
        bounds, vertices, shares, rounded = _native.densest_weighted(built._core, weights, job)
    lower, upper = map(exactly, bounds)
    return Densest(
        built,
        lower,
        upper,
        vertices,
        shares,
        weights=weights,
        weight_name=name,
        rounded=rounded,
        stopped=job.stopped,
    )


def fractional_arboricity(
    graph: GraphLike,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Keywords],
) -> FractionalArboricity:
    """The set with the most edges per vertex less one. The ceiling of that is the arboricity.

    >>> fractional_arboricity([(0, 1), (1, 2), (2, 0)]).value
    Fraction(3, 2)
    """
    with running(time_limit, threads, progress) as job:
        built = as_graph(graph, reading, threads)
        value, bound, vertices = _native.fractional_arboricity(built._core, job)
    return FractionalArboricity(
        built, Fraction(*value), Fraction(*bound), vertices, stopped=job.stopped
    )


def layers(
    graph: GraphLike,
    *,
    weight: Weight = None,
    time_limit: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Layers:
    """The density of every vertex, in edges or by their `weight`, which is as for `densest`.

    The densest set is layer 0. Each later layer is the densest set of the rest, where an edge to
    an earlier layer stays with its other end.

    >>> found = layers([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (3, 4), (5, 6)])
    >>> found.layer.tolist(), [str(density) for density in found.densities]
    ([0, 0, 0, 0, 1, 2, 2], ['5/4', '1', '1/2'])
    """
    with running(time_limit, threads, progress) as job:
        built, weights, name = with_weights(graph, weight, reading, threads)
        found = _native.layers(built._core, weights, job)
    value, bound = map(exactly, found[0])
    return Layers(
        built,
        value,
        bound,
        *found[1:],
        weights=weights,
        weight_name=name,
        stopped=job.stopped,
    )
