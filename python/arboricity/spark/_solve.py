"""Forests, orientations and densest sets: peel in rounds, solve what is left, and lift.

If what is left fits one process, the answer is exact. Otherwise it is solved in parts, whose
witnesses may raise the bound, and peeling goes on for as long as it could do better than they.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import TYPE_CHECKING, Any, NamedTuple

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

from .._base.messages import warn
from . import _ends
from ._census import take_census
from ._ends import Columns
from ._executor import DEFAULT_LOCAL_EDGES, local_limit
from ._labels import Meaning, checked, labelled
from ._parts import Solved, solve_parts
from ._peel import Peeled, Peeler
from ._result import Densest, Result
from ._scores import Cluster
from ._scratch import Folder, open_scratch
from ._shares import split
from ._witness import Bound, Kind, shown

if TYPE_CHECKING:
    from typing_extensions import Unpack


def forests(
    dataframe: DataFrame,
    *,
    columns: Columns = None,
    max_local_edges: int = DEFAULT_LOCAL_EDGES,
    scratch: Folder = None,
    progress: bool = False,
    **meaning: Unpack[Meaning],
) -> Result:
    """Split the edges into few forests: the fewest, if the core fits one process.

    Args:
        dataframe: a row for each edge, with integer or string ids. Loops and rows with a null end
            are dropped, and repeats are merged. It is read several times, and must not change.
        columns: the names of the two ends; by default they are found.
        max_local_edges: the most edges that any one process may hold.
        scratch: a folder that all executors can reach. By default it is Spark's checkpoint
            directory, or on one machine the temporary folder. Not over Spark Connect.
        progress: print a line for each round to standard error.
        meaning: `bipartite`, `one_mode`, `numeric_ids`, `text_ids` and `missing`, as for
            `arboricity.Graph`.
    """
    return _whole(_run("forests", dataframe, columns, max_local_edges, scratch, progress, meaning))


def orient(
    dataframe: DataFrame,
    *,
    columns: Columns = None,
    max_local_edges: int = DEFAULT_LOCAL_EDGES,
    scratch: Folder = None,
    progress: bool = False,
    **meaning: Unpack[Meaning],
) -> Result:
    """Direct the edges so that the largest indegree is small. Options as for `forests`."""
    run = _run("orientation", dataframe, columns, max_local_edges, scratch, progress, meaning)
    return _whole(run)


def densest(
    dataframe: DataFrame,
    *,
    columns: Columns = None,
    max_local_edges: int = DEFAULT_LOCAL_EDGES,
    scratch: Folder = None,
    progress: bool = False,
    **meaning: Unpack[Meaning],
) -> Densest:
    """A set with many edges per vertex: the most, if the core fits. Options as for `forests`."""
    run = _run("densest", dataframe, columns, max_local_edges, scratch, progress, meaning)
    core = run.answer.core
    dropped = (split(arcs, sql.lit(0), core.whole) for arcs in run.answer.peeled.dropped)
    return Densest(
        value=Fraction(run.bound),
        upper_bound=Fraction(run.answer.value),
        shares=reduce(DataFrame.union, dropped, core.frame),
        **run.fields,
    )


class _Answer(NamedTuple):
    method: str
    value: Bound
    peeled: Peeled
    core: Solved


class _Run(NamedTuple):
    """An answer, the bound from below, and the fields that every result has."""

    answer: _Answer
    bound: Bound
    fields: dict[str, Any]


def _whole(run: _Run) -> Result:
    _, value, peeled, core = run.answer
    edges = reduce(DataFrame.union, peeled.dropped, core.frame)
    return Result(value=int(value), lower_bound=int(run.bound), edges=edges, **run.fields)


def _run(
    kind: Kind,
    rows: DataFrame,
    columns: Columns,
    most: int,
    folder: Folder,
    progress: bool,
    meaning: Meaning,
) -> _Run:
    def report(line: str) -> None:
        if progress:
            print(line, file=sys.stderr, flush=True)

    start = time.monotonic()
    most, ends = local_limit(most), _ends.find(rows, columns)
    cluster = Cluster(open_scratch(rows.sparkSession, folder), most)
    rows = labelled(rows, ends, options := checked(meaning))
    with cluster.scratch.removed_on_failure():
        census = take_census(cluster, rows, ends)
        read = time.monotonic()
        report(f"read: {census.row_count:,} rows with an edge")
        if census.nulls:
            warn(f"rows with a null end are left out: {census.nulls:,}")
        peeler = Peeler(cluster, census, kind, report)
        answer, witness = _answer(cluster, peeler, kind, report), peeler.witness
        if answer.value > witness.bound:
            known = f"only known to be from {shown(witness.bound)} to {shown(answer.value)}"
            warn(f"peeling stalled above {most:,} edges, so the optimum is {known}")
    fields = {
        "kind": kind,
        "method": answer.method,
        "witness": witness.frame,
        "witness_vertices": witness.vertices,
        "witness_edges": witness.edges,
        "columns": ends,
        "_options": options,
        "max_local_edges": most,
        "scratch": folder,
        "vertex_count": census.degrees.vertex_count,
        "edge_count": peeler.edge_count,
        "loops_dropped": census.loops,
        "duplicates_merged": census.row_count - peeler.edge_count,
        "nulls_dropped": census.nulls,
        "rounds": len(answer.peeled.dropped),
        "seconds": {"read": read - start, "solve": time.monotonic() - read},
        "_remove": cluster.scratch.remove,
    }
    return _Run(answer, witness.bound, fields)


def _answer(cluster: Cluster, peeler: Peeler, kind: Kind, report: Callable[[str], None]) -> _Answer:
    def finish() -> _Answer:
        peeled = peeler.peeled
        core = solve_parts(cluster, peeled.rest, peeled.rest_count, kind)
        peeler.offer(core.votes, core.edge_counts)
        bound, value = peeler.witness.bound, max(core.value, peeled.value)
        method = "parts" if core.parts > 1 else "peeling" if value > bound else "exact"
        where = f"in {core.parts:,} parts" if core.parts > 1 else "exactly"
        bounds = f"bounds {shown(bound)} to {shown(value)}"
        report(f"solved {peeled.rest_count:,} edges {where}, {bounds}")
        return _Answer(method, value, peeled, core)

    peeler.run()
    first = finish()
    if first.value > peeler.witness.bound and peeler.run(below=first.value):
        return finish()
    return first
