"""From the caller's object to numbered edges and the label of each number."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from .frames import from_table
from .ids import as_array, from_ids, is_array
from .libraries import as_library, from_edge_view, is_edge_view
from .listing import Listing
from .loaded import is_instance
from .matrices import from_sparse
from .reading import OF_FILES, OF_IDS, OF_LABELS, OF_TABLES, Columns, Options, refuse
from .sequences import from_array, from_list
from .tables import as_table

__all__ = ["Columns", "Listing", "list_edges"]


def list_edges(data: object, options: Options, threads: int | None) -> Listing:
    """The edges of any supported object but a path."""
    refuse(options, OF_FILES, data)
    if options.keys() & OF_IDS:
        if as_table(data) is not None or not (is_array(data) or isinstance(data, list | tuple)):
            refuse(options, OF_IDS, data)
        refuse(options, OF_TABLES + OF_LABELS, as_array(data))
        return from_ids(data, options)
    if (table := as_table(data)) is not None:
        return from_table(table, options, threads)
    if is_instance(data, "scipy.sparse", "spmatrix", "sparray"):
        refuse(options, ("header", "columns", "missing"), data)
        return from_sparse(data, options)
    if (library := as_library(data)) is not None or is_edge_view(data):
        refuse(options, OF_TABLES + OF_LABELS, data)
        return library.listing() if library else from_edge_view(data)
    if is_array(data) and (getattr(data, "ndim", 2) == 2 or isinstance(data, np.ndarray)):
        return from_array(as_array(data), options, threads)
    if not isinstance(data, Iterable) or isinstance(data, Mapping | bytes | str):
        raise TypeError(
            f"cannot read a graph from {type(data).__name__}; pass pairs, an array, a sparse "
            "matrix, a data frame, a NetworkX, igraph or rustworkx graph, or a path"
        )
    return from_list(list(data), options, threads)
