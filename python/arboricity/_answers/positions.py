"""Where a picture places the vertices."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._base.arrays import Floats
from .._graphs.graph import Graph
from .._inputs.loaded import is_instance

PathLike: TypeAlias = str | os.PathLike[str]
Positions: TypeAlias = Mapping[Any, ArrayLike] | ArrayLike | PathLike | Literal[False] | None


def points(graph: Graph, pos: Any) -> Floats | None:
    """A point for each vertex, or None if they are to be laid out."""
    if pos is None or pos is False:
        return graph._positions if pos is None else None
    if isinstance(pos, str | os.PathLike):
        return _native.read_positions(pos, graph._named()[0], _native.Job(None, None, None))
    if is_instance(pos, "pandas", "DataFrame") and (axes := _native.find_axes([*map(str, pos)])):
        pos = pos.iloc[:, axes]
    if is_instance(pos, "pandas", "DataFrame", "Series"):
        pos = dict(zip(pos.index, pos.to_numpy(), strict=True))
    if isinstance(pos, Mapping):
        by_number = dict(zip(graph._numbers(pos).tolist(), pos.values(), strict=True))
        try:
            pos = [by_number[vertex] for vertex in range(len(graph.vertices))]
        except KeyError as error:
            raise ValueError(f"vertex {graph._name(error.args[0])!r} has no position") from None
    given = np.ascontiguousarray(pos, dtype=np.float64)
    if given.size and given.shape != (len(graph.vertices), 2):
        shape = (len(graph.vertices), 2)
        raise ValueError(f"pos must have the shape {shape}, for the vertices, not {given.shape}")
    return given.reshape(-1, 2)
