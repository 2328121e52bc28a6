"""Dense groups."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from .._base.arrays import Ids, Labels
from .._inputs import Columns
from .annotate import Canvas
from .result import Result


class Group(NamedTuple):
    """A dense group."""

    vertices: Labels
    edges: int
    """How many edges or sets lie inside, and in no earlier group."""
    weight: float
    """The weight of those or of its triangles, with that of its vertices."""
    value: Fraction
    """The weight per size. Where the weights were rounded, it is a lower bound."""
    upper_bound: float
    """Nothing that was left was denser than this."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Groups(Result):
    """A sequence of `Group`s, each the densest of what those before it have left."""

    _GOAL, _SOLUTION, _PROOF, _TITLE = "groups", ("_members",), ("_sheets",), "Dense groups"
    _SHOWN, _SPANS = ("count=_members", "value", "optimal"), True

    k: int
    counted: str = "edge"
    grouping: dict[str, Any]
    value: Fraction
    """That of the first."""
    upper_bound: Fraction | None
    _members: list[Ids]
    _figures: list[dict[str, Any]]
    _sheets: list[Any]
    rounded: bool = False
    """Whether the weights had to be rounded."""

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        """The densest first."""
        return tuple(
            Group(
                self.graph.vertices[members],
                own["edges"],
                own["weight"],
                Fraction(own["numerator"], own["denominator"])
                if own["denominator"]
                else Fraction(own["value"]),
                own["upper_bound"],
            )
            for members, own in zip(self._members, self._figures, strict=True)
        )

    def __len__(self) -> int:
        return len(self._members)

    def __iter__(self) -> Iterator[Group]:
        return iter(self.groups)

    def __getitem__(self, index: Any) -> Any:
        return self.groups[index]

    def annotate(self, data: Any, name: str = "group", *, columns: Columns = None) -> Any:
        """A copy of a table with the group that has both ends of each row, or of a graph.

        A vertex of another library's graph gets the first group that has it.
        """
        return Canvas(self.graph, data, columns).with_groups(name, self._members)
