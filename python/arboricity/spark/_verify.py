"""Checks an answer on the cluster. With the solver it shares only settings, input and storage."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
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
from ._result import Densest, Result, Run
from ._scratch import Folder, Scratch, open_scratch
from ._witness import Kind

if TYPE_CHECKING:
    from fractions import Fraction
from typing_extensions import Unpack

_ENDS, _SHARES = ["source", "target"], ["source_share", "target_share"]


@dataclass(frozen=True)
class Verdict(_verify.Verdict):
    """What the checker found. For a valid result that includes its own counts."""

    value: int | Fraction | None = None
    lower_bound: int | None = None
    upper_bound: Fraction | None = None
    """Of the density, if there were shares."""


def verify(
    dataframe: DataFrame,
    result: Result | Densest | DataFrame,
    *,
    witness: DataFrame | None = None,
    shares: DataFrame | None = None,
    columns: Columns = None,
    max_local_edges: int | None = None,
    scratch: Folder = None,
    **meaning: Unpack[Meaning],
) -> Verdict:
    """Check a result of this module, anyone's edges with a `witness`, or a set with `shares`.

    Edges have the columns `source`, `target` and `forest`, or only the first two for an
    orientation. A witness or a set has the column `vertex`. Without its proof, a result can be
    valid but not optimal. Other options as for `forests`, and by default those of the result.
    """
    most, options = DEFAULT_LOCAL_EDGES, checked(meaning)
    is_set, rows, vertices = _tables(result, witness, shares)
    if isinstance(result, Run):
        options = options or result._options
        most, scratch = result.max_local_edges, scratch or result.scratch
        if columns is None and set(result.columns) <= set(getattr(dataframe, "columns", ())):
            columns = result.columns
    most = local_limit(most if max_local_edges is None else max_local_edges)
    ends = _ends.find(dataframe, columns)
    tables = open_scratch(dataframe.sparkSession, scratch)
    graph, rows, vertices = _aligned(labelled(dataframe, ends, options), rows, vertices)
    try:
        verdict = (
            _of_set(graph, rows, vertices)
            if is_set
            else _of_edges(graph, rows, vertices, most, tables)
        )
        if isinstance(result, Result | Densest):
            require_stated("value", result.value, verdict.value)
        if isinstance(result, Result):
            require_stated("bound", result.lower_bound, verdict.lower_bound)
        if isinstance(result, Densest):
            require_stated("upper bound", result.upper_bound, verdict.upper_bound)
    except Rejected as rejection:
        return Verdict(False, reason=str(rejection))
    finally:
        tables.remove()
    return verdict


def kind_of(rows: DataFrame) -> Kind:
    """What a table answers, by its columns."""
    if rows.columns == ["vertex"]:
        return "densest"
    if {*_ENDS, "forest"} <= set(rows.columns):
        return "forests"
    if sorted(rows.columns) == _ENDS:
        return "orientation"
    raise ValueError(
        "a result has the columns 'source', 'target' and 'forest', for an orientation only the "
        f"first two, or for a set only 'vertex', but this has: {some(rows.columns)}"
    )


def _tables(
    result: Result | Densest | DataFrame, witness: DataFrame | None, shares: DataFrame | None
) -> tuple[bool, DataFrame | None, DataFrame | None]:
    """Whether the answer is a set, the table with a row for each edge, and that of the vertices."""
    for name, proof in (("witness", witness), ("shares", shares)):
        if proof is not None and isinstance(result, Run):
            raise ValueError(f"{name}= goes with a DataFrame; a result has its own")
        if proof is not None and not isinstance(proof, DataFrame):
            raise TypeError(f"{name}= takes a Spark DataFrame, not a {type(proof).__name__}")
    table: object = result
    if isinstance(result, Result):
        table, witness = result.edges, result.witness
    elif isinstance(result, Densest):
        table, shares = result.witness, result.shares
    if not isinstance(table, DataFrame):
        raise TypeError(f"cannot verify a {type(result).__name__}")
    kind = kind_of(table)
    if (witness if kind == "densest" else shares) is not None:
        raise ValueError("a witness goes with forests or an orientation, and shares go with a set")
    if kind == "densest":
        return True, _only(shares, "a table of shares", _ENDS, _SHARES), table
    rows = _only(table, "a result", _ENDS, ["forest"] if kind == "forests" else [])
    return False, rows, _only(witness, "a witness", ["vertex"], [])


def _only(
    table: DataFrame | None, what: str, ids: list[str], numbers: list[str]
) -> DataFrame | None:
    """These columns, which it must have."""
    if table is None:
        return None
    if not set(names := ids + numbers) <= set(table.columns):
        needed = f"the column{'s' * (len(names) > 1)} {some(names)}"
        raise ValueError(f"{what} has {needed}, but this has: {some(table.columns)}")
    for name in numbers:
        if not isinstance(table.schema[name].dataType, kinds.IntegralType):
            raise ValueError(f"the column {name!r} must hold integers")
    return table.select(names)


def _aligned(
    graph: DataFrame, rows: DataFrame | None, vertices: DataFrame | None
) -> tuple[DataFrame, DataFrame | None, DataFrame | None]:
    """The three tables, with one type for all their ids."""
    graph, ids = graph.toDF(*_ENDS), (*_ENDS, "vertex")
    given = [table for table in (graph, rows, vertices) if table is not None]
    kind = _ends.id_type(*(own for table in given for own in table.schema if own.name in ids))

    def cast(table: DataFrame) -> DataFrame:
        return table.withColumns(
            {own: table[own].cast(kind) for own in table.columns if own in ids}
        )

    return cast(graph), rows and cast(rows), vertices and cast(vertices)


def _of_edges(
    graph: DataFrame, rows: DataFrame | None, witness: DataFrame | None, most: int, tables: Scratch
) -> Verdict:
    assert rows is not None
    _match(graph, rows)
    is_forests = "forest" in rows.columns
    value = _forest_count(rows, most, tables) if is_forests else _largest_indegree(rows)
    inside, size = (0, 0) if witness is None else _subgraph(rows, witness)
    bound = inside and -(-inside // (size - is_forests))
    return Verdict(True, value == bound, value=value, lower_bound=bound)


def _of_set(graph: DataFrame, shares: DataFrame | None, vertices: DataFrame | None) -> Verdict:
    assert vertices is not None
    known = graph.dropna().select(sql.explode(sql.array(*_ENDS)).alias("vertex"))
    for (vertex,) in vertices.join(known, "vertex", "left_anti").take(1):
        raise Rejected(f"{vertex!r} is not a vertex of the graph")
    pairs = graph.where(graph.source != graph.target)
    edges = pairs.select(sql.least(*_ENDS), sql.greatest(*_ENDS)).toDF(*_ENDS).distinct()
    inside, size = _subgraph(edges, vertices)
    value = Fraction(inside, size or 1)
    if shares is None:
        return Verdict(True, False, value=value)
    _match(graph, shares)
    bound = _largest_load(shares)
    return Verdict(True, value == bound, value=value, upper_bound=bound)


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


def _largest_load(shares: DataFrame) -> Fraction:
    """No set is denser, since the ends of its edges bear all of them."""
    own, other = (shares[name].cast("decimal(20)") for name in _SHARES)
    is_fine = sql.coalesce((own >= 0) & (other >= 0) & (own + other > 0), sql.lit(False))
    totals = shares.agg(sql.count_if(~is_fine), sql.min(own + other), sql.max(own + other))
    bad, least, most = totals.collect()[0]
    if bad or least != most:
        raise Rejected("the shares must not be null or negative, and must have one sum above 0")
    ends = shares.select("source", own).union(shares.select("target", other)).toDF("end", "share")
    loads = ends.groupBy("end").agg(sql.sum("share").alias("load"))
    return Fraction(int(loads.agg(sql.max("load")).collect()[0][0] or 0), int(least or 1))


def _subgraph(edges: DataFrame, vertices: DataFrame) -> tuple[int, int]:
    """How many of the `edges` lie among the `vertices`, and how many those are."""
    for end in _ENDS:
        edges = edges.join(vertices.toDF(end), end, "left_semi")
    return edges.count(), vertices.distinct().count()
