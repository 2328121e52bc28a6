"""Jobs with their machines, or sets with their members, as a `Graph` with the jobs first."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import chain, count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import Labels, Places, as_ends, objects, read_only
from .._base.messages import some
from .._inputs.files import File
from .._inputs.loaded import is_missing
from .._inputs.reading import Options
from .._inputs.sequences import as_records
from .._inputs.tables import Table, as_table
from .graph import Graph, from_file
from .parts import numbered, separated

_OF_OBJECTS = ("columns", "choices", "job", "by")
_NOUNS = {"job": "machine", "set": "vertex"}


def memberships(data: Any, noun: str, keywords: Mapping[str, Any], threads: int | None) -> Graph:
    """Read the jobs or the sets, as the `noun` says."""
    options = {name: value for name, value in keywords.items() if value is not None}
    if isinstance(data, Graph):
        if not data._jobs or options:
            raise TypeError(f"this Graph has no {noun}s; pass the table, the mapping or the file")
        return data
    if isinstance(data, str | os.PathLike):
        file = File(os.fspath(data), {**options, "membership": noun})
        graph = from_file(file, file.only(threads))
        graph._reading = options
        return graph
    if unknown := [name for name in options if name not in _OF_OBJECTS]:
        raise ValueError(f"{unknown[0]}= is for {noun}s in a file")
    jobs, job_of, cells = _entries(data, options, noun)
    machines, machine_of = _numbered(cells)
    rows = np.column_stack([job_of, machine_of + len(jobs)])[machine_of >= 0]
    if (idle := np.flatnonzero(np.bincount(rows[:, 0], minlength=len(jobs)) == 0)).size:
        raise ValueError(f"the {noun} {jobs[idle].tolist()[0]!r} has no {_NOUNS[noun]}")
    graph = Graph.__new__(Graph)
    kind = jobs.dtype if jobs.dtype == machines.dtype else object
    graph.vertices = read_only(np.concatenate([jobs.astype(kind), machines.astype(kind)]))
    graph._reading, graph._jobs = options, len(jobs)
    if (table := table_of(data)) is not None and "by" in options:
        keys = table.values(table.position(options["by"])).repeat(len(cells) // max(len(table), 1))
        parts, rows = separated(
            options["by"], keys[machine_of >= 0], as_ends(rows), graph.vertices, threads
        )
        graph._split(parts)
        rows = graph._jobs_first(rows)
        if graph._jobs < len(np.unique(numbered(keys)[1].astype(np.int64) << 32 | job_of)):
            raise ValueError(f"a {noun} has no {_NOUNS[noun]} for one value of {options['by']!r}")
    graph._build(as_ends(rows), False, False, threads)
    return graph


def table_of(data: object) -> Table | None:
    """A data frame or a list of records as a table."""
    found = as_table(data)
    return as_records(data) if found is None and isinstance(data, list) and data else found


def job_column(table: Table, options: Options, noun: str) -> int | None:
    """The column that names the job of each row, unless rows are jobs by their numbers."""
    if "choices" in options:
        return table.position(options["job"]) if "job" in options else None
    return _pair(table, options, noun)[0]


def _pair(table: Table, options: Options, noun: str) -> Sequence[int]:
    names = [str(name).lower() for name in table.names]
    if "columns" in options:
        return [table.position(name) for name in options["columns"]]
    if {noun, _NOUNS[noun]} <= set(names):
        return names.index(noun), names.index(_NOUNS[noun])
    by = table.position(options["by"]) if "by" in options else None
    if len(others := [at for at in range(len(names)) if at != by]) != 2:
        raise ValueError(
            f"pass columns= for a {noun} and a {_NOUNS[noun]} on each row, or choices= for the "
            f"columns of a {noun}'s row, among: {some(table.names)}"
        )
    return others


def _entries(data: Any, options: Options, noun: str) -> tuple[Labels, Places, NDArray[Any]]:
    """The labels of the jobs, and for each cell its job and what it holds."""
    if (table := table_of(data)) is not None:
        column = job_column(table, options, noun)
        rows = np.arange(len(table))
        jobs, job_of = (rows, rows) if column is None else _numbered(table.values(column))
        if (job_of < 0).any():
            raise ValueError(f"row {np.argmin(job_of)} names no {noun}")
        if "choices" not in options:
            return jobs, job_of, table.values(_pair(table, options, noun)[1])
        by = numbered(table.values(table.position(options["by"])))[1] if "by" in options else 0
        own, copies = np.unique(np.asarray(by, np.int64) << 32 | job_of, return_counts=True)
        if len(own) < len(table):
            twice = jobs.tolist()[own[copies.argmax()] & 0xFFFFFFFF]
            raise ValueError(f"the {noun} {twice!r} has two rows, and {noun}s are never merged")
        columns = [table.values(table.position(name)) for name in options["choices"]]
        kind = columns[0].dtype if len({own.dtype for own in columns}) == 1 else object
        cells = np.stack([own.astype(kind) for own in columns], axis=1)
        return jobs, job_of.repeat(len(columns)), cells.ravel()
    if options:
        raise ValueError(f"{min(options)}= is for tables and files")
    if isinstance(data, np.ndarray) and data.ndim == 2:
        rows = np.arange(len(data))
        return rows, rows.repeat(data.shape[1]), data.ravel()
    lists = [_members(own) for own in (data.values() if isinstance(data, Mapping) else data)]
    rows = np.arange(len(lists))
    jobs = objects(list(data)) if isinstance(data, Mapping) else rows
    return jobs, rows.repeat(list(map(len, lists))), objects(list(chain.from_iterable(lists)))


def _members(given: Any) -> list[Hashable]:
    if isinstance(given, set | frozenset):
        return sorted(given, key=repr)
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _numbered(cells: NDArray[Any]) -> tuple[Labels, Places]:
    """The labels that occur, and the number of each cell, which is -1 for an empty one.

    So is a negative number, with which an array is filled up.
    """
    if cells.dtype.kind in "iuf":
        is_there, numbers = cells >= 0, np.full(len(cells), -1)
        present = cells[is_there]
        if cells.dtype.kind == "f" and (present == present.round()).all():
            present = present.astype(np.int64)
        labels, numbers[is_there] = np.unique(present, return_inverse=True)
        return labels, numbers
    listed = cells.tolist()
    found = (own for own in dict.fromkeys(listed) if not is_missing(own) and own != "")
    index = dict(zip((int(own) if _is_whole(own) else own for own in found), count()))
    return objects(index), np.fromiter((index.get(own, -1) for own in listed), dtype=np.int64)


def _is_whole(label: object) -> bool:
    return isinstance(label, float) and label.is_integer()
