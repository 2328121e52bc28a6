"""An answer for each of many graphs."""

from __future__ import annotations

import importlib
import importlib.util
import json
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .. import _native
from .._base.arrays import as_ends
from .._graphs.graph import Graph
from .._graphs.parts import Parts
from .._inputs.reading import OF_IDS, without
from .._inputs.tables import Arrow, Polars
from .result import Plain, plain, result

_OF_ALL = (
    *("annotate", "edges", "forest", "tree", "forest_edges", "tree_edges", "parents", "rooted"),
    *("reversed", "indegrees", "outdegrees", "orientation", "layer", "order", "degrees"),
    *("independent", "component", "redundant", "jobs", "machine", "weights"),
)
"""What a result says of each edge, vertex or row, and so can say of all graphs together."""


class Batch(Mapping[Hashable, Any]):
    """A mapping from each value of `by` or `batch` to the result for that graph.

    What those results have for each edge or vertex, it has for all together: `forest`,
    `parents(i)`, `annotate(frame)` and so on. Each column of `summary()` is an attribute too.

    >>> import arboricity
    >>> found = arboricity.forests([[0, 1, 2, 3], [1, 2, 0, 4]], batch=[0, 0, 0, 1, 1])
    >>> found.value.tolist(), found.optimal, len(found.parents(0)), found[1].edges.tolist()
    ([2, 1], True, 5, [[3, 4]])
    """

    graph: Graph
    """All graphs as one."""

    def __init__(
        self, graph: Graph, question: Plain, answers: _native.Answers | Sequence[Any]
    ) -> None:
        """The `answers` are the library's, or what `_plain` has made of those."""
        assert graph._parts is not None
        self.graph, self._question, self._answers = graph, question, answers
        self._parts: Parts = graph._parts

    def __len__(self) -> int:
        return len(self._parts.keys)

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self._places)

    def __getitem__(self, key: Hashable) -> Any:
        part, whole = self._places[key], self.graph
        vertices, edges = (own[starts[part] : starts[part + 1]] for own, starts in self._members)
        graph = Graph.__new__(Graph)
        graph.vertices, graph._jobs = whole.vertices[vertices], int((vertices < whole._jobs).sum())
        graph._reading = without(whole._reading, "by", *OF_IDS, "weight", "min_weight")
        graph._has_sides, graph._sides = whole._has_sides, whole._sides
        graph._build(as_ends(np.searchsorted(vertices, self._ends[edges])), whole.multi, False, 1)
        graph._loops = np.searchsorted(
            vertices, self._loops[np.isin(self._loops, vertices)]
        ).tolist()
        return result(graph, self._answer(part))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name in _OF_ALL and hasattr(self._whole, name):
            return getattr(self._whole, name)
        if name in self._columns:
            return np.array(self._columns[name])
        raise AttributeError(f"a batch has no {name!r}; the result of each graph may have")

    def __repr__(self) -> str:
        return f"Batch(graphs={len(self)}, optimal={self.optimal})"

    @property
    def optimal(self) -> bool:
        """Whether every answer is."""
        return all(self._columns.get("optimal", [len(self) == 0]))

    def summary(self) -> Any:
        """A row for each graph, in the input's kind of frame, in pandas', or else as dicts."""
        source = self.graph._fields() if self.graph._fields else None
        if isinstance(source, Polars):
            return source.polars.DataFrame(self._columns, strict=False)
        if isinstance(source, Arrow):
            return source.arrow.table(self._columns)
        if importlib.util.find_spec("pandas"):
            return importlib.import_module("pandas").DataFrame(self._columns)
        rows = zip(*self._columns.values(), strict=True)
        return [dict(zip(self._columns, row, strict=True)) for row in rows]

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {key: part for part, key in enumerate(self._parts.keys.tolist())}

    @cached_property
    def _ends(self) -> Any:
        return self.graph._ends

    @cached_property
    def _loops(self) -> Any:
        return np.array(self.graph._loops, dtype=np.int64)

    @cached_property
    def _members(self) -> list[tuple[Any, Any]]:
        """The vertices and the edges in the order of their parts, and where each part begins."""
        parts = (self._parts.part_of, self._parts.part_of[self._ends[:, 0]])
        starts = (np.cumsum([0, *np.bincount(own, minlength=len(self))]) for own in parts)
        return list(zip((np.argsort(own, kind="stable") for own in parts), starts, strict=True))

    @cached_property
    def _columns(self) -> dict[Any, list[Any]]:
        answers = self._answers
        fields = answers.summary() if isinstance(answers, _native.Answers) else answers[2]
        vertices, edges = (np.diff(starts).tolist() for _, starts in self._members)
        columns = {"vertices": vertices, "edges": edges, **dict(json.loads(fields))}
        name = f"{self._parts.name}_2" if self._parts.name in columns else self._parts.name
        return {name: self._parts.keys.tolist(), **columns}

    def _answer(self, part: int) -> Plain:
        if not isinstance(self._answers, _native.Answers):
            return dict(self._answers[0][part])
        answer, question = self._answers.get(part), dict(self._question)
        own = dict(zip(("weights", "capacities", "grouping"), answer.numbers(), strict=True))
        return plain(answer, question | {key: own[key] for key in own.keys() & question.keys()})

    def _merged(self) -> Any:
        answers = self._answers
        return answers.merged() if isinstance(answers, _native.Answers) else answers[1]

    @cached_property
    def _whole(self) -> Any:
        """One result with all solutions, whose figures and proof are those of the largest."""
        if (merged := self._merged()) is None:
            cause = (
                "some of its graphs cannot meet their capacities" if len(self) else "it is empty"
            )
            raise ValueError(f"the batch has no answer as a whole, since {cause}")
        largest = self._answer(
            int(np.argmax([own or 0 for own in self._columns.get("value", [0])]))
        )
        question = {**largest["question"], "weights": self._question.get("weights")}
        return result(self.graph, {**largest, "question": question, "solution": merged})

    def _plain(self) -> Sequence[Any]:
        """The answers without the library's objects."""
        if not isinstance(self._answers, _native.Answers):
            return self._answers
        return list(map(self._answer, range(len(self)))), self._merged(), self._answers.summary()
