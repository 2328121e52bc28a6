"""Checks a result that comes as rows: tuples, a table, or the edges of another library's graph."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base.arrays import Ids, as_ends
from .._base.messages import some
from .._graphs.graph import Graph
from .._inputs import Listing
from .._inputs.frames import from_table, in_order
from .._inputs.libraries import as_library
from .._inputs.loaded import gaps_in
from .._inputs.sequences import as_records, attributes, from_rows
from .._inputs.tables import Table, as_table
from .._native import Job, Rejected, accept
from .annotate import ends_in

_ANSWERS = ("forest", "pseudoforest", "tree", "owner")
_CLASSES = (2, "class", "color", "colour", "part", "partition", "forest_id")
"""What else the forests may be called, where they are the only column beside the ends."""


class Audit(NamedTuple):
    """A graph, and what the caller says beside the rows."""

    graph: Graph
    witness: Iterable[Hashable] = ()
    minimize: str = "in"
    threads: int | None = None

    def find(self, labels: Iterable[Hashable]) -> Ids:
        try:
            return self.graph._find(labels)
        except KeyError as error:
            raise Rejected(f"{error} is not a vertex of the graph") from None

    def check(self, goal: str, rows: Ids, classes: Ids | None = None) -> bool:
        """Whether valid rows, which are arcs without `classes`, are proved optimal."""
        stated = {
            "question": {"goal": goal, "minimize": self.minimize},
            "rows": as_ends(rows),
            "solution": (self.find(()) if classes is None else classes,),
            "proof": self._parts() if goal == "trees" else (self.find(self.witness),),
        }
        found = accept(self.graph._core, stated, self.graph._name, Job(None, self.threads, None))
        return bool(json.loads(found.parts()["summary"])["optimal"])

    def _parts(self) -> tuple[Ids] | None:
        """The partition that bounds a packing, from a mapping of labels to parts."""
        if not isinstance(self.witness, Mapping):
            if list(self.witness):
                raise ValueError("the witness for trees is a mapping from each vertex to its part")
            return None
        parts = _classes(list(self.witness.values()))
        return (as_ends(np.column_stack([self.find(self.witness), parts])),)


def _classes(numbers: Any) -> Ids:
    """Any names of classes as numbers from 0."""
    return np.unique(numbers, return_inverse=True)[1].astype(np.uint32)


def has_rows(result: object) -> bool:
    """Whether the object could be rows."""
    is_table = hasattr(type(result), "__arrow_c_stream__")
    return isinstance(result, Iterable) or is_table or as_library(result) is not None


def check_rows(result: Any, audit: Audit) -> bool:
    """Whether valid rows are proved optimal."""
    if (library := as_library(result)) is not None:
        return _check_fields(library.listing(), library.edge_attributes(), audit)
    if isinstance(result, str):
        raise TypeError("to verify a file, load it as a table, or use the command `verify`")
    if (table := as_table(result)) is None:
        rows = list(result)
        if rows and isinstance(rows[0], tuple) and rows[0] and isinstance(rows[0][-1], Mapping):
            return _check_fields(from_rows(rows), attributes(rows), audit)
        if all(isinstance(row, tuple) and len(row) <= 3 for row in rows):
            return _check_tuples(rows, audit)
        if (table := as_records(rows)) is None:
            return _check_tuples([tuple(row) for row in rows], audit)
    others = [name for name in table.names[: table.width] if name not in _ANSWERS + _CLASSES]
    columns = ends_in(table, audit.graph) or (in_order(others) if len(others) == 2 else None)
    listed = from_table(table, audit.graph._alike(columns), None)
    return _check_fields(listed, table, audit)


def _check_tuples(rows: list[tuple[Any, ...]], audit: Audit) -> bool:
    widths = {len(row) for row in rows}
    if widths not in (set(), {2}, {3}):
        raise ValueError("rows must all be (source, target, forest), or all (source, target)")
    ends = audit.find(end for row in rows for end in row[:2]).reshape(-1, 2)
    if widths == {3}:
        return audit.check("forests", ends, _classes([row[2] for row in rows]))
    return audit.check("orientation", ends)


def _answer(listed: Listing, table: Table) -> tuple[str, int] | None:
    """The kind of answer, and its column. Bare arcs have none."""
    rest = [at for at in range(table.width) if at not in (listed.columns or ())]
    named = [at for at in rest if table.names[at] in _ANSWERS]
    if named:
        return str(table.names[named[-1]]), named[-1]
    if len(rest) == 1 and table.names[rest[0]] in _CLASSES:
        return "forest", rest[0]
    if rest:
        raise ValueError(
            f"none of {some(table.names[at] for at in rest)} is called {some(_ANSWERS)}; rename "
            "the answer's column, or pass only the two ends of an orientation"
        )
    return None


def _check_fields(listed: Listing, table: Table, audit: Audit) -> bool:
    try:
        rows = audit.graph._translate(listed)
    except KeyError as error:
        raise Rejected(f"{error} is not a vertex of the graph") from None
    if (answer := _answer(listed, table)) is None:
        return audit.check("orientation", rows)
    kind, cells = answer[0], table.values(answer[1])
    gaps = gaps_in(cells) if listed.present is None else gaps_in(cells) | ~listed.present
    if kind == "tree":
        gaps[~gaps] = cells[~gaps] == -1
    ends, rows, cells = listed.spread(listed.ends)[~gaps], rows[~gaps], cells[~gaps]
    values = _owners(listed, ends, rows, cells, audit) if kind == "owner" else _classes(cells)
    graph = audit.graph
    listed_rows = graph._core.edge_count() + graph.loops_dropped + graph.duplicates_merged
    if len(listed.ends) == listed_rows or len(gaps) == len(graph._all_rows):
        rows, values = _once_each(rows, values, audit)
    if kind == "owner":
        arcs = np.where((values == rows[:, 0])[:, None], rows[:, ::-1], rows)
        return audit._replace(minimize="in").check("orientation", arcs)
    return audit.check(f"{kind}s", rows, values)


def _owners(listed: Listing, ends: Ids, rows: Ids, cells: NDArray[Any], audit: Audit) -> Ids:
    """The vertex that each cell names."""
    labels = audit.graph.vertices[rows] if audit.graph._has_sides else listed.labels[ends]
    is_first, is_second = labels[:, 0] == cells, labels[:, 1] == cells
    if (strange := np.flatnonzero(~(is_first | is_second))).size:
        raise Rejected(f"the owner {cells[strange[0]]} is no end of its edge")
    return np.where(is_second, rows[:, 1], rows[:, 0])


def _once_each(rows: Ids, values: Ids, audit: Audit) -> tuple[Ids, Ids]:
    """Drops an annotated input's loops, and the repeats that agree with their edge."""
    places = audit.graph._locate(rows)
    keys = np.where(places < 0, -1 - np.arange(len(rows)), places << 32 | values)
    kept = np.sort(np.unique(keys, return_index=True)[1])
    kept = kept[rows[kept, 0] != rows[kept, 1]]
    return rows[kept], values[kept]
