"""Gives the two ends of a DataFrame the labels that the native reader would."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from typing import TypedDict

from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from pyspark.sql import types as kinds

from .._graphs.graph import Graph
from .._inputs.frames import SAMPLE_ROWS
from .._inputs.reading import Options, options_of
from ._ends import id_type, named


class Meaning(TypedDict, total=False):
    """The reading keywords that Spark takes."""

    bipartite: bool
    one_mode: bool
    missing: str | Iterable[object] | None


def checked(meaning: Meaning) -> Options:
    """The keywords that were given."""
    if unknown := meaning.keys() - Meaning.__optional_keys__:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    return options_of(meaning)


def labelled(frame: DataFrame, ends: tuple[str, str], options: Options) -> DataFrame:
    """The two ends, with null for a missing one, and with prefixes if they are two sets."""
    id_type(*(frame.schema[end] for end in ends))
    pairs = frame.select(list(map(named, ends))).toDF("u", "v")
    if marks := options["missing"] if "missing" in options else _marks(pairs):
        cells = (sql.when(~pairs[at].cast("string").isin(marks), pairs[at]) for at in (0, 1))
        pairs = pairs.select(*cells).toDF("u", "v")
    if options.get("bipartite") or (not options.get("one_mode") and _need_prefixes(pairs, ends)):
        pairs = pairs.select(sql.concat(sql.lit("L:"), "u"), sql.concat(sql.lit("R:"), "v"))
    return pairs.toDF(*ends)


def _marks(pairs: DataFrame) -> list[str]:
    """The marks for a missing end among the first rows."""
    if not any(isinstance(field.dataType, kinds.StringType) for field in pairs.schema):
        return []
    sample = pairs.select([pairs[at].cast("string") for at in (0, 1)]).limit(SAMPLE_ROWS).toArrow()
    return list(Graph(sample, one_mode=True, text_ids=True)._missing)


def _need_prefixes(pairs: DataFrame, ends: tuple[str, str]) -> bool:
    """Whether the ends are named as different things, and share an id.

    The values cannot tell more, as the first rows of a large graph are no fair sample.
    """
    are_different = None
    with suppress(ValueError):
        probe = [dict(zip(ends, pair, strict=True)) for pair in [(1, 1), (1, 2), (2, 1)]]
        are_different = Graph(probe)._has_sides
    if are_different is False:
        return False
    sources, targets = (pairs.select(pairs[at].cast("string")).dropna() for at in (0, 1))
    if not (shared := sources.intersect(targets).take(1)):
        return False
    if are_different and shared[0][0].isdigit():
        return True
    raise ValueError(
        f"{shared[0][0]!r} in {ends[0]!r} and in {ends[1]!r} may be different things; say whether "
        "they are, with bipartite=True (--bipartite) or one_mode=True (--one-mode)"
    )
