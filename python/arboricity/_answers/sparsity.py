"""A largest (k, l)-sparse set of edges, and rigidity in the plane."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from .._base.arrays import Flags, Ids, Labels, Places
from .._inputs import Columns
from .annotate import Canvas
from .result import Result


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Basis(Result):
    """A largest sparse set of `edges`, and its components. What a stop has left open is None."""

    _SOLUTION, _PROOF = ("component", "independent"), ("clumps",)
    _SHOWN: ClassVar[tuple[str, ...]] = ("rank", "freedom", "optimal")
    _IS_PARTIAL = _SPANS = True

    independent: Flags
    """Whether each of `edges` is in the set."""
    component: Places
    """The component of each of `edges`, from 0 for the largest, or -1 for an edge in none."""
    clumps: Ids
    """The proof of a weight, as for a `Backbone`. Without weights the components are the proof."""
    rank: int
    """How many edges the set has."""
    freedom: int
    """k·n - l less the rank: the degrees of freedom, or the floppy modes."""
    sparse: bool | None
    """Whether the set has all edges."""
    spanning: bool | None
    """Whether there is no freedom."""
    tight: bool | None
    """Whether both hold."""
    upper_bound: int | None = None
    """Without weights, no sparse set has more edges."""
    weight: float | None = None
    weight_bound: float | None = None
    """With weights, no largest sparse set weighs more."""

    @property
    def edges(self) -> Labels:
        """The graph's edges in input order: an (m, 2) array of labels."""
        return self.graph.edges

    @property
    def redundant(self) -> Labels:
        """The edges that the set leaves out."""
        return self.edges.compress(~self.independent, 0)

    @cached_property
    def components(self) -> list[list[Any]]:
        """The vertices of each maximal tight set, the largest first."""
        is_held = self.component >= 0
        keys = np.unique(self.component[is_held, None] << 32 | self.graph._ends[is_held])
        labels = self.graph.vertices[keys & 0xFFFFFFFF].tolist()
        ends = np.cumsum(np.bincount(keys >> 32)).tolist()
        return [labels[start:end] for start, end in zip([0, *ends], ends, strict=False)]

    def annotate(
        self,
        data: Any,
        name: str = "component",
        *,
        independent: str = "independent",
        columns: Columns = None,
    ) -> Any:
        """A copy of a table or of another library's graph, with two values for each edge.

        Those are whether it is `independent`, as 1 or 0, and its component, under this `name`.
        """
        for title, values in ((independent, self.independent), (name, self.component)):
            data = Canvas(self.graph, data, columns).on_edges(title, values)
        return data


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Sparse(Basis):
    """A largest set of edges of which no X vertices that have some have more than `k`·X - `l`."""

    _GOAL, _TITLE = "sparse", "Sparsity"

    k: int
    l: int  # noqa: E741


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Rigidity(Basis):
    """The independent bars of a framework in the plane. Its components are the rigid clusters."""

    _GOAL, _TITLE, _SHOWN = "rigid", "Rigidity", ("rigid", "rank", "freedom", "optimal")

    rigid: bool | None
    """Whether the whole framework is."""
