"""The constructions that turn pseudoforests into forests."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import counts
from ._graph import GraphLike, as_graph
from ._inputs.reading import Keywords
from ._results import Degree, Directions, Forests, turned

if TYPE_CHECKING:
    from typing_extensions import Unpack

Conversion = Literal[
    "surplus", "four-thirds", "three-halves", "five-thirds", "double", "gabow-westermann"
]


def convert(
    graph: GraphLike,
    pseudoforest: ArrayLike | None = None,
    *,
    method: Conversion = "surplus",
    minimize: Degree = "in",
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Forests:
    """Forests from an orientation, or from a graph and the `pseudoforest` of each kept edge.

    The orientation is a result of `orient`, or edges that are read as (source, target),
    of which `minimize` names the small degree.

    >>> convert([(0, 1), (1, 2), (2, 0)], method="double").value
    2
    """
    if isinstance(graph, Directions):
        given = graph
    else:
        built = as_graph(graph, reading, threads)
        given = Directions(built, np.full(built._core.edge_count(), turned(minimize)))
    classes = given.pseudoforest if pseudoforest is None else counts(pseudoforest, "pseudoforest")
    job = _native.Job(time_limit, threads, None)
    found = _native.to_forests(given.graph._core, classes, method, job)
    return Forests(given.graph, *found, stopped=job.stopped)


def two_linear_forests(
    graph: GraphLike,
    *,
    threads: int | None = None,
    **reading: Unpack[Keywords],
) -> Forests:
    """Split a simple graph of maximum degree 3 into at most two forests whose trees are paths.

    >>> two_linear_forests([(0, 1), (0, 2), (0, 3)]).value
    2
    """
    built = as_graph(graph, reading, threads)
    job = _native.Job(None, threads, None)
    return Forests(built, *_native.two_linear_forests(built._core, job))
