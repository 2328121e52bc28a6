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
from .loaded import gaps_in, is_missing
from .matrices import from_dense
from .tables import Pandas, Table

Columns: TypeAlias = Sequence[Hashable] | None
"""The names of the columns that hold the sources and the targets."""

SAMPLE_ROWS = 5000
"""As many as the reader of files judges."""
_ADVICE = "name the ends with columns=(source, target)"


def from_table(table: Table, columns: Columns, threads: int | None, gaps: bool = False) -> Listing:
    """An edge for each row, unless the table is an adjacency matrix.

    With `gaps`, a row with a missing end is a loop at a vertex of its own, and not an error.
    """
    if columns is None and (matrix := _adjacency(table)) is not None:
        return matrix
    ends = choose_ends(table, columns)
    try:
        listed = _number(table, ends, threads)
    except ValueError as error:
        if not gaps or str(error) != MISSING:
            raise
        cells = np.column_stack([objects(table.cells(end)) for end in ends])
        cells[gaps_in(cells.ravel()).reshape(-1, 2).any(axis=1)] = object()
        listed = from_ends(cells.ravel().tolist())
    return listed._replace(fields=lambda: table, columns=ends)


def _adjacency(table: Table) -> Listing | None:
    """The graph of a pandas frame of numbers whose rows are labelled as its columns are."""
    if not isinstance(table, Pandas) or len(table) == 0:
        return None
    frame, width = table.data, len(table.names)
    if not all(dtype.kind in "biuf" for dtype in frame.dtypes):
        return None
    if len(frame) == width and (width != 2 or frame.index.dtype.kind == "O"):
        place = {str(name): at for at, name in enumerate(table.names)}
        order = [place.get(str(label), -1) for label in frame.index]
        if sorted(order) == list(range(width)):
            matrix = frame.to_numpy(dtype=np.float64)[:, order]
            return from_dense(matrix)._replace(labels=objects(frame.index.tolist()))
    if width != 2 and frame.index.name is not None and frame.columns.name is not None:
        raise ValueError(
            "the frame looks like a cross table whose rows and columns have different labels; "
            f"pass its nonzero cells as rows, or {_ADVICE}"
        )
    return None


def choose_ends(table: Table, columns: Columns) -> tuple[int, int]:
    """The positions of the ends: those named, or else by the rules for files."""
    return _find_ends(table) if columns is None else _named_ends(table, columns)


def _named_ends(table: Table, columns: Sequence[Hashable]) -> tuple[int, int]:
    if isinstance(columns, str) or len(columns) != 2 or len(set(columns)) != 2:
        raise ValueError(f"columns= takes the names of two columns, not {columns!r}")
    source, target = map(table.position, columns)
    return source, target


def _find_ends(table: Table) -> tuple[int, int]:
    """The ends by the rules for files. Two columns are the ends in their order."""
    width = len(table.names)
    if width < 2 and len(table) > 0:
        raise ValueError(f"a table of edges needs two columns, but has only: {some(table.names)}")
    if width == 2 or len(table) == 0:
        return 0, 1
    columns = [
        ["" if is_missing(cell) else str(cell) for cell in table.cells(column, SAMPLE_ROWS)]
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
    is_array = re.search("looks like .*(matrix|edge index)", message)
    advice = (
        f"if it is one, pass its numbers as an array, and else {_ADVICE}" if is_array else _ADVICE
    )
    return f"{re.sub(r'; [^;]*--[a-z].*', '', message)}; {advice}"


def in_order(names: Sequence[Hashable]) -> list[Hashable]:
    """Two names of columns, with the source's first where a file's header would tell."""
    ends, _ = _native.find_ends([str(name) for name in names], [["ann", "bob"]], False, [])
    return [names[end] for end in ends]


def _number(table: Table, ends: tuple[int, int], threads: int | None) -> Listing:
    if len(table) == 0:
        return from_numbers(np.empty((0, 2)))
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
