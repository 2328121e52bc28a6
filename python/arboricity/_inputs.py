"""From the caller's object to numbered edges and the label of each number.

No optional library is imported here: an object can only come from one that is loaded already.
"""

import numbers
import sys
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ids = NDArray[np.uint32]
Labels = NDArray[Any]

_MISSING = "an edge has a missing end (None or NaN)"


class Listing(NamedTuple):
    """Edges as the object lists them, loops and repeats included."""

    labels: Labels
    ends: Ids
    multi: bool = False


def objects(items: Collection[Hashable]) -> Labels:
    """A flat array of the items themselves, even where they are tuples."""
    return np.fromiter(items, dtype=object, count=len(items))


def counts(values: Any, what: str) -> Ids:
    """A flat list of whole numbers that fit 32 bits without a sign."""
    array = np.asarray(values)
    whole = array.dtype.kind in "iu" or array.size == 0
    if array.ndim != 1 or not whole or (array < 0).any() or (array >= 2**32).any():
        raise ValueError(f"{what} takes whole numbers from 0 to {2**32 - 1}, in one dimension")
    return array.astype(np.uint32)


def _ends(pairs: Any) -> Ids:
    return np.ascontiguousarray(pairs, dtype=np.uint32).reshape(-1, 2)


def _is_instance(value: object, module: str, *classes: str) -> bool:
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)


def _check_label(label: Hashable) -> None:
    if label is None or label is getattr(sys.modules.get("pandas"), "NA", None) or label != label:
        raise ValueError(_MISSING)
    if isinstance(label, float | np.floating) and not float(label).is_integer():
        raise ValueError(f"the vertex {label} is not a whole number; is it a weight?")


def _number(pairs: Iterable[Any], index: dict[Hashable, int]) -> Ids:
    """Number the ends by `index`, to which new labels are added."""
    ends = []
    for position, pair in enumerate(pairs):
        try:
            u, v = list[Hashable]() if isinstance(pair, str | bytes) else pair
        except (TypeError, ValueError):
            raise ValueError(f"edge {position} is not a pair of vertices: {pair!r:.60}") from None
        ends += [index.setdefault(u, len(index)), index.setdefault(v, len(index))]
    return _ends(ends)


def _from_pairs(pairs: Iterable[Any]) -> Listing:
    index: dict[Hashable, int] = {}
    ends = _number(pairs, index)
    for label in index:
        if type(label) not in (int, str):
            _check_label(label)
    return Listing(objects(index), ends)


def _from_integers(array: NDArray[Any]) -> Listing:
    """The vertices are the numbers that occur. A table ranks them where it is small enough."""
    if array.min() < 0 or (top := int(array.max())) > 4 * array.size:
        labels, ranks = np.unique(array, return_inverse=True)
        return Listing(labels, _ends(ranks))
    occurs = np.zeros(top + 1, dtype=bool)
    occurs[array] = True
    labels = np.flatnonzero(occurs).astype(array.dtype)
    if len(labels) <= top:
        array = (np.cumsum(occurs, dtype=np.uint32) - np.uint32(1))[array]
    return Listing(labels, _ends(array))


def _whole(array: NDArray[Any]) -> NDArray[np.int64]:
    if np.isnan(array).any():
        raise ValueError(_MISSING)
    wrong = (array != np.floor(array)) | (np.abs(array) > np.float64(2**53))
    if wrong.any():
        raise ValueError(f"the vertex {array[wrong][0]} is not a whole number that a float holds")
    return array.astype(np.int64)


def _from_array(array: NDArray[Any]) -> Listing:
    if array.shape in ((0,), (0, 2)):
        return Listing(np.arange(0), _ends([]))
    if array.ndim != 2 or array.shape[1] != 2:
        raise ValueError(
            f"an edge array must have shape (m, 2), not {array.shape}; transpose a (2, m) array, "
            "and pass an adjacency matrix as scipy.sparse.coo_array(matrix)"
        )
    if np.any(getattr(array, "mask", False)):
        raise ValueError(_MISSING)
    array = np.asarray(array)
    if array.dtype.kind in "iuf":
        return _from_integers(_whole(array) if array.dtype.kind == "f" else array)
    if array.dtype.kind in "OSTU":
        return _from_pairs(array.tolist())
    raise TypeError(f"an edge array must hold integers or labels, not {array.dtype}")


def _from_frame(frame: Any) -> Listing:
    if len(frame.columns) != 2:
        raise ValueError(f"a data frame must have two columns, not {len(frame.columns)}")
    columns = [frame.iloc[:, side] for side in (0, 1)]
    first, second = (column.to_numpy() for column in columns)
    if first.dtype == second.dtype and first.dtype.kind in "iuf":
        return _from_array(np.column_stack([first, second]))
    # A common type for two different columns could round or rewrite the labels.
    return _from_pairs(zip(*(column.tolist() for column in columns), strict=True))


def _from_sparse(matrix: Any) -> Listing:
    """Each nonzero entry is an edge, except that an entry and its mirror image are one."""
    n = matrix.shape[0]
    if matrix.shape != (n, n):
        raise ValueError(f"an adjacency matrix must be square, not {matrix.shape}")
    entries = matrix.tocsr(copy=True)
    entries.sum_duplicates()
    if np.isnan(entries.data).any():
        raise ValueError("the adjacency matrix holds NaN")
    pattern = entries != 0
    rows, columns = (pattern + pattern.T).nonzero()
    upper = rows <= columns
    return Listing(np.arange(n), _ends(np.column_stack([rows[upper], columns[upper]])))


def _from_networkx(graph: Any) -> Listing:
    index = {vertex: number for number, vertex in enumerate(graph)}
    return Listing(objects(index), _number(graph.edges(), index), graph.is_multigraph())


def _from_igraph(graph: Any) -> Listing:
    """The labels are the vertices' names, if they have distinct ones."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    named = all(isinstance(name, str | numbers.Integral) for name in names)
    n = graph.vcount()
    labels = objects(names) if named and len(set(names)) == n else np.arange(n)
    return Listing(labels, _ends(graph.get_edgelist()), graph.has_multiple())


def _from_rustworkx(graph: Any) -> Listing:
    """The labels are the node indices, which have gaps after a removal."""
    labels = np.sort(np.array(graph.node_indices(), dtype=np.int64))
    ends = np.searchsorted(labels, np.array(graph.edge_list(), dtype=np.int64))
    return Listing(labels, _ends(ends), graph.has_parallel_edges())


_KINDS: list[tuple[tuple[str, ...], Callable[[Any], Listing]]] = [
    (("numpy", "ndarray"), _from_array),
    (("scipy.sparse", "spmatrix", "sparray"), _from_sparse),
    (("pandas", "DataFrame"), _from_frame),
    (("polars", "DataFrame"), lambda frame: _from_pairs(frame.iter_rows())),
    (("networkx", "Graph"), _from_networkx),
    (("igraph", "Graph"), _from_igraph),
    (("rustworkx", "PyGraph", "PyDiGraph"), _from_rustworkx),
]


def listing(graph: object) -> Listing:
    """The edges of any supported object but a path."""
    for kind, convert in _KINDS:
        if _is_instance(graph, *kind):
            return convert(graph)
    if hasattr(graph, "__array__") and getattr(graph, "ndim", None) == 2:
        return _from_array(np.asarray(graph))
    if isinstance(graph, Iterable) and not isinstance(graph, Mapping | bytes):
        return _from_pairs(graph)
    raise TypeError(
        f"cannot read a graph from {type(graph).__name__}; pass an (m, 2) array, pairs, a sparse "
        "matrix, a data frame, a NetworkX, igraph or rustworkx graph, or a path"
    )
