"""Whether two ends are one set of vertices or two, by the native reader's rules, at any size.

The first rows of a large table are no fair sample, so Spark counts what that reader counts.
"""

from __future__ import annotations

from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from pyspark.sql import Column, DataFrame, Row, Window
from pyspark.sql import functions as sql

from ._kinship import Kinship

_GLANCE = 4096
"""So many rows clear most plain edge lists."""
_EXPECTED = 4.6
"""What is expected so many times fails to occur once in a hundred tables."""
_BEYOND = 20
"""So many rows must lie beyond the range of the other column."""
_MOST_NUMBER = 2**32 - 1
"""A larger id is a word."""


def degrees_by_side(pairs: DataFrame) -> DataFrame:
    """How often each `vertex` is `u`, as `out`, and `v`, as `into`."""
    cells = pairs.select(sql.posexplode(sql.array("u", "v")).alias("side", "vertex"))
    out, into = (sql.count_if(cells.side == side) for side in (0, 1))
    return cells.groupBy("vertex").agg(out.alias("out"), into.alias("into"))


def have_sides(texts: DataFrame, kinship: Kinship, ends: tuple[str, str]) -> bool:
    """Whether a label in `u` is another vertex than the same in `v`. In doubt it is an error."""
    if kinship in ("same", "stated"):
        return kinship == "stated"
    texts = texts.dropna()
    are_numbers = sql.bool_and(_is_number(texts.u) & _is_number(texts.v))
    parts = texts.groupBy(sql.spark_partition_id()).agg(sql.count("*"), are_numbers).collect()
    if parts and all(part[2] for part in parts):
        numbers = texts.select(texts.u.cast("long"), texts.v.cast("long"))
        columns = _Columns(numbers, {part: count for part, count, _ in parts})
        verdict = _of_numbers(columns, kinship)
    elif kinship == "different":
        columns = _Columns(texts, {})
        shared, few = columns.labels.shared, columns.labels.few
        verdict = shared > 0 if shared <= 1 or 10 * shared < few else None
    else:
        return False
    if verdict is None:
        raise ValueError(
            f"{str(columns.labels.example)!r} in {ends[0]!r} and in {ends[1]!r} may be different "
            "things; pass bipartite=True if they are two sets of vertices, or one_mode=True if "
            "they are one"
        )
    return verdict


def _is_number(label: Column) -> Column:
    is_small = sql.coalesce(label.try_cast("long") <= _MOST_NUMBER, sql.lit(False))
    return label.rlike(r"^(0|[1-9]\d*)\z") & is_small


class _Count(NamedTuple):
    """How often something occurs, and how often it would in unrelated columns."""

    found: int
    by_chance: float

    @property
    def is_avoided(self) -> bool:
        return self.by_chance >= _EXPECTED * (1 + self.found)

    @property
    def is_favoured(self) -> bool:
        return self.found > 2 * self.by_chance + 2 * _EXPECTED


class _Columns:
    """The profile of `u` and `v`, whose partitions have these `sizes`. It is counted on demand."""

    def __init__(self, pairs: DataFrame, sizes: dict[int, int]) -> None:
        self._pairs, self._degrees, self._sizes = pairs, degrees_by_side(pairs), sizes
        self.count = sum(sizes.values())

    @cached_property
    def labels(self) -> Row:
        vertex, out, into = map(sql.col, self._degrees.columns)
        sizes, is_shared = (sql.count_if(out > 0), sql.count_if(into > 0)), (out > 0) & (into > 0)
        logs = [sql.when(is_shared, sql.log(own)) for own in (out, into)]
        spread = sql.stddev_pop(logs[0]) * sql.stddev_pop(logs[1])
        return self._degrees.agg(
            sql.least(*sizes).alias("few"),
            sql.greatest(*sizes).alias("many"),
            sql.count_if(is_shared).alias("shared"),
            sql.min(sql.when(is_shared, vertex)).alias("example"),
            (sql.covar_pop(*logs) > spread / 2).alias("have_like_degrees"),
            sql.sum(out.cast("double") * into).alias("meetings"),
            *(sql.max(sql.when(own > 0, vertex)) for own in (out, into)),
        ).collect()[0]

    @cached_property
    def _rows(self) -> Row:
        u, v, low = self._pairs.u, self._pairs.v, min(self.labels[-2:])
        tests = {"loops": u == v, "up": u < v, "down": u > v, "beyond": sql.greatest(u, v) > low}
        counts = (sql.count_if(test).alias(name) for name, test in tests.items())
        return self._pairs.agg(*counts).collect()[0]

    @property
    def loops(self) -> _Count:
        return _Count(self._rows.loops, self.labels.meetings / self.count)

    @cached_property
    def turns(self) -> _Count:
        """The rows that ascend or those that descend, whichever are fewer."""
        is_up = self._rows.up < self._rows.down
        lower, upper = ("out", "into") if is_up else ("into", "out")
        # Sums within blocks of ids and then across them, so that no task sorts all.
        block = sql.shiftright("vertex", 20)
        below = sql.sum(lower).over(Window.partitionBy(block).orderBy("vertex")) - sql.col(lower)
        within = self._degrees.withColumn("pairs", below.cast("double") * sql.col(upper))
        pairs = before = 0
        for _, inner, lows, ups in sorted(
            within.groupBy(block).sum("pairs", lower, upper).collect()
        ):
            pairs, before = pairs + inner + before * ups, before + lows
        return _Count(min(self._rows.up, self._rows.down), pairs / self.count)

    @cached_property
    def mirrors(self) -> _Count:
        """The distinct pairs whose mirror image is there too."""
        pairs = self._pairs.where("u != v").distinct()
        for end in "uv":
            pairs = pairs.join(self._degrees.toDF(end, f"{end}_out", f"{end}_into"), end)
        chance = sql.least(sql.col("v_out") / self.count * sql.col("u_into"), sql.lit(1.0))
        both = pairs.groupBy(sql.least("u", "v"), sql.greatest("u", "v")).agg(
            sql.count("*").alias("ways"), sql.sum(chance).alias("chance")
        )
        mirrored, by_chance = both.agg(sql.count_if(both.ways == 2), sql.sum("chance")).collect()[0]
        return _Count(2 * mirrored, by_chance or 0)

    def differ_in_range(self, rows: int) -> bool:
        """Whether one column reaches clearly further than the other, in at least so many `rows`."""
        return self._rows.beyond >= rows and self._are_far(*sorted(self.labels[-2:]))

    def look_alike(self) -> bool:
        """Whether rows from all over the table are alike in range and in their number of values."""
        step = self.count // _GLANCE + 1
        sizes = [self._sizes.get(part, 0) for part in range(max(self._sizes) + 1)]
        firsts = sql.split(sql.lit(",".join(map(str, accumulate([0, *sizes])))), ",")
        first = sql.get(firsts, sql.spark_partition_id()).cast("long")
        place = first + sql.monotonically_increasing_id() % (1 << 33)
        some = self._pairs.withColumn("place", place).where(f"place % {step} = 0").collect()
        if len(some) < _BEYOND:
            return True
        sides = [{row[side] for row in some} for side in (0, 1)]
        (few, many), (low, high) = sorted(map(len, sides)), sorted(map(max, sides))
        beyond = sum(max(u, v) > low for u, v, _ in some)
        return 5 * few > 4 * many and not (beyond >= _BEYOND and self._are_far(low, high))

    def _are_far(self, low: int, high: int) -> bool:
        ranks = (sql.count_if(self._degrees.vertex < top) for top in (low, high))
        lower, higher = self._degrees.agg(*ranks).collect()[0]
        return bool(lower < 0.9 * higher)


def _of_numbers(columns: _Columns, kinship: Kinship) -> bool | None:
    """Whether columns of numbers share a label and are two sets. None leaves it open."""
    if (kinship == "open" and columns.look_alike()) or columns.labels.shared == 0:
        return False
    loops = columns.loops
    if kinship == "different":
        return None if loops.is_avoided and columns.mirrors.is_favoured else True
    if loops.is_avoided or loops.is_favoured:
        return False
    if (verdict := _by_ranges(columns, kinship)) is False:
        return False
    is_ordered = loops.found + columns.turns.found == 0 and kinship != "apart"
    is_one = is_ordered or columns.turns.is_avoided or columns.mirrors.is_favoured
    return False if is_one else verdict


def _by_ranges(columns: _Columns, kinship: Kinship) -> bool | None:
    """The same, unless the order of the ends or their mirror images speak for one set."""
    labels, loops = columns.labels, columns.loops
    has_ranges = columns.differ_in_range(_BEYOND if kinship == "open" else _BEYOND // 4)
    is_lopsided = has_ranges or (2 * labels.few < labels.many and columns.count >= 10 * _BEYOND)
    if is_lopsided and loops.found >= max(_EXPECTED, loops.by_chance / 2):
        are_like = labels.have_like_degrees and labels.shared >= _BEYOND
        return None if kinship == "open" and are_like else True
    if kinship == "apart":
        return True if loops.found > 1 or (has_ranges and columns.turns.found > 0) else None
    if kinship == "unlike":
        return False if not has_ranges and loops.found < 2 else None
    return False if not has_ranges or (2 * labels.shared < labels.few and not loops.found) else None
