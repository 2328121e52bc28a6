"""Pictures of results. The checker sees each result first, and what it accepts is drawn."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats
from ._graph import Graph
from ._inputs.loaded import is_instance
from ._messages import warn
from ._save import PathLike, Sheet, save

Positions: TypeAlias = Mapping[Any, ArrayLike] | ArrayLike | PathLike | Literal[False] | None

_SUFFIXES = (".svg", ".html", ".htm")
_MOST_EDGES_UNASKED = 100_000


def graph_of(graph: Graph | None) -> Graph:
    """The graph of a result that a caller can also make without one."""
    if graph is None:
        raise ValueError("the result does not hold its graph")
    return graph


class Drawn:
    """A result that has a picture."""

    _TITLE: ClassVar[str]

    if TYPE_CHECKING:

        @property
        def graph(self) -> Graph | None: ...

    def to_svg(self, title: str | None = None, *, pos: Positions = None) -> str:
        """A picture, of the witness where the graph is too large. `ValueError` if both are.

        `pos` places the vertices, with y upward: a mapping or a pandas frame by label, an
        (n, 2) array, or a file. By default they lie where their own file says, if it does.
        `pos=False` always makes a layout.
        """
        return self._draw(title, pos, html=False)

    def to_html(self, title: str | None = None, *, pos: Positions = None) -> str:
        """A self-contained report on a graph of any size. `pos` is as for `to_svg`."""
        return self._draw(title, pos, html=True)

    def _is_outward(self) -> bool:
        return False

    def _draw(self, title: str | None, pos: Positions, html: bool) -> str:
        # The checker's module knows all results.
        from ._verify import confirm

        title = self._TITLE if title is None else title
        if not isinstance(title, str):
            raise TypeError("the argument is a title; to write a file, call save(path)")
        if title.lower().endswith(_SUFFIXES):
            warn(f"{title!r} is taken as a title; to write that file, call save({title!r})")
        graph = graph_of(self.graph)
        easel = _native.Easel(graph._caption, title, html, self._is_outward(), _points(graph, pos))
        confirm(self, graph, easel)
        return easel.text()

    def _save(self, pos: Positions, table: Sheet, *proofs: Sheet) -> None:
        """Write the `table`, or the picture if that is what its path asks for."""
        suffix = Path(table.path or "").suffix.lower()
        if suffix in _SUFFIXES:
            table = Sheet(table.path, "text", text=self._draw(None, pos, html=suffix != ".svg"))
        elif pos is not None:
            raise ValueError("pos= belongs to a picture, whose path ends in .svg or .html")
        save(graph_of(self.graph), table, *proofs)

    def _repr_svg_(self) -> str | None:
        """Notebooks show a picture where that is quick, and otherwise the `repr`."""
        try:
            is_quick = graph_of(self.graph)._core.edge_count() <= _MOST_EDGES_UNASKED
            return self.to_svg() if is_quick else None
        except ValueError:
            return None


def _points(graph: Graph, pos: Any) -> Floats | None:
    """A point for each vertex, or None if they are to be laid out."""
    if pos is None or pos is False:
        return graph._positions if pos is None else None
    if isinstance(pos, str | os.PathLike):
        labels = list(map(str, graph.vertices.tolist()))
        return _native.read_positions(pos, labels, _native.Job(None, None, None))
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
    points = np.ascontiguousarray(pos, dtype=np.float64)
    if points.size and points.shape != (len(graph.vertices), 2):
        shape = (len(graph.vertices), 2)
        raise ValueError(f"pos must have the shape {shape}, for the vertices, not {points.shape}")
    return points.reshape(-1, 2)
