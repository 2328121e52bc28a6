"""Arrays and iterables: pairs, edges with attributes, records, an edge index or a matrix."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import objects
from .._messages import warn
from .listing import MISSING, Listing, from_ends, from_numbers
from .matrices import from_dense, is_undirected
from .tables import Records

_WIDEST_ROW = 10
"""Two lists up to this length could also be two edges with further columns."""


def from_array(array: NDArray[Any]) -> Listing:
    """Pairs where the array can be that, and else an edge index or an adjacency matrix."""
    if array.shape in ((0,), (0, 2)):
        return from_numbers(np.empty((0, 2)))
    if np.any(getattr(array, "mask", False)):
        raise ValueError(MISSING)
    array = np.asarray(array)
    if _is_matrix(array):
        return from_dense(array)
    if array.ndim != 2 or 2 not in array.shape:
        raise ValueError(
            "an array must have the shape (m, 2) or (2, m), or be a square matrix of numbers, not "
            f"{array.shape}; of edges with further columns, pass only the two ends"
        )
    if array.shape[1] != 2:
        array = array.T
    if array.dtype.kind in "iuf":
        return from_numbers(array)
    if array.dtype.kind in "OSTU":
        return from_ends(array.ravel().tolist())
    raise TypeError(f"an edge array must hold integers or labels, not {array.dtype}")


def _is_matrix(array: NDArray[Any]) -> bool:
    if array.ndim != 2 or len(array) != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    has_fractions = array.dtype.kind == "f" and (array != np.floor(array)).any()
    return len(array) != 2 or array.dtype.kind == "b" or (has_fractions and is_undirected(array))


def as_records(rows: list[Any]) -> Records | None:
    """The rows as a table, if they are mappings, or named tuples that are more than a pair."""
    if rows and all(isinstance(row, Mapping) for row in rows):
        return Records(rows)
    if rows and all(len(getattr(row, "_fields", ())) > 2 for row in rows):
        return Records([row._asdict() for row in rows])
    return None


def from_rows(rows: list[Any]) -> Listing:
    """Pairs, each of which may be followed by a key and a mapping of attributes.

    Edges with keys are those of a multigraph.
    """
    if (array := _as_array(rows)) is not None:
        return from_array(array)
    ends: list[Hashable] = []
    has_attributes = False
    for position, row in enumerate(rows):
        try:
            u, v, *rest = list[Any]() if isinstance(row, str | bytes | Mapping) else row
            is_edge = not rest or (len(rest) <= 2 and isinstance(rest[-1], Mapping))
        except (TypeError, ValueError):
            is_edge = False
        if not is_edge:
            raise ValueError(f"edge {position} is not a pair of vertices: {row!r:.60}")
        ends += u, v
        has_attributes |= bool(rest)
    if not has_attributes:
        return from_ends(ends)
    has_keys = all(isinstance(row, tuple) and len(row) == 4 for row in rows)
    return from_ends(ends)._replace(multi=has_keys, fields=lambda: attributes(rows))


def attributes(rows: Iterable[Any]) -> Records:
    """The mappings behind the ends."""
    return Records([row[-1] if len(row) > 2 else {} for row in rows])


def _as_array(rows: list[Any]) -> NDArray[Any] | None:
    """Nested lists that cannot be edges with weights: two long ones, or a symmetric square."""
    if len(rows) < 2 or not all(isinstance(row, list | tuple | np.ndarray) for row in rows[:2]):
        return None
    width = len(rows[0])
    if len(rows) == 2 and width == len(rows[1]) > 2 and not isinstance(rows[0][-1], Mapping):
        if all(isinstance(row, np.ndarray) for row in rows) and rows[0].dtype == rows[1].dtype:
            return np.array(rows)
        if width > 3:
            if width <= _WIDEST_ROW:
                warn("two lists are read as the sources and the targets, and not as two rows")
            return np.stack([objects(row) for row in rows])
    if len(rows) == width > 2:
        try:
            array = np.array(rows)
        except ValueError:
            return None
        return array if _is_matrix(array) and is_undirected(array) else None
    return None
