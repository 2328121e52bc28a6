"""Adjacency matrices. Each nonzero entry is an edge, but an entry and its mirror image are one."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import as_ends
from .._messages import warn
from .listing import Listing
from .tables import Records, Table

_NAN = "the adjacency matrix holds NaN"


def from_sparse(matrix: Any) -> Listing:
    """A SciPy matrix or array."""
    n = matrix.shape[0]
    if matrix.shape != (n, n):
        raise ValueError(f"an adjacency matrix must be square, not {matrix.shape}")
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    if np.isnan(entries.data).any():
        raise ValueError(_NAN)
    return _from_entries(entries)


def from_dense(matrix: NDArray[Any]) -> Listing:
    """A square array of numbers."""
    if np.isnan(matrix).any():
        raise ValueError(_NAN)
    if len(matrix) == 3 and not is_undirected(matrix) and matrix.max() > 1:
        warn(
            "a 3 x 3 array is read as an adjacency matrix; if its rows are edges with a weight, "
            "pass only the first two columns"
        )
    return _from_entries(matrix)


def is_undirected(matrix: NDArray[Any]) -> bool:
    """Whether a square array is symmetric, with zeros on its diagonal."""
    return np.array_equal(matrix, matrix.T) and not matrix.diagonal().any()


def _from_entries(entries: Any) -> Listing:
    pattern = entries != 0
    rows, columns = (pattern + pattern.T).nonzero()
    upper = rows <= columns
    rows, columns = rows[upper], columns[upper]

    def weights() -> Table:
        if len(rows) == 0:
            return Records([])
        above, below = (np.ravel(entries[at]) for at in [(rows, columns), (columns, rows)])
        if ((above != below) & (above != 0) & (below != 0)).any():
            warn("the matrix is not symmetric; the weights above its diagonal are used")
        return Records([{"weight": cell} for cell in np.where(above != 0, above, below).tolist()])

    ends = as_ends(np.column_stack([rows, columns]))
    return Listing(np.arange(entries.shape[0]), ends, fields=weights)
