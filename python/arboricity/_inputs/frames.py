"""From a table to its edges: which columns are the ends, and the numbering of their labels."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from typing import TypeAlias

import numpy as np

from .. import _native
from .._arrays import objects
from .._messages import some, warn
from .listing import MISSING, Listing, by_appearance, from_ends, from_numbers
from .loaded import is_missing
from .matrices import from_dense
from .tables import Pandas, Table

Columns: TypeAlias = Sequence[Hashable] | None
"""The names of the columns that hold the sources and the targets."""

_SAMPLE_ROWS = 2000
_ADVICE = "name the ends with columns=(source, target)"


def from_table(table: Table, columns: Columns, threads: int | None) -> Listing:
    """An edge for each row, unless the table is an adjacency matrix."""
    if columns is None and _is_adjacency(table):
        labels = objects(table.names)
        return from_dense(table.data.to_numpy(dtype=np.float64))._replace(labels=labels)
    ends = _find_ends(table) if columns is None else _named_ends(table, columns)
    return _number(table, ends, threads)._replace(fields=lambda: table, columns=ends)


def _is_adjacency(table: Table) -> bool:
    """Whether it is a pandas frame of numbers whose rows are labelled as its columns are."""
    if not isinstance(table, Pandas) or len(table) != len(table.names):
        return False
    if len(table) == 0 or table.names == [0, 1] or list(table.data.index) != table.names:
        return False
    return all(dtype.kind in "biuf" for dtype in table.data.dtypes)


def _named_ends(table: Table, columns: Sequence[Hashable]) -> tuple[int, int]:
    if isinstance(columns, str) or len(columns) != 2 or len(set(columns)) != 2:
        raise ValueError(f"columns= takes the names of two columns, not {columns!r}")
    source, target = map(table.position, columns)
    return source, target


def _find_ends(table: Table) -> tuple[int, int]:
    """The ends by the rules for files. Two columns are the ends in their order."""
    width = len(table.names)
    if width < 2:
        raise ValueError(f"a table of edges needs two columns, but has only: {some(table.names)}")
    if width == 2 or len(table) == 0:
        return 0, 1
    columns = [
        ["" if is_missing(cell) else str(cell) for cell in table.cells(column, _SAMPLE_ROWS)]
        for column in range(width)
    ]
    names, rows = [str(name) for name in table.names], list(zip(*columns, strict=True))
    times = [column for column in range(width) if table.is_time(column)]
    try:
        (source, target), doubts = _native.find_ends(names, rows, len(rows) == len(table), times)
    except ValueError as error:
        raise ValueError(_reworded(str(error))) from None
    for doubt in doubts:
        warn(_reworded(doubt))
    return source, target


def _reworded(message: str) -> str:
    """The reader's message, whose advice is about flags."""
    return f"{re.sub(r'; [^;]*--[a-z].*', '', message)}; {_ADVICE}"


def _number(table: Table, ends: tuple[int, int], threads: int | None) -> Listing:
    job = _native.Job(None, threads, None)
    if (stream := table.arrow_texts(ends)) is not None:
        if (found := _native.number_arrow(stream, job)) is None:
            raise ValueError(MISSING)
        return Listing(objects(found[0]), found[1])
    sources, targets = map(table.values, ends)
    if sources.dtype == targets.dtype and sources.dtype.kind in "iuf":
        listed = from_numbers(np.column_stack([sources, targets]))
        return listed if isinstance(table, Pandas) else by_appearance(listed)
    if sources.dtype.kind == targets.dtype.kind == "i":
        return by_appearance(from_numbers(np.column_stack([sources, targets])))
    # A common type for two different columns could round or rewrite the labels.
    sources, targets = sources.astype(object, copy=False), targets.astype(object, copy=False)
    if (found := _native.number_strings(sources, targets, job)) is not None:
        return Listing(objects(found[0]), found[1])
    return from_ends(np.column_stack([sources, targets]).ravel().tolist())
