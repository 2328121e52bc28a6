"""An answer whose edges and witness are DataFrames."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field

from pyspark.sql import DataFrame

from .._inputs.reading import Options
from ._scratch import Folder
from ._witness import Kind


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """Forests or an orientation, and a witness that bounds how much better one could do.

    The DataFrames read scratch files, which last until `close`, the end of a `with` block, or the
    end of Spark's process.
    """

    kind: Kind
    value: int
    """The number of forests, or the largest indegree."""
    lower_bound: int
    method: str
    """How the core was solved: 'exact', or where it did not fit, in 'parts' or by 'peeling'."""
    edges: DataFrame
    """`source`, `target` and `forest`. In an orientation the `target` owns the edge."""
    witness: DataFrame
    """The column `vertex`, whose subgraph proves `lower_bound`."""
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

    @property
    def optimal(self) -> bool:
        """Whether the witness proves that no better answer exists."""
        return self.value == self.lower_bound

    def close(self) -> None:
        """Delete the scratch files. The numbers stay, and the DataFrames can no longer be read."""
        self._remove()

    def __enter__(self) -> Result:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return (
            f"Result(kind={self.kind!r}, value={self.value}, lower_bound={self.lower_bound}, "
            f"optimal={self.optimal}, method={self.method!r})"
        )
