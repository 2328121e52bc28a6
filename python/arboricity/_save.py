"""Writes results as the command line does, so that its `verify` takes them."""

from __future__ import annotations

import os
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arrays import Ids, Places
from ._graph import Graph

PathLike: TypeAlias = str | os.PathLike[str]


class Sheet(NamedTuple):
    """What goes into one file. Nothing does where `path` is None."""

    path: PathLike | None
    kind: Literal["edges", "arcs", "vertices", "witness", "text"]
    vertices: Ids = np.empty(0, dtype=np.uint32)
    """One for each row, or two."""
    columns: tuple[tuple[str, NDArray[Any]], ...] = ()
    text: str = ""


def chosen_edges(path: PathLike, graph: Graph, name: str, classes: Places) -> Sheet:
    """The edges that have a class, with that in a column of this `name`."""
    used = classes >= 0
    return Sheet(path, "edges", graph._ends[used], ((name, classes[used]),))


def _flat(sheet: Sheet) -> Sheet:
    columns = tuple((name, values.astype(np.uint64)) for name, values in sheet.columns)
    return sheet._replace(vertices=sheet.vertices.ravel(), columns=columns)


def save(graph: Graph, *sheets: Sheet) -> None:
    """Put all the files in place, or none."""
    wanted = [_flat(sheet) for sheet in sheets if sheet.path]
    if not sheets[0].path:
        raise ValueError("the result needs a path to be saved to")
    for sheet in wanted:
        if sheet.path and graph._file is not None and graph._file.is_at(sheet.path):
            raise ValueError(f"{sheet.path} is the graph's file and will not be overwritten")
    labels = list(map(str, graph.vertices.tolist()))
    _native.save(labels, graph.multi, wanted, _native.Job(None, None, None))
