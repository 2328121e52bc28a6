"""Arrays and tensors whose numbers are the ids of vertices, as in graph learning."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import as_ends, count, counts
from .listing import Listing
from .reading import Options


def is_array(data: object) -> bool:
    """Whether NumPy can take it by one of the array protocols."""
    return any(hasattr(data, name) for name in ("__array__", "__array_interface__", "__dlpack__"))


def as_array(data: Any) -> NDArray[Any]:
    """An array, a tensor or nested lists as an array."""
    is_only_dlpack = hasattr(data, "__dlpack__") and not hasattr(data, "__array__")
    return np.from_dlpack(data) if is_only_dlpack else np.asanyarray(data)


def from_ids(data: Any, options: Options) -> Listing:
    """A 2 x m edge index, or m x 2 if only that fits, over all vertices below `num_nodes`."""
    array, batch = as_array(data), options.get("batch")
    size = None if batch is None else len(counts(as_array(batch), "batch"))
    n = count(options.get("num_nodes", size or 0), "num_nodes")
    if size not in (None, n):
        raise ValueError(f"batch has {size} entries, and num_nodes is {n}")
    if array.size and (array.dtype.kind not in "iu" or array.ndim != 2 or 2 not in array.shape):
        raise ValueError(
            "with num_nodes= or batch= the graph is an integer array of shape (2, m), "
            f"not one of {array.dtype} and shape {array.shape}"
        )
    if array.size and (array.min() < 0 or array.max() >= n):
        stray = array.min() if array.min() < 0 else array.max()
        raise ValueError(f"the id {stray} is not among the {n} vertices, which count from 0")
    return Listing(np.arange(n), as_ends(array.T if len(array) == 2 else array))
