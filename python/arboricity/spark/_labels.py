"""Gives the two ends of a DataFrame the labels that the native reader would.

That reader itself judges a short table. For a longer one, Spark counts what its rules ask for.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, TypedDict

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from pyspark.sql import types as kinds

from .._graphs.graph import Graph
from .._inputs.frames import SAMPLE_ROWS
from .._inputs.reading import Options, options_of
from ._ends import id_type, pairs_of
from ._kinship import Kinship, kinship_of
from ._marks import missing_marks
from ._modes import have_sides
from ._spellings import are_respelt, plain


class Meaning(TypedDict, total=False):
    """The reading keywords that Spark takes."""

    bipartite: bool
    one_mode: bool
    numeric_ids: bool
    text_ids: bool
    missing: str | Iterable[object] | None


class _Reading(NamedTuple):
    """The cells that are no ends, whether `2.0` is `2`, and whether the ends are two sets."""

    marks: list[str]
    is_respelt: bool = False
    has_sides: bool = False


def checked(meaning: Meaning) -> Options:
    """The keywords that were given."""
    if unknown := meaning.keys() - Meaning.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    return options_of(meaning)


def labelled(frame: DataFrame, ends: tuple[str, str], options: Options) -> DataFrame:
    """The two ends, with null for a missing one, and with prefixes if they are two sets."""
    kind = id_type(*(frame.schema[end] for end in ends))
    pairs = pairs_of(frame, ends, options).select(*(sql.col(end).cast(kind) for end in "uv"))
    kinship = kinship_of(ends)
    if options.get("bipartite") or options.get("one_mode"):
        kinship = "stated" if options.get("bipartite") else "same"
    if _is_text(pairs) or kinship not in ("same", "stated"):
        reading = _judge(pairs, ends, kinship, options)
    else:
        reading = _Reading(options.get("missing", []), has_sides=kinship == "stated")
    return _read(pairs, ends, reading).toDF(*ends)


def _judge(pairs: DataFrame, ends: tuple[str, str], kinship: Kinship, options: Options) -> _Reading:
    sample = _as_text(pairs).limit(SAMPLE_ROWS + 1).toArrow()
    if len(sample) <= SAMPLE_ROWS:
        graph = Graph(sample.rename_columns(ends), columns=ends, **options)
        return _Reading(list(graph._missing), graph._numeric_ids, graph._has_sides)
    reading = _Reading(options.get("missing", []))
    if _is_text(pairs) and "missing" not in options:
        reading = _Reading(missing_marks(pairs))
    if _is_text(pairs) and not options.get("text_ids"):
        is_stated, are_different = bool(options.get("numeric_ids")), kinship_of(ends) == "different"
        is_respelt = are_respelt(_read(pairs, ends, reading), is_stated, are_different)
        reading = reading._replace(is_respelt=is_respelt)
    texts = _as_text(_read(pairs, ends, reading))
    return reading._replace(has_sides=have_sides(texts, kinship, ends))


def _read(pairs: DataFrame, ends: tuple[str, str], reading: _Reading) -> DataFrame:
    cells = u, v = sql.col("u"), sql.col("v")
    is_gap = sql.lit(False)
    if marks := [*reading.marks, ""] if _is_text(pairs) else reading.marks:
        is_gap = u.cast("string").isin(marks) | v.cast("string").isin(marks)
    if _is_text(pairs):
        # Files that were joined bring their headers along.
        names = [end for end in ends if any(map(str.isalpha, end)) and len(end.encode()) > 1]
        header = [start + name for name in names for start in ("", "\ufeff")]
        is_gap |= (u != v) & u.isin(header) & v.isin(header)
        cells = (plain(u), plain(v)) if reading.is_respelt else cells
    if reading.has_sides:
        cells = sql.concat(sql.lit("L:"), cells[0]), sql.concat(sql.lit("R:"), cells[1])
    return pairs.select(*(sql.when(~is_gap, cell) for cell in cells)).toDF("u", "v")


def _is_text(pairs: DataFrame) -> bool:
    return isinstance(pairs.schema["u"].dataType, kinds.StringType)


def _as_text(pairs: DataFrame) -> DataFrame:
    return pairs.select(*(sql.col(end).cast("string") for end in "uv"))
