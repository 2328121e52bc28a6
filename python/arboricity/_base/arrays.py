"""The kinds of array that the package passes around."""

from __future__ import annotations

import operator
from collections.abc import Collection
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Ids = NDArray[np.uint32]
Labels = NDArray[Any]
Places = NDArray[np.int64]
"""Positions in a list, with -1 for none."""
Flags = NDArray[np.bool_]
Floats = NDArray[np.float64]

T = TypeVar("T", bound=np.generic)

NO_VERTEX = 2**32 - 1
"""Past all vertices. A row that is no edge has it as both ends."""


def read_only(array: NDArray[T]) -> NDArray[T]:
    """The array, protected because a result and its views share it."""
    array.flags.writeable = False
    return array


def objects(items: Collection[Any]) -> Labels:
    """A flat array of the items themselves, even where they are tuples."""
    return np.fromiter(items, dtype=object, count=len(items))


def count(number: int, what: str) -> int:
    """One whole number from 0 that fits 32 bits."""
    return int(counts([operator.index(number)], what)[0])


def counts(values: Any, what: str) -> Ids:
    """A flat list of whole numbers that fit 32 bits without a sign."""
    array = np.asarray(values)
    whole = array.dtype.kind in "iu" or array.size == 0
    if array.ndim != 1 or not whole or (array < 0).any() or (array >= 2**32).any():
        raise ValueError(f"{what} takes whole numbers from 0 to {2**32 - 1}, in one dimension")
    return array.astype(np.uint32)


def as_ends(pairs: Any) -> Ids:
    """Pairs of vertex numbers in the form that the native module takes."""
    return np.ascontiguousarray(pairs, dtype=np.uint32).reshape(-1, 2)
