"""Opens the command's input: Parquet or text, as a file, a folder of parts or a glob."""

from __future__ import annotations

from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

from pyspark.sql import DataFrame, SparkSession

from . import _ends
from ._storage import Place, literal
from ._text import SAMPLE_LINES, Layout

_LOGS = ("_delta_log", "_delta_index", ".hoodie", "metadata")
_SAMPLED_FILES = 20


class Input(NamedTuple):
    """The rows, the names of their ends, and the files that they are from."""

    rows: DataFrame
    ends: tuple[str, str]
    format: str
    files: list[str]


def open_input(spark: SparkSession, path: str, columns: str | None, header: bool | None) -> Input:
    """The table at `path`. `columns` has two names, or positions from 1, with a comma between."""
    chosen = None if columns is None else [name.strip() for name in columns.split(",")]
    if chosen is not None and len(chosen) != 2:
        raise ValueError(f"--columns takes two names or positions, as in A,B, not {columns!r}")
    if any(Place(spark, path).child(log).exists() for log in _LOGS):
        raise ValueError(
            f"{path} is a Delta, Hudi or Iceberg table, whose parts may include deleted rows; "
            "load it in Spark and call arboricity.spark, or write it as plain Parquet"
        )
    files = sorted(map(unquote, spark.read.text(path, recursiveFileLookup=True).inputFiles()))
    if not files:
        raise ValueError(f"{path} holds no file")
    # Spark itself writes parts that are empty, or have only the header.
    for file in files[:_SAMPLED_FILES]:
        lines = [line for (line,) in spark.read.text(literal(file)).take(SAMPLE_LINES)]
        if lines and lines[0].startswith("PAR1"):
            return _parquet(spark, path, files, chosen)
        if len(lines) > 1:
            break
    layout = Layout.of(file, lines, chosen, header)
    return Input(layout.read(spark, path), layout.end_names, layout.format, files)


def _parquet(spark: SparkSession, path: str, files: list[str], chosen: list[str] | None) -> Input:
    # Spark either takes columns from folders called key=value, or looks into other folders.
    is_keyed = all("=" in PurePosixPath(file).parent.name for file in files)
    rows = spark.read.parquet(path, recursiveFileLookup=not is_keyed)
    if len(rows.inputFiles()) < len(files):
        raise ValueError(f"{path} has parts in folders that Spark would pass over")
    places = {str(at): name for at, name in enumerate(rows.columns, 1)}
    names = chosen and [own if own in rows.columns else places.get(own, own) for own in chosen]
    return Input(rows, _ends.find(rows, names), "parquet", files)
