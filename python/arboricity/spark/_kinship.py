"""What the names of two ends say about them. The native reader is asked with tables that tell."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import Literal

import pyarrow as pa

from .._graphs.graph import Graph

Kinship = Literal["same", "open", "unlike", "apart", "different", "stated"]
"""Roles of one kind; nothing; unknown things; things that are mostly numbered apart; things of two
families; two id spaces."""


def kinship_of(ends: tuple[str, str]) -> Kinship:
    """Of the columns with these names."""

    def has_sides(rows: Sequence[Sequence[object]]) -> bool | None:
        try:
            return Graph(pa.table(list(zip(*rows, strict=True)), ends), columns=ends)._has_sides
        except ValueError:
            return None

    if (of_words := has_sides([("p", "q"), ("q", "p")])) is not False:
        return "stated" if of_words else "different"
    if (of_loops := has_sides([(1, 1), (2, 2)])) is not False:
        return "apart" if of_loops else "unlike"
    return "open" if has_sides(list(product(range(30), range(6)))) else "same"
