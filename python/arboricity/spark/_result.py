"""Answers whose edges and witness are DataFrames."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

from pyspark.sql import DataFrame

from .._inputs.reading import Options
from ._scratch import Folder
from ._witness import Kind

if TYPE_CHECKING:
    from typing_extensions import Self


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Run:
    """What all results have.

    The DataFrames read scratch tables, which last until `close`, the end of a `with` block, or the
    end of Spark's process or of the Connect session.
    """

    kind: Kind
    method: str
    """How the core was solved: 'exact', or where it did not fit, in 'parts' or by 'peeling'."""
    witness: DataFrame
    """The column `vertex`: the densest set that was found."""
    witness_vertices: int
    witness_edges: int
    columns: tuple[str, str]
    """The names of the ends in the input."""
    max_local_edges: int
    scratch: Folder
    """As they were given. `verify` takes all three over."""
    vertex_count: int
    edge_count: int
    loops_dropped: int
    duplicates_merged: int
    nulls_dropped: int
    rounds: int
    """Of peeling."""
    seconds: dict[str, float]
    """For the first pass over the input, `read`, and for the rest, `solve`."""
    _options: Options
    _remove: Callable[[], None] = field(default=lambda: None)

    def close(self) -> None:
        """Give up the scratch tables. The numbers stay; the DataFrames can no longer be read."""
        self._remove()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Run):
    """Forests or an orientation, and a `witness` whose subgraph proves `lower_bound`."""

    value: int
    """The number of forests, or the largest indegree."""
    lower_bound: int
    edges: DataFrame
    """`source`, `target` and `forest`. In an orientation the `target` owns the edge."""

    @property
    def optimal(self) -> bool:
        """Whether the witness proves that no better answer exists."""
        return self.value == self.lower_bound

    def __repr__(self) -> str:
        return (
            f"Result(kind={self.kind!r}, value={self.value}, lower_bound={self.lower_bound}, "
            f"optimal={self.optimal}, method={self.method!r})"
        )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Densest(Run):
    """A set, the `witness`, with `value` edges per vertex. No set has more than `upper_bound`."""

    value: Fraction
    upper_bound: Fraction
    shares: DataFrame
    """`source`, `target`, `source_share` and `target_share`: how each edge is split between its
    ends. The largest load is `upper_bound`."""

    @property
    def optimal(self) -> bool:
        """Whether the shares prove that no denser set exists."""
        return self.value == self.upper_bound

    def __repr__(self) -> str:
        return (
            f"Densest(value={self.value}, upper_bound={self.upper_bound}, optimal={self.optimal}, "
            f"vertices={self.witness_vertices}, method={self.method!r})"
        )
