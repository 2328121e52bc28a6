"""An earlier result as the start for a graph that has changed since."""

from __future__ import annotations

import os
from typing import Any

import numpy as np

from .. import _native
from .._base.arrays import NO_VERTEX, Ids, as_ends
from .._graphs.graph import Graph
from .assignment import Assignment
from .edges import Capacitated, Classes, Directions
from .result import Plain


def start(graph: Graph, question: Plain, earlier: Any, job: _native.Job) -> Ids:
    """What the library takes for a result, or for the path of one."""
    if graph._parts is not None:
        raise ValueError("start= takes one graph, and does not go with by= or batch=")
    if isinstance(earlier, str | os.PathLike):
        return _native.read_start(graph._core, graph._named(), question, earlier, job)
    earlier = earlier.orientation if isinstance(earlier, Capacitated) else earlier
    kinds: dict[str, tuple[Any, str]] = {
        "forests": (Classes, "forests"),
        "assignment": (Assignment, "assign"),
    }
    kind, name = kinds.get(question["goal"], (Directions, "orient"))
    if not isinstance(earlier, kind):
        given = type(earlier).__name__
        raise ValueError(f"the start is no result of {name}() or a file of one, but a {given}")
    rows, forests = earlier.graph._ends, np.zeros(0, np.uint32)
    if isinstance(earlier, Classes):
        is_used = earlier._classes >= 0
        rows, forests = rows[is_used], earlier._classes[is_used].astype(np.uint32)
    elif isinstance(earlier, Assignment):
        rows = rows[~earlier._is_idle]
    elif isinstance(earlier, Directions):
        rows, question = earlier._arcs, {**question, "minimize": earlier.minimize}
    rows = as_ends(_renumbered(earlier.graph, graph)[rows])
    return _native.start(graph._core, question, rows, forests, job)


def _renumbered(old: Graph, new: Graph) -> Ids:
    """The vertex of the `new` graph for each of the `old` one. Jobs and machines are apart."""
    if old._jobs == new._jobs and np.array_equal(old.vertices, new.vertices):
        return np.arange(len(new.vertices), dtype=np.uint32)
    spell = str if (old._file is None) != (new._file is None) else lambda label: label
    before, after = (
        [(at < own._jobs, spell(label)) for at, label in enumerate(own.vertices.tolist())]
        for own in (old, new)
    )
    index = {label: at for at, label in enumerate(after)}
    return np.array([index.get(label, NO_VERTEX) for label in before], dtype=np.uint32)
