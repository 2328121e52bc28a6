"""Checks an answer on the cluster. With the solver it shares only settings, input and storage."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from pyspark.sql import types as kinds

from .._answers import verify as _verify
from .._answers.result import require_stated
from .._base.messages import some
from .._native import Rejected
from . import _ends
from ._cycles import cyclic_forest
from ._ends import Columns
from ._executor import DEFAULT_LOCAL_EDGES, local_limit
from ._labels import Meaning, checked, labelled
from ._result import Result
from ._scratch import Folder, Scratch

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Verdict(_verify.Verdict):
    """What the checker found. For a valid result that includes its own counts."""

    value: int | None = None
    lower_bound: int | None = None


def verify(
    dataframe: DataFrame,
    result: Result | DataFrame,
    *,
    witness: DataFrame | None = None,
    columns: Columns = None,
    max_local_edges: int | None = None,
    scratch: Folder = None,
    **meaning: Unpack[Meaning],
) -> Verdict:
    """Check a result of this module, or anyone's edges with an optional `witness`.

    Edges have the columns `source`, `target` and `forest`, or only the first two for an
    orientation. A witness has the column `vertex`. Other options as for `forests`, and by
    default those of the result.
    """
    most, rows, options = DEFAULT_LOCAL_EDGES, result, checked(meaning)
    if isinstance(result, Result):
        if witness is not None:
            raise ValueError("witness= goes with a DataFrame; a result has its own")
        rows, witness, options = result.edges, result.witness, options or result._options
        most, scratch = result.max_local_edges, scratch or result.scratch
        if columns is None and set(result.columns) <= set(getattr(dataframe, "columns", ())):
            columns = result.columns
    if not isinstance(rows, DataFrame):
        raise TypeError(f"cannot verify a {type(result).__name__}")
    most = local_limit(most if max_local_edges is None else max_local_edges)
    ends = _ends.find(dataframe, columns)
    graph, rows, vertices = _aligned(labelled(dataframe, ends, options), ends, rows, witness)
    tables = Scratch(dataframe.sparkSession, scratch)
    try:
        _match(graph, rows)
        is_forests = "forest" in rows.columns
        value = _forest_count(rows, most, tables) if is_forests else _largest_indegree(rows)
        bound = 0 if vertices is None else _bound(rows, vertices, is_forests)
        if isinstance(result, Result):
            require_stated("value", result.value, value)
            require_stated("bound", result.lower_bound, bound)
    except Rejected as rejection:
        return Verdict(False, reason=str(rejection))
    finally:
        tables.remove()
    return Verdict(True, value == bound, value=value, lower_bound=bound)


def _aligned(
    graph: DataFrame, ends: tuple[str, str], rows: DataFrame, witness: DataFrame | None
) -> tuple[DataFrame, DataFrame, DataFrame | None]:
    """The three tables under fixed names, with one type for all their ids."""
    names = ["source", "target"]
    if sorted(rows.columns) != names and not {*names, "forest"} <= set(rows.columns):
        raise ValueError(
            "a result has the columns 'source', 'target' and 'forest', or for an orientation only "
            f"the first two, but this has: {some(rows.columns)}"
        )
    if witness is not None and "vertex" not in witness.columns:
        raise ValueError(
            f"a witness has the column 'vertex', but this has: {some(witness.columns)}"
        )
    forest = [name for name in rows.columns if name == "forest"]
    if forest and not isinstance(rows.schema["forest"].dataType, kinds.IntegralType):
        raise ValueError("the column 'forest' must hold integers")
    fields = [graph.schema[end] for end in ends] + [rows.schema[name] for name in names]
    kind = _ends.id_type(*fields, *([] if witness is None else [witness.schema["vertex"]]))
    return (
        graph.select([_ends.named(end).cast(kind) for end in ends]).toDF(*names),
        rows.select(*(rows[name].cast(kind).alias(name) for name in names), *forest),
        None if witness is None else witness.select(witness.vertex.cast(kind).alias("vertex")),
    )


def _match(graph: DataFrame, rows: DataFrame) -> None:
    """Pass if the `rows` have each edge of the `graph` once, and nothing else."""

    def pairs(frame: DataFrame, is_row: bool) -> DataFrame:
        is_ordered = frame.source < frame.target
        return frame.select(
            sql.when(is_ordered, frame.source).otherwise(frame.target).alias("u"),
            sql.when(is_ordered, frame.target).otherwise(frame.source).alias("v"),
            sql.lit(is_row).alias("is_row"),
        )

    both = pairs(graph.where(graph.source != graph.target), False).union(pairs(rows, True))
    counts = both.groupBy("u", "v").agg(
        sql.bool_or(~both.is_row).alias("is_edge"), sql.count_if("is_row").alias("rows")
    )
    for u, v, is_edge, count in counts.where(~counts.is_edge | (counts.rows != 1)).take(1):
        if not is_edge:
            raise Rejected(f"{u!r} {v!r} is not an edge of the graph")
        raise Rejected(f"the edge {u!r} {v!r} is {f'listed {count} times' if count else 'missing'}")


def _forest_count(rows: DataFrame, most: int, tables: Scratch) -> int:
    sizes = rows.groupBy("forest").count()
    is_bad = sizes.forest.isNull() | (sizes.forest < 0)
    summary = sizes.agg(sql.count("*"), sql.count_if(is_bad), sql.max("count"))
    count, bad, largest = summary.collect()[0]
    if bad:
        raise Rejected("the forest of an edge is null or negative")
    if (forest := cyclic_forest(rows, largest or 0, most, tables)) is not None:
        raise Rejected(f"forest {forest} has a cycle")
    return int(count)


def _largest_indegree(arcs: DataFrame) -> int:
    return int(arcs.groupBy("target").count().agg(sql.max("count")).collect()[0][0] or 0)


def _bound(edges: DataFrame, vertices: DataFrame, is_forests: bool) -> int:
    """What the subgraph on the `vertices` proves."""
    for end in ("source", "target"):
        edges = edges.join(vertices.toDF(end), end, "left_semi")
    inside = edges.count()
    return inside and -(-inside // (vertices.distinct().count() - is_forests))
