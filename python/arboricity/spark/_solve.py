"""Forests and orientations: peel in rounds, solve what is left, and lift.

If what is left fits one process, the answer is exact. Otherwise it is solved in parts, whose
witnesses may raise the bound, and peeling goes on for as long as it could do better than they.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from functools import reduce
from typing import TYPE_CHECKING, NamedTuple

from pyspark.sql import DataFrame

from .._base.messages import warn
from . import _ends
from ._census import take_census
from ._ends import Columns
from ._executor import DEFAULT_LOCAL_EDGES, local_limit
from ._labels import Meaning, checked, labelled
from ._parts import Solved, solve_parts
from ._peel import Peeled, Peeler
from ._result import Result
from ._scores import Cluster
from ._scratch import Folder, Scratch
from ._witness import Kind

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
            are dropped, and repeats are merged. It is read twice, and must not change meanwhile.
        columns: the names of the two ends; by default they are found.
        max_local_edges: the most edges that any one process may hold.
        scratch: a folder that all executors can reach. By default it is Spark's checkpoint
            directory, or on one machine the temporary folder.
        progress: print a line for each round to standard error.
        meaning: `bipartite`, `one_mode` and `missing`, as for `arboricity.Graph`.
    """
    return _run("forests", dataframe, columns, max_local_edges, scratch, progress, meaning)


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
    return _run("orientation", dataframe, columns, max_local_edges, scratch, progress, meaning)


class _Answer(NamedTuple):
    method: str
    value: int
    peeled: Peeled
    core: Solved


def _run(
    kind: Kind,
    rows: DataFrame,
    columns: Columns,
    most: int,
    folder: Folder,
    progress: bool,
    meaning: Meaning,
) -> Result:
    def report(line: str) -> None:
        if progress:
            print(line, file=sys.stderr, flush=True)

    start = time.monotonic()
    most, ends = local_limit(most), _ends.find(rows, columns)
    rows = labelled(rows, ends, options := checked(meaning))
    cluster = Cluster(Scratch(rows.sparkSession, folder), most)
    with cluster.scratch.removed_on_failure():
        census = take_census(cluster, rows, ends)
        read = time.monotonic()
        report(f"read: {census.row_count:,} rows with an edge")
        if census.nulls:
            warn(f"rows with a null end are left out: {census.nulls:,}")
        peeler = Peeler(cluster, census, kind, report)
        method, value, peeled, core = _answer(cluster, peeler, kind, report)
    witness = peeler.witness
    if value > witness.bound:
        bounds = f"from {witness.bound:,} to {value:,}"
        warn(f"peeling stalled above {most:,} edges, so the optimum is only known to be {bounds}")
    return Result(
        kind=kind,
        value=value,
        lower_bound=witness.bound,
        method=method,
        edges=reduce(DataFrame.union, peeled.dropped, core.frame),
        witness=witness.frame,
        witness_vertices=witness.vertices,
        witness_edges=witness.edges,
        columns=ends,
        _options=options,
        max_local_edges=most,
        scratch=folder,
        vertex_count=census.degrees.vertex_count,
        edge_count=peeler.edge_count,
        loops_dropped=census.loops,
        duplicates_merged=census.row_count - peeler.edge_count,
        nulls_dropped=census.nulls,
        rounds=len(peeled.dropped),
        seconds={"read": read - start, "solve": time.monotonic() - read},
        _remove=cluster.scratch.remove,
    )


def _answer(cluster: Cluster, peeler: Peeler, kind: Kind, report: Callable[[str], None]) -> _Answer:
    def finish() -> _Answer:
        peeled = peeler.peeled
        core = solve_parts(cluster, peeled.rest, peeled.rest_count, kind)
        peeler.offer(core.votes, core.edge_counts)
        bound, value = peeler.witness.bound, max(core.value, peeled.value)
        method = "parts" if core.parts > 1 else "peeling" if value > bound else "exact"
        where = f"in {core.parts:,} parts" if core.parts > 1 else "exactly"
        report(f"solved {peeled.rest_count:,} edges {where}, bounds {bound:,} to {value:,}")
        return _Answer(method, value, peeled, core)

    peeler.run()
    first = finish()
    if first.value > peeler.witness.bound and peeler.run(below=first.value):
        return finish()
    return first
