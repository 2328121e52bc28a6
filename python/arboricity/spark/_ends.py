"""Which two columns of a DataFrame are the ends of its edges."""

from __future__ import annotations

from collections.abc import Sequence

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql
from pyspark.sql import types as kinds

from .._inputs.frames import SAMPLE_ROWS, _plan, choose_ends
from .._inputs.reading import Options
from .._inputs.tables import Arrow

Columns = Sequence[str] | None
"""The names of the columns that hold the sources and the targets."""

_SHOWN = 200
"""So much of each cell is sampled."""


def named(name: str) -> Column:
    """The column of this name, whatever dots it has."""
    return sql.col("`{}`".format(name.replace("`", "``")))


def find(frame: DataFrame, columns: Columns) -> tuple[str, str]:
    """The names of the ends: those given, or else by the rules for files."""
    if not isinstance(frame, DataFrame):
        raise TypeError(f"expected a Spark DataFrame, not a {type(frame).__name__}")
    if len(frame.columns) < 2:
        raise ValueError(f"a table of edges needs two columns, but has: {frame.columns}")
    is_evident = columns is not None or len(frame.columns) == 2
    sample = _sample(frame, 0 if is_evident else SAMPLE_ROWS)
    if not is_evident and len(sample) == 0:
        columns = frame.columns[:2]
    source, target = choose_ends(sample, columns)
    return frame.columns[source], frame.columns[target]


def pairs_of(frame: DataFrame, ends: tuple[str, str], options: Options) -> DataFrame:
    """The ends as `u` and `v`. In a matrix in long form they are null where the entry is 0."""
    cells = list(map(named, ends))
    others = [field for field in frame.schema if field.name not in ends]
    if len(others) == 1 and isinstance(others[0].dataType, kinds.NumericType | kinds.BooleanType):
        sample = _sample(frame, SAMPLE_ROWS)
        if len(sample) > 0 and _plan(sample, {**options, "columns": ends}).entries is not None:
            is_edge = ~named(others[0].name).cast("double").eqNullSafe(0)
            cells = [sql.when(is_edge, cell) for cell in cells]
    return frame.select(cells).toDF("u", "v")


def _sample(frame: DataFrame, rows: int) -> Arrow:
    numbered = frame.toDF(*map(str, range(len(frame.columns))))
    cells = [_sampled(field) for field in numbered.schema]
    # One row more than is looked at tells that the table goes on.
    sample = numbered.select(cells).limit(rows and rows + 1).toArrow()
    return Arrow(sample.rename_columns(frame.columns))


def _sampled(field: kinds.StructField) -> Column:
    cell = sql.col(field.name)
    small = kinds.NumericType | kinds.BooleanType | kinds.TimestampType | kinds.DateType
    is_small = isinstance(field.dataType, small)
    return cell if is_small else sql.substring(cell.cast("string"), 1, _SHOWN).alias(field.name)


def id_type(*columns: kinds.StructField) -> kinds.DataType:
    """A type in which the ids of all these columns can be compared without loss."""
    for column in columns:
        kind = column.dataType
        is_whole = isinstance(kind, kinds.DecimalType) and kind.scale == 0
        if not (is_whole or isinstance(kind, kinds.IntegralType | kinds.StringType)):
            raise ValueError(
                f"the column {column.name!r} has the type {kind.simpleString()}; "
                "cast it to integers or strings"
            )
    first, *others = [column.dataType for column in columns]
    if all(kind == first for kind in others) and not isinstance(first, kinds.StringType):
        return first
    if all(isinstance(kind, kinds.IntegralType) for kind in (first, *others)):
        return kinds.LongType()
    # The plain string type has no collation that could merge two labels.
    return kinds.StringType()
