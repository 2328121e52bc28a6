"""The results that are a vertex set, or give each vertex a layer or a place in an order."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import Floats, Ids, Labels, read_only
from .._inputs import Columns
from .._native import Answer
from .annotate import Canvas
from .edges import checked_index
from .result import Result, Scaled, exactly

Shares: TypeAlias = NDArray[np.unsignedinteger[Any]]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DenseSet(Result):
    """A vertex set with the ratio `value`. No set exceeds `upper_bound`."""

    _SOLUTION, _SHOWN = ("_witness",), ("value", "upper_bound", "optimal", "vertices=_witness")

    value: Fraction
    upper_bound: Fraction
    _witness: Ids

    @property
    def witness(self) -> Labels:
        """The labels of the set."""
        return self.graph.vertices[self._witness]

    def annotate(self, data: Any, name: str = "densest", *, columns: Columns = None) -> Any:
        """A copy of another library's graph with a flag on each vertex, or of a table.

        A table's flag says whether both ends of a row are in the set.
        """
        return Canvas(self.graph, data, columns).with_set(name, self._witness)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Densest(DenseSet):
    """A set with `value` edges, or that much weight, per vertex."""

    _GOAL, _PROOF, _TITLE = "densest", ("shares",), "Densest subgraph"

    shares: Shares
    """How each of `graph.edges` is split between its ends. The largest load is `upper_bound`."""
    rounded: bool = False
    """Whether the weights had to be rounded. `value` and `upper_bound` are then true bounds."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class DensestBy(DenseSet):
    """The densest set by sets or triangles, around seeds, or with a discount or vertex weights."""

    _GOAL, _PROOF, _TITLE, _SPANS = "dense-set", ("_sheets",), "Densest subgraph", True

    counted: str = "edge"
    grouping: dict[str, Any]
    _sheets: list[Any]
    rounded: bool = False
    """Whether the weights had to be rounded. `value` and `upper_bound` are then true bounds."""


class FractionalArboricity(DenseSet):
    """A set with `value` edges per vertex less one."""

    _GOAL, _TITLE = "fractional-arboricity", "Fractional arboricity"

    def _saved(self) -> Answer:
        return self._accepted().bounded((*self.upper_bound.as_integer_ratio(), 0))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Layers(Result):
    """The density of every vertex. The maximum density is between `value` and `upper_bound`.

    If the search was `stopped`, a layer may split further.
    """

    _GOAL, _SOLUTION, _PROOF, _TITLE = "layers", ("layer", "_densities"), ("shares",), "Layers"
    _SHOWN, _SPANS = ("count=_densities", "value", "optimal"), True

    counted: str = "edge"
    value: Fraction
    upper_bound: Fraction
    layer: Ids
    """The layer of each of `graph.vertices`, from 0 for the densest. A set has 2³² - 1."""
    _densities: list[Scaled]
    shares: Shares
    """The proportion in which each of `graph.edges` is split between its ends. It is the proof."""
    rounded: bool = False
    """Whether the weights had to be rounded. `densities` are those of the rounded weights."""

    @cached_property
    def densities(self) -> tuple[Fraction, ...]:
        """The density of each layer, in descending order."""
        return tuple(map(exactly, self._densities))

    @cached_property
    def density(self) -> Floats:
        """The density of each of `graph.vertices`, as floating point."""
        densities = np.array([*self.densities, np.nan], dtype=np.float64)
        return read_only(densities[np.minimum(self.layer, len(self.densities))])

    def layer_vertices(self, index: int) -> Labels:
        """The labels of one layer."""
        inside = self.layer == checked_index(index, len(self._densities), "layer")
        return self.graph.vertices.compress(inside)

    def to_dict(self) -> dict[Any, Fraction]:
        """The exact density of each vertex, by its label."""
        pairs = zip(self.graph.vertices.tolist(), self.layer.tolist(), strict=True)
        return {label: self.densities[layer] for label, layer in list(pairs)[self.graph._jobs :]}

    def annotate(self, data: Any, name: str = "layer", *, columns: Columns = None) -> Any:
        """A copy of another library's graph with the layer of each vertex, or of a table.

        A table gets the columns `source_layer` and `target_layer`.
        """
        return Canvas(self.graph, data, columns).on_vertices(name, self.layer.astype(np.int64))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Peeling(Result):
    """The vertices in an `order` of removal, and the degree of each when it was removed."""

    _GOAL, _SOLUTION, _TITLE = "peeling", ("_order", "degrees"), "Peeling"
    _SHOWN, _SPANS = ("degeneracy",), True

    value: int
    _order: Ids
    degrees: Ids

    @property
    def degeneracy(self) -> int:
        """The largest of `degrees`."""
        return self.value

    @property
    def order(self) -> Labels:
        """The labels, in the order of their removal."""
        return self.graph.vertices[self._order]

    def annotate(self, data: Any, name: str = "order", *, columns: Columns = None) -> Any:
        """A copy of another library's graph with each vertex's place in `order`, or of a table.

        A table gets the columns `source_order` and `target_order`.
        """
        return Canvas(self.graph, data, columns).on_vertices(name, np.argsort(self._order))

    def _repr_svg_(self) -> None:
        """A picture would not show the order."""
