"""Arrays and iterables: pairs, edges with attributes, records, an edge index or a matrix."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import objects
from .frames import from_table
from .listing import Listing, from_ends, from_numbers
from .matrices import from_dense, is_undirected
from .reading import OF_LABELS, OF_TABLES, Options, is_name, uses_weights
from .tables import Array, Records
from .vertices import from_columns, settled

_WIDEST_ROW = 10
"""Two lists up to this length could also be two edges with further columns."""


def from_array(array: NDArray[Any], options: Options, threads: int | None) -> Listing:
    """Pairs where the array can be that, and else an edge index, a matrix or wider rows."""
    if array.shape in ((0,), (0, 2)):
        return from_numbers(np.empty((0, 2)))
    if array.ndim != 2:
        raise ValueError(f"an array of edges must have two dimensions, not the shape {array.shape}")
    if np.any(mask := getattr(array, "mask", False)):
        array = np.where(mask, np.array(None), np.asarray(array).astype(object))
    array = np.asarray(array)
    if array.dtype.kind in "cV":
        raise TypeError(f"an edge array must hold integers or labels, not {array.dtype}")
    if options.get("header"):
        return from_table(Array(array[1:], array[0].tolist()), options, threads)
    layout = "edgelist" if "columns" in options else options.get("format") or _layout(array)
    if layout == "matrix":
        return from_dense(array, options)
    if layout == "edge-index":
        # Such an index numbers one set of vertices.
        modes = {} if options.get("bipartite") else {"one_mode": True}
        return from_table(Array(array.T), {**options, **modes, "format": "edgelist"}, threads)
    return from_table(Array(array), options, threads)


def _layout(array: NDArray[Any]) -> str | None:
    """The format of an array, where its shape or its type tells."""
    if array.dtype.kind != "b" and not _is_matrix(array):
        return "edge-index" if len(array) == 2 and array.shape[1] > 2 else None
    if array.shape == (3, 3) and array.max() > 1 and array.diagonal().any():
        raise ValueError(
            "a 3 x 3 array may be an adjacency matrix, or three edges with a weight; "
            "pass format='matrix' or format='edgelist'"
        )
    return "matrix"


def _is_matrix(array: NDArray[Any]) -> bool:
    if array.ndim != 2 or len(array) != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    has_fractions = array.dtype.kind == "f" and (array != np.floor(array)).any()
    return len(array) != 2 or (has_fractions and is_undirected(array))


def as_records(rows: list[Any]) -> Records | None:
    """The rows as a table, if they are mappings, or named tuples that are more than a pair."""
    if rows and all(isinstance(row, Mapping) for row in rows):
        return Records(rows)
    if rows and all(len(getattr(row, "_fields", ())) > 2 for row in rows):
        return Records([row._asdict() for row in rows])
    return None


def from_list(rows: list[Any], options: Options, threads: int | None) -> Listing:
    """Records, the rows of an array or of a table, or edges whose ends are taken as they are."""
    if (table := as_records(rows)) is not None:
        return from_table(table, options, threads)
    if rows and _is_table(rows, options):
        if not all(_is_plain(row) and len(row) == len(rows[0]) for row in rows):
            raise ValueError("the rows of a table must be lists or tuples of one length")
        options = {"format": "edgelist", **options}
        is_matrix = options["format"] == "matrix"
        cells = np.array(rows) if is_matrix else np.stack([objects(row) for row in rows])
        return from_array(cells, options, threads)
    if (array := _as_array(rows)) is not None:
        return from_array(array, options, threads)
    listed = from_rows(rows, "missing" in options)
    kinds = set(map(type, listed.labels))
    is_mixed = str in kinds and any(issubclass(kind, int | float | np.number) for kind in kinds)
    needs_settling = is_mixed or any(name in options for name in OF_LABELS)
    return settled(listed, (False, None), options, threads) if needs_settling else listed


def _is_table(rows: list[Any], options: Options) -> bool:
    """Whether the options speak of columns, which a list of edges does not have."""
    weighs = uses_weights(options) and is_name(options.get("weight"))
    if any(name in options for name in (*OF_TABLES, "multiplicity")):
        return True
    return weighs and _is_plain(rows[0]) and len(rows[0]) > 2 and _as_array(rows) is None


def _is_plain(row: object) -> bool:
    """Whether it is a row of cells, without a mapping of attributes."""
    return isinstance(row, list | tuple | np.ndarray) and not any(
        isinstance(cell, Mapping) for cell in row[-1:]
    )


def from_rows(rows: list[Any], may_lack_ends: bool = False) -> Listing:
    """Pairs, each of which may be followed by a key and a mapping of attributes.

    Edges with keys are those of a multigraph.
    """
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
    listed = (
        from_columns(objects(ends[::2]), objects(ends[1::2]), None)
        if may_lack_ends
        else from_ends(ends)
    )
    if not has_attributes:
        return listed
    has_keys = all(isinstance(row, tuple) and len(row) == 4 for row in rows)
    return listed._replace(multi=has_keys, fields=lambda: attributes(rows))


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
            # The edges of an index touch each other.
            if width <= _WIDEST_ROW and len({*rows[0], *rows[1]}) > width + 1:
                raise ValueError(
                    "two lists may be the sources and the targets, or two rows; "
                    "pass format='edge-index' or format='edgelist'"
                )
            return np.stack([objects(row) for row in rows])
    if len(rows) == width > 2:
        try:
            array = np.array(rows)
        except ValueError:
            return None
        return array if _is_matrix(array) and is_undirected(array) else None
    return None
