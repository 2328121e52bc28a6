import os
from collections.abc import Callable
from typing import TypeAlias, TypeVar, final

import numpy as np
from numpy.typing import NDArray

__all__ = ["VERSION", "Checker", "Graph", "Job", "Rejected", "main", "read"]

_T = TypeVar("_T")
_Ids: TypeAlias = NDArray[np.uint32]
_Flags: TypeAlias = NDArray[np.bool_]
_Name: TypeAlias = Callable[[int], str]
_Proved: TypeAlias = tuple[str, int, int, int, _Ids, _T]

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
    def __new__(cls, vertex_count: int, edges: _Ids, multi: bool, job: Job) -> Graph: ...
    def edge_count(self) -> int: ...
    def dropped(self) -> tuple[int, int]: ...
    def edges(self) -> _Ids: ...
    def forests(self, method: str | None, epsilon: float | None, job: Job) -> _Proved[_Ids]: ...
    def orient(self, method: str | None, epsilon: float | None, job: Job) -> _Proved[_Flags]: ...
    def parents(self, chosen: _Flags, job: Job) -> NDArray[np.int64]: ...
    def draw(self, forest: _Ids, witness: _Ids, name: _Name, title: str, html: bool) -> str: ...

@final
class Checker:
    def __new__(cls, graph: Graph, name: _Name, job: Job) -> Checker: ...
    def forests(self, rows: _Ids, forest: _Ids) -> int: ...
    def orientation(self, arcs: _Ids) -> int: ...
    def witness(self, vertices: _Ids) -> tuple[int, int, int, int]: ...

def read(
    path: str | os.PathLike[str],
    format: str | None,
    multi: bool,
    header: bool | None,
    columns: tuple[str, str] | None,
    bipartite: bool,
    job: Job,
) -> tuple[Graph, list[str], list[str]]: ...
def main(arguments: list[str]) -> int: ...
