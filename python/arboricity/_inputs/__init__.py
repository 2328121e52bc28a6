"""From the caller's object to numbered edges and the label of each number."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from .frames import Columns, from_table
from .libraries import as_library, from_edge_view, is_edge_view
from .listing import Listing
from .loaded import is_instance
from .matrices import from_sparse
from .sequences import as_records, from_array, from_rows
from .tables import as_table

__all__ = ["Columns", "Listing", "list_edges"]


def list_edges(data: object, columns: Columns, threads: int | None) -> Listing:
    """The edges of any supported object but a path."""
    if (table := as_table(data)) is not None:
        return from_table(table, columns, threads)
    if (listed := _from_structure(data)) is None:
        if not isinstance(data, Iterable) or isinstance(data, Mapping | bytes | str):
            raise TypeError(
                f"cannot read a graph from {type(data).__name__}; pass pairs, an array, a sparse "
                "matrix, a data frame, a NetworkX, igraph or rustworkx graph, or a path"
            )
        rows = list(data)
        if (table := as_records(rows)) is not None:
            return from_table(table, columns, threads)
        listed = from_rows(rows)
    if columns is not None and len(listed.ends) > 0:
        raise ValueError(f"columns= is for tables and files, not for a {type(data).__name__}")
    return listed


def _from_structure(data: object) -> Listing | None:
    if isinstance(data, np.ndarray):
        return from_array(data)
    if is_instance(data, "scipy.sparse", "spmatrix", "sparray"):
        return from_sparse(data)
    if (library := as_library(data)) is not None:
        return library.listing()
    if is_edge_view(data):
        return from_edge_view(data)
    if hasattr(data, "__array__") and getattr(data, "ndim", None) == 2:
        return from_array(np.asarray(data))
    return None
