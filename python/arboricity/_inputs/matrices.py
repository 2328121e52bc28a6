"""Matrices. Each nonzero entry is an edge, but an entry and its mirror image are one."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import as_ends, objects
from .listing import Decisions, Listing
from .reading import Options
from .tables import Array, Pandas, Table
from .vertices import from_columns, settled, spelled

_NAN = "the adjacency matrix holds NaN"


def from_sparse(matrix: Any, options: Options) -> Listing:
    """A SciPy matrix or array."""
    if len(matrix.shape) != 2:
        raise ValueError(f"a matrix must have two dimensions, not the shape {matrix.shape}")
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    if np.isnan(entries.data).any():
        raise ValueError(_NAN)
    return _from_entries(entries, options)


def from_dense(matrix: NDArray[Any], options: Options) -> Listing:
    """An array of numbers."""
    if np.isnan(matrix).any():
        raise ValueError(_NAN)
    return _from_entries(matrix, options)


def is_undirected(matrix: NDArray[Any]) -> bool:
    """Whether a square array is symmetric, with zeros on its diagonal."""
    return np.array_equal(matrix, matrix.T) and not matrix.diagonal().any()


def _weights(entries: Any, rows: NDArray[Any], columns: NDArray[Any]) -> Table:
    values = np.ravel(entries[rows, columns]) if len(rows) > 0 else np.empty(0)
    return Array(values[:, None], ["weight"])


def _from_entries(entries: Any, options: Options) -> Listing:
    (height, width), (rows, columns) = entries.shape, entries.nonzero()
    if height != width and options.get("one_mode"):
        raise ValueError(f"one_mode=True needs a square matrix, not one of shape {entries.shape}")
    if height != width or options.get("bipartite"):
        labels = [f"{side}:{at}" for side, n in [("L", height), ("R", width)] for at in range(n)]
        return Listing(
            objects(labels),
            as_ends(np.column_stack([rows, columns + height])),
            fields=lambda: _weights(entries, rows, columns),
            decisions=Decisions(has_sides=True, sides=("source", "target")),
        )
    if (entries != entries.T).sum() == 0:
        rows, columns = rows[rows <= columns], columns[rows <= columns]
        ends = np.column_stack([rows, columns])
    else:
        # The first entry of an edge ascends, and a second one descends.
        ends = np.sort(np.column_stack([rows, columns]), axis=1)
        order = np.lexsort(ends.T[::-1])
        rows, columns, ends = rows[order], columns[order], ends[order]
        seconds = 1 + np.flatnonzero((ends[1:] == ends[:-1]).all(axis=1))
        ends[seconds] = ends[seconds, ::-1]
    return Listing(
        np.arange(height),
        as_ends(ends),
        fields=lambda: _weights(entries, rows, columns),
        is_matrix=True,
    )


def _order(rows: list[Any], columns: list[Any]) -> list[int] | None:
    """The place of each row's label among the `columns`, if both have the same labels."""
    place = {spelled(name): at for at, name in enumerate(columns)}
    order = [place.get(spelled(label), -1) for label in rows]
    return order if sorted(order) == list(range(len(columns))) else None


def is_cross_table(table: Table) -> bool:
    """Whether it is a pandas frame of numbers whose axes have a name each, or the same labels."""
    if not isinstance(table, Pandas) or not all(map(table.is_numeric, range(table.width))):
        return False
    index, columns = table.data.index, table.data.columns
    if index.name is not None and columns.name is not None:
        return True
    is_square = len(index) == len(columns) and (len(index) != 2 or index.dtype.kind == "O")
    return is_square and _order(index.tolist(), columns.tolist()) is not None


def _has_sums(cells: NDArray[Any]) -> bool:
    """Whether the last row and the last column are the sums of the others."""
    is_last_a_sum = (np.allclose(2 * own[-1], own.sum(axis=0)) for own in (cells, cells.T))
    return cells[-1, -1] > 0 and all(is_last_a_sum)


def from_cross_table(table: Table, options: Options, threads: int | None) -> Listing:
    """A table whose rows are labelled by its first column or by its index."""
    columns, rows, axes = table.names[: table.width], list(range(len(table))), [None, None]
    if isinstance(table, Pandas):
        rows, axes = table.data.index.tolist(), [table.data.index.name, table.data.columns.name]
    if table.is_named and (not table.is_numeric(0) or _order(table.cells(0), columns[1:])):
        rows, columns = table.cells(0), columns[1:]
    entries = range(table.width - len(columns), table.width)
    cells = np.column_stack([table.values(at) for at in entries]).astype(np.float64)
    if not table.is_named:
        return from_dense(cells, options)
    cells = np.nan_to_num(cells)
    if rows[-1] == columns[-1] and _has_sums(cells):
        rows, columns, cells = rows[:-1], columns[:-1], cells[:-1, :-1]
    # A header makes text of the labels that are numbers in the rows.
    known, at = {spelled(label): label for label in rows}, cells.nonzero()
    targets = objects([known.get(spelled(label), label) for label in columns])
    listed = from_columns(objects(rows)[at[0]], targets[at[1]], threads)
    order, names = _order(rows, columns), None if None in axes else list(map(str, axes))
    if names or not order or options.get("bipartite"):
        listed = settled(listed, (True, names), options, threads)
    if order and not listed.decisions.has_sides:
        return _from_entries(cells[:, order], options)._replace(labels=objects(rows))
    return listed._replace(fields=lambda: _weights(cells, *at), is_matrix=True)
