"""Opens the command's input: Parquet, or a text table in the layout that the native reader finds.

That reader judges the start of the first file. Spark then gets the separator, the header and the
columns under which that start has the very same edges, and the file is refused if there are none.
"""

from __future__ import annotations

import csv
import tempfile
import warnings
from collections.abc import Iterator
from itertools import permutations, product
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

from pyspark.sql import Column, DataFrame, SparkSession
from pyspark.sql import functions as sql
from pyspark.sql.types import StringType, StructField, StructType

from .._graph import read
from .._messages import warn
from . import _ends
from ._storage import literal

_SAMPLE_LINES = 5000
_FORMATS = {",": "csv", "\t": "tsv", ";": "csv", "|": "csv", " ": "edgelist"}


class Input(NamedTuple):
    """The rows, the names of their ends, and what kind of file they are from."""

    rows: DataFrame
    ends: tuple[str, str]
    format: str


class _Layout(NamedTuple):
    separator: str
    comment: str
    has_header: bool
    is_named: bool
    """Whether the `names` are the header's. Otherwise they are positions."""
    names: list[str]
    ends: tuple[int, int]


def open_input(spark: SparkSession, path: str, columns: str | None, header: bool | None) -> Input:
    """The table at `path`. `columns` has two names, or positions from 1, with a comma between."""
    chosen = None if columns is None else [name.strip() for name in columns.split(",")]
    if chosen is not None and len(chosen) != 2:
        raise ValueError(f"--columns takes two names or positions, as in A,B, not {columns!r}")
    files = spark.read.text(path, recursiveFileLookup=True).inputFiles()
    if not files:
        raise ValueError(f"{path} holds no file")
    first = unquote(min(files))
    lines = [line for (line,) in spark.read.text(literal(first)).take(_SAMPLE_LINES)]
    if lines and lines[0].startswith("PAR1"):
        rows = spark.read.parquet(path)
        places = {str(at): name for at, name in enumerate(rows.columns, 1)}
        names = chosen and [own if own in rows.columns else places.get(own, own) for own in chosen]
        return Input(rows, _ends.find(rows, names), "parquet")
    return _text(spark, path, _layout(first, lines, chosen, header))


def _text(spark: SparkSession, path: str, layout: _Layout) -> Input:
    # Otherwise a row with too many or too few fields would pass.
    spark.conf.set("spark.sql.csv.parser.columnPruning.enabled", "false")
    rows = spark.read.csv(
        path,
        schema=StructType([StructField(name, StringType()) for name in layout.names]),
        sep=layout.separator,
        comment=layout.comment or None,
        header=layout.has_header,
        # The first row of each part is left out only if it is this header.
        enforceSchema=not layout.is_named,
        escape='"',
        ignoreLeadingWhiteSpace=True,
        ignoreTrailingWhiteSpace=True,
        mode="FAILFAST",
        recursiveFileLookup=True,
    )
    source, target = (layout.names[end] for end in layout.ends)
    labels = rows.select([_checked(_ends.named(end)) for end in (source, target)]).toDF(
        source, target
    )
    return Input(labels, (source, target), _FORMATS[layout.separator])


def _checked(label: Column) -> Column:
    """Spark replaces each byte that is not UTF-8 by one mark, which could merge two labels."""
    fault = sql.concat(sql.lit("the input must be UTF-8, but has the label "), label)
    return sql.when(label.contains("\ufffd"), sql.raise_error(fault)).otherwise(label)


def _layout(file: str, lines: list[str], columns: list[str] | None, header: bool | None) -> _Layout:
    edges = _native_edges(file, lines, columns, header)
    for separator, comment, has_header in product(_FORMATS, ("", "#", "%"), (False, True)):
        kept = [line for line in lines if line.strip() and line[0] != comment]
        rows = _split(kept, separator)
        if len({len(row) for row in rows}) == 1:
            for ends in _ends_with(rows[has_header:], edges):
                distinct = {name.lower() for name in rows[0] if name}
                is_named = has_header and len(distinct) == len(rows[0])
                names = rows[0] if is_named else [str(at + 1) for at in range(len(rows[0]))]
                return _Layout(separator, comment, has_header, is_named, names, ends)
    raise ValueError(
        f"{file} is not a table with a row for each edge, one separator and rows of one length; "
        "save it as Parquet or CSV"
    )


def _split(lines: list[str], separator: str) -> list[list[str]]:
    try:
        return [
            [cell.strip(" \t") for cell in row] for row in csv.reader(lines, delimiter=separator)
        ]
    except csv.Error:
        return []


def _ends_with(rows: list[list[str]], edges: list[list[str]]) -> Iterator[tuple[int, int]]:
    """The pairs of columns that have these edges, apart from loops and empty ends."""
    for i, j in permutations(range(len(rows[0]) if rows else 0), 2):
        pairs = ([row[i], row[j]] for row in rows if row[i] and row[j] and row[i] != row[j])
        if all(next(pairs, None) == edge for edge in edges) and next(pairs, None) is None:
            yield i, j


def _native_edges(
    file: str, lines: list[str], columns: list[str] | None, header: bool | None
) -> list[list[str]]:
    name = PurePosixPath(file)
    suffix = name.with_suffix("").suffix if name.suffix in (".gz", ".bz2", ".zst") else name.suffix
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(record=True) as doubts:
        sample = Path(folder, f"sample{suffix}")
        sample.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        ends = None if columns is None else (columns[0], columns[1])
        try:
            edges: list[list[str]] = read(
                sample, multi=True, header=header, columns=ends
            ).edges.tolist()
        except ValueError as error:
            raise ValueError(str(error).replace(str(sample), file)) from None
    for doubt in doubts:
        warn(f"at the start of {str(doubt.message).replace(str(sample), file)}")
    return edges
