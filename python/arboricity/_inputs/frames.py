"""From a table to its edges: what the table is, and which columns are the ends."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from .. import _native
from .._base.messages import in_keywords, some
from .listing import Listing, by_appearance, from_numbers
from .loaded import is_missing
from .matrices import from_cross_table, is_cross_table
from .reading import OF_WEIGHTS, Columns, Options, for_reader, without
from .tables import Array, Pandas, Table
from .vertices import from_columns, from_texts, settled, spelled

SAMPLE_ROWS = 5000
"""As many as the reader of files judges."""


class Sample(NamedTuple):
    """The start of a table as text, with the columns that are times, and how many are an index."""

    names: list[str]
    rows: Sequence[Sequence[str]]
    is_whole: bool = False
    times: Sequence[int] = ()
    levels: int = 0


class Plan(NamedTuple):
    """What a table is. The other fields are positions of columns in an edge list."""

    format: str = "edgelist"
    ends: tuple[int, int] = (0, 1)
    weights: int | None = None
    entries: int | None = None
    """It is 0 in the rows that are no edges, where the table is a matrix in long form."""


def from_table(table: Table, options: Options, threads: int | None) -> Listing:
    """The edges that the table would have as a file."""
    if options.get("header") is False and table.is_named:
        raise ValueError(
            "header=False is for files and arrays, as the columns of a table have names"
        )
    if len(table) == 0:
        ends = choose_ends(table, options.get("columns"))
        return from_numbers(np.empty((0, 2)))._replace(fields=lambda: table, columns=ends)
    plan = _plan(table, without(options, *OF_WEIGHTS, "multiplicity"))
    if plan.format == "matrix":
        return from_cross_table(table, options, threads)
    if plan.format == "edge-index":
        turned = np.array([table.values(at) for at in range(table.width)])
        return from_table(Array(turned), {**options, "format": "edgelist"}, threads)
    if plan.format != "edgelist":
        raise ValueError(f"a table in the format {plan.format} is read only from a file")
    names = [str(table.names[end]) for end in plan.ends] if table.is_named else None
    if plan.entries is not None and "min_weight" not in options:
        sources, targets = (table.values(end).astype(object) for end in plan.ends)
        sources[table.values(plan.entries) == 0] = None
        listed = from_columns(sources, targets, threads)
    elif (stream := table.arrow_texts(plan.ends)) is not None:
        listed = from_texts(_native.number_arrow(stream, _native.Job(None, threads, None)))
    elif isinstance(table, Array) and table.data.dtype.kind == "i" and plan.ends == (0, 1):
        listed = from_numbers(table.data[:, :2])
    else:
        listed = from_columns(table.values(plan.ends[0]), table.values(plan.ends[1]), threads)
    listed = settled(listed, (True, names), options, threads)
    if listed.labels.dtype != object and not isinstance(table, Pandas | Array):
        listed = by_appearance(listed)
    return listed._replace(fields=lambda: table, columns=plan.ends)


def choose_ends(table: Table, columns: Columns) -> tuple[int, int]:
    """The positions of the ends: those named, or else by the rules for files."""
    if columns is not None:
        return _named_ends(table, columns)
    if len(table) > 0 and (plan := _plan(table, {})).format != "edgelist":
        raise ValueError(f"the table looks like a {plan.format}; name the ends with columns=")
    return plan.ends if len(table) > 0 else (0, 1)


def choose_weights(table: Table, ends: tuple[int, int], options: Options) -> int:
    """The position of the column that plainly holds the weights."""
    by = table.position(options["by"]) if "by" in options else None
    order = [at for at in range(len(table.names)) if at != by]
    plan = _judge(
        table, order, (order.index(ends[0]), order.index(ends[1])), {**options, "weighted": True}
    )
    assert plan.weights is not None
    return plan.weights


def _named_ends(table: Table, columns: Sequence[Hashable]) -> tuple[int, int]:
    if isinstance(columns, str) or len(columns) != 2 or len(set(columns)) != 2:
        raise ValueError(f"columns= takes the names of two columns, not {columns!r}")
    source, target = map(table.position, columns)
    return source, target


def _plan(table: Table, options: Options) -> Plan:
    own, levels = list(range(table.width)), list(range(table.width, len(table.names)))
    if "by" in options:
        by, options = table.position(options["by"]), {"format": "edgelist", **options}
        own, levels = ([at for at in columns if at != by] for columns in (own, levels))
        if "columns" in options and by in _named_ends(table, options["columns"]):
            raise ValueError(f"by= names {options['by']!r}, which holds an end of each edge")
        if len(own + levels) == 2 and "columns" not in options:
            return Plan(ends=((own + levels)[0], (own + levels)[1]))
    if "columns" in options:
        ends = _named_ends(table, options["columns"])
        is_long = len(table.names) == 3 and "by" not in options
        return _judge(table, own + levels, ends, options) if is_long else Plan(ends=ends)
    if "format" not in options and is_cross_table(table):
        return Plan("matrix")
    if len(table.names) < 2:
        raise ValueError(f"a table of edges needs two columns, but has only: {some(table.names)}")
    if len(levels) > 1 and all(map(table.is_numeric, own)):
        return _judge(table, levels + own, None, options, len(levels))
    has_one_end = sum(not table.is_numeric(at) for at in own) == 1
    if levels and (
        len(own) < 2
        or (has_one_end and not table.is_numeric(levels[0]) and not table.is_time(levels[0]))
    ):
        return _judge(table, levels + own, None, options)
    # Behind the columns, an index is an end only where names or values speak for it.
    with suppress(ValueError):
        if levels and max((plan := _judge(table, own + levels, None, options)).ends) in levels:
            return plan
    is_evident = len(own) == 2 and "format" not in options
    return Plan() if is_evident else _judge(table, own, None, options)


def _judge(
    table: Table, order: list[int], ends: tuple[int, int] | None, options: Options, levels: int = 0
) -> Plan:
    """What the reader of files makes of the columns in this `order`."""
    cells = [
        ["" if is_missing(cell) else spelled(cell) for cell in table.cells(column, SAMPLE_ROWS)]
        for column in order
    ]
    names = [str(table.names[column]) for column in order] if table.is_named else []
    times = [at for at, column in enumerate(order) if table.is_time(column)]
    sample = Sample(names, list(zip(*cells, strict=True)), len(table) <= SAMPLE_ROWS, times, levels)
    with in_keywords():
        kind, (source, target), *others = _native.plan(
            sample, ends, for_reader(without(options, "header"))
        )
    return Plan(
        kind, (order[source], order[target]), *(None if at is None else order[at] for at in others)
    )


def in_order(names: Sequence[Hashable]) -> list[Hashable]:
    """Two names of columns, with the source's first where a file's header would tell."""
    _, ends, _, _ = _native.plan(Sample([str(name) for name in names], [["ann", "bob"]]), None, {})
    return [names[end] for end in ends]
