"""Upper bounds on the density: split each edge between its ends, and no set beats the largest load.

Each row has a `source_share` and a `target_share`, whole numbers with the same sum in all rows.
"""

from __future__ import annotations

from fractions import Fraction

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql

FINE = 1 << 20
"""The sum of the shares where parts have split their edges in units of their own."""


def split(edges: DataFrame, share: Column, whole: int) -> DataFrame:
    """The edges, of each of which the source has this `share` out of the `whole`."""
    own = share.cast("long")
    return edges.select(
        "source", "target", own.alias("source_share"), (whole - own).alias("target_share")
    )


def largest_load(shares: DataFrame, whole: int) -> Fraction:
    """In edges, of which each is a `whole`."""
    ends = shares.selectExpr("stack(2, source, source_share, target, target_share) as (end, share)")
    loads = ends.groupBy("end").agg(sql.sum(ends.share.cast("decimal(38)")).alias("load"))
    return Fraction(int(loads.agg(sql.max("load")).collect()[0][0] or 0), whole)
