"""Edges as an object lists them, and the ways to number their labels."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._base.arrays import NO_VERTEX, Flags, Ids, Labels, as_ends, objects
from .loaded import is_missing
from .tables import Table

MISSING = "an edge has a missing end (None or NaN); drop such rows, or pass missing=''"


class Decisions(NamedTuple):
    """What reading has made of the labels."""

    has_sides: bool = False
    """Whether they have the prefixes of two vertex sets."""
    missing: Sequence[str] = ()
    """The marks that were taken for missing ends."""
    numeric_ids: bool = False
    """Whether the spellings of a number were taken as one."""
    notes: Sequence[str] = ()
    sides: Sequence[str] | None = None
    """The names of the two modes, if there are those."""


class Listing(NamedTuple):
    """The rows of an object, loops and repeats included, on numbered vertices."""

    labels: Labels
    ends: Ids
    multi: bool = False
    """Whether repeats are parallel edges, unless the caller says otherwise."""
    directed: bool = False
    """Whether an arc and its opposite are one edge even then."""
    fields: Callable[[], Table] | None = None
    """Gives what else the object says about each row."""
    columns: tuple[int, int] | None = None
    """Which of those fields are the ends, if the object is a table."""
    is_matrix: bool = False
    """Whether a row and its mirror image are one edge, whatever the caller says."""
    present: Flags | None = None
    """Which rows of the object are in `ends`, unless all are."""
    texts: _native.Labels | None = None
    """The labels as the reader has them, if it has numbered them."""
    decisions: Decisions = Decisions()

    def spread(self, ends: Ids) -> Ids:
        """A pair for each row of the object, from one for each of `ends`."""
        if self.present is None:
            return ends
        rows = np.full((len(self.present), 2), NO_VERTEX, dtype=np.uint32)
        rows[self.present] = ends
        return rows


def _check_labels(index: dict[Hashable, int]) -> None:
    for label in () if set(map(type, index)) <= {int, str} else index:
        if is_missing(label):
            raise ValueError(MISSING)
        if isinstance(label, float | np.floating) and not float(label).is_integer():
            raise ValueError(f"the vertex {label} is not a whole number; is it a weight?")


def from_ends(ends: Sequence[Hashable]) -> Listing:
    """Sources and targets by turns. The vertices come in their order of appearance."""
    index = dict(zip(dict.fromkeys(ends), count()))
    _check_labels(index)
    return Listing(objects(index), number(ends, index))


def number(ends: Iterable[Hashable], index: dict[Hashable, int]) -> Ids:
    """The pairs of numbers for sources and targets that come by turns."""
    return as_ends(np.fromiter(map(index.__getitem__, ends), dtype=np.uint32))


def from_numbers(array: NDArray[Any]) -> Listing:
    """An (m, 2) array. The vertices are the numbers that occur, ascending."""
    if array.size == 0:
        return Listing(np.arange(0), as_ends([]))
    if array.dtype.kind == "f":
        array = whole(array)
    if array.min() < 0 or (top := int(array.max())) > 4 * array.size:
        labels, ranks = np.unique(array, return_inverse=True)
        return Listing(labels, as_ends(ranks))
    occurs = np.zeros(top + 1, dtype=bool)
    occurs[array] = True
    labels = np.flatnonzero(occurs).astype(array.dtype)
    if len(labels) <= top:
        array = (np.cumsum(occurs, dtype=np.uint32) - np.uint32(1))[array]
    return Listing(labels, as_ends(array))


def by_appearance(listed: Listing) -> Listing:
    """The same edges, with the labels as Python objects in their order of appearance."""
    ends = listed.ends.ravel()
    first = np.empty(len(listed.labels), dtype=np.int64)
    first[ends[::-1]] = np.arange(len(ends))[::-1]
    order = np.argsort(first)
    ranks = np.argsort(order).astype(np.uint32)
    return listed._replace(labels=listed.labels[order].astype(object), ends=ranks[listed.ends])


def whole(array: NDArray[Any]) -> NDArray[np.int64]:
    """Floats as the integers that they hold."""
    wrong = (array != np.floor(array)) | (np.abs(array) > np.float64(2**53))
    if wrong.any():
        raise ValueError(f"the vertex {array[wrong][0]} is not a whole number that a float holds")
    return array.astype(np.int64)
