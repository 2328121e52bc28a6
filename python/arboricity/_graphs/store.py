"""A graph in Rust's memory, with the caller's labels and rows beside it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .. import _native
from .._base.arrays import (
    NO_VERTEX,
    Flags,
    Floats,
    Ids,
    Labels,
    Places,
    as_ends,
    objects,
    read_only,
)
from .._base.messages import as_keywords
from .._inputs import Columns, Listing
from .._inputs.files import File
from .._inputs.libraries import Library
from .._inputs.listing import Decisions
from .._inputs.reading import (
    Options,
    options_of,
)
from .._inputs.tables import Pandas, Table
from .._inputs.vertices import spelled
from .parts import Parts

_Named = tuple[list[str], int, Sequence[str] | None, Sequence[tuple[bool, int] | None]]


class Store:
    """What a `Graph` holds once it is read."""

    vertices: Labels
    """The label of each vertex. Per-vertex arrays follow this order."""
    multi: bool
    loops_dropped: int
    duplicates_merged: int
    notes: Sequence[str] = ()
    """What reading has decided, in words."""
    _captions: list[str] | None = None
    _positions: Floats | None = None
    _columns: Columns = None
    """The names of the ends in the table that it came from."""
    _rows: Ids | None = None
    """The rows of the input, unless they are the edges."""
    _loops: Sequence[int] = ()
    """The vertex of each loop, in a multigraph."""
    _weights: Floats | None = None
    _reading: Options
    """The options that it was read with."""
    _file: File | None = None
    _is_flattened = False
    """Whether the input was a multigraph, and `multi=False` has merged its edges."""
    _has_sides = False
    _sides: Sequence[str] | None = None
    _jobs = 0
    """How many of the first vertices are jobs or sets. The others are machines or members."""
    _parts: Parts | None = None
    """If it is many graphs."""
    _types: Sequence[tuple[bool, int] | None] = (None, None)
    """Of the ids in a typed file: whether they are signed integers, and of how many bytes."""
    _missing: Sequence[str] = ()
    _numeric_ids = False
    _kept_first = False
    """Whether the results that were stored with it took the weight of an edge's first row."""
    _is_bare = False
    """Whether it has only the vertices that a result of release 0.1.0 has named."""
    _fields: Callable[[], Table] | None = None
    """What else the input says about its rows. Like the next, it is not pickled."""
    _library: Library | None = None
    """The input, if it is another library's graph."""

    def _build(self, rows: Ids, multi: bool, pairs_off: bool, threads: int | None) -> None:
        """Make the edges of these rows. Even in a multigraph, opposite arcs may pair off."""
        has_gaps = rows.size > 0 and rows[:, 0].max() == NO_VERTEX
        arcs = rows[rows[:, 0] != NO_VERTEX] if has_gaps else rows
        ends = _without_opposites(arcs) if multi and pairs_off else arcs
        job, loops = _native.Job(None, threads, None), self._keeps_loops
        core = _native.Graph(len(self.vertices), ends, multi, job, loops)
        self._adopt(core, multi)
        self.duplicates_merged += len(arcs) - len(ends)
        self._loops = ends[ends[:, 0] == ends[:, 1], 0].tolist() if multi and not loops else ()
        self._rows = rows if core.edge_count() < len(rows) else None

    def _keep(self, edges: Flags, threads: int | None) -> None:
        """Leave out all but these edges."""
        is_kept = np.append(edges, True)[self.edge_of_row]
        rows = np.where(is_kept[:, None], self._all_rows, np.uint32(NO_VERTEX))
        self._build(as_ends(rows), self.multi, self.duplicates_merged > 0, threads)

    def _adopt(self, core: _native.Graph, multi: bool) -> None:
        self._core, self.multi = core, multi
        self.loops_dropped, self.duplicates_merged = core.dropped()
        for derived in ("edges", "edge_of_row"):
            vars(self).pop(derived, None)

    def _decide(self, decisions: Decisions) -> None:
        self._has_sides, self._missing, self._numeric_ids, notes, self._sides = decisions
        self.notes = list(map(as_keywords, notes))

    def _load(self, file: File, loaded: _native.Loaded) -> None:
        self.vertices = read_only(objects(loaded.labels))
        self._adopt(loaded.graph, bool(file.flags.get("multi")) or "multiplicity" in file.flags)
        self._decide(Decisions(*loaded.decisions))
        self._file, self._reading, self._rows = file, file.flags, loaded.rows
        self._columns, self._captions, self._positions = (
            loaded.columns,
            loaded.captions,
            loaded.positions,
        )
        self._weights, self._loops, self._jobs = loaded.weights, loaded.loops, loaded.jobs
        self._has_sides &= not self._jobs
        self._types = loaded.types
        if (parts := loaded.parts) is not None:
            keys, origins, part_of = parts
            self._split(Parts(file.flags["by"], objects(keys), part_of, self.vertices, origins))
            if self._jobs:
                self._build(self._jobs_first(self._ends), False, False, None)

    def _split(self, parts: Parts) -> None:
        """Give each part its own vertices, which have the labels so far."""
        self._parts = parts._replace(jobs=self._jobs)
        if parts.origins is not None:
            self.vertices = read_only(self.vertices[parts.origins])

    def _jobs_first(self, rows: Ids) -> Ids:
        """Put the jobs of all parts before the machines, and give the `rows` their new ends."""
        assert self._parts is not None
        assert self._parts.origins is not None
        parts, is_machine = self._parts, self._parts.origins >= self._parts.jobs
        order = np.argsort(is_machine, kind="stable")
        origins, self._jobs = self._parts.origins[order], int((~is_machine).sum())
        self._parts = parts._replace(origins=origins, part_of=parts.part_of[order])
        self.vertices = read_only(self.vertices[order])
        return as_ends(np.argsort(order)[rows])

    def _shared(self) -> Store:
        """For looking up labels: the same with each of them once."""
        if self._parts is None or self._parts.labels is None:
            return self
        shared = Store()
        vars(shared).update(vars(self), vertices=self._parts.labels, _parts=None)
        shared._jobs = self._parts.jobs
        return shared

    @property
    def _keeps_loops(self) -> bool:
        return bool(getattr(self, "_reading", {}).get("loops"))

    @property
    def _all_rows(self) -> Ids:
        return self._ends if self._rows is None else self._rows

    @property
    def _ends(self) -> Ids:
        return self._core.edges()

    @cached_property
    def edges(self) -> Labels:
        """The kept edges in input order: an (m, 2) array of labels."""
        return read_only(self.vertices[self._ends])

    @cached_property
    def edge_of_row(self) -> Places:
        """For each row of the input its place in `edges`, or -1 for a loop or a skipped row."""
        self._require_rows()
        if self._rows is None:
            return read_only(np.arange(self._core.edge_count(), dtype=np.int64))
        return read_only(self._locate(self._rows))

    def _frame_index(self) -> Any:
        """The index of the pandas frame that the graph was made from, or None."""
        table = self._fields() if self._fields and self._columns else None
        return table.data.index if isinstance(table, Pandas) else None

    def _require_rows(self) -> None:
        if "multiplicity" in self._reading:
            raise ValueError("a row with a multiplicity has no single edge; use `edges` instead")

    def _locate(self, rows: Ids) -> Places:
        """The edge of each row, or -1. The i-th copy of a pair is the i-th of parallel edges."""
        job = _native.Job(None, None, None)
        if not (self.multi and self.duplicates_merged):
            return self._core.locate(as_ends(rows), job)
        # Opposite arcs were merged, so each direction has all the parallel edges to itself.
        places, forward = np.empty(len(rows), dtype=np.int64), rows[:, 0] < rows[:, 1]
        for chosen in (forward, ~forward):
            places[chosen] = self._core.locate(as_ends(rows[chosen]), job)
        return places

    def _spelling(self, label: Hashable) -> Hashable:
        """The label as this graph would have it: in a file or behind a prefix, numbers are text."""
        return spelled(label) if self._file is not None or self._has_sides else label

    def _numbers(self, labels: Iterable[Hashable], prefix: str | None = None) -> Ids:
        """The number of each label, which is past all vertices for one that is none.

        A `prefix`, even an empty one, is for the cells of a table: they may lack it.
        """
        index = {label: number for number, label in enumerate(self.vertices.tolist())}
        if prefix is not None and self._file is None:
            # A result that has been through a file has text for the graph's numbers.
            index = {str(label): number for label, number in index.items()} | index
        if prefix:
            index |= {label[2:]: at for label, at in index.items() if label.startswith(prefix)}
        spelt = map(self._spelling, labels)
        return np.fromiter((index.get(label, NO_VERTEX) for label in spelt), dtype=np.uint32)

    def _find(self, labels: Iterable[Hashable]) -> Ids:
        """The numbers of the labels; `KeyError` names one that is no vertex."""
        listed = list(labels)
        numbers = self._numbers(listed)
        if (unknown := np.flatnonzero(numbers == NO_VERTEX)).size:
            raise KeyError(listed[unknown[0]])
        return numbers

    def _translate(self, listed: Listing) -> Ids:
        """The listed rows on this graph's vertices; `KeyError` names a label that is none."""
        if (shared := self._shared()) is not self:
            assert self._parts is not None
            if listed.fields is None:
                raise ValueError(f"the data has no column {self._parts.name!r}")
            origins, parts = shared._translate(listed), self._parts.of_rows(listed.fields())
            rows = self._parts.find(origins, parts[:, None])
            is_lost = (rows == NO_VERTEX) & (origins[:, :1] != origins[:, 1:])
            if (lost := origins[is_lost]).size:
                raise KeyError(shared.vertices[lost[0]])
            return rows
        labels = listed.labels.tolist()
        if labels == self.vertices.tolist():
            return listed.spread(listed.ends)
        sides = [
            self._numbers(labels, side) for side in (["L:", "R:"] if self._has_sides else [""])
        ]
        rows = np.column_stack([sides[0][listed.ends[:, 0]], sides[-1][listed.ends[:, 1]]])
        is_loop = (listed.ends[:, :1] == listed.ends[:, 1:]) & (rows[:, :1] == rows[:, 1:])
        if (unknown := listed.ends[(rows == NO_VERTEX) & ~is_loop]).size:
            raise KeyError(labels[unknown[0]])
        return listed.spread(rows)

    def _alike(self, columns: Columns) -> Options:
        """The options that give a table this graph's labels, whichever of its rows it has."""
        spellings = "numeric_ids" if self._numeric_ids else "text_ids"
        return options_of(
            {"columns": columns, "one_mode": True, "missing": self._missing, spellings: True}
        )

    def _named(self) -> _Named:
        """The labels as a file has them, how many are jobs, any two modes, and the ids' types."""
        labels, types = self.vertices.tolist(), self._types
        if self._file is None:
            sides = (labels[: self._jobs] or labels, labels[self._jobs :])
            types = [_integer(own, self.vertices.dtype) for own in sides]
        return list(map(str, labels)), self._jobs, self._sides, types

    def _meant(self, labels: Iterable[Hashable], what: str) -> Ids:
        """The vertices that a user names in `what`. A label of both sides needs its prefix."""
        listed = list(labels)
        numbers = self._numbers(listed)
        sides = [self._numbers(listed, side) for side in ("L:", "R:") if self._has_sides]
        for label, *found in zip(listed, numbers, *sides, strict=True):
            if len(meant := set(found) - {NO_VERTEX}) > 1:
                raise ValueError(f"{what}: both sides have {label!r}; put L: or R: before it")
            if not meant or min(meant) < self._jobs:
                raise ValueError(f"{what}: the graph has no vertex {label!r}")
        return np.asarray(np.minimum.reduce([numbers, *sides]), dtype=np.uint32)

    def _name(self, vertex: int) -> str:
        return str(self.vertices[vertex])

    def _caption(self, vertex: int) -> str:
        """What a picture calls the vertex."""
        return self._captions[vertex] if self._captions else self._name(vertex)

    def __repr__(self) -> str:
        return f"Graph(vertices={len(self.vertices)}, edges={self._core.edge_count()})"


def _integer(labels: list[Hashable], kind: np.dtype[Any]) -> tuple[bool, int] | None:
    """Whether labels of this `kind` are signed, and their bytes, if all are integers."""
    if kind.kind in "iu":
        return kind.kind == "i", kind.itemsize
    fits = all(type(label) is int and -(2**63) <= label < 2**63 for label in labels)
    return (True, 8) if labels and fits else None


def _without_opposites(arcs: Ids) -> Ids:
    """The arcs, less each one that pairs off with an earlier arc in the other direction."""
    keys = arcs.view(np.uint64).ravel()
    order = np.argsort(keys, kind="stable")
    copies = np.empty(len(arcs), dtype=np.int64)
    copies[order] = np.arange(len(arcs)) - np.searchsorted(keys[order], keys[order])
    edges = np.column_stack([np.sort(arcs, axis=1), copies])
    return arcs[np.sort(np.unique(edges, axis=0, return_index=True)[1])]
