import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "VERSION",
    "Answer",
    "Archive",
    "Graph",
    "Job",
    "Labels",
    "Loaded",
    "Reader",
    "Rejected",
    "accept",
    "amounts",
    "check_reading",
    "construct",
    "find_axes",
    "main",
    "merge",
    "number_arrow",
    "number_strings",
    "peel_file",
    "plan",
    "read_positions",
    "settle",
    "solve",
    "takes_weights",
]

_Ids: TypeAlias = NDArray[np.uint32]
_Flags: TypeAlias = NDArray[np.bool_]
_Places: TypeAlias = NDArray[np.int64]
_Ratio: TypeAlias = tuple[int, int]
_Weights: TypeAlias = NDArray[np.float64]
_Name: TypeAlias = Callable[[int], str]
_Path: TypeAlias = str | os.PathLike[str]
_Plain: TypeAlias = Mapping[str, object]
_Reading: TypeAlias = dict[str, object]
_Decisions: TypeAlias = tuple[bool, list[str], bool, list[str], list[str] | None]
_Named: TypeAlias = tuple[list[str], int, Sequence[str] | None]
_Numbered: TypeAlias = tuple[list[str], _Ids, Labels]

VERSION: str

class Rejected(ValueError): ...

@final
class Job:
    def __new__(
        cls,
        time_limit: float | None,
        threads: int | None,
        observer: Callable[[str, int, int], None] | None,
    ) -> Job: ...

@final
class Graph:
    def __new__(
        cls, vertex_count: int, edges: _Ids, multi: bool, job: Job, loops: bool = False
    ) -> Graph: ...
    def edge_count(self) -> int: ...
    def dropped(self) -> tuple[int, int]: ...
    def edges(self) -> _Ids: ...
    def locate(self, rows: _Ids, job: Job) -> _Places: ...
    def rooted(self, chosen: _Flags, job: Job) -> list[_Places]: ...

@final
class Answer:
    def parts(self) -> dict[str, Any]: ...
    def numbers(self) -> tuple[_Weights | None, _Ids, dict[str, Any]]: ...
    def pseudoforests(self) -> _Ids: ...
    def bounded(self, upper: tuple[int, int, int]) -> Answer: ...
    def draw(
        self,
        name: _Name,
        heading: tuple[str, Sequence[str] | None],
        html: bool,
        positions: _Weights | None,
        job: Job,
    ) -> str: ...
    def save(
        self,
        named: _Named,
        reading: _Reading,
        paths: Sequence[_Path | None],
        picture: str | None,
        job: Job,
    ) -> None: ...

@final
class Archive:
    def __new__(cls, path: _Path) -> Archive: ...
    def heading(self) -> str: ...
    def answer(self, graph: Graph, named: _Named, given: _Plain, job: Job) -> Answer: ...

@final
class Loaded:
    @property
    def graph(self) -> Graph: ...
    @property
    def labels(self) -> list[str]: ...
    @property
    def captions(self) -> list[str] | None: ...
    @property
    def positions(self) -> _Weights | None: ...
    @property
    def rows(self) -> _Ids | None: ...
    @property
    def weights(self) -> _Weights | None: ...
    @property
    def columns(self) -> list[str] | None: ...
    @property
    def decisions(self) -> _Decisions: ...
    @property
    def loops(self) -> list[int]: ...
    @property
    def jobs(self) -> int: ...

@final
class Labels:
    def __new__(cls, labels: list[str] | _Ids) -> Labels: ...

@final
class Reader:
    def __new__(cls, path: _Path, reading: _Reading, job: Job) -> Reader: ...
    def only(self, job: Job) -> Loaded: ...
    def take(self, job: Job) -> list[Loaded]: ...

def find_axes(names: list[str]) -> list[int] | None: ...
def peel_file(path: _Path, starts: _Ids, state: _Ids) -> None: ...
def check_reading(_reading: _Reading) -> None: ...
def plan(
    sample: object, ends: _Ratio | None, reading: _Reading
) -> tuple[str, list[int], int | None, int | None]: ...
def number_arrow(table: object, job: Job) -> _Numbered: ...
def number_strings(
    sources: NDArray[np.object_], targets: NDArray[np.object_], job: Job
) -> _Numbered | None: ...
def settle(
    labels: Labels, rows: _Ids, table: tuple[bool, list[str] | None], reading: _Reading, job: Job
) -> tuple[_Numbered | None, _Decisions]: ...
def amounts(cells: list[str], reading: _Reading) -> _Weights: ...
def merge(
    rows: _Ids, values: _Weights, edge_of_row: _Ids, reading: _Reading, job: Job
) -> tuple[_Weights, str]: ...
def read_positions(path: _Path, labels: list[str], job: Job) -> _Weights: ...
def main(arguments: list[str]) -> int: ...
def takes_weights(goal: str, has_k: bool) -> bool: ...
def solve(graph: Graph, question: _Plain, name: _Name, job: Job) -> Answer: ...
def construct(graph: Graph, method: str, classes: _Ids | None, job: Job) -> Answer: ...
def accept(graph: Graph, stated: _Plain, name: _Name, job: Job) -> Answer: ...
