"""What all results share. Each is the library's one answer, with names for its parts."""

from __future__ import annotations

import json
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from fractions import Fraction
from pathlib import Path
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np

from .. import _native
from .._base.arrays import Floats
from .._base.messages import warn
from .._graphs.graph import Graph
from .._graphs.values import with_weights
from .._inputs.reading import OF_IDS, OF_WEIGHTS, Options, filters, gives_weights, is_name, without
from .positions import PathLike, Positions, points

Degree: TypeAlias = Literal["in", "out"]
Scaled: TypeAlias = tuple[int, int, int]
"""A numerator over a denominator, times a power of ten."""
Plain: TypeAlias = dict[str, Any]
"""An answer in plain values: its `question`, `solution`, `proof` and `summary`."""

_ASKED = ("k", "method", "epsilon", "weights", "weight_name", "capacities", "minimize")
_ASKED_OF_SOME = ("l", "counted", "grouping")
_PICTURES = (".svg", ".png", ".pdf", ".html", ".htm")
_DOCUMENTS = (".graphml", ".gexf", ".json", ".gml")
_MOST_EDGES_UNASKED = 100_000
_WITHOUT_PROOF = {"orientation": "directions", "assignment": "overfull"}
"""The kinds of result of these goals where they have no proof."""
KINDS: dict[str, type[Result]] = {}
"""The class of the results of each goal."""


def exactly(scaled: Scaled) -> Fraction:
    """The value of a density."""
    numerator, denominator, exponent = scaled
    return Fraction(numerator * 10 ** max(exponent, 0), denominator * 10 ** max(-exponent, 0))


def plain(answer: _native.Answer, question: Mapping[str, Any]) -> Plain:
    """The library's answer to a `question`."""
    parts = answer.parts()
    summary, (lower, upper) = json.loads(parts.pop("summary")), parts.pop("densities")
    size = summary.pop("witness", {})
    summary["witness_edges"] = size.get("edges", size.get("jobs", size.get("triangles")))
    summary["_figures"] = summary.pop("groups", None)
    if lower is not None:
        summary |= {"value": exactly(lower), "upper_bound": upper and exactly(upper)}
    asked = {**question, "goal": parts.pop("goal"), "method": summary.pop("method", None)}
    return {"question": asked, **parts, "summary": summary}


def result(graph: Graph, answer: Plain) -> Any:
    """The result of the kind that an `answer` has."""
    question, proof = answer["question"], answer["proof"] or ()
    goal = question["goal"]
    kind = KINDS[goal if proof else _WITHOUT_PROOF.get(goal, goal)]
    named = dict(zip(kind._SOLUTION + kind._PROOF, answer["solution"] + proof, strict=True))
    if kind._IS_PARTIAL:
        named[kind._SOLUTION[0]] = answer["solution"][0].astype(np.int32).astype(np.int64)
    given = {**answer["summary"], **question, **named, "graph": graph}
    return kind(**{own.name: given[own.name] for own in fields(kind) if own.name in given})


def require_stated(what: str, given: object, found: object) -> None:
    """A result must state the figure that the checker found, but for the rounding of a sum."""
    if isinstance(given, float) and isinstance(found, float) and (given % 1 or found % 1):
        given = found if math.isclose(given, found, rel_tol=1e-12) else given
    if given != found:
        raise _native.Rejected(f"the {what.replace('_', ' ')} is given as {given}, but is {found}")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """An answer for a `graph`."""

    _GOAL: ClassVar[str]
    _SOLUTION: ClassVar[tuple[str, ...]]
    """The fields that hold the arrays of the solution."""
    _PROOF: ClassVar[tuple[str, ...]] = ()
    _SHOWN: ClassVar[tuple[str, ...]] = ("value", "optimal")
    """The attributes in its `repr`."""
    _TITLE: ClassVar[str]
    _IS_PARTIAL: ClassVar[bool] = False
    """Whether edges may be left out, with the class -1."""
    _SPANS: ClassVar[bool] = False
    """Whether vertices without edges matter to it."""

    graph: Graph
    optimal: bool = False
    """Whether it is proved that no result is better."""
    stopped: bool = False
    """Whether the time limit ended the search."""
    moved: int | None = None
    """After a `start`: how many edges or jobs of both have another answer now."""
    method: str | None = None
    epsilon: float | None = None
    weights: Floats | None = None
    """The weight of each of `graph.edges`, if they have weights."""
    weight_name: str | None = None
    """The column or attribute that they came from, which `verify` reads again."""

    def __init_subclass__(cls) -> None:
        if "_GOAL" in vars(cls):
            KINDS[cls._GOAL] = cls

    def save(
        self,
        path: PathLike,
        *,
        witness: PathLike | None = None,
        certificate: PathLike | None = None,
        pos: Positions = None,
    ) -> None:
        """Write a table, a graph file, a picture (.svg, .png, .pdf, .html) or all of it (.zip).

        The proof may go beside it, as a `witness` or for densities as a `certificate`.
        """
        paths, file, suffix = (path, witness, certificate), self.graph._file, Path(path).suffix
        if not path:
            raise ValueError("the result needs a path to be saved to")
        if certificate and self._PROOF not in (("shares",), ("_sheets",)):
            raise TypeError("only densities have a certificate; the proof of this is its witness")
        for own in paths:
            if own and file is not None and file.is_at(own):
                raise ValueError(f"{own} is the graph's file and will not be overwritten")
        is_picture = suffix.lower() in _PICTURES
        if pos is not None and not is_picture:
            raise ValueError("pos= belongs to a picture: a path in .svg, .png, .pdf or .html")
        picture = self._draw(None, pos, suffix[1:]) if is_picture else None
        job = _native.Job(None, None, None)
        further = (picture, self._carried() if suffix.lower() in _DOCUMENTS else None)
        self._saved().save(self.graph._named(), self._reading(), paths, further, job)

    def to_svg(self, title: str | None = None, *, pos: Positions = None) -> str:
        """A picture, of the witness where the graph is too large. `ValueError` if both are.

        `pos` places the vertices, with y upward: a mapping or a pandas frame by label, an
        (n, 2) array, or a file. By default they lie where their own file says, if it does.
        `pos=False` always makes a layout.
        """
        return self._draw(title, pos, "svg").decode()

    def to_html(self, title: str | None = None, *, pos: Positions = None) -> str:
        """A self-contained report on a graph of any size. `pos` is as for `to_svg`."""
        return self._draw(title, pos, "html").decode()

    def _draw(self, title: str | None, pos: Positions, extension: str) -> bytes:
        title = self._TITLE if title is None else title
        if not isinstance(title, str):
            raise TypeError("the argument is a title; to write a file, call save(path)")
        if title.lower().endswith(_PICTURES):
            warn(f"{title!r} is taken as a title; to write that file, call save({title!r})")
        graph, job = self.graph, _native.Job(None, None, None)
        return self._accepted().draw(
            graph._caption, (title, graph._sides), extension, points(graph, pos), job
        )

    def _repr_svg_(self) -> str | None:
        """Notebooks show a picture where that is quick, and otherwise the `repr`."""
        try:
            return self.to_svg() if self.graph._core.edge_count() <= _MOST_EDGES_UNASKED else None
        except ValueError:
            return None

    def _plain(self) -> Plain:
        """The inverse of `result`."""
        named = {own.name: getattr(self, own.name) for own in fields(self)[1:]}
        goal = {kind: goal for goal, kind in _WITHOUT_PROOF.items()}.get(self._GOAL, self._GOAL)
        return {
            "question": {
                "goal": goal,
                **{key: named.pop(key) for key in _ASKED + _ASKED_OF_SOME if key in named},
            },
            "solution": tuple(named.pop(name) for name in self._SOLUTION),
            "proof": tuple(named.pop(name) for name in self._PROOF) or None,
            "summary": named,
        }

    def _accepted(
        self, loops: Sequence[int] | None = None, threads: int | None = None
    ) -> _native.Answer:
        """The library's answer, once its checker has accepted the solution and the proof."""
        stated, graph = self._plain(), self.graph
        question = {**stated["question"], "loops": graph._loops if loops is None else loops}
        if graph._is_bare or (self._GOAL == "capacities" and question["capacities"] is None):
            raise ValueError("the result does not hold its graph and its capacities")
        if self.weights is not None:
            question["weights"] = np.ascontiguousarray(self.weights, dtype=np.float64)
        elif self._GOAL == "weighted-orientation":
            raise ValueError("the result does not hold its weights")
        for part, names in (("solution", self._SOLUTION), ("proof", self._PROOF)):
            stated[part] = tuple(map(self._for_checker, names)) or None
        stated |= {"question": question, "stopped": self.stopped}
        return _native.accept(graph._core, stated, graph._name, _native.Job(None, threads, None))

    def _for_checker(self, name: str) -> Any:
        """An array in the type that the library takes, if no number is changed by that."""
        array = getattr(self, name)
        if not isinstance(array, np.ndarray):
            return array
        if self._IS_PARTIAL and name == self._SOLUTION[0]:
            array = np.where(array < 0, 2**32 - 1, array)
        kind = np.uint64 if name == "shares" else bool if array.dtype == bool else np.uint32
        if not np.array_equal(narrow := np.ascontiguousarray(array, dtype=kind), array):
            raise _native.Rejected(f"the {name.strip('_')} of the result is out of range")
        return narrow

    def _carried(self) -> Floats | None:
        """The weights that a graph file gets: its own, or else any that the input plainly has."""
        if self.weights is not None or self.graph._jobs:
            return self.weights
        with suppress(ValueError):
            found = with_weights(self.graph, None, {"weighted": True}, None)
            return found.weights if np.array_equal(found.graph._ends, self.graph._ends) else None
        return None

    def _saved(self) -> _native.Answer:
        return self._accepted()

    def _confirm(self, loops: Sequence[int], threads: int | None) -> bool:
        """Whether it is proved optimal, if it is valid and states what the checker finds."""
        found = plain(self._accepted(loops, threads), {})["summary"]
        is_proved = found.get("upper_bound", 0) is not None
        for name, given in sorted(
            self._plain()["summary"].items(), key=lambda own: own[0] == "optimal"
        ):
            if name in found and (is_proved or name == "value"):
                require_stated(name, given, found[name])
        return bool(found.get("optimal"))

    def _reading(self) -> Options:
        """The keywords that give its graph again, and its weights if those have a name."""
        graph = self.graph
        known = {**graph._reading, "multi": graph.multi and "multiplicity" not in graph._reading}
        is_read = is_name(known.get("weight"))
        if not is_read or (self.weights is None and not filters(known)):
            known = without(known, *OF_WEIGHTS)
        if self.weight_name is not None:
            known["weight"] = self.weight_name
        if graph._kept_first and gives_weights(known) and not graph.multi:
            known.setdefault("repeats", "first")
        known |= {key: list(map(str, known[key])) for key in ("columns", "choices") if key in known}
        if graph._jobs:
            known["membership"] = "job"
        return {**without(known, *OF_IDS, "by"), "graph": graph._file and graph._file.number}

    def __repr__(self) -> str:
        shown = []
        for name, _, counted in (own.partition("=") for own in self._SHOWN):
            value = len(getattr(self, counted)) if counted else getattr(self, name)
            shown.append(f"{name}={value!r}" if name == "method" else f"{name}={value}")
        return f"{type(self).__name__}({', '.join(shown + ['stopped=True'] * self.stopped)})"
